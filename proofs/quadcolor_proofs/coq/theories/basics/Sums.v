(** Sums over lists, and counting in two ways. *)

From Quadcolor Require Export Lists.
Set Default Proof Using "All".

Definition sum {A} (f : A -> Z) l := fold_right (fun a total => f a + total) 0 l.

Lemma sum_nil {A} (f : A -> Z) : sum f [] = 0.
Proof. easy. Qed.
Lemma sum_cons {A} (f : A -> Z) a l : sum f (a :: l) = f a + sum f l.
Proof. easy. Qed.
Lemma sum_app {A} (f : A -> Z) a b : sum f (a ++ b) = sum f a + sum f b.
Proof. induction a; [easy |]. cbn [app]. rewrite !sum_cons. lia. Qed.
Lemma sum_snoc {A} (f : A -> Z) l a : sum f (l ++ [a]) = sum f l + f a.
Proof. rewrite sum_app, sum_cons, sum_nil. lia. Qed.
Lemma len_snoc {A} (l : list A) a : len (l ++ [a]) = len l + 1.
Proof. apply len_app. Qed.
Lemma in_snoc {A} (l : list A) a b : In b (l ++ [a]) <-> In b l \/ b = a.
Proof. rewrite in_app_iff. cbn. intuition. Qed.

Lemma sum_le {A} (f g : A -> Z) l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof.
  induction l; intros Each; [easy |]. rewrite !sum_cons. apply Z.add_le_mono; auto with datatypes.
Qed.
Lemma sum_ext {A} (f g : A -> Z) l : (forall a, In a l -> f a = g a) -> sum f l = sum g l.
Proof. intros Same. apply Z.le_antisymm; apply sum_le; intros a ?%Same; lia. Qed.
Lemma sum_const {A} c (l : list A) : sum (fun _ => c) l = c * len l.
Proof. induction l; [cbn | rewrite sum_cons, len_cons]; lia. Qed.
Lemma sum_nonneg {A} (f : A -> Z) l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
Proof. intros Each%(sum_le (fun _ => 0)). now rewrite sum_const in Each. Qed.
Lemma sum_add {A} (f g : A -> Z) l : sum (fun a => f a + g a) l = sum f l + sum g l.
Proof. induction l; [easy |]. rewrite !sum_cons. lia. Qed.
Lemma sum_scale {A} c (f : A -> Z) l : sum (fun a => c * f a) l = c * sum f l.
Proof. induction l; rewrite ?sum_cons, ?sum_nil; lia. Qed.
Lemma sum_map {A B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; [easy |]. cbn [map]. rewrite !sum_cons. lia. Qed.
Lemma sum_permuted {A} (f : A -> Z) a b : Permutation a b -> sum f a = sum f b.
Proof. induction 1; rewrite ?sum_cons; lia. Qed.
Lemma sum_filter {A} (f : A -> Z) p l : sum f (filter p l) = sum (fun a => Z.b2z (p a) * f a) l.
Proof.
  induction l as [| a l IH]; [easy |]. cbn [filter]. rewrite sum_cons, <- IH.
  destruct (p a); rewrite ?sum_cons; cbn [Z.b2z]; lia.
Qed.
Lemma sum_swap {A B} (f : A -> B -> Z) l m :
  sum (fun a => sum (f a) m) l = sum (fun b => sum (fun a => f a b) l) m.
Proof.
  induction l as [| a l IH]; [symmetry; apply (sum_const 0) |].
  now rewrite sum_cons, IH, <- sum_add.
Qed.

(** Two functions that differ at one place. *)
Lemma sum_change {A} (f g : A -> Z) l x : NoDup l -> In x l -> (forall y, y <> x -> g y = f y) ->
  sum g l = sum f l - f x + g x.
Proof.
  intros Distinct (front & back & ->)%in_split Same. apply NoDup_remove_2 in Distinct.
  rewrite !sum_app, !sum_cons, (sum_ext g f front), (sum_ext g f back); [lia | ..];
    intros y There; apply Same; intros ->; auto using in_or_app.
Qed.

(** ** Over a range *)

Definition sum_below (f : Z -> Z) n := sum f (range 0 n).

Lemma sum_below_0 f : sum_below f 0 = 0.
Proof. easy. Qed.
Lemma sum_below_next f n : 0 <= n -> sum_below f (n + 1) = sum_below f n + f n.
Proof. intros. unfold sum_below. now rewrite range_snoc, sum_snoc. Qed.
Lemma sum_below_rises f m n : (forall i, 0 <= f i) -> 0 <= m <= n ->
  0 <= sum_below f m <= sum_below f n.
Proof.
  intros Positive Between. unfold sum_below. rewrite (range_app 0 m n), sum_app by easy.
  pose proof (sum_nonneg f (range 0 m) (fun i _ => Positive i)).
  pose proof (sum_nonneg f (range m n) (fun i _ => Positive i)). lia.
Qed.
Lemma sum_below_most f n c : 0 <= n -> (forall i, 0 <= i < n -> f i <= c) -> sum_below f n <= c * n.
Proof.
  intros ? Each. rewrite <- (Z.sub_0_r n) at 2. rewrite <- len_range, <- sum_const by easy.
  apply sum_le. intros i ?%in_range. auto.
Qed.

(** ** Counting *)

Lemma how_many_sum {A} (f : A -> bool) l : how_many f l = sum (fun a => Z.b2z (f a)) l.
Proof. induction l; [easy |]. rewrite how_many_cons, sum_cons. lia. Qed.
Lemma how_many_snoc {A} (f : A -> bool) l a : how_many f (l ++ [a]) = how_many f l + Z.b2z (f a).
Proof. now rewrite !how_many_sum, sum_snoc. Qed.
Lemma how_many_permuted {A} (f : A -> bool) a b : Permutation a b -> how_many f a = how_many f b.
Proof. rewrite !how_many_sum. apply sum_permuted. Qed.
Lemma how_many_ext {A} (f g : A -> bool) l : (forall a, In a l -> f a = g a) ->
  how_many f l = how_many g l.
Proof. intros Same. unfold how_many. now rewrite (filter_ext_in f g). Qed.
Lemma how_many_swap {A B} (f : A -> B -> bool) l m :
  sum (fun a => how_many (f a) m) l = sum (fun b => how_many (fun a => f a b) l) m.
Proof.
  rewrite (sum_ext _ _ l (fun a _ => how_many_sum (f a) m)), sum_swap.
  apply sum_ext. intros. now rewrite how_many_sum.
Qed.
Lemma how_many_flat_map {A B} (f : B -> bool) (g : A -> list B) l :
  how_many f (flat_map g l) = sum (fun a => how_many f (g a)) l.
Proof. induction l; [easy |]. cbn [flat_map]. rewrite how_many_app, sum_cons. lia. Qed.
Lemma len_flat_map {A B} (g : A -> list B) l : len (flat_map g l) = sum (fun a => len (g a)) l.
Proof. induction l; [easy |]. cbn [flat_map]. rewrite len_app, sum_cons. lia. Qed.
Lemma how_many_some {A} (f : A -> bool) l : 0 < how_many f l <-> exists a, In a l /\ f a = true.
Proof.
  setoid_rewrite <- filter_In. unfold how_many. destruct (filter f l) as [| a rest].
  - split; [easy | now intros []].
  - rewrite len_cons. pose proof (len_nonneg rest). split; [exists a; now left | lia].
Qed.
Lemma how_many_once v l : NoDup l -> In v l -> how_many (Z.eqb v) l = 1.
Proof.
  intros Distinct ?%how_many_In. pose proof (how_many_unique (Z.eqb v) l Distinct ltac:(lia)). lia.
Qed.
Lemma how_many_below f n : 0 <= n -> 0 <= how_many f (range 0 n) <= n.
Proof. intros. pose proof (how_many_bounds f (range 0 n)). rewrite len_range in *; lia. Qed.

Lemma len_permuted {A} (a b : list A) : Permutation a b -> len a = len b.
Proof. unfold len. now intros ->. Qed.
Lemma any_true {A} (f : A -> bool) l : any (map f l) = true <-> exists a, In a l /\ f a = true.
Proof.
  rewrite <- existsb_exists. induction l as [| a l IH]; cbn; [easy |].
  now rewrite !orb_true_iff, <- IH.
Qed.

(** ** The least and the greatest *)

Lemma smallest_spec l default : l <> [] ->
  In (smallest l default) l /\ forall v, In v l -> smallest l default <= v.
Proof.
  destruct l as [| a l]; [easy |]. intros _. cbn [smallest].
  induction l as [| b l [Member Least]]; cbn [fold_right In] in *; [intuition lia |].
  split; [| intros v; specialize (Least v); intuition lia].
  destruct (Z.min_dec b (fold_right Z.min a l)) as [-> | ->]; tauto.
Qed.
Lemma largest_spec l default : l <> [] ->
  In (largest l default) l /\ forall v, In v l -> v <= largest l default.
Proof.
  destruct l as [| a l]; [easy |]. intros _. cbn [largest].
  induction l as [| b l [Member Most]]; cbn [fold_right In] in *; [intuition lia |].
  split; [| intros v; specialize (Most v); intuition lia].
  destruct (Z.max_dec b (fold_right Z.max a l)) as [-> | ->]; tauto.
Qed.

Lemma extremes_permuted a b default : Permutation a b ->
  smallest a default = smallest b default /\ largest a default = largest b default.
Proof.
  intros Same. destruct (list_eq_dec Z.eq_dec a []) as [-> | SomeA].
  { now apply Permutation_nil in Same as ->. }
  assert (SomeB : b <> []) by now intros ->; apply Permutation_sym, Permutation_nil in Same.
  assert (forall v, In v a <-> In v b) as Members by (intros; now rewrite Same).
  destruct (smallest_spec a default SomeA) as [InA%Members LeastA].
  destruct (smallest_spec b default SomeB) as [InB%Members LeastB].
  destruct (largest_spec a default SomeA) as [InC%Members MostA].
  destruct (largest_spec b default SomeB) as [InD%Members MostB].
  split; apply Z.le_antisymm; auto.
Qed.
