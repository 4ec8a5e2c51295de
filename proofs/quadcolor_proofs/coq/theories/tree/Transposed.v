(** Lists turned around: [v] stands under [w] wherever [w] stood under [v]. That they come out in
    ascending order fixes the ties, but no theorem needs it. *)

From Quadcolor Require Export Graphs CountingSort.
From Quadcolor Require graph.
Set Default Proof Using "All".

Section Transposed.
  Context {n m R g} (G : graph_of n m R g).
  Notation back := (fun w v => R v w).

  (** The lists before [v] have been turned around, and so have the entries [seen] of that of
      [v]. *)
  Definition turned start v seen end_ neighbor :=
    filled_to m start (fun w u => edge n m R u w /\ (u < v \/ u = v /\ In w seen)) end_ neighbor.

  Lemma turn_one start v k end_ neighbor : laid_out m (edge m n back) start -> 0 <= v < n ->
    start_of g v <= k < start_of g (v + 1) ->
    turned start v (segment (Graph_neighbor g) (start_of g v) k) end_ neighbor ->
    ends (graph.add_to_list end_ neighbor (entry_at g k) v) 0 (fun '(end_, neighbor) =>
      turned start v (segment (Graph_neighbor g) (start_of g v) (k + 1)) end_ neighbor).
  Proof.
    intros Laid V K Turned. pose proof (few_sources _ _ _ _ G).
    destruct (lists_are _ _ _ _ G) as (_ & _ & Lists), (Lists v V) as (_ & Distinct & Members).
    pose proof (cell_in_segment (Graph_neighbor g) _ _ k K) as Edge%Members.
    pose proof (segment_next _ _ _ k K Distinct) as Fresh.
    eapply ends_weaken; [apply (add_to_list_ends m _ start _ _ _ _ v Laid Turned) | easy |];
      unfold edge in *; try tauto; try lia; [intuition lia |].
    intros [end1 neighbor1] Filled. eapply filled_same; [exact Filled |]. intros w u.
    rewrite segment_snoc, in_snoc by lia. clear - Edge. unfold edge. intuition (subst; auto).
  Qed.

  Lemma transposed_ends start : laid_out m (edge m n back) start -> cell start m = start_of g n ->
    ends (graph.transposed g start) (m + 1 + n + 2 * start_of g n)
         (fun new => graph_of m n back new /\ Graph_start new = start).
  Proof.
    intros Laid Total. pose proof (graph_stores G) as S. with_lists S.
    pose proof (few_targets _ _ _ _ G). pose proof (proj1 Laid) as Starts.
    unfold graph.transposed, graph.vertex_count. start. intros neighbor0 Blank. run.
    rewrite Z.add_simpl_r.
    loop_with (fun v _ => - v - start_of g v) (fun v '(end_, neighbor) =>
      turned start v [] end_ neighbor).
    - rewrite <- Total in Blank. eapply filled_same; [now apply (nothing_filled _ _ _ _ Laid) |].
      unfold edge. cbn. lia.
    - intros v [end1 neighbor1] V Before. pose proof (list_bounds S v V). run.
      loop 1 (fun k '(end_, neighbor) =>
                turned start v (segment (Graph_neighbor g) (start_of g v) k) end_ neighbor).
      + now rewrite segment_nil.
      + intros k [end_ neighbor] K Turned. run. call turn_one as [end2 neighbor2] Next. parts.
      + intros [end_ neighbor] t Time Turned. run. split; [lia |].
        eapply filled_same; [exact Turned |]. intros w u. cbv beta. fold (list_of g v).
        rewrite (in_list G) by easy. unfold edge. cbn [In]. clear - V.
        destruct (Z.eq_dec u v) as [-> |]; lia.
    - intros [end_ neighbor] t Time Turned. run. parts; [| easy]. split; [| lia ..].
      eapply all_filled, filled_same; [easy | exact Turned |]. unfold edge. cbn [In]. clear. lia.
  Qed.

  Lemma times_named w : 0 <= w < m ->
    how_many (Z.eqb w) (segment (Graph_neighbor g) 0 (start_of g n)) = degree_by n back w.
  Proof.
    intros Target. pose proof (graph_stores G) as S.
    rewrite lists_in_a_row, how_many_flat_map by apply S. unfold degree_by. rewrite how_many_sum.
    apply sum_ext. intros v V%in_range. pose proof (in_list G v w V) as Member.
    rewrite how_many_In in Member. pose proof (how_many_bounds (Z.eqb w) (list_of g v)).
    enough (how_many (Z.eqb w) (list_of g v) <= 1) by lia.
    apply how_many_unique; [now apply G | lia].
  Qed.

  Lemma turned_around_ends :
    ends (graph.turned_around g m) (3 * m + 2 + n + 3 * start_of g n) (graph_of m n back).
  Proof.
    pose proof (graph_stores G) as S. with_lists S. pose proof (few_targets _ _ _ _ G) as Few.
    set (named := segment (Graph_neighbor g) 0 (start_of g n)).
    assert (Named : forall w, In w named -> 0 <= w < m).
    { intros w (k & K & <-)%in_segment. now apply S. }
    unfold graph.turned_around. start. intros none Empty. run.
    call (list_starts_ends m ltac:(lia) _ _ (start_of g n) 0) as start [Starts Sums].
    { now rewrite segment_nil, app_nil_r. }
    rewrite segment_nil, app_nil_r in Sums. fold named in Sums.
    assert (Total : cell start m = start_of g n).
    { rewrite Sums, how_many_all; [unfold named; rewrite len_segment | intros w ?%Named |]; lia. }
    call transposed_ends as new [Graph _]; [unfold laid_out |]; parts.
    - rewrite Sums by lia. apply how_many_none. intros w ?%Named. lia.
    - intros u v ? ?. rewrite !Sums by lia. apply how_many_mono. lia.
    - intros w Target. eexists. split; [now apply enumerates_edges |].
      rewrite !Sums, below_next, Z.add_simpl_l by lia. symmetry. now apply times_named.
  Qed.
End Transposed.

Lemma with_sorted_lists_ends n R g : graph_of n n R g -> is_simple n R ->
  ends (graph.with_sorted_lists g) (2 * n + 1 + 2 * start_of g n)
       (fun new => graph_of n n R new /\ Graph_start new = Graph_start g).
Proof.
  intros G [Symmetric _]. unfold graph.with_sorted_lists. start.
  call (transposed_ends G) as new [Graph Start].
  - eapply laid_out_same; [apply G |]. unfold edge. intuition.
  - parts. apply (graph_same Graph). intros v w V U. apply eq_true_iff_eq. split; auto.
Qed.
