(** What holds on any simple graph: smallest-last, the check, and the list of edges. *)

From Quadcolor Require Export Graphs Stacks.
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
  Definition picked (good wanted : Z -> Z -> Prop) v k '(first, second, count) := count <= k /\
    noted good (fun a b => wanted a b /\ edge n n R a b /\
                           (a < v \/ a = v /\ In b (segment (Graph_neighbor g) (start_of g v) k)))
          first second (start_of g n) count.

  Lemma pick good (wanted : Z -> Z -> Prop) v k first second count :
    picked good wanted v k (first, second, count) -> start_of g v <= k < start_of g n ->
    (good v (entry_at g k) ->
     picked good wanted v (k + 1) (update first count v, update second count (entry_at g k),
     count + 1)) /\
    (~ wanted v (entry_at g k) -> picked good wanted v (k + 1) (first, second, count)).
  Proof.
    intros [Room Noted] K. unfold picked. rewrite segment_snoc by lia.
    split; intros Is; (split; [lia |]).
    - apply noted_one with (1 := Noted); [lia | easy |]. intros a b. rewrite in_snoc. clear. tauto.
    - apply noted_same with (1 := Noted). intros a b. rewrite in_snoc. clear - Is.
      intuition (subst; tauto).
  Qed.

  Lemma next_list good wanted v state : picked good wanted v (start_of g (v + 1)) state ->
    picked good wanted (v + 1) (start_of g (v + 1)) state.
  Proof.
    destruct state as [[first second] count]. intros [Room Noted]. split; [easy |].
    apply noted_same with (1 := Noted). rewrite segment_nil.
    intros a b (Wanted & Edge & [| [_ []]]).
    do 2 (split; [easy |]). destruct (Z.eq_dec a v) as [-> |]; [right | lia].
    split; [easy | apply (in_list G); apply Edge].
  Qed.

  Lemma none_picked good wanted first second : ready first (start_of g n) 0 ->
    ready second (start_of g n) 0 ->
    picked good wanted 0 (start_of g 0) (first, second, 0).
  Proof.
    intros First Second. with_lists (graph_stores G). split; [lia |]. apply noted_nothing; try easy.
    rewrite segment_nil. unfold edge. cbn [In]. lia.
  Qed.

  Lemma edge_either_way v w : edge n n R v w -> edge n n R w v /\ v <> w.
  Proof.
    destruct Simple as [Symmetric NoLoop]. intros (V & U & Edge). unfold edge. split; [auto |].
    intros ->. now rewrite NoLoop in Edge.
  Qed.

  Lemma edges_of_ends :
    ends (graph.edges_of g) (n + 3 * entries n n R) (lists_all (edge n n R) (entries n n R)).
  Proof.
    rewrite <- (graph_entries G). pose proof (graph_stores G) as S. with_lists S.
    unfold graph.edges_of, graph.vertex_count. start. make first0. make second0.
    rewrite Z.add_simpl_r.
    loop_with (fun v _ => - v - start_of g v) (fun v => picked (edge n n R) Z.lt v (start_of g v)).
    - now apply none_picked.
    - intros v [[first1 second1] count1] V Before. pose proof (list_bounds S v V). run.
      loop 1 (picked (edge n n R) Z.lt v); [easy | |].
      + intros k [[first second] count] K Picked. pose proof Picked as (? & ? & ? & ? & _).
        pose proof (entry_is_edge v k V K) as Edge. pose proof Edge as (_ & ? & _).
        run; (split; [lia |]); apply (pick _ _ _ _ _ _ _ Picked); easy || lia.
      + intros [[first second] count] t Time Picked. run. split; [lia | now apply next_list].
    - intros [[first second] count] t Time [_ Noted]. pose proof Noted as (? & ? & ? & _). run.
      intros a ReadyA SameA. run. intros b ReadyB SameB. run. split; [lia |].
      apply noted_all with (1 := Noted); try easy. intros v w Edge.
      destruct (edge_either_way v w Edge).
      pose proof Edge as (? & ? & _). destruct (Z.lt_ge_cases v w); [left | right]; parts.
  Qed.

  Definition is_clash (f : Z -> Z) v w := edge n n R v w /\ f v = f w.

  Lemma check_graph_ends colors : wide colors n n ->
    ends (check.check_graph g colors) (n + 3 * entries n n R) (lists_all (is_clash (cell colors))
    (entries n n R)).
  Proof.
    intros Colors. rewrite <- (graph_entries G). pose proof (graph_stores G) as S. with_lists S.
    unfold check.check_graph, graph.vertex_count. start. make first0. make second0.
    rewrite Z.add_simpl_r.
    pose (wanted v w := w < v /\ cell colors v = cell colors w).
    loop_with (fun v _ => - v - start_of g v) (fun v =>
      picked (is_clash (cell colors)) wanted v (start_of g v)).
    - now apply none_picked.
    - intros v [[first1 second1] count1] V Before. pose proof (list_bounds S v V). run.
      loop 1 (picked (is_clash (cell colors)) wanted v); [easy | |].
      + intros k [[first second] count] K Picked. pose proof Picked as (? & ? & ? & ? & _).
        pose proof (entry_is_edge v k V K) as Edge. pose proof Edge as (_ & ? & _).
        run; (split; [lia |]); apply (pick _ _ _ _ _ _ _ Picked); unfold wanted; easy || lia.
      + intros [[first second] count] t Time Picked. run. split; [lia | now apply next_list].
    - intros [[first second] count] t Time [_ Noted]. pose proof Noted as (? & ? & ? & _). run.
      intros a ReadyA SameA. run. intros b ReadyB SameB. run. split; [lia |].
      apply noted_all with (1 := Noted); try easy. intros v w [Edge Same].
      destruct (edge_either_way v w Edge).
      pose proof Edge as (? & ? & _). unfold wanted.
      destruct (Z.lt_ge_cases w v); [left | right]; parts.
  Qed.
End AnyGraph.
