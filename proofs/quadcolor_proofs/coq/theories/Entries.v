(** From the user's rows to the answer. [q] is any three columns of one length, as a list of rows:
    in any order, valid or not. [o] is any options. Python and C enter by these kernels. *)

From Coq Require Import Permutation.
From Quadcolor Require Import Python Machine constants squares trees coloring Paper Kernels.
From Quadcolor Require Import flat verdicts options results.
From Quadcolor Require boxes periodic hanging distance blocks.
From Quadcolor Require rows color_mesh conflict_graph queries schedule_mesh check_schedule even.
From Quadcolor Require balance_mesh.

Definition sum {A} (f : A -> Z) l := fold_right (fun a total => f a + total) 0 l.
Definition pairs_among n := n * (n - 1) / 2.

(** ** What the options mean, in the spec's words *)

Definition edges_only o := (Options_algorithm o =? THREE) || (Options_algorithm o =? FOUR).
Definition by_edges o :=
  (Options_adjacency o =? EDGE) || (Options_adjacency o =? ITS_OWN) && edges_only o.
Definition is_hanging o := Options_adjacency o =? HANGING.
Definition is_far o := Options_distance o =? 2.
Definition wrap_x o := (Options_periodic o =? WRAP_X) || (Options_periodic o =? WRAP_BOTH).
Definition wrap_y o := (Options_periodic o =? WRAP_Y) || (Options_periodic o =? WRAP_BOTH).
Definition is_plain o := negb (is_hanging o || is_far o || wrap_x o || wrap_y o).

Definition domain q o := periodic.domain q (wrap_x o) (wrap_y o).
Definition contact (corners : bool) := if corners then boxes.touch else boxes.share_edge.
Definition near q o :=
  if is_hanging o then hanging.share_node q (domain q o)
  else periodic.wrapped (contact (negb (by_edges o))) (domain q o).
Definition conflict q o :=
  if is_plain o then adjacency (negb (by_edges o))
  else if is_far o then distance.within_two q (near q o) else near q o.

(** ** What is refused *)

Definition is_mesh q := in_range q /\ is_subset q = true /\ len (splits q) <= MAX_SPLITS.

Definition make_sense o :=
  0 <= Options_adjacency o <= HANGING /\ 0 <= Options_algorithm o <= SWEEP5 /\
  0 <= Options_periodic o <= WRAP_BOTH /\ 0 <= Options_distance o <= 2 /\
  (Options_algorithm o <> AUTO -> is_plain o = true) /\ (edges_only o = true -> by_edges o = true).

Definition entries q adjacent := sum (fun s => degree s q adjacent) q.
Definition pairs_at_cells q o := sum (fun s => pairs_among (degree s q (near q o))) q.
Definition pairs_at_nodes q o :=
  let nodes := hanging.writes_to q (domain q o) in
  sum (fun node => pairs_among (len (filter (fun s => existsb (pair_eqb node) (nodes s)) q)))
      (distinct pair_eqb (flat_map nodes q)).
Definition pair_limit (q : list Square) :=
  Z.min (SHARED_PAIRS + SHARED_PAIRS_A_CELL * len q) SHARED_PAIRS_CAP.

Definition is_crowded q o :=
  entries q (conflict q o) > MAX_ENTRIES \/
  is_hanging o = true /\ pairs_at_nodes q o > pair_limit q \/
  is_far o = true /\ pairs_at_cells q o > pair_limit q /\
  periodic.is_balanced q boxes.share_edge (wrap_x o) (wrap_y o) = false.

Definition is_valid_input q o := is_mesh q /\ make_sense o /\ ~ is_crowded q o.

(** The input is accepted if and only if it is [allowed], and then the result is [good]. The causes
    from MISSORTED on are failures of the product's own checks, so those never occur. *)
Definition is_refusal verdict := FINE < Verdict_cause verdict < MISSORTED.
Definition settles (allowed : Prop) verdict (good : Prop) :=
  allowed /\ Verdict_cause verdict = FINE /\ good \/ ~ allowed /\ is_refusal verdict.

(** ** The steps *)

Definition work q o :=
  len q + nodes q + (if is_plain o then 0 else entries q (conflict q o)) +
  (if is_far o then pairs_at_cells q o else 0) +
  (if is_hanging o then pairs_at_nodes q o else 0).
Definition steps q o := (if is_plain o then 130000 else 600000) * work q o.

(** Evening out [n] squares in [k] colors: the passes, times the steps of each. *)
Definition evening n k entries := (n * n + 2) * (1 + 4 * n + (n + 2) * k + 2 * entries).

Definition from_rows {A} q (kernel : Ordered -> run A) :=
  mesh <- rows.put_in_order (levels q) (xs q) (ys q) ;; kernel mesh.

(** ** The theorems *)

Definition promised q o :=
  if negb (is_plain o) then len q
  else if Options_algorithm o =? THREE then 3
  else if Options_algorithm o =? FOUR then 4
  else if (Options_algorithm o =? AUTO) &&
  by_edges o then (if is_balanced q share_edge then 3 else 4)
  else 6.

(** No square could move to a class that is in use, and smaller than its own by two or more. *)
Definition class_size c (color : list (Square * Z)) := len (filter (Z.eqb c) (values color)).
Definition is_even (adjacent : Square -> Square -> bool) color :=
  forall s own c, In (s, own) color -> In c (values color) ->
  (forall t, In (t, c) color -> adjacent s t = false) ->
  class_size own color <= class_size c color + 1.

(** Every row gets a color, within the promised bound, and rows that conflict differ. *)
Definition color_correct : Prop :=
  forall q o,
  ends (from_rows q (fun mesh => color_mesh.color_mesh mesh o))
       (steps q o +
        if Options_even o then evening (len q) (len q + 6) (entries q (conflict q o)) else 0)
       (fun answer => settles
          (is_valid_input q o /\ (Options_algorithm o = THREE -> is_balanced q share_edge = true))
          (Answer_verdict answer)
          (exists colors, holds (Answer_colors answer) colors /\ len colors = len q /\
             colors_with (promised q o) (conflict q o) q (combine q colors) /\
             (Options_even o = true -> is_even (conflict q o) (combine q colors)))).

(** The pairs are exactly the spec's, each once. And for any colors that a user brings, the clashes
    are exactly those of these pairs that have one color: so there are none if and only if it is
    proper. *)
Definition lists_just (wanted : list (Z * Z)) found := exists pairs,
  holds (Pairs_first found) (map fst pairs) /\ holds (Pairs_second found) (map snd pairs) /\
  Permutation pairs wanted.

Definition conflicts_correct : Prop :=
  forall q o,
  ends (from_rows q (fun mesh => queries.pairs_in mesh o)) (steps q o)
       (fun found => settles (is_valid_input q o) (Listed_verdict found)
          (lists_just (neighbor_pairs q (conflict q o)) (Listed_pairs found))) /\
  forall colors, (forall c, In c colors -> c < 2 ^ 63) ->
  let clashes := filter (fun '(i, j) => cell (column colors) i =? cell (column colors) j)
                        (neighbor_pairs q (conflict q o)) in
  ends (from_rows q (fun mesh => queries.clashes_in mesh o (column colors))) (steps q o)
       (fun found => settles
          (is_valid_input q o /\ len colors = len q /\ forall c, In c colors -> 0 <= c)
          (Listed_verdict found)
          (lists_just clashes (Listed_pairs found) /\
           (clashes = [] <-> is_proper (combine q colors) (conflict q o) = true))).

(** For any proper coloring, on the graph of any options. The rows are in Z-order here. *)
Definition narrow l := {| size := len l; bits := 32; written _ := true; cell := cell (column l) |}.
Definition even_correct : Prop :=
  forall q o k colors, accepted q -> is_valid_input q o -> len colors = len q -> 0 <= k < 2 ^ 31 ->
  colors_with k (conflict q o) q (combine q colors) ->
  ends (on q (fun tree => found <- conflict_graph.conflict_graph tree o ;;
                          even.even_out (Conflicts_graph found) (narrow colors)))
       (600000 * work q o + evening (len q) k (entries q (conflict q o)))
       (fun result => exists new, holds result new /\ len new = len q /\ incl new colors /\
          colors_with k (conflict q o) q (combine q new) /\ is_even (conflict q o) (combine q new)).

(** Every block is small enough, and the colors make a schedule. A size of 0 is the usual one. *)
Definition schedule_correct : Prop :=
  forall q o size,
  ends (from_rows q (fun mesh => schedule_mesh.schedule_mesh mesh o size)) (steps q o)
       (fun found => settles (is_valid_input q o /\ Options_algorithm o = AUTO /\ 0 <= size)
          (Scheduled_verdict found)
          (exists block colors,
             holds (Scheduled_block found) block /\ len block = len q /\
             holds (Scheduled_colors found) colors /\ len colors = len q /\
             blocks.is_schedule (combine q block) (combine q colors) (conflict q o) = true /\
             (forall b, class_size b (combine q block) <= if size =? 0 then 1024 else size) /\
             uses_at_most (combine q colors)
                          (if is_plain o then if by_edges o then 4 else 6 else len q) = true)).

(** [fine] is a refinement in which every split is forced. Either it is balanced and is the answer,
    each piece with the row that it lies in, or it is beyond the limits already. *)
Definition balance_correct : Prop :=
  forall q o, exists fine,
  let asked := is_mesh q /\ make_sense o /\ is_hanging o = false /\ is_far o = false in
  let touching := contact (Options_adjacency o =? CORNER) in
  (asked /\ is_refinement fine q = true /\
   splits_only_as_forced fine q (periodic.wrapped touching (domain q o)) = true \/
   ~ asked /\ fine = []) /\
  ends (from_rows q (fun mesh => balance_mesh.balance_mesh mesh o))
       (25000 * (len q + nodes q) + 120000 * nodes fine)
       (fun found => let pieces := Refinement_pieces found in
          settles (asked /\ len fine <= MAX_SQUARES /\ len (splits fine) <= MAX_SPLITS)
            (Refinement_verdict found)
            (periodic.is_balanced fine touching (wrap_x o) (wrap_y o) = true /\
             exists (rows : list (Square * Z)), Permutation (map fst rows) fine /\
               holds (Pieces_level pieces) (map Square_level (map fst rows)) /\
               holds (Pieces_x pieces) (map Square_x (map fst rows)) /\
               holds (Pieces_y pieces) (map Square_y (map fst rows)) /\
               holds (Pieces_origin pieces) (map snd rows) /\
               forall s r, In (s, r) rows ->
                 0 <= r < len q /\ lies_in_one s [nth (Z.to_nat r) q Square_zero] = true)).

(** That answer is the least: every balanced refinement of the input refines it. *)
Definition balance_is_least : Prop :=
  forall q o found time ours other,
  from_rows q (fun mesh => balance_mesh.balance_mesh mesh o) = Done found time ->
  Verdict_cause (Refinement_verdict found) = FINE ->
  holds (Pieces_level (Refinement_pieces found)) (map Square_level ours) ->
  holds (Pieces_x (Refinement_pieces found)) (map Square_x ours) ->
  holds (Pieces_y (Refinement_pieces found)) (map Square_y ours) ->
  is_refinement other q = true ->
  periodic.is_balanced other (contact (Options_adjacency o =? CORNER)) (wrap_x o) (wrap_y o) = true ->
  is_refinement other ours = true.

(** For any colors and blocks that a user brings, each listed pair of rows is a fault. Every clash
    across blocks is listed, and the list is empty if and only if they make a schedule. *)
Definition check_schedule_correct : Prop :=
  forall q o colors block, (forall c, In c colors -> c < 2 ^ 63) ->
  let same values i j := cell (column values) i = cell (column values) j in
  let clash i j := In (i, j) (neighbor_pairs q (conflict q o)) /\ same colors i j /\ ~ same block i j in
  let split i j := 0 <= i < j /\ j < len q /\ same block i j /\ ~ same colors i j in
  ends (from_rows q (fun mesh => check_schedule.faults_in mesh o (column colors) (column block)))
       (steps q o)
       (fun found => settles
          (is_valid_input q o /\ (len colors = len q /\ forall c, In c colors -> 0 <= c) /\
           len block = len q /\ forall b, In b block -> 0 <= b < len q)
          (Listed_verdict found)
          (exists faults, lists_just faults (Listed_pairs found) /\ NoDup faults /\
             (forall i j, In (i, j) faults -> clash i j \/ split i j) /\
             (forall i j, clash i j -> In (i, j) faults) /\
             (faults = [] <->
              blocks.is_schedule (combine q block) (combine q colors) (conflict q o) = true))).

(** [info] and [is_balanced] report the spec's number of pairs, and the spec's balance. *)
Definition info_correct : Prop :=
  forall q o,
  ends (from_rows q (fun mesh => queries.survey mesh o)) (steps q o)
       (fun found => settles (is_valid_input q o) (Survey_verdict found)
          (Survey_pairs found = len (neighbor_pairs q (conflict q o)) /\
           Survey_is_balanced found = is_balanced q (conflict q o))).

(** The test of each row by itself, which [from_forest] makes before it moves the roots. *)
Definition range_correct : Prop :=
  forall q, ends (rows.judge_range (levels q) (xs q) (ys q)) (len q)
                 (fun verdict => settles (in_range q) verdict True).

(** None of these theorems is vacuous: some rows that are out of order, at the deepest level, are
    valid under every adjacency, domain and distance. And some input is rejected. *)
Definition requests_exist : Prop :=
  (forall adjacency periodic distance even,
   0 <= adjacency <= HANGING -> 0 <= periodic <= WRAP_BOTH -> 0 <= distance <= 2 ->
   is_valid_input [make_Square MAX_LEVEL 2 1; make_Square (MAX_LEVEL - 1) 0 0]
              (make_Options adjacency AUTO periodic distance even)) /\
  ~ is_mesh [make_Square 0 0 0; make_Square 1 0 0].
