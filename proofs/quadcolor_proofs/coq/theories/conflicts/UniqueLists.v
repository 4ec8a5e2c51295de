(** Lists that are made one after another. The count of their entries is right whatever the
    room, and the cells are right as long as that count is within it. *)

From Quadcolor Require Export Graphs Stacks.
From Quadcolor Require Import unique_lists.
Set Default Proof Using "All".

(** The graph tells how many entries it needs, and is whole if those are [room] at most. *)
Definition whole_up_to n m R room g := ready (Graph_start g) (n + 1) (n + 1) /\
  start_of g n = Z.min (entries n m R) (most_entries + 1) /\ (entries n m R <= room ->
  graph_of n m R g).
Definition one_try n m R room g :=
  whole_up_to n m R room g /\ size (Graph_neighbor g) = Z.min (entries n m R) room.

Lemma room_needed_ends {n m R room g} : whole_up_to n m R room g -> 0 <= n <= most ->
  ends (room_needed g) 0 (fun needed => needed = Z.min (entries n m R) (most_entries + 1)).
Proof. intros (Starts & <- & _) N. unfold room_needed. start. now rewrite Z.add_simpl_r. Qed.

Lemma another_try_ends {n m R room g} limit : one_try n m R room g -> 0 <= n <= most ->
  limit <= most_entries ->
  ends (is_worth_another_try g limit) 0 (fun yes => yes = true <-> room < entries n m R <= limit).
Proof.
  intros [Whole Size] N Limit. unfold is_worth_another_try. start.
  call (room_needed_ends Whole) as needed ->; [call (room_needed_ends Whole) as again -> |]; lia.
Qed.

Lemma whole_anyhow {n m R room g} limit : whole_up_to n m R room g ->
  (entries n m R <= limit -> entries n m R <= room) -> whole_up_to n m R limit g.
Proof. intros (Starts & Count & Whole) Enough. unfold whole_up_to. auto. Qed.

Section UniqueLists.
  Variables (n m : Z) (R : Z -> Z -> bool) (room : Z).
  Notation before v := (entries v m R).

  Definition stored v current items :=
    (forall u, 0 <= u < v -> enumerates (segment items (before u) (before (u + 1))) (edge n m R u))
    /\
    segment items (before v) (before v + len current) = current.

  (** The lists before [v] are done. That of [v] has only edges, and all of them that are [due]. *)
  Definition gathering v (due : Z -> Prop) '(make_UniqueLists start items seen_by total) :=
    exists current,
    (0 <= v <= n /\ n <= most /\ 0 <= m <= 4 * most /\ 0 <= room <= most_entries) /\
    (ready start (n + 1) (n + 1) /\ ready items room (Z.min (before v + len current) room) /\
     ready seen_by m m /\ wide total 1 1 /\ cell total 0 = before v + len current) /\
    (forall u, 0 <= u <= v -> cell start u = Z.min (before u) (most_entries + 1)) /\
    (forall t, cell seen_by t <= v /\ (cell seen_by t = v <-> In t current)) /\
    (before v + len current <= room -> stored v current items) /\
    NoDup current /\ (forall t, In t current -> edge n m R v t) /\
    (forall t, due t -> edge n m R v t -> In t current).

  Lemma gathering_same v (due due' : Z -> Prop) lists : gathering v due lists ->
    (forall t, edge n m R v t -> due' t -> due t) -> gathering v due' lists.
  Proof.
    destruct lists. intros (current & ? & ? & ? & ? & ? & ? & ? & Has) Fewer. exists current.
    do 7 (split; [easy |]). auto.
  Qed.

  Lemma empty_lists_ends : 0 <= n <= most /\ 0 <= m <= 4 * most /\ 0 <= room <= most_entries ->
    ends (empty_lists n m room) (2 + n + m + room) (gathering 0 (fun _ => False)).
  Proof.
    intros Sizes. unfold empty_lists. start. make total. make start filled_with Zero. make items.
    make seen_by filled_with Unseen. split; [lia |]. exists []. change (before 0 + len []) with 0.
    rewrite Z.min_l by easy. unfold stored. parts; try easy; [| | intros; now parts | constructor].
    - intros u U. now replace u with 0 by lia; rewrite Zero.
    - intros t. rewrite Unseen. cbn. lia.
  Qed.

  Lemma before_rises u v : 0 <= u <= v -> 0 <= before u <= before v.
  Proof. apply sum_below_rises, degree_nonneg. Qed.

  Lemma stored_one_more v current items t : stored v current items -> 0 <= v ->
    stored v (current ++ [t]) (update items (before v + len current) t).
  Proof.
    intros [Done Cells] V. pose proof (len_nonneg current). split.
    - intros u U. pose proof (before_rises (u + 1) v). rewrite segment_apart by lia. auto.
    - now rewrite len_snoc, Z.add_assoc, segment_push, Cells by lia.
  Qed.

  Lemma add_once_ends v due lists t : gathering v due lists -> edge n m R v t ->
    ends (add_once lists v t) 0 (gathering v (fun u => due u \/ u = t)).
  Proof.
    destruct lists as [start items seen_by total].
    intros (current & Sizes & (Start & Items & Seen & Total & Count) & Starts & Marks & Stored &
      Distinct & Edges & Has) Edge.
    pose proof Edge as (V & Item & _). pose proof (len_nonneg current).
    pose proof (proj2 (Marks t)) as Marked.
    assert (0 <= before v <= 4 * most * most) by (pose proof (entries_range v m R) as Range;
      clear - Range Sizes; nia).
    assert (len current <= len (range 0 m)) as Few.
    { apply len_incl; [easy |]. intros u (_ & ? & _)%Edges. now apply in_range. }
    rewrite len_range in Few by lia. unfold add_once. start; (split; [lia |]).
    { exists current. parts. intros u [| ->]; [auto | tauto]. }
    all: exists (current ++ [t]); rewrite Count; setoid_rewrite in_snoc.
    all: assert (NoDup (current ++ [t])) by (apply NoDup_app; [easy | now repeat constructor |
      intros u ? [<- | []]; tauto]).
    all: pose proof (len_snoc current t); parts; try (cells; lia); try (intros u [| ->]; now auto).
    all: try (intros u; specialize (Marks u); cells; intuition lia).
    all: try (apply (ready_fewer _ _ _ _ _ Items); lia).
    intros Room. apply stored_one_more; [apply Stored |]; lia.
  Qed.

  Lemma end_list_ends v (due : Z -> Prop) lists : gathering v due lists -> v < n ->
    (forall t, edge n m R v t -> due t) -> ends (end_list lists v) 0 (gathering (v + 1) (fun _ =>
    False)).
  Proof.
    destruct lists as [start items seen_by total].
    intros (current & Sizes & (Start & Items & Seen & Total & Count) & Starts & Marks & Stored &
      Distinct & Edges & Has) V All.
    assert (Whole : enumerates current (edge n m R v)) by (split; [easy | split; auto]).
    assert (Next : before (v + 1) = before v + len current).
    { unfold entries. rewrite sum_below_next by lia. f_equal.
      pose proof (enumerates_edges n m R v ltac:(lia)).
      apply Z.le_antisymm; eapply enumerates_len; eauto. }
    pose proof (before_rises v (v + 1)). unfold end_list. start. split; [lia |]. exists [].
    unfold stored. change (len []) with 0. rewrite Z.add_0_r, segment_nil, Next.
    parts; try easy; [| | | constructor].
    - intros u U. cells; [subst u | apply Starts]; lia.
    - intros t. specialize (Marks t). cbn [In]. lia.
    - intros [Done Cells]%Stored. split; [| easy]. intros u U.
      destruct (Z.eq_dec u v) as [-> |]; [now rewrite Next, Cells | apply Done; lia].
  Qed.

  Lemma finished_lists_ends due lists : gathering n due lists ->
    ends (finished_lists lists) 0 (one_try n m R room).
  Proof.
    destruct lists as [start items seen_by total].
    intros (current & Sizes & (Start & Items & Seen & Total & Count) & Starts & _ & Stored & _ &
      Edges & _).
    destruct current as [| t ?]; [| destruct (Edges t) as [? _]; [now left | lia]].
    change (len []) with 0 in *. rewrite Z.add_0_r in *. pose proof (before_rises n n).
    unfold finished_lists. start. rewrite Count. run. intros neighbor Ready Same. run. split; [lia |].
    unfold one_try, whole_up_to. tidy. parts; [apply Starts; lia |]. intros Room.
    rewrite Z.min_l in Ready, Same by easy. destruct (Stored Room) as [Done _].
    assert (Exact : forall u, 0 <= u <= n -> cell start u = before u).
    { intros u U. pose proof (before_rises u n). rewrite Starts; lia. }
    split; [| lia ..]. unfold is_graph, laid_out, list_of. tidy. rewrite !Exact by lia.
    parts; try easy.
    - intros u v U V. rewrite !Exact by lia. now apply before_rises.
    - intros v V. eexists. split; [now apply Done |]. rewrite !Exact by lia.
      apply len_segment, before_rises. lia.
    - apply (ready_fewer _ _ _ _ _ Ready). lia.
    - intros v V. rewrite !Exact by lia. pose proof (before_rises v (v + 1)).
      pose proof (before_rises (v + 1) n).
      split; [intros; is_readable |]. unfold segment.
      rewrite (map_ext_in _ (cell items)); [now apply Done |].
      intros k ?%in_range. apply (same_cells _ _ _ Same). lia.
  Qed.
End UniqueLists.
