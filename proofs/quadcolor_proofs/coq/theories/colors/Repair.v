(** The repair keeps a partial coloring proper, with just the uncolored squares on its stack. Each
    round costs 17 steps at most for each visit of its walk, and the budget pays for those. *)

From Quadcolor Require Export FromColumns Walk.
From Quadcolor Require Import NeighborLists.
From Quadcolor Require repair.
Set Default Proof Using "All".

Lemma lightest_color_ends load : wide load 5 5 ->
  ends (repair.lightest_color load) 4 (fun color => 0 <= color < 5).
Proof.
  intros Loads. unfold repair.lightest_color. start.
  loop 1 (fun _ color => 0 <= color < 5); [lia | |].
  - intros color best Color Best. run; lia.
  - intros best t Time Best. run. lia.
Qed.

Section Repair.
  Context {q} (T : flat_tree q).
  Notation n := (len q).
  Notation N := (node_count q).

  Lemma find_touching_ends walk s : has_room q walk -> 0 <= s < n ->
    wp (touching.find_touching (tree_of q T) walk s) 0 (fun new steps => exists found visited,
      has_found q new found visited /\ steps <= 5 * visited /\
      forall t, 0 <= t < n -> touch (row q s) (row q t) = true -> In t found).
  Proof.
    intros Room S. pose proof (row_level q (tree_limits T)) as Level. pose proof (Level s S).
    pose proof (box_small 60 _ (row_valid q (tree_limits T) s S) ltac:(lia)) as Small.
    unfold X, Y, W in Small. unfold touching.find_touching. run.
    eapply wp_later; [apply (find_meeting_ends T); [split; [| lia] | lia | easy] |].
    { intros ? (t & U%Level & <-)%in_rows. lia. }
    intros new steps (found & visited & Found & Steps & _ & All). run. exists found, visited. parts.
    intros t U [Meet _]%(touch_iff 60); try now apply Level. apply All; [easy |].
    clear - Meet. unfold reaches, meet, X, Y, W in *. lia.
  Qed.

  Definition all_in low high cells := ready cells n n /\ forall t, 0 <= t < n ->
    low <= cell cells t <= high.

  Lemma all_in_update low high cells t v : all_in low high cells -> low <= v <= high ->
    all_in low high (update cells t v).
  Proof. intros [Ready Range] V. split; [is_ready |]. intros u U. cells; auto. Qed.

  Lemma weigh_ends walk found visited colors weight load : has_found q walk found visited ->
    all_in (-1) 4 colors -> all_in 0 max32 weight -> wide load 5 0 ->
    ends (repair.weigh walk colors weight load) (5 + len found) (fun load => wide load 5 5).
  Proof.
    intros ((_ & Tally & _) & Found & Rows & Count & _ & ? & ?) [Colors Color] [Weights Weight]
      Blank.
    with_tree T. unfold repair.weigh. start.
    pose (loaded count most load := wide load 5 count /\ forall c, 0 <= c < count ->
      0 <= cell load c <= most).
    loop 1 (fun c => loaded c 0); unfold loaded; [parts | |].
    { intros c load1 C [Loads Zero]. run. parts. intros d Below. cells; [lia | apply Zero; lia]. }
    intros load1 t1 Time1 Empty. run. rewrite Count.
    loop 1 (fun k => loaded 5 (max32 * k)); unfold loaded; [easy | |].
    - intros k load2 K [Loads Sums]. destruct (contains_at _ _ _ k Found K) as [Readable Row%Rows].
      specialize (Color _ Row). specialize (Weight _ Row).
      pose proof (Sums (cell colors (cell (Walk_found walk) k))).
      run; parts; intros c C; specialize (Sums c C); cells; lia.
    - intros load2 t2 Time2 [Loads _]. run. parts.
  Qed.

  (** Neighbors that have colors differ. The stack holds the others, but for the one in hand. *)
  Definition partial in_hand l colors waiting :=
    contains waiting n l /\
    enumerates l (fun t => 0 <= t < n /\ cell colors t = -1 /\ t <> in_hand) /\
    forall s t, 0 <= s < n -> 0 <= t < n -> touch (row q s) (row q t) = true ->
      cell colors s = cell colors t -> cell colors s = -1.

  Lemma uncolor_ends in_hand l colors waiting t : partial in_hand l colors waiting ->
    ready colors n n -> 0 <= t < n -> cell colors t <> -1 -> t <> in_hand ->
    ends (repair.uncolor colors waiting (len l) t) 0 (fun '(new, stack) =>
      new = update colors t (-1) /\ len l < n /\ partial in_hand (l ++ [t]) new stack).
  Proof.
    intros (Stack & Uncolored & Proper) Ready Row Colored Other. with_tree T.
    apply (enumerates_snoc _ _ t) in Uncolored; [| tauto].
    assert (Room : len (l ++ [t]) <= len (range 0 n)).
    { apply len_incl; [apply Uncolored |]. intros u ?%Uncolored. apply in_range. lia. }
    rewrite len_snoc, len_range in Room by lia. pose proof (len_nonneg l). pose proof (proj1 Stack).
    unfold repair.uncolor. start. unfold partial.
    parts; [easy | apply contains_push; easy || lia | |].
    - apply enumerates_same with (1 := Uncolored). intros u. cells; lia.
    - intros s u S U Touch. specialize (Proper s u S U Touch). cells; lia.
  Qed.

  Lemma take_in_hand l s colors waiting : partial (-1) (l ++ [s]) colors waiting ->
    partial s l colors waiting /\ readable waiting (len l) /\ cell waiting (len l) = s /\
    0 <= s < n /\ cell colors s = -1.
  Proof.
    intros ((Stack & ? & ?)%contains_pop & [[Distinct Once]%NoDup_remove Members] & Proper).
    rewrite app_nil_r in *. setoid_rewrite in_snoc in Members.
    destruct (proj1 (Members s)) as (? & ? & _); [auto |]. unfold partial. parts.
    split; [easy |]. intros t. specialize (Members t). clear - Members Once.
    intuition (subst; auto; lia).
  Qed.

  Lemma put_down l s colors waiting color : partial s l colors waiting -> 0 <= color ->
    (forall t, 0 <= t < n -> touch (row q s) (row q t) = true -> cell colors t <> color) ->
    partial (-1) l (update colors s color) waiting.
  Proof.
    intros (Stack & Uncolored & Proper) Color Free.
    destruct touch_is_adjacency as [Symmetric NoLoop].
    split; [easy | split]; [apply enumerates_same with (1 := Uncolored); intros u; cells; lia |].
    intros a b A B Touch. rewrite !cell_update.
    destruct (Z.eqb_spec a s) as [-> |], (Z.eqb_spec b s) as [-> |];
      [now apply NoLoop in Touch | ..].
    - specialize (Free b B Touch). lia.
    - specialize (Free a A (Symmetric _ _ Touch)). lia.
    - now apply Proper.
  Qed.

  Lemma none_uncolored k colors waiting : is_coloring k touch q colors -> ready waiting n 0 ->
    partial (-1) [] colors waiting.
  Proof.
    intros (_ & Range & Proper) Blank. split; [apply contains_nil, len_nonneg; easy | split].
    - split; [constructor |]. intros t. specialize (Range t). cbn. lia.
    - intros s t S U Touch Same. now apply Proper in Same.
  Qed.

  Lemma all_colored colors waiting : partial (-1) [] colors waiting -> all_in (-1) 4 colors ->
    is_coloring 6 touch q colors.
  Proof.
    intros (_ & [_ Members] & Proper) [Ready Range]. cbn in Members. split; [easy | split].
    - intros s S. specialize (Members s). specialize (Range s S). lia.
    - intros s t S U Touch Same%Proper; try easy. specialize (Members s). lia.
  Qed.

  Definition repairing '(colors, waiting, count, walk, weight, load, budget) := exists l,
    count = len l /\ partial (-1) l colors waiting /\ all_in (-1) 4 colors /\ has_room q walk /\
    all_in 0 max32 weight /\ wide load 5 0 /\ - N <= budget <= 4096 * N.

  (** The squares that were [seen] have lost this color. *)
  Definition pushing_out s color seen '(colors, waiting, count) := exists l,
    count = len l /\ partial s l colors waiting /\ all_in (-1) 4 colors /\ cell colors s = -1 /\
    forall t, In t seen -> cell colors t <> color.

  Lemma repair_ends given : is_coloring 6 touch q given ->
    ends (repair.repair (tree_of q T) given 5) (70400 * N) (is_coloring 6 touch q).
  Proof.
    intros Given. pose proof Given as (Ready0 & Range0 & _). with_tree T.
    unfold repair.repair. start. intros waiting0 Blank. run.
    (* The sixth color goes. *)
    loop 1 (fun i '(colors, waiting, count) => exists l, count = len l /\
              partial (-1) l colors waiting /\ ready colors n n /\
              forall t, 0 <= t < n -> -1 <= cell colors t /\ (t < i -> cell colors t <= 4)).
    { exists []. parts; [easy | now apply (none_uncolored 6) |]. intros t U.
      specialize (Range0 t U). lia. }
    { intros s [[colors waiting] count] S (l & -> & Partial & Ready & Range).
      pose proof (len_nonneg l).
      run; [call uncolor_ends as [new stack] (-> & Room & Next) |]; (split; [lia |]);
        [exists (l ++ [s]) | exists l]; rewrite ?len_snoc; parts; intros t U;
        specialize (Range t U);
        cells; destruct (Z.eq_dec t s) as [-> |]; lia. }
    intros [[colors1 waiting1] count1] t1 Time1 (l1 & -> & Partial1 & Ready1 & Range1). run.
    call (new_walk_ends T) as walk1 Room1. intros weight1 Weights1 Ones. run. intros load1 Load1.
    run.
    apply (wp_while repairing (fun '(_, _, _, _, _, _, budget) => 17 * (budget + N))); [lia | |].
    { exists l1. unfold all_in. parts; [intros t U; specialize (Range1 t U) | intros; rewrite Ones];
        lia. }
    clear Range0 Range1 Ones.
    intros [[[[[[colors waiting] count] walk] weight] load] budget] _
      (l & -> & Partial & Colors & Room & Weights & Loads & Budget).
    as_one (fun go => go = true <-> 0 < len l /\ 0 < budget); [start; lia |].
    intros [] t2 Time2 Go; one_step; cbv iota.
    - (* One round: take a square, choose its color, and push out the neighbors that have it. *)
      destruct (has_top l) as (rest & s & ->); [lia |]. pose proof (len_nonneg rest).
      apply take_in_hand in Partial as (Partial & Readable & Top & S & None).
      pose proof (proj1 (proj2 (proj1 Partial))). rewrite len_snoc, Z.add_simpl_r. run. rewrite Top.
      eapply wp_later; [now apply find_touching_ends |].
      intros walk2 steps (found & visited & Found & Steps & Touching). run.
      pose proof Found as (Room2 & Cells & Rows & Count & Visited & ? & ?).
      pose proof (proj1 (proj2 Room2)) as Tally.
      call weigh_ends as load2 Load2. call lightest_color_ends as color Color. rewrite Count.
      loop 1 (fun k => pushing_out s color (segment (Walk_found walk2) 0 k)); [now exists rest | |].
      + intros k [[colors2 waiting2] count2] K (l2 & -> & Partial2 & Colors2 & Held & Seen).
        destruct (contains_at _ _ _ k Cells K) as [Entry Row%Rows]. pose proof (proj1 Colors2).
        pose proof (len_nonneg l2). rewrite segment_snoc by lia. run.
        * call uncolor_ends as [new stack] (-> & Fits & Next); [intros <-; lia |]. split; [lia |].
          eexists (l2 ++ [_]). rewrite len_snoc.
          parts; [exact Next | now apply all_in_update | now cells |].
          intros t [?%Seen | ->]%in_snoc; cells; lia.
        * split; [lia |]. exists l2. parts. intros t [| ->]%in_snoc; auto.
      + intros [[colors2 waiting2] count2] t3 Time3 (l2 & -> & Partial2 & Colors2 & _ & Seen).
        rewrite (proj2 (proj2 Cells)) in Seen. pose proof (proj1 Colors2).
        pose proof (proj1 Weights).
        pose proof (proj2 Weights s S). run. split; [lia |]. exists l2.
        split; [easy |]. split; [apply put_down; auto; lia |].
        split; [apply all_in_update; easy || lia |]. split; [easy |].
        split; [apply all_in_update; easy || lia |]. split; [now apply (ready_fewer _ _ _ 5) | lia].
    - (* The budget has run out, or every square has one of five colors. *)
      intros t3 Time3. run; (split; [lia |]); [easy |].
      destruct l as [| s l]; [now apply (all_colored _ waiting) |].
      rewrite len_cons in *. pose proof (len_nonneg l). lia.
  Qed.
End Repair.
