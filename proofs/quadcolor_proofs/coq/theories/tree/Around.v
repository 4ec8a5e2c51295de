(** The table of what lies beside each split, and the look-up of one step in constant time. *)

From Quadcolor Require Export FlatTree Sums.
From Quadcolor Require build around.

Notation table_size q := (16 * (len (splits q) + 1)).
Notation is_step d := (-1 <= d <= 1).
Notation in_block d := (-1 <= d <= 2).
Notation slot j column row := (16 * j + (4 * row + column + 21)).

Lemma parent_of_aside p column row :
  let s := aside (kid p 0) column row in
  parent s = aside p (column / 2) (row / 2) /\ quadrant s = 2 * (row mod 2) + column mod 2.
Proof. cbv zeta. coordinates. div_lia. Qed.

(** [r] is the one square that has a property, or NONE. *)
Definition is_the q r (P : Square -> Prop) :=
  -1 <= r < len q /\ forall t, 0 <= t < len q -> P (row q t) <-> r = t.

Section Around.
  Context {q : list Square} (T : flat_tree q).
  Notation N := (node_count q).
  Notation split_at := (cell (split_of T)).

  (** [m] is the node at the place [p], or the leaf that covers it; or NONE outside the root. *)
  Definition lies_at m p :=
    m = -1 /\ ~ valid p \/
    0 <= m < N /\ inside p (pos T m) /\ (pos T m = p \/ ~ In (pos T m) (splits q)).

  Lemma lies_in_range m p : lies_at m p -> -1 <= m < N.
  Proof. with_tree T. intros [[] | []]; lia. Qed.

  (** The first [count] cells of block [j] are right, where [first] is its upper left child. *)
  Definition block_to count around j first := forall column row, in_block column -> in_block row ->
    4 * row + column + 5 < count ->
    lies_at (cell around (slot j column row)) (aside first column row).

  (** The table has the root's block, and those of the nodes before [bound]. *)
  Definition table_to around bound := ready around (table_size q) (table_size q) /\
    block_to 16 around (-1) (aside root (-1) (-1)) /\
    forall m, 0 <= m < bound -> split_at m <> -1 ->
    block_to 16 around (split_at m) (kid (pos T m) 0).

  Lemma own_block around bound m : table_to around bound -> 0 <= m < N -> m <= bound ->
    exists first,
    block_to 16 around ((m - 1) / 4) first /\
    pos T m = aside first ((m - 1) mod 4 mod 2) ((m - 1) mod 4 / 2).
  Proof.
    intros (_ & Root & Table) M Bound. destruct (Z.eq_dec m 0) as [-> |].
    - exists (aside root (-1) (-1)). now rewrite pos_root.
    - destruct (parent_node T m) as (p & P & Split & ->); [lia |]. exists (kid (pos T p) 0).
      split; [rewrite <- Split; apply Table; div_lia | coordinates; div_lia].
  Qed.

  Lemma beside_ends around bound m dx dy :
    table_to around bound -> 0 <= m < N -> m <= bound -> is_step dx -> is_step dy ->
    ends (around.beside around m dx dy) 0 (fun r => lies_at r (aside (pos T m) dx dy)).
  Proof.
    intros Table M Bound Dx Dy. with_tree T. pose proof (proj1 Table).
    destruct (own_block around bound m Table M Bound) as (first & Block & ->).
    unfold around.beside, around.place. start. split; [lia |].
    set (column := (m - 1) mod 4 mod 2). set (row := (m - 1) mod 4 / 2).
    replace (_ + (4 * dy + dx)) with (slot ((m - 1) / 4) (column + dx) (row + dy)) by lia.
    replace (aside _ dx dy) with (aside first (column + dx) (row + dy)) by (coordinates; lia).
    apply Block; subst column row; div_lia.
  Qed.

  (** What covers a square is a part of what covers its parent. *)
  Lemma part_of_ends outer p : 0 < lv p -> lies_at outer (parent p) ->
    ends (around.part_of (tree_of q T) outer (quadrant p)) 0 (fun r => lies_at r p).
  Proof.
    intros Level Lies. with_tree T. pose proof (quadrant_range p). pose proof (inside_parent p).
    unfold around.part_of, build.child. destruct Lies as [[-> Outside] | (Outer & Inside & Kind)].
    { start. parts. left. now rewrite <- valid_parent. }
    destruct (split_says T outer Outer) as [[Leaf Unsplit] | (? & Is & Kids)]; start; parts; right.
    - eauto using inside_trans.
    - destruct Kind as [Same |]; [| easy].
      rewrite Kids, Same, kid_parent by easy. parts; auto using inside_refl.
  Qed.

  Lemma root_alone around : ready around (table_size q) (table_size q) ->
    (forall i, cell around i = -1) -> table_to (update around 10 0) 0.
  Proof.
    intros Ready Empty. with_tree T. unfold table_to. parts. intros column row Column Row _. cells.
    - right. rewrite pos_root. replace (aside _ column row) with root by (coordinates; lia).
      parts; auto using inside_refl.
    - left. split; [apply Empty | unfold valid; coordinates; change (2 ^ 0) with 1; lia].
  Qed.

  (** The block of [m] is under way. *)
  Definition filling m count around :=
    table_to around m /\ block_to count around (split_at m) (kid (pos T m) 0).

  Lemma fill_one m around column row r : 0 <= m < N -> 0 <= split_at m -> in_block column ->
    in_block row -> filling m (4 * row + column + 5) around ->
    lies_at r (aside (kid (pos T m) 0) column row) ->
    filling m (4 * row + (column + 1) + 5) (update around (slot (split_at m) column row) r).
  Proof.
    intros M Split Column Row [(Ready & Root & Table) Block] Lies. unfold filling, table_to. parts.
    - intros x y X Y Before. cells. now apply Root.
    - intros p P Is x y X Y Before. cells; [| now apply Table].
      pose proof (split_injective T p m). lia.
    - intros x y X Y Before. cells; [| apply Block; lia].
      now replace x with column by lia; replace y with row by lia.
  Qed.

  Lemma next_node m around : table_to around m -> (split_at m <> -1 -> filling m 16 around) ->
    table_to around (m + 1).
  Proof.
    intros (Ready & Root & Table) Filled. unfold table_to. parts. intros p P Is.
    destruct (Z.eq_dec p m) as [-> |]; [now apply Filled | apply Table; lia].
  Qed.

  Lemma surroundings_ends :
    ends (around.surroundings (tree_of q T)) (10 * N + 7) (fun around => table_to around N).
  Proof.
    with_tree T. unfold around.surroundings, around.place. start.
    all: replace (N / 4) with (len (splits q)) by div_lia; try lia. make around0 filled_with Empty.
    loop_with (fun m _ => - m - 20 * splits_before T m) (fun m around => table_to around m).
    - now apply root_alone.
    - intros m around1 M Table1. unfold splits_before.
      rewrite range_snoc, how_many_snoc by lia. pose proof (pos_level T m M).
      destruct (split_says T m M) as [[Leaf _] | ([? _] & _)]; run.
      { parts. now apply next_node. }
      loop 5 (fun row => filling m (4 * row + 4)); [split; [easy | intros ? ?; lia] | |].
      + intros row around2 Row Filling2. run.
        loop 1 (fun column => filling m (4 * row + column + 5)).
        * now replace (4 * row + _ + 5) with (4 * row + 4) by lia.
        * intros column around Column Filling. pose proof Filling as [Table _].
          pose proof (proj1 Table). run. call beside_ends as outer Outer; [div_lia .. |].
          destruct (parent_of_aside (pos T m) column row) as [Parent <-].
          rewrite <- Parent in Outer.
          call part_of_ends as inner Inner; [cbn; lia | ..].
          all: pose proof (lies_in_range _ _ Inner); sizes; parts. apply fill_one; easy || lia.
        * intros around t2 Time2 Filling. run. parts.
          now replace (4 * (row + 1) + 4) with (4 * row + 3 + 5) by lia.
      + intros around t1 Time1 Filled. run. parts. now apply next_node; [apply Filled |].
    - intros around t Time Table. pose proof (few_split_nodes T). run.
      change (splits_before T 0) with 0 in Time. parts.
  Qed.

  Lemma square_of_node m (P : Square -> Prop) : 0 <= m < N ->
    (In (pos T m) q -> P (pos T m)) -> (forall t, In t q -> P t -> t = pos T m) ->
    is_the q (cell (square_of T) m) P.
  Proof.
    intros M Has Only. with_tree T. destruct (square_says T m M) as [[-> Absent] | [S E]];
      (split; [lia |]).
    - intros t I. split; [| lia]. intros Pt. rewrite <- (Only (row q t)) in Absent;
        auto using row_in.
      now destruct Absent; apply row_in.
    - intros t I. split.
      + intros Pt%Only; [| now apply row_in]. apply (row_injective q);
          [apply T | easy | easy | congruence].
      + intros <-. rewrite E. apply Has. rewrite <- E. now apply row_in.
  Qed.

  Lemma beside_square around s dx dy : table_to around N -> 0 <= s < len q -> is_step dx ->
    is_step dy ->
    ends (around.beside around (cell (node_of T) s) dx dy) 0
         (fun r => lies_at r (aside (row q s) dx dy)).
  Proof. intros Table [M <-]%(node_says T) Dx Dy. apply (beside_ends around N); easy || lia. Qed.

  Lemma square_beside_ends around s dx dy : table_to around N -> 0 <= s < len q -> is_step dx ->
    is_step dy ->
    ends (around.square_beside (tree_of q T) around s dx dy) 0
         (fun r => is_the q r (inside (aside (row q s) dx dy))).
  Proof.
    intros Table S Dx Dy. with_tree T. pose proof (tree_subset T) as Sub.
    unfold around.square_beside. start. eapply wp_call; [now apply beside_square |].
    set (p := aside _ dx dy). intros m t Time [[-> Outside] | (M & Inside & Kind)]; run; parts.
    - split; [lia |]. intros u U. split; [| lia]. intros I. destruct Outside.
      apply (valid_inside _ _ I), Sub, row_in, U.
    - apply square_of_node; [easy | easy |]. intros u U I.
      pose proof (square_is_node q u Sub U) as Nu. pose proof (pos_node T m M) as Nm.
      pose proof (square_not_split q u Sub U) as Leaf.
      destruct (Z.le_gt_cases (lv u) (lv (pos T m))) as [L | L].
      + pose proof (inside_nested _ _ _ Inside I L) as Within.
        destruct (Z.eq_dec (lv u) (lv (pos T m))); [symmetry; apply inside_same; easy || lia |].
        destruct Leaf. apply (above_node q _ _ Nm Within). destruct Nu as [[] _]. lia.
      + destruct Kind as [E | []]; [rewrite E in L; destruct I; lia |].
        apply (above_node q u _ Nu); [apply (inside_nested p); easy || lia | destruct Nm as [[] _];
          lia].
  Qed.
End Around.
