(** The sequences of a growing tree, and the kernels that write them. *)

From Quadcolor Require Export Shape Stacks.
From Quadcolor Require growing.
Set Default Proof Using "All".

Notation most_room := 500000000.

(** The numbers of a node fit their cells. *)
Definition is_small S m := let p := place S m in
  0 <= lv p <= 60 /\ 0 <= sx p < 2 ^ 60 /\ 0 <= sy p < 2 ^ 60 /\ -1 <= split_at S m <= most_room /\
  -1 <= origin S m <= most.

(** The first [nodes] nodes of the shape are written. *)
Definition has_nodes S room nodes level x y split origin_ :=
  (ready level (1 + 4 * room) nodes /\ wide x (1 + 4 * room) nodes /\ wide y (1 + 4 * room) nodes /\
   ready split (1 + 4 * room) nodes /\ ready origin_ (1 + 4 * room) nodes) /\
  forall m, 0 <= m < nodes -> cell level m = lv (place S m) /\ cell x m = sx (place S m) /\
  cell y m = sy (place S m) /\
    cell split m = split_at S m /\ cell origin_ m = origin S m.

Definition has_owners S room owner_ splits_ := 0 <= cuts S <= room /\ room <= most_room /\
  ready owner_ room (cuts S) /\ (forall j, 0 <= j < cuts S -> cell owner_ j = owner S j) /\
  ready splits_ 1 1 /\ cell splits_ 0 = cuts S.

Definition stored_to S room nodes '(make_Growing level x y split origin_ owner_ splits_) :=
  has_nodes S room nodes level x y split origin_ /\ has_owners S room owner_ splits_.
Notation is_stored S room := (stored_to S room (1 + 4 * cuts S)).

(** Bring the sequences of a stored tree into view, and what they hold at a node. *)
Ltac with_mesh Stored := pose proof Stored as (((? & ? & ? & ? & ?) & _) & ? & ? & ? & _ & ? & ?).
Ltac at_node Stored m := destruct (proj2 (proj1 Stored) m) as (? & ? & ? & ? & ?); [lia |].

Lemma room_for_ends splits_ room : 0 <= splits_ <= room /\ room <= most_room ->
  ends (growing.room_for splits_ room) (6 + 21 * room)
  (fun '(make_Growing level x y split origin_ owner_ total) =>
    (forall S, has_nodes S room 0 level x y split origin_) /\ ready owner_ room 0 /\
    ready total 1 1 /\ cell total 0 = splits_).
Proof.
  intros Sizes. unfold growing.room_for. start. make level. make x. make y. make split.
  make origin_. make owner_.
  make total filled_with Total. parts; [| easy]. intros S. unfold has_nodes. parts.
Qed.

Lemma set_node_ends S room m mesh : stored_to S room m mesh -> has_node S m -> is_small S m ->
  ends (growing.set_node mesh m (lv (place S m)) (sx (place S m)) (sy (place S m)) (split_at S m)
  (origin S m)) 0 (stored_to S room (m + 1)).
Proof.
  destruct mesh as [level x y split origin_ owner_ total]. intros Stored M Small. with_mesh Stored.
  cbv [is_small] in Small.
  unfold growing.set_node. start. split; [lia | split; [| apply Stored]]. unfold has_nodes. parts.
  intros u U. rewrite !cell_update. destruct (Z.eqb_spec u m) as [-> |]; [easy | apply Stored; lia].
Qed.

Lemma set_child_ends S room m mesh : is_shape S -> stored_to S room m mesh -> has_node S m ->
  m <> 0 -> is_small S m ->
  ends (growing.set_child mesh m (owner S ((m - 1) / 4)) (split_at S m) (origin S m)) 0
  (stored_to S room (m + 1)).
Proof.
  intros Shape Stored M Other Small.
  pose proof (set_node_ends S room m mesh Stored M Small) as Set_.
  destruct mesh as [level x y split origin_ owner_ total], (parent_is Shape m M Other)
    as (P & _ & Kid & _).
  set (p := owner S _) in *. with_mesh Stored.
  destruct (proj2 (proj1 Stored) p P) as (Level & Column & Row & _).
  cbv [is_small] in Small. rewrite Kid in Small, Set_. cbn [kid lv sx sy] in Small, Set_.
  rewrite <- Level, <- Column, <- Row in Small, Set_.
  unfold growing.set_child. start. call Set_ as new Next. parts.
Qed.

Lemma split_leaf_ends S room t mesh : is_shape S -> is_stored S room mesh -> has_node S t ->
  split_at S t = -1 -> cuts S < room ->
  (forall m, has_node (split_shape S t) m -> is_small (split_shape S t) m) ->
  ends (growing.split_leaf mesh t) 4 (is_stored (split_shape S t) room).
Proof.
  destruct mesh as [level x y split origin_ owner_ total]. intros Shape Stored U Leaf Room Small.
  with_mesh Stored.
  pose proof Stored as ((_ & Nodes) & _ & _ & _ & Owners & _ & Count).
  pose proof (split_is_shape S t Shape U Leaf) as New.
  unfold growing.split_leaf, build.child. start. rewrite Count.
  loop 1 (fun k => stored_to (split_shape S t) room (4 * cuts S + 1 + k)).
  - replace (4 * cuts S + 1 + 0) with (1 + 4 * cuts S) by lia.
    unfold stored_to, has_nodes, has_owners. change (cuts (split_shape S t)) with (cuts S + 1).
    parts; [| intros j J; cbn [split_shape owner]; cells; [easy | apply Owners; lia] | now cells].
    intros m M. destruct (old_node S t m M) as (-> & -> & ->), (Nodes m M) as (? & ? & ? & ? & ?).
    now cells.
  - intros k mesh K Some. pose proof (set_child_ends _ _ _ _ New Some) as Set_.
    destruct (new_node S t k U K) as (_ & Origin & Split).
    cbv zeta in Origin, Split. rewrite Origin, Split in Set_.
    replace ((4 * cuts S + 1 + k - 1) / 4) with (cuts S) in Set_ by div_lia.
    cbn [split_shape owner cuts] in Set_. rewrite Z.eqb_refl in Set_.
    destruct mesh as [level1 x1 y1 split1 origin1 owner1 total1].
    with_mesh Some. destruct (proj2 (proj1 Some) t) as (_ & _ & _ & _ & Own); [lia |].
    rewrite (proj1 (proj2 (old_node S t t U))) in Own.
    run. rewrite Own. call Set_ as new Next; [apply Small; cbn [split_shape cuts]; lia |].
    split; [lia | now rewrite Z.add_assoc].
  - intros mesh t1 Time All. run. split; [lia |].
    now replace (1 + 4 * cuts _) with (4 * cuts S + 1 + 4) by (cbn [split_shape cuts]; lia).
Qed.

Lemma with_more_room_ends S room more old : is_shape S -> is_stored S room old ->
  room <= more <= most_room ->
  (forall m, has_node S m -> is_small S m) -> ends (growing.with_more_room old more) (7 + 26 * more)
  (is_stored S more).
Proof.
  destruct old as [level x y split origin_ owner_ total]. intros Shape Stored More Small.
  with_mesh Stored.
  pose proof Stored as ((_ & Nodes) & _ & _ & _ & Owners & _ & Count).
  unfold growing.with_more_room. start.
  call room_for_ends as [level1 x1 y1 split1 origin1 owner1 total1] (Blank & Owner1 & Total &
    Again). rewrite Count in *.
  loop 1 (fun i mesh => exists own, mesh = make_Growing level1 x1 y1 split1 origin1 own total1 /\
    ready own more i /\
                                    forall j, 0 <= j < i -> cell own j = owner S j); [exists owner1;
                                    now parts | |].
  { intros i ? I (own & -> & Own & Before). specialize (Owners i I).
    pose proof (owners_own S Shape i I). run. split; [lia |].
    eexists. split; [reflexivity | split; [is_ready |]]. intros j J.
    cells; [now subst | apply Before; lia]. }
  intros ? t1 Time1 (own & -> & Own & All). run. rewrite Count. loop 1 (stored_to S more).
  - split; [easy |]. unfold has_owners. parts.
  - intros m mesh M Some. run. destruct (Nodes m M) as (-> & -> & -> & -> & ->).
    call set_node_ends as new Next; [auto | parts].
  - intros mesh t2 Time2 Whole. run. parts.
Qed.

Definition first_shape {q} (T : flat_tree q) own :=
  Build_shape (len (splits q)) (pos T) (cell (split_of T)) (cell (square_of T)) own.
Definition owns {q} (T : flat_tree q) (own : Z -> Z) :=
  forall j, 0 <= j < len (splits q) -> 0 <= own j < node_count q /\ cell (split_of T) (own j) = j.

Lemma start_growing_ends {q} (T : flat_tree q) room : len (splits q) <= room <= most_room ->
  (forall own, owns T own -> is_shape (first_shape T own) /\ forall m, 0 <= m < node_count q ->
  is_small (first_shape T own) m) ->
  ends (growing.start_growing (tree_of q T) room) (8 + 29 * room) (fun mesh =>
  exists own, owns T own /\ is_stored (first_shape T own) room mesh).
Proof.
  intros Room First. with_tree T. unfold growing.start_growing. start.
  replace (node_count q / 4) with (len (splits q)) by div_lia.
  call room_for_ends as [level x y split origin_ owner0 total] (Blank & Owner0 & Total & Count).
  loop 1 (fun i mesh => exists own, mesh = make_Growing level x y split origin_ own total /\
    ready own room 0 /\
            forall m, 0 <= m < i -> cell (split_of T) m <> -1 ->
            readable own (cell (split_of T) m) /\ cell own (cell (split_of T) m) = m);
    [exists owner0; now parts | |].
  { intros i ? I (own & -> & Own & Before).
    destruct (split_says T i I) as [[Leaf _] | ([Number _] & _)]; run; (split; [lia |]); eexists;
      (split; [reflexivity | split; [is_ready |]]); intros m M Split;
      (destruct (Z.eq_dec m i) as [-> |]; [try lia | destruct (Before m); try lia]); try easy.
    - split; [is_readable | now cells].
    - pose proof (split_injective T m i). split; [is_readable | now cells]. }
  intros ? t1 Time1 (own & -> & (Size & Bits & _) & All).
  assert (Each : forall j, 0 <= j < len (splits q) -> readable own j /\
    0 <= cell own j < node_count q /\ cell (split_of T) (cell own j) = j).
  { intros j J. destruct (split_owner T j J) as (m & M & <-), (All m M) as [? ->]; easy || lia. }
  assert (Owns : owns T (cell own)) by (intros j; apply Each).
  destruct (First _ Owns) as [Shape Small]. set (S := first_shape T (cell own)) in *.
  assert (Empty : stored_to S room 0 (make_Growing level x y split origin_ own total)).
  { split; [easy |]. unfold has_owners, prepared at 1. change (cuts S) with (len (splits q)).
    parts; [apply Each | easy]. }
  apply set_node_ends in Empty; [| change (cuts S) with (len (splits q)); lia | apply Small; lia].
  rewrite (place_root S Shape) in Empty.
  clear All Each First. run. call Empty as mesh1 Root. loop 1 (stored_to S room); [easy | |].
  - intros m mesh M Some. pose proof (set_child_ends S room m mesh Shape Some) as Set_.
    change (cuts S) with (len (splits q)) in Set_.
    destruct mesh as [level1 x1 y1 split1 origin1 owner1 total1], Some
      as (_ & _ & _ & Owner & Owners & _). change (cuts S) with (len (splits q)) in Owner, Owners.
    run. rewrite Owners by div_lia. call Set_ as new Next; [apply Small; lia | parts].
  - intros mesh t2 Time2 Whole. run. split; [lia | eauto].
Qed.

Definition is_piece_of S m := (split_at S m =? -1) && negb (origin S m =? -1).
Definition pieces_to S nodes := filter (is_piece_of S) (range 0 nodes).

Definition has_pieces S l '(make_Pieces level x y origin_) :=
  (wide level (len l) (len l) /\ wide x (len l) (len l) /\ wide y (len l) (len l) /\
  ready origin_ (len l) (len l)) /\
  segment level 0 (len l) = map lv (map (place S) l) /\
  segment x 0 (len l) = map sx (map (place S) l) /\
  segment y 0 (len l) = map sy (map (place S) l) /\ segment origin_ 0 (len l) = map (origin S) l.

Lemma pieces_of_ends S room mesh : is_stored S room mesh -> (forall m, has_node S m ->
  is_small S m) ->
  ends (growing.pieces_of mesh) (5 + 20 * cuts S) (has_pieces S (pieces_to S (1 + 4 * cuts S))).
Proof.
  destruct mesh as [level x y split origin_ owner_ total]. intros Stored Small. with_mesh Stored.
  pose proof Stored as ((_ & Nodes) & _ & _ & _ & _ & _ & Count). unfold growing.pieces_of. start.
  rewrite Count.
  make a0. make b0. make c0. make d0. set (N := 1 + 4 * cuts S) in *.
  loop 1 (fun i '(total, a, b, c, d) => let l := pieces_to S i in total = len l /\
    (wide a N total /\ wide b N total /\ wide c N total /\ ready d N total) /\
    segment a 0 total = map lv (map (place S) l) /\ segment b 0 total = map sx (map (place S) l) /\
    segment c 0 total = map sy (map (place S) l) /\ segment d 0 total = map (origin S) l); cbv zeta;
    [now parts | |].
  - intros m [[[[found a] b] c] d] M (-> & (? & ? & ? & ?) & A & B & C & D). specialize (Small m M).
    cbv [is_small] in Small.
    pose proof (how_many_below (is_piece_of S) m : _ -> 0 <= len (pieces_to S m) <= m).
    assert (Next : pieces_to S (m + 1) = pieces_to S m ++ if is_piece_of S m then [m] else []).
    { unfold pieces_to. now rewrite range_snoc, filter_app by lia. }
    destruct (Nodes m M) as (Level & Column & Row & Split & Origin). rewrite Next.
    apply wp_bind. one_step. as_one (fun yes => yes = is_piece_of S m); [unfold is_piece_of; start;
      lia |].
    intros [] t Time <-; run; [| rewrite app_nil_r; parts].
    rewrite len_snoc, !segment_push, !map_app, A, B, C, D, Level, Column, Row, Origin by lia.
    now parts.
  - intros [[[[found a] b] c] d] t Time (-> & (? & ? & ? & ?) & A & B & C & D).
    pose proof (how_many_below (is_piece_of S) N : _ -> 0 <= len (pieces_to S N) <= N). run.
    do 4 (intros ? ? ?; run). unfold has_pieces. parts; congruence.
Qed.
