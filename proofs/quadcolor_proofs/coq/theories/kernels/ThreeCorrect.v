(** [three] computes the formula of Theorem 1. *)

From Quadcolor Require Import FromColumns ThreeColors.
From Quadcolor Require Kernels three.

Theorem three_correct : Kernels.three_correct.
Proof.
  intros q Accepted Balanced. apply from_columns; [easy |]. intros T. with_tree T.
  unfold three.three, three.color_by_position. start. intros colors0 R0. run.
  loop 1 (fun s colors => ready colors (len q) s /\
                          forall i, 0 <= i < s -> cell colors i = by_position (row q i));
                            [parts | |].
  - intros s colors S [R Done]. pose proof (row_small q s (tree_limits T) S).
    run; parts; intros i I; cells; try (apply Done; lia); subst i; unfold by_position; now cells.
  - intros colors t Time [R Done]. run. split; [lia |].
    apply colors_all_rows; [apply share_edge_is_adjacency | apply T | easy |].
    eauto using paints_by_row, by_position_paints.
Qed.
