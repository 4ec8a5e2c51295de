(** The five look-ups of a square give exactly its earlier neighbors. *)

From Quadcolor Require Export Corners FiveCells.
From Quadcolor Require look_ups.

Definition earlier_neighbor s t := touch s t = true /\ earlier 60 t s.

(** The five places, as the kernel looks at them. *)
Definition looked_at s t :=
  in_corner 3 s t \/ in_corner 2 s t \/ in_corner 1 s t \/
  inside (aside s 1 (-1)) t /\ lv t <> lv s \/ inside (aside s (-1) 1) t.

Lemma looked_at_iff s t : lv s <= 60 -> lv t <= 60 -> (overlap s t = true -> s = t) ->
  earlier_neighbor s t <-> looked_at s t.
Proof.
  intros S T Apart. pose proof (sizes 60 s t S T) as Sizes.
  assert (Corner : at_corner 60 t s <-> in_corner 3 s t \/ in_corner 2 s t \/ in_corner 1 s t).
  { unfold at_corner, in_corner. cbn. now rewrite !Z.sub_0_r. }
  assert (Inside : forall dx dy, inside (aside s dx dy) t <-> lv t <= lv s /\
            share_x 60 (aside s dx dy) t /\ share_y 60 (aside s dx dy) t).
  { intros. pose proof (inside_shares 60 (aside s dx dy) t) as I. unfold inside in *.
    cbn [aside lv] in *. tauto. }
  split.
  - intros [Touch E]. unfold looked_at. apply five_cells in E as [E | [[[C L] _] | [[C L] _]]];
      try easy; [tauto | |];
      do 3 right; [left; split; [| lia] | right]; apply Inside; boxes;
      [destruct (aside_box 60 s 1 (-1)) as (-> & -> & ->) | destruct (aside_box 60 s (-1) 1)
        as (-> & -> & ->)]; lia.
  - rewrite (overlap_iff 60) in Apart by easy. unfold earlier_neighbor, earlier.
    rewrite (touch_iff 60) by easy.
    assert (No : ~ (share_x 60 s t /\ share_y 60 s t) \/ left_of t = left_of s /\
      top_of t = top_of s /\ side t = side s).
    { assert ((share_x 60 s t /\ share_y 60 s t) \/ ~ (share_x 60 s t /\ share_y 60 s t))
        as [->%Apart | ?]; auto.
      clear. boxes. lia. }
    intros Looked. assert (at_corner 60 t s \/ inside (aside s 1 (-1)) t /\ lv t <> lv s \/
      inside (aside s (-1) 1) t)
      as [C | [[I ?] | I]] by (unfold looked_at in Looked; tauto); clear Looked Corner Inside Apart.
    + unfold at_corner in C. boxes. lia.
    + pose proof (proj1 I : lv t <= lv s). apply (inside_box 60) in I; [| easy].
      destruct (aside_box 60 s 1 (-1)) as (? & ? & ?). boxes. lia.
    + pose proof (proj1 I : lv t <= lv s). apply (inside_box 60) in I; [| easy].
      destruct (aside_box 60 s (-1) 1) as (? & ? & ?). boxes. lia.
Qed.

Definition are_earlier q s found := len found = 5 /\ (forall t, In t found -> -1 <= t < len q) /\
  forall t, 0 <= t < len q -> earlier_neighbor (row q s) (row q t) <-> In t found.

(** The steps of all the look-ups before square [s]. *)
Definition looking q s := walks q 3 s + walks q 2 s + walks q 1 s.

Lemma looking_range q s : 0 <= looking q s <= 3 * len (splits q).
Proof.
  assert (H : forall k, 0 <= walks q k s <= len (splits q)) by (intros; apply how_many_bounds).
  pose proof (H 1). pose proof (H 2). pose proof (H 3). unfold looking. lia.
Qed.

Section LookUps.
  Context {q : list Square} (T : flat_tree q).

  Lemma corner_of_step s m dx dy k : lies_at T m (aside (row q s) dx dy) -> 0 <= s < len q ->
    -1 <= dx <= 0 -> -1 <= dy <= 0 -> k = - dx - 2 * dy ->
    ends (look_ups.square_in_corner (tree_of q T) m k) (walk q k (row q s))
         (fun r => is_the q r (in_corner k (row q s))).
  Proof.
    intros Lies S%(row_level q (tree_limits T)) Dx Dy K.
    eapply square_in_corner_ends; [lia | | exact Lies |]; [easy |]. unfold meets_at.
    destruct (aside_box 60 (row q s) dx dy) as (-> & -> & ->).
    replace (k mod 2) with (- dx) by div_lia. replace (k / 2) with (- dy) by div_lia. lia.
  Qed.

  Lemma look_ups_ends around s : table_to T around (node_count q) -> 0 <= s < len q ->
    ends (look_ups.look_ups (tree_of q T) around s) (looking q (s + 1) - looking q s)
      (are_earlier q s).
  Proof.
    intros Table S. with_tree T. pose proof (row_level q (tree_limits T)) as Level.
    pose proof (Level s S).
    unfold look_ups.look_ups. start.
    call (beside_square T) as m3 Lies3. call corner_of_step as across [? Across].
    call (beside_square T) as m2 Lies2. call corner_of_step as above [? Above].
    call (beside_square T) as m1 Lies1. call corner_of_step as before [? Before].
    call (square_beside_ends T) as lower [? Lower]. call (square_beside_ends T) as upper [? Upper].
    all: pose proof (walks_add_up T 1 s S); pose proof (walks_add_up T 2 s S);
      pose proof (walks_add_up T 3 s S).
    all: split; [unfold looking; lia | split; [easy | split; [cbn [In]; lia |]]].
    all: intros u U; rewrite looked_at_iff by (try (now apply Level); apply T; now apply row_in).
    all: unfold looked_at; rewrite Across, Above, Before, Lower, Upper by easy; cbn [In].
    all: clear Level; destruct (Z.eq_dec upper u) as [-> |]; lia.
  Qed.

  (** So of two squares that touch, one finds the other. *)
  Lemma one_is_earlier s t : 0 <= s < len q -> 0 <= t < len q -> touch (row q s) (row q t) = true ->
    earlier_neighbor (row q s) (row q t) \/ earlier_neighbor (row q t) (row q s).
  Proof.
    intros S%(row_level q (tree_limits T)) U%(row_level q (tree_limits T)) Touch.
    destruct touch_is_adjacency as [Sym Irr]. unfold earlier_neighbor.
    destruct (earlier_total 60 (row q s) (row q t)) as [| [E |]]; try lia; auto.
    rewrite E in Touch. now apply Irr in Touch.
  Qed.
End LookUps.
