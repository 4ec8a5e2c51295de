(** The tactics. [run] steps through a kernel until it meets a loop, a call or the end. It proves
    the routine conditions on the way, and leaves any other as a goal before the main one. *)

From Quadcolor Require Export Sequences Geometry flat.

(** Row [i] of the input, and its columns. *)
Definition row (q : list Square) i := nth (Z.to_nat i) q Square_zero.
Notation levels_of q := (column (map lv q)).
Notation xs_of q := (column (map sx q)).
Notation ys_of q := (column (map sy q)).

Lemma size_column (f : Square -> Z) q : size (column (map f q)) = len q.
Proof. apply len_map. Qed.

Lemma wp_column f q i t (Q : Z -> Z -> Prop) :
  0 <= i < len q -> Q (f (row q i)) t -> wp (read (column (map f q)) i) t Q.
Proof.
  intros I H. apply wp_read; [split; now rewrite ?size_column |]. cbn.
  rewrite (nth_indep _ 0 (f Square_zero)), map_nth; [easy |]. rewrite map_length. unfold len in I.
  lia.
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

Ltac sizes :=
  rewrite ?size_column;
  repeat match goal with
  | |- context [size (update ?s ?i ?v)] => change (size (update s i v)) with (size s)
  | |- context [bits (update ?s ?i ?v)] => change (bits (update s i v)) with (bits s)
  | H : ready ?s _ _ |- context [size ?s] => rewrite (proj1 H)
  | H : ready ?s _ _ |- context [bits ?s] => rewrite (proj1 (proj2 H))
  end.

Ltac is_readable :=
  match goal with
  | _ => assumption
  | H : ready ?s _ _ |- readable ?s _ => apply H; arithmetic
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
  | |- wp (has_bits _ _) _ _ => apply wp_has_bits; [try easy |]
  | |- wp (int64 _) _ _ => apply wp_int64; [try arithmetic |]
  | |- wp (divide _ _) _ _ => apply wp_divide; [try lia |]
  | |- wp (remainder _ _) _ _ => apply wp_remainder; [try lia |]
  | |- wp (shift_right _ _) _ _ => apply wp_right;
    [try lia | change (2 ^ 1) with 2; change (2 ^ 2) with 4]
  | |- wp (shift_left 1 _) _ _ => apply wp_bit; [try lia |]
  | |- wp (read (column (map _ _)) _) _ _ => apply wp_column; [try lia |]
  | |- wp (read _ _) _ _ => apply wp_read; [try is_readable |]
  | |- wp (write _ _ _) _ _ => apply wp_write; [sizes; try arithmetic |]
  | |- wp (blank 32 _) _ _ => apply wp_blank; [try lia |]
  | |- wp (filled _ _) _ _ => apply wp_filled; [try arithmetic |]
  | |- wp (copy _) _ _ => apply wp_copy; [sizes; try lia |]
  | |- wp (prefix _ _) _ _ => eapply wp_prefix; [eassumption | try lia |]
  | |- wp (if ?test then _ else _) _ _ => case_on test; try (exfalso; lia)
  | |- if ?test then _ else _ => case_on test; try (exfalso; lia)
  end.

Ltac tidy :=
  cbv beta iota;
  cbn [Tree_level Tree_x Tree_y Tree_node Tree_split Tree_square Pairs_first Pairs_second
       Graph_start Graph_neighbor DegreeLists_degree DegreeLists_after DegreeLists_before];
  repeat match goal with
  | |- context [Z.land ?a 1] => rewrite (land_1 a)
  | |- context [Z.land ?a 3] => rewrite (land_3 a)
  end;
  lazymatch goal with |- context [size _] => sizes | _ => idtac end.

Ltac run := tidy; repeat (one_step; tidy).
Ltac start := apply ends_by_wp; run.

(** Call a kernel by its lemma. What comes back is its result, the time, and two facts on them. *)
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(a) simple_intropattern(fact) :=
  eapply wp_call; [eapply lemma; try eassumption; try lia | cbv beta; intros a ? ? fact; run].

(** A loop over a range gives three goals: the invariant at the start, a round, and what follows.
    [loop] is for rounds of a fixed price, and [loop_with] takes a potential. *)
Tactic Notation "loop_with" uconstr(potential) uconstr(invariant) :=
  refine (wp_range invariant potential _ _ _ _ _ _ _ _ _ _); [try lia | tidy ..].
Tactic Notation "loop" constr(price) uconstr(invariant) :=
  loop_with (fun i _ => - (price * i)) invariant.

(** Split a conjunction, and close the parts that are routine. *)
Ltac parts := repeat lazymatch goal with |- _ /\ _ => split end;
  try lazymatch goal with
  | |- ready _ _ _ => is_ready
  | |- forall _, _ => first [assumption | intros; exfalso; lia]
  | _ => first [assumption | lia]
  end.
