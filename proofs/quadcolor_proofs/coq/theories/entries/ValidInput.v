(** The kernels read the options as Entries.v does. *)

From Quadcolor Require Export PutInOrder.
From Quadcolor Require Import constants.
From Quadcolor Require Entries rows.
Set Default Proof Using "All".

Notation by_edges := Entries.by_edges.
Notation is_hanging := Entries.is_hanging.
Notation is_far := Entries.is_far.
Notation is_plain := Entries.is_plain.
Notation make_sense := Entries.make_sense.

(** Spell the options out as numbers, for [lia]. *)
Ltac spell_out :=
  cbv [make_sense is_plain by_edges Entries.edges_only is_hanging is_far Entries.wrap_x
  Entries.wrap_y
       ITS_OWN EDGE HANGING AUTO THREE FOUR SWEEP5 WRAP_X WRAP_Y WRAP_BOTH] in *.

Lemma adjacency_of_ends o : ends (adjacency_of o) 0 (fun a => (a =? 3) = is_hanging o /\
  (a =? 2) = by_edges o).
Proof. unfold adjacency_of. spell_out. start; lia. Qed.

Lemma has_corners_ends o : ends (has_corners o) 0 (fun yes => yes = negb (by_edges o)).
Proof. unfold has_corners. start. call adjacency_of_ends as a [_ <-]. now parts. Qed.

Lemma wraps_x_ends o : ends (wraps o 1) 0 (fun yes => yes = Entries.wrap_x o).
Proof. unfold wraps. spell_out. start; lia. Qed.
Lemma wraps_y_ends o : ends (wraps o 2) 0 (fun yes => yes = Entries.wrap_y o).
Proof. unfold wraps. spell_out. start; lia. Qed.

Lemma has_plain_adjacency_ends o : 0 <= Options_periodic o <= 3 /\ Options_distance o <= 2 ->
  ends (has_plain_adjacency o) 0 (fun yes => yes = is_plain o).
Proof.
  intros Range. unfold has_plain_adjacency. start. call adjacency_of_ends as a [Hanging _]; spell_out; lia.
Qed.

Lemma plain_ends o : make_sense o -> ends (has_plain_adjacency o) 0 (fun yes => yes = is_plain o).
Proof. intros (_ & _ & ? & [_ ?] & _). now apply has_plain_adjacency_ends. Qed.

Lemma is_among_ends v last : ends (is_among v last) 0 (fun yes => yes = true <-> 0 <= v <= last).
Proof. unfold is_among. start; lia. Qed.

Lemma judge_options_ends o : ends (judge_options o) 0 (fun verdict =>
  make_sense o /\ Verdict_cause verdict = 0 \/ ~ make_sense o /\ refuses verdict).
Proof.
  unfold judge_options, verdict_of, make_sense, AUTO, HANGING, SWEEP5, WRAP_BOTH.
  apply ends_by_wp.
  (* Each of the four options is in its range, or is refused. *)
  do 4 (apply wp_bind; eapply wp_call; [apply is_among_ends |]; intros [] ? ? Range; cbn [negb];
        [assert (Known := proj1 Range eq_refl); clear Range; destruct Known |
         run; split; [lia | right; split; [intuition easy | lia]]]).
  as_one (fun bad => bad = false <-> (Options_algorithm o <> 0 -> is_plain o = true)).
  { start; [lia |]. call has_plain_adjacency_ends as ? ->. lia. }
  intros [] t2 Time2 Named; [run; split; [lia | right; split; [intuition easy | lia]] |].
  as_one (fun yes => yes = Entries.edges_only o); [spell_out; start; lia |]. intros ? t3 Time3 ->.
  as_one (fun bad => bad = false <-> (Entries.edges_only o = true -> by_edges o = true)).
  { start; [call has_corners_ends as ? -> |]; clear Named; lia. }
  intros [] t4 Time4 Edges; run; (split; [lia |]); [right; split; [intuition easy | lia] | left;
    tauto].
Qed.

Lemma judge_input_ends given mesh o : is_outcome given mesh ->
  ends (rows.judge_input mesh o) 0 (fun verdict =>
    Verdict_cause verdict = 0 /\ Entries.is_mesh given /\ make_sense o /\
    (exists q (T : flat_tree q) rows, mesh = mesh_of q T rows /\ reorders given q rows) \/
    refuses verdict /\ ~ (Entries.is_mesh given /\ make_sense o)).
Proof.
  unfold rows.judge_input. intros [[Mesh (q & T & rows & -> & Reorders)] | [NoMesh Refused]];
    start; [| split; [lia | tauto]].
  call judge_options_ends as verdict [[Sense Fine] | [Nonsense Refused]]; (split; [lia |]);
    [left; eauto 10 | tauto].
Qed.
