(** The table of corners. Each learns, from every square that it is compared with, of the corners on
    its point and of a side that it hangs on. Only the squares that touch its own can tell it
    any. *)

From Quadcolor Require Export Meeting Layout NeighborGraph.
From Quadcolor Require Import hanging_nodes.
Set Default Proof Using "All".

Definition number t (i j : bool) := 4 * t + 2 * Z.b2z j + Z.b2z i.
Definition end_number t (upright far last : bool) :=
  if upright then number t far last else number t last far.
Definition point_of F q c := corner F (row q (c / 4)) (c mod 2 =? 1) (c / 2 mod 2 =? 1).

Lemma point_of_number F q t i j : point_of F q (number t i j) = corner F (row q t) i j.
Proof. unfold point_of, number. f_equal; [f_equal | ..]; destruct i, j; cbn [Z.b2z]; div_lia. Qed.

Lemma point_of_end F q t upright far last :
  point_of F q (end_number t upright far last) = side_end F (row q t) upright far last.
Proof. destruct upright; apply point_of_number. Qed.

Lemma is_a_number n c : 0 <= c < 4 * n -> exists t i j, 0 <= t < n /\ c = number t i j.
Proof. intros C. exists (c / 4), (c mod 2 =? 1), (c / 2 mod 2 =? 1). unfold number. div_lia. Qed.

(** What [locate] answers. *)
Definition is_located period v low w r := 0 <= r <= 3 /\ (r = 2 <-> low < v < low + w) /\
  (r <= 1 -> alike period v (edge_at low w (r =? 1))) /\
  (forall far, alike period v (edge_at low w far) -> r <= Z.b2z far).

Lemma locate_ends first period v low w : is_span first period low w -> spanned first period v ->
  ends (locate v low (low + w) period) 0 (is_located period v low w).
Proof.
  unfold is_span, spanned, is_located, alike, locate. intros Span Point.
  start; cbn [Z.eqb Pos.eqb edge_at]; every_part; try lia; intros []; cbn [edge_at Z.b2z]; lia.
Qed.

Section Table.
  Context {q} (T : flat_tree q) (F : frame) (Framed : forall s, In s q -> lies_in F s).
  Notation n := (len q).
  Notation D := (deep F).
  Notation P := (point_of F q).

  (** The least corner on the point [p] among the squares that were [seen], or else [4 n]. *)
  Definition knows_node (seen : Z -> Prop) p node :=
    (node = 4 * n \/ 0 <= node < 4 * n /\ same F p (P node)) /\
    forall t i j, 0 <= t < n -> seen t -> same F p (corner F (row q t) i j) -> node <= number t i j.

  Definition knows_side (seen : Z -> Prop) p one other :=
    one = -1 /\ (forall t upright far, 0 <= t < n -> seen t -> ~ hangs F p (row q t) upright far) \/
    exists t upright far, 0 <= t < n /\ hangs F p (row q t) upright far /\
      one = end_number t upright far false /\ other = end_number t upright far true.

  Definition knows seen p node one other := knows_node seen p node /\ knows_side seen p one other.

  Lemma knows_same (seen seen' : Z -> Prop) p node one other : knows seen p node one other ->
    (forall t, 0 <= t < n -> lies_on F p (row q t) -> seen' t -> seen t) ->
    knows seen' p node one other.
  Proof.
    unfold lies_on. intros [[Node Least] Side] Told. split; [split; [easy | eauto 8] |].
    destruct Side as [[None Free] |]; [left | now right]. split; [easy |].
    intros t upright far U Seen Hangs.
    apply (Free t upright far); eauto 6.
  Qed.

  Section OneComparison.
    Variables (seen : Z -> Prop) (p : Z * Z) (node one other t column row_ : Z).
    Hypothesis (Knows : knows seen p node one other) (Row : 0 <= t < n).
    Hypothesis Across : is_located (period_x F) (fst p) (X D (row q t)) (W D (row q t)) column.
    Hypothesis Down : is_located (period_y F) (snd p) (Y D (row q t)) (W D (row q t)) row_.
    Notation more := (fun u => seen u \/ u = t).

    Lemma node_told new : (column <= 1 /\ row_ <= 1 ->
      new = Z.min node (4 * t + 2 * row_ + column)) ->
      (~ (column <= 1 /\ row_ <= 1) -> new = node) -> knows_node more p new.
    Proof.
      destruct Knows as [[Node Least] _], Across as (? & _ & AtX & LowX), Down
        as (? & _ & AtY & LowY).
      intros Hit Miss. split.
      - assert (new = node \/ column <= 1 /\ row_ <= 1 /\ new = number t (column =? 1) (row_ =? 1))
          as [-> | (? & ? & ->)]
          by (unfold number; lia); [easy | right].
        rewrite point_of_number. split; [unfold number; lia | split; auto].
      - intros u i j U [Seen | ->] Same; [specialize (Least u i j U Seen Same); lia |].
        destruct Same as [?%LowX ?%LowY]. unfold number. lia.
    Qed.

    Lemma side_kept : ~ (column <= 1 /\ row_ = 2) -> ~ (column = 2 /\ row_ <= 1) ->
      knows_side more p one other.
    Proof.
      destruct Knows as [_ [[None Free] |]]; [left | now right]. split; [easy |].
      destruct Across as (_ & InX & _ & LowX), Down as (_ & InY & _ & LowY).
      intros u upright far U [| ->]; [auto |].
      destruct upright; [intros [?%LowX ?] | intros [?%LowY ?]]; lia.
    Qed.

    Lemma side_told a b : column <= 1 /\ row_ = 2 /\ a = 4 * t + column /\ b = 4 * t + column + 2 \/
      column = 2 /\ row_ <= 1 /\ a = 4 * t + 2 * row_ /\ b = 4 * t + 2 * row_ + 1 ->
      knows_side more p a b.
    Proof.
      destruct Across as (? & InX & AtX & _), Down as (? & InY & AtY & _).
      intros [Case | Case]; right; [exists t, true, (column =? 1) | exists t, false, (row_ =? 1)];
        cbn [hangs end_number]; unfold number; cbn [Z.b2z]; parts; (apply AtX || apply AtY); lia.
    Qed.
  End OneComparison.

  Definition table (seen : Z -> Z -> Prop) '(make_Corners node one other) :=
    ready node (4 * n) (4 * n) /\ ready one (4 * n) (4 * n) /\ ready other (4 * n) (4 * n) /\
    forall c, 0 <= c < 4 * n -> knows (seen c) (P c) (cell node c) (cell one c) (cell other c).

  Lemma table_same (seen seen' : Z -> Z -> Prop) corners : table seen corners ->
    (forall c t, 0 <= c < 4 * n -> 0 <= t < n -> lies_on F (P c) (row q t) -> seen' c t ->
    seen c t) -> table seen' corners.
  Proof.
    destruct corners. intros (? & ? & ? & Each) Told. unfold table. parts. eauto 6 using knows_same.
  Qed.

  Lemma compare_corners_ends L seen corners s t : table seen corners -> 0 <= s < n -> 0 <= t < n ->
    ends (compare_corners (layout_with F q L) s t corners) 4 (table (fun c u => seen c u \/
    u = t /\ 4 * s <= c < 4 * s + 4)).
  Proof.
    intros Table0 S U. pose proof (few_rows q (tree_limits T)). with_layout L.
    unfold compare_corners. start.
    loop 1 (fun k => table (fun c u => seen c u \/ u = t /\ 4 * s <= c < 4 * s + k));
      [apply table_same with (1 := Table0); intuition lia | | intros; run; parts].
    intros k [node one other] K Table. pose proof Table as (Node & One & Other & Each).
    assert (Point : P (4 * s + k) = corner F (row q s) (k mod 2 =? 1) (k / 2 =? 1))
      by (rewrite <- point_of_number; f_equal; unfold number; div_lia).
    destruct (corner_placed F _ (k mod 2 =? 1) (k / 2 =? 1) (Framed _ (row_in q s S)))
      as (_ & _ & PX & PY).
    destruct (Framed _ (row_in q t U)) as (_ & TX & TY). rewrite <- Point in PX, PY. do 6 one_step.
    tidy.
    as_one (fun x => x = fst (P (4 * s + k))); [rewrite Point; cbn [corner fst]; unfold edge_at;
      now start |].
    intros x t1 Time1 ->. do 4 one_step. tidy.
    as_one (fun y => y = snd (P (4 * s + k))); [rewrite Point; cbn [corner snd]; unfold edge_at;
      now start |].
    intros y t2 Time2 ->. run. clear Point. pose proof (Each (4 * s + k) ltac:(lia)) as Knows.
    call (locate_ends _ _ _ _ _ TX PX) as column Across.
    eapply wp_call; [apply (locate_ends _ _ _ _ _ TY PY) |]. intros row_ t3 Time3 Down.
    pose proof (proj1 Across). pose proof (proj1 Down).
    assert (0 <= cell node (4 * s + k) <= 4 * n) by (destruct Knows as [[[| []] _] _]; lia).
    pose proof (node_told _ _ _ _ _ t _ _ Knows U Across Down) as Told.
    pose proof (side_kept _ _ _ _ _ t _ _ Knows U Across Down) as Kept.
    pose proof (side_told _ _ _ _ _ t _ _ Knows U Across Down) as Side.
    run; (split; [lia |]); unfold table; parts; intros c C; rewrite ?cell_update.
    all: destruct (Z.eqb_spec c (4 * s + k)) as [-> |]; [| apply knows_same with (1 := Each c C);
      intros u _ _ [|]; [now left | right; lia]].
    all: eapply knows_same; [split; [apply Told; lia | first [apply Kept; lia | apply Side; lia]] |
      clear; cbv beta; tauto].
  Qed.

  Lemma corners_of_ends wrap_x wrap_y touching : frame_of q wrap_x wrap_y = F ->
    graph_of n n (by_rows q (across F true)) touching ->
    ends (corners_of (tree_of q T) wrap_x wrap_y touching) (26 * n + 5 * start_of touching n) (table
    (fun _ _ => True)).
  Proof.
    intros Frame Graph. pose proof (few_rows q (tree_limits T)).
    pose proof (graph_stores Graph) as Lists. with_lists Lists.
    unfold corners_of. start. call (layout_of_ends T _ _ _ Frame) as on [L ->].
    make node0 filled_with NoNode. make one0 filled_with NoEnd. make other0 filled_with NoOther.
    loop_with (fun s _ => - 5 * s - 5 * start_of touching s) (fun s => table (fun c _ =>
      c < 4 * s)).
    - unfold table. parts. intros c C. rewrite NoNode, NoEnd.
      split; [split; [now left | lia] | left; split; lia].
    - intros s corners0 S Before. pose proof (list_bounds Lists s S). run.
      call compare_corners_ends as corners1 Own.
      loop 5 (fun k => table (fun c u => c < 4 * s \/ 4 * s <= c < 4 * s + 4 /\
                                         (u = s \/ In u (segment (Graph_neighbor touching)
                                         (start_of touching s) k)))).
      + apply table_same with (1 := Own). rewrite segment_nil. cbn [In]. tauto.
      + intros k corners K Table. pose proof (entries_within _ _ _ Lists k). run.
        call compare_corners_ends as new More. split; [lia |]. apply table_same with (1 := More).
        intros c u _ _ _. rewrite segment_snoc, in_snoc by lia. clear. tauto.
      + intros corners t Time Table. run. split; [lia |]. apply table_same with (1 := Table).
        intros c u (v & i & j & V & ->)%is_a_number U On Below. rewrite point_of_number in On.
        unfold number in *.
        destruct (Z.eq_dec v s) as [-> |]; [right | lia]. split; [lia |].
        apply on_the_rim_touches in On as [Overlap | Touch]; auto using row_in.
        * left. symmetry. apply (rows_apart q); try easy. apply T.
        * right. now apply (in_list Graph s).
    - intros corners t Time Table. run. split; [lia |]. apply table_same with (1 := Table). lia.
  Qed.
End Table.
