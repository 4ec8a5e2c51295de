(** The rows [given] by the user, the same rows [q] in Z-order, and the ways between the two. *)

From Quadcolor Require Export ZRows FromColumns.
From Quadcolor Require rows.
Set Default Proof Using "All".

Definition reorders given q rows :=
  is_order (len q) rows /\ len given = len q /\
  forall s, 0 <= s < len q -> row q s = row given (cell rows s).

Lemma reordered_by given rows : is_order (len given) rows ->
  reorders given (map (row given) (segment rows 0 (len given))) rows.
Proof.
  intros Order. pose proof (len_nonneg given). set (q := map _ _).
  assert (Length : len q = len given) by (unfold q; rewrite len_map, len_segment; lia).
  unfold reorders. rewrite Length. parts. intros s S%in_range. revert s S.
  apply ext_in_map. rewrite <- Length at 1. rewrite rows_are. apply map_map.
Qed.

Lemma table_by_rows {A} {given q rows} (f g : Z -> A) : reorders given q rows ->
  (forall s, 0 <= s < len q -> f s = g (cell rows s)) ->
  Permutation (map f (range 0 (len q))) (map g (range 0 (len given))).
Proof.
  intros ([_ All] & -> & _) Same. rewrite <- All at 2. unfold segment. rewrite map_map.
  apply Permutation_refl', map_ext_in. intros s ?%in_range. auto.
Qed.

Lemma same_rows {given q rows} : reorders given q rows -> Permutation q given.
Proof.
  intros Reorders. rewrite <- (rows_are q), <- (rows_are given).
  now apply (table_by_rows _ _ Reorders), Reorders.
Qed.

Lemma same_splits a b : Permutation a b -> len (splits a) = len (splits b).
Proof.
  intros Same. apply len_permuted, NoDup_Permutation; try apply NoDup_splits.
  intros p. rewrite !in_splits. now setoid_rewrite Same.
Qed.

Lemma by_square_ends n values rows : wide values n n -> is_order n rows -> 0 <= n ->
  (forall r, 0 <= r < n -> 0 <= cell values r <= max64) ->
  ends (rows.by_square values rows) (2 * n) (fun result =>
    wide result n n /\ forall s, 0 <= s < n -> cell result s = cell values (cell rows s)).
Proof.
  intros Values Order N Range. pose proof (proj1 Order) as Rows. unfold rows.by_square. start.
  make result0.
  loop 1 (fun i result => wide result n i /\
                          forall s, 0 <= s < i -> cell result s = cell values (cell rows s));
                          [parts | |].
  - intros i result I [Wide Before]. pose proof (order_range i Order I) as Row.
    specialize (Range _ Row).
    run. parts. intros s S. cells; [now subst | apply Before; lia].
  - intros result t Time [Wide All]. run. parts.
Qed.

Lemma column_by_square {given q rows} values f : is_column values f given ->
  reorders given q rows ->
  (forall r, 0 <= r < len given -> 0 <= f (row given r) <= max64) ->
  ends (rows.by_square values rows) (2 * len q) (fun result => is_column result f q).
Proof.
  intros [Values Cells] (Order & Length & Rows) Range. rewrite Length in *.
  eapply ends_weaken; [apply (by_square_ends (len q)); auto using len_nonneg | easy |].
  - intros r R. rewrite Cells; auto.
  - intros result [Wide All]. split; [easy |]. intros s S.
    rewrite All, Cells, Rows; auto using order_range.
Qed.

Definition dict_of q (f : Z -> Z) := table (row q) f (range 0 (len q)).

Lemma combine_rows q f : combine q (map f (range 0 (len q))) = dict_of q f.
Proof.
  rewrite <- (rows_are q) at 1. unfold dict_of, table. induction (range 0 _); cbn; congruence.
Qed.

(** The result has, for each given row, the value of [f] at its square. *)
Definition goes_by_row given q f result := exists values,
  holds result values /\ len values = len given /\ Permutation (combine given values) (dict_of q f).

Lemma by_row_ends {given q rows} values : reorders given q rows -> ready values (len q) (len q) ->
  (forall s, 0 <= s < len q -> 0 <= cell values s <= max64) ->
  ends (rows.by_row values rows) (2 * len q) (goes_by_row given q (cell values)).
Proof.
  intros Reorders Values Range. pose proof Reorders as (Order & Length & Squares).
  pose proof (proj1 Order) as Rows. pose proof (len_nonneg q). unfold rows.by_row. start.
  make result0.
  loop 1 (fun i result => wide result (len q) 0 /\ forall s, 0 <= s < i ->
            readable result (cell rows s) /\ cell result (cell rows s) = cell values s);
            [parts | |].
  - intros i result I [Wide Before]. pose proof (order_range i Order I). specialize (Range i I).
    run. parts.
    intros s S. destruct (Z.eq_dec s i) as [-> |]; [split; [is_readable | now cells] |].
    destruct (Before s) as [Written Same]; [lia |]. pose proof (order_injective s i Order).
    split; [is_readable | now cells].
  - intros result t Time [(Size & Bits & _) All]. run. split; [lia |].
    exists (segment result 0 (len given)). parts.
    + apply (ready_holds 64). rewrite Length. do 2 (split; [easy |]).
      intros r (s & S & <-)%(order_onto r Order). now apply All.
    + rewrite len_segment; lia.
    + unfold segment. rewrite combine_rows. symmetry. apply (table_by_rows _ _ Reorders).
      intros s S. now rewrite Squares, (proj2 (All s S)).
Qed.
