(** From finished lists to a graph, or to a refusal if they have too many entries. *)

From Quadcolor Require Export TwoSteps Transposed PutInOrder.
From Quadcolor Require conflict_graph.
Set Default Proof Using "All".

Definition yields (crowded : Prop) n R found :=
  ~ crowded /\ Verdict_cause (Conflicts_verdict found) = 0 /\
  graph_of n n R (Conflicts_graph found) \/
  crowded /\ refuses (Conflicts_verdict found).

Lemma yields_same (crowded crowded' : Prop) n R found : yields crowded n R found ->
  (crowded <-> crowded') ->
  yields crowded' n R found.
Proof. unfold yields. tauto. Qed.

Lemma too_large_ends (crowded : Prop) n R cause crowd : crowded -> 0 < cause < 24 ->
  ends (conflict_graph.too_large cause crowd) 1 (yields crowded n R).
Proof.
  intros Crowded Cause. unfold conflict_graph.too_large. start. make start filled_with Zero. make none.
  split; [lia | now right].
Qed.

Lemma unless_too_large_ends n R g : whole_up_to n n R most_entries g -> is_simple n R ->
  0 <= n <= most ->
  ends (conflict_graph.unless_too_large g) (2 * n + 1 + 2 * entries n n R)
  (yields (entries n n R > most_entries) n R).
Proof.
  intros Whole Simple N. pose proof (entries_range n n R) as [? _]; try lia.
  unfold conflict_graph.unless_too_large, verdict_of. start. call (room_needed_ends Whole) as needed ->.
  - call (too_large_ends (entries n n R > most_entries) n R) as found Yields. parts.
  - destruct Whole as (_ & Count & Graph). call (with_sorted_lists_ends n R) as new [Sorted _];
      [apply Graph; lia |].
    split; [lia | left]. tidy. parts.
Qed.

(** Both uses go out along a graph, and back along the same one turned around. *)
Lemma joined_ends {n m S out back} (Out : graph_of n m S out) (Back : graph_of m n (fun h s =>
  S s h) back) halfway_too R :
  n <= most -> (halfway_too = true -> m = n) -> is_simple n R ->
  (forall s t, 0 <= s < n -> 0 <= t < n -> R s t = true <->
     halfway_too = true /\ S s t = true \/ t <> s /\ exists h, 0 <= h < m /\ S s h = true /\
     S t h = true) ->
  ends (conflict_graph.joined out back halfway_too) (38 + 40 * n + 20 * m + 20 * pairs_on m n (fun h s =>
  S s h))
       (yields (entries n n R > most_entries) n R).
Proof.
  intros Few Halfway Simple Meaning. pose proof (graph_stores Out) as Lists.
  pose proof (graph_stores Back) as Turned.
  with_lists Lists. pose proof (few_targets _ _ _ _ Out).
  assert (Reached : forall s t, 0 <= s < n -> 0 <= t < n -> R s t = true <->
    is_reached (back := back) halfway_too s (list_of out s) t).
  { intros s t V U. rewrite Meaning by easy. unfold is_reached. setoid_rewrite (in_list Out s _ V).
    split; (intros [[Too Edge] | (Other & h & Edge)]; [left; now rewrite (Halfway Too) in * | right;
      split; [easy | exists h]]);
      [rewrite (in_list Back) | rewrite (in_list Back) in Edge]; tauto. }
  assert (Work : sum_below (steps_back out back) n <= 4 * m + 4 * pairs_on m n (fun h s => S s h)).
  { unfold steps_back. rewrite (work_at_halfway _ Out).
    etransitivity; [| apply pairs_on_bounds; lia].
    apply sum_le. intros h ?%in_range. now rewrite (len_list Back). }
  assert (0 <= entries n n R <= sum_below (steps_back out back) n).
  { split; [apply entries_range; lia |].
    etransitivity; [now apply (few_reached Lists Turned halfway_too) |].
    do 2 (apply sum_le; intros ? _). lia. }
  unfold conflict_graph.joined. start. call (two_steps_ends Lists Turned halfway_too R) as first Try.
  call (another_try_ends _ Try) as again Again.
  - call (room_needed_ends (proj1 Try)) as needed Needed.
    call (two_steps_ends Lists Turned halfway_too R) as second [Whole _].
    call (unless_too_large_ends n R) as found Yields; [apply (whole_anyhow _ Whole); lia | parts].
  - call (unless_too_large_ends n R) as found Yields; [apply (whole_anyhow _ (proj1 Try));
      lia | parts].
Qed.

Lemma pair_limit_ends (q : list Square) : 0 <= len q <= most ->
  ends (limits.pair_limit (len q)) 0 (fun limit => limit = Entries.pair_limit q /\
  0 <= limit <= 1000000000).
Proof. intros N. unfold limits.pair_limit. start.
  unfold Entries.pair_limit, constants.SHARED_PAIRS, constants.SHARED_PAIRS_A_CELL,
    constants.SHARED_PAIRS_CAP. lia.
Qed.
