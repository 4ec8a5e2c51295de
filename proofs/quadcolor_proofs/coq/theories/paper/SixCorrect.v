(** [six] is smallest-last on the graph of touching squares, which the degree bound makes sparse. *)

From Quadcolor Require Import NeighborGraph ColorInReverse.
From Quadcolor Require Kernels six.
Set Default Proof Using "All".

Section Six.
  Variables (q : list Square) (T : flat_tree q).
  Notation touching := (adjacent_rows q true).

  Lemma touching_is_sparse g : simple_graph (len q) touching g -> forall gone u, 0 <= u < len q ->
    ~ In u gone ->
    exists v, 0 <= v < len q /\ ~ In v gone /\ degree_left (g := g) gone v <= 5.
  Proof.
    intros G gone u U Here. set (rows := filter (remains gone) (range 0 (len q))).
    assert (Rows : forall s, In s rows <-> 0 <= s < len q /\ ~ In s gone).
    { intros s. unfold rows. now rewrite filter_In, in_range, remains_iff. }
    destruct (sparse_rows T true rows) as (v & [V There]%Rows & Five);
      [apply NoDup_filter, NoDup_range | | now intros s []%Rows |].
    { intros E. apply (in_nil (a := u)). rewrite <- E. now apply Rows. }
    exists v. parts. destruct (vertex_facts G v V) as (_ & _ & N & Members).
    apply Five; [now apply NoDup_filter |].
    intros t [Edge%Members ?%remains_iff]%filter_In. rewrite Rows.
    now pose proof Edge as (_ & ? & _).
  Qed.

  Lemma six_ends : ends (six.six (tree_of q T)) (158 * node_count q) (is_coloring 6 touch q).
  Proof.
    with_tree T. unfold six.six, smallest_last.smallest_last. start.
    call (neighbor_graph_ends T) as g [Graph Entries].
    assert (G : simple_graph (len q) touching g).
    { apply (graph_is_simple _ (by_rows q (contact true))); [easy | lia | apply adjacency_is_simple,
        contact_is_adjacency]. }
    call (eliminate_ends G 5 (touching_is_sparse g G)) as removed Removed.
    call (color_in_reverse_ends G 5) as colors [R Each]. unfold is_coloring. parts.
    split.
    - intros s [_ []]%Each; [easy | lia].
    - intros s u S U Touch. apply not_eq_sym, Each; easy.
  Qed.
End Six.

Theorem six_correct : Kernels.six_correct.
Proof.
  intros q Accepted. apply colors_from_columns; [easy | apply touch_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply six_ends | lia | easy].
Qed.
