(** Pairs of squares as pairs of rows. Two stable sorts put them in order, so repeats are
    adjacent. *)

From Quadcolor Require Export Reordering.
From Quadcolor Require Entries queries.
Set Default Proof Using "All".

Definition comes_before (a b : Z * Z) := fst a < fst b \/ fst a = fst b /\ snd a < snd b.

(** The two sequences hold these pairs, in strictly ascending order. *)
Definition ascending first second room l :=
  contains first room (map fst l) /\ contains second room (map snd l) /\
  StronglySorted comes_before l.

Lemma ascending_push first second room l a b : ascending first second room l -> len l < room ->
  (forall p, In p l -> comes_before p (a, b)) ->
  ascending (update first (len l) a) (update second (len l) b) room (l ++ [(a, b)]).
Proof.
  intros (First & Second & Sorted) Room Last. unfold ascending. rewrite !map_app. parts.
  - rewrite <- (len_map fst) in *. now apply contains_push.
  - rewrite <- (len_map snd) in *. now apply contains_push.
  - apply sorted_app. parts; [repeat constructor |]. intros p ? Member [<- | []]. auto.
Qed.

Lemma ascending_top first second room l : ascending first second room l -> 0 < len l ->
  let top := (cell first (len l - 1), cell second (len l - 1)) in
  In top l /\ forall p, In p l -> p = top \/ comes_before p top.
Proof.
  intros (First & Second & Sorted) (rest & [a b] & ->)%has_top. rewrite map_app in *.
  apply contains_pop in First as (_ & _ & A), Second as (_ & _ & B). rewrite len_map in *.
  rewrite len_snoc, Z.add_simpl_r, A, B.
  apply sorted_app in Sorted as (_ & _ & Before). split; [apply in_elt |].
  intros p [| ->]%in_snoc; auto with datatypes.
Qed.

Lemma ascending_distinct l : StronglySorted comes_before l -> NoDup l.
Proof.
  induction 1 as [| p l _ IH First]; constructor; [| easy]. rewrite Forall_forall in First.
  intros Again%First. unfold comes_before in Again. lia.
Qed.

Section PairsByRow.
  Context {given q rows} (Reorders : reorders given q rows) (good : Z -> Z ->
    Prop) (wanted : list (Z * Z)).
  Notation n := (len q).
  Hypothesis (Few : n <= most) (Good : forall s t, good s t -> 0 <= s < n /\ 0 <= t < n /\ s <> t /\
    good t s).
  Hypothesis Wanted : NoDup wanted /\
    forall i j, In (i, j) wanted <-> i < j /\ exists s t, good s t /\ cell rows s = i /\
    cell rows t = j.

  Definition as_rows found k := let i := cell rows (cell (Pairs_first found) k) in
    let j := cell rows (cell (Pairs_second found) k) in (Z.min i j, Z.max i j).

  Lemma all_wanted most_ found p : lists_all good most_ found ->
    In p wanted <-> exists k, 0 <= k < size (Pairs_first found) /\ as_rows found k = p.
  Proof.
    intros (count & _ & (-> & _) & _ & Sound & Has). destruct p as [i j]. rewrite (proj2 Wanted).
    unfold as_rows. split.
    - intros (Less & s & t & [(k & K & <- & <-) | (k & K & <- & <-)]%Has & <- & <-); exists k;
        (split; [easy | f_equal; lia]).
    - intros (k & Pair%Sound & [= <- <-]). destruct (Good _ _ Pair) as (S & U & Differ & Back).
      pose proof (order_injective _ _ (proj1 Reorders) S U). split; [lia |].
      destruct (Z.le_ge_cases (cell rows (cell (Pairs_first found) k))
        (cell rows (cell (Pairs_second found) k)));
        do 2 eexists; [split; [exact Pair | lia] | split; [exact Back | lia]].
  Qed.

  Lemma pairs_by_row_ends most_ found : lists_all good most_ found -> most_ <= most_entries ->
    ends (queries.pairs_by_row found rows) (2 + 4 * n + 14 * most_) (Entries.lists_just wanted).
  Proof.
    intros All Most. pose proof (fun p => all_wanted _ _ p All) as Members.
    destruct All as (count & Count & First & Second & Sound & _).
    rewrite (proj1 First) in Members. pose proof (proj1 Reorders) as Order.
    pose proof (proj1 Order) as Rows. pose proof (len_nonneg q).
    unfold queries.pairs_by_row, for_cells. start. make low0. make high0.
    loop 1 (fun i '(low, high) => ready low count i /\ ready high count i /\ forall k, 0 <= k < i ->
              (cell low k, cell high k) = as_rows found k /\ 0 <= cell low k < n /\
              0 <= cell high k < n); [parts | |].
    { intros i [low high] I (Low & High & Before). destruct (Good _ _ (Sound i I)) as (S & U & _).
      pose proof (order_range _ Order S). pose proof (order_range _ Order U). run. parts.
      intros k K. cells; [subst k; now parts | apply Before; lia]. }
    intros [low high] t1 Time1 (Low & High & Keys). run.
    call as_they_come_ends as order0 [Order0 _].
    call (sorted_by_ends count) as order1 [Order1 Stable1]; [split; [easy | apply Keys] |].
    call (sorted_by_ends count) as order [Order2 Stable2]; [split; [easy | apply Keys] |].
    pose proof (Stable2 _ (Stable1 _ (sorted_anyhow _))) as Sorted. clear Stable1 Stable2.
    pose proof (proj1 Order2). make first0. make second0.
    pose (key i := (cell low (cell order i), cell high (cell order i))).
    loop 1 (fun i '(first, second, total) => exists l, total = len l /\ len l <= i /\
      ascending first second count l /\
              forall p, In p l <-> In p (map key (range 0 i))).
    - exists []. unfold ascending. parts; try easy; [now apply contains_nil .. | constructor].
    - intros i [[first second] total] I (l & -> & Room & Ascending & Has).
      pose proof (order_range i Order2 I) as K.
      destruct (Keys _ K) as (_ & ? & ?). pose proof Ascending as ((ReadyA & _) & (ReadyB & _) & _).
      rewrite len_map in ReadyA, ReadyB.
      pose proof (len_nonneg l). do 2 one_step. rewrite range_snoc, map_app by lia. cbn [map].
      as_one (fun new : bool => if new then forall p, In p l ->
        comes_before p (key i) else In (key i) l).
      { destruct (Z.eq_dec (len l) 0); [start; split; [lia | now destruct l] |].
        destruct (ascending_top _ _ _ _ Ascending) as [Top Below]; [lia |].
        pose proof Top as (j & [= A B] & J%in_range)%Has%in_map_iff.
        pose proof (sorted_cells _ _ _ j i Sorted J (proj2 I)) as Rises.
        unfold by_key, key in *.
        start; try destruct (Z.eqb_spec (cell high (cell order i)) (cell second (len l - 1)));
          cbn [negb];
          (split; [lia |]); try congruence; intros p [-> | Less]%Below; unfold comes_before in *;
          cbn [fst snd] in *; lia. }
      intros [] t2 Time2 New; run; (split; [lia |]); [exists (l ++ [key i]) | exists l];
        rewrite ?len_snoc; parts.
      + apply ascending_push; easy || lia.
      + intros p. now rewrite !in_snoc, Has.
      + intros p. rewrite in_snoc, <- Has. clear - New. intuition congruence.
    - intros [[first second] total] t2 Time2 (l & -> & Room & ((ReadyA & _ & CellsA) &
        (ReadyB & _ & CellsB) & Distinct%ascending_distinct) & Has).
      rewrite len_map in *. pose proof (len_nonneg l). run. intros a A%ready_holds SameA. run.
      intros b B%ready_holds SameB. run.
      split; [lia |]. exists l. tidy. parts; try congruence.
      apply NoDup_Permutation; [easy | apply Wanted |].
      intros p. rewrite Has, Members, in_map_iff. setoid_rewrite in_range. split.
      + intros (i & <- & K%(order_range i Order2)). exists (cell order i).
        split; [easy | symmetry; now apply Keys].
      + intros (k & K & <-). destruct (order_onto k Order2 K) as (i & I & <-). exists i.
        split; [now apply Keys | easy].
  Qed.
End PairsByRow.
