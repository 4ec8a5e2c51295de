(** The check lists just the faults, since every clash is seen from its later square. *)

From Quadcolor Require Export FromColumns Stacks.
From Quadcolor Require Import LookUps.
From Quadcolor Require Kernels check.
Set Default Proof Using "All".

Lemma edge_or_corner s t : lv s <= 60 -> lv t <= 60 -> touch s t = true ->
  let l := Z.min (lv s) (lv t) in
  share_edge s t = true <-> sx (up s l) = sx (up t l) \/ sy (up s l) = sy (up t l).
Proof.
  intros S U Touch. cbv zeta. rewrite (touch_iff 60) in Touch by lia.
  rewrite (share_edge_iff 60) by lia. destruct (Z.le_ge_cases (lv s) (lv t)).
  - rewrite Z.min_l, up_self by easy. destruct (spans 60 t s) as [[_ ?] [_ ?]]; boxes; lia.
  - rewrite Z.min_r, up_self by easy. destruct (spans 60 s t) as [[_ ?] [_ ?]]; boxes; lia.
Qed.

Lemma in_line_ends q (T : flat_tree q) s t : 0 <= s < len q -> 0 <= t < len q ->
  touch (row q s) (row q t) = true ->
  ends (check.in_line (tree_of q T) s t) 0 (fun yes => yes = share_edge (row q s) (row q t)).
Proof.
  intros S U Touch. pose proof (row_level q (tree_limits T) s S).
  pose proof (row_level q (tree_limits T) t U).
  pose proof (edge_or_corner (row q s) (row q t) ltac:(lia) ltac:(lia) Touch) as Edge.
  cbn [up sx sy] in Edge. unfold check.in_line. start; lia.
Qed.

Lemma adjacent_touches corners : is_adjacency (Kernels.adjacency corners) /\
  forall a b, Kernels.adjacency corners a b = true -> touch a b = true.
Proof.
  destruct corners; auto using touch_is_adjacency, share_edge_is_adjacency, share_edge_touch.
Qed.

(** A color out of range, or two neighbors of one color. *)
Definition is_fault q (adjacent : Square -> Square -> bool) highest (f : Z -> Z) s t :=
  0 <= s < len q /\ 0 <= t < len q /\
  (s = t /\ ~ 0 <= f s <= highest \/ adjacent (row q s) (row q t) = true /\ f s = f t).

Lemma no_fault q adjacent highest f :
  (forall s t, ~ is_fault q adjacent highest f s t) <-> paints_rows (highest + 1) adjacent q f.
Proof.
  unfold is_fault. split.
  - intros None. split; [intros s; specialize (None s s) | intros s t; specialize (None s t)]; lia.
  - intros [Bounded Proper] s t. specialize (Bounded s). specialize (Proper s t). lia.
Qed.

Section Check.
  Context {q} (T : flat_tree q) (colors : sequence) (corners : bool) (highest : Z).
  Hypothesis Colors : wide colors (len q) (len q).
  Notation fault := (is_fault q (Kernels.adjacency corners) highest (cell colors)).

  (** Listed are the faults that the squares before [s] see, and those of [s] with any of [seen].
      A square has six at most, so there is room. *)
  Definition listed s seen '(first, second, count) := count <= 6 * s + len seen /\
    noted fault (fun a b => fault a b /\ (a = b \/ earlier_neighbor (row q a) (row q b)) /\
                            (a < s \/ a = s /\ In b seen)) first second (6 * len q) count.

  Lemma pass_over s seen t first second count : listed s seen (first, second, count) ->
    ~ fault s t -> listed s (seen ++ [t]) (first, second, count).
  Proof.
    intros [Room Noted] Fine. split; [rewrite len_snoc; lia |]. apply noted_same with (1 := Noted).
    intros a b. rewrite in_snoc. intuition (subst; tauto).
  Qed.

  Lemma note_down s seen t first second count : listed s seen (first, second, count) ->
    len seen < 6 -> fault s t ->
    listed s (seen ++ [t]) (update first count s, update second count t, count + 1).
  Proof.
    intros [Room Noted] Few Fault. pose proof (proj1 Fault). split; [rewrite len_snoc; lia |].
    apply noted_one with (1 := Noted); [lia | easy |]. intros a b. rewrite in_snoc. tauto.
  Qed.

  Lemma next_square s found state : are_earlier q s found -> listed s (s :: found) state ->
    listed (s + 1) [] state.
  Proof.
    destruct state as [[first second] count]. intros (Five & _ & Found) [Room Noted].
    rewrite len_cons in Room. split; [rewrite len_nil; lia |]. apply noted_same with (1 := Noted).
    intros a b (Fault & Sees & [Before | [_ []]]). do 2 (split; [easy |]).
    destruct (Z.eq_dec a s) as [-> |]; [right | lia]. split; [easy |].
    destruct Sees; [now left | right; apply Found; [apply Fault | easy]].
  Qed.

  Lemma one_sees_it s t : fault s t ->
    s = t \/ earlier_neighbor (row q s) (row q t) \/ fault t s /\
    earlier_neighbor (row q t) (row q s).
  Proof.
    destruct (adjacent_touches corners) as [[Symmetric _] Touches].
    intros (S & U & [[] | [Adjacent Same]]); [auto |]. unfold is_fault.
    destruct (one_is_earlier T s t S U (Touches _ _ Adjacent)); auto 10.
  Qed.

  Lemma check_ends : ends (check.check (tree_of q T) colors corners highest) (36 * node_count q)
    (lists_all fault (6 * len q)).
  Proof.
    with_tree T. destruct (adjacent_touches corners) as [[_ NoLoop] _].
    unfold check.check. start. call (surroundings_ends T) as around Table.
    intros first0 First. run. intros second0 Second. run.
    loop_with (fun s _ => - looking q s - 6 * s) (fun s => listed s []).
    - split; [easy |]. apply noted_nothing; try easy; [lia |]. unfold is_fault. cbn [In]. lia.
    - intros s [[first1 second1] count1] S Before. pose proof Before as (Room & ? & ? & ? & _).
      rewrite len_nil in Room. apply wp_bind. one_step.
      (* The range of its own color. *)
      as_one (fun out => out = true <-> fault s s).
      { specialize (NoLoop (row q s)). unfold is_fault. start; lia. }
      intros out t0 Time0 Out. as_one (listed s ([] ++ [s])).
      { destruct out; start; (split; [lia |]); [apply note_down | apply pass_over];
          intuition easy. }
      intros [[first2 second2] count2] t1 Time1 Own. run.
      (* The five look-ups. *)
      call (look_ups_ends T) as found Earlier. pose proof Earlier as (Five & Range & Found).
      apply (wp_each (fun seen => listed s (s :: seen)) 1); [easy | |].
      + intros seen t rest [[first second] count] -> Listed.
        pose proof Listed as (Fits & ? & ? & ? & _). pose proof (len_nonneg rest).
        specialize (Range t (in_elt _ _ _)). rewrite len_app, len_cons in Five.
        rewrite len_cons in Fits.
        assert (t <> -1 -> touch (row q s) (row q t) = true) by (intros; apply Found, in_elt; lia).
        as_one (fun clash => clash = true <-> fault s t).
        { assert (t <> s) by (intros ->; apply (proj2 touch_is_adjacency (row q s)); lia).
          unfold is_fault. destruct corners; cbn [Kernels.adjacency]; start; try lia.
          call in_line_ends as yes ->. lia. }
        intros [] t2 Time2 Clash; run; (split; [lia |]);
          [apply (note_down s (s :: seen)) | apply (pass_over s (s :: seen))];
          rewrite ?len_cons, <- ?Clash; easy || lia.
      + intros [[first second] count] t Time Listed. run. split; [lia |].
        now apply (next_square s found).
    - intros [[first second] count] t Time [_ Noted]. pose proof Noted as (? & ? & ? & _). run.
      intros a ReadyA SameA. run. intros b ReadyB SameB. run.
      pose proof (looking_range q 0). pose proof (looking_range q (len q)). split; [lia |].
      apply noted_all with (1 := Noted); try easy. intros s u Fault.
      pose proof Fault as ([_ S] & [_ U] & _). apply one_sees_it in Fault as Sees. tauto.
  Qed.
End Check.

Lemma column_is_wide l : wide (column l) (len l) (len l).
Proof. now repeat split. Qed.

Theorem check_correct : Kernels.check_correct.
Proof.
  intros q colors corners highest Accepted Length. apply from_columns; [easy |]. intros T.
  with_tree T. eapply ends_weaken; [apply check_ends | lia |].
  - rewrite <- Length. apply column_is_wide.
  - intros faults ->%lists_none.
    rewrite no_fault, <- colors_with_rows, <- Length by (apply adjacent_touches || apply T).
    cbn [column cell]. now rewrite nth_range.
Qed.
