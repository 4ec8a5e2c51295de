(** The theorem that a user needs. Each algorithm is proper where it is allowed to run, so the check
    passes; evening out keeps that; and the colors go back to the rows. *)

From Quadcolor Require Export FinalCheck.
From Quadcolor Require Import EvenGrid ThreeCorrect FourCorrect SixCorrect SweepCorrect FiveCorrect.
From Quadcolor Require color_mesh.
Set Default Proof Using "All".

Definition bound_of algorithm := if algorithm =? 1 then 3 else if algorithm =? 2 then 4 else 6.
Definition extra given o :=
  if Options_even o then Entries.evening (len given) (len given + 6) (Entries.entries given
  (Entries.conflict given o)) else 0.

Lemma evening_rises n k k' e : 0 <= n -> 0 <= k <= k' -> 0 <= e ->
  0 <= Entries.evening n k e <= Entries.evening n k' e.
Proof.
  intros N K E. unfold Entries.evening.
  split; [apply Z.mul_nonneg_nonneg | apply Z.mul_le_mono_nonneg_l]; nia.
Qed.

Lemma extra_nonneg given o : 0 <= extra given o.
Proof.
  unfold extra. destruct (Options_even o); [| easy]. pose proof (len_nonneg given).
  apply (evening_rises _ _ (len given + 6)); [lia .. | apply work_nonneg].
Qed.

Section Coloring.
  Context {given q rows} (T : flat_tree q) (Reorders : reorders given q rows) (o : Options)
    (Sense : make_sense o).
  Notation n := (len q).
  Notation N := (node_count q).
  Notation mesh := (mesh_of q T rows).
  Notation Same := (same_rows Reorders).
  Notation conflict := (Entries.conflict given o).
  Notation corners := (negb (by_edges o)).
  Notation is_answer := (is_answer (given := given) (q := q)).

  Lemma balanced_iff : is_balanced given share_edge = true <->
    is_balanced_by q (by_rows q share_edge).
  Proof.
    apply (balanced_rows Same); [apply T | apply adjacency_is_simple, share_edge_is_adjacency].
  Qed.

  Definition may_run algorithm := (algorithm = 1 -> is_balanced given share_edge = true) /\
    (algorithm = 1 \/ algorithm = 2 -> by_edges o = true).

  Lemma colors_by_ends algorithm : may_run algorithm ->
    ends (color_mesh.colors_by (tree_of q T) algorithm) (70600 * N) (is_coloring (bound_of algorithm)
    (Kernels.adjacency corners) q).
  Proof.
    intros [Balanced Edges]. with_tree T.
    assert (Serves : forall colors, is_coloring 6 touch q colors ->
      is_coloring 6 (Kernels.adjacency corners) q colors).
    { intros colors (? & ? & Proper). do 2 (split; [easy |]). intros s t ? ? ?%adjacent_touches.
      auto. }
    unfold color_mesh.colors_by, bound_of. start.
    - call (three_ends T) as colors Three; [| rewrite Edges by auto; parts].
      apply (balanced_rows (Permutation_refl q)), balanced_iff; auto;
        [apply T | apply adjacency_is_simple, share_edge_is_adjacency].
    - call four_colors as colors Four. rewrite Edges by auto. parts.
    - call (five_ends T) as colors Five%Serves. parts.
    - call six_ends as colors Six%Serves. parts.
    - call (sweep_ends T) as colors Sweep%Serves. parts.
    - call (sweep5_ends T) as colors Sweep5%Serves. parts.
  Qed.

  Lemma bound_of_ends algorithm : ends (color_mesh.bound_of algorithm) 0 (fun k =>
    k = bound_of algorithm).
  Proof. unfold color_mesh.bound_of, bound_of. now start. Qed.

  Lemma evening_paid k : Options_even o = true -> 0 <= k <= n + 6 ->
    Entries.evening n k (entries n n (by_rows q conflict)) <= extra given o.
  Proof.
    intros Even K. unfold extra. rewrite Even, (entries_rows Same), <- (len_permuted _ _ Same).
    apply evening_rises; [apply len_nonneg | easy | apply (work_parts T Same)].
  Qed.

  Lemma color_squares_ends algorithm : is_plain o = true -> may_run algorithm ->
    ends (color_mesh.color_squares mesh algorithm corners (Options_even o)) (70800 * N + extra given o)
         (is_answer (bound_of algorithm) conflict (Options_even o)).
  Proof.
    intros Plain May. with_tree T. pose proof (extra_nonneg given o).
    pose proof (evening_paid (bound_of algorithm)) as Paid.
    assert (Bound : 3 <= bound_of algorithm <= 6) by (unfold bound_of; cells; lia).
    pose proof (conflict_is_simple T Same o) as Simple. unfold Entries.conflict in *.
    rewrite Plain in *.
    unfold color_mesh.color_squares. start. call colors_by_ends as colors Colors.
    call bound_of_ends as ? ->.
    call (judge_colors_ends T Reorders) as verdict ->.
    - call (neighbor_graph_ends T) as g [Graph _].
      call (even_out_ends Graph (bound_of algorithm)) as evened (Ready & Paints & Content).
      call bound_of_ends as ? ->.
      assert (Evened : is_coloring (bound_of algorithm) (Kernels.adjacency corners) q evened)
        by easy.
      call (judge_colors_ends T Reorders) as verdict ->.
      call (answer_ends T Reorders _ _ true _ _ Evened) as answer Answer;
        [intros _; apply Content |].
      change (contact corners) with (Kernels.adjacency corners) in *. parts.
    - call (answer_ends T Reorders _ _ false _ _ Colors) as answer Answer. parts.
  Qed.

  Definition is_allowed := ~ Entries.is_crowded given o /\ (Options_algorithm o = 1 ->
    is_balanced given share_edge = true).
  Definition is_settled answer :=
    is_allowed /\ is_answer (Entries.promised given o) conflict (Options_even o) answer \/
    ~ is_allowed /\ refuses (Answer_verdict answer).

  Lemma best_algorithm_ends : ends (color_mesh.best_algorithm (tree_of q T) corners) (46 * N)
    (fun algorithm => may_run algorithm /\
    bound_of algorithm = if by_edges o then if is_balanced given share_edge then 3 else 4 else 6).
  Proof.
    with_tree T. pose proof balanced_iff as Balanced. unfold color_mesh.best_algorithm, may_run.
    start; [| now parts].
    eapply wp_call; [apply (judge_balance_ends T) |].
    intros verdict t Time [[Fine ->%Balanced] | (Cause & Not & _)]; run; [now parts |].
    rewrite <- Balanced, not_true_iff_false in Not. rewrite Not. now parts.
  Qed.

  Lemma color_plain_ends : is_plain o = true ->
    ends (color_mesh.color_plain mesh o) (70900 * N + extra given o) is_settled.
  Proof.
    intros Plain. with_tree T. pose proof (extra_nonneg given o).
    pose proof (plain_has_room T Same o Plain) as Room.
    pose proof balanced_iff as Balanced. pose proof (proj1 (proj1 Reorders)) as Rows.
    assert (Edges : Options_algorithm o = 1 \/ Options_algorithm o = 2 -> by_edges o = true)
      by (clear - Sense; spell_out; lia).
    unfold is_settled, is_allowed, Entries.promised, constants.AUTO, constants.THREE,
      constants.FOUR. rewrite Plain. cbn [negb].
    unfold color_mesh.color_plain, blaming. apply ends_by_wp, wp_bind.
    eapply wp_call; [apply has_corners_ends |].
    intros ? t Time ->. run.
    - call best_algorithm_ends as algorithm [May Bound]. call color_squares_ends as answer Answer.
      rewrite Bound in Answer. split; [lia | left]. cells. parts.
    - eapply wp_call; [apply (judge_balance_ends T) |].
      intros verdict t1 Time1 [[Fine Is%Balanced] | (Cause & Not & ? & ?)]; run.
      + call color_squares_ends as answer Answer; [split; auto |]. split; [lia | left]. now parts.
      + call no_answer_ends as answer Refusal. split; [lia | right]. rewrite Refusal. tidy.
        split; [tauto | lia].
    - call color_squares_ends as answer Answer; [now split |]. split; [lia | left].
      unfold bound_of in Answer. now cells.
  Qed.

  Lemma greedy_or_parity_ends g : graph_of n n (by_rows q conflict) g ->
    ends (color_mesh.greedy_or_parity (tree_of q T) g o) (35 * N + 4 * entries n n (by_rows q conflict))
    (is_coloring n conflict q).
  Proof.
    intros Graph. with_tree T. unfold color_mesh.greedy_or_parity. apply ends_by_wp, wp_bind.
    eapply wp_call; [apply (smallest_last_ends Graph (conflict_is_simple T Same o)); lia |].
    intros colors t Time Greedy. pose proof Greedy as (Colors & Range & _). run; try now parts.
    call (color_count_ends colors (len q) (len q)) as count [Count _]; try now parts.
    call (is_an_even_grid_ends T) as even Grid; try now parts.
    call (by_parity_ends T) as parity [Parity Cells]. split; [lia | split; [easy | split]].
    - intros s S. rewrite Cells by easy. pose proof (quadrant_range (row q s)). lia.
    - intros s u S U. rewrite !Cells by easy. apply (parity_is_proper T Same); auto. unfold is_far.
      lia.
  Qed.

  Lemma color_conflicts_ends : is_plain o = false ->
    ends (color_mesh.color_conflicts mesh o) (561000 * Entries.work given o + extra given o) is_settled.
  Proof.
    intros Plain. with_tree T. pose proof (extra_nonneg given o).
    pose proof (work_parts T Same o) as (_ & Work).
    pose proof (conflict_is_simple T Same o) as Simple.
    pose proof (conflict_has_contact T Same o) as Contact.
    pose proof (evening_paid n) as Paid.
    assert (Auto : Options_algorithm o = 0) by (clear - Sense Plain; spell_out; lia).
    unfold is_settled, is_allowed, Entries.promised. rewrite Plain, <- (len_permuted _ _ Same).
    cbn [negb].
    unfold color_mesh.color_conflicts. apply ends_by_wp, wp_bind.
    eapply wp_call; [now apply (conflict_graph_ends T Same) |].
    intros found t Time [(Room & Fine & Graph) | [Crowded Refused]]; run.
    2: { call no_answer_ends as answer Refusal. rewrite Refusal.
         split; [lia | right; clear - Crowded Refused; tauto]. }
    call has_corners_ends as ? ->. call greedy_or_parity_ends as colors Colors.
    call (judge_on_graph_ends T Reorders _ _ _ _ Graph) as verdict ->; [apply Colors .. | |].
    - call (even_out_ends Graph (len q)) as evened (Ready & Paints & Content).
      call (judge_on_graph_ends T Reorders _ _ _ _ Graph) as verdict ->.
      call (answer_ends T Reorders (len q) conflict true) as answer Answer; [easy | intros _;
        apply Content |]. split; [lia | left; parts].
    - call (answer_ends T Reorders (len q) conflict false) as answer Answer.
      split; [lia | left; parts].
  Qed.
End Coloring.

Definition is_colored given o answer := Entries.settles
  (Entries.is_valid_input given o /\ (Options_algorithm o = 1 -> is_balanced given share_edge = true))
  (Answer_verdict answer)
  (exists colors, holds (Answer_colors answer) colors /\ len colors = len given /\
     Paper.colors_with (Entries.promised given o) (Entries.conflict given o) given
     (combine given colors) /\
     (Options_even o = true -> Entries.is_even (Entries.conflict given o) (combine given colors))).

Lemma settled_is_colored {given q rows} (T : flat_tree q) o answer : reorders given q rows ->
  Entries.is_mesh given ->
  make_sense o -> is_settled (given := given) (q := q) o answer -> is_colored given o answer.
Proof.
  intros Same%same_rows Mesh Sense. unfold is_settled, is_allowed, is_colored, Entries.is_valid_input.
  intros [(Allowed & Fine & f & (colors & Holds & Length & Dict) & Paints & Even) |
    [Forbidden Refused]]; [left | right; now split; [tauto |]].
  split; [tauto | split; [easy |]]. exists colors. parts.
  - now apply (dict_colors Same (tree_subset T) _ _ Dict); [apply (conflict_is_simple T Same) |].
  - intros Wanted. now apply (dict_even Same (tree_subset T) _ _ Dict), Even.
Qed.

Lemma color_mesh_ends given mesh o : is_outcome given mesh ->
  ends (color_mesh.color_mesh mesh o) (budget given o + extra given o)
  (is_colored given o).
Proof.
  intros Outcome. pose proof (extra_nonneg given o). pose proof (work_nonneg given o) as [Work _].
  pose proof (len_nonneg given). pose proof (len_nonneg (splits given)).
  pose proof (budget_is given o) as [? ?]. pose proof (budget_fits given o).
  unfold color_mesh.color_mesh. apply ends_by_wp, wp_bind.
  eapply wp_call; [now apply (judge_input_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) |
    [Refused Forbidden]]; run.
  - pose proof (same_splits _ _ (same_rows Reorders)). call plain_ends as plain Plain;
      [call (color_plain_ends T Reorders) as answer Settled |
      call (color_conflicts_ends T Reorders) as answer Settled];
      (split; [lia | now apply (settled_is_colored T o _ Reorders)]).
  - call no_answer_ends as answer Verdict. split; [lia | right]. rewrite Verdict.
    unfold Entries.is_valid_input. split; [tauto | easy].
Qed.

(** From a lemma about a kernel on any outcome of the way in, to a theorem from the given rows. *)
Lemma from_rows {A} given o (kernel : Ordered -> run A) limit total (good : A -> Prop) :
  (forall mesh, is_outcome given mesh -> ends (kernel mesh) limit good) ->
  24700 * Entries.work given o + limit <= total ->
  ends (Entries.from_rows given kernel) total good.
Proof.
  intros Kernel Total. pose proof (work_nonneg given o) as [Work _]. pose proof (len_nonneg given).
  unfold Entries.from_rows. start. call (put_in_order_ends (plain_columns given)) as mesh Outcome.
  call Kernel as result Good. parts.
Qed.

Lemma work_positive given o : 0 < Entries.work given o.
Proof.
  pose proof (work_nonneg given o). pose proof (len_nonneg given).
  pose proof (len_nonneg (splits given)). lia.
Qed.

Theorem color_correct : Entries.color_correct.
Proof.
  intros given o. eapply (from_rows given o); [intros mesh; apply color_mesh_ends |].
  pose proof (work_positive given o). pose proof (budget_fits given o). unfold extra. lia.
Qed.
