(** The walks of all the squares, each moved by the same amount, are linear together. A square meets
    nine splits a level that are no smaller than it, and a split meets nine squares that are
    larger. *)

From Quadcolor Require Export Walk.
Set Default Proof Using "All".

Definition nine_cells x y w := list_prod [x - 1; x; x + w] [y - 1; y; y + w].

Lemma covers_one_of_nine D x y w p : 0 < w <= W D p -> reaches D x y w p = true ->
  Exists (fun c => covers D p (fst c) (snd c)) (nine_cells x y w).
Proof.
  unfold reaches. intros Larger Meets.
  assert (Axis : forall a v, a <= v + w /\ v <= a + W D p -> exists c, In c [v - 1; v; v + w] /\
    a <= c < a + W D p).
  { intros a v Near. assert (a < v \/ a = v \/ v < a) as [| [|]] by lia;
      [exists (v - 1) | exists v | exists (v + w)];
      cbn [In]; lia. }
  destruct (Axis (X D p) x) as (a & A & ?), (Axis (Y D p) y) as (b & B & ?); try lia.
  apply Exists_exists. exists (a, b). split; [now apply in_prod | now split].
Qed.

Lemma side_rises D a b : lv a <= lv b <= D -> 0 < W D b <= W D a.
Proof. intros Levels. pose proof (sizes D b a). lia. Qed.

Section SeamWork.
  Context {q} (T : flat_tree q) (D dx dy : Z) (Depth : down_to D q /\ 0 <= D <= 60).
  Notation meets s p := (reaches D (X D s + dx) (Y D s + dy) (W D s) p).

  Lemma few_large_splits s : lv s <= D ->
    how_many (fun p => (meets s p || (lv p =? 0)) && (lv p <=? lv s)) (splits q) <= 550.
  Proof.
    intros Level. set (around := nine_cells (X D s + dx) (Y D s + dy) (W D s)).
    pose (holder := fun '(l, (x, y)) => make_Square l (x / 2 ^ (D - l)) (y / 2 ^ (D - l))).
    change 550 with (len (root :: map holder (list_prod (range 0 61) around))).
    apply how_many_within; [apply NoDup_splits |].
    intros p Split [[Meets | Top]%orb_true_iff Large]%andb_true_iff.
    - right. pose proof (split_level q p (tree_limits T) Split).
      pose proof (side_rises D p s ltac:(lia)).
      apply covers_one_of_nine, Exists_exists in Meets as ([x y] & Near & Covers); [| easy].
      apply in_map_iff. exists (lv p, (x, y)).
      split; [| apply in_prod; [apply in_range; lia | easy]].
      apply square_eq. cbn [holder lv sx sy]. unfold covers, X, Y in Covers.
      cbn [fst snd] in Covers. fold (W D p).
      parts; symmetry; [apply (Z.div_unique _ _ _ (x - sx p * W D p)) |
        apply (Z.div_unique _ _ _ (y - sy p * W D p))]; lia.
    - left. symmetry. apply only_root; [apply (split_valid q _ (tree_subset T) Split) | lia].
  Qed.

  Lemma few_large_squares p : In p (splits q) ->
    how_many (fun s => (meets s p || (lv p =? 0)) && negb (lv p <=? lv s)) q <= 9.
  Proof.
    intros (t & ?%Depth & _ & ?)%in_splits.
    apply (few_holders D q (nine_cells (X D p - dx) (Y D p - dy) (W D p)) (tree_subset T)
      (proj1 Depth)).
    intros s (Level & _)%(all_valid q (tree_subset T)) Meets.
    apply covers_one_of_nine; [apply side_rises | unfold reaches in *]; lia.
  Qed.

  Lemma all_visits : sum (fun s => visits q D (X D s + dx) (Y D s + dy) (W D s)) q <=
    2210 * node_count q.
  Proof.
    with_tree T.
    pose (smaller s p := (meets s p || (lv p =? 0)) && negb (lv p <=? lv s)).
    transitivity (sum (fun s => 2201 + 4 * how_many (smaller s) (splits q)) q).
    - apply sum_le. intros s Level%Depth%few_large_splits. unfold visits, smaller.
      rewrite (how_many_split _ (fun p => lv p <=? lv s)). lia.
    - rewrite sum_add, sum_const, sum_scale, how_many_swap.
      pose proof (sum_le _ _ _ few_large_squares) as Few. rewrite sum_const in Few. unfold smaller.
      lia.
  Qed.
End SeamWork.
