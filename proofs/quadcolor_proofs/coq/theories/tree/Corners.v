(** The walk down into a corner of a node. One walk may be long, but it passes only splits that
    have that very corner, and no two squares ask for the same.
    So the walks are linear in the sum. *)

From Quadcolor Require Export Around.
From Quadcolor Require look_ups.

Notation side := (W 60).
Notation left_of := (X 60).
Notation top_of := (Y 60).

(** The corner of [p] in quadrant [k] is the upper left corner of [s]. *)
Definition meets_at k p s :=
  (left_of p + k mod 2 * side p =? left_of s) && (top_of p + k / 2 * side p =? top_of s).

(** The square covers the cell that is inside that corner. *)
Definition in_corner k s t := covers 60 t (left_of s - k mod 2) (top_of s - k / 2).

Lemma meets_covers k p s : 0 <= k < 4 -> lv p <= 60 -> meets_at k p s = true -> in_corner k s p.
Proof.
  intros K P%(W_pos 60). unfold meets_at, in_corner, covers.
  assert (k mod 2 = 0 \/ k mod 2 = 1) as [-> | ->] by div_lia;
    assert (k / 2 = 0 \/ k / 2 = 1) as [-> | ->] by div_lia; lia.
Qed.

(** The splits that a walk to this corner of [s] may pass, and those for the first [count] rows. *)
Definition walk q k s := how_many (fun p => meets_at k p s) (splits q).
Definition walks q k count :=
  how_many (fun p => existsb (fun i => meets_at k p (row q i)) (range 0 count)) (splits q).

Section Corners.
  Context {q : list Square} (T : flat_tree q).
  Notation N := (node_count q).

  Lemma walks_add_up k s : 0 <= s < len q -> walks q k s + walk q k (row q s) <= walks q k (s + 1).
  Proof.
    intros S. unfold walks at 2. rewrite (how_many_split _ (fun p => meets_at k p (row q s))),
      Z.add_comm.
    apply Z.add_le_mono; apply how_many_mono; intros p _ Meets;
      rewrite range_snoc, existsb_app, Meets by lia; cbn [existsb]; [lia |].
    destruct (meets_at k p (row q s)) eqn:Also; [| easy].
    apply existsb_exists in Meets as (i & I%in_range & Meets). enough (i = s) by lia.
    pose proof (row_level q (tree_limits T) i). pose proof (row_level q (tree_limits T) s).
    pose proof (W_pos 60 (row q i)). pose proof (W_pos 60 (row q s)).
    apply (rows_apart q), (overlap_iff 60); try apply T; unfold meets_at in *; boxes; lia.
  Qed.

  Lemma leaf_holds m k s : 0 <= m < N -> ~ In (pos T m) (splits q) -> in_corner k s (pos T m) ->
    is_the q (cell (square_of T) m) (in_corner k s).
  Proof.
    intros M Leaf C. apply square_of_node; [easy | easy |]. intros t I Ct.
    pose proof (tree_subset T).
    apply (unsplit_apart q); auto using square_is_node, square_not_split, pos_node.
    apply in_rows in I as (i & ?%(row_level q (tree_limits T)) & <-). pose proof (pos_level T m M).
    apply (overlap_iff 60); unfold in_corner in *; boxes; lia.
  Qed.

  Lemma outside_holds_nothing p t x y :
    lv p <= 60 -> 0 <= lv p -> ~ valid p -> valid t -> lv t <= 60 -> covers 60 p x y ->
      ~ covers 60 t x y.
  Proof.
    intros P P0 Outside V L Cp Ct. apply Outside.
    assert (O : overlap p t = true) by (apply (overlap_iff 60); boxes; lia).
    destruct (Z.le_ge_cases (lv t) (lv p)).
    - apply inside_overlap in O; eauto using valid_inside.
    - apply overlap_sym, inside_overlap in O as [_ <-]; [| easy]. now apply valid_up.
  Qed.

  Lemma square_in_corner_ends s k m p : 0 <= k < 4 -> 0 <= lv p <= 60 -> lies_at T m p ->
    meets_at k p s = true ->
    ends (look_ups.square_in_corner (tree_of q T) m k) (walk q k s) (fun r =>
      is_the q r (in_corner k s)).
  Proof.
    intros K P Lies Meets. with_tree T. pose proof (meets_covers k p s K (proj2 P) Meets) as Covers.
    pose (from l := how_many (fun p => meets_at k p s && (l <=? lv p)) (splits q)).
    assert (From : forall l, 0 <= from l <= walk q k s).
    { split; [apply how_many_bounds | apply how_many_mono; lia]. }
    pose proof (how_many_bounds _ _ : 0 <= walk q k s <= _).
    unfold look_ups.square_in_corner, build.child.
    destruct Lies as [[-> Outside] | (M & Inside & Kind)]; start.
    { parts. split; [lia |]. intros t I. split; [| lia]. intros C. exfalso. revert C.
      apply (outside_holds_nothing p); try easy; now apply (tree_limits T). }
    apply (wp_while (fun m => 0 <= m < N /\ (meets_at k (pos T m) s = true \/
                                            in_corner k s (pos T m) /\ ~ In (pos T m) (splits q)))
                    (fun m => from (lv (pos T m)))).
    - specialize (From (lv (pos T m))). lia.
    - split; [easy |]. destruct Kind as [-> | Leaf]; [auto | right; split; [| easy]].
      apply (inside_box 60) in Inside; [| destruct Inside; lia]. unfold in_corner in *. boxes. lia.
    - intros u U0 [U Here]. pose proof (pos_level T u U).
      destruct (split_says T u U) as [[? Leaf] | (? & Is & Kids)]; run.
      + intros t Time. run. split; [specialize (From (lv (pos T m))); lia |].
        apply leaf_holds; try easy. destruct Here as [| []]; [apply meets_covers |]; easy.
      + destruct Here as [Here | []]; [| easy]. rewrite Kids by easy.
        pose proof (split_level q _ (tree_limits T) Is). cbn [kid lv].
        assert (from (lv (pos T u) + 1) + 1 <= from (lv (pos T u))).
        { apply (how_many_less _ _ _ (pos T u)); [easy | lia ..]. }
        specialize (From (lv (pos T u) + 1)). parts. left.
        destruct (kid_box 60 (pos T u) k) as (Side & Left & Top); [lia |].
        unfold meets_at in *. rewrite Left, Top. rewrite Side in Here. clear - Here. lia.
  Qed.
End Corners.
