(** The results of Eppstein, Bern and Hutchings, "Algorithms for Coloring Quadtrees".

    Every word below is the spec's function of that name, translated from its Python source.
    [q] is any list of squares, of any length and at any depth. It is a subset if its squares do not
    overlap, and a quadtree if they also cover the root. A coloring is a dict from squares. *)

From Coq Require Import Permutation.
From Quadcolor Require Import Python squares trees coloring orders configurations.

(** The keys are exactly the squares, neighbors differ, and the colors are 0 to k - 1. *)
Definition colors_with k adjacent (q : list Square) (color : list (Square * Z)) :=
  Permutation (keys color) q /\ is_proper color adjacent = true /\ uses_at_most color k = true.

(** Three colors suffice for a balanced subset, if neighbors are those that share an edge. *)
Definition theorem_1 : Prop :=
  forall q, is_subset q = true -> is_balanced q share_edge = true ->
  exists color, colors_with 3 share_edge q color.

(** Theorem 1 cannot be improved: two colors are too few for some balanced quadtree. *)
Definition three_are_needed : Prop :=
  exists q, is_quadtree q = true /\ is_balanced q share_edge = true /\
  forall color, ~ colors_with 2 share_edge q color.

(** Four colors suffice for any subset, balanced or not, if neighbors share an edge. *)
Definition theorem_2 : Prop :=
  forall q, is_subset q = true -> exists color, colors_with 4 share_edge q color.

(** Theorem 2 cannot be improved: three colors are too few for some quadtree. *)
Definition theorem_3 : Prop :=
  exists q, is_quadtree q = true /\ forall color, ~ colors_with 3 share_edge q color.

(** If squares that meet at a corner are neighbors too, even a balanced quadtree can need five. *)
Definition theorem_4 : Prop :=
  exists q, is_quadtree q = true /\ is_balanced q share_edge = true /\
  forall color, ~ colors_with 4 touch q color.

(** With those neighbors, six colors suffice for any subset. *)
Definition theorem_5 : Prop :=
  forall q, is_subset q = true -> exists color, colors_with 6 touch q color.

(** The paper's three good configurations: a big box, a hanging box and a good chain. *)
Definition in_good_configuration s q :=
  (In s q /\ is_big_box s q = true) \/
  (In s q /\ is_hanging_box s q = true) \/
  (exists chain, In s chain /\ is_good_chain chain q = true).

(** Every subset that has a square has a good configuration, and each square of such a
    configuration touches five others at most. *)
Definition lemma_1 : Prop :=
  forall q, is_subset q = true -> q <> [] ->
  (exists s, in_good_configuration s q) /\
  (forall s, in_good_configuration s q -> degree s q touch <= 5).

(** Greedy coloring along the diagonal needs six colors at most. This is the algorithm [sweep]. *)
Definition greedy_in_sweep_order : Prop :=
  forall q, is_subset q = true -> colors_with 6 touch q (greedy_coloring (sweep_order q) touch).

(** So does greedy coloring in any smallest-last order. This is the paper's algorithm, [six]. *)
Definition greedy_in_smallest_last_order : Prop :=
  forall q order, is_subset q = true -> Permutation order q -> is_smallest_last order = true ->
  colors_with 6 touch q (greedy_coloring order touch).

(** Some square always touches five others at most, and with four this would be false. *)
Definition five_is_best : Prop :=
  (forall q, is_subset q = true -> q <> [] -> exists s, In s q /\ degree s q touch <= 5) /\
  (exists q, is_subset q = true /\ q <> [] /\ forall s, In s q -> degree s q touch >= 5).

(** None of these theorems is vacuous. At every depth there is a balanced subset, in smallest-last
    order, with two squares that share an edge. And each kind of configuration occurs. *)
Definition hypotheses_can_be_met : Prop :=
  (forall level, level > 0 ->
   let a := make_Square level 0 0 in let b := make_Square level 1 0 in
   is_subset [a; b] = true /\ is_balanced [a; b] share_edge = true /\
   is_smallest_last [a; b] = true /\ share_edge a b = true /\ touch a b = true) /\
  (exists q big hanging chain, is_subset q = true /\ In big q /\ In hanging q /\
   is_big_box big q = true /\ is_hanging_box hanging q = true /\ is_good_chain chain q = true).
