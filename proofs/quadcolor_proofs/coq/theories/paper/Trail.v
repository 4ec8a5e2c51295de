(** What an elimination keeps for the coloring: of each vertex in turn, the neighbors that it left
    behind. *)

From Quadcolor Require Export Elimination Stacks.

Section Trail.
  Context {n R g} (G : simple_graph n R g) (sparse : Z).
  Notation entries := (cell (Graph_start g) n).
  Notation peeled := (peeled (n := n) (g := g) sparse).

  Definition left_by v gone := filter (remains (v :: gone)) (list_of g v).

  Fixpoint trail gone := match gone with [] => [] | v :: rest => trail rest ++ left_by v rest end.

  Lemma in_left_by v gone w : 0 <= v < n -> In w (left_by v gone) <-> R v w /\ ~ In w (v :: gone).
  Proof.
    intros (_ & _ & _ & Members)%(vertex_facts G). unfold left_by.
    now rewrite filter_In, remains_iff, Members.
  Qed.

  Lemma total_within some all : NoDup some -> incl some all -> total g some <= total g all.
  Proof.
    intros Distinct. revert all. change (total g) with (sum (degree_in g)).
    induction Distinct as [| v some New _ IH]; intros all Within.
    - apply sum_nonneg. intros. apply len_nonneg.
    - destruct (in_split v all) as (front & back & ->); [now apply Within; left |].
      specialize (IH (front ++ back)). rewrite sum_app in *. rewrite !sum_cons.
      enough (incl some (front ++ back)) by intuition lia.
      intros w I. now destruct (in_elt_inv w v front back (Within w (or_intror I))) as [-> |].
  Qed.

  Lemma trail_fits gone : peeled gone -> 0 <= len (trail gone) <= entries.
  Proof.
    intros [Distinct Within]%peeled_distinct. split; [apply len_nonneg |].
    rewrite <- (total_of_all G (range 0 n)), <- (total_within gone) by easy. clear.
    induction gone as [| v gone IH]; [easy |]. cbn [trail]. rewrite len_app, Z.add_comm.
    apply Z.add_le_mono; [apply how_many_bounds | easy].
  Qed.

  (** The first cells of [later] are this list. *)
  Definition begins_with later l := segment later 0 (len l) = l.

  Lemma begins_snoc later l w : begins_with later l ->
    begins_with (update later (len l) w) (l ++ [w]).
  Proof.
    unfold begins_with. intros Same. now rewrite len_snoc, segment_push, Same by apply len_nonneg.
  Qed.

  Lemma begins_app later a b : begins_with later (a ++ b) ->
    begins_with later a /\ segment later (len a) (len (a ++ b)) = b.
  Proof.
    unfold begins_with. pose proof (len_nonneg a). pose proof (len_nonneg b). intros Same.
    rewrite (segment_app _ 0 (len a)) in Same by (rewrite len_app; lia).
    pose proof (len_segment later 0 (len a)) as Length. revert Same Length.
    generalize (segment later 0 (len a)). intros front Same Length.
    assert (Front : front = a).
    { apply (f_equal (firstn (length a))) in Same.
      replace (length a) with (length front) in Same at 1 by (unfold len in *; lia).
      now rewrite !firstn_app, !Nat.sub_diag, !firstn_all, !app_nil_r in Same. }
    subst front. split; [easy | now apply app_inv_head in Same].
  Qed.

  (** The first [count] steps are on record. *)
  Definition marked count order start := ready order n count /\ ready start (n + 1) (count + 1) /\
    forall j, 0 <= j <= count -> cell start j = len (trail (rev (segment order 0 j))).

  Lemma mark count order start v : marked count order start -> 0 <= count < n ->
    marked (count + 1) (update order count v)
           (update start (count + 1) (len (trail (v :: rev (segment order 0 count))))).
  Proof.
    intros (Order & Start & Each) Count. unfold marked. parts. intros j J. cells.
    - subst j. now rewrite segment_push, rev_unit by lia.
    - rewrite segment_apart by lia. apply Each. lia.
  Qed.

  Definition is_elimination '(make_Elimination order start later) :=
    let gone := rev (segment order 0 n) in
    peeled gone /\ marked n order start /\
    ready later (len (trail gone)) (len (trail gone)) /\ begins_with later (trail gone).
End Trail.
