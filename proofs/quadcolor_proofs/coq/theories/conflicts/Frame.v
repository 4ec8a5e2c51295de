(** The rectangle around the squares, measured at their deepest level, and what [wrapped] says. *)

From Quadcolor Require Export Rows Within periodic.
From Quadcolor Require Entries.
Set Default Proof Using "All".

(** A period of 0 means that the axis does not wrap. *)
Record frame := { deep : Z; first_x : Z; period_x : Z; first_y : Z; period_y : Z }.
Definition domain_of F := make_Domain (deep F) (period_x F) (period_y F).

Definition spanned first period v := first <= v <= 2 ^ 60 /\ (period = 0 \/ v <= first + period).
Definition is_span first period low w :=
  (0 <= first /\ 0 <= period <= 2 ^ 60) /\ 0 < w /\ spanned first period low /\
  spanned first period (low + w).

Definition lies_in F s := (0 <= lv s <= deep F /\ deep F <= 60) /\
  is_span (first_x F) (period_x F) (X (deep F) s) (W (deep F) s) /\
  is_span (first_y F) (period_y F) (Y (deep F) s) (W (deep F) s).

Definition first_of D (f : Square -> Z) q := smallest (map (fun s => f s * W D s) q) 0.
Definition end_of D (f : Square -> Z) q := largest (map (fun s => f s * W D s + W D s) q) 1.
Definition period_of D f q (wraps : bool) := if wraps then end_of D f q - first_of D f q else 0.
Definition frame_of q wrap_x wrap_y := let D := depth q in
  Build_frame D (first_of D sx q) (period_of D sx q wrap_x) (first_of D sy q)
  (period_of D sy q wrap_y).

Lemma domain_is q wrap_x wrap_y : domain q wrap_x wrap_y = domain_of (frame_of q wrap_x wrap_y).
Proof.
  unfold domain. rewrite (map_ext_in _ _ q (fun s I => box_at _ s (down_to_depth q s I))).
  now rewrite !map_map.
Qed.

Lemma frame_permuted a b wrap_x wrap_y : Permutation a b ->
  frame_of a wrap_x wrap_y = frame_of b wrap_x wrap_y.
Proof.
  intros Same. pose proof (fun f d => extremes_permuted _ _ d (Permutation_map (B := Z) f Same))
    as Extremes.
  unfold frame_of, period_of, first_of, end_of, depth.
  now rewrite !(fun f d => proj1 (Extremes f d)), !(fun f d => proj2 (Extremes f d)).
Qed.

(** [f] is the column or the row of a square, and every square lies in the root. *)
Definition is_axis D (f : Square -> Z) q := forall s, In s q ->
  0 <= lv s <= D /\ 0 < W D s /\ 0 <= f s * W D s /\ f s * W D s + W D s <= 2 ^ D <= 2 ^ 60.

Lemma depth_range q : in_limits q -> 0 <= depth q <= 60.
Proof.
  intros Limits. destruct q as [| a l]; [easy |].
  destruct (largest_spec (map lv (a :: l)) 0)
    as [(s & Deepest & (i & I & <-)%in_rows)%in_map_iff _]; [easy |].
  change (0 <= largest (map lv (a :: l)) 0 <= 60). rewrite <- Deepest. now apply Limits.
Qed.

Lemma both_axes q : in_limits q -> is_axis (depth q) sx q /\ is_axis (depth q) sy q.
Proof.
  intros Limits. pose proof (depth_range q Limits).
  split; intros s Member; pose proof (down_to_depth q s Member); apply in_rows in
    Member as (i & I & <-);
    pose proof (row_level q Limits i I);
    pose proof (box_small (depth q) _ (row_valid q Limits i I));
    unfold X, Y in *; lia.
Qed.

Lemma extent_bounds D f q s : is_axis D f q -> In s q ->
  0 <= first_of D f q <= f s * W D s /\ f s * W D s + W D s <= end_of D f q <= 2 ^ 60.
Proof.
  intros Axis Member. unfold first_of, end_of.
  destruct (smallest_spec (map (fun s => f s * W D s) q) 0)
    as [(a & Low & ?%Axis)%in_map_iff Least]; [now destruct q |].
  destruct (largest_spec (map (fun s => f s * W D s + W D s) q) 1)
    as [(b & High & ?%Axis)%in_map_iff Most];
    [now destruct q |].
  specialize (Least _ (in_map _ q s Member)). specialize (Most _ (in_map _ q s Member)).
  cbv beta in *. lia.
Qed.

Lemma all_lie_in q wrap_x wrap_y s : in_limits q -> In s q -> lies_in (frame_of q wrap_x wrap_y) s.
Proof.
  intros Limits Member. destruct (both_axes q Limits) as [Across Down].
  pose proof (depth_range q Limits).
  pose proof (extent_bounds _ _ _ s Across Member). pose proof (extent_bounds _ _ _ s Down Member).
  specialize (Across s Member). unfold lies_in, is_span, spanned, X, Y.
  cbn [frame_of deep first_x first_y period_x period_y]. unfold period_of.
  destruct wrap_x, wrap_y; lia.
Qed.

(** ** Contact across periodic sides *)

Definition shared_length low w shift low' w' :=
  Z.min (low + w + shift) (low' + w') - Z.max (low + shift) low'.
Definition width F a i b :=
  shared_length (X (deep F) a) (W (deep F) a) (i * period_x F) (X (deep F) b) (W (deep F) b).
Definition height F a j b :=
  shared_length (Y (deep F) a) (W (deep F) a) (j * period_y F) (Y (deep F) b) (W (deep F) b).

(** Moved by [i] and [j] periods, [a] is in contact with [b]. *)
Definition in_contact F (corners : bool) a i j b :=
  Z.min (width F a i b) (height F a j b) = 0 /\ (corners = true \/
  0 < Z.max (width F a i b) (height F a j b)).
Definition across F corners := wrapped (Entries.contact corners) (domain_of F).

Lemma in_shifts period d : In d (shifts period) <-> exists i, -1 <= i <= 1 /\ d = - (i * period).
Proof.
  unfold shifts. split.
  - destruct (period =? 0); cbn; [intros [<- | []]; now exists 0 |].
    intros [<- | [<- | [<- | []]]]; [exists 1 | exists 0 | exists (-1)]; lia.
  - intros (i & Step & ->). assert (i = -1 \/ i = 0 \/ i = 1) as [-> | [-> | ->]] by lia;
      destruct (Z.eqb_spec period 0); cbn [In app]; lia.
Qed.

Lemma in_copies F s b : lv s <= deep F -> In b (copies s (domain_of F)) <-> exists i j,
  -1 <= i <= 1 /\ -1 <= j <= 1 /\
  b = boxes.make_Box (X (deep F) s - i * period_x F) (Y (deep F) s - j * period_y F) (W (deep F) s).
Proof.
  intros Level. unfold copies. cbn [domain_of Domain_depth Domain_width Domain_height].
  rewrite box_at by easy.
  rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_shifts. split.
  - intros (? & (i & ? & ->) & ? & <- & j & ? & ->). now exists i, j.
  - intros (i & j & ? & ? & ->). exists (- (i * period_x F)). split; [eauto |].
    exists (- (j * period_y F)). eauto.
Qed.

Lemma across_iff F corners a b : lv a <= deep F -> lv b <= deep F -> across F corners a b = true <->
  a <> b /\ exists i j, -1 <= i <= 1 /\ -1 <= j <= 1 /\ in_contact F corners a i j b.
Proof.
  intros A B. unfold across, wrapped. cbn [domain_of Domain_depth].
  rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, Square_eqb_eq, any_true, box_at
    by easy.
  setoid_rewrite (in_copies F b _ B).
  assert (Contact : forall i j, in_contact F corners a i j b <-> Entries.contact corners
            (boxes.make_Box (X (deep F) a) (Y (deep F) a) (W (deep F) a))
            (boxes.make_Box (X (deep F) b - i * period_x F) (Y (deep F) b - j * period_y F)
            (W (deep F) b)) = true).
  { intros i j. unfold in_contact.
    destruct corners; cbn [Entries.contact]; unfold boxes.share_edge, boxes.touch;
      replace (boxes.shared_width _ _) with (width F a i b) by (unfold boxes.shared_width, width,
      shared_length; cbn; lia);
      replace (boxes.shared_height _ _) with (height F a j b) by (unfold boxes.shared_height,
      height, shared_length; cbn; lia);
      lia. }
  setoid_rewrite Contact. clear Contact. split; intros [Differ Some]; (split; [easy |]).
  - destruct Some as (? & (i & j & ? & ? & ->) & ?). eauto.
  - destruct Some as (i & j & ? & ? & ?). eauto 8.
Qed.

Lemma across_symmetric F corners a b : lv a <= deep F -> lv b <= deep F ->
  across F corners a b = true -> across F corners b a = true.
Proof.
  intros A B. rewrite !across_iff by easy. intros (Differ & i & j & I & J & Contact).
  split; [auto |].
  exists (- i), (- j). unfold in_contact.
  replace (width F b (- i) a) with (width F a i b) by (unfold width, shared_length; lia).
  replace (height F b (- j) a) with (height F a j b) by (unfold height, shared_length; lia).
  now do 2 (split; [lia |]).
Qed.

Lemma across_no_loop F corners a : across F corners a a = false.
Proof. unfold across, wrapped. now rewrite (proj2 (Square_eqb_eq a a)). Qed.

Lemma across_corners F corners a b : lv a <= deep F -> lv b <= deep F ->
  across F corners a b = true -> across F true a b = true.
Proof.
  intros A B. rewrite !across_iff by easy. intros (Differ & i & j & I & J & Touch & _).
  unfold in_contact. eauto 10.
Qed.

(** With no move it is the contact of the paper. *)
Lemma unmoved F corners a i j b : lv a <= deep F -> lv b <= deep F -> i * period_x F = 0 ->
  j * period_y F = 0 ->
  in_contact F corners a i j b <-> Kernels.adjacency corners a b = true.
Proof.
  intros A B Across Down. pose proof (W_pos _ a A). pose proof (W_pos _ b B).
  unfold in_contact, width, height, shared_length. rewrite Across, Down.
  destruct corners; cbn [Kernels.adjacency]; rewrite ?(touch_iff (deep F)),
    ?(share_edge_iff (deep F)) by easy;
    boxes; lia.
Qed.

Lemma across_has_inside F corners a b : lv a <= deep F -> lv b <= deep F ->
  Kernels.adjacency corners a b = true -> across F corners a b = true.
Proof.
  intros A B Adjacent. apply across_iff; try easy. split.
  - intros ->. destruct corners; [now apply touch_is_adjacency in Adjacent |
      now apply share_edge_is_adjacency in Adjacent].
  - exists 0, 0. parts. now apply unmoved.
Qed.

Lemma across_no_seams F corners a b : lv a <= deep F -> lv b <= deep F -> period_x F = 0 ->
  period_y F = 0 ->
  across F corners a b = Kernels.adjacency corners a b.
Proof.
  intros A B Across Down. apply eq_true_iff_eq. split; [| now apply across_has_inside].
  intros (_ & i & j & _ & _ & Contact)%across_iff; try easy. apply unmoved in Contact; easy || lia.
Qed.
