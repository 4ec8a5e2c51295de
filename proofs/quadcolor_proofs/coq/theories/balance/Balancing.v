(** Every square is taken in turn. Room is doubled when it runs low, so the copies are linear. *)

From Quadcolor Require Export SplitToward Layout.
From Quadcolor Require Import ZRows.
From Quadcolor Require refine.
Set Default Proof Using "All".

Lemma beyond_ends first end_ (wraps : bool) low w step : let period :=
  if wraps then end_ - first else 0 in
  is_span first period low w -> first < end_ <= 2 ^ 60 ->
  ends (refine.beyond (make_Extent first (end_ - 1) wraps) low w step) 0 (fun v =>
  v = beyond first period low w step).
Proof.
  unfold is_span, spanned, refine.beyond. cbv zeta. intros Span End.
  start; unfold beyond, cell_beside, edge_at;
    destruct (Z.ltb_spec 0 step), (Z.ltb_spec step 0); cells; lia.
Qed.

Section Balancing.
  Context {q} (T : flat_tree q) (corners wrap_x wrap_y : bool).
  Notation F := (frame_of q wrap_x wrap_y).
  Notation D := (depth q).
  Notation is_grown := (is_grown (q := q) F corners).
  Notation extent f wraps := (make_Extent (first_of D f q) (end_of D f q - 1) wraps).

  Lemma all_framed s : In s q -> lies_in F s.
  Proof. apply all_lie_in, T. Qed.
  Notation on_frame lemma := (lemma q T F corners all_framed).

  (** The steps before number [k] of the nine have been looked at. *)
  Definition looking S0 room s k mesh := exists S, is_stored S room mesh /\ is_grown S /\
    extends (lv (place S0 s)) S0 S /\
    cuts S <= cuts S0 + 60 * k /\ forall dx dy, is_allowed_step corners dx dy ->
    3 * (dy + 1) + dx + 1 < k ->
      is_fine_at S (lv (place S0 s)) (outside F (place S0 s) dx dy).

  Lemma one_look S0 room s k mesh : is_grown S0 -> is_piece S0 s -> cuts S0 + 540 <= room ->
    0 <= k < 9 -> looking S0 room s k mesh ->
    is_allowed_step corners (k mod 3 - 1) (k / 3 - 1) -> let c :=
    outside F (place S0 s) (k mod 3 - 1) (k / 3 - 1) in
    ends (refine.split_toward mesh D s (sx c) (sy c)) 360 (looking S0 room s (k + 1)).
  Proof.
    intros Grown0 Piece Room K (S & Stored & Grown & Extends & Few & Fine) Step.
    pose proof (depth_range q (tree_limits T)) as Depth.
    destruct (on_frame (@still_a_piece) Depth S0 room s _ _ Grown0 Piece Step ltac:(lia) S Extends)
      as [Still Place]. cbv zeta. rewrite <- Place.
    eapply ends_weaken; [apply (on_frame (@split_toward_ends) Depth S room); easy || lia | easy |].
    intros mesh1 (new & Stored1 & Grown1 & More & Count & Looked). rewrite Place in More, Looked.
    exists new.
    parts; [now apply (on_frame (@extends_trans) _ _ S) |]. intros dx dy Allowed Before.
    assert (dx = k mod 3 - 1 /\ dy = k / 3 - 1 \/ 3 * (dy + 1) + dx + 1 < k) as [[-> ->] |]
      by (destruct Allowed as (? & ? & _); div_lia); [easy |].
    apply (on_frame (@stays_fine)) with (2 := More). auto.
  Qed.

  Lemma split_around_ends S0 room s mesh0 : is_grown S0 -> is_stored S0 room mesh0 ->
    is_piece S0 s -> cuts S0 + 540 <= room ->
    ends (refine.split_around mesh0 D (extent sx wrap_x) (extent sy wrap_y) corners s) 3249
    (looking S0 room s 9).
  Proof.
    intros Grown0 Stored0 Piece Room. pose proof Piece as (M & _ & Occupied).
    pose proof (depth_range q (tree_limits T)) as Depth.
    destruct (on_frame (@occupied_lies_in) S0 s Grown0 M Occupied) as (Level & Across & Down),
      (both_axes q (tree_limits T)) as [AxisX AxisY].
    pose proof (extent_range (columns_of T) _ _ _ Depth AxisX (xs_are (columns_of T))).
    pose proof (extent_range (columns_of T) _ _ _ Depth AxisY (ys_are (columns_of T))).
    pose proof (box_small D _ (place_valid (grown_shape _ _ _ Grown0) s M)) as Small.
    cbn [frame_of deep] in Level.
    assert (Start : looking S0 room s 0 mesh0) by (exists S0; parts;
      [apply (on_frame (@extends_refl)) | intros dx dy (? & ? & _); lia]).
    destruct mesh0 as [level x y split origin_ owner_ total]. with_mesh Stored0.
    destruct (proj2 (proj1 Stored0) s M) as (Own & Column & Row & _).
    unfold X, Y, W in Small. rewrite <- Own, <- Column, <- Row in Small.
    unfold refine.split_around. start. rewrite Own, Column, Row. clear Small.
    loop 361 (looking S0 room s); [easy | | intros; run; parts].
    intros k mesh K Looking. run_to_test. apply (wp_call _ 0 (fun yes => yes = true <->
      is_allowed_step corners (k mod 3 - 1) (k / 3 - 1))).
    { unfold is_allowed_step. start; div_lia. }
    intros [] t Time Allowed; run.
    - call (beyond_ends (first_of D sx q) _ _ _ _ _ Across) as ? ->.
      call (beyond_ends (first_of D sy q) _ _ _ _ _ Down) as ? ->.
      call (one_look S0 room s k) as new Next; [now apply Allowed | parts].
    - split; [lia |]. destruct Looking as (S & ? & ? & ? & ? & Fine). exists S. parts.
      intros dx dy Step Before. apply Fine; [easy |].
      assert (dx = k mod 3 - 1 /\ dy = k / 3 - 1 \/ 3 * (dy + 1) + dx + 1 < k) as [[-> ->] |]
        by (destruct Step as (? & ? & _); div_lia); [| easy].
      now apply Allowed in Step.
  Qed.

  Definition balanced_to cursor room S mesh := is_stored S room mesh /\ is_grown S /\
    is_settled_to F corners cursor S /\
    0 <= cursor <= 1 + 4 * cuts S /\ cuts S <= most + 540 /\ room <= 2 * (cuts S + 540).

  Lemma after_looking cursor room S mesh new : balanced_to cursor room S mesh ->
    has_node S cursor -> cuts S <= most ->
    looking S room cursor 9 new -> exists next, balanced_to (cursor + 1) room next new.
  Proof.
    intros (_ & _ & Settled & Cursor & _ & Room) M Few (next & Stored & Grown & Extends & Count &
      Fine). exists next.
    pose proof Extends as (More & Old & _). unfold balanced_to. parts.
    intros s dx dy Piece Before Step.
    destruct (Z.eq_dec s cursor) as [-> |].
    - rewrite (proj1 (Old _ M)). apply Fine; [easy | destruct Step as (? & ? & _); lia].
    - apply (on_frame (@stays_settled) _ cursor _ _ Settled) with (2 := Extends); easy || lia.
  Qed.

  Lemma no_piece_here cursor room S mesh : balanced_to cursor room S mesh -> has_node S cursor ->
    ~ is_piece S cursor ->
    balanced_to (cursor + 1) room S mesh.
  Proof.
    intros (? & ? & Settled & ? & ? & ?) M None. unfold balanced_to. parts.
    intros s dx dy Piece Before. apply Settled; [easy |].
    destruct (Z.eq_dec s cursor) as [-> |]; [easy | lia].
  Qed.

  Lemma stored_facts S room mesh : is_stored S room mesh -> size (Growing_owner mesh) = room /\
    0 <= cuts S <= room /\
    readable (Growing_splits mesh) 0 /\ cell (Growing_splits mesh) 0 = cuts S /\
    forall m, has_node S m ->
    readable (Growing_split mesh) m /\ readable (Growing_origin mesh) m /\
    cell (Growing_split mesh) m = split_at S m /\ cell (Growing_origin mesh) m = origin S m.
  Proof.
    destruct mesh as [level x y split origin_ owner_ total]. intros Stored. with_mesh Stored. tidy.
    parts; [is_readable |].
    intros m M. at_node Stored m. parts; is_readable.
  Qed.

  Lemma balance_ends : wp (refine.balance (tree_of q T) corners wrap_x wrap_y) 0 (fun mesh steps =>
    exists S room,
    is_stored S room mesh /\ is_grown S /\ cuts S <= most + 540 /\ (cuts S <= most ->
    is_settled_to F corners (1 + 4 * cuts S) S) /\
    steps <= 3 * len q + 90000 * (1 + 4 * cuts S)).
  Proof.
    with_tree T. pose proof (tree_limits T) as Limits.
    destruct (both_axes q Limits) as [AxisX AxisY]. unfold refine.balance. run.
    call deepest_level_ends as ? [-> Depth].
    call (extent_ends _ _ sx _ Depth AxisX (xs_are _)) as ? ->.
    call (extent_ends _ _ sy _ Depth AxisY (ys_are _)) as ? ->.
    replace (node_count q / 4) with (len (splits q)) by div_lia.
    pose proof (fun own => on_frame (@first_is_grown) own (proj1 Depth)) as First.
    pose proof (on_frame (@grown_is_small) Depth) as Small.
    call (start_growing_ends T) as mesh0 (own & Owns%First & Stored0).
    { intros own Owns%First. split; [apply Owns | intros m M; apply Small; cbn [first_shape cuts];
        easy || lia]. }
    destruct (stored_facts _ _ _ Stored0) as (Room0 & _).
    apply (wp_while_by (fun '(mesh, cursor) => exists room S, balanced_to cursor room S mesh)
             (fun '(_, cursor) => 5 * most - cursor) (fun '(mesh, cursor) =>
             - 3250 * cursor - 53 * size (Growing_owner mesh))); [lia | |].
    { eexists _, (first_shape T own). split; [exact Stored0 |]. cbn [first_shape cuts]. parts.
      intros s dx dy [] ?. lia. }
    clear First Owns Stored0. intros [mesh cursor] _ (room & S & Balanced).
    pose proof Balanced as (Stored & Grown & Settled & Cursor & Few & Room).
    destruct (stored_facts _ _ _ Stored) as (Size & Fits & Readable & Count & _). do 4 one_step.
    as_one (fun go => go = true <-> has_node S cursor /\ cuts S <= most); [start; lia |].
    intros [] t1 Time1 Go; one_step; cbv iota.
    2: { intros t2 Time2. run. exists S, room. parts. intros Within.
         now replace (1 + 4 * cuts S) with cursor by lia. }
    (* Make sure of room for this square's splits. *)
    do 5 one_step. pose (more := if cuts S + 540 >? room then 2 * (cuts S + 540) else room).
    assert (More : room <= more /\ cuts S + 540 <= more <= 2 * (cuts S + 540)) by (unfold more;
      destruct (_ >? _) eqn:?; lia).
    apply (wp_call _ (53 * (more - room)) (is_stored S more)).
    { rewrite Count, Size. unfold more. start; [rewrite Count | parts].
      call (with_more_room_ends S room) as new Copy; [apply Grown | intros; apply Small;
        easy || lia | parts]. }
    clearbody more. intros roomy t2 Time2 Roomy.
    destruct (stored_facts _ _ _ Roomy) as (Size2 & _ & _ & _ & Nodes).
    assert (Now : balanced_to cursor more S roomy) by (unfold balanced_to; parts).
    destruct (Nodes cursor) as (? & ? & ? & ?); [lia |]. do 2 one_step.
    as_one (fun yes => yes = true <-> is_piece S cursor); [unfold is_piece; start; lia |].
    intros [] t3 Time3 Piece; run.
    - call (split_around_ends S more) as new Looked; [now apply Piece |].
      destruct (after_looking _ _ _ _ new Now) as [next Next]; [lia | lia | easy |].
      destruct (stored_facts _ _ _ (proj1 Next)) as (Size3 & _). split; [lia | eauto].
    - split; [lia |]. exists more, S. apply no_piece_here; [easy | lia | now rewrite <- Piece].
  Qed.
End Balancing.
