(** [splits_by_level] is a search by breadth. The queue holds the root and the split children of the
    nodes before its front, each once, and their levels rise by one at most from the front on. *)

From Quadcolor Require Export FlatTree.
From Quadcolor Require build.

Section ByLevel.
  Context {q : list Square} (T : flat_tree q).
  Notation N := (node_count q).
  Notation K := (len (splits q)).
  Notation split_at := (cell (split_of T)).

  Definition is_split_node m := 0 <= m < N /\ split_at m <> -1.

  (** Once the splits above its level are done, a node is the root, or a child of one of those. *)
  Lemma reached_from_above (good : Z -> Prop) queue count u : 0 <= u < N -> good 0 ->
    (forall i k, 0 <= i < count -> 0 <= k < 4 -> good (4 * split_at (cell queue i) + 1 + k)) ->
    (forall p, is_split_node p -> lv (pos T p) < lv (pos T u) -> In p (segment queue 0 count)) ->
    good u.
  Proof.
    intros U Root Kids Done. destruct (Z.eq_dec u 0) as [-> |]; [easy |].
    destruct (parent_node T u) as (p & P & Split & Kid); [lia |].
    assert (In p (segment queue 0 count)) as (i & I & <-)%in_segment.
    { apply Done; [split; div_lia | rewrite Kid; cbn; lia]. }
    replace u with (4 * split_at (cell queue i) + 1 + (u - 1) mod 4) by div_lia.
    apply Kids; div_lia.
  Qed.

  (** The first [count] cells hold distinct splits, in rising order of level. *)
  Definition rising queue count :=
    (forall i, 0 <= i < count -> is_split_node (cell queue i)) /\
    (forall i j, 0 <= i < j -> j < count ->
       cell queue i <> cell queue j /\ lv (pos T (cell queue i)) <= lv (pos T (cell queue j))).

  Lemma rising_fits queue count : 0 <= count -> rising queue count -> count <= K.
  Proof.
    intros C [Each Order]. apply (pigeonhole (fun i => pos T (cell queue i))); [easy | |].
    - intros i [M Is]%Each. now destruct (split_says T _ M) as [[] | (_ & ? & _)].
    - intros i j I J E. apply (pos_injective T) in E; try now apply Each.
      pose proof (Order i j). pose proof (Order j i). lia.
  Qed.

  (** The children so far: those of the nodes before [front], and [k] of the node at it. *)
  Definition is_reached queue front k m := m = 0 \/
    exists i, 0 <= i <= front /\ split_at (cell queue i) = (m - 1) / 4 /\
      (i = front -> (m - 1) mod 4 < k).

  Definition searching queue front k count := ready queue K K /\ front <= count /\
    rising queue count /\
    (forall m, is_split_node m -> In m (segment queue 0 count) <-> is_reached queue front k m) /\
    (front < count -> forall j, 0 <= j < count ->
      lv (pos T (cell queue j)) <= lv (pos T (cell queue front)) + 1).

  (** Once the front has caught up, every split is in the queue. *)
  Lemma caught_up queue count : searching queue count 0 count ->
    forall m, is_split_node m -> In m (segment queue 0 count).
  Proof.
    intros (_ & _ & _ & Reached & _) m M. pose proof (proj1 (proj1 M)) as Low. revert M.
    pattern m. apply Z_lt_induction; [| easy]. clear m Low. intros m IH M. apply Reached; [easy |].
    destruct (Z.eq_dec m 0); [now left | right]. destruct M as [M _].
    destruct (parent_node T m) as (p & P & Split & _); [lia |].
    assert (In p (segment queue 0 count)) as (i & I & <-)%in_segment by (apply IH; [| split];
      div_lia).
    exists i. lia.
  Qed.

  Lemma not_stuck queue front count : 0 <= front < K -> searching queue front 0 count ->
    front < count.
  Proof.
    intros F Search. pose proof Search as (_ & ? & _). destruct (Z.eq_dec front count) as [<- |];
      [| lia].
    enough (K <= len (map split_at (segment queue 0 front))) as L
      by (rewrite len_map, len_segment in L; lia).
    apply (pigeonhole (fun j => j)); [lia | | easy]. intros j J.
    destruct (split_owner T j J) as (m & M & <-).
    apply in_map, caught_up; [easy | split; lia].
  Qed.

  Section OneChild.
    Variables (queue : sequence) (front k count : Z).
    Hypothesis (Front : 0 <= front < count) (Quadrant : 0 <= k < 4) (Search :
      searching queue front k count).
    Let new := 4 * split_at (cell queue front) + 1 + k.

    Lemma new_node : 0 < new < N /\ (new - 1) / 4 = split_at (cell queue front) /\
      (new - 1) mod 4 = k /\
      lv (pos T new) = lv (pos T (cell queue front)) + 1.
    Proof.
      destruct Search as (_ & _ & [Each _] & _), (Each front Front) as [M Is].
      destruct (split_says T _ M) as [[] | (? & _ & Kids)]; [easy |]. subst new.
      rewrite Kids by easy. cbn [kid lv]. div_lia.
    Qed.

    Lemma reached_next m : is_reached queue front (k + 1) m <-> is_reached queue front k m \/
      m = new.
    Proof.
      destruct new_node as (_ & Div & Mod & _). clearbody new. unfold is_reached. split.
      - intros [| (i & I & E & Low)]; [auto |]. destruct (Z.eq_dec m new); [auto |]. left. right.
        exists i.
        parts. intros ->. div_lia.
      - intros [[| (i & ?)] | ->]; [auto | right; exists i | right; exists front]; lia.
    Qed.

    Lemma pass_over : split_at new = -1 -> searching queue front (k + 1) count.
    Proof.
      intros Leaf. destruct Search as (? & ? & ? & Reached & ?). unfold searching. parts.
      intros m M. rewrite reached_next, Reached by easy. destruct M. intuition congruence.
    Qed.

    Lemma enqueue : split_at new <> -1 -> count < K /\
      searching (update queue count new) front (k + 1) (count + 1).
    Proof.
      intros Is. destruct new_node as (Range & Div & Mod & Level). pose proof reached_next as Next.
      destruct Search as (? & ? & [Each Order] & Reached & Near). specialize (Near (proj2 Front)).
      clearbody new.
      assert (New : is_split_node new) by (split; lia).
      assert (Fresh : ~ In new (segment queue 0 count)).
      { rewrite Reached by easy. intros [| (i & I & E & Low)]; [lia |].
        destruct (Each i), (Each front), (Order i front); try lia.
        pose proof (split_injective T (cell queue i) (cell queue front)). lia. }
      assert (Rising : rising (update queue count new) (count + 1)).
      { split; [intros i I; cells; [easy | apply Each; lia] |]. intros i j I J.
        cells; [| apply Order; lia].
        split; [intros <-; apply Fresh, cell_in_segment | specialize (Near i)]; lia. }
      split; [apply rising_fits in Rising; lia |]. unfold searching. parts.
      - intros m M. rewrite segment_push, in_app_iff, Reached by easy || lia. cbn [In].
        transitivity (is_reached queue front (k + 1) m); [rewrite Next; intuition |].
        split; (intros [| (i & I & E)]; [now left | right; exists i; now cells]).
      - intros _ j J. cells; [| apply Near]; lia.
    Qed.
  End OneChild.

  Lemma next_front queue front count : 0 <= front < count -> searching queue front 4 count ->
    searching queue (front + 1) 0 count.
  Proof.
    intros F (? & ? & Rising & Reached & Near). unfold searching. parts.
    - intros m M. rewrite Reached by easy.
      split; (intros [| (i & ?)]; [now left | right; exists i; div_lia]).
    - intros More j J. specialize (Near (proj2 F) j J). destruct (proj2 Rising front (front + 1));
        lia.
  Qed.

  Lemma splits_by_level_ends : ends (build.splits_by_level (tree_of q T)) (6 * K) (fun queue =>
    ready queue K K /\ rising queue K /\ forall m, is_split_node m -> In m (segment queue 0 K)).
  Proof.
    with_tree T. unfold build.splits_by_level, build.child. start.
    replace (N / 4) with K by div_lia. intros queue0 R0 Root. run.
    destruct (Z.eq_dec K 0) as [None | Some].
    { loop 0 (fun _ '(queue, _) => queue = queue0); [easy | lia |]. intros [queue ?] t Time ->. run.
      unfold rising. parts. intros m [M Is]. destruct (split_says T m M) as [[] | []]; lia. }
    loop 5 (fun front '(queue, count) => searching queue front 0 count).
    - destruct (parent_node T 1) as (p & P & Split & _); [lia |]. replace p with 0 in Split by lia.
      unfold searching, rising. parts; try (intros; rewrite !Root; unfold is_split_node; div_lia).
      intros m M. cbn [segment]. rewrite in_segment. unfold is_reached. setoid_rewrite Root.
      split; [intros (_ & _ & <-); auto | intros [-> | (i & ?)]; [exists 0 |]; div_lia].
    - intros front [queue1 count1] F Search1. pose proof (not_stuck _ _ _ F Search1). run.
      loop 1 (fun k '(queue, count) => front < count /\ searching queue front k count); [easy | |].
      + intros k [queue count] Quadrant [Front Search]. pose proof Search as (R & _).
        destruct (new_node queue front k count) as (? & ? & _); try easy.
        pose proof (enqueue queue front k count) as Enqueue.
        pose proof (pass_over queue front k count) as Pass.
        destruct (proj1 (proj1 (proj2 (proj2 Search))) front); [lia |].
        destruct (Z.eq_dec (split_at (4 * split_at (cell queue front) + 1 + k)) (-1));
          [| destruct Enqueue; try easy]; run; parts. now apply Pass.
      + intros [queue count] t Time [? ?]. run. parts. now apply next_front.
    - intros [queue count] t Time Search. run. pose proof Search as (? & ? & Rising & _).
      pose proof (rising_fits queue count ltac:(lia) Rising). assert (count = K) as -> by lia.
      parts. now apply caught_up.
  Qed.
End ByLevel.
