(** [four] gives each node its [shade] of Theorem 2. When a node is split, whatever lies beside it
    is no deeper, so its parent has been split already. *)

From Quadcolor Require Import FromColumns Around ByLevel FourColors.
From Quadcolor Require Kernels four.

Lemma least_other_ends a b c : ends (four.least_other a b c) 3 (fun k => k = other a b c).
Proof.
  destruct (other_is_least a b c) as (Range & A & B & C & Least). unfold four.least_other. start.
  apply (wp_while (fun k => 0 <= k <= other a b c) (fun k => other a b c - k)); [lia | lia |].
  intros k _ K. specialize (Least k). run; try lia. intros t Time. run. lia.
Qed.

Lemma child_color_ends own k around :
  ends (four.child_color own k (around (-1) 0) (around 0 (-1)) (around 1 0) (around 0 1)) 3
       (fun c => c = rule own k around).
Proof. unfold four.child_color, rule. start; try call least_other_ends as c ->; cells; lia. Qed.

Section Four.
  Variables (q : list Square) (T : flat_tree q).
  Notation N := (node_count q).
  Notation K := (len (splits q)).
  Notation split_at := (cell (split_of T)).

  Definition is_right color m := cell color m = shade q (pos T m).

  (** [beside] finds a node, whose [color_of] is the shade on that side. *)
  Lemma color_of_ends around color m dx dy :
    table_to T around N -> ready color N N -> 0 <= m < N -> is_step dx -> is_step dy ->
    (forall u, 0 <= u < N -> lv (pos T u) <= lv (pos T m) -> is_right color u) ->
    ends (around.beside around m dx dy) 0 (fun u =>
      ends (four.color_of color u) 0 (fun c => c = shade_beside q (pos T m) dx dy)).
  Proof.
    intros Table R M Dx Dy Right. unfold four.color_of, shade_beside.
    eapply ends_weaken; [apply (beside_ends T around N); easy || lia | easy |].
    pose proof (is_square_iff (aside (pos T m) dx dy)) as Valid.
    intros u [[-> Outside] | (U & Inside & Kind)]; start; parts.
    - destruct (is_square _); tauto.
    - destruct (pos_node T u U) as [V _]. rewrite (proj2 Valid (valid_inside _ _ Inside V)).
      rewrite (Right u U (proj1 Inside)). destruct Kind as [-> | Leaf]; [easy |].
      symmetry. now apply shade_in_leaf; [apply V | |].
  Qed.

  (** The root is right, and so are the children of the first [count] nodes of the queue. *)
  Definition split_so_far queue color count := ready color N N /\ is_right color 0 /\
    forall i k, 0 <= i < count -> 0 <= k < 4 ->
      is_right color (4 * split_at (cell queue i) + 1 + k).

  Lemma right_if_parent_done queue color count u : split_so_far queue color count -> 0 <= u < N ->
    (forall p, is_split_node T p -> lv (pos T p) < lv (pos T u) -> In p (segment queue 0 count)) ->
    is_right color u.
  Proof. intros (_ & Root & Kids) U. now apply reached_from_above. Qed.

  Lemma four_ends : ends (four.four (tree_of q T)) (26 * N) (fun colors =>
    ready colors (len q) (len q) /\ forall s, 0 <= s < len q -> cell colors s = shade q (row q s)).
  Proof.
    with_tree T. unfold four.four, build.child, for_cells. start.
    call (surroundings_ends T) as around Table.
    intros color0 R0 Zero. run. call (splits_by_level_ends T) as queue (Rq & [Each Order] & All).
    loop 17 (fun i color => split_so_far queue color i).
    - unfold split_so_far, is_right. rewrite Zero, pos_root. now parts.
    - intros i color1 I Done. destruct (Each i I) as [M Is]. pose proof (proj1 Done) as R1.
      assert (Right : forall u, 0 <= u < N -> lv (pos T u) <= lv (pos T (cell queue i)) ->
        is_right color1 u).
      { intros u U L. apply (right_if_parent_done queue _ i); try easy.
        intros p (j & J & <-)%All%in_segment Above.
        apply cell_in_segment. destruct (Z.eq_dec i j) as [-> |]; [| specialize (Order i j)]; lia. }
      run. set (m := cell queue i) in *.
      do 4 (call (color_of_ends around color1) as ? Shade; call Shade as ? ->; clear Shade).
      destruct (split_says T m M) as [[] | (? & Split & Kids)]; [easy |].
      (* A write makes its own cell right, and so spoils none. *)
      loop 4 (fun k color => ready color N N /\ (forall u, is_right color1 u -> is_right color u) /\
                             forall j, 0 <= j < k -> is_right color (4 * split_at m + 1 + j));
                               [now parts | |].
      + intros k color Quadrant (R & Kept & New). run. rewrite (Kept m) by (apply Right; lia).
        eapply wp_call; [apply child_color_ends |]. intros c t Time ->.
        assert (E : rule (shade q (pos T m)) k (shade_beside q (pos T m)) = shade q
          (pos T (4 * split_at m + 1 + k))).
        { rewrite Kids by easy. destruct (parent_kid (pos T m) k Quadrant) as [P Q].
          pose proof (pos_level T m M).
          destruct (shade_step q (kid (pos T m) k)) as [[_ E] | [E _]]; [cbn; lia | |];
            now rewrite P, ?Q in E. }
        rewrite E. pose proof (shade_range q (pos T (4 * split_at m + 1 + k))). run.
        unfold is_right in *. parts.
        * intros u U. cells; [now subst | auto].
        * intros j J. cells; [congruence | apply New; lia].
      + intros color t Time (R & Kept & New). run. unfold split_so_far. parts; [apply Kept, Done |].
        intros j k J Quadrant. destruct (Z.eq_dec j i) as [-> |]; [auto | apply Kept, Done; lia].
    - intros color t Time Done. pose proof (proj1 Done). run. intros colors0 Rc. run.
      loop 1 (fun s colors => ready colors (len q) s /\ forall i, 0 <= i < s ->
        cell colors i = shade q (row q i));
        [parts | | intros colors t2 Time2 [? ?]; run; parts].
      intros s colors S [R Before]. destruct (node_says T s S) as [M E].
      pose proof (shade_range q (row q s)).
      assert (Right : is_right color (cell (node_of T) s))
        by (apply (right_if_parent_done queue _ K); auto).
      unfold is_right in Right. rewrite E in Right. run. parts. intros i I.
      cells; [now subst | apply Before; lia].
  Qed.

  Lemma four_colors : ends (four.four (tree_of q T)) (26 * N) (is_coloring 4 share_edge q).
  Proof.
    eapply ends_weaken; [apply four_ends | easy |]. intros colors [Ready Shades]. split; [easy |].
    apply (paints_by_row _ _ _ (shade q)); [apply shade_paints, T | easy].
  Qed.
End Four.

Theorem four_correct : Kernels.four_correct.
Proof.
  intros q Accepted. apply colors_from_columns; [easy | apply share_edge_is_adjacency |].
  intros T. with_tree T. eapply ends_weaken; [now apply four_colors | lia | easy].
Qed.
