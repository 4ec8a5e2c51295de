(** [neighbor_pairs] lists each two neighbors once: from the smaller, or among equals from the
    later. *)

From Quadcolor Require Export FewPairs.
From Quadcolor Require neighbors.

Definition has_pairs found (l : list (Z * Z)) :=
  ready (Pairs_first found) (len l) (len l) /\ segment (Pairs_first found) 0 (len l) = map fst l /\
  ready (Pairs_second found) (len l) (len l) /\ segment (Pairs_second found) 0 (len l) = map snd l.

Section Pairs.
  Variables (q : list Square) (T : flat_tree q) (corners : bool).
  Notation level s := (lv (row q s)).

  Definition finds s t := adjacent_rows q corners s t /\ (level t < level s \/ level t = level s /\
    t < s).

  Lemma found_once l : NoDup l -> (forall s t, In (s, t) l <-> finds s t) ->
    lists_once (adjacent_rows q corners) l.
  Proof.
    intros N Has. destruct (contact_is_adjacency corners) as [Sym Irr].
    split; [easy | split]; intros s t; rewrite !Has; unfold finds, adjacent_rows; [| lia].
    pose proof (Sym (row q s) (row q t)). pose proof (Sym (row q t) (row q s)).
    destruct (Z.eq_dec s t) as [-> |]; [specialize (Irr (row q t)) |]; lia.
  Qed.

  Lemma few_found l : NoDup l -> (forall s t, In (s, t) l -> finds s t) -> len l <= 5 * len q.
  Proof.
    intros N Has. apply (few_one_way T corners l N). intros s t [? ?]%Has. split; [easy |].
    intros [_ ?]%Has. lia.
  Qed.

  (** The pairs so far: all those of the squares before [s], and those of [s] among [seen]. *)
  Definition collected s seen '(first, second, count) := exists l,
    count = len l /\
    ready first (5 * len q) count /\ segment first 0 count = map fst l /\
    ready second (5 * len q) count /\ segment second 0 count = map snd l /\
    NoDup l /\ forall a b, In (a, b) l <-> finds a b /\ (a < s \/ a = s /\ In b seen).

  Lemma collect s seen t first second count : collected s seen (first, second, count) ->
    finds s t -> ~ In t seen -> 0 <= count < 5 * len q /\
    collected s (seen ++ [t]) (update first count s, update second count t, count + 1).
  Proof.
    intros (l & -> & Rf & Ef & Rs & Es & N & Has) Finds New. pose proof (len_nonneg l).
    assert (Distinct : NoDup (l ++ [(s, t)])).
    { apply NoDup_app; [easy | now repeat constructor |]. intros ? I [<- | []].
      apply Has in I as [_ [| []]]; [lia | easy]. }
    assert (Members : forall a b, In (a, b) (l ++ [(s, t)]) <->
                                  finds a b /\ (a < s \/ a = s /\ In b (seen ++ [t]))).
    { intros a b. rewrite !in_snoc, Has, pair_equal_spec. clear - Finds. intuition (subst; auto). }
    pose proof (few_found _ Distinct (fun a b I => proj1 (proj1 (Members a b) I))) as Room.
    rewrite len_snoc in Room. split; [lia |]. exists (l ++ [(s, t)]).
    rewrite !map_app, len_snoc, !segment_push, Ef, Es by lia. now parts.
  Qed.

  Lemma pass_over s seen t state : collected s seen state -> ~ finds s t ->
    collected s (seen ++ [t]) state.
  Proof.
    destruct state as [[first second] count]. intros (l & ? & ? & ? & ? & ? & ? & Has) Skipped.
    exists l. parts. intros a b. rewrite in_snoc, Has. clear - Skipped. intuition (subst; tauto).
  Qed.

  Lemma neighbor_pairs_ends :
    ends (neighbors.neighbor_pairs (tree_of q T) corners) (36 * node_count q)
    (fun found => exists l, has_pairs found l /\ lists_once (adjacent_rows q corners) l).
  Proof.
    with_tree T. unfold neighbors.neighbor_pairs. start. make first0. make second0.
    call (surroundings_ends T) as around Table. loop 9 (fun s => collected s []).
    - exists []. rewrite !segment_nil. cbn [len length Z.of_nat]. parts; try easy; [constructor |].
      unfold finds, adjacent_rows. cbn. lia.
    - intros s [[first1 second1] count1] S Before. run.
      call (no_smaller_ends T) as found (Eight & Range & Once).
      assert (Found : forall b, finds s b -> In b found).
      { intros b ((_ & B & ?) & ?). rewrite how_many_In, Once by easy. lia. }
      apply (wp_each (collected s) 1); [easy | |].
      + intros seen t rest [[first second] count] -> Collected.
        specialize (Range t (in_elt _ _ _)). specialize (Once t).
        rewrite how_many_app, how_many_cons, Z.eqb_refl in Once.
        pose proof (how_many_bounds (Z.eqb t) seen). pose proof (how_many_bounds (Z.eqb t) rest).
        as_one (fun keep => keep = true <-> finds s t).
        { assert (t <> -1 -> t <> s) by (intros ? ->;
            pose proof (proj2 (contact_is_adjacency corners) (row q s)); lia).
          unfold finds, adjacent_rows. start; lia. }
        intros [] t1 Time1 Keep; [| run; parts; apply pass_over; [easy | now rewrite <- Keep]].
        pose proof (proj1 Keep eq_refl) as Finds. pose proof Finds as ((_ & ? & _) & _).
        destruct (collect _ _ t _ _ _ Collected Finds) as [? ?]; [rewrite how_many_In; lia |].
        destruct Collected as (l & _ & ? & _ & ? & _). run. parts.
      + intros [[first second] count] t1 Time1 (l & ? & ? & ? & ? & ? & ? & Has). run.
        split; [lia |]. exists l. parts. intros a b. rewrite Has. cbn [In].
        split; intros [F ?]; (split; [easy |]); [lia |]. destruct (Z.eq_dec a s) as [-> |];
          [auto | lia].
    - intros [[first second] count] t1 Time1 (l & -> & Rf & Ef & Rs & Es & N & Has).
      assert (len l <= 5 * len q) by (apply few_found; [easy | now intros a b []%Has]).
      pose proof (len_nonneg l). run. intros a ? Ea. run. intros b ? Eb. run.
      split; [lia |]. exists l. split; [unfold has_pairs; cbn; parts; congruence |].
      apply found_once; [easy |]. intros s u. rewrite Has. unfold finds, adjacent_rows. intuition.
  Qed.
End Pairs.
