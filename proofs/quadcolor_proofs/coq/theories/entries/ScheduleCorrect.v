(** A proper coloring of the blocks, handed to their cells, is a schedule. *)

From Quadcolor Require Import ColorCorrect BlockGraph ScheduleCheck.
From Quadcolor Require schedule_mesh.
Set Default Proof Using "All".

Lemma no_schedule_ends verdict : ends (schedule_mesh.no_schedule verdict) 0 (fun found =>
  Scheduled_verdict found = verdict).
Proof. unfold schedule_mesh.no_schedule. start. make block. make colors. now parts. Qed.

Definition colors_promised given o :=
  if is_plain o then if by_edges o then 4 else 6 else len (A := Square) given.

(** The blocks are colored as any mesh is, by [auto] under the same plain adjacency. *)
Definition plain o := make_Options (Options_adjacency o) 0 0 1 false.

Lemma plain_options o : make_sense o -> is_plain o = true -> Options_algorithm o = 0 ->
  make_sense (plain o) /\ is_plain (plain o) = true /\ by_edges (plain o) = by_edges o.
Proof.
  spell_out. cbn [plain Options_adjacency Options_algorithm Options_periodic Options_distance]. lia.
Qed.

Lemma plain_work list o : is_plain o = true -> Entries.work list o = len list + node_count list.
Proof.
  intros Plain. unfold Entries.work, Kernels.nodes. rewrite Plain. unfold is_plain in Plain.
  destruct (is_hanging o), (is_far o); easy || lia.
Qed.

Lemma plain_answer list mesh o (Outcome : is_outcome list mesh) answer :
  is_colored list (plain o) answer ->
  Entries.is_mesh list -> make_sense o -> is_plain o = true -> Options_algorithm o = 0 ->
  Verdict_cause (Answer_verdict answer) = 0 /\ (forall b, 0 <= b < len list ->
  readable (Answer_colors answer) b) /\
  paints_rows (if by_edges o then 4 else 6) (Kernels.adjacency (negb (by_edges o))) list
  (cell (Answer_colors answer)).
Proof.
  intros Colored Mesh Sense Plain Auto.
  destruct (plain_options o Sense Plain Auto) as (Valid & Also & Edges).
  destruct Outcome as [[_ (q & T & rows & _ & Same%same_rows)] | []]; [| easy].
  pose proof (plain_has_room T Same _ Also).
  destruct Colored as [(_ & Fine & colors & [Cells Readable]%holds_cells & Length & Colors & _) |
    [[] _]]; [| now split].
  rewrite Length in *. parts. unfold Entries.conflict, Entries.promised in Colors.
  rewrite Also, Edges, <- Cells in Colors.
  apply colors_with_rows in Colors as [Range Proper];
    [| apply adjacent_touches | apply is_subset_iff, Mesh].
  split; [| easy]. intros b Color%Range. cbn in Color.
  destruct (by_edges o), (is_balanced list share_edge); lia.
Qed.

Section Schedule.
  Context {given q rows} (T : flat_tree q) (Reorders : reorders given q rows) (o : Options)
    (Sense : make_sense o).
  Context {size list block} (C : columns list) (Grouped : grouped (q := q) size (len q) list block).
  Hypothesis (Block : ready block (len q) (len q)) (Auto : Options_algorithm o = 0).
  Notation n := (len q).
  Notation mesh := (mesh_of q T rows).
  Notation Same := (same_rows Reorders).
  Notation conflict := (by_rows q (Entries.conflict given o)).
  Notation blocks := (make_Blocks (levels_of C) (xs_of C) (ys_of C) block).

  Definition is_scheduled found := ~ Entries.is_crowded given o /\
    Verdict_cause (Scheduled_verdict found) = 0 /\
    (exists f, goes_by_row given q (cell block) (Scheduled_block found) /\
    goes_by_row given q f (Scheduled_colors found) /\
               is_plan (colors_promised given o) n conflict (cell block) f) \/
    Entries.is_crowded given o /\ refuses (Scheduled_verdict found).

  Lemma block_numbers : 0 <= len list <= n /\ forall s, 0 <= s < n -> 0 <= cell block s < len list.
  Proof. split; [split; [apply len_nonneg |] | intros]; now apply Grouped. Qed.

  Lemma scheduled_ends colors : ~ Entries.is_crowded given o -> ready colors n n ->
    colors_promised given o <= max32 ->
    is_plan (colors_promised given o) n conflict (cell block) (cell colors) ->
    ends (schedule_mesh.scheduled mesh block colors approved) (4 * n) is_scheduled.
  Proof.
    intros Room Colors Bound Plan. with_tree T. destruct block_numbers as [Count Numbers].
    unfold schedule_mesh.scheduled. start.
    call (by_row_ends _ Reorders) as numbers ByRow; [intros s ?%Numbers; lia |].
    call (by_row_ends _ Reorders) as painted Painted; [intros s ?%(proj1 Plan); lia |].
    split; [lia | left; eauto 6].
  Qed.

  Lemma schedule_squares_ends : is_plain o = true ->
    ends (schedule_mesh.schedule_squares mesh o blocks) (98000 * Entries.work given o) is_scheduled.
  Proof.
    intros Plain. with_tree T. destruct block_numbers as [Count Numbers].
    pose proof (fewer_splits T Grouped).
    pose proof (blocks_are_a_mesh T Grouped) as Mesh.
    pose proof (plain_options o Sense Plain Auto) as (_ & Also & _).
    assert (Entries.work list (plain o) = len list + node_count list) by now apply plain_work.
    pose proof (proj1 (budget_is list (plain o)) Also).
    pose proof (work_parts T Same o) as (_ & Work & _).
    unfold schedule_mesh.schedule_squares. start. call put_in_order_ends as own Outcome. fold (plain o).
    eapply wp_call; [now apply (color_mesh_ends list) |]. change (extra list (plain o)) with 0.
    intros answer t Time (Fine & Readable & Range & Proper)%(plain_answer list own o Outcome);
      try easy. run.
    assert (Bound : colors_promised given o = if by_edges o then 4 else 6)
      by (unfold colors_promised; now rewrite Plain).
    call (looked_up_ends block _ n (len list)) as colors [Colors Cells].
    { intros b B. specialize (Range b B). split; [auto | destruct (by_edges o); lia]. }
    assert (Plan : is_plan (colors_promised given o) n
      (by_rows q (Kernels.adjacency (negb (by_edges o)))) (cell block) (cell colors)).
    { rewrite Bound. split; [intros s S; rewrite Cells; auto |]. intros s u S U.
      rewrite !Cells by easy. split; [congruence |].
      intros Adjacent Clash. destruct (Z.eq_dec (cell block s) (cell block u)); [easy |].
      apply Proper in Clash; auto; [easy | now apply (blocks_in_contact T Grouped)]. }
    pose proof (plain_has_room T Same o Plain). eapply wp_call; [apply has_corners_ends |].
    intros ? t1 Time1 ->. run_to_test.
    apply (wp_call _ 0 (fun k => k = colors_promised given o)); [rewrite Bound;
      destruct (by_edges o); now start |].
    intros ? t2 Time2 ->. run.
    assert (0 <= colors_promised given o <= 6) by (destruct (by_edges o); lia).
    call (judge_cells_ends T) as verdict ->; [intros s ?%Numbers; lia |].
    call scheduled_ends as found Scheduled; [unfold Entries.conflict; now rewrite Plain | parts].
  Qed.

  Lemma schedule_conflicts_ends : is_plain o = false ->
    ends (schedule_mesh.schedule_conflicts mesh o blocks) (561000 * Entries.work given o) is_scheduled.
  Proof.
    intros Plain. with_tree T. destruct block_numbers as [Count Numbers].
    pose proof (work_parts T Same o) as (_ & Work).
    pose proof (conflict_is_simple T Same o) as Simple.
    assert (Sizes : 0 <= len list <= n /\ n <= most) by lia.
    assert (Bound : colors_promised given o = n) by (unfold colors_promised;
      now rewrite Plain, (len_permuted _ _ Same)).
    unfold schedule_mesh.schedule_conflicts. apply ends_by_wp, wp_bind.
    eapply wp_call; [now apply (conflict_graph_ends T Same) |].
    intros found t Time [(Room & Fine & Graph) | [Crowded Refused]]; run.
    2: { call no_schedule_ends as none Verdict. split; [lia | right]. now rewrite Verdict. }
    pose proof (graph_entries Graph). pose proof (few_entries _ _ _ (graph_stores Graph)).
    call (block_graph_ends Graph block (len list) Sizes Simple (conj Block Numbers))
      as joined [Joined Few].
    call (smallest_last_ends Joined (blocks_are_simple Graph block _ Sizes Simple
      (conj Block Numbers))) as own (Own & Range & Proper).
    call (widened_ends own (len list)) as wide_ [Wide Widened]; [intros b ?%Range; lia |].
    call (looked_up_ends block _ n (len list)) as colors [Colors Cells].
    { intros b B. rewrite Widened by easy. specialize (Range b B). split; [is_readable | lia]. }
    assert (Plan : is_plan (len list) n conflict (cell block) (cell colors)).
    { split; [intros s S; rewrite Cells, Widened; auto |]. intros s u S U.
      rewrite !Cells, !Widened by auto. split; [congruence |].
      intros Edge Clash. destruct (Z.eq_dec (cell block s) (cell block u)); [easy |].
      apply Proper in Clash; auto; [easy |].
      apply (blocks_conflict_iff Graph block _ Sizes Simple (conj Block Numbers)). unfold edge.
      eauto 8. }
    clear Cells Widened Range Proper. destruct Plan as [Range Apart]. call has_corners_ends as ? ->.
    call (judge_cells_ends T) as verdict ->; [intros s ?%Numbers; lia | split; [easy |] |].
    { intros s u S U. split; [now apply Apart | intros ?%(conflict_has_contact T Same); try easy;
        now apply Apart]. }
    call (widened_ends colors n) as checked [Checked Copy]; [intros s ?%Range; lia |].
    call (check_graph_ends Graph Simple) as clashes Clashes.
    call (across_blocks_ends block n _ _ _ Block Clashes) as faults None.
    { intros s u [Edge Clash]. destruct (edge_either_way Graph Simple _ _ Edge), Edge
        as (S & U & Edge). rewrite !Copy in Clash by easy. parts. now apply Apart. }
    call no_fault_ends as verdict ->.
    call scheduled_ends as result Scheduled; [split; [intros s ?%Range; lia | easy] | parts].
  Qed.
End Schedule.

Lemma plan_is_schedule {q given} (Same : Permutation q given) k adjacent block f numbers colors :
  subset q ->
  Permutation (combine given numbers) (dict_of q block) ->
  Permutation (combine given colors) (dict_of q f) ->
  is_plan k (len q) (by_rows q adjacent) block f ->
  blocks.is_schedule (combine given numbers) (combine given colors) adjacent = true.
Proof.
  intros Subset Numbers Colors [_ Apart]. unfold blocks.is_schedule.
  rewrite all_map, (dict_keys Same Subset _ _ Colors).
  intros [a b] ((s & S & <-)%(in_given Same) & (t & U & <-)%(in_given Same) & _)%in_pairs.
  rewrite !(dict_get Same Subset _ _ Numbers), !(dict_get Same Subset _ _ Colors) by easy.
  specialize (Apart s t S U). unfold by_rows in Apart. cells; cbn [negb orb]; lia.
Qed.

Theorem schedule_correct : Entries.schedule_correct.
Proof.
  intros given o size. pose proof (work_positive given o).
  apply (from_rows given o _ (Entries.steps given o - 25000 * Entries.work given o)); [| lia].
  assert (Steps : is_plain o = true /\ Entries.steps given o = 130000 * Entries.work given o \/
                  is_plain o = false /\ Entries.steps given o = 600000 * Entries.work given o)
    by (unfold Entries.steps; destruct (is_plain o); auto).
  intros mesh Outcome. unfold schedule_mesh.schedule_mesh, verdict_of, Entries.is_valid_input,
    constants.AUTO. apply ends_by_wp, wp_bind.
  eapply wp_call; [now apply (judge_input_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) |
    [Refused Forbidden]]; do 3 one_step; tidy.
  2: { run. call no_schedule_ends as none Verdict. rewrite Verdict. split; [lia | right].
       split; [tauto | easy]. }
  as_one (fun bad => bad = false <-> Options_algorithm o = 0 /\ 0 <= size); [start; lia |].
  intros [] t1 Time1 Bad; one_step.
  { run; call no_schedule_ends as none Verdict; rewrite Verdict; (split; [lia | right]);
      (split; [intros [_ ?]; lia | easy]). }
  apply (wp_call _ 0 (fun k => k = if size =? 0 then 1024 else size)); [now start |].
  intros k t2 Time2 Size. rewrite <- Size.
  assert (1 <= k) by (cells; lia). clear Size. pose proof (same_rows Reorders) as Same.
  pose proof (work_parts T Same o) as (_ & Work).
  with_tree T. run. call (blocks_of_ends T) as ? (list & C & block & -> & Block & Grouped).
  call plain_ends as plain Plain; [call (schedule_squares_ends T Reorders o Sense C Grouped)
    as found Scheduled |
                                   call (schedule_conflicts_ends T Reorders o Sense C Grouped)
                                   as found Scheduled].
  all: split; [lia |]; destruct Scheduled as [(Room & Done & f & (numbers & ? & ? & Numbers) &
    (colors & ? & ? & Colors) & Plan) | [Crowded Refused]];
    [left | right; split; [tauto | easy]]; parts; exists numbers, colors; parts.
  all: try now apply (plan_is_schedule Same _ _ _ _ _ _ (tree_subset T) Numbers Colors Plan).
  all: try now apply (dict_bounded Same (tree_subset T) _ _ Colors), Plan.
  all: intros b; rewrite (dict_class Same (tree_subset T) _ _ Numbers);
    apply (blocks_are_small T Grouped); lia.
Qed.
