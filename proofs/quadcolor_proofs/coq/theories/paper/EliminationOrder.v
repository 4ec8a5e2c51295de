(** Smallest-last removes every vertex, each at degree [sparse] or less, if every subgraph has such
    a one. The search for the lowest list pays for itself, since it falls by one a step at most. *)

From Quadcolor Require Export Trail.
From Quadcolor Require smallest_last.

Section Order.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation start := (cell (Graph_start g)).
  Notation degree_left := (degree_left (g := g)).
  Notation peeled := (peeled (n := n) (g := g) sparse).
  Notation none_below := (none_below (n := n) (g := g)).
  Notation trail := (trail (g := g)).
  Hypothesis Sparse : forall gone u, 0 <= u < n -> ~ In u gone ->
    exists v, 0 <= v < n /\ ~ In v gone /\ degree_left gone v <= sparse.

  (** [later] has this list, and room for the rest. *)
  Definition leaving l later count := count = len l /\ ready later (start n) count /\
    begins_with later l.

  (** The first vertices of [order] are gone, and the lists have the degrees of the rest. *)
  Definition removing top step '(lists, order, starts, later, least, count) :=
    let gone := rev (segment order 0 step) in
    marked (n := n) (g := g) step order starts /\ leaving (trail gone) later count /\ peeled gone /\
    tracks (n := n) top gone (degree_left gone) lists /\ 0 <= least <= top /\ none_below gone least.

  Lemma none_removed top lists order starts later : 0 <= top <= n ->
    linked n top (fun _ => True) lists -> ready (DegreeLists_degree lists) n n ->
    (forall v, 0 <= v < n -> cell (DegreeLists_degree lists) v = degree_in g v) ->
    ready order n 0 -> ready starts (n + 1) 0 -> ready later (start n) 0 ->
    removing top 0 (lists, order, update starts 0 0, later, 0, 0).
  Proof.
    intros Top Linked Ready Degrees Order Starts Left. unfold removing, marked, leaving.
    rewrite segment_nil. parts; try easy; [| constructor | | intros v ? _; apply how_many_bounds].
    { intros j J. now replace j with 0 by lia. }
    destruct lists as [degree after before]. unfold tracks. parts.
    - eapply linked_same; [eassumption | cbn; tauto | easy].
    - intros v V. rewrite Degrees by easy. symmetry. now apply how_many_all.
  Qed.

  (** The list of [v] has been gone through up to place [k]. *)
  Definition passing top v gone k '(lists, later, count) :=
    let seen := segment (Graph_neighbor g) (start v) k in
    lowering (n := n) (g := g) top v gone seen lists /\
    leaving (trail gone ++ filter (remains (v :: gone)) seen) later count.

  Lemma room_for_one v gone k : peeled (v :: gone) -> start v <= k < start (v + 1) ->
    remains (v :: gone) (cell (Graph_neighbor g) k) = true ->
    0 <= len (trail gone ++ filter (remains (v :: gone)) (segment (Graph_neighbor g) (start v) k))
      < start n.
  Proof.
    intros [_ Fits]%(trail_fits G) K Stays. split; [apply len_nonneg |].
    cbn [Trail.trail] in Fits. unfold left_by, list_of in Fits.
    rewrite (segment_app _ _ (k + 1)), segment_snoc, !filter_app in Fits by lia.
    cbn [filter] in Fits. rewrite Stays, !len_app, len_cons, len_nil in Fits. rewrite len_app.
    pose proof (len_nonneg (filter (remains (v :: gone)) (segment (Graph_neighbor g) (k + 1)
      (start (v + 1))))).
    lia.
  Qed.

  Lemma eliminate_ends : ends (smallest_last.eliminate g) (16 * n + 4 + 2 * start n)
    (is_elimination (n := n) (g := g) sparse).
  Proof.
    pose proof (start_ready G). pose proof (few_vertices _ _ _ G). destruct (entries_fit G).
    unfold smallest_last.eliminate, graph.vertex_count. start.
    call (degree_lists_ends G) as lists0 (top & Top & ? & ? & ?). rewrite Z.add_simpl_r.
    make order0. make starts0. make later0. pose proof (proj1 Top).
    loop_with (fun step '(_, order, _, _, least, _) =>
                 - 2 * step - total g (rev (segment order 0 step)) - least) (removing top);
      [now apply none_removed | |].
    2: { intros [[[[[lists order] starts] later] least] count] t Time
           (? & (-> & ? & Begins) & Peeled & _ & Least & _).
         pose proof (trail_fits G sparse _ Peeled). run. intros kept ? Same. run.
         unfold is_elimination, begins_with. rewrite Same. parts.
         rewrite segment_nil, (total_of_all G) in Time; [cbn [rev total fold_right] in Time; lia |].
         eapply all_peeled; [eassumption |]. now rewrite len_rev, len_segment, Z.sub_0_r. }
    intros step [[[[[lists order] starts] later1] least0] count1] Step
      (Marked & Leaving & Peeled & Tracks & Least0 & None0). set (gone := rev _) in *.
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
    assert (Next : peeled (v :: gone)) by (constructor; easy || lia). clear Front Exact.
    destruct (vertex_facts G v V) as (? & Readable & NoRepeats & Members).
    destruct lists as [degree after before]. pose proof Tracks as (Linked & Ready & _).
    cbn [DegreeLists_degree] in *. call (unlink_ends n top) as [degree1 after1 before1] [Same Out].
    all: cbn [DegreeLists_degree] in Same; subst degree1. 1: sizes; lia.
    (* Lower the degree of each neighbor that is left, and note it. *)
    loop 1 (passing top v gone); unfold passing.
    - rewrite segment_nil, app_nil_r. split; [eapply take_out; eassumption | easy].
    - intros k [[lists later] count] K (Lowering & -> & Left & Begins).
      rewrite segment_snoc, filter_app, app_assoc by lia. cbn [filter].
      pose proof (cell_in_segment (Graph_neighbor g) _ _ k K) as Edge%Members.
      pose proof (segment_next _ _ _ k K NoRepeats).
      pose proof (room_for_one v gone k Next K) as Room.
      pose proof (is_left G top v gone _ _ _ Top Here Edge ltac:(eassumption) Lowering)
        as (? & ? & Test).
      destruct (edge_within _ _ _ G _ _ Edge) as [_ U].
      destruct (remains (v :: gone) (cell (Graph_neighbor g) k)) eqn:Stays; run.
      + specialize (Room eq_refl). apply remains_iff in Stays.
        call (move_ends G top v gone (segment (Graph_neighbor g) (start v) k))
          as lowered Lowered. unfold leaving. rewrite len_snoc.
        parts. now apply begins_snoc.
      + rewrite app_nil_r. unfold leaving. parts. now apply gone_already.
    - intros [[lists later] count] t2 Time2 ([? ?]%(all_lowered G _ _ _ least) & Left); try easy.
      pose proof Left as [-> _]. pose proof Marked as (? & ? & _).
      pose proof (trail_fits G sparse _ Next) as Fits. cbn [Trail.trail] in Fits.
      unfold left_by, list_of in Fits. run. unfold removing.
      rewrite segment_push, rev_unit by lia. fold gone. cbn [total fold_right]. fold (total g gone).
      parts. now apply mark.
  Qed.
End Order.
