(** A refinement has the same rectangle around it, though it may be measured in smaller squares.
    So squares that are in contact across the sides of one are so across the sides of the other. *)

From Quadcolor Require Export Refining Beyond.
Set Default Proof Using "All".

Lemma extent_is D f q : q <> [] ->
  (forall s, In s q -> first_of D f q <= f s * W D s /\ f s * W D s + W D s <= end_of D f q) /\
  (exists s, In s q /\ first_of D f q = f s * W D s) /\
  exists s, In s q /\ end_of D f q = f s * W D s + W D s.
Proof.
  intros Some. unfold first_of, end_of.
  destruct (smallest_spec (map (fun s => f s * W D s) q) 0) as [(a & Low & ?)%in_map_iff Least]; [now destruct q |].
  destruct (largest_spec (map (fun s => f s * W D s + W D s) q) 1) as [(b & High & ?)%in_map_iff Most]; [now destruct q |].
  parts; eauto. intros s Member. split; [apply Least | apply Most]; apply in_map_iff; eauto.
Qed.

Section Rescaling.
  Context {fine coarse} (Refines : refines fine coarse) (Some : coarse <> []).
  Notation D := (depth coarse).
  Notation E := (depth fine).
  Notation k := (2 ^ (E - D)).

  Lemma deeper : D <= E.
  Proof.
    destruct (largest_spec (map lv coarse) 0) as [(c & Deepest & ?%(no_shallower Refines))%in_map_iff _];
      [now destruct coarse |].
    change (largest (map lv coarse) 0 <= E). lia.
  Qed.

  Lemma side_scales s : lv s <= D -> W E s = k * W D s.
  Proof. intros. pose proof deeper. apply W_split. lia. Qed.

  Lemma fine_has_some : fine <> [].
  Proof. destruct coarse as [| c l]; [easy |]. destruct (has_a_part Refines c) as (s & ? & _); [now left | now intros ->]. Qed.

  (** Each coarse square has a fine one at either end. *)
  Lemma at_an_end f (far : bool) c : f = sx \/ f = sy -> In c coarse -> exists s, In s fine /\
    edge_at (f s * W E s) (W E s) far = edge_at (f c * W E c) (W E c) far.
  Proof.
    intros Axis Member.
    apply (down_to_a_square Refines _ c Member) with (p := c); [| now apply Refines | apply inside_refl | easy].
    intros p Level <-. exists (if far then 3 else 0). split; [destruct far; lia |].
    destruct (kid_box E p (if far then 3 else 0) Level) as (Side & Across & Down). unfold X, Y in *.
    destruct far, Axis as [-> | ->]; cbn [edge_at]; rewrite ?Across, ?Down;
      [change (3 mod 2) with 1 | change (3 / 2) with 1 | change (0 mod 2) with 0 | change (0 / 2) with 0]; lia.
  Qed.

  Lemma extent_scales f : f = sx \/ f = sy ->
    first_of E f fine = k * first_of D f coarse /\ end_of E f fine = k * end_of D f coarse.
  Proof.
    intros Axis. pose proof deeper. assert (Positive : 0 < k) by lia.
    destruct (extent_is D f coarse Some) as (Around & (a & A & First) & (b & B & End)).
    destruct (extent_is E f fine fine_has_some) as (Within & (u & U & Low) & (v & V & High)).
    assert (Inner : forall s, In s fine ->
      k * first_of D f coarse <= f s * W E s /\ f s * W E s + W E s <= k * end_of D f coarse).
    { intros s Member. destruct (adds_nothing _ _ Refines s Member) as (c & C & Inside).
      pose proof (proj1 Inside). apply down_to_depth in Member. apply (inside_box E) in Inside; [| lia].
      destruct (Around c C) as [Left%(Z.mul_le_mono_pos_l _ _ k Positive) Right%(Z.mul_le_mono_pos_l _ _ k Positive)].
      unfold X, Y in Inside. rewrite (side_scales c) in Inside by now apply down_to_depth.
      destruct Axis as [-> | ->]; lia. }
    destruct (at_an_end f false a Axis A) as (s & ?%Within & AtFirst), (at_an_end f true b Axis B) as (t & ?%Within & AtEnd).
    cbn [edge_at] in *. rewrite (side_scales a) in AtFirst by now apply down_to_depth.
    rewrite (side_scales b) in AtEnd by now apply down_to_depth.
    apply Inner in U, V. rewrite First, End in *. lia.
  Qed.

  Variables (wrap_x wrap_y corners : bool).
  Notation F := (frame_of coarse wrap_x wrap_y).
  Notation G := (frame_of fine wrap_x wrap_y).

  Lemma length_scales f wraps a i b : f = sx \/ f = sy -> lv a <= D -> lv b <= D ->
    shared_length (f a * W E a) (W E a) (i * period_of E f fine wraps) (f b * W E b) (W E b) =
    k * shared_length (f a * W D a) (W D a) (i * period_of D f coarse wraps) (f b * W D b) (W D b).
  Proof.
    intros Axis A B. pose proof deeper. unfold shared_length, period_of. destruct (extent_scales f Axis) as [-> ->].
    rewrite (side_scales a), (side_scales b), (Z.mul_sub_distr_l k (Z.min _ _)),
      <- Z.mul_min_distr_nonneg_l, <- Z.mul_max_distr_nonneg_l by lia.
    destruct wraps; do 2 f_equal; ring.
  Qed.

  Lemma contact_stays a b : lv a <= D -> lv b <= D ->
    across F corners a b = true -> across G corners a b = true.
  Proof.
    intros A B. pose proof deeper. rewrite !across_iff by (cbn [frame_of deep]; lia).
    intros (Differ & i & j & I & J & Contact). split; [easy |]. exists i, j. parts. revert Contact.
    unfold in_contact, width, height, X, Y. cbn [frame_of deep period_x period_y].
    rewrite !length_scales by auto. assert (Positive : 0 < k) by lia. revert Positive.
    generalize k. intros scale Positive. rewrite Z.mul_min_distr_nonneg_l, Z.mul_max_distr_nonneg_l by lia.
    generalize (Z.min (shared_length (sx a * W D a) (W D a) (i * period_of D sx coarse wrap_x) (sx b * W D b) (W D b))
                      (shared_length (sy a * W D a) (W D a) (j * period_of D sy coarse wrap_y) (sy b * W D b) (W D b))).
    intros least [-> [| ?]]; split; auto using Z.mul_0_r, Z.mul_pos_pos.
  Qed.

  (** A fine square that holds [p] is in contact with each other one that [p] is in contact with. *)
  Lemma contact_grows p s t : In s fine -> In t fine -> s <> t -> inside p s -> lv p <= E ->
    across G corners p t = true -> across G corners s t = true.
  Proof.
    intros S U Differ Inside Level. pose proof (down_to_depth _ _ S) as Own. pose proof (down_to_depth _ _ U) as Other.
    rewrite !across_iff by easy. intros (_ & i & j & I & J & Contact). split; [easy |]. exists i, j. parts.
    pose proof (proj1 Inside). apply (inside_box E) in Inside; [| lia].
    assert (Apart : ~ (share_x E s t /\ share_y E s t)) by (intros ?%overlap_iff%Refines; easy).
    assert (Axis : forall f wraps m, -1 <= m <= 1 ->
      0 < shared_length (f s * W E s) (W E s) (m * period_of E f fine wraps) (f t * W E t) (W E t) ->
      f s * W E s < f t * W E t + W E t /\ f t * W E t < f s * W E s + W E s).
    { intros f wraps m Move. destruct (extent_is E f fine fine_has_some) as [Within _].
      pose proof (Within s S) as A. pose proof (Within t U) as B. clear - Move A B. unfold shared_length, period_of.
      assert (m = -1 \/ m = 0 \/ m = 1) as [-> | [-> | ->]] by lia; destruct wraps; lia. }
    assert (Wide : width G p i t <= width G s i t /\ height G p j t <= height G s j t).
    { clear - Inside. unfold width, height, shared_length. cbn [frame_of deep]. lia. }
    pose proof (Axis sx wrap_x i I : 0 < width G s i t -> share_x E s t).
    pose proof (Axis sy wrap_y j J : 0 < height G s j t -> share_y E s t).
    assert (Meet : ~ (0 < width G s i t /\ 0 < height G s j t)) by tauto.
    clear - Contact Wide Meet. unfold in_contact in *. lia.
  Qed.
End Rescaling.
