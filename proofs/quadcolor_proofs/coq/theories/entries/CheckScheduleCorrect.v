(** The faults in a schedule that a user brings: clashes across blocks, and blocks of two colors. *)

From Quadcolor Require Import ConflictsCorrect ScheduleCheck.
From Quadcolor Require check_schedule.
Set Default Proof Using "All".

Definition are_blocks n block := len block = n /\ forall b, In b block -> 0 <= b < n.

Lemma judge_blocks_ends block n : 0 <= n <= most ->
  ends (check_schedule.judge_blocks (column block) n) n (fun verdict =>
    Verdict_cause verdict = 0 /\ are_blocks n block \/ refuses verdict /\ ~ are_blocks n block).
Proof.
  intros N. pose proof (column_is_wide block) as Block.
  unfold check_schedule.judge_blocks, verdict_of, are_blocks. start.
  2: { split; [lia | right]. split; [lia | now intros []]. }
  apply (wp_while (fun i => 0 <= i <= n /\ forall r, 0 <= r < i -> 0 <= cell (column block) r < n)
                  (fun i => n - i)); [lia | parts |].
  intros i _ [I Before].
  assert (Member : i < n -> In (cell (column block) i) block) by (intros; apply in_column; exists i; now parts).
  run; [parts; intros r R; destruct (Z.eq_dec r i) as [-> |]; [| apply Before]; lia | ..];
    intros t Time; run; (split; [lia |]).
  1, 2: right; split; [lia |]; intros [_ All]; specialize (All _ (Member ltac:(lia))); lia.
  left. parts. intros b (r & R & <-)%in_column. apply Before. lia.
Qed.

Lemma one_after_another_ends a b m k : ready a m m -> ready b k k -> 0 <= m <= max32 -> 0 <= k <= max32 ->
  (forall v, In v (segment a 0 m ++ segment b 0 k) -> 0 <= v <= max32) ->
  ends (check_schedule.one_after_another a b) (2 * (m + k)) (fun both =>
    ready both (m + k) (m + k) /\ segment both 0 (m + k) = segment a 0 m ++ segment b 0 k).
Proof.
  intros A B M K Fits. unfold check_schedule.one_after_another. start. make both0.
  loop 1 (fun i both => ready both (m + k) i /\
    segment both 0 i = segment a 0 (Z.min i m) ++ segment b 0 (Z.max (i - m) 0)).
  - rewrite Z.min_l, Z.max_r by lia. now parts.
  - intros i both I [Both Cells]. destruct (Z.lt_ge_cases i m).
    + pose proof (Fits (cell a i) ltac:(apply in_or_app; left; apply cell_in_segment; lia)). run. parts.
      now rewrite segment_push, Cells, !Z.min_l, !Z.max_r, segment_nil, !app_nil_r, segment_snoc by lia.
    + pose proof (Fits (cell b (i - m)) ltac:(apply in_or_app; right; apply cell_in_segment; lia)). run. parts.
      rewrite segment_push, Cells, !Z.min_r, !Z.max_l, <- app_assoc, <- segment_snoc by lia.
      do 2 f_equal. lia.
  - intros both t Time [Both Cells]. run. parts. now rewrite Cells, Z.min_r, Z.add_simpl_l, Z.max_l by lia.
Qed.

Lemma same_columns_ends (f : Z * Z -> Z) a b l m n : ready a (len l) (len l) -> segment a 0 (len l) = map f l ->
  ready b (len m) (len m) -> segment b 0 (len m) = map f m -> len (l ++ m) <= max32 -> n <= max32 ->
  (forall p, In p (l ++ m) -> 0 <= f p < n) ->
  ends (check_schedule.one_after_another a b) (2 * len (l ++ m)) (fun both =>
    ready both (len (l ++ m)) (len (l ++ m)) /\ segment both 0 (len (l ++ m)) = map f (l ++ m)).
Proof.
  intros A InA B InB Short N Fits. pose proof (len_nonneg l). pose proof (len_nonneg m).
  rewrite len_app, map_app, <- InA, <- InB in *. apply one_after_another_ends; try easy; try lia.
  rewrite InA, InB, <- map_app. intros v (p & <- & ?%Fits)%in_map_iff. lia.
Qed.

(** Any list of pairs of different squares goes back to the rows. *)
Lemma any_pairs_by_row {given q rows} (Reorders : reorders given q rows) found l : len q <= most ->
  has_pairs found l -> len l <= most_entries ->
  (forall s t, In (s, t) l -> 0 <= s < len q /\ 0 <= t < len q /\ s <> t) ->
  ends (queries.pairs_by_row found rows) (2 + 4 * len q + 14 * len l) (fun result => exists faults,
    Entries.lists_just faults result /\ NoDup faults /\ forall i j, In (i, j) faults <->
    i < j /\ exists s t, (In (s, t) l \/ In (t, s) l) /\ cell rows s = i /\ cell rows t = j).
Proof.
  intros Few Has Short Range.
  set (both := flat_map (fun '(s, t) => [(cell rows s, cell rows t); (cell rows t, cell rows s)]) l).
  set (faults := distinct pair_eqb (filter (fun '(i, j) => i <? j) both)).
  assert (Faults : NoDup faults /\ forall i j, In (i, j) faults <->
    i < j /\ exists s t, (In (s, t) l \/ In (t, s) l) /\ cell rows s = i /\ cell rows t = j).
  { split; [apply NoDup_distinct, pair_eqb_eq |]. intros i j. unfold faults, both.
    rewrite (in_distinct _ pair_eqb_eq), filter_In, Z.ltb_lt, in_flat_map. split.
    - intros [([s t] & Member & [[= <- <-] | [[= <- <-] | []]]) Less]; eauto 8.
    - intros (Less & s & t & [Member | Member] & <- & <-); (split; [eexists; split; [exact Member |] | easy]);
        cbn; auto. }
  eapply ends_weaken; [apply (pairs_by_row_ends Reorders (fun s t => In (s, t) l \/ In (t, s) l) faults Few) with (most_ := len l); try easy | easy | eauto].
  - intros s t [Member | Member]; pose proof (Range _ _ Member); parts; auto.
  - apply lists_all_iff. exists l. parts. split; auto.
Qed.

Section Faults.
  Context {given q rows} (T : flat_tree q) (Reorders : reorders given q rows) (o : Options).
  Variables (colors numbers : list Z) (block own : sequence).
  Notation n := (len q).
  Notation conflict := (by_rows q (Entries.conflict given o)).
  Hypothesis Lengths : len colors = len given /\ len numbers = len given.
  Hypothesis Block : forall s, 0 <= s < n -> cell block s = cell (column numbers) (cell rows s).
  Hypothesis Own : forall s, 0 <= s < n -> cell own s = cell (column colors) (cell rows s).

  Definition is_clash_across s t := edge n n conflict s t /\ cell own s = cell own t /\ cell block s <> cell block t.

  Lemma as_a_dict values f : len values = len given ->
    (forall s, 0 <= s < n -> f s = cell (column values) (cell rows s)) ->
    Permutation (combine given values) (dict_of q f).
  Proof.
    intros Length Cells. rewrite <- (nth_range 0 values) at 1. rewrite Length, combine_rows. symmetry.
    apply (table_by_rows _ _ Reorders). intros s S. f_equal; [now apply Reorders | now apply Cells].
  Qed.

  Lemma schedule_iff :
    blocks.is_schedule (combine given numbers) (combine given colors) (Entries.conflict given o) = true <->
    forall s t, ~ is_clash_across s t /\ ~ is_split n block own s t.
  Proof.
    pose proof (same_rows Reorders) as Same. destruct (conflict_is_simple T Same o) as [Symmetric _].
    pose proof (as_a_dict _ _ (proj1 Lengths) Own) as Colors.
    pose proof (as_a_dict _ _ (proj2 Lengths) Block) as Numbers.
    unfold blocks.is_schedule, is_clash_across, is_split, edge, by_rows in *.
    rewrite all_map, (dict_keys Same (tree_subset T) _ _ Colors), (every_two Same (tree_subset T)).
    - split; intros All s t.
      + specialize (All s t). destruct (Z.eq_dec s t) as [-> | Differ]; [lia |].
        enough (0 <= s < n -> 0 <= t < n -> (cell block s = cell block t -> cell own s = cell own t) /\
          (Entries.conflict given o (row q s) (row q t) = true -> cell own s = cell own t -> cell block s = cell block t)) by tauto.
        intros S U. specialize (All S U Differ). cbv beta iota in All.
        rewrite !(dict_get Same (tree_subset T) _ _ Numbers), !(dict_get Same (tree_subset T) _ _ Colors) in All by easy.
        clear - All. cells; cbn [negb orb] in *; lia.
      + intros S U _. specialize (All s t). cbv beta iota.
        rewrite !(dict_get Same (tree_subset T) _ _ Numbers), !(dict_get Same (tree_subset T) _ _ Colors) by easy.
        clear - All S U. cells; cbn [negb orb] in *; lia.
    - intros s t S U. specialize (Symmetric t s U S). cbv beta iota.
      rewrite !(dict_get Same (tree_subset T) _ _ Numbers), !(dict_get Same (tree_subset T) _ _ Colors) by easy.
      clear - Symmetric. cells; cbn [negb orb] in *; lia.
  Qed.

  Notation same values i j := (cell (column values) i = cell (column values) j).
  Definition rows_clash i j :=
    In (i, j) (neighbor_pairs given (Entries.conflict given o)) /\ same colors i j /\ ~ same numbers i j.

  (** From what the listed squares are, to what the listed rows are. *)
  Lemma faults_by_row l faults :
    (forall i j, In (i, j) faults <->
       i < j /\ exists s t, (In (s, t) l \/ In (t, s) l) /\ cell rows s = i /\ cell rows t = j) ->
    (forall s t, In (s, t) l -> is_clash_across s t \/ is_split n block own s t) ->
    (forall s t, is_clash_across s t -> In (s, t) l \/ In (t, s) l) ->
    (l = [] -> forall s t, ~ is_split n block own s t) ->
    (forall i j, In (i, j) faults ->
       rows_clash i j \/ 0 <= i < j /\ j < len given /\ same numbers i j /\ ~ same colors i j) /\
    (forall i j, rows_clash i j -> In (i, j) faults) /\
    (faults = [] <->
     blocks.is_schedule (combine given numbers) (combine given colors) (Entries.conflict given o) = true).
  Proof.
    intros Faults Sound All Splits. pose proof Reorders as (Order & Length & _).
    destruct (conflict_is_simple T (same_rows Reorders) o) as [Symmetric _].
    assert (Either : forall s t, In (s, t) l \/ In (t, s) l -> is_clash_across s t \/ is_split n block own s t).
    { intros s t [| Back%Sound]; [auto |]. specialize (Symmetric t s). clear - Back Symmetric.
      unfold is_clash_across, is_split, edge in *. lia. }
    parts; [| | rewrite schedule_iff; split].
    - intros i j (Less & s & t & [(Edge & Same & Differ) | (S & U & Same & Differ)]%Either & <- & <-)%Faults.
      + left. pose proof Edge as (S & U & _). unfold rows_clash.
        rewrite (conflicts_by_row Reorders), <- !Own, <- !Block by easy. eauto 8.
      + right. rewrite <- !Own, <- !Block by easy.
        pose proof (order_range _ Order S). pose proof (order_range _ Order U). lia.
    - intros i j ((Less & s & t & Edge & <- & <-)%(conflicts_by_row Reorders) & Same & Differ).
      pose proof Edge as (S & U & _). rewrite <- !Own in Same by easy. rewrite <- !Block in Differ by easy.
      apply Faults. split; [easy |]. exists s, t. parts. now apply All.
    - intros ->. assert (l = []) as ->; [| intros s t; split; [now intros [[] | []]%All | now apply Splits]].
      destruct l as [| [s t] l]; [easy | exfalso].
      assert (0 <= s < n /\ 0 <= t < n /\ s <> t) as (S & U & Differ).
      { destruct (Sound s t) as [((? & ? & _) & _ & ?) | (? & ? & _ & ?)]; [now left | ..]; parts; congruence. }
      pose proof (order_injective s t Order S U).
      destruct (Z.lt_ge_cases (cell rows s) (cell rows t));
        [apply (Faults (cell rows s) (cell rows t)) | apply (Faults (cell rows t) (cell rows s))];
        (split; [lia |]); [exists s, t | exists t, s]; cbn; auto.
    - intros None. destruct faults as [| [i j] rest]; [easy | exfalso].
      destruct (proj1 (Faults i j)) as (_ & s & t & Fault%Either & _); [now left |].
      specialize (None s t). tauto.
  Qed.
End Faults.

Theorem check_schedule_correct : Entries.check_schedule_correct.
Proof.
  intros given o colors numbers Fits. cbv zeta. pose proof (work_positive given o).
  pose proof (budget_fits given o). pose proof (work_nonneg given o) as [Work _].
  pose proof (len_nonneg (splits given)).
  apply (from_rows given o _ (budget given o)); [| lia]. intros mesh Outcome.
  unfold check_schedule.faults_in, Entries.is_valid_input. apply ends_by_wp.
  do 2 (apply wp_bind, wp_has_bits; [easy |]). apply wp_bind.
  eapply wp_call; [now apply (judge_given_ends given) |].
  intros verdict t Time [(Fine & Mesh & Sense & Valid & q & T & rows & -> & Reorders) | [Refused Forbidden]]; run.
  2: { call no_pairs_ends as none [Verdict _]. rewrite Verdict. split; [lia | right]. split; [unfold are_colors in *; tauto | easy]. }
  pose proof Reorders as (Order & Equal & _). pose proof (proj1 Order) as Rows.
  pose proof (few_rows q (tree_limits T)). tidy. eapply wp_call; [now apply judge_blocks_ends |].
  intros numbering t1 Time1 [[Numbered [Count Numbers]] | [Refused Forbidden]]; run.
  2: { call no_pairs_ends as none [Verdict _]. rewrite Verdict. split; [lia | right]. rewrite Equal. split; [unfold are_blocks in *; tauto | easy]. }
  pose proof Valid as [Length Positive].
  pose proof (column_is_wide colors) as Colors. pose proof (column_is_wide numbers) as Wide.
  assert (Range : forall r, 0 <= r < len q ->
    0 <= cell (column colors) r <= max64 /\ 0 <= cell (column numbers) r < len q).
  { intros r R. assert (Member : In (cell (column colors) r) colors) by (apply in_column; exists r; now parts).
    specialize (Fits _ Member). specialize (Positive _ Member). split; [lia |].
    apply Numbers, in_column. exists r. now parts. }
  call (looked_up_ends rows _ (len q) (len q)) as block [Block InBlock];
    [intros s; now apply order_range | intros r R; specialize (Range r R); split; [is_readable | lia] |].
  call (by_square_ends (len q)) as own [Own InOwn]; [now rewrite <- Equal, <- Length | apply Range |].
  call (clashing_squares_ends T Reorders o Sense own) as found Listed;
    [intros s S; rewrite InOwn by easy; now apply Range, order_range |].
  eapply wp_call; [apply (split_blocks_lists block own (len q)); try easy |].
  { intros s S. rewrite InBlock by easy. now apply Range, order_range. }
  intros split t2 Time2 (splits & HasSplits & FewSplits & AreSplits & NoSplits).
  destruct Listed as [(Room & Done & (l & Has & Short & Sound & All)%lists_all_iff) | (Crowded & Refused & _)]; run.
  2: { call no_pairs_ends as none [Verdict _]. rewrite Verdict. split; [lia | right]. split; [tauto | easy]. }
  call (across_blocks_lists block (len q) _ l) as clashes HasClashes; [now intros s u [(? & ? & _) _]%Sound |].
  set (across := filter _ l) in *. pose proof (how_many_bounds (is_across block) l : 0 <= len across <= len l).
  pose proof (len_app across splits). destruct (conflict_is_simple T (same_rows Reorders) o) as [_ NoLoop].
  assert (Faults : forall s u, In (s, u) (across ++ splits) ->
    is_clash_across (given := given) (q := q) o block own s u \/ is_split (len q) block own s u).
  { intros s u [[[Edge Same]%Sound Across]%filter_In | ]%in_app_iff; [left | auto]. do 2 (split; [easy |]).
    destruct Edge as (S & _ & Edge), (Z.eq_dec s u) as [<- |]; [now rewrite NoLoop in Edge | cbn in Across; lia]. }
  assert (Within : forall s u, In (s, u) (across ++ splits) -> 0 <= s < len q /\ 0 <= u < len q /\ s <> u).
  { intros s u [((? & ? & _) & _ & ?) | (? & ? & _ & ?)]%Faults; parts; congruence. }
  destruct HasClashes as (? & ? & ? & ?), HasSplits as (? & ? & ? & ?).
  call (same_columns_ends fst _ _ across splits (len q)) as first [First InFirst]; [now intros [s u] ?%Within |].
  call (same_columns_ends snd _ _ across splits (len q)) as second [Second InSecond]; [now intros [s u] ?%Within |].
  call (any_pairs_by_row Reorders _ (across ++ splits)) as result (faults & Just & Distinct & ByRow); [easy |].
  split; [lia | left]. parts; [now rewrite Equal |]. exists faults. do 2 (split; [easy |]).
  apply (faults_by_row T Reorders o colors numbers block own) with (4 := ByRow); try easy; [lia | |].
  - intros s u (Edge & Same & Differ). rewrite !in_app_iff. unfold across. rewrite !filter_In.
    destruct (All s u); [easy | left | right]; left; (split; [easy | cbn; lia]).
  - intros [_ None]%app_eq_nil. now apply NoSplits.
Qed.
