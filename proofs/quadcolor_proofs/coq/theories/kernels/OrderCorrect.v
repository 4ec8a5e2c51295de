(** The test of order accepts exactly the subsets in Z-order. *)

From Quadcolor Require Import SharedLevel.
From Quadcolor Require Kernels constants.

Lemma limits_of q : Kernels.in_range q -> in_limits q.
Proof.
  intros [N R]. split; [pose proof (len_nonneg q); unfold constants.MAX_SQUARES in N; lia | |];
    intros i [V%is_square_iff L]%row_in%R; [easy | split; [apply V | apply L]].
Qed.

Lemma follows_ends q s : in_limits q -> 1 <= s < len q ->
  ends (z_order.follows (levels_of q) (xs_of q) (ys_of q) s) 60
       (fun yes => yes = true <-> follows (row q (s - 1)) (row q s)).
Proof.
  intros L S. pose proof (few_rows q L). pose proof (row_level q L s).
  destruct (shared_shares q L s S) as [Range Shares]. unfold follows, parts_at.
  replace (common _ _) with (shared q s) by (unfold shared; now cells).
  unfold z_order.follows. start. call shared_level_ends as l ->.
  - split; [lia |]. split; [easy | lia].
  - call quadrant_of_ends as j ->. call quadrant_of_ends as k ->.
    rewrite Z.add_simpl_r, Shares by lia. lia.
Qed.

Theorem order_correct : Kernels.order_correct.
Proof.
  intros q L%limits_of. pose proof (few_rows q L).
  unfold z_order.first_misplaced, Kernels.levels, Kernels.xs, Kernels.ys, constants.NONE.
  apply (ends_weaken _ (61 * len q) _ (fun s => s = -1 <-> chained q));
    [| lia | intros s; now rewrite is_subset_iff, <- chained_iff]. start.
  apply (wp_while (fun s => 1 <= s <= Z.max 1 (len q) /\ forall i, 1 <= i < s ->
    follows (row q (i - 1)) (row q i))
                  (fun s => 61 * (Z.max 1 (len q) - s))); [lia | parts |].
  intros s _ [S Before]. run.
  - call follows_ends as yes Yes.
    + parts. intros i I. destruct (Z.eq_dec i s) as [-> |]; [tauto | apply Before; lia].
    + intros t T. run. split; [lia |]. split; [lia |]. intros C. enough (false = true) by easy.
      apply Yes, C. lia.
  - intros t T. run. split; [lia |]. split; [| easy]. intros _ i I. apply Before. lia.
Qed.
