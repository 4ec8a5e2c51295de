(** From a solver's own tables to a schedule, and from a schedule to a plan. These kernels need no
    tree. Their input is any lists of 32-bit integers, valid or not. *)

From Coq Require Import Permutation.
From Quadcolor Require Import Python Machine constants flat verdicts results Entries.
From Quadcolor Require schedule_table plans.

Definition at_place (l : list Z) k := nth (Z.to_nat k) l 0.
Definition below_2_31 (l : list Z) := forall v, In v l -> v < 2 ^ 31.

(** ** Node tables. Entry [k] is in row [k / width], and row [r] is in block [r / size]. *)

Definition is_table (nodes : list Z) height width block :=
  0 <= height <= MAX_TABLE /\ 0 <= width <= MAX_TABLE /\ len nodes = height * width /\
  len nodes <= MAX_TABLE /\ 0 <= block <= MAX_TABLE.

Definition writes nodes width size b node :=
  0 <= node /\ exists k, 0 <= k < len nodes /\ k / width / size = b /\ at_place nodes k = node.

Definition is_overshared (writes : Z -> Z -> Prop) node :=
  exists blocks, NoDup blocks /\ len blocks > MAX_SHARERS /\ forall b, In b blocks -> writes b node.

(** Blocks that share a node differ, and each has the least color that earlier blocks leave it. *)
Definition is_greedy (writes : Z -> Z -> Prop) (color : Z -> Z) b :=
  0 <= color b /\
  (forall a node, a < b -> writes a node -> writes b node -> color a <> color b) /\
  forall c, 0 <= c < color b -> exists a node, a < b /\ writes a node /\ writes b node /\ color a = c.

(** The steps do not depend on how large the node numbers are. A block of 0 is the usual size. *)
Definition nodes_correct : Prop :=
  forall nodes height width block, below_2_31 nodes ->
  let size := if block =? 0 then USUAL_SIZE else block in
  let writes := writes nodes width size in
  ends (schedule_table.schedule_table (narrow nodes) height width block)
       (5000 + 60 * Z.abs height + (3 * MAX_SHARERS + 60) * len nodes)
       (fun found => let verdict := TableSchedule_verdict found in
          (Verdict_cause verdict = SHARED_NODE -> is_overshared writes (Verdict_number verdict)) /\
          settles (is_table nodes height width block /\ forall node, ~ is_overshared writes node)
            verdict
            (exists color,
               holds (TableSchedule_block found) (map (fun r => r / size) (range 0 height)) /\
               holds (TableSchedule_colors found) (map (fun r => color (r / size)) (range 0 height)) /\
               forall r, 0 <= r < height -> is_greedy writes color (r / size))).

(** ** Plans *)

Definition can_be_planned (blocks colors : list Z) := let n := len colors in
  len blocks = n /\ n <= MAX_TABLE /\
  forall i, 0 <= i < n -> 0 <= at_place colors i /\ 0 <= at_place blocks i < n /\
  forall j, 0 <= j < i -> at_place blocks j = at_place blocks i -> at_place colors j = at_place colors i.

Definition goes_before (color block : Z -> Z) i j :=
  color i < color j \/ color i = color j /\ (block i < block j \/ block i = block j /\ i < j).

(** The places below [n] at which a run of equal values starts. *)
Definition heads (value : Z -> Z) n :=
  filter (fun k => (k =? 0) || negb (value k =? value (k - 1))) (range 0 n).

(** The rows ascend by color, block and number. The starts are those of the runs of each. *)
Definition plan_correct : Prop :=
  forall blocks colors, below_2_31 colors ->
  let '(n, block, color) := (len colors, at_place blocks, at_place colors) in
  ends (plans.plan_of (narrow blocks) (narrow colors)) (2500 + 60 * n)
       (fun found => let plan := Planned_plan found in
          settles (can_be_planned blocks colors) (Planned_verdict found)
            (exists row, let firsts := heads (fun k => block (row k)) n in
               holds (Plan_rows plan) (map row (range 0 n)) /\
               Permutation (map row (range 0 n)) (range 0 n) /\
               (forall i j, 0 <= i < j -> j < n -> goes_before color block (row i) (row j)) /\
               holds (Plan_block_start plan) (firsts ++ [n]) /\
               holds (Plan_color_start plan)
                     (heads (fun b => color (row (at_place firsts b))) (len firsts) ++ [len firsts]))).

(** Neither theorem is vacuous: some input meets its hypotheses. *)
Definition tables_exist : Prop :=
  let nodes := [2 ^ 31 - 1; -5; 7; 2 ^ 31 - 1] in
  below_2_31 nodes /\ is_table nodes 2 2 1 /\ writes nodes 2 1 0 (2 ^ 31 - 1) /\
  writes nodes 2 1 1 (2 ^ 31 - 1) /\ (forall node, ~ is_overshared (writes nodes 2 1) node) /\
  can_be_planned [1; 0] [2 ^ 31 - 1; 0].
