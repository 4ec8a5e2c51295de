(** The count of the colors, the least free one, and the coloring of equal squares by parity. *)

From Quadcolor Require Export FromColumns Stacks.
From Quadcolor Require palette grid.
Set Default Proof Using "All".

Lemma color_count_ends colors n k : ready colors n n -> 0 <= n -> 0 <= k <= max32 ->
  (forall v, 0 <= v < n -> 0 <= cell colors v < k) ->
  ends (palette.color_count colors) n
       (fun count => 0 <= count <= k /\ forall v, 0 <= v < n -> cell colors v < count).
Proof.
  intros Ready N K Range. unfold palette.color_count, for_cells. start.
  loop 1 (fun i count => 0 <= count <= k /\ forall v, 0 <= v < i -> cell colors v < count);
    [parts | |].
  - intros i count I [Count Below]. specialize (Range i I). run. parts. intros v V.
    specialize (Below v). destruct (Z.eq_dec v i) as [-> |]; lia.
  - intros count t Time [Count Below]. run. parts.
Qed.

Lemma least_free_ends taken : ends (palette.least_free taken) 5 (fun least =>
  0 <= least <= 5 /\ (least < 5 -> Z.testbit taken least = false) /\
  forall c, 0 <= c < least -> Z.testbit taken c = true).
Proof.
  unfold palette.least_free. start.
  apply (wp_down (fun color least => color < least <= 5 /\
    (least < 5 -> Z.testbit taken least = false) /\
                    forall c, color < c < least -> Z.testbit taken c = true) (fun color _ =>
                      color)); [lia | parts | |].
  - intros color least C (L & Free & Used). pose proof (Z.testbit_spec' taken color).
    run; parts; [lia |].
    intros c Range. destruct (Z.eq_dec c color) as [-> |]; [| apply Used]; lia.
  - intros least t Time (L & Free & Used). run. parts. intros. apply Used. lia.
Qed.

Definition one_level q := forall s, 0 <= s < len q -> lv (row q s) = lv (row q 0).

Lemma is_uniform_ends {q} (T : flat_tree q) :
  ends (grid.is_uniform (tree_of q T)) (len q) (fun yes => yes = true -> one_level q).
Proof.
  with_tree T. unfold grid.is_uniform. start.
  apply (wp_while (fun i => 1 <= i <= Z.max 1 (len q) /\
                            forall s, 0 <= s < i -> lv (row q s) = lv (row q 0))
                  (fun i => Z.max 1 (len q) - i)); [lia | |].
  { parts. intros s S. now replace s with 0 by lia. }
  intros i _ [I Same]. run.
  - parts. intros s S. destruct (Z.eq_dec s i) as [-> |]; [easy | apply Same; lia].
  - intros t Time. run. split; [lia |]. intros; exfalso; lia.
  - intros t Time. run. split; [lia |]. intros _ s S. apply Same. lia.
Qed.

Lemma by_parity_ends {q} (T : flat_tree q) : ends (grid.by_parity (tree_of q T)) (2 * len q)
  (fun colors => ready colors (len q) (len q) /\
                 forall s, 0 <= s < len q -> cell colors s = quadrant (row q s)).
Proof.
  with_tree T. unfold grid.by_parity. start. intros colors0 Blank. run.
  loop 1 (fun i colors => ready colors (len q) i /\
                          forall s, 0 <= s < i -> cell colors s = quadrant (row q s)); [parts | |].
  - intros i colors I [Ready Before]. run. parts. intros s S.
    cells; [now subst | apply Before; lia].
  - intros colors t Time [Ready All]. run. parts.
Qed.

Lemma parity_differs a b : lv a = lv b -> touch a b = true -> quadrant a <> quadrant b.
Proof.
  intros Level. rewrite (touch_iff (lv a)) by lia. boxes.
  destruct (unit_box (lv a) a eq_refl) as (-> & -> & ->).
  destruct (unit_box (lv a) b (eq_sym Level)) as (-> & -> & ->). unfold quadrant. div_lia.
Qed.
