(** The pairs of rows that conflict, and those that clash in a coloring that a user brings. *)

From Quadcolor Require Export ColorCorrect PairsByRow.
From Quadcolor Require queries conflict_graph.
Set Default Proof Using "All".

Lemma no_pairs_ends verdict : ends (conflict_graph.no_pairs verdict) 0 (fun found =>
  Listed_verdict found = verdict /\ lists_all (fun _ _ => False) 0 (Listed_pairs found)).
Proof.
  unfold conflict_graph.no_pairs. start. make first. make second. parts; [easy |]. exists 0. tidy.
  now parts.
Qed.

Lemma conflicts_by_row {given q rows} (Reorders : reorders given q rows) adjacent i j :
  In (i, j) (neighbor_pairs given adjacent) <->
  i < j /\ exists s t, edge (len q) (len q) (by_rows q adjacent) s t /\ cell rows s = i /\
  cell rows t = j.
Proof.
  destruct Reorders as (Order & Length & Rows). rewrite (proj2 (in_neighbor_pairs _ _)), Length.
  unfold edge, by_rows.
  split; intros [Less Edge]; (split; [easy |]).
  - destruct Edge as ((s & S & <-)%(order_onto i Order) & (t & U & <-)%(order_onto j Order) & Edge).
    exists s, t. now rewrite !Rows.
  - destruct Edge as (s & t & (S & U & Edge) & <- & <-). rewrite <- !Rows by easy.
    auto using order_range.
Qed.

Section Listing.
  Context {given q rows} (T : flat_tree q) (Reorders : reorders given q rows) (o : Options)
    (Sense : make_sense o).
  Notation n := (len q).
  Notation Same := (same_rows Reorders).
  Notation conflict := (by_rows q (Entries.conflict given o)).
  Notation work := (Entries.work given o).
  Notation to_list := (budget given o - 1000 * work).

  (** Just the conflicts that pass a test; or a refusal, with no pairs. *)
  Definition lists_those (test : Z -> Z -> Prop) found :=
    ~ Entries.is_crowded given o /\ Verdict_cause (Listed_verdict found) = 0 /\
    lists_all (fun s t => edge n n conflict s t /\ test s t) (Z.min (10 * work) 1500000000)
    (Listed_pairs found) \/
    Entries.is_crowded given o /\ refuses (Listed_verdict found) /\ lists_all (fun _ _ =>
    False) 0 (Listed_pairs found).

  Lemma conflict_pairs_ends : ends (conflict_graph.conflict_pairs (tree_of q T) o) to_list (fun found =>
    lists_those (fun _ _ => True) found /\ (Verdict_cause (Listed_verdict found) = 0 ->
    exists l, has_pairs (Listed_pairs found) l /\ lists_once (edge n n conflict) l)).
  Proof.
    with_tree T. pose proof (work_parts T Same o) as (_ & Work). pose proof (budget_is given o) as [? ?].
    pose proof (conflict_is_simple T Same o) as Simple.
    unfold conflict_graph.conflict_pairs, verdict_of. start.
    call plain_ends as plain Plain.
    - call has_corners_ends as ? ->. call neighbor_pairs_ends as found (l & Has & Once).
      pose proof (few_pairs T _ l Once). unfold lists_those, Entries.conflict. rewrite <- Plain. tidy.
      parts; [left | eauto]. parts; [now apply (plain_has_room T Same) |].
      apply lists_all_iff. exists l. parts. apply once_are_all in Once as [Sound All].
      split; [intros a b ?%Sound | intros a b [?%All _]]; easy.
    - eapply wp_call; [now apply (conflict_graph_ends T Same) |].
      intros found t Time [(Room & Fine & Graph) | [Crowded Refused]]; run.
      + pose proof (few_entries _ _ _ (graph_stores Graph)) as Few.
        rewrite (graph_entries Graph) in Few.
        call (edges_of_once Graph Simple) as edges Once. parts; [left | easy]. tidy. parts.
        apply (once_lists_all Graph Simple) in Once; [| easy].
        apply lists_all_same with (1 := Once); [div_lia | tauto].
      + call no_pairs_ends as none [Verdict None]. unfold lists_those. rewrite Verdict. parts. now right.
  Qed.

  Lemma clashing_squares_ends colors : wide colors n n -> (forall s, 0 <= s < n ->
    0 <= cell colors s <= max64) ->
    ends (queries.clashing_squares (mesh_of q T rows) o colors) to_list (lists_those
    (fun s t => cell colors s = cell colors t)).
  Proof.
    intros Colors Range. with_tree T. pose proof (work_parts T Same o) as (_ & Work).
    pose proof (budget_is given o) as [? ?]. pose proof (conflict_is_simple T Same o) as Simple.
    unfold queries.clashing_squares, verdict_of. start.
    call plain_ends as plain Plain.
    - call has_corners_ends as ? ->. call (check_ends T) as found All. split; [lia | left]. tidy.
      parts; [now apply (plain_has_room T Same) |]. unfold Entries.conflict. rewrite <- Plain.
      apply lists_all_same with (1 := All); [lia |]. intros s t. specialize (Range s).
      unfold is_fault, edge, by_rows. clear - Range. lia.
    - eapply wp_call; [now apply (conflict_graph_ends T Same) |].
      intros found t Time [(Room & Fine & Graph) | [Crowded Refused]]; run.
      + pose proof (few_entries _ _ _ (graph_stores Graph)) as Few.
        rewrite (graph_entries Graph) in Few.
        call (check_graph_once Graph Simple) as edges Once. split; [lia | left]. tidy. parts.
        apply (once_lists_all Graph Simple) in Once; [| now intros v w []].
        apply lists_all_same with (1 := Once); [div_lia | easy].
      + call no_pairs_ends as none [Verdict None]. split; [lia | right]. now rewrite Verdict.
  Qed.

  Lemma listed_by_row (test : Z -> Z -> Prop) (by_row : Z * Z -> bool) found :
    lists_those test found ->
    (forall s t, test s t -> test t s) ->
    (forall s t, 0 <= s < n -> 0 <= t < n -> test s t <-> by_row (cell rows s, cell rows t) =
    true) ->
    ends (queries.pairs_by_row (Listed_pairs found) rows) (150 * work) (fun result =>
      Entries.settles (~ Entries.is_crowded given o) (Listed_verdict found)
        (Entries.lists_just (filter by_row (neighbor_pairs given (Entries.conflict given o)))
        result)).
  Proof.
    intros Listed Symmetric Test. with_tree T. pose proof (work_parts T Same o) as (_ & Work).
    destruct Listed as [(Room & Fine & All) | (Crowded & Refused & All)].
    - eapply ends_weaken; [eapply (pairs_by_row_ends Reorders) with (4 := All); try lia | lia |
        intros result Just; left; eauto].
      + destruct (conflict_is_simple T Same o) as [Back NoLoop]. intros s t [(S & U & Edge) Passes].
        unfold edge. parts; auto.
        intros ->. now rewrite NoLoop in Edge.
      + split; [apply NoDup_filter, in_neighbor_pairs |]. intros i j.
        rewrite filter_In, (conflicts_by_row Reorders). split.
        * intros [(Less & s & t & Edge & <- & <-) Passes%Test]; try apply Edge. eauto 7.
        * intros (Less & s & t & [Edge Passes%Test] & <- & <-); try apply Edge. eauto 8.
    - eapply ends_weaken; [apply (pairs_by_row_ends Reorders _ []) with (4 := All); try easy | lia |
        intros; right; now split].
      split; [constructor |]. split; [easy | now intros (_ & s & t & [] & _)].
  Qed.
End Listing.

Lemma settles_request given o verdict (good good' : Prop) : Entries.is_mesh given -> make_sense o ->
  Entries.settles (~ Entries.is_crowded given o) verdict good -> (good -> good') ->
  Entries.settles (Entries.is_valid_input given o) verdict good'.
Proof. unfold Entries.settles, Entries.is_valid_input. tauto. Qed.

Lemma pairs_in_ends given mesh o : is_outcome given mesh ->
  ends (queries.pairs_in mesh o) (budget given o) (fun found =>
  Entries.settles (Entries.is_valid_input given o) (Listed_verdict found)
    (Entries.lists_just (neighbor_pairs given (Entries.conflict given o)) (Listed_pairs found))).
Proof.
  intros Outcome. pose proof (work_positive given o). pose proof (budget_fits given o).
  unfold queries.pairs_in.
  apply ends_by_wp, wp_bind.
  eapply wp_call; [now apply (judge_input_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) |
    [Refused Forbidden]]; run.
  - call (conflict_pairs_ends T Reorders) as found [Listed _].
    call (listed_by_row T Reorders o Sense _ (fun _ => true) _ Listed) as result Settled.
    split; [lia |].
    apply settles_request with (3 := Settled); try easy. intros (l & ? & ? & Just). exists l. parts.
    rewrite Just.
    clear. induction (neighbor_pairs _ _); cbn; auto.
  - call no_pairs_ends as none [Verdict _]. rewrite Verdict. split; [lia | right].
    unfold Entries.is_valid_input. split; [tauto | easy].
Qed.

Definition are_colors (given : list Square) colors := len colors = len given /\
  forall c, In c colors -> 0 <= c.

Lemma in_column l c : In c l <-> exists r, 0 <= r < len l /\ cell (column l) r = c.
Proof. rewrite <- in_segment. unfold segment. cbn [column cell]. now rewrite nth_range. Qed.

Lemma judge_given_ends given mesh o colors : is_outcome given mesh ->
  ends (queries.judge_given mesh o (column colors)) (len given) (fun verdict =>
    Verdict_cause verdict = 0 /\ Entries.is_mesh given /\ make_sense o /\ are_colors given colors /\
    (exists q (T : flat_tree q) rows, mesh = mesh_of q T rows /\ reorders given q rows) \/
    refuses verdict /\ ~ (Entries.is_mesh given /\ make_sense o /\ are_colors given colors)).
Proof.
  intros Outcome. pose proof (len_nonneg given). pose proof (column_is_wide colors) as Colors.
  unfold queries.judge_given, verdict_of, are_colors.
  apply ends_by_wp, wp_bind.
  eapply wp_call; [now apply (judge_input_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) |
    [Refused Forbidden]].
  2: { run. split; [lia | right; split; [easy | tauto]]. }
  pose proof Reorders as ((Rows & _) & Length & _). pose proof (few_rows q (tree_limits T)). run.
  2: { split; [lia | right]. split; [lia | intros (_ & _ & ? & _); lia]. }
  apply (wp_while (fun i => 0 <= i <= len given /\ forall r, 0 <= r < i ->
    0 <= cell (column colors) r)
                  (fun i => len given - i)); [lia | parts |].
  intros i _ [I Before]. run.
  - parts. intros r R. destruct (Z.eq_dec r i) as [-> |]; [| apply Before]; lia.
  - intros t1 Time1. run. split; [lia | right]. split; [lia |]. intros (_ & _ & _ & Positive).
    enough (0 <= cell (column colors) i) by lia. apply Positive, in_column. exists i. now parts.
  - intros t1 Time1. run. split; [lia | left]. parts; [| eauto].
    intros c (r & R & <-)%in_column. apply Before. lia.
Qed.

Definition clashes_of given o colors :=
  filter (fun '(i, j) => cell (column colors) i =? cell (column colors) j) (neighbor_pairs given
  (Entries.conflict given o)).

Lemma no_clash_is_proper {given q rows} (T : flat_tree q) o colors : reorders given q rows ->
  len colors = len given ->
  clashes_of given o colors = [] <-> is_proper (combine given colors) (Entries.conflict given o) =
  true.
Proof.
  intros Reorders Length. pose proof (same_rows Reorders) as Same.
  pose proof (conflict_is_simple T Same o) as Simple.
  rewrite (dict_proper Same (tree_subset T) colors (fun s => cell (column colors) (cell rows s)));
    [| | easy].
  2: { rewrite <- (nth_range 0 colors) at 1. rewrite Length, combine_rows. symmetry.
       apply (table_by_rows _ _ Reorders).
       intros s S. f_equal. now apply Reorders. }
  assert (Empty : forall l : list (Z * Z), l = [] <-> forall i j, ~ In (i, j) l).
  { intros [| [i j] l]; split; try easy. intros None. now destruct (None i j); left. }
  rewrite Empty. unfold clashes_of. setoid_rewrite filter_In. setoid_rewrite Z.eqb_eq.
  destruct Simple as [Symmetric NoLoop]. split.
  - intros None s t S U Edge Clash.
    destruct (Z.lt_total (cell rows s) (cell rows t)) as [| [Equal |]].
    + apply (None (cell rows s) (cell rows t)). rewrite (conflicts_by_row Reorders). parts.
      now exists s, t.
    + apply (order_injective _ _ (proj1 Reorders)) in Equal as ->; try easy.
      now rewrite NoLoop in Edge.
    + apply (None (cell rows t) (cell rows s)). rewrite (conflicts_by_row Reorders). parts.
      apply Symmetric in Edge; try easy. now exists t, s.
  - intros Proper i j [(_ & s & t & (S & U & Edge) & <- & <-)%(conflicts_by_row Reorders) Clash].
    now apply Proper in Clash.
Qed.

Lemma clashes_in_ends given mesh o colors : is_outcome given mesh -> (forall c, In c colors ->
  c < 2 ^ 63) ->
  ends (queries.clashes_in mesh o (column colors)) (budget given o) (fun found =>
    Entries.settles (Entries.is_valid_input given o /\ are_colors given colors) (Listed_verdict found)
      (Entries.lists_just (clashes_of given o colors) (Listed_pairs found) /\
       (clashes_of given o colors = [] <->
       is_proper (combine given colors) (Entries.conflict given o) = true))).
Proof.
  intros Outcome Fits. pose proof (work_nonneg given o) as [Work _].
  pose proof (len_nonneg (splits given)).
  pose proof (len_nonneg given). pose proof (budget_fits given o). unfold queries.clashes_in.
  apply ends_by_wp, wp_bind, wp_has_bits, wp_bind; [easy |].
  eapply wp_call; [now apply (judge_given_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & Valid & q & T & rows & -> & Reorders) |
    [Refused Forbidden]]; run.
  - pose proof Valid as [Length Positive]. pose proof (column_is_wide colors) as Colors.
    rewrite Length in Colors.
    assert (Range : forall r, 0 <= r < len given -> 0 <= cell (column colors) r <= max64).
    { intros r R. assert (Member : In (cell (column colors) r) colors) by (apply in_column;
        exists r; now parts).
      specialize (Fits _ Member). specialize (Positive _ Member). lia. }
    pose proof Reorders as (Order & Equal & _).
    call (by_square_ends (len q)) as own [Own Cells]; rewrite <- ?Equal; try easy.
    call (clashing_squares_ends T Reorders o Sense own) as found Listed.
    { intros s S. rewrite Cells, <- Equal in * by easy. now apply Range, order_range. }
    call (listed_by_row T Reorders o Sense _ (fun '(i, j) =>
      cell (column colors) i =? cell (column colors) j) _ Listed) as result Settled.
    { intros s u S U. rewrite !Cells by easy. lia. }
    split; [lia |]. pose proof (no_clash_is_proper T o _ Reorders Length) as Proper.
    clear - Settled Proper Mesh Sense Valid. unfold Entries.settles, Entries.is_valid_input in *. tauto.
  - call no_pairs_ends as none [Verdict _]. rewrite Verdict. split; [lia | right].
    unfold Entries.is_valid_input. split; [tauto | easy].
Qed.

Theorem conflicts_correct : Entries.conflicts_correct.
Proof.
  intros given o. pose proof (work_positive given o). pose proof (budget_fits given o).
  split; [| intros colors Fits].
  - eapply (from_rows given o); [intros mesh; apply pairs_in_ends | lia].
  - eapply (from_rows given o); [intros mesh Outcome; now apply clashes_in_ends | lia].
Qed.
