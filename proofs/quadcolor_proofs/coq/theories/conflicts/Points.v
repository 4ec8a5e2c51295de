(** Corners as points of the frame: when two are one node, and when one hangs on a side. *)

From Quadcolor Require Export Frame hanging.
From Quadcolor Require Import Subsets.
Set Default Proof Using "All".

(** Two coordinates in the frame that are the same, or a period apart. *)
Definition alike (period a b : Z) := a = b \/ a = b + period \/ b = a + period.
Definition edge_at low w (far : bool) : Z := if far then low + w else low.

Lemma alike_remainders first period a b : 0 <= period -> spanned first period a ->
  spanned first period b ->
  (if period =? 0 then a else rem a period) = (if period =? 0 then b else rem b period) <->
  alike period a b.
Proof.
  unfold spanned, alike, rem. intros Period A B.
  destruct (Z.eqb_spec period 0) as [| Wraps]; [lia |]. split.
  - intros Same. pose proof (Z.div_mod a period). pose proof (Z.div_mod b period).
    assert (exists k, a - b = period * k) as [k Apart] by (exists (a / period - b / period); lia).
    assert (k = -1 \/ k = 0 \/ k = 1) as [-> | [-> | ->]]; try lia.
    assert (Near : - period <= period * k <= period) by lia. clear - Near Period Wraps. nia.
  - intros [-> | [-> | ->]]; [easy | | symmetry]; rewrite <- (Z.mul_1_l period) at 1;
      apply Z_mod_plus_full.
Qed.

(** The cell just before a coordinate, or just after it, wrapped into the frame. *)
Definition cell_beside first period v (before : bool) :=
  if before then (if v =? first then v + period - 1 else v - 1)
  else if v =? first + period then first else v.

Lemma covers_beside first period low w v far : is_span first period low w ->
  spanned first period v ->
  alike period v (edge_at low w far) \/ low < v < low + w ->
  low <= cell_beside first period v far < low + w.
Proof.
  unfold is_span, spanned, alike, cell_beside, edge_at. intros Span Point Where.
  destruct far; cells; lia.
Qed.

Section Points.
  Variable F : frame.
  Notation D := (deep F).

  Definition placed (p : Z * Z) := 0 <= period_x F /\ 0 <= period_y F /\
    spanned (first_x F) (period_x F) (fst p) /\ spanned (first_y F) (period_y F) (snd p).
  Definition same (p r : Z * Z) := alike (period_x F) (fst p) (fst r) /\
    alike (period_y F) (snd p) (snd r).
  Definition corner s i j := (edge_at (X D s) (W D s) i, edge_at (Y D s) (W D s) j).
  Definition node p := node_at p (domain_of F).

  (** [p] lies strictly inside an [upright] or a level side of [t]: the [far] one or the near
      one. *)
  Definition hangs (p : Z * Z) t (upright far : bool) :=
    if upright then alike (period_x F) (fst p) (edge_at (X D t) (W D t) far) /\
    Y D t < snd p < Y D t + W D t
    else alike (period_y F) (snd p) (edge_at (Y D t) (W D t) far) /\ X D t < fst p < X D t + W D t.
  Definition side_end t (upright far last : bool) :=
    if upright then corner t far last else corner t last far.

  Lemma corner_placed s i j : lies_in F s -> placed (corner s i j).
  Proof. unfold lies_in, is_span, placed. destruct i, j; cbn; tauto. Qed.

  Lemma node_same p r : placed p -> placed r -> node p = node r <-> same p r.
  Proof.
    destruct p as [x y], r as [x' y']. intros (? & ? & ? & ?) (_ & _ & ? & ?).
    unfold node, node_at, same.
    cbn [fst snd domain_of Domain_width Domain_height] in *.
    now rewrite pair_equal_spec, (alike_remainders (first_x F)), (alike_remainders (first_y F)).
  Qed.

  Lemma same_refl p : same p p.
  Proof. split; now left. Qed.
  Lemma same_sym p r : same p r -> same r p.
  Proof. unfold same, alike. lia. Qed.
  Lemma same_trans p r s : placed p -> placed r -> placed s -> same p r -> same r s -> same p s.
  Proof. intros P R S. rewrite <- !node_same by easy. congruence. Qed.

  Lemma alike_edge first period low w far a b : is_span first period low w ->
    spanned first period a ->
    spanned first period b -> alike period a b ->
    (alike period a (edge_at low w far) -> alike period b (edge_at low w far)) /\
    (low < a < low + w -> b = a).
  Proof. unfold is_span, spanned, alike. destruct far; cbn [edge_at]; lia. Qed.

  Lemma hangs_same p r t upright far : placed p -> placed r -> lies_in F t -> same p r ->
    hangs p t upright far -> hangs r t upright far.
  Proof.
    intros (_ & _ & PX & PY) (_ & _ & RX & RY) (_ & TX & TY) [SameX SameY].
    destruct (alike_edge _ _ _ _ far _ _ TX PX RX SameX) as [EdgeX InsideX].
    destruct (alike_edge _ _ _ _ far _ _ TY PY RY SameY) as [EdgeY InsideY].
    destruct upright; intros [? ?]; (split; [auto |]); [rewrite InsideY | rewrite InsideX]; easy.
  Qed.

  (** The sides of a square lie on the grid of any smaller one. So it can hang only on a larger. *)
  Lemma hangs_on_larger s i j t upright far : lies_in F s -> lies_in F t ->
    hangs (corner s i j) t upright far -> lv t < lv s.
  Proof.
    intros [[[_ S] _] _] [[[_ U] _] _] Hangs. apply Z.nle_gt. intros Grid%(aligned D t s U).
    pose proof (W_pos D t U). destruct upright, Hangs as [_ Inside], i, j; cbn in Inside; boxes;
      lia.
  Qed.

  (** Of the four cells around a point, a square covers one at its corner and two along a side. *)
  Definition holds_cell t (p : Z * Z) i j := covers D t
    (cell_beside (first_x F) (period_x F) (fst p) i) (cell_beside (first_y F) (period_y F)
    (snd p) j).

  Lemma corner_holds s i j : lies_in F s -> holds_cell s (corner s i j) i j.
  Proof.
    intros Lies. destruct (corner_placed s i j Lies) as (_ & _ & ? & ?), Lies as (_ & ? & ?).
    split; apply covers_beside; try easy; now left; left.
  Qed.

  Lemma side_holds p t upright far k : placed p -> lies_in F t -> hangs p t upright far ->
    holds_cell t p (if upright then far else k) (if upright then k else far).
  Proof.
    intros (_ & _ & ? & ?) (_ & ? & ?). destruct upright; intros []; split; apply covers_beside;
      auto.
  Qed.

  Variable q : list Square.
  Hypothesis (Subset : subset q) (Framed : forall s, In s q -> lies_in F s).

  Lemma one_side s i j t upright far t' upright' far' : In s q -> In t q -> In t' q ->
    hangs (corner s i j) t upright far -> hangs (corner s i j) t' upright' far' ->
    t = t' /\ upright = upright' /\ far = far'.
  Proof.
    intros S U U' Hangs Hangs'. set (p := corner s i j) in *.
    assert (Only : forall a b k l, In a q -> In b q -> holds_cell a p k l -> holds_cell b p k l ->
      a = b).
    { intros a b k l. apply one_holder; [easy |]. intros u Member. now apply Framed. }
    assert (Away : forall u up f, In u q -> hangs p u up f -> f = negb (if up then i else j)).
    { intros u up f Member On.
      pose proof (hangs_on_larger _ _ _ _ _ _ (Framed s S) (Framed u Member) On).
      apply (side_holds _ _ _ _ (if up then j else i)) in On; [| now apply corner_placed, Framed |
        auto].
      pose proof (corner_holds s i j (Framed s S)) as Own.
      destruct up, f, i, j; try easy; rewrite (Only _ _ _ _ S Member Own On) in *; lia. }
    pose proof (Away _ _ _ U Hangs) as ->. pose proof (Away _ _ _ U' Hangs') as ->.
    assert (Opposite : forall u up, In u q -> hangs p u up (negb (if up then i else j)) ->
      holds_cell u p (negb i) (negb j)).
    { intros u up Member On%(side_holds _ _ _ _ (negb (if up then j else i)));
        [now destruct up | now apply corner_placed, Framed | auto]. }
    assert (t = t') as <- by eauto. enough (upright = upright') as <- by easy.
    destruct (Framed t U) as (_ & Across & Down), (corner_placed s i j (Framed s S))
      as (_ & _ & PX & PY). fold p in PX, PY.
    clear - Hangs Hangs' Across Down PX PY. unfold is_span, spanned in *.
    destruct upright, upright', i, j; try easy; cbn [hangs edge_at negb] in *; unfold alike in *;
      lia.
  Qed.
End Points.
