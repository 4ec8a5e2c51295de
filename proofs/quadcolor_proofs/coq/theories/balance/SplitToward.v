(** One look of one square: up to a node that has the cell, and down again, splitting as it goes. *)

From Quadcolor Require Export Grown Growing.
From Quadcolor Require refine.
Set Default Proof Using "All".

Section Toward.
  Context {q} (T : flat_tree q) (F : frame) (corners : bool) (Framed : forall s, In s q ->
    lies_in F s) (Depth : 0 <= deep F <= 60).
  Notation is_grown := (is_grown (q := q) F corners).
  Notation D := (deep F).

  Lemma grown_is_small S m : is_grown S -> cuts S <= most_room -> has_node S m -> is_small S m.
  Proof.
    intros [Shape Level Origin _ _] Few M. pose proof (few_rows q (tree_limits T)).
    destruct (place_valid Shape m M) as (? & ? & ?).
    specialize (Level m M). pose proof (Z.pow_le_mono_r 2 (lv (place S m)) 60).
    pose proof (splits_are S Shape m M).
    cbv [is_small]. destruct (Origin m M) as [[] | []]; lia.
  Qed.

  Lemma has_cell_ends S room mesh m c : is_grown S -> is_stored S room mesh -> has_node S m ->
    lv c = D ->
    ends (refine.has_cell mesh D m (sx c) (sy c)) 0 (fun yes => yes = within c (place S m)).
  Proof.
    destruct mesh as [level x y split origin_ owner_ total]. intros Grown Stored M Cell.
    with_mesh Stored.
    pose proof (grown_depth _ _ _ Grown m M).
    pose proof (proj1 (place_valid (grown_shape _ _ _ Grown) m M)).
    destruct (proj2 (proj1 Stored) m M) as (Level & Column & Row & _). unfold within, Square_eqb.
    cbn [up lv sx sy].
    rewrite Cell, <- Level, <- Column, <- Row. unfold refine.has_cell. start; lia.
  Qed.

  Variables (S0 : shape) (room s dx dy : Z).
  Hypothesis (Grown0 : is_grown S0) (Piece : is_piece S0 s) (Step : is_allowed_step corners dx dy)
    (Room : cuts S0 + 60 <= room).
  Notation level := (lv (place S0 s)).
  Notation target := (outside F (place S0 s) dx dy).

  (** On the way down the node has the cell, and there has been one split a level at most. *)
  Definition on_the_way S m := is_grown S /\ extends level S0 S /\
    cuts S <= cuts S0 + lv (place S m) /\
    has_node S m /\ inside target (place S m).

  Lemma still_a_piece S : extends level S0 S -> is_piece S s /\ place S s = place S0 s.
  Proof.
    destruct Piece as (M & ? & ?). intros (? & Old & _). destruct (Old s M) as (? & ? & _ & ?).
    unfold is_piece. parts.
  Qed.

  Lemma go_down S m : is_grown S -> extends level S0 S -> cuts S <= cuts S0 + lv (place S m) + 1 ->
    has_node S m ->
    inside target (place S m) -> split_at S m <> -1 -> lv (place S m) < D ->
    let next := 4 * split_at S m + 1 + quadrant (up target (lv (place S m) + 1)) in
    on_the_way S next /\ lv (place S next) = lv (place S m) + 1.
  Proof.
    intros Grown Extends Few M [_ Above] Split Level. cbv zeta. unfold on_the_way.
    destruct (child_is (grown_shape _ _ _ Grown) m _ M Split (quadrant_range
      (up target (lv (place S m) + 1)))) as [Node ->].
    cbn [kid lv]. parts. rewrite <- Above at 1. rewrite <- (Z.add_simpl_r (lv (place S m)) 1) at 1.
    rewrite <- parent_up, kid_parent by (cbn; lia). apply inside_up. cbn. lia.
  Qed.

  (** Before the step down, the node has been split, if it was not already. *)
  Definition is_ready_below S m mesh := exists new, is_stored new room mesh /\ is_grown new /\
    extends level S0 new /\
    cuts S <= cuts new <= cuts S + 1 /\ place new m = place S m /\ split_at new m <> -1.

  Lemma split_on_the_way S m mesh : on_the_way S m -> is_stored S room mesh -> is_piece S m ->
    lv (place S m) + 1 < level ->
    ends (growing.split_leaf mesh m) 4 (is_ready_below S m).
  Proof.
    intros (Grown & Extends & Few & M & Holds) Stored Leaf Larger.
    destruct (still_a_piece S Extends) as [Still Place].
    pose proof (grown_depth _ _ _ Grown0 s (proj1 Piece)).
    assert (room <= most_room) by (destruct mesh; apply Stored).
    assert (New : is_grown (split_shape S m)).
    { apply (split_is_grown T); try easy. apply (holder_is_forced T F corners Framed S s m dx dy);
        now rewrite ?Place. }
    eapply ends_weaken; [apply (split_leaf_ends S room); try easy;
      [apply Grown | apply Leaf | lia |] | easy |].
    { intros u U. apply grown_is_small; try easy. cbn [split_shape cuts]. lia. }
    intros new Next. exists (split_shape S m). destruct (old_node S m m M) as (-> & _ & ->).
    rewrite Z.eqb_refl.
    change (cuts (split_shape S m)) with (cuts S + 1) at 2 3. parts; [| easy].
    apply (extends_trans T F corners Framed _ _ S);
      [easy | apply (split_extends T F corners Framed); easy || lia].
  Qed.

  Definition has_looked mesh := exists S, is_stored S room mesh /\ is_grown S /\
    extends level S0 S /\
    cuts S <= cuts S0 + 60 /\ is_fine_at S level target.

  Lemma stop_here S m mesh : on_the_way S m -> is_stored S room mesh ->
    level <= lv (place S m) + 1 \/ split_at S m = -1 /\ origin S m = -1 -> has_looked mesh.
  Proof.
    intros (Grown & Extends & Few & M & Holds) Stored Stop.
    pose proof (grown_depth _ _ _ Grown m M). exists S. parts.
    now apply (fine_at_node T F corners Framed S _ _ m).
  Qed.

  Lemma beyond_the_root mesh : is_stored S0 room mesh -> within target (place S0 0) = false ->
    has_looked mesh.
  Proof.
    intros Stored Outside. exists S0. parts; [apply (extends_refl T F corners Framed) |].
    intros t [U _] Holds.
    pose proof (grown_shape _ _ _ Grown0) as Shape. pose proof (place_valid Shape t U) as Valid.
    apply not_true_iff_false in Outside.
    destruct Outside. rewrite within_iff, (place_root _ Shape). apply (inside_trans _ _ _ Holds).
    split; [apply Valid | now apply up_root].
  Qed.

  Lemma split_toward_ends mesh0 : is_stored S0 room mesh0 ->
    ends (refine.split_toward mesh0 D s (sx target) (sy target)) 360 has_looked.
  Proof.
    intros Stored0. pose proof (grown_shape _ _ _ Grown0) as Shape0.
    pose proof (proj1 Piece) as Own.
    assert (Levels : forall S m, is_grown S -> has_node S m -> 0 <= lv (place S m) <= D).
    { intros S m Grown M.
      split; [apply (place_valid (grown_shape _ _ _ Grown) m M) | now apply Grown]. }
    pose proof (Levels _ _ Grown0 Own). pose proof (fun m M =>
      has_cell_ends S0 room mesh0 m target Grown0 Stored0 M eq_refl) as HasCell.
    pose proof (beyond_the_root mesh0 Stored0) as Beyond.
    destruct mesh0 as [level0 x0 y0 split0 origin0 owner0 total0].
    pose proof Stored0 as (((Level0 & _) & Nodes0) & Few & Most & Owner0 & Owners0 & _).
    unfold refine.split_toward, build.child. start. rewrite (proj1 (Nodes0 s Own)).
    (* Up. *)
    apply (wp_while (fun m => has_node S0 m) (fun m => lv (place S0 m))); [lia | easy |].
    intros top _ Top.
    as_one (fun go => go = negb (top =? 0) && negb (within target (place S0 top)));
      [start; [lia | call HasCell as ? ->; now parts] |].
    intros [] t1 Time1 Go; one_step; cbv iota.
    { destruct (parent_is Shape0 top Top) as (Earlier & _ & Kid & _); [lia |]. run.
      rewrite Owners0, Kid by div_lia.
      pose proof (Levels S0 (owner S0 ((top - 1) / 4)) Grown0). cbn [kid lv]. lia. }
    intros t2 Time2. pose proof (Levels _ _ Grown0 Top). run. call HasCell as has Has.
    2: { split; [lia |]. apply Beyond. now replace 0 with top by lia. }
    (* And down. *)
    apply (wp_while_by (fun '(mesh, m) => exists S, on_the_way S m /\ is_stored S room mesh)
             (fun '(mesh, m) => 60 - cell (Growing_level mesh) m) (fun '(mesh, m) =>
             - 5 * cell (Growing_level mesh) m)).
    { tidy. rewrite (proj1 (Nodes0 top Top)). lia. }
    { exists S0. unfold on_the_way.
      parts; [apply (extends_refl T F corners Framed) | now apply within_iff]. }
    pose proof (proj1 (Nodes0 top Top)). clear HasCell Beyond Nodes0 Owners0 Go Has.
    intros [mesh m] _ (S & Way & Stored). pose proof Way as (Grown & Extends & Count & M & Holds).
    pose proof (Levels _ _ Grown M).
    pose proof (stop_here S m mesh Way Stored) as Stop.
    pose proof (split_on_the_way S m mesh Way Stored) as Split.
    destruct mesh as [level1 x1 y1 split1 origin1 owner1 total1]. with_mesh Stored.
    at_node Stored m. tidy. apply wp_bind. one_step. apply wp_bind. one_step.
    as_one (fun go => go = true <-> lv (place S m) + 1 < level /\ (split_at S m <> -1 \/
      origin S m <> -1)); [start; lia |].
    intros [] t3 Time3 Go; one_step; cbv iota; [| intros t4 Time4; run; split; [lia | apply Stop;
      lia]].
    apply wp_bind. one_step. apply wp_bind, (wp_call _ 4 (is_ready_below S m)).
    { start; [call Split as new Next; [unfold is_piece; lia | parts] | split; [lia | exists S;
        now parts]]. }
    intros [level2 x2 y2 split2 origin2 owner2 total2] t4 Time4 (new & Stored2 & Grown2 & Extends2 &
      Count2 & Place & IsSplit).
    destruct (proj2 (proj1 Stored2) m) as (Level2 & _ & _ & Split2 & _); [lia |].
    destruct (go_down new m) as [Next Deeper]; rewrite ?Place in *; try easy; try lia.
    assert (Number : 0 <= split_at new m <= most_room).
    { pose proof (splits_are _ (grown_shape _ _ _ Grown2) m). destruct Stored2 as (_ & ? & ? & _).
      lia. }
    assert (Readable : readable level2 m /\ readable split2 m) by (split; apply Stored2; lia).
    assert (Above : 0 <= lv (place S m) < D) by lia. assert (Now : t4 <= 5) by lia.
    assert (Before : cell level1 m = lv (place S m)) by easy. destruct Readable as [Level Split'].
    clear - Number Above Now Before Depth Level2 Split2 Next Deeper Stored2 Level Split'. run.
    rewrite Split2, Level2.
    replace (D - lv (place S m) - 1) with (D - (lv (place S m) + 1)) by lia.
    change (2 * _ + _ mod 2) with (quadrant (up target (lv (place S m) + 1))).
    rewrite (proj1 (proj2 (proj1 Stored2) _ (proj1 (proj2 (proj2 (proj2 Next)))))).
    split; [lia | eauto].
  Qed.
End Toward.
