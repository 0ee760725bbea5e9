(** Call-by-value against call-by-name. *)
From Lrec Require Import Terms Typing Reduction BigStep Strategy Encodings Evaluator.
From Lrec Require Import Sequences Evaluation Goals Standardisation Checking EvaluatorCorrect.
Import Sequences.Hints Evaluation.Hints.

Lemma evaluates_reduces {s} g t V n : closed t -> evaluates_by s g t V n -> reduces t V.
Proof. intros Hc H; exists n; eauto using run_steps, evaluates_run. Qed.

Lemma by_name_reaches t W n :
  closed t -> eval_by ByValue t W n -> exists V m, eval t V m /\ reduces V W.
Proof.
  intros Hc H; apply whnf_is_reached; [exact (evaluates_reduces Whnf _ _ _ Hc H) | eauto using eval_value].
Qed.

Lemma by_name_reaches_number t k n :
  closed t -> eval_deep_by ByValue t (numeral k) n -> exists m, eval_deep t (numeral k) m.
Proof. intros Hc H; exact (numeral_is_reached _ _ (evaluates_reduces Deep _ _ _ Hc H)). Qed.

Lemma resume s k n t u V :
  times (head_step_by s) k t u -> times (head_step_by s) n t V -> value V ->
  exists m, n = k + m /\ eval_by s u V m.
Proof.
  intros H; revert n; induction H as [| k t x u Hx _ IH]; intros n Hn HV; [cbn; eauto using heads_eval |].
  destruct Hn as [| n t y V Hy Hn]; [value_cannot_step |]; rewrite (head_deterministic _ _ _ Hy Hx) in Hn.
  destruct (IH _ Hn HV) as (m & -> & ?); cbn; eauto.
Qed.

(** One step by value of a concrete program. *)
Ltac find_redex :=
  first [ apply H_redex; [constructor; apply check_closed; reflexivity | solve [auto]]
        | apply H_rec; find_redex | apply H_argument; find_redex ].

Lemma fixpoint_of_id_diverges V n : ~ eval_by ByValue (App (fixpoint Nat) id) V n.
Proof.
  (* The argument of [I] comes first, so each round leaves one more [I] to be applied. *)
  pose (looping := Rec (Pair (numeral 1) Zero) Zero id refill).
  pose (refilled := Rec (App refill (Pair Zero Zero)) Zero id refill).
  assert (Hround : times (head_step_by ByValue) 2 refilled looping).
  { do 2 (eapply times_next; [cbv [refilled refill id]; find_redex | cbn]); constructor. }
  assert (Hloop : forall n V, ~ eval_by ByValue looping V n).
  { clear n V; induction n as [n IH] using lt_wf_ind; intros V H.
    unfold looping in H; last_rule H; settle_values; try discriminate.
    match goal with H : eval_by _ (App id _) _ _ |- _ => last_rule H end.
    match goal with H : eval_by _ (Rec _ _ _ _) ?W ?k |- _ =>
      pose proof (eval_value _ _ _ H); apply eval_heads in H; [| now apply check_closed];
      destruct (resume _ _ _ _ _ _ Hround H) as (j & -> & Hj); [assumption |];
      apply (IH j) with W; [lia | exact Hj]
    end. }
  intros H; last_rule H; unfold fixpoint, id in * |-; settle_values; eapply Hloop; eassumption.
Qed.

Lemma separating_example :
  let t := App (Lam (Lam (App (Rec (Pair Zero Zero) id (erase Nat (Var 1)) id) (Var 0))))
               (App (fixpoint Nat) id) in
  typed empty t (Lolli Nat Nat) /\ (exists V, eval t V 1) /\ forall V n, ~ eval_by ByValue t V n.
Proof.
  cbv zeta; repeat split.
  - apply (fits_typed LRec); cbv [fixpoint unfolding refill erase_in make_in iter_in iter numeral id]; check.
  - eexists; eapply (E_App _ _ _ _ 0 0); apply E_Val, V_Lam.
  - intros V n H; last_rule H; eapply fixpoint_of_id_diverges; eassumption.
Qed.
