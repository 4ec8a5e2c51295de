(** Theorem 2. Give every place, at every level, the color of the square that covers it once the
    tree is cut off at that level. Then two places side by side differ, unless one leaf has both. *)

From Quadcolor Require Export Colorings Ancestors.
From Quadcolor Require Paper.

(** The least color that is none of three. *)
Definition other a b c :=
  let taken k := (k =? a) || (k =? b) || (k =? c) in
  if taken 0 then if taken 1 then if taken 2 then 3 else 2 else 1 else 0.

Lemma other_is_least a b c : let k := other a b c in
  0 <= k < 4 /\ k <> a /\ k <> b /\ k <> c /\ forall j, 0 <= j < k -> j = a \/ j = b \/ j = c.
Proof.
  unfold other. cbv zeta.
  destruct ((0 =? a) || _ || _) eqn:Zero; [| repeat split; lia].
  destruct ((1 =? a) || _ || _) eqn:One; [| repeat split; lia].
  destruct ((2 =? a) || _ || _) eqn:Two; repeat split; lia.
Qed.

(** The paper's rule for a child, given the colors of its parent and of what lies around that. *)
Definition rule own k (around : Z -> Z -> Z) :=
  if k =? 0 then other own (around (-1) 0) (around 0 (-1))
  else if k =? 3 then other own (around 1 0) (around 0 1) else own.

Lemma rule_cases own k around : 0 <= k < 4 -> let c := rule own k around in
  k = 0 /\ 0 <= c < 4 /\ c <> own /\ c <> around (-1) 0 /\ c <> around 0 (-1) \/
  k = 3 /\ 0 <= c < 4 /\ c <> own /\ c <> around 1 0 /\ c <> around 0 1 \/
  (k = 1 \/ k = 2) /\ c = own.
Proof.
  intros K. unfold rule. cbv zeta.
  destruct (other_is_least own (around (-1) 0) (around 0 (-1))) as (? & ? & ? & ? & _).
  destruct (other_is_least own (around 1 0) (around 0 1)) as (? & ? & ? & ? & _).
  destruct (Z.eqb_spec k 0); [| destruct (Z.eqb_spec k 3)]; [tauto | tauto | do 2 right; lia].
Qed.

Section Splitting.
  Variable q : list Square.
  Definition is_split p := existsb (Square_eqb p) (splits q).

  Lemma is_split_spec p : reflect (In p (splits q)) (is_split p).
  Proof. apply iff_reflect. symmetry. apply existsb_In, Square_eqb_eq. Qed.

  Fixpoint shade_at (level : nat) s :=
    match level with
    | O => 0
    | S above =>
      let p := parent s in
      let around dx dy :=
        if is_square (aside p dx dy) then shade_at above (aside p dx dy) else -1 in
      if is_split p then rule (shade_at above p) (quadrant s) around else shade_at above p
    end.
  Definition shade s := shade_at (Z.to_nat (lv s)) s.
  Definition shade_beside p dx dy :=
    if is_square (aside p dx dy) then shade (aside p dx dy) else -1.

  Lemma shade_step s : 0 < lv s ->
    In (parent s) (splits q) /\ shade s = rule (shade (parent s)) (quadrant s)
      (shade_beside (parent s))
    \/ ~ In (parent s) (splits q) /\ shade s = shade (parent s).
  Proof.
    intros L. unfold shade_beside, shade. replace (Z.to_nat (lv s)) with (S (Z.to_nat (lv s - 1)))
      by lia.
    cbn [shade_at]. destruct (is_split_spec (parent s)); auto.
  Qed.

  Lemma shade_range s : 0 <= shade s < 4.
  Proof.
    unfold shade. generalize (Z.to_nat (lv s)). intros n. revert s.
    induction n as [| n IH]; intros s; cbn [shade_at]; [lia |]. destruct (is_split _); [| easy].
    set (around := fun dx dy : Z => _). specialize (IH (parent s)).
    pose proof (rule_cases (shade_at n (parent s)) _ around (quadrant_range s)). cbv zeta in *. lia.
  Qed.

  Lemma shade_in_leaf t : 0 <= lv t -> ~ In t (splits q) -> forall s, inside s t ->
    shade s = shade t.
  Proof.
    intros L Leaf s I. remember (lv s) as l eqn:E. assert (M : lv t <= l) by (destruct I; lia).
    revert s E I. pattern l. apply (upward (lv t)); [| | easy]; clear l M.
    - intros s E I. now rewrite (inside_same s t) by easy || lia.
    - intros l M IH s E I. apply inside_below in I; [| lia].
      destruct (shade_step s) as [[P _] | [_ ->]]; [lia | | apply IH; [cbn; lia | easy]].
      destruct Leaf. eauto using split_above.
  Qed.

  Definition apart a b :=
    shade a <> shade b \/ exists t, inside a t /\ inside b t /\ 0 <= lv t /\ ~ In t (splits q).

  (** One more level, for a step to the right or down. *)
  Lemma split_keeps_apart a dx dy : dx = 1 /\ dy = 0 \/ dx = 0 /\ dy = 1 ->
    let b := aside a dx dy in 0 < lv a -> valid (parent a) -> valid (parent b) ->
    (parent b = aside (parent a) dx dy -> apart (parent a) (parent b)) -> apart a b.
  Proof.
    intros Step b L Va%is_square_iff Vb%is_square_iff IH.
    pose proof (inside_parent a) as Ia. pose proof (inside_parent b) as Ib.
    pose proof (rule_cases (shade (parent a)) _ (shade_beside (parent a)) (quadrant_range a)) as Ra.
    pose proof (rule_cases (shade (parent b)) _ (shade_beside (parent b)) (quadrant_range b)) as Rb.
    cbv zeta in Ra, Rb. pose proof (quadrant_range a) as Ka. pose proof (quadrant_range b) as Kb.
    assert (parent b = parent a /\ quadrant b = quadrant a + dx + 2 * dy /\
      (dx = 1 -> quadrant a <> 1) \/
            parent b = aside (parent a) dx dy /\ parent a = aside (parent b) (- dx) (- dy) /\
            quadrant a = quadrant b + dx + 2 * dy /\ (dx = 1 -> quadrant b <> 1))
      as [(Same & K) | (Next & Back & K)].
    { clear - Step. subst b. coordinates. destruct Step as [[-> ->] | [-> ->]]; div_lia. }
    - (* Two children of one square. *)
      destruct (shade_step a L) as [[P Sa] | [P _]].
      + destruct (shade_step b L) as [[_ Sb] | [N _]]; [| now rewrite Same in N].
        left. rewrite <- Sa in Ra. rewrite <- Sb, Same in Rb. clear - Ra Rb K Step. lia.
      + right. exists (parent a). rewrite Same in Ib. repeat split; try easy; try apply Ia;
          try apply Ib.
        cbn. lia.
    - (* Children of two squares side by side: each has its parent's color,
        or avoids the other's. *)
      destruct (IH Next) as [Differ | (t & ? & ? & ?)]; [left | right; eauto 6 using inside_trans].
      assert (Ea : shade_beside (parent a) dx dy = shade (parent b))
        by (unfold shade_beside; now rewrite <- Next, Vb).
      assert (Eb : shade_beside (parent b) (- dx) (- dy) = shade (parent a))
        by (unfold shade_beside; now rewrite <- Back, Va).
      destruct (shade_step a L) as [[_ ->] | [_ ->]], (shade_step b L) as [[_ ->] | [_ ->]];
        clear - Ra Rb K Step Ea Eb Differ Ka Kb; destruct Step as [[-> ->] | [-> ->]];
        cbn [Z.opp] in Eb; lia.
  Qed.

  Lemma places_apart a dx dy : side_step dx dy -> valid a -> valid (aside a dx dy) ->
    apart a (aside a dx dy).
  Proof.
    assert (Forward : forall l, 0 <= l -> forall a dx dy, dx = 1 /\ dy = 0 \/ dx = 0 /\ dy = 1 ->
                      lv a = l -> valid a -> valid (aside a dx dy) -> apart a (aside a dx dy)).
    { clear. refine (upward 0 _ _ _).
      - intros a dx dy Step L Va%only_root Vb%only_root; try easy. coordinates. lia.
      - intros l L IH a dx dy Step E Va Vb. rewrite <- valid_parent in Va, Vb by (cbn; lia).
        apply split_keeps_apart; try easy; [lia |]. intros Next. rewrite Next in *.
        apply IH; try easy. cbn. lia. }
    unfold side_step. intros Step Va Vb. assert (L : 0 <= lv a) by apply Va.
    destruct (Z.le_gt_cases 0 (dx + dy)); [apply (Forward (lv a)); easy || lia |].
    assert (Back : aside (aside a dx dy) (- dx) (- dy) = a) by (coordinates; lia).
    destruct (Forward _ L (aside a dx dy) (- dx) (- dy)) as [F | (t & F)];
      rewrite ?Back in *; try easy; [lia | now left; auto | right; exists t; tauto].
  Qed.

  Lemma shade_paints : subset q -> paints 4 share_edge q shade.
  Proof.
    intros S. split; [intros; apply shade_range |].
    enough (H : forall s t, In s q -> In t q -> lv t <= lv s -> share_edge s t = true ->
      shade s <> shade t).
    { intros a b Ia Ib E. destruct (Z.le_ge_cases (lv b) (lv a)); [auto |].
      apply not_eq_sym, H; try easy. now apply share_edge_is_adjacency. }
    intros s t Is It L E. destruct (beside_an_edge s t L E) as (dx & dy & Step & I).
    pose proof (all_valid q S t It) as Vt. pose proof (square_not_split q t S It) as Leaf.
    rewrite <- (shade_in_leaf t (proj1 Vt) Leaf _ I).
    destruct (places_apart s dx dy Step) as [| (u & Su & Tu & ? & Unsplit)];
      [now apply S | now apply (valid_inside _ t) | easy |].
    (* A leaf that held both places would be s itself. *)
    destruct (Z.le_gt_cases (lv s) (lv u)).
    - apply inside_same in Su, Tu; try easy. subst u. unfold side_step in Step. coordinates. lia.
    - destruct Unsplit. apply in_splits. eauto.
  Qed.
End Splitting.

Theorem theorem_2 : Paper.theorem_2.
Proof.
  intros q S%is_subset_iff.
  exact (coloring_from _ _ _ _ share_edge_is_adjacency S (shade_paints q S)).
Qed.
