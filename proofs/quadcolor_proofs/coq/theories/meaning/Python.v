(** What Python's built-in functions mean, as far as the spec uses them. This file is trusted. *)

From Coq Require Export QArith ZArith Bool List.
Export ListNotations.
#[global] Close Scope Q_scope.
#[global] Open Scope bool_scope.
#[global] Open Scope Z_scope.

(** Where Python raises an error, or gives a float, the result is [undefined]. It is sealed by
    [Qed]: Coq cannot compute it, and knows only what holds of any function, such as that it
    equals itself. *)
Definition undefined {A} (witness : A) : A.
Proof. exact witness. Qed.

(** Division rounds down, in Coq as in Python. *)
Definition div (a b : Z) := if b =? 0 then undefined a else a / b.
Definition rem (a b : Z) := if b =? 0 then undefined a else a mod b.
Definition pow (a n : Z) := if n <? 0 then undefined n else a ^ n.
Definition fraction (a b : Z) := if b =? 0 then undefined 0%Q else (inject_Z a / inject_Z b)%Q.

Definition star {A B C} (f : A -> B -> C) (arguments : A * B) := f (fst arguments) (snd arguments).

Definition len {A} (l : list A) := Z.of_nat (length l).
Definition range (start stop : Z) :=
  map (fun k => start + Z.of_nat k) (seq 0 (Z.to_nat (stop - start))).
Definition enumerate {A} (l : list A) := combine (range 0 (len l)) l.

(** [itertools.combinations(l, 2)] *)
Fixpoint pairs {A} (l : list A) : list (A * A) :=
  match l with [] => [] | a :: rest => map (pair a) rest ++ pairs rest end.

Definition all := forallb (fun b : bool => b).
Definition any := existsb (fun b : bool => b).
Definition first (l : list Z) := match l with [] => undefined 0 | a :: _ => a end.
Definition largest (l : list Z) (default : Z) :=
  match l with [] => default | a :: rest => fold_right Z.max a rest end.

Definition smallest (l : list Z) (default : Z) :=
  match l with [] => default | a :: rest => fold_right Z.min a rest end.
Definition pair_eqb (a b : Z * Z) := (fst a =? fst b) && (snd a =? snd b).

(** A function that calls itself, down to a depth that Python is sure to allow. *)
Fixpoint nested {A B} (depth : nat) (f : (A -> list B) -> A -> list B) (a : A) :=
  match depth with O => undefined [] | S less => f (nested less f) a end.
Definition recursive {A B} := @nested A B 100.

(** A negative position counts from the end. An item must exist, but a slice is clamped. *)
Definition position {A} (l : list A) (i : Z) := if i <? 0 then len l + i else i.
Definition item {A} (witness : A) (l : list A) (i : Z) :=
  if position l i <? 0 then undefined witness
  else nth (Z.to_nat (position l i)) l (undefined witness).
Definition slice {A} (l : list A) (start stop : option Z) :=
  let at_most := match stop with Some i => firstn (Z.to_nat (position l i)) l | None => l end in
  match start with Some i => skipn (Z.to_nat (position l i)) at_most | None => at_most end.

Section Equality.
  Context {A : Type} (eqb : A -> A -> bool).

  Fixpoint list_eqb (a b : list A) :=
    match a, b with
    | [], [] => true
    | x :: a', y :: b' => eqb x y && list_eqb a' b'
    | _, _ => false
    end.

  (** A set is a list with no repeats. The translator never lets its order be seen. *)
  Fixpoint distinct (l : list A) :=
    match l with
    | [] => []
    | a :: rest => if existsb (eqb a) rest then distinct rest else a :: distinct rest
    end.

  (** A dict is a list of keys with values. A key that is set again keeps its place. *)
  Fixpoint get (d : list (A * Z)) (key : A) :=
    match d with [] => undefined 0 | (k, v) :: rest => if eqb k key then v else get rest key end.
  Fixpoint put (d : list (A * Z)) (key : A) (value : Z) :=
    match d with
    | [] => [(key, value)]
    | (k, v) :: rest => if eqb k key then (k, value) :: rest else (k, v) :: put rest key value
    end.
End Equality.
Definition keys {A} (d : list (A * Z)) := map fst d.
Definition values {A} (d : list (A * Z)) := map snd d.

(** [sorted] is stable, and compares keys as a dictionary does words. *)
Fixpoint key_leb (a b : list Z) :=
  match a, b with
  | [], _ => true
  | _ :: _, [] => false
  | x :: a', y :: b' => (x <? y) || ((x =? y) && key_leb a' b')
  end.
Fixpoint insert {A} (key : A -> list Z) (a : A) (l : list A) :=
  match l with
  | b :: rest => if key_leb (key a) (key b) then a :: l else b :: insert key a rest
  | [] => [a]
  end.
Definition sorted {A} (key : A -> list Z) (l : list A) := fold_right (insert key) [] l.
