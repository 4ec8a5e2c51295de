(** What the flat [Tree] is, said once. Each node has a square, its [pos]. [build_tree] establishes
    this, and every later proof starts from it. *)

From Quadcolor Require Export ZOrder.

Notation node_count q := (1 + 4 * len (splits q)).

Record flat_tree q := {
  columns_of : columns q;
  node_of : sequence; split_of : sequence; square_of : sequence;
  pos : Z -> Square;

  tree_limits : in_limits q;
  tree_subset : subset q;
  tree_chained : chained q;
  few_splits : 0 <= len (splits q) <= most;
  node_ready : ready node_of (len q) (len q);
  split_ready : ready split_of (node_count q) (node_count q);
  square_ready : ready square_of (node_count q) (node_count q);

  pos_root : pos 0 = root;
  pos_node : forall m, 0 <= m < node_count q -> is_node q (pos m);
  pos_injective : forall m m', 0 <= m < node_count q -> 0 <= m' < node_count q -> pos m = pos m' ->
    m = m';
  node_says : forall s, 0 <= s < len q ->
    0 <= cell node_of s < node_count q /\ pos (cell node_of s) = row q s;
  split_says : forall m, 0 <= m < node_count q ->
    cell split_of m = -1 /\ ~ In (pos m) (splits q) \/
    (0 <= cell split_of m < len (splits q) /\ m <= 4 * cell split_of m) /\ In (pos m) (splits q) /\
    forall k, 0 <= k < 4 -> pos (4 * cell split_of m + 1 + k) = kid (pos m) k;
  split_owner : forall j, 0 <= j < len (splits q) -> exists m, 0 <= m < node_count q /\
    cell split_of m = j;
  square_says : forall m, 0 <= m < node_count q ->
    cell square_of m = -1 /\ ~ In (pos m) q \/
    0 <= cell square_of m < len q /\ row q (cell square_of m) = pos m }.

Arguments columns_of {q}. Arguments tree_chained {q}.
Arguments node_of {q}. Arguments split_of {q}. Arguments square_of {q}. Arguments pos {q}.
Arguments tree_limits {q}. Arguments tree_subset {q}. Arguments pos_root {q}.
Arguments pos_node {q}.
Arguments pos_injective {q}. Arguments node_says {q}. Arguments split_says {q}.
Arguments split_owner {q}. Arguments square_says {q}.

Notation tree_of q T :=
  (make_Tree (@levels_of q (columns_of T)) (xs_of (columns_of T)) (ys_of (columns_of T))
             (node_of T) (split_of T) (square_of T)).

Lemma split_level q p : in_limits q -> In p (splits q) -> 0 <= lv p < 60.
Proof. intros L (s & (i & I%(row_level q L) & <-)%in_rows & _ & ?)%in_splits. lia. Qed.

Lemma unsplit_apart q a b : is_node q a -> is_node q b -> ~ In a (splits q) -> ~ In b (splits q) ->
  overlap a b = true -> a = b.
Proof.
  assert (H : forall a b, is_node q a -> is_node q b -> ~ In b (splits q) -> lv b <= lv a ->
                          overlap a b = true -> a = b).
  { clear. intros a b A [[B _] _] Leaf L I%inside_overlap; [| easy].
    destruct (Z.le_gt_cases (lv a) (lv b)); [now apply inside_same |].
    destruct Leaf. now apply (above_node q a). }
  intros. destruct (Z.le_ge_cases (lv b) (lv a)); [| symmetry]; auto using overlap_sym.
Qed.

Section Facts.
  Context {q : list Square} (T : flat_tree q).

  Lemma rows_fit : len q <= node_count q.
  Proof.
    pose proof (few_splits q T). rewrite <- (Z.sub_0_r (node_count q)), <- len_range by lia.
    apply (pigeonhole (cell (node_of T)));
      [apply len_nonneg | intros; now apply in_range, node_says |].
    intros i j I J E. apply (row_injective q); try easy; [apply T |].
    now rewrite <- (proj2 (node_says T i I)), <- (proj2 (node_says T j J)), E.
  Qed.

  Lemma pos_level m : 0 <= m < node_count q -> 0 <= lv (pos T m) <= 60.
  Proof.
    intros [[L _] P]%(pos_node T). destruct (Z.eq_dec (lv (pos T m)) 0); [lia |].
    apply (split_level q _ (tree_limits T)) in P; cbn in *; lia.
  Qed.

  (** Every node but the root is a child of an earlier node. *)
  Lemma parent_node m : 0 < m < node_count q -> exists p,
    0 <= p < m /\ cell (split_of T) p = (m - 1) / 4 /\ pos T m = kid (pos T p) ((m - 1) mod 4).
  Proof.
    intros M. destruct (split_owner T ((m - 1) / 4)) as (p & P & E); [div_lia |]. exists p.
    destruct (split_says T p P) as [[] | (? & _ & Kids)]; [div_lia |].
    split; [div_lia | split; [easy |]]. rewrite <- Kids by div_lia. f_equal. div_lia.
  Qed.

  Lemma split_injective m m' : 0 <= m < node_count q -> 0 <= m' < node_count q ->
    cell (split_of T) m = cell (split_of T) m' -> cell (split_of T) m <> -1 -> m = m'.
  Proof.
    intros M M' E N. apply (pos_injective T); try easy.
    destruct (split_says T m M) as [[] | (_ & _ & A)], (split_says T m' M') as [[] | (_ & _ & B)];
      try lia.
    rewrite E in A. specialize (A 0). rewrite B in A by lia. clear - A. coordinates. lia.
  Qed.

  Definition splits_before m := how_many (fun p => negb (cell (split_of T) p =? -1)) (range 0 m).

  Lemma few_split_nodes : splits_before (node_count q) <= len (splits q).
  Proof.
    unfold splits_before, how_many. rewrite <- (len_map (pos T)). apply len_incl.
    - apply NoDup_map_on; [apply NoDup_filter, NoDup_range |].
      intros a b [?%in_range _]%filter_In [?%in_range _]%filter_In. now apply pos_injective.
    - intros p (m & <- & [M%in_range Is]%filter_In)%in_map_iff.
      destruct (split_says T m M) as [[] | (_ & ? & _)]; [lia | easy].
  Qed.
End Facts.

(** Bring the sizes of the tree, and its three sequences, into view. *)
Ltac with_tree T :=
  pose proof (few_rows _ (tree_limits T)); pose proof (few_splits _ T); pose proof (rows_fit T);
  pose proof (node_ready _ T); pose proof (split_ready _ T); pose proof (square_ready _ T).
