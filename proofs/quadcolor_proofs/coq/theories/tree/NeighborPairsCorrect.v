(** Those are the spec's pairs. *)

From Quadcolor Require Import NeighborGraph.
From Quadcolor Require Kernels.

Lemma item_is_row q i : 0 <= i < len q -> item Square_zero q i = row q i.
Proof.
  unfold item, position, len. intros I. destruct (Z.ltb_spec i 0); [lia |].
  destruct (Z.ltb_spec i 0); [lia |].
  apply nth_indep. lia.
Qed.

Lemma in_neighbor_pairs q adjacent : NoDup (neighbor_pairs q adjacent) /\ forall i j,
  In (i, j) (neighbor_pairs q adjacent) <-> i < j /\ edge (len q) (len q) (by_rows q adjacent) i j.
Proof.
  unfold neighbor_pairs. rewrite (map_ext _ (fun p => p)), map_id by now intros [].
  split; [apply NoDup_filter, NoDup_pairs, NoDup_range |]. intros i j.
  rewrite filter_In, in_pairs_range. unfold edge, by_rows.
  split; intros [? ?]; rewrite !item_is_row in * by lia; lia.
Qed.

Theorem neighbor_pairs_correct : Kernels.neighbor_pairs_correct.
Proof.
  intros q corners Accepted. apply from_columns; [easy |]. intros T. with_tree T.
  eapply ends_weaken; [apply neighbor_pairs_ends | lia |].
  intros found (l & (Rf & Ef & Rs & Es) & N & Has & OneWay). exists l. rewrite <- Ef, <- Es.
  do 2 (split; [now apply (ready_holds 32) |]).
  destruct (in_neighbor_pairs q (contact corners)) as [NoRepeats Spec].
  change (edge _ _ _) with (adjacent_rows q corners) in Spec.
  apply NoDup_Permutation; [| easy |].
  - apply NoDup_map_on; [easy |]. intros [a b] [c d] I J [= Low High].
    assert (a = c /\ b = d \/ a = d /\ b = c) as [[-> ->] | [-> ->]] by lia;
      [easy | now apply OneWay in I].
  - intros [i j]. rewrite Spec, Has, in_map_iff. split.
    + intros ([a b] & [= <- <-] & I). assert (a <> b) by (intros ->; now apply (OneWay b b)).
      split; [lia |]. destruct (Z.le_ge_cases a b);
        [rewrite Z.min_l, Z.max_r by easy | rewrite Z.min_r, Z.max_l by easy]; auto.
    + intros [L [I | I]]; eexists; (split; [| exact I]); cbn; f_equal; lia.
Qed.
