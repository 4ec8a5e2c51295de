(** The degrees that are left once some vertices are gone, and how the lists keep track of them. *)

From Quadcolor Require Export Degrees Sums.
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

  (** [v] is gone too, and the neighbors that were [seen] have had their degrees lowered. *)
  Definition lowering top v gone seen :=
    tracks top (v :: gone) (fun w => degree_left gone w - how_many (Z.eqb w) seen).

  Lemma take_out top v gone degree after before after1 before1 :
    tracks top gone (degree_left gone) (make_DegreeLists degree after before) ->
    linked n top (fun u => ~ In u gone /\ u <> v) (make_DegreeLists degree after1 before1) ->
    lowering top v gone [] (make_DegreeLists (update degree v (-1)) after1 before1).
  Proof.
    intros (_ & Ready & Degrees) Linked. unfold lowering, tracks. cbn [DegreeLists_degree] in *.
    parts; [eapply linked_same; [eassumption | cbn; intuition | intros w _ [_ ?]; now cells] |].
    intros w U. unfold remains. cbn [existsb]. rewrite cell_update, Degrees, Z.sub_0_r by easy.
    now destruct (w =? v).
  Qed.

  (** A neighbor of [v] has [v] to lose. *)
  Lemma has_one_to_lose top v gone w : is_top n g top -> ~ In v gone -> R v w ->
    1 <= degree_left gone w <= top.
  Proof.
    intros Top Here Edge. destruct (edge_within _ _ _ G _ _ Edge) as [_ U].
    pose proof (degree_left_range top gone w Top U).
    pose proof (degree_left_range top (v :: gone) w Top U) as After.
    unfold degree_left in *. rewrite one_more_gone in After by easy.
    destruct (times_listed v w U) as [[] | [[] _]]; [lia | now apply G].
  Qed.

  (** So its degree shows whether it is still there. *)
  Lemma is_left top v gone seen w lists : is_top n g top -> ~ In v gone -> R v w -> ~ In w seen ->
    lowering top v gone seen lists -> readable (DegreeLists_degree lists) w /\
    -1 <= cell (DegreeLists_degree lists) w <= max32 /\
    (cell (DegreeLists_degree lists) w <> -1 <-> remains (v :: gone) w = true).
  Proof.
    intros Top Here Edge Fresh (_ & Ready & Degrees).
    pose proof (few_vertices _ _ _ G). pose proof (proj1 Top).
    destruct (edge_within _ _ _ G _ _ Edge) as [_ U].
    pose proof (has_one_to_lose top v gone w Top Here Edge). rewrite how_many_In in Fresh.
    pose proof (how_many_bounds (Z.eqb w) seen).
    split; [is_readable |]. rewrite Degrees by easy. destruct (remains _ w); lia.
  Qed.

  Lemma lowered_one top v gone seen w degree after before after1 before1 :
    lowering top v gone seen (make_DegreeLists degree after before) -> ~ In w (v :: gone) ->
    let lowered := make_DegreeLists (update degree w (cell degree w - 1)) after1 before1 in
    linked n top (fun u => ~ In u (v :: gone) /\ u <> w \/ u = w) lowered ->
    lowering top v gone (seen ++ [w]) lowered.
  Proof.
    cbv zeta. intros (_ & Ready & Degrees) Stays Linked. unfold lowering, tracks.
    cbn [DegreeLists_degree] in *. parts.
    - eapply linked_same; [eassumption | | easy]. intros u _.
      destruct (Z.eq_dec u w) as [-> |]; tauto.
    - intros u U. rewrite how_many_app, how_many_cons, cell_update. change (how_many _ []) with 0.
      destruct (Z.eqb_spec u w) as [-> |]; rewrite Degrees by easy;
        [rewrite (proj2 (remains_iff _ _) Stays) | destruct (remains _ u)]; lia.
  Qed.

  Lemma move_ends top v gone seen w lists : is_top n g top -> ~ In v gone -> R v w ->
    ~ In w seen -> ~ In w (v :: gone) -> lowering top v gone seen lists ->
    ends (degree_lists.move lists w (cell (DegreeLists_degree lists) w - 1)) 0
         (lowering top v gone (seen ++ [w])).
  Proof.
    intros Top Here Edge Fresh Stays Lowering. destruct lists as [degree after before].
    pose proof (few_vertices _ _ _ G). pose proof (proj1 Top).
    pose proof (has_one_to_lose top v gone w Top Here Edge).
    destruct (edge_within _ _ _ G _ _ Edge) as [_ U].
    rewrite how_many_In in Fresh. pose proof (how_many_bounds (Z.eqb w) seen).
    pose proof Lowering as (Linked & Ready & Own%(fun each => each w U)).
    rewrite (proj2 (remains_iff _ _) Stays) in Own. cbn [DegreeLists_degree] in *.
    unfold degree_lists.move. start.
    call (unlink_ends n top) as [degree1 after1 before1] [Same Without].
    all: cbn [DegreeLists_degree] in Same; subst degree1; try is_readable; sizes; try lia.
    call (append_ends n top ltac:(lia) (fun u => ~ In u (v :: gone) /\ u <> w))
      as [degree2 after2 before2] [Same Back]; [| apply Ready | is_readable | cells; lia |].
    - eapply linked_same; [eassumption | easy | intros u _ [_ ?]; now cells].
    - cbn [DegreeLists_degree] in Same. subst. split; [lia | eapply lowered_one; eassumption].
  Qed.

  Lemma gone_already top v gone seen w lists : lowering top v gone seen lists ->
    remains (v :: gone) w = false -> lowering top v gone (seen ++ [w]) lists.
  Proof.
    intros Tracks Gone. eapply tracks_same; [eassumption |]. intros u U Stays%remains_iff.
    cbv beta. rewrite how_many_app, how_many_cons. change (how_many _ []) with 0.
    destruct (Z.eqb_spec u w) as [-> |]; [congruence | lia].
  Qed.

  (** No degree falls by more than one, so neither does the least. *)
  Lemma all_lowered top v gone least lists : lowering top v gone (list_of g v) lists ->
    0 <= v < n -> ~ In v gone -> none_below gone least ->
    tracks top (v :: gone) (degree_left (v :: gone)) lists /\
    none_below (v :: gone) (Z.max (least - 1) 0).
  Proof.
    intros Tracks V Here None. assert (Left : forall w, 0 <= w < n ->
      degree_left (v :: gone) w = degree_left gone w - how_many (Z.eqb w) (list_of g v) /\
      how_many (Z.eqb w) (list_of g v) <= 1).
    { intros w U. unfold degree_left. rewrite one_more_gone by easy.
      pose proof (edge_symmetric _ _ _ G) as Symmetric.
      destruct (times_listed v w U) as [[? ?] | [? ?]], (times_listed w v V) as [[? ?] | [? ?]];
        try lia; exfalso; auto. }
    split; [eapply tracks_same; [eassumption |]; intros w U _; symmetry; now apply Left |].
    intros w U Stays. specialize (None w U (fun I => Stays (or_intror I))). specialize (Left w U).
    assert (0 <= degree_left (v :: gone) w) by apply how_many_bounds. lia.
  Qed.
End Elimination.
