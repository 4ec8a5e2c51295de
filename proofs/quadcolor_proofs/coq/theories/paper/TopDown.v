(** The paper's rule takes the formula's color of a parent to those of its children. A parent is
    split before its children, so every node gets that color. *)

From Quadcolor Require Import FromColumns ByLevel ThreeColors.
From Quadcolor Require Kernels three.
Set Default Proof Using "All".

Lemma formula_by_position s : 0 <= lv s -> Kernels.formula s = by_position s.
Proof.
  intros Level. unfold Kernels.formula, by_position. change (-1) with (- (1)).
  destruct (Z.eqb_spec (lv s mod 2) 0).
  - rewrite Z.pow_opp_even, Z.pow_1_l; [| easy | exists (lv s / 2)]; div_lia.
  - rewrite Z.pow_opp_odd, Z.pow_1_l; [| easy | exists (lv s / 2)]; div_lia.
Qed.

Lemma position_range s : 0 <= by_position s < 3.
Proof. unfold by_position. destruct (_ =? 0); div_lia. Qed.

Lemma color_from_parent_ends p k : 0 <= k < 4 ->
  ends (three.color_from_parent (by_position p) (lv p) k) 0 (fun c => c = by_position (kid p k)).
Proof.
  intros Quadrant. pose proof (position_range p). unfold three.color_from_parent.
  assert (k = 0 \/ k = 1 \/ k = 2 \/ k = 3) as [-> | [-> | [-> | ->]]] by lia;
    start; (split; [lia |]); unfold by_position; cbn [kid lv sx sy];
    destruct (Z.eqb_spec (lv p mod 2) 0), (Z.eqb_spec ((lv p + 1) mod 2) 0); div_lia.
Qed.

Section TopDown.
  Variables (q : list Square) (T : flat_tree q).
  Notation N := (node_count q).
  Notation split_at := (cell (split_of T)).

  Definition is_right color level m :=
    cell color m = by_position (pos T m) /\ cell level m = lv (pos T m).

  (** The root is right, and so are the children of the first [count] nodes of the queue, and [k]
      children of the next. *)
  Definition split_so_far queue count k '(color, level) :=
    ready color N N /\ ready level N N /\ is_right color level 0 /\
    forall i j, 0 <= i /\ 0 <= j < 4 -> i < count \/ i = count /\ j < k ->
      is_right color level (4 * split_at (cell queue i) + 1 + j).

  Lemma right_if_parent_done queue count k color level u :
    split_so_far queue count k (color, level) -> 0 <= u < N ->
    (forall p, is_split_node T p -> lv (pos T p) < lv (pos T u) -> In p (segment queue 0 count)) ->
    is_right color level u.
  Proof. intros (_ & _ & Root & Kids) U. apply reached_from_above; auto with zarith. Qed.

  (** A write makes its own cell right, and so spoils none. *)
  Lemma one_more_child queue i k color level : split_so_far queue i k (color, level) ->
    let new := 4 * split_at (cell queue i) + 1 + k in
    split_so_far queue i (k + 1)
      (update color new (by_position (pos T new)), update level new (lv (pos T new))).
  Proof.
    intros (Color & Level & Root & Kids) new.
    assert (Kept : forall u, is_right color level u \/ u = new ->
      is_right (update color new (by_position (pos T new))) (update level new (lv (pos T new))) u).
    { intros u Right. unfold is_right in *. rewrite !cell_update.
      destruct (Z.eqb_spec u new) as [-> |]; tauto. }
    unfold split_so_far. parts; [auto |]. intros i' j Range Before. apply Kept.
    assert (i' = i /\ j = k \/ i' < i \/ i' = i /\ j < k) as [[-> ->] |] by lia; auto.
  Qed.

  Lemma top_down_ends : ends (three.three_top_down (tree_of q T)) (11 * N) (fun colors =>
    ready colors (len q) (len q) /\ forall s, 0 <= s < len q ->
    cell colors s = by_position (row q s)).
  Proof.
    with_tree T. unfold three.three_top_down, build.child, for_cells. start.
    intros color0 Color0 NoColor. run. intros level0 Level0 NoLevel. run.
    call (splits_by_level_ends T) as queue (Queue & [Each Order] & All).
    loop 5 (fun i => split_so_far queue i 0).
    - unfold split_so_far, is_right. rewrite NoColor, NoLevel, pos_root. now parts.
    - intros i [color1 level1] I Before. destruct (Each i I) as [M Is]. run.
      destruct (split_says T _ M) as [[] | (? & _ & Kids)]; [easy |]. pose proof (pos_level T _ M).
      loop 1 (split_so_far queue i); [easy | |].
      + intros k [color level] Quadrant Done. pose proof Done as (Color & Level & _).
        destruct (right_if_parent_done queue i k color level _ Done M) as [Own Depth].
        { intros p (j & J & <-)%All%in_segment Above. apply cell_in_segment.
          destruct (Z.eq_dec i j) as [-> |]; [| specialize (Order i j)]; lia. }
        pose proof (position_range (kid (pos T (cell queue i)) k)). run. rewrite Own, Depth.
        call color_from_parent_ends as c ->. split; [lia |].
        apply one_more_child in Done. cbv zeta in Done. now rewrite Kids in Done; rewrite ?Depth.
      + intros [color level] t Time (? & ? & ? & Done). run. unfold split_so_far. parts.
        intros. apply Done; lia.
    - intros [color level] t Time Done. pose proof (proj1 Done). run. intros colors0 Blank. run.
      loop 1 (fun s colors => ready colors (len q) s /\
                              forall i, 0 <= i < s -> cell colors i = by_position (row q i));
        [parts | | intros colors t2 Time2 [? ?]; run; parts].
      intros s colors S [Ready Before]. destruct (node_says T s S) as [M Own].
      destruct (right_if_parent_done _ _ _ _ _ _ Done M) as [Right _]; [auto |].
      rewrite Own in Right. pose proof (position_range (row q s)). run. parts.
      intros i I. cells; [now subst | apply Before; lia].
  Qed.
End TopDown.

Theorem top_down_correct : Kernels.top_down_correct.
Proof.
  intros q Accepted. apply from_columns; [easy |]. intros T.
  eapply ends_weaken; [apply top_down_ends | easy |]. intros colors [Ready%ready_holds Cells].
  replace (map Kernels.formula q) with (segment colors 0 (len q)); [easy |].
  rewrite <- (rows_are q) at 2. rewrite map_map. apply map_ext_in. intros s S%in_range.
  rewrite formula_by_position; [auto | now apply (row_level q (tree_limits T))].
Qed.
