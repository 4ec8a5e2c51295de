(** [six] is smallest-last on the graph of touching squares. The degree bound serves twice: it makes
    that graph sparse, and it keeps the lists to ten entries a square, so that they fit 32 bits. *)

From Quadcolor Require Import FromColumns FiveCells CountingSort ColorInReverse.
From Quadcolor Require Kernels neighbors six.

Section Six.
  Variables (q : list Square) (T : flat_tree q).
  Notation touching := (adjacent_rows q true).

  Lemma touching_symmetric s t : touching s t -> touching t s.
  Proof. intros (? & ? & ?%touch_is_adjacency). now split. Qed.

  (** The degree bound, for any rows. *)
  Lemma sparse_rows rows : NoDup rows -> rows <> [] -> (forall s, In s rows -> 0 <= s < len q) ->
    exists s, In s rows /\ forall l, NoDup l -> (forall t, In t l -> In t rows /\ touching s t) ->
      len l <= 5.
  Proof.
    intros N Some Range.
    destruct (degree_bound (map (row q) rows)) as (? & (s & <- & I)%in_map_iff & Five).
    - apply (subset_incl q _ (tree_subset T)); [| intros ? (s & <- & ?)%in_map_iff;
        auto using row_in].
      apply NoDup_map_on; [easy |]. intros a b ? ?. apply row_injective; [apply T | auto ..].
    - now destruct rows.
    - exists s. split; [easy |]. intros l Nl Within. rewrite degree_counts, how_many_map in Five.
      etransitivity; [| exact Five]. apply len_incl; [easy |]. intros t (? & _ & _ & ?)%Within.
      now apply filter_In.
  Qed.

  (** Take away a square with five neighbors at most, and its pairs, again and again. *)
  Lemma few_pairs l : lists_once touching l -> len l <= 5 * len q.
  Proof.
    intros (N & Has & OneWay).
    assert (H : forall size rows l', length rows = size -> NoDup rows ->
      (forall s, In s rows -> 0 <= s < len q) ->
              NoDup l' -> (forall a b, In (a, b) l' -> In (a, b) l /\ In a rows /\ In b rows) ->
                len l' <= 5 * len rows).
    { induction size as [| size IH]; intros rows l' Size Nr Range Nl Within.
      { destruct rows; [| easy]. destruct l' as [| [a b] ?]; [easy |].
        now destruct (Within a b) as (_ & [] & _); left. }
      destruct (sparse_rows rows) as (s & (front & back & ->)%in_split & Five); try easy;
        [now destruct rows |].
      set (at_s (p : Z * Z) := (fst p =? s) || (snd p =? s)).
      rewrite <- (how_many_all (fun _ => true) l'), (how_many_split _ at_s) by easy. cbn [andb].
      replace (5 * _) with (5 + 5 * len (front ++ back)) by (rewrite !len_app, len_cons; lia).
      apply Z.add_le_mono.
      - unfold how_many. rewrite <- (len_map (fun p => fst p + snd p - s)). apply Five.
        + apply NoDup_map_on; [now apply NoDup_filter |].
          intros [a b] [c d] [[I _]%Within A]%filter_In [[J _]%Within B]%filter_In E.
          unfold at_s in *. cbn in A, B, E.
          assert (a = c /\ b = d \/ a = d /\ b = c) as [[-> ->] | [-> ->]] by lia;
            [easy | now apply OneWay in I].
        + intros t ([a b] & <- & [(I & ? & ?)%Within A]%filter_In)%in_map_iff. rewrite Has.
          unfold at_s in A. cbn in *.
          assert (a = s \/ b = s) as [-> | ->] by lia; rewrite ?Z.add_simpl_l, ?Z.add_simpl_r; auto.
      - apply IH; [rewrite app_length in *; cbn in Size; lia | eauto using NoDup_remove_1 |
          | now apply NoDup_filter |].
        + intros u I. apply Range. rewrite in_app_iff in *. cbn. tauto.
        + intros a b [(I & Ia & Ib)%Within A]%filter_In. unfold at_s in A. cbn in A.
          apply in_elt_inv in Ia as [|], Ib as [|]; easy || lia. }
    rewrite <- (Z.sub_0_r (len q)), <- len_range by apply len_nonneg.
    apply (H _ _ _ eq_refl); [apply NoDup_range | now intros s ?%in_range | easy |].
    intros a b I. rewrite !in_range. now destruct (proj2 (Has a b) (or_introl I)) as (? & ? & _).
  Qed.

  Lemma neighbor_graph_ends : ends (neighbors.neighbor_graph (tree_of q T) true) (94 * node_count q)
    (fun g => simple_graph (len q) touching g /\ cell (Graph_start g) (len q) <= 10 * len q).
  Proof.
    with_tree T. assert (Within : forall s t, touching s t -> 0 <= s < len q /\ 0 <= t < len q)
      by now intros s t (? & ? & _).
    unfold neighbors.neighbor_graph, neighbors.unsorted_graph. start.
    call (neighbor_pairs_ends q T) as found (l & Pairs & Once).
    pose proof (few_pairs l Once). call (graph_from_pairs_ends (len q)) as g [Graph Entries].
    call (with_sorted_lists_ends (len q) ltac:(easy) touching Within touching_symmetric)
      as sorted_ [? Start]. rewrite Start. parts.
    split; auto using touching_symmetric. now intros v (_ & _ & ?%touch_is_adjacency).
  Qed.

  Lemma touching_is_sparse g : simple_graph (len q) touching g -> forall gone u, 0 <= u < len q ->
    ~ In u gone ->
    exists v, 0 <= v < len q /\ ~ In v gone /\ degree_left (g := g) gone v <= 5.
  Proof.
    intros G gone u U Here. set (rows := filter (remains gone) (range 0 (len q))).
    assert (Rows : forall s, In s rows <-> 0 <= s < len q /\ ~ In s gone).
    { intros s. unfold rows. now rewrite filter_In, in_range, remains_iff. }
    destruct (sparse_rows rows) as (v & [V There]%Rows & Five);
      [apply NoDup_filter, NoDup_range | | now intros s []%Rows |].
    { intros E. apply (in_nil (a := u)). rewrite <- E. now apply Rows. }
    exists v. parts. destruct (vertex_facts G v V) as (_ & _ & N & Members).
    apply Five; [now apply NoDup_filter |].
    intros t [Edge%Members ?%remains_iff]%filter_In. rewrite Rows.
    now pose proof Edge as (_ & ? & _).
  Qed.

  Lemma six_ends : ends (six.six (tree_of q T)) (143 * node_count q)
    (fun colors => ready colors (len q) (len q) /\ paints_rows 6 touch q (cell colors)).
  Proof.
    with_tree T. unfold six.six, smallest_last.smallest_last. start.
    call neighbor_graph_ends as g [G Entries].
    call (elimination_order_ends G (touching_is_sparse g G)) as order [? ?].
    call (color_in_reverse_ends G) as colors (top & R & Each). parts. split.
    - intros s [_ []]%Each; [easy | lia].
    - intros s u S U Touch. apply not_eq_sym, Each; easy.
  Qed.
End Six.

Theorem six_correct : Kernels.six_correct.
Proof.
  intros q Accepted. apply from_columns; [easy |]. intros T. with_tree T.
  eapply ends_weaken; [apply six_ends | lia |]. intros colors [R Paints].
  apply colors_all_rows; [apply touch_is_adjacency | apply T | easy ..].
Qed.
