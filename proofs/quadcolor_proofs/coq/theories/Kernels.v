(** The shipped kernels are correct, safe and linear, on every input.

    The kernels, the spec's words and the limits are all translated from the Python that runs.
    [ends run limit good] says that the run has no bad index, unwritten cell or overflow; that it
    takes [limit] steps at most; and that its result is good. See meaning/Machine.v. *)

From Coq Require Import Permutation.
From Quadcolor Require Import Python Machine constants squares trees coloring orders flat Paper.
From Quadcolor Require z_order build check three sweep four neighbors six five.

Definition levels q := column (map Square_level q).
Definition xs q := column (map Square_x q).
Definition ys q := column (map Square_y q).

Definition in_range (q : list Square) :=
  len q <= MAX_SQUARES /\ forall s, In s q -> is_square s = true /\ Square_level s <= MAX_LEVEL.

(** The test of order accepts exactly the subsets that are in Z-order. *)
Definition order_correct : Prop :=
  forall q, in_range q ->
  ends (z_order.first_misplaced (levels q) (xs q) (ys q)) (61 * len q)
       (fun s => s = NONE <-> is_subset q = true /\ z_order q = q).

(** What the product accepts, the nodes of its enclosing tree, and a run from the plain columns. *)
Definition accepted q :=
  in_range q /\ is_subset q = true /\ z_order q = q /\ len (splits q) <= MAX_SPLITS.
Definition nodes q := 1 + 4 * len (splits q).
Definition on {A} q (kernel : Tree -> run A) :=
  tree <- build.build_tree (levels q) (xs q) (ys q) ;; kernel tree.
Definition adjacency (corners : bool) := if corners then touch else share_edge.

(** The check finds no fault if and only if the coloring is proper and within its bound. *)
Definition check_correct : Prop :=
  forall q colors corners highest, accepted q -> len colors = len q ->
  ends (on q (fun tree => check.check tree (column colors) corners highest)) (110 * nodes q)
       (fun faults => size (Pairs_first faults) = 0 <->
                      colors_with (highest + 1) (adjacency corners) q (combine q colors)).

(** One color for each square, in order, that together are a proper coloring with k colors. *)
Definition colors_all k adjacent q result :=
  exists colors, holds result colors /\ len colors = len q /\
                 colors_with k adjacent q (combine q colors).

Definition three_correct : Prop :=
  forall q, accepted q -> is_balanced q share_edge = true ->
  ends (on q three.three) (80 * nodes q) (colors_all 3 share_edge q).

Definition sweep_correct : Prop :=
  forall q, accepted q -> ends (on q sweep.sweep) (130 * nodes q) (colors_all 6 touch q).

Definition four_correct : Prop :=
  forall q, accepted q -> ends (on q four.four) (100 * nodes q) (colors_all 4 share_edge q).

(** Exactly the spec's pairs, each once, with either square first. *)
Definition neighbor_pairs_correct : Prop :=
  forall q corners, accepted q ->
  ends (on q (fun tree => neighbors.neighbor_pairs tree corners)) (110 * nodes q)
       (fun found => exists pairs,
          holds (Pairs_first found) (map fst pairs) /\ holds (Pairs_second found) (map snd pairs) /\
          Permutation (map (fun '(s, t) => (Z.min s t, Z.max s t)) pairs)
                      (neighbor_pairs q (adjacency corners))).

Definition six_correct : Prop :=
  forall q, accepted q -> ends (on q six.six) (250 * nodes q) (colors_all 6 touch q).

(** The repair may stop short of five colors. Its budget makes the constant large. *)
Definition five_correct : Prop :=
  forall q, accepted q -> ends (on q five.five) (71000 * nodes q) (colors_all 6 touch q).

Definition sweep5_correct : Prop :=
  forall q, accepted q -> ends (on q five.sweep5) (71000 * nodes q) (colors_all 6 touch q).

(** The paper's own rule for Theorem 1 gives the colors of its closed form. *)
Definition formula s := ((-1) ^ Square_level s * (Square_x s + Square_y s + 1) - 1) mod 3.
Definition top_down_correct : Prop :=
  forall q, accepted q ->
  ends (on q three.three_top_down) (80 * nodes q) (fun colors => holds colors (map formula q)).

(** None of these theorems is vacuous: some input meets its hypotheses, at the deepest level. *)
Definition inputs_exist : Prop :=
  let q := [make_Square MAX_LEVEL 0 0; make_Square MAX_LEVEL 1 0] in
  accepted q /\ is_balanced q share_edge = true /\ neighbor_pairs q share_edge = [(0, 1)].
