(** What the spec's [writes_to] gives. Its recursion ends, since each side that it passes to belongs
    to a larger square. And squares that touch write to a common node. *)

From Quadcolor Require Export Meeting.
Set Default Proof Using "All".

Lemma pair_eqb_eq a b : pair_eqb a b = true <-> a = b.
Proof. destruct a, b. unfold pair_eqb. rewrite pair_equal_spec. cbn. lia. Qed.

Lemma in_side_ends x y left top w e :
  0 < w -> In e (ends_of_side_around (x, y) (boxes.make_Box left top w)) <->
  exists far last, x = edge_at left w far /\ top < y < top + w /\ e = (x, edge_at top w last) \/
                   y = edge_at top w far /\ left < x < left + w /\ e = (edge_at left w last, y).
Proof.
  intros Side. unfold ends_of_side_around. cbn [boxes.Box_x boxes.Box_y boxes.Box_side app existsb].
  split.
  - destruct (_ && _) eqn:Upright; [| destruct (((y =? top) || _) && _) eqn:Level; [| easy]];
      intros [<- | [<- | []]].
    + exists (x =? left + w), false. left. unfold edge_at. cells; now parts.
    + exists (x =? left + w), true. left. unfold edge_at. cells; now parts.
    + exists (y =? top + w), false. right. unfold edge_at. cells; now parts.
    + exists (y =? top + w), true. right. unfold edge_at. cells; now parts.
  - intros (far & last & [(On & Inside & ->) | (On & Inside & ->)]).
    + replace (_ && _) with true by (destruct far; cbn in On; lia). destruct last; cbn; auto.
    + replace (_ && _) with false by lia.
      replace (_ && _) with true by (destruct far; cbn in On; lia).
      destruct last; cbn; auto.
Qed.

(** The same along each axis, for a copy of a span. *)
Lemma on_a_copy period v low w far :
  alike period v (edge_at low w far) <-> exists i, -1 <= i <= 1 /\
  v = edge_at (low - i * period) w far.
Proof.
  unfold alike. split.
  - intros [| [|]]; [exists 0 | exists (-1) | exists 1]; destruct far; cbn [edge_at] in *; lia.
  - intros (i & Step & ->). assert (i = -1 \/ i = 0 \/ i = 1) as [-> | [-> | ->]] by lia;
      destruct far; cbn [edge_at]; lia.
Qed.

Lemma inside_no_copy first period v low w i : is_span first period low w ->
  spanned first period v ->
  -1 <= i <= 1 -> low - i * period < v < low - i * period + w -> low - i * period = low.
Proof.
  unfold is_span, spanned. intros ? ? ?.
  assert (i = -1 \/ i = 0 \/ i = 1) as [-> | [-> | ->]] by lia; lia.
Qed.

Section Resolving.
  Variables (F : frame) (q : list Square).
  Hypothesis Framed : forall s, In s q -> lies_in F s.
  Notation D := (deep F).

  Definition ends_around p := flat_map (ends_of_side_around p) (flat_map (fun s =>
    copies s (domain_of F)) q).
  Definition beside_end (p : Z * Z) t (upright last : bool) :=
    if upright then (fst p, edge_at (Y D t) (W D t) last) else (edge_at (X D t) (W D t) last,
    snd p).

  Lemma in_ends_around p e : placed F p -> In e (ends_around p) <->
    exists t upright far last, In t q /\ hangs F p t upright far /\ e = beside_end p t upright last.
  Proof.
    destruct p as [x y]. intros (_ & _ & PX & PY). unfold ends_around. rewrite in_flat_map. split.
    - intros (b & (t & Member & Copy)%in_flat_map & End).
      destruct (Framed t Member) as ([[_ Level] _] & TX & TY).
      apply in_copies in Copy as (i & j & I & J & ->); [| easy].
      apply in_side_ends in End as (far & last & [(On & Inside & ->) | (On & Inside & ->)]);
        [| | apply TX].
      + pose proof (inside_no_copy _ _ _ _ _ j TY PY J Inside) as Unmoved.
        rewrite Unmoved in Inside |- *. exists t, true, far, last.
        parts; [| easy]. split; [apply on_a_copy; eauto | easy].
      + pose proof (inside_no_copy _ _ _ _ _ i TX PX I Inside) as Unmoved.
        rewrite Unmoved in Inside |- *. exists t, false, far, last.
        parts; [| easy]. split; [apply on_a_copy; eauto | easy].
    - intros (t & upright & far & last & Member & Hangs & ->).
      destruct (Framed t Member) as ([[_ Level] _] & TX & _).
      destruct upright, Hangs as [(i & I & On)%on_a_copy Inside]; eexists;
        (split; [apply in_flat_map; exists t;
        split; [easy | apply in_copies; [easy |]] |]).
      + exists i, 0. now parts.
      + apply in_side_ends; [apply TX |]. exists far, last. left. now rewrite Z.sub_0_r.
      + exists 0, i. now parts.
      + apply in_side_ends; [apply TX |]. exists far, last. right. now rewrite Z.sub_0_r.
  Qed.

  Lemma beside_end_same p t upright far last : placed F p -> In t q -> hangs F p t upright far ->
    placed F (beside_end p t upright last) /\
    same F (beside_end p t upright last) (side_end F t upright far last).
  Proof.
    intros Placed Own%Framed%(corner_placed F t last last) Hangs. unfold placed, same in *.
    destruct upright, Hangs; cbn in *; unfold alike at 1 2; tauto.
  Qed.

  (** The nodes that a point leads to. *)
  Inductive leads : Z * Z -> Z * Z -> Prop :=
  | stays p : (forall t upright far, In t q -> ~ hangs F p t upright far) -> leads p (node F p)
  | passes p t upright far last r : In t q -> hangs F p t upright far ->
      leads (side_end F t upright far last) r -> leads p r.

  Lemma leads_same p p' r : placed F p -> placed F p' -> same F p p' -> leads p r -> leads p' r.
  Proof.
    intros P P' Same Leads. destruct Leads as [p Free | p t upright far last r Member Hangs Leads].
    - rewrite (proj2 (node_same F p p' P P') Same). constructor. intros t upright far Member Hangs.
      apply (Free t upright far Member), (hangs_same F p'); auto using same_sym.
    - apply (passes p' t upright far last); try easy. apply (hangs_same F p); auto.
  Qed.

  Definition resolve_once (resolve : Z * Z -> list (Z * Z)) p :=
    if 0 <? len (ends_around p) then flat_map resolve (ends_around p) else [node F p].

  Lemma side_end_is_corner t upright far last :
    exists i j, side_end F t upright far last = corner F t i j.
  Proof. destruct upright; cbn; eauto. Qed.

  Lemma resolve_leads step : (forall resolve p, step resolve p = resolve_once resolve p) ->
    forall depth s i j p, In s q -> lv s < Z.of_nat depth -> placed F p ->
    same F p (corner F s i j) ->
    nested depth step p <> [] /\ forall r, In r (nested depth step p) <-> leads p r.
  Proof.
    intros Step. induction depth as [| depth IH]; intros s i j p Member Level Placed Same.
    { apply Framed in Member as [[[] _] _]. lia. }
    assert (Next : forall t upright far last, In t q -> hangs F p t upright far ->
              nested depth step (beside_end p t upright last) <> [] /\
              forall r, In r (nested depth step (beside_end p t upright last)) <->
              leads (side_end F t upright far last) r).
    { intros t upright far last Other Hangs.
      destruct (beside_end_same p t upright far last) as [There Alike]; try easy.
      apply (hangs_same F _ (corner F s i j)), hangs_on_larger in Hangs; auto using corner_placed.
      destruct (side_end_is_corner t upright far last) as (k & l & Corner). rewrite Corner in *.
      destruct (IH t k l _ Other ltac:(lia) There Alike) as [Some Leads]. split; [easy |]. intros r.
      rewrite Leads.
      split; apply leads_same; auto using corner_placed, same_sym. }
    cbn [nested]. rewrite Step. unfold resolve_once.
    pose proof (fun e => in_ends_around p e Placed) as Ends.
    destruct (ends_around p) as [| e more].
    - assert (Free : forall t upright far, In t q -> ~ hangs F p t upright far).
      { intros t upright far Other Hangs. eapply Ends. now exists t, upright, far, true. }
      split; [easy |]. intros r. split; [intros [<- | []]; now constructor |].
      inversion 1; [now left | edestruct Free; eassumption].
    - destruct (proj1 (Ends e)) as (t & upright & far & last & Other & Hangs & End); [now left |].
      change (0 <? len (e :: more)) with true. cbv iota. split.
      { cbn [flat_map]. intros [Empty _]%app_eq_nil. rewrite End in Empty.
        now apply (Next t upright far last). }
      intros r. rewrite in_flat_map. split.
      + intros (? & (u & up & f & l & U & On & ->)%Ends & Leads%(Next u up f l U On)).
        eauto using passes.
      + inversion 1 as [? Free | ? u up f l ? U On Leads]; [now apply Free in Hangs |].
        exists (beside_end p u up l). split; [apply Ends; eauto 8 | now apply (Next u up f l)].
  Qed.

  Definition writes s r := exists i j, leads (corner F s i j) r.

  Lemma writes_to_is : exists resolve,
    (forall s, writes_to q (domain_of F) s = flat_map resolve (corners (box s D))) /\
    forall s i j, In s q -> resolve (corner F s i j) <> [] /\
                            forall r, In r (resolve (corner F s i j)) <-> leads (corner F s i j) r.
  Proof.
    eexists. split; [intros s; apply flat_map_ext; intros p; apply map_id |].
    intros s i j Member. apply resolve_leads with (s := s) (i := i) (j := j);
      auto using corner_placed, same_refl.
    - intros resolve p. unfold resolve_once, ends_around. cbv zeta.
      now rewrite !(flat_map_ext (fun a => map (fun b => b) (_ a)) _ (fun a => map_id _)).
    - apply Framed in Member as [[[] ?] _]. lia.
  Qed.

  Lemma writes_iff s r : In s q -> In r (writes_to q (domain_of F) s) <-> writes s r.
  Proof.
    intros Member. destruct writes_to_is as (resolve & -> & Resolve).
    rewrite box_at, in_flat_map by now apply Framed.
    change (corners _) with [corner F s false false; corner F s false true; corner F s true false;
      corner F s true true].
    split.
    - intros (p & [<- | [<- | [<- | [<- | []]]]] & Leads%Resolve); try easy; do 2 eexists;
        exact Leads.
    - intros (i & j & Leads%Resolve); [| easy]. exists (corner F s i j).
      split; [destruct i, j; cbn; auto | easy].
  Qed.

  Lemma leads_somewhere s i j : In s q -> exists r, leads (corner F s i j) r.
  Proof.
    intros Member. destruct writes_to_is as (resolve & _ & Resolve), (Resolve s i j Member)
      as [Some Leads].
    destruct (resolve _) as [| r more]; [easy |]. exists r. apply Leads. now left.
  Qed.

  Lemma share_node_iff a b : share_node q (domain_of F) a b = true <->
    a <> b /\ exists r, In r (writes_to q (domain_of F) a) /\ In r (writes_to q (domain_of F) b).
  Proof.
    unfold share_node. rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, Square_eqb_eq,
      any_true.
    now setoid_rewrite (existsb_In _ pair_eqb_eq).
  Qed.

  Lemma on_the_rim_shares s i j t : In s q -> In t q -> lies_on F (corner F s i j) t ->
    exists r, writes s r /\ writes t r.
  Proof.
    intros S U [(k & l & Same) | (upright & far & Hangs)]; unfold writes.
    - destruct (leads_somewhere s i j S) as [r Leads]. exists r. split; [eauto |]. exists k, l.
      apply leads_same with (4 := Leads); auto using corner_placed.
    - destruct (side_end_is_corner t upright far true) as (k & l & Corner),
        (leads_somewhere t k l U) as [r Leads].
      exists r. split; [exists i, j; rewrite <- Corner in Leads |]; eauto using passes.
  Qed.

  Lemma touch_shares s t : In s q -> In t q -> across F true s t = true ->
    share_node q (domain_of F) s t = true.
  Proof.
    intros S U Touch. apply share_node_iff.
    split; [intros ->; now rewrite across_no_loop in Touch |].
    apply touch_on_the_rim in Touch as [(i & j & On) | (i & j & On)]; auto;
      apply on_the_rim_shares in On as (r & ? & ?); try easy; exists r; now rewrite !writes_iff.
  Qed.

  (** Where all squares have one size nothing hangs, so the converse holds too. *)
  Lemma equals_touch s t : subset q -> (forall a b, In a q -> In b q -> lv a = lv b) -> In s q ->
    In t q ->
    share_node q (domain_of F) s t = true -> across F true s t = true.
  Proof.
    intros Subset Equal S U (Differ & r & (i & j & Own)%writes_iff &
      (k & l & Other)%writes_iff)%share_node_iff; try easy.
    assert (Stays : forall a i j, In a q -> leads (corner F a i j) r ->
      r = node F (corner F a i j)).
    { intros a m n A. inversion 1 as [| ? b ? ? ? ? B Hangs]; [easy |].
      apply hangs_on_larger in Hangs; auto. rewrite (Equal a b) in Hangs; easy || lia. }
    apply Stays in Own, Other; try easy. rewrite Own in Other.
    apply node_same in Other; auto using corner_placed.
    destruct (on_the_rim_touches F s t (Framed s S) (Framed t U) i j) as [Overlap |];
      [left; eauto | | easy].
    now destruct Differ; apply Subset.
  Qed.
End Resolving.
