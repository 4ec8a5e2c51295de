(** The test of balance on a list of pairs, and on the squares that share an edge. *)

From Quadcolor Require Export Dicts PairLists.
From Quadcolor Require neighbors unbalanced.
Set Default Proof Using "All".

Section Unbalanced.
  Context {q} (T : flat_tree q).
  Notation n := (len q).

  Lemma all_neighbor_pairs corners :
    ends (neighbors.neighbor_pairs (tree_of q T) corners) (36 * node_count q)
    (lists_all (edge n n (by_rows q (contact corners))) (5 * n)).
  Proof.
    eapply ends_weaken; [apply neighbor_pairs_ends | easy |].
    intros found (l & Has & Once). apply lists_all_iff. exists l.
    split; [easy | split; [apply (few_pairs T corners l Once) | now apply once_are_all]].
  Qed.

  Lemma first_unbalanced_ends R most_ pairs_ : lists_all (edge n n R) most_ pairs_ ->
    most_ <= most_entries ->
    ends (unbalanced.first_unbalanced (tree_of q T) pairs_) most_ (fun k => k = -1 /\
    is_balanced_by q R \/
      ~ is_balanced_by q R /\ 0 <= k /\ readable (Pairs_first pairs_) k /\
      readable (Pairs_second pairs_) k /\
      edge n n R (cell (Pairs_first pairs_) k) (cell (Pairs_second pairs_) k)).
  Proof.
    destruct pairs_ as [first second]. intros (count & Count & First & Second & Good & Has) Most.
    cbn [Pairs_first Pairs_second] in *.
    unfold unbalanced.first_unbalanced, unbalanced.levels_apart. start.
    apply (wp_while (fun i => 0 <= i <= count /\ forall k, 0 <= k < i ->
      Z.abs (lv (row q (cell first k)) - lv (row q (cell second k))) <= 1)
                    (fun i => count - i)); [lia | parts |].
    intros i _ [I Before]. do 2 one_step.
    - pose proof (Good i ltac:(lia)) as Edge. pose proof Edge as (S & U & _).
      pose proof (row_level q (tree_limits T) _ S). pose proof (row_level q (tree_limits T) _ U).
      run.
      + parts. intros k K. destruct (Z.eq_dec k i) as [-> |]; [| apply Before]; lia.
      + intros t Time. run. split; [lia | right]. parts; try is_readable. intros Balanced.
        apply Balanced in Edge. lia.
    - run. intros t Time. run. split; [lia | left]. split; [easy |].
      intros a b [(k & K & <- & <-) | (k & K & <- & <-)]%Has; specialize (Before k); lia.
  Qed.

  Lemma judge_balance_ends : ends (unbalanced.judge_balance (tree_of q T)) (46 * node_count q)
    (fun verdict =>
    Verdict_cause verdict = 0 /\ is_balanced_by q (by_rows q share_edge) \/
    Verdict_cause verdict = 10 /\ ~ is_balanced_by q (by_rows q share_edge) /\
    0 <= Verdict_row verdict < n /\ 0 <= Verdict_other verdict < n).
  Proof.
    with_tree T. unfold unbalanced.judge_balance, verdict_of. start.
    call all_neighbor_pairs as found All.
    eapply wp_call; [apply first_unbalanced_ends with (1 := All); lia |].
    intros k t Time [[-> Balanced] | (Unbalanced & ? & ? & ? & ? & ? & _)]; run; (split; [lia |]);
      auto.
  Qed.
End Unbalanced.
