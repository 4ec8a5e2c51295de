(** The eight places around a square hold each neighbor that is no smaller, and just once. *)

From Quadcolor Require Export Around.
From Quadcolor Require neighbors.

Definition contact (corners : bool) := if corners then touch else share_edge.

Lemma contact_is_adjacency corners : is_adjacency (contact corners).
Proof. destruct corners; auto using touch_is_adjacency, share_edge_is_adjacency. Qed.

(** Whether [t] spans the column, or the row, that is [d] steps from [s]. Contact depends on these
    six facts alone. *)
Definition spans_x s t d := (X (lv s) t <=? sx s + d) && (sx s + d <? X (lv s) t + W (lv s) t).
Definition spans_y s t d := (Y (lv s) t <=? sy s + d) && (sy s + d <? Y (lv s) t + W (lv s) t).
Definition spans_any (f : Z -> bool) := f (-1) || f 0 || f 1.

Lemma inside_spans s t dx dy :
  inside (aside s dx dy) t <-> (lv t <=? lv s) && spans_x s t dx && spans_y s t dy = true.
Proof.
  destruct (Z.leb_spec (lv t) (lv s)); [| split; [intros [L _]; cbn in L; lia | easy]].
  rewrite (inside_box (lv s)) by (cbn; lia). unfold spans_x, spans_y.
  destruct (unit_box (lv s) (aside s dx dy) eq_refl) as (-> & -> & ->). cbn [aside sx sy]. lia.
Qed.

Lemma contact_by_spans corners s t : lv t <= lv s ->
  let x := spans_x s t in let y := spans_y s t in
  contact corners s t = spans_any x && spans_any y && negb (x 0 && y 0) &&
    (corners || x 0 || y 0) /\
  implb (x (-1) && x 1) (x 0) = true /\ implb (y (-1) && y 1) (y 0) = true.
Proof.
  intros L x y. destruct (unit_box (lv s) s eq_refl) as (Ws & Xs & Ys). pose proof (W_pos _ t L).
  assert (Ax : spans_any x = true <-> X (lv s) s <= X (lv s) t + W (lv s) t /\
    X (lv s) t <= X (lv s) s + W (lv s) s)
    by (unfold spans_any, x, spans_x; lia).
  assert (Ay : spans_any y = true <-> Y (lv s) s <= Y (lv s) t + W (lv s) t /\
    Y (lv s) t <= Y (lv s) s + W (lv s) s)
    by (unfold spans_any, y, spans_y; lia).
  assert (X0 : x 0 = true <-> share_x (lv s) s t) by (unfold x, spans_x, share_x; lia).
  assert (Y0 : y 0 = true <-> share_y (lv s) s t) by (unfold y, spans_y, share_y; lia).
  split; [| unfold x, y, spans_x, spans_y; clear; lia]. apply eq_true_iff_eq.
  rewrite !andb_true_iff, !orb_true_iff, negb_true_iff, <- not_true_iff_false, andb_true_iff, Ax,
    Ay, X0, Y0.
  destruct corners; cbn [contact]; rewrite ?(touch_iff (lv s)), ?(share_edge_iff (lv s)) by lia;
    unfold meet; clear; intuition easy.
Qed.

Section NoSmaller.
  Context {q : list Square} (T : flat_tree q).

  (** For each row [t], whether [r] is that row is given by [test]. *)
  Definition names r (test : Square -> bool) :=
    -1 <= r < len q /\ forall t, 0 <= t < len q -> (t =? r) = test (row q t).
  Definition at_step s dx dy t := (lv t <=? lv s) && spans_x s t dx && spans_y s t dy.

  Lemma step_names around s dx dy : table_to T around (node_count q) -> 0 <= s < len q ->
    is_step dx -> is_step dy ->
    ends (around.square_beside (tree_of q T) around s dx dy) 0 (fun r =>
      names r (at_step (row q s) dx dy)).
  Proof.
    intros. eapply ends_weaken; [now apply square_beside_ends | easy |]. intros r [R Is].
    split; [easy |].
    intros t U. specialize (Is t U). rewrite inside_spans in Is.
    fold (at_step (row q s) dx dy (row q t)) in Is. lia.
  Qed.

  Lemma corner_names around s dx dy side_ end_ f g :
    table_to T around (node_count q) -> 0 <= s < len q -> is_step dx -> is_step dy ->
      names side_ f -> names end_ g ->
    ends (neighbors.corner_beside (tree_of q T) around s dx dy side_ end_) 0
         (fun r => names r (fun t => at_step (row q s) dx dy t && negb (f t) && negb (g t))).
  Proof.
    intros Table S Dx Dy [? F] [? G]. unfold neighbors.corner_beside. start.
    call step_names as r [? Is].
    all: split; [lia | split; [lia |]]; intros u U; rewrite <- F, <- G, <- Is by easy; lia.
  Qed.

  (** Only [s] itself spans both its column and its row, and it spans no others. *)
  Lemma center_alone s t : 0 <= s < len q -> 0 <= t < len q -> lv (row q t) <= lv (row q s) ->
    spans_x (row q s) (row q t) 0 && spans_y (row q s) (row q t) 0 = false \/
    (forall d, spans_x (row q s) (row q t) d = (d =? 0)) /\
      (forall d, spans_y (row q s) (row q t) d = (d =? 0)).
  Proof.
    intros S U L. destruct (_ && _) eqn:Both; [right | now left]. replace t with s.
    - unfold spans_x, spans_y. destruct (unit_box _ (row q s) eq_refl) as (-> & -> & ->).
      split; lia.
    - apply (rows_apart q), inside_overlap; try easy; [apply T |].
      replace (row q s) with (aside (row q s) 0 0) by (coordinates; lia). apply inside_spans. lia.
  Qed.

  Lemma no_smaller_ends around s corners : table_to T around (node_count q) -> 0 <= s < len q ->
    ends (neighbors.no_smaller (tree_of q T) around s corners) 0 (fun found =>
      len found = 8 /\ (forall t, In t found -> -1 <= t < len q) /\ forall t, 0 <= t < len q ->
      how_many (Z.eqb t) found = Z.b2z ((lv (row q t) <=? lv (row q s)) && contact corners (row q s)
        (row q t))).
  Proof.
    intros Table S. unfold neighbors.no_smaller. start.
    call step_names as left_ Left. call step_names as right_ Right.
    call step_names as above Above. call step_names as below Below.
    1: call (corner_names around s _ _ left_ above) as a [? A];
      call (corner_names around s _ _ right_ above) as b [? B];
       call (corner_names around s _ _ left_ below) as c [? C];
         call (corner_names around s _ _ right_ below) as d [? D].
    all: destruct Left as [? Left], Right as [? Right], Above as [? Above], Below as [? Below].
    all: split; [lia | split; [easy | split; [cbn [In]; lia |]]]; intros u U.
    all: rewrite !how_many_cons, Left, Right, Above, Below, ?A, ?B, ?C, ?D,
      ?(proj2 (Z.eqb_neq u (-1))) by lia.
    all: unfold at_step; destruct (Z.leb_spec (lv (row q u)) (lv (row q s))) as [L |]; [| easy].
    all: rewrite (proj1 (contact_by_spans _ _ _ L)).
    all: pose proof (proj2 (contact_by_spans true _ _ L)) as Between.
    all: destruct (center_alone s u S U L) as [Center | Self];
      [revert Between Center | destruct Self as [Sx Sy]; unfold spans_any; now rewrite !Sx, !Sy].
    all: unfold spans_any; generalize (spans_x (row q s) (row q u)) (spans_y (row q s) (row q u));
      clear.
    all: intros x y; destruct (x (-1)), (x 0), (x 1), (y (-1)), (y 0), (y 1); now intros [].
  Qed.
End NoSmaller.
