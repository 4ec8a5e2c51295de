(** The counting sort puts the rows of each key side by side, in the order that they had. *)

From Coq Require Export Sorted.
From Quadcolor Require Export Stacks CountingSort.
From Quadcolor Require sort.
Set Default Proof Using "All".

(** The sequence has each number below [n] once. *)
Definition is_order n s := ready s n n /\ Permutation (segment s 0 n) (range 0 n).

Lemma order_range {n s} i : is_order n s -> 0 <= i < n -> 0 <= cell s i < n.
Proof. intros [_ All] I. apply in_range. rewrite <- All. now apply cell_in_segment. Qed.

Lemma order_onto {n s} r : is_order n s -> 0 <= r < n -> exists i, 0 <= i < n /\ cell s i = r.
Proof. intros [_ All] R. apply in_segment. rewrite All. now apply in_range. Qed.

Lemma order_injective {n s} i j : is_order n s -> 0 <= i < n -> 0 <= j < n ->
  cell s i = cell s j -> i = j.
Proof.
  intros [_ All] I J Same.
  assert (Distinct : NoDup (segment s 0 n)) by (rewrite All; apply NoDup_range).
  destruct (Z.lt_total i j) as [| [|]]; [exfalso | easy | exfalso].
  - apply (segment_next s 0 n j J Distinct). rewrite <- Same. apply cell_in_segment. lia.
  - apply (segment_next s 0 n i I Distinct). rewrite Same. apply cell_in_segment. lia.
Qed.

Lemma as_they_come_ends n : 0 <= n <= max32 ->
  ends (sort.as_they_come n) (2 * n) (fun order => is_order n order /\
  segment order 0 n = range 0 n).
Proof.
  intros N. unfold sort.as_they_come. start. make order0.
  loop 1 (fun i order => ready order n i /\ segment order 0 i = range 0 i); [now parts | |].
  - intros i order I [Ready Cells]. run. parts. now rewrite segment_push, range_snoc, Cells by lia.
  - intros order t Time [Ready Cells]. run. unfold is_order. rewrite Cells. now parts.
Qed.

Lemma sorted_app {A} (R : A -> A -> Prop) a b : StronglySorted R (a ++ b) <->
  StronglySorted R a /\ StronglySorted R b /\ forall x y, In x a -> In y b -> R x y.
Proof.
  assert (Cons : forall x l, StronglySorted R (x :: l) <-> StronglySorted R l /\ forall y, In y l ->
    R x y).
  { intros. rewrite <- Forall_forall. split; [apply StronglySorted_inv | now constructor]. }
  induction a as [| x a IH]; cbn [app In]; [intuition constructor |].
  rewrite !Cons, IH. setoid_rewrite in_app_iff. clear. intuition (subst; auto).
Qed.

Lemma sorted_weaken {A} (R S : A -> A -> Prop) l : StronglySorted R l ->
  (forall x y, In x l -> In y l -> R x y -> S x y) -> StronglySorted S l.
Proof.
  induction 1 as [| x l _ IH First]; intros Sub; constructor; [auto with datatypes |].
  rewrite Forall_forall in *. auto with datatypes.
Qed.

Lemma sorted_anyhow {A} (l : list A) : StronglySorted (fun _ _ => True) l.
Proof. induction l; constructor; [easy | now apply Forall_forall]. Qed.

Lemma sorted_filter {A} (R : A -> A -> Prop) f l : StronglySorted R l ->
  StronglySorted R (filter f l).
Proof.
  induction 1 as [| x l _ IH First]; cbn; [constructor |].
  destruct (f x); [constructor |]; try easy.
  apply (incl_Forall (incl_filter f l) First).
Qed.

Lemma sorted_cells (R : Z -> Z -> Prop) s n i j : StronglySorted R (segment s 0 n) ->
  0 <= i < j -> j < n -> R (cell s i) (cell s j).
Proof.
  intros Sorted I J. rewrite (segment_app s 0 j n) in Sorted by lia.
  apply sorted_app in Sorted as (_ & _ & Across). apply Across; apply cell_in_segment; lia.
Qed.

Definition bucket (f : Z -> Z) l v := filter (fun r => v =? f r) l.
Definition by_key (f : Z -> Z) (R : Z -> Z -> Prop) a b := f a < f b \/ f a = f b /\ R a b.

Lemma buckets_sorted f R l keys : StronglySorted R l -> 0 <= keys ->
  StronglySorted (by_key f R) (flat_map (bucket f l) (range 0 keys)).
Proof.
  intros Sorted. revert keys. refine (upward 0 _ _ _); [constructor |]. intros v V IH.
  rewrite range_snoc, flat_map_app by easy. cbn [flat_map]. rewrite app_nil_r. apply sorted_app.
  parts.
  - apply sorted_weaken with (1 := sorted_filter _ _ _ Sorted).
    intros a b [_ ?]%filter_In [_ ?]%filter_In ?. right. split; [lia | easy].
  - intros a b (u & ?%in_range & [_ ?]%filter_In)%in_flat_map [_ ?]%filter_In. left. lia.
Qed.

Section SortedBy.
  Variables (n keys : Z) (key order : sequence).
  Hypothesis (Sizes : 0 <= n <= max32 /\ 0 <= keys <= max32) (Order : is_order n order).
  Hypothesis Keys : ready key n n /\ forall r, 0 <= r < n -> 0 <= cell key r < keys.
  Notation taken i v := (bucket (cell key) (segment order 0 i) v).

  Definition bucket_start v := how_many (fun u => u <? v) (segment key 0 n).

  Lemma bucket_next v : bucket_start (v + 1) = bucket_start v + len (taken n v).
  Proof.
    unfold bucket_start. rewrite below_next. f_equal. unfold segment at 1. rewrite how_many_map.
    symmetry. apply how_many_permuted, Order.
  Qed.

  Lemma bucket_bounds u v : u <= v -> 0 <= bucket_start u <= bucket_start v /\ bucket_start v <= n.
  Proof.
    intros Less. pose proof (how_many_bounds (fun w => w <? v) (segment key 0 n)) as Most.
    rewrite len_segment in Most by lia. unfold bucket_start.
    parts; [apply how_many_bounds | apply how_many_mono; lia].
  Qed.

  Lemma taken_fewer i v : 0 <= i <= n -> 0 <= len (taken i v) <= len (taken n v).
  Proof.
    intros I. unfold bucket. rewrite (segment_app order 0 i n), filter_app, len_app by easy.
    split; [| apply Z.le_sub_le_add_l; rewrite Z.sub_diag]; apply len_nonneg.
  Qed.

  (** The first [i] rows are in their buckets, and [place] points past them. *)
  Definition placing i '(place, result) := ready place (keys + 1) (keys + 1) /\ ready result n 0 /\
    forall v, 0 <= v < keys -> cell place v = bucket_start v + len (taken i v) /\
      (forall k, bucket_start v <= k < cell place v -> readable result k) /\
      segment result (bucket_start v) (cell place v) = taken i v.

  Lemma place_one i place result : placing i (place, result) -> 0 <= i < n ->
    let own := cell key (cell order i) in 0 <= cell place own < n /\
    placing (i + 1) (update place own (cell place own + 1), update result (cell place own)
    (cell order i)).
  Proof.
    intros (Place & Result & Each) I own.
    assert (Own : 0 <= own < keys) by now apply Keys, order_range.
    assert (Next : forall v, taken (i + 1) v = taken i v ++ if v =? own then [cell order i] else
      []).
    { intros v. unfold bucket. now rewrite segment_snoc, filter_app by lia. }
    destruct (Each own Own) as (At & Written & Cells). pose proof (len_nonneg (taken i own)).
    pose proof (taken_fewer (i + 1) own ltac:(lia)) as Room.
    rewrite Next, Z.eqb_refl, len_snoc in Room.
    pose proof (bucket_next own). pose proof (bucket_bounds own (own + 1)). unfold placing. parts.
    intros v V. rewrite Next, cell_update. destruct (Z.eqb_spec v own) as [-> |].
    - rewrite len_snoc, segment_push, Cells by lia. parts; [| easy]. intros k K.
      apply readable_update.
      sizes. destruct (Z.eq_dec k (cell place own)); [right | left; apply Written]; lia.
    - destruct (Each v V) as (? & ? & ?). pose proof (taken_fewer i v). pose proof (bucket_next v).
      pose proof (bucket_bounds (v + 1) own). pose proof (bucket_bounds (own + 1) v).
      rewrite app_nil_r, segment_apart by lia. parts. intros. is_readable.
  Qed.

  Lemma all_placed place result : placing n (place, result) ->
    ready result n n /\ segment result 0 n = flat_map (fun v => taken n v) (range 0 keys).
  Proof.
    intros (_ & (Size & Bits & _) & Each).
    assert (Named : forall u, In u (segment key 0 n) -> 0 <= u < keys).
    { intros u (r & ? & <-)%in_segment. now apply Keys. }
    assert (Below : forall v, 0 <= v -> v <= keys -> ready result n (bucket_start v) /\
              segment result 0 (bucket_start v) = flat_map (fun v => taken n v) (range 0 v)).
    { refine (upward 0 _ _ _).
      - intros _. unfold bucket_start. rewrite how_many_none by (intros u ?%Named; lia).
        unfold prepared. now parts.
      - intros v V IH Less. destruct IH as [(_ & _ & Before) Cells]; [lia |].
        destruct (Each v) as (At & Written & Own); [lia |]. rewrite <- bucket_next in At.
        rewrite At in *.
        rewrite range_snoc, flat_map_app, <- Cells by easy. cbn [flat_map].
        rewrite app_nil_r, <- Own.
        split; [| apply segment_app, bucket_bounds; lia]. do 2 (split; [easy |]). intros k K.
        destruct (Z.lt_ge_cases k (bucket_start v)); [apply Before | apply Written]; lia. }
    specialize (Below keys ltac:(lia) ltac:(lia)). unfold bucket_start in Below.
    rewrite how_many_all, len_segment, Z.sub_0_r in Below; [easy | lia | intros u ?%Named; lia].
  Qed.

  Lemma sorted_by_ends : ends (sort.sorted_by key keys order) (2 * keys + 1 + 3 * n) (fun new =>
    is_order n new /\ forall R, StronglySorted R (segment order 0 n) ->
                                StronglySorted (by_key (cell key) R) (segment new 0 n)).
  Proof.
    pose proof Keys as [Key Range]. pose proof Order as [Rows All].
    unfold sort.sorted_by, for_cells. start. make none.
    call (list_starts_ends keys (proj2 Sizes) _ _ n 0) as place0 [Place Starts].
    { rewrite segment_nil, app_nil_r. intros u (r & ? & <-)%in_segment. auto. }
    rewrite segment_nil, app_nil_r in Starts. make result0. loop 1 placing.
    - unfold placing. parts. intros v V. rewrite Starts by lia. fold (bucket_start v).
      rewrite !segment_nil. cbn. now parts.
    - intros i [place result] I Placing. destruct (place_one i _ _ Placing I) as [At Next].
      pose proof (order_range i Order I) as Row. specialize (Range _ Row).
      destruct Placing as (? & ? & _). run. parts.
    - intros [place result] t Time [Ready Cells]%all_placed. run. unfold is_order. parts.
      + symmetry. apply NoDup_Permutation_bis; [apply NoDup_range | unfold segment;
          now rewrite map_length |].
        intros r Row. rewrite Cells. apply in_flat_map. exists (cell key r).
        unfold bucket. rewrite filter_In, All, Z.eqb_refl, in_range.
        auto using (proj1 (in_range 0 n r)).
      + intros R Sorted. rewrite Cells. now apply buckets_sorted.
  Qed.
End SortedBy.
