(** What the full table of corners means: its numbers name the nodes, and its ends lead to them. *)

From Quadcolor Require Export CornerTable Resolving.
From Quadcolor Require Import hanging_nodes.
Set Default Proof Using "All".

Section Names.
  Context {q} (T : flat_tree q) (F : frame) (given : list Square) (node_ one other : sequence).
  Hypothesis (Same : Permutation q given) (Framed : forall s, In s given -> lies_in F s).
  Hypothesis Table : table (q := q) F (fun _ _ => True) (make_Corners node_ one other).
  Notation n := (len q).
  Notation P := (point_of F q).
  Notation leads := (leads F given).
  Notation name := (cell node_).

  Lemma row_given t : 0 <= t < n -> In (row q t) given.
  Proof. rewrite <- Same. apply row_in. Qed.

  Lemma point_placed c : 0 <= c < 4 * n -> placed F (P c).
  Proof.
    intros (t & i & j & U & ->)%is_a_number. rewrite point_of_number.
    now apply corner_placed, Framed, row_given.
  Qed.

  Lemma name_is_least c d : 0 <= c < 4 * n -> 0 <= d < 4 * n -> same F (P c) (P d) -> name c <= d.
  Proof. intros C (t & i & j & U & ->)%is_a_number. rewrite point_of_number. now apply Table. Qed.

  Lemma name_is_same c : 0 <= c < 4 * n -> 0 <= name c < 4 * n /\ same F (P c) (P (name c)).
  Proof.
    intros C. pose proof (name_is_least c c C C (same_refl F _)).
    destruct Table as (_ & _ & _ & Each), (Each c C) as [[[|] _] _]; [lia | easy].
  Qed.

  Lemma names_agree c d : 0 <= c < 4 * n -> 0 <= d < 4 * n -> same F (P c) (P d) -> name c = name d.
  Proof.
    intros C D Alike. destruct (name_is_same c C), (name_is_same d D).
    apply Z.le_antisymm; apply name_is_least; try easy;
      [apply (same_trans F _ (P d)) | apply (same_trans F _ (P c))]; auto using point_placed,
      same_sym.
  Qed.

  Lemma name_of_name c : 0 <= c < 4 * n -> name (name c) = name c.
  Proof. intros C. destruct (name_is_same c C). symmetry. now apply names_agree. Qed.

  Lemma leads_by_name c r : 0 <= c < 4 * n -> leads (P (name c)) r -> leads (P c) r.
  Proof.
    intros C. destruct (name_is_same c C). apply leads_same; auto using point_placed, same_sym.
  Qed.

  Lemma stops_here v : 0 <= v < 4 * n -> cell one v = -1 -> forall t upright far, In t given ->
    ~ hangs F (P v) t upright far.
  Proof.
    intros V None. destruct Table as (_ & _ & _ & Each), (Each v V)
      as [_ [[_ Free] | (t & upright & far & U & _ & One & _)]].
    - intros t upright far. rewrite <- Same. intros (u & U & <-)%in_rows. now apply Free.
    - destruct upright; unfold end_number, number in One; lia.
  Qed.

  Definition is_end v c := c = cell one v \/ c = cell other v.

  Lemma goes_on v : 0 <= v < 4 * n -> cell one v <> -1 -> exists t upright far, 0 <= t < n /\
    hangs F (P v) (row q t) upright far /\ forall c, is_end v c <->
    exists last, c = end_number t upright far last.
  Proof.
    intros V Some. destruct Table as (_ & _ & _ & Each), (Each v V)
      as [_ [[] | (t & upright & far & U & Hangs & One & Other)]]; [easy |].
    exists t, upright, far. parts. intros c. unfold is_end. rewrite One, Other.
    split; [intros []; eauto | intros [[] ->]; auto].
  Qed.

  Lemma ends_lead_on v c : 0 <= v < 4 * n -> cell one v <> -1 -> is_end v c ->
    0 <= c < 4 * n /\ forall r, leads (P c) r -> leads (P v) r.
  Proof.
    intros V (t & upright & far & U & Hangs & Ends)%goes_on; [| easy]. intros [last ->]%Ends.
    split; [destruct upright; unfold end_number, number; lia |]. rewrite point_of_end.
    eauto using passes, row_given.
  Qed.

  (** If some corners are closed under passing to the ends, all that they lead to is among them. *)
  Lemma closed_is_complete (needed : Z -> Prop) :
    (forall c, needed c -> 0 <= c < 4 * n /\ (cell one (name c) <> -1 ->
    forall e, is_end (name c) e -> needed e)) ->
    forall p r, leads p r -> forall c, needed c -> p = P c ->
    exists d, needed d /\ cell one (name d) = -1 /\ r = node F (P (name d)).
  Proof.
    intros Closed p r Leads. induction Leads as [p Free | p t upright far last r Member Hangs _ IH];
      intros c Needed ->; destruct (Closed c Needed) as [C Next], (name_is_same c C) as [V Alike].
    - exists c. parts; [| apply node_same; auto using point_placed].
      destruct (Z.eq_dec (cell one (name c)) (-1))
        as [| (t & upright & far & U & Hangs & _)%goes_on]; try easy.
      destruct (Free (row q t) upright far); [now apply row_given |].
      apply hangs_same with (5 := Hangs); auto using point_placed, same_sym, row_given.
    - apply (hangs_same F _ (P (name c))) in Hangs; auto using point_placed.
      assert (Some : cell one (name c) <> -1) by (intros None; now apply (stops_here _ V None) in
        Hangs).
      destruct (goes_on _ V Some) as (u & up & f & U & Kept & Ends).
      destruct (is_a_number n _ V) as (s & i & j & S & Number).
      rewrite Number, point_of_number in Hangs, Kept.
      destruct (one_side F given (subset_permutation _ _ (tree_subset T) (Permutation_sym Same))
        Framed _ _ _ _ _ _ _ _ _
                  (row_given s S) Member (row_given u U) Hangs Kept) as (-> & -> & ->).
      apply (IH (end_number u up f last)); [apply Next, Ends; eauto | now rewrite point_of_end].
  Qed.

  Lemma leads_to_a_corner p r : leads p r -> forall c, 0 <= c < 4 * n -> p = P c ->
    exists v, 0 <= v < 4 * n /\ name v = v /\ r = node F (P v).
  Proof.
    intros Leads c C Point.
    destruct (closed_is_complete (fun c => 0 <= c < 4 * n)) with (2 := Leads) (c := c)
      as (d & D & _ & ->); try easy.
    - intros d D. split; [easy |]. intros Some e End. apply (ends_lead_on (name d)); try easy.
      now apply name_is_same.
    - exists (name d). split; [now apply name_is_same | split; [now apply name_of_name | easy]].
  Qed.
End Names.
