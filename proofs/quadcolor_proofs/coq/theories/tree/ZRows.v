(** The sort by digits, deepest first, orders the rows by the paths to their upper left corners.
    So of two rows in its result, the later never belongs before the earlier in Z-order. *)

From Quadcolor Require Export SortedBy ZOrder Within.
From Quadcolor Require sort.
Set Default Proof Using "All".

(** The quadrant that the path to the upper left corner of [s] takes into level [l]. *)
Definition corner_cell s := make_Square 60 (X 60 s) (Y 60 s).
Definition step_at s l := quadrant (up (corner_cell s) l).

Lemma step_above s l : l <= lv s <= 60 -> step_at s l = quadrant (up s l).
Proof.
  intros Level. unfold step_at. rewrite <- (up_up _ (lv s)) by (cbn; lia). do 2 f_equal.
  unfold up, X, Y, W. cbn [corner_cell lv sx sy]. unfold X, Y, W. rewrite !Z.div_mul by lia.
  now destruct s.
Qed.

Lemma step_below s l : lv s < l <= 60 -> step_at s l = 0.
Proof.
  intros Level. unfold step_at, quadrant. cbn [up corner_cell lv sx sy]. unfold X, Y, W.
  replace (60 - lv s) with (l - lv s - 1 + 1 + (60 - l)) by lia.
  rewrite !Z.pow_add_r, !Z.mul_assoc, !Z.div_mul by lia. change (2 ^ 1) with 2.
  now rewrite !Z.mod_mul.
Qed.

(** Where the two paths first differ below level [d], that of [a] takes the earlier quadrant. *)
Definition not_after d a b := forall l, d < l <= 60 ->
  (forall m, d < m < l -> step_at a m = step_at b m) -> step_at a l <= step_at b l.

Lemma one_level_up a b d l : l = d + 1 -> step_at a l <= step_at b l ->
  (step_at a l = step_at b l -> not_after l a b) -> not_after d a b.
Proof.
  intros -> First Rest k Level Same. destruct (Z.eq_dec k (d + 1)) as [-> |]; [easy |].
  apply Rest; intros; try apply Same; lia.
Qed.

Definition digit s d :=
  256 * step_at s (d - 4) + 64 * step_at s (d - 3) + 16 * step_at s (d - 2) +
  4 * step_at s (d - 1) + step_at s (d - 0).

Lemma five_steps s d : Forall (fun k => 0 <= step_at s (d - k) < 4) [0; 1; 2; 3; 4].
Proof. apply Forall_forall. intros. apply quadrant_range. Qed.

Lemma five_levels_up a b d :
  digit a d < digit b d \/ digit a d = digit b d /\ not_after d a b -> not_after (d - 5) a b.
Proof.
  intros Order. assert (Digits : digit a d <= digit b d) by lia.
  generalize (five_steps a d) (five_steps b d). rewrite !Forall_cons_iff. intros A B.
  unfold digit in *.
  apply (one_level_up a b _ (d - 4)); [lia .. | intros ?].
  apply (one_level_up a b _ (d - 3)); [lia .. | intros ?].
  apply (one_level_up a b _ (d - 2)); [lia .. | intros ?].
  apply (one_level_up a b _ (d - 1)); [lia .. | intros ?].
  apply (one_level_up a b _ (d - 0)); [lia .. | intros ?].
  rewrite Z.sub_0_r in *. destruct Order as [| []]; [lia | easy].
Qed.

Lemma not_after_parts a b l : not_after 0 a b -> lv a <= 60 -> lv b <= 60 -> ~ parts_at l b a.
Proof.
  intros Order A B (Level & Same & Later). specialize (Order l).
  rewrite !step_above in Order by lia. apply (Zlt_not_le _ _ Later), Order; [lia |].
  intros m M. now rewrite !step_above, (same_above b a (l - 1) m) by easy || lia.
Qed.

Definition spread v := 256 * (v / 2 ^ 4 mod 2) + 64 * (v / 2 ^ 3 mod 2) + 16 * (v / 2 ^ 2 mod 2) +
  4 * (v / 2 ^ 1 mod 2) + v / 2 ^ 0 mod 2.

Lemma spread_ends v : ends (sort.spread (Z.land v 31)) 0 (fun bits => bits = spread v /\
  0 <= bits < 342).
Proof.
  assert (Low : forall k, 0 <= k < 5 -> v / 2 ^ k mod 2 = Z.land v 31 / 2 ^ k mod 2).
  { intros k K. rewrite <- !Z.testbit_spec', Z.land_spec, (Z.ones_spec_low 5) by easy.
    now rewrite andb_true_r. }
  unfold spread. rewrite !Low by lia.
  assert (Cases : In (Z.land v 31) (range 0 32)).
  { apply in_range. change 31 with (Z.ones 5). rewrite Z.land_ones; div_lia. }
  revert Cases. generalize (Z.land v 31). apply Forall_forall. repeat constructor; now vm_compute.
Qed.

Lemma digit_of_ends s d : valid s -> lv s <= 60 -> 5 <= d <= 60 ->
  ends (sort.digit_of (lv s) (sx s) (sy s) d) 0 (fun key => key = digit s d /\ 0 <= key < 1024).
Proof.
  intros Valid Level Depth. pose proof (box_small 60 s Valid ltac:(lia)) as Small.
  pose proof (proj1 Valid).
  unfold X, Y, W in Small. unfold sort.digit_of. start.
  call spread_ends as down [Down ?]. call spread_ends as across [Across ?].
  enough (2 * down + across = digit s d) by (generalize (five_steps s d); rewrite !Forall_cons_iff;
    unfold digit in *; lia).
  subst. unfold digit, spread, step_at, quadrant. cbn [up corner_cell lv sx sy]. unfold X, Y, W.
  rewrite !Z.div_div, <- !Z.pow_add_r, !Z.sub_sub_distr by lia. ring.
Qed.

Lemma depth_is q d : (forall s, In s q -> lv s <= d) -> q = [] /\ d = 0 \/ In d (map lv q) ->
  depth q = d.
Proof.
  intros Most [[-> ->] | Member]; [easy |]. unfold depth. change (fun s => lv s) with lv.
  destruct (largest_spec (map lv q) 0) as [(s & <- & ?%Most)%in_map_iff Largest%(fun f =>
    f d Member)];
    [now destruct q | lia].
Qed.

Section ZRows.
  Context {q} (C : columns q) (Limits : in_limits q).
  Notation n := (len q).

  Lemma deepest_level_ends :
    ends (sort.deepest_level (levels_of C)) n (fun d => d = depth q /\ 0 <= d <= 60).
  Proof.
    pose proof (few_rows q Limits). unfold sort.deepest_level, for_cells. start.
    loop 1 (fun i d => 0 <= d <= 60 /\ (forall s, 0 <= s < i -> lv (row q s) <= d) /\
                       (i = 0 /\ d = 0 \/ In d (map lv q))); [parts | |].
    - intros i d I (Range & Most & Member). pose proof (row_level q Limits i I). run. parts.
      + intros s S. specialize (Most s). destruct (Z.eq_dec s i) as [-> |]; lia.
      + right. pose proof (in_map lv _ _ (row_in q i I)).
        destruct Member as [[_ ->] |]; [now rewrite Z.max_r | now apply Z.max_case].
    - intros d t Time (Range & Most & Member). run. parts. symmetry. apply depth_is.
      + intros s (i & I & <-)%in_rows. auto.
      + destruct q; [destruct Member; tauto |]. now destruct Member as [[] |]; [| right].
  Qed.

  Definition sorted_below d order := is_order n order /\
    StronglySorted (fun a b => not_after d (row q a) (row q b)) (segment order 0 n).

  Lemma sorted_at_ends d order : 5 <= d <= 60 -> sorted_below d order ->
    ends (sort.sorted_at (levels_of C) (xs_of C) (ys_of C) d order) (2049 + 5 * n)
    (sorted_below (d - 5)).
  Proof.
    intros Depth [Order Sorted]. pose proof (few_rows q Limits). unfold sort.sorted_at. start.
    make key0.
    loop 1 (fun i key => ready key n i /\
              forall r, 0 <= r < i -> cell key r = digit (row q r) d /\ 0 <= cell key r < 1024);
              [parts | |].
    - intros i key I [Ready Before]. pose proof (row_level q Limits i I). run.
      call digit_of_ends as own [Own Range]; [now apply Limits |]. parts.
      intros r R. cells; [now subst r | apply Before; lia].
    - intros key t Time [Ready Digits]. run. call (sorted_by_ends n) as new [New Stable].
      { split; [easy | apply Digits]. }
      split; [lia | split; [easy |]]. apply sorted_weaken with (1 := Stable _ Sorted).
      intros a b. rewrite (proj2 New), !in_range. intros [A _]%Digits [B _]%Digits Before.
      apply five_levels_up. now rewrite <- A, <- B.
  Qed.

  Lemma z_rows_ends :
    ends (sort.z_rows (levels_of C) (xs_of C) (ys_of C)) (24600 + 63 * n) (sorted_below 0).
  Proof.
    pose proof (few_rows q Limits). unfold sort.z_rows. start.
    call deepest_level_ends as deepest [Deepest Range]. call as_they_come_ends as order0 [Order0 _].
    set (digits := (deepest + 5 - 1) / 5).
    assert (deepest <= 5 * digits <= 60) by (subst digits; div_lia).
    apply (wp_down (fun k => sorted_below (5 * k)) (fun k _ => (2050 + 5 * n) * k)); [lia | | |].
    - (* Below the deepest level all paths agree. *)
      split; [easy |]. apply sorted_weaken with (1 := sorted_anyhow _). intros a b.
      rewrite (proj2 Order0), !in_range.
      intros A%row_in%down_to_depth B%row_in%down_to_depth _ l Level _.
      now rewrite !step_below by lia.
    - intros k order K Sorted. run. call sorted_at_ends as new Next. split; [lia |].
      now replace (5 * (k - 1)) with (5 * k - 5) by lia.
    - intros order t Time Sorted. run. split; [nia | easy].
  Qed.
End ZRows.
