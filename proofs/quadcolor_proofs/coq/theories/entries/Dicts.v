(** The spec speaks of the given rows and of dicts. These say the same by the squares' numbers. *)

From Quadcolor Require Export Reordering NeighborGraph NeighborPairsCorrect.
From Quadcolor Require Entries blocks.
From Quadcolor Require Import Even.
Set Default Proof Using "All".

Lemma holds_cells s l : holds s l -> segment s 0 (len l) = l /\ forall i, 0 <= i < len l ->
  readable s i.
Proof.
  unfold holds. rewrite count_range, forallb_forall. setoid_rewrite in_range. intros [Written <-].
  destruct (Z.le_ge_cases (size s) 0); [rewrite range_nil by easy; split; [easy | cbn; lia] |].
  rewrite len_map, len_range, Z.sub_0_r by easy. split; [easy | split; auto].
Qed.

Definition is_balanced_by q (R : Z -> Z -> bool) :=
  forall s t, edge (len q) (len q) R s t -> Z.abs (lv (row q s) - lv (row q t)) <= 1.

Section Rows.
  Context {q given : list Square} (Same : Permutation q given).
  Notation n := (len q).

  Lemma sum_rows f : sum f given = sum_below (fun s => f (row q s)) n.
  Proof.
    unfold sum_below. now rewrite <- (sum_map f (row q)), rows_are, (sum_permuted f _ _ Same).
  Qed.

  Lemma how_many_rows f : how_many f given = how_many (fun s => f (row q s)) (range 0 n).
  Proof. rewrite !how_many_sum. apply sum_rows. Qed.

  Lemma degree_rows adjacent s :
    degree (row q s) given adjacent = degree_by n (by_rows q adjacent) s.
  Proof. rewrite degree_counts. apply how_many_rows. Qed.

  Lemma entries_rows adjacent : Entries.entries given adjacent = entries n n (by_rows q adjacent).
  Proof. etransitivity; [apply sum_rows |]. apply sum_ext. intros. apply degree_rows. Qed.

  Lemma in_given s : In s given <-> exists i, 0 <= i < n /\ row q i = s.
  Proof. rewrite <- Same. apply in_rows. Qed.

  Hypothesis Subset : subset q.

  (** A test of every two squares, which does not mind their order. *)
  Lemma every_two (test : Square * Square -> bool) :
    (forall s t, 0 <= s < n -> 0 <= t < n -> test (row q s, row q t) = true ->
    test (row q t, row q s) = true) ->
    (forall p, In p (pairs given) -> test p = true) <->
    forall s t, 0 <= s < n -> 0 <= t < n -> s <> t -> test (row q s, row q t) = true.
  Proof.
    intros Symmetric. split.
    - intros All s t S U Differ.
      destruct (pairs_complete given (row q s) (row q t)) as [Equal | [|]]; try (apply in_given;
        eauto); auto.
      now apply row_injective in Equal.
    - intros All [a b] ((s & S & <-)%in_given & (t & U & <-)%in_given & Differ)%in_pairs.
      apply All; try easy.
      intros ->. apply Differ; [rewrite <- Same; apply Subset | easy].
  Qed.

  Lemma balanced_rows adjacent : is_simple n (by_rows q adjacent) ->
    is_balanced given adjacent = true <-> is_balanced_by q (by_rows q adjacent).
  Proof.
    intros [Symmetric _]. unfold is_balanced, is_balanced_by, edge, by_rows in *. rewrite all_map.
    setoid_rewrite filter_In.
    pose (test := fun '(a, b) => negb (adjacent a b) || (Z.abs (lv a - lv b) <=? 1)).
    transitivity (forall p, In p (pairs given) -> test p = true).
    { split; intros All [a b]; specialize (All (a, b)); cbn [test] in *; destruct (adjacent a b);
        cbn [negb orb] in *;
        intuition easy. }
    rewrite every_two; cbn [test]; [| intros s t; specialize (Symmetric t s); lia].
    split; intros All s t; specialize (All s t); destruct (Z.eq_dec s t) as [-> |]; lia.
  Qed.

  Section Dict.
    Variables (values_ : list Z) (f : Z -> Z).
    Notation color := (combine given values_).
    Hypothesis Dict : Permutation color (dict_of q f).

    Lemma in_dict a c : In (a, c) color <-> exists s, 0 <= s < n /\ a = row q s /\ c = f s.
    Proof.
      rewrite Dict. unfold dict_of, table. rewrite in_map_iff. setoid_rewrite in_range.
      split; [intros (s & [= <- <-] & ?) | intros (s & ? & -> & ->)]; eauto.
    Qed.

    Lemma dict_keys : keys color = given.
    Proof.
      assert (Length : length color = length given).
      { rewrite (Permutation_length Dict), <- (Permutation_length Same). unfold dict_of, table.
        now rewrite map_length, <- (map_length (row q)), rows_are. }
      revert Length. clear. revert values_. induction given as [| a l IH]; intros [| v more] [= ];
        try easy.
      cbn. f_equal. now apply IH.
    Qed.

    Lemma dict_get s : 0 <= s < n -> get Square_eqb color (row q s) = f s.
    Proof.
      intros S. apply get_entry; [rewrite dict_keys, <- Same; apply Subset | apply in_dict; eauto].
    Qed.

    Lemma dict_bounded k : uses_at_most color k = true <-> forall s, 0 <= s < n -> 0 <= f s < k.
    Proof.
      rewrite uses_at_most_iff. setoid_rewrite in_dict.
      split; [eauto | intros All a c (s & ? & _ & ->); auto].
    Qed.

    Lemma dict_proper adjacent : is_simple n (by_rows q adjacent) ->
      is_proper color adjacent = true <->
      forall s t, 0 <= s < n -> 0 <= t < n -> by_rows q adjacent s t = true -> f s <> f t.
    Proof.
      intros [Symmetric NoLoop]. unfold is_proper, clashes, by_rows in *.
      rewrite len_map, dict_keys.
      set (clash := fun '(a, b) => _).
      transitivity (forall p, In p (pairs given) -> negb (clash p) = true).
      { fold (how_many clash (pairs given)).
        rewrite negb_true_iff, <- not_true_iff_false, Z.ltb_lt, how_many_some.
        split; [intros None p ?; destruct (clash p) eqn:?; [exfalso; eauto | easy] |
          intros All (p & ?%All & ?); lia]. }
      rewrite every_two; subst clash; cbv beta iota; [| intros s t S U; specialize (Symmetric t s);
        rewrite !dict_get by easy; lia].
      split; intros All s t S U; specialize (All s t S U); specialize (NoLoop s S);
        rewrite !dict_get in * by easy;
        destruct (Z.eq_dec s t) as [-> |]; lia.
    Qed.

    Lemma dict_colors k adjacent : is_simple n (by_rows q adjacent) ->
      Paper.colors_with k adjacent given color <-> paints_rows k adjacent q f.
    Proof.
      intros Simple. unfold Paper.colors_with, paints_rows.
      rewrite dict_keys, dict_bounded, dict_proper by easy.
      split; [tauto | now split].
    Qed.

    Lemma dict_class c : Entries.class_size c color = members n f c.
    Proof.
      change (how_many (Z.eqb c) (map snd color) = members n f c).
      rewrite how_many_map, (how_many_permuted _ _ _ Dict).
      unfold dict_of, table. now rewrite how_many_map.
    Qed.

    Lemma dict_even adjacent : (forall v, 0 <= v < n -> is_content n (by_rows q adjacent) f v) ->
      Entries.is_even adjacent color.
    Proof.
      intros Content a own c (s & S & -> & ->)%in_dict ([b ?] & <- &
        (w & U & -> & ->)%in_dict)%in_map_iff Free.
      rewrite !dict_class. apply Content; try easy. intros u V Edge Clash. unfold by_rows in Edge.
      rewrite Free in Edge; [easy | apply in_dict; eauto].
    Qed.
  End Dict.
End Rows.
