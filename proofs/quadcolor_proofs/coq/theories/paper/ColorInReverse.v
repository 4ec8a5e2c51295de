(** Put back in reverse, a vertex meets just the neighbors that it had when it went. *)

From Quadcolor Require Export EliminationOrder.
From Quadcolor Require smallest_last.

Section Coloring.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation start := (cell (Graph_start g)).
  Notation peeled := (peeled (n := n) (g := g) sparse).
  Notation left_by := (left_by (g := g)).
  Notation trail := (trail (g := g)).

  (** The vertices that are still gone have no color, and the others are properly colored. *)
  Definition put_back gone colors := ready colors n n /\ forall v, 0 <= v < n ->
    (In v gone -> cell colors v = -1) /\
    (~ In v gone -> 0 <= cell colors v <= Z.min sparse n /\ forall w, R v w ->
      cell colors w <> cell colors v).

  (** Every color below [c] is taken. *)
  Definition all_taken colors l c := 0 <= c /\ forall d, 0 <= d < c -> In d (map (cell colors) l).

  Lemma few_taken v gone colors c : peeled (v :: gone) -> all_taken colors (left_by v gone) c ->
    c <= len (left_by v gone) <= Z.min sparse n.
  Proof.
    intros Peeled [C Taken]. inversion_clear Peeled as [| ? ? _ V Here Few]. split.
    - rewrite <- (len_map (cell colors)). now apply (pigeonhole (fun d => d)).
    - change (len _) with (how_many (remains (v :: gone)) (list_of g v)).
      pose proof (degree_small G v V). pose proof (how_many_bounds (Z.eqb v) (list_of g v)).
      pose proof (how_many_bounds (remains gone) (list_of g v)).
      rewrite one_more_gone by easy. unfold degree_left, degree_in in *. lia.
  Qed.

  Lemma put_one_back v gone colors c : put_back (v :: gone) colors -> 0 <= v < n -> ~ In v gone ->
    0 <= c <= Z.min sparse n -> ~ In c (map (cell colors) (left_by v gone)) ->
    put_back gone (update colors v c).
  Proof.
    intros [Rc Each] V Here C Free. split; [is_ready |]. intros u U.
    destruct (Each u U) as [Gone Back].
    assert (Differs : forall w, R v w -> cell colors w <> c).
    { intros w Edge <-. apply Free, in_map, (in_left_by G); [easy |]. split; [easy |].
      intros None%Each; [lia | apply (edge_within _ _ _ G v w Edge)]. }
    rewrite cell_update. destruct (Z.eqb_spec u v) as [-> |]; split; try easy;
      [| auto with datatypes |].
    - intros _. split; [easy |]. intros w Edge.
      cells; [subst; now apply (no_loop _ _ _ G) in Edge | auto].
    - intros Stays. destruct Back as [? Proper]; [intros [|]; congruence |]. split; [easy |].
      intros w Edge.
      cells; [subst; apply not_eq_sym, Differs; now apply G | auto].
  Qed.

  Lemma left_has_color v gone colors w : put_back (v :: gone) colors -> 0 <= v < n ->
    In w (left_by v gone) -> 0 <= w < n /\ 0 <= cell colors w <= n.
  Proof.
    intros [_ Each] V [[_ U]%(edge_within _ _ _ G) Stays]%(in_left_by G); [| easy].
    destruct (Each w U) as [_ []]; [easy | lia].
  Qed.

  (** No vertex that is gone has seen a color yet. *)
  Definition unseen gone seen_by := ready seen_by (n + 1) (n + 1) /\
    forall c, ~ In (cell seen_by c) gone.

  (** [v] has seen just these colors. *)
  Definition noting v gone seen seen_by := unseen gone seen_by /\
    forall c, cell seen_by c = v <-> In c seen.

  Lemma note_none v gone seen_by : unseen (v :: gone) seen_by -> noting v gone [] seen_by.
  Proof.
    intros [Ready Stale]. unfold noting, unseen.
    parts; intros c; specialize (Stale c); cbn [In] in *; intuition congruence.
  Qed.

  Lemma note_one v gone seen seen_by c : noting v gone seen seen_by -> ~ In v gone ->
    noting v gone (seen ++ [c]) (update seen_by c v).
  Proof.
    intros [[Ready Stale] Seen] Here. unfold noting, unseen. parts; intros d.
    - now cells.
    - rewrite in_snoc, <- Seen. cells; lia.
  Qed.

  Lemma color_in_reverse_ends removed : is_elimination (n := n) (g := g) sparse removed ->
    ends (smallest_last.color_in_reverse removed) (8 * n + 1 + 2 * start n) (put_back []).
  Proof.
    destruct removed as [order starts later].
    intros (Peeled & (Order & Starts & Marks) & Left & Begins).
    pose proof (few_vertices _ _ _ G). pose proof (trail_fits G sparse _ Peeled).
    assert (All : Permutation (rev (segment order 0 n)) (range 0 n)).
    { eapply all_peeled; [eassumption | rewrite len_rev, len_segment; lia]. }
    unfold smallest_last.color_in_reverse. start.
    make colors0 filled_with NoColor. make seen0 filled_with Nobody.
    apply (wp_down (fun step '(colors, seen_by) => let gone := rev (segment order 0 (step + 1)) in
                      peeled gone /\ put_back gone colors /\ unseen gone seen_by /\
                      begins_with later (trail gone) /\ len (trail gone) <= size later)
                   (fun step _ => 6 * step + 2 * len (trail (rev (segment order 0 (step + 1))))));
      [lia | | |]; cbv zeta.
    - rewrite Z.sub_add. unfold put_back, unseen. sizes.
      parts; [intros v V | intros c]; rewrite ?NoColor, ?Nobody, All, in_range; lia.
    - intros step [colors seen1] Step. pose proof (Marks step ltac:(lia)) as From.
      pose proof (Marks (step + 1) ltac:(lia)) as To. revert To.
      rewrite Z.sub_add, segment_snoc, rev_unit by lia. cbn [Trail.trail]. sizes.
      set (gone := rev (segment order 0 step)) in *. set (v := cell order step).
      intros To (Now & Back & Unseen & [Before Own]%begins_app & Within).
      rewrite <- From, <- To in Own. rewrite len_app in *. pose proof (len_nonneg (trail gone)).
      pose proof (len_nonneg (left_by v gone)). pose proof (proj1 Back).
      pose proof (fun c => few_taken v gone colors c Now) as Few.
      inversion_clear Now as [| ? ? Earlier V Here _]. run. fold v.
      (* Note the colors around it. *)
      loop 1 (fun k => noting v gone (map (cell colors) (segment later (cell starts step) k))).
      + rewrite segment_nil. now apply note_none.
      + intros k seen_by K Noting. pose proof Noting as [[? _] _].
        pose proof (cell_in_segment later _ _ k K) as Is. rewrite Own in Is.
        destruct (left_has_color v gone colors _ Back V Is). run.
        rewrite segment_snoc, map_app by lia. parts. now apply note_one.
      + (* The search passes only colors that are taken. *)
        rewrite Own. intros seen_by t1 Time1 [Stale Seen]. pose proof (proj1 Stale). run.
        assert (Passed : all_taken colors (left_by v gone) 0) by (split; lia).
        apply (wp_while (all_taken colors (left_by v gone)) (fun c => len (left_by v gone) - c));
          [pose proof (Few _ Passed); lia | easy |].
        intros c _ Taken. pose proof (Few c Taken). pose proof Taken as [? Below].
        specialize (Seen c). run.
        * assert (More : all_taken colors (left_by v gone) (c + 1)).
          { split; [lia |]. intros d D.
            destruct (Z.eq_dec d c) as [-> |]; [tauto | apply Below; lia]. }
          pose proof (Few _ More). parts.
        * intros t2 Time2. run. parts. apply put_one_back; try easy; [lia | tauto].
    - intros [colors seen_by] t1. rewrite Z.sub_add, segment_nil. intros Time1 (_ & Back & _). run.
      change (len (trail (rev []))) with 0 in Time1. parts.
  Qed.
End Coloring.
