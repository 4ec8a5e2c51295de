(** From the corners of each square to the nodes that it writes to. Every corner that is needed is
    on the stack, or its node has been listed or followed. No node is followed twice for one
    square, and only those in its reach are followed at all. *)

From Quadcolor Require Export NodeNames UniqueLists Reach.
From Quadcolor Require Import hanging_nodes.
Set Default Proof Using "All".

(** The numbers below [m] that are [used] stand for different points, among them all that are
    written. *)
Definition names_nodes F given m (used : Z -> bool) (point : Z -> Z * Z) :=
  (forall v w, 0 <= v < m -> 0 <= w < m -> used v = true -> used w = true -> point v = point w ->
  v = w) /\
  forall s r, In s given -> In r (writes_to given (domain_of F) s) -> exists v, 0 <= v < m /\
  used v = true /\ point v = r.

Definition is_written F given q (used : Z -> bool) (point : Z -> Z * Z) s v :=
  used v && existsb (pair_eqb (point v)) (writes_to given (domain_of F) (row q s)).

Section Follow.
  Context {q} (T : flat_tree q) (F : frame) (given : list Square) (node_ one other : sequence).
  Hypothesis (Same : Permutation q given) (Framed : forall s, In s given -> lies_in F s).
  Hypothesis Table : table (q := q) F (fun _ _ => True) (make_Corners node_ one other).
  Notation n := (len q).
  Notation P := (point_of F q).
  Notation name := (cell node_).
  Notation by_table lemma := (lemma q T F given node_ one other Same Framed Table).
  Notation is_end := (is_end one other).

  Definition is_name v := name v =? v.
  Definition node_named v := node F (P v).
  Notation R := (is_written F given q is_name node_named).

  Lemma one_name v w : 0 <= v < 4 * n -> 0 <= w < 4 * n -> name v = v -> name w = w ->
    node_named v = node_named w -> v = w.
  Proof.
    intros V U Own Other Alike%node_same; try now apply (by_table (@point_placed)).
    apply (by_table (@names_agree)) in Alike; easy || lia.
  Qed.

  Lemma nodes_are_named : names_nodes F given (4 * n) is_name node_named.
  Proof.
    unfold is_name. split; [intros v w V U ? ?; apply one_name; lia |].
    intros s r Member (i & j & Leads)%writes_iff; try easy. rewrite <- Same in Member.
    apply in_rows in Member as (t & U & <-).
    destruct (by_table (@leads_to_a_corner) _ _ Leads (number t i j)) as (v & V & Name & ->);
      [unfold number; lia | now rewrite point_of_number | exists v; now parts].
  Qed.

  Lemma written_iff s v : 0 <= s < n -> R s v = true <-> name v = v /\
    writes F given (row q s) (node_named v).
  Proof.
    intros S. unfold is_written, is_name.
    rewrite andb_true_iff, Z.eqb_eq, (existsb_In _ pair_eqb_eq), writes_iff; try easy.
    now apply (by_table (@row_given)).
  Qed.

  Section OneSquare.
    Variable s : Z.
    Hypothesis Row : 0 <= s < n.

    Notation by_reach lemma := (lemma F given (row q s) Framed (by_table (@row_given) s Row)).

    Definition can_be_reached v :=
      is_name v && existsb (pair_eqb (node_named v)) (in_reach F (row q s)).
    Definition unfollowed by_ :=
      how_many (fun v => can_be_reached v && negb (cell by_ v =? s)) (range 0 (4 * n)).

    Lemma few_unfollowed by_ : 0 <= unfollowed by_ <= Z.min (4 * n) 13725.
    Proof.
      pose proof (len_nonneg q). enough (unfollowed by_ <= 13725) by
        (pose proof (how_many_below (fun v => can_be_reached v && negb (cell by_ v =? s)) (4 * n));
         unfold unfollowed in *; lia).
      rewrite <- (by_reach few_in_reach). unfold unfollowed, how_many. rewrite <- (len_map node_named).
      apply len_incl; [apply NoDup_map_on; [apply NoDup_filter, NoDup_range |] |].
      - intros v w [?%in_range A]%filter_In [?%in_range B]%filter_In.
        unfold can_be_reached, is_name in A, B. apply one_name; lia.
      - intros r (v & <- & [_ Reached]%filter_In)%in_map_iff. apply (existsb_In _ pair_eqb_eq).
        unfold can_be_reached in Reached. lia.
    Qed.

    Definition is_needed by_ c := 4 * s <= c < 4 * s + 4 \/
      exists v, 0 <= v < 4 * n /\ cell one v <> -1 /\ cell by_ v = s /\ is_end v c.
    Definition is_finished by_ found v := cell one v = -1 /\ In v found \/ cell one v <> -1 /\
      cell by_ v = s.
    Definition is_sound c := 0 <= c < 4 * n /\ is_near F given (row q s) (P c) /\
      forall r, leads F given (P c) r -> writes F given (row q s) r.

    Definition exploring by_ found l := len l + unfollowed by_ <= 4 * n + 4 /\
      (forall v, cell by_ v <= s) /\
      (forall c, In c l -> is_needed by_ c) /\
      forall c, is_needed by_ c -> is_sound c /\ (In c l \/ is_finished by_ found (name c)).

    Lemma explore_first by_ : (forall v, cell by_ v < s) ->
      exploring by_ [] (range (4 * s) (4 * s + 4)).
    Proof.
      intros Fresh. unfold exploring. rewrite len_range by lia. setoid_rewrite in_range.
      pose proof (few_unfollowed by_).
      parts; [| now left |].
      { intros v. specialize (Fresh v). lia. }
      intros c [Own | (v & _ & _ & ? & _)]; [| specialize (Fresh v); lia].
      split; [split; [lia |] | now left].
      destruct (is_a_number n c) as (t & i & j & _ & ->); [lia |]. rewrite point_of_number.
      replace t with s by (unfold number in Own; lia).
      split; [apply (by_reach own_is_near) | unfold writes; eauto].
    Qed.

    Lemma explore_done by_ found found' l c : exploring by_ found (l ++ [c]) -> incl found found' ->
      is_finished by_ found' (name c) -> exploring by_ found' l.
    Proof.
      unfold exploring. rewrite len_snoc. setoid_rewrite in_snoc.
      intros (Room & Marks & Waiting & Needed) More Finished.
      parts; [auto |]. intros d [Sound [[| ->] | [[] |]]]%Needed; unfold is_finished; auto 6.
    Qed.

    Lemma explore_side by_ found l c : exploring by_ found (l ++ [c]) -> let v := name c in
      cell one v <> -1 -> cell by_ v <> s ->
      unfollowed (update by_ v s) + 1 <= unfollowed by_ /\
      exploring (update by_ v s) found ((l ++ [cell one v]) ++ [cell other v]).
    Proof.
      unfold exploring. rewrite !len_snoc. setoid_rewrite in_snoc. setoid_rewrite in_snoc.
      intros (Room & Marks & Waiting & Needed). destruct (Needed c) as [(C & Near & Sound) _]; [auto |].
      destruct (by_table (@name_is_same) c C) as [V Alike].
      pose proof (by_table (@point_placed)) as Placed.
      apply (by_reach near_same _ (P (name c))) in Near; auto.
      assert (Reached : can_be_reached (name c) = true).
      { unfold can_be_reached, is_name. rewrite (by_table (@name_of_name)), Z.eqb_refl by easy.
        apply (existsb_In _ pair_eqb_eq), (by_reach near_is_in_reach); auto. }
      pose proof (fun r => by_table (@leads_by_name) c r C) as Leads.
      set (v := name c) in *. cbv zeta. intros Hangs New.
      assert (unfollowed (update by_ v s) + 1 <= unfollowed by_).
      { apply (how_many_less _ _ _ v); [now apply in_range | intros; cells; lia ..]. }
      assert (Grows : forall d, is_needed (update by_ v s) d <-> is_needed by_ d \/ is_end v d).
      { intros d. unfold is_needed. split.
        - intros [| (u & ? & ? & ? & ?)]; [auto |]. cells; [subst u |]; eauto 8.
        - intros [[| (u & ? & ? & ? & ?)] | End]; [auto | right; exists u | right; exists v];
            now cells. }
      parts; [intros u; cells; [lia | auto] | intros d [[| ->] | ->]; apply Grows;
        unfold NodeNames.is_end; auto |].
      intros d [[SoundD Where]%Needed | End]%Grows.
      - split; [easy |]. unfold is_finished in *.
        destruct Where as [[| ->] | [| []]]; auto; right; right; fold v; now cells.
      - destruct (by_table (@ends_lead_on) v d V Hangs End).
        split; [split; [easy | split; [| auto]] | destruct End; auto].
        destruct (by_table (@goes_on) v V Hangs) as (t & upright & far & U & On & Ends).
        apply Ends in End as [last ->]. rewrite point_of_end.
        apply (by_reach end_is_near (P v)); auto. now apply (by_table (@row_given)).
    Qed.

    Lemma explored by_ found v : exploring by_ found [] -> edge n (4 * n) R s v -> In v found.
    Proof.
      intros (_ & _ & _ & Needed) (_ & V & (Name & i & j & Leads)%written_iff); [| easy].
      destruct (by_table (@closed_is_complete) (is_needed by_))
        with (2 := Leads) (c := number s i j)
        as (d & [[D _] [[] | Finished]]%Needed & Stops & Node); [| left; unfold number;
        lia | now rewrite point_of_number |].
      - intros c [[C _] [[] | Finished]]%Needed. split; [easy |]. intros Hangs e End. right.
        exists (name c).
        destruct (by_table (@name_is_same) c C), Finished as [[] | []]; easy.
      - destruct (by_table (@name_is_same) d D), Finished as [[_ Found] | []]; [| easy].
        rewrite (one_name v (name d)); try easy. now apply (by_table (@name_of_name)).
    Qed.

    Definition following room '(stack, by_, lists, height) := exists l found, height = len l /\
      contains stack (4 * n + 4) l /\ ready by_ (4 * n) (4 * n) /\ exploring by_ found l /\
      gathering n (4 * n) R room s (fun v => In v found) lists.

    Lemma follow_ends room stack0 by0 lists0 : ready stack0 (4 * n + 4) 0 ->
      ready by0 (4 * n) (4 * n) ->
      (forall v, cell by0 v < s) -> gathering n (4 * n) R room s (fun _ => False) lists0 ->
      ends (follow (make_Corners node_ one other) s stack0 by0 lists0) 27458
      (fun '(stack, by_, lists) =>
        ready stack (4 * n + 4) 0 /\ ready by_ (4 * n) (4 * n) /\ (forall v, cell by_ v < s + 1) /\
        gathering n (4 * n) R room s (edge n (4 * n) R s) lists).
    Proof.
      intros Stack0 By0 Fresh Empty. pose proof (few_rows q (tree_limits T)).
      pose proof Table as (Names & Ones & Others & _).
      pose proof few_unfollowed as Left.
      unfold follow. start. loop 1 (fun k stack => ready stack (4 * n + 4) k /\
        segment stack 0 k = range (4 * s) (4 * s + k)).
      { rewrite range_nil by lia. now parts. }
      { intros k stack K [Stack Cells]. run. parts.
        now rewrite segment_push, Z.add_assoc, range_snoc, Cells by lia. }
      intros stack1 t1 Time1 [Stack1 Cells]. run. pose proof (Left by0).
      apply (wp_while (following room) (fun '(_, by_, _, height) => 2 * unfollowed by_ + height));
        [lia | |].
      { exists (range (4 * s) (4 * s + 4)), []. unfold contains.
        rewrite len_range, Z.add_simpl_l by lia. parts. now apply explore_first. }
      intros [[[stack by_] lists] height] _ (l & found & -> & Stack & By & Exploring & Gathered).
      pose proof Exploring as (Room & Marks & Waiting & Needed). pose proof (Left by_).
      do 2 one_step.
      - destruct (has_top l) as (rest & c & ->); [lia |].
        apply contains_pop in Stack as (Stack & Readable & Top).
        destruct (Needed c) as [(C & _ & Sound) _]; [apply Waiting, in_elt |].
        destruct (by_table (@name_is_same) c C) as [V _].
        pose proof (len_nonneg rest). pose proof (proj1 Stack). rewrite len_snoc in *.
        rewrite Z.add_simpl_r.
        do 6 one_step. rewrite Top. pose proof (explore_side _ _ _ _ Exploring) as Side.
        cbv zeta in Side.
        pose proof (Left (update by_ (name c) s)).
        pose proof (fun Hangs => proj1 (by_table (@ends_lead_on) _ _ V Hangs (or_introl eq_refl))).
        pose proof (fun Hangs => proj1 (by_table (@ends_lead_on) _ _ V Hangs (or_intror eq_refl))).
        run.
        + (* It does not hang, so it is written. *)
          call (add_once_ends n (4 * n) R) as new More.
          { unfold edge. parts. apply written_iff; [easy |].
            split; [now apply (by_table (@name_of_name)) |].
            now apply Sound, (by_table (@leads_by_name)), stays, (by_table (@stops_here)). }
          split; [lia |]. exists rest, (name c :: found). parts.
          * apply explore_done with (1 := Exploring); [| left]; auto with datatypes.
          * apply gathering_same with (1 := More). intros v _ [<- |]; auto.
        + (* It has been followed before. *)
          split; [lia |]. exists rest, found. parts.
          apply explore_done with (1 := Exploring); [easy | now right].
        + (* Its two ends take its place. *)
          destruct Side as [Fewer Next]; try easy. split; [lia |]. eexists (_ ++ [_]), found.
          parts; [| | exact Next].
          * rewrite !len_snoc. lia.
          * rewrite <- (len_snoc rest (cell one (name c))).
            apply contains_push; [apply contains_push; [easy |] | rewrite len_snoc]; lia.
      - intros t Time. run.
        destruct l as [| c l]; [| rewrite len_cons in *; pose proof (len_nonneg l); lia].
        change (len []) with 0 in *. parts; [apply Stack | intros v; specialize (Marks v); lia |].
        apply gathering_same with (1 := Gathered). intros v Edge _. now apply (explored by_).
    Qed.
  End OneSquare.

  Lemma resolve_ends room : 0 <= room <= most_entries ->
    ends (resolve (make_Corners node_ one other) room) (6 + 27480 * n + room)
    (one_try n (4 * n) R room).
  Proof.
    intros Room. pose proof (few_rows q (tree_limits T)). pose proof Table as (Names & _).
    unfold resolve. start.
    make stack0. make by0 filled_with Nobody. replace (4 * n / 4) with n by div_lia.
    call (empty_lists_ends n (4 * n) R) as lists0 Empty. replace (4 * n / 4) with n by div_lia.
    loop 27459 (fun s '(stack, by_, lists) => ready stack (4 * n + 4) 0 /\
      ready by_ (4 * n) (4 * n) /\
                        (forall v, cell by_ v < s) /\ gathering n (4 * n) R room s (fun _ =>
                        False) lists).
    - parts. intros v. now rewrite Nobody.
    - intros s [[stack by_] lists] S (Stack & By & Fresh & Before). run.
      call follow_ends as [[stack1 by1] lists1] (? & ? & ? & All).
      call (end_list_ends n (4 * n) R) as new Next; [easy | parts].
    - intros [[stack by_] lists] t Time (_ & _ & _ & All). run. call finished_lists_ends as g Whole.
      parts.
  Qed.
End Follow.

Lemma written_nodes_ends {q} (T : flat_tree q) given wrap_x wrap_y F touching limit most_ :
  let n := len q in
  Permutation q given -> frame_of q wrap_x wrap_y = F -> (forall s, In s given -> lies_in F s) ->
  graph_of n n (by_rows q (across F true)) touching -> 0 <= limit <= most_entries ->
  (forall used point, names_nodes F given (4 * n) used point ->
     entries n (4 * n) (is_written F given q used point) <= most_) ->
  ends (written_nodes (tree_of q T) wrap_x wrap_y touching limit)
       (12 + 55000 * n + 5 * entries n n (by_rows q (across F true)) + most_)
  (fun g => exists used point,
    names_nodes F given (4 * n) used point /\
    whole_up_to n (4 * n) (is_written F given q used point) limit g).
Proof.
  cbv zeta. intros Same Frame Framed Graph Limit Few. pose proof (few_rows q (tree_limits T)).
  rewrite <- (graph_entries Graph).
  unfold written_nodes. start. call (corners_of_ends T F) as [node_ one other] Table.
  { intros s. rewrite Same. apply Framed. }
  pose proof (nodes_are_named T F given _ _ _ Same Framed Table) as Named.
  specialize (Few _ _ Named).
  pose proof (entries_range (len q) (4 * len q) (is_written F given q (is_name node_)
    (node_named (q := q) F))).
  call (resolve_ends T F given) as first Try. call (another_try_ends _ Try) as again Again.
  - call (room_needed_ends (proj1 Try)) as needed Needed.
    call (resolve_ends T F given) as second [Whole _].
    split; [lia |]. do 2 eexists. split; [exact Named | apply (whole_anyhow _ Whole); lia].
  - split; [lia |]. do 2 eexists. split; [exact Named | apply (whole_anyhow _ (proj1 Try)); lia].
Qed.
