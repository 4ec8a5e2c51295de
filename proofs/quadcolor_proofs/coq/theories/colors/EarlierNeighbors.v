(** The table that [sweep] starts from: the five look-ups of each square, side by side. *)

From Quadcolor Require Export FromColumns LookUps.
From Quadcolor Require sweep.

Section Table.
  Variables (q : list Square) (T : flat_tree q).
  Notation n := (len q).

  Definition lists_earlier found count := ready found (5 * n) (5 * count) /\
    forall s, 0 <= s < count -> are_earlier q s (segment found (5 * s) (5 * s + 5)).

  Lemma earlier_neighbors_ends :
    ends (sweep.earlier_neighbors (tree_of q T)) (28 * node_count q) (fun found =>
      lists_earlier found n).
  Proof.
    with_tree T. unfold sweep.earlier_neighbors. start. call (surroundings_ends T) as around Table.
    intros found0 R0. run.
    loop_with (fun s _ => - looking q s - 6 * s) (fun s '(found, count) => count = 5 * s /\
      lists_earlier found s).
    - unfold lists_earlier. parts.
    - intros s [found1 count1] S (-> & R1 & Before). run. call (look_ups_ends T) as five Five.
      pose proof Five as (Length & Range & _).
      apply (wp_each (fun done '(found, count) => count = 5 * s + len done /\
        ready found (5 * n) count /\
               segment found (5 * s) count = done /\
               forall a b, b <= 5 * s -> segment found a b = segment found1 a b) 1).
      + rewrite len_nil, segment_nil. now parts.
      + intros done t rest [found count] -> (C & R & Done & Same).
        specialize (Range t (in_elt _ _ _)).
        rewrite len_app, len_cons in Length. pose proof (len_nonneg done).
        pose proof (len_nonneg rest).
        run. rewrite len_app, len_cons, len_nil, segment_push, Done by lia. parts; [easy |].
        intros a b B. rewrite segment_apart by lia. auto.
      + intros [found count] t Time (-> & R & Done & Same). run. rewrite Length in *.
        unfold lists_earlier.
        replace (5 * (s + 1)) with (5 * s + 5) by lia. parts. intros u U.
        destruct (Z.eq_dec u s) as [-> |]; [now rewrite Done | rewrite Same by lia; apply Before;
          lia].
    - intros [found count] t Time [_ ?]. run.
      pose proof (looking_range q 0). pose proof (looking_range q n). parts.
  Qed.
End Table.
