(** The circular lists, one for each degree. No list is ever written out: it is enough that the
    links undo each other, that they keep the degree, and that following [before] leads to a
    head. *)

From Quadcolor Require Export Rows.
From Quadcolor Require degree_lists.

Section Lists.
  (** Entries [0, n) are vertices, and [n, n + top] are heads. *)
  Variables n top : Z.
  Hypothesis Few : 0 <= top <= n /\ n <= most.
  Notation entries := (n + top + 1).

  Definition key degree e := if e <? n then cell degree e else e - n.
  Definition is_entry (listed : Z -> Prop) e := 0 <= e < n /\ listed e \/ n <= e < entries.

  Definition links listed degree after before rank := forall e, is_entry listed e ->
    readable after e /\ readable before e /\ is_entry listed (cell after e) /\
      is_entry listed (cell before e) /\
    cell before (cell after e) = e /\ cell after (cell before e) = e /\
    key degree (cell after e) = key degree e /\ key degree (cell before e) = key degree e /\
    0 <= rank e /\ (e < n -> rank (cell before e) < rank e).

  Definition linked listed '(make_DegreeLists degree after before) :=
    ready after entries 0 /\ ready before entries 0 /\ exists rank,
      links listed degree after before rank.

  Lemma linked_same listed listed' degree degree' after before :
    linked listed (make_DegreeLists degree after before) ->
    (forall v, 0 <= v < n -> listed v <-> listed' v) ->
    (forall v, 0 <= v < n -> listed v -> cell degree' v = cell degree v) ->
    linked listed' (make_DegreeLists degree' after before).
  Proof.
    clear Few. intros (? & ? & rank & Links) Same Degree. do 2 (split; [easy |]). exists rank.
    assert (Entry : forall e, is_entry listed' e <-> is_entry listed e).
    { intros e. specialize (Same e). unfold is_entry. tauto. }
    assert (Key : forall e, is_entry listed e -> key degree' e = key degree e).
    { intros e [[] | ?]; unfold key; destruct (Z.ltb_spec e n); auto; lia. }
    intros e E%Entry. specialize (Links e E). now rewrite !Entry, !Key.
  Qed.

  Lemma entry_range listed e : is_entry listed e -> 0 <= e < entries.
  Proof. intros [[] |]; lia. Qed.

  (** What is left is equational: each index is, or is not, one that was written. *)
  Ltac by_cases :=
    every_part; cbn [cell update]; innermost_cases; first [congruence | tauto | lia].

  Lemma append_ends listed degree after before v :
    linked listed (make_DegreeLists degree after before) -> size degree = n -> readable degree v ->
    ~ listed v -> 0 <= cell degree v <= top ->
    ends (degree_lists.append (make_DegreeLists degree after before) v) 0
         (fun new => DegreeLists_degree new = degree /\ linked (fun u => listed u \/ u = v) new).
  Proof.
    intros (Ra & Rb & rank & Links) Size Rv New Degree. pose proof (proj1 Rv) as V.
    rewrite Size in V.
    unfold degree_lists.append. cbn [DegreeLists_degree DegreeLists_after DegreeLists_before].
    rewrite Size.
    assert (Head : is_entry listed (n + cell degree v)) by (right; lia).
    assert (Key : key degree (n + cell degree v) = key degree v)
      by (unfold key; destruct (Z.ltb_spec v n), (Z.ltb_spec (n + cell degree v) n); lia).
    assert (Other : forall e, is_entry listed e -> e <> v) by (intros e [[] |] ->; easy || lia).
    assert (Grows : forall e, is_entry listed e \/ e = v <->
      is_entry (fun u => listed u \/ u = v) e)
      by (unfold is_entry; intuition lia).
    destruct (Links _ Head) as (_ & ? & _ & Last & _ & ? & _ & ? & _).
    destruct (Links _ Last) as (_ & _ & _ & _ & _ & _ & _ & _ & ? & _).
    pose proof (entry_range _ _ Last). pose proof (Other _ Last). start.
    set (head := n + cell degree v) in *. set (last := cell before head) in *.
    assert (n <= head) by lia.
    split; [lia | split; [easy |]]. do 2 (split; [is_ready |]).
    exists (fun e => if e =? v then rank last + 1 else rank e). intros e [E | ->]%Grows;
      rewrite <- !Grows.
    - destruct (Links e E) as (? & ? & A & B & ? & ? & ? & ? & ? & ?).
      pose proof (Other _ E). pose proof (Other _ A). pose proof (Other _ B).
      do 2 (split; [is_readable |]).
      assert (cell after e = head -> e = last) by (subst last; congruence).
      assert (cell before e = last -> e = head) by congruence.
      clear Links Other Grows. clearbody last head. by_cases.
    - do 2 (split; [is_readable |]). clear Links Other Grows. clearbody last head. by_cases.
  Qed.

  Lemma unlink_ends listed degree after before v :
    linked listed (make_DegreeLists degree after before) -> 0 <= v < n -> listed v ->
    ends (degree_lists.unlink (make_DegreeLists degree after before) v) 0
         (fun new => DegreeLists_degree new = degree /\ linked (fun u => listed u /\ u <> v) new).
  Proof.
    intros (Ra & Rb & rank & Links) V Listed. unfold degree_lists.unlink.
    assert (Shrinks : forall e, is_entry listed e /\ e <> v <->
      is_entry (fun u => listed u /\ u <> v) e)
      by (unfold is_entry; intuition lia).
    destruct (Links v) as (? & ? & Next & Prior & ? & ? & ? & ? & ? & ?); [now left |].
    pose proof (entry_range _ _ Next). pose proof (entry_range _ _ Prior). start.
    set (next := cell after v) in *. set (prior := cell before v) in *.
    assert (prior <> v) by (intros E; rewrite E in *; lia).
    assert (next <> v) by (subst prior; congruence).
    split; [lia | split; [easy |]]. do 2 (split; [is_ready |]). exists rank. intros e [E ?]%Shrinks.
    rewrite <- !Shrinks.
    destruct (Links e E) as (? & ? & A & B & ? & ? & ? & ? & ? & ?). do 2 (split; [is_readable |]).
    assert (cell after e = v <-> e = prior) by (subst prior; split; congruence).
    assert (cell before e = v <-> e = next) by (subst next; split; congruence).
    assert (cell after e = next -> e = v) by congruence.
    assert (cell before e = prior -> e = v) by congruence.
    assert (e = next -> e < n -> rank prior < rank e) by (intros ->;
      replace (cell before next) with v in * by easy; lia).
    clear Links Shrinks. clearbody next prior. by_cases.
  Qed.

  (** If a vertex has this degree, the head is not alone: its rank falls until it gets there. *)
  Lemma head_not_alone listed degree after before rank v : links listed degree after before rank ->
    0 <= v < n -> listed v -> cell after (n + cell degree v) <> n + cell degree v.
  Proof.
    intros Links V Listed. remember (rank v) as r eqn:R.
    assert (Low : 0 <= r) by (subst r; apply Links; now left). revert v V Listed R.
    pattern r. apply Z_lt_induction; [| easy]. clear r Low. intros r IH v V Listed ->.
    destruct (Links v) as (_ & _ & _ & Prior & _ & Back & _ & Key & _ & Rank); [now left |].
    pose proof (Links _ Prior) as (_ & _ & _ & _ & _ & _ & _ & _ & ? & _).
    unfold key in Key. destruct (Z.ltb_spec v n), (Z.ltb_spec (cell before v) n); try lia;
      rewrite <- Key.
    - destruct Prior as [[] |]; [apply (IH (rank (cell before v))) |]; easy || lia.
    - rewrite Zplus_minus. lia.
  Qed.

  Lemma front_ends listed degree after before d :
    linked listed (make_DegreeLists degree after before) -> size degree = n -> 0 <= d <= top ->
    ends (degree_lists.front (make_DegreeLists degree after before) d) 0 (fun v =>
      v = -1 /\ (forall u, 0 <= u < n -> listed u -> cell degree u <> d) \/
      0 <= v < n /\ listed v /\ cell degree v = d).
  Proof.
    intros (Ra & Rb & rank & Links) Size D. unfold degree_lists.front. cbn [DegreeLists_degree].
    rewrite Size.
    destruct (Links (n + d)) as (? & _ & Next & _ & _ & _ & Key & _); [right; lia |]. start; parts.
    - left. parts. intros u U Listed <-. now apply (head_not_alone _ _ _ _ _ u Links).
    - right. unfold key in Key.
      destruct (Z.ltb_spec (n + d) n), (Z.ltb_spec (cell after (n + d)) n), Next; intuition lia.
  Qed.
End Lists.
