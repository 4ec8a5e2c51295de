(** Squares as places in the tree: ancestors, children, steps aside, and the squares that are
    split. *)

From Quadcolor Require Export Subsets.

(** The ancestor of [s] at level [l], or [s] itself. *)
Definition up s l := make_Square l (sx s / 2 ^ (lv s - l)) (sy s / 2 ^ (lv s - l)).
Definition parent s := make_Square (lv s - 1) (sx s / 2) (sy s / 2).
Definition quadrant s := 2 * (sy s mod 2) + sx s mod 2.
Definition kid p k := make_Square (lv p + 1) (2 * sx p + k mod 2) (2 * sy p + k / 2).
Definition aside s dx dy := make_Square (lv s) (sx s + dx) (sy s + dy).
Definition root := make_Square 0 0 0.
(** [s] is [a], or lies in it. *)
Definition inside s a := lv a <= lv s /\ up s (lv a) = a.

Ltac coordinates :=
  rewrite ?square_eq in *; unfold parent, quadrant, kid, aside, root in *; cbn [lv sx sy] in *.

Lemma quadrant_range s : 0 <= quadrant s < 4.
Proof. coordinates. div_lia. Qed.
Lemma kid_parent s : kid (parent s) (quadrant s) = s.
Proof. coordinates. div_lia. Qed.
Lemma parent_kid p k : 0 <= k < 4 -> parent (kid p k) = p /\ quadrant (kid p k) = k.
Proof. coordinates. div_lia. Qed.

Lemma up_self s : up s (lv s) = s.
Proof. unfold up. rewrite Z.sub_diag, !Z.div_1_r. now destruct s. Qed.
Lemma up_up s l m : m <= l <= lv s -> up (up s l) m = up s m.
Proof.
  intros. unfold up; cbn. rewrite !Z.div_div, <- !Z.pow_add_r by lia.
  now replace (lv s - l + (l - m)) with (lv s - m) by lia.
Qed.
Lemma parent_is_up s : parent s = up s (lv s - 1).
Proof. unfold up. now replace (lv s - (lv s - 1)) with 1 by lia. Qed.
Lemma parent_up s l : l <= lv s -> parent (up s l) = up s (l - 1).
Proof. intros. rewrite parent_is_up. apply up_up. cbn. lia. Qed.
Lemma same_above a b l m : m <= l -> l <= lv a -> l <= lv b -> up a l = up b l -> up a m = up b m.
Proof. intros ? ? ? E. now rewrite <- (up_up a l), E, up_up by lia. Qed.

Lemma valid_up s l : valid s -> 0 <= l <= lv s -> valid (up s l).
Proof.
  intros (_ & Hx & Hy) L. replace (lv s) with (lv s - l + l) in Hx, Hy by lia.
  rewrite Z.pow_add_r in Hx, Hy by lia. unfold valid; cbn.
  repeat split; try apply Z.div_pos; try apply Z.div_lt_upper_bound; lia.
Qed.
Lemma valid_parent s : 0 < lv s -> valid (parent s) <-> valid s.
Proof.
  intros. unfold valid; cbn. replace (2 ^ lv s) with (2 * 2 ^ (lv s - 1)); [div_lia |].
  rewrite <- Z.pow_succ_r by lia. f_equal. lia.
Qed.
Lemma only_root s : valid s -> lv s = 0 -> s = root.
Proof. unfold valid. intros V L. rewrite L in V. coordinates. lia. Qed.
Lemma up_root s : valid s -> up s 0 = root.
Proof. intros V. apply only_root; [apply valid_up; [| destruct V] |]; easy. Qed.

Lemma inside_refl s : inside s s.
Proof. split; [lia | apply up_self]. Qed.
Lemma inside_up s l : l <= lv s -> inside s (up s l).
Proof. easy. Qed.
Lemma inside_parent s : inside s (parent s).
Proof. rewrite parent_is_up. apply inside_up. lia. Qed.
Lemma inside_trans a b c : inside a b -> inside b c -> inside a c.
Proof. intros [L E] [M F]. split; [lia |]. now rewrite <- (up_up a (lv b)), E by lia. Qed.
Lemma inside_nested s a b : inside s a -> inside s b -> lv b <= lv a -> inside a b.
Proof. intros [L E] [M F] N. split; [easy |]. now rewrite <- E at 1; rewrite up_up by lia. Qed.
Lemma inside_same a b : inside a b -> lv a <= lv b -> a = b.
Proof. intros [L E] M. replace (lv b) with (lv a) in E by lia. now rewrite up_self in E. Qed.
Lemma inside_below s a : inside s a -> lv a < lv s -> inside (parent s) a.
Proof. intros I L. apply (inside_nested s); [apply inside_parent | easy | cbn; lia]. Qed.

Lemma valid_inside s a : inside s a -> valid a -> valid s.
Proof.
  intros [L E] V. rewrite <- E in V. destruct V as (V0 & Vx & Vy). cbn in *. unfold valid.
  replace (2 ^ lv s) with (2 ^ (lv s - lv a) * 2 ^ lv a) by (rewrite <- Z.pow_add_r; f_equal; lia).
  assert (K : 0 < 2 ^ (lv s - lv a)) by lia. revert K Vx Vy.
  generalize (2 ^ (lv s - lv a)) (2 ^ lv a). intros. Z.div_mod_to_equations. nia.
Qed.

(** ** The same as boxes *)

Lemma same_span p u k w : 0 < k -> 0 < w ->
  (p / k = u <-> u * (w * k) <= p * w /\ p * w + w <= u * (w * k) + w * k) /\
  (p / k = u <-> p * w < u * (w * k) + w * k /\ u * (w * k) < p * w + w).
Proof.
  intros K P. assert (E : p / k = u <-> u * k <= p < u * k + k).
  { split; [intros <-; div_lia | intros; symmetry; apply (Z.div_unique _ _ _ (p - u * k)); lia]. }
  rewrite E. clear E. replace (u * (w * k)) with (u * k * w) by ring. generalize (u * k). nia.
Qed.

Section Boxes.
  Variables (D : Z) (s a : Square).
  Hypothesis L : lv a <= lv s <= D.

  Lemma spans :
    ((sx (up s (lv a)) = sx a <-> X D a <= X D s /\ X D s + W D s <= X D a + W D a) /\
     (sx (up s (lv a)) = sx a <-> share_x D s a)) /\
    ((sy (up s (lv a)) = sy a <-> Y D a <= Y D s /\ Y D s + W D s <= Y D a + W D a) /\
     (sy (up s (lv a)) = sy a <-> share_y D s a)).
  Proof.
    unfold share_x, share_y, X, Y. rewrite (larger_is_multiple D s a) by lia.
    split; apply same_span; try apply W_pos; lia.
  Qed.

  Lemma inside_box : inside s a <->
    (X D a <= X D s /\ X D s + W D s <= X D a + W D a) /\
    (Y D a <= Y D s /\ Y D s + W D s <= Y D a + W D a).
  Proof.
    destruct spans as [[<- _] [<- _]]. unfold inside. rewrite square_eq. cbn [up lv]. intuition lia.
  Qed.

  Lemma inside_shares : inside s a <-> share_x D s a /\ share_y D s a.
  Proof.
    destruct spans as [[_ <-] [_ <-]]. unfold inside. rewrite square_eq. cbn [up lv]. intuition lia.
  Qed.
End Boxes.

Lemma inside_overlap s a : lv a <= lv s -> overlap s a = true <-> inside s a.
Proof. intros. now rewrite (overlap_iff (lv s)), (inside_shares (lv s)) by lia. Qed.

Lemma aside_box D s dx dy : W D (aside s dx dy) = W D s /\
  X D (aside s dx dy) = X D s + dx * W D s /\ Y D (aside s dx dy) = Y D s + dy * W D s.
Proof. unfold X, Y, W; cbn. lia. Qed.

Lemma kid_box D p k : lv p < D -> W D p = 2 * W D (kid p k) /\
  X D (kid p k) = X D p + k mod 2 * W D (kid p k) /\ Y D (kid p k) = Y D p + k / 2 * W D (kid p k).
Proof.
  intros. unfold X, Y. rewrite (larger_is_multiple D (kid p k) p) by (cbn; lia).
  cbn [kid lv sx sy]. replace (lv p + 1 - lv p) with 1 by lia. lia.
Qed.

Definition side_step dx dy := Z.abs dx + Z.abs dy = 1.

(** A neighbor along an edge that is no smaller holds the whole place one step away. *)
Lemma beside_an_edge s t : lv t <= lv s -> share_edge s t = true ->
  exists dx dy, side_step dx dy /\ inside (aside s dx dy) t.
Proof.
  intros L E. set (D := lv s). apply (share_edge_iff D) in E; try lia.
  destruct (unit_box D s eq_refl) as (Ws & _). pose proof (W_pos D t L).
  assert (Step : forall dx dy, side_step dx dy -> covers D t (X D s + dx) (Y D s + dy) ->
                 exists dx dy, side_step dx dy /\ inside (aside s dx dy) t).
  { intros dx dy ? C. exists dx, dy. split; [easy |]. apply (inside_box D); [cbn; lia |].
    destruct (aside_box D s dx dy) as (-> & -> & ->). rewrite Ws. boxes. lia. }
  assert (covers D t (X D s + 1) (Y D s + 0) \/ covers D t (X D s + -1) (Y D s + 0) \/
          covers D t (X D s + 0) (Y D s + 1) \/ covers D t (X D s + 0) (Y D s + -1))
    as [C | [C | [C | C]]] by (clear Step; boxes; lia); now apply Step in C.
Qed.

(** ** The squares that are split *)

Lemma ancestors_are s : ancestors s = map (fun k => up s (lv s - k)) (range 1 (lv s + 1)).
Proof.
  apply map_ext_in. intros k ?%in_range. unfold up, div. rewrite pow_defined by lia.
  replace (lv s - (lv s - k)) with k by lia. destruct (Z.eqb_spec (2 ^ k) 0); [lia | easy].
Qed.

Lemma in_splits q p : In p (splits q) <-> exists s, In s q /\ inside s p /\ 0 <= lv p < lv s.
Proof.
  unfold splits. rewrite (in_distinct _ Square_eqb_eq), in_flat_map.
  split; intros (s & I & H); exists s; (split; [easy |]); revert H;
    rewrite map_id, ancestors_are, in_map_iff; setoid_rewrite in_range.
  - intros (k & <- & ?). split; [apply inside_up | cbn]; lia.
  - intros [[_ E] ?]. exists (lv s - lv p). replace (lv s - (lv s - lv p)) with (lv p); [| lia].
    split; [easy | lia].
Qed.

Lemma NoDup_splits q : NoDup (splits q).
Proof. apply NoDup_distinct, Square_eqb_eq. Qed.

Lemma split_above q p a : In p (splits q) -> inside p a -> 0 <= lv a -> In a (splits q).
Proof.
  rewrite !in_splits. intros (s & ? & ? & ?) I ?. exists s.
  split; [easy | split; [eauto using inside_trans | destruct I; lia]].
Qed.

Lemma split_valid q p : subset q -> In p (splits q) -> valid p.
Proof.
  intros S (s & I & [_ E] & ?)%in_splits. rewrite <- E. apply valid_up; [now apply S | lia].
Qed.

Lemma square_not_split q s : subset q -> In s q -> ~ In s (splits q).
Proof.
  intros S Is (t & It & I & L)%in_splits. apply inside_overlap, S in I; try easy; subst; lia.
Qed.

(** A node of the enclosing tree is the root, or a child of a split. *)
Definition is_node q s := valid s /\ (0 < lv s -> In (parent s) (splits q)).

Lemma square_is_node q s : subset q -> In s q -> is_node q s.
Proof.
  intros S I. split; [now apply S |]. intros. apply in_splits. exists s.
  split; [easy | split; [apply inside_parent | cbn; lia]].
Qed.

Lemma above_node q s a : is_node q s -> inside s a -> 0 <= lv a < lv s -> In a (splits q).
Proof.
  intros [_ P] I L. apply (split_above q (parent s)); [apply P | apply inside_below |]; easy || lia.
Qed.
