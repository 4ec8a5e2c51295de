(** The greedy colors of the blocks keep apart those that share a node, so the check finds no race. *)

From Quadcolor Require Export Visits.
From Quadcolor Require shared_nodes.
Set Default Proof Using "All".

Section BlockColors.
  Context {n total m g} (Lists : node_lists n total m g).
  Notation sharing := (sharing (g := g)).

  Definition lists_node b v := 0 <= b < n /\ 0 <= v /\ In v (list_of g b).
  Definition is_before b a := exists v, a < b /\ lists_node a v /\ lists_node b v.

  Lemma listed_below b v : lists_node b v -> 0 <= v < m.
  Proof.
    intros (B%(list_range _ _ _ _ Lists) & V & (k & K & <-)%in_segment). split; [easy |]. apply Lists. lia.
  Qed.

  (** Just the colors of these blocks are marked for [b]. *)
  Definition marked colors b l taken := ready taken n n /\
    forall c, cell taken c <= b /\ (cell taken c = b <-> In c (map (cell colors) l)).

  Section Greedy.
    Variable visits : Visits.
    Hypothesis Visited : are_visits (n := n) (total := total) (m := m) (g := g) visits.
    Hypothesis Few : forall v, 0 <= v < m -> len (sharing v n) <= 4096.
    Notation first_visit := (cell (Visits_start visits)).

    Lemma mark_earlier_ends colors b taken0 : 0 <= b < n -> ready colors n b ->
      (forall a, 0 <= a < b -> 0 <= cell colors a <= a) -> marked colors b [] taken0 ->
      let own := first_visit (b + 1) - first_visit b in
      ends (shared_nodes.mark_earlier visits colors b taken0) (4097 * own) (fun taken => exists l,
        marked colors b l taken /\ len l <= 4096 * own /\ forall a, In a l <-> is_before b a).
    Proof.
      cbv zeta. intros B Colors Small Unmarked. pose proof (list_sizes _ _ _ _ Lists).
      destruct visits as [start block earlier latest], Visited as (Start & _ & Count & (Block & Earlier & _ & Tours) & _).
      destruct (Tours b B) as (Range & Last & Sound & All). unfold shared_nodes.mark_earlier. start.
      loop 4097 (fun own taken => exists l, marked colors b l taken /\ len l <= 4096 * (own - cell start b) /\
        (forall a, In a l -> is_before b a) /\ forall k passed, cell start b <= k < own ->
          chain block earlier (cell start n) (cell earlier k) passed -> incl passed l).
      - exists []. change (len []) with 0. now parts.
      - intros own taken1 Own (l & Marked & Short & Before & Done).
        destruct (Sound own Own) as (v & V & Member & Chain).
        pose proof (Few v (listed_below b v ltac:(easy))). pose proof (len_sharing Lists v b n ltac:(lia)). run.
        apply (wp_chain _ _ _ (fun done => marked colors b (l ++ done))) with (1 := Chain);
          [lia | now rewrite app_nil_r | easy | |].
        + intros done rest taken k Split K [Taken Marks].
          assert (In (cell block k) (sharing v b)) as [A _]%(in_sharing Lists) by (rewrite Split; apply in_elt).
          specialize (Small _ A). run. parts. split; [parts |]. intros c. rewrite app_assoc, map_app. cbn [map].
          rewrite in_snoc, <- (proj2 (Marks c)). destruct (Marks c) as [? _]. cells; lia.
        + intros taken t Time More. run. split; [lia |]. exists (l ++ sharing v b). rewrite len_app. parts.
          * intros a [| [A Also]%(in_sharing Lists)]%in_app_iff; [auto |]. exists v. unfold lists_node. parts.
          * intros k passed K Other. destruct (Z.eq_dec k own) as [-> |]; [| apply incl_appl, (Done k); easy || lia].
            rewrite (one_chain _ _ _ _ _ _ Other Chain). now apply incl_appr.
      - intros taken t Time (l & Marked & Short & Before & Done). run. split; [lia |]. exists l. parts.
        intros a. split; [auto |]. intros (v & Less & (A & V & Also) & _ & _ & Member).
        destruct (All v V Member) as (own & Own & Chain). apply (Done own _ Own Chain), (in_sharing Lists). now parts.
    Qed.

    Definition is_least_free (color : Z -> Z) b := 0 <= color b <= b /\
      (forall a, is_before b a -> color a <> color b) /\
      forall c, 0 <= c < color b -> exists a, is_before b a /\ color a = c.

    Lemma least_free_stays (color other : Z -> Z) b : is_least_free color b ->
      (forall a, a <= b -> other a = color a) -> is_least_free other b.
    Proof.
      intros (Range & Differ & Least) Same. unfold is_least_free. rewrite (Same b) by easy.
      assert (Earlier : forall a, is_before b a -> other a = color a) by (intros a (_ & ? & _); apply Same; lia).
      parts; [intros a Before; rewrite Earlier; auto |].
      intros c (a & Before & <-)%Least. exists a. auto.
    Qed.

    Lemma color_blocks_ends : ends (shared_nodes.color_blocks visits) (3 * n + 8193 * total) (fun colors =>
      ready colors n n /\ forall b, 0 <= b < n -> is_least_free (cell colors) b).
    Proof.
      pose proof (list_sizes _ _ _ _ Lists).
      assert (ready (Visits_start visits) (n + 1) (n + 1) /\ first_visit 0 = 0 /\ 0 <= first_visit n <= total)
        as (Start & Zero & Count) by (destruct visits, Visited as (? & ? & ? & _); easy).
      unfold shared_nodes.color_blocks. start. rewrite Z.add_simpl_r. make colors0.
      make taken0 filled_with Nobody.
      loop_with (fun b _ => - b - 8193 * first_visit b) (fun b '(colors, taken) => ready colors n b /\
        ready taken n n /\ (forall c, cell taken c < b) /\ forall a, 0 <= a < b -> is_least_free (cell colors) a).
      - parts. intros c. now rewrite Nobody.
      - intros b [colors taken1] B (Colors & Taken1 & Fresh & Greedy). run.
        call mark_earlier_ends as taken (l & [Taken Marks] & Short & Before); [now apply Greedy | |].
        { split; [easy |]. intros c. specialize (Fresh c). cbn [map In]. lia. }
        assert (Holder : forall c, cell taken c = b -> exists a, is_before b a /\ cell colors a = c /\ c < b).
        { intros c (a & <- & Is%Before)%Marks%in_map_iff. exists a. parts.
          destruct Is as (_ & ? & [? _] & _), (Greedy a); lia. }
        apply (wp_while (fun color => 0 <= color <= b /\ forall c, 0 <= c < color -> cell taken c = b)
                        (fun color => b - color)); [lia | parts |].
        intros color _ [Color Below]. run.
        + destruct (Holder color) as (_ & _ & _ & ?); [easy |]. parts.
          intros c C. destruct (Z.eq_dec c color) as [-> |]; [| apply Below]; lia.
        + intros t1 Time1. assert (color <= len l).
          { rewrite <- (len_map (cell colors)). apply (pigeonhole (fun c => c)); try easy. now intros c ?%Below%Marks. }
          run. parts; [intros c; destruct (Marks c) as [? _]; lia |]. intros a A.
          destruct (Z.eq_dec a b) as [-> |]; [| apply (least_free_stays (cell colors)); [apply Greedy | intros; cells]; lia].
          unfold is_least_free. rewrite (cell_update _ _ _ b), Z.eqb_refl. parts.
          * intros a Is. pose proof Is as (_ & ? & _). cells. intros Clash.
            apply Before, (in_map (cell colors)), Marks in Is. congruence.
          * intros c (a & Is & Own & _)%Below%Holder. exists a. pose proof Is as (_ & ? & _). now cells.
      - intros [colors taken] t Time (Colors & _ & _ & Greedy). run. parts.
    Qed.
  End Greedy.

  Lemma find_race_ends colors : ready colors n n -> (forall b, 0 <= b < n -> is_least_free (cell colors) b) ->
    ends (shared_nodes.find_race g m colors) (2080 + 37 * n + m + total) (fun race => race = -1).
  Proof.
    intros Colors Greedy. destruct Lists as [Sizes [Starts Entries] [Zero End] Range Below].
    assert (Numbers : are_numbers n colors) by (unfold are_numbers; parts; intros b B; destruct (Greedy b B); lia).
    unfold shared_nodes.find_race. start. call as_they_come_ends as given [Given _].
    call (sorted_by_number_ends Numbers _ _ Given (sorted_anyhow _)) as order [Order _].
    pose proof (proj1 Order). make last0 filled_with Nobody.
    pose (entries_of b := start_of g (b + 1) - start_of g b).
    pose (turned turn last := ready last m m /\
      forall v, 0 <= v -> cell last v = -1 \/ 0 <= cell last v < turn /\ lists_node (cell order (cell last v)) v).
    loop_with (fun turn _ => - turn - sum entries_of (segment order 0 turn)) (fun turn '(last, barrier, race) =>
      race = -1 /\ 0 <= barrier <= turn /\ turned turn last /\
      forall j, barrier <= j < turn -> cell colors (cell order j) = cell colors (cell order barrier)).
    - unfold turned. parts. auto.
    - intros turn [[last1 barrier1] race1] Turn (-> & Barrier1 & [Last1 Turned1] & Same1).
      pose proof (order_range turn Order Turn) as B. pose proof (order_range barrier1 Order ltac:(lia)).
      specialize (Range _ B). rewrite segment_snoc, sum_snoc by lia. unfold entries_of at 2. run_to_test.
      apply (wp_call _ 0 (fun barrier => 0 <= barrier <= turn /\
        forall j, barrier <= j <= turn -> cell colors (cell order j) = cell colors (cell order turn))).
      { start; parts; intros j J; (destruct (Z.eq_dec j turn) as [-> |]; [easy |]); [rewrite Same1 |]; lia. }
      intros barrier t1 Time1 [Barrier Same]. run.
      loop 1 (fun _ '(last, race) => race = -1 /\ turned (turn + 1) last).
      + unfold turned. parts. intros v [| []]%Turned1; [now left | right; parts].
      + intros k [last race] K (-> & Last & Turned). specialize (Below k ltac:(lia)).
        assert (Writes : 0 <= entry_at g k -> lists_node (cell order turn) (entry_at g k))
          by (intros; unfold lists_node; parts; now apply cell_in_segment).
        assert (0 <= entry_at g k -> -1 <= cell last (entry_at g k) <= turn /\ ~ barrier <= cell last (entry_at g k) < turn).
        { intros Node. destruct (Turned _ Node) as [| [Earlier Other]]; [lia |]. split; [lia |]. intros Since.
          set (j := cell last _) in *. specialize (Same j ltac:(lia)). specialize (Writes Node).
          pose proof (order_injective j turn Order ltac:(lia) Turn).
          destruct (Z.lt_total (cell order j) (cell order turn)) as [| [|]]; [| lia |].
          - apply (Greedy _ B) in Same; [easy | now exists (entry_at g k)].
          - apply eq_sym, (Greedy _ (proj1 Other)) in Same; [easy | now exists (entry_at g k)]. }
        run; unfold turned; parts. intros v V. cells; [right; subst v; parts; auto | auto].
      + intros [last race] t2 Time2 [-> Turned]. run. parts. intros j J. rewrite (Same j), (Same barrier); lia.
    - intros [[last barrier] race] t1 Time1 [-> _]. run. parts.
      rewrite (sum_permuted _ _ _ (proj2 Order)), segment_nil, sum_nil in Time1.
      enough (Sum : forall b, 0 <= b -> sum_below entries_of b = start_of g b) by (specialize (Sum n); unfold sum_below in Sum; lia).
      refine (upward 0 _ _ _); [easy |]. intros b B IH. rewrite sum_below_next, IH by easy. unfold entries_of. lia.
  Qed.
End BlockColors.
