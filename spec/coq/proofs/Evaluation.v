(** Big-step evaluation is head reduction to a value, step for step. *)
From Lrec Require Import Terms Reduction BigStep Strategy Sequences Substitution.

#[export] Hint Constructors head_step deep_step deep_value : core.

Lemma head_is_step t u : head_step t u -> step t u.
Proof. induction 1; auto. Qed.

Lemma heads_reduce t u : star head_step t u -> reduces t u.
Proof. intros H; apply (star_map _ _ (fun x => x) _ _ H), head_is_step. Qed.

Lemma heads_closed n t u : times head_step n t u -> closed t -> closed u.
Proof. intros H; apply (reduces_closed t u), heads_reduce; now exists n. Qed.

Lemma value_no_head t u : head_step t u -> value t -> False.
Proof. destruct 1 as [? ? [] | | | | | |]; inversion 1. Qed.

Ltac value_cannot_step :=
  match goal with H : head_step _ _ |- _ => now (destruct (value_no_head _ _ H); constructor) end.

Lemma head_deterministic t u v : head_step t u -> head_step t v -> u = v.
Proof.
  intros H; revert v; induction H; intros x Hx; invert Hx;
    try solve [eauto using contracts_deterministic | repeat f_equal; auto];
    try match goal with H : contracts _ _ |- _ => invert H end; value_cannot_step.
Qed.

Lemma eval_value t V n : eval t V n -> value V.
Proof. induction 1; assumption. Qed.

Lemma eval_of_value t V n : eval t V n -> value t -> V = t /\ n = 0.
Proof. destruct 1; auto; inversion 1. Qed.

Lemma eval_deterministic t V n : eval t V n -> forall W m, eval t W m -> V = W /\ n = m.
Proof.
  induction 1; intros W k HW;
    [destruct (eval_of_value _ _ _ HW); auto | ..];
    (inversion HW as [? Hv | | | | | | | |]; subst; [now invert Hv | ..]); clear HW;
    repeat match goal with
           | IH : forall W m, eval ?t W m -> _, H0 : eval ?t _ _, H : eval ?t _ _ |- _ =>
               let E := fresh in
               destruct (IH _ _ H) as [E ?]; clear IH H0 H; try discriminate E;
               try injection E as; subst
           end; split; (reflexivity || lia).
Qed.

Lemma eval_recount t V m n : eval t V m -> m = n -> eval t V n.
Proof. now intros ? <-. Qed.

(** The second premise of Let always spends the two steps that the rule leaves uncounted. *)
Lemma let_premise u t1 t2 V k :
  eval (App (App (Lam (Lam u)) t1) t2) V k <->
  exists n, k = 2 + n /\ eval (subst 0 t2 (subst 1 t1 u)) V n.
Proof.
  split.
  - inversion 1 as [? Hv | ? ? b ? m n Hf Hb | | | | | | |]; subst; [invert Hv |].
    inversion Hf as [? Hv | ? ? c ? i j Hl Hc | | | | | | |]; subst.
    apply eval_of_value in Hl as [[= ->] ->]; auto.
    apply eval_of_value in Hc as [[= ->] ->]; cbn; eauto.
  - intros (n & -> & H); eapply (E_App _ _ _ _ 1); [| exact H].
    eapply (E_App _ _ _ _ 0 0); apply E_Val; cbn; auto.
Qed.

Lemma head_eval t u : head_step t u -> forall V n, eval u V n -> eval t V (S n).
Proof.
  induction 1 as [t u H | | | | | |]; intros V n HV.
  2-7: inversion HV as [? Hv | | | | | | | |]; subst; [now invert Hv | ..].
  - destruct H.
    + eapply (E_App _ _ _ _ 0); eauto using E_Val.
    + eapply (E_Let _ _ _ _ _ 0); [auto using E_Val | apply let_premise; eauto].
    + eapply (E_Rec1 _ _ _ _ _ _ _ 0 0); eauto using E_Val.
    + eapply (E_Rec2 _ _ _ _ _ _ _ _ 0 0); eauto using E_Val.
    + eapply (E_Iter1 _ _ _ _ 0); eauto using E_Val.
    + eapply (E_Iter2 _ _ _ _ _ 0); eauto using E_Val.
    + eapply (E_Min1 _ _ _ _ 0); eauto using E_Val.
    + eapply (E_Min2 _ _ _ _ _ 0); eauto using E_Val.
  - eapply eval_recount; [eapply E_App; eauto | lia].
  - eapply eval_recount; [eapply E_Let; eauto | lia].
  - eapply eval_recount; [eapply E_Rec1; eauto | lia].
  - eapply eval_recount; [eapply E_Rec2; eauto | lia].
  - match goal with H : eval (Pair _ _) _ _ |- _ => apply eval_of_value in H as [[= -> ->] ->] end; auto.
    eapply eval_recount; [eapply E_Rec1; [apply E_Val | ..]; eauto | lia].
  - match goal with H : eval (Pair _ _) _ _ |- _ => apply eval_of_value in H as [[= -> ->] ->] end; auto.
    eapply eval_recount; [eapply E_Rec2; [apply E_Val | ..]; eauto | lia].
  - eapply eval_recount; [eapply E_Iter1; eauto | lia].
  - eapply eval_recount; [eapply E_Iter2; eauto | lia].
  - eapply eval_recount; [eapply E_Min1; eauto | lia].
  - eapply eval_recount; [eapply E_Min2; eauto | lia].
Qed.

Lemma heads_eval n t V : times head_step n t V -> value V -> eval t V n.
Proof. induction 1; eauto using E_Val, head_eval. Qed.

(** Runs the counted steps [H] at the position that the context [f] marks. *)
Ltac steps_at f H := eapply times_trans; [apply (times_map _ _ f _ _ _ H); now auto |]; cbv beta.

Lemma skip_head n t u V : times head_step (S n) t V -> head_step t u -> times head_step n u V.
Proof. inversion 1; subst; intros; erewrite (head_deterministic t u); eauto. Qed.

Lemma eval_heads t V n : eval t V n -> closed t -> times head_step n t V.
Proof.
  induction 1; cbn [scoped]; intros Hc; unpack; auto; rewrite <- !Nat.add_assoc;
    assert (Hfirst := IHeval1 ltac:(assumption));
    assert (Hclosed := heads_closed _ _ _ Hfirst ltac:(assumption)); cbn in Hclosed; unpack.
  - steps_at (fun x => App x t) Hfirst.
    eapply times_next; [auto | apply IHeval2, scoped_subst; auto].
  - steps_at (fun x => LetPair x u) Hfirst. eapply times_next; [auto |].
    eapply skip_head; [eapply skip_head; [apply IHeval2; cbn; auto | auto] | cbn; auto].
  - steps_at (fun x => Rec x u v w) Hfirst.
    steps_at (fun x => Rec (Pair x t2) u v w) (IHeval2 ltac:(assumption)).
    eapply times_next; auto.
  - assert (Hcounter := IHeval2 ltac:(assumption)).
    assert (closed t') by (apply (heads_closed _ _ _ Hcounter); assumption).
    steps_at (fun x => Rec x u v w) Hfirst. steps_at (fun x => Rec (Pair x t2) u v w) Hcounter.
    eapply times_next; [auto | apply IHeval3; cbn; tauto].
  - steps_at (fun x => Iter x u v) Hfirst. eapply times_next; [auto | apply IHeval2; cbn; tauto].
  - steps_at (fun x => Iter x u v) Hfirst. eapply times_next; [auto | apply IHeval2; cbn; tauto].
  - steps_at (fun x => Min x u f) Hfirst. eapply times_next; [auto | apply IHeval2; cbn; tauto].
  - steps_at (fun x => Min x u f) Hfirst. eapply times_next; [auto | apply IHeval2; cbn; tauto].
Qed.
