(** [build_tree] makes the flat tree. The square of each node is fixed beforehand, by [placed], so
    the invariant only has to say how far the three sequences have been filled in. *)

From Quadcolor Require Export FlatTree.
From Quadcolor Require Import PreOrder.
From Quadcolor Require build.

Section Build.
  Variables (q : list Square) (C : columns q).
  Hypothesis (Limits : in_limits q) (Chained : chained q).
  Notation N := (node_count q).

  Lemma splits_a_square s : 0 <= s -> s <= len q -> offset q s <= 60 * s.
  Proof.
    revert s. refine (upward 0 _ _ _); [easy |]. intros s S IH Below.
    pose proof (row_level q Limits s). pose proof (shared_below q Limits Chained s).
    rewrite offset_next by easy || lia. lia.
  Qed.

  Lemma count_splits_ends :
    ends (build.count_splits (levels_of C) (xs_of C) (ys_of C)) (len (splits q) + 2 * len q)
         (fun count => count = len (splits q)).
  Proof.
    pose proof (few_rows q Limits). unfold build.count_splits. start.
    loop_with (fun s _ => - offset q s - 2 * s) (fun s count => count = offset q s); [easy | |].
    - intros s count S ->. pose proof (row_level q Limits s S).
      pose proof (shared_below q Limits Chained s S).
      pose proof (offset_range q Limits Chained s). pose proof (splits_a_square s).
      rewrite offset_next by easy. run. call shared_level_ends as l ->. lia.
    - intros count t T ->. run. rewrite offset_last in * by easy. change (offset q 0) with 0 in T.
      lia.
  Qed.

  Hypothesis Few : len (splits q) <= most.

  (** The first [count] splits are entered. *)
  Definition splits_done split count :=
    (forall m, 0 <= m < N ->
       cell split m = -1 /\ (forall j, 0 <= j < count -> numbered q j <> placed q m) \/
       0 <= cell split m < count /\ m <= 4 * cell split m /\
         numbered q (cell split m) = placed q m) /\
    (forall j, 0 <= j < count -> exists m, 0 <= m < N /\ cell split m = j).

  (** The first [s] squares are entered. *)
  Definition squares_done node square s :=
    (forall i, 0 <= i < s -> 0 <= cell node i < N /\ placed q (cell node i) = row q i) /\
    (forall m, 0 <= m < N ->
       cell square m = -1 /\ (forall i, 0 <= i < s -> row q i <> placed q m) \/
       0 <= cell square m < s /\ row q (cell square m) = placed q m).

  Definition on_path path count s depth := forall l, 0 <= l < depth ->
    0 <= cell path l < count /\ numbered q (cell path l) = up (row q s) l.

  Lemma enter_split split count here : splits_done split count -> 0 <= count < len (splits q) ->
    0 <= here <= 4 * count -> numbered q count = placed q here ->
    splits_done (update split here count) (count + 1).
  Proof.
    intros [Says Owner] Count Here E. split.
    - intros m M. cells; [right; subst; intuition lia |].
      destruct (Says m M) as [[? None] | ?]; [left | right; intuition lia]. split; [easy |].
      intros j J.
      destruct (Z.eq_dec j count) as [-> |]; [| apply None; lia].
      rewrite E. intros ?%placed_injective; easy || lia.
    - intros j J. destruct (Z.eq_dec j count) as [-> |]; [exists here; cells; lia |].
      destruct (Owner j) as (m & M & <-); [lia |]. exists m. cells; [subst m | easy].
      destruct (Says here M) as [[] | (? & _ & F)]; [lia |].
      rewrite <- E in F. apply numbered_injective in F; easy || lia.
  Qed.

  Lemma enter_square node square s here : squares_done node square s -> 0 <= s -> 0 <= here < N ->
    placed q here = row q s -> squares_done (update node s here) (update square here s) (s + 1).
  Proof.
    intros [Nodes Squares] S H E. split; [intros i I; cells; [now subst | apply Nodes; lia] |].
    intros m M. cells; [right; subst; split; [lia | easy] |].
    destruct (Squares m M) as [[? None] | ?]; [left | right; intuition lia]. split; [easy |].
    intros i I.
    destruct (Z.eq_dec i s) as [-> |]; [| apply None; lia]. rewrite <- E. intros ?%placed_injective;
      easy || lia.
  Qed.

  Lemma all_entered node split square :
    ready node (len q) (len q) -> ready split N N -> ready square N N ->
    splits_done split (len (splits q)) -> squares_done node square (len q) ->
    exists T : flat_tree q, make_Tree (levels_of C) (xs_of C) (ys_of C) node split square =
      tree_of q T.
  Proof.
    intros Rn Rs Rq [Says Owner] [Nodes Squares].
    unshelve eexists (Build_flat_tree q C node split square (placed q) Limits _ Chained _
      Rn Rs Rq eq_refl
      (placed_node q Limits Chained) (placed_injective q Limits Chained) Nodes _ Owner _); [..
      | easy].
    - now apply chained_iff.
    - split; [apply len_nonneg | easy].
    - intros m M. rewrite numbered_onto by easy. destruct (Says m M) as [[? None] | (? & ? & <-)].
      + left. split; [easy |]. intros (j & J & E). now apply (None j).
      + right. split; [easy | split; [eauto |]]. intros. apply placed_child; lia.
    - intros m M. destruct (Squares m M) as [[? None] | ?]; [left | auto].
      split; [easy |]. intros (i & I & E)%in_rows. now apply (None i).
  Qed.

  (** Between two squares, and on the way down to square [s]. *)
  Definition filling s count node split square path :=
    ready node (len q) s /\ ready split N N /\ ready square N N /\ ready path 60 60 /\
    splits_done split count /\ squares_done node square s.

  Lemma build_tree_ends :
    ends (build.build_tree (levels_of C) (xs_of C) (ys_of C)) (60 + 3 * N + 6 * len q)
         (fun tree => exists T : flat_tree q, tree = tree_of q T).
  Proof.
    pose proof (few_rows q Limits). pose proof (len_nonneg (splits q)).
    unfold build.build_tree, build.child. start. call count_splits_ends as count ->.
    intros node0 Rn. run. intros split0 Rs Es. run. intros square0 Rq Eq. run. intros path0 Rp _.
    run.
    loop_with (fun s _ => - 2 * offset q s - 3 * s)
      (fun s '(node, split, square, path, count) => count = offset q s /\
         filling s count node split square path /\
           (1 <= s -> on_path path count (s - 1) (lv (row q (s - 1))))).
    { unfold filling, splits_done, squares_done. change (offset q 0) with 0.
      parts; left; split; auto; lia. }
    2: { intros [[[[node split] square] path] count] t T (-> & (? & ? & ? & _ & ? & ?) & _). run.
         rewrite offset_last in * by easy. change (offset q 0) with 0 in T.
         split; [lia | now apply all_entered]. }
    clear dependent node0. clear dependent split0. clear dependent square0. clear dependent path0.
    intros s [[[[node0 split0] square0] path0] count] S (-> & Filling & Path).
    pose proof (row_level q Limits s S). pose proof (shared_below q Limits Chained s S).
    pose proof (offset_range q Limits Chained s). pose proof (offset_range q Limits Chained (s + 1))
      as Next.
    rewrite offset_next in * by easy. run. call shared_level_ends as l ->.
    loop 1 (fun depth '(node, split, square, path, count) =>
      let l := Z.min depth (lv (row q s)) in count = offset q s + l - 1 - shared q s /\
      filling (s + depth - l) count node split square path /\ on_path path count s l); cbv zeta.
    - rewrite Z.min_l, Z.add_simpl_r by lia. parts. intros l L.
      assert (1 <= s) by (unfold shared in L; cells; lia).
      replace (up (row q s) l) with (up (row q (s - 1)) l) by (apply (shared_shares q Limits s);
        lia).
      apply Path; lia.
    - clear Filling Path. intros depth [[[[node split] square] path] count] Depth.
      rewrite (Z.min_l depth), Z.add_simpl_r by lia.
      intros (Count & (? & ? & ? & ? & ? & ?) & Path).
      (* First find the node at this depth, then enter it. *)
      apply wp_bind,
        (wp_call _ 0 (fun here => 0 <= here <= 4 * count /\ placed q here = up (row q s) depth)).
      { start; [| parts; replace depth with 0 by lia; symmetry; now apply up_root, Limits].
        destruct (Path (depth - 1)) as [? Above]; [lia |]. call quadrant_of_ends as k ->.
        all: pose proof (quadrant_range (up (row q s) depth)); try lia. parts.
        rewrite placed_child, Above, <- parent_up by lia. apply kid_parent. }
      intros here t T [Here Placed]. pose proof (numbered_at q s depth S) as Numbered.
      rewrite <- Count in Numbered. run; unfold filling.
      + rewrite Z.min_l, Z.add_simpl_r by lia. parts.
        * apply enter_split; try easy; [lia |]. rewrite Placed. apply Numbered. lia.
        * intros l L. specialize (Path l).
          cells; [subst l; split; [| apply Numbered] | split; [| apply Path]]; lia.
      + replace (Z.min _ _) with depth by lia. replace (s + (depth + 1) - depth) with (s + 1)
          by lia. parts.
        apply enter_square; try easy; [lia |]. rewrite Placed.
        replace depth with (lv (row q s)) by lia. apply up_self.
    - intros [[[[node split] square] path] count] t T. rewrite Z.min_r by lia.
      replace (s + _ - _) with (s + 1) by lia. intros (? & ? & ?). run. rewrite Z.add_simpl_r.
      now parts.
  Qed.
End Build.
