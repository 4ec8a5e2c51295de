(** If the last square of a subset is smallest, it starts a good chain: the run of squares from it
    to the lower left. Nothing else can lie below or right of these, since it would be later. *)

From Quadcolor Require Export FiveCells configurations.
From Quadcolor Require Import Slices.

Lemma is_smallest_iff s q : is_smallest s q = true <-> down_to (lv s) q.
Proof. unfold is_smallest, down_to. rewrite all_map. now setoid_rewrite Z.leb_le. Qed.

Lemma neighbors_with side s q :
  map (fun t => t) (filter side (neighbors s q touch)) = filter (fun t => touch s t && side t) q.
Proof. unfold neighbors. now rewrite !map_id, filter_twice. Qed.

(** All that is found on one side of [s] covers the place [u] of the next link. *)
Lemma one_side q s u (found : Square -> bool) link :
  subset q -> down_to (lv s) q -> lv u = lv s -> found u = true ->
  (forall t, In t q -> found t = true -> covers (lv s) t (sx u) (sy u)) ->
  In u q /\ link = [u] \/ ~ In u q /\ link = [] -> may_adjoin (filter found q) s link = true.
Proof.
  intros S Dq L Fu Covers Link. destruct (unit_box _ u L) as (Wu & Xu & Yu).
  assert (Few : how_many found q <= 1).
  { apply (few_holders (lv s) q [(sx u, sy u)]); auto. }
  destruct Link as [[I ->] | [Absent ->]]; unfold may_adjoin;
    cbn [len length Z.of_nat Z.ltb Z.compare].
  - pose proof (proj2 (filter_In found u q) (conj I Fu)) as F. unfold how_many, len in Few.
    destruct (filter found q) as [| a [| b rest]]; [easy | | cbn in Few; lia].
    destruct F as [-> | []]. cbn. now rewrite (proj2 (Square_eqb_eq u u)).
  - apply andb_true_iff. split; [now apply Z.leb_le |]. apply all_map. intros t [I F]%filter_In.
    destruct (Z.ltb_spec (lv t) (lv s)); [easy |]. specialize (Dq t I). specialize (Covers t I F).
    destruct (unit_box (lv s) t) as (? & ? & ?); [lia |].
    destruct Absent. replace u with t; [easy |]. apply square_eq. boxes. lia.
Qed.

Section Run.
  Variables (q : list Square) (s : Square).
  Notation D := (lv s).
  Hypothesis (S : subset q) (Dq : down_to D q) (Last : is_last D s q).

  Definition link i := make_Square D (sx s - i) (sy s + i).

  Lemma link_box i : W D (link i) = 1 /\ X D (link i) = sx s - i /\ Y D (link i) = sy s + i.
  Proof. now apply unit_box. Qed.

  Lemma run_ends : exists n, 0 < n /\ ~ In (link n) q /\ forall i, 0 <= i < n -> In (link i) q.
  Proof.
    assert (H : forall m, 0 <= m -> (forall i, 0 <= i <= m -> In (link i) q) \/
                exists n, 0 < n /\ ~ In (link n) q /\ forall i, 0 <= i < n -> In (link i) q).
    { refine (upward 0 _ _ _).
      - left. intros i Hi. replace (link i) with s; [apply Last | apply square_eq; cbn; lia].
      - intros m M [All | ?]; [| auto]. pose proof (existsb_In _ Square_eqb_eq (link (m + 1)) q)
          as E.
        destruct (existsb _ q); [left | right; exists (m + 1)].
        + intros i Hi. destruct (Z.eq_dec i (m + 1)) as [-> |]; [tauto | apply All; lia].
        + rewrite <- E. repeat split; [lia | easy | intros; apply All; lia]. }
    destruct (H (Z.abs (sx s) + 1)) as [All | ?]; [lia | | easy].
    assert (V : valid (link (Z.abs (sx s) + 1))) by (apply S, All; lia). unfold valid in V.
    cbn in V. lia.
  Qed.

  Lemma nothing_before : ~ In (link (-1)) q.
  Proof.
    destruct (link_box (-1)) as (? & ? & ?), (unit_box D s eq_refl) as (? & ? & ?).
    intros [E%square_eq | E]%Last; [cbn in E | unfold earlier in E]; lia.
  Qed.

  Lemma link_is_good i before after :
    In (link (i - 1)) q /\ before = [link (i - 1)] \/ ~ In (link (i - 1)) q /\ before = [] ->
    In (link (i + 1)) q /\ after = [link (i + 1)] \/ ~ In (link (i + 1)) q /\ after = [] ->
    is_good_link before (link i) after q = true.
  Proof.
    intros Before After. unfold is_good_link. cbv zeta. rewrite !neighbors_with, !andb_true_iff.
    assert (NotLater : forall t, In t q -> X D t + Y D t <= sx s + sy s).
    { destruct (unit_box D s eq_refl) as (? & ? & ?). intros t [-> | E]%Last; unfold earlier in *;
        lia. }
    destruct (link_box i) as (? & ? & ?), (link_box (i - 1)) as (? & ? & ?), (link_box (i + 1))
      as (? & ? & ?).
    split; [split |].
    - destruct After as [[_ ->] | [_ ->]]; [| easy]. unfold Square_eqb. cbn. lia.
    - apply (one_side q (link i) (link (i + 1))); try easy; clear Before After;
        [| intros t I; specialize (NotLater t I); specialize (Dq t I)];
        rewrite andb_true_iff, (touch_iff D), (is_below_iff D) by (cbn; lia); boxes;
          cbn [link lv sx sy]; lia.
    - apply (one_side q (link i) (link (i - 1))); try easy; clear Before After;
        [| intros t I; specialize (NotLater t I); specialize (Dq t I)];
        rewrite andb_true_iff, (touch_iff D), (is_right_of_iff D) by (cbn; lia); boxes;
          cbn [link lv sx sy]; lia.
  Qed.

  Lemma last_starts_a_chain : exists chain, In s chain /\ is_good_chain chain q = true.
  Proof.
    destruct run_ends as (n & N & Beyond & Within). exists (map link (range 0 n)). split.
    { apply in_map_iff. exists 0. rewrite in_range, square_eq. cbn. lia. }
    unfold is_good_chain. rewrite andb_true_iff, all_map, len_map, len_range by lia. split; [lia |].
    intros [i c] (before & after & E & ->)%in_enumerate. rewrite E at 1 2.
    rewrite slice_before, (proj2 (slices_past before c after)), slice_first, slice_last.
    apply map_range_split in E as (I & Before & -> & ->). set (i := len before) in *. clearbody i.
    rewrite !andb_true_iff, (existsb_In _ Square_eqb_eq), is_smallest_iff.
    split; [auto |]. apply link_is_good.
    - subst before. destruct (Z.eq_dec i 0) as [-> |];
        [right; split; [apply nothing_before | easy] | left].
      split; [apply Within; lia |]. replace i with (i - 1 + 1) at 1 by lia.
      now rewrite range_snoc, <- map_rev, rev_unit by lia.
    - destruct (Z.eq_dec (i + 1) n) as [-> |]; [right; now rewrite range_nil by lia | left].
      rewrite range_cons by lia. split; [apply Within; lia | easy].
  Qed.
End Run.
