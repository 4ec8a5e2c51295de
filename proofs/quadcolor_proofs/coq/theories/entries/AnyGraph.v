(** What holds on any simple graph: smallest-last, the check, and the list of edges. *)

From Quadcolor Require Export PairLists.
From Quadcolor Require Import ColorInReverse.
From Quadcolor Require smallest_last check graph.
Set Default Proof Using "All".

Section AnyGraph.
  Context {n R g} (G : graph_of n n R g) (Simple : is_simple n R).

  Lemma smallest_last_ends : n <= most ->
    ends (smallest_last.smallest_last g) (24 * n + 5 + 4 * entries n n R)
         (fun colors => ready colors n n /\ paints_graph n n R (cell colors)).
  Proof.
    intros Few. pose proof (graph_is_simple _ _ _ G Few Simple) as Graph.
    rewrite <- (graph_entries G).
    unfold smallest_last.smallest_last. start.
    call (eliminate_ends Graph (n - 1)) as removed Removed.
    { (* No vertex is its own neighbor. *)
      intros gone u U Here. exists u. parts.
      transitivity (len (list_of g u)); [apply how_many_bounds |].
      rewrite (len_list G) by easy. pose proof (how_many_below (fun _ => true) n).
      pose proof (how_many_less (R u) (fun _ => true) _ u (proj2 (in_range 0 n u) U)
        (proj2 Simple u U)
                                eq_refl (fun _ _ => eq_refl)).
      unfold degree_by. lia. }
    call (color_in_reverse_ends Graph (n - 1)) as colors [Colors Each]. parts. split.
    - intros v [_ []]%Each; [easy | lia].
    - intros v w V U Edge. now apply not_eq_sym, Each.
  Qed.

  Lemma entry_is_edge v k : 0 <= v < n -> start_of g v <= k < start_of g (v + 1) ->
    edge n n R v (entry_at g k).
  Proof. intros V K. split; [easy |]. now apply (in_list G), cell_in_segment. Qed.

  (** The wanted pairs among the entries before place [k], which is on the list of [v]. *)
  Definition picked (wanted : Z -> Z -> Prop) v k '(first, second, count) := exists l,
    count = len l /\ len l <= k /\ stacked first second (start_of g n) l /\ NoDup l /\
    forall a b, In (a, b) l <-> wanted a b /\ edge n n R a b /\
      (a < v \/ a = v /\ In b (segment (Graph_neighbor g) (start_of g v) k)).

  Lemma picked_ready {wanted v k first second count} : picked wanted v k (first, second, count) ->
    ready first (start_of g n) count /\ ready second (start_of g n) count /\ 0 <= count <= k.
  Proof. intros (l & -> & ? & (? & ? & ?)%stacked_ready & _). parts. Qed.

  Lemma pick (wanted : Z -> Z -> Prop) v k first second count :
    picked wanted v k (first, second, count) -> 0 <= v < n -> start_of g v <= k < start_of g (v + 1) ->
    (wanted v (entry_at g k) ->
     picked wanted v (k + 1) (update first count v, update second count (entry_at g k), count + 1)) /\
    (~ wanted v (entry_at g k) -> picked wanted v (k + 1) (first, second, count)).
  Proof.
    intros (l & -> & Room & Stacked & Distinct & Has) V K. pose proof (entry_is_edge v k V K) as Edge.
    pose proof (list_bounds (graph_stores G) v V). unfold picked. rewrite segment_snoc by lia.
    split; intros Is; [exists (l ++ [(v, entry_at g k)]); rewrite len_snoc | exists l]; parts.
    - apply stacked_push; easy || lia.
    - apply NoDup_app; [easy | now repeat constructor |].
      intros [a b] (_ & _ & Before)%Has [[= <- <-] | []]. destruct Before as [| [_ Again]]; [lia |].
      revert Again. apply (segment_next _ _ _ _ K). change (NoDup (list_of g v)).
      rewrite (list_is G) by easy. apply NoDup_filter, NoDup_range.
    - intros a b. rewrite !in_snoc, Has, pair_equal_spec. clear - Is Edge. intuition (subst; tauto).
    - intros a b. rewrite in_snoc, Has. clear - Is. intuition (subst; tauto).
  Qed.

  Lemma next_list wanted v state : picked wanted v (start_of g (v + 1)) state ->
    picked wanted (v + 1) (start_of g (v + 1)) state.
  Proof.
    destruct state as [[first second] count]. intros (l & ? & ? & ? & ? & Has). exists l. parts.
    intros a b. rewrite Has, segment_nil. cbn [In].
    split; intros (Wanted & Edge & Before); do 2 (split; [easy |]); [lia |].
    destruct (Z.eq_dec a v) as [-> |]; [right | lia]. split; [easy | apply (in_list G); apply Edge].
  Qed.

  Lemma none_picked wanted first second : ready first (start_of g n) 0 ->
    ready second (start_of g n) 0 -> picked wanted 0 (start_of g 0) (first, second, 0).
  Proof.
    intros First Second. with_lists (graph_stores G). exists []. change (len []) with 0.
    rewrite segment_nil.
    parts; [now apply stacked_nil | constructor | unfold edge; cbn [In]; lia].
  Qed.

  Lemma edge_either_way v w : edge n n R v w -> edge n n R w v /\ v <> w.
  Proof.
    destruct Simple as [Symmetric NoLoop]. intros (V & U & Edge). unfold edge. split; [auto |].
    intros ->. now rewrite NoLoop in Edge.
  Qed.

  (** If one way round of each good edge is wanted, the good edges are then listed once. *)
  Lemma all_picked (good wanted : Z -> Z -> Prop) first second count a b :
    picked wanted n (start_of g n) (first, second, count) ->
    ready a count count -> segment a 0 count = segment first 0 count ->
    ready b count count -> segment b 0 count = segment second 0 count ->
    (forall v w, good v w <-> edge n n R v w /\ (wanted v w \/ wanted w v)) ->
    (forall v w, wanted v w -> ~ wanted w v) ->
    exists l, has_pairs (make_Pairs a b) l /\ lists_once good l.
  Proof.
    intros (l & -> & _ & Stacked & Distinct & Has) ? ? ? ? Good OneWay. exists l.
    split; [now apply (stacked_done _ _ _ _ _ _ Stacked) | split; [easy | split]]; intros v w.
    - rewrite Good, !Has. pose proof (edge_either_way v w). pose proof (edge_either_way w v).
      assert (edge n n R v w -> v < n /\ w < n) by (unfold edge; lia). tauto.
    - rewrite !Has. specialize (OneWay v w). tauto.
  Qed.

  Lemma once_lists_all (good : Z -> Z -> Prop) found : (exists l, has_pairs found l /\ lists_once good l) ->
    (forall v w, good v w -> edge n n R v w) -> lists_all good (entries n n R / 2) found.
  Proof.
    intros (l & Has & Once) Edges. apply lists_all_iff. exists l.
    pose proof (half_the_entries _ _ _ _ Once Edges). parts; [div_lia | now apply once_are_all].
  Qed.

  Lemma edges_of_once : ends (graph.edges_of g) (n + 3 * entries n n R)
    (fun found => exists l, has_pairs found l /\ lists_once (edge n n R) l).
  Proof.
    rewrite <- (graph_entries G). pose proof (graph_stores G) as S. with_lists S.
    unfold graph.edges_of, graph.vertex_count. start. make first0. make second0.
    rewrite Z.add_simpl_r.
    loop_with (fun v _ => - v - start_of g v) (fun v => picked Z.lt v (start_of g v)).
    - now apply none_picked.
    - intros v [[first1 second1] count1] V Before. pose proof (list_bounds S v V). run.
      loop 1 (picked Z.lt v); [easy | |].
      + intros k [[first second] count] K Picked. destruct (picked_ready Picked) as (? & ? & ?).
        pose proof (entry_is_edge v k V K) as (_ & ? & _).
        run; (split; [lia |]); apply (pick _ _ _ _ _ _ Picked); easy || lia.
      + intros [[first second] count] t Time Picked. run. split; [lia | now apply next_list].
    - intros [[first second] count] t Time Picked. destruct (picked_ready Picked) as (? & ? & ?). run.
      intros a ReadyA SameA. run. intros b ReadyB SameB. run. split; [lia |].
      apply all_picked with (1 := Picked); try easy; [| lia].
      intros v w. split; [| easy]. intros Edge. destruct (edge_either_way v w Edge). parts.
  Qed.

  Definition is_clash (f : Z -> Z) v w := edge n n R v w /\ f v = f w.

  Lemma check_graph_once colors : wide colors n n ->
    ends (check.check_graph g colors) (n + 3 * entries n n R)
         (fun found => exists l, has_pairs found l /\ lists_once (is_clash (cell colors)) l).
  Proof.
    intros Colors. rewrite <- (graph_entries G). pose proof (graph_stores G) as S. with_lists S.
    unfold check.check_graph, graph.vertex_count. start. make first0. make second0.
    rewrite Z.add_simpl_r. pose (wanted v w := w < v /\ cell colors v = cell colors w).
    loop_with (fun v _ => - v - start_of g v) (fun v => picked wanted v (start_of g v)).
    - now apply none_picked.
    - intros v [[first1 second1] count1] V Before. pose proof (list_bounds S v V). run.
      loop 1 (picked wanted v); [easy | |].
      + intros k [[first second] count] K Picked. destruct (picked_ready Picked) as (? & ? & ?).
        pose proof (entry_is_edge v k V K) as (_ & ? & _).
        run; (split; [lia |]); apply (pick _ _ _ _ _ _ Picked); unfold wanted; easy || lia.
      + intros [[first second] count] t Time Picked. run. split; [lia | now apply next_list].
    - intros [[first second] count] t Time Picked. destruct (picked_ready Picked) as (? & ? & ?). run.
      intros a ReadyA SameA. run. intros b ReadyB SameB. run. split; [lia |].
      apply all_picked with (1 := Picked); try easy; unfold wanted; [| lia].
      intros v w. split; intros [Edge Same]; destruct (edge_either_way v w Edge); split; easy || lia.
  Qed.

  Lemma half_is_less : entries n n R / 2 <= entries n n R.
  Proof. with_lists (graph_stores G). rewrite <- (graph_entries G). div_lia. Qed.

  Lemma edges_of_ends :
    ends (graph.edges_of g) (n + 3 * entries n n R) (lists_all (edge n n R) (entries n n R)).
  Proof.
    apply ends_weaken with (1 := edges_of_once); [easy |]. intros found All%once_lists_all; [| easy].
    now apply (lists_all_same _ _ _ _ _ All half_is_less).
  Qed.

  Lemma check_graph_ends colors : wide colors n n ->
    ends (check.check_graph g colors) (n + 3 * entries n n R)
         (lists_all (is_clash (cell colors)) (entries n n R)).
  Proof.
    intros Colors. apply ends_weaken with (1 := check_graph_once _ Colors); [easy |].
    intros found All%once_lists_all; [| now intros v w []].
    now apply (lists_all_same _ _ _ _ _ All half_is_less).
  Qed.
End AnyGraph.
