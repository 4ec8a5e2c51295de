(** The graph of neighbors. The degree bound serves twice: it makes that graph sparse, and it keeps
    the lists to ten entries a square, so that they fit 32 bits. *)

From Quadcolor Require Export FromColumns Transposed.
From Quadcolor Require Import FiveCells.
From Quadcolor Require neighbors.
Set Default Proof Using "All".

(** A relation on squares, as one on their rows. *)
Definition by_rows q (adjacent : Square -> Square -> bool) s t := adjacent (row q s) (row q t).

Lemma adjacency_is_simple q adjacent : is_adjacency adjacent ->
  is_simple (len q) (by_rows q adjacent).
Proof. intros [Symmetric NoLoop]. split; unfold by_rows; auto using not_true_is_false. Qed.

Section Neighbors.
  Context {q : list Square} (T : flat_tree q) (corners : bool).
  Notation adjacent := (adjacent_rows q corners).

  Lemma adjacent_symmetric s t : adjacent s t -> adjacent t s.
  Proof. intros (? & ? & ?%contact_is_adjacency). now split. Qed.

  (** The degree bound, for any rows. *)
  Lemma sparse_rows rows : NoDup rows -> rows <> [] -> (forall s, In s rows -> 0 <= s < len q) ->
    exists s, In s rows /\ forall l, NoDup l -> (forall t, In t l -> In t rows /\ adjacent s t) ->
      len l <= 5.
  Proof.
    intros N Some Range.
    destruct (degree_bound (map (row q) rows)) as (? & (s & <- & I)%in_map_iff & Five).
    - apply (subset_incl q _ (tree_subset T)); [| intros ? (s & <- & ?)%in_map_iff;
        auto using row_in].
      apply NoDup_map_on; [easy |]. intros a b ? ?. apply row_injective; [apply T | auto ..].
    - now destruct rows.
    - exists s. split; [easy |]. intros l Nl Within. rewrite degree_counts, how_many_map in Five.
      etransitivity; [| exact Five]. apply len_incl; [easy |].
      intros t (? & _ & _ & Contact)%Within.
      apply filter_In. destruct corners; auto using share_edge_touch.
  Qed.

  (** Take away a square with five neighbors at most, and its pairs, again and again. *)
  Lemma few_pairs l : lists_once adjacent l -> len l <= 5 * len q.
  Proof.
    intros (N & Has & OneWay).
    assert (Peel : forall size rows l', length rows = size -> NoDup rows ->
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
    apply (Peel _ _ _ eq_refl); [apply NoDup_range | now intros s ?%in_range | easy |].
    intros a b I. rewrite !in_range. now destruct (proj2 (Has a b) (or_introl I)) as (? & ? & _).
  Qed.

  Lemma neighbor_graph_ends :
    ends (neighbors.neighbor_graph (tree_of q T) corners) (94 * node_count q) (fun g =>
      graph_of (len q) (len q) (by_rows q (contact corners)) g /\
      cell (Graph_start g) (len q) <= 10 * len q).
  Proof.
    with_tree T. unfold neighbors.neighbor_graph, neighbors.unsorted_graph. start.
    call (neighbor_pairs_ends q T) as found (l & Pairs & Once). pose proof (few_pairs l Once).
    call (graph_from_pairs_ends (len q) ltac:(lia) adjacent) as g [Lists Entries].
    { now intros s t (? & ? & _). }
    call (with_sorted_lists_ends (len q) (by_rows q (contact corners))) as sorted_ [Graph Start].
    - split; [easy | lia ..].
    - apply adjacency_is_simple, contact_is_adjacency.
    - rewrite Start. parts.
  Qed.
End Neighbors.
