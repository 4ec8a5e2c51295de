(** A graph as the greedy algorithm sees it: degrees, their largest, their sum, and the first
    lists. *)

From Quadcolor Require Export NeighborLists LinkedLists.
From Quadcolor Require graph degree_lists.

(** [g] holds a graph on [n] vertices, whose edges are given by [R]. *)
Record simple_graph n (R : Z -> Z -> Prop) g := {
  few_vertices : 0 <= n <= most;
  edge_within : forall v w, R v w -> 0 <= v < n /\ 0 <= w < n;
  edge_symmetric : forall v w, R v w -> R w v;
  no_loop : forall v, ~ R v v;
  graph_lists : is_graph n R g }.

Definition degree_in g v := len (list_of g v).
Definition is_top n g top := 0 <= top <= n /\ forall v, 0 <= v < n -> degree_in g v <= top.
Definition total g (vertices : list Z) := fold_right (fun v sum => degree_in g v + sum) 0 vertices.

Section Degrees.
  Context {n R g} (G : simple_graph n R g).
  Notation start := (cell (Graph_start g)).

  Lemma start_ready : ready (Graph_start g) (n + 1) (n + 1).
  Proof. apply G. Qed.

  Lemma entries_fit : ready (Graph_neighbor g) (start n) 0 /\ 0 <= start n <= most_entries.
  Proof.
    destruct G as [N _ _ _ ((_ & Zero & Most & Rise & _) & Room & _)]. specialize (Rise 0 n). parts.
  Qed.

  Lemma vertex_facts v : 0 <= v < n ->
    (0 <= start v <= start (v + 1) /\ start (v + 1) <= most_entries /\
      degree_in g v = start (v + 1) - start v) /\
    (forall k, start v <= k < start (v + 1) -> readable (Graph_neighbor g) k) /\
      enumerates (list_of g v) (R v).
  Proof.
    intros V. destruct (graph_lists _ _ _ G) as (Laid & _ & Lists).
    pose proof (start_range _ _ _ v Laid V).
    split; [| now apply Lists]. unfold degree_in, list_of. rewrite len_segment; lia.
  Qed.

  Lemma degree_small v : 0 <= v < n -> 0 <= degree_in g v <= n.
  Proof.
    intros V. destruct (vertex_facts v V) as (? & _ & N & Members). split; [lia |].
    rewrite <- (Z.sub_0_r n), <- len_range by lia. apply len_incl; [easy |].
    intros w ?%Members%(edge_within _ _ _ G). now apply in_range.
  Qed.

  Lemma total_of_all vertices : Permutation vertices (range 0 n) -> total g vertices = start n.
  Proof.
    intros P. transitivity (total g (rev (range 0 n))).
    { rewrite (Permutation_rev (range 0 n)) in P. unfold total. induction P; cbn; lia. }
    enough (H : forall m, 0 <= m -> m <= n -> total g (rev (range 0 m)) = start m)
      by (apply H; [apply G | lia]).
    refine (upward 0 _ _ _); [symmetry; apply G |]. intros m M IH L.
    rewrite range_snoc, rev_unit by easy.
    cbn [total fold_right]. fold (total g (rev (range 0 m))). destruct (vertex_facts m); lia.
  Qed.

  Lemma degree_of_ends v : 0 <= v < n -> ends (graph.degree_of g v) 0 (fun d => d = degree_in g v).
  Proof.
    intros V. pose proof start_ready. pose proof (few_vertices _ _ _ G).
    destruct (vertex_facts v V).
    unfold graph.degree_of. start. lia.
  Qed.

  Lemma max_degree_ends : ends (graph.max_degree g) n (is_top n g).
  Proof.
    pose proof start_ready. pose proof (few_vertices _ _ _ G).
    unfold graph.max_degree, graph.vertex_count.
    start. rewrite Z.add_simpl_r.
    loop 1 (fun i top => 0 <= top <= n /\ forall v, 0 <= v < i -> degree_in g v <= top);
      [parts | | intros; run; now parts].
    intros i top I [Top Below]. pose proof (degree_small i I). run. call degree_of_ends as d ->.
    parts.
    intros v V. specialize (Below v). destruct (Z.eq_dec v i) as [-> |]; lia.
  Qed.

  Lemma degree_lists_ends : ends (degree_lists.degree_lists g) (8 * n + 3) (fun lists => exists top,
    is_top n g top /\ linked n top (fun _ => True) lists /\ ready (DegreeLists_degree lists) n n /\
    forall v, 0 <= v < n -> cell (DegreeLists_degree lists) v = degree_in g v).
  Proof.
    pose proof start_ready. pose proof (few_vertices _ _ _ G).
    unfold degree_lists.degree_lists, graph.vertex_count.
    start. rewrite Z.add_simpl_r. call max_degree_ends as top Top. all: pose proof Top as [? Below];
      try lia.
    intros degree0 Rd. run. intros after0 Ra. run. intros before0 Rb. run.
    loop 1 (fun head '(make_DegreeLists degree after before) =>
      degree = degree0 /\ ready after (n + top + 1) 0 /\ ready before (n + top + 1) 0 /\
      forall e, n <= e < head -> readable after e /\ readable before e /\ cell after e = e /\
        cell before e = e); [now parts | |].
    { intros head [degree after before] Head (-> & ? & ? & Alone). run. parts; [easy |]. intros e E.
      destruct (Z.eq_dec e head) as [-> |]; [| destruct (Alone e) as (? & ? & ? & ?); [lia |]];
        do 2 (split; [is_readable |]); now cells. }
    intros [degree1 after1 before1] t1 Time1 (-> & ? & ? & Alone). run.
    loop 1 (fun i lists => linked n top (fun v => v < i) lists /\
      ready (DegreeLists_degree lists) n i /\
                           forall v, 0 <= v < i ->
                             cell (DegreeLists_degree lists) v = degree_in g v).
    - parts. do 2 (split; [easy |]). exists (fun _ => 0). intros e E. pose proof E as [| Head];
        [lia |].
      destruct (Alone e Head) as (? & ? & -> & Back). rewrite Back.
      destruct (Alone e Head) as (_ & _ & -> & _). now parts.
    - intros i [degree after before] I (Linked & R1 & Degrees). cbn [DegreeLists_degree] in *.
      pose proof (degree_small i I). specialize (Below i I). run. call degree_of_ends as d ->.
      call (append_ends n top ltac:(lia) (fun v => v < i))
        as [degree' after' before'] [Same Linked'].
      + eapply linked_same; [eassumption | easy |]. cbv beta. intros. now cells.
      + apply R1.
      + is_readable.
      + now cells.
      + cbn [DegreeLists_degree] in Same. subst degree'.
        parts; [eapply linked_same; [eassumption | cbv beta; lia | easy] |].
        intros v V. cells; [now subst | apply Degrees; lia].
    - intros [degree after before] t2 Time2 (Linked & ? & ?). run. split; [lia |]. exists top.
      parts.
      eapply linked_same; [eassumption | cbv beta; lia | easy].
  Qed.
End Degrees.
