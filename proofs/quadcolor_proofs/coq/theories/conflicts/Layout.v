(** [layout_of] gives the frame, and where each square starts and ends in it. *)

From Quadcolor Require Export Frame FlatTree Stacks.
From Quadcolor Require Import ZRows.
From Quadcolor Require domain.
Set Default Proof Using "All".

Section Axis.
  Context {q} (C : columns q) (D : Z) (f : Square -> Z) (position : sequence).
  Hypothesis (Depth : 0 <= D <= 60) (Axis : is_axis D f q) (Position : is_column position f q).
  Notation low s := (f (row q s) * W D (row q s)).
  Notation high s := (f (row q s) * W D (row q s) + W D (row q s)).

  (** The two values bound the first [i] squares, and are no tighter than those of them all. *)
  Definition bounding i '(first, end_) := first_of D f q <= first /\ end_ <= end_of D f q /\
    forall s, 0 <= s < i -> first <= low s /\ high s <= end_.

  Lemma bounding_all first end_ : bounding (len q) (first, end_) -> q <> [] ->
    first = first_of D f q /\ end_ = end_of D f q.
  Proof.
    intros (First & End & Each) Some. unfold first_of, end_of in *.
    destruct (smallest_spec (map (fun s => f s * W D s) q) 0)
      as [(? & Low & (a & ?%Each & <-)%in_rows)%in_map_iff _]; [now destruct q |].
    destruct (largest_spec (map (fun s => f s * W D s + W D s) q) 1)
      as [(? & High & (b & ?%Each & <-)%in_rows)%in_map_iff _]; [now destruct q | lia].
  Qed.

  Lemma extent_range : 0 <= first_of D f q < end_of D f q /\ end_of D f q <= 2 ^ 60.
  Proof.
    destruct q as [| s l]; [easy |]. pose proof (extent_bounds _ _ _ s Axis (or_introl eq_refl)).
    specialize (Axis s (or_introl eq_refl)). lia.
  Qed.

  Lemma extent_ends wraps : ends (domain.extent (levels_of C) position D wraps) (len q)
    (fun whole => whole = make_Extent (first_of D f q) (end_of D f q - 1) wraps).
  Proof.
    pose proof (len_nonneg q). pose proof extent_range. unfold domain.extent. start.
    { loop 0 (fun _ state => state = (0, 1)); [easy | lia |]. intros ? t Time ->. run.
      destruct q; [now split; [lia |] | rewrite len_cons in *; pose proof (len_nonneg l); lia]. }
    pose proof (row_in q 0 ltac:(lia)) as Member. pose proof (extent_bounds _ _ _ _ Axis Member).
    pose proof (Axis _ Member). loop 1 bounding; [unfold bounding; parts | |].
    - intros i [first end_] I%(fun I => conj I (row_in q i I)) (First & End & Each).
      destruct I as [I Own].
      pose proof (extent_bounds _ _ _ _ Axis Own). specialize (Axis _ Own). unfold bounding, W in *.
      run. parts.
      intros s S. specialize (Each s). destruct (Z.eq_dec s i) as [-> |]; lia.
    - intros [first end_] t Time [-> ->]%bounding_all; [| now destruct q]. run. now parts.
  Qed.

  Lemma spans_ends wraps : ends (domain.spans (levels_of C) position D wraps) (4 * len q)
    (fun axis => exists lows highs,
    is_column lows (fun s => f s * W D s) q /\ is_column highs (fun s => f s * W D s + W D s) q /\
    axis = make_Spans lows highs (first_of D f q) (period_of D f q wraps)).
  Proof.
    pose proof (len_nonneg q). pose proof extent_range. unfold domain.spans. start.
    call extent_ends as whole ->. make lows0. make highs0.
    loop 1 (fun i '(lows, highs) => wide lows (len q) i /\ wide highs (len q) i /\
              forall s, 0 <= s < i -> cell lows s = low s /\ cell highs s = high s); [parts | |].
    - intros i [lows highs] I (Lows & Highs & Before). specialize (Axis _ (row_in q i I)).
      unfold W in *. run.
      parts. intros s S. cells; [subst s | apply Before]; lia.
    - intros [lows highs] t Time (Lows & Highs & All). unfold period_of.
      run; (split; [lia |]); exists lows, highs; unfold is_column; rewrite ?Z.sub_add; parts;
        try easy; apply All.
  Qed.
End Axis.

Record layout F q := {
  x_lows : sequence; x_highs : sequence; y_lows : sequence; y_highs : sequence;
  x_lows_are : is_column x_lows (X (deep F)) q;
  x_highs_are : is_column x_highs (fun s => X (deep F) s + W (deep F) s) q;
  y_lows_are : is_column y_lows (Y (deep F)) q;
  y_highs_are : is_column y_highs (fun s => Y (deep F) s + W (deep F) s) q }.

Notation x_spans F q L := (make_Spans (x_lows F q L) (x_highs F q L) (first_x F) (period_x F)).
Notation y_spans F q L := (make_Spans (y_lows F q L) (y_highs F q L) (first_y F) (period_y F)).
Notation layout_with F q L := (make_Layout (deep F) (x_spans F q L) (y_spans F q L)).

(** Bring the four columns of a layout into view. *)
Ltac with_layout L :=
  pose proof (x_lows_are _ _ L); pose proof (x_highs_are _ _ L);
  pose proof (y_lows_are _ _ L); pose proof (y_highs_are _ _ L).

Lemma layout_of_ends {q} (T : flat_tree q) wrap_x wrap_y F : frame_of q wrap_x wrap_y = F ->
  ends (domain.layout_of (tree_of q T) wrap_x wrap_y) (9 * len q) (fun on =>
  exists L, on = layout_with F q L).
Proof.
  intros <-. pose proof (tree_limits T) as Limits. destruct (both_axes q Limits) as [Across Down].
  unfold domain.layout_of. start. call deepest_level_ends as D [-> Depth].
  call (spans_ends _ _ sx _ Depth Across (xs_are _)) as x (x_low & x_high & XLow & XHigh & ->).
  call (spans_ends _ _ sy _ Depth Down (ys_are _)) as y (y_low & y_high & YLow & YHigh & ->).
  split; [lia |]. now exists (Build_layout (frame_of q wrap_x wrap_y) q _ _ _ _ XLow XHigh YLow
    YHigh).
Qed.
