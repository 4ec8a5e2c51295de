(** What each step of [sweep] does to its colors and to its stack. Each square on the stack is
    earlier than the one beneath, so none is on it twice. *)

From Quadcolor Require Export EarlierNeighbors.

Section Steps.
  Variable q : list Square.
  Notation n := (len q).

  (** A square that has a color differs from its earlier neighbors, which all have one. *)
  Definition colored_so_far colors := ready colors n n /\ forall s, 0 <= s < n ->
    -1 <= cell colors s < 6 /\ (cell colors s <> -1 -> forall t, 0 <= t < n ->
      earlier_neighbor (row q s) (row q t) -> cell colors t <> -1 /\
        cell colors t <> cell colors s).

  Definition uncolored colors := how_many (fun s => cell colors s =? -1) (range 0 n).

  Lemma uncolored_range colors : 0 <= uncolored colors <= n.
  Proof. rewrite <- (Z.sub_0_r n), <- len_range by apply len_nonneg. apply how_many_bounds. Qed.

  Definition waiting stack top colors := ready stack n (top + 1) /\
    (forall i, 0 <= i <= top -> 0 <= cell stack i < n /\ cell colors (cell stack i) = -1) /\
    (forall i j, 0 <= i < j -> j <= top ->
      earlier 60 (row q (cell stack j)) (row q (cell stack i))).

  Lemma push stack top colors t : waiting stack top colors -> 0 <= top -> 0 <= t < n ->
    cell colors t = -1 ->
    earlier 60 (row q t) (row q (cell stack top)) ->
    top + 1 < n /\ waiting (update stack (top + 1) t) (top + 1) colors.
  Proof.
    intros (R & Each & Order) Top U None E. set (more := update stack (top + 1) t).
    assert (Each' : forall i, 0 <= i <= top + 1 -> 0 <= cell more i < n /\
      cell colors (cell more i) = -1).
    { intros i I. subst more. cells; [easy | apply Each; lia]. }
    assert (Order' : forall i j, 0 <= i < j -> j <= top + 1 ->
      earlier 60 (row q (cell more j)) (row q (cell more i))).
    { intros i j I J. subst more. cells; [| apply Order; lia]. destruct (Z.eq_dec i top) as [-> |];
        [easy |].
      specialize (Order i top). unfold earlier in *. lia. }
    assert (top + 2 <= len (range 0 n)).
    { apply (pigeonhole (cell more)); [lia | intros; apply in_range, Each'; lia |].
      intros i j I J Same.
      pose proof (Order' i j) as A. pose proof (Order' j i) as B. rewrite Same in A, B.
      clear - A B I J.
      unfold earlier in *. lia. }
    rewrite len_range in * by lia. unfold waiting. subst more. parts.
  Qed.

  Lemma pop stack top colors c : waiting stack top colors -> 0 <= top ->
    waiting stack (top - 1) (update colors (cell stack top) c).
  Proof.
    intros ((? & ? & R) & Each & Order) Top. split; [| split].
    - do 2 (split; [easy |]). intros. apply R. lia.
    - intros i I. rewrite cell_update.
      destruct (Z.eqb_spec (cell stack i) (cell stack top)) as [Same |]; [| apply Each; lia].
      specialize (Order i top). rewrite Same in Order. unfold earlier in Order. lia.
    - intros. apply Order; lia.
  Qed.

  (** What the scan over some look-ups has found: one to wait for, or else all their colors. *)
  Definition scanned colors seen taken wait_for :=
    wait_for <> -1 /\ In wait_for seen /\ cell colors wait_for = -1 \/
    wait_for = -1 /\ (forall t, In t seen -> t <> -1 -> cell colors t <> -1) /\
    forall c, 0 <= c -> Z.testbit taken c = true <->
      In c (map (cell colors) (filter (fun t => negb (t =? -1)) seen)).

  Lemma scan_one colors seen t taken wait_for taken' wait_for' :
    scanned colors seen taken wait_for ->
    t = -1 /\ taken' = taken /\ wait_for' = wait_for \/
    t <> -1 /\ cell colors t = -1 /\ wait_for' = t \/
    t <> -1 /\ 0 <= cell colors t /\ taken' = Z.lor taken (2 ^ cell colors t) /\
      wait_for' = wait_for ->
    scanned colors (seen ++ [t]) taken' wait_for'.
  Proof.
    intros Scanned Case. unfold scanned. rewrite filter_app, map_app. setoid_rewrite in_app_iff.
    cbn [In filter].
    destruct Case as [(-> & -> & ->) | [(? & ? & ->) | (? & ? & -> & ->)]]; [| tauto |];
      (destruct Scanned as [| (? & Colored & Bits)]; [tauto | right]); parts;
      try (intros u [| [<- | []]]; auto; lia); intros c C; rewrite <- Bits by easy.
    - cbn. tauto.
    - rewrite Z.lor_spec, Z.pow2_bits_eqb by easy. destruct (Z.eqb_spec t (-1)); cbn; lia.
  Qed.

  Lemma give_color colors s seen taken c : colored_so_far colors -> 0 <= s < n ->
    cell colors s = -1 ->
    are_earlier q s seen -> scanned colors seen taken (-1) ->
    0 <= c <= 5 -> (c < 5 -> Z.testbit taken c = false) ->
      (forall d, 0 <= d < c -> Z.testbit taken d = true) ->
    colored_so_far (update colors s c).
  Proof.
    intros [R Good] S None (Five & _ & Found) [[] | (_ & Colored & Bits)] C Free Used; [easy |].
    assert (Clear : Z.testbit taken c <> true).
    { (* Five look-ups cannot hold six colors. *)
      intros Set_.
      assert (Six : 6 <= len (map (cell colors) (filter (fun t => negb (t =? -1)) seen))).
      { apply (pigeonhole (fun d => d)); [lia | | easy]. intros d D. apply Bits; [lia |].
        destruct (Z.eq_dec d c) as [-> |]; [easy | apply Used; lia]. }
      rewrite len_map in Six. pose proof (how_many_bounds (fun t => negb (t =? -1)) seen).
      unfold how_many in *. lia. }
    split; [is_ready |]. intros u U. destruct (Good u U) as [? Differs]. rewrite cell_update.
    destruct (Z.eqb_spec u s) as [-> |]; (split; [lia |]); intros Has t Row E.
    - apply Found in E; [| easy]. pose proof (Colored t E). cells; [subst; lia |]. split; [lia |].
      intros <-. apply Clear, Bits, in_map, filter_In; [| split]; easy || lia.
    - specialize (Differs Has t Row E). cells; [subst; lia | easy].
  Qed.
End Steps.
