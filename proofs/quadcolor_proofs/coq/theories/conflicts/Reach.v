(** Only a bounded number of nodes are in reach of a square, by passing from a hanging corner to
    the ends of its side. Each such step goes to a square that is at least twice as large. So a corner
    that is reached is within two sides, of its own square, from where the walk began. That leaves
    225 places at each level, counting those that are a period away. *)

From Quadcolor Require Export Resolving.
Set Default Proof Using "All".

Definition is_close period a b d := exists i, -1 <= i <= 1 /\ Z.abs (a - (b + i * period)) <= d.

Lemma is_close_cases period a b d : is_close period a b d <->
  - d <= a - b <= d \/ - d <= a - b - period <= d \/ - d <= a - b + period <= d.
Proof.
  split.
  - intros (i & Step & Near). assert (i = -1 \/ i = 0 \/ i = 1) as [-> | [-> | ->]] by lia; lia.
  - intros [| [|]]; [exists 0 | exists 1 | exists (-1)]; lia.
Qed.

(** The multiples of [w] that are close to [b]. *)
Definition marks period b w :=
  map (fun '(i, k) => ((b + i * period) / w + k) * w) (list_prod (range (-1) 2) (range (-2) 3)).

Lemma in_marks period b w m : 0 < w -> is_close period (m * w) b (2 * w) ->
  In (m * w) (marks period b w).
Proof.
  intros Side (i & Step & Near). apply in_map_iff. set (c := b + i * period) in *.
  exists (i, m - c / w). fold c. split; [f_equal; lia |]. apply in_prod; apply in_range; [lia |].
  enough (m - 2 <= c / w < m + 3) by lia.
  split; [apply Z.div_le_lower_bound | apply Z.div_lt_upper_bound]; lia.
Qed.

Section Reach.
  Variables (F : frame) (q : list Square) (s : Square).
  Hypothesis (Framed : forall t, In t q -> lies_in F t) (Own : In s q).
  Notation D := (deep F).

  Definition is_near p := exists t i j, In t q /\ same F p (corner F t i j) /\
    is_close (period_x F) (fst (corner F t i j)) (X D s) (2 * W D t) /\
    is_close (period_y F) (snd (corner F t i j)) (Y D s) (2 * W D t).

  Lemma own_is_near i j : is_near (corner F s i j).
  Proof.
    destruct (Framed s Own) as (_ & (_ & Side & _) & _). exists s, i, j.
    parts; [apply same_refl | ..]; apply is_close_cases; left; destruct i, j; cbn [corner edge_at fst snd]; lia.
  Qed.

  Lemma near_same p r : placed F p -> placed F r -> same F p r -> is_near p -> is_near r.
  Proof.
    intros P R Same (t & i & j & Member & Alike & Close). exists t, i, j. split; [easy |].
    split; [| easy]. apply (same_trans F _ p); auto using corner_placed, same_sym.
  Qed.

  Lemma close_alike first period a a' b d d' : 0 <= period -> spanned first period a ->
    spanned first period a' -> spanned first period b -> alike period a a' -> d <= d' ->
    is_close period a b d -> is_close period a' b d'.
  Proof. rewrite !is_close_cases. unfold spanned, alike. lia. Qed.

  Lemma end_is_near p t upright far last : placed F p -> In t q -> hangs F p t upright far ->
    is_near p -> is_near (side_end F t upright far last).
  Proof.
    intros Placed Member Hangs (u & i & j & Smaller & Same & Across & Down).
    pose proof (corner_placed F u i j (Framed u Smaller)) as Corner.
    apply (hangs_same F _ (corner F u i j)) in Hangs; auto.
    pose proof (hangs_on_larger F _ _ _ _ _ _ (Framed u Smaller) (Framed t Member) Hangs) as Larger.
    assert (Twice : 0 < 2 * W D u <= W D t).
    { destruct (Framed u Smaller) as [[[_ U] _] _], (Framed t Member) as [[[_ V] _] _].
      pose proof (sizes D u t U V). lia. }
    destruct Corner as (? & ? & ? & ?).
    destruct (corner_placed F t far far (Framed t Member)) as (_ & _ & ? & ?).
    destruct (corner_placed F s false false (Framed s Own)) as (_ & _ & ? & ?).
    destruct upright, Hangs as [On Inside]; [exists t, far, last | exists t, last, far];
      (parts; [apply same_refl | ..]).
    - apply close_alike with (first := first_x F) (5 := On) (7 := Across); easy || lia.
    - clear - Down Inside Twice. rewrite is_close_cases in *. destruct last; cbn [corner edge_at fst snd] in *; lia.
    - clear - Across Inside Twice. rewrite is_close_cases in *. destruct last; cbn [corner edge_at fst snd] in *; lia.
    - apply close_alike with (first := first_y F) (5 := On) (7 := Down); easy || lia.
  Qed.

  Definition places_at level := let w := 2 ^ (D - level) in
    list_prod (marks (period_x F) (X D s) w) (marks (period_y F) (Y D s) w).
  Definition in_reach := map (node F) (flat_map places_at (range 0 61)).

  Lemma few_in_reach : len in_reach = 13725.
  Proof.
    unfold in_reach. rewrite len_map, len_flat_map, (sum_ext _ (fun _ => 225)); [easy |].
    intros level _. unfold len, places_at, marks. now rewrite prod_length, !map_length.
  Qed.

  Lemma near_is_in_reach p : placed F p -> is_near p -> In (node F p) in_reach.
  Proof.
    intros Placed (t & i & j & Member & Same%node_same & Across & Down); auto using corner_placed.
    destruct (Framed t Member) as (Level & (_ & Side & _) & _). rewrite Same.
    apply in_map, in_flat_map. exists (lv t). split; [apply in_range; lia |].
    assert (Grid : forall a far, edge_at (a * W D t) (W D t) far = (a + Z.b2z far) * W D t)
      by (intros a []; cbn [edge_at Z.b2z]; lia).
    unfold corner in *. unfold X at 1 in Across. unfold Y at 1 in Down. unfold X at 1, Y at 1.
    cbn [fst snd] in *. rewrite !Grid in *. apply in_prod; now apply in_marks.
  Qed.
End Reach.
