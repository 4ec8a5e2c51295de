(** Smallest-last removes every vertex, each at degree [sparse] or less, if every subgraph has
    such a one. For touching squares that is five. *)

From Quadcolor Require Export Degrees.
From Quadcolor Require smallest_last.

Definition remains (gone : list Z) v := negb (existsb (Z.eqb v) gone).

Lemma remains_iff gone v : remains gone v = true <-> ~ In v gone.
Proof.
  unfold remains. now rewrite negb_true_iff, <- not_true_iff_false, (existsb_In _ Z.eqb_eq).
Qed.

Lemma one_more_gone v gone l : ~ In v gone ->
  how_many (remains (v :: gone)) l = how_many (remains gone) l - how_many (Z.eqb v) l.
Proof.
  intros Here%remains_iff. induction l as [| w l IH]; [easy |]. rewrite !how_many_cons, IH.
  unfold remains in *. cbn [existsb]. destruct (Z.eqb_spec w v) as [-> |]; lia.
Qed.

Section Elimination.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation start := (cell (Graph_start g)).

  Definition degree_left gone v := how_many (remains gone) (list_of g v).

  (** The vertices that are gone, the latest first. *)
  Inductive peeled : list Z -> Prop :=
  | none_peeled : peeled []
  | one_peeled v gone : peeled gone -> 0 <= v < n -> ~ In v gone -> degree_left gone v <= sparse ->
    peeled (v :: gone).

  Lemma peeled_distinct gone : peeled gone -> NoDup gone /\ incl gone (range 0 n).
  Proof.
    induction 1 as [| v gone _ [] ?%in_range]; split; auto using NoDup, incl_cons, incl_nil_l.
  Qed.

  Lemma all_peeled gone : peeled gone -> len gone = n -> Permutation gone (range 0 n).
  Proof.
    intros [N I]%peeled_distinct L. apply NoDup_Permutation_bis; try easy.
    pose proof (len_range 0 n). unfold len in *. lia.
  Qed.

  Lemma some_remain gone : len gone < n -> exists v, 0 <= v < n /\ ~ In v gone.
  Proof.
    intros L. destruct (find (remains gone) (range 0 n)) as [v |] eqn:E.
    - apply find_some in E as [?%in_range ?%remains_iff]. eauto.
    - enough (n <= len gone) by lia. pose proof (len_nonneg gone). apply (pigeonhole (fun v => v));
        [lia | | easy].
      intros v V%in_range. apply (find_none _ _ E), negb_false_iff in V.
      now apply (existsb_In _ Z.eqb_eq).
  Qed.

  Lemma times_listed v w : 0 <= w < n -> R w v /\ how_many (Z.eqb v) (list_of g w) = 1 \/
                                         ~ R w v /\ how_many (Z.eqb v) (list_of g w) = 0.
  Proof.
    intros (_ & _ & N & Members)%(vertex_facts G). rewrite <- Members, how_many_In.
    pose proof (how_many_bounds (Z.eqb v) (list_of g w)).
    enough (how_many (Z.eqb v) (list_of g w) <= 1) by lia. apply how_many_unique; [easy | lia].
  Qed.

  (** The lists hold just the vertices that remain, with the degrees [d]. *)
  Definition tracks top gone (d : Z -> Z) lists :=
    linked n top (fun v => ~ In v gone) lists /\ ready (DegreeLists_degree lists) n n /\
    forall v, 0 <= v < n -> cell (DegreeLists_degree lists) v = if remains gone v then d v else -1.

  Lemma tracks_same top gone d d' lists : tracks top gone d lists ->
    (forall v, 0 <= v < n -> ~ In v gone -> d v = d' v) -> tracks top gone d' lists.
  Proof.
    intros (? & ? & Degrees) Same. do 2 (split; [easy |]). intros v V. rewrite Degrees by easy.
    destruct (remains gone v) eqn:E; [apply Same, remains_iff |]; easy.
  Qed.

  Lemma degree_left_range top gone v : is_top n g top -> 0 <= v < n ->
    0 <= degree_left gone v <= top.
  Proof.
    intros [_ Below] V%Below. pose proof (how_many_bounds (remains gone) (list_of g v)).
    unfold degree_left, degree_in in *. lia.
  Qed.

  Hypothesis Sparse : forall gone u, 0 <= u < n -> ~ In u gone ->
    exists v, 0 <= v < n /\ ~ In v gone /\ degree_left gone v <= sparse.

  Definition none_below gone least := forall v, 0 <= v < n -> ~ In v gone ->
    least <= degree_left gone v.

  Lemma front_tracks top gone lists least :
    is_top n g top -> tracks top gone (degree_left gone) lists ->
    len gone < n -> 0 <= least -> none_below gone least ->
    least <= Z.min top sparse /\ ends (degree_lists.front lists least) 0 (fun v =>
      v = -1 /\ none_below gone (least + 1) \/ 0 <= v < n /\ ~ In v gone /\
        degree_left gone v = least).
  Proof.
    intros Top (Linked & Rd & Degrees) (u & U & Here)%some_remain Least None.
    pose proof (few_vertices _ _ _ G).
    destruct (Sparse gone u U Here) as (w & V & There & Five). pose proof (None w V There).
    pose proof (degree_left_range top gone w Top V). split; [lia |].
    destruct lists as [degree after before], Top.
    eapply ends_weaken; [eapply (front_ends n top); try eassumption; try apply Rd; lia | easy |].
    cbn in Degrees.
    intros v [[-> Empty] | (? & Listed & <-)]; [left | right]; parts.
    - intros v ? Listed. specialize (Empty v). specialize (None v).
      rewrite Degrees, (proj2 (remains_iff _ _)) in Empty; intuition lia.
    - now rewrite Degrees, (proj2 (remains_iff _ _)).
  Qed.

  Lemma elimination_order_ends :
    ends (smallest_last.elimination_order g) (15 * n + 3 + start n) (fun order =>
    ready order n n /\ peeled (rev (segment order 0 n))).
  Proof.
    pose proof (start_ready G). pose proof (few_vertices _ _ _ G).
    unfold smallest_last.elimination_order, graph.vertex_count.
    start. call (degree_lists_ends G) as lists0 (top & Top & Linked0 & Rd0 & Degrees0).
    rewrite Z.add_simpl_r. intros order0 R0. run.
    pose proof (proj1 Top).
    loop_with (fun step '(_, order, least) =>
                 - 2 * step - total g (rev (segment order 0 step)) - least)
      (fun step '(lists, order, least) => let gone := rev (segment order 0 step) in
         ready order n step /\ peeled gone /\ tracks top gone (degree_left gone) lists /\
           0 <= least <= top /\ none_below gone least); cbv zeta.
    { rewrite segment_nil. parts; [constructor | | intros v ? _; apply how_many_bounds].
      destruct lists0 as [degree after before]. unfold tracks. parts.
      - eapply linked_same; [eassumption | cbn; tauto | easy].
      - intros v V. rewrite Degrees0 by easy. symmetry. now apply how_many_all. }
    2: { intros [[lists order] least] t1 Time1 (? & Peeled & _ & Least & _). run. parts.
         rewrite segment_nil, (total_of_all G) in Time1; [cbn [rev total fold_right] in Time1;
           lia |].
         apply all_peeled; [easy |]. now rewrite len_rev, len_segment, Z.sub_0_r. }
    clear dependent lists0. clear dependent order0.
    intros step [[lists order] least0] Step (Ro & Peeled & Tracks & Least0 & None0).
    set (gone := rev _) in *.
    assert (Length : len gone < n) by (unfold gone; rewrite len_rev, len_segment; lia).
    pose proof (fun least => front_tracks top gone lists least Top Tracks Length) as Front.
    destruct (Front least0) as [? _]; try easy. run.
    apply (wp_while (fun least => 0 <= least /\ none_below gone least) (fun least => top - least));
      [lia | now parts |].
    intros least _ [Least None]. destruct (Front least Least None) as [Five Ends]. run.
    (* [front] is asked twice, and gives one answer. *)
    apply ends_exactly in Ends as (v & Exact & Kind). call Exact as ? ->.
    { destruct Kind as [[_ Next] | ?]; [| lia]. destruct (Front (least + 1)); parts. }
    intros t1 Time1. destruct Kind as [[] | (V & Here & Degree)]; [easy |]. run. call Exact as ? ->.
    destruct (vertex_facts G v V) as (? & Readable & NoRepeats & Members).
    clear Front Exact. destruct lists as [degree after before], Tracks as (Linked & Rd & Degrees).
    cbn [DegreeLists_degree] in *.
    call (unlink_ends n top) as [degree1 after1 before1] [E Linked1].
    all: cbn [DegreeLists_degree] in E; subst degree1.
    1: sizes; lia.
    loop 1 (fun k => tracks top (v :: gone)
              (fun w => degree_left gone w - how_many (Z.eqb w)
                (segment (Graph_neighbor g) (start v) k))).
    - rewrite segment_nil. unfold tracks. cbn [DegreeLists_degree]. parts.
      + eapply linked_same; [eassumption | cbn; intuition | intros w _ [_ ?]; now cells].
      + intros w W. unfold remains. cbn [existsb]. rewrite cell_update, Degrees, Z.sub_0_r by easy.
        now destruct (w =? v).
    - intros k lists K Tracks. rewrite segment_snoc by lia.
      pose proof (cell_in_segment (Graph_neighbor g) _ _ k K) as Edge%Members.
      pose proof (segment_next _ _ _ k K NoRepeats) as Fresh.
      destruct (edge_within _ _ _ G _ _ Edge) as [_ W].
      set (w := cell (Graph_neighbor g) k) in *. set (seen := segment _ _ k) in *.
      assert (Unseen : how_many (Z.eqb w) seen = 0) by (rewrite how_many_In in Fresh;
        pose proof (how_many_bounds (Z.eqb w) seen); lia).
      assert (Falls : 1 <= degree_left gone w <= top).
      { pose proof (degree_left_range top gone w Top W).
        pose proof (degree_left_range top (v :: gone) w Top W) as B.
        unfold degree_left in *. rewrite one_more_gone in B by easy.
        destruct (times_listed v w W) as [[] | [[] _]]; [lia | now apply G]. }
      destruct lists as [degree2 after2 before2]. pose proof Tracks as (Linked2 & Rd2 & Degrees2).
      cbn [DegreeLists_degree] in *.
      pose proof (Degrees2 w W) as Dw. cbv beta in Dw.
      pose proof (remains_iff (v :: gone) w) as Remains.
      do 2 one_step. fold w. destruct (remains (v :: gone) w); run.
      + call (unlink_ends n top) as [degree3 after3 before3] [E Linked3]; [tauto | ..].
        all: cbn [DegreeLists_degree] in E; subst degree3; try is_readable; sizes; try lia.
        call (append_ends n top ltac:(lia) (fun u => ~ In u (v :: gone) /\ u <> w))
          as [degree4 after4 before4] [E Linked4].
        * eapply linked_same; [eassumption | easy | intros u _ [_ ?]; now cells].
        * apply Rd2.
        * is_readable.
        * cells. lia.
        * cbn [DegreeLists_degree] in E. subst degree4. unfold tracks. cbn [DegreeLists_degree].
          parts.
          { eapply linked_same; [eassumption | | easy]. intros u _.
            destruct (Z.eq_dec u w) as [-> |]; tauto. }
          intros u U. rewrite how_many_app, how_many_cons, cell_update.
          change (how_many _ []) with 0.
          destruct (Z.eqb_spec u w) as [-> |]; [rewrite (proj2 (remains_iff _ _)) by tauto; lia |].
          rewrite Degrees2 by easy. destruct (remains _ u); lia.
      + split; [lia |]. eapply tracks_same; [eassumption |]. intros u U Stays. cbv beta.
        rewrite how_many_app, how_many_cons. change (how_many _ []) with 0.
        destruct (Z.eqb_spec u w) as [-> |]; [now apply Remains in Stays | lia].
    - intros lists t2 Time2 Tracks. run. rewrite segment_push, rev_unit by lia. fold gone.
      cbn [total fold_right]. fold (total g gone).
      assert (Left : forall w, 0 <= w < n ->
        degree_left (v :: gone) w = degree_left gone w - how_many (Z.eqb w) (list_of g v) /\
                                            how_many (Z.eqb w) (list_of g v) <= 1).
      { intros w W. unfold degree_left. rewrite one_more_gone by easy.
        pose proof (edge_symmetric _ _ _ G) as Sym.
        destruct (times_listed v w W) as [[A ?] | [A ?]], (times_listed w v V) as [[B ?] | [B ?]];
          try lia; exfalso; auto. }
      parts.
      + constructor; easy || lia.
      + eapply tracks_same; [eassumption |]. intros w W _. symmetry. now apply Left.
      + intros w W Stays. specialize (None w W (fun I => Stays (or_intror I))).
        specialize (Left w W).
        pose proof (degree_left_range top (v :: gone) w Top W). lia.
  Qed.
End Elimination.
