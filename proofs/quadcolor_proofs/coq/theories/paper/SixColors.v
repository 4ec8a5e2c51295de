(** Theorem 5. In sweep order, and in any smallest-last order, no square has six earlier
    neighbors. *)

From Quadcolor Require Import FiveCells Greedy Slices Sorting orders.
From Quadcolor Require Paper.

Lemma sweep_order_degrees q : subset q -> degrees_below touch 6 (sweep_order q).
Proof.
  intros S before s after E. unfold sweep_order in E. cbv zeta in E. set (key s := _) in E.
  pose proof (sorted_permutes key q) as P. pose proof (sorted_in_order key q) as O.
  rewrite E in P, O. set (D := depth q) in *.
  assert (Dq : down_to D (before ++ s :: after)).
  { intros t I. eapply down_to_depth, Permutation_in; eauto. }
  assert (Hs : lv s <= D) by apply Dq, in_elt.
  assert (Db : down_to D before) by (intros t I; apply Dq, in_or_app; auto).
  enough (degree s before touch <= 5) by lia. apply (earlier_neighbors_are_few D); try easy.
  - eapply subset_app_l, subset_permutation; eauto.
  - intros t I. pose proof (in_order_before key _ _ _ t O I) as K.
    destruct (earlier_total D t s) as [| [| F]]; auto. exfalso.
    unfold key in K. rewrite !box_at in K by auto. cbn in K. unfold earlier in F. lia.
Qed.

Lemma smallest_last_degrees order :
  subset order -> is_smallest_last order = true -> degrees_below touch 6 order.
Proof.
  intros S Least before s after ->.
  destruct (degree_bound (before ++ [s])) as (t & I & Five); [| now destruct before |].
  { apply (subset_app_l _ after). now rewrite <- app_assoc. }
  unfold is_smallest_last, all in Least. rewrite forallb_forall in Least.
  assert (H : (degree s (before ++ [s]) touch <=? degree t (before ++ [s]) touch) = true).
  { apply Least, in_flat_map. exists (len before, s). split; [apply in_enumerate; eauto |].
    rewrite (proj1 (slices_past before s after)). apply in_map_iff. eauto. }
  rewrite (degree_counts s), how_many_app in H. rewrite degree_counts.
  pose proof (how_many_bounds (touch s) [s]). lia.
Qed.

Theorem greedy_in_sweep_order : Paper.greedy_in_sweep_order.
Proof.
  intros q S%is_subset_iff.
  apply greedy_is_good; [apply touch_is_adjacency | apply S | apply sorted_permutes |].
  now apply sweep_order_degrees.
Qed.

Theorem greedy_in_smallest_last_order : Paper.greedy_in_smallest_last_order.
Proof.
  intros q order S%is_subset_iff P Least.
  apply greedy_is_good; [apply touch_is_adjacency | apply S | easy |].
  eauto using smallest_last_degrees, subset_permutation.
Qed.

Theorem theorem_5 : Paper.theorem_5.
Proof. intros q S. eexists. now apply greedy_in_sweep_order. Qed.
