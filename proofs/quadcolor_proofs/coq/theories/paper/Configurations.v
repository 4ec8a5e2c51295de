(** Lemma 1. The last square in sweep order is a hanging box, or starts a good chain. This is not
    the paper's induction, two cases of which depend on how a loose phrase is read. *)

From Quadcolor Require Import Chains Slices.
From Quadcolor Require Paper.

Lemma corner_holders q D s : subset q -> down_to D q -> forall chosen,
  (forall t, In t q -> chosen t = true -> at_corner D t s) -> how_many chosen q <= 3.
Proof.
  intros S Dq chosen H.
  apply (few_holders D q [(X D s - 1, Y D s - 1); (X D s, Y D s - 1); (X D s - 1, Y D s)] S Dq).
  intros t I C%H; [| easy]. rewrite !Exists_cons. unfold at_corner in C. tauto.
Qed.

Lemma last_is_hanging q D s : subset q -> down_to D q -> is_last D s q -> is_smallest s q = false ->
  is_hanging_box s q = true.
Proof.
  intros S Dq [Is Last] Large. pose proof (Dq s Is) as Ds. pose proof (W_pos D s Ds).
  assert (Kinds : forall t, In t q -> touch s t = true ->
    if holds_upper_left_corner t s then at_corner D t s
    else at_upper_right D t s /\ X D t = X D s + W D s \/ at_lower_left D t s /\
      Y D t = Y D s + W D s).
  { intros t I T. destruct (Last t I) as [-> | E]; [now apply touch_is_adjacency in T |].
    pose proof (holds_corner_iff D t s (Dq t I) Ds) as Holds.
    apply five_cells in E; auto. destruct (holds_upper_left_corner t s), E as [E | E]; try easy;
      exfalso; unfold at_corner in *; boxes; lia. }
  unfold is_hanging_box. rewrite Large. cbv zeta. fold (degree s q touch).
  rewrite neighbors_with, degree_counts, (how_many_split _ (fun t => holds_upper_left_corner t s)).
  rewrite !andb_true_iff, !Z.leb_le, Z.add_simpl_r, all_map. split; [split |].
  - apply (corner_holders q D s S Dq). intros t I [T%Kinds C]%andb_true_iff;
      [now rewrite C in T | easy].
  - apply (few_holders D q [(X D s + W D s, Y D s - 1); (X D s - 1, Y D s + W D s)] S Dq).
    intros t I [T%Kinds C%negb_true_iff]%andb_true_iff; [| easy].
    rewrite C in T. rewrite !Exists_cons. unfold at_upper_right, at_lower_left in T. tauto.
  - intros t [I [T%Kinds C%negb_true_iff]%andb_true_iff]%filter_In; [| easy].
    rewrite C in T. unfold at_upper_right, at_lower_left in T.
    rewrite andb_true_iff, orb_true_iff, (is_below_iff D), (is_right_of_iff D) by auto.
    split; [lia |].
    apply negb_true_iff. rewrite <- not_true_iff_false, is_smallest_iff in *.
    intros Small. apply Large. intros u ?%Small. lia.
Qed.

Lemma big_box_degree s q : is_big_box s q = true -> degree s q touch <= 5.
Proof. unfold is_big_box, degree. destruct (is_smallest s q); cbv zeta; lia. Qed.

Lemma hanging_box_degree s q : is_hanging_box s q = true -> degree s q touch <= 5.
Proof. unfold is_hanging_box, degree. destruct (is_smallest s q); cbv zeta; lia. Qed.

Lemma may_adjoin_one found s l : may_adjoin found s (firstn 1 l) = true -> len found <= 1.
Proof.
  unfold may_adjoin. destruct l; cbn [firstn len length Z.of_nat Z.ltb Z.compare]; [lia |].
  destruct found as [| a [| b rest]]; cbn; lia.
Qed.

(** One neighbor below, one to the right, and since it is smallest, three at its corner. *)
Lemma chain_degree s chain q :
  subset q -> In s chain -> is_good_chain chain q = true -> degree s q touch <= 5.
Proof.
  intros S (before & after & E)%in_split [_ Good]%andb_true_iff. rewrite all_map in Good.
  specialize (Good (len before,
    s) (proj2 (in_enumerate _ _ _) (ex_intro _ _ (ex_intro _ _ (conj E eq_refl))))).
  cbv beta iota in Good. rewrite slice_first, slice_last in Good. unfold is_good_link in Good.
  cbv zeta in Good. rewrite !andb_true_iff, !neighbors_with, is_smallest_iff in Good.
  destruct Good as ((_ & Dq) & (_ & Below%may_adjoin_one) & Right%may_adjoin_one).
  rewrite degree_counts, (how_many_split _ (fun t => is_below t s)).
  rewrite (how_many_split (fun t => _ && negb _) (fun t => is_right_of t s)).
  change 5 with (1 + (1 + 3)). repeat apply Z.add_le_mono; [easy | |].
  - etransitivity; [| exact Right]. apply how_many_mono. lia.
  - apply (corner_holders q (lv s) s S Dq). intros t I%Dq.
    rewrite !andb_true_iff, !negb_true_iff, <- !not_true_iff_false.
    rewrite (touch_iff (lv s)), (is_below_iff (lv s)), (is_right_of_iff (lv s)) by lia.
    destruct (unit_box _ s eq_refl) as (? & _). pose proof (W_pos _ t I). unfold at_corner. boxes.
    lia.
Qed.

Lemma is_last_at_level q D s : down_to D q -> down_to (lv s) q -> is_last D s q ->
  is_last (lv s) s q.
Proof.
  intros Dq Sq [Is Last]. split; [easy |]. intros t I. destruct (Last t I) as [| E]; [auto | right].
  unfold earlier, X, Y in *. specialize (Dq s Is). specialize (Sq t I).
  rewrite (W_split D (lv s) t), (W_split D (lv s) s) in E by lia.
  assert (K : 0 < 2 ^ (D - lv s)) by lia. revert K E. generalize (2 ^ (D - lv s)). intros k K.
  rewrite !(Z.mul_comm k), !Z.mul_assoc, <- !Z.mul_add_distr_r.
  now rewrite <- !Z.mul_lt_mono_pos_r, !Z.mul_cancel_r by lia.
Qed.

Theorem lemma_1 : Paper.lemma_1.
Proof.
  intros q S%is_subset_iff Ne. split.
  - pose proof (down_to_depth q) as Dq. destruct (last_exists _ q Dq Ne) as (s & Last).
    exists s. right. destruct (is_smallest s q) eqn:Small.
    + right. apply is_smallest_iff in Small. eauto using last_starts_a_chain, is_last_at_level.
    + left. split; [apply Last | eauto using last_is_hanging].
  - intros s [[_ ?] | [[_ ?] | (chain & ? & ?)]];
      eauto using big_box_degree, hanging_box_degree, chain_degree.
Qed.
