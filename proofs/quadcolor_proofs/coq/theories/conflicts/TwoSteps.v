(** A step in one graph and then a step in another; and the count of the pairs on a graph's lists,
    which bounds that work. *)

From Quadcolor Require Export UniqueLists.
From Quadcolor Require Entries two_steps.
Set Default Proof Using "All".

Notation pairs_among := Entries.pairs_among.

Lemma pairs_among_bounds d : 0 <= d ->
  0 <= pairs_among d /\ d <= 1 + pairs_among d /\ d * (1 + d) <= 4 + 4 * pairs_among d /\
  2 * pairs_among d <= d * (d - 1).
Proof.
  intros D. unfold pairs_among.
  assert (d = 0 \/ d = 1 \/ d = 2 \/ d = 3 \/ 4 <= d) as [-> | [-> | [-> | [-> |]]]] by lia;
    try easy. assert (3 * d <= d * (d - 1)) by nia. div_lia.
Qed.

Definition pairs_on n m R := sum_below (fun v => pairs_among (degree_by m R v)) n.

Lemma pairs_on_bounds n m R : 0 <= n -> 0 <= pairs_on n m R /\
  entries n m R <= n + pairs_on n m R /\
  sum_below (fun v => degree_by m R v * (1 + degree_by m R v)) n <= 4 * n + 4 * pairs_on n m R.
Proof.
  revert n. refine (upward 0 _ _ _); [easy |]. intros n N. unfold pairs_on, entries.
  rewrite !sum_below_next by easy. pose proof (pairs_among_bounds _ (degree_nonneg m R n)). lia.
Qed.

Section Counting.
  Context {n m R g} (G : graph_of n m R g).

  Lemma degree_ends v : 0 <= v < n ->
    ends (graph.degree_of g v) 0 (fun d => d = degree_by m R v /\
    d = start_of g (v + 1) - start_of g v).
  Proof.
    intros V. pose proof (graph_stores G) as S. with_lists S. pose proof (list_bounds S v V).
    rewrite <- (len_list G) by easy. unfold graph.degree_of. start. lia.
  Qed.

  Lemma largest_degree_ends : ends (graph.max_degree g) n (fun _ => True).
  Proof.
    with_lists (graph_stores G). unfold graph.max_degree, graph.vertex_count. start.
    loop 1 (fun _ _ => True); [easy | | intros; run; lia]. intros v top V _. run.
    call degree_ends as d _. lia.
  Qed.

  Lemma pairs_on_lists_ends : ends (two_steps.pairs_on_lists g) n (fun total =>
    total = pairs_on n m R).
  Proof.
    pose proof (graph_stores G) as S. with_lists S.
    unfold two_steps.pairs_on_lists, graph.vertex_count.
    start. rewrite Z.add_simpl_r.
    loop 1 (fun v total => total = pairs_on v m R /\ 0 <= total <= most_entries * start_of g v);
      [now parts | |].
    - intros v total V [Total Range]. pose proof (list_bounds S v V). set (d := degree_by m R v).
      assert (Degree : d = start_of g (v + 1) - start_of g v) by (unfold d; rewrite <- (len_list G);
        lia).
      pose proof (pairs_among_bounds d ltac:(lia)) as Pairs.
      assert (0 <= d * (d - 1) <= most_entries * d) by nia.
      unfold pairs_on in *. rewrite sum_below_next by lia. unfold pairs_among in *. subst d. run.
      do 2 call degree_ends as ? [-> _]. lia.
    - intros total t Time [Total _]. run. lia.
  Qed.
End Counting.

Definition steps_back out back s := sum (fun h => 1 + len (list_of back h)) (list_of out s).

(** Count the work at the halfway points instead. *)
Lemma work_at_halfway {n m R out} (work : Z -> Z) : graph_of n m R out ->
  sum_below (fun s => sum work (list_of out s)) n =
  sum_below (fun h => degree_by n (fun h s => R s h) h * work h) m.
Proof.
  intros Out. unfold sum_below.
  rewrite (sum_ext _ (fun s => sum (fun h => Z.b2z (R s h) * work h) (range 0 m))).
  - rewrite sum_swap. apply sum_ext. intros h _. unfold degree_by.
    rewrite how_many_sum, Z.mul_comm, <- sum_scale.
    apply sum_ext. lia.
  - intros s S%in_range. now rewrite (sum_permuted _ _ _ (list_is Out s S)), sum_filter.
Qed.

Lemma entries_turned n m R : entries m n (fun w v => R v w) = entries n m R.
Proof. apply (how_many_swap (fun w v => R v w)). Qed.

Section TwoSteps.
  Context {n m out back} (Out : stores n m out) (Back : stores m n back) (halfway_too : bool)
    (R : Z -> Z -> bool).

  Definition is_reached s through t :=
    halfway_too = true /\ In t through \/ t <> s /\ exists h, In h through /\ In t (list_of back h).

  Hypothesis (Few : n <= most) (Halfway : halfway_too = true -> m = n).
  Hypothesis Reached : forall s t, 0 <= s < n -> 0 <= t < n -> R s t = true <->
    is_reached s (list_of out s) t.

  Lemma few_reached : entries n n R <=
    sum_below (fun s => sum (fun h => Z.b2z halfway_too + len (list_of back h)) (list_of out s)) n.
  Proof.
    apply sum_le. intros s S%in_range.
    transitivity (len (flat_map (fun h => (if halfway_too then [h] else []) ++ list_of back h)
      (list_of out s))).
    - apply how_many_within; [apply NoDup_range |].
      intros t U%in_range [[Too ?] | (_ & h & ? & ?)]%Reached; try easy;
        apply in_flat_map; [exists t; rewrite Too | exists h]; auto with datatypes.
    - rewrite len_flat_map. apply sum_le. intros h _. rewrite len_app. now case halfway_too.
  Qed.

  Lemma two_steps_ends room : 0 <= room <= most_entries ->
    ends (two_steps.two_steps out back halfway_too room) (2 + 3 * n + room +
    sum_below (steps_back out back) n)
         (one_try n n R room).
  Proof.
    intros Room. with_lists Out. with_lists Back. unfold two_steps.two_steps, graph.vertex_count.
    start.
    rewrite Z.add_simpl_r. call (empty_lists_ends n n R) as lists0 Empty.
    loop_with (fun s _ => - s - sum_below (steps_back out back) s) (fun s => gathering n n R room s
      (fun _ => False)); [easy | |].
    2: { intros lists t Time All. rewrite sum_below_0 in Time. run. call finished_lists_ends as g Whole.
         parts. }
    intros s lists1 S Before. pose proof (list_bounds Out s S). rewrite sum_below_next by lia. run.
    pose (through j := segment (Graph_neighbor out) (start_of out s) j).
    loop_with (fun j _ => - sum (fun h => 1 + len (list_of back h)) (through j))
              (fun j => gathering n n R room s (is_reached s (through j))); unfold through.
    - apply gathering_same with (1 := Before). rewrite segment_nil.
      now intros t _ [[_ []] | (_ & h & [] & _)].
    - (* One step out, to [h]. *)
      intros j lists2 J Gathered. rewrite segment_snoc, sum_snoc by lia. apply wp_bind. one_step.
      do 2 one_step.
      pose proof (cell_in_segment (Graph_neighbor out) _ _ j J : In _ (list_of out s)) as Step.
      pose proof (entries_within _ _ _ Out j ltac:(lia)) as Middle. set (h := entry_at out j) in *.
      pose proof (list_bounds Back h Middle).
      pose (due k t := is_reached s (through j) t \/ halfway_too = true /\ t = h \/
                       t <> s /\ In t (segment (Graph_neighbor back) (start_of back h) k)).
      as_one (gathering n n R room s (due (start_of back h))).
      { unfold due. rewrite segment_nil. start; [call (add_once_ends n n R) as lists3 More |].
        1: unfold edge; rewrite Reached; unfold is_reached; intuition lia.
        all: split; [lia |]; eapply gathering_same; [eassumption | cbn [In]; intuition easy]. }
      intros lists3 t1 Time1 Half. run.
      loop 1 (fun k => gathering n n R room s (due k)); [easy | |].
      + intros k lists K Some. pose proof (entries_within _ _ _ Back k ltac:(lia)).
        pose proof (cell_in_segment (Graph_neighbor back) _ _ k K).
        run; [| call (add_once_ends n n R) as new More].
        2: unfold edge; rewrite Reached by easy; parts; right; eauto.
        all: split; [lia |]; eapply gathering_same; [eassumption |]; intros u _; unfold due;
          rewrite segment_snoc, in_snoc by lia; intuition congruence.
      + intros lists t2 Time2 All. run. split; [lia |]. apply gathering_same with (1 := All).
        unfold due, is_reached. setoid_rewrite in_snoc. clear.
        intros u _ [[? []] | (? & g & [| ->] & ?)]; [tauto | tauto | left; eauto | tauto].
    - intros lists t Time All. rewrite segment_nil, sum_nil in Time. run.
      call (end_list_ends n n R) as new Next; [intros u (_ & U & Edge); now apply Reached |].
      change (sum _ (segment _ _ _)) with (steps_back out back s) in Time. parts.
  Qed.
End TwoSteps.
