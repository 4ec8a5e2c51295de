(** Equal squares in a rectangle with even sides are colored properly by parity, even if it
    wraps. *)

From Quadcolor Require Export ConflictGraph Palette.
From Quadcolor Require Import ZRows.
From Quadcolor Require grid.
Set Default Proof Using "All".

Definition has_even_sides q := one_level q /\ 0 < len q /\
  period_of (depth q) sx q true mod 2 = 0 /\ period_of (depth q) sy q true mod 2 = 0.

Lemma depth_of_equals q : one_level q -> 0 < len q -> depth q = lv (row q 0).
Proof.
  intros Equal Some. apply depth_is; [intros s (i & I & <-)%in_rows; now rewrite Equal | right;
    apply in_map, row_in; lia].
Qed.

Lemma cells_along_ends {q} (T : flat_tree q) f position : one_level q -> 0 < len q ->
  is_axis (depth q) f q -> is_column position f q ->
  ends (grid.cells_along (levels_of (columns_of T)) position) (len q) (fun count =>
  count = period_of (depth q) f q true /\ 0 <= count).
Proof.
  intros Equal Some Axis Position. pose proof (depth_range q (tree_limits T)) as Depth.
  pose proof (extent_range (columns_of T) _ _ _ Depth Axis Position).
  unfold grid.cells_along, period_of. start.
  rewrite <- depth_of_equals by easy. call (extent_ends _ _ _ _ Depth Axis Position) as whole ->.
  lia.
Qed.

Lemma is_an_even_grid_ends {q} (T : flat_tree q) :
  ends (grid.is_an_even_grid (tree_of q T)) (3 * len q) (fun yes => yes = true -> has_even_sides q).
Proof.
  pose proof (few_rows q (tree_limits T)). destruct (both_axes q (tree_limits T)) as [Across Down].
  unfold grid.is_an_even_grid. start; [now parts |].
  call (is_uniform_ends T) as uniform Uniform; [| now parts].
  specialize (Uniform eq_refl). call (cells_along_ends T sx _ Uniform) as columns_ [Columns ?];
    [apply xs_are |].
  eapply wp_call; [apply (cells_along_ends T sy _ Uniform); try lia; [easy | apply ys_are] |].
  intros rows_ t Time [Rows ?].
  assert (Z.max columns_ rows_ <= len q -> 0 <= columns_ * rows_ <= most * most) by nia.
  run; (split; [lia |]); try easy. unfold has_even_sides. intros Even%Z.eqb_eq.
  now parts; rewrite <- ?Columns, <- ?Rows.
Qed.

Lemma parity_across F a b : lv a = deep F -> lv b = deep F -> period_x F mod 2 = 0 ->
  period_y F mod 2 = 0 ->
  across F true a b = true -> quadrant a <> quadrant b.
Proof.
  intros A B Across Down (_ & i & j & _ & _ & Touch & _)%across_iff; try lia. revert Touch.
  unfold width, height, shared_length.
  destruct (unit_box _ a A) as (-> & -> & ->), (unit_box _ b B) as (-> & -> & ->).
  assert (EvenX : (i * period_x F) mod 2 = 0) by now rewrite <- Z.mul_mod_idemp_r, Across,
    Z.mul_0_r.
  assert (EvenY : (j * period_y F) mod 2 = 0) by now rewrite <- Z.mul_mod_idemp_r, Down, Z.mul_0_r.
  revert EvenX EvenY. generalize (i * period_x F) (j * period_y F). clear. intros dx dy.
  unfold quadrant. div_lia.
Qed.

Lemma parity_is_proper {q given} (T : flat_tree q) (Same : Permutation q given) o s t :
  has_even_sides q -> is_far o = false -> 0 <= s < len q -> 0 <= t < len q ->
  by_rows q (Entries.conflict given o) s t = true -> quadrant (row q s) <> quadrant (row q t).
Proof.
  intros (Equal & Some & Across & Down) One S U [Near | [Two _]]%(conflict_iff T Same); try easy;
    [| congruence].
  apply (parity_across (frame_of given (Entries.wrap_x o) (Entries.wrap_y o))).
  1-4: rewrite <- (same_frame T Same); cbn [frame_of deep period_x period_y].
  1, 2: now rewrite depth_of_equals, Equal.
  - now destruct (Entries.wrap_x o).
  - now destruct (Entries.wrap_y o).
  - rewrite (near_is T Same) in Near.
    destruct (is_hanging o); [| revert Near; apply across_corners; now apply (row_above T Same)].
    revert Near. apply equals_touch; try (now apply (row_is_given T Same o));
      [apply (given_framed T Same) | |].
    + apply (subset_permutation q); [apply T | easy].
    + intros a b (i & I & <-)%(in_given Same) (j & J & <-)%(in_given Same).
      now rewrite (Equal i), (Equal j).
Qed.
