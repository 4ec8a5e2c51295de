(** The periodic graph. A square that is moved by a period meets the domain only if it lay along the
    opposite side. So the walks of those squares find every pair that the graph inside lacks. *)

From Quadcolor Require Export Moves UniqueLists NeighborGraph.
From Quadcolor Require Import PeriodicWork.
From Quadcolor Require periodic_neighbors.
Set Default Proof Using "All".

Section Wrapping.
  Context {q} (T : flat_tree q) (F : frame) (L : layout F q) (corners : bool) (room : Z).
  Hypothesis (Framed : forall s, In s q -> lies_in F s) (Depth : 0 <= deep F <= 60).
  Notation n := (len q).
  Notation D := (deep F).
  Notation R := (by_rows q (across F corners)).
  Notation gathering := (gathering n n R room).

  Lemma row_depth s : 0 <= s < n -> lv (row q s) <= D.
  Proof. intros S. now apply Framed, row_in. Qed.

  Lemma all_above : down_to D q /\ 0 <= D <= 60.
  Proof. split; [intros s Member; now apply Framed | easy]. Qed.

  Definition walk_of s i j := visits q D (X D s + i * period_x F) (Y D s + j * period_y F) (W D s).

  Lemma walk_nonneg s i j : 0 <= walk_of s i j.
  Proof. apply Z.add_nonneg_nonneg, Z.mul_nonneg_nonneg, how_many_bounds; easy. Qed.

  Lemma add_across_ends walk due lists s i j : has_room q walk -> gathering s due lists ->
    0 <= s < n -> -1 <= i <= 1 -> -1 <= j <= 1 ->
    ends (periodic_neighbors.add_across (tree_of q T) (layout_with F q L) corners walk lists s i j)
    (6 * walk_of (row q s) i j)
         (fun '(walk, lists) => has_room q walk /\
            gathering s (fun t => due t \/ in_contact F corners (row q s) i j (row q t)) lists).
  Proof.
    intros Room Before S I J. with_layout L.
    pose proof (Framed _ (row_in q s S)) as (_ & Across & Down).
    unfold is_span, spanned in Across, Down.
    assert (- period_x F <= i * period_x F <= period_x F) by (clear - I Across; nia).
    assert (- period_y F <= j * period_y F <= period_y F) by (clear - J Down; nia).
    unfold periodic_neighbors.add_across. start. rewrite Z.add_simpl_l.
    eapply wp_later; [apply (find_meeting_ends T); [apply all_above | lia | easy] |].
    clear Across Down.
    intros new steps (found & visited & (Room2 & Cells & Rows & Count & _ & ? & ?) & Steps &
      Visits & All).
    fold (walk_of (row q s) i j) in Visits. pose proof (proj1 (proj2 Room2)). run. rewrite Count.
    loop 1 (fun k => gathering s (fun t => due t \/ In t (segment (Walk_found new) 0 k) /\
      in_contact F corners (row q s) i j (row q t))).
    - apply gathering_same with (1 := Before). cbn. tauto.
    - intros k lists1 K Some. destruct (contains_at _ _ _ k Cells K) as [Entry Row%Rows].
      do 4 one_step.
      rewrite segment_snoc by lia. set (t := cell (Walk_found new) k) in *.
      apply wp_bind. eapply wp_call; [apply (shared_length_ends _ _ (x_lows_are _ _ L)
        (x_highs_are _ _ L)); try easy; apply Framed |].
      intros w t1 Time1 Width. run.
      eapply wp_call; [apply (shared_length_ends _ _ (y_lows_are _ _ L) (y_highs_are _ _ L));
        try easy; apply Framed |].
      intros h t2 Time2 Height. do 6 one_step. fold (width F (row q s) i (row q t)) in Width.
      fold (height F (row q s) j (row q t)) in Height.
      as_one (fun yes => yes = true <-> t <> s /\ in_contact F corners (row q s) i j (row q t)).
      { unfold in_contact. rewrite <- Width, <- Height. start; lia. }
      intros [] t3 Time3 Contact; run; [call (add_once_ends n n R) as lists2 More |].
      1: { destruct (proj1 Contact eq_refl) as [Other ?]. unfold edge. parts.
           apply across_iff; auto using row_depth.
           split; [intros ?%row_injective; [lia | apply T | easy ..] | eauto]. }
      all: split; [lia |]; eapply gathering_same; [eassumption |]; intros u (_ & _ & Edge);
        rewrite in_snoc.
      + tauto.
      + assert (u <> s) by (intros ->; unfold by_rows in Edge; now rewrite across_no_loop in Edge).
        intros [| [[| ->] ?]]; auto. enough (false = true) by easy. tauto.
    - intros lists1 t Time Done. run. parts. rewrite (proj2 (proj2 Cells)) in Done.
      apply gathering_same with (1 := Done). intros u (_ & U & _) [| Contact]; [auto | right].
      split; [| easy].
      apply All; [easy |]. destruct Contact as [Touch _]. clear - Touch.
      unfold width, height, shared_length, reaches in *. lia.
  Qed.

  Notation moves_x s := (may_move (first_x F) (period_x F) (X D (row q s)) (W D (row q s))).
  Notation moves_y s := (may_move (first_y F) (period_y F) (Y D (row q s)) (W D (row q s))).

  (** The neighbors inside are listed, and those of the moves before ([i], [j]). *)
  Definition is_due s i j t := Kernels.adjacency corners (row q s) (row q t) = true \/ exists a b,
    (-1 <= a /\ -1 <= b <= 1) /\ (a < i \/ a = i /\ b < j) /\ (a <> 0 \/ b <> 0) /\ moves_x s a /\
    moves_y s b /\
    in_contact F corners (row q s) a b (row q t).
  Definition moving s i j '(walk, lists) := has_room q walk /\ gathering s (is_due s i j) lists.

  Lemma skip_moves s i j i' j' walk lists : moving s i j (walk, lists) ->
    (forall a b, -1 <= b <= 1 -> a < i' \/ a = i' /\ b < j' -> a <> 0 \/ b <> 0 -> moves_x s a ->
    moves_y s b ->
                 a < i \/ a = i /\ b < j) -> moving s i' j' (walk, lists).
  Proof.
    intros [Room Gathered] Skipped. split; [easy |]. apply gathering_same with (1 := Gathered).
    intros t _ [| (a & b & ? & ? & ? & ? & ? & ?)]; [now left | right]. exists a, b. parts.
    now apply Skipped.
  Qed.

  Lemma all_moves_made s t : edge n n R s t -> is_due s 2 (-1) t.
  Proof.
    intros (S & U & (_ & i & j & I & J & Contact)%across_iff); auto using row_depth.
    destruct (Framed _ (row_in q s S)) as (_ & OwnX & OwnY), (Framed _ (row_in q t U))
      as (_ & OtherX & OtherY).
    assert (0 <= width F (row q s) i (row q t) /\ 0 <= height F (row q s) j (row q t))
      as [Wide High] by (destruct Contact; lia).
    destruct (must_be_at_a_side _ _ _ _ _ _ i OwnX OtherX I Wide) as (a & A & SameX & MovesX).
    destruct (must_be_at_a_side _ _ _ _ _ _ j OwnY OtherY J High) as (b & B & SameY & MovesY).
    assert (a = 0 /\ b = 0 \/ (a <> 0 \/ b <> 0)) as [[-> ->] | Moved] by lia.
    - left. apply (unmoved F corners _ i j); auto using row_depth.
    - right. exists a, b. parts. unfold in_contact, width, height. now rewrite SameX, SameY.
  Qed.

  Definition row_work s i j := sum (fun b => 1 + 6 * walk_of s i b) (range (-1) j).
  Definition moves_work s i := sum (fun a => 1 + row_work s a 2) (range (-1) i).

  Lemma all_moves_work : sum_below (fun s => moves_work (row q s) 2) n <= 120000 * node_count q.
  Proof.
    with_tree T. unfold sum_below. rewrite <- (sum_map (fun s => moves_work s 2)), rows_are.
    assert (Each : forall a b, sum (fun s => 1 + 6 * walk_of s a b) q <= 13261 * node_count q).
    { intros a b. rewrite sum_add, sum_const, sum_scale. unfold walk_of.
      pose proof (all_visits T D (a * period_x F) (b * period_y F) all_above). lia. }
    unfold moves_work. rewrite sum_swap.
    etransitivity; [apply (sum_le _ (fun _ => 39784 * node_count q)) |].
    - intros a _. unfold row_work. rewrite sum_add, sum_const, sum_swap.
      pose proof (sum_le _ _ (range (-1) 2) (fun b _ => Each a b)) as Three.
      rewrite sum_const, len_range in Three; lia.
    - rewrite sum_const, len_range; lia.
  Qed.

  Lemma with_wrapped_neighbors_ends inside : graph_of n n (by_rows q (contact corners)) inside ->
    start_of inside n <= 10 * n ->
    0 <= room <= most_entries ->
    ends (periodic_neighbors.with_wrapped_neighbors (tree_of q T) (layout_with F q L) corners inside room)
    (121000 * node_count q + room)
         (one_try n n R room).
  Proof.
    intros Inside Few Room. with_tree T. pose proof (graph_stores Inside) as Lists.
    with_lists Lists.
    unfold periodic_neighbors.with_wrapped_neighbors. start. call (new_walk_ends T) as walk0 Walk0.
    call (empty_lists_ends n n R) as lists0 Empty.
    loop_with (fun s _ => - s - start_of inside s - sum_below (fun s => moves_work (row q s) 2) s)
              (fun s '(walk, lists) => has_room q walk /\ gathering s (fun _ => False) lists);
              [easy | |].
    2: { intros [walk lists] t Time [_ All]. pose proof all_moves_work. rewrite sum_below_0 in Time.
         run.
         call finished_lists_ends as g Whole. parts. }
    intros s [walk1 lists1] S [Walk1 Before]. pose proof (list_bounds Lists s S).
    rewrite sum_below_next by lia. run.
    (* The neighbors inside the domain. *)
    loop 1 (fun k => gathering s (fun t =>
      In t (segment (Graph_neighbor inside) (start_of inside s) k))).
    { now rewrite segment_nil. }
    { intros k lists K Some.
      destruct (proj1 (in_list Inside s _ S) (cell_in_segment _ _ _ k K)) as [Row Adjacent].
      run. call (add_once_ends n n R) as new More; [unfold edge; parts; apply across_has_inside;
        auto using row_depth |].
      split; [lia |]. apply gathering_same with (1 := More). intros t _.
      now rewrite segment_snoc, in_snoc by lia. }
    intros lists2 t2 Time2 Near. run.
    (* Those across periodic sides. *)
    loop_with (fun i _ => - moves_work (row q s) i) (fun i => moving s i (-1)).
    - split; [easy |]. apply gathering_same with (1 := Near).
      intros t (_ & U & _) [| (a & b & ? & ? & _)]; [now apply (in_list Inside s) | lia].
    - intros i [walk3 lists3] I Moved. unfold moves_work. rewrite range_snoc, sum_snoc by lia. run.
      assert (0 <= row_work (row q s) i 2) by (apply sum_nonneg; intros b _;
        pose proof (walk_nonneg (row q s) i b); lia).
      call (may_move_ends _ _ (x_lows_are _ _ L) (x_highs_are _ _ L)) as yes MovesX;
        [now apply Framed | |].
      2: { split; [lia |]. apply skip_moves with (1 := Moved). intros a b B Order _ Moves _.
           destruct (Z.eq_dec a i) as [-> |]; [now apply MovesX in Moves | lia]. }
      loop_with (fun j _ => - row_work (row q s) i j) (moving s i); [easy | |].
      + intros j [walk lists] J Moving. unfold row_work. rewrite range_snoc, sum_snoc by lia.
        pose proof (walk_nonneg (row q s) i j). as_one (fun yes => yes = true <-> i <> 0 \/ j <> 0);
          [start; lia |].
        intros moved t3 Time3 Away. as_one (fun yes => yes = true <-> moved = true /\ moves_y s j).
        { start; [| now split].
          call (may_move_ends _ _ (y_lows_are _ _ L) (y_highs_are _ _ L)) as ? Moves;
            [now apply Framed | split; [lia | clear - Moves; tauto]]. }
        intros [] t4 Time4 MovesY; run.
        * destruct Moving as [Walk Gathered].
          call add_across_ends as [walk4 lists4] [Walk4 More].
          split; [lia | split; [easy |]]. apply gathering_same with (1 := More).
          intros t _ [| (a & b & ? & ? & ?)]; [now left; left |].
          assert (a = i /\ b = j \/ a < i \/ a = i /\ b < j) as [[-> ->] |] by lia;
            [tauto | left; right; eauto 6].
        * split; [lia |]. apply skip_moves with (1 := Moving). intros a b B Order Some _ Moves.
          assert (a = i /\ b = j \/ a < i \/ a = i /\ b < j) as [[-> ->] |] by lia; [| easy].
          enough (false = true) by easy. apply MovesY. split; [now apply Away | easy].
      + intros [walk lists] t3 Time3 Moving. run. change (row_work _ i (-1)) with 0 in Time3.
        split; [lia |]. apply skip_moves with (1 := Moving). clear. intros a b ? ? _ _ _. lia.
    - intros [walk lists] t3 Time3 [Walk All]. change (moves_work _ (-1)) with 0 in Time3. run.
      call (end_list_ends n n R) as new Next; [apply all_moves_made | parts].
  Qed.
End Wrapping.

Lemma periodic_graph_ends {q} (T : flat_tree q) corners wrap_x wrap_y F :
  frame_of q wrap_x wrap_y = F ->
  let R := by_rows q (across F corners) in
  ends (periodic_neighbors.periodic_graph (tree_of q T) corners wrap_x wrap_y) (247000 * node_count q +
  entries (len q) (len q) R)
       (whole_up_to (len q) (len q) R most_entries).
Proof.
  intros Frame R. with_tree T. pose proof (entries_range (len q) (len q) R) as [? _]; [lia .. |].
  assert (Framed : forall s, In s q -> lies_in F s) by (intros; subst F; now apply all_lie_in;
    [apply T |]).
  assert (Depth : 0 <= deep F <= 60) by (subst F; apply depth_range, T).
  unfold periodic_neighbors.periodic_graph. apply ends_by_wp, wp_bind.
  eapply wp_call; [apply (neighbor_graph_ends T) |].
  intros inside t Time [Inside Few]. with_lists (graph_stores Inside). do 2 one_step.
  as_one (fun yes => yes = wrap_x || wrap_y); [now start |]. intros wraps t1 Time1 Wraps. run.
  - call (layout_of_ends T _ _ _ Frame) as on [L ->]. call with_wrapped_neighbors_ends as first Try.
    call (another_try_ends _ Try) as again Again.
    + call (room_needed_ends (proj1 Try)) as needed Needed.
      call with_wrapped_neighbors_ends as second [Whole _].
      split; [fold R in Needed; lia |]. apply (whole_anyhow _ Whole). lia.
    + split; [lia |]. apply (whole_anyhow _ (proj1 Try)). lia.
  - assert (Graph : graph_of (len q) (len q) R inside).
    { apply (graph_same Inside). intros v w V U. symmetry. destruct wrap_x, wrap_y; try easy.
      apply across_no_seams; try (apply Framed; now apply row_in); now subst F. }
    unfold whole_up_to. rewrite <- (graph_entries Graph). parts. easy.
Qed.
