(** When a cell may be read or written, and what a stretch of cells holds. *)

From Quadcolor Require Export Rules.

Definition readable s i := 0 <= i < size s /\ written s i = true.
(** [s] has [n] cells of [w] bits, and the first [k] are written. *)
Definition prepared w s n k := size s = n /\ bits s = w /\ forall i, 0 <= i < k -> readable s i.
Notation ready := (prepared 32).
Notation wide := (prepared 64).

Lemma cell_update s i v j : cell (update s i v) j = if j =? i then v else cell s j.
Proof. easy. Qed.
Lemma readable_update s i v j : readable s j \/ j = i /\ 0 <= i < size s ->
  readable (update s i v) j.
Proof. unfold readable. cbn. destruct (Z.eqb_spec j i); intuition lia. Qed.
Lemma ready_update w s n k i v k' : prepared w s n k ->
  k' <= k \/ k' = k + 1 /\ i = k /\ k < n -> prepared w (update s i v) n k'.
Proof.
  intros (S & B & R) K. do 2 (split; [easy |]). intros j J. apply readable_update.
  destruct (Z.lt_ge_cases j k); [left; apply R | right]; lia.
Qed.
Lemma ready_still w s n k i v : prepared w s n k -> prepared w (update s i v) n k.
Proof. intros R. apply (ready_update w s n k); [easy | lia]. Qed.

Definition segment s a b := map (cell s) (range a b).

Lemma in_segment s a b v : In v (segment s a b) <-> exists i, a <= i < b /\ cell s i = v.
Proof. unfold segment. rewrite in_map_iff. setoid_rewrite in_range. firstorder. Qed.
Lemma cell_in_segment s a b i : a <= i < b -> In (cell s i) (segment s a b).
Proof. rewrite in_segment. eauto. Qed.
Lemma len_segment s a b : a <= b -> len (segment s a b) = b - a.
Proof. intros. unfold segment. now rewrite len_map, len_range. Qed.
Lemma segment_nil s a : segment s a a = [].
Proof. unfold segment. now rewrite range_nil by lia. Qed.
Lemma segment_snoc s a b : a <= b -> segment s a (b + 1) = segment s a b ++ [cell s b].
Proof. intros. unfold segment. now rewrite range_snoc, map_app. Qed.
Lemma segment_apart s i v a b : i < a \/ b <= i -> segment (update s i v) a b = segment s a b.
Proof. intros. apply map_ext_in. intros j ?%in_range. cbn. destruct (Z.eqb_spec j i); lia. Qed.
Lemma segment_push s v a b : a <= b -> segment (update s b v) a (b + 1) = segment s a b ++ [v].
Proof. intros. now rewrite segment_snoc, segment_apart, cell_update, Z.eqb_refl by lia. Qed.
Lemma segment_next s a b k : a <= k < b -> NoDup (segment s a b) -> ~ In (cell s k) (segment s a k).
Proof.
  intros K. unfold segment. rewrite (range_app a k b), (range_cons k), map_app by lia.
  intros N%NoDup_remove_2. auto using in_or_app.
Qed.

Lemma ready_holds w s n : prepared w s n n -> holds s (segment s 0 n).
Proof.
  intros (S & _ & R). unfold holds. rewrite count_range, S. split; [| easy].
  apply forallb_forall. now intros i []%in_range%R.
Qed.

Section Primitives.
  Variables (t : Z) (Q : Z -> Z -> Prop) (R : sequence -> Z -> Prop).

  Lemma fits_32 v : - max32 <= v <= max32 -> fits 32 v = true.
  Proof. unfold fits. change (2 ^ (32 - 1)) with (max32 + 1). lia. Qed.

  Lemma wp_int64 v : - max64 <= v <= max64 -> Q v t -> wp (int64 v) t Q.
  Proof.
    intros. apply wp_unless, wp_ret; [| easy]. unfold fits. change (2 ^ (64 - 1)) with (max64 + 1).
    lia.
  Qed.
  Lemma wp_divide a b : 0 < b -> Q (a / b) t -> wp (divide a b) t Q.
  Proof. intros. apply wp_unless, wp_ret; [lia | easy]. Qed.
  Lemma wp_remainder a b : 0 < b -> Q (a mod b) t -> wp (remainder a b) t Q.
  Proof. intros. apply wp_unless, wp_ret; [lia | easy]. Qed.
  Lemma wp_right a n : 0 <= n < 64 -> Q (a / 2 ^ n) t -> wp (shift_right a n) t Q.
  Proof. intros. apply wp_unless, wp_ret; [lia | easy]. Qed.
  Lemma wp_bit n : 0 <= n < 62 -> Q (2 ^ n) t -> wp (shift_left 1 n) t Q.
  Proof.
    intros. apply wp_unless; [lia |]. rewrite Z.mul_1_l. apply wp_int64; [| easy].
    pose proof (Z.pow_le_mono_r 2 n 62). lia.
  Qed.
  Lemma wp_left a n : 0 <= n < 64 /\ - max64 <= a * 2 ^ n <= max64 -> Q (a * 2 ^ n) t ->
    wp (shift_left a n) t Q.
  Proof. intros [] ?. apply wp_unless; [lia | now apply wp_int64]. Qed.

  Lemma wp_has_bits width s (U : unit -> Z -> Prop) : bits s = width -> U tt t ->
    wp (has_bits width s) t U.
  Proof. intros. apply wp_unless, wp_ret; [lia | easy]. Qed.

  Lemma wp_read s i : readable s i -> Q (cell s i) t -> wp (read s i) t Q.
  Proof. intros [] ?. apply wp_unless, wp_unless, wp_ret; easy || lia. Qed.
  Lemma wp_write s i v : bits s = 32 /\ 0 <= i < size s /\ - max32 <= v <= max32 ->
    R (update s i v) t -> wp (write s i v) t R.
  Proof.
    intros (B & ? & ?) ?. apply wp_unless, wp_unless, wp_ret; [lia | | easy]. rewrite B.
    now apply fits_32.
  Qed.
  Lemma wp_write_wide s i v : bits s = 64 -> 0 <= i < size s /\ - max64 - 1 <= v <= max64 ->
    R (update s i v) t -> wp (write s i v) t R.
  Proof.
    intros B [] ?. apply wp_unless, wp_unless, wp_ret; [lia | | easy]. rewrite B. unfold fits.
    change (2 ^ (64 - 1)) with (max64 + 1). lia.
  Qed.

  Lemma wp_blank w n : 0 <= n -> (forall s, prepared w s n 0 -> R s (t + n)) -> wp (blank w n) t R.
  Proof. intros N H. apply wp_unless; [cbn; lia |]. apply H. do 2 (split; [easy |]). lia. Qed.
  Lemma wp_filled n v : 0 <= n /\ - max32 <= v <= max32 ->
    (forall s, ready s n n -> (forall i, cell s i = v) -> R s (t + n)) -> wp (filled n v) t R.
  Proof.
    intros [N V] H. apply wp_unless, wp_unless; [now apply fits_32 | cbn; lia | now apply H].
  Qed.
  Lemma wp_copy s : 0 <= size s -> R s (t + size s) -> wp (copy s) t R.
  Proof. intros. apply wp_unless; [lia | easy]. Qed.
  Lemma wp_prefix w s n k : prepared w s n k -> 0 <= k <= n ->
    (forall p, prepared w p k k -> segment p 0 k = segment s 0 k -> R p t) -> wp (prefix s k) t R.
  Proof.
    intros (S & B & W) K H. apply wp_unless, wp_ret, H; [lia | | easy].
    do 2 (split; [easy |]). intros i I. split; [easy | now apply W].
  Qed.
End Primitives.

Lemma land_1 a : Z.land a 1 = a mod 2.
Proof. now apply (Z.land_ones a 1). Qed.
Lemma land_3 a : Z.land a 3 = a mod 4.
Proof. now apply (Z.land_ones a 2). Qed.
