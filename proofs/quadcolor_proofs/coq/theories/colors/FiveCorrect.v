(** [five] and [sweep5] repair a coloring that is proper already, or color equal squares by
    parity. *)

From Quadcolor Require Export Repair Palette.
From Quadcolor Require Import SixCorrect SweepCorrect.
From Quadcolor Require Kernels five.
Set Default Proof Using "All".

Lemma five_ends {q} (T : flat_tree q) :
  ends (five.five (tree_of q T)) (70600 * node_count q) (is_coloring 6 touch q).
Proof.
  with_tree T. unfold five.five. start. call six_ends as colors Six.
  pose proof Six as (Ready & Range & _).
  call (is_uniform_ends T) as uniform Uniform.
  1: call (color_count_ends colors (len q) 6) as count _.
  2, 3: call (repair_ends T) as new Repaired; parts.
  call (by_parity_ends T) as parity [Parity Cells]. split; [lia | split; [easy | split]].
  - intros s S. rewrite Cells by easy. pose proof (quadrant_range (row q s)). lia.
  - intros s t S U. rewrite !Cells by easy. apply parity_differs.
    now rewrite (Uniform eq_refl s), (Uniform eq_refl t).
Qed.

Lemma sweep5_ends {q} (T : flat_tree q) :
  ends (five.sweep5 (tree_of q T)) (70600 * node_count q) (is_coloring 6 touch q).
Proof.
  with_tree T. unfold five.sweep5. start. call sweep_ends as colors Sweep.
  call (repair_ends T) as new Repaired. parts.
Qed.

Theorem five_correct : Kernels.five_correct.
Proof.
  intros q Accepted. apply colors_from_columns; [easy | apply touch_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply five_ends | lia | easy].
Qed.

Theorem sweep5_correct : Kernels.sweep5_correct.
Proof.
  intros q Accepted. apply colors_from_columns; [easy | apply touch_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply sweep5_ends | lia | easy].
Qed.
