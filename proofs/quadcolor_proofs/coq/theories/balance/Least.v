(** A refinement in which every split is forced is refined by every balanced one.

    Go from the deepest split up. A forced split has a neighbor that is over a level smaller. The
    parent of that neighbor is deeper, so the other mesh has split it too. Had the other mesh kept
    the square whole, it would then be out of balance. *)

From Quadcolor Require Export Rescaling.
Set Default Proof Using "All".

Section Least.
  Variables (q ours other : list Square) (wrap_x wrap_y corners : bool).
  Notation F := (frame_of q wrap_x wrap_y).
  Notation G := (frame_of other wrap_x wrap_y).
  Hypothesis (Ours : refines ours q) (Shallow : down_to (depth q) ours).
  Hypothesis Forced : splits_only_as_forced ours q (across F corners) = true.
  Hypothesis Other : refines other q.
  Hypothesis Balanced : periodic.is_balanced other (Entries.contact corners) wrap_x wrap_y = true.

  Lemma why_split p : In p (splits ours) -> ~ In p (splits q) ->
    exists t, In t ours /\ lv p + 1 < lv t /\ across F corners p t = true.
  Proof.
    intros (s & Member & Above)%in_splits New. unfold splits_only_as_forced, all in Forced.
    cbv zeta in Forced. rewrite forallb_forall in Forced.
    destruct (proj1 (any_true (fun t => (lv t >? lv p + 1) && across F corners p t) ours))
      as (t & ? & ?); [| exists t; parts].
    apply Forced, in_flat_map. exists s. split; [easy |]. apply in_map_iff. exists p. split; [easy |].
    now rewrite filter_In, in_ancestors, negb_true_iff, <- not_true_iff_false, (existsb_In _ Square_eqb_eq).
  Qed.

  Lemma in_balance s t : In s other -> In t other -> across G corners s t = true -> lv t <= lv s + 1.
  Proof.
    intros S U Contact. unfold periodic.is_balanced, trees.is_balanced in Balanced.
    rewrite domain_is, all_map in Balanced. setoid_rewrite filter_In in Balanced.
    pose proof (across_symmetric G corners s t (down_to_depth _ _ S) (down_to_depth _ _ U) Contact) as Back.
    destruct (pairs_complete other s t S U) as [-> | [Pair | Pair]];
      [| pose proof (Balanced _ (conj Pair Contact)) as Near | pose proof (Balanced _ (conj Pair Back)) as Near];
      cbv beta iota in *; lia.
  Qed.

  Lemma kept_if_its_parent_is_split t : In t ours -> (0 < lv t -> In (parent t) (splits other)) -> is_kept other t.
  Proof.
    intros Member Parent. destruct (adds_nothing _ _ Ours t Member) as (c & Coarse & Inside).
    pose proof (coarse_level Ours c Coarse). destruct (Z.lt_ge_cases (lv c) (lv t)).
    - rewrite <- (kid_parent t). apply (keeps_kids _ _ Other _ c); auto using inside_below, quadrant_range with zarith.
    - rewrite (inside_same _ _ Inside) by easy. now apply Other.
  Qed.

  Lemma split_there_too p : In p (splits ours) ->
    (forall deeper, In deeper (splits ours) -> lv p < lv deeper -> In deeper (splits other)) ->
    In p (splits other).
  Proof.
    intros Split Deeper. destruct (in_dec (fun a b => reflect_dec _ _ (Square_eqb_spec a b)) p (splits q))
      as [Old | New]; [now apply (keeps_splits Other) |].
    destruct (why_split p Split New) as (t & Member & Small & Contact).
    assert (exists c, In c q /\ inside p c) as (c & Coarse & Inside).
    { apply in_splits in Split as (s & (c & Coarse & Within)%(adds_nothing _ _ Ours) & Above & Level).
      exists c. split; [easy |]. apply (inside_nested s); try easy. apply Z.nlt_ge. intros Higher.
      apply New, in_splits. exists c. parts. apply (inside_nested s); easy || lia. }
    assert (Some : q <> []) by now intros ->. pose proof (deeper Other Some). pose proof (Shallow t Member).
    destruct (lies_or_is_split Other p c Coarse Inside) as [(whole & Whole & Holds) |]; [exfalso | easy].
    assert (Kept : is_kept other t).
    { apply kept_if_its_parent_is_split; [easy |]. intros Level. apply Deeper; [| cbn; lia].
      now apply (square_is_node ours t (fine_subset _ _ Ours)). }
    destruct (adds_nothing _ _ Ours t Member) as (d & There & Within).
    destruct (down_to_a_square Other (fun u => lv p + 1 < lv u /\ across G corners p u = true) d There)
      with (p := t) as (u & Piece & Smaller & Beside); try easy.
    - intros u Room [Smaller (k & K & Next)%neighbor_of_a_kid]; [| cbn [frame_of deep]; lia].
      exists k. cbn [kid lv]. parts.
    - split; [easy |]. apply (contact_stays Other Some); easy || lia.
    - pose proof (proj1 Holds). apply (contact_grows Other Some _ _ _ p whole), in_balance in Beside;
        try easy; try lia. intros ->. lia.
  Qed.

  Lemma has_all_our_splits p : In p (splits ours) -> In p (splits other).
  Proof.
    remember (Z.to_nat (depth ours - lv p)) as left eqn:Left. revert p Left.
    induction left as [left IH] using lt_wf_ind. intros p -> Split. apply split_there_too; [easy |].
    intros deeper Also Level. pose proof (split_has_room Ours _ Also). eapply IH; try easy. lia.
  Qed.

  Lemma refines_ours : refines other ours.
  Proof.
    split; [apply Other | apply Ours | ..].
    - intros s Member. destruct (adds_nothing _ _ Other s Member) as (c & Coarse & Inside).
      destruct (lies_or_is_split Ours s c Coarse Inside) as [| Split%has_all_our_splits]; [easy |].
      now destruct (square_not_split other s (fine_subset _ _ Other)).
    - intros t Member. apply kept_if_its_parent_is_split; [easy |]. intros Level.
      now apply has_all_our_splits, (square_is_node ours t (fine_subset _ _ Ours)).
    - intros p t k Split (c & Coarse & Within)%(adds_nothing _ _ Ours) Inside K.
      apply (keeps_kids _ _ Other p c); eauto using inside_trans.
  Qed.
End Least.

Lemma refines_permuted fine a b : Permutation a b -> refines fine a -> refines fine b.
Proof.
  intros Same [? Coarse ? ? ?].
  split; [easy | now apply (subset_permutation a) | setoid_rewrite <- Same; easy ..].
Qed.
