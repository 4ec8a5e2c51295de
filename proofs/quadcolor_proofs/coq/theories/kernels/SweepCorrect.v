(** [sweep] colors a square only once its earlier neighbors have their colors. Each square on the
    stack is earlier than the one beneath, so none is on it twice,
      and each is pushed once at most. *)

From Quadcolor Require Import FromColumns LookUps.
From Quadcolor Require Kernels sweep.

Lemma least_free_ends taken : ends (sweep.least_free taken) 5 (fun least =>
  0 <= least <= 5 /\ (least < 5 -> Z.testbit taken least = false) /\
  forall c, 0 <= c < least -> Z.testbit taken c = true).
Proof.
  unfold sweep.least_free. start.
  apply (wp_down (fun color least => color < least <= 5 /\
    (least < 5 -> Z.testbit taken least = false) /\
                    forall c, color < c < least -> Z.testbit taken c = true) (fun color _ =>
                      color)); [lia | parts | |].
  - intros color least C (L & Free & Used). pose proof (Z.testbit_spec' taken color).
    run; parts; [lia |].
    intros c Range. destruct (Z.eq_dec c color) as [-> |]; [| apply Used]; lia.
  - intros least t Time (L & Free & Used). run. parts. intros. apply Used. lia.
Qed.

Section Sweep.
  Variables (q : list Square) (T : flat_tree q).
  Notation n := (len q).

  Definition lists_earlier found count := ready found (5 * n) (5 * count) /\
    forall s, 0 <= s < count -> are_earlier q s (segment found (5 * s) (5 * s + 5)).

  Lemma earlier_neighbors_ends :
    ends (sweep.earlier_neighbors (tree_of q T)) (28 * node_count q) (fun found =>
      lists_earlier found n).
  Proof.
    with_tree T. unfold sweep.earlier_neighbors. start. call (surroundings_ends T) as around Table.
    intros found0 R0. run.
    loop_with (fun s _ => - looking q s - 6 * s) (fun s '(found, count) => count = 5 * s /\
      lists_earlier found s).
    - unfold lists_earlier. parts.
    - intros s [found1 count1] S (-> & R1 & Before). run. call (look_ups_ends T) as five Five.
      pose proof Five as (Length & Range & _).
      apply (wp_each (fun done '(found, count) => count = 5 * s + len done /\
        ready found (5 * n) count /\
               segment found (5 * s) count = done /\
               forall a b, b <= 5 * s -> segment found a b = segment found1 a b) 1).
      + rewrite len_nil, segment_nil. now parts.
      + intros done t rest [found count] -> (C & R & Done & Same).
        specialize (Range t (in_elt _ _ _)).
        rewrite len_app, len_cons in Length. pose proof (len_nonneg done).
        pose proof (len_nonneg rest).
        run. rewrite len_app, len_cons, len_nil, segment_push, Done by lia. parts; [easy |].
        intros a b B. rewrite segment_apart by lia. auto.
      + intros [found count] t Time (-> & R & Done & Same). run. rewrite Length in *.
        unfold lists_earlier.
        replace (5 * (s + 1)) with (5 * s + 5) by lia. parts. intros u U.
        destruct (Z.eq_dec u s) as [-> |]; [now rewrite Done | rewrite Same by lia; apply Before;
          lia].
    - intros [found count] t Time [_ ?]. run.
      pose proof (looking_range q 0). pose proof (looking_range q n). parts.
  Qed.

  (** A square that has a color differs from its earlier neighbors, which all have one. *)
  Definition colored_so_far colors := ready colors n n /\ forall s, 0 <= s < n ->
    -1 <= cell colors s < 6 /\ (cell colors s <> -1 -> forall t, 0 <= t < n ->
      earlier_neighbor (row q s) (row q t) -> cell colors t <> -1 /\
        cell colors t <> cell colors s).

  Definition uncolored colors := how_many (fun s => cell colors s =? -1) (range 0 n).

  Lemma uncolored_range colors : 0 <= uncolored colors <= n.
  Proof. rewrite <- (Z.sub_0_r n), <- len_range by apply len_nonneg. apply how_many_bounds. Qed.

  Definition waiting stack top colors := ready stack n (top + 1) /\
    (forall i, 0 <= i <= top -> 0 <= cell stack i < n /\ cell colors (cell stack i) = -1) /\
    (forall i j, 0 <= i < j -> j <= top ->
      earlier 60 (row q (cell stack j)) (row q (cell stack i))).

  Lemma push stack top colors t : waiting stack top colors -> 0 <= top -> 0 <= t < n ->
    cell colors t = -1 ->
    earlier 60 (row q t) (row q (cell stack top)) ->
    top + 1 < n /\ waiting (update stack (top + 1) t) (top + 1) colors.
  Proof.
    intros (R & Each & Order) Top U None E. set (more := update stack (top + 1) t).
    assert (Each' : forall i, 0 <= i <= top + 1 -> 0 <= cell more i < n /\
      cell colors (cell more i) = -1).
    { intros i I. subst more. cells; [easy | apply Each; lia]. }
    assert (Order' : forall i j, 0 <= i < j -> j <= top + 1 ->
      earlier 60 (row q (cell more j)) (row q (cell more i))).
    { intros i j I J. subst more. cells; [| apply Order; lia]. destruct (Z.eq_dec i top) as [-> |];
        [easy |].
      specialize (Order i top). unfold earlier in *. lia. }
    assert (top + 2 <= len (range 0 n)).
    { apply (pigeonhole (cell more)); [lia | intros; apply in_range, Each'; lia |].
      intros i j I J Same.
      pose proof (Order' i j) as A. pose proof (Order' j i) as B. rewrite Same in A, B.
      clear - A B I J.
      unfold earlier in *. lia. }
    rewrite len_range in * by lia. unfold waiting. subst more. parts.
  Qed.

  Lemma pop stack top colors c : waiting stack top colors -> 0 <= top ->
    waiting stack (top - 1) (update colors (cell stack top) c).
  Proof.
    intros ((? & ? & R) & Each & Order) Top. split; [| split].
    - do 2 (split; [easy |]). intros. apply R. lia.
    - intros i I. cells; [| apply Each; lia]. specialize (Order i top). rewrite e in Order.
      unfold earlier in Order. lia.
    - intros. apply Order; lia.
  Qed.

  (** What the scan over some look-ups has found: one to wait for, or else all their colors. *)
  Definition scanned colors seen taken wait_for :=
    wait_for <> -1 /\ In wait_for seen /\ cell colors wait_for = -1 \/
    wait_for = -1 /\ (forall t, In t seen -> t <> -1 -> cell colors t <> -1) /\
    forall c, 0 <= c -> Z.testbit taken c = true <->
      In c (map (cell colors) (filter (fun t => negb (t =? -1)) seen)).

  Lemma scan_one colors seen t taken wait_for taken' wait_for' :
    scanned colors seen taken wait_for ->
    t = -1 /\ taken' = taken /\ wait_for' = wait_for \/
    t <> -1 /\ cell colors t = -1 /\ wait_for' = t \/
    t <> -1 /\ 0 <= cell colors t /\ taken' = Z.lor taken (2 ^ cell colors t) /\
      wait_for' = wait_for ->
    scanned colors (seen ++ [t]) taken' wait_for'.
  Proof.
    intros Scanned Case. unfold scanned. rewrite filter_app, map_app. setoid_rewrite in_app_iff.
    cbn [In filter].
    destruct Case as [(-> & -> & ->) | [(? & ? & ->) | (? & ? & -> & ->)]]; [| tauto |];
      (destruct Scanned as [| (? & Colored & Bits)]; [tauto | right]); parts;
      try (intros u [| [<- | []]]; auto; lia); intros c C; rewrite <- Bits by easy.
    - cbn. tauto.
    - rewrite Z.lor_spec, Z.pow2_bits_eqb by easy. destruct (Z.eqb_spec t (-1)); cbn; lia.
  Qed.

  Lemma give_color colors s seen taken c : colored_so_far colors -> 0 <= s < n ->
    cell colors s = -1 ->
    are_earlier q s seen -> scanned colors seen taken (-1) ->
    0 <= c <= 5 -> (c < 5 -> Z.testbit taken c = false) ->
      (forall d, 0 <= d < c -> Z.testbit taken d = true) ->
    colored_so_far (update colors s c).
  Proof.
    intros [R Good] S None (Five & _ & Found) [[] | (_ & Colored & Bits)] C Free Used; [easy |].
    assert (Clear : Z.testbit taken c <> true).
    { (* Five look-ups cannot hold six colors. *)
      intros Set_.
      assert (H : 6 <= len (map (cell colors) (filter (fun t => negb (t =? -1)) seen))).
      { apply (pigeonhole (fun d => d)); [lia | | easy]. intros d D. apply Bits; [lia |].
        destruct (Z.eq_dec d c) as [-> |]; [easy | apply Used; lia]. }
      rewrite len_map in H. pose proof (how_many_bounds (fun t => negb (t =? -1)) seen).
      unfold how_many in *. lia. }
    split; [is_ready |]. intros u U. destruct (Good u U) as [? Differs]. rewrite cell_update.
    destruct (Z.eqb_spec u s) as [-> |]; (split; [lia |]); intros Has t Row E.
    - apply Found in E; [| easy]. pose proof (Colored t E). cells; [subst; lia |]. split; [lia |].
      intros <-. apply Clear, Bits, in_map, filter_In; [| split]; easy || lia.
    - specialize (Differs Has t Row E). cells; [subst; lia | easy].
  Qed.

  Lemma sweep_ends : ends (sweep.sweep (tree_of q T)) (56 * node_count q)
    (fun colors => colored_so_far colors /\ forall s, 0 <= s < n -> cell colors s <> -1).
  Proof.
    with_tree T. unfold sweep.sweep. start. call earlier_neighbors_ends as found [Rf Found].
    intros colors0 Rc None0. run. intros stack0 Rs. run.
    loop_with (fun s '(colors, _) => 24 * uncolored colors - 2 * s)
      (fun start '(colors, stack) => colored_so_far colors /\ ready stack n 0 /\
                                     forall s, 0 <= s < start -> cell colors s <> -1).
    { parts. split; [easy |]. intros s _. rewrite None0. lia. }
    2: { intros [colors stack] t Time (? & _ & ?). run.
         pose proof (uncolored_range colors). pose proof (uncolored_range colors0). parts. }
    clear dependent colors0. clear dependent stack0.
    intros start [colors0 stack0] Start (Good0 & Rs & Before).
    pose proof (proj1 Good0). pose proof (uncolored_range colors0).
    repeat lazymatch goal with |- wp (if _ then _ else _) _ _ => fail | _ => one_step; tidy end.
    apply (wp_call _ 0 (fun top => top = 0 /\ cell colors0 start = -1 \/ top = -1 /\
      cell colors0 start <> -1));
      [start; lia |]. intros top0 t0 Time0 Top0. run.
    apply (wp_while
      (fun '(colors, stack, top) => -1 <= top < n /\ colored_so_far colors /\
        waiting stack top colors /\
         (forall s, 0 <= s < start -> cell colors s <> -1) /\
         (cell colors start <> -1 \/ 0 <= top /\ cell stack 0 = start))
      (fun '(colors, _, top) => 24 * uncolored colors + 12 * (n - 1 - top))); [lia | |].
    { unfold waiting. parts; [intros i I |]; cells; lia. }
    intros [[colors stack] top] _ (Top & Good & Waiting & Done & Goal).
    pose proof Good as [Rc Each]. pose proof Waiting as (Rw & Stack & _). specialize (Stack top).
    pose proof (uncolored_range colors). run.
    { intros t Time. run. subst top. parts. intros s S. destruct (Z.eq_dec s start) as [-> |];
        [| apply Done]; lia. }
    set (s := cell stack top) in *. destruct Stack as [S None]; [lia |].
    pose proof (Found s S) as Five. pose proof Five as (_ & Range & Earlier).
    loop 1 (fun k '(taken, wait_for) => scanned colors (segment found (5 * s) k) taken wait_for).
    - right. rewrite segment_nil. parts; [easy |]. intros c _. now rewrite Z.bits_0.
    - intros k [taken wait_for] K Scanned. rewrite segment_snoc by lia.
      specialize (Range _ (cell_in_segment found _ _ k K)). specialize (Each (cell found k)).
      run; parts; apply scan_one with (1 := Scanned); lia.
    - intros [taken wait_for] t Time Scanned. destruct (Z.eqb_spec wait_for (-1)) as [-> | Waits].
      + run. call least_free_ends as c (C & Free & Used).
        assert (uncolored (update colors s c) + 1 <= uncolored colors).
        { apply (how_many_less _ _ _ s); [now apply in_range | intros; cells; lia ..]. }
        pose proof (uncolored_range (update colors s c)). parts.
        * eauto using give_color.
        * apply pop; [easy | lia].
        * intros u U. cells; [lia | auto].
        * destruct (Z.eq_dec top 0) as [-> |]; cells; lia.
      + destruct Scanned as [(_ & Seen & Blank) | []]; [| easy]. specialize (Range _ Seen).
        destruct (push stack top colors wait_for); try easy; try lia;
          [apply Earlier; easy || lia |].
        run. parts. cells. lia.
  Qed.
End Sweep.

Theorem sweep_correct : Kernels.sweep_correct.
Proof.
  intros q Accepted. apply from_columns; [easy |]. intros T. with_tree T.
  eapply ends_weaken; [apply sweep_ends | lia |]. intros colors [[R Good] All].
  apply colors_all_rows; [apply touch_is_adjacency | apply T | easy | split].
  - intros s S. specialize (All s S). destruct (Good s S). lia.
  - intros s t S U Touch. destruct (one_is_earlier T s t S U Touch); [apply not_eq_sym |];
      apply Good; auto.
Qed.
