(** [enumerate] and slices, in terms of what stands before and after an item. *)

From Quadcolor Require Import Lists.

Lemma in_enumerate {A} (l : list A) i a :
  In (i, a) (enumerate l) <-> exists before after, l = before ++ a :: after /\ i = len before.
Proof.
  enough (H : forall k, In (i, a) (combine (range k (k + len l)) l) <->
                        exists before after, l = before ++ a :: after /\ i = k + len before)
    by apply (H 0).
  induction l as [| b l IH]; intros k.
  - rewrite combine_nil. split; [easy | now intros ([] & ? & ? & _)].
  - pose proof (len_nonneg l). rewrite len_cons, range_cons by lia. cbn [combine In].
    replace (k + (len l + 1)) with (k + 1 + len l) by lia. rewrite IH. split.
    + intros [[= <- <-] | (p & r & -> & ->)]; [exists [], l | exists (b :: p), r];
        rewrite ?len_cons; split; cbn; easy || lia.
    + intros ([| c p] & r & [= -> ->] & ->); [left; f_equal; cbn; lia |].
      right. exists p, r. rewrite len_cons. split; [easy | lia].
Qed.

Lemma position_len {A B} (l : list A) (p : list B) : Z.to_nat (position l (len p)) = length p.
Proof. unfold position, len. destruct (Z.ltb_spec (Z.of_nat (length p)) 0); lia. Qed.

Lemma slice_before {A} (p r : list A) : slice (p ++ r) None (Some (len p)) = p.
Proof.
  unfold slice. rewrite position_len, firstn_app, Nat.sub_diag, firstn_all. apply app_nil_r.
Qed.

Lemma slice_after {A} (p r : list A) : slice (p ++ r) (Some (len p)) None = r.
Proof. unfold slice. now rewrite position_len, skipn_app, Nat.sub_diag, skipn_all. Qed.

Lemma slices_past {A} (p : list A) a r :
  slice (p ++ a :: r) None (Some (len p + 1)) = p ++ [a] /\
  slice (p ++ a :: r) (Some (len p + 1)) None = r.
Proof.
  change (a :: r) with ([a] ++ r). change 1 with (len [a]). rewrite app_assoc, <- len_app.
  auto using slice_before, slice_after.
Qed.

Lemma slice_first {A} (l : list A) : slice l None (Some 1) = firstn 1 l.
Proof. easy. Qed.

Lemma slice_last {A} (l : list A) : slice l (Some (-1)) None = firstn 1 (rev l).
Proof.
  destruct l as [| a p _] using rev_ind; [easy |]. rewrite rev_unit. cbn [firstn].
  rewrite <- (slice_after p [a]) at 2. unfold slice. rewrite position_len. f_equal.
  unfold position, len. rewrite app_length. cbn [length Z.ltb Z.compare]. lia.
Qed.

Lemma map_range_split {A} (f : Z -> A) n before a after :
  map f (range 0 n) = before ++ a :: after ->
  let i := len before in
  0 <= i < n /\ before = map f (range 0 i) /\ a = f i /\ after = map f (range (i + 1) n).
Proof.
  intros E i. pose proof (len_nonneg before). pose proof (len_nonneg after).
  destruct (Z.le_gt_cases n 0); [rewrite range_nil in E by easy; now destruct before |].
  assert (I : 0 <= i < n).
  { apply (f_equal len) in E. rewrite len_map, len_range, len_app, len_cons in E; lia. }
  rewrite (range_app 0 i n), (range_cons i), map_app in E by lia.
  pose proof (slice_before before (a :: after)) as B. rewrite <- E in B. fold i in B.
  replace (Some i) with (Some (len (map f (range 0 i)))) in B by (rewrite len_map, len_range;
    f_equal; lia).
  rewrite slice_before in B. rewrite B in E. apply app_inv_head in E as [= <- <-]. auto.
Qed.
