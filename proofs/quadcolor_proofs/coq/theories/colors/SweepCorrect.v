(** [sweep] colors a square only once its earlier neighbors have their colors. Each square is pushed
    once at most, and popped when it gets its color, which pays for the rounds. *)

From Quadcolor Require Export FromColumns.
From Quadcolor Require Import SweepSteps Palette.
From Quadcolor Require Kernels sweep.
Set Default Proof Using "All".

Section Sweep.
  Context {q : list Square} (T : flat_tree q).
  Notation n := (len q).

  (** Between two starts the stack is idle, and every square before [start] has its color. *)
  Definition swept start '(colors, stack) := colored_so_far q colors /\ ready stack n 0 /\
    forall s, 0 <= s < start -> cell colors s <> -1.

  (** Meanwhile [start] has its color too, or is at the bottom of the stack. *)
  Definition resolving start '(colors, stack, top) := -1 <= top < n /\ colored_so_far q colors /\
    waiting q stack top colors /\ (forall s, 0 <= s < start -> cell colors s <> -1) /\
    (cell colors start <> -1 \/ 0 <= top /\ cell stack 0 = start).

  (** A round costs 11 steps at most. It colors a square, or raises the stack. *)
  Definition credit (state : sequence * sequence * Z) :=
    let '(colors, _, top) := state in 24 * uncolored q colors + 12 * (n - 1 - top).

  Lemma begin_with start colors stack top : swept start (colors, stack) -> 0 <= start < n ->
    top = 0 /\ cell colors start = -1 \/ top = -1 /\ cell colors start <> -1 ->
    resolving start (colors, update stack 0 start, top).
  Proof.
    intros (Good & Stack & Before) Start Top. unfold resolving, waiting.
    parts; [intros i I |]; cells; lia.
  Qed.

  Lemma end_with start colors stack : resolving start (colors, stack, -1) ->
    swept (start + 1) (colors, stack).
  Proof.
    intros (_ & Good & (Stack & _) & Before & Own). unfold swept. parts. intros s S.
    destruct (Z.eq_dec s start) as [-> |]; [| apply Before]; lia.
  Qed.

  Lemma color_the_top start colors stack top c : resolving start (colors, stack, top) -> 0 <= top ->
    0 <= c -> let new := update colors (cell stack top) c in colored_so_far q new ->
    resolving start (new, stack, top - 1) /\ uncolored q new + 1 <= uncolored q colors.
  Proof.
    intros (Top & _ & Waiting & Before & Own) Some Color new Good. subst new.
    destruct (proj1 (proj2 Waiting) top) as [S None]; [lia |]. unfold resolving. parts.
    - now apply pop.
    - intros s Earlier. cells; [lia | auto].
    - destruct (Z.eq_dec top 0) as [-> |]; cells; lia.
    - apply (how_many_less _ _ _ (cell stack top)); [now apply in_range | intros; cells; lia ..].
  Qed.

  Lemma wait_on_top start colors stack top t : resolving start (colors, stack, top) -> 0 <= top ->
    0 <= t < n -> cell colors t = -1 -> earlier_neighbor (row q (cell stack top)) (row q t) ->
    top + 1 < n /\ resolving start (colors, update stack (top + 1) t, top + 1).
  Proof.
    intros (Top & Good & Waiting & Before & Own) Some Row None [_ Earlier].
    destruct (push q stack top colors t); try easy. unfold resolving. parts. cells. lia.
  Qed.

  (** Of two squares that touch, the later one has avoided the color of the earlier. *)
  Lemma all_swept colors stack : swept n (colors, stack) -> is_coloring 6 touch q colors.
  Proof.
    intros ([Ready Good] & _ & All). split; [easy | split].
    - intros s S. specialize (All s S). destruct (Good s S). lia.
    - intros s t S U Touch. destruct (one_is_earlier T s t S U Touch); [apply not_eq_sym |];
        apply Good; auto.
  Qed.

  Lemma sweep_ends : ends (sweep.sweep (tree_of q T)) (56 * node_count q) (is_coloring 6 touch q).
  Proof.
    with_tree T. unfold sweep.sweep. start. call earlier_neighbors_ends as found [Table Found].
    make colors0 filled_with NoColor. make stack0.
    loop_with (fun start '(colors, _) => 24 * uncolored q colors - 2 * start) swept.
    - unfold swept, colored_so_far. parts. intros s _. rewrite NoColor. lia.
    - intros start [colors1 stack1] Start Swept. pose proof Swept as ([Colors1 _] & Stack1 & _).
      pose proof (uncolored_range q colors1). run_to_test.
      apply (wp_call _ 0 (fun top => top = 0 /\ cell colors1 start = -1 \/
                                     top = -1 /\ cell colors1 start <> -1)); [start; lia |].
      intros top1 t1 Time1 Top1. run.
      apply (wp_while (resolving start) credit); unfold credit; [lia | now apply begin_with |].
      intros [[colors stack] top] _ Now. pose proof Now as (Top & Good & (Stack & Waits & _) & _).
      pose proof Good as [Colors Each]. pose proof (uncolored_range q colors).
      specialize (Waits top). run.
      { intros t Time. run. subst top. split; [lia | now apply end_with]. }
      (* Scan the five look-ups of the square on top. *)
      destruct Waits as [S None]; [lia |]. pose proof (Found _ S) as Five.
      pose proof Five as (_ & Range & Earlier).
      loop 1 (fun k '(taken, wait_for) =>
                scanned colors (segment found (5 * cell stack top) k) taken wait_for).
      + right. rewrite segment_nil. parts; [easy |]. intros c _. now rewrite Z.bits_0.
      + intros k [taken wait_for] K Scanned. rewrite segment_snoc by lia.
        specialize (Range _ (cell_in_segment found _ _ k K)). specialize (Each (cell found k)).
        run; parts; apply scan_one with (1 := Scanned); lia.
      + intros [taken wait_for] t Time Scanned. destruct (Z.eqb_spec wait_for (-1)) as [-> | Wait].
        * (* They all have colors, so it gets one. *)
          run. call least_free_ends as c (Color & Free & Used).
          destruct (color_the_top _ _ _ _ c Now) as [Next Fewer]; eauto using give_color; try lia.
          pose proof (uncolored_range q (update colors (cell stack top) c)). parts.
        * (* One has none, and goes first. *)
          destruct Scanned as [(_ & Seen & Blank) | []]; [| easy]. specialize (Range _ Seen).
          destruct (wait_on_top _ _ _ _ wait_for Now) as [Room Next]; try lia;
            [apply Earlier; easy || lia |].
          run. parts.
    - intros [colors stack] t Time Swept. run. pose proof (uncolored_range q colors).
      pose proof (uncolored_range q colors0). split; [lia | now apply (all_swept _ stack)].
  Qed.
End Sweep.

Theorem sweep_correct : Kernels.sweep_correct.
Proof.
  intros q Accepted. apply colors_from_columns; [easy | apply touch_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply sweep_ends | lia | easy].
Qed.
