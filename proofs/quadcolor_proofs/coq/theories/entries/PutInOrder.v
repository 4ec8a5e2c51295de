(** The way in accepts exactly the meshes, and gives their rows in Z-order with the tree. *)

From Quadcolor Require Export Reordering.
From Quadcolor Require Import SharedLevel OrderCorrect BuildTree.
From Quadcolor Require Entries rows.
Set Default Proof Using "All".

Notation approved := (make_Verdict 0 (-1) (-1) 0).
Notation mesh_of q T rows := (make_Ordered approved (tree_of q T) rows).
Notation refuses verdict := (0 < Verdict_cause verdict < 24).

Definition is_in_range s := valid s /\ lv s <= 60.

Lemma range_fault_ends s : ends (rows.range_fault (lv s) (sx s) (sy s)) 0
  (fun cause => 0 <= cause <= 4 /\ (cause = 0 <-> is_in_range s)).
Proof.
  assert (Fits : forall v, 0 <= lv s -> v / 2 ^ lv s = 0 <-> 0 <= v < 2 ^ lv s).
  { intros v Level. assert (0 < 2 ^ lv s) by lia. rewrite Z.div_small_iff; lia. }
  pose proof (Fits (sx s)). pose proof (Fits (sy s)). unfold rows.range_fault, is_in_range, valid.
  start; lia.
Qed.

Lemma in_range_iff q : Kernels.in_range q <-> len q <= most /\ forall i, 0 <= i < len q ->
  is_in_range (row q i).
Proof.
  unfold Kernels.in_range. setoid_rewrite is_square_iff.
  split; intros [Few Each]; (split; [easy |]).
  - intros i I. now apply Each, row_in.
  - intros s (i & I & <-)%in_rows. now apply Each.
Qed.

Lemma judge_range_ends {q} (C : columns q) :
  ends (rows.judge_range (levels_of C) (xs_of C) (ys_of C)) (len q) (fun verdict =>
    Verdict_cause verdict = 0 /\ Kernels.in_range q \/ refuses verdict /\ ~ Kernels.in_range q).
Proof.
  pose proof (len_nonneg q). pose proof (in_range_iff q) as Range.
  unfold rows.judge_range, verdict_of. start.
  { split; [lia | right]. rewrite Range. split; [lia | intros [? _]; lia]. }
  apply (wp_while (fun i => 0 <= i <= len q /\ forall r, 0 <= r < i -> is_in_range (row q r))
                  (fun i => len q - i)); [lia | parts |].
  intros i _ [I Before]. run.
  - call range_fault_ends as cause [_ Cause].
    + parts. intros r R. destruct (Z.eq_dec r i) as [-> |]; [tauto | apply Before; lia].
    + intros t Time. run. call range_fault_ends as again [Some Again]. split; [lia | right].
      assert (again <> 0) by tauto. split; [lia |]. rewrite Range. intros [_ Each].
      specialize (Each i ltac:(lia)). tauto.
  - intros t Time. run. split; [lia | left]. rewrite Range. parts. intros. apply Before. lia.
Qed.

Lemma no_tree_ends verdict : ends (rows.no_tree verdict) 0 (fun mesh =>
  Ordered_verdict mesh = verdict).
Proof. unfold rows.no_tree. start. make wide_. make narrow. now parts. Qed.

Definition is_outcome given mesh :=
  Entries.is_mesh given /\
  (exists q (T : flat_tree q) rows, mesh = mesh_of q T rows /\ reorders given q rows) \/
  ~ Entries.is_mesh given /\ refuses (Ordered_verdict mesh).

Section InOrder.
  Context {given q rows} (C : columns q) (Reorders : reorders given q rows).
  Hypothesis InRange : Kernels.in_range given.

  Lemma still_in_limits : in_limits q.
  Proof.
    pose proof (same_rows Reorders) as Same. apply limits_of. unfold Kernels.in_range.
    rewrite (len_permuted _ _ Same). now setoid_rewrite Same.
  Qed.

  Lemma with_tree_ends : chained q ->
    ends (rows.with_tree (levels_of C) (xs_of C) (ys_of C) rows) (64 * node_count q + 8 * len q)
         (is_outcome given).
  Proof.
    intros Chained. pose proof still_in_limits as Limits. pose proof (same_rows Reorders) as Same.
    pose proof (few_rows q Limits). pose proof (len_nonneg (splits q)).
    pose proof (splits_a_square q Limits Chained (len q)) as Few.
    rewrite PreOrder.offset_last in Few by easy.
    assert (Mesh : Entries.is_mesh given <-> len (splits q) <= most).
    { unfold Entries.is_mesh. rewrite (same_splits _ _ Same), is_subset_iff.
      enough (subset given) by tauto.
      apply (subset_permutation q); [now apply chained_iff | easy]. }
    unfold rows.with_tree, verdict_of. start. 1: call count_splits_ends as count ->.
    1: call no_tree_ends as mesh Verdict; split; [lia | right; rewrite Verdict, Mesh; cbn; lia].
    all: call build_tree_ends as tree [T ->]; split; [lia | left; split; [apply Mesh; lia | eauto]].
  Qed.

  (** After the sort, a square that does not follow the one before it overlaps that one. *)
  Lemma misplaced_overlaps s : sorted_below (q := given) 0 rows -> 1 <= s < len q ->
    ~ follows (row q (s - 1)) (row q s) -> overlap (row q (s - 1)) (row q s) = true.
  Proof.
    intros [_ Sorted] S Misplaced. pose proof still_in_limits as Limits.
    destruct Reorders as (_ & Length & Rows).
    destruct (apart_squares_part (row q (s - 1)) (row q s)) as [| [| Parts]]; try easy;
      try (apply Limits; lia).
    apply not_after_parts in Parts; [easy | | apply Limits; lia ..].
    rewrite !Rows by lia. apply (sorted_cells _ _ _ _ _ Sorted); lia.
  Qed.

  Lemma overlap_shared s : 1 <= s < len q -> overlap (row q (s - 1)) (row q s) = true ->
    shared q s = Z.min (lv (row q (s - 1))) (lv (row q s)).
  Proof.
    intros S Overlap. destruct (shared_shares q still_in_limits s S) as [Range Shares].
    apply Z.le_antisymm; [lia |]. apply Shares; [lia |].
    destruct (Z.le_ge_cases (lv (row q s)) (lv (row q (s - 1))));
      [rewrite Z.min_r by easy | rewrite Z.min_l by easy; apply overlap_sym in Overlap];
      apply inside_overlap in Overlap as [_ ->]; now rewrite ?up_self.
  Qed.

  Lemma accepted_ends : sorted_below (q := given) 0 rows ->
    ends (rows.accepted (levels_of C) (xs_of C) (ys_of C) rows) (64 * node_count q + 69 * len q)
         (is_outcome given).
  Proof.
    intros Sorted. pose proof still_in_limits as Limits. pose proof (few_rows q Limits).
    pose proof (len_nonneg (splits q)). pose proof (proj1 Reorders) as Order.
    pose proof (proj1 Order).
    unfold rows.accepted, blaming. apply ends_by_wp, wp_bind.
    eapply wp_call; [now apply first_misplaced_ends |].
    intros s t Time [[-> Chained] | [S Misplaced]]; run.
    { call with_tree_ends as mesh Outcome. parts. }
    apply misplaced_overlaps in Misplaced as Overlap; try easy.
    pose proof (overlap_shared s S Overlap).
    pose proof (order_injective (s - 1) s Order). pose proof (row_level q Limits s).
    call shared_level_ends as level ->. call no_tree_ends as mesh Verdict.
    split; [lia | right]. rewrite Verdict. split; [| easy]. intros (_ & Subset%is_subset_iff & _).
    apply rows_apart in Overlap; try lia.
    apply (subset_permutation _ _ Subset), (same_rows Reorders).
  Qed.
End InOrder.

Lemma put_in_order_ends {given} (C : columns given) :
  ends (rows.put_in_order (levels_of C) (xs_of C) (ys_of C)) (24700 * node_count given +
  200 * len given)
       (is_outcome given).
Proof.
  pose proof (len_nonneg given). pose proof (len_nonneg (splits given)). unfold rows.put_in_order.
  start.
  eapply wp_call; [apply judge_range_ends |].
  intros verdict t Time [[Fine InRange] | [Refused Outside]]; run.
  2: { call no_tree_ends as mesh Verdict. split; [lia | right]. rewrite Verdict.
       split; [now intros [] | easy]. }
  pose proof (limits_of _ InRange) as Limits. pose proof (few_rows _ Limits).
  call first_misplaced_ends as s Misplaced.
  - (* The rows are in order already. *)
    call as_they_come_ends as rows [Order Same].
    call (with_tree_ends (given := given)) as mesh Outcome; [| destruct Misplaced as [[] | []];
      easy || lia | parts].
    split; [easy | split; [easy |]]. intros r R%in_range. f_equal. revert r R.
    apply (ext_in_map (f := fun r => r)). now rewrite map_id.
  - call z_rows_ends as rows Sorted. pose proof (reordered_by _ _ (proj1 Sorted)) as Reorders.
    set (q := map _ _) in Reorders. clearbody q. pose proof (proj1 (proj2 Reorders)).
    pose proof (same_splits _ _ (same_rows Reorders)).
    call (column_by_square _ _ (levels_are C) Reorders) as level Levels.
    { intros r R. pose proof (row_level _ Limits r R). lia. }
    call (column_by_square _ _ (xs_are C) Reorders) as x Xs.
    { intros r R. pose proof (row_small _ r Limits R). lia. }
    call (column_by_square _ _ (ys_are C) Reorders) as y Ys.
    { intros r R. pose proof (row_small _ r Limits R). lia. }
    call (accepted_ends (Build_columns q level x y Levels Xs Ys) Reorders) as mesh Outcome. parts.
Qed.
