(** Evening out. A move goes to a class that no neighbor is in, so the coloring stays proper. It
    lowers the sum of the squared class sizes, which starts below n * n, so the passes end. *)

From Quadcolor Require Export Graphs Palette.
From Quadcolor Require Entries even.
Set Default Proof Using "All".

Definition members n (f : Z -> Z) c := how_many (fun v => c =? f v) (range 0 n).

(** No vertex [v] could move to the class of [w] and be better off. *)
Definition is_content n (R : Z -> Z -> bool) f v := forall w, 0 <= w < n ->
  (forall u, 0 <= u < n -> R v u = true -> f u <> f w) -> members n f (f v) <= members n f (f w) +
  1.

Lemma in_use n f c : 0 < members n f c <-> exists v, 0 <= v < n /\ f v = c.
Proof.
  unfold members. rewrite how_many_some. setoid_rewrite in_range. setoid_rewrite Z.eqb_eq.
  firstorder.
Qed.

Lemma members_moved n colors v b c : 0 <= v < n ->
  members n (cell (update colors v b)) c = members n (cell colors) c - Z.b2z (c =? cell colors v) +
  Z.b2z (c =? b).
Proof.
  intros V%in_range. unfold members. rewrite !how_many_sum.
  rewrite (sum_change (fun u => Z.b2z (c =? cell colors u)) _ _ v (NoDup_range 0 n) V); intros;
    now cells.
Qed.

Section Even.
  Context {n R g} (G : graph_of n n R g) (k : Z) (given : sequence).
  Hypothesis (Simple : is_simple n R) (Sizes : 0 <= n <= most /\ 0 <= k <= max32).
  Hypothesis Given : ready given n n /\ paints_graph k n R (cell given).

  Definition counts count colors size :=
    ready size count count /\ forall c, 0 <= c < count -> cell size c = members n (cell colors) c.

  Lemma members_range f c : 0 <= members n f c <= n.
  Proof. now apply how_many_below. Qed.

  Lemma class_sizes_ends : ends (even.class_sizes given) (2 * n + k) (fun size => exists count,
    0 <= count <= k /\ counts count given size /\ forall v, 0 <= v < n -> cell given v < count).
  Proof.
    destruct Given as (Ready & Range & _). unfold even.class_sizes, for_cells. start.
    call (color_count_ends given n k) as count [Count Below]. make size0 filled_with Zero.
    loop 1 (fun i size => ready size count count /\
      forall c, cell size c = members i (cell given) c); [now parts | |].
    - intros i size I [Size Tally]. specialize (Range i I). specialize (Below i I).
      pose proof (how_many_below (fun v => cell given i =? cell given v) i).
      pose proof (Tally (cell given i)).
      unfold members in *. run. parts. intros c. rewrite range_snoc, how_many_snoc, <- Tally by lia.
      cells; subst; lia.
    - intros size t Time [Size Tally]. run. split; [lia |]. exists count. unfold counts. now parts.
  Qed.

  Variable count : Z.
  Hypothesis Count : 0 <= count <= k.

  Definition is_painted colors := ready colors n n /\ paints_graph count n R (cell colors).
  Definition is_near colors v c := In c (map (cell colors) (list_of g v)).

  Lemma near_iff colors v c : 0 <= v < n ->
    is_near colors v c <-> exists u, 0 <= u < n /\ R v u = true /\ cell colors u = c.
  Proof.
    intros V. unfold is_near. rewrite in_map_iff. setoid_rewrite (in_list G v _ V). clear.
    firstorder.
  Qed.

  Lemma mark_around_ends colors v taken mark : is_painted colors -> 0 <= v < n ->
    ready taken count count -> 0 <= mark <= 1 ->
    ends (even.mark_around g colors v taken mark) (start_of g (v + 1) - start_of g v) (fun new =>
      ready new count count /\ forall c,
      is_near colors v c /\ cell new c = mark \/ ~ is_near colors v c /\ cell new c = cell taken c).
  Proof.
    intros (Colors & Range & _) V Taken Mark. pose proof (graph_stores G) as S. with_lists S.
    pose proof (list_bounds S v V). unfold even.mark_around. start.
    loop 1 (fun j new => ready new count count /\ forall c,
      let near := In c (map (cell colors) (segment (Graph_neighbor g) (start_of g v) j)) in
      near /\ cell new c = mark \/ ~ near /\ cell new c = cell taken c); cbv zeta.
    - rewrite segment_nil. parts. auto.
    - intros j new J [New Marked]. pose proof (entries_within _ _ _ S j ltac:(lia)) as Other.
      specialize (Range _ Other). run. parts. intros c. specialize (Marked c).
      rewrite segment_snoc, map_app by lia. cbn [map]. rewrite in_snoc. cells; tauto.
    - intros new t Time [New Marked]. run. parts.
  Qed.

  Lemma smallest_free_ends size taken own : ready size count count -> ready taken count count ->
    0 <= own < count ->
    ends (even.smallest_free size taken own) count (fun best => 0 <= best < count /\
      (best = own \/ cell taken best = 0 /\ 0 < cell size best) /\
      forall c, 0 <= c < count -> cell taken c = 0 -> 0 < cell size c ->
      cell size best <= cell size c).
  Proof.
    clear Given Simple. intros Size Taken Own. unfold even.smallest_free. start.
    loop 1 (fun i best => 0 <= best < count /\ (best = own \/ cell taken best = 0 /\
      0 < cell size best) /\
      forall c, 0 <= c < i -> cell taken c = 0 -> 0 < cell size c -> cell size best <= cell size c);
      [parts | |].
    - intros i best I (Best & Free & Least).
      run; parts; intros c; specialize (Least c); destruct (Z.eq_dec c i) as [-> |]; lia.
    - intros best t Time (Best & Free & Least). run. parts.
  Qed.

  Definition unevenness colors :=
    sum_below (fun c => members n (cell colors) c * members n (cell colors) c) count.

  Lemma unevenness_range colors : 0 <= unevenness colors <= n * n.
  Proof.
    split; [apply sum_nonneg; intros; apply Z.square_nonneg |].
    transitivity (n * sum_below (members n (cell colors)) count).
    - unfold sum_below. rewrite <- sum_scale. apply sum_le. intros c _.
      apply Z.mul_le_mono_nonneg_r; apply members_range.
    - apply Z.mul_le_mono_nonneg_l; [easy |]. unfold sum_below, members.
      rewrite (how_many_swap (fun c v => c =? cell colors v)). rewrite <- (Z.mul_1_l n) at 2.
      apply sum_below_most; [easy |]. intros v _. apply how_many_unique; [apply NoDup_range | lia].
  Qed.

  Lemma move_evens colors v b : 0 <= v < n -> 0 <= b < count -> 0 <= cell colors v < count ->
    members n (cell colors) b + 1 < members n (cell colors) (cell colors v) ->
    unevenness (update colors v b) < unevenness colors.
  Proof.
    intros V B%in_range Own%in_range Better. set (own := cell colors v) in *.
    set (m := members n (cell colors)) in *.
    assert (b <> own) by (intros ->; lia). unfold unevenness, sum_below. fold m.
    pose (halfway c := if c =? b then (m b + 1) * (m b + 1) else m c * m c).
    rewrite (sum_change halfway _ _ own (NoDup_range _ _) Own).
    - rewrite (sum_change (fun c => m c * m c) halfway _ b (NoDup_range _ _) B); unfold halfway;
        [| intros; now cells].
      rewrite members_moved, !Z.eqb_refl by easy. fold m own. destruct (Z.eqb_spec own b); [lia |].
      cbn [Z.b2z]. clear - Better. lia.
    - intros c Other. rewrite members_moved by easy. fold m own. unfold halfway.
      destruct (Z.eqb_spec c own), (Z.eqb_spec c b); cbn [Z.b2z]; try subst c; lia.
  Qed.

  (** The coloring is proper, with no new color; the sizes are right; and nothing is marked. *)
  Definition is_sound colors size taken := is_painted colors /\ counts count colors size /\
    (forall v, 0 <= v < n -> 0 < members n (cell given) (cell colors v)) /\
    ready taken count count /\ forall c, cell taken c = 0.

  Lemma move colors size taken v b : is_sound colors size taken -> 0 <= v < n -> 0 <= b < count ->
    b <> cell colors v -> ~ is_near colors v b -> 0 < cell size b ->
    let fewer := update size (cell colors v) (cell size (cell colors v) - 1) in
    is_sound (update colors v b) (update fewer b (cell fewer b + 1)) taken.
  Proof.
    intros ((Colors & Range & Proper) & [Size Tally] & Old & Unmarked) V B Other Free Used fewer.
    rewrite near_iff in Free by easy. destruct Simple as [Symmetric NoLoop].
    unfold is_sound, is_painted, paints_graph, counts. subst fewer. parts; try apply Unmarked.
    - intros u U. cells; auto.
    - intros u w U M Edge. rewrite !cell_update.
      destruct (Z.eqb_spec u v) as [-> |], (Z.eqb_spec w v) as [-> |]; [now rewrite NoLoop in Edge |
        ..].
      + intros Same. eauto 6.
      + intros Same. eauto 7.
      + now apply Proper.
    - intros c C. rewrite members_moved, <- Tally by easy. cells; subst; lia.
    - intros u U. cells; [| auto]. rewrite Tally in Used by easy.
      apply in_use in Used as (w & ? & <-). auto.
  Qed.

  (** In a pass, either nothing has moved and those before [i] are content, or it is more even. *)
  Definition passing first i '(colors, size, taken, moved) := is_sound colors size taken /\
    if moved : bool then unevenness colors < unevenness first
    else colors = first /\ forall v, 0 <= v < i -> is_content n R (cell colors) v.

  Lemma stay first v colors size taken marked moved best :
    passing first v (colors, size, taken, moved) ->
    0 <= v < n -> (forall c, ~ is_near colors v c -> cell marked c = 0) ->
    (forall c, 0 <= c < count -> cell marked c = 0 -> 0 < cell size c -> best <= cell size c) ->
    cell size (cell colors v) <= best + 1 -> passing first (v + 1) (colors, size, taken, moved).
  Proof.
    intros [Sound Progress] V Marks Least NoBetter. split; [easy |]. destruct moved; [easy |].
    destruct Progress as [Same Before], Sound as ((_ & Range & _) & [_ Tally] & _). split; [easy |].
    intros u U. destruct (Z.eq_dec u v) as [-> |]; [| apply Before; lia]. intros w Other Free.
    rewrite <- !Tally by auto. enough (best <= cell size (cell colors w)) by lia.
    apply Least; [auto | |].
    - apply Marks. rewrite near_iff by easy. intros (u & ? & ? & ?). now apply (Free u).
    - rewrite Tally by auto. apply in_use. eauto.
  Qed.
End Even.

Lemma even_out_ends {n R g} (G : graph_of n n R g) k given : is_simple n R -> 0 <= n <= most /\
  0 <= k <= max32 ->
  ready given n n /\ paints_graph k n R (cell given) ->
  ends (even.even_out g given) (Entries.evening n k (entries n n R)) (fun new =>
    ready new n n /\ paints_graph k n R (cell new) /\
    forall v, 0 <= v < n -> 0 < members n (cell given) (cell new v) /\ is_content n R (cell new) v).
Proof.
  intros Simple Sizes Given. pose proof Given as (Ready & Range & Proper).
  rewrite <- (graph_entries G).
  pose proof (graph_stores G) as S. with_lists S. unfold Entries.evening, even.even_out.
  set (pass := 1 + 4 * n + (n + 2) * k + 2 * start_of g n). start.
  call (class_sizes_ends G k given) as size0 (count & Count & Counts & Below).
  all: rewrite (proj1 (proj1 Counts)); try lia. make taken0 filled_with Unmarked.
  pose proof (unevenness_range G k given Simple Sizes Given count Count) as Uneven.
  pose (left (state : sequence * sequence * sequence * bool) :=
          let '(colors, _, _, moved) := state in unevenness (n := n) count colors + Z.b2z moved).
  apply (wp_while_by (fun '(colors, size, taken, moved) =>
    is_sound (n := n) (R := R) given count colors size taken /\
                        (moved = false -> forall v, 0 <= v < n -> is_content n R (cell colors) v))
                     left (fun state => pass * left state)); unfold left.
  { specialize (Uneven given). clear - Uneven Sizes. nia. }
  { unfold is_sound, is_painted, paints_graph.
    parts; [intros v V; specialize (Range v V); specialize (Below v V); lia |].
    intros v V. apply in_use. eauto. }
  intros [[[first size1] taken1] []] _ [Sound Content]; run.
  - (* One pass. *)
    rewrite (proj1 (proj1 (proj1 Sound))).
    loop_with (fun v _ => - (1 + k) * v - 2 * start_of g v) (passing (n := n)
      (R := R) given count first); [now split; parts | |].
    + intros v [[[colors size] taken] moved] V Passing.
      pose proof Passing as [(Painted & [Size Tally] & Old & Taken & Clear) Progress].
      pose proof Painted as (Colors & Own%(fun f => f v V) & _). run.
      call (mark_around_ends G k given Simple Sizes Given count Count) as marked [Marked Marks].
      call (smallest_free_ends G k given Simple Sizes Given count Count)
        as best (Best & Free & Least).
      eapply wp_call; [now apply (mark_around_ends G k given Simple Sizes Given count Count) |].
      intros cleared t2 Time2 [Cleared Unmarks].
      assert (Now : passing (n := n) (R := R) given count first v (colors, size, cleared, moved)).
      { split; [unfold is_sound, counts; parts | easy]. intros c.
        destruct (Marks c) as [[] | []], (Unmarks c) as [[] | []]; congruence || tauto. }
      pose proof (Tally _ Own) as OwnSize. pose proof (Tally _ Best) as BestSize.
      pose proof (how_many_below (fun u => best =? cell colors u) n : _ ->
        0 <= members n (cell colors) best <= n).
      pose proof (how_many_below (fun u => cell colors v =? cell colors u) n : _ ->
        0 <= members n (cell colors) (cell colors v) <= n).
      assert (cell size best + 1 < cell size (cell colors v) -> best <> cell colors v)
        by (intros ? ->; lia).
      run; try (cells; lia); (split; [lia |]).
      * split; [apply (move G k); try easy; try lia; [apply Now | destruct (Marks best)
          as [[] | []]; easy || lia] |].
        pose proof (move_evens G k given Simple Sizes Given count Count colors v best).
        destruct moved; [| destruct Progress as [<- _]]; lia.
      * apply (stay G k given Simple Sizes Given count Count)
          with (marked := marked) (best := cell size best); try easy.
        intros c. destruct (Marks c) as [[] | []]; congruence || tauto.
    + intros [[[colors size] taken] moved] t Time [Next Progress]. run. pose proof (Uneven colors).
      assert (Falls : unevenness (n := n) count colors + Z.b2z moved <=
        unevenness (n := n) count first)
        by (destruct moved; [| destruct Progress as [-> _]]; lia).
      assert (t <= pass) by (unfold pass; lia). assert (0 <= pass) by (unfold pass; nia).
      parts; [apply (Z.mul_le_mono_nonneg_l _ _ pass) in Falls; lia | now intros ->].
  - (* A pass has moved nothing. *)
    intros t Time. run. destruct Sound as ((Colors & Bounded & Differs) & _ & Old & _).
    split; [| unfold paints_graph; parts; [intros v ?%Bounded; lia | auto]].
    assert (3 * n + 2 * k <= pass) by (unfold pass; nia). pose proof (Uneven first) as [Low _].
    pose proof (Uneven given) as [_ High]. apply (Z.mul_le_mono_nonneg_l _ _ pass) in Low, High;
      lia.
Qed.
