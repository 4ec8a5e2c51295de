(** The radix sort of 31-bit numbers, and what is built on it: new numbers for nodes, and runs. *)

From Quadcolor Require Export SortedBy.
From Quadcolor Require numbers Tables.
Set Default Proof Using "All".

Definition are_numbers n s := 0 <= n <= max32 /\ ready s n n /\ forall k, 0 <= k < n -> cell s k <= max32.

Lemma narrow_ready l : ready (Entries.narrow l) (len l) (len l).
Proof. now repeat split. Qed.

Lemma narrow_numbers l : Tables.below_2_31 l -> len l <= max32 -> are_numbers (len l) (Entries.narrow l).
Proof.
  intros Fit Few. pose proof (len_nonneg l). split; [lia | split; [apply narrow_ready |]]. intros k K.
  apply (Zlt_succ_le _ max32), Fit, nth_In. unfold len in K. lia.
Qed.

Section Numbers.
  Context {n s} (Numbers : are_numbers n s).
  Notation key := (fun k => Z.max (cell s k) 0).

  Lemma greatest_ends : ends (numbers.greatest s) n (fun most_ =>
    0 <= most_ <= max32 /\ forall k, 0 <= k < n -> cell s k <= most_).
  Proof.
    destruct Numbers as (N & Ready & Fit). unfold numbers.greatest, for_cells. start.
    loop 1 (fun i most_ => 0 <= most_ <= max32 /\ forall k, 0 <= k < i -> cell s k <= most_); [parts | |].
    - intros i most_ I [Range Before]. specialize (Fit i I). run. parts. intros k K.
      specialize (Before k). destruct (Z.eq_dec k i) as [-> |]; lia.
    - intros most_ t Time [Range All]. run. parts.
  Qed.

  Lemma digits_of_ends shift : 0 <= shift < 64 -> ends (numbers.digits_of s shift) (2 * n) (fun digits =>
    ready digits n n /\ forall k, 0 <= k < n -> cell digits k = key k / 2 ^ shift mod 256).
  Proof.
    intros Shift. destruct Numbers as (N & Ready & _). unfold numbers.digits_of. start. make digits0.
    loop 1 (fun i digits => ready digits n i /\ forall k, 0 <= k < i -> cell digits k = key k / 2 ^ shift mod 256);
      [parts | |].
    - intros i digits I [Digits Before]. pose proof (Z.mod_pos_bound (Z.max (cell s i) 0 / 2 ^ shift) 256). run. parts.
      intros k K. cells; [now subst | apply Before; lia].
    - intros digits t Time [Digits All]. run. parts.
  Qed.

  Lemma sorted_by_number_ends given (R : Z -> Z -> Prop) : is_order n given ->
    StronglySorted R (segment given 0 n) ->
    ends (numbers.sorted_by_number s given) (2080 + 34 * n) (fun order =>
      is_order n order /\ StronglySorted (by_key key R) (segment order 0 n)).
  Proof.
    intros Given Sorted. pose proof Numbers as (N & _). pose proof (proj1 Given).
    unfold numbers.sorted_by_number. start. call greatest_ends as most_ [Most Below].
    apply (wp_while (fun '(order, shift) => In shift [0; 8; 16; 24; 32] /\ is_order n order /\
                       StronglySorted (by_key (fun k => key k mod 2 ^ shift) R) (segment order 0 n))
                    (fun '(_, shift) => (65 + n) * (32 - shift))); [lia | |].
    { parts; [now left |]. apply sorted_weaken with (1 := Sorted). intros a b _ _ ?. right. now rewrite !Z.mod_1_r. }
    intros [order shift] _ (Shift & Order & SoFar). cbn [In] in Shift. run.
    - assert (Next : shift = 0 \/ shift = 8 \/ shift = 16 \/ shift = 24).
      { enough (shift <> 32) by lia. intros ->. change (2 ^ 32) with 4294967296 in *. div_lia. }
      call digits_of_ends as digits [Digits Cells].
      call (sorted_by_ends n) as new [New Stable].
      { split; [easy |]. intros k K. rewrite Cells by easy. now apply Z.mod_pos_bound. }
      split; [destruct Next as [-> | [-> | [-> | ->]]]; lia |]. parts; [cbn [In]; lia |].
      apply sorted_weaken with (1 := Stable _ SoFar). intros a b. rewrite (proj2 New), !in_range. intros A B.
      unfold by_key. rewrite !Cells, Z.pow_add_r, !Z.rem_mul_r by lia. change (2 ^ 8) with 256.
      pose proof (Z.mod_pos_bound (Z.max (cell s a) 0) (2 ^ shift) ltac:(lia)) as LowA.
      pose proof (Z.mod_pos_bound (Z.max (cell s b) 0) (2 ^ shift) ltac:(lia)) as LowB.
      intros [Less | [-> [| [-> ?]]]]; [left | left; lia | now right]. clear - Less LowA LowB. nia.
    - intros t1 Time1. run. assert (0 <= (65 + n) * (32 - shift)) by (apply Z.mul_nonneg_nonneg; lia). parts.
      assert (Small : most_ < 2 ^ shift).
      { assert (Unit : 0 < 2 ^ shift) by lia. pose proof (Z.div_str_pos most_ (2 ^ shift)). lia. }
      apply sorted_weaken with (1 := SoFar). intros a b. rewrite (proj2 Order), !in_range. intros A%Below B%Below.
      unfold by_key. now rewrite !Z.mod_small by lia.
  Qed.

  (** The new numbers are below [m]. They are negative, and equal, where the old ones are. *)
  Definition renames m new := ready new n n /\ forall j, 0 <= j < n ->
    cell new j < m /\ (0 <= cell new j <-> 0 <= cell s j) /\
    forall k, 0 <= k < n -> 0 <= cell s j -> (cell new k = cell new j <-> cell s k = cell s j).

  Lemma renumbered_ends : ends (numbers.renumbered s) (2080 + 38 * n) (renames n).
  Proof.
    pose proof Numbers as (N & Ready & _). unfold numbers.renumbered, for_cells. start. make new0.
    call as_they_come_ends as given [Given _].
    call (sorted_by_number_ends _ _ Given (sorted_anyhow _)) as order [Order Sorted].
    pose proof (proj1 Order). tidy. pose (old i := cell s (cell order i)).
    loop 1 (fun i '(new, number, before) => let own j := cell new (cell order j) in
      ready new n 0 /\ -1 <= number < i /\ (number = -1 /\ before = -1 \/ 0 <= number /\ 0 <= before) /\
      (forall j, i <= j < n -> before <= Z.max (old j) 0) /\
      (forall j, 0 <= j < i -> readable new (cell order j) /\ (old j < 0 /\ own j = -1 \/
         0 <= old j <= before /\ 0 <= own j <= number /\ (old j = before <-> own j = number))) /\
      forall j k, 0 <= j < i -> 0 <= k < i -> 0 <= old j -> (own k = own j <-> old k = old j)); cbv zeta.
    - parts. intros. lia.
    - intros i [[new number] before] I (New & Number & Start & Later & Each & Pairs).
      pose proof (order_range i Order I). pose proof (Later i ltac:(lia)).
      assert (Rises : forall j, i + 1 <= j < n -> before <= Z.max (old j) 0 /\ old i <= Z.max (old j) 0).
      { intros j J. pose proof (sorted_cells _ _ _ i j Sorted) as Less. unfold by_key in Less.
        specialize (Later j). unfold old in *. lia. }
      assert (Apart : forall j, 0 <= j < i + 1 -> j = i \/ 0 <= j < i /\ (cell order j =? cell order i) = false).
      { intros j J. pose proof (order_injective j i Order). lia. }
      run; fold (old i) in *; parts; try (intros j ?%Rises; lia).
      1, 3, 5: intros j [-> | [J Other]]%Apart; rewrite cell_update, ?Z.eqb_refl, ?Other;
        [| destruct (Each j J) as [? ?]]; (split; [is_readable | lia]).
      all: intros j k [-> | [J Other]]%Apart [-> | [K Another]]%Apart;
        rewrite !cell_update, ?Z.eqb_refl, ?Other, ?Another;
        [lia | destruct (Each k K) as [_ ?]; lia | destruct (Each j J) as [_ ?]; lia | now apply Pairs].
    - intros [[new number] before] t Time ((Size & Bits & _) & Number & _ & _ & Each & Pairs). run.
      split; [lia | split]; [do 2 (split; [easy |]) |]; intros ? (j & J & <-)%(order_onto _ Order); [now apply Each |].
      destruct (Each j J) as [_ Own]. unfold old in *. parts. intros ? (k & K & <-)%(order_onto _ Order). now apply Pairs.
  Qed.
End Numbers.

Lemma in_order_of_ends values places n m : ready values m m -> ready places n n -> 0 <= n ->
  (forall k, 0 <= k < n -> 0 <= cell places k < m) -> (forall k, 0 <= k < m -> 0 <= cell values k <= max32) ->
  ends (numbers.in_order_of values places) (2 * n) (fun result =>
    ready result n n /\ forall k, 0 <= k < n -> cell result k = cell values (cell places k)).
Proof.
  intros Values Places N Range Fit. unfold numbers.in_order_of. start. make result0.
  loop 1 (fun i result => ready result n i /\ forall k, 0 <= k < i -> cell result k = cell values (cell places k));
    [parts | |].
  - intros i result I [Ready Before]. specialize (Range i I). specialize (Fit _ Range). run. parts.
    intros k K. cells; [now subst | apply Before; lia].
  - intros result t Time [Ready All]. run. parts.
Qed.

Lemma heads_next f i : 0 <= i ->
  Tables.heads f (i + 1) = Tables.heads f i ++ if (i =? 0) || negb (f i =? f (i - 1)) then [i] else [].
Proof. intros. unfold Tables.heads. now rewrite range_snoc, filter_app. Qed.

Lemma run_starts_ends values n f : ready values n n -> 0 <= n <= max32 ->
  (forall k, 0 <= k < n -> cell values k = f k) -> let m := len (Tables.heads f n) in
  ends (numbers.run_starts values) (2 * n + 1) (fun start =>
    ready start (m + 1) (m + 1) /\ segment start 0 (m + 1) = Tables.heads f n ++ [n]).
Proof.
  cbv zeta. intros Values N Cells. unfold numbers.run_starts. start. make start0.
  loop 1 (fun i '(start, count) => count = len (Tables.heads f i) /\ count <= i /\
            contains start (n + 1) (Tables.heads f i)).
  - parts; [easy | apply contains_nil; easy || lia].
  - intros i [start count] I (-> & Room & Has). pose proof (proj1 Has). pose proof (len_nonneg (Tables.heads f i)).
    rewrite heads_next by lia.
    pose proof (Cells i I). pose proof (Cells (i - 1)).
    destruct (Z.eqb_spec i 0), (Z.eqb_spec (f i) (f (i - 1))); cbn [negb orb]; run;
      rewrite ?app_nil_r, ?len_snoc; parts; apply contains_push; easy || lia.
  - intros [start count] t Time (-> & Room & Has). pose proof (proj1 Has). pose proof (len_nonneg (Tables.heads f n)).
    apply (contains_push _ _ _ n) in Has as (Ready & _ & All); [| lia]. rewrite len_snoc in *. run.
    intros result ? ?. run. parts. congruence.
Qed.
