(** Put back in reverse, a vertex meets just the neighbors that it had when it went. *)

From Quadcolor Require Export EliminationOrder.
From Quadcolor Require smallest_last.

Section Coloring.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation start := (cell (Graph_start g)).

  (** The vertices that are still gone have no color, and the others are properly colored. *)
  Definition put_back top gone colors := ready colors n n /\ forall v, 0 <= v < n ->
    (In v gone -> cell colors v = -1) /\
    (~ In v gone -> 0 <= cell colors v <= Z.min sparse top /\ forall w, R v w ->
      cell colors w <> cell colors v).

  Lemma color_range top gone colors v : 0 <= top -> put_back top gone colors -> 0 <= v < n ->
    -1 <= cell colors v <= top.
  Proof.
    intros Top [_ Each] [Gone Back]%Each.
    destruct (in_dec Z.eq_dec v gone) as [?%Gone | []%Back]; lia.
  Qed.

  Lemma few_taken top v gone colors c : put_back top (v :: gone) colors -> 0 <= v < n -> 0 <= c ->
    (forall d, 0 <= d < c -> In d (map (cell colors) (list_of g v))) ->
    c <= degree_left (g := g) gone v.
  Proof.
    intros [_ Each] V C Taken. unfold degree_left, how_many. rewrite <- (len_map (cell colors)).
    apply (pigeonhole (fun d => d)); [easy | | easy]. intros d D.
    destruct (proj1 (in_map_iff _ _ _) (Taken d D)) as (w & <- & I).
    apply in_map, filter_In. split; [easy |]. apply remains_iff. intros Gone.
    apply (vertex_facts G v V), (edge_within _ _ _ G) in I as [_ W].
    rewrite (proj1 (Each w W)) in D; [lia | now right].
  Qed.

  Lemma put_one_back top v gone colors c : put_back top (v :: gone) colors -> 0 <= v < n ->
    ~ In v gone ->
    0 <= c <= Z.min sparse top -> ~ In c (map (cell colors) (list_of g v)) ->
      put_back top gone (update colors v c).
  Proof.
    intros [Rc Each] V Here C Free. split; [is_ready |]. intros u U.
    destruct (Each u U) as [Gone Back].
    assert (Differs : forall w, R v w -> cell colors w <> c).
    { intros w Edge <-. now apply Free, in_map, (vertex_facts G v V). }
    rewrite cell_update. destruct (Z.eqb_spec u v) as [-> |]; split; try easy;
      [| auto with datatypes |].
    - intros _. split; [easy |]. intros w Edge.
      cells; [subst; now apply (no_loop _ _ _ G) in Edge | auto].
    - intros Stays. destruct Back as [? Proper]; [intros [|]; congruence |]. split; [easy |].
      intros w Edge.
      cells; [subst; apply not_eq_sym, Differs; now apply G | auto].
  Qed.

  Lemma color_in_reverse_ends order : ready order n n ->
    peeled (n := n) (g := g) sparse (rev (segment order 0 n)) ->
    ends (smallest_last.color_in_reverse g order) (4 * n + 2 + 2 * start n) (fun colors =>
    exists top,
      put_back top [] colors).
  Proof.
    intros Ro Peeled. pose proof (start_ready G). pose proof (few_vertices _ _ _ G).
    assert (All : Permutation (rev (segment order 0 n)) (range 0 n)).
    { eapply all_peeled; [eassumption | rewrite len_rev, len_segment; lia]. }
    unfold smallest_last.color_in_reverse. start. intros colors0 Rc0 None0. run.
    call (max_degree_ends G) as top Top. all: pose proof (proj1 Top); try lia.
    intros seen0 Rs0 Unseen0. run.
    pose (gone_at step := rev (segment order 0 (step + 1))).
    apply (wp_down (fun step '(colors, seen_by) => peeled (n := n) (g := g) sparse (gone_at step) /\
      put_back top (gone_at step) colors /\
                      ready seen_by (top + 2) (top + 2) /\ forall i,
                        ~ In (cell seen_by i) (gone_at step))
                   (fun step _ => step + 2 * total g (gone_at step))); [lia | | |]; unfold gone_at.
    - rewrite Z.sub_add. unfold put_back. parts; [intros v V | intros i]; rewrite ?None0, ?Unseen0,
        All, in_range; lia.
    - intros step [colors seen1] Step. rewrite Z.sub_add, segment_snoc, rev_unit by lia.
      cbn [total fold_right].
      set (gone := rev (segment order 0 step)). fold (total g gone).
      intros (Now & Back & Rs1 & Stale). run.
      all: set (v := cell order step) in *; inversion_clear Now as [| ? ? Earlier V Here Five];
        try is_readable; try lia.
      destruct (vertex_facts G v V) as (? & Readable & _ & Members). pose proof (proj1 Back) as Rc.
      pose proof (degree_left_range top gone v Top V).
      assert (degree_left (g := g) gone v <= degree_in g v) by apply how_many_bounds.
      loop 1 (fun k seen_by => ready seen_by (top + 2) (top + 2) /\
        (forall i, ~ In (cell seen_by i) gone) /\
        forall c, cell seen_by (c + 1) = v <->
          In c (map (cell colors) (segment (Graph_neighbor g) (start v) k))).
      + rewrite segment_nil. parts; intros i; [specialize (Stale i) | specialize (Stale (i + 1))];
          cbn in *; intuition.
      + intros k seen_by K (Rs & Old & Seen).
        pose proof (cell_in_segment (Graph_neighbor g) _ _ k K)
          as [_ W]%Members%(edge_within _ _ _ G).
        pose proof (color_range top _ colors _ ltac:(lia) Back W). run.
        parts; [intros i; now cells |].
        intros c. rewrite segment_snoc, map_app, in_app_iff, <- Seen by lia. cbn [map In].
        cells; lia.
      + intros seen_by t1 Time1 (Rs & Old & Seen). fold (list_of g v) in Seen. run.
        pose proof (fun c => few_taken top v gone colors c Back V) as Few.
        apply (wp_while (fun c => 0 <= c /\ forall d, 0 <= d < c ->
          In d (map (cell colors) (list_of g v))) (fun c => degree_in g v - c)); [lia | parts |].
        intros c _ [C Taken]. pose proof (Few c C Taken). specialize (Seen c). run.
        * assert (More : forall d, 0 <= d < c + 1 -> In d (map (cell colors) (list_of g v))).
          { intros d D. destruct (Z.eq_dec d c) as [-> |]; [tauto | apply Taken; lia]. }
          pose proof (Few (c + 1) ltac:(lia) More). parts.
        * intros t2 Time2. run. parts. apply put_one_back; try easy; [lia | tauto].
    - intros [colors seen_by] t1. rewrite Z.sub_add, (total_of_all G _ All), segment_nil.
      intros Time1 (_ & Back & _). run.
      split; [cbn [rev total fold_right] in Time1; lia | eauto].
  Qed.
End Coloring.
