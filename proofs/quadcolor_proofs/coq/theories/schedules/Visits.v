(** The visits to each node form a chain, which has the blocks that write to it, latest first. *)

From Quadcolor Require Export Numbers Graphs.
From Quadcolor Require shared_nodes.
Set Default Proof Using "All".

Section Chains.
  Variables (block earlier : sequence) (count : Z).

  (** From this visit, the chain passes these blocks. It stays below [count]. *)
  Inductive chain : Z -> list Z -> Prop :=
  | no_visit : chain (-1) []
  | a_visit k l : 0 <= k < count -> chain (cell earlier k) l -> chain k (cell block k :: l).

  Lemma chain_start k l : chain k l -> k = -1 /\ l = [] \/ 0 <= k < count /\ l <> [].
  Proof. destruct 1; [now left | now right]. Qed.

  Lemma one_chain k a b : chain k a -> chain k b -> a = b.
  Proof. intros A. revert b. induction A; inversion 1; subst; try easy; try lia. f_equal. auto. Qed.

  Fixpoint hops fuel k := match fuel with O => 0 | S less => if k =? -1 then 0 else hops less (cell earlier k) + 1 end.

  Lemma hops_is k l : chain k l -> forall fuel, (length l <= fuel)%nat -> hops fuel k = len l.
  Proof.
    induction 1 as [| k l K _ IH]; intros [| fuel] Enough; cbn [length hops] in *; try easy.
    rewrite len_cons, IH by lia. cells; lia.
  Qed.

  (** A loop along a chain, whose state ends with the visit. [I] speaks of the blocks that are done. *)
  Lemma wp_chain {A} (I : list Z -> A -> Prop) test body a k l t (Q : A * Z -> Z -> Prop) :
    chain k l -> len l <= max32 -> I [] a ->
    (forall a k, test (a, k) = ret (negb (k =? -1))) ->
    (forall done rest a k, l = done ++ cell block k :: rest -> 0 <= k < count -> I done a ->
       wp (body (a, k)) 1 (fun '(a', k') c => c <= 1 /\ k' = cell earlier k /\ I (done ++ [cell block k]) a')) ->
    (forall a t', t' <= t + len l -> I l a -> Q (a, -1) t') ->
    wp (while test body (a, k)) t Q.
  Proof.
    intros Chain Short First Test Round Stop. pose proof (len_nonneg l).
    pose proof (hops_is _ _ Chain _ (le_n _)) as All.
    apply (wp_while (fun '(a, k) => exists done rest, l = done ++ rest /\ chain k rest /\ I done a)
                    (fun '(_, k) => hops (length l) k)); [lia | now exists [], l |].
    intros [b j] _ (done & rest & Split & Rest & Done). rewrite Test. apply wp_ret.
    assert (Room : (length rest <= length l)%nat) by (rewrite Split, app_length; lia).
    rewrite (hops_is _ _ Rest _ Room). destruct Rest as [| j rest J Rest].
    - rewrite app_nil_r in Split. subst done. intros t' Time. apply Stop; [rewrite len_nil in Time; lia | easy].
    - destruct (Z.eqb_spec j (-1)); [lia |]. eapply wp_later; [now apply (Round done rest) |].
      intros [c next] steps (Steps & -> & More). cbn [length] in Room. pose proof (len_nonneg rest).
      rewrite (hops_is _ _ Rest), len_cons by lia. split; [lia |].
      exists (done ++ [cell block j]), rest. now rewrite <- app_assoc.
  Qed.
End Chains.

Lemma chain_stays block earlier count k l b e : chain block earlier count k l ->
  chain (update block count b) (update earlier count e) (count + 1) k l.
Proof.
  induction 1 as [| k l K _ IH]; [constructor |].
  replace (cell block k) with (cell (update block count b) k) by (cells; lia). constructor; [lia | now cells].
Qed.

Lemma chain_grows block earlier count k l b : chain block earlier count k l -> 0 <= count ->
  chain (update block count b) (update earlier count k) (count + 1) count (b :: l).
Proof.
  intros Chain Count. replace b with (cell (update block count b) count) at 2 by now cells.
  constructor; [lia |]. rewrite cell_update, Z.eqb_refl. now apply chain_stays.
Qed.

(** [n] blocks list [total] entries, which are below [m]. *)
Record node_lists n total m g := {
  list_sizes : 0 <= n <= max32 /\ 0 <= total <= max32 /\ 0 <= m <= max32;
  lists_ready : ready (Graph_start g) (n + 1) (n + 1) /\ ready (Graph_neighbor g) total total;
  lists_span : start_of g 0 = 0 /\ start_of g n = total;
  list_range : forall b, 0 <= b < n -> 0 <= start_of g b <= start_of g (b + 1) /\ start_of g (b + 1) <= total;
  nodes_below : forall k, 0 <= k < total -> entry_at g k < m }.

Section Visits.
  Context {n total m g} (Lists : node_lists n total m g).

  Definition names b v := existsb (Z.eqb v) (list_of g b).
  (** The blocks before [b] that write to a node, latest first. *)
  Definition sharing v b := rev (filter (fun a => names a v) (range 0 b)).

  Lemma names_iff b v : names b v = true <-> In v (list_of g b).
  Proof. apply existsb_In, Z.eqb_eq. Qed.

  Lemma in_sharing v b a : In a (sharing v b) <-> 0 <= a < b /\ In v (list_of g a).
  Proof. unfold sharing. now rewrite <- in_rev, filter_In, in_range, names_iff. Qed.

  Lemma len_sharing v a b : 0 <= a <= b -> 0 <= len (sharing v a) <= len (sharing v b) /\ len (sharing v b) <= b.
  Proof.
    intros Between. unfold sharing. rewrite !len_rev. split; [| apply how_many_below; lia].
    rewrite (range_app 0 a b), filter_app, len_app by easy.
    split; [| apply Z.le_sub_le_add_l; rewrite Z.sub_diag]; apply len_nonneg.
  Qed.

  Lemma sharing_next v b : 0 <= b -> sharing v (b + 1) = (if names b v then [b] else []) ++ sharing v b.
  Proof.
    intros. unfold sharing. rewrite range_snoc, filter_app, rev_app_distr by easy. cbn [filter]. now destruct (names b v).
  Qed.

  (** The visits from [first] to [last] are those of block [b] to the nodes in [l]. *)
  Definition tour block earlier count b first last l :=
    let leads own v := chain block earlier count (cell earlier own) (sharing v b) in
    0 <= first <= last /\ last <= count /\
    (forall own, first <= own < last -> exists v, 0 <= v /\ In v l /\ leads own v) /\
    forall v, 0 <= v -> In v l -> exists own, first <= own < last /\ leads own v.

  Lemma tour_stays block earlier count b first last l c e : tour block earlier count b first last l ->
    tour (update block count c) (update earlier count e) (count + 1) b first last l.
  Proof.
    intros (Range & Last & Sound & All). unfold tour. cbv zeta. parts.
    - intros own Own. destruct (Sound own Own) as (v & ? & ? & ?). exists v. parts. cells. now apply chain_stays.
    - intros v V Member. destruct (All v V Member) as (own & ? & ?). exists own. parts. cells. now apply chain_stays.
  Qed.

  Definition visited b start block earlier latest count :=
    ready block total count /\ ready earlier total count /\ ready latest m m /\
    forall a, 0 <= a < b -> tour block earlier count a (cell start a) (cell start (a + 1)) (list_of g a).

  (** In the midst of block [b], whose entries so far are [seen]. *)
  Definition visiting b first seen block earlier latest count :=
    tour block earlier count b first count seen /\ forall v, 0 <= v < m ->
      In v seen /\ first <= cell latest v /\ chain block earlier count (cell latest v) (b :: sharing v b) \/
      ~ In v seen /\ cell latest v < first /\ chain block earlier count (cell latest v) (sharing v b).

  Lemma no_new_visit b first seen block earlier latest count v : visiting b first seen block earlier latest count ->
    v < 0 \/ v < m /\ first <= cell latest v -> visiting b first (seen ++ [v]) block earlier latest count.
  Proof.
    intros [(Range & Last & Sound & All) Each] Old.
    assert (Same : forall u, 0 <= u -> In u (seen ++ [v]) <-> In u seen).
    { intros u U. rewrite in_snoc. split; [intros [| ->] |]; auto. destruct (Each v) as [[] | (_ & ? & _)]; easy || lia. }
    split; [unfold tour; cbv zeta; parts |].
    - intros own (u & ? & ? & ?)%Sound. exists u. now rewrite Same.
    - intros u U. rewrite Same by easy. now apply All.
    - intros u U. rewrite Same by easy. now apply Each.
  Qed.

  Lemma new_visit b first seen block earlier latest count v : visiting b first seen block earlier latest count ->
    0 <= v < m -> cell latest v < first ->
    visiting b first (seen ++ [v]) (update block count b) (update earlier count (cell latest v))
             (update latest v count) (count + 1).
  Proof.
    intros [(Range & _ & Sound & All)%(tour_stays _ _ _ _ _ _ _ b (cell latest v)) Each] V New.
    destruct (Each v V) as [(_ & ? & _) | (_ & _ & Chain)]; [lia |].
    pose proof (chain_stays _ _ _ _ _ b (cell latest v) Chain) as Leads.
    split; [unfold tour; cbv zeta; parts |].
    - intros own Own. setoid_rewrite in_snoc. destruct (Z.eq_dec own count) as [-> |].
      + exists v. rewrite cell_update, Z.eqb_refl. parts.
      + destruct (Sound own) as (u & ? & ? & ?); [lia | eauto].
    - intros u U [(own & ? & ?)%(All u U) | ->]%in_snoc; [exists own | exists count; rewrite cell_update, Z.eqb_refl]; parts.
    - intros u U. rewrite in_snoc, cell_update. destruct (Z.eqb_spec u v) as [-> |].
      + left. parts. apply chain_grows; easy || lia.
      + destruct (Each u U) as [(? & ? & ?) | (? & ? & ?)]; [left | right]; parts; tauto || now apply chain_stays.
  Qed.

  Definition are_visits '(make_Visits start block earlier latest) := let count := cell start n in
    ready start (n + 1) (n + 1) /\ cell start 0 = 0 /\ 0 <= count <= total /\
    visited n start block earlier latest count /\
    forall v, 0 <= v < m -> chain block earlier count (cell latest v) (sharing v n).

  Lemma visits_of_ends : ends (shared_nodes.visits_of g m) (2 * n + 1 + m + 3 * total) are_visits.
  Proof.
    destruct Lists as [Sizes [Starts Entries] [Zero End] Range Below].
    unfold shared_nodes.visits_of, graph.vertex_count. start.
    make start0. make block0. make earlier0. make latest0 filled_with Nobody. rewrite Z.add_simpl_r.
    loop_with (fun b _ => - b - start_of g b) (fun b '(start, block, earlier, latest, count) =>
      ready start (n + 1) (b + 1) /\ cell start 0 = 0 /\ cell start b = count /\ 0 <= count <= start_of g b /\
      visited b start block earlier latest count /\
      forall v, 0 <= v < m -> chain block earlier count (cell latest v) (sharing v b)).
    - unfold visited. parts; try easy. intros v _. rewrite Nobody. constructor.
    - intros b [[[[start block1] earlier1] latest1] first] B (Start & First & Own & Count & Visited & Chains).
      specialize (Range b B). run.
      loop 1 (fun k '(block, earlier, latest, count) => 0 <= count <= k /\ visited b start block earlier latest count /\
                visiting b first (segment (Graph_neighbor g) (start_of g b) k) block earlier latest count).
      + rewrite segment_nil. parts. split; [unfold tour; cbv zeta; now parts |]. intros v Chain%Chains. right.
        pose proof (chain_start _ _ _ _ _ Chain). now parts.
      + intros k [[[block earlier] latest] count] K (Room & (Block & Earlier & Latest & Tours) & Visiting).
        specialize (Below k ltac:(lia)). rewrite segment_snoc by lia.
        assert (0 <= entry_at g k -> -1 <= cell latest (entry_at g k) < count + 1).
        { intros Node. destruct (proj2 Visiting (entry_at g k)) as [(_ & _ & ?%chain_start) | (_ & _ & ?%chain_start)]; lia. }
        run; unfold visited; parts; [intros a ?; now apply tour_stays, Tours | apply new_visit | apply no_new_visit ..]; easy || lia.
      + intros [[[block earlier] latest] count] t Time (Room & (Block & Earlier & Latest & Tours) & Tour & Each).
        run. unfold visited. parts; try (cells; lia).
        * intros a A. cells; [replace a with b by lia; now rewrite Own | apply Tours; lia].
        * intros v V. rewrite sharing_next by easy. destruct (Each v V) as [(->%names_iff & _ & ?) | (Not & _ & ?)]; [easy |].
          destruct (names b v) eqn:Named; [now apply names_iff in Named | easy].
    - intros [[[[start block] earlier] latest] count] t Time (? & ? & <- & ? & ? & ?). run. split; [lia |].
      unfold are_visits. cbv zeta. parts.
  Qed.

  Lemma sharers_ends visits v : are_visits visits -> 0 <= v < m ->
    ends (shared_nodes.sharers visits v) (len (sharing v n)) (fun count => count = len (sharing v n)).
  Proof.
    destruct visits as [start block earlier latest]. intros (_ & _ & _ & (_ & Earlier & Latest & _) & Chains) V.
    destruct (list_sizes _ _ _ _ Lists) as [N _]. pose proof (len_sharing v n n ltac:(lia)) as Few.
    unfold shared_nodes.sharers. start.
    apply (wp_chain _ _ _ (fun done count => count = len done)) with (1 := Chains v V); [lia | easy | easy | |].
    - intros done rest count k Split K ->. rewrite Split, len_app in Few. pose proof (len_nonneg done).
      pose proof (len_nonneg (cell block k :: rest)). run. rewrite len_snoc. parts.
    - intros count t Time ->. run. parts.
  Qed.

  Lemma first_crowded_ends visits : are_visits visits ->
    ends (shared_nodes.first_crowded visits) (4097 * m + n) (fun v =>
      v = -1 /\ (forall u, 0 <= u < m -> len (sharing u n) <= 4096) \/ 0 <= v /\ len (sharing v n) > 4096).
  Proof.
    intros Visits. assert (Latest : ready (Visits_latest visits) m m) by (destruct visits; apply Visits).
    pose proof (list_sizes _ _ _ _ Lists). unfold shared_nodes.first_crowded. start.
    apply (wp_while (fun v => 0 <= v <= m /\ forall u, 0 <= u < v -> len (sharing u n) <= 4096)
                    (fun v => 4097 * (m - v))); [lia | parts |].
    intros v _ [V Before]. pose proof (len_sharing v n n ltac:(lia)). run.
    - call sharers_ends as count ->.
      + parts. intros u U. destruct (Z.eq_dec u v) as [-> |]; [| apply Before]; lia.
      + intros t1 Time1. run. split; [lia | right; lia].
    - intros t Time. run. split; [lia | left]. parts. intros u U. apply Before. lia.
  Qed.
End Visits.
