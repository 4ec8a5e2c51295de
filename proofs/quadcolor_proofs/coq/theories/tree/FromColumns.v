(** From a lemma about a kernel on the flat tree, to a theorem that starts from plain columns. *)

From Quadcolor Require Export FlatTree Colorings.
From Quadcolor Require Import ZOrder OrderCorrect BuildTree.
From Quadcolor Require Kernels Paper.

Lemma from_columns {A} q (kernel : Tree -> run A) price (good : A -> Prop) : Kernels.accepted q ->
  (forall T : flat_tree q, ends (kernel (tree_of q T)) ((price - 69) * node_count q) good) ->
  ends (Kernels.on q kernel) (price * Kernels.nodes q) good.
Proof.
  intros (L%limits_of & S%is_subset_iff & Z & Few) Kernel. unfold Kernels.on, Kernels.nodes. start.
  call (build_tree_ends q (plain_columns q) L) as tree [T ->]; [now apply chained_iff |].
  with_tree T.
  call (Kernel T) as result Good. split; [lia | easy].
Qed.

(** A function from rows to colors is a good coloring. *)
Definition paints_rows k (adjacent : Square -> Square -> bool) q (f : Z -> Z) :=
  (forall s, 0 <= s < len q -> 0 <= f s < k) /\
  (forall s t, 0 <= s < len q -> 0 <= t < len q -> adjacent (row q s) (row q t) = true ->
    f s <> f t).

Definition is_coloring k adjacent q colors :=
  ready colors (len q) (len q) /\ paints_rows k adjacent q (cell colors).

Lemma colors_with_rows k adjacent q f : is_adjacency adjacent -> subset q ->
  Paper.colors_with k adjacent q (combine q (map f (range 0 (len q)))) <->
    paints_rows k adjacent q f.
Proof.
  intros A [_ N _]. replace (combine q _) with (table (row q) f (range 0 (len q))).
  - unfold Paper.colors_with, paints_rows.
    rewrite table_keys, table_bounded, table_proper, rows_are by now rewrite ?rows_are.
    setoid_rewrite in_range. intuition.
  - rewrite <- (rows_are q) at 3. unfold table. induction (range 0 _); cbn; congruence.
Qed.

Lemma colors_all_rows k adjacent q colors : is_adjacency adjacent -> subset q ->
  ready colors (len q) (len q) -> paints_rows k adjacent q (cell colors) ->
  Kernels.colors_all k adjacent q colors.
Proof.
  intros A S R P. exists (segment colors 0 (len q)). split; [now apply (ready_holds 32) |].
  split; [rewrite len_segment; [lia | apply len_nonneg] | now apply colors_with_rows].
Qed.

Lemma paints_by_row k adjacent q f g : paints k adjacent q f ->
  (forall s, 0 <= s < len q -> g s = f (row q s)) -> paints_rows k adjacent q g.
Proof. intros [B P] E. split; intros; rewrite !E by easy; auto using row_in. Qed.

(** A kernel that colors the flat tree in so many steps a node gives its theorem. *)
Lemma colors_from_columns q kernel price k adjacent : Kernels.accepted q -> is_adjacency adjacent ->
  (forall T : flat_tree q,
     ends (kernel (tree_of q T)) ((price - 69) * node_count q) (is_coloring k adjacent q)) ->
  ends (Kernels.on q kernel) (price * Kernels.nodes q) (Kernels.colors_all k adjacent q).
Proof.
  intros Accepted Adjacency Kernel. apply from_columns; [easy |]. intros T.
  eapply ends_weaken; [apply Kernel | easy |]. intros colors [Ready Paints].
  apply colors_all_rows; [easy | apply T | easy ..].
Qed.

Theorem inputs_exist : Kernels.inputs_exist.
Proof.
  split; [split; [split |] |]; try now vm_compute.
  intros s [<- | [<- | []]]; now vm_compute.
Qed.
