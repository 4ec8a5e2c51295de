(** Examples: five is the best degree bound, and the hypotheses of the theorems can be met. *)

From Quadcolor Require Import FiveCells LowerBounds orders configurations.
From Quadcolor Require Paper.

(** A 4x4 block, and the eight larger squares along its sides. *)
Definition degree_five :=
  flat_map (fun y => map (fun x => make_Square 3 x y) (range 2 6)) (range 2 6) ++
  squares_of [(2, 1, 0); (2, 2, 0); (2, 0, 1); (2, 3, 1); (2, 0, 2); (2, 3, 2); (2, 1, 3);
    (2, 2, 3)].

Theorem five_is_best : Paper.five_is_best.
Proof.
  split; [intros q S%is_subset_iff; now apply degree_bound |].
  exists degree_five. split; [now vm_compute | split; [easy |]]. intros s I.
  enough ((5 <=? degree s degree_five touch) = true) by lia.
  revert s I. apply forallb_forall. now vm_compute.
Qed.

Section TwoSquares.
  Variable level : Z.
  Let a := make_Square level 0 0.
  Let b := make_Square level 1 0.

  Lemma side_by_side : share_edge a b = true /\ overlap a b = false.
  Proof.
    destruct (unit_box level a eq_refl) as (? & ? & ?), (unit_box level b eq_refl) as (? & ? & ?).
    rewrite <- not_true_iff_false, (share_edge_iff level), (overlap_iff level) by (cbn; lia).
    boxes. cbn [a b sx sy] in *. lia.
  Qed.

  Lemma two_squares : level > 0 ->
    is_subset [a; b] = true /\ is_balanced [a; b] share_edge = true /\
    is_smallest_last [a; b] = true /\ share_edge a b = true /\ touch a b = true.
  Proof.
    intros L. destruct side_by_side as [E O], touch_is_adjacency as [Sym Irr].
    pose proof (share_edge_touch _ _ E) as T. pose proof (Z.pow_gt_1 2 level).
    repeat split; try easy.
    - unfold is_subset. cbn [map pairs app]. rewrite O, !(proj2 (is_square_iff _)); try easy;
        unfold valid; cbn; lia.
    - unfold is_balanced. cbn [map pairs app filter]. rewrite E. cbn. now rewrite Z.sub_diag.
    - cbv -[touch a b].
      now rewrite T, (Sym _ _ T), (not_true_is_false _ (Irr a)), (not_true_is_false _ (Irr b)).
  Qed.
End TwoSquares.

Theorem hypotheses_can_be_met : Paper.hypotheses_can_be_met.
Proof.
  split; [exact two_squares |].
  exists (squares_of [(1, 0, 0); (1, 1, 1); (3, 7, 0); (3, 6, 1); (3, 3, 4); (2, 0, 3)]).
  exists (make_Square 2 0 3), (make_Square 1 1 1), (squares_of [(3, 7, 0); (3, 6, 1)]).
  vm_compute. tauto.
Qed.
