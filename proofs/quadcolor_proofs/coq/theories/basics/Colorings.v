(** What [is_proper] and [uses_at_most] say of a dict, and how to make one from a function. *)

From Quadcolor Require Export Subsets coloring.

Lemma degree_counts s q adjacent : degree s q adjacent = how_many (adjacent s) q.
Proof. unfold degree, neighbors. now rewrite map_id. Qed.

Lemma get_entry color s c : NoDup (keys color) -> In (s, c) color -> get Square_eqb color s = c.
Proof.
  induction color as [| [k v] rest IH]; cbn; [easy |]. intros [N1 N2]%NoDup_cons_iff I.
  destruct (Square_eqb_spec k s) as [-> |], I as [[= ] | I]; try easy; auto.
  now apply (in_map fst) in I.
Qed.

Lemma entry_of color s : In s (keys color) -> In (s, get Square_eqb color s) color.
Proof.
  induction color as [| [k v] rest IH]; cbn; [easy |].
  destruct (Square_eqb_spec k s) as [-> |]; tauto.
Qed.

Definition proper (adjacent : Square -> Square -> bool) (color : list (Square * Z)) :=
  forall a c b d, In (a, c) color -> In (b, d) color -> adjacent a b = true -> c <> d.

Lemma is_proper_iff color adjacent : is_adjacency adjacent -> NoDup (keys color) ->
  is_proper color adjacent = true <-> proper adjacent color.
Proof.
  intros [Sym Irr] N. unfold is_proper, clashes. rewrite len_map.
  set (clash := fun '(a, b) => _). split.
  - intros None a c b d Ia Ib A <-.
    assert (No : forall p, In p (pairs (keys color)) -> clash p <> true).
    { intros p I C. pose proof (proj2 (filter_In clash p _) (conj I C)) as F.
      destruct (filter clash _); easy. }
    destruct (pairs_complete (keys color) a b (in_map fst _ _ Ia) (in_map fst _ _ Ib))
      as [-> | [P%No | P%No]]; [now apply Irr in A | |];
      apply P; cbn; rewrite !(get_entry color _ c), Z.eqb_refl by easy; cbn; auto.
  - intros P. destruct (filter clash _) as [| [a b] rest] eqn:E; [easy |].
    assert (In (a, b) ((a, b) :: rest)) as I by now left. rewrite <- E in I.
    apply filter_In in I as [(Ia%entry_of & Ib%entry_of & _)%in_pairs [C%Z.eqb_eq A]%andb_true_iff].
    now destruct (P _ _ _ _ Ia Ib A).
Qed.

Lemma uses_at_most_iff color k :
  uses_at_most color k = true <-> forall s c, In (s, c) color -> 0 <= c < k.
Proof.
  unfold uses_at_most, values. rewrite map_map, all_map.
  split; [intros H s c I%H | intros H [s c] I%H]; cbn in *; lia.
Qed.

(** The dict that gives [square i] the color [f i], for each [i] in a list. *)
Section Table.
  Context {I : Type} (square : I -> Square) (f : I -> Z) (items : list I).
  Definition table := map (fun i => (square i, f i)) items.

  Lemma table_keys : keys table = map square items.
  Proof. apply map_map. Qed.

  Lemma table_bounded k : uses_at_most table k = true <-> forall i, In i items -> 0 <= f i < k.
  Proof.
    rewrite uses_at_most_iff. unfold table. setoid_rewrite in_map_iff.
    split; [eauto | intros H s c (i & [= _ <-] & ?); auto].
  Qed.

  Lemma table_proper adjacent : is_adjacency adjacent -> NoDup (map square items) ->
    is_proper table adjacent = true <->
    forall i j, In i items -> In j items -> adjacent (square i) (square j) = true -> f i <> f j.
  Proof.
    intros A N. rewrite is_proper_iff by now rewrite ?table_keys.
    unfold proper, table. setoid_rewrite in_map_iff.
    split; [eauto 8 | intros H a c b d (i & [= <- <-] & ?) (j & [= <- <-] & ?); auto].
  Qed.
End Table.

(** A function is a good coloring of [q]. *)
Definition paints k (adjacent : Square -> Square -> bool) q (f : Square -> Z) :=
  (forall s, In s q -> 0 <= f s < k) /\
  (forall a b, In a q -> In b q -> adjacent a b = true -> f a <> f b).

Lemma coloring_from k adjacent q f : is_adjacency adjacent -> subset q -> paints k adjacent q f ->
  exists color,
    Permutation (keys color) q /\ is_proper color adjacent = true /\ uses_at_most color k = true.
Proof.
  intros A [_ N _] [B P]. exists (table (fun s => s) f q).
  now rewrite table_keys, table_bounded, table_proper, map_id by now rewrite ?map_id.
Qed.
