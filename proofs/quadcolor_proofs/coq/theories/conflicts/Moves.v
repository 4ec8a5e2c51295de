(** A square that is moved by a period along one axis: whether it may be, and what it then
    shares. *)

From Quadcolor Require Export Layout.
From Quadcolor Require periodic_neighbors.
Set Default Proof Using "All".

Definition may_move first period low w i :=
  i = 0 \/ 0 < period /\ (0 < i /\ low = first \/ i < 0 /\ low + w = first + period).

Lemma must_be_at_a_side first period low w low' w' i : is_span first period low w ->
  is_span first period low' w' ->
  -1 <= i <= 1 -> 0 <= shared_length low w (i * period) low' w' ->
  exists k, -1 <= k <= 1 /\ k * period = i * period /\ may_move first period low w k.
Proof.
  unfold is_span, spanned, shared_length, may_move. intros Own Other Step Meet.
  destruct (Z.eq_dec period 0) as [-> |]; [exists 0; lia | exists i].
  assert (i = -1 \/ i = 0 \/ i = 1) as [-> | [-> | ->]] by lia; lia.
Qed.

Section Axis.
  Context {q : list Square} {lows highs : sequence} {low w : Square -> Z} (first period : Z).
  Hypothesis (Lows : is_column lows low q) (Highs : is_column highs (fun s => low s + w s) q).
  Hypothesis Spans : forall s, In s q -> is_span first period (low s) (w s).
  Notation axis := (make_Spans lows highs first period).

  Lemma may_move_ends s i : 0 <= s < len q -> ends (periodic_neighbors.may_move axis s i) 0
    (fun yes => yes = true <-> may_move first period (low (row q s)) (w (row q s)) i).
  Proof.
    intros S. specialize (Spans _ (row_in q s S)).
    unfold periodic_neighbors.may_move, may_move, is_span, spanned in *. start; lia.
  Qed.

  Lemma shared_length_ends s i t : 0 <= s < len q -> 0 <= t < len q -> -1 <= i <= 1 ->
    ends (periodic_neighbors.shared_length axis s i t) 0 (fun length =>
      length = shared_length (low (row q s)) (w (row q s)) (i * period) (low (row q t))
      (w (row q t))).
  Proof.
    intros S%(fun S => conj S (Spans _ (row_in q s S))) U%(fun U =>
      conj U (Spans _ (row_in q t U))) Step.
    unfold is_span, spanned in *. assert (- period <= i * period <= period) by nia.
    unfold periodic_neighbors.shared_length, shared_length. now start.
  Qed.
End Axis.
