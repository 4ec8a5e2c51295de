(** From a table of nodes to a block and a color for each of its rows, or to a refusal. *)

From Quadcolor Require Import BlockColors ValidInput Tables.
From Quadcolor Require schedule_table.
Set Default Proof Using "All".

Notation narrow := Entries.narrow.

Lemma unscheduled_ends verdict :
  ends (schedule_table.unscheduled verdict) 0 (fun found => TableSchedule_verdict found = verdict).
Proof. unfold schedule_table.unscheduled. start. make block. make colors. now parts. Qed.

Lemma first_place_ends values n k : ready values n n -> 0 <= k < n -> n <= max32 ->
  ends (schedule_table.first_place values (cell values k)) n (fun j => 0 <= j < n /\ cell values j = cell values k).
Proof.
  intros Values K N. unfold schedule_table.first_place. start.
  apply (wp_while (fun j => 0 <= j <= k) (fun j => k - j)); [lia .. |]. intros j _ J. run.
  - intros t Time. run. parts.
  - assert (j <> k) by congruence. lia.
Qed.

Lemma quotient_iff a d b : 0 < d -> a / d = b <-> b * d <= a < (b + 1) * d.
Proof. intros D. split; [intros <-; div_lia | intros; symmetry; apply (Z.div_unique _ _ _ (a - b * d)); lia]. Qed.

Section Table.
  Variables (nodes : list Z) (height width size : Z).
  Hypothesis Shape : 0 <= height <= max32 /\ 0 <= width <= max32 /\ len nodes = height * width /\
                     len nodes <= max32 /\ 1 <= size <= max32.
  Notation total := (len nodes).
  Notation writes := (writes nodes width size).

  Definition blocks := (height + size - 1) / size.
  Definition starts_at b := Z.min (b * size) height * width.

  Lemma blocks_iff b : b < blocks <-> b * size < height.
  Proof.
    pose proof (proj1 (quotient_iff (height + size - 1) size blocks ltac:(lia)) eq_refl) as Is.
    assert (Size : 0 < size) by lia. clear Shape. nia.
  Qed.

  Lemma few_blocks : 0 <= blocks <= height.
  Proof. pose proof (blocks_iff (-1)). pose proof (blocks_iff height). nia. Qed.

  Lemma rows_fit b : 0 <= b <= blocks -> 0 <= b * size <= height + size /\ 0 <= starts_at b <= total.
  Proof. intros B. pose proof (blocks_iff (b - 1)). unfold starts_at. split; [nia | split; [apply Z.mul_nonneg_nonneg |]; nia]. Qed.

  Lemma entry_iff k b : 0 <= k < total -> k / width / size = b <-> 0 <= b < blocks /\ starts_at b <= k < starts_at (b + 1).
  Proof.
    intros K. assert (Width : 0 < width) by nia. pose proof (proj1 (quotient_iff k width _ Width) eq_refl) as Row.
    rewrite quotient_iff, blocks_iff by lia. unfold starts_at. revert Row. generalize (k / width). intros r Row.
    assert (R : 0 <= r < height) by nia.
    assert (Before : forall a, a * width <= k <-> a <= r) by (clear - Row Width; nia).
    pose proof (Before (Z.min (b * size) height)). pose proof (Before (Z.min ((b + 1) * size) height)).
    assert (Size : 0 < size) by lia.
    assert (r < (b + 1) * size -> 0 <= b) by (clear - R Size; nia). lia.
  Qed.

  Lemma block_starts_ends : ends (schedule_table.block_starts height width size) (2 * height + 2) (fun start =>
    ready start (blocks + 1) (blocks + 1) /\ forall b, 0 <= b <= blocks -> cell start b = starts_at b).
  Proof.
    pose proof few_blocks. unfold schedule_table.block_starts. start; fold blocks; try lia. make start0.
    loop 1 (fun i start => ready start (blocks + 1) i /\ forall b, 0 <= b < i -> cell start b = starts_at b); [parts | |].
    - intros i start I [Start Before]. pose proof (rows_fit i ltac:(lia)). unfold starts_at in *. run. parts.
      intros b B. cells; [now subst | apply Before; lia].
    - intros start t Time [Start All]. run. parts. intros b B. apply All. lia.
  Qed.

  Definition goes_with color found := Verdict_cause (TableSchedule_verdict found) = 0 /\
    holds (TableSchedule_block found) (map (fun r => r / size) (range 0 height)) /\
    holds (TableSchedule_colors found) (map (fun r => color (r / size)) (range 0 height)).

  Lemma by_table_row_ends own : ready own blocks blocks -> (forall b, 0 <= b < blocks -> 0 <= cell own b <= b) ->
    ends (schedule_table.by_table_row own height size) (4 * height) (goes_with (cell own)).
  Proof.
    intros Own Small. pose proof few_blocks. unfold schedule_table.by_table_row, verdict_of. start. make block0. make colors0.
    pose (filled_up := fun r '(block, colors) => ready block height r /\ ready colors height r /\
      segment block 0 r = map (fun r => r / size) (range 0 r) /\
      segment colors 0 r = map (fun r => cell own (r / size)) (range 0 r)).
    loop_with (fun b _ => - b - Z.min (b * size) height) (fun b => filled_up (Z.min (b * size) height)).
    - rewrite Z.min_l by lia. now cbn [filled_up].
    - intros b [block1 colors1] B Before. pose proof (proj1 (blocks_iff b) (proj2 B)). specialize (Small b B).
      pose proof (proj1 (rows_fit b ltac:(lia))). rewrite Z.min_l in Before by lia. run.
      loop 1 filled_up; [easy | |].
      + intros r [block colors] R (Block & Colors & InBlock & InColors). run. cbn [filled_up].
        rewrite !segment_push, range_snoc, !map_app, InBlock, InColors by lia. cbn [map].
        rewrite (proj2 (quotient_iff r size b ltac:(lia))) by lia. now parts.
      + intros [block colors] t Time Filled. run. parts.
    - intros [block colors] t Time. pose proof (blocks_iff blocks). rewrite Z.min_r by lia.
      intros (Block%ready_holds & Colors%ready_holds & InBlock & InColors). run. unfold goes_with. tidy. parts; congruence.
  Qed.

  Definition is_result found := let verdict := TableSchedule_verdict found in
    Verdict_cause verdict = 22 /\ is_overshared writes (Verdict_number verdict) \/
    (forall node, ~ is_overshared writes node) /\
    exists color, goes_with color found /\ forall r, 0 <= r < height -> is_greedy writes color (r / size).

  Section Renamed.
    Variables (start new : sequence) (m : Z).
    Hypothesis Start : ready start (blocks + 1) (blocks + 1) /\ forall b, 0 <= b <= blocks -> cell start b = starts_at b.
    Hypothesis (Renames : renames (n := total) (s := narrow nodes) m new) (Count : 0 <= m <= total).
    Notation g := (make_Graph start new).
    Notation lists_node := (lists_node (n := blocks) (g := g)).

    Lemma are_lists : node_lists blocks total m g.
    Proof.
      pose proof few_blocks. destruct Start as [Ready Cells]. split; tidy; [lia | split; [easy | apply Renames] | | | now apply Renames].
      - rewrite !Cells by lia. pose proof (blocks_iff blocks). unfold starts_at. rewrite Z.min_l, Z.min_r; lia.
      - intros b B. rewrite !Cells by lia. pose proof (rows_fit b). pose proof (rows_fit (b + 1)). parts.
        apply Z.mul_le_mono_nonneg_r; lia.
    Qed.

    Lemma lists_iff b v : lists_node b v <-> 0 <= v /\ exists k, 0 <= k < total /\ k / width / size = b /\ cell new k = v.
    Proof.
      unfold BlockColors.lists_node, list_of. tidy. rewrite in_segment. split.
      - intros (B & V & k & K & Own). pose proof (list_range _ _ _ _ are_lists b B) as Range. cbn [Graph_start] in Range.
        split; [easy |]. exists k. parts. rewrite !(proj2 Start) in K by lia.
        apply entry_iff; [rewrite !(proj2 Start) in Range by lia; lia | easy].
      - intros (V & k & K & [B Within]%entry_iff & Own); [| easy]. parts. exists k. now rewrite !(proj2 Start) by lia.
    Qed.

    (** A node goes by its old number in the statement, and by its new one in the kernel. *)
    Lemma either_name j b : 0 <= j < total -> lists_node b (cell new j) <-> writes b (at_place nodes j).
    Proof.
      intros J. destruct (proj2 Renames j J) as (_ & Sign & Same). rewrite lists_iff. unfold Tables.writes.
      split; intros (Node & k & K & Block & Own); (split; [now apply Sign |]); exists k; parts;
        apply (Same k K); try easy; now apply Sign.
    Qed.

    Lemma before_iff b a : is_before (n := blocks) (g := g) b a <-> exists node, a < b /\ writes a node /\ writes b node.
    Proof.
      split; intros (v & Less & A & B).
      - pose proof A as (_ & k & K & _ & <-)%lists_iff. exists (at_place nodes k). now rewrite <- !either_name.
      - pose proof A as (_ & k & K & _ & <-). exists (cell new k). now rewrite !either_name.
    Qed.

    Lemma overshared_iff j : 0 <= j < total ->
      is_overshared writes (at_place nodes j) <-> 0 <= cell new j /\ len (sharing (g := g) (cell new j) blocks) > 4096.
    Proof.
      intros J. unfold is_overshared, constants.MAX_SHARERS. setoid_rewrite <- (either_name j _ J). split.
      - intros (l & Distinct & Many & All). split; [destruct l as [| b l]; [easy | apply (All b); now left] |].
        enough (len l <= len (sharing (g := g) (cell new j) blocks)) by lia.
        apply len_incl; [easy |]. intros b (? & _ & ?)%All. now apply (in_sharing are_lists).
      - intros [Node Many]. eexists. parts; [| exact Many |]; [apply NoDup_rev, NoDup_filter, NoDup_range |].
        now intros b []%(in_sharing are_lists).
    Qed.

    Lemma schedule_blocks_ends :
      ends (schedule_table.schedule_blocks (narrow nodes) g m height size) (2090 + 50 * height + 12300 * total) is_result.
    Proof.
      pose proof few_blocks. pose proof (narrow_ready nodes) as Nodes. pose proof (proj1 Renames) as New.
      unfold schedule_table.schedule_blocks, schedule_table.greedy_colors, verdict_of. start.
      call (visits_of_ends are_lists) as visits Visits. eapply wp_call; [now apply (first_crowded_ends are_lists) |].
      intros v t1 Time1 [[-> Few] | [V Many]]; run.
      - call (color_blocks_ends are_lists) as own [Own Greedy]. call (find_race_ends are_lists) as race ->.
        call by_table_row_ends as found Rows; [now apply Greedy |]. split; [lia | right]. split.
        + intros node Crowded. pose proof Crowded as ([| b l] & _ & Some & All); [easy |].
          destruct (All b) as (_ & j & J & _ & <-); [now left |]. apply overshared_iff in Crowded; [| easy].
          destruct (proj2 Renames j J) as [? _]. specialize (Few (cell new j)). lia.
        + exists (cell own). split; [easy |]. intros r R. destruct (Greedy (r / size)) as (? & Differ & Least).
          { rewrite blocks_iff. split; [apply Z.div_pos | pose proof (Z.mul_div_le r size)]; lia. }
          split; [easy | split]; [intros a node ? ? ?; apply Differ, before_iff; eauto |].
          intros c (a & (node & ? & ? & ?)%before_iff & ?)%Least. eauto 6.
      - assert (exists k, 0 <= k < total /\ cell new k = v) as (k & K & <-).
        { destruct (sharing v blocks) as [| b l] eqn:Sharing; [easy |].
          assert (In b (sharing (g := g) v blocks)) as []%(in_sharing are_lists) by (rewrite Sharing; now left).
          destruct (proj1 (lists_iff b v)) as (_ & k & ? & _ & ?); [easy | eauto]. }
        call (first_place_ends new total) as j [J Same]. make none. call unscheduled_ends as found Verdict.
        split; [lia | left]. rewrite Verdict. split; [easy |]. apply (overshared_iff j J). now rewrite Same.
    Qed.
  End Renamed.
End Table.

Theorem nodes_correct : Tables.nodes_correct.
Proof.
  intros nodes height width block Fit. cbv zeta. pose proof (narrow_ready nodes) as Nodes. pose proof (len_nonneg nodes).
  set (Good := fun found : TableSchedule => _). unfold constants.MAX_SHARERS.
  assert (Refusal : forall cause t, ~ is_table nodes height width block -> 20 <= cause <= 21 -> t <= 0 ->
    wp (schedule_table.unscheduled (make_Verdict cause (-1) (-1) 0)) t (fun found t => wp (ret found) t
       (fun found t => t <= 5000 + 60 * Z.abs height + (3 * 4096 + 60) * len nodes /\ Good found))).
  { intros cause t Bad Cause Time. call unscheduled_ends as found Verdict. unfold Good. rewrite Verdict.
    split; [lia | split; [cbv [constants.SHARED_NODE Verdict_cause]; lia | right]].
    split; [tauto | cbv [Entries.is_refusal constants.FINE constants.MISSORTED Verdict_cause]; lia]. }
  unfold is_table, constants.MAX_TABLE in Refusal. unfold schedule_table.schedule_table, verdict_of, is_among.
  apply ends_by_wp, wp_bind, wp_has_bits; [easy |].
  assert (0 <= height <= max32 -> 0 <= width <= max32 -> 0 <= height * width <= max32 * max32) by nia.
  run; try (apply Refusal; lia); clear Refusal.
  all: call (block_starts_ends nodes) as start Start; pose proof (narrow_numbers nodes Fit ltac:(lia)) as Numbers.
  all: call (greatest_ends Numbers) as most_ [Most Below]; [| call (renumbered_ends Numbers) as new Renames].
  all: call (schedule_blocks_ends nodes height width) as found Result;
    [try (split; [easy | intros j J; specialize (Below j J); now parts]) .. |].
  all: split; [lia |]; unfold Good, is_table, constants.MAX_TABLE, constants.SHARED_NODE, constants.USUAL_SIZE.
  all: destruct (Z.eqb_spec block 0); try (exfalso; lia).
  all: destruct Result as [[Cause Crowded] | (Room & color & (Fine & ? & ?) & Greedy)];
    [split; [easy | right; split; [intros [_ Room]; now apply Room in Crowded | unfold Entries.is_refusal; now rewrite Cause]] |
     split; [lia | left; parts; eauto]].
Qed.

Theorem tables_exist : Tables.tables_exist.
Proof.
  unfold Tables.tables_exist. cbv zeta. parts.
  - intros v. cbn [In]. lia.
  - now vm_compute.
  - split; [easy | now exists 0].
  - split; [easy | now exists 3].
  - intros node (l & Distinct & Many & All). enough (len l <= len [0; 1]) by (unfold constants.MAX_SHARERS in Many; change (len [0; 1]) with 2 in *; lia).
    apply len_incl; [easy |]. intros b (_ & k & K & <- & _)%All. change (0 <= k < 4) in K. cbn [In]. div_lia.
  - do 2 (split; [easy |]). change (len _) with 2. intros i I. assert (i = 0 \/ i = 1) as [-> | ->] by lia; parts; try easy.
    intros j J. now replace j with 0 by lia.
Qed.
