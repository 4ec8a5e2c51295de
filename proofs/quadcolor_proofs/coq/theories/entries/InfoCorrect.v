(** The survey counts the spec's pairs, since each is listed once, and finds the spec's balance. *)

From Quadcolor Require Import ConflictsCorrect.
From Quadcolor Require queries.
Set Default Proof Using "All".

Lemma count_of_pairs {given q rows} adjacent l : reorders given q rows ->
  lists_once (edge (len q) (len q) (by_rows q adjacent)) l ->
  len l = len (neighbor_pairs given adjacent).
Proof.
  intros Reorders (Distinct & Has & OneWay). pose proof (proj1 Reorders) as Order.
  assert (Edge : forall s t, In (s, t) l -> 0 <= s < len q /\ 0 <= t < len q /\ cell rows s <> cell rows t).
  { intros s t Member. destruct (proj2 (Has s t)) as (S & U & _); [auto |]. parts.
    intros ->%(order_injective _ _ Order); try easy. now apply (OneWay t t). }
  rewrite <- (len_map (fun '(s, t) => (Z.min (cell rows s) (cell rows t), Z.max (cell rows s) (cell rows t)))).
  apply len_permuted, NoDup_Permutation; [apply NoDup_map_on; [easy |] | apply in_neighbor_pairs |].
  - intros [a b] [c d] First Second [= Low High].
    destruct (Edge _ _ First) as (A & B & _), (Edge _ _ Second) as (C & D & _).
    assert (cell rows a = cell rows c /\ cell rows b = cell rows d \/
            cell rows a = cell rows d /\ cell rows b = cell rows c) as [[X Y] | [X Y]] by lia;
      apply (order_injective _ _ Order) in X, Y; subst; try easy. now apply OneWay in First.
  - intros [i j]. rewrite (conflicts_by_row Reorders), in_map_iff. setoid_rewrite Has. split.
    + intros ([s t] & [= <- <-] & Member). destruct (Edge _ _ Member) as (_ & _ & ?). split; [lia |].
      destruct (Z.le_ge_cases (cell rows s) (cell rows t)); [exists s, t | exists t, s]; parts; auto.
    + intros (Less & s & t & [Member | Member] & <- & <-); eexists; (split; [| exact Member]);
        cbv beta iota; f_equal; lia.
Qed.

Theorem info_correct : Entries.info_correct.
Proof.
  intros given o. pose proof (work_positive given o). pose proof (budget_fits given o).
  apply (from_rows given o _ (budget given o)); [| lia]. intros mesh Outcome.
  unfold queries.survey, Entries.is_valid_input. apply ends_by_wp, wp_bind.
  eapply wp_call; [now apply (judge_input_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) | [Refused Forbidden]]; run.
  2: { split; [lia | right]. split; [tauto | easy]. }
  pose proof (same_rows Reorders) as Same.
  call (conflict_pairs_ends T Reorders) as found [[(Room & Done & All) | (Crowded & Refused & None)] Once].
  - destruct (Once Done) as (l & Has & Listed).
    call (first_unbalanced_ends T (by_rows q (Entries.conflict given o)) (Z.min (10 * Entries.work given o) 1500000000)) as k First.
    { apply lists_all_same with (1 := All); [easy | tauto]. }
    split; [lia | left]. parts.
    + rewrite (proj1 (proj1 Has)). now apply (count_of_pairs _ _ Reorders).
    + apply eq_true_iff_eq.
      rewrite (balanced_rows Same (tree_subset T) _ (conflict_is_simple T Same o)), Z.eqb_eq.
      clear - First. intuition lia.
  - call (first_unbalanced_ends T (fun _ _ => false) 0) as k _.
    { apply lists_all_same with (1 := None); [easy | unfold edge; lia]. }
    split; [lia | right]. split; [tauto | easy].
Qed.

Theorem range_correct : Entries.range_correct.
Proof.
  intros q. apply ends_weaken with (1 := judge_range_ends (plain_columns q)); [easy |].
  intros verdict [[] | []]; [now left | now right].
Qed.
