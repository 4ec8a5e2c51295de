(** The input by row numbers, as the kernels see it. *)

From Quadcolor Require Export Run Ancestors.
From Quadcolor Require Import Sorting.

Notation most := 200000000.

Record in_limits q := {
  few_rows : 0 <= len q <= most;
  row_valid : forall i, 0 <= i < len q -> valid (row q i);
  row_level : forall i, 0 <= i < len q -> 0 <= lv (row q i) <= 60 }.

Lemma rows_are q : map (row q) (range 0 (len q)) = q.
Proof. apply nth_range. Qed.

Lemma in_rows q s : In s q <-> exists i, 0 <= i < len q /\ row q i = s.
Proof. rewrite <- (rows_are q) at 1. rewrite in_map_iff. setoid_rewrite in_range. firstorder. Qed.

Lemma row_in q i : 0 <= i < len q -> In (row q i) q.
Proof. rewrite in_rows. eauto. Qed.

Lemma row_injective q i j : subset q -> 0 <= i < len q -> 0 <= j < len q -> row q i = row q j ->
  i = j.
Proof. unfold len. intros [_ N _] I J E. apply (NoDup_nth q Square_zero) in E; easy || lia. Qed.

Lemma rows_apart q i j :
  subset q -> 0 <= i < len q -> 0 <= j < len q -> overlap (row q i) (row q j) = true -> i = j.
Proof. intros S I J O. apply (row_injective q); try easy. apply S; auto using row_in. Qed.

Lemma sorted_rows (R : Square -> Square -> Prop) q :
  StronglySorted R q <-> forall i j, 0 <= i < j -> j < len q -> R (row q i) (row q j).
Proof.
  induction q as [| a q IH]; [split; [cbn; lia | constructor] |]. rewrite len_cons.
  assert (Next : forall i, 0 < i -> row (a :: q) i = row q (i - 1)).
  { intros i I. unfold row. now replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. }
  split.
  - intros [S F]%StronglySorted_inv i j I J. rewrite (Next j) by lia. rewrite Forall_forall in F.
    destruct (Z.eq_dec i 0) as [-> |]; [apply F, row_in; lia |]. rewrite Next by lia.
    apply IH; easy || lia.
  - intros H. constructor.
    + apply IH. intros i j I J. specialize (H (i + 1) (j + 1)).
      rewrite !Next, !Z.add_simpl_r in H by lia.
      apply H; lia.
    + apply Forall_forall. intros s (j & J & <-)%in_rows. specialize (H 0 (j + 1)).
      rewrite (Next (j + 1)), Z.add_simpl_r in H by lia. apply H; lia.
Qed.

Lemma row_small q i : in_limits q -> 0 <= i < len q ->
  0 <= sx (row q i) < 2 ^ 60 /\ 0 <= sy (row q i) < 2 ^ 60.
Proof.
  intros L I. destruct (row_valid q L i I) as (_ & ?). pose proof (row_level q L i I).
  assert (2 ^ lv (row q i) <= 2 ^ 60) by (apply Z.pow_le_mono_r; lia). lia.
Qed.
