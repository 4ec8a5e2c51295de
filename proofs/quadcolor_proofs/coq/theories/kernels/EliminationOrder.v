(** Smallest-last removes every vertex, each at degree [sparse] or less, if every subgraph has such
    a one. The search for the lowest list pays for itself, since it falls by one a step at most. *)

From Quadcolor Require Export Elimination.
From Quadcolor Require smallest_last.

Section Order.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation start := (cell (Graph_start g)).
  Notation degree_left := (degree_left (g := g)).
  Notation peeled := (peeled (n := n) (g := g) sparse).
  Notation none_below := (none_below (n := n) (g := g)).
  Hypothesis Sparse : forall gone u, 0 <= u < n -> ~ In u gone ->
    exists v, 0 <= v < n /\ ~ In v gone /\ degree_left gone v <= sparse.

  (** The first vertices of [order] are gone, and the lists have the degrees of the rest. *)
  Definition removing top step '(lists, order, least) := let gone := rev (segment order 0 step) in
    ready order n step /\ peeled gone /\ tracks (n := n) top gone (degree_left gone) lists /\
    0 <= least <= top /\ none_below gone least.

  Lemma none_removed top lists order : 0 <= top -> linked n top (fun _ => True) lists ->
    ready (DegreeLists_degree lists) n n -> ready order n 0 ->
    (forall v, 0 <= v < n -> cell (DegreeLists_degree lists) v = degree_in g v) ->
    removing top 0 (lists, order, 0).
  Proof.
    intros Top Linked Ready Blank Degrees. unfold removing. rewrite segment_nil.
    parts; [constructor | | intros v ? _; apply how_many_bounds].
    destruct lists as [degree after before]. unfold tracks. parts.
    - eapply linked_same; [eassumption | cbn; tauto | easy].
    - intros v V. rewrite Degrees by easy. symmetry. now apply how_many_all.
  Qed.

  Lemma elimination_order_ends : ends (smallest_last.elimination_order g) (15 * n + 3 + start n)
    (fun order => ready order n n /\ peeled (rev (segment order 0 n))).
  Proof.
    pose proof (start_ready G). pose proof (few_vertices _ _ _ G).
    unfold smallest_last.elimination_order, graph.vertex_count. start.
    call (degree_lists_ends G) as lists0 (top & Top & ? & ? & ?). rewrite Z.add_simpl_r.
    make order0. pose proof (proj1 Top).
    loop_with (fun step '(_, order, least) =>
                 - 2 * step - total g (rev (segment order 0 step)) - least) (removing top);
      [now apply none_removed | |].
    2: { intros [[lists order] least] t Time (? & Peeled & _ & Least & _). run. parts.
         rewrite segment_nil, (total_of_all G) in Time; [cbn [rev total fold_right] in Time; lia |].
         eapply all_peeled; [eassumption |]. now rewrite len_rev, len_segment, Z.sub_0_r. }
    intros step [[lists order] least0] Step (Order & Peeled & Tracks & Least0 & None0).
    set (gone := rev _) in *.
    assert (Length : len gone < n) by (unfold gone; rewrite len_rev, len_segment; lia).
    pose proof (fun least => front_tracks G sparse Sparse top gone lists least Top Tracks Length)
      as Front. run.
    (* Find the lowest list that is not empty. [front] is asked twice, and gives one answer. *)
    apply (wp_while (fun least => 0 <= least /\ none_below gone least) (fun least => top - least));
      [lia | now parts |].
    intros least _ [Least None]. destruct (Front least Least None) as [Low Ends]. run.
    apply ends_exactly in Ends as (v & Exact & Kind). call Exact as ? ->.
    { destruct Kind as [[_ Next] | ?]; [| lia]. destruct (Front (least + 1)); parts. }
    intros t1 Time1. destruct Kind as [[] | (V & Here & Degree)]; [easy |]. run. call Exact as ? ->.
    (* Take its vertex out. *)
    destruct (vertex_facts G v V) as (? & Readable & NoRepeats & Members). clear Front Exact.
    destruct lists as [degree after before]. pose proof Tracks as (Linked & Ready & _).
    cbn [DegreeLists_degree] in *. call (unlink_ends n top) as [degree1 after1 before1] [Same Out].
    all: cbn [DegreeLists_degree] in Same; subst degree1. 1: sizes; lia.
    (* Lower the degree of each neighbor that is left. *)
    loop 1 (fun k => lowering (n := n) (g := g) top v gone (segment (Graph_neighbor g)
      (start v) k)).
    - rewrite segment_nil. eapply take_out; eassumption.
    - intros k [degree2 after2 before2] K Lowering. rewrite segment_snoc by lia.
      pose proof (cell_in_segment (Graph_neighbor g) _ _ k K) as Edge%Members.
      pose proof (segment_next _ _ _ k K NoRepeats) as Fresh. rewrite how_many_In in Fresh.
      pose proof (has_one_to_lose G top v gone _ Top Here Edge).
      destruct (edge_within _ _ _ G _ _ Edge) as [_ U]. set (w := cell (Graph_neighbor g) k) in *.
      pose proof (how_many_bounds (Z.eqb w) (segment (Graph_neighbor g) (start v) k)).
      pose proof Lowering as (Linked2 & Ready2 & Own%(fun each => each w U)).
      cbn [DegreeLists_degree] in *. do 2 one_step. fold w.
      destruct (remains (v :: gone) w) eqn:Stays; run; [| split; [lia | now apply gone_already]].
      apply remains_iff in Stays.
      call (unlink_ends n top) as [degree3 after3 before3] [Same Without].
      all: cbn [DegreeLists_degree] in Same; subst degree3; try is_readable; sizes; try lia.
      call (append_ends n top ltac:(lia) (fun u => ~ In u (v :: gone) /\ u <> w))
        as [degree4 after4 before4] [Same Back]; [| apply Ready2 | is_readable | cells; lia |].
      + eapply linked_same; [eassumption | easy | intros u _ [_ ?]; now cells].
      + cbn [DegreeLists_degree] in Same. subst. split; [lia | eapply lowered_one; eassumption].
    - intros lists t2 Time2 [? ?]%(all_lowered G _ _ _ least); try easy. run. unfold removing.
      rewrite segment_push, rev_unit by lia. fold gone. cbn [total fold_right]. fold (total g gone).
      parts. constructor; easy || lia.
  Qed.
End Order.
