(** The cell just outside a square. A square that is no smaller is its neighbor, across periodic
    sides too, exactly when it holds that cell for one of the steps. *)

From Quadcolor Require Export Points.
Set Default Proof Using "All".

Definition beyond first period low w step :=
  if step =? 0 then low else cell_beside first period (edge_at low w (0 <? step)) (step <? 0).

Definition outside F s dx dy := let D := deep F in
  make_Square D (beyond (first_x F) (period_x F) (X D s) (W D s) dx) (beyond (first_y F)
  (period_y F) (Y D s) (W D s) dy).

Definition is_allowed_step (corners : bool) dx dy := -1 <= dx <= 1 /\ -1 <= dy <= 1 /\
  (corners = true \/ dx = 0 \/ dy = 0).

Lemma cell_inside D c t : lv c = D -> lv t <= D -> inside c t <-> covers D t (sx c) (sy c).
Proof.
  intros Cell Level. rewrite (inside_box D) by lia. destruct (unit_box D c Cell) as (-> & -> & ->).
  boxes. lia.
Qed.

Section Spans.
  Variables first period low w low' w' : Z.
  Hypothesis (Own : is_span first period low w) (Other : is_span first period low' w').

  Lemma holds_beyond step : low' <= beyond first period low w step < low' + w' ->
    exists k, -1 <= k <= 1 /\
    (step <> 0 /\ shared_length low w (k * period) low' w' = 0 \/ k = 0 /\ low < low' + w' /\
    low' < low + w).
  Proof.
    unfold beyond, cell_beside, edge_at, shared_length, is_span, spanned in *. intros Holds.
    assert (low < low' + w' /\ low' < low + w \/ step <> 0 /\ (low = low' + w' \/ low + w = low' \/
            low + period = low' + w' \/ low + w = low' + period)) as [| (? & [| [| [|]]])]
      by (destruct (Z.ltb_spec 0 step), (Z.ltb_spec step 0); cells; lia);
      [exists 0 | exists 0 | exists 0 | exists 1 | exists (-1)]; lia.
  Qed.

  Lemma beyond_holds k : -1 <= k <= 1 -> low' <= low \/ low + w <= low' ->
    0 <= shared_length low w (k * period) low' w' ->
    exists step, -1 <= step <= 1 /\ (0 < shared_length low w (k * period) low' w' -> step = 0) /\
                 low' <= beyond first period low w step < low' + w'.
  Proof.
    unfold shared_length. intros Move Grid Meet.
    assert (Sides : 0 < w /\ 0 < w' /\ 0 <= period /\ first <= low /\ first <= low')
      by (unfold is_span, spanned in *; lia).
    assert (Ends : period = 0 \/ low + w <= first + period /\ low' + w' <= first + period)
      by (unfold is_span, spanned in *; lia).
    clear Own Other.
    assert (low' <= low < low' + w' \/ low + k * period = low' + w' \/ low + w + k * period = low')
      as [| [|]]
      by (assert (k = -1 \/ k = 0 \/ k = 1) as [-> | [-> | ->]] by lia; lia); clear Grid Meet;
      [exists 0 | exists (-1) | exists 1]; cbv [beyond cell_beside edge_at];
      cbn [Z.eqb Z.ltb Z.compare];
      (split; [easy | split; [lia |]]); [easy | ..];
      assert (k = -1 \/ k = 0 \/ k = 1) as [-> | [-> | ->]] by lia; cells; lia.
  Qed.
End Spans.

Section Beyond.
  Variables (F : frame) (corners : bool) (s t : Square).
  Hypothesis (Own : lies_in F s) (Other : lies_in F t).

  Lemma holder_is_neighbor dx dy : is_allowed_step corners dx dy -> inside (outside F s dx dy) t ->
    overlap s t = true \/ across F corners s t = true.
  Proof.
    destruct Own as ([[_ S] _] & OwnX & OwnY), Other as ([[_ U] _] & OtherX & OtherY).
    intros (_ & _ & Allowed) [HoldsX HoldsY]%(cell_inside (deep F)); try easy.
    destruct (holds_beyond _ _ _ _ _ _ OwnX OtherX dx HoldsX) as (a & A & Wide).
    destruct (holds_beyond _ _ _ _ _ _ OwnY OtherY dy HoldsY) as (b & B & High).
    destruct (overlap s t) eqn:Overlap; [now left | right]. apply across_iff; try easy.
    split; [intros ->; now rewrite overlap_refl in Overlap |]. exists a, b. parts.
    apply not_true_iff_false in Overlap. rewrite (overlap_iff (deep F)) in Overlap by easy.
    pose proof (W_pos _ s S). pose proof (W_pos _ t U). unfold in_contact, width, height. boxes.
    clear HoldsX HoldsY.
    destruct Wide as [[? ->] | [-> ?]], High as [[? ->] | [-> ?]]; unfold shared_length; lia.
  Qed.

  Lemma neighbor_is_holder : lv t <= lv s -> across F corners s t = true ->
    exists dx dy, is_allowed_step corners dx dy /\ inside (outside F s dx dy) t.
  Proof.
    destruct Own as ([[_ S] _] & OwnX & OwnY), Other as ([[_ U] _] & OtherX & OtherY).
    intros [[GridX _] [GridY _]]%(aligned (deep F) s t S) (_ & a & b & A & B & Touch &
      Kind)%across_iff; try easy.
    pose proof (W_pos _ s S) as Side. unfold on_grid in GridX, GridY.
    destruct (beyond_holds _ _ _ _ _ _ OwnX OtherX a A) as (dx & Dx & Wide & HoldsX);
      [lia | fold (width F s a t); lia |].
    destruct (beyond_holds _ _ _ _ _ _ OwnY OtherY b B) as (dy & Dy & High & HoldsY);
      [lia | fold (height F s b t); lia |].
    exists dx, dy. fold (width F s a t) in Wide. fold (height F s b t) in High.
    split; [unfold is_allowed_step; lia | now apply (cell_inside (deep F))].
  Qed.
End Beyond.

Lemma inside_lies_in F s c : lies_in F c -> inside s c -> lv s <= deep F -> lies_in F s.
Proof.
  intros (Level & Across & Down) Inside Depth. pose proof (proj1 Inside).
  pose proof (W_pos _ s Depth).
  apply (inside_box (deep F)) in Inside; [| lia]. unfold lies_in, is_span, spanned in *. lia.
Qed.

(** Contact with a square passes to one of its children. *)
Lemma neighbor_of_a_kid F corners p t : lv p < lv t < deep F -> across F corners p t = true ->
  exists k, 0 <= k < 4 /\ across F corners p (kid t k) = true.
Proof.
  intros Levels (_ & i & j & I & J & Touch & Kind)%across_iff; try lia.
  pose proof (W_pos (deep F) p ltac:(lia)) as Side.
  assert (Half : forall low w shift low' h, 0 < w -> 0 < h ->
    0 <= shared_length low w shift low' (2 * h) -> exists c, 0 <= c <= 1 /\
            0 <= shared_length low w shift (low' + c * h) h /\
            (shared_length low w shift (low' + c * h) h = 0 <->
            shared_length low w shift low' (2 * h) = 0)).
  { clear. unfold shared_length. intros low w shift low' h ? ? ?.
    destruct (Z.lt_ge_cases (low + shift) (low' + h)); [exists 0 | exists 1]; lia. }
  pose proof (W_pos (deep F) (kid t 0) ltac:(cbn; lia)) as Small.
  unfold width, height in Touch, Kind.
  rewrite (proj1 (kid_box (deep F) t 0 (proj2 Levels))) in Touch, Kind.
  edestruct (Half (X (deep F) p) _ (i * period_x F) (X (deep F) t) _ Side Small) as (c & C & Wide);
    [lia |].
  edestruct (Half (Y (deep F) p) _ (j * period_y F) (Y (deep F) t) _ Side Small) as (r & R & High);
    [lia |].
  exists (2 * r + c). split; [lia |]. apply across_iff; [lia | cbn [kid lv]; lia |].
  split; [intros ->; cbn [kid lv] in Levels; lia |]. exists i, j. parts.
  unfold in_contact, width, height.
  destruct (kid_box (deep F) t (2 * r + c) (proj2 Levels)) as (_ & -> & ->).
  change (W _ (kid t _)) with (W (deep F) (kid t 0)).
  replace ((2 * r + c) mod 2) with c by div_lia. replace ((2 * r + c) / 2) with r by div_lia.
  clear Half. lia.
Qed.
