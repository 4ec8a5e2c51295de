(** Two squares touch, across periodic sides too, exactly when a corner of one lies on the rim
    of the other. *)

From Quadcolor Require Export Points.
Set Default Proof Using "All".

Section Spans.
  Variables first period low w low' w' : Z.
  Hypothesis (Own : is_span first period low w) (Other : is_span first period low' w').

  Definition ends_alike := exists i far, alike period (edge_at low w i) (edge_at low' w' far).

  Lemma spans_meet : ends_alike \/ (exists i, low' < edge_at low w i < low' + w') ->
    exists k, -1 <= k <= 1 /\ (shared_length low w (k * period) low' w' = 0 \/
                               k = 0 /\ low < low' + w' /\ low' < low + w).
  Proof.
    unfold is_span, spanned, shared_length in *. intros Meet.
    assert (low <= low' + w' /\ low' <= low + w \/ low + period = low' + w' \/
      low + w = low' + period) as [| [|]].
    { destruct Meet as [([] & [] & Alike) | ([] & Inside)]; unfold alike, edge_at in *; lia. }
    - exists 0. lia.
    - exists 1. lia.
    - exists (-1). lia.
  Qed.

  Lemma spans_just_meet k : -1 <= k <= 1 -> shared_length low w (k * period) low' w' = 0 ->
    ends_alike.
  Proof.
    unfold is_span, shared_length, ends_alike, alike in *. intros Step Meet.
    assert (low + k * period = low' + w' \/ low + w + k * period = low') as [|] by lia;
      [exists false, true | exists true, false]; cbn [edge_at];
      assert (k = -1 \/ k = 0 \/ k = 1) as [-> | [-> | ->]] by lia; lia.
  Qed.

  Lemma spans_share k : -1 <= k <= 1 -> 0 <= shared_length low w (k * period) low' w' ->
    ends_alike \/ (exists i, low' < edge_at low w i < low' + w') \/
    (exists i, low < edge_at low' w' i < low + w).
  Proof.
    intros Step [Share | Meet]%Z.le_lteq; [| left; now apply (spans_just_meet k)].
    unfold is_span, spanned, shared_length in *.
    assert (low = low' \/ low' < low < low' + w' \/ low < low' < low + w) as [| [|]]
      by (assert (k = -1 \/ k = 0 \/ k = 1) as [-> | [-> | ->]] by lia; lia).
    - left. exists false, false. now left.
    - right. left. now exists false.
    - right. right. now exists false.
  Qed.
End Spans.

Definition lies_on F p u :=
  (exists i j, same F p (corner F u i j)) \/ exists upright far, hangs F p u upright far.

Section Meeting.
  Variables (F : frame) (s t : Square).
  Hypothesis (Own : lies_in F s) (Other : lies_in F t).

  Lemma on_the_rim_touches i j : lies_on F (corner F s i j) t -> overlap s t = true \/
    across F true s t = true.
  Proof.
    destruct Own as ([[_ S] _] & OwnX & OwnY), Other as ([[_ U] _] & OtherX & OtherY). intros On.
    cbv [lies_on same hangs corner fst snd] in On.
    destruct (spans_meet _ _ _ _ _ _ OwnX OtherX) as (a & A & Wide).
    { unfold ends_alike. destruct On as [(k & l & Alike & _) | ([] & far & Alike & Inside)];
        eauto. }
    destruct (spans_meet _ _ _ _ _ _ OwnY OtherY) as (b & B & High).
    { unfold ends_alike. destruct On as [(k & l & _ & Alike) | ([] & far & Alike & Inside)];
        eauto. }
    destruct (overlap s t) eqn:Overlap; [now left | right]. apply across_iff; try easy.
    split; [intros ->; now rewrite overlap_refl in Overlap |]. exists a, b. parts.
    split; [| now left].
    apply not_true_iff_false in Overlap. rewrite (overlap_iff (deep F)) in Overlap by easy.
    pose proof (W_pos _ s S). pose proof (W_pos _ t U). unfold width, height. boxes.
    destruct Wide as [-> | [-> ?]], High as [-> | [-> ?]]; unfold shared_length; lia.
  Qed.

  Lemma touch_on_the_rim : across F true s t = true ->
    (exists i j, lies_on F (corner F s i j) t) \/ exists i j, lies_on F (corner F t i j) s.
  Proof.
    destruct Own as ([[_ S] _] & OwnX & OwnY), Other as ([[_ U] _] & OtherX & OtherY).
    intros (_ & a & b & A & B & Touch & _)%across_iff; try easy.
    assert (Turn : forall period x y, alike period x y -> alike period y x) by (unfold alike; lia).
    assert (width F s a t = 0 /\ 0 <= height F s b t \/ height F s b t = 0 /\ 0 <= width F s a t)
      as [[Meet Share] | [Meet Share]] by lia.
    - apply (spans_just_meet _ _ _ _ _ _ OwnX OtherX a A) in Meet as (i & far & Alike).
      apply (spans_share _ _ _ _ _ _ OwnY OtherY b B) in Share as [(j & last & ?) |
        [[j ?] | [j ?]]].
      + left. exists i, j. left. now exists far, last.
      + left. exists i, j. right. now exists true, far.
      + right. exists far, j. right. exists true, i. split; [now apply Turn | easy].
    - apply (spans_just_meet _ _ _ _ _ _ OwnY OtherY b B) in Meet as (j & far & Alike).
      apply (spans_share _ _ _ _ _ _ OwnX OtherX a A) in Share as [(i & last & ?) |
        [[i ?] | [i ?]]].
      + left. exists i, j. left. now exists last, far.
      + left. exists i, j. right. now exists false, far.
      + right. exists i, far. right. exists false, j. split; [now apply Turn | easy].
  Qed.
End Meeting.
