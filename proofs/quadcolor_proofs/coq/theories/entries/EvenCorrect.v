(** Evening out, from any proper coloring; and that valid inputs exist. *)

From Quadcolor Require Import FinalCheck.
From Quadcolor Require Entries.
Set Default Proof Using "All".

Lemma dict_of_cells q s : combine q (segment s 0 (len q)) = dict_of q (cell s).
Proof. apply combine_rows. Qed.

Theorem even_correct : Entries.even_correct.
Proof.
  intros q o k colors Accepted (_ & Sense & Room) Length Bound Colors.
  pose proof (work_nonneg q o) as [Work _].
  pose proof (len_nonneg q). pose proof (len_nonneg (splits q)).
  pose proof (Permutation_refl q) as Same.
  destruct Accepted as (Limits%OrderCorrect.limits_of & Subset%is_subset_iff & Sorted & Few).
  unfold Kernels.on. start. call (BuildTree.build_tree_ends q (plain_columns q) Limits)
    as tree [T ->]; [now apply chained_iff |].
  pose proof (conflict_is_simple T Same o) as Simple. pose proof (few_rows q Limits).
  call (conflict_graph_ends T Same o Sense) as found [(_ & _ & Graph) | []]; [| easy].
  assert (Cells : colors = segment (Entries.narrow colors) 0 (len q)) by (rewrite <- Length;
    symmetry; apply nth_range).
  rewrite Cells in Colors.
  apply (dict_colors Same Subset _ _ (Permutation_refl' (dict_of_cells q _))) in Colors; [| easy].
  call (even_out_ends Graph k) as new (Ready & Paints & Content); [now rewrite <- Length at 1 2;
    repeat (split; [easy |]) |].
  rewrite (entries_rows Same). split; [lia |]. exists (segment new 0 (len q)). parts.
  - now apply (ready_holds 32).
  - rewrite len_segment; lia.
  - intros c (v & V & <-)%in_segment. rewrite Cells. now apply in_segment, in_use, Content.
  - now apply (dict_colors Same Subset _ _ (Permutation_refl' (dict_of_cells q _))).
  - apply (dict_even Same Subset _ _ (Permutation_refl' (dict_of_cells q _))), Content.
Qed.

Theorem requests_exist : Entries.requests_exist.
Proof.
  split; [| now intros (_ & Subset & _)]. intros adjacency periodic distance even A P D.
  split; [| split; [spell_out; cbn; lia |]].
  - split; [split; [easy | intros s [<- | [<- | []]]; now vm_compute] | now vm_compute].
  - assert (forall v, 0 <= v <= 3 -> v = 0 \/ v = 1 \/ v = 2 \/ v = 3) as Cases by lia.
    destruct (Cases _ A) as [-> | [-> | [-> | ->]]], (Cases _ P) as [-> | [-> | [-> | ->]]],
      (Cases distance ltac:(lia)) as [-> | [-> | [-> | ->]]];
      intros [Crowded | [[_ Crowded] | (_ & Crowded & _)]]; now vm_compute in Crowded.
Qed.
