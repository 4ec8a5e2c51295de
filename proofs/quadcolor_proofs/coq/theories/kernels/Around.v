(** The table of what lies beside each split, and the look-up of one step in constant time. *)

From Quadcolor Require Export FlatTree.
From Quadcolor Require tree around.

Notation table_size q := (9 * len (splits q)).
Notation is_step d := (-1 <= d <= 1).

Lemma parent_of_aside p k dx dy : 0 <= k < 4 ->
  let s := aside (kid p k) dx dy in
  parent s = aside p ((k mod 2 + dx) / 2) ((k / 2 + dy) / 2) /\
  quadrant s = 2 * ((k / 2 + dy) mod 2) + (k mod 2 + dx) mod 2.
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

  (** The table is filled for the nodes before [bound]. *)
  Definition table_to around bound := ready around (table_size q) (table_size q) /\
    forall m dx dy, 0 <= m < bound -> split_at m <> -1 -> is_step dx -> is_step dy ->
    lies_at (cell around (9 * split_at m + 3 * (dy + 1) + (dx + 1))) (aside (pos T m) dx dy).

  Lemma beside_ends around bound m dx dy :
    table_to around bound -> 0 <= m < N -> m <= bound -> is_step dx -> is_step dy ->
    ends (around.beside (tree_of q T) around m dx dy) 0 (fun r =>
      lies_at r (aside (pos T m) dx dy)).
  Proof.
    intros [R Table] M Bound Dx Dy. with_tree T. unfold around.beside, around.place, tree.child.
    apply ends_by_wp. destruct (Z.eqb_spec m 0) as [-> |].
    { run; parts; unfold lies_at; rewrite pos_root; try (left; unfold valid; cbn; lia).
      right. replace (aside root dx dy) with root by (coordinates; lia). auto using inside_refl. }
    destruct (parent_node T m) as (p & P & Split & ->); [lia |].
    assert (K : 0 <= (m - 1) mod 4 < 4) by div_lia. assert (J : 0 <= (m - 1) / 4 < len (splits q))
      by div_lia.
    destruct (parent_of_aside (pos T p) _ dx dy K) as [Parent Quadrant].
    assert (Level : 0 < lv (aside (kid (pos T p) ((m - 1) mod 4)) dx dy))
      by (pose proof (pos_level T p); cbn; lia).
    set (target := aside (kid _ _) dx dy) in *. clearbody target.
    set (ex := (_ + dx) / 2) in *. set (ey := (_ + dy) / 2) in *.
    assert (E : is_step ex /\ is_step ey) by (subst ex ey; div_lia).
    specialize (Table p ex ey ltac:(lia) ltac:(lia) (proj1 E) (proj2 E)).
    rewrite Split, <- Parent in Table.
    pose proof (quadrant_range target) as Range. pose proof (inside_parent target).
    subst ex ey. set (outer := cell around _) in Table.
    destruct Table as [[None Outside] | (Outer & Inside & Kind)].
    { subst outer. run. parts. left. now rewrite <- valid_parent. }
    destruct (split_says T outer Outer) as [[Leaf Unsplit] | (? & Is & Kids)]; subst outer; run;
      parts; right.
    - eauto using inside_trans.
    - destruct Kind as [Same |]; [| easy].
      rewrite <- Quadrant, Kids, Same, kid_parent by easy. parts; auto using inside_refl.
  Qed.

  Lemma lies_in_range m p : lies_at m p -> -1 <= m < N.
  Proof. with_tree T. intros [[] | []]; lia. Qed.

  Lemma surroundings_ends :
    ends (around.surroundings (tree_of q T)) (16 * N) (fun around => table_to around N).
  Proof.
    with_tree T. unfold around.surroundings, around.place. start.
    all: replace (N / 4) with (len (splits q)) by div_lia; try lia. intros around0 R0 _. run.
    loop 13 (fun m around => table_to around m); [split; parts | | intros; run; parts].
    clear dependent around0. intros m around0 M Table0.
    destruct (split_says T m M) as [[Leaf _] | ([? _] & _)]; run.
    { parts. split; [apply Table0 |]. intros m' dx dy M' Is. apply Table0; [| easy].
      destruct (Z.eq_dec m' m); [congruence | lia]. }
    (* The first [count] entries of this node's block are filled. *)
    pose (block count around := table_to around m /\ forall dx dy, is_step dx -> is_step dy ->
      3 * (dy + 1) + (dx + 1) < count ->
      lies_at (cell around (9 * split_at m + 3 * (dy + 1) + (dx + 1))) (aside (pos T m) dx dy)).
    loop 4 (fun dy around => block (3 * (dy + 1)) around); [split; parts | |].
    - intros dy around1 Dy Block1. run.
      loop 1 (fun dx around => block (3 * (dy + 1) + (dx + 1)) around).
      + now rewrite Z.add_0_r.
      + intros dx around Dx [Table Block]. run. call beside_ends as r Lies.
        all: destruct Table as [R Table]; pose proof (lies_in_range _ _ Lies); sizes; parts.
        split; [split; [is_ready |] |].
        * intros m' dx' dy' M' Is Dx' Dy'. cells; [| auto]. pose proof (split_injective T m' m).
          lia.
        * intros dx' dy' Dx' Dy' Before. cells; [| apply Block; lia].
          now replace dx' with dx by lia; replace dy' with dy by lia.
      + intros around t Time Block. run. parts.
        now replace (3 * (dy + 1 + 1)) with (3 * (dy + 1) + (2 + 1)) by lia.
    - intros around t Time [[R Table] Block]. run. parts. split; [easy |].
      intros m' dx dy M' Is Dx Dy.
      destruct (Z.eq_dec m' m) as [-> |]; [apply Block | apply Table]; lia.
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
    ends (around.beside (tree_of q T) around (cell (node_of T) s) dx dy) 0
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
