(** The lower bounds. A search tries every coloring; it is proved sound once, and then run. *)

From Quadcolor Require Import Colorings.
From Quadcolor Require Paper.

Section Search.
  Variables (adjacent : Square -> Square -> bool) (k : Z).

  (** Every color for the next square clashes with those so far, or leads nowhere. *)
  Fixpoint hopeless (left : list Square) (so_far : list (Square * Z)) :=
    match left with
    | [] => false
    | s :: rest =>
      let taken := map snd (filter (fun entry => adjacent s (fst entry)) so_far) in
      forallb (fun c => if existsb (Z.eqb c) taken then true else hopeless rest ((s, c) :: so_far))
              (range 0 k)
    end.

  Lemma hopeless_sound color : proper adjacent color -> uses_at_most color k = true ->
    forall left so_far, incl left (keys color) -> incl so_far color -> hopeless left so_far <> true.
  Proof.
    rewrite uses_at_most_iff. intros Proper Bounded.
    induction left as [| s rest IH]; intros so_far Left Agrees; [easy |].
    apply incl_cons_inv in Left as [Is%entry_of Left]. set (c := get _ _ _) in Is.
    cbn [hopeless]. rewrite forallb_forall. intros All.
    specialize (All c (proj2 (in_range _ _ _) (Bounded _ _ Is))). destruct (existsb _ _) eqn:Clash.
    - apply (existsb_In _ Z.eqb_eq), in_map_iff in Clash as ([t d] & E & [It A]%filter_In).
      now apply (Proper s c t d); auto.
    - revert All. apply IH; auto using incl_cons.
  Qed.

  Lemma needs_more q : is_adjacency adjacent -> is_subset q = true -> hopeless q [] = true ->
    forall color, ~ Paper.colors_with k adjacent q color.
  Proof.
    intros A [_ N _]%is_subset_iff H color (P & Proper & Bounded).
    rewrite <- P in N. apply is_proper_iff in Proper; try easy.
    apply (hopeless_sound color Proper Bounded q []); try easy.
    intros s. apply Permutation_in. now symmetry.
  Qed.
End Search.

Definition squares_of := map (fun '(level, x, y) => make_Square level x y).

(** The smallest such trees. Each square stands near its neighbors, to keep the search short. *)
Definition needs_three := squares_of
  [(2, 1, 0); (2, 1, 1); (1, 1, 0); (2, 0, 0); (2, 0, 1); (1, 0, 1); (1, 1, 1)].
Definition needs_four := squares_of
  [(2, 2, 2); (1, 0, 1); (4, 8, 12); (4, 9, 12); (3, 5, 6); (4, 8, 13); (4, 9, 13); (3, 4, 7);
   (3, 5, 7); (2, 3, 3); (2, 3, 2); (1, 1, 0); (1, 0, 0)].
Definition needs_five := squares_of
  [(3, 6, 5); (3, 5, 6); (3, 5, 5); (4, 12, 12); (3, 5, 4); (3, 4, 5); (3, 6, 4); (3, 4, 6);
   (3, 4, 4); (2, 2, 1); (2, 1, 2); (2, 3, 1); (2, 1, 3); (1, 0, 0); (2, 2, 0); (2, 0, 2);
   (3, 7, 4); (3, 7, 5); (4, 13, 12); (4, 12, 13); (4, 13, 13); (3, 7, 6); (3, 6, 7); (3, 5, 7);
   (3, 4, 7); (2, 3, 0); (2, 0, 3); (3, 7, 7)].

Theorem three_are_needed : Paper.three_are_needed.
Proof.
  exists needs_three. split; [| split; [| apply needs_more; [apply share_edge_is_adjacency | |]]];
    now vm_compute.
Qed.

Theorem theorem_3 : Paper.theorem_3.
Proof.
  exists needs_four. split; [| apply needs_more; [apply share_edge_is_adjacency | |]];
    now vm_compute.
Qed.

Theorem theorem_4 : Paper.theorem_4.
Proof.
  exists needs_five. split; [| split; [| apply needs_more; [apply touch_is_adjacency | |]]];
    now vm_compute.
Qed.
