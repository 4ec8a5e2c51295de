(** The degree bound, with no induction. In sweep order, every earlier neighbor of a square covers
    one of five cells at its corners. So the last square of a subset has five neighbors at most. *)

From Quadcolor Require Export Colorings.

Section AtDepth.
  Variable D : Z.
  Notation W := (W D). Notation X := (X D). Notation Y := (Y D).

  (** By x + y of the upper left corner; among equals the larger first, then by x. *)
  Definition earlier t s :=
    X t + Y t < X s + Y s \/ X t + Y t = X s + Y s /\ (W s < W t \/ W t = W s /\ X t < X s).

  Lemma earlier_total a b : lv a <= D -> lv b <= D -> earlier a b \/ a = b \/ earlier b a.
  Proof.
    intros A B. destruct (Square_eqb_spec a b) as [| Ne]; [auto |].
    assert (~ (lv a = lv b /\ X a = X b /\ Y a = Y b)) by (pose proof (same_box D a b); tauto).
    pose proof (sizes D a b A B). pose proof (sizes D b a B A).
    enough (earlier a b \/ earlier b a) by tauto. unfold earlier. lia.
  Qed.

  Definition at_corner t s :=
    covers D t (X s - 1) (Y s - 1) \/ covers D t (X s) (Y s - 1) \/ covers D t (X s - 1) (Y s).
  Definition at_upper_right t s := covers D t (X s + W s) (Y s - 1) /\ lv t < lv s.
  Definition at_lower_left t s := covers D t (X s - 1) (Y s + W s) /\ lv t <= lv s.

  Lemma five_cells s t : lv s <= D -> lv t <= D -> touch s t = true -> earlier t s ->
    at_corner t s \/
    (at_upper_right t s /\ X t = X s + W s) \/ (at_lower_left t s /\ Y t = Y s + W s).
  Proof.
    intros Hs Ht T%(touch_iff D) E; try easy.
    unfold at_corner, at_upper_right, at_lower_left, earlier in *.
    destruct (Z.lt_ge_cases (lv s) (lv t)) as [L | L].
    - (* A smaller one is earlier only at the corner. *)
      left. destruct (sizes D t s Ht Hs) as (? & _ & _ & ?), (aligned D t s Ht) as [[? _] [? _]];
        boxes; lia.
    - pose proof (sizes D s t Hs Ht). destruct (aligned D s t Hs L) as [[Ax _] [Ay _]].
      assert (X t <= X s /\ Y t <= Y s \/ X t = X s + W s \/ Y t = Y s + W s) as [C | [C | C]]
        by (boxes; lia); [left | right; left | right; right]; boxes; lia.
  Qed.

  Definition is_last s q := In s q /\ forall t, In t q -> t = s \/ earlier t s.

  Lemma last_exists q : down_to D q -> q <> [] -> exists s, is_last s q.
  Proof.
    induction q as [| a q IH]; [easy |]. intros Dq _. destruct q as [| b q].
    { exists a. split; cbn; intuition. }
    destruct IH as (s & I & Last); [intros ? ?; apply Dq; now right | easy |].
    destruct (earlier_total s a) as [E | E]; [apply Dq; now right | apply Dq; now left | |].
    - exists a. split; [now left |]. intros t [-> | [-> | F]%Last]; auto.
      right. unfold earlier in *. lia.
    - exists s. split; [now right |]. intros t [-> | ?]; intuition.
  Qed.

  Lemma earlier_neighbors_are_few s q : subset q -> down_to D q -> lv s <= D ->
    (forall t, In t q -> t = s \/ earlier t s) -> degree s q touch <= 5.
  Proof.
    intros S Dq Hs Before. rewrite degree_counts.
    apply (few_holders D q [(X s - 1, Y s - 1); (X s, Y s - 1); (X s - 1, Y s);
                            (X s + W s, Y s - 1); (X s - 1, Y s + W s)] S Dq).
    intros t I T. destruct (Before t I) as [-> | E]; [now apply touch_is_adjacency in T |].
    apply five_cells in E; auto. rewrite !Exists_cons. cbn [fst snd].
    unfold at_corner, at_upper_right, at_lower_left in E. tauto.
  Qed.
End AtDepth.

Lemma degree_bound q : subset q -> q <> [] -> exists s, In s q /\ degree s q touch <= 5.
Proof.
  intros S Ne. pose proof (down_to_depth q) as Dq.
  destruct (last_exists _ q Dq Ne) as (s & I & Last). eauto using earlier_neighbors_are_few.
Qed.
