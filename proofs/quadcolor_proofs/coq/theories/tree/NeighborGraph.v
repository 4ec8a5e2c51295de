(** The graph of neighbors. Its lists have ten entries a square at most, so they fit 32 bits. *)

From Quadcolor Require Export FromColumns Transposed.
From Quadcolor Require neighbors.
Set Default Proof Using "All".

(** A relation on squares, as one on their rows. *)
Definition by_rows q (adjacent : Square -> Square -> bool) s t := adjacent (row q s) (row q t).

Lemma adjacency_is_simple q adjacent : is_adjacency adjacent ->
  is_simple (len q) (by_rows q adjacent).
Proof. intros [Symmetric NoLoop]. split; unfold by_rows; auto using not_true_is_false. Qed.

Section Neighbors.
  Context {q : list Square} (T : flat_tree q) (corners : bool).
  Notation adjacent := (adjacent_rows q corners).

  Lemma neighbor_graph_ends :
    ends (neighbors.neighbor_graph (tree_of q T) corners) (89 * node_count q) (fun g =>
      graph_of (len q) (len q) (by_rows q (contact corners)) g /\
      cell (Graph_start g) (len q) <= 10 * len q).
  Proof.
    with_tree T. unfold neighbors.neighbor_graph, neighbors.unsorted_graph. start.
    call (neighbor_pairs_ends q T) as found (l & Pairs & Once).
    pose proof (few_pairs T corners l Once).
    call (graph_from_pairs_ends (len q) ltac:(lia) adjacent) as g [Lists Entries].
    { now intros s t (? & ? & _). }
    call (with_sorted_lists_ends (len q) (by_rows q (contact corners))) as sorted_ [Graph Start].
    - split; [easy | lia ..].
    - apply adjacency_is_simple, contact_is_adjacency.
    - rewrite Start. parts.
  Qed.
End Neighbors.
