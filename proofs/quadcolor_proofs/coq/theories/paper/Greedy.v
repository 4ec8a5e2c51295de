(** From degree five to six colors: greed needs one color more than a square has earlier
    neighbors. *)

From Quadcolor Require Export Colorings.

Lemma least_color_is_free taken :
  0 <= least_color_not_in taken <= len taken /\ ~ In (least_color_not_in taken) taken.
Proof.
  unfold least_color_not_in. rewrite map_id. set (used := distinct Z.eqb taken).
  assert (U : forall c, existsb (Z.eqb c) used = true <-> In c taken).
  { intros. unfold used. now rewrite (existsb_In _ Z.eqb_eq), (in_distinct _ Z.eqb_eq). }
  assert (len used <= len taken).
  { apply len_incl; [apply (NoDup_distinct _ Z.eqb_eq) | intros c;
      apply (in_distinct _ Z.eqb_eq)]. }
  pose proof (len_nonneg used). set (free c := negb _).
  pose proof (fun c => filter_In free c (range 0 (len used + 1))) as F.
  setoid_rewrite in_range in F. destruct (filter free _) as [| c rest]; cbn [first].
  - (* Some color up to the number in use is free. *)
    enough (len used + 1 <= len used) by lia. apply (pigeonhole (fun c => c)); [lia | | easy].
    intros c Hc. apply (existsb_In _ Z.eqb_eq). specialize (F c). unfold free in F. cbn in F. lia.
  - destruct (proj1 (F c)) as [R Free]; [now left |]. rewrite <- U. unfold free in Free. lia.
Qed.

Lemma put_new color s c : ~ In s (keys color) -> put Square_eqb color s c = color ++ [(s, c)].
Proof.
  induction color as [| [k v] rest IH]; cbn; [easy |]. intros N.
  destruct (Square_eqb_spec k s); [| rewrite IH]; tauto.
Qed.

Section Greedy.
  Variables (adjacent : Square -> Square -> bool) (bound : Z).
  Hypothesis Adjacency : is_adjacency adjacent.

  Definition degrees_below order :=
    forall before s after, order = before ++ s :: after -> degree s before adjacent < bound.

  Lemma greedy_invariant order : NoDup order -> degrees_below order ->
    let color := greedy_coloring order adjacent in
    keys color = order /\ proper adjacent color /\ forall s c, In (s, c) color -> 0 <= c < bound.
  Proof.
    induction order as [| s order IH] using rev_ind; [easy |]. intros N Low.
    apply NoDup_remove in N. rewrite app_nil_r in N. destruct N as [N New].
    destruct IH as (Keys & Proper & Bounded); [easy | |].
    { intros b t a ->. apply (Low b t (a ++ [s])). now rewrite <- app_assoc. }
    unfold greedy_coloring in *. cbv zeta in *. rewrite fold_left_app. cbn [fold_left].
    set (color := fold_left _ order []) in *. rewrite put_new, Keys by now rewrite Keys.
    set (taken := map _ _). destruct (least_color_is_free taken) as [Range Free].
    assert (Differs : forall t d, In (t, d) color -> adjacent s t = true -> In d taken).
    { intros t d I A. apply in_map_iff. exists t. split; [apply get_entry; now rewrite ?Keys |].
      unfold neighbors. rewrite map_id, filter_In, <- Keys. now apply (in_map fst) in I. }
    destruct Adjacency as [Sym Irr]. split; [| split].
    - unfold keys in *. now rewrite map_app, Keys.
    - intros a c b d [Ia | [[= <- <-] | []]]%in_app_iff [Ib | [[= <- <-] | []]]%in_app_iff A;
        [eauto | intros -> | intros <- | now apply Irr in A]; eauto.
    - intros t c [I | [[= <- <-] | []]]%in_app_iff; [eauto |].
      specialize (Low order s [] eq_refl). unfold taken in Range at 3. rewrite len_map in Range.
      unfold degree in Low. lia.
  Qed.

  Lemma greedy_is_good order q : NoDup q -> Permutation order q -> degrees_below order ->
    let color := greedy_coloring order adjacent in
    Permutation (keys color) q /\ is_proper color adjacent = true /\
      uses_at_most color bound = true.
  Proof.
    intros N P Low. rewrite <- P in N. destruct (greedy_invariant order N Low) as (Keys & ? & ?).
    cbv zeta. now rewrite is_proper_iff, uses_at_most_iff, Keys by now rewrite ?Keys.
  Qed.
End Greedy.
