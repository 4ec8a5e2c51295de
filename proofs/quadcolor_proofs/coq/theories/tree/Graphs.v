(** Flat lists as the graph of a test on two numbers, and the count of their entries. *)

From Quadcolor Require Export Degrees Stacks.
Set Default Proof Using "All".

Notation start_of g := (cell (Graph_start g)).
Notation entry_at g := (cell (Graph_neighbor g)).

(** [n] lists of numbers below [m], which may repeat. *)
Record stores n m g := {
  few_lists : 0 <= n <= 4 * most;
  starts_ready : ready (Graph_start g) (n + 1) (n + 1);
  first_start : start_of g 0 = 0;
  starts_rise : forall u v, 0 <= u <= v -> v <= n -> start_of g u <= start_of g v;
  few_entries : 0 <= start_of g n <= most_entries;
  entries_ready : ready (Graph_neighbor g) (start_of g n) (start_of g n);
  entries_within : forall k, 0 <= k < start_of g n -> 0 <= entry_at g k < m }.

(** Bring the sizes of a graph, and its two sequences, into view. *)
Ltac with_lists S :=
  pose proof (few_lists _ _ _ S); pose proof (few_entries _ _ _ S);
  pose proof (first_start _ _ _ S); pose proof (starts_ready _ _ _ S);
  pose proof (entries_ready _ _ _ S).

Lemma list_bounds {n m g} (S : stores n m g) v : 0 <= v < n ->
  0 <= start_of g v <= start_of g (v + 1) /\ start_of g (v + 1) <= start_of g n /\
  len (list_of g v) = start_of g (v + 1) - start_of g v.
Proof.
  intros V. pose proof (starts_rise _ _ _ S) as Rise. pose proof (first_start _ _ _ S).
  pose proof (Rise 0 v). pose proof (Rise v (v + 1)). pose proof (Rise (v + 1) n).
  unfold list_of. rewrite len_segment; lia.
Qed.

Lemma lists_in_a_row g n : 0 <= n -> start_of g 0 = 0 ->
  (forall u v, 0 <= u <= v -> v <= n -> start_of g u <= start_of g v) ->
  segment (Graph_neighbor g) 0 (start_of g n) = flat_map (list_of g) (range 0 n).
Proof.
  intros N Zero. pattern n. apply (upward 0); [now rewrite Zero | | easy].
  intros v V IH Rise. pose proof (Rise 0 v). pose proof (Rise v (v + 1)).
  rewrite range_snoc, flat_map_app, <- IH by (try (intros; apply Rise); lia). cbn [flat_map].
  rewrite app_nil_r. apply segment_app. lia.
Qed.

Lemma lists_add_up {n m g} (S : stores n m g) :
  start_of g n = sum_below (fun v => len (list_of g v)) n.
Proof.
  with_lists S. unfold sum_below. rewrite <- len_flat_map, <- lists_in_a_row by (apply S || lia).
  rewrite len_segment; lia.
Qed.

Definition edge n m (R : Z -> Z -> bool) v w := 0 <= v < n /\ 0 <= w < m /\ R v w = true.
Definition degree_by m (R : Z -> Z -> bool) v := how_many (R v) (range 0 m).
Definition entries n m R := sum_below (degree_by m R) n.
Definition is_simple n (R : Z -> Z -> bool) :=
  (forall v w, 0 <= v < n -> 0 <= w < n -> R v w = true -> R w v = true) /\
  (forall v, 0 <= v < n -> R v v = false).

Lemma degree_nonneg m R v : 0 <= degree_by m R v.
Proof. apply how_many_bounds. Qed.

Lemma entries_range n m R : 0 <= n -> 0 <= m -> 0 <= entries n m R <= m * n.
Proof.
  intros N M. split; [apply sum_nonneg; intros; apply degree_nonneg |].
  apply sum_below_most; [easy |]. intros. now apply how_many_below.
Qed.

Lemma entries_mono n m R S : (forall v w, edge n m R v w -> S v w = true) ->
  entries n m R <= entries n m S.
Proof.
  intros Sub. apply sum_le. intros v ?%in_range. apply how_many_mono. intros w ?%in_range ?.
  now apply Sub.
Qed.

Lemma entries_ext n m R S : (forall v w, 0 <= v < n -> 0 <= w < m -> R v w = S v w) ->
  entries n m R = entries n m S.
Proof.
  intros Same. apply Z.le_antisymm; apply entries_mono; intros v w (V & M & <-); now rewrite Same.
Qed.

Lemma enumerates_edges n m R v : 0 <= v < n -> enumerates (filter (R v) (range 0 m)) (edge n m R v).
Proof.
  intros V. split; [apply NoDup_filter, NoDup_range |]. intros w. rewrite filter_In, in_range.
  unfold edge. tauto.
Qed.

Lemma laid_out_same n (R S : Z -> Z -> Prop) start : laid_out n R start ->
  (forall v w, R v w <-> S v w) -> laid_out n S start.
Proof.
  intros (? & ? & ? & ? & Room) Same. unfold laid_out. parts. intros v (l & ? & ?)%Room.
  eauto using enumerates_same.
Qed.

(** The list of [v] has each [w] that passes the test, once. *)
Record graph_of n m R g := {
  lists_are : is_graph n (edge n m R) g;
  few_sources : 0 <= n <= 4 * most;
  few_targets : 0 <= m <= 4 * most }.

Section GraphOf.
  Context {n m R g} (G : graph_of n m R g).

  Lemma list_is v : 0 <= v < n -> Permutation (list_of g v) (filter (R v) (range 0 m)).
  Proof.
    intros V. destruct (lists_are _ _ _ _ G) as (_ & _ & Lists), (Lists v V) as (_ & ? & Has).
    destruct (enumerates_edges n m R v V) as [? All].
    apply NoDup_Permutation; try easy. intros w. now rewrite Has, All.
  Qed.

  Lemma in_list v w : 0 <= v < n -> In w (list_of g v) <-> 0 <= w < m /\ R v w = true.
  Proof. intros V. now rewrite list_is, filter_In, in_range. Qed.

  Lemma len_list v : 0 <= v < n -> len (list_of g v) = degree_by m R v.
  Proof. intros V. now apply len_permuted, list_is. Qed.

  Lemma graph_stores : stores n m g.
  Proof.
    destruct G as [((Starts & Zero & Most & Rise & _) & (Size & Bits & _) & Lists) N _].
    assert (Owner : forall v, 0 <= v -> v <= n -> forall k, 0 <= k < start_of g v ->
                    readable (Graph_neighbor g) k /\ 0 <= entry_at g k < m).
    { refine (upward 0 _ _ _); [lia |]. intros v V IH Below k K.
      destruct (Z.lt_ge_cases k (start_of g v)); [apply IH; lia |].
      destruct (Lists v) as (Readable & _ & Has); [lia |]. split; [apply Readable; lia |].
      apply Has, cell_in_segment. lia. }
    pose proof (Rise 0 n). split; try easy; [lia | do 2 (split; [easy |]) |];
      intros; now apply (Owner n).
  Qed.

  Lemma graph_entries : start_of g n = entries n m R.
  Proof.
    rewrite (lists_add_up graph_stores). apply sum_ext. intros v ?%in_range. now apply len_list.
  Qed.

  Lemma graph_same S : (forall v w, 0 <= v < n -> 0 <= w < m -> R v w = S v w) -> graph_of n m S g.
  Proof.
    intros Same. destruct G as [(Laid & Room & Lists) N M].
    assert (Edges : forall v w, edge n m R v w <-> edge n m S v w).
    { intros v w. specialize (Same v w). unfold edge. intuition congruence. }
    split; try easy. split; [now apply (laid_out_same _ _ _ _ Laid) | split; [easy |]].
    intros v []%Lists. eauto using enumerates_same.
  Qed.
End GraphOf.

Lemma graph_is_simple n R g : graph_of n n R g -> n <= most -> is_simple n R ->
  simple_graph n (edge n n R) g.
Proof.
  intros [Lists N _] Few [Symmetric NoLoop]. split; try easy; unfold edge.
  - tauto.
  - intuition.
  - intros v (V%NoLoop & _ & Loop). congruence.
Qed.

(** A function from vertices to colors is proper, with colors below [k]. *)
Definition paints_graph k n (R : Z -> Z -> bool) (f : Z -> Z) :=
  (forall v, 0 <= v < n -> 0 <= f v < k) /\
  (forall v w, 0 <= v < n -> 0 <= w < n -> R v w = true -> f v <> f w).
