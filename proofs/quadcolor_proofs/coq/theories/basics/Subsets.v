(** What [is_subset] says, and its one consequence for counting: a cell has one holder at most. *)

From Quadcolor Require Export Geometry trees.

Record subset (q : list Square) := {
  all_valid : forall s, In s q -> valid s;
  no_repeats : NoDup q;
  no_overlap : forall a b, In a q -> In b q -> overlap a b = true -> a = b }.

Lemma is_subset_iff q : is_subset q = true <-> subset q.
Proof.
  unfold is_subset. rewrite andb_true_iff, negb_true_iff, all_map, any_map.
  setoid_rewrite is_square_iff. split.
  - intros [V O]. split; [easy | |].
    + apply pairs_NoDup. intros a _ P%O. now rewrite overlap_refl in P.
    + intros a b Ia Ib H. pose proof (overlap_sym _ _ H).
      destruct (pairs_complete q a b Ia Ib) as [| [P%O | P%O]]; congruence.
  - intros [V N O]. split; [easy |]. intros [a b] (Ia & Ib & Ne)%in_pairs.
    apply not_true_is_false. intros H. apply Ne; auto.
Qed.

Lemma subset_incl q p : subset q -> NoDup p -> incl p q -> subset p.
Proof. intros [] N I. split; auto. Qed.

Lemma subset_permutation q p : subset q -> Permutation p q -> subset p.
Proof.
  intros S P. apply (subset_incl q p S); [rewrite P; apply S | intros s; now apply Permutation_in].
Qed.

Lemma subset_app_l p r : subset (p ++ r) -> subset p.
Proof.
  intros S. apply (subset_incl _ p S); [| now apply incl_appl]. apply no_repeats in S.
  induction r as [| a r IH]; [now rewrite app_nil_r in S | eauto using NoDup_remove_1].
Qed.

Definition down_to D (q : list Square) := forall s, In s q -> lv s <= D.

Lemma down_to_depth q : down_to (depth q) q.
Proof.
  intros s I%(in_map lv). unfold depth. change (fun s => lv s) with lv.
  destruct (map lv q) as [| a l]; [easy |]. cbn. revert I. induction l; cbn in *; intuition lia.
Qed.

Lemma one_holder D q a b x y :
  subset q -> down_to D q -> In a q -> In b q -> covers D a x y -> covers D b x y -> a = b.
Proof. intros S Dq Ia Ib Ca Cb. apply S, (overlap_iff D); auto. boxes. lia. Qed.

(** If each chosen square covers one of some cells, there are no more of them than cells. *)
Lemma few_holders D q cells : subset q -> down_to D q -> forall chosen,
  (forall t, In t q -> chosen t = true -> Exists (fun c => covers D t (fst c) (snd c)) cells) ->
  how_many chosen q <= len cells.
Proof.
  intros S Dq. induction cells as [| [x y] cells IH]; intros chosen H.
  - change (how_many chosen q <= @len Square []). apply how_many_within; [apply S |].
    intros t I C. now apply H, Exists_nil in C.
  - set (here t := (X D t <=? x) && (x <? X D t + W D t) && (Y D t <=? y) && (y <? Y D t + W D t)).
    rewrite (how_many_split chosen here), len_cons, Z.add_comm. apply Z.add_le_mono.
    + apply IH. intros t I [C N]%andb_true_iff. apply H, Exists_cons in C as [C | C]; try easy.
      unfold here, covers in *. cbn in C. lia.
    + apply how_many_unique; [apply S |]. intros a b Ia Ib Ha Hb.
      apply (one_holder D q a b x y); try easy; unfold here, covers in *; lia.
Qed.

Lemma is_balanced_at q adjacent a b : is_adjacency adjacent -> is_balanced q adjacent = true ->
  In a q -> In b q -> adjacent a b = true -> Z.abs (lv a - lv b) <= 1.
Proof.
  intros [Sym _] B Ia Ib A. unfold is_balanced in B. rewrite all_map in B.
  setoid_rewrite filter_In in B.
  destruct (pairs_complete q a b Ia Ib) as [-> | [P | P]]; [lia | |].
  - specialize (B (a, b) (conj P A)). cbn in B. lia.
  - specialize (B (b, a) (conj P (Sym _ _ A))). cbn in B. lia.
Qed.
