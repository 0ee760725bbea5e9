(** Terms that have a type, and terms that have none. *)
From Lrec Require Import Terms Typing Reduction Strategy Encodings.
From Lrec Require Import Sequences Preservation Evaluation.

Definition keep (used : nat -> bool) (G : context) : context :=
  fun i => if used i then G i else None.

Definition uses (t : term) (i : nat) : bool := 0 <? occurrences i t.

Lemma splits_by t G : splits G (keep (uses t) G) (keep (fun i => negb (uses t i)) G).
Proof. intros i; unfold keep; destruct (uses t i); auto. Qed.

(** Builds the derivation of a concrete term with at most three variables in scope. *)
Ltac derive :=
  lazymatch goal with
  | |- typed _ (Var _) _ => apply T_Axiom; [reflexivity | intros [| [| [|]]]; cbv; congruence]
  | |- typed _ Zero _ => apply T_Zero; intros [| [| [|]]]; reflexivity
  | |- typed _ (Lam _) _ => apply T_LolliIntro; derive
  | |- typed _ (Succ _) _ => apply T_Succ; derive
  | |- typed _ (Pair ?t _) _ => eapply T_TensorIntro; [apply (splits_by t) | derive ..]
  | |- typed _ (LetPair ?t _) _ => eapply T_TensorElim; [apply (splits_by t) | derive ..]
  | |- typed _ (Rec ?t ?u ?v _) _ =>
      eapply T_Rec;
      [apply (splits_by (Pair t u)) | apply (splits_by t) | apply (splits_by v) | derive ..]
  | |- typed _ (Iter ?t ?u _) _ =>
      eapply T_Iter; [apply (splits_by (Pair t u)) | apply (splits_by t) | derive ..]
  | |- typed _ (Min ?t ?u _) _ =>
      eapply T_Min; [apply (splits_by (Pair t u)) | apply (splits_by t) | derive ..]
  end.

Lemma add_has_type : typed empty add (Lolli Nat (Lolli Nat Nat)).
Proof. cbv [add id]; derive. Qed.

Lemma id_has_type A : typed empty id (Lolli A A).
Proof. cbv [id]; derive. Qed.

Lemma refill_has_type : typed empty refill (Lolli (Tensor Nat Nat) (Tensor Nat Nat)).
Proof. cbv [refill]; derive. Qed.

Lemma erase_make_typed A :
  (forall G t B, typed G t A -> typed G (erase A t) (Lolli B B)) /\ typed empty (make A) A.
Proof.
  induction A as [| A1 [E1 M1] A2 [E2 M2] | A1 [E1 M1] A2 [E2 M2]]; split; cbn; intros.
  - eapply T_Rec; try apply splits_left; try apply id_has_type.
    eapply T_TensorIntro; [apply splits_left | assumption | derive].
  - derive.
  - eapply E2, T_LolliElim; eauto using splits_left.
  - eapply T_LolliIntro, T_LolliElim; [apply splits_left | apply E1; derive | exact M2].
  - eapply T_TensorElim; [apply splits_left | eassumption |].
    eapply T_LolliElim; [apply (splits_by (Var 1)) | apply E1; derive | apply E2; derive].
  - eapply T_TensorIntro; eauto using splits_left.
Qed.

Lemma fixpoint_has_type A : typed empty (fixpoint A) (Lolli (Lolli A A) A).
Proof.
  eapply T_LolliIntro, T_Rec;
    [ apply splits_right | apply splits_left | apply splits_left
    | cbn; derive | apply erase_make_typed | derive | apply refill_has_type ].
Qed.

Lemma loop_has_type : typed empty loop Nat.
Proof. cbv [loop id refill numeral]; derive. Qed.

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
Proof.
  intros u H; unfold id in H.
  repeat match goal with
         | H : step _ _ |- _ => invert H
         | H : contracts _ _ |- _ => invert H
         | H : closed (Var _) |- _ => invert H
         end.
Qed.
