(** [neighbor_pairs] lists each two neighbors once: from the smaller, or among equals from the
    later. *)

From Quadcolor Require Export NoSmaller.
From Quadcolor Require neighbors.

Definition has_pairs found (l : list (Z * Z)) :=
  ready (Pairs_first found) (len l) (len l) /\ segment (Pairs_first found) 0 (len l) = map fst l /\
  ready (Pairs_second found) (len l) (len l) /\ segment (Pairs_second found) 0 (len l) = map snd l.

Definition adjacent_rows q corners s t :=
  0 <= s < len q /\ 0 <= t < len q /\ contact corners (row q s) (row q t) = true.

(** The list has each two related numbers once, in one order or the other. *)
Definition lists_once (R : Z -> Z -> Prop) (l : list (Z * Z)) := NoDup l /\
  (forall s t, R s t <-> In (s, t) l \/ In (t, s) l) /\ (forall s t, In (s, t) l -> ~ In (t, s) l).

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

  (** The pairs so far: all those of the squares before [s], and those of [s] among [seen]. *)
  Definition collected s seen '(first, second, count) := exists l,
    count = len l /\ count <= 8 * s + len seen /\
    ready first (8 * len q) count /\ segment first 0 count = map fst l /\
    ready second (8 * len q) count /\ segment second 0 count = map snd l /\
    NoDup l /\ forall a b, In (a, b) l <-> finds a b /\ (a < s \/ a = s /\ In b seen).

  Lemma neighbor_pairs_ends :
    ends (neighbors.neighbor_pairs (tree_of q T) corners) (41 * node_count q)
    (fun found => exists l, has_pairs found l /\ lists_once (adjacent_rows q corners) l).
  Proof.
    with_tree T. unfold neighbors.neighbor_pairs. start. call (surroundings_ends T) as around Table.
    intros first0 F0. run. intros second0 S0. run. loop 9 (fun s => collected s []).
    - exists []. rewrite !segment_nil. cbn [len length Z.of_nat]. parts; try easy; [constructor |].
      unfold finds, adjacent_rows. cbn. lia.
    - intros s [[first1 second1] count1] S Before. run.
      call (no_smaller_ends T) as found (Eight & Range & Once).
      assert (Found : forall b, finds s b -> In b found).
      { intros b ((_ & B & ?) & ?). rewrite how_many_In, Once by easy. lia. }
      apply (wp_each (collected s) 1); [easy | |].
      + intros seen t rest [[first second] count] -> (l & -> & Room & Rf & Ef & Rs & Es & N & Has).
        specialize (Range t (in_elt _ _ _)). specialize (Once t).
        rewrite len_app, len_cons in Eight.
        rewrite how_many_app, how_many_cons, Z.eqb_refl in Once. pose proof (len_nonneg rest).
        pose proof (len_nonneg l).
        pose proof (how_many_bounds (Z.eqb t) seen). pose proof (how_many_bounds (Z.eqb t) rest).
        apply wp_bind, (wp_call _ 0 (fun keep => keep = true <-> finds s t)).
        { assert (t <> -1 -> t <> s) by (intros ? ->;
            pose proof (proj2 (contact_is_adjacency corners) (row q s)); lia).
          unfold finds, adjacent_rows. start; lia. }
        intros [] t1 Time1 Keep; run; (split; [lia |]); [exists (l ++ [(s, t)]) | exists l];
          rewrite ?map_app, !len_app, !len_cons, !(@len_nil Z), ?len_nil, ?segment_push, ?Ef, ?Es
            by lia; parts; try easy.
        * apply NoDup_app; [easy | now repeat constructor |]. intros ? I [<- | []].
          apply Has in I as [((_ & ? & _) & _) [| [_ ?%how_many_In]]]; lia.
        * intros a b. rewrite !in_app_iff, Has. cbn [In]. rewrite pair_equal_spec. clear - Keep.
          intuition (subst; auto).
        * intros a b. rewrite in_app_iff, Has. cbn [In].
          assert (Skipped : ~ finds s t) by now rewrite <- Keep. clear - Skipped.
          intuition (subst; tauto).
      + intros [[first second] count] t1 Time1 (l & ? & ? & ? & ? & ? & ? & ? & Has). run.
        split; [lia |].
        exists l. rewrite len_nil. parts. intros a b. rewrite Has. cbn [In].
        split; intros [F ?]; (split; [easy |]); [lia |]. destruct (Z.eq_dec a s) as [-> |];
          [auto | lia].
    - intros [[first second] count] t1 Time1 (l & -> & Room & Rf & Ef & Rs & Es & N & Has).
      rewrite len_nil in Room. pose proof (len_nonneg l). run. intros a ? Ea. run. intros b ? Eb.
      run.
      split; [lia |]. exists l. split; [unfold has_pairs; cbn; parts; congruence |].
      apply found_once; [easy |]. intros s u. rewrite Has. unfold finds, adjacent_rows. intuition.
  Qed.
End Pairs.
