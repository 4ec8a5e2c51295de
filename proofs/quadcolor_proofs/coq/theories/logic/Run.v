(** The tactics. [run] steps through a kernel until it meets a loop, a call or the end. It proves
    the routine conditions on the way, and leaves any other as a goal before the main one. *)

From Quadcolor Require Export Sequences Geometry flat verdicts results options.

(** Row [i] of the input, and its columns. *)
Definition row (q : list Square) i := nth (Z.to_nat i) q Square_zero.
Definition is_column s (f : Square -> Z) q :=
  wide s (len q) (len q) /\ forall i, 0 <= i < len q -> cell s i = f (row q i).

Record columns q := {
  levels_of : sequence; xs_of : sequence; ys_of : sequence;
  levels_are : is_column levels_of lv q;
  xs_are : is_column xs_of sx q;
  ys_are : is_column ys_of sy q }.
Arguments levels_of {q}. Arguments xs_of {q}. Arguments ys_of {q}.
Arguments levels_are {q}. Arguments xs_are {q}. Arguments ys_are {q}.

Lemma column_is f q : is_column (column (map f q)) f q.
Proof.
  assert (Size : size (column (map f q)) = len q) by apply len_map.
  split; [do 2 (split; [easy |]); split; now rewrite ?Size |]. intros i I. cbn.
  rewrite (nth_indep _ 0 (f Square_zero)), map_nth; [easy |]. rewrite map_length. unfold len in I.
  lia.
Qed.
Definition plain_columns q :=
  Build_columns q _ _ _ (column_is lv q) (column_is sx q) (column_is sy q).

Lemma size_levels {q} (C : columns q) : size (levels_of C) = len q.
Proof. apply C. Qed.

Lemma wp_column {s f q} (Is : is_column s f q) i t (Q : Z -> Z -> Prop) :
  0 <= i < len q -> Q (f (row q i)) t -> wp (read s i) t Q.
Proof.
  destruct Is as [Wide Cells]. intros I ?. apply wp_read; [now apply Wide | now rewrite Cells].
Qed.

#[global] Opaque wp while for_range for_down.

Ltac arithmetic := first [lia | div_lia].

(** Look into updated sequences, with a case for each index that may be the one written. *)
Ltac cells :=
  rewrite ?cell_update in *;
  repeat match goal with
  | |- context [if ?i =? ?j then _ else _] => destruct (Z.eqb_spec i j); try (exfalso; lia)
  | H : context [if ?i =? ?j then _ else _] |- _ => destruct (Z.eqb_spec i j); try (exfalso; lia)
  end.

(** The same in the goal alone, where one index is read from another updated sequence. *)
Ltac innermost_cases :=
  repeat match goal with |- context [?a =? ?b] =>
    lazymatch a with context [_ =? _] => fail | _ => destruct (Z.eqb_spec a b) end; try congruence
  end.

Ltac sizes :=
  rewrite ?size_levels;
  repeat match goal with
  | |- context [size (update ?s ?i ?v)] => change (size (update s i v)) with (size s)
  | |- context [bits (update ?s ?i ?v)] => change (bits (update s i v)) with (bits s)
  | H : prepared _ ?s _ _ |- context [size ?s] => rewrite (proj1 H)
  | H : is_column ?s _ _ |- context [size ?s] => rewrite (proj1 (proj1 H))
  | H : prepared _ ?s _ _ |- context [bits ?s] => rewrite (proj1 (proj2 H))
  end.

Ltac is_readable :=
  match goal with
  | _ => assumption
  | H : prepared _ ?s _ _ |- readable ?s _ => apply H; arithmetic
  | H : forall i, _ -> readable ?s i |- readable ?s _ => apply H; lia
  | |- readable (update _ _ _) _ => apply readable_update; first [left; is_readable | right; sizes;
    lia]
  end.

Ltac is_ready :=
  first [ eassumption | apply ready_still; is_ready | eapply ready_update; [eassumption | lia] ].

Ltac case_on test :=
  lazymatch test with
  | negb ?b => case_on b; cbn [negb]
  | ?a =? ?b => destruct (Z.eqb_spec a b)
  | ?a <? ?b => destruct (Z.ltb_spec a b)
  | ?a >? ?b => destruct (Z.gtb_spec a b)
  | _ => destruct test eqn:?
  end.

Ltac one_step :=
  lazymatch goal with
  | |- wp (bind _ _) _ _ => apply wp_bind
  | |- wp (ret _) _ _ => apply wp_ret
  | |- wp (has_bits _ _) _ _ =>
    apply wp_has_bits; [sizes; try first [easy | apply levels_are | apply xs_are | apply ys_are] |]
  | |- wp (int64 _) _ _ => apply wp_int64; [try arithmetic |]
  | |- wp (divide _ _) _ _ => apply wp_divide; [try lia |]
  | |- wp (remainder _ _) _ _ => apply wp_remainder; [try lia |]
  | |- wp (shift_right _ _) _ _ => apply wp_right;
    [try lia | change (2 ^ 1) with 2; change (2 ^ 2) with 4]
  | |- wp (shift_left 1 _) _ _ => apply wp_bit; [try lia |]
  | |- wp (shift_left _ _) _ _ => apply wp_left; [try lia |]
  | |- wp (read (levels_of ?C) _) _ _ => apply (wp_column (levels_are C)); [try lia |]
  | |- wp (read (xs_of ?C) _) _ _ => apply (wp_column (xs_are C)); [try lia |]
  | |- wp (read (ys_of ?C) _) _ _ => apply (wp_column (ys_are C)); [try lia |]
  | H : is_column ?s _ _ |- wp (read ?s _) _ _ => apply (wp_column H); [try lia |]
  | |- wp (read _ _) _ _ => apply wp_read; [try is_readable |]
  | |- wp (write _ _ _) _ _ =>
    first [ apply wp_write_wide; [sizes; reflexivity | sizes; try arithmetic |]
          | apply wp_write; [sizes; try arithmetic |] ]
  | |- wp (blank _ _) _ _ => apply wp_blank; [try lia |]
  | |- wp (filled _ _) _ _ => apply wp_filled; [try arithmetic |]
  | |- wp (copy _) _ _ => apply wp_copy; [sizes; try lia |]
  | |- wp (prefix _ _) _ _ => eapply wp_prefix; [eassumption | try lia |]
  | |- wp (if ?test then _ else _) _ _ => case_on test; try (exfalso; lia)
  | |- if ?test then _ else _ => case_on test; try (exfalso; lia)
  end.

Ltac tidy :=
  cbv beta iota;
  cbn [Tree_level Tree_x Tree_y Tree_node Tree_split Tree_square Pairs_first Pairs_second
       Graph_start Graph_neighbor DegreeLists_degree DegreeLists_after DegreeLists_before
       Walk_found Walk_tally Walk_node Walk_x Walk_y Walk_side Verdict_cause Verdict_row
       Verdict_other Ordered_verdict Ordered_tree Ordered_rows Answer_verdict Answer_colors
       Conflicts_verdict Conflicts_graph Listed_verdict Listed_pairs Scheduled_verdict
       Scheduled_block Scheduled_colors Blocks_level Blocks_x Blocks_y Blocks_of_square Extent_first
       Extent_last Extent_wraps Spans_low Spans_high Spans_first Spans_period Layout_depth Layout_x
       Layout_y
       UniqueLists_start UniqueLists_items UniqueLists_seen_by UniqueLists_total Corners_node
       Corners_one_end Corners_other_end Growing_level Growing_x Growing_y Growing_split
       Growing_origin Growing_owner Growing_splits Pieces_level Pieces_x Pieces_y Pieces_origin
       Refinement_verdict Refinement_pieces Elimination_order Elimination_start Elimination_later
       Visits_start Visits_block Visits_earlier Visits_latest Verdict_number Survey_verdict
       Survey_pairs Survey_is_balanced TableSchedule_verdict TableSchedule_block
       TableSchedule_colors Planned_verdict Planned_plan Plan_color_start Plan_block_start Plan_rows
       BlockColors_verdict BlockColors_colors];
  repeat match goal with
  | |- context [Z.land ?a 1] => rewrite (land_1 a)
  | |- context [Z.land ?a 3] => rewrite (land_3 a)
  end;
  lazymatch goal with |- context [size _] => sizes | _ => idtac end.

Ltac run := tidy; repeat (one_step; tidy).
Ltac start := apply ends_by_wp; run.

(** Name a sequence that has just been made, and go on. Its size stays in view without a name. *)
Tactic Notation "make" ident(s) := intros s ?; run.
Tactic Notation "make" ident(s) "filled_with" ident(value) := intros s ? value; run.

(** Like [run], but stop before the next [if]. *)
Ltac run_to_test :=
  tidy; repeat lazymatch goal with |- wp (if _ then _ else _) _ _ => fail | _ => one_step; tidy end.

(** Call a kernel by its lemma. What comes back is its result, the time, and two facts on them. *)
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(a) simple_intropattern(fact) :=
  eapply wp_call; [eapply lemma; try eassumption; try lia | cbv beta; intros a ? ? fact; run].

(** A loop over a range gives three goals: the invariant at the start, a round, and what follows.
    [loop] is for rounds of a fixed price, and [loop_with] takes a potential. *)
Tactic Notation "loop_with" uconstr(potential) uconstr(invariant) :=
  refine (wp_range invariant potential _ _ _ _ _ _ _ _ _ _); [try lia | tidy ..].
Tactic Notation "loop" constr(price) uconstr(invariant) :=
  loop_with (fun i _ => - (price * i)) invariant.

(** Pass the next step, such as a test with [and] in it, as one: say what it gives. *)
Tactic Notation "as_one" uconstr(result) := apply wp_bind, (wp_call _ 0 result).

(** Split a conjunction, and close the parts that are routine. *)
Ltac every_part := repeat lazymatch goal with |- _ /\ _ => split end.
Ltac parts := every_part;
  try lazymatch goal with
  | |- prepared _ _ _ _ => is_ready
  | |- forall _, _ => first [assumption | intros; exfalso; lia]
  | _ => first [assumption | lia]
  end.
