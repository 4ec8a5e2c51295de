(** What a walk looks for, the room that it needs, and what it leaves behind. *)

From Quadcolor Require Export FlatTree Stacks Within.
From Quadcolor Require touching.
Set Default Proof Using "All".

(** The square meets the box, which is measured at depth [D]. *)
Definition reaches D left top side p :=
  (X D p <=? left + side) && (left <=? X D p + W D p) &&
  ((Y D p <=? top + side) && (top <=? Y D p + W D p)).

Definition visits q D left top side :=
  1 + 4 * how_many (fun p => reaches D left top side p || (lv p =? 0)) (splits q).

Definition has_room q walk :=
  ready (Walk_found walk) (node_count q) 0 /\ ready (Walk_tally walk) 2 2 /\
  ready (Walk_node walk) 181 0 /\
  wide (Walk_x walk) 181 0 /\ wide (Walk_y walk) 181 0 /\ wide (Walk_side walk) 181 0.

(** The walk holds some rows, and says how many they are and how many nodes it visited. *)
Definition has_found q walk found visited :=
  has_room q walk /\ contains (Walk_found walk) (node_count q) found /\
  (forall t, In t found -> 0 <= t < len q) /\
  cell (Walk_tally walk) 0 = len found /\ cell (Walk_tally walk) 1 = visited /\
  0 <= len found <= visited /\ 1 <= visited <= node_count q.

Lemma new_walk_ends {q} (T : flat_tree q) :
  ends (touching.new_walk (tree_of q T)) (726 + node_count q) (has_room q).
Proof.
  with_tree T. unfold touching.new_walk. start. do 4 (intros ? ?; run). intros ? ? _. run.
  intros ? ?. run. unfold has_room. tidy. parts.
Qed.

Lemma meets_ends a w b v : - 2 ^ 62 <= a <= 2 ^ 62 /\ - 2 ^ 62 <= b <= 2 ^ 62 ->
  0 <= w <= 2 ^ 60 /\ 0 <= v <= 2 ^ 60 ->
  ends (touching.meets a w b v) 0 (fun yes => yes = (a <=? b + v) && (b <=? a + w)).
Proof. intros Places Sides. unfold touching.meets. start; cbn [andb]; lia. Qed.
