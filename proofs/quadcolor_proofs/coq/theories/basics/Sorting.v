(** [sorted] gives the same items in order, and leaves alone a list that is in order. *)

From Coq Require Export Sorted.
From Quadcolor Require Import Lists.

Lemma key_leb_total a b : key_leb a b = false -> key_leb b a = true.
Proof.
  revert b. induction a as [| x a IH]; intros [| y b]; cbn; try easy. specialize (IH b). lia.
Qed.

Lemma key_leb_trans a b c : key_leb a b = true -> key_leb b c = true -> key_leb a c = true.
Proof.
  revert b c. induction a as [| x a IH]; intros [| y b] [| z c]; cbn; try easy.
  specialize (IH b c). lia.
Qed.

Section Sorting.
  Context {A : Type} (key : A -> list Z).
  Definition in_order := StronglySorted (fun a b => key_leb (key a) (key b) = true).

  Lemma insert_permutes a l : Permutation (insert key a l) (a :: l).
  Proof.
    induction l as [| b l IH]; cbn; [easy |]. destruct (key_leb _ _); [easy |].
    rewrite IH. constructor.
  Qed.

  Lemma sorted_permutes l : Permutation (sorted key l) l.
  Proof. induction l; cbn; [easy |]. rewrite insert_permutes. now constructor. Qed.

  Lemma sorted_in_order l : in_order (sorted key l).
  Proof.
    induction l as [| a l IH]; cbn; [constructor |]. fold (sorted key l).
    induction IH as [| b m Hm IHm Hb]; cbn; [repeat constructor |].
    destruct (key_leb (key a) (key b)) eqn:E; constructor; try easy.
    - now constructor.
    - constructor; [easy |]. eapply Forall_impl; [| exact Hb]. eauto using key_leb_trans.
    - rewrite insert_permutes. auto using key_leb_total.
  Qed.

  Lemma sorted_same l : sorted key l = l <-> in_order l.
  Proof.
    split; [intros <-; apply sorted_in_order |].
    induction 1 as [| a l _ IH Ha]; [easy |]. cbn. fold (sorted key l). rewrite IH.
    destruct Ha as [| b m E]; cbn; now rewrite ?E.
  Qed.

  Lemma in_order_before l s rest t :
    in_order (l ++ s :: rest) -> In t l -> key_leb (key t) (key s) = true.
  Proof.
    induction l as [| a l IH]; [easy |]. intros [S F]%StronglySorted_inv [-> | I]; [| auto].
    rewrite Forall_forall in F. apply F, in_elt.
  Qed.
End Sorting.
