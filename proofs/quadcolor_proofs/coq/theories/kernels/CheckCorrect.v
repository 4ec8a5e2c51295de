(** The check lists a fault just if there is one,
   since every clash is seen from its later square. *)

From Quadcolor Require Import FromColumns LookUps.
From Quadcolor Require Kernels check.

Lemma in_line_ends q (T : flat_tree q) s t : 0 <= s < len q -> 0 <= t < len q ->
  touch (row q s) (row q t) = true ->
  ends (check.in_line (tree_of q T) s t) 0 (fun yes => yes = share_edge (row q s) (row q t)).
Proof.
  intros S U Touch. pose proof (row_level q (tree_limits T) s S).
  pose proof (row_level q (tree_limits T) t U).
  set (l := Z.min (lv (row q s)) (lv (row q t))).
  assert (E : share_edge (row q s) (row q t) = true <->
              sx (up (row q s) l) = sx (up (row q t) l) \/
                sy (up (row q s) l) = sy (up (row q t) l)).
  { rewrite (touch_iff 60) in Touch by lia. rewrite (share_edge_iff 60) by lia. subst l.
    destruct (Z.le_ge_cases (lv (row q s)) (lv (row q t))).
    - rewrite Z.min_l, up_self by easy. destruct (spans 60 (row q t) (row q s)) as [[_ ?] [_ ?]];
        boxes; lia.
    - rewrite Z.min_r, up_self by easy. destruct (spans 60 (row q s) (row q t)) as [[_ ?] [_ ?]];
        boxes; lia. }
  subst l. cbn [up sx sy] in E. unfold check.in_line. start; lia.
Qed.

Lemma Forall_snoc {A} (P : A -> Prop) l a : Forall P (l ++ [a]) <-> Forall P l /\ P a.
Proof. rewrite Forall_app, Forall_cons_iff. intuition. Qed.

Section Check.
  Variables (q : list Square) (T : flat_tree q) (colors : sequence) (corners : bool) (highest : Z).
  Hypothesis Width : bits colors = 64.
  Hypothesis Colors : forall s, 0 <= s < len q -> readable colors s.
  Notation adjacent := (Kernels.adjacency corners).

  Lemma adjacent_touches : is_adjacency adjacent /\ forall a b, adjacent a b = true ->
    touch a b = true.
  Proof.
    destruct corners; auto using touch_is_adjacency, share_edge_is_adjacency, share_edge_touch.
  Qed.

  Definition no_clash s t := t <> -1 -> adjacent (row q s) (row q t) = true ->
    cell colors s <> cell colors t.
  Definition is_fine s := 0 <= cell colors s <= highest /\
    forall t, 0 <= t < len q -> earlier_neighbor (row q s) (row q t) -> no_clash s t.

  Lemma all_fine : Forall is_fine (range 0 (len q)) <->
    paints_rows (highest + 1) adjacent q (cell colors).
  Proof.
    rewrite Forall_forall. setoid_rewrite in_range. destruct adjacent_touches as [[Sym _] Touches].
    split.
    - intros Fine. split; [intros s []%Fine; lia |]. intros s t S U A.
      destruct (one_is_earlier T s t S U (Touches _ _ A)); [| apply not_eq_sym]; apply Fine; auto;
        lia.
    - intros [Bounded Proper] s S. split; [specialize (Bounded s S); lia |]. intros t U _ _. auto.
  Qed.

  Lemma check_ends : ends (check.check (tree_of q T) colors corners highest) (36 * node_count q)
    (fun faults => size (Pairs_first faults) = 0 <-> Forall is_fine (range 0 (len q))).
  Proof.
    with_tree T. unfold check.check. start. call (surroundings_ends T) as around Table.
    intros first0 F0. run. intros second0 S0. run.
    pose (listed room (fine : Prop) := fun '(first, second, count) => 0 <= count <= room /\
            ready first (6 * len q) count /\ ready second (6 * len q) count /\
              (count = 0 <-> fine)).
    loop_with (fun s _ => - looking q s - 6 * s) (fun s =>
      listed (6 * s) (Forall is_fine (range 0 s))).
    - cbn [listed]. parts. split; [constructor | easy].
    - clear dependent first0. clear dependent second0.
      intros s [[first0 second0] count0] S (? & ? & ? & Fine).
      pose (before := Forall is_fine (range 0 s) /\ 0 <= cell colors s <= highest).
      (* The range of its own color, and then the five look-ups. *)
      apply wp_bind. one_step.
      apply wp_bind, (wp_call _ 0 (fun out => out = false <-> 0 <= cell colors s <= highest)).
      { start; lia. }
      intros out t0 Time0 Out. apply wp_bind, (wp_call _ 0 (listed (6 * s + 1) before)).
      { destruct out; start; unfold listed, before; parts; rewrite <- Fine; lia. }
      intros [[first1 second1] count1] t1 Time1 Listed. run.
      call (look_ups_ends T) as found (Five & Range & Found).
      apply (wp_each (fun done => listed (6 * s + 1 + len done) (before /\
        Forall (no_clash s) done)) 1).
      + cbn [listed] in *. change (len []) with 0. pose proof (Forall_nil (no_clash s)).
        split; [lia | tauto].
      + intros done t rest [[first second] count] -> (Count & ? & ? & None).
        specialize (Range t (in_elt _ _ _)). specialize (Found t). pose proof (len_nonneg rest).
        rewrite len_app, len_cons in Five.
        assert (Touch : t <> -1 -> touch (row q s) (row q t) = true)
          by (intros; apply Found, in_elt; lia).
        apply wp_bind, (wp_call _ 0 (fun clash => clash = false <-> no_clash s t)).
        { unfold no_clash. start; cbn [Kernels.adjacency]; try lia.
          call in_line_ends as yes ->. lia. }
        intros [] t2 Time2 Clash; run; unfold listed;
          rewrite len_app; change (len [t]) with 1; rewrite Forall_snoc, <- Clash; parts;
          clear - None Count; intuition (easy || lia).
      + intros [[first second] count] t Time (? & ? & ? & None). run. unfold listed. parts.
        rewrite None, range_snoc, Forall_snoc by lia.
        enough (Forall (no_clash s) found <->
                forall t, 0 <= t < len q -> earlier_neighbor (row q s) (row q t) -> no_clash s t)
          by (unfold before, is_fine at 3; tauto).
        rewrite Forall_forall. split; [intros All u U E; now apply All, Found |].
        intros All u I Some. specialize (Range u I). apply All, Some; [| apply Found, I]; lia.
    - intros [[first second] count] t Time (? & ? & ? & None). run. intros p ? _. run.
      intros p' _ _. run.
      pose proof (looking_range q 0). pose proof (looking_range q (len q)). split; [lia | easy].
  Qed.
End Check.

Theorem check_correct : Kernels.check_correct.
Proof.
  intros q colors corners highest Accepted Length. apply from_columns; [easy |]. intros T.
  with_tree T.
  eapply ends_weaken; [apply check_ends | lia |].
  - easy.
  - intros s S. now split; [change (0 <= s < len colors); lia |].
  - intros faults ->. rewrite all_fine, <- colors_with_rows, <- Length; try easy;
      [| apply adjacent_touches | apply T].
    cbn [column cell]. now rewrite nth_range.
Qed.
