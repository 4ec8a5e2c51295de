(** The test of order accepts exactly the subsets in Z-order. *)

From Quadcolor Require Import SharedLevel.
From Quadcolor Require Kernels constants.

Lemma limits_of q : Kernels.in_range q -> in_limits q.
Proof.
  intros [N R]. split; [pose proof (len_nonneg q); unfold constants.MAX_SQUARES in N; lia | |];
    intros i [V%is_square_iff L]%row_in%R; [easy | split; [apply V | apply L]].
Qed.

Lemma follows_ends q (C : columns q) s : in_limits q -> 1 <= s < len q ->
  ends (z_order.follows (levels_of C) (xs_of C) (ys_of C) s) 60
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

Lemma first_misplaced_ends q (C : columns q) : in_limits q ->
  ends (z_order.first_misplaced (levels_of C) (xs_of C) (ys_of C)) (61 * len q) (fun s =>
    s = -1 /\ chained q \/ 1 <= s < len q /\ ~ follows (row q (s - 1)) (row q s)).
Proof.
  intros Limits. pose proof (few_rows q Limits). unfold z_order.first_misplaced. start.
  pose (chained_to s := forall i, 1 <= i < s -> follows (row q (i - 1)) (row q i)).
  apply (wp_while (fun s => 1 <= s <= Z.max 1 (len q) /\ chained_to s)
                  (fun s => 61 * (Z.max 1 (len q) - s))); unfold chained_to; [lia | parts |].
  intros s _ [S Before]. run.
  - call follows_ends as yes Yes.
    + parts. intros i I. destruct (Z.eq_dec i s) as [-> |]; [tauto | apply Before; lia].
    + intros t Time. run. split; [lia | right]. split; [lia | now rewrite <- Yes].
  - intros t Time. run. split; [lia | left]. split; [easy |]. intros i I. apply Before. lia.
Qed.

Theorem order_correct : Kernels.order_correct.
Proof.
  intros q Limits%limits_of.
  eapply ends_weaken; [now apply (first_misplaced_ends q (plain_columns q)) | easy |].
  intros s. rewrite is_subset_iff, <- chained_iff by easy. unfold constants.NONE.
  intros [| [S Misplaced]]; [tauto |]. split; [lia |]. intros Chained. now destruct Misplaced; auto.
Qed.
