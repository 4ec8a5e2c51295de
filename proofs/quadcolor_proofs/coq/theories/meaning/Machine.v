(** What a kernel means when it runs compiled. This file is trusted.

    A run fails where compiled code would go wrong in silence. Otherwise it has a result, and a
    count of steps: one for each round of a loop, and one for each cell that is allocated or copied.
    Between two steps lies only code with no loop in it, since no kernel is recursive. *)

From Coq Require Export ZArith Bool List.
Export ListNotations.
#[global] Open Scope bool_scope.
#[global] Open Scope Z_scope.

Inductive failure := BadIndex | Unwritten | Overflow | BadOperand | Endless.
Inductive run (A : Type) := Done (result : A) (steps : Z) | Failed (why : failure).
Arguments Done {A}.
Arguments Failed {A}.

Definition ret {A} (a : A) := Done a 0.
Definition bind {A B} (first : run A) (rest : A -> run B) :=
  match first with
  | Done a m => match rest a with Done b n => Done b (m + n) | Failed why => Failed why end
  | Failed why => Failed why
  end.
Notation "x <- a ;; b" := (bind a (fun x => b)) (at level 61, a at next level, right associativity).
Notation "' p <- a ;; b" := (bind a (fun p => b))
  (at level 61, p pattern, a at next level, right associativity).
Definition unless {A} (fine : bool) (why : failure) (rest : run A) :=
  if fine then rest else Failed why.

(** Integers have 64 bits. Division and [>>] round down. Bitwise operators cannot overflow. *)
Definition fits (bits v : Z) := (- 2 ^ (bits - 1) <=? v) && (v <? 2 ^ (bits - 1)).
Definition int64 (v : Z) := unless (fits 64 v) Overflow (ret v).
Definition divide (a b : Z) := unless (0 <? b) BadOperand (ret (a / b)).
Definition remainder (a b : Z) := unless (0 <? b) BadOperand (ret (a mod b)).
Definition shift_left (a n : Z) := unless ((0 <=? n) && (n <? 64)) BadOperand (int64 (a * 2 ^ n)).
Definition shift_right (a n : Z) := unless ((0 <=? n) && (n <? 64)) BadOperand (ret (a / 2 ^ n)).

Record sequence := { size : Z; bits : Z; written : Z -> bool; cell : Z -> Z }.

(** The types of Python's annotations. The front end never takes one for the other, and a kernel
    that a theorem starts from makes sure of what it is given. *)
Notation Ints := sequence (only parsing).
Notation Wide := sequence (only parsing).
Definition has_bits (width : Z) (s : sequence) := unless (bits s =? width) BadOperand (ret tt).

Definition allocate (s : sequence) := unless (0 <=? size s) BadOperand (Done s (size s)).
Definition blank (width n : Z) :=
  allocate {| size := n; bits := width; written _ := false; cell _ := 0 |}.
Definition filled (n v : Z) :=
  unless (fits 32 v) Overflow
    (allocate {| size := n; bits := 32; written _ := true; cell _ := v |}).
Definition copy := allocate.
Definition prefix (s : sequence) (n : Z) :=
  unless ((0 <=? n) && (n <=? size s)) BadIndex
    (ret {| size := n; bits := bits s; written := written s; cell := cell s |}).

Definition update (s : sequence) (i v : Z) :=
  {| size := size s; bits := bits s;
     written j := if j =? i then true else written s j;
     cell j := if j =? i then v else cell s j |}.
Definition read (s : sequence) (i : Z) :=
  unless ((0 <=? i) && (i <? size s)) BadIndex (unless (written s i) Unwritten (ret (cell s i))).
Definition write (s : sequence) (i v : Z) :=
  unless ((0 <=? i) && (i <? size s)) BadIndex
    (unless (fits (bits s) v) Overflow (ret (update s i v))).

(** A loop passes the variables that it changes from each round to the next. *)
Definition step := Done tt 1.
Fixpoint for_each {T} (items : list Z) (body : Z -> T -> run T) (state : T) :=
  match items with
  | [] => ret state
  | i :: rest => _ <- step ;; next <- body i state ;; for_each rest body next
  end.
Definition count (n : Z) := map Z.of_nat (seq 0 (Z.to_nat n)).
Definition for_range {T} (start stop : Z) := @for_each T (map (Z.add start) (count (stop - start))).
Definition for_down {T} (start stop : Z) := @for_each T (map (Z.sub start) (count (start - stop))).
Definition for_cells {T} (s : sequence) (body : Z -> T -> run T) :=
  for_range 0 (size s) (fun i state => v <- read s i ;; body v state).

(** Up to [2^n] rounds, and whether the loop goes on. One that lasts [2^64] counts as endless. *)
Fixpoint rounds {T} (n : nat) (test : T -> run bool) (body : T -> run T) (state : T) :=
  match n with
  | O => go <- test state ;;
         if go then _ <- step ;; next <- body state ;; ret (true, next) else ret (false, state)
  | S m => '(go, next) <- rounds m test body state ;;
           if go : bool then rounds m test body next else ret (false, next)
  end.
Definition while {T} (test : T -> run bool) (body : T -> run T) (state : T) :=
  '(go, last) <- rounds 64 test body state ;; unless (negb go) Endless (ret last).

(** The 64-bit column that holds these values. *)
Definition column (l : list Z) :=
  {| size := Z.of_nat (length l); bits := 64; written _ := true; cell i := nth (Z.to_nat i) l 0 |}.

(** Every cell of the sequence is written, and these are their values. *)
Definition holds (s : sequence) (l : list Z) :=
  forallb (written s) (count (size s)) = true /\ map (cell s) (count (size s)) = l.

(** The run does not fail, takes so many steps at most, and gives a result that is good. *)
Definition ends {A} (r : run A) (limit : Z) (good : A -> Prop) :=
  match r with Done a steps => steps <= limit /\ good a | Failed _ => False end.
