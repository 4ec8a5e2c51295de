(** Under any options, the graph is that of the spec's conflicts, unless it is too crowded. *)

From Quadcolor Require Export HangingGraph ValidInput Unbalanced AnyGraph.
From Quadcolor Require conflict_graph.
Set Default Proof Using "All".

Lemma work_nonneg given o : len given + node_count given <= Entries.work given o /\
  0 <= Entries.entries given (Entries.conflict given o) /\ 0 <= Entries.pairs_at_cells given o /\
  0 <= Entries.pairs_at_nodes given o.
Proof.
  assert (0 <= Entries.entries given (Entries.conflict given o)) by (apply sum_nonneg; intros;
    apply len_nonneg).
  assert (0 <= Entries.pairs_at_cells given o) by (apply sum_nonneg; intros;
    apply pairs_among_bounds, len_nonneg).
  assert (0 <= Entries.pairs_at_nodes given o) by (apply sum_nonneg; intros;
    apply pairs_among_bounds, len_nonneg).
  unfold Entries.work, Kernels.nodes.
  destruct (is_plain o), (is_far o), (is_hanging o); lia.
Qed.

(** The steps that a kernel may take once the tree is built. *)
Definition budget given o := (if is_plain o then 72000 else 570000) * Entries.work given o.

Lemma budget_is given o :
  (is_plain o = true -> budget given o = 72000 * Entries.work given o) /\
  (is_plain o = false -> budget given o = 570000 * Entries.work given o).
Proof. unfold budget. destruct (is_plain o); lia. Qed.

Lemma budget_fits given o : 72000 * Entries.work given o <= budget given o /\
  budget given o + 30000 * Entries.work given o <= Entries.steps given o.
Proof.
  pose proof (work_nonneg given o). pose proof (len_nonneg given). pose proof (len_nonneg (splits given)).
  unfold budget, Entries.steps. destruct (is_plain o); lia.
Qed.

Section Conflicts.
  Context {q given} (T : flat_tree q) (Same : Permutation q given) (o : Options).
  Notation n := (len q).
  Notation F := (frame_of given (Entries.wrap_x o) (Entries.wrap_y o)).
  Notation near := (by_rows q (Entries.near given o)).
  Notation conflict := (by_rows q (Entries.conflict given o)).
  Notation work := (Entries.work given o).

  Lemma near_is : Entries.near given o =
    if is_hanging o then share_node given (domain_of F) else across F (negb (by_edges o)).
  Proof. unfold Entries.near, Entries.domain. now rewrite domain_is. Qed.

  Lemma near_is_simple : is_simple n near.
  Proof.
    rewrite near_is. destruct (is_hanging o); [now apply shares_is_simple |
      now apply across_is_simple].
  Qed.

  Lemma near_has_across corners s t : 0 <= s < n -> 0 <= t < n -> (corners = true ->
    by_edges o = false) ->
    across F corners (row q s) (row q t) = true -> near s t = true.
  Proof.
    intros S U Corners Contact.
    pose proof Contact as Touch%across_corners; try now apply (row_above T Same).
    rewrite near_is. destruct (is_hanging o).
    - apply touch_shares; [apply (given_framed T Same) | now apply (row_is_given T Same o) .. |
        easy].
    - destruct corners, (by_edges o); try easy. now specialize (Corners eq_refl).
  Qed.

  Lemma conflict_iff s t : 0 <= s < n -> 0 <= t < n -> conflict s t = true <->
    near s t = true \/ is_far o = true /\ t <> s /\ exists h, 0 <= h < n /\ near s h = true /\
    near t h = true.
  Proof.
    intros S U. unfold Entries.conflict, by_rows.
    destruct (is_plain o) eqn:Plain; [| destruct (is_far o); [| intuition easy]].
    - unfold is_plain in Plain. rewrite near_is. destruct (is_hanging o), (is_far o); try easy.
      rewrite across_no_seams; try (now apply (row_above T Same)); [intuition easy | ..];
        now destruct (Entries.wrap_x o), (Entries.wrap_y o).
    - unfold distance.within_two, neighbors. rewrite andb_true_iff, orb_true_iff, negb_true_iff,
        <- not_true_iff_false, any_true, Square_eqb_eq.
      setoid_rewrite (existsb_In _ Square_eqb_eq). setoid_rewrite map_id. setoid_rewrite filter_In.
      setoid_rewrite (in_given Same).
      assert (Differ : row q s = row q t <-> t = s) by (split; [intros ?%row_injective;
        [lia | apply T | easy ..] | congruence]).
      rewrite Differ. split.
      + intros [Other [[] | (? & [(h & ? & <-) ?] & _ & ?)]]; [now left | right]. parts.
        now exists h.
      + intros [Near | (_ & Other & h & ? & ? & ?)]; [| split; [easy | right; exists (row q h);
          parts; now exists h]].
        split; [| left; split; [now exists t | easy]].
        intros ->. now rewrite (proj2 near_is_simple s S : Entries.near _ _ _ _ = false) in Near.
  Qed.

  Lemma conflict_is_simple : is_simple n conflict.
  Proof.
    destruct near_is_simple as [Symmetric NoLoop]. split.
    - intros s t S U [Near | (Two & Other & h & ? & ? & ?)]%conflict_iff; try easy;
        apply conflict_iff; try easy.
      + left. now apply Symmetric.
      + right. parts. now exists h.
    - intros s S. apply not_true_is_false. intros [Near | (_ & Other & _)]%conflict_iff; try easy.
      now rewrite NoLoop in Near.
  Qed.

  Lemma conflict_has_contact s t : 0 <= s < n -> 0 <= t < n ->
    Kernels.adjacency (negb (by_edges o)) (row q s) (row q t) = true -> conflict s t = true.
  Proof.
    intros S U Adjacent. apply conflict_iff; try easy. left.
    apply (near_has_across (negb (by_edges o))); try easy; [lia |].
    apply across_has_inside; try easy; now apply (row_above T Same).
  Qed.

  Lemma near_fewer : 0 <= entries n n near <= entries n n conflict.
  Proof.
    split; [apply entries_range; apply len_nonneg |]. apply entries_mono. intros s t (? & ? & ?).
    apply conflict_iff; auto.
  Qed.

  Lemma plain_is_sparse : is_plain o = true -> entries n n conflict <= 10 * n.
  Proof.
    intros Plain. unfold Entries.conflict. rewrite Plain.
    destruct (ends_exactly _ _ _ (neighbor_graph_ends T (negb (by_edges o))))
      as (g & _ & Graph & Few).
    now rewrite (graph_entries Graph) in Few.
  Qed.

  Lemma plain_has_room : is_plain o = true -> ~ Entries.is_crowded given o.
  Proof.
    intros Plain. pose proof (plain_is_sparse Plain). pose proof (few_rows q (tree_limits T)).
    unfold Entries.is_crowded, is_plain, constants.MAX_ENTRIES in *. rewrite (entries_rows Same).
    lia.
  Qed.

  Lemma pairs_at_cells_rows : Entries.pairs_at_cells given o = pairs_on n n near.
  Proof.
    etransitivity; [apply (sum_rows Same) |]. apply sum_ext. intros s _.
    now rewrite (degree_rows Same).
  Qed.

  Lemma work_parts : n + node_count q + Z.b2z (is_far o) * pairs_on n n near +
    Z.b2z (is_hanging o) * Entries.pairs_at_nodes given o <= work /\
    n + node_count q <= work /\ 0 <= entries n n conflict <= 10 * work.
  Proof.
    pose proof (work_nonneg given o) as Facts. pose proof plain_is_sparse.
    pose proof (len_nonneg q). pose proof (len_nonneg (splits q)). revert Facts.
    unfold Entries.work, Kernels.nodes.
    rewrite (entries_rows Same), pairs_at_cells_rows, <- (len_permuted _ _ Same),
      <- (same_splits _ _ Same).
    destruct (is_plain o), (is_far o), (is_hanging o); cbn [Z.b2z]; lia.
  Qed.

  Definition is_crowded_near := entries n n near > most_entries \/
    is_hanging o = true /\ Entries.pairs_at_nodes given o > Entries.pair_limit given.

  Lemma at_distance_one_ends : ends (conflict_graph.at_distance_one (tree_of q T) o) (304000 * work)
    (yields is_crowded_near n near).
  Proof.
    with_tree T. pose proof work_parts as Work. pose proof near_fewer as Fewer.
    pose proof (work_nonneg given o) as (_ & _ & Cells & Nodes).
    rewrite pairs_at_cells_rows in Cells. assert (0 <= Z.b2z (is_far o) * pairs_on n n near) by lia.
    pose proof near_is_simple as Simple. unfold conflict_graph.at_distance_one, is_crowded_near. start.
    call wraps_x_ends as ? ->. call wraps_y_ends as ? ->. call adjacency_of_ends as a [Hanging _].
    all: rewrite near_is in Fewer, Simple |- *; destruct (is_hanging o); try (exfalso; lia);
      cbn [Z.b2z] in Work.
    - call (hanging_graph_ends T Same) as found Yields. split; [lia |].
      apply yields_same with (1 := Yields). lia.
    - call has_corners_ends as ? ->.
      call (periodic_graph_ends T _ _ _ F (same_frame T Same o)) as g Whole.
      call unless_too_large_ends as found Yields. split; [lia |].
      apply yields_same with (1 := Yields). lia.
  Qed.

  Lemma is_balanced_across_ends : entries n n near <= most_entries ->
    ends (conflict_graph.is_balanced_across (tree_of q T) o) (248000 * work)
         (fun yes => yes = periodic.is_balanced given boxes.share_edge (Entries.wrap_x o)
         (Entries.wrap_y o)).
  Proof.
    intros Few. with_tree T. pose proof work_parts as (_ & Work). pose proof near_fewer.
    assert (0 <= entries n n (by_rows q (across F false)) <= entries n n near).
    { split; [apply entries_range; lia |]. apply entries_mono. intros s t (S & U & Edge).
      now apply (near_has_across false). }
    pose proof (across_is_simple T Same o false) as Simple. unfold periodic.is_balanced.
    rewrite domain_is.
    change (wrapped _ _) with (across F false).
    pose proof (balanced_rows Same (tree_subset T) _ Simple) as Balanced.
    unfold conflict_graph.is_balanced_across. start. call wraps_x_ends as ? ->.
    call wraps_y_ends as ? ->.
    call (periodic_graph_ends T false _ _ F (same_frame T Same o)) as g (_ & _ & Graph).
    call (edges_of_ends (Graph ltac:(lia)) Simple) as found All.
    call (first_unbalanced_ends T _ _ _ All) as k First.
    split; [lia |]. apply eq_true_iff_eq. rewrite Balanced, Z.eqb_eq. clear - First. intuition lia.
  Qed.

  Lemma conflict_graph_ends : make_sense o ->
    ends (conflict_graph.conflict_graph (tree_of q T) o) (560000 * work)
    (yields (Entries.is_crowded given o) n conflict).
  Proof.
    intros (_ & _ & _ & Distance & _). with_tree T. pose proof work_parts as Work.
    pose proof near_fewer.
    pose proof (work_nonneg given o) as (_ & _ & _ & Nodes).
    assert (0 <= Z.b2z (is_hanging o) * Entries.pairs_at_nodes given o) by lia.
    unfold Entries.is_crowded, constants.MAX_ENTRIES.
    rewrite (entries_rows Same), pairs_at_cells_rows.
    assert (Limit : Entries.pair_limit given = Entries.pair_limit q) by (unfold Entries.pair_limit;
      now rewrite (len_permuted _ _ Same)).
    set (crowded := _ \/ _). unfold conflict_graph.conflict_graph. apply ends_by_wp, wp_bind.
    eapply wp_call; [apply at_distance_one_ends |]. unfold is_crowded_near.
    intros first t Time [(Room & Fine & Near) | [Crowded Refused]]; run;
      [..| split; [lia | right; unfold crowded; lia]].
    { (* Distance one. *)
      assert (One : is_far o = false) by (unfold is_far; lia).
      assert (Equal : forall s t, 0 <= s < n -> 0 <= t < n -> near s t = conflict s t).
      { intros s u S U. apply eq_true_iff_eq. rewrite conflict_iff, One by easy. clear.
        intuition easy. }
      pose proof (entries_ext _ _ _ _ Equal). split; [lia | left]. unfold crowded. parts.
      now apply (graph_same Near). }
    assert (Two : is_far o = true) by (unfold is_far; lia). rewrite Two in Work.
    cbn [Z.b2z] in Work.
    assert (Back : graph_of n n (fun h s => near s h) (Conflicts_graph first)).
    { apply (graph_same Near). intros s u S U. apply eq_true_iff_eq.
      split; now apply near_is_simple. }
    assert (pairs_on n n (fun h s => near s h) = pairs_on n n near).
    { apply sum_ext. intros s S%in_range. now rewrite <- (len_list Back), (len_list Near). }
    call (pairs_on_lists_ends Near) as shared ->. eapply wp_call; [now apply pair_limit_ends |].
    intros limit t1 Time1 [-> _]. run.
    1: call is_balanced_across_ends as balanced Balanced.
    2: call (largest_degree_ends Near) as crowd _; call (too_large_ends crowded n conflict)
      as found Yields; [unfold crowded; lia | parts].
    all: call (joined_ends Near Back true conflict) as found Yields;
      [apply conflict_is_simple | intros s u S U; rewrite conflict_iff, Two by easy; clear;
      tauto |].
    all: split; [lia |]; apply yields_same with (1 := Yields); unfold crowded; lia.
  Qed.
End Conflicts.
