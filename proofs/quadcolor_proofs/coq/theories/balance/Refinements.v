(** What the spec's words for a refinement mean, and when two meshes have one extent. *)

From Quadcolor Require Export Within.
Set Default Proof Using "All".

Lemma in_ancestors s a : In a (ancestors s) <-> inside s a /\ 0 <= lv a < lv s.
Proof.
  pose proof (in_splits [s] a) as Split. unfold splits in Split.
  rewrite (in_distinct _ Square_eqb_eq) in Split.
  cbn [flat_map] in Split. rewrite app_nil_r, map_id in Split. rewrite Split.
  split; [now intros (? & [<- | []] & ?) | exists s; cbn; auto].
Qed.

Lemma lies_in_one_iff s l : (forall c, In c l -> 0 <= lv c) -> lies_in_one s l = true <->
  exists c, In c l /\ inside s c.
Proof.
  intros Levels. unfold lies_in_one. rewrite any_true. setoid_rewrite (existsb_In _ Square_eqb_eq).
  cbn [app In]. setoid_rewrite in_ancestors. split.
  - intros (c & [<- | []] & ?); eauto using inside_refl.
  - intros (c & Member & Inside). exists c. split; [| easy].
    destruct (Z.lt_ge_cases (lv c) (lv s)); [auto | left; now apply inside_same].
Qed.

Lemma in_children p c : In c (children p) -> exists k, 0 <= k < 4 /\ c = kid p k.
Proof.
  intros [<- | [<- | [<- | [<- | []]]]]; [now exists 0 | now exists 1 | now exists 2 |
    now exists 3].
Qed.

(** Two lists that each reach as low as the other have one least value; and likewise upward. *)
Lemma same_least a b default : (forall u, In u a -> exists v, In v b /\ v <= u) ->
  (forall v, In v b -> exists u, In u a /\ u <= v) ->
  smallest a default = smallest b default.
Proof.
  intros A B. destruct a as [| u a], b as [| v b]; [easy | now destruct (B v) as (? & [] & _);
    left | now destruct (A u) as (? & [] & _); left |].
  destruct (smallest_spec (u :: a) default) as [(y & InB & ?)%A LeastA]; [easy |].
  destruct (smallest_spec (v :: b) default) as [(x & ?%LeastA & ?)%B LeastB]; [easy |].
  apply LeastB in InB. lia.
Qed.
Lemma same_greatest a b default : (forall u, In u a -> exists v, In v b /\ u <= v) ->
  (forall v, In v b -> exists u, In u a /\ v <= u) ->
  largest a default = largest b default.
Proof.
  intros A B. destruct a as [| u a], b as [| v b]; [easy | now destruct (B v) as (? & [] & _);
    left | now destruct (A u) as (? & [] & _); left |].
  destruct (largest_spec (u :: a) default) as [(y & InB & ?)%A MostA]; [easy |].
  destruct (largest_spec (v :: b) default) as [(x & ?%MostA & ?)%B MostB]; [easy |].
  apply MostB in InB. lia.
Qed.
