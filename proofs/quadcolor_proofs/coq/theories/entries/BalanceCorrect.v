(** From the rows to the pieces of the least balanced refinement, or to a refusal. *)

From Quadcolor Require Import Balancing Pieces Least ValidInput Blocks.
From Quadcolor Require Entries balance_mesh.
Set Default Proof Using "All".

Lemma no_pieces_ends verdict : ends (balance_mesh.no_pieces verdict) 0 (fun found =>
  Refinement_verdict found = verdict).
Proof. unfold balance_mesh.no_pieces. start. make level. make x. make y. make origin_. now parts. Qed.

Lemma column_holds s f l : is_column s f l -> holds s (map f l).
Proof.
  intros [Wide%ready_holds Cells]. replace (map f l) with (segment s 0 (len l)); [easy |].
  rewrite <- (rows_are l) at 2.
  rewrite map_map. apply map_ext_in. intros i ?%in_range. auto.
Qed.

(** The columns hold the squares of [fine] in some order, each with a row that it lies in. *)
Definition are_pieces given fine pieces_ := exists rows :
  list (Square * Z), Permutation (map fst rows) fine /\
  holds (Pieces_level pieces_) (map lv (map fst rows)) /\
  holds (Pieces_x pieces_) (map sx (map fst rows)) /\
  holds (Pieces_y pieces_) (map sy (map fst rows)) /\
  holds (Pieces_origin pieces_) (map snd rows) /\
  forall s r, In (s, r) rows -> 0 <= r < len given /\ lies_in_one s [row given r] = true.

Lemma in_place_of_rows_ends {given q rows fine} (Reorders : reorders given q rows)
  (C : columns fine) origin_ :
  in_limits q -> in_limits fine -> ready origin_ (len fine) (len fine) ->
  (forall i, 0 <= i < len fine -> 0 <= cell origin_ i < len q /\
  inside (row fine i) (row q (cell origin_ i))) ->
  ends (balance_mesh.in_place_of_rows (make_Pieces (levels_of C) (xs_of C) (ys_of C) origin_) rows)
       (24601 + 2 * len q + 76 * len fine) (are_pieces given fine).
Proof.
  intros Coarse Limits Origin Inside. pose proof (few_rows q Coarse).
  pose proof (few_rows _ Limits).
  pose proof Reorders as (Order & Length & Squares). pose proof (proj1 Order).
  unfold balance_mesh.in_place_of_rows. start. make own0. make new0.
  loop 1 (fun i own => ready own (len fine) i /\ forall k, 0 <= k < i ->
    cell own k = cell rows (cell origin_ k) /\ 0 <= cell own k < len q); [parts | |].
  { intros i own I [Own Before]. destruct (Inside i I) as [S _]. pose proof (order_range _ Order S).
    run. parts.
    intros k K. cells; [now subst | apply Before; lia]. }
  intros own t1 Time1 [Own Rows]. run. call z_rows_ends as by_place [ByPlace _].
  call (sorted_by_ends (len fine)) as order [Sorted _]; [split; [easy | apply Rows] |].
  pose proof (proj1 Sorted).
  loop 1 (fun i new => ready new (len fine) i /\
    segment new 0 i = map (cell own) (segment order 0 i)); [now parts | |].
  { intros i new I [New Before]. pose proof (order_range i Sorted I) as K. destruct (Rows _ K). run.
    parts.
    now rewrite segment_push, (segment_snoc order), map_app, Before by lia. }
  intros new t2 Time2 [New%ready_holds Cells]. run. pose proof (reordered_by _ _ Sorted) as Again.
  pose proof (proj1 (proj2 Again)).
  call (column_by_square _ _ (levels_are C) Again) as level Levels%column_holds;
    [intros r R; pose proof (row_level _ Limits r R); lia |].
  call (column_by_square _ _ (xs_are C) Again) as x Xs%column_holds;
    [intros r R; pose proof (row_small _ r Limits R); lia |].
  call (column_by_square _ _ (ys_are C) Again) as y Ys%column_holds;
    [intros r R; pose proof (row_small _ r Limits R); lia |].
  split; [lia |]. exists (map (fun k => (row fine k, cell own k)) (segment order 0 (len fine))).
  tidy.
  rewrite (map_map _ fst), (map_map _ snd). cbn [fst snd]. rewrite Cells in New.
  parts; [apply (same_rows Again) |].
  intros s r (k & [= <- <-] & K)%in_map_iff. rewrite (proj2 Sorted), in_range in K.
  destruct (Rows k K) as [-> ?], (Inside k K) as [S Within].
  split; [lia |]. rewrite <- Squares by easy.
  apply lies_in_one_iff; [intros c [<- | []]; now apply Coarse | eauto with datatypes].
Qed.

Lemma pieces_in_place {given q rows} (T : flat_tree q) (Reorders : reorders given q rows) corners
  wrap_x wrap_y S found :
  is_grown (q := q) (frame_of q wrap_x wrap_y) corners S ->
  has_pieces S (pieces_to S (1 + 4 * cuts S)) found -> len (pieces S) <= most ->
  ends (balance_mesh.in_place_of_rows found rows) (24601 + 2 * len q + 76 * len (pieces S))
  (are_pieces given (pieces S)).
Proof.
  destruct found as [level x y origin_]. unfold has_pieces. fold (pieces S).
  rewrite <- (len_map (place S)). fold (pieces S).
  intros Grown ((A & B & C & Origin) & Levels & Xs & Ys & Origins) Few.
  pose proof (depth_range q (tree_limits T)).
  apply (in_place_of_rows_ends Reorders (Build_columns _ _ _ _ (segment_is_column _ _ _ A Levels)
    (segment_is_column _ _ _ B Xs) (segment_is_column _ _ _ C Ys)));
    [apply T | | easy |].
  - pose proof (pieces_are_a_subset T _ _ _ S Grown) as [Valid _ _].
    split; [split; [apply len_nonneg | easy] | auto using row_in |].
    intros i Member%row_in. destruct (Valid _ Member), (piece_in_a_square T _ _ _ S Grown _ Member).
    lia.
  - intros i I. assert (Pair : In (row (pieces S) i, cell origin_ i) (map (fun m =>
      (place S m, origin S m)) (pieces_to S (1 + 4 * cuts S)))).
    { rewrite (same_columns (map _ _) (map (fun i => (row (pieces S) i, cell origin_ i))
        (range 0 (len (pieces S))))).
      - apply in_map_iff. exists i. now rewrite in_range.
      - rewrite !map_map. symmetry. apply rows_are.
      - now rewrite !map_map. }
    apply in_map_iff in Pair as (m & [= <- <-] & (M & _ & Occupied)%in_pieces_to).
    now destruct (grown_origin _ _ _ Grown m M) as [[] |].
Qed.

Section Mesh.
  Variables (given : list Square) (o : Options).
  Notation touching := (Entries.contact (Options_adjacency o =? 1)).

  Definition is_asked := Entries.is_mesh given /\ make_sense o /\ is_hanging o = false /\
    is_far o = false.
  Definition is_forced_from fine := is_asked /\ is_refinement fine given = true /\
    splits_only_as_forced fine given (wrapped touching (Entries.domain given o)) = true /\
    down_to (depth given) fine \/
    ~ is_asked /\ fine = [].
  Definition is_balanced_as fine found := Entries.settles (is_asked /\ len fine <= most /\
    len (splits fine) <= most) (Refinement_verdict found)
    (periodic.is_balanced fine touching (Entries.wrap_x o) (Entries.wrap_y o) = true /\
    are_pieces given fine (Refinement_pieces found)).

  Lemma balance_mesh_ends mesh : is_outcome given mesh -> wp (balance_mesh.balance_mesh mesh o) 0
    (fun found steps =>
    exists fine, is_forced_from fine /\ steps <= 5 * len given + 120000 * node_count fine /\
    is_balanced_as fine found).
  Proof.
    intros Outcome. pose proof (len_nonneg given). unfold balance_mesh.balance_mesh, verdict_of.
    assert (Refusal : forall verdict t, ~ is_asked -> refuses verdict -> t <= 0 ->
      wp (balance_mesh.no_pieces verdict) t (fun found t => wp (ret found) t
              (fun found steps => exists fine, is_forced_from fine /\
              steps <= 5 * len given + 120000 * node_count fine /\ is_balanced_as fine found))).
    { intros verdict t Unasked Refused Time. call no_pieces_ends as found Verdict. exists [].
      change (len (splits [])) with 0.
      parts; right; [easy | rewrite Verdict; now split; [intros [] |]]. }
    apply wp_bind. eapply wp_call; [now apply (judge_input_ends given) |].
    intros verdict t Time [(Fine & Mesh & Sense & q & T & rows & -> & Reorders) |
      [Refused Forbidden]]; do 3 one_step; tidy.
    2: { run. apply Refusal; [unfold is_asked; tauto | easy | lia]. }
    as_one (fun bad => bad = is_hanging o || is_far o); [clear; spell_out; start; lia |].
    intros [] t1 Time1 Bad; run.
    1, 2: apply Refusal; [intros (_ & _ & ? & ?); lia | easy | lia].
    assert (Asked : is_asked) by (unfold is_asked; parts). clear Refusal.
    pose proof (same_rows Reorders) as Same. pose proof (proj1 (proj2 Reorders)).
    call wraps_x_ends as ? ->. call wraps_y_ends as ? ->.
    eapply wp_later; [apply (balance_ends T) |].
    intros grown steps (S & room & Stored & Grown & Few & Settled & Steps).
    destruct (stored_facts T true true true _ _ _ Stored) as (_ & ? & ? & Count & _).
    pose proof (count_of_splits T _ _ _ S Grown) as Splits.
    assert (Forced : is_forced_from (pieces S)).
    { left. unfold Entries.domain. rewrite domain_is, <- (frame_permuted _ _ _ _ Same).
      parts; [apply (pieces_refine T _ _ _ S Grown Same) |
        apply (pieces_are_forced T _ _ _ S Grown Same) |].
      change (depth given) with (deep (frame_of given true true)). rewrite <- (frame_permuted _ _ _ _ Same).
      intros s Member. now apply (piece_in_a_square T _ _ _ S Grown). }
    assert (Length : len (pieces S) = len (pieces_to S (1 + 4 * cuts S))) by apply len_map.
    pose proof (how_many_below (is_piece_of S) (1 + 4 * cuts S) : _ ->
      0 <= len (pieces_to S _) <= _). run.
    { call no_pieces_ends as found Verdict. exists (pieces S). parts. right. rewrite Verdict.
      split; [intros (_ & ?); lia | easy]. }
    eapply wp_call; [apply (pieces_of_ends S room _ Stored) |].
    { intros m. apply (grown_is_small T _ _ (all_framed T true _ _) (depth_range q (tree_limits T))
        S m Grown). lia. }
    intros found t2 Time2 Found. assert (size (Pieces_level found) = len (pieces S))
      by (rewrite Length; destruct found; apply Found). run.
    { call no_pieces_ends as none Verdict. exists (pieces S). parts. right. rewrite Verdict.
      split; [intros (_ & ?); lia | easy]. }
    call (pieces_in_place T Reorders _ _ _ S found Grown) as result Result. exists (pieces S).
    parts. left. parts.
    apply (pieces_are_balanced T _ _ _ S Grown), Settled. lia.
  Qed.
End Mesh.

Lemma balance_from_rows given o :
  wp (Entries.from_rows given (fun mesh => balance_mesh.balance_mesh mesh o)) 0 (fun found steps =>
    exists fine, is_forced_from given o fine /\ is_balanced_as given o fine found /\
    steps <= 25000 * (len given + node_count given) + 120000 * node_count fine).
Proof.
  pose proof (len_nonneg given). pose proof (len_nonneg (splits given)). unfold Entries.from_rows. run.
  call (put_in_order_ends (plain_columns given)) as mesh Outcome.
  eapply wp_later; [now apply (balance_mesh_ends given) |]. intros found steps (fine & ? & ? & ?).
  exists fine. parts.
Qed.

Theorem balance_correct : Entries.balance_correct.
Proof.
  intros given o.
  destruct (wp_outcome _ _ (balance_from_rows given o)) as (found & steps & -> & fine & Forced & ? & ?).
  exists fine. split; [| easy]. destruct Forced as [(? & ? & ? & _) |]; [now left | now right].
Qed.

Lemma same_three_columns a b : map lv a = map lv b -> map sx a = map sx b -> map sy a = map sy b -> a = b.
Proof.
  revert b. induction a as [| s a IH]; intros [| t b] [= ] [= ] [= ]; [easy |].
  f_equal; [now apply square_eq | auto].
Qed.

Theorem balance_is_least : Entries.balance_is_least.
Proof.
  intros given o found time ours other Run Fine [_ Levels] [_ Xs] [_ Ys] Other%is_refinement_iff Balanced.
  destruct (wp_outcome _ _ (balance_from_rows given o)) as (? & ? & Again & fine & Forced & Settled & _).
  rewrite Run in Again. injection Again as <- <-.
  destruct Settled as [([Asked _] & _ & _ & rows & Same & [_ A] & [_ B] & [_ C] & _) | [_ [Refused _]]]; [| lia].
  destruct Forced as [(_ & Ours%is_refinement_iff & Forced & Shallow) | []]; [| easy].
  rewrite (same_three_columns ours (map fst rows)) by congruence.
  apply is_refinement_iff, (refines_permuted _ fine); [easy |].
  unfold Entries.domain in Forced. rewrite domain_is in Forced.
  now apply refines_ours with (3 := Forced).
Qed.
