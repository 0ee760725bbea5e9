(** Terms that have a type, and terms that have none. *)
From Lrec Require Import Terms Typing Reduction Strategy Encodings.
From Lrec Require Import Rewriting Preservation Evaluation Checking Erasing.
Import Sequences.Hints Evaluation.Hints Erasing.Hints.

Lemma add_has_type : typed empty add (Lolli Nat (Lolli Nat Nat)).
Proof. apply (fits_typed LRec); check. Qed.

Lemma erase_make_typed A :
  (forall G t B, typed G t A -> typed G (erase A t) (Lolli B B)) /\ typed empty (make A) A.
Proof. split; [apply erase_has_type | apply make_typed_in]. Qed.

Lemma fixpoint_has_type A : typed empty (fixpoint A) (Lolli (Lolli A A) A).
Proof. apply (fits_typed LRec); check. Qed.

Lemma loop_has_type : typed empty loop Nat.
Proof. apply (fits_typed LRec); check. Qed.

Lemma loop_cycles : times step 4 loop loop.
Proof.
  apply (times_map head_step _ (fun x => x)); [| exact head_is_step].
  eapply times_next; [apply H_root, R_RecS; cbn; lia |].
  eapply times_next; [apply H_root, R_Beta; cbn; intuition lia |].
  eapply times_next; [apply H_rec, H_root, R_Beta; cbn; tauto |].
  eapply times_next; [apply H_rec, H_root, R_Let; exact I | apply times_zero].
Qed.

Lemma misused_binder_untypable t G A : occurrences 0 t <> 1 -> ~ typed G (Lam t) A.
Proof. intros Hn Ht; apply Hn, (typed_is_linear _ _ _ Ht). Qed.

Lemma open_argument_is_normal : normal (Lam (App id (Var 0))).
Proof. unfold id; intros u H; no_step. Qed.
