(** The degree bound, for the rows of a tree. It leaves five pairs of neighbors a square at most. *)

From Quadcolor Require Export NoSmaller.
From Quadcolor Require Import FiveCells.
Set Default Proof Using "All".

Definition adjacent_rows q corners s t :=
  0 <= s < len q /\ 0 <= t < len q /\ contact corners (row q s) (row q t) = true.

(** The list has each two related numbers once, in one order or the other. *)
Definition lists_once (R : Z -> Z -> Prop) (l : list (Z * Z)) := NoDup l /\
  (forall s t, R s t <-> In (s, t) l \/ In (t, s) l) /\ (forall s t, In (s, t) l -> ~ In (t, s) l).

Section Sparse.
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
  Lemma few_one_way l : NoDup l ->
    (forall s t, In (s, t) l -> adjacent s t /\ ~ In (t, s) l) -> len l <= 5 * len q.
  Proof.
    intros N Has.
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
            [easy | now apply Has in I].
        + intros t ([a b] & <- & [(I & ? & ?)%Within A]%filter_In)%in_map_iff.
          apply Has in I as [Edge _]. unfold at_s in A. cbn in *.
          assert (a = s \/ b = s) as [-> | ->] by lia; rewrite ?Z.add_simpl_l, ?Z.add_simpl_r;
            auto using adjacent_symmetric.
      - apply IH; [rewrite app_length in *; cbn in Size; lia | eauto using NoDup_remove_1 |
          | now apply NoDup_filter |].
        + intros u I. apply Range. rewrite in_app_iff in *. cbn. tauto.
        + intros a b [(I & Ia & Ib)%Within A]%filter_In. unfold at_s in A. cbn in A.
          apply in_elt_inv in Ia as [|], Ib as [|]; easy || lia. }
    rewrite <- (Z.sub_0_r (len q)), <- len_range by apply len_nonneg.
    apply (Peel _ _ _ eq_refl); [apply NoDup_range | now intros s ?%in_range | easy |].
    intros a b I. rewrite !in_range. now destruct (Has a b I) as [(? & ? & _) _].
  Qed.

  Lemma few_pairs l : lists_once adjacent l -> len l <= 5 * len q.
  Proof.
    intros (N & Has & OneWay). apply few_one_way; [easy |]. intros s t I. rewrite Has. auto.
  Qed.
End Sparse.
