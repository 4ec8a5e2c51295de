(** Lists that lie side by side in one sequence, and how they are filled, one entry at a time. *)

From Quadcolor Require Export Run.
From Quadcolor Require graph.

Notation most_entries := 2000000000.

(** The list has just these members, each once. *)
Definition enumerates (l : list Z) (members : Z -> Prop) := NoDup l /\ forall w, In w l <->
  members w.

Lemma enumerates_len l m (P Q : Z -> Prop) :
  enumerates l P -> enumerates m Q -> (forall w, P w -> Q w) -> len l <= len m.
Proof. intros [N A] [_ B] Sub. apply len_incl; [easy |]. intros w ?%A. apply B. auto. Qed.

Lemma enumerates_same l (P Q : Z -> Prop) : enumerates l P -> (forall w, P w <-> Q w) ->
  enumerates l Q.
Proof. intros [N A] Same. split; [easy |]. intros w. now rewrite A. Qed.

Lemma enumerates_snoc l P w : enumerates l P -> ~ P w -> enumerates (l ++ [w]) (fun u => P u \/
  w = u).
Proof.
  intros [N A] New.
  split; [apply NoDup_app; [easy | now repeat constructor | now intros u ?%A [<- | []]] |].
  intros u. rewrite in_app_iff, A. cbn. tauto.
Qed.

Section Lists.
  (** [R v w]: [w] belongs on the list of [v]. *)
  Variables (n : Z) (R : Z -> Z -> Prop).

  (** Each list has just the room that it needs. *)
  Definition laid_out start := ready start (n + 1) (n + 1) /\ cell start 0 = 0 /\
    cell start n <= most_entries /\
    (forall u v, 0 <= u <= v -> v <= n -> cell start u <= cell start v) /\
    forall v, 0 <= v < n -> exists l, enumerates l (R v) /\
      len l = cell start (v + 1) - cell start v.

  (** The entries that are in [done] have been made. *)
  Definition filled_to start (done : Z -> Z -> Prop) end_ neighbor :=
    ready end_ (n + 1) (n + 1) /\ ready neighbor (cell start n) 0 /\ forall v, 0 <= v < n ->
    cell start v <= cell end_ v <= cell start (v + 1) /\
    (forall k, cell start v <= k < cell end_ v -> readable neighbor k) /\
    enumerates (segment neighbor (cell start v) (cell end_ v)) (done v).

  Definition list_of g v :=
    segment (Graph_neighbor g) (cell (Graph_start g) v) (cell (Graph_start g) (v + 1)).

  Definition is_graph g := laid_out (Graph_start g) /\
    ready (Graph_neighbor g) (cell (Graph_start g) n) 0 /\
    forall v, 0 <= v < n ->
    (forall k, cell (Graph_start g) v <= k < cell (Graph_start g) (v + 1) ->
      readable (Graph_neighbor g) k) /\
    enumerates (list_of g v) (R v).

  Lemma start_range start v : laid_out start -> 0 <= v < n ->
    0 <= cell start v <= cell start (v + 1) /\ cell start (v + 1) <= cell start n <= most_entries.
  Proof.
    intros (_ & ? & ? & Rise & _) V. pose proof (Rise 0 v). pose proof (Rise v (v + 1)).
    pose proof (Rise (v + 1) n). lia.
  Qed.

  Lemma nothing_filled start neighbor : laid_out start -> ready neighbor (cell start n) 0 ->
    filled_to start (fun _ _ => False) start neighbor.
  Proof.
    intros Laid Blank. split; [apply Laid | split; [easy |]]. intros v V%(start_range start);
      [| easy].
    rewrite segment_nil. parts. split; [constructor | easy].
  Qed.

  Lemma filled_same start done done' end_ neighbor : filled_to start done end_ neighbor ->
    (forall v w, done v w <-> done' v w) -> filled_to start done' end_ neighbor.
  Proof.
    intros (? & ? & Each) Same. unfold filled_to. parts. intros v (? & ? & ?)%Each. parts.
    eauto using enumerates_same.
  Qed.

  Lemma add_to_list_ends start done end_ neighbor v w :
    laid_out start -> filled_to start done end_ neighbor -> (forall v w, done v w -> R v w) ->
    0 <= v < n -> 0 <= w <= max32 -> R v w -> ~ done v w ->
    ends (graph.add_to_list end_ neighbor v w) 0
         (fun '(end_, neighbor) => filled_to start (fun a b => done a b \/ v = a /\
           w = b) end_ neighbor).
  Proof.
    intros Laid (Re & Rn & Each) Sub V Small Belongs New. pose proof (start_range start v Laid V).
    destruct Laid as (_ & _ & _ & Rise & Room), (Room v V) as (all & All & Length), (Each v V)
      as (? & Readable & Have).
    apply (enumerates_snoc _ _ w) in Have; [| easy].
    assert (More : len (segment neighbor (cell start v) (cell end_ v) ++ [w]) <= len all).
    { eapply enumerates_len; eauto. intros u [| <-]; auto. }
    rewrite len_app, len_segment, len_cons, len_nil in More by lia.
    unfold graph.add_to_list. start. unfold filled_to. parts. intros u U. rewrite cell_update.
    destruct (Z.eqb_spec u v) as [-> | Other].
    - rewrite segment_push by lia. parts; [| eapply enumerates_same; [eassumption | cbn; tauto]].
      intros k K. apply readable_update. sizes. destruct (Z.eq_dec k (cell end_ v));
        [right | left; apply Readable]; lia.
    - destruct (Each u U) as (? & ? & ?). pose proof (Rise (u + 1) v). pose proof (Rise (v + 1) u).
      rewrite segment_apart by lia. parts; [intros; is_readable |].
      eapply enumerates_same; [eassumption | intuition congruence].
  Qed.

  Lemma all_filled start end_ neighbor : laid_out start -> filled_to start R end_ neighbor ->
    is_graph (make_Graph start neighbor).
  Proof.
    intros Laid (_ & Rn & Each). split; [easy | split; [apply Rn |]]. intros v V. unfold list_of.
    cbn.
    destruct Laid as (_ & _ & _ & _ & Room), (Room v V) as (all & All & Length), (Each v V)
      as (? & ? & Have).
    pose proof (enumerates_len _ _ _ _ All Have (fun _ r => r)) as Full.
    rewrite len_segment in Full by lia.
    now replace (cell start (v + 1)) with (cell end_ v) by lia.
  Qed.
End Lists.
