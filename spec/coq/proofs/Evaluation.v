(** Big-step evaluation is head reduction to a value, step for step. *)
From Lrec Require Import Terms Reduction BigStep Strategy Rules Sequences Substitution.
Import Sequences.Hints.

Module Hints.
  #[export] Hint Constructors in_head in_data deep_value : core.
  #[export] Hint Extern 1 (ready ?s _) =>
    solve [exact I | destruct s; exact I | cbn [ready]; repeat split; (assumption || constructor)] : core.
End Hints.
Import Hints.

Lemma H_root t t' : contracts t t' -> head_step t t'.
Proof. auto. Qed.

(** Induction without the cases that only arise by value. *)
Lemma by_name_ind (P : term -> term -> Prop) :
  (forall t t', contracts t t' -> P t t') ->
  (forall t t' u, head_step t t' -> P t t' -> P (App t u) (App t' u)) ->
  (forall t t' u, head_step t t' -> P t t' -> P (LetPair t u) (LetPair t' u)) ->
  (forall t t' u v w, head_step t t' -> P t t' -> P (Rec t u v w) (Rec t' u v w)) ->
  (forall t t' b u v w, head_step t t' -> P t t' -> P (Rec (Pair t b) u v w) (Rec (Pair t' b) u v w)) ->
  (forall t t' u v, head_step t t' -> P t t' -> P (Iter t u v) (Iter t' u v)) ->
  (forall t t' u f, head_step t t' -> P t t' -> P (Min t u f) (Min t' u f)) ->
  forall t u, head_step t u -> P t u.
Proof. intros ? ? ? ? ? ? ? t u Hstep; remember ByName as s in Hstep; induction Hstep; subst; easy || auto. Qed.

Lemma head_is_step {s} t u : head_step_by s t u -> step t u.
Proof. induction 1; auto. Qed.

Lemma heads_reduce {s} t u : star (head_step_by s) t u -> reduces t u.
Proof. intros H; apply (star_map _ _ (fun x => x) _ _ H), head_is_step. Qed.

Lemma heads_closed {s} n t u : times (head_step_by s) n t u -> closed t -> closed u.
Proof. intros H; apply (reduces_closed t u), (@heads_reduce s); now exists n. Qed.

Lemma head_has_rule {s} t u : head_step_by s t u <-> exists r, in_head (contracts_with r) s t u.
Proof.
  split.
  - induction 1 as [s t u H | | | | | | | | |]; unpack; eauto.
    assert (exists r, contracts_with r t u) as [] by (destruct H; repeat econstructor; auto); eauto.
  - intros [r H]; induction H as [? ? ? [] | | | | | | | | |]; auto.
Qed.

Lemma value_no_head {s} t u : head_step_by s t u -> value t -> False.
Proof. intros H Hv; destruct Hv; invert H; match goal with H : contracts _ _ |- _ => invert H end. Qed.

Lemma value_no_rule {s r} t u : in_head (contracts_with r) s t u -> value t -> False.
Proof. intros H; apply (@value_no_head s t u), head_has_rule; eauto. Qed.

Ltac value_cannot_step :=
  exfalso;
  match goal with
  | H : in_head _ _ _ _ |- _ =>
      (apply (value_no_head _ _ H) || apply (value_no_rule _ _ H)); solve [assumption | constructor]
  end.

Lemma redex_is_next {s r q} t u v :
  contracts_with r t u -> ready s t -> in_head (contracts_with q) s t v -> r = q /\ u = v.
Proof.
  intros [Hu Hr] Hready Hv; destruct Hv as [? ? ? [Hv Hq] | | | | | | | | |];
    [split; [congruence | eauto using contracts_deterministic] | ..];
    invert Hu; cbn in Hready; unpack; value_cannot_step.
Qed.

Lemma rule_deterministic {s r q} t u v :
  in_head (contracts_with r) s t u -> in_head (contracts_with q) s t v -> r = q /\ u = v.
Proof.
  intros H; revert v; induction H as [? ? ? Hr Hready | | | | | | | | |]; intros x Hx;
    [exact (redex_is_next _ _ _ Hr Hready Hx) | ..]; invert Hx; try value_cannot_step;
    match goal with
    | Hq : contracts_with _ _ _ |- _ =>
        destruct Hq as [Hq _]; invert Hq; cbn [ready] in *; unpack; value_cannot_step
    | Hq : in_head _ _ _ _ |- _ => destruct (IHin_head _ Hq) as [? ->]; now split
    end.
Qed.

Lemma head_deterministic {s} t u v : head_step_by s t u -> head_step_by s t v -> u = v.
Proof. intros [r Hu]%head_has_rule [q Hv]%head_has_rule; apply (rule_deterministic _ _ _ Hu Hv). Qed.

Lemma eval_value {s} t V n : eval_by s t V n -> value V.
Proof. induction 1; assumption. Qed.

Lemma eval_of_value {s} t V n : eval_by s t V n -> value t -> V = t /\ n = 0.
Proof. destruct 1; auto; inversion 1. Qed.

(** The last rule of a derivation. Plain inversion is slow on so many rules. *)
Lemma eval_cases {s} t V k :
  eval_by s t V k ->
  match t with
  | Var _ => False
  | App f a =>
      exists u m n, eval_by s f (Lam u) m /\
        match s with
        | ByName => k = m + 1 + n /\ eval_by s (subst 0 a u) V n
        | ByValue => exists W l, k = m + l + 1 + n /\ eval_by s a W l /\ eval_by s (subst 0 W u) V n
        end
  | LetPair p u =>
      exists a b m n, k = m + 1 + n /\
        eval_by s p (Pair a b) m /\ eval_by s (App (App (Lam (Lam u)) a) b) V (2 + n)
  | Rec p u v w =>
      exists a b l m n, k = l + m + 1 + n /\ eval_by s p (Pair a b) l /\
        (eval_by s a Zero m /\ eval_by s u V n \/
         exists c, eval_by s a (Succ c) m /\ eval_by s (App v (Rec (App w (Pair c b)) u v w)) V n)
  | Iter a u v =>
      exists m n, k = m + 1 + n /\
        (eval_by s a Zero m /\ eval_by s u V n \/
         exists c, eval_by s a (Succ c) m /\ eval_by s (App v (Iter c u v)) V n)
  | Min a u f =>
      exists m n, k = m + 1 + n /\
        (eval_by s a Zero m /\ eval_by s u V n \/
         exists c, eval_by s a (Succ c) m /\ eval_by s (Min (App f (Succ u)) (Succ u) f) V n)
  | _ => V = t /\ k = 0
  end.
Proof. destruct 1 as [? ? [] | | | | | | | | |]; eauto 13. Qed.

Ltac split_cases := unpack; repeat (match goal with H : _ \/ _ |- _ => destruct H end; unpack); subst.

Ltac last_rule H := apply eval_cases in H; cbv beta iota in H; split_cases.

Lemma eval_deterministic {s} t V n :
  eval_by s t V n -> forall W m, eval_by s t W m -> V = W /\ n = m.
Proof.
  induction 1; intros W k HW; [destruct (eval_of_value _ _ _ HW); auto | ..]; last_rule HW;
    repeat match goal with
           | IH : forall W m, eval_by _ ?t W m -> _, H0 : eval_by _ ?t _ _, H : eval_by _ ?t _ _ |- _ =>
               let E := fresh in
               destruct (IH _ _ H) as [E ?]; clear IH H0 H; try discriminate E;
               try injection E as; subst
           end; split; (reflexivity || lia).
Qed.

Lemma eval_recount {s} t V m n : eval_by s t V m -> m = n -> eval_by s t V n.
Proof. now intros ? <-. Qed.

(** Uses that a value evaluates to itself. *)
Ltac settle_values :=
  repeat match goal with
         | H : eval_by _ ?t _ _ |- _ =>
             let E := fresh in
             apply eval_of_value in H as [E ?]; [| assumption || constructor];
             try injection E as; subst
         end.

(** The second premise of Let always spends the two steps that the rule leaves uncounted. *)
Lemma let_premise u t1 t2 V k :
  eval (App (App (Lam (Lam u)) t1) t2) V k <->
  exists n, k = 2 + n /\ eval (subst 0 t2 (subst 1 t1 u)) V n.
Proof.
  split.
  - intros H; last_rule H; last_rule H; do 2 (settle_values; cbn in * |-); cbn; eauto.
  - intros (n & -> & H); eapply (E_App _ _ _ _ 1); [| exact H].
    eapply (E_App _ _ _ _ 0 0); apply E_Val; cbn; auto.
Qed.

Lemma let_premise_by_value u t1 t2 V k :
  eval_by ByValue (App (App (Lam (Lam u)) t1) t2) V k <->
  exists V1 V2 l m n, k = 2 + (l + m + n) /\ eval_by ByValue t1 V1 l /\ eval_by ByValue t2 V2 m /\
    eval_by ByValue (subst 0 V2 (subst 1 V1 u)) V n.
Proof.
  split.
  - intros H; last_rule H; last_rule H; do 2 (settle_values; cbn in * |-).
    do 5 eexists; split; [| eauto]; lia.
  - intros; unpack; eapply eval_recount;
      [eapply E_AppV; [eapply E_AppV; [| eassumption |]; apply E_Val, V_Lam | eassumption ..] | lia].
Qed.

Lemma E_LetN t u t1 t2 V m n :
  eval t (Pair t1 t2) m -> eval (subst 0 t2 (subst 1 t1 u)) V n -> eval (LetPair t u) V (m + 1 + n).
Proof. intros; eapply E_Let, let_premise; eauto. Qed.

Lemma E_LetV t u t1 t2 V1 V2 V k l m n :
  eval_by ByValue t (Pair t1 t2) k -> eval_by ByValue t1 V1 l -> eval_by ByValue t2 V2 m ->
  eval_by ByValue (subst 0 V2 (subst 1 V1 u)) V n -> eval_by ByValue (LetPair t u) V (k + 1 + (l + m + n)).
Proof. intros; eapply E_Let, let_premise_by_value; eauto 10. Qed.

(** Gives the premise of Let the form that it has in the spec. *)
Ltac open_let :=
  match goal with
  | H : eval_by ?s (App (App (Lam (Lam _)) _) _) _ (2 + ?n) |- _ =>
      let E := fresh in
      try (is_var s; destruct s);
      first [apply let_premise in H as (? & E & H)
            | apply let_premise_by_value in H as (? & ? & ? & ? & ? & E & ? & ? & H)];
      injection E as E; subst n
  end.

(** Builds one rule on top of the derivations at hand. *)
Ltac by_rule :=
  let premise := first [match goal with IH : _ -> _ |- _ => apply IH; eassumption end
                       | apply E_Val; (assumption || constructor) | eassumption] in
  eapply eval_recount;
  [ (eapply E_App + eapply E_AppV + eapply E_LetN + eapply E_LetV + eapply E_Rec1 + eapply E_Rec2
     + eapply E_Iter1 + eapply E_Iter2 + eapply E_Min1 + eapply E_Min2); premise
  | lia ].

Lemma head_eval {s} t u : head_step_by s t u -> forall V n, eval_by s u V n -> eval_by s t V (S n).
Proof.
  induction 1 as [s t u H Hready | | | | | | | | |]; intros V' n HV.
  1: destruct H, s; cbn in Hready; unpack; by_rule.
  1: destruct s.
  all: last_rule HV; try open_let; settle_values; by_rule.
Qed.

Lemma heads_eval {s} n t V : times (head_step_by s) n t V -> value V -> eval_by s t V n.
Proof. induction 1; eauto using E_Val, head_eval. Qed.

(** Runs the counted steps [H] at the position that the context [f] marks. *)
Ltac steps_at f H := eapply times_trans; [apply (times_map _ _ f _ _ _ H); now auto |]; cbv beta.

(** The head steps of an operand that is in evaluation position. *)
Ltac run_operand H :=
  match type of H with
  | times _ _ ?a _ =>
      match goal with
      | |- times _ _ ?whole _ =>
          match eval pattern a in whole with ?f _ => steps_at f H end
      end
  end.

(** By the count, because the premise of Let hides the derivations that matter. *)
Lemma eval_heads {s} t V n : eval_by s t V n -> closed t -> times (head_step_by s) n t V.
Proof.
  revert t V; induction n as [n IH] using lt_wf_ind; intros t V H Hc.
  destruct H; [auto | ..]; try open_let; cbn [scoped] in Hc; unpack; rewrite <- !Nat.add_assoc;
    repeat match goal with
           | H : eval_by _ ?a _ _, Hc : closed ?a |- _ =>
               let Hparts := fresh "Hparts" in
               pose proof (eval_value _ _ _ H); apply IH in H; [| lia | exact Hc];
               pose proof (heads_closed _ _ _ H Hc) as Hparts; cbn [scoped] in Hparts; unpack
           end.
  4: match goal with |- times _ (?k + (1 + (?l + (?m + ?n)))) _ _ =>
       replace (k + (1 + (l + (m + n)))) with (k + (l + (m + (1 + n)))) by lia end.
  all: repeat match goal with H : times _ ?m _ _ |- times _ (?m + _) _ _ => run_operand H end.
  all: eapply times_next; [apply H_redex; [constructor; assumption | auto] |]; try assumption.
  all: apply IH; [lia | assumption |]; rewrite ?scoped_subst by auto; cbn; tauto.
Qed.
