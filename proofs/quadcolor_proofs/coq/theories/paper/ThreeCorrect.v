(** [three] computes the formula of Theorem 1. *)

From Quadcolor Require Import FromColumns ThreeColors.
From Quadcolor Require Kernels three.
Set Default Proof Using "All".

Lemma three_ends {q} (T : flat_tree q) : is_balanced q share_edge = true ->
  ends (three.three (tree_of q T)) (2 * node_count q) (is_coloring 3 share_edge q).
Proof.
  intros Balanced. with_tree T. unfold three.three, three.color_by_position. start.
  intros colors0 Blank. run.
  loop 1 (fun s colors => ready colors (len q) s /\
                          forall i, 0 <= i < s -> cell colors i = by_position (row q i));
                          [parts | |].
  - intros s colors S [Ready Done]. pose proof (row_small q s (tree_limits T) S).
    run; parts; intros i I; cells; try (apply Done; lia); subst i; unfold by_position; now cells.
  - intros colors t Time [Ready Done]. run. split; [lia | split; [easy |]].
    eauto using paints_by_row, by_position_paints.
Qed.

Theorem three_correct : Kernels.three_correct.
Proof.
  intros q Accepted Balanced. apply colors_from_columns; [easy | apply share_edge_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply three_ends | lia | easy].
Qed.
