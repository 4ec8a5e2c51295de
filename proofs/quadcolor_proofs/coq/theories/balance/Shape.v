(** A tree that has grown from the flat one, as functions of the nodes' numbers. *)

From Quadcolor Require Export FlatTree Within.
Set Default Proof Using "All".

Record shape := { cuts : Z; place : Z -> Square; split_at : Z -> Z; origin : Z -> Z; owner :
  Z -> Z }.

Notation has_node S m := (0 <= m < 1 + 4 * cuts S).

(** Split [j] makes nodes [4 j + 1] to [4 j + 4], and comes before them. *)
Record is_shape S := {
  count_nonneg : 0 <= cuts S;
  place_root : place S 0 = root;
  owners_own : forall j, 0 <= j < cuts S -> 0 <= owner S j <= 4 * j /\ split_at S (owner S j) = j;
  kids_are : forall j k, 0 <= j < cuts S -> 0 <= k < 4 ->
  place S (4 * j + 1 + k) = kid (place S (owner S j)) k;
  splits_are : forall m, has_node S m -> split_at S m = -1 \/ 0 <= split_at S m < cuts S /\
  owner S (split_at S m) = m }.

Section Shape.
  Context {S} (Shape : is_shape S).

  Lemma parent_is m : has_node S m -> m <> 0 -> let p := owner S ((m - 1) / 4) in
    0 <= p < m /\ split_at S p = (m - 1) / 4 /\ place S m = kid (place S p) ((m - 1) mod 4) /\
    parent (place S m) = place S p.
  Proof.
    intros M Other p. destruct (owners_own S Shape ((m - 1) / 4)); [div_lia |].
    assert (Kid : place S m = kid (place S p) ((m - 1) mod 4)) by (unfold p; rewrite <- kids_are
      by (easy || div_lia); f_equal; div_lia).
    parts; [subst p; div_lia | rewrite Kid; apply parent_kid; div_lia].
  Qed.

  (** What holds of the root, and passes from a split to its children, holds of every node. *)
  Lemma downward (P : Z -> Prop) : P 0 ->
    (forall m p, has_node S m -> 0 <= p < m -> split_at S p <> -1 ->
    lv (place S m) = lv (place S p) + 1 ->
                 parent (place S m) = place S p -> P p -> P m) -> forall m, has_node S m -> P m.
  Proof.
    intros Root Step m [Low M]. revert M. pattern m. apply Zlt_0_ind; [| easy]. clear m Low.
    intros m IH Low M.
    destruct (Z.eq_dec m 0) as [-> |]; [easy |].
    destruct (parent_is m) as (Earlier & Split & Kid & Parent); try easy.
    apply (Step m (owner S ((m - 1) / 4))); try easy; [div_lia | now rewrite Kid | apply IH; lia].
  Qed.

  Lemma place_valid m : has_node S m -> valid (place S m).
  Proof.
    revert m. apply downward; [now rewrite (place_root S Shape) |]. intros m p _ _ _ Level <- Valid.
    apply valid_parent; [destruct Valid; cbn in *; lia | easy].
  Qed.

  Lemma only_the_root m : has_node S m -> lv (place S m) = 0 <-> m = 0.
  Proof.
    intros M. split; [| intros ->; now rewrite (place_root S Shape)]. intros Level.
    destruct (Z.eq_dec m 0) as [| Other]; [easy |].
    destruct (parent_is m M Other) as (P & _ & Kid & _). rewrite Kid in Level.
    destruct (place_valid (owner S ((m - 1) / 4))); cbn [kid lv] in Level; lia.
  Qed.

  Lemma split_above_node m : has_node S m -> forall a, inside (place S m) a ->
    0 <= lv a < lv (place S m) ->
    exists p, has_node S p /\ split_at S p <> -1 /\ place S p = a.
  Proof.
    revert m. refine (downward _ _ _); [rewrite (place_root S Shape); cbn; lia |].
    intros m p M P Split Level Parent IH a Inside Above.
    apply inside_below in Inside; [| easy]. rewrite Parent in Inside.
    destruct (Z.lt_ge_cases (lv a) (lv (place S p))); [now apply IH |].
    exists p. parts. now apply inside_same.
  Qed.

  Lemma place_injective m : has_node S m -> forall m', has_node S m' -> place S m = place S m' ->
    m = m'.
  Proof.
    intros [Low M]. revert M. pattern m. apply Zlt_0_ind; [| easy]. clear m Low.
    intros m IH Low M m' M' Same.
    pose proof (only_the_root m (conj Low M)) as Root. pose proof (only_the_root m' M') as Root'.
    rewrite Same in Root.
    destruct (Z.eq_dec m 0); [lia |]. destruct (parent_is m) as (P & Split & Kid & Parent),
      (parent_is m') as (P' & Split' & Kid' & Parent'); try lia.
    assert (Owners : owner S ((m - 1) / 4) = owner S ((m' - 1) / 4)) by (apply IH; congruence ||
      lia).
    rewrite Kid, Kid' in Same. apply (f_equal quadrant) in Same.
    rewrite !(fun p k K => proj2 (parent_kid p k K)) in Same by div_lia.
    rewrite Owners in Split. clear - Split Split' Same. div_lia.
  Qed.

  Lemma leaves_apart m m' : has_node S m -> has_node S m' -> split_at S m = -1 ->
    split_at S m' = -1 ->
    overlap (place S m) (place S m') = true -> m = m'.
  Proof.
    assert (Nested : forall a b, has_node S a -> has_node S b -> split_at S b = -1 ->
      lv (place S b) <= lv (place S a) ->
                     overlap (place S a) (place S b) = true -> a = b).
    { intros a b A B Leaf Level Inside%inside_overlap; [| easy].
      apply place_injective, (inside_same _ _ Inside), Z.nlt_ge; try easy.
      intros Deeper. destruct (split_above_node a A _ Inside)
        as (p & P & Split & ->%place_injective); try easy. now destruct (place_valid b B). }
    intros. destruct (Z.le_ge_cases (lv (place S m')) (lv (place S m))); [| symmetry];
      auto using overlap_sym.
  Qed.

  Lemma child_is m k : has_node S m -> split_at S m <> -1 -> 0 <= k < 4 ->
    has_node S (4 * split_at S m + 1 + k) /\ place S (4 * split_at S m + 1 + k) = kid (place S m) k.
  Proof.
    intros [| [Number Owner]]%(splits_are S Shape) Split K; [easy |].
    rewrite (kids_are S Shape), Owner by easy. now parts.
  Qed.
End Shape.

(** The leaf [t] is split. *)
Definition split_shape S t := let N := 1 + 4 * cuts S in
  {| cuts := cuts S + 1;
     place m := if m <? N then place S m else kid (place S t) (m - N);
     split_at m := if m =? t then cuts S else if m <? N then split_at S m else -1;
     origin m := if m <? N then origin S m else origin S t;
     owner j := if j =? cuts S then t else owner S j |}.

Lemma old_node S t m : has_node S m -> place (split_shape S t) m = place S m /\
  origin (split_shape S t) m = origin S m /\
  split_at (split_shape S t) m = if m =? t then cuts S else split_at S m.
Proof.
  intros M. cbn [split_shape place origin split_at]. now replace (m <? _) with true by lia.
Qed.

Lemma new_node S t k : has_node S t -> 0 <= k < 4 -> let m := 4 * cuts S + 1 + k in
  place (split_shape S t) m = kid (place S t) k /\ origin (split_shape S t) m = origin S t /\
  split_at (split_shape S t) m = -1.
Proof.
  intros U K m. cbn [split_shape place origin split_at]. replace (m <? _) with false by lia.
  replace (m =? t) with false by lia.
  parts; try easy. f_equal. lia.
Qed.

Lemma old_or_new S t m : has_node (split_shape S t) m -> has_node S m \/ exists k, 0 <= k < 4 /\
  m = 4 * cuts S + 1 + k.
Proof.
  cbn [split_shape cuts]. intros M.
  destruct (Z.lt_ge_cases m (1 + 4 * cuts S)); [left | right; exists (m - 4 * cuts S - 1)]; lia.
Qed.

Lemma split_is_shape S t : is_shape S -> has_node S t -> split_at S t = -1 ->
  is_shape (split_shape S t).
Proof.
  intros [Count Root Owners Kids Splits] U Leaf. split.
  - cbn [split_shape cuts]. lia.
  - now rewrite (proj1 (old_node S t 0 ltac:(lia))).
  - cbn [split_shape cuts owner]. intros j J. specialize (Owners j).
    destruct (Z.eqb_spec j (cuts S)) as [-> |];
      rewrite (fun m M => proj2 (proj2 (old_node S t m M))) by lia; cells; [lia | | lia].
    exfalso. replace t with (owner S j) in Leaf by easy. lia.
  - cbn [split_shape cuts owner]. intros j k J K. specialize (Owners j). cells.
    + subst j. now rewrite (proj1 (new_node S t k U K)), (proj1 (old_node S t t U)).
    + rewrite !(fun m M => proj1 (old_node S t m M)) by lia. apply Kids; lia.
  - intros m [M | (k & K & ->)]%old_or_new; [| left; now apply new_node].
    rewrite (proj2 (proj2 (old_node S t m M))). cbn [split_shape cuts owner].
    specialize (Splits m M). cells; lia.
Qed.
