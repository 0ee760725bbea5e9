(** For either goal, big-step evaluation is the strategy's run to a finished term. *)
From Lrec Require Import Terms Reduction BigStep Strategy Rules.
From Lrec Require Import Sequences Substitution Evaluation.
Import Sequences.Hints Evaluation.Hints.

Ltac not_a_leaf := match goal with H : leaf _ |- _ => now invert H end.

Lemma next_is_step {s} g t u : next_by s g t u -> step t u.
Proof. destruct g; [apply head_is_step | induction 1; eauto using head_is_step]. Qed.

Lemma deep_value_no_step {s} t : deep_value t -> forall u, ~ in_data (head_step_by s) t u.
Proof. induction 1; intros x Hx; invert Hx; try value_cannot_step; firstorder. Qed.

Lemma finished_no_next {s} g t : finished g t -> forall u, ~ next_by s g t u.
Proof. destruct g; [intros ? u ?; eauto using value_no_head | apply deep_value_no_step]. Qed.

Lemma next_deterministic {s} g t u v : next_by s g t u -> next_by s g t v -> u = v.
Proof.
  destruct g; [apply head_deterministic |].
  intros H; revert v; induction H; intros x Hx; invert Hx;
    solve [ eauto using head_deterministic | value_cannot_step | f_equal; auto
          | exfalso; eapply deep_value_no_step; eassumption ].
Qed.

Lemma evaluates_finished {s} g t V n : evaluates_by s g t V n -> finished g V.
Proof. destruct g; [apply eval_value | induction 1 as [? ? ? _ [] | |]; cbn; auto]. Qed.

Lemma evaluates_deterministic {s} g t V W n m :
  evaluates_by s g t V n -> evaluates_by s g t W m -> V = W /\ n = m.
Proof.
  destruct g; [eauto using eval_deterministic |].
  intros H; revert W m; induction H; intros W k HW; invert HW;
    match goal with
    | H1 : eval_by _ ?t _ _, H2 : eval_by _ ?t _ _ |- _ =>
        tryif constr_eq H1 H2 then fail else destruct (eval_deterministic _ _ _ H1 _ _ H2) as [E ?]
    end; inversion E; subst; auto; try not_a_leaf.
  - edestruct IHeval_deep_by; [eassumption | subst; auto].
  - edestruct IHeval_deep_by1, IHeval_deep_by2; try eassumption; subst; auto.
Qed.

Lemma evaluates_run {s} g t V n : evaluates_by s g t V n -> closed t -> times (next_by s g) n t V.
Proof.
  destruct g; [apply eval_heads |]; cbn.
  induction 1 as [t V n H _ | t u V m n H _ IH | t t1 t2 V1 V2 l m n H H1 IH1 _ IH2];
    intros Hc; apply eval_heads in H; auto; pose proof (heads_closed _ _ _ H Hc) as Hparts;
    apply (times_map _ (in_data (head_step_by s)) (fun x => x)) in H; auto; apply (times_trans _ _ _ _ _ _ H).
  - apply (times_map _ _ Succ _ _ _ (IH Hparts)); auto.
  - destruct Hparts as [Hc1 Hc2]; apply (evaluates_finished Deep) in H1.
    steps_at (fun x => Pair x t2) (IH1 Hc1). apply (times_map _ _ (Pair V1) _ _ _ (IH2 Hc2)); auto.
Qed.

Lemma deep_value_eval {s} V : deep_value V -> eval_deep_by s V V 0.
Proof.
  induction 1;
    [apply E_DeepVal .. | eapply (E_DeepSucc _ _ _ _ 0 0) | eapply (E_DeepPair _ _ _ _ _ _ 0 0 0)];
    eauto using E_Val, leaf.
Qed.

Lemma deep_step_eval {s} t u :
  in_data (head_step_by s) t u -> forall V n, eval_deep_by s u V n -> eval_deep_by s t V (S n).
Proof.
  induction 1 as [t u H | | | t u u' Ht]; intros V n HV.
  1: { destruct HV; [apply E_DeepVal | eapply (E_DeepSucc _ _ _ _ (S _))
                     | eapply (E_DeepPair _ _ _ _ _ _ (S _))]; eauto using head_eval. }
  all: invert HV;
    match goal with H : eval_by _ _ _ _ |- _ => apply eval_of_value in H as [E ->]; auto; inversion E; subst end;
    try not_a_leaf.
  - eapply (E_DeepSucc _ _ _ _ 0 (S _)); eauto using E_Val.
  - eapply (E_DeepPair _ _ _ _ _ _ 0 (S m)); eauto using E_Val.
  - cbn; rewrite <- Nat.add_succ_r; eapply (E_DeepPair _ _ _ _ _ _ 0); eauto using E_Val.
Qed.

Lemma run_evaluates {s} g n t V : times (next_by s g) n t V -> finished g V -> evaluates_by s g t V n.
Proof.
  destruct g; [apply heads_eval | cbn; induction 1; eauto using deep_value_eval, deep_step_eval].
Qed.

Lemma run_steps {s} g n t u : times (next_by s g) n t u -> times step n t u.
Proof. intros H; apply (times_map _ _ (fun x => x) _ _ _ H), next_is_step. Qed.

Lemma next_has_rule {s} g t u : next_by s g t u <-> exists r, in_hole (contracts_with r) s g t u.
Proof.
  destruct g; [apply head_has_rule | cbn]; split.
  - induction 1 as [t u H%head_has_rule | | |]; unpack; eauto.
  - intros [r H]; induction H; auto. apply DS_head, head_has_rule; eauto.
Qed.

Lemma next_rule_deterministic {s r q} g t u v :
  in_hole (contracts_with r) s g t u -> in_hole (contracts_with q) s g t v -> r = q.
Proof.
  destruct g; [apply rule_deterministic |].
  intros H; revert v; induction H; intros x Hx; invert Hx;
    solve [ eapply rule_deterministic; eassumption | value_cannot_step | eauto
          | exfalso; eapply (@deep_value_no_step s); [| apply (next_has_rule Deep); eexists]; eassumption ].
Qed.

Lemma trace_run {s} g n t u :
  times (next_by s g) n t u <-> exists rules, trace s g t rules u /\ length rules = n.
Proof.
  split.
  - induction 1 as [| n t u v [r H]%next_has_rule _ (rules & ? & <-)];
      [exists nil | exists (cons r rules)]; eauto using trace.
  - intros (rules & H & <-); induction H; cbn; auto.
    eapply times_next; [apply next_has_rule |]; eauto.
Qed.

Lemma trace_unique {s} g t a b u v :
  trace s g t a u -> trace s g t b v -> length a = length b -> a = b.
Proof.
  intros H; revert b; induction H as [| r a t x u Hx _ IH]; intros b Hb;
    destruct Hb as [| q b t y v Hy Hb]; intros [=]; auto.
  f_equal; [exact (next_rule_deterministic _ _ _ _ Hx Hy) |].
  apply IH; auto; replace x with y; auto; apply (@next_deterministic s g t); apply next_has_rule; eauto.
Qed.
