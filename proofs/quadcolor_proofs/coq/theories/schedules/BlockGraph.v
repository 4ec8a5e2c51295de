(** Two blocks conflict when their cells do. Under plain adjacency they are then neighbors as
    squares, and otherwise [block_graph] joins them. *)

From Quadcolor Require Export Blocks TwoSteps Transposed.
From Quadcolor Require Import Dicts Even.
From Quadcolor Require grouping.
Set Default Proof Using "All".

Section AsSquares.
  Context {q size list block} (T : flat_tree q) (Grouped : grouped (q := q) size
    (len q) list block).

  Lemma block_in_range p : In p list -> is_in_range p.
  Proof.
    destruct Grouped as (_ & _ & Blocks & _). intros [[Level _] (s & S & Below & <-)]%Blocks.
    pose proof (row_level q (tree_limits T) s S).
    split; [apply valid_up; [now apply T | lia] | cbn; lia].
  Qed.

  Lemma blocks_are_a_subset : subset list.
  Proof.
    destruct Grouped as (Distinct & _ & Blocks & _). split; [apply block_in_range | easy |].
    intros a b [A _]%Blocks [B _]%Blocks. now apply (blocks_apart q size).
  Qed.

  Lemma fewer_splits : len (splits list) <= len (splits q).
  Proof.
    destruct Grouped as (_ & _ & Blocks & _). apply len_incl; [apply NoDup_splits |].
    intros p (b & [_ (s & S & Inside)]%Blocks & Within & Level)%in_splits. apply in_splits.
    exists (row q s).
    pose proof (proj1 Inside). parts; [now apply row_in | eauto using inside_trans].
  Qed.

  Lemma blocks_are_a_mesh : Entries.is_mesh list.
  Proof.
    with_tree T. pose proof fewer_splits. pose proof (proj1 (proj2 Grouped)). split; [| split].
    - apply in_range_iff. split; [lia | auto using block_in_range, row_in].
    - apply is_subset_iff, blocks_are_a_subset.
    - unfold constants.MAX_SPLITS. lia.
  Qed.

  Lemma blocks_in_contact corners s t : 0 <= s < len q -> 0 <= t < len q ->
    cell block s <> cell block t ->
    Kernels.adjacency corners (row q s) (row q t) = true ->
    Kernels.adjacency corners (row list (cell block s)) (row list (cell block t)) = true.
  Proof.
    intros S U Differ.
    destruct Grouped as (_ & _ & _ & Own), (Own s S) as [A InA], (Own t U) as [B InB].
    pose proof (fun Overlap => Differ (rows_apart list _ _ blocks_are_a_subset A B Overlap))
      as Apart.
    pose proof (row_level q (tree_limits T) s S) as [_ LevelS].
    pose proof (row_level q (tree_limits T) t U) as [_ LevelT].
    pose proof (proj1 InA). pose proof (proj1 InB). rewrite (inside_box 60) in InA, InB by lia.
    rewrite (overlap_iff 60) in Apart by lia.
    destruct corners; cbn [Kernels.adjacency]; rewrite ?(touch_iff 60), ?(share_edge_iff 60) by lia;
      clear - InA InB Apart; boxes; lia.
  Qed.

  Lemma blocks_are_small b : 0 <= size -> members (len q) (cell block) b <= size.
  Proof.
    intros Size. destruct (Z.lt_ge_cases 0 (members (len q) (cell block) b))
      as [(s & S & <-)%in_use |]; [| lia].
    destruct Grouped as (_ & _ & Blocks & Own), (Blocks _ (row_in list _ (proj1 (Own s S))))
      as [(_ & Few & _) _].
    unfold held in Few. rewrite (how_many_rows (Permutation_refl q)) in Few.
    etransitivity; [| exact Few].
    apply how_many_mono. intros t U%in_range ->%Z.eqb_eq. now apply within_iff, Own.
  Qed.
End AsSquares.

Section AsVertices.
  Context {n R g} (G : graph_of n n R g) (block : sequence) (count : Z).
  Hypothesis (Sizes : 0 <= count <= n /\ n <= most) (Simple : is_simple n R).
  Hypothesis Block : ready block n n /\ forall s, 0 <= s < n -> 0 <= cell block s < count.

  Definition blocks_conflict a b := negb (a =? b) &&
    existsb (fun s => existsb (fun t => (cell block s =? a) && (cell block t =? b) &&
    R s t) (range 0 n)) (range 0 n).

  Lemma blocks_conflict_iff a b : blocks_conflict a b = true <->
    a <> b /\ exists s t, edge n n R s t /\ cell block s = a /\ cell block t = b.
  Proof.
    unfold blocks_conflict, edge. rewrite andb_true_iff, existsb_exists.
    setoid_rewrite existsb_exists. setoid_rewrite in_range.
    split; [intros (? & s & ? & t & ?) | intros (? & s & t & ?)]; (split; [lia |]); exists s;
      [exists t | split; [| exists t]]; lia.
  Qed.

  Lemma blocks_are_simple : is_simple count blocks_conflict.
  Proof.
    split; [| intros a _; unfold blocks_conflict; now rewrite Z.eqb_refl]. intros a b _ _.
    rewrite !blocks_conflict_iff.
    intros (Differ & s & t & (S & U & Edge) & A & B). split; [auto |]. exists t, s. unfold edge.
    parts. now apply Simple.
  Qed.

  (** Each cell has a list of one: its block. *)
  Lemma single_lists start : is_order (n + 1) start -> segment start 0 (n + 1) = range 0 (n + 1) ->
    graph_of n count (fun s b => cell block s =? b) (make_Graph start block) /\ cell start n = n.
  Proof.
    intros [Starts _] Cells. destruct Block as [Ready Range].
    assert (Start : forall v, 0 <= v <= n -> cell start v = v).
    { intros v V. apply (ext_in_map (g := fun v => v) (l := range 0 (n + 1)));
        [now rewrite map_id | apply in_range; lia]. }
    assert (One : forall v, 0 <= v < n -> enumerates [cell block v] (edge n count (fun s b =>
      cell block s =? b) v)).
    { intros v V. specialize (Range v V). split; [now repeat constructor |]. unfold edge. cbn [In].
      lia. }
    split; [split; [| lia ..] | apply Start; lia]. unfold is_graph, laid_out, list_of. tidy.
    rewrite !Start by lia. parts.
    - intros u v U V. rewrite !Start; lia.
    - intros v V. eexists. split; [now apply One | rewrite !Start, len_cons, len_nil; lia].
    - apply (ready_fewer _ _ _ _ _ Ready). lia.
    - intros v V. rewrite !Start, segment_snoc, segment_nil by lia.
      split; [intros; is_readable | now apply One].
  Qed.

  Lemma blocks_beside_ends : ends (grouping.blocks_beside g block) (2 * start_of g n) (fun beside =>
    stores n count beside /\ forall s, 0 <= s < n ->
    list_of beside s = map (cell block) (list_of g s)).
  Proof.
    pose proof (graph_stores G) as S. with_lists S. destruct Block as [Ready Range].
    unfold grouping.blocks_beside. start. make beside0.
    loop 1 (fun i beside => ready beside (start_of g n) i /\ forall k, 0 <= k < i ->
      cell beside k = cell block (entry_at g k)); [parts | |].
    - intros i beside I [Beside Before]. pose proof (entries_within _ _ _ S i I) as Cell.
      specialize (Range _ Cell). run. parts.
      intros k K. cells; [now subst | apply Before; lia].
    - intros beside t Time [Beside All]. run. parts.
      + split; try easy; [apply S |]. tidy. intros k K. rewrite All by easy. now apply Range, S.
      + intros s Row. pose proof (list_bounds S s Row). unfold list_of, segment. tidy.
        rewrite map_map. apply map_ext_in.
        intros k ?%in_range. apply All. lia.
  Qed.

  Lemma work_of_blocks cells_ work : graph_of count n (fun b s => cell block s =? b) cells_ ->
    sum_below (fun b => sum work (list_of cells_ b)) count = sum_below work n.
  Proof.
    intros Cells. rewrite (work_at_halfway work Cells). apply sum_ext. intros s S%in_range.
    unfold degree_by. rewrite how_many_once; [lia | apply NoDup_range | now apply in_range, Block].
  Qed.

  Lemma block_graph_ends : ends (grouping.block_graph g block count) (7 + 16 * n + 6 * start_of g n)
    (fun new => graph_of count count blocks_conflict new /\ entries count count blocks_conflict <=
    start_of g n).
  Proof.
    pose proof (graph_stores G) as S. with_lists S. pose proof (proj1 Block).
    unfold grouping.block_graph. start.
    call as_they_come_ends as start [Order Starts].
    destruct (single_lists start Order Starts) as [Single Total].
    call (turned_around_ends Single) as cells_ Cells.
    call blocks_beside_ends as beside [Beside Lists].
    assert (Reached : forall a b, 0 <= a < count -> 0 <= b < count ->
              blocks_conflict a b = true <->
              is_reached (back := beside) false a (list_of cells_ a) b).
    { intros a b A _. rewrite blocks_conflict_iff. unfold is_reached.
      setoid_rewrite (in_list Cells a _ A). split.
      - intros (Differ & s & t & (Own & U & Edge) & <- & <-). right. split; [auto |]. exists s.
        parts.
        rewrite Lists by easy. now apply in_map, (in_list G).
      - intros [[] | (Differ & s & [Own Is] & Near)]; [easy |].
        rewrite Lists, in_map_iff in Near by easy.
        destruct Near as (t & <- & Edge%(in_list G)); [| easy]. split; [auto |]. exists s, t.
        unfold edge. parts. }
    assert (Degrees : forall extra, sum_below (fun s => extra + len (list_of beside s)) n =
      extra * n + start_of g n).
    { intros extra. unfold sum_below.
      rewrite sum_add, sum_const, len_range, Z.sub_0_r, (lists_add_up S) by lia. f_equal.
      apply sum_ext. intros s Row%in_range. now rewrite Lists, len_map. }
    pose proof (few_reached (graph_stores Cells) Beside false _ ltac:(lia) ltac:(easy) Reached)
      as Few.
    rewrite (work_of_blocks _ _ Cells), Degrees in Few.
    pose proof (work_of_blocks _ (fun s => 1 + len (list_of beside s)) Cells) as Work.
    rewrite Degrees in Work.
    change (fun b => sum _ (list_of cells_ b)) with (steps_back cells_ beside) in Work.
    call (two_steps_ends (graph_stores Cells) Beside false blocks_conflict)
      as joined [(_ & _ & Whole) _].
    specialize (Whole ltac:(lia)). pose proof (graph_entries Whole).
    call (with_sorted_lists_ends _ _ _ Whole blocks_are_simple) as new [Graph _].
    cbn [Graph_start] in *. parts.
  Qed.
End AsVertices.
