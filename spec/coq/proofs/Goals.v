(** For either goal, big-step evaluation is the strategy's run to a finished term. *)
From Lrec Require Import Terms Reduction BigStep Strategy Sequences Substitution Evaluation.

Ltac not_a_leaf := match goal with H : leaf _ |- _ => now invert H end.

Lemma next_is_step g t u : next g t u -> step t u.
Proof. destruct g; [apply head_is_step | induction 1; auto using head_is_step]. Qed.

Lemma deep_value_no_step t : deep_value t -> forall u, ~ deep_step t u.
Proof. induction 1; intros x Hx; invert Hx; try value_cannot_step; firstorder. Qed.

Lemma finished_no_next g t : finished g t -> forall u, ~ next g t u.
Proof. destruct g; [intros ? u ?; eauto using value_no_head | apply deep_value_no_step]. Qed.

Lemma next_deterministic g t u v : next g t u -> next g t v -> u = v.
Proof.
  destruct g; [apply head_deterministic |].
  intros H; revert v; induction H; intros x Hx; invert Hx;
    solve [ eauto using head_deterministic | value_cannot_step | f_equal; auto
          | exfalso; eapply deep_value_no_step; eassumption ].
Qed.

Lemma evaluates_finished g t V n : evaluates g t V n -> finished g V.
Proof. destruct g; [apply eval_value | induction 1 as [? ? ? _ [] | |]; cbn; auto]. Qed.

Lemma evaluates_deterministic g t V W n m :
  evaluates g t V n -> evaluates g t W m -> V = W /\ n = m.
Proof.
  destruct g; [eauto using eval_deterministic |].
  intros H; revert W m; induction H; intros W k HW; invert HW;
    match goal with
    | H1 : eval ?t _ _, H2 : eval ?t _ _ |- _ =>
        tryif constr_eq H1 H2 then fail else destruct (eval_deterministic _ _ _ H1 _ _ H2) as [E ?]
    end; inversion E; subst; auto; try not_a_leaf.
  - edestruct IHeval_deep; [eassumption | subst; auto].
  - edestruct IHeval_deep1, IHeval_deep2; try eassumption; subst; auto.
Qed.

Lemma evaluates_run g t V n : evaluates g t V n -> closed t -> times (next g) n t V.
Proof.
  destruct g; [apply eval_heads |]; cbn.
  induction 1 as [t V n H _ | t u V m n H _ IH | t t1 t2 V1 V2 l m n H H1 IH1 _ IH2];
    intros Hc; apply eval_heads in H; auto; pose proof (heads_closed _ _ _ H Hc) as Hparts;
    apply (times_map _ deep_step (fun x => x)) in H; auto; apply (times_trans _ _ _ _ _ _ H).
  - apply (times_map _ _ Succ _ _ _ (IH Hparts)); auto.
  - destruct Hparts as [Hc1 Hc2]; apply (evaluates_finished Deep) in H1.
    steps_at (fun x => Pair x t2) (IH1 Hc1). apply (times_map _ _ (Pair V1) _ _ _ (IH2 Hc2)); auto.
Qed.

Lemma deep_value_eval V : deep_value V -> eval_deep V V 0.
Proof.
  induction 1;
    [apply E_DeepVal .. | eapply (E_DeepSucc _ _ _ 0 0) | eapply (E_DeepPair _ _ _ _ _ 0 0 0)];
    eauto using E_Val, leaf.
Qed.

Lemma deep_step_eval t u : deep_step t u -> forall V n, eval_deep u V n -> eval_deep t V (S n).
Proof.
  induction 1 as [t u H | | | t u u' Ht]; intros V n HV.
  1: { destruct HV; [apply E_DeepVal | eapply (E_DeepSucc _ _ _ (S _))
                     | eapply (E_DeepPair _ _ _ _ _ (S _))]; eauto using head_eval. }
  all: invert HV;
    match goal with H : eval _ _ _ |- _ => apply eval_of_value in H as [E ->]; auto; inversion E; subst end;
    try not_a_leaf.
  - eapply (E_DeepSucc _ _ _ 0 (S _)); eauto using E_Val.
  - eapply (E_DeepPair _ _ _ _ _ 0 (S m)); eauto using E_Val.
  - cbn; rewrite <- Nat.add_succ_r; eapply (E_DeepPair _ _ _ _ _ 0); eauto using E_Val.
Qed.

Lemma run_evaluates g n t V : times (next g) n t V -> finished g V -> evaluates g t V n.
Proof.
  destruct g; [apply heads_eval | cbn; induction 1; eauto using deep_value_eval, deep_step_eval].
Qed.

Lemma run_steps g n t u : times (next g) n t u -> times step n t u.
Proof. intros H; apply (times_map _ _ (fun x => x) _ _ _ H), next_is_step. Qed.
