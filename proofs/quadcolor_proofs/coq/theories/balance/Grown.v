(** What stays true as the tree grows: it refines the first one, every new split is forced, and what
    has been put in balance stays so. *)

From Quadcolor Require Export Shape Beyond.
Set Default Proof Using "All".

Section Grown.
  Context {q} (T : flat_tree q) (F : frame) (corners : bool) (Framed : forall s, In s q ->
    lies_in F s).
  Notation n := (len q).

  Definition is_forced S m := origin S m <> -1 /\ exists u, has_node S u /\ origin S u <> -1 /\
    lv (place S m) + 1 < lv (place S u) /\ across F corners (place S m) (place S u) = true.

  Record is_grown S := {
    grown_shape : is_shape S;
    grown_depth : forall m, has_node S m -> lv (place S m) <= deep F;
    grown_origin : forall m, has_node S m ->
      origin S m = -1 /\ (forall c, In c q -> ~ inside (place S m) c) \/ 0 <= origin S m < n /\
      inside (place S m) (row q (origin S m));
    grown_old : forall m, has_node S m -> In (place S m) (splits q) -> split_at S m <> -1;
    grown_forced : forall m, has_node S m -> split_at S m <> -1 -> In (place S m) (splits q) \/
    is_forced S m }.

  Definition is_piece S m := has_node S m /\ split_at S m = -1 /\ origin S m <> -1.

  Lemma occupied_lies_in S m : is_grown S -> has_node S m -> origin S m <> -1 ->
    lies_in F (place S m).
  Proof.
    intros Grown M Occupied. destruct (grown_origin S Grown m M) as [[] | [Row Inside]]; [easy |].
    apply (inside_lies_in F _ _ (Framed _ (row_in q _ Row)) Inside). now apply Grown.
  Qed.

  Lemma not_an_old_split p c : In c q -> inside p c -> ~ In p (splits q).
  Proof.
    intros Member Inside Split. apply (square_not_split q c (tree_subset T) Member),
      (split_above q p); try easy. now apply Framed.
  Qed.

  Lemma split_is_grown S t : is_grown S -> is_piece S t -> is_forced S t ->
    is_grown (split_shape S t).
  Proof.
    intros [Shape Depth Origin Old Forced] (U & Leaf & Occupied) Force.
    destruct (Origin t U) as [[] | [Row Inside]]; [easy |].
    assert (Kept : forall m, has_node S m -> is_forced S m -> is_forced (split_shape S t) m).
    { intros m M (Own & u & V & Witness). unfold is_forced.
      destruct (old_node S t m M) as (-> & -> & _). split; [easy |]. exists u.
      destruct (old_node S t u V) as (-> & -> & _). split; [cbn [split_shape cuts]; lia | easy]. }
    split; [now apply split_is_shape | ..]; intros m [M | (k & K & ->)]%old_or_new;
      (destruct (old_node S t m M) as (-> & Same & Split) || destruct (new_node S t k U K)
      as (-> & Same & Split)); rewrite ?Same, ?Split.
    - auto.
    - destruct Force as (_ & u & V%Depth & _ & ? & _). cbn [kid lv]. lia.
    - auto.
    - right. eauto using inside_trans, kid_inside.
    - specialize (Old m M). cells; [lia | easy].
    - intros Again. edestruct (not_an_old_split (kid (place S t) k)); eauto using inside_trans,
        kid_inside, row_in.
    - cells; [subst m; auto | intros []%Forced; auto].
    - easy.
  Qed.

  (** [new] has the nodes of [S]. Each of its pieces lies in one of [S], and none of [level] was
      split. *)
  Definition extends level S new := cuts S <= cuts new /\
    (forall m, has_node S m -> place new m = place S m /\ origin new m = origin S m /\
       (split_at new m = -1 -> split_at S m = -1) /\ (level <= lv (place S m) ->
       split_at new m = split_at S m)) /\
    forall m, is_piece new m -> exists t, is_piece S t /\ inside (place new m) (place S t).

  Lemma extends_refl level S : extends level S S.
  Proof. split; [lia | split; [easy | eauto using inside_refl]]. Qed.

  Lemma extends_trans level a b c : extends level a b -> extends level b c -> extends level a c.
  Proof.
    intros (More & Old & Pieces) (More' & Old' & Pieces'). split; [lia | split].
    - intros m M. destruct (Old m M) as (Place & <- & ? & ?), (Old' m ltac:(lia))
        as (-> & ? & ? & ?). rewrite Place in *. parts; easy || lia.
    - intros m (t & (u & ? & ?)%Pieces & ?)%Pieces'. eauto using inside_trans.
  Qed.

  Lemma split_extends level S t : is_piece S t -> lv (place S t) < level ->
    extends level S (split_shape S t).
  Proof.
    intros Piece Level. pose proof Piece as (U & Leaf & _).
    split; [cbn [split_shape cuts]; lia | split].
    - intros m M. destruct (old_node S t m M) as (-> & -> & ->).
      destruct (Z.eqb_spec m t) as [-> |]; parts; easy || lia.
    - intros m ([M | (k & K & ->)]%old_or_new & Is); [exists m; destruct (old_node S t m M)
        as (-> & ? & ?) | exists t].
      + split; [unfold is_piece; cells; lia | apply inside_refl].
      + rewrite (proj1 (new_node S t k U K)). auto using kid_inside.
  Qed.

  (** No piece that holds this cell is two levels larger than [level]. *)
  Definition is_fine_at S level c := forall t, is_piece S t -> inside c (place S t) ->
    level <= lv (place S t) + 1.

  Lemma stays_fine bound S new level c : is_fine_at S level c -> extends bound S new ->
    is_fine_at new level c.
  Proof.
    intros Fine (_ & _ & Pieces) m (t & Piece & Inside)%Pieces Holds.
    specialize (Fine t Piece (inside_trans _ _ _ Holds Inside)).
    destruct Inside. lia.
  Qed.

  (** The walk toward a cell may stop at a node that is deep enough, or at a gap. *)
  Lemma fine_at_node S level c m : is_grown S -> has_node S m -> inside c (place S m) ->
    level <= lv (place S m) + 1 \/ split_at S m = -1 /\ origin S m = -1 -> is_fine_at S level c.
  Proof.
    intros [Shape _ _ _ _] M Holds Stop t (U & Leaf & Occupied) Other.
    destruct (Z.lt_ge_cases (lv (place S t)) (lv (place S m))) as [Larger | Smaller].
    - destruct (split_above_node Shape m M (place S t))
        as (p & P & Split & ->%(place_injective Shape)); try easy.
      + apply (inside_nested c); easy || lia.
      + now destruct (place_valid Shape t U).
    - destruct Stop as [| [Also Gap]]; [lia |].
      rewrite (leaves_apart Shape t m) in Occupied; try easy.
      apply inside_overlap, (inside_nested c); easy.
  Qed.

  Lemma holder_is_forced S s t dx dy : is_grown S -> is_piece S s -> is_piece S t ->
    is_allowed_step corners dx dy ->
    inside (outside F (place S s) dx dy) (place S t) -> lv (place S t) + 1 < lv (place S s) ->
    is_forced S t.
  Proof.
    intros Grown (M & Leaf & Own) (U & Also & Other) Step Holds Larger. split; [easy |]. exists s.
    parts.
    apply holder_is_neighbor with (corners := corners) in Holds as [Overlap | Contact];
      auto using occupied_lies_in.
    - apply (leaves_apart (grown_shape S Grown)) in Overlap as ->; easy || lia.
    - apply across_symmetric; try easy; now apply Grown.
  Qed.

  (** The pieces before the [cursor] have no neighbor that is too large. *)
  Definition is_settled_to cursor S := forall s dx dy, is_piece S s -> s < cursor ->
    is_allowed_step corners dx dy ->
    is_fine_at S (lv (place S s)) (outside F (place S s) dx dy).

  Lemma stays_settled bound cursor S new : is_settled_to cursor S -> cursor <= 1 + 4 * cuts S ->
    extends bound S new ->
    is_settled_to cursor new.
  Proof.
    intros Settled Cursor Extends s dx dy (M & Leaf & Occupied) Before Step.
    pose proof Extends as (_ & Old & _).
    destruct (Old s) as (-> & Same & WasLeaf & _); [lia |]. apply (stays_fine bound S); [| easy].
    apply Settled; try easy. unfold is_piece. lia.
  Qed.

  Lemma settled_is_balanced S s t : is_grown S -> is_settled_to (1 + 4 * cuts S) S ->
    is_piece S s -> is_piece S t ->
    across F corners (place S s) (place S t) = true -> lv (place S s) <= lv (place S t) + 1.
  Proof.
    intros Grown Settled Own Other Contact.
    destruct (Z.le_ge_cases (lv (place S s)) (lv (place S t))); [lia |].
    apply neighbor_is_holder in Contact as (dx & dy & Step & Holds); try easy;
      try (apply occupied_lies_in; [easy | apply Own || apply Other ..]).
    apply (Settled s dx dy); try easy. apply Own.
  Qed.

  Lemma first_is_grown own : 0 <= deep F -> (forall j, 0 <= j < len (splits q) ->
    0 <= own j < node_count q /\ cell (split_of T) (own j) = j) ->
    is_grown (Build_shape (len (splits q)) (pos T) (cell (split_of T)) (cell (square_of T)) own).
  Proof.
    intros Depth Own. with_tree T. split; [split |..]; cbn [cuts place split_at origin owner];
      try easy.
    - apply pos_root.
    - intros j J. destruct (Own j J) as [M Is], (split_says T _ M) as [[] | []]; lia.
    - intros j k J K. destruct (Own j J) as [M Is], (split_says T _ M) as [[] | (_ & _ & <-)];
        [lia | now rewrite Is | easy].
    - intros m M. destruct (split_says T m M) as [[] | ([J _] & _)]; [now left | right].
      split; [easy |].
      destruct (Own _ J). apply (split_injective T); easy || lia.
    - intros m [_ Parent]%(pos_node T). destruct (Z.lt_ge_cases 0 (lv (pos T m)))
        as [(s & [[[_ ?] _] _]%Framed & _ & Level)%Parent%in_splits |]; cbn in *; lia.
    - intros m M. destruct (square_says T m M) as [[-> Gap] | [Row ->]];
        [left | right; auto using inside_refl]. split; [easy |].
      intros c Member Inside. apply (square_not_split q c (tree_subset T) Member),
        (above_node q _ _ (pos_node T m M) Inside).
      split; [now apply Framed |]. apply Z.nle_gt. now intros <-%(inside_same _ _ Inside).
    - intros m M Split. destruct (split_says T m M) as [[] | []]; [easy | lia].
    - intros m M Split. destruct (split_says T m M) as [[] | (_ & ? & _)]; [easy | now left].
  Qed.
End Grown.
