(** The two steps on paths that the test of order and the building of the tree share. *)

From Quadcolor Require Export ZOrder.
From Quadcolor Require z_order.

Definition shared q s := if s =? 0 then -1 else common (row q (s - 1)) (row q s).

Definition difference a b l :=
  Z.lor (Z.lxor (sx (up a l)) (sx (up b l))) (Z.lxor (sy (up a l)) (sy (up b l))).

Lemma difference_zero a b l : difference a b l = 0 <-> up a l = up b l.
Proof.
  unfold difference. rewrite Z.lor_eq_0_iff, !Z.lxor_eq_0_iff, square_eq. cbn [up lv]. tauto.
Qed.

Lemma difference_halved a b l : l <= Z.min (lv a) (lv b) ->
  difference a b l / 2 = difference a b (l - 1).
Proof.
  intros L. unfold difference. rewrite <- !parent_up by lia. cbn [parent sx sy].
  change 2 with (2 ^ 1). now rewrite <- !Z.shiftr_div_pow2, Z.shiftr_lor, !Z.shiftr_lxor.
Qed.

Section Steps.
  Variable q : list Square.
  Hypothesis Limits : in_limits q.

  Lemma shared_shares s : 1 <= s < len q -> shares (row q (s - 1)) (row q s) (shared q s).
  Proof. intros S. unfold shared. cells. apply common_shares; apply Limits; lia. Qed.

  Lemma shared_range s : 0 <= s < len q -> -1 <= shared q s <= lv (row q s).
  Proof.
    intros S. pose proof (row_level q Limits s S). destruct (Z.eq_dec s 0) as [-> |]; [cbn; lia |].
    destruct (shared_shares s); lia.
  Qed.

  Lemma shared_level_ends (C : columns q) s : 0 <= s < len q ->
    ends (z_order.shared_level (levels_of C) (xs_of C) (ys_of C) s)
         (lv (row q s) - Z.max 0 (shared q s)) (fun l => l = shared q s).
  Proof.
    intros S. pose proof (few_rows q Limits). pose proof (row_level q Limits s S).
    pose proof (row_level q Limits (s - 1)). unfold z_order.shared_level. start.
    { subst s. cbn. lia. }
    destruct (shared_shares s) as [Range Shares]; [lia |].
    set (a := row q (s - 1)) in *. set (b := row q s) in *.
    apply (wp_while (fun '(l, d) => shared q s <= l <= Z.min (lv a) (lv b) /\ d = difference a b l)
                    (fun '(l, _) => l - shared q s)); [lia | now split; [lia |] |].
    intros [l d] _ [L ->]. specialize (Shares l). rewrite <- difference_zero in Shares. run.
    - intros t' T. run. lia.
    - parts. now apply difference_halved.
  Qed.

  Lemma quadrant_of_ends (C : columns q) s l : 0 <= s < len q -> 0 <= l <= lv (row q s) ->
    ends (z_order.quadrant_of (levels_of C) (xs_of C) (ys_of C) s l) 0
         (fun k => k = quadrant (up (row q s) l)).
  Proof.
    intros S L. pose proof (row_level q Limits s S). unfold z_order.quadrant_of. now start.
  Qed.
End Steps.
