(** Two columns that hold a list of pairs: while it grows, and when it is done. *)

From Quadcolor Require Export Graphs NeighborPairs.
Set Default Proof Using "All".

Definition stacked first second room (l : list (Z * Z)) :=
  contains first room (map fst l) /\ contains second room (map snd l).

Lemma stacked_nil first second room : ready first room 0 -> ready second room 0 -> 0 <= room ->
  stacked first second room [].
Proof. intros. split; now apply contains_nil. Qed.

Lemma stacked_ready {first second room l} : stacked first second room l ->
  ready first room (len l) /\ ready second room (len l) /\ 0 <= len l <= room.
Proof. intros [(? & ? & _) (? & _)]. rewrite len_map in *. pose proof (len_nonneg l). parts. Qed.

Lemma stacked_push first second room l a b : stacked first second room l -> len l < room ->
  stacked (update first (len l) a) (update second (len l) b) room (l ++ [(a, b)]).
Proof.
  intros [First Second] Room. unfold stacked. rewrite !map_app.
  split; [rewrite <- (len_map fst) in * | rewrite <- (len_map snd) in *]; now apply contains_push.
Qed.

Lemma stacked_done first second room l a b : stacked first second room l ->
  ready a (len l) (len l) -> segment a 0 (len l) = segment first 0 (len l) ->
  ready b (len l) (len l) -> segment b 0 (len l) = segment second 0 (len l) ->
  has_pairs (make_Pairs a b) l.
Proof.
  intros [(_ & _ & First) (_ & _ & Second)] ? ? ? ?. rewrite len_map in *. unfold has_pairs. tidy.
  parts; congruence.
Qed.

Definition pair_at found k := (cell (Pairs_first found) k, cell (Pairs_second found) k).

Lemma pairs_are {found l} : has_pairs found l -> l = map (pair_at found) (range 0 (len l)).
Proof. intros (_ & ? & _ & ?). apply same_columns; now rewrite map_map. Qed.

Lemma in_listed {found l} a b : has_pairs found l ->
  In (a, b) l <-> has_pair (Pairs_first found) (Pairs_second found) (len l) a b.
Proof.
  intros Has. rewrite (pairs_are Has) at 1. rewrite in_map_iff. setoid_rewrite in_range.
  setoid_rewrite pair_equal_spec. clear. firstorder.
Qed.

Definition are_all (good : Z -> Z -> Prop) l :=
  (forall a b, In (a, b) l -> good a b) /\ forall a b, good a b -> In (a, b) l \/ In (b, a) l.

Lemma lists_all_iff good most_ found :
  lists_all good most_ found <-> exists l, has_pairs found l /\ len l <= most_ /\ are_all good l.
Proof.
  split.
  - intros (count & Count & First & Second & Sound & All). set (l := map (pair_at found) (range 0 count)).
    assert (Length : len l = count) by (unfold l; rewrite len_map, len_range; lia).
    assert (Has : has_pairs found l) by (unfold has_pairs; rewrite Length; unfold l; now rewrite !map_map).
    exists l. parts. split; intros a b; rewrite !(in_listed _ _ Has), Length; [| apply All].
    intros (k & K & <- & <-). auto.
  - intros (l & Has & Few & Sound & All). exists (len l). pose proof (len_nonneg l).
    parts; try apply Has.
    + intros k K. apply Sound, (in_listed _ _ Has). now exists k.
    + intros a b. rewrite <- !(in_listed _ _ Has). apply All.
Qed.

Lemma once_are_all (R : Z -> Z -> Prop) l : lists_once R l -> are_all R l.
Proof. intros (_ & Has & _). split; intros a b; rewrite Has; auto. Qed.

(** Edges that are listed once are half as many as the entries of the graph. *)
Lemma half_the_entries n R (good : Z -> Z -> Prop) l : lists_once good l ->
  (forall a b, good a b -> edge n n R a b) -> 2 * len l <= entries n n R.
Proof.
  intros (Distinct & Has & OneWay) Edges. pose (turned := fun p : Z * Z => (snd p, fst p)).
  transitivity (len (l ++ map turned l)); [rewrite len_app, len_map; lia |].
  transitivity (len (flat_map (fun v => map (pair v) (filter (R v) (range 0 n))) (range 0 n))).
  2: { rewrite len_flat_map. apply sum_le. intros v _. now rewrite len_map. }
  assert (Turned : forall a b, In (a, b) (map turned l) -> In (b, a) l).
  { now intros a b ([] & [= <- <-] & ?)%in_map_iff. }
  apply len_incl.
  - apply NoDup_app; [easy | apply NoDup_map_on; [easy |] | now intros [a b] ?%OneWay ?%Turned].
    intros [] [] _ _ [= ]. congruence.
  - intros [a b] Member. assert (edge n n R a b) as (? & ? & ?).
    { apply Edges, Has. apply in_app_iff in Member as [| ?%Turned]; auto. }
    apply in_flat_map. exists a. split; [| apply in_map, filter_In]; now rewrite in_range.
Qed.
