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

Lemma across_blocks_ends block n (good : Z -> Z -> Prop) most_ faults : ready block n n ->
  lists_all good most_ faults ->
  (forall s t, good s t -> 0 <= s < n /\ 0 <= t < n /\ s <> t /\ cell block s = cell block t) ->
  ends (schedule_mesh.across_blocks block faults) (3 * most_) (fun left => size (Pairs_first left) = 0).
Proof.
  intros Block (count & Count & First & Second & Sound & _) Inside. unfold schedule_mesh.across_blocks.
  start. make first. make second.
  loop 1 (fun _ state => state = (first, second, 0)); [easy | |].
  - intros k ? K ->. specialize (Inside _ _ (Sound k K)). run. now parts.
  - intros ? t Time ->. run. intros a None _. run. intros b _ _. run. lia.
Qed.

Lemma split_blocks_ends block colors n : ready block n n -> wide colors n n -> 0 <= n <= most ->
  (forall s, 0 <= s < n -> 0 <= cell block s < n) ->
  (forall s t, 0 <= s < n -> 0 <= t < n -> cell block s = cell block t ->
  cell colors s = cell colors t) ->
  ends (schedule_mesh.split_blocks block colors) (4 * n) (fun split => size (Pairs_first split) = 0).
Proof.
  intros Block Colors N Range Agree. unfold schedule_mesh.split_blocks. start.
  make leader0 filled_with Nobody. make first0. make second0.
  loop 1 (fun _ '(leader, first, second, count) => (first, second, count) = (first0, second0, 0) /\
    ready leader n n /\
            forall b, cell leader b = -1 \/ 0 <= cell leader b < n /\
            cell block (cell leader b) = b); [now parts; auto | |].
  - intros s [[[leader first] second] count] S ([= -> -> ->] & Leader & Leads).
    specialize (Range s S).
    pose proof (Leads (cell block s)). specialize (Agree (cell leader (cell block s)) s).
    run; parts; try easy.
    intros b. cells; [right; subst; lia | auto].
  - intros [[[leader first] second] count] t Time ([= -> -> ->] & _). run. intros a None _. run.
    intros b _ _. run. lia.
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
