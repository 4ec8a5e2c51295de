(** What it means that one mesh refines another, and how its squares lie in the other's. *)

From Quadcolor Require Export Refinements Rows.
Set Default Proof Using "All".

Definition is_kept fine s := In s fine \/ In s (splits fine).

Record refines fine coarse := {
  fine_subset : subset fine;
  coarse_subset : subset coarse;
  adds_nothing : forall s, In s fine -> exists c, In c coarse /\ inside s c;
  keeps_squares : forall c, In c coarse -> is_kept fine c;
  keeps_kids : forall p c k, In p (splits fine) -> In c coarse -> inside p c -> 0 <= k < 4 ->
    is_kept fine (kid p k) }.

Lemma kid_in_children p k : 0 <= k < 4 -> In (kid p k) (children p).
Proof.
  intros K. change (children p) with [kid p 0; kid p 1; kid p 2; kid p 3].
  assert (k = 0 \/ k = 1 \/ k = 2 \/ k = 3) as [-> | [-> | [-> | ->]]] by lia; cbn [In]; auto.
Qed.

Lemma is_refinement_iff fine coarse : is_refinement fine coarse = true <-> refines fine coarse.
Proof.
  unfold is_refinement. cbv zeta. rewrite !andb_true_iff, !is_subset_iff, !all_map.
  assert (Kept : forall s, existsb (Square_eqb s) (distinct Square_eqb fine) ||
                           existsb (Square_eqb s) (splits fine) = true <-> is_kept fine s).
  { intros s. now rewrite orb_true_iff, !(existsb_In _ Square_eqb_eq), (in_distinct _ Square_eqb_eq). }
  setoid_rewrite Kept. clear Kept.
  assert (Lies : subset coarse -> forall s, lies_in_one s coarse = true <-> exists c, In c coarse /\ inside s c).
  { intros Coarse s. apply lies_in_one_iff. intros c Member. now apply Coarse. }
  split.
  - intros [[[Fine Coarse] Within] Kept]. split; try easy.
    + intros s Member. now apply Lies, Within.
    + intros c Member. now apply Kept, in_or_app; left.
    + intros p c k (s & Member & Above)%in_splits Coarser Inside K. apply Kept, in_or_app. right.
      apply in_flat_map. exists p. rewrite map_id. split; [| now apply kid_in_children].
      apply in_flat_map. exists s. rewrite map_id, filter_In, in_ancestors, Lies by easy. eauto.
  - intros [Fine Coarse Within Squares Kids]. parts; [intros s Member; now apply Lies, Within |].
    intros s [Member | (p & (t & Piece & Cut)%in_flat_map & Child)%in_flat_map]%in_app_iff; [now apply Squares |].
    rewrite map_id in Cut, Child. apply in_children in Child as (k & K & ->).
    apply filter_In in Cut as [Above%in_ancestors (c & ? & ?)%Lies]; [| easy].
    apply (Kids p c); try easy. apply in_splits. eauto.
Qed.

Section Refining.
  Context {fine coarse} (Refines : refines fine coarse).

  Lemma coarse_level c : In c coarse -> 0 <= lv c.
  Proof. intros Member. now apply (coarse_subset _ _ Refines). Qed.

  (** A place within the coarse mesh lies in a fine square, or has been split. *)
  Lemma lies_or_is_split p c : In c coarse -> inside p c ->
    (exists s, In s fine /\ inside p s) \/ In p (splits fine).
  Proof.
    intros Member Inside. enough (Path : forall l, lv c <= l -> l <= lv p ->
      (exists s, In s fine /\ inside p s) \/ In (up p l) (splits fine))
      by (specialize (Path (lv p) (proj1 Inside) (Z.le_refl _)); now rewrite up_self in Path).
    refine (upward _ _ _ _).
    - intros _. rewrite (proj2 Inside). destruct (keeps_squares _ _ Refines c Member); eauto.
    - intros l L IH Deeper. destruct IH as [| Split]; [lia | auto |].
      assert (is_kept fine (up p (l + 1))) as [Kept |]; [| left; eauto using inside_up | now right].
      rewrite <- (kid_parent (up p _)), parent_up, Z.add_simpl_r by easy.
      apply (keeps_kids _ _ Refines _ c); auto using quadrant_range.
      apply (inside_nested p); [apply inside_up; lia | easy ..].
  Qed.

  Lemma split_has_room p : In p (splits fine) -> 0 <= lv p < depth fine.
  Proof. intros (s & ?%down_to_depth & _ & ?)%in_splits. lia. Qed.

  (** A property that always passes to one of the children passes to a fine square. *)
  Lemma down_to_a_square (P : Square -> Prop) c : In c coarse ->
    (forall p, lv p < depth fine -> P p -> exists k, 0 <= k < 4 /\ P (kid p k)) ->
    forall p, is_kept fine p -> inside p c -> P p -> exists s, In s fine /\ P s.
  Proof.
    intros Member Passes p. remember (Z.to_nat (depth fine - lv p)) as left eqn:Left. revert p Left.
    induction left as [| left IH]; intros p Left [Leaf | Split] Inside Has; eauto;
      pose proof (split_has_room p Split); [lia |].
    destruct (Passes p) as (k & K & Next); try easy.
    apply (IH (kid p k)); [cbn [kid lv]; lia | | eauto using inside_trans, kid_inside | easy].
    now apply (keeps_kids _ _ Refines p c).
  Qed.

  Lemma has_a_part c : In c coarse -> exists s, In s fine /\ inside s c.
  Proof.
    intros Member. destruct (keeps_squares _ _ Refines c Member) as [| (s & ? & ? & _)%in_splits];
      eauto using inside_refl.
  Qed.

  Lemma no_shallower : down_to (depth fine) coarse.
  Proof. intros c (s & ?%down_to_depth & ? & _)%has_a_part. lia. Qed.

  Lemma keeps_splits p : In p (splits coarse) -> In p (splits fine).
  Proof.
    intros (c & (s & Member & Inside)%has_a_part & Above & Level)%in_splits. apply in_splits. exists s.
    pose proof (proj1 Inside). parts. eauto using inside_trans.
  Qed.
End Refining.
