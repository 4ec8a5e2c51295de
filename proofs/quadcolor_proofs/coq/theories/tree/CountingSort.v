(** From pairs to neighbor lists, by a counting sort. *)

From Quadcolor Require Export NeighborLists NeighborPairs.
From Quadcolor Require graph.

Lemma below_next v l : how_many (fun u => u <? v + 1) l = how_many (fun u => u <? v) l + how_many
  (Z.eqb v) l.
Proof. induction l; [easy |]. rewrite !how_many_cons. lia. Qed.

Section Counting.
  Variable n : Z.
  Hypothesis Few : 0 <= n <= max32.

  Definition tallied start l := ready start (n + 1) (n + 1) /\
    forall v, 0 <= v <= n -> cell start v = how_many (Z.eqb (v - 1)) l.

  Lemma tally owners m start before :
    ready owners m m -> 0 <= m -> len before + m <= max32 -> tallied start before ->
    (forall v, In v (segment owners 0 m) -> 0 <= v < n) -> forall body,
    (forall v start, ready start (n + 1) (n + 1) -> 0 <= v < n ->
      0 <= cell start (v + 1) < max32 ->
       ends (body v start) 0 (fun new => new = update start (v + 1) (cell start (v + 1) + 1))) ->
    ends (for_cells owners body start) m (fun start =>
      tallied start (before ++ segment owners 0 m)).
  Proof.
    intros R M Small Before Range body Body. unfold for_cells. start.
    loop 1 (fun i start => tallied start (before ++ segment owners 0 i));
      [now rewrite segment_nil, app_nil_r | | intros; parts].
    intros i s I [Rs Tally]. specialize (Range _ (cell_in_segment owners 0 m i I)). run.
    call Body as new ->.
    - rewrite Tally by lia. set (l := _ ++ _).
      pose proof (how_many_bounds (Z.eqb (cell owners i + 1 - 1)) l) as B.
      unfold l in B at 3. rewrite len_app, len_segment in B; lia.
    - unfold tallied. parts. intros v V. rewrite segment_snoc, app_assoc, how_many_app,
        how_many_cons, <- Tally by lia.
      change (how_many _ []) with 0. cells; subst; lia.
  Qed.

  Lemma list_starts_ends a b m m' : ready a m m -> ready b m' m' ->
    0 <= m /\ 0 <= m' /\ m + m' <= max32 ->
    let named := segment a 0 m ++ segment b 0 m' in (forall v, In v named -> 0 <= v < n) ->
    ends (graph.list_starts n a b) (2 * n + 1 + m + m') (fun start =>
      ready start (n + 1) (n + 1) /\ forall v, 0 <= v <= n ->
        cell start v = how_many (fun u => u <? v) named).
  Proof.
    intros Ra Rb M named Range. unfold graph.list_starts. start. intros start0 R0 Zero. run.
    eapply wp_call; [apply (tally a m start0 []); rewrite ?len_nil; try easy; try lia |].
    { intros. apply Range, in_or_app. auto. } { intros. now start. }
    intros start1 t1 Time1 Tally1. run.
    eapply wp_call; [apply (tally b m' start1 (segment a 0 m)); rewrite ?len_segment; try easy;
      try lia |].
    { intros. apply Range, in_or_app. auto. } { intros. now start. }
    intros start2 t2 Time2 [R2 Tally2]. fold named in Tally2. run.
    assert (Length : len named = m + m') by (unfold named; rewrite len_app, !len_segment; lia).
    clearbody named.
    loop 1 (fun i start => ready start (n + 1) (n + 1) /\ forall v, 0 <= v <= n ->
      (v <= i -> cell start v = how_many (fun u => u <? v) named) /\
        (i < v -> cell start v = how_many (Z.eqb (v - 1)) named)).
    - parts. intros v V. rewrite Tally2 by easy. split; [intros ? | easy].
      replace v with (-1 + 1) at 2 by lia.
      apply Z.le_antisymm; apply how_many_mono; intros u ?%Range; lia.
    - intros i start I [R Sums]. pose proof (Sums i). pose proof (Sums (i + 1)) as Next.
      rewrite Z.add_simpl_r in Next.
      pose proof (below_next i named). pose proof (how_many_bounds (fun u => u <? i + 1) named).
      run. parts. intros v V. specialize (Sums v V). cells; [subst v |]; lia.
    - intros start t3 Time3 [R Sums]. run. parts. intros v V. apply Sums; lia.
  Qed.

  Variable R : Z -> Z -> Prop.
  Hypothesis Within : forall v w, R v w -> 0 <= v < n /\ 0 <= w < n.

  Lemma partners l v : lists_once R l ->
    exists all, enumerates all (R v) /\ len all = how_many (Z.eqb v) (map fst l ++ map snd l).
  Proof.
    intros (N & Has & OneWay).
    exists (map snd (filter (fun p => v =? fst p) l) ++ map fst (filter (fun p => v =? snd p) l)).
    split; [split |].
    - apply NoDup_app; try (apply NoDup_map_on; [now apply NoDup_filter |]).
      1, 2: intros [] [] []%filter_In []%filter_In ?; cbn in *; f_equal; lia.
      intros w ([a b] & <- & [I ->%Z.eqb_eq]%filter_In)%in_map_iff
        ([c d] & E & [J F%Z.eqb_eq]%filter_In)%in_map_iff.
      cbn in *. subst. now apply OneWay in I.
    - intros w. rewrite Has, in_app_iff, !in_map_iff. setoid_rewrite filter_In.
      setoid_rewrite Z.eqb_eq. split.
      + intros [([] & <- & ? & ->) | ([] & <- & ? & ->)]; auto.
      + intros [| ]; [left; exists (v, w) | right; exists (w, v)]; auto.
    - rewrite len_app, how_many_app, !len_map, !how_many_map. easy.
  Qed.

  Lemma graph_from_pairs_ends found l : has_pairs found l -> lists_once R l ->
    2 * len l <= most_entries ->
    ends (graph.graph_from_pairs n found) (3 * n + 2 + 5 * len l)
         (fun g => is_graph n R g /\ cell (Graph_start g) n = 2 * len l).
  Proof.
    intros (Ra & Ea & Rb & Eb) Once Small. pose proof Once as (N & Has & OneWay).
    pose proof (len_nonneg l).
    assert (Named : forall v, In v (map fst l ++ map snd l) -> 0 <= v < n).
    { intros v [([a b] & <- & I)%in_map_iff | ([a b] & <- & I)%in_map_iff]%in_app_iff;
        apply (Within a b), Has; auto. }
    unfold graph.graph_from_pairs. start.
    call (list_starts_ends _ _ (len l) (len l) Ra Rb) as start [Rs Sums].
    1: now rewrite Ea, Eb. all: rewrite Ea, Eb in Sums.
    all: assert (Total : cell start n = 2 * len l)
           by (rewrite Sums, how_many_all, len_app, !len_map; [lia | intros v ?%Named | ]; lia);
             try lia.
    assert (Laid : laid_out n R start).
    { unfold laid_out. parts.
      - rewrite Sums by lia. apply how_many_none. intros v ?%Named. lia.
      - intros u v ? ?. rewrite !Sums by lia. apply how_many_mono. lia.
      - intros v V. rewrite !Sums, below_next, Z.add_simpl_l by lia. now apply partners. }
    intros neighbor0 Blank. run.
    set (pair_at k := (cell (Pairs_first found) k, cell (Pairs_second found) k)).
    assert (E : l = map pair_at (range 0 (len l))) by (apply same_columns; now rewrite map_map).
    loop 1 (fun k '(end_, neighbor) => let seen := map pair_at (range 0 k) in
              filled_to n start (fun v w => In (v, w) seen \/ In (w, v) seen) end_ neighbor);
                cbv zeta.
    - eapply filled_same; [now apply (nothing_filled n R) | cbn; tauto].
    - intros k [end_ neighbor] K Filled. rewrite range_snoc, map_app by lia.
      set (seen := map _ (range 0 k)) in *.
      rewrite (range_app 0 k), (range_cons k), map_app in E by lia. fold seen in E. cbn [map] in *.
      run. unfold pair_at in E at 1. unfold pair_at. set (v := cell (Pairs_first _) k) in *.
      set (w := cell (Pairs_second _) k) in *.
      assert (Seen : incl seen l) by (rewrite E; now apply incl_appl).
      assert (Here : In (v, w) l) by (rewrite E; apply in_elt).
      assert (New : ~ In (v, w) seen) by (rewrite E in N; apply NoDup_remove_2 in N;
        auto using in_or_app).
      pose proof (OneWay v w Here) as Back. destruct (Within v w); [apply Has; auto |].
      eapply wp_call; [apply (add_to_list_ends n R start _ _ _ v w Laid Filled); try lia;
                       cbv beta; try setoid_rewrite Has; clear - Seen Here New Back; intuition |].
      intros [end1 neighbor1] t1 Time1 Filled1. run.
      eapply wp_call; [apply (add_to_list_ends n R start _ _ _ w v Laid Filled1); try lia;
                       cbv beta; try setoid_rewrite Has; clearbody v w; clear - Seen Here New Back;
                         intuition (subst; auto) |].
      intros [end2 neighbor2] t2 Time2 Filled2. run. split; [lia |].
      eapply filled_same; [eassumption |].
      intros a b. rewrite !in_app_iff. cbn [In]. rewrite !pair_equal_spec. tauto.
    - intros [end_ neighbor] t1 Time1 Filled. run. rewrite <- E in Filled. parts.
      eapply all_filled, filled_same; [easy | eassumption |]. intros v w. now rewrite Has.
  Qed.
End Counting.
