(** The blocks: the largest nodes that hold few enough squares. No two overlap, and Z-order keeps
    the squares of each together, so [blocks_of] lists each block once. *)

From Quadcolor Require Export PutInOrder.
From Quadcolor Require Import SharedLevel.
From Quadcolor Require grouping.
Set Default Proof Using "All".

Definition is_block q size p := 0 <= lv p /\ held q p <= size /\ (0 < lv p ->
  size < held q (parent p)).

Lemma blocks_apart q size a b : is_block q size a -> is_block q size b -> overlap a b = true ->
  a = b.
Proof.
  assert (Nested : forall a b, is_block q size a -> is_block q size b -> lv b <= lv a ->
    overlap a b = true -> a = b).
  { clear. intros a b (_ & _ & Largest) (? & Few & _) Level Inside%inside_overlap; [| easy].
    apply (inside_same _ _ Inside), Z.nlt_ge. intros Deeper.
    pose proof (held_inside q _ _ (inside_below _ _ Inside Deeper)). lia. }
  intros. destruct (Z.le_ge_cases (lv b) (lv a)); [| symmetry]; auto using overlap_sym.
Qed.

Lemma segment_is_column s f l : wide s (len l) (len l) -> segment s 0 (len l) = map f l ->
  is_column s f l.
Proof.
  intros Wide Cells. split; [easy |]. intros i I%in_range. revert i I. apply ext_in_map.
  now rewrite <- (map_map (row l)), rows_are.
Qed.

Section Blocks.
  Context {q} (T : flat_tree q).
  Notation n := (len q).
  Notation N := (node_count q).

  Lemma held_by_leaf p : 0 <= lv p -> ~ In p (splits q) -> held q p = how_many (fun s =>
    Square_eqb s p) q.
  Proof.
    intros Level Leaf. apply how_many_ext. intros s Member. apply eq_true_iff_eq.
    rewrite within_iff, Square_eqb_eq.
    split; [| intros ->; apply inside_refl]. intros Inside.
    apply (inside_same _ _ Inside), Z.nlt_ge. intros Deeper.
    apply Leaf, in_splits. eauto.
  Qed.

  Lemma times_a_square m : 0 <= m < N ->
    how_many (fun s => Square_eqb s (pos T m)) q = if cell (square_of T) m =? -1 then 0 else 1.
  Proof.
    intros M. destruct (square_says T m M) as [[-> Gap] | [S Own]].
    - apply how_many_none. intros s Member. destruct (Square_eqb_spec s (pos T m)); congruence.
    - cells. apply Z.le_antisymm; [apply how_many_unique; [apply T |];
        intros a b _ _ ->%Square_eqb_eq ->%Square_eqb_eq; easy |].
      apply (Z.le_succ_l 0), how_many_some. exists (pos T m). rewrite Square_eqb_eq, <- Own.
      auto using row_in.
  Qed.

  Lemma held_range p : 0 <= held q p <= n.
  Proof. apply how_many_bounds. Qed.

  Definition counted_after node under := ready under N 0 /\
    forall m, node < m < N -> readable under m /\ cell under m = held q (pos T m).

  Lemma count_one node under : counted_after node under -> 0 <= node < N ->
    counted_after (node - 1) (update under node (held q (pos T node))).
  Proof.
    intros [Ready Later] Node. split; [is_ready |]. intros m M.
    destruct (Z.eq_dec m node) as [-> |]; [split; [is_readable | now cells] |].
    destruct (Later m); [lia |]. split; [is_readable | now cells].
  Qed.

  Lemma squares_under_ends :
    ends (grouping.squares_under (tree_of q T)) (6 * N) (counted_after (-1)).
  Proof.
    with_tree T. unfold grouping.squares_under, build.child. start. make under0.
    apply (wp_down counted_after (fun node _ => 5 * node)); [lia | split; parts | | intros; run;
      parts].
    intros node under Node Counted. pose proof Counted as [Ready Later].
    pose proof (held_range (pos T node)).
    pose proof (times_a_square node ltac:(lia)) as Own. apply wp_bind. one_step.
    as_one (fun own => own = how_many (fun s => Square_eqb s (pos T node)) q);
      [rewrite Own; now start |]. intros own t Time ->.
    destruct (split_says T node) as [[Leaf Unsplit] | (Number & _ & Kids)]; [lia | |].
    - rewrite <- held_by_leaf by (try apply pos_level; easy || lia). run.
      split; [lia | apply count_one; easy || lia].
    - run. pose (kids k := sum_below (fun k => held q (kid (pos T node) k)) k).
      loop 1 (fun k total => total = how_many (fun s => Square_eqb s (pos T node)) q + kids k /\
        0 <= total <= 1 + k * most).
      + change (kids 0) with 0. cells; lia.
      + intros k total K [Total Range].
        destruct (Later (4 * cell (split_of T) node + 1 + k)) as [Written Held]; [lia |].
        rewrite Kids in Held by easy. pose proof (held_range (kid (pos T node) k)).
        unfold kids in *. rewrite sum_below_next by lia. run. lia.
      + intros total t1 Time1 [Total _]. unfold kids, sum_below in Total.
        rewrite <- held_kids in Total. subst total.
        run. split; [lia | apply count_one; easy || lia].
  Qed.

  Variable size : Z.
  Hypothesis Size : 1 <= size.

  Lemma level_of_block_ends under s : counted_after (-1) under -> 0 <= s < n ->
    ends (grouping.level_of_block (tree_of q T) under size s) 60
         (fun depth => 0 <= depth <= lv (row q s) /\ is_block q size (up (row q s) depth)).
  Proof.
    intros [_ Under] S. with_tree T. pose proof (tree_limits T) as Limits.
    pose proof (row_level q Limits s S).
    unfold grouping.level_of_block, build.child. start.
    apply (wp_while (fun '(node, depth) => 0 <= node < N /\ 0 <= depth <= lv (row q s) /\
      pos T node = up (row q s) depth /\
                                           (0 < depth -> size < held q (parent (pos T node))))
                    (fun '(_, depth) => 60 - depth)); [lia | parts; rewrite pos_root; symmetry;
                    now apply up_root, Limits |].
    intros [node depth] _ (Node & Depth & Place & Above).
    destruct (Under node) as [Written Held]; [lia |]. do 4 one_step.
    - (* It holds two squares or more, so it is split, and is not the square itself. *)
      destruct (split_says T node Node) as [[_ Leaf] | (Number & Split & Kids)].
      { rewrite held_by_leaf, times_a_square in Held by (try apply pos_level; easy). cells; lia. }
      assert (depth <> lv (row q s)).
      { intros ->. rewrite Place, up_self in Split.
        now apply (square_not_split q _ (tree_subset T) (row_in q s S)). }
      pose proof (quadrant_range (up (row q s) (depth + 1))). run. call quadrant_of_ends as k ->.
      assert (Parent : parent (up (row q s) (depth + 1)) = pos T node) by now rewrite parent_up,
        Z.add_simpl_r by lia.
      rewrite Kids, <- Parent, kid_parent, Parent by easy. parts; [easy | lia].
    - intros t Time. run. unfold is_block. rewrite <- Place at 2 4. cbn [up lv]. parts.
  Qed.

  (** [list] has the blocks of the first [i] squares, and [block] says which is whose. *)
  Definition grouped i list block := NoDup list /\ len list <= i /\
    (forall p, In p list -> is_block q size p /\ exists s, 0 <= s < i /\ inside (row q s) p) /\
    forall s, 0 <= s < i -> 0 <= cell block s < len list /\
    inside (row q s) (row list (cell block s)).

  Lemma shares_a_node s p : 1 <= s < n -> 0 <= lv p -> inside (row q (s - 1)) p ->
    inside (row q s) p <-> lv p <= shared q s.
  Proof.
    intros S Level [Below Before]. destruct (shared_shares q (tree_limits T) s S) as [Range Shares].
    unfold inside. split.
    - intros [? Own]. apply Shares; [lia | congruence].
    - intros Less. split; [lia |]. rewrite <- Before at 2. symmetry. apply Shares; lia.
  Qed.

  Lemma no_return r s p : 0 <= r < s -> s < n -> 0 <= lv p -> inside (row q r) p ->
    inside (row q s) p -> inside (row q (s - 1)) p.
  Proof.
    intros R S Level [Above Earlier] [Below Own].
    destruct (chained_far q r s (tree_chained T) R S) as (l & Parts & Common).
    destruct (shared_shares q (tree_limits T) s) as [Range Shares]; [lia |]. unfold shared in *.
    cells.
    assert (lv p < l) by (apply Z.nle_gt; intros Less; apply (parted _ _ _ (lv p) Parts);
      [lia | congruence]).
    split; [lia |]. rewrite <- Own at 2. apply Shares; lia.
  Qed.

  Lemma row_snoc l p i : 0 <= i <= len l -> row (l ++ [p]) i = if i =? len l then p else row l i.
  Proof.
    unfold row, len. intros I. destruct (Z.eqb_spec i (Z.of_nat (length l))) as [-> |];
      [now rewrite Nat2Z.id, nth_middle | apply app_nth1; lia].
  Qed.

  (** The square before [s] lies in the last block, which has this [depth]. *)
  Definition ends_at s list depth := 0 <= depth /\
    (1 <= s -> 0 < len list /\ lv (row list (len list - 1)) = depth /\
    inside (row q (s - 1)) (row list (len list - 1))).

  Lemma same_block s list block depth : grouped s list block -> ends_at s list depth ->
    0 <= s < n -> depth <= shared q s ->
    0 < len list /\ grouped (s + 1) list (update block s (len list - 1)) /\
    ends_at (s + 1) list depth.
  Proof.
    intros (Distinct & Few & Blocks & Own) [Depth Last] S Shares.
    assert (1 <= s) by (unfold shared in Shares; cells; lia).
    destruct Last as (Some & <- & Before); [easy |]. apply shares_a_node in Shares; try easy.
    unfold grouped, ends_at. rewrite Z.add_simpl_r. parts; [| | easy].
    - intros p [? (r & ? & ?)]%Blocks. split; [easy | exists r; parts].
    - intros r R. cells; [subst r; parts | apply Own; lia].
  Qed.

  Lemma new_block s list block depth p : grouped s list block -> ends_at s list depth ->
    0 <= s < n -> shared q s < depth ->
    is_block q size p -> inside (row q s) p ->
    grouped (s + 1) (list ++ [p]) (update block s (len list)) /\
    ends_at (s + 1) (list ++ [p]) (lv p).
  Proof.
    intros (Distinct & Few & Blocks & Own) [Depth Last] S Parts Block Inside.
    pose proof (len_nonneg list). pose proof (proj1 Block).
    unfold grouped, ends_at. rewrite len_snoc, !Z.add_simpl_r, (row_snoc _ _ (len list)), Z.eqb_refl
      by lia. parts; [| | | now intros; parts].
    - apply NoDup_app; [easy | now repeat constructor |].
      intros ? [_ (r & R & Earlier)]%Blocks [<- | []].
      destruct Last as (Some & Level & Before); [lia |]. apply (no_return r s) in Earlier; try easy.
      destruct (Blocks _ (row_in list (len list - 1) ltac:(lia))) as [Latest _].
      set (last := row list _) in *.
      enough (p = last) as -> by (apply shares_a_node in Inside; easy || lia).
      apply (blocks_apart q size); try easy.
      destruct (Z.le_ge_cases (lv last) (lv p)); [| apply overlap_sym]; apply inside_overlap;
        eauto using inside_nested.
    - intros b [[? (r & ? & ?)]%Blocks | ->]%in_snoc; (split; [easy |]); [exists r | exists s];
        parts.
    - intros r R. rewrite cell_update. destruct (Z.eqb_spec r s) as [-> |]; [| destruct (Own r);
        [lia |]]; rewrite row_snoc by lia; cells; parts.
  Qed.

  Definition grouping s '(level, x, y, block, count, depth) := exists list, count = len list /\
    (wide level n count /\ wide x n count /\ wide y n count /\ ready block n s) /\
    (segment level 0 count = map lv list /\ segment x 0 count = map sx list /\
    segment y 0 count = map sy list) /\
    grouped s list block /\ ends_at s list depth.

  Lemma blocks_of_ends : ends (grouping.blocks_of (tree_of q T) size) (131 * N) (fun blocks =>
    exists list (C : columns list) block,
    blocks = make_Blocks (levels_of C) (xs_of C) (ys_of C) block /\ ready block n n /\
    grouped n list block).
  Proof.
    with_tree T. pose proof (tree_limits T) as Limits. unfold grouping.blocks_of. start.
    call squares_under_ends as under Under.
    make level0. make x0. make y0. make block0. loop 121 grouping.
    - exists []. unfold grouped, ends_at. parts; try easy. constructor.
    - intros s [[[[[level x] y] block] count] depth] S (list & -> & (? & ? & ? & ?) &
        (Levels & Xs & Ys) & Grouped & Last).
      pose proof (len_nonneg list). pose proof (proj1 (proj2 Grouped)).
      pose proof (row_level q Limits s S).
      run. eapply wp_call; [now apply shared_level_ends |]. intros ? t Time ->. do 2 one_step.
      + apply wp_bind. eapply wp_call; [now apply level_of_block_ends |].
        intros own t1 Time1 [Own Block].
        destruct (valid_up _ own (row_valid q Limits s S) Own) as (_ & Column & Row).
        cbn [up lv sx sy] in Column, Row.
        pose proof (Z.pow_le_mono_r 2 own 60).
        destruct (new_block s _ _ _ (up (row q s) own) Grouped Last); try easy.
        run. split; [lia |]. exists (list ++ [up (row q s) own]). rewrite Z.add_simpl_r, len_snoc,
          !segment_push, !map_app, Levels, Xs, Ys by easy. now parts.
      + destruct (same_block s _ _ _ Grouped Last) as (? & ? & ?); try easy. run. split; [lia |].
        exists list. now parts.
    - intros [[[[[level x] y] block] count] depth] t Time (list & -> & (? & ? & ? & ?) &
        (Levels & Xs & Ys) & Grouped & _).
      pose proof (len_nonneg list). pose proof (proj1 (proj2 Grouped)). run.
      intros a A SameA. run. intros b B SameB. run. intros c C SameC. run. split; [lia |].
      rewrite <- SameA in Levels. rewrite <- SameB in Xs. rewrite <- SameC in Ys.
      now exists list, (Build_columns list a b c (segment_is_column _ _ _ A Levels)
        (segment_is_column _ _ _ B Xs) (segment_is_column _ _ _ C Ys)), block.
  Qed.
End Blocks.
