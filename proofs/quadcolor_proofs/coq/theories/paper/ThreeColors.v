(** Theorem 1. One formula colors every square, and neighbors within a factor of two differ by
    it. *)

From Quadcolor Require Import Colorings Ancestors.
From Quadcolor Require Paper.

Definition by_position s :=
  if lv s mod 2 =? 0 then (sx s + sy s) mod 3 else (2 * (sx s + sy s) + 1) mod 3.

Lemma near_neighbors_differ s t :
  lv t <= lv s <= lv t + 1 -> share_edge s t = true -> by_position s <> by_position t.
Proof.
  intros L E. pose proof (share_edge_touch _ _ E) as T.
  apply (share_edge_iff (lv s)) in E; try lia. clear T.
  unfold meet, share_x, share_y, X, Y, W, by_position in *. rewrite Z.sub_diag in E.
  assert (lv s - lv t = 0 \/ lv s - lv t = 1) as [K | K] by lia; rewrite K in E;
    change (2 ^ 0) with 1 in E; change (2 ^ 1) with 2 in E.
  - assert (Sum : sx s + sy s = sx t + sy t + 1 \/ sx s + sy s = sx t + sy t - 1) by lia. clear E.
    replace (lv s) with (lv t) by lia. destruct (_ =? 0); div_lia.
  - assert (Sum : exists d, sx s + sy s = 2 * (sx t + sy t) + d /\
      (d = -1 \/ d = 0 \/ d = 2 \/ d = 3))
      by (exists (sx s + sy s - 2 * (sx t + sy t)); lia). clear E. destruct Sum as (d & -> & Hd).
    destruct (Z.eqb_spec (lv s mod 2) 0), (Z.eqb_spec (lv t mod 2) 0); div_lia.
Qed.

Lemma by_position_paints q : is_balanced q share_edge = true -> paints 3 share_edge q by_position.
Proof.
  intros B. split; [intros s _; unfold by_position; destruct (_ =? 0); div_lia |].
  intros a b Ia Ib E. pose proof (is_balanced_at q _ a b share_edge_is_adjacency B Ia Ib E).
  destruct (Z.le_ge_cases (lv b) (lv a)); [| apply not_eq_sym; apply share_edge_is_adjacency in E];
    apply near_neighbors_differ; easy || lia.
Qed.

Theorem theorem_1 : Paper.theorem_1.
Proof.
  intros q S%is_subset_iff B.
  exact (coloring_from _ _ _ _ share_edge_is_adjacency S (by_position_paints q B)).
Qed.
