(** The graph of the squares that write to a common node, and its two limits. *)

From Quadcolor Require Export Joined Dicts Resolving PeriodicNeighbors.
From Quadcolor Require Import Follow.
From Quadcolor Require conflict_graph.
Set Default Proof Using "All".

Section Hanging.
  Context {q given} (T : flat_tree q) (Same : Permutation q given) (o : Options).
  Notation n := (len q).
  Notation F := (frame_of given (Entries.wrap_x o) (Entries.wrap_y o)).
  Notation nodes := (writes_to given (domain_of F)).
  Notation shares := (by_rows q (share_node given (domain_of F))).

  Lemma same_frame : frame_of q (Entries.wrap_x o) (Entries.wrap_y o) = F.
  Proof. now apply frame_permuted. Qed.

  Lemma given_framed s : In s given -> lies_in F s.
  Proof. rewrite <- same_frame, <- Same. apply all_lie_in, T. Qed.

  Lemma row_is_given s : 0 <= s < n -> In (row q s) given.
  Proof. rewrite <- Same. apply row_in. Qed.

  Lemma row_above s : 0 <= s < n -> lv (row q s) <= deep F.
  Proof. intros S. now apply given_framed, row_is_given. Qed.

  Lemma across_is_simple corners : is_simple n (by_rows q (across F corners)).
  Proof. split; intros; [apply across_symmetric; auto using row_above | apply across_no_loop]. Qed.

  Lemma shares_is_simple : is_simple n shares.
  Proof.
    unfold by_rows. split; [intros s t _ _ | intros s _; apply not_true_is_false];
      rewrite !(share_node_iff F given given_framed); [intros (? & r & ? & ?);
      eauto | now intros []].
  Qed.

  Section Named.
    Variables (used : Z -> bool) (point : Z -> Z * Z).
    Hypothesis Named : names_nodes F given (4 * n) used point.
    Notation written := (is_written F given q used point).

    Lemma written_at s v : written s v = true <-> used v = true /\ In (point v) (nodes (row q s)).
    Proof. unfold is_written. now rewrite andb_true_iff, (existsb_In _ pair_eqb_eq). Qed.

    Lemma shares_a_name s t : 0 <= s < n -> 0 <= t < n ->
      shares s t = true <-> t <> s /\ exists v, 0 <= v < 4 * n /\ written s v = true /\
      written t v = true.
    Proof.
      intros S U. unfold by_rows. rewrite (share_node_iff F given given_framed).
      setoid_rewrite written_at. split.
      - intros (Differ & r & Own & Other). split; [congruence |].
        destruct (proj2 Named _ r (row_is_given s S) Own) as (v & ? & ? & <-). eauto 6.
      - intros (Differ & v & _ & [_ ?] & [_ ?]). split; [| eauto].
        intros ?%row_injective; [lia | apply T | easy ..].
    Qed.

    (** The names that some square writes to are the spec's nodes, one for one. *)
    Lemma pairs_by_name : Entries.pairs_at_nodes given o = pairs_on (4 * n) n (fun v s =>
      written s v).
    Proof.
      unfold Entries.pairs_at_nodes, Entries.domain. rewrite domain_is.
      change Entries.sum with (@sum (Z * Z)). cbv zeta.
      set (live v := 0 <? degree_by n (fun v s => written s v) v).
      assert (Live : forall v, live v = true <-> used v = true /\
        In (point v) (flat_map nodes given)).
      { intros v. unfold live, degree_by. rewrite Z.ltb_lt, how_many_some, in_flat_map.
        setoid_rewrite written_at.
        setoid_rewrite in_range. setoid_rewrite (in_given Same).
        split; [intros (s & ? & ? & ?) | intros (? & ? & (s & ? & <-) & ?)]; eauto 6. }
      rewrite (sum_permuted _ _ (map point (filter live (range 0 (4 * n))))).
      - rewrite sum_map, sum_filter. apply sum_ext. intros v _.
        pose proof (degree_nonneg n (fun v s => written s v) v).
        destruct (live v) eqn:Is; [| unfold live in Is; now replace (degree_by _ _ _) with 0
          by lia].
        apply Live in Is as [Used _]. rewrite Z.mul_1_l. f_equal. unfold degree_by, is_written.
        rewrite Used. apply (how_many_rows Same).
      - apply NoDup_Permutation; [apply NoDup_distinct, pair_eqb_eq | apply NoDup_map_on;
          [apply NoDup_filter, NoDup_range |] |].
        + intros v w [?%in_range []%Live]%filter_In [?%in_range []%Live]%filter_In. now apply Named.
        + intros r. rewrite (in_distinct _ pair_eqb_eq), in_map_iff. setoid_rewrite filter_In.
          setoid_rewrite Live. setoid_rewrite in_range.
          split; [| now intros (v & <- & _ & _ & ?)]. intros Some.
          pose proof Some as (s & Member & Writes)%in_flat_map.
          destruct (proj2 Named s r Member Writes) as (v & ? & ? & <-). eauto.
    Qed.

    Lemma few_written : entries n (4 * n) written <= 4 * n + Entries.pairs_at_nodes given o.
    Proof.
      pose proof (len_nonneg q). rewrite pairs_by_name, <- entries_turned. apply pairs_on_bounds. lia.
    Qed.
  End Named.

  Lemma pairs_at_nodes_nonneg : 0 <= Entries.pairs_at_nodes given o.
  Proof. apply sum_nonneg. intros r _. apply pairs_among_bounds, len_nonneg. Qed.

  Lemma hanging_graph_ends :
    ends (conflict_graph.hanging_graph (tree_of q T) (Entries.wrap_x o) (Entries.wrap_y o))
         (303000 * node_count q + 6 * entries n n shares + 25 * Entries.pairs_at_nodes given o)
         (yields (entries n n shares > most_entries \/
         Entries.pairs_at_nodes given o > Entries.pair_limit given) n shares).
  Proof.
    with_tree T. pose proof pairs_at_nodes_nonneg. pose proof (entries_range n n shares).
    assert (0 <= entries n n (by_rows q (across F true)) <= entries n n shares).
    { split; [apply entries_range; lia |]. apply entries_mono. intros s t (S & U & Touch).
      apply touch_shares; auto using given_framed, row_is_given. }
    replace (Entries.pair_limit given) with (Entries.pair_limit q) by (unfold Entries.pair_limit;
      now rewrite (len_permuted _ _ Same)).
    set (crowded := _ \/ _). unfold conflict_graph.hanging_graph. start.
    call (periodic_graph_ends T true _ _ F same_frame) as touching Touching.
    call (room_needed_ends Touching) as needed Needed.
    { call (too_large_ends crowded n shares) as found Yields; [left; lia | parts]. }
    eapply wp_call; [now apply pair_limit_ends |]. intros limit t Time [Limit Range]. run.
    call (written_nodes_ends T given _ _ F _ _ (4 * n + Entries.pairs_at_nodes given o) Same
      same_frame given_framed) as written (used & point & Named & Written).
    { apply Touching. lia. }
    { apply few_written. }
    pose proof (pairs_by_name used point Named) as Pairs. set (R := is_written _ _ _ _ _) in *.
    pose proof (pairs_on_bounds (4 * n) n (fun v s => R s v)) as (_ & Entries & _); [lia |].
    rewrite entries_turned in Entries.
    pose proof (entries_range n (4 * n) R). call (room_needed_ends Written) as total Total.
    { call (too_large_ends crowded n shares) as found Yields; [right; lia | parts]. }
    assert (Out : graph_of n (4 * n) R written) by (apply Written; lia).
    pose proof (graph_entries Out).
    call (turned_around_ends Out) as writers Back. call (pairs_on_lists_ends Back) as pairs_ ->.
    { call (largest_degree_ends Back) as crowd _.
      call (too_large_ends crowded n shares) as found Yields; [right; lia | parts]. }
    call (joined_ends Out Back false shares) as found Yields.
    - apply shares_is_simple.
    - intros s u S U. rewrite (shares_a_name used point Named) by easy.
      split; [auto | now intros [[] |]].
    - split; [lia |]. apply yields_same with (1 := Yields). unfold crowded. lia.
  Qed.
End Hanging.
