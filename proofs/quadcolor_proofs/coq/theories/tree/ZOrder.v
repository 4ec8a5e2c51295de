(** A list is a subset in Z-order exactly when the path of each square parts from that of the
    square before it, toward a later quadrant.
    That relation is transitive, so neighbors in the list suffice. *)

From Quadcolor Require Export Rows orders.
From Quadcolor Require Import Sorting.

(** The level of the smallest square that holds both. *)
Definition shares a b l := 0 <= l <= Z.min (lv a) (lv b) /\
  forall m, 0 <= m <= Z.min (lv a) (lv b) -> up a m = up b m <-> m <= l.

Fixpoint common_from (l : nat) a b :=
  match l with
  | S above =>
    if Square_eqb (up a (Z.of_nat l)) (up b (Z.of_nat l)) then Z.of_nat l else common_from above a b
  | O => 0
  end.
Definition common a b := common_from (Z.to_nat (Z.min (lv a) (lv b))) a b.

Lemma common_shares a b : valid a -> valid b -> shares a b (common a b).
Proof.
  intros A B. unfold shares, common. pose proof (proj1 A). pose proof (proj1 B).
  enough (Search : forall l, Z.of_nat l <= Z.min (lv a) (lv b) ->
    0 <= common_from l a b <= Z.of_nat l /\
            forall m, 0 <= m <= Z.of_nat l -> up a m = up b m <-> m <= common_from l a b).
  { specialize (Search (Z.to_nat (Z.min (lv a) (lv b)))). rewrite Z2Nat.id in Search by lia.
    apply Search.
    lia. }
  induction l as [| l IH]; intros L; cbn [common_from].
  - split; [lia |]. intros m M. replace m with 0 by lia. now rewrite !up_root.
  - destruct (Square_eqb_spec (up a (Z.of_nat (S l))) (up b (Z.of_nat (S l)))) as [E | N].
    + split; [lia |]. intros m M. split; [lia |]. intros _. apply (same_above a b (Z.of_nat (S l)));
        easy || lia.
    + destruct IH as [R IH]; [lia |]. split; [lia |]. intros m M.
      destruct (Z.eq_dec m (Z.of_nat (S l))) as [-> |]; [split; [easy | lia] | apply IH; lia].
Qed.

Definition parts_at l a b := 1 <= l <= Z.min (lv a) (lv b) /\
  up a (l - 1) = up b (l - 1) /\ quadrant (up a l) < quadrant (up b l).
Definition follows a b := parts_at (common a b + 1) a b.

Lemma parted l a b m : parts_at l a b -> l <= m <= Z.min (lv a) (lv b) -> up a m <> up b m.
Proof. intros (L & _ & Q) M E. rewrite (same_above a b m l) in Q; easy || lia. Qed.

Lemma parts_at_trans l m a b c : parts_at l a b -> parts_at m b c -> parts_at (Z.min l m) a c.
Proof.
  intros (L & E & Q) (M & F & R). split; [lia |]. destruct (Z.lt_total l m) as [Lt | [<- | Gt]].
  - rewrite Z.min_l, <- !(same_above b c (m - 1)); easy || lia.
  - rewrite Z.min_id. split; [congruence | lia].
  - rewrite Z.min_r, !(same_above a b (l - 1)); easy || lia.
Qed.

Lemma parts_no_overlap l a b : parts_at l a b -> overlap a b <> true.
Proof.
  intros P O. apply (parted l a b (Z.min (lv a) (lv b)) P); [destruct P; lia |].
  destruct (Z.le_ge_cases (lv b) (lv a)); [rewrite Z.min_r by easy | rewrite Z.min_l by easy;
    apply overlap_sym in O];
    apply inside_overlap in O as [_ ->]; now rewrite ?up_self.
Qed.

Lemma apart_squares_part a b : valid a -> valid b ->
  overlap a b = true \/ follows a b \/ parts_at (common a b + 1) b a.
Proof.
  intros A B. destruct (common_shares a b A B) as [R S]. unfold follows. set (l := common a b) in *.
  assert (E : up a l = up b l) by (apply S; lia).
  destruct (Z.eq_dec l (lv a)) as [La | Na]; [| destruct (Z.eq_dec l (lv b)) as [Lb | Nb]].
  - left. apply overlap_sym, inside_overlap; [lia |]. split; [lia |].
    now rewrite <- La, <- E, La, up_self.
  - left. apply inside_overlap; [lia |]. split; [lia |]. now rewrite <- Lb, E, Lb, up_self.
  - right. unfold parts_at. rewrite Z.add_simpl_r.
    destruct (Z.lt_total (quadrant (up a (l + 1))) (quadrant (up b (l + 1)))) as [| [Q |]];
      [left | exfalso | right]; try (split; [lia | easy]).
    enough (up a (l + 1) = up b (l + 1)) as ?%S by lia.
    now rewrite <- (kid_parent (up a _)), <- (kid_parent (up b _)), !parent_up, Z.add_simpl_r, E, Q
      by lia.
Qed.

Lemma path_is s : 0 <= lv s -> path s = map (fun l => quadrant (up s l)) (range 1 (lv s + 1)).
Proof.
  intros L. unfold path. rewrite ancestors_are.
  enough (H : forall n, 0 <= n -> rev ([s] ++ map (fun k => up s (lv s - k)) (range 1 (n + 1))) =
                                map (up s) (range (lv s - n) (lv s + 1))).
  { rewrite H, Z.sub_diag, range_cons by lia. cbn [map filter up lv Z.gtb Z.compare Z.add].
    assert (P : forall l, In l (range 1 (lv s + 1)) -> 0 < l) by (intros l ?%in_range; lia).
    induction (range 1 _) as [| l rest IH]; [easy |]. cbn [map filter]. change (lv (up s l)) with l.
    destruct (Z.gtb_spec l 0); [| specialize (P l (or_introl eq_refl)); lia].
    cbn [map]. now rewrite IH by auto with datatypes. }
  refine (upward 0 _ _ _).
  - rewrite Z.sub_0_r, (range_cons (lv s)), !range_nil by lia. cbn. now rewrite up_self.
  - intros n N IH. rewrite range_snoc, map_app, app_assoc by lia. cbn [map]. rewrite rev_unit, IH.
    rewrite (range_cons (lv s - (n + 1))) by lia. cbn [map]. do 3 f_equal. lia.
Qed.

Lemma parts_path l a b : parts_at l a b -> key_leb (path b) (path a) = false.
Proof.
  intros (L & E & Q). rewrite !path_is by lia.
  rewrite (range_app 1 l (lv a + 1)), (range_app 1 l (lv b + 1)), !(range_cons l), !map_app by lia.
  rewrite (map_ext_in _ (fun l => quadrant (up a l)) (range 1 l)).
  - induction (map _ (range 1 l)); cbn [app map key_leb] in *; lia.
  - intros m ?%in_range. now rewrite (same_above a b (l - 1) m) by easy || lia.
Qed.

Definition chained q := forall i, 1 <= i < len q -> follows (row q (i - 1)) (row q i).

(** A square parts from every earlier one no later than from the one just before it. *)
Lemma chained_far q i j : chained q -> 0 <= i < j -> j < len q ->
  exists l, parts_at l (row q i) (row q j) /\ l <= common (row q (j - 1)) (row q j) + 1.
Proof.
  intros C [I J]. pattern j. apply (upward (i + 1)); [| | lia]; clear j J.
  - intros N. specialize (C (i + 1)). rewrite Z.add_simpl_r in *. eexists. split; [apply C |]; lia.
  - intros j J IH N. destruct IH as (l & P & _); [lia |]. specialize (C (j + 1)).
    rewrite Z.add_simpl_r in *. eexists. split; [eapply parts_at_trans; [exact P | apply C] |]; lia.
Qed.

Lemma chained_iff q : in_limits q -> chained q <-> subset q /\ z_order q = q.
Proof.
  intros [_ V _]. unfold z_order. rewrite sorted_same. unfold in_order. rewrite sorted_rows. split.
  - intros C. assert (Apart : forall i j, 0 <= i < len q -> 0 <= j < len q ->
                              overlap (row q i) (row q j) = true -> i = j).
    { intros i j I J O. destruct (Z.lt_total i j) as [| [|]]; [| easy | apply overlap_sym in O];
        [destruct (chained_far q i j) as (l & P & _) | destruct (chained_far q j i) as (l & P & _)];
        try easy; now apply parts_no_overlap in P. }
    split; [split |].
    + intros s (i & I & <-)%in_rows. auto.
    + rewrite <- rows_are. apply NoDup_map_on; [apply NoDup_range |].
      intros i j I%in_range J%in_range E. apply Apart; rewrite ?E; auto using overlap_refl.
    + intros a b (i & I & <-)%in_rows (j & J & <-)%in_rows O. f_equal. auto.
    + intros i j I J. destruct (chained_far q i j C I J) as (l & P%parts_path & _).
      now apply key_leb_total.
  - intros [S Sorted] i I.
    destruct (apart_squares_part (row q (i - 1)) (row q i)) as [O | [| P%parts_path]];
      try (apply V; lia); [apply rows_apart in O; easy || lia | easy |].
    rewrite Sorted in P; easy || lia.
Qed.
