(** A coloring that is proper passes the check, and leaves in the order of the rows. *)

From Quadcolor Require Export ConflictGraph CheckCorrect Even.
From Quadcolor Require final_check.
Set Default Proof Using "All".

Lemma widened_ends values n : ready values n n -> 0 <= n -> (forall k, 0 <= k < n ->
  0 <= cell values k <= max32) ->
  ends (final_check.widened values) (2 * n) (fun result => wide result n n /\ forall k, 0 <= k < n ->
  cell result k = cell values k).
Proof.
  intros Values N Range. unfold final_check.widened. start. make result0.
  loop 1 (fun i result => wide result n i /\ forall k, 0 <= k < i -> cell result k = cell values k);
    [parts | |].
  - intros i result I [Wide Before]. specialize (Range i I). run. parts. intros k K.
    cells; [now subst | apply Before; lia].
  - intros result t Time [Wide All]. run. parts.
Qed.

Lemma no_fault_ends mesh colors faults : size (Pairs_first faults) = 0 ->
  ends (final_check.first_fault mesh colors faults) 0 (fun verdict => verdict = approved).
Proof. intros None. unfold final_check.first_fault, verdict_of. start. now parts. Qed.

Lemma no_answer_ends verdict : ends (final_check.no_answer verdict) 0 (fun answer =>
  Answer_verdict answer = verdict).
Proof. unfold final_check.no_answer. start. make none. now parts. Qed.

Lemma paints_more k k' n (R R' : Z -> Z -> bool) f : paints_graph k n R f -> k <= k' ->
  (forall s t, 0 <= s < n -> 0 <= t < n -> R' s t = true -> R s t = true) -> paints_graph k' n R' f.
Proof. intros [Range Proper] More Fewer. split; [intros s ?%Range; lia | auto]. Qed.

Section Approval.
  Context {given q rows} (T : flat_tree q) (Reorders : reorders given q rows).
  Notation n := (len q).
  Notation mesh := (mesh_of q T rows).

  Lemma judge_colors_ends colors corners bound :
    is_coloring bound (Kernels.adjacency corners) q colors -> 0 <= bound <= max32 ->
    ends (final_check.judge_colors mesh colors corners bound) (38 * node_count q) (fun verdict =>
    verdict = approved).
  Proof.
    intros (Colors & Range & Proper) Bound. with_tree T. pose proof (proj1 (proj1 Reorders)).
    unfold final_check.judge_colors. start.
    call (widened_ends colors n) as wide_ [Wide Same]; [intros s ?%Range; lia |].
    call (check_ends T) as faults Faults. call no_fault_ends as verdict ->; [| now parts].
    apply (lists_none _ _ _ Faults), no_fault. rewrite Z.sub_add.
    split; intros; rewrite !Same by easy; auto.
  Qed.

  Lemma judge_on_graph_ends colors corners R g : graph_of n n R g -> is_simple n R ->
    (forall s t, 0 <= s < n -> 0 <= t < n -> by_rows q (Kernels.adjacency corners) s t = true ->
    R s t = true) ->
    ready colors n n -> paints_graph n n R (cell colors) ->
    ends (final_check.judge_on_graph mesh colors corners g) (41 * node_count q + 3 * entries n n R)
    (fun verdict => verdict = approved).
  Proof.
    intros Graph Simple Contact Colors Paints. with_tree T. unfold final_check.judge_on_graph. start.
    call judge_colors_ends as verdict ->;
      [split; [easy | now apply (paints_more n n n R (by_rows q _))] |].
    destruct Paints as [Range Proper].
    call (widened_ends colors n) as wide_ [Wide Same]; [intros s ?%Range; lia |].
    call (check_graph_ends Graph Simple) as faults Faults.
    call no_fault_ends as verdict ->; [| now parts].
    apply (lists_none _ _ _ Faults). intros s t [(S & U & Edge) Clash].
    rewrite !Same in Clash by easy. now apply Proper in Clash.
  Qed.

  Definition is_answer k adjacent (even : bool) answer :=
    Verdict_cause (Answer_verdict answer) = 0 /\ exists f,
    goes_by_row given q f (Answer_colors answer) /\ paints_rows k adjacent q f /\
    (even = true -> forall v, 0 <= v < n -> is_content n (by_rows q adjacent) f v).

  Lemma answer_ends k adjacent even algorithm colors : is_coloring k adjacent q colors ->
    k <= max32 ->
    (even = true -> forall v, 0 <= v < n -> is_content n (by_rows q adjacent) (cell colors) v) ->
    ends (final_check.answer mesh algorithm colors approved) (2 * n) (is_answer k adjacent even).
  Proof.
    intros [Colors Paints] Bound Even. unfold final_check.answer. start.
    call (by_row_ends _ Reorders) as result ByRow; [intros s ?%Paints; lia |].
    split; [lia | split; [easy | eauto]].
  Qed.
End Approval.
