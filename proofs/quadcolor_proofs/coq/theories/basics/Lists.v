(** Facts about Python's built-in functions on lists, with no squares in them. *)

From Coq Require Export Lia ZifyBool Permutation.
From Quadcolor Require Export Python.

(** Linear arithmetic, with division by constants. The tactic without the prime tidies up afterwards,
    and under Coq 8.20 that never ends if a section has a hypothesis of the form [0 <= x < n]. *)
Ltac div_lia := Z.div_mod_to_equations'; lia.

Lemma pow_defined a n : 0 <= n -> pow a n = a ^ n.
Proof. unfold pow. destruct (Z.ltb_spec n 0); [lia | easy]. Qed.

Lemma len_nonneg {A} (l : list A) : 0 <= len l.
Proof. unfold len. lia. Qed.
Lemma len_nil {A} : len (@nil A) = 0.
Proof. easy. Qed.
Lemma len_cons {A} (a : A) l : len (a :: l) = len l + 1.
Proof. unfold len. cbn [length]. lia. Qed.
Lemma len_app {A} (a b : list A) : len (a ++ b) = len a + len b.
Proof. unfold len. rewrite app_length. lia. Qed.
Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma len_rev {A} (l : list A) : len (rev l) = len l.
Proof. unfold len. now rewrite rev_length. Qed.

Lemma len_incl {A} (a b : list A) : NoDup a -> incl a b -> len a <= len b.
Proof. intros N I. apply inj_le, NoDup_incl_length; easy. Qed.

Lemma all_map {A} (f : A -> bool) l : all (map f l) = true <-> forall a, In a l -> f a = true.
Proof.
  rewrite <- forallb_forall. induction l as [| a l IH]; cbn; [easy |].
  now rewrite !andb_true_iff, <- IH.
Qed.

Lemma any_map {A} (f : A -> bool) l : any (map f l) = false <-> forall a, In a l -> f a = false.
Proof.
  rewrite <- Forall_forall. induction l as [| a l IH]; cbn; [easy |].
  now rewrite orb_false_iff, Forall_cons_iff, <- IH.
Qed.

Lemma NoDup_app {A} (a b : list A) :
  NoDup a -> NoDup b -> (forall x, In x a -> ~ In x b) -> NoDup (a ++ b).
Proof.
  induction 1 as [| x a Nx _ IH]; cbn; intros Nb Apart; [easy |]. constructor; [| auto].
  rewrite in_app_iff. specialize (Apart x). tauto.
Qed.

Lemma NoDup_map_on {A B} (f : A -> B) l :
  NoDup l -> (forall a b, In a l -> In b l -> f a = f b -> a = b) -> NoDup (map f l).
Proof.
  induction 1 as [| a l Na _ IH]; cbn; intros Inj; constructor; [| auto].
  intros (b & E & I)%in_map_iff. rewrite (Inj b a) in I; auto.
Qed.

Lemma same_columns {A B} (l m : list (A * B)) : map fst l = map fst m -> map snd l = map snd m ->
  l = m.
Proof.
  revert m. induction l as [| [] l IH]; intros [| [] m] [= ] [= ]; [easy |].
  f_equal; [congruence | auto].
Qed.

(** ** Ranges *)

Lemma in_range a b i : In i (range a b) <-> a <= i < b.
Proof.
  unfold range. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (k & ? & ?). lia.
  - exists (Z.to_nat (i - a)). lia.
Qed.
Lemma len_range a b : a <= b -> len (range a b) = b - a.
Proof. unfold len, range. rewrite map_length, seq_length. lia. Qed.
Lemma range_nil a b : b <= a -> range a b = [].
Proof. intros. unfold range. now replace (Z.to_nat (b - a)) with O by lia. Qed.
Lemma range_cons a b : a < b -> range a b = a :: range (a + 1) b.
Proof.
  intros. unfold range. replace (Z.to_nat (b - a)) with (S (Z.to_nat (b - (a + 1)))) by lia.
  cbn [seq map]. rewrite <- seq_shift, map_map. f_equal; [lia |]. apply map_ext. lia.
Qed.
Lemma NoDup_range a b : NoDup (range a b).
Proof. apply NoDup_map_on; [apply seq_NoDup | lia]. Qed.

(** Induction over the integers from [a] up. *)
Lemma upward a (P : Z -> Prop) :
  P a -> (forall i, a <= i -> P i -> P (i + 1)) -> forall i, a <= i -> P i.
Proof. apply Z.le_ind. now intros ? ? ->. Qed.

Lemma range_snoc a b : a <= b -> range a (b + 1) = range a b ++ [b].
Proof.
  intros. unfold range. replace (Z.to_nat (b + 1 - a)) with (S (Z.to_nat (b - a))) by lia.
  rewrite seq_S, map_app. cbn. do 2 f_equal. lia.
Qed.
Lemma range_app a b c : a <= b <= c -> range a c = range a b ++ range b c.
Proof.
  intros [Hab Hbc]. pattern c. apply (upward b); [| | easy].
  - now rewrite (range_nil b b), app_nil_r by lia.
  - intros i Hi IH. now rewrite !range_snoc, IH, app_assoc by lia.
Qed.

Lemma nth_range {A} (d : A) l : map (fun i => nth (Z.to_nat i) l d) (range 0 (len l)) = l.
Proof.
  induction l as [| a l IH] using rev_ind; [easy |]. pose proof (len_nonneg l).
  rewrite len_app. change (len [a]) with 1. rewrite range_snoc, map_app by easy. f_equal.
  - rewrite <- IH at 2. apply map_ext_in. intros i ?%in_range. apply app_nth1. unfold len in *. lia.
  - unfold len. cbn. now rewrite Nat2Z.id, nth_middle.
Qed.

(** The pigeonhole principle, for a function that is one to one on [0, n). *)
Lemma pigeonhole {A} (f : Z -> A) n l :
  0 <= n -> (forall i, 0 <= i < n -> In (f i) l) ->
  (forall i j, 0 <= i < n -> 0 <= j < n -> f i = f j -> i = j) -> n <= len l.
Proof.
  intros Hn Into Inj. replace n with (len (map f (range 0 n))) by (rewrite len_map, len_range; lia).
  apply len_incl.
  - apply NoDup_map_on; [apply NoDup_range |]. intros i j ?%in_range ?%in_range. auto.
  - intros ? (i & <- & ?%in_range)%in_map_iff. auto.
Qed.

(** ** Counting *)

Definition how_many {A} (f : A -> bool) l := len (filter f l).

Lemma how_many_cons {A} (f : A -> bool) a l : how_many f (a :: l) = how_many f l + Z.b2z (f a).
Proof. unfold how_many. cbn. destruct (f a); rewrite ?len_cons; lia. Qed.
Lemma how_many_app {A} (f : A -> bool) a b : how_many f (a ++ b) = how_many f a + how_many f b.
Proof. unfold how_many. now rewrite filter_app, len_app. Qed.
Lemma how_many_bounds {A} (f : A -> bool) l : 0 <= how_many f l <= len l.
Proof. induction l; [easy |]. rewrite how_many_cons, len_cons. lia. Qed.
Lemma how_many_split {A} (f g : A -> bool) l :
  how_many f l = how_many (fun a => f a && g a) l + how_many (fun a => f a && negb (g a)) l.
Proof. induction l; [easy |]. rewrite !how_many_cons. lia. Qed.
Lemma how_many_mono {A} (f g : A -> bool) l :
  (forall a, In a l -> f a = true -> g a = true) -> how_many f l <= how_many g l.
Proof.
  induction l as [| a l IH]; intros H; [easy |]. rewrite !how_many_cons.
  specialize (IH (fun b I => H b (or_intror I))). specialize (H a (or_introl eq_refl)). lia.
Qed.
Lemma how_many_less {A} (f g : A -> bool) l x : In x l -> f x = false -> g x = true ->
  (forall a, f a = true -> g a = true) -> how_many f l + 1 <= how_many g l.
Proof.
  intros (p & r & ->)%in_split F G H. rewrite !how_many_app, !how_many_cons, F, G.
  pose proof (how_many_mono f g p (fun a _ => H a)).
  pose proof (how_many_mono f g r (fun a _ => H a)). lia.
Qed.
Lemma how_many_within {A} (f : A -> bool) l m :
  NoDup l -> (forall a, In a l -> f a = true -> In a m) -> how_many f l <= len m.
Proof. intros N H. apply len_incl; [now apply NoDup_filter |]. intros a []%filter_In. auto. Qed.
Lemma how_many_unique {A} (f : A -> bool) l :
  NoDup l -> (forall a b, In a l -> In b l -> f a = true -> f b = true -> a = b) ->
  how_many f l <= 1.
Proof.
  intros N H. destruct (find f l) as [a |] eqn:E.
  - apply find_some in E as []. apply (how_many_within f l [a] N). left. auto.
  - enough (how_many f l <= 0) by lia. apply (how_many_within f l [] N).
    intros a I. now rewrite (find_none _ _ E a I).
Qed.
Lemma how_many_In a l : In a l <-> 0 < how_many (Z.eqb a) l.
Proof.
  induction l as [| b l IH]; [now cbn |]. rewrite how_many_cons. cbn [In]. rewrite IH.
  pose proof (how_many_bounds (Z.eqb a) l). lia.
Qed.
Lemma how_many_map {A B} (f : B -> bool) (g : A -> B) l :
  how_many f (map g l) = how_many (fun a => f (g a)) l.
Proof. induction l; [easy |]. cbn [map]. rewrite !how_many_cons. lia. Qed.
Lemma how_many_none {A} (f : A -> bool) l : (forall a, In a l -> f a = false) -> how_many f l = 0.
Proof.
  induction l as [| a l IH]; intros None; [easy |].
  rewrite how_many_cons, None, IH; auto with datatypes.
Qed.
Lemma how_many_all {A} (f : A -> bool) l : (forall a, In a l -> f a = true) -> how_many f l = len l.
Proof.
  induction l as [| a l IH]; intros All; [easy |].
  rewrite how_many_cons, len_cons, All, IH; auto with datatypes.
Qed.
Lemma filter_twice {A} (f g : A -> bool) l : filter g (filter f l) = filter (fun a => f a && g a) l.
Proof. induction l as [| a l IH]; cbn; [easy |]. destruct (f a); cbn; now rewrite IH. Qed.

(** ** Pairs *)

Lemma in_pairs {A} (l : list A) a b : In (a, b) (pairs l) -> In a l /\ In b l /\
  (NoDup l -> a <> b).
Proof.
  induction l as [| c l IH]; cbn; [easy |]. rewrite in_app_iff, in_map_iff, NoDup_cons_iff.
  intros [(? & [= <- <-] & ?) | ?]; intuition congruence.
Qed.
Lemma pairs_complete {A} (l : list A) a b :
  In a l -> In b l -> a = b \/ In (a, b) (pairs l) \/ In (b, a) (pairs l).
Proof.
  induction l as [| c l IH]; cbn; [easy |]. rewrite !in_app_iff.
  intros [-> | Ia] [-> | Ib]; auto using in_map. tauto.
Qed.
Lemma NoDup_pairs {A} (l : list A) : NoDup l -> NoDup (pairs l).
Proof.
  induction 1 as [| c l Nc N IH]; cbn; [constructor |]. apply NoDup_app; [| easy |].
  - apply NoDup_map_on; congruence.
  - now intros ? (b & <- & _)%in_map_iff [? _]%in_pairs.
Qed.
Lemma in_pairs_range a b i j : In (i, j) (pairs (range a b)) <-> a <= i < j /\ j < b.
Proof.
  destruct (Z.le_gt_cases a b) as [L |]; [| rewrite range_nil; cbn; lia].
  replace a with (b - (b - a)) by lia. pattern (b - a). apply (upward 0); [| | lia].
  - rewrite range_nil; cbn; lia.
  - intros n N IH. rewrite range_cons by lia. replace (b - (n + 1) + 1) with (b - n) by lia.
    cbn [pairs]. rewrite in_app_iff, IH, in_map_iff. setoid_rewrite in_range. split.
    + intros [(? & [= <- <-] & ?) | ?]; lia.
    + destruct (Z.eq_dec i (b - (n + 1))) as [-> |]; [left; exists j; split; [easy |] | right]; lia.
Qed.
Lemma pairs_NoDup {A} (l : list A) : (forall a, In a l -> ~ In (a, a) (pairs l)) -> NoDup l.
Proof.
  induction l as [| c l IH]; cbn; intros H; constructor.
  - intros I. apply (H c); auto using in_or_app, in_map.
  - apply IH. intros a I P. apply (H a); auto using in_or_app.
Qed.

(** ** Sets *)

Section Sets.
  Context {A : Type} (eqb : A -> A -> bool) (eqb_eq : forall a b, eqb a b = true <-> a = b).

  Lemma existsb_In a l : existsb (eqb a) l = true <-> In a l.
  Proof.
    rewrite existsb_exists. setoid_rewrite eqb_eq. split; [now intros (? & ? & ->) | eauto].
  Qed.

  Lemma in_distinct a l : In a (distinct eqb l) <-> In a l.
  Proof.
    induction l as [| b l IH]; cbn; [easy |]. destruct (existsb _ l) eqn:E; cbn; rewrite IH;
      [| easy].
    apply existsb_In in E. intuition congruence.
  Qed.

  Lemma NoDup_distinct l : NoDup (distinct eqb l).
  Proof.
    induction l as [| b l IH]; cbn; [constructor |]. destruct (existsb _ l) eqn:E; [easy |].
    constructor; [| easy]. now rewrite in_distinct, <- existsb_In, E.
  Qed.
End Sets.
