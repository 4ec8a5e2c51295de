(** A sequence whose first cells hold a list, such as a stack; and two that hold pairs. *)

From Quadcolor Require Export Run Sums.
Set Default Proof Using "All".

Definition contains s room l := ready s room (len l) /\ len l <= room /\ segment s 0 (len l) = l.

Lemma ready_fewer w s n k j : prepared w s n k -> j <= k -> prepared w s n j.
Proof.
  intros (Size & Bits & Written) Fewer. do 2 (split; [easy |]). intros. apply Written. lia.
Qed.

Lemma same_cells a b n : segment a 0 n = segment b 0 n -> forall i, 0 <= i < n ->
  cell a i = cell b i.
Proof. intros Same i ?%in_range. now apply (ext_in_map Same). Qed.

Lemma segment_app s a b c : a <= b <= c -> segment s a c = segment s a b ++ segment s b c.
Proof. intros. unfold segment. now rewrite (range_app a b c), map_app. Qed.

Lemma contains_nil s room : ready s room 0 -> 0 <= room -> contains s room [].
Proof. now split. Qed.

Lemma contains_push s room l v : contains s room l -> len l < room ->
  contains (update s (len l) v) room (l ++ [v]).
Proof.
  intros (Ready & _ & Cells) Room. pose proof (len_nonneg l). unfold contains.
  rewrite len_snoc, segment_push, Cells by easy. now parts.
Qed.

Lemma contains_pop s room l v : contains s room (l ++ [v]) ->
  contains s room l /\ readable s (len l) /\ cell s (len l) = v.
Proof.
  pose proof (len_nonneg l). unfold contains. rewrite len_snoc, segment_snoc by easy.
  intros (Ready & Room & [Cells Top]%app_inj_tail).
  split; [split; [apply (ready_fewer _ _ _ _ _ Ready); lia | parts] | split; [is_readable | easy]].
Qed.

Lemma contains_at s room l k : contains s room l -> 0 <= k < len l ->
  readable s k /\ In (cell s k) l.
Proof.
  intros (Ready & _ & Cells) K. split; [is_readable |]. rewrite <- Cells. now apply cell_in_segment.
Qed.

Lemma has_top {A} (l : list A) : 0 < len l -> exists rest top, l = rest ++ [top].
Proof. destruct l using rev_ind; [easy | eauto]. Qed.

(** ** Pairs *)

Definition has_pair first second count (a b : Z) :=
  exists k, 0 <= k < count /\ cell first k = a /\ cell second k = b.

(** Every pair that is listed is [good], and every pair that is [due] is listed. *)
Definition noted (good due : Z -> Z -> Prop) first second room count :=
  0 <= count <= room /\ ready first room count /\ ready second room count /\
  (forall k, 0 <= k < count -> good (cell first k) (cell second k)) /\
  (forall a b, due a b -> has_pair first second count a b).

(** Just the good pairs, in one order or the other, perhaps with repeats. *)
Definition lists_all (good : Z -> Z -> Prop) most found := exists count,
  0 <= count <= most /\
  ready (Pairs_first found) count count /\ ready (Pairs_second found) count count /\
  (forall k, 0 <= k < count -> good (cell (Pairs_first found) k) (cell (Pairs_second found) k)) /\
  (forall a b, good a b -> has_pair (Pairs_first found) (Pairs_second found) count a b \/
                           has_pair (Pairs_first found) (Pairs_second found) count b a).

Lemma noted_nothing good (due : Z -> Z -> Prop) first second room :
  ready first room 0 -> ready second room 0 -> 0 <= room -> (forall a b, ~ due a b) ->
  noted good due first second room 0.
Proof. intros First Second Room None. unfold noted. parts. now intros a b ?%None. Qed.

Lemma noted_same good (due due' : Z -> Z -> Prop) first second room count :
  noted good due first second room count -> (forall a b, due' a b -> due a b) ->
  noted good due' first second room count.
Proof. intros (? & ? & ? & ? & Has) Fewer. unfold noted. parts. auto. Qed.

Lemma noted_one (good due due' : Z -> Z -> Prop) first second room count s t :
  noted good due first second room count -> count < room -> good s t ->
  (forall a b, due' a b -> due a b \/ a = s /\ b = t) ->
  noted good due' (update first count s) (update second count t) room (count + 1).
Proof.
  intros (Count & First & Second & Good & Has) Room New Due. unfold noted. parts.
  - intros k K. cells; [easy | apply Good; lia].
  - intros a b [(k & Pair)%Has | [-> ->]]%Due; [exists k | exists count]; cells; lia.
Qed.

Lemma noted_all (good due : Z -> Z -> Prop) first second room count most a b :
  noted good due first second room count -> count <= most ->
  ready a count count -> segment a 0 count = segment first 0 count ->
  ready b count count -> segment b 0 count = segment second 0 count ->
  (forall s t, good s t -> due s t \/ due t s) -> lists_all good most (make_Pairs a b).
Proof.
  intros (Count & _ & _ & Good & Has) Most ReadyA SameA ReadyB SameB Due. exists count.
  cbn [Pairs_first Pairs_second]. pose proof (same_cells _ _ _ SameA) as A.
  pose proof (same_cells _ _ _ SameB) as B. parts.
  - intros k K. rewrite A, B by easy. auto.
  - intros s t [(k & K & Pair)%Has | (k & K & Pair)%Has]%Due; [left | right]; exists k;
      now rewrite A, B.
Qed.

Lemma lists_all_same (good good' : Z -> Z -> Prop) most most' found : lists_all good most found ->
  most <= most' -> (forall a b, good a b <-> good' a b) -> lists_all good' most' found.
Proof.
  intros (count & ? & ? & ? & Good & Has) More Same. exists count.
  parts; [intros; now apply Same, Good | intros; now apply Has, Same].
Qed.

Lemma lists_none good most found : lists_all good most found ->
  size (Pairs_first found) = 0 <-> forall a b, ~ good a b.
Proof.
  intros (count & Count & (-> & _) & _ & Good & Has). split.
  - intros -> a b [(k & ? & _) | (k & ? & _)]%Has; lia.
  - intros None. destruct (Z.eq_dec count 0); [easy |]. edestruct None. apply (Good 0). lia.
Qed.
