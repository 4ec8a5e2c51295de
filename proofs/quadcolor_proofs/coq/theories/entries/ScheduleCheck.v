(** A schedule that keeps conflicts apart passes its check on the cells. *)

From Quadcolor Require Export FinalCheck.
From Quadcolor Require schedule_mesh.
Set Default Proof Using "All".

(** Colors below [k], one for each block, so that cells that conflict share a block or differ. *)
Definition is_plan k n (R : Z -> Z -> bool) (block f : Z -> Z) :=
  (forall s, 0 <= s < n -> 0 <= f s < k) /\
  forall s t, 0 <= s < n -> 0 <= t < n -> (block s = block t -> f s = f t) /\ (R s t = true ->
  f s = f t -> block s = block t).

Lemma looked_up_ends places values n m : ready places n n -> 0 <= n -> (forall s, 0 <= s < n ->
  0 <= cell places s < m) ->
  (forall b, 0 <= b < m -> readable values b /\ 0 <= cell values b <= max32) ->
  ends (schedule_mesh.looked_up places values) (2 * n) (fun result =>
    ready result n n /\ forall s, 0 <= s < n -> cell result s = cell values (cell places s)).
Proof.
  intros Places N Range Values. unfold schedule_mesh.looked_up. start. make result0.
  loop 1 (fun i result => ready result n i /\ forall s, 0 <= s < i ->
    cell result s = cell values (cell places s)); [parts | |].
  - intros i result I [Ready Before]. destruct (Values _ (Range i I)). run. parts. intros s S.
    cells; [now subst | apply Before; lia].
  - intros result t Time [Ready All]. run. parts.
Qed.

Definition is_across block '(s, t) := (s =? t) || negb (cell block s =? cell block t).

Lemma across_blocks_lists block n faults l : ready block n n -> n <= most -> has_pairs faults l ->
  len l <= max32 -> (forall s t, In (s, t) l -> 0 <= s < n /\ 0 <= t < n) ->
  ends (schedule_mesh.across_blocks block faults) (3 * len l)
       (fun left => has_pairs left (filter (is_across block) l)).
Proof.
  intros Block Few Has Short Range. pose proof Has as (First & _ & Second & _).
  pose proof (len_nonneg l). unfold schedule_mesh.across_blocks. start. make first0. make second0.
  loop 1 (fun k '(first, second, count) => exists kept, count = len kept /\ len kept <= k /\
    stacked first second (len l) kept /\ kept = filter (is_across block) (map (pair_at faults) (range 0 k))).
  - exists []. parts; [easy .. | now apply stacked_nil | easy].
  - intros k [[first second] count] K (kept & -> & Room & Stacked & Kept).
    destruct (stacked_ready Stacked) as (? & ? & ?).
    destruct (Range (cell (Pairs_first faults) k) (cell (Pairs_second faults) k)).
    { apply (in_listed _ _ Has). now exists k. }
    rewrite range_snoc, map_app, filter_app, <- Kept by lia. clear Kept. cbn [map filter].
    unfold pair_at. cbn [is_across]. run; cbn [negb orb]; (split; [lia |]);
      [eexists (kept ++ [_]) .. | exists kept | eexists (kept ++ [_])];
      every_part; rewrite ?app_nil_r, ?len_snoc; parts; try reflexivity; apply stacked_push; easy || lia.
  - intros [[first second] count] t Time (kept & -> & Room & Stacked & Kept).
    rewrite <- (pairs_are Has) in Kept. rewrite <- Kept. destruct (stacked_ready Stacked) as (? & ? & ?).
    run. intros a ? ?. run. intros b ? ?. run. split; [lia | now apply (stacked_done _ _ _ _ _ _ Stacked)].
Qed.

Lemma across_blocks_ends block n (good : Z -> Z -> Prop) most_ faults : ready block n n ->
  lists_all good most_ faults -> n <= most -> most_ <= max32 ->
  (forall s t, good s t -> 0 <= s < n /\ 0 <= t < n /\ s <> t /\ cell block s = cell block t) ->
  ends (schedule_mesh.across_blocks block faults) (3 * most_) (fun left => size (Pairs_first left) = 0).
Proof.
  intros Block (l & Has & Short & Sound & _)%lists_all_iff Few Fits Inside.
  eapply ends_weaken; [apply (across_blocks_lists block n _ l); try easy; [lia |] | lia |].
  - intros s t ?%Sound%Inside. lia.
  - intros left ((-> & _) & _). apply how_many_none. intros [s t] ?%Sound%Inside. cbn. lia.
Qed.

Definition is_split n block colors s t :=
  0 <= s < n /\ 0 <= t < n /\ cell block s = cell block t /\ cell colors s <> cell colors t.

Lemma split_blocks_lists block colors n : ready block n n -> wide colors n n -> 0 <= n <= most ->
  (forall s, 0 <= s < n -> 0 <= cell block s < n) ->
  ends (schedule_mesh.split_blocks block colors) (4 * n) (fun split => exists l,
    has_pairs split l /\ len l <= n /\ (forall s t, In (s, t) l -> is_split n block colors s t) /\
    (l = [] -> forall s t, ~ is_split n block colors s t)).
Proof.
  intros Block Colors N Range. unfold schedule_mesh.split_blocks. start.
  make leader0 filled_with Nobody. make first0. make second0.
  (* While nothing is listed, each square has the color of its block's leader. *)
  loop 1 (fun i '(leader, first, second, count) => ready leader n n /\
    (forall b, cell leader b = -1 \/ 0 <= cell leader b < n /\ cell block (cell leader b) = b) /\
    exists l, count = len l /\ len l <= i /\ stacked first second n l /\
      (forall s t, In (s, t) l -> is_split n block colors s t) /\
      (l = [] -> forall s, 0 <= s < i ->
         cell leader (cell block s) <> -1 /\ cell colors (cell leader (cell block s)) = cell colors s)).
  - parts; [auto | exists []]. parts; try easy; now apply stacked_nil || lia.
  - intros i [[[leader first] second] count] I (Leader & Leads & l & -> & Room & Stacked & Sound & Agree).
    destruct (stacked_ready Stacked) as (? & ? & ?). specialize (Range i I).
    pose proof (Leads (cell block i)). run; parts.
    + intros b. cells; [right; subst; lia | auto].
    + exists l. parts. intros None s S. specialize (Agree None s).
      destruct (Z.eq_dec s i) as [-> |]; cells; try congruence; [lia | | lia].
      exfalso. apply Agree; congruence || lia.
    + exists l. parts. intros None s S. destruct (Z.eq_dec s i) as [-> |]; [| apply Agree]; easy || lia.
    + eexists (l ++ [_]). rewrite len_snoc. parts; [apply stacked_push; easy || lia | | now destruct l].
      intros s t [| [= -> ->]]%in_snoc; [auto | unfold is_split; lia].
  - intros [[[leader first] second] count] t Time (_ & _ & l & -> & Room & Stacked & Sound & Agree).
    destruct (stacked_ready Stacked) as (? & ? & ?). run. intros a ? ?. run. intros b ? ?. run.
    split; [lia |]. exists l. parts; [now apply (stacked_done _ _ _ _ _ _ Stacked) |].
    intros None s u (S & U & Same & Differ). destruct (Agree None s S), (Agree None u U). congruence.
Qed.

Lemma split_blocks_ends block colors n : ready block n n -> wide colors n n -> 0 <= n <= most ->
  (forall s, 0 <= s < n -> 0 <= cell block s < n) ->
  (forall s t, 0 <= s < n -> 0 <= t < n -> cell block s = cell block t ->
  cell colors s = cell colors t) ->
  ends (schedule_mesh.split_blocks block colors) (4 * n) (fun split => size (Pairs_first split) = 0).
Proof.
  intros Block Colors N Range Agree. eapply ends_weaken; [now apply (split_blocks_lists _ _ n) | easy |].
  intros split ([| [s t] l] & ((-> & _) & _) & _ & Sound & _); [easy |].
  destruct (Sound s t) as (? & ? & ? & []); auto with datatypes.
Qed.

Lemma judge_cells_ends {q} (T : flat_tree q) rows block colors corners bound : let n := len q in
  ready block n n -> ready colors n n -> (forall s, 0 <= s < n -> 0 <= cell block s < n) ->
  0 <= bound <= max32 ->
  is_plan bound n (by_rows q (Kernels.adjacency corners)) (cell block) (cell colors) ->
  ends (schedule_mesh.judge_cells (mesh_of q T rows) block colors corners bound) (60 * node_count q)
  (fun verdict => verdict = approved).
Proof.
  cbv zeta. intros Block Colors Numbers Bound [Range Plan]. with_tree T.
  unfold schedule_mesh.judge_cells. start.
  call (widened_ends colors (len q)) as wide_ [Wide Same]; [intros s ?%Range; lia |].
  call (split_blocks_ends block wide_ (len q)) as split None; [intros s t S U;
    rewrite !Same by easy; now apply Plan |].
  call (check_ends T) as faults Faults.
  call (across_blocks_ends block (len q) _ _ _ Block Faults) as left_ NoneLeft.
  - intros s t (S & U & Fault). rewrite !Same in Fault by easy. specialize (Range s S).
    destruct Fault as [| [Adjacent Clash]]; [lia |].
    parts; [intros ->; now apply (proj2 (proj1 (adjacent_touches corners))) in Adjacent |
      now apply Plan].
  - call no_fault_ends as verdict ->. now parts.
Qed.
