(** The splits in the order in which [build_tree] numbers them. Each square adds those of its
    ancestors that the square before it lacks; by Z-order, no earlier square has them either. *)

From Quadcolor Require Export SharedLevel.

Section PreOrder.
  Variable q : list Square.
  Hypothesis (Limits : in_limits q) (Chained : chained q).

  Definition added s := map (up (row q s)) (range (shared q s + 1) (lv (row q s))).
  Definition splits_before s := flat_map added (range 0 s).
  Definition offset s := len (splits_before s).
  Definition numbered j := row (splits_before (len q)) j.

  Lemma shared_below s : 0 <= s < len q ->
    -1 <= shared q s < lv (row q s) /\ (1 <= s -> shared q s < lv (row q (s - 1))).
  Proof.
    intros S. pose proof (row_level q Limits s S). pose proof (shared_range q Limits s S).
    unfold shared in *. cells; [lia |]. destruct (Chained s); lia.
  Qed.

  Lemma splits_before_next s : 0 <= s -> splits_before (s + 1) = splits_before s ++ added s.
  Proof.
    intros. unfold splits_before. rewrite range_snoc, flat_map_app by easy. cbn.
    now rewrite app_nil_r.
  Qed.

  Lemma offset_next s : 0 <= s < len q -> offset (s + 1) = offset s + lv (row q s) - 1 - shared q s.
  Proof.
    intros S. pose proof (shared_below s S). unfold offset.
    rewrite splits_before_next, len_app by lia.
    unfold added. rewrite len_map, len_range; lia.
  Qed.

  Lemma in_splits_before s : 0 <= s -> s <= len q -> forall p,
    In p (splits_before s) <-> exists i l, 0 <= i < s /\ 0 <= l < lv (row q i) /\
      p = up (row q i) l.
  Proof.
    revert s. refine (upward 0 _ _ _); [split; [easy | intros (? & ? & ? & _); lia] |].
    intros s S IH N p. pose proof (shared_below s).
    rewrite splits_before_next, in_app_iff, IH by lia.
    unfold added. rewrite in_map_iff. setoid_rewrite in_range. split.
    - intros [(i & l & ? & ?) | (l & <- & ?)]; [exists i, l | exists s, l]; intuition lia.
    - intros (i & l & I & L & ->). destruct (Z.eq_dec i s) as [-> |];
        [| left; exists i, l; intuition lia].
      destruct (Z.lt_ge_cases (shared q s) l); [right; exists l; intuition lia |].
      assert (1 <= s) by (unfold shared in *; cells; lia).
      left. exists (s - 1), l. repeat split; try lia. symmetry. apply (shared_shares q Limits s);
        lia.
  Qed.

  Lemma NoDup_splits_before s : 0 <= s -> s <= len q -> NoDup (splits_before s).
  Proof.
    revert s. refine (upward 0 _ _ _); [constructor |]. intros s S IH N.
    rewrite splits_before_next by easy. apply NoDup_app; [apply IH; lia | |].
    - apply NoDup_map_on; [apply NoDup_range |]. now intros l m _ _ [= ].
    - intros p (i & l & I & L & ->)%in_splits_before (m & E & M%in_range)%in_map_iff; try lia.
      assert (m = l) as -> by now apply (f_equal lv) in E.
      destruct (chained_far q i s Chained) as (k & P & K); try lia.
      apply (parted k _ _ l P); [| easy]. unfold shared in M. cells. lia.
  Qed.

  Lemma all_splits : Permutation (splits_before (len q)) (splits q).
  Proof.
    pose proof (len_nonneg q). apply NoDup_Permutation;
      [apply NoDup_splits_before; lia | apply NoDup_splits |].
    intros p. rewrite in_splits_before, in_splits by lia. split.
    - intros (i & l & I & L & ->). exists (row q i).
      split; [now apply row_in | split; [apply inside_up; lia | easy]].
    - intros (s & (i & I & <-)%in_rows & [_ E] & L). now exists i, (lv p).
  Qed.

  Lemma offset_last : offset (len q) = len (splits q).
  Proof. unfold offset, len at 1 3. now rewrite all_splits. Qed.

  Lemma splits_around s : 0 <= s <= len q -> exists rest,
    splits_before (len q) = splits_before s ++ rest.
  Proof. intros S. unfold splits_before. rewrite (range_app 0 s), flat_map_app by easy. eauto. Qed.

  Lemma offset_range s : 0 <= s <= len q -> 0 <= offset s <= len (splits q).
  Proof.
    intros [rest E]%splits_around. rewrite <- offset_last. unfold offset. rewrite E, len_app.
    pose proof (len_nonneg rest). pose proof (len_nonneg (splits_before s)). lia.
  Qed.

  Lemma numbered_at s l : 0 <= s < len q -> shared q s < l < lv (row q s) ->
    numbered (offset s + l - 1 - shared q s) = up (row q s) l.
  Proof.
    intros S L. destruct (splits_around (s + 1)) as [rest E]; [lia |]. unfold numbered.
    rewrite E, splits_before_next by lia. unfold added.
    rewrite (range_app _ l), (range_cons l), map_app, <- !app_assoc, app_assoc by lia.
    set (front := _ ++ map _ _). unfold row at 1. replace (Z.to_nat _) with (length front);
      [apply nth_middle |].
    enough (len front = offset s + l - 1 - shared q s) by (unfold len in *; lia).
    unfold front, offset. rewrite len_app, len_map, len_range; lia.
  Qed.

  Lemma numbered_onto p : In p (splits q) <-> exists j, 0 <= j < len (splits q) /\ numbered j = p.
  Proof. rewrite <- offset_last, <- all_splits. apply in_rows. Qed.

  Lemma numbered_injective i j :
    0 <= i < len (splits q) -> 0 <= j < len (splits q) -> numbered i = numbered j -> i = j.
  Proof.
    rewrite <- offset_last. unfold offset, len at 1 3. intros I J E.
    apply (NoDup_nth _ Square_zero) in E; try lia. rewrite all_splits. apply NoDup_splits.
  Qed.

  (** The square of node [m]: split [j] makes nodes [4j + 1] to [4j + 4]. *)
  Definition placed m := if m =? 0 then root else kid (numbered ((m - 1) / 4)) ((m - 1) mod 4).

  Lemma placed_child j k : 0 <= j -> 0 <= k < 4 -> placed (4 * j + 1 + k) = kid (numbered j) k.
  Proof. intros. unfold placed. cells. f_equal; [f_equal |]; div_lia. Qed.

  Lemma placed_node m : 0 <= m < 1 + 4 * len (splits q) -> is_node q (placed m).
  Proof.
    intros M. unfold placed. cells; [split; [unfold valid |]; cbn; lia |].
    assert (I : In (numbered ((m - 1) / 4)) (splits q)) by (apply numbered_onto; eexists; split;
      [| easy]; div_lia).
    pose proof (split_valid q _ (proj1 (proj1 (chained_iff q Limits) Chained)) I) as V.
    unfold is_node. rewrite <- valid_parent by (destruct V; cbn; lia).
    now rewrite (proj1 (parent_kid _ _ (Z.mod_pos_bound (m - 1) 4 eq_refl))).
  Qed.

  Lemma placed_injective m m' : 0 <= m < 1 + 4 * len (splits q) ->
    0 <= m' < 1 + 4 * len (splits q) ->
    placed m = placed m' -> m = m'.
  Proof.
    assert (Deep : forall m, 0 < m < 1 + 4 * len (splits q) -> 0 <= lv (numbered ((m - 1) / 4))).
    { intros k K. assert (In (numbered ((k - 1) / 4)) (splits q)) as (? & _ & _ & ?)%in_splits;
        [| lia].
      apply numbered_onto. eexists. split; [| easy]. div_lia. }
    intros M M' E. pose proof (Deep m). pose proof (Deep m'). unfold placed in E.
    cells; try (apply (f_equal lv) in E; cbn [lv root kid] in E; lia).
    destruct (parent_kid (numbered ((m - 1) / 4)) ((m - 1) mod 4)) as [P K]; [div_lia |].
    destruct (parent_kid (numbered ((m' - 1) / 4)) ((m' - 1) mod 4)) as [P' K']; [div_lia |].
    rewrite E, ?P', ?K' in *. apply numbered_injective in P; div_lia.
  Qed.
End PreOrder.
