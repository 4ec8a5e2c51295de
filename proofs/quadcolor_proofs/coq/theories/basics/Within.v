(** Counting the squares that lie in a node, and the bounds of a box. *)

From Quadcolor Require Export Ancestors Sums.
Set Default Proof Using "All".

Definition within s p := (lv p <=? lv s) && Square_eqb (up s (lv p)) p.

Lemma within_iff s p : within s p = true <-> inside s p.
Proof. unfold within, inside. now rewrite andb_true_iff, Square_eqb_eq, Z.leb_le. Qed.

Lemma inside_a_kid s p : inside s p -> lv p < lv s -> exists k, 0 <= k < 4 /\ inside s (kid p k).
Proof.
  intros [_ Above] Deeper. exists (quadrant (up s (lv p + 1))). split; [apply quadrant_range |].
  replace p with (parent (up s (lv p + 1))) at 1 by now rewrite parent_up, Z.add_simpl_r by lia.
  rewrite kid_parent. apply inside_up. lia.
Qed.

Lemma kid_inside p k : 0 <= k < 4 -> inside (kid p k) p.
Proof. intros [Parent _]%(parent_kid p). rewrite <- Parent at 2. apply inside_parent. Qed.

(** What lies in a node is that node, or lies in just one of its children. *)
Lemma within_kids s p : Z.b2z (within s p) =
  Z.b2z (Square_eqb s p) + sum (fun k => Z.b2z (within s (kid p k))) (range 0 4).
Proof.
  change (range 0 4) with [0; 1; 2; 3]. rewrite !sum_cons, sum_nil. unfold within.
  change (lv (kid p _)) with (lv p + 1). destruct (Z.leb_spec (lv p + 1) (lv s)) as [Deeper |].
  - replace (up s (lv p)) with (parent (up s (lv p + 1))) by now rewrite parent_up, Z.add_simpl_r.
    assert (Level : lv (up s (lv p + 1)) = lv p + 1) by easy. revert Level.
    generalize (up s (lv p + 1)). intros u Level.
    replace (lv p <=? lv s) with true by lia.
    replace (Square_eqb s p) with false by (unfold Square_eqb; lia). cbn [andb].
    assert (Kid : forall k, 0 <= k < 4 ->
                  Square_eqb u (kid p k) = Square_eqb (parent u) p && (quadrant u =? k)).
    { intros k Quadrant. apply eq_true_iff_eq. rewrite andb_true_iff, !Square_eqb_eq, Z.eqb_eq.
      split; [intros ->; now apply parent_kid | intros [<- <-]; now rewrite kid_parent]. }
    rewrite !Kid by lia. pose proof (quadrant_range u). destruct (Square_eqb (parent u) p); lia.
  - cbn [andb Z.b2z]. destruct (Z.leb_spec (lv p) (lv s)); [| unfold Square_eqb; lia].
    replace (lv p) with (lv s) by lia. rewrite up_self. lia.
Qed.

Definition held l p := how_many (fun s => within s p) l.

Lemma held_kids l p :
  held l p = how_many (fun s => Square_eqb s p) l + sum (fun k => held l (kid p k)) (range 0 4).
Proof.
  unfold held. rewrite (how_many_swap (fun k s => within s (kid p k))), !how_many_sum, <- sum_add.
  apply sum_ext. intros s _. now rewrite within_kids, how_many_sum.
Qed.

Lemma held_inside l a b : inside a b -> held l a <= held l b.
Proof.
  intros Inside. apply how_many_mono. intros s _. rewrite !within_iff. eauto using inside_trans.
Qed.

Lemma box_small D s : valid s -> lv s <= D <= 60 ->
  0 < W D s /\ (0 <= X D s /\ X D s + W D s <= 2 ^ D) /\ (0 <= Y D s /\ Y D s + W D s <= 2 ^ D) /\
  2 ^ D <= 2 ^ 60.
Proof.
  intros (Level & Column & Row) Depth. pose proof (W_pos D s (proj1 Depth)) as Side.
  assert (Root : 2 ^ D = 2 ^ lv s * W D s) by (unfold W; rewrite <- Z.pow_add_r; f_equal; lia).
  pose proof (Z.pow_le_mono_r 2 D 60 eq_refl (proj2 Depth)) as Most. unfold X, Y. revert Most.
  rewrite Root. revert Column Row Side. generalize (2 ^ lv s) (W D s). clear. nia.
Qed.
