(** The pieces of a grown tree, in the spec's words: a refinement whose splits are forced, on the
    same domain, and balanced once every piece is settled. *)

From Quadcolor Require Export Grown Growing Refinements Dicts.
From Quadcolor Require Import ZRows.
Set Default Proof Using "All".

Definition pieces S := map (place S) (pieces_to S (1 + 4 * cuts S)).

Lemma in_pieces_to S m : In m (pieces_to S (1 + 4 * cuts S)) <-> is_piece S m.
Proof. unfold pieces_to, is_piece, is_piece_of. rewrite filter_In, in_range. lia. Qed.

Lemma in_pieces S s : In s (pieces S) <-> exists m, is_piece S m /\ place S m = s.
Proof.
  unfold pieces. rewrite in_map_iff. setoid_rewrite in_pieces_to. split; intros (m & ? & ?); eauto.
Qed.

Section Pieces.
  Context {q} (T : flat_tree q) (corners wrap_x wrap_y : bool) (S : shape).
  Notation F := (frame_of q wrap_x wrap_y).
  Notation D := (depth q).
  Hypothesis Grown : is_grown (q := q) F corners S.
  Notation Shape := (grown_shape _ _ _ Grown).
  Notation fine := (pieces S).

  Lemma pieces_are_a_subset : subset fine.
  Proof.
    split.
    - intros s (m & [M _] & <-)%in_pieces. now apply (place_valid Shape).
    - apply NoDup_map_on; [apply NoDup_filter, NoDup_range |].
      intros a b [A _]%in_pieces_to [B _]%in_pieces_to. now apply (place_injective Shape).
    - intros ? ? (a & (A & ? & _) & <-)%in_pieces (b & (B & ? & _) & <-)%in_pieces Overlap. f_equal.
      now apply (leaves_apart Shape).
  Qed.

  Lemma occupied_iff m : has_node S m -> origin S m <> -1 <-> exists c, In c q /\
    inside (place S m) c.
  Proof.
    intros [[Gap None] | [Row Inside]]%(grown_origin _ _ _ Grown); split; try lia;
      [now intros (c & ? & ?%None) | eauto using row_in].
  Qed.

  (** What holds of an occupied node, and passes to some child, holds of a piece in it. *)
  Lemma down_to_a_piece (P : Square -> Prop) : (forall p, lv p < D -> P p -> exists k, 0 <= k < 4 /\
    P (kid p k)) ->
    forall m, has_node S m -> origin S m <> -1 -> P (place S m) -> exists s, In s fine /\
    inside s (place S m) /\ P s.
  Proof.
    intros Passes m M. remember (D - lv (place S m)) as left eqn:Left.
    assert (Low : 0 <= left) by (pose proof (grown_depth _ _ _ Grown m M); cbn in *; lia).
    revert m M Left. pattern left. apply Zlt_0_ind; [| easy]. clear left Low.
    intros left IH _ m M -> Occupied Holds.
    destruct (Z.eq_dec (split_at S m) (-1)) as [Leaf | Split].
    { exists (place S m). parts; [apply in_pieces; now exists m | apply inside_refl]. }
    assert (Above : lv (place S m) < D).
    { destruct (child_is Shape m 0 M Split) as [Level%(grown_depth _ _ _ Grown) Kid]; [easy |].
      rewrite Kid in Level. cbn in Level. lia. }
    destruct (Passes _ Above Holds) as (k & K & Next), (child_is Shape m k M Split K)
      as [Child Kid].
    destruct (IH (D - lv (kid (place S m) k))) with (2 := Child) as (s & ? & Inside & ?);
      rewrite ?Kid in *; try easy; [cbn [kid lv]; lia | |].
    - apply occupied_iff; [easy |]. apply occupied_iff in Occupied as (c & ? & ?); [| easy].
      rewrite Kid. eauto using inside_trans, kid_inside.
    - eauto 6 using inside_trans, kid_inside.
  Qed.

  Lemma some_piece m : has_node S m -> origin S m <> -1 -> exists s, In s fine /\
    inside s (place S m).
  Proof.
    intros M Occupied. destruct (down_to_a_piece (fun _ => True)) with (m := m) as (s & ? & ? & _);
      eauto. now exists 0.
  Qed.

  Lemma occupied_is_kept m : has_node S m -> origin S m <> -1 -> In (place S m) fine \/
    In (place S m) (splits fine).
  Proof.
    intros M (s & Piece & Inside)%some_piece; [| easy].
    destruct (Z.lt_ge_cases (lv (place S m)) (lv s)).
    - right. apply in_splits. exists s. now destruct (place_valid Shape m M).
    - left. now rewrite <- (inside_same _ _ Inside).
  Qed.

  Lemma square_is_a_node c : In c q -> exists m, has_node S m /\ origin S m <> -1 /\ place S m = c.
  Proof.
    intros Member. pose proof (all_valid q (tree_subset T) c Member) as Valid.
    pose proof (count_nonneg S Shape).
    assert (Path : forall l, 0 <= l -> l <= lv c -> exists m, has_node S m /\ place S m = up c l).
    { refine (upward 0 _ _ _); [exists 0; rewrite (place_root S Shape), up_root by easy;
        now parts |].
      intros l L IH Deeper. destruct IH as (m & M & Place); [lia |].
      destruct (child_is Shape m (quadrant (up c (l + 1))) M) as [Child Kid];
        [| apply quadrant_range |].
      - apply (grown_old _ _ _ Grown m M), in_splits. exists c. rewrite Place.
        parts; [apply inside_up | cbn [up lv] ..]; lia.
      - eexists. split; [exact Child |]. rewrite Kid, Place. rewrite <- (Z.add_simpl_r l 1) at 1.
        now rewrite <- parent_up, kid_parent. }
    destruct (Path (lv c)) as (m & M & Place); [apply Valid | easy |]. rewrite up_self in Place.
    exists m. parts.
    apply occupied_iff; [easy |]. rewrite Place. eauto using inside_refl.
  Qed.

  Lemma piece_in_a_square s : In s fine -> lv s <= D /\ exists c, In c q /\ inside s c.
  Proof.
    intros (m & (M & _ & Occupied) & <-)%in_pieces.
    split; [now apply (grown_depth _ _ _ Grown) | now apply occupied_iff].
  Qed.

  Lemma split_is_a_node p : In p (splits fine) <-> exists m, has_node S m /\ split_at S m <> -1 /\
    place S m = p.
  Proof.
    split; [intros (s & (m & [M _] & <-)%in_pieces & Inside & Level)%in_splits;
      now apply (split_above_node Shape m) |].
    intros (m & M & Split & <-). destruct (grown_forced _ _ _ Grown m M Split)
      as [(c & Member & Inside & Level)%in_splits | [Occupied _]].
    - destruct (square_is_a_node c Member) as (u & U & (s & Piece & Within)%some_piece & <-);
        [| easy]. apply in_splits. exists s.
      pose proof (proj1 Within). parts. eauto using inside_trans.
    - destruct (occupied_is_kept m M Occupied)
        as [(u & (U & Leaf & _) & ->%(place_injective Shape))%in_pieces |]; easy.
  Qed.

  Lemma count_of_splits : len (splits fine) = cuts S.
  Proof.
    pose proof (count_nonneg S Shape). pose proof (owners_own S Shape) as Owners.
    rewrite (len_permuted _ (map (fun j => place S (owner S j)) (range 0 (cuts S)))), len_map,
      len_range; [lia .. |].
    apply NoDup_Permutation; [apply NoDup_splits | apply NoDup_map_on; [apply NoDup_range |] |].
    - intros i j I%in_range J%in_range Same. destruct (Owners i I), (Owners j J).
      apply (place_injective Shape) in Same; congruence || lia.
    - intros p. rewrite split_is_a_node, in_map_iff. setoid_rewrite in_range. split.
      + intros (m & [| [J Owner]]%(splits_are S Shape) & Split & <-); [easy |].
        exists (split_at S m). now rewrite Owner.
      + intros (j & <- & J). exists (owner S j). destruct (Owners j J). now parts.
  Qed.

  Lemma piece_at c x y : In c q -> covers D c x y -> exists s, In s fine /\ covers D s x y.
  Proof.
    intros (m & M & Occupied & <-)%square_is_a_node Covers.
    destruct (down_to_a_piece (fun p => lv p <= D /\ inside (make_Square D x y) p)) with (m := m)
      as (s & Piece & _ & ? & Holds); try easy.
    - intros p Level [_ (k & K & Inside)%inside_a_kid]; [| easy]. exists k. cbn [kid lv]. parts.
    - pose proof (grown_depth _ _ _ Grown m M). split; [easy | now apply (cell_inside D)].
    - exists s. now apply (cell_inside D) in Holds.
  Qed.

  Lemma same_depth : depth fine = D.
  Proof.
    apply same_greatest; intros ? (s & <- & Member)%in_map_iff.
    - destruct (piece_in_a_square s Member) as (Level & c & Some & _). exists D. split; [| easy].
      apply largest_spec. now destruct q.
    - destruct (square_is_a_node s Member) as (m & M & (p & Piece & Level & _)%some_piece & <-);
        [| easy]. exists (lv p). auto using in_map.
  Qed.

  Lemma same_extent f : f = sx \/ f = sy -> first_of D f fine = first_of D f q /\
    end_of D f fine = end_of D f q.
  Proof.
    intros Axis. assert (Inner : forall s, In s fine -> exists c, In c q /\
      f c * W D c <= f s * W D s /\ f s * W D s + W D s <= f c * W D c + W D c).
    { intros s (Level & c & Member & Inside)%piece_in_a_square. pose proof (proj1 Inside).
      apply (inside_box D) in Inside; [| lia].
      exists c. destruct Axis as [-> | ->]; now split. }
    assert (Outer : forall c, In c q -> (exists s, In s fine /\ f s * W D s <= f c * W D c) /\
      exists s, In s fine /\ f c * W D c + W D c <= f s * W D s + W D s).
    { intros c Member. pose proof (W_pos D c (down_to_depth q c Member)).
      destruct (piece_at c (X D c) (Y D c) Member) as (a & ? & Low),
        (piece_at c (X D c + W D c - 1) (Y D c + W D c - 1) Member) as (b & ? & High);
        unfold covers, X, Y in *; try lia. split; [exists a | exists b]; destruct Axis as [-> | ->];
        parts. }
    split; [apply same_least | apply same_greatest]; intros ? (s & <- & Member)%in_map_iff;
      [destruct (Inner s Member) as (c & ? & ? & _) | destruct (Outer s Member) as [(c & ? & ?) _] |
       destruct (Inner s Member) as (c & ? & _ & ?) | destruct (Outer s Member) as [_ (c & ? & ?)]];
      eexists; (split; [apply in_map_iff; now exists c | easy]).
  Qed.

  Lemma same_domain : frame_of fine wrap_x wrap_y = F.
  Proof.
    unfold frame_of, period_of. rewrite same_depth.
    destruct (same_extent sx (or_introl eq_refl)) as [-> ->].
    now destruct (same_extent sy (or_intror eq_refl)) as [-> ->].
  Qed.

  Lemma pieces_are_balanced : is_settled_to F corners (1 + 4 * cuts S) S ->
    periodic.is_balanced fine (Entries.contact corners) wrap_x wrap_y = true.
  Proof.
    intros Settled. unfold periodic.is_balanced, trees.is_balanced.
    rewrite domain_is, same_domain, all_map.
    intros [? ?] [((a & A & <-)%in_pieces & (b & B & <-)%in_pieces & _)%in_pairs Contact]%filter_In.
    pose proof (settled_is_balanced T F corners (fun s => all_lie_in q _ _ s (tree_limits T)) S)
      as Balanced.
    pose proof (Balanced a b Grown Settled A B Contact).
    apply across_symmetric, (Balanced b a) in Contact; try easy; [lia | ..];
      apply (grown_depth _ _ _ Grown); apply A || apply B.
  Qed.

  Context {given} (Same : Permutation q given).

  Lemma lies_in_given s : lies_in_one s given = true <-> exists c, In c q /\ inside s c.
  Proof.
    rewrite lies_in_one_iff; setoid_rewrite <- Same; [easy |]. intros c Member.
    now apply (tree_subset T).
  Qed.

  Lemma pieces_refine : is_refinement fine given = true.
  Proof.
    unfold is_refinement. cbv zeta. rewrite !andb_true_iff, !is_subset_iff, !all_map. parts.
    - apply pieces_are_a_subset.
    - apply (subset_permutation q); [apply T | easy].
    - intros s Piece. now apply lies_in_given, piece_in_a_square.
    - intros s Wanted.
      rewrite orb_true_iff, !(existsb_In _ Square_eqb_eq), (in_distinct _ Square_eqb_eq).
      enough (exists m, has_node S m /\ origin S m <> -1 /\ place S m = s) as (m & ? & ? & <-)
        by now apply occupied_is_kept.
      apply in_app_iff in Wanted as [Member | (p & (t & Piece & Cut)%in_flat_map &
        Child)%in_flat_map]; [apply square_is_a_node; now rewrite Same |].
      rewrite map_id in Cut, Child.
      apply filter_In in Cut as [Above%in_ancestors (c & Member & Inside)%lies_in_given].
      apply in_children in Child as (k & K & ->).
      destruct (proj1 (split_is_a_node p)) as (m & M & Split & <-); [apply in_splits; eauto |].
      destruct (child_is Shape m k M Split K) as [Node Kid]. eexists.
      split; [exact Node | split; [| easy]].
      apply occupied_iff; [easy |]. rewrite Kid. eauto using inside_trans, kid_inside.
  Qed.

  Lemma pieces_are_forced : splits_only_as_forced fine given (across F corners) = true.
  Proof.
    unfold splits_only_as_forced, all. cbv zeta. apply forallb_forall.
    intros ? (s & Piece & (p & <- & [Above%in_ancestors New]%filter_In)%in_map_iff)%in_flat_map.
    rewrite negb_true_iff, <- not_true_iff_false, (existsb_In _ Square_eqb_eq) in New.
    destruct (proj1 (split_is_a_node p)) as (m & M & Split & <-); [apply in_splits; eauto |].
    destruct (grown_forced _ _ _ Grown m M Split)
      as [Old | (_ & u & U & Occupied & Level & Contact)].
    { destruct New. rewrite in_splits in *. now setoid_rewrite <- Same. }
    destruct (down_to_a_piece (fun t => lv (place S m) + 1 < lv t /\
      across F corners (place S m) t = true)) with (m := u) as (t & ? & _ & ? & ?); try easy.
    - intros t Deep [Small (k & K & Next)%neighbor_of_a_kid]; [| cbn [frame_of deep]; lia].
      exists k. cbn [kid lv]. parts.
    - apply any_true. exists t. split; [easy | lia].
  Qed.
End Pieces.
