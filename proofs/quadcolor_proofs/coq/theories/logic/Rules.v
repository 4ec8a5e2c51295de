(** A logic for runs. [wp r t Q]: started at time [t], [r] does not fail, and [Q] holds of its
    result and the time at its end. A loop takes an invariant, and a potential that pays for its
    steps. *)

From Quadcolor Require Export Lists Machine.

Notation max32 := 2147483647.
Notation max64 := 9223372036854775807.

Definition wp {A} (r : run A) (t : Z) (Q : A -> Z -> Prop) :=
  match r with Done a steps => Q a (t + steps) | Failed _ => False end.

Lemma ends_by_wp {A} (r : run A) limit P : wp r 0 (fun a t => t <= limit /\ P a) -> ends r limit P.
Proof. now destruct r. Qed.

Lemma ends_weaken {A} (r : run A) k k' (P P' : A -> Prop) :
  ends r k P -> k <= k' -> (forall a, P a -> P' a) -> ends r k' P'.
Proof. destruct r; cbn; [| easy]. intros [? ?] ? ?. split; [lia | auto]. Qed.

Lemma ends_exactly {A} (r : run A) limit (P : A -> Prop) :
  ends r limit P -> exists a, ends r limit (fun b => b = a) /\ P a.
Proof. destruct r as [a |]; cbn; [exists a |]; easy. Qed.

Lemma wp_outcome {A} (r : run A) Q : wp r 0 Q -> exists a steps, r = Done a steps /\ Q a steps.
Proof. destruct r as [a steps |]; [now exists a, steps | easy]. Qed.

Lemma wp_call {A} (r : run A) limit P t (Q : A -> Z -> Prop) :
  ends r limit P -> (forall a t', t' <= t + limit -> P a -> Q a t') -> wp r t Q.
Proof. destruct r; cbn; [| easy]. intros [Time Good] H. apply H; [lia | easy]. Qed.

Lemma wp_later {A} (r : run A) t0 t (P Q : A -> Z -> Prop) :
  wp r t0 P -> (forall a c, P a c -> Q a (t + c - t0)) -> wp r t Q.
Proof.
  destruct r as [a c |]; cbn; [| easy]. intros p H.
  replace (t + c) with (t + (t0 + c) - t0) by lia. auto.
Qed.

Lemma wp_ret {A} (a : A) t (Q : A -> Z -> Prop) : Q a t -> wp (ret a) t Q.
Proof. cbn. now rewrite Z.add_0_r. Qed.

Lemma wp_bind {A B} (r : run A) (f : A -> run B) t Q :
  wp r t (fun a t' => wp (f a) t' Q) -> wp (bind r f) t Q.
Proof. destruct r as [a |]; cbn; [| easy]. destruct (f a); cbn; now rewrite ?Z.add_assoc. Qed.

Lemma wp_unless {A} fine why (r : run A) t Q : fine = true -> wp r t Q ->
  wp (unless fine why r) t Q.
Proof. now intros ->. Qed.

Lemma count_range n : count n = range 0 n.
Proof. unfold range. now rewrite Z.sub_0_r. Qed.

Section Loops.
  Context {T : Type}.
  Implicit Types (body : Z -> T -> run T) (Q : T -> Z -> Prop).

  (** The invariant speaks of the items that are done. *)
  Lemma wp_each (I : list Z -> T -> Prop) price items body s t Q :
    I [] s ->
    (forall done i rest s, items = done ++ i :: rest -> I done s ->
       wp (body i s) 1 (fun s' c => c <= price /\ I (done ++ [i]) s')) ->
    (forall s t', t' <= t + price * len items -> I items s -> Q s t') ->
    wp (for_each items body s) t Q.
  Proof.
    intros Start Round Stop.
    enough (H : forall rest done s c, items = done ++ rest -> c <= t + price * len done ->
      I done s ->
                wp (for_each rest body s) c Q) by (apply (H items []); cbn; easy || lia).
    induction rest as [| i rest IH]; intros done u c E C Inv; cbn [for_each].
    - rewrite app_nil_r in E. subst. apply wp_ret. auto.
    - apply wp_bind, wp_bind. eapply wp_later; [eapply Round; eauto |]. intros v d [? ?].
      apply (IH (done ++ [i])); [now rewrite <- app_assoc | | easy].
      rewrite len_app. change (len [i]) with 1. lia.
  Qed.

  Lemma wp_counted (f : Z -> Z) (I : Z -> T -> Prop) (P : Z -> T -> Z) n body s t Q :
    0 <= n -> I 0 s ->
    (forall k s, 0 <= k < n -> I k s ->
       wp (body (f k) s) 1 (fun s' c => c + P (k + 1) s' <= P k s /\ I (k + 1) s')) ->
    (forall s' t', t' + P n s' <= t + P 0 s -> I n s' -> Q s' t') ->
    wp (for_each (map f (count n)) body s) t Q.
  Proof.
    intros N Start Round Stop. rewrite count_range.
    enough (H : forall m, 0 <= m -> forall k u c, k = n - m -> 0 <= k -> c + P k u <= t + P 0 s ->
      I k u ->
                wp (for_each (map f (range k n)) body u) c Q) by (apply (H n); easy || lia).
    refine (upward 0 _ _ _).
    - intros k u c E _. replace k with n by lia. rewrite range_nil by lia. intros. apply wp_ret.
      auto.
    - intros m M IH k u c E K C Inv. rewrite range_cons by lia. cbn [map for_each].
      apply wp_bind, wp_bind. eapply wp_later; [apply Round; [lia | easy] |].
      intros v d [? ?]. apply IH; easy || lia.
  Qed.

  Lemma wp_range (I : Z -> T -> Prop) (P : Z -> T -> Z) start stop body s t Q :
    start <= stop -> I start s ->
    (forall i s, start <= i < stop -> I i s ->
       wp (body i s) 1 (fun s' c => c + P (i + 1) s' <= P i s /\ I (i + 1) s')) ->
    (forall s' t', t' + P stop s' <= t + P start s -> I stop s' -> Q s' t') ->
    wp (for_range start stop body s) t Q.
  Proof.
    intros L Start Round Stop.
    apply (wp_counted _ (fun k => I (start + k)) (fun k => P (start + k)));
      rewrite ?Z.add_0_r, ?Zplus_minus; try easy; [lia |].
    intros k u K. rewrite Z.add_assoc. apply Round. lia.
  Qed.

  Lemma wp_down (I : Z -> T -> Prop) (P : Z -> T -> Z) start stop body s t Q :
    stop <= start -> I start s ->
    (forall i s, stop < i <= start -> I i s ->
       wp (body i s) 1 (fun s' c => c + P (i - 1) s' <= P i s /\ I (i - 1) s')) ->
    (forall s' t', t' + P stop s' <= t + P start s -> I stop s' -> Q s' t') ->
    wp (for_down start stop body s) t Q.
  Proof.
    intros L Start Round Stop.
    apply (wp_counted _ (fun k => I (start - k)) (fun k => P (start - k)));
      rewrite ?Z.sub_0_r; replace (start - (start - stop)) with stop by lia; try easy; [lia |].
    intros k u K. rewrite Z.sub_add_distr. apply Round. lia.
  Qed.

  (** The measure [M] falls in each round, which shows that the loop ends. *)
  Lemma wp_while_by (I : T -> Prop) (M P : T -> Z) test (body : T -> run T) s t Q :
    0 <= M s <= max64 -> I s ->
    (forall u, 0 <= M u -> I u -> wp (test u) 0 (fun go c =>
       if go : bool
       then wp (body u) (c + 1) (fun v c' => (0 <= M v < M u /\ c' + P v <= P u) /\ I v)
       else forall t', t' + P u <= t + P s + c -> Q u t')) ->
    wp (while test body s) t Q.
  Proof.
    intros Bound Start Round.
    assert (Rounds : forall n u c, 0 <= M u -> I u -> c + P u <= t + P s ->
      wp (rounds n test body u) c (fun '(go, v) c' =>
        if go : bool then 0 <= M v <= M u - 2 ^ Z.of_nat n /\ I v /\ c' + P v <= t + P s
        else Q v c')).
    { induction n as [| n IH]; intros u c U Inv C; cbn [rounds]; apply wp_bind.
      - eapply wp_later; [now apply Round |]. intros [] d R; [| apply wp_ret, R; lia].
        apply wp_bind, wp_bind. eapply wp_later; [exact R |]. intros v e [? ?]. apply wp_ret.
        change (2 ^ Z.of_nat 0) with 1. intuition lia.
      - rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. eapply wp_later; [now apply (IH u c) |].
        intros [[] v] d; rewrite Z.add_simpl_l; [intros (? & ? & ?) | now apply wp_ret].
        eapply wp_later; [now apply (IH v d) |].
        intros [[] w] e; rewrite Z.add_simpl_l; intuition lia. }
    apply wp_bind. eapply wp_later; [apply (Rounds 64%nat s t); easy || lia |].
    intros [[] v] d; rewrite Z.add_simpl_l; [| apply wp_ret].
    change (2 ^ Z.of_nat 64) with (2 * (max64 + 1)). lia.
  Qed.

  (** Mostly the potential serves as the measure too. *)
  Definition wp_while (I : T -> Prop) (P : T -> Z) := wp_while_by I P P.
End Loops.
