(** Two stable sorts put the rows in order of color, block and number. The starts are their runs. *)

From Quadcolor Require Import Numbers PutInOrder.
From Quadcolor Require Import Tables.
From Quadcolor Require plans.
Set Default Proof Using "All".

Notation narrow := Entries.narrow.

Section Judging.
  Variables (blocks colors : sequence) (n : Z).
  Hypothesis (Blocks : ready blocks n n) (Colors : ready colors n n).

  Definition is_fine i := 0 <= cell colors i /\ 0 <= cell blocks i < n /\
    forall j, 0 <= j < i -> cell blocks j = cell blocks i -> cell colors j = cell colors i.

  (** The rows before [i] are fine, and each of their blocks has one of them as its leader. *)
  Definition judged '(leader, i) := 0 <= i <= n /\ ready leader n n /\
    (forall j, 0 <= j < i -> is_fine j /\ j <= cell leader (cell blocks j)) /\
    forall b, cell leader b = -1 \/ 0 <= cell leader b < i /\ cell blocks (cell leader b) = b.

  Lemma row_fault_ends leader i : judged (leader, i) -> i < n ->
    ends (plans.row_fault blocks colors leader i) 0 (fun verdict =>
      Verdict_cause verdict = 0 /\ is_fine i \/ refuses verdict /\ ~ is_fine i).
  Proof.
    intros (I & Leader & Before & Leads) Less. pose proof (Leads (cell blocks i)) as Other.
    unfold plans.row_fault, blaming, verdict_of. start; (split; [lia |]).
    1-3: right; split; [lia | unfold is_fine; lia].
    3: { right. split; [lia |]. intros (_ & _ & Agree). specialize (Agree (cell leader (cell blocks i))). lia. }
    all: left; unfold is_fine; parts; intros j J Same; destruct (Before j J) as [_ Led]; rewrite Same in Led; try lia.
    destruct (Z.eq_dec j (cell leader (cell blocks i))) as [-> |]; [easy |].
    destruct (Before (cell leader (cell blocks i))) as [(_ & _ & Agree) _]; [lia |]. rewrite (Agree j); lia.
  Qed.
End Judging.

Lemma judge_schedule_ends blocks colors :
  ends (plans.judge_schedule (narrow blocks) (narrow colors)) (2 * len colors) (fun verdict =>
    Verdict_cause verdict = 0 /\ can_be_planned blocks colors \/ refuses verdict /\ ~ can_be_planned blocks colors).
Proof.
  pose proof (narrow_ready blocks) as Blocks. pose proof (narrow_ready colors) as Colors.
  pose proof (len_nonneg colors).
  change (can_be_planned blocks colors) with (len blocks = len colors /\ len colors <= max32 /\
    forall i, 0 <= i < len colors -> is_fine (narrow blocks) (narrow colors) (len colors) i).
  generalize dependent (narrow blocks). generalize dependent (narrow colors). intros color Colors block Blocks.
  unfold plans.judge_schedule, verdict_of. start; try (split; [lia | right; split; [lia | intros (? & ? & _); lia]]).
  assert (Same : len blocks = len colors) by easy. rewrite Same in *. make leader0 filled_with Nobody.
  apply (wp_while (judged block color (len colors)) (fun '(_, i) => len colors - i)); [lia | unfold judged; parts; auto |].
  intros [leader i] _ Judged. pose proof Judged as (I & Leader & Before & Leads). run.
  - eapply wp_call; [now apply (row_fault_ends _ _ _ Blocks Colors) |].
    intros verdict t Time [[Cause Fine] | [Cause Fault]]; [pose proof Fine as (_ & ? & _) |]; run.
    + unfold judged. parts; [| intros b; specialize (Leads b); cells; [right; subst |]; lia].
      intros j J. destruct (Z.eq_dec j i) as [-> |]; [| destruct (Before j); [lia |]]; (split; [easy | cells; lia]).
    + intros t1 Time1. run. call (row_fault_ends _ _ _ Blocks Colors) as again [[_ ?] | [? _]]; [easy |].
      split; [lia | right]. split; [easy |]. intros (_ & _ & All). apply Fault, All. lia.
  - intros t Time. run. split; [lia | left]. parts. intros j J. apply Before. lia.
Qed.

Lemma range_ascends n : StronglySorted Z.lt (range 0 n).
Proof.
  destruct (Z.le_ge_cases n 0) as [| Some]; [rewrite range_nil by easy; constructor |].
  revert n Some. refine (upward 0 _ _ _); [constructor |]. intros i I IH. rewrite range_snoc by easy.
  apply sorted_app. parts; [repeat constructor |]. now intros a b ?%in_range [<- | []].
Qed.

Lemma heads_within f n : 0 <= n -> 0 <= len (heads f n) <= n /\ forall k, In k (heads f n) -> 0 <= k < n.
Proof. intros N. split; [now apply how_many_below | now intros k [?%in_range _]%filter_In]. Qed.

Theorem plan_correct : Tables.plan_correct.
Proof.
  intros blocks colors Fit. cbv zeta beta iota. pose proof (len_nonneg colors).
  unfold plans.plan_of. apply ends_by_wp. do 2 (apply wp_bind, wp_has_bits; [easy |]). apply wp_bind.
  eapply wp_call; [apply judge_schedule_ends |]. intros verdict t Time [[Fine Valid] | [Refused Invalid]]; run.
  2: { make a. make b. make c. split; [lia | now right]. }
  pose proof Valid as (Same & Few & Each). change (len colors <= max32) in Few.
  pose proof (narrow_ready blocks) as Blocks. rewrite Same in Blocks. pose proof (narrow_numbers _ Fit Few) as Numbers.
  pose proof Numbers as (_ & Colors & Small). tidy. set (n := len colors) in *.
  assert (Range : forall i, 0 <= i < n -> 0 <= cell (narrow colors) i /\ 0 <= cell (narrow blocks) i < n)
    by (intros i (? & ? & _)%Each; easy).
  call as_they_come_ends as given [Given Ascending].
  call (sorted_by_ends n) as by_block [ByBlock Stable]; [split; [easy | apply Range] |].
  specialize (Stable Z.lt ltac:(rewrite Ascending; apply range_ascends)).
  call (sorted_by_number_ends Numbers _ _ ByBlock Stable) as rows [Order Sorted]. pose proof (proj1 Order) as Rows.
  call (in_order_of_ends _ _ n n) as own [Own InOwn]; [intros k; now apply order_range | intros k ?%Range; lia |].
  call (run_starts_ends _ n _ Own ltac:(lia) InOwn) as block_start [BlockStart Starts].
  all: rewrite Z.add_simpl_r.
  { pose proof (heads_within (fun k => cell (narrow blocks) (cell rows k)) n). lia. }
  set (firsts := heads _ n) in *. destruct (heads_within (fun k => cell (narrow blocks) (cell rows k)) n) as [Count Within]; [easy |].
  fold firsts in Count, Within.
  assert (Firsts : forall b, 0 <= b < len firsts -> cell block_start b = at_place firsts b /\ 0 <= cell block_start b < n).
  { pose proof Starts as Front. rewrite segment_snoc in Front by lia. apply app_inj_tail in Front as [Front _].
    intros b B. split; [| apply Within; rewrite <- Front; now apply cell_in_segment].
    rewrite <- (nth_range 0 firsts) in Front at 2. now apply (ext_in_map Front), in_range. }
  eapply wp_prefix; [apply (ready_fewer _ _ _ _ _ BlockStart); lia | lia |].
  intros places Places Copy. pose proof (same_cells _ _ _ Copy) as Copied. run.
  call (in_order_of_ends _ _ (len firsts) n) as first_rows [FirstRows InFirst];
    [intros b B; rewrite Copied by easy; now apply Firsts | intros k ?%(order_range _ Order); lia |].
  call (in_order_of_ends _ _ (len firsts) n) as painted [Painted InPainted];
    [intros b B; rewrite InFirst, Copied by easy; now apply order_range, Firsts | intros k K; specialize (Range k K); specialize (Small k K); lia |].
  call (run_starts_ends _ (len firsts) (fun b => at_place colors (cell rows (at_place firsts b)))) as color_start [ColorStart Runs].
  { intros b B. now rewrite InPainted, InFirst, Copied, (proj1 (Firsts b B)). }
  split; [lia | left]. parts. exists (cell rows). parts.
  - apply (ready_holds _ _ _ Rows).
  - apply Order.
  - intros i j I J. pose proof (sorted_cells _ _ _ i j Sorted I J) as Before.
    destruct (Range (cell rows i)), (Range (cell rows j)); try (apply order_range; easy || lia).
    unfold by_key in Before. rewrite !Z.max_l in Before by easy. exact Before.
  - apply ready_holds in BlockStart. now rewrite Starts in BlockStart.
  - apply ready_holds in ColorStart. now rewrite Runs in ColorStart.
Qed.
