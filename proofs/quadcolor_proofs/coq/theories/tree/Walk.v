(** The walk from the root finds every square that meets a box. Each such square is found, or lies
    in a node on the stack. It visits the root, and the children of the splits that meet the box. *)

From Quadcolor Require Export WalkRoom.
From Quadcolor Require touching.
Set Default Proof Using "All".

Section Walk.
  Context {q} (T : flat_tree q) (D left top side : Z).
  Hypothesis (Depth : down_to D q /\ 0 <= D <= 60).
  Hypothesis (Box : - 2 ^ 62 <= left <= 2 ^ 62 /\ - 2 ^ 62 <= top <= 2 ^ 62 /\ 0 <= side <= 2 ^ 60).
  Notation N := (node_count q).
  Notation met := (reaches D left top side).
  Notation entered := (fun p => met p || (lv p =? 0)).

  Lemma split_above_depth p : In p (splits q) -> lv p < D.
  Proof. intros (s & ?%Depth & _ & ?)%in_splits. lia. Qed.

  Lemma met_above s p : inside s p -> lv s <= D -> met s = true -> met p = true.
  Proof.
    intros Inside Level. pose proof (proj1 Inside). apply (inside_box D) in Inside; [| lia].
    unfold reaches. lia.
  Qed.

  (** The visits that a node on the stack may still cause. *)
  Definition weight p := 1 + 4 * held (filter entered (splits q)) p.
  Definition weight_of m := weight (pos T m).

  Lemma weight_positive p : 1 <= weight p.
  Proof.
    pose proof (how_many_bounds (fun s => within s p) (filter entered (splits q))).
    unfold weight, held. lia.
  Qed.

  Lemma weight_of_split p : In p (splits q) -> entered p = true ->
    1 + sum (fun k => weight (kid p k)) (range 0 4) <= weight p.
  Proof.
    intros Split Entered. unfold weight at 2. rewrite held_kids. unfold weight.
    rewrite sum_add, sum_const, sum_scale. change (len (range 0 4)) with 4.
    enough (0 < how_many (fun s => Square_eqb s p) (filter entered (splits q))) by lia.
    apply how_many_some. exists p. now rewrite filter_In, Square_eqb_eq.
  Qed.

  (** Three nodes wait at each level, so the height of a node is bounded by its level. *)
  Definition may_wait height m := 0 <= m < N /\ entered (pos T m) = true /\
    height <= 3 * lv (pos T m).

  Definition stacked l node x y w :=
    contains node 181 l /\ wide x 181 (len l) /\ wide y 181 (len l) /\ wide w 181 (len l) /\
    forall i, 0 <= i < len l -> may_wait i (cell node i) /\
      cell x i = X D (pos T (cell node i)) /\ cell y i = Y D (pos T (cell node i)) /\
      cell w i = W D (pos T (cell node i)).

  Definition walk_with found tally l walk := Walk_found walk = found /\ Walk_tally walk = tally /\
    stacked l (Walk_node walk) (Walk_x walk) (Walk_y walk) (Walk_side walk).

  Lemma node_small m : 0 <= m < N -> let p := pos T m in
    0 < W D p /\ 0 <= X D p /\ X D p + W D p <= 2 ^ 60 /\ 0 <= Y D p /\ Y D p + W D p <= 2 ^ 60.
  Proof.
    intros [Valid Parent]%(pos_node T) p. fold p in Valid, Parent.
    enough (lv p <= D) by (pose proof (box_small D p Valid); lia).
    destruct (Z.lt_ge_cases 0 (lv p)) as [Below%Parent%split_above_depth |]; cbn in *; lia.
  Qed.

  Lemma put_ends found tally l walk m : walk_with found tally l walk -> may_wait (len l) m ->
    ends (touching.put walk (len l) m (X D (pos T m)) (Y D (pos T m)) (W D (pos T m))) 0
         (walk_with found tally (l ++ [m])).
  Proof.
    intros (Found & Tally & Nodes & Xs & Ys & Sides & Each) May. pose proof May as (M & _ & Height).
    with_tree T. pose proof (pos_level T m M). pose proof (node_small m M) as Small.
    pose proof (len_nonneg l). pose proof (proj1 Nodes). cbv zeta in Small.
    unfold touching.put. start. unfold walk_with, stacked. tidy. rewrite len_snoc.
    parts; [apply contains_push; easy || lia |].
    intros i I. rewrite !cell_update. destruct (Z.eqb_spec i (len l)) as [-> |]; [easy |].
    apply Each. lia.
  Qed.

  Lemma take_top l m node x y w : stacked (l ++ [m]) node x y w ->
    stacked l node x y w /\ may_wait (len l) m /\
    (readable node (len l) /\ readable x (len l) /\ readable y (len l) /\ readable w (len l)) /\
    cell node (len l) = m /\
    cell x (len l) = X D (pos T m) /\ cell y (len l) = Y D (pos T m) /\
    cell w (len l) = W D (pos T m).
  Proof.
    unfold stacked at 1. rewrite len_snoc. pose proof (len_nonneg l).
    intros ((Nodes & Readable & <-)%contains_pop & Xs & Ys & Sides & Each).
    destruct (Each (len l)) as (? & ? & ? & ?); [lia |].
    split; [| parts; is_readable]. split; [easy |].
    do 3 (split; [eapply ready_fewer; [eassumption | lia] |]). intros. apply Each. lia.
  Qed.

  (** The kernel's sums for the box of a child. *)
  Lemma child_box p k : In p (splits q) -> W D p / 2 = W D (kid p k) /\
    X D p + W D (kid p k) * (k mod 2) = X D (kid p k) /\
    Y D p + W D (kid p k) * (k / 2) = Y D (kid p k).
  Proof.
    intros (-> & -> & ->)%split_above_depth%(kid_box D p k). split; [div_lia | split; ring].
  Qed.

  (** The children after [k] that meet the box have been put on the stack [l]. *)
  Definition descending found tally l m k '(walk, height) := exists new,
    walk_with found tally (l ++ new) walk /\ height = len (l ++ new) /\ len new <= 3 - k /\
    sum weight_of new <= sum (fun j => weight (kid (pos T m) j)) (range (k + 1) 4) /\
    forall j, k < j < 4 -> met (kid (pos T m) j) = true -> In (kid (pos T m) j) (map (pos T) new).

  Definition is_covered found l := forall t, 0 <= t < len q -> met (row q t) = true ->
    In t found \/ exists p, In p (map (pos T) l) /\ inside (row q t) p.

  Lemma covered_by_children found l m new : is_covered found (l ++ [m]) ->
    In (pos T m) (splits q) ->
    (forall j, -1 < j < 4 -> met (kid (pos T m) j) = true ->
    In (kid (pos T m) j) (map (pos T) new)) ->
    is_covered found (l ++ new).
  Proof.
    intros Covered Split Children t Row Met. pose proof (row_in q t Row) as Member.
    destruct (Covered t Row Met) as [| (p & Waits & Inside)]; [auto | right].
    rewrite map_app in *. apply in_snoc in Waits as [| ->]; [eauto using in_or_app |].
    destruct (inside_a_kid _ _ Inside) as (j & J & InKid).
    - apply Z.nle_gt. intros Same%(inside_same _ _ Inside). rewrite <- Same in Split.
      now apply (square_not_split q _ (tree_subset T) Member).
    - exists (kid (pos T m) j). split; [| easy]. apply in_or_app. right. apply Children; [lia |].
      apply (met_above _ _ InKid); [now apply Depth | easy].
  Qed.

  Lemma covered_by_leaf found found' l m : is_covered found (l ++ [m]) -> 0 <= m < N ->
    cell (split_of T) m = -1 -> incl found found' ->
    (cell (square_of T) m <> -1 -> In (cell (square_of T) m) found') -> is_covered found' l.
  Proof.
    intros Covered M Leaf More New t Row Met. pose proof (row_in q t Row) as Member.
    destruct (Covered t Row Met) as [| (p & Waits & Inside)]; [auto |].
    rewrite map_app in Waits. apply in_snoc in Waits as [| ->]; [eauto | left].
    destruct (split_says T m M) as [[_ Unsplit] | [? _]]; [| lia].
    pose proof (tree_subset T) as Subset.
    assert (Same : row q t = pos T m).
    { apply (unsplit_apart q); auto using square_is_node, pos_node, square_not_split.
      apply inside_overlap; [apply Inside | easy]. }
    destruct (square_says T m M) as [[_ Gap] | [Own Is]]; [now rewrite <- Same in Gap |].
    rewrite <- Is in Same. apply row_injective in Same as ->; try easy. apply New. lia.
  Qed.

  Notation most_visits := (visits q D left top side).

  Definition walking tally '(walk, height, count, visited) := exists l found,
    walk_with (Walk_found walk) tally l walk /\ height = len l /\ count = len found /\
    contains (Walk_found walk) N found /\ (forall t, In t found -> 0 <= t < len q) /\
    (len found <= visited /\ 1 <= visited + len l /\ visited + sum weight_of l <= most_visits) /\
    is_covered found l.

  Lemma visits_range : weight root <= most_visits <= N.
  Proof.
    pose proof (how_many_bounds entered (splits q)).
    pose proof (how_many_bounds (fun s => within s root) (filter entered (splits q))).
    unfold weight, visits, held, how_many in *. lia.
  Qed.

  Lemma weights_nonneg l : 0 <= sum weight_of l.
  Proof.
    apply sum_nonneg. intros m _. pose proof (weight_positive (pos T m)). unfold weight_of. lia.
  Qed.

  Lemma first_step walk : has_room q walk ->
    ends (touching.put walk 0 0 0 0 (2 ^ D)) 0 (fun new =>
    walking (Walk_tally walk) (new, 1, 0, 0)).
  Proof.
    intros (Found & _ & Nodes & Xs & Ys & Sides). with_tree T.
    pose proof (put_ends (Walk_found walk) (Walk_tally walk) [] walk 0) as Put.
    unfold may_wait, X, Y, W in Put. rewrite pos_root, Z.sub_0_r in Put.
    eapply ends_weaken; [apply Put | easy |].
    - unfold walk_with, stacked. rewrite len_nil. now parts.
    - now rewrite orb_true_r; parts.
    - intros new (Same & With). exists [0], []. rewrite Same. pose proof visits_range.
      unfold walk_with, weight_of. rewrite sum_cons, sum_nil, pos_root. cbn [len length Z.of_nat].
      parts; try easy; [apply contains_nil; easy || lia |].
      intros t Row _. right. exists root. split; [left; apply pos_root |].
      pose proof (row_valid q (tree_limits T) t Row) as Valid.
      split; [apply Valid | now apply up_root].
  Qed.

  Lemma find_meeting_ends walk : has_room q walk ->
    wp (touching.find_meeting (tree_of q T) walk D left top side) 0 (fun new steps =>
      exists found visited, has_found q new found visited /\ steps <= 5 * visited /\
        visited <= most_visits /\ forall t, 0 <= t < len q -> met (row q t) = true -> In t found).
  Proof.
    intros Room. with_tree T. pose proof visits_range. pose proof (weight_positive root).
    pose proof (proj1 (proj2 Room)) as Tally. unfold touching.find_meeting, build.child. run.
    call first_step as walk0 Start.
    apply (wp_while (walking (Walk_tally walk)) (fun '(_, _, _, visited) =>
      5 * (most_visits - visited)));
      [lia | easy |]. clear Start Room.
    intros [[[[cells tally node x y w] height] count] visited] _
      (l & found & (_ & Same & Stack) & -> & -> & Found & Rows & Counts & Covered).
    cbn [Walk_found Walk_tally Walk_node Walk_x Walk_y Walk_side] in Same, Stack, Found.
    subst tally.
    pose proof (len_nonneg found). pose proof (weights_nonneg l). one_step. one_step.
    - (* Take the node on top. *)
      destruct (has_top l) as (rest & m & ->); [lia |]. rewrite len_snoc, sum_snoc in *.
      apply take_top in Stack as (Stack & (M & Entered & Height) & (? & ? & ? & ?) & Top & Left &
        Up & Side).
      pose proof (len_nonneg rest). pose proof (weights_nonneg rest). pose proof (pos_level T m M).
      pose proof (weight_positive (pos T m)). unfold weight_of at 2 in Counts.
      do 4 one_step. rewrite Z.add_simpl_r. do 9 (one_step; tidy). rewrite Top.
      destruct (split_says T m M) as [[Leaf _] | (Number & Split & Kids)].
      + (* A leaf: keep its square, if it has one. *)
        pose proof (proj1 Found). pose proof (square_says T m M) as [[Gap _] | [Own _]]; run;
          (split; [lia |]); [exists rest, found | exists rest, (found ++ [cell (square_of T) m])];
          unfold walk_with; tidy; rewrite ?len_snoc; parts; try easy.
        * apply covered_by_leaf with (1 := Covered); easy.
        * apply contains_push; easy || lia.
        * intros t [| ->]%in_snoc; auto.
        * apply covered_by_leaf with (1 := Covered); auto with datatypes.
      + (* A split: put the children that meet the box in its place. *)
        run. rewrite Left, Up, Side. pose proof (weight_of_split _ Split Entered).
        apply (wp_down (descending cells (Walk_tally walk) rest m) (fun k _ => k)); [lia | | |].
        * exists []. now rewrite app_nil_r; parts.
        * intros k [walk1 height] K (new & With & -> & Few & Weights & Children).
          unfold descending. rewrite Z.sub_add, range_cons, sum_cons by lia.
          destruct (child_box _ k Split) as (-> & Across & Down).
          pose proof (node_small m M) as Big. pose proof (len_nonneg new).
          pose proof (node_small (4 * cell (split_of T) m + 1 + k) ltac:(lia)) as Small.
          pose proof (put_ends _ _ _ _ (4 * cell (split_of T) m + 1 + k) With) as Put.
          unfold may_wait in Put. rewrite Kids in Small, Put by lia. cbv zeta in Big, Small.
          pose proof (weight_positive (kid (pos T m) k)). pose proof (len_app rest new).
          do 14 (one_step; tidy). rewrite Across, Down.
          apply wp_bind, wp_ret, wp_bind, wp_ret, wp_bind.
          eapply wp_call; [apply meets_ends; lia |].
          intros across t1 Time1 Meets. as_one (fun yes => yes = met (kid (pos T m) k)).
          { unfold reaches. rewrite <- Meets. destruct across; start; [call meets_ends as ? -> |];
              easy || lia. }
          intros [] t2 Time2 Met; run.
          { call Put as walk2 Next; [rewrite <- Met; cbn [kid lv orb]; lia |].
            split; [lia |]. exists (new ++ [4 * cell (split_of T) m + 1 + k]).
            rewrite app_assoc, !len_snoc, sum_snoc, map_app. unfold weight_of at 2. cbn [map].
            rewrite Kids by lia. parts. intros j J MetKid. apply in_snoc.
            destruct (Z.eq_dec j k) as [-> |]; [auto | left; apply Children; easy || lia]. }
          split; [lia |]. exists new. parts. intros j J MetKid.
          destruct (Z.eq_dec j k) as [-> |]; [congruence | apply Children; easy || lia].
        * intros [walk1 height] t Time (new & With & -> & _ & Weights & Children). run.
          change (-1 + 1) with 0 in Weights. pose proof (weights_nonneg new).
          pose proof (len_nonneg (rest ++ new)). split; [lia |]. exists (rest ++ new), found.
          rewrite (proj1 With), sum_app. parts; try easy. eauto using covered_by_children.
    - (* The stack is empty. *)
      intros t Time. run. exists found, visited.
      destruct l; [| rewrite len_cons in *; pose proof (len_nonneg l); lia].
      rewrite len_nil, sum_nil in Counts. destruct Stack as ((? & _) & ? & ? & ? & _).
      unfold has_found, has_room. tidy. parts; try easy.
      + apply (ready_fewer _ _ _ _ _ (proj1 Found)). lia.
      + now intros u U [| (p & [] & _)]%(Covered u U).
  Qed.
End Walk.
