(** The change of units. The spec measures two squares in units of the smaller. Measured instead at
    any one depth [D], every square is a box, and every contact is linear arithmetic. *)

From Quadcolor Require Export Lists squares.
From Quadcolor Require boxes.

Notation lv := Square_level.
Notation sx := Square_x.
Notation sy := Square_y.

Lemma square_eq a b : a = b <-> lv a = lv b /\ sx a = sx b /\ sy a = sy b.
Proof. destruct a, b; cbn. split; [now intros [= ] | intuition congruence]. Qed.
Lemma Square_eqb_eq a b : Square_eqb a b = true <-> a = b.
Proof. rewrite square_eq. unfold Square_eqb. lia. Qed.
Lemma Square_eqb_spec a b : reflect (a = b) (Square_eqb a b).
Proof. apply iff_reflect. now rewrite Square_eqb_eq. Qed.

Definition valid s := 0 <= lv s /\ 0 <= sx s < 2 ^ lv s /\ 0 <= sy s < 2 ^ lv s.
Lemma is_square_iff s : is_square s = true <-> valid s.
Proof.
  unfold is_square, valid. destruct (Z.le_gt_cases 0 (lv s)); [rewrite pow_defined by easy |]; lia.
Qed.

(** The side, and the upper left corner. *)
Definition W D s := 2 ^ (D - lv s).
Definition X D s := sx s * W D s.
Definition Y D s := sy s * W D s.

Lemma W_pos D s : lv s <= D -> 0 < W D s.
Proof. intros. apply Z.pow_pos_nonneg; lia. Qed.
Lemma W_split D m s : lv s <= m <= D -> W D s = 2 ^ (D - m) * W m s.
Proof. intros. unfold W. rewrite <- Z.pow_add_r by lia. f_equal. lia. Qed.
Lemma unit_box D s : lv s = D -> W D s = 1 /\ X D s = sx s /\ Y D s = sy s.
Proof. intros <-. unfold X, Y, W. rewrite Z.sub_diag. lia. Qed.

Lemma box_at D s : lv s <= D -> box s D = boxes.make_Box (X D s) (Y D s) (W D s).
Proof. intros. unfold box. now rewrite pow_defined by lia. Qed.

Definition scale k b :=
  boxes.make_Box (k * boxes.Box_x b) (k * boxes.Box_y b) (k * boxes.Box_side b).

(** A test on two boxes that survives scaling can be made at any depth. *)
Lemma at_depth D a b (test : boxes.Box -> boxes.Box -> bool) :
  lv a <= D -> lv b <= D -> (forall k u v, 0 < k -> test (scale k u) (scale k v) = test u v) ->
  star test (as_boxes a b) = test (box a D) (box b D).
Proof.
  intros Ha Hb Scales. unfold star, as_boxes; cbn [fst snd]. set (m := Z.max (lv a) (lv b)).
  rewrite <- (Scales (2 ^ (D - m))) by (apply Z.pow_pos_nonneg; lia).
  rewrite !box_at by lia. unfold scale, X, Y; cbn.
  rewrite (W_split D m a), (W_split D m b) by lia. f_equal; f_equal; ring.
Qed.

Lemma shared_scales k u v : 0 < k ->
  boxes.shared_width (scale k u) (scale k v) = k * boxes.shared_width u v /\
  boxes.shared_height (scale k u) (scale k v) = k * boxes.shared_height u v.
Proof.
  intros. unfold boxes.shared_width, boxes.shared_height; cbn.
  rewrite <- !Z.mul_add_distr_l, !Z.mul_min_distr_nonneg_l, !Z.mul_max_distr_nonneg_l; lia.
Qed.

Lemma same_sign k n : 0 < k -> (k * n > 0 <-> n > 0) /\ (k * n = 0 <-> n = 0).
Proof. nia. Qed.
Lemma scaled_le k m n : 0 < k -> (k * m <=? k * n) = (m <=? n).
Proof. nia. Qed.

Section AtDepth.
  Variable D : Z.
  Notation W := (W D). Notation X := (X D). Notation Y := (Y D).

  (** The closed boxes meet; the open ones share a column; they share a row. *)
  Definition meet a b := X a <= X b + W b /\ X b <= X a + W a /\ Y a <= Y b + W b /\
    Y b <= Y a + W a.
  Definition share_x a b := X a < X b + W b /\ X b < X a + W a.
  Definition share_y a b := Y a < Y b + W b /\ Y b < Y a + W a.
  (** The square covers the unit cell at (x, y). *)
  Definition covers s x y := X s <= x < X s + W s /\ Y s <= y < Y s + W s.

  Variables a b : Square.
  Hypothesis (Ha : lv a <= D) (Hb : lv b <= D).

  Ltac by_shared_lengths :=
    rewrite (at_depth D a b); try assumption;
    unfold boxes.share_edge, boxes.touch, boxes.overlap;
    [ rewrite !box_at by assumption; pose proof (W_pos D a Ha); pose proof (W_pos D b Hb);
      unfold boxes.shared_width, boxes.shared_height, meet, share_x, share_y; cbn; lia
    | intros k u v Hk; destruct (shared_scales k u v Hk) as [-> ->];
      pose proof (same_sign k (boxes.shared_width u v) Hk);
      pose proof (same_sign k (boxes.shared_height u v) Hk); lia ].

  Lemma overlap_iff : overlap a b = true <-> share_x a b /\ share_y a b.
  Proof. unfold overlap. by_shared_lengths. Qed.
  Lemma touch_iff : touch a b = true <-> meet a b /\ ~ (share_x a b /\ share_y a b).
  Proof. unfold touch. by_shared_lengths. Qed.
  Lemma share_edge_iff : share_edge a b = true <->
    meet a b /\ ~ (share_x a b /\ share_y a b) /\ (share_x a b \/ share_y a b).
  Proof. unfold share_edge. by_shared_lengths. Qed.

  Ltac by_comparisons :=
    rewrite (at_depth D a b); try assumption;
    unfold boxes.is_below, boxes.is_right_of, boxes.holds_upper_left_corner;
    [ rewrite !box_at by assumption; cbn; lia
    | intros; cbn; now rewrite ?Z.geb_leb, <- !Z.mul_add_distr_l, !scaled_le ].

  Lemma is_below_iff : is_below a b = true <-> Y b + W b <= Y a.
  Proof. unfold is_below. by_comparisons. Qed.
  Lemma is_right_of_iff : is_right_of a b = true <-> X b + W b <= X a.
  Proof. unfold is_right_of. by_comparisons. Qed.
  Lemma holds_corner_iff :
    holds_upper_left_corner a b = true <-> X a <= X b <= X a + W a /\ Y a <= Y b <= Y a + W a.
  Proof. unfold holds_upper_left_corner. by_comparisons. Qed.

  (** What makes them squares of a quadtree: the sides of the larger lie on the smaller's grid. *)
  Definition on_grid edge start side :=
    edge <= start - side \/ edge = start \/ edge = start + side \/ start + 2 * side <= edge.

  Lemma larger_is_multiple : lv b <= lv a -> W b = W a * 2 ^ (lv a - lv b).
  Proof. intros. now rewrite (W_split D (lv a) b) by lia. Qed.

  Lemma aligned : lv b <= lv a ->
    (on_grid (X b) (X a) (W a) /\ on_grid (X b + W b) (X a) (W a)) /\
    (on_grid (Y b) (Y a) (W a) /\ on_grid (Y b + W b) (Y a) (W a)).
  Proof.
    intros L. pose proof (W_pos D a Ha) as P.
    assert (G : forall e p, on_grid (e * W a) (p * W a) (W a)).
    { intros e p. unfold on_grid.
      assert (e <= p - 1 \/ e = p \/ e = p + 1 \/ p + 2 <= e) as [| [| []]] by lia;
        [left | right; left | do 2 right; left | do 3 right]; nia. }
    unfold Geometry.X, Geometry.Y. rewrite (larger_is_multiple L), (Z.mul_comm (W a)).
    rewrite !Z.mul_assoc, <- !Z.mul_add_distr_r. auto.
  Qed.

  Lemma sizes : 0 < W a /\ 0 < W b /\ (lv b = lv a -> W b = W a) /\ (lv b < lv a -> 2 * W a <= W b).
  Proof.
    pose proof (W_pos D a Ha). repeat split; auto using W_pos; intros L.
    - unfold Geometry.W. now rewrite L.
    - rewrite larger_is_multiple by lia. pose proof (Z.pow_le_mono_r 2 1 (lv a - lv b)). nia.
  Qed.

  Lemma same_box : lv a = lv b -> X a = X b -> Y a = Y b -> a = b.
  Proof.
    intros L. destruct sizes as (P & _ & E & _). unfold Geometry.X, Geometry.Y.
    rewrite square_eq, E by easy. nia.
  Qed.
End AtDepth.

Ltac boxes := unfold meet, share_x, share_y, covers, on_grid in *.

(** A neighbor relation is symmetric, and no square is its own neighbor. *)
Definition is_adjacency (adjacent : Square -> Square -> bool) :=
  (forall a b, adjacent a b = true -> adjacent b a = true) /\ (forall a, adjacent a a <> true).

Lemma overlap_sym a b : overlap a b = true -> overlap b a = true.
Proof. rewrite !(overlap_iff (Z.max (lv a) (lv b))) by lia. boxes. lia. Qed.
Lemma overlap_refl a : overlap a a = true.
Proof. pose proof (W_pos (lv a) a). apply (overlap_iff (lv a)); boxes; lia. Qed.

Lemma touch_is_adjacency : is_adjacency touch.
Proof.
  split; [intros a b; rewrite !(touch_iff (Z.max (lv a) (lv b))) by lia |
          intros a; pose proof (W_pos (lv a) a); rewrite (touch_iff (lv a)) by lia]; boxes; lia.
Qed.
Lemma share_edge_touch a b : share_edge a b = true -> touch a b = true.
Proof. set (D := Z.max (lv a) (lv b)). rewrite (share_edge_iff D), (touch_iff D) by lia. tauto. Qed.
Lemma share_edge_is_adjacency : is_adjacency share_edge.
Proof.
  split; [| now intros a ?%share_edge_touch%touch_is_adjacency].
  intros a b. rewrite !(share_edge_iff (Z.max (lv a) (lv b))) by lia. boxes. lia.
Qed.
