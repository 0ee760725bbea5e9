(** Leftmost-outermost reduction: the normaliser follows it, and so does call-by-name. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Strategy Positions Evaluator Normaliser.
From Lrec Require Import Sequences Preservation Evaluation Progress EvaluatorCorrect.
Import ListNotations Sequences.Hints Evaluation.Hints.

(** Takes [H : In (u, C) (operands t)] apart, once the shape of [t] is known. *)
Ltac which_operand H := cbn in H; repeat (destruct H as [H | H]; [injection H as <- <- |]); [.. | destruct H].

Lemma operands_ind (P : term -> Prop) :
  (forall t, (forall u C, In (u, C) (operands t) -> P u) -> P t) -> forall t, P t.
Proof. intros Hstep; induction t; apply Hstep; intros u C H; which_operand H; assumption. Qed.

Lemma step_operand t u u' C : In (u, C) (operands t) -> step u u' -> step t (C u').
Proof. intros H ?; destruct t; which_operand H; auto. Qed.

Lemma step_anywhere t u : step t u <-> anywhere contracts t u.
Proof.
  split; [| induction 1; eauto using step_operand].
  induction 1; [now apply At_root | ..];
    match goal with
    | IH : anywhere _ ?a ?b |- anywhere _ _ ?whole =>
        match eval pattern b in whole with ?C _ => apply (At_operand _ _ a b C); cbn; auto end
    end.
Qed.

Lemma contract_spec t u : contract t = Some u <-> contracts t u.
Proof.
  split.
  - unfold contract; repeat match goal with |- context [match ?x with _ => _ end] => is_var x; destruct x end;
      try discriminate; destruct (is_closed _) eqn:E; intros [= <-];
      apply check_closed in E; cbn in E; unpack; auto.
  - destruct 1; cbn [contract]; now rewrite (proj2 (check_closed _)).
Qed.

Fixpoint first_reduct (os : list (term * (term -> term))) : option term :=
  match os with
  | [] => None
  | (u, C) :: rest => match reduct u with Some x => Some (C x) | None => first_reduct rest end
  end.

Lemma reduct_equation t :
  reduct t = match contract t with Some u => Some u | None => first_reduct (operands t) end.
Proof. destruct t; reflexivity. Qed.

Lemma leftmost_is_step t u : leftmost t u -> step t u.
Proof.
  induction 1 as [| t before u C after u' _ E _ _ IH]; auto.
  apply (step_operand _ u); [rewrite E; apply in_elt | assumption].
Qed.

Lemma reduct_sound t : match reduct t with Some u => leftmost t u | None => normal t end.
Proof.
  induction t as [t IH] using operands_ind; rewrite reduct_equation.
  destruct (contract t) eqn:E; [now apply Leftmost_root, contract_spec |].
  assert (Hroot : forall u, ~ contracts t u) by (intros u H%contract_spec; congruence).
  enough (H : forall after before,
             operands t = before ++ after -> Forall (fun o => normal (fst o)) before ->
             match first_reduct after with Some u => leftmost t u | None => normal t end)
    by now apply (H _ []).
  induction after as [| [u C] after IHafter]; intros before Hsplit Hbefore; cbn.
  - rewrite app_nil_r in Hsplit; subst; rewrite Forall_forall in Hbefore.
    intros x Hx%step_anywhere; destruct Hx as [t x Hx | t u x C Hin Hx%step_anywhere];
      [exact (Hroot _ Hx) | exact (Hbefore _ Hin _ Hx)].
  - specialize (IH u C ltac:(rewrite Hsplit; apply in_elt)).
    destruct (reduct u); [eauto using Leftmost_operand |].
    apply (IHafter (before ++ [(u, C)])); [now rewrite <- app_assoc | apply Forall_app; auto].
Qed.

Lemma normal_no_reduct t : normal t -> reduct t = None.
Proof.
  intros Hn; pose proof (reduct_sound t) as H; destruct (reduct t); auto.
  destruct (Hn _ (leftmost_is_step _ _ H)).
Qed.

Lemma reduct_complete t u : leftmost t u -> reduct t = Some u.
Proof.
  induction 1 as [t u H%contract_spec | t before u C after u' Hroot E Hbefore _ IH];
    rewrite reduct_equation; [now rewrite H |].
  destruct (contract t) eqn:H; [apply contract_spec, Hroot in H as [] |]; rewrite E; clear E.
  induction Hbefore as [| [a D] ? Ha]; cbn; [now rewrite IH | now rewrite normal_no_reduct].
Qed.

Lemma leftmost_deterministic t u v : leftmost t u -> leftmost t v -> u = v.
Proof. intros ?%reduct_complete ?%reduct_complete; congruence. Qed.

Lemma normalise_sound fuel : forall spent t,
  match normalise_from fuel spent t with
  | Some (u, total) => exists n, total = spent + n /\ times leftmost n t u /\ normal u /\ n <= fuel
  | None => exists u, times leftmost (S fuel) t u
  end.
Proof.
  induction fuel as [| fuel IH]; intros spent t; cbn; pose proof (reduct_sound t) as H;
    (destruct (reduct t) as [u |]; [| exists 0; auto with arith]); [eauto |].
  specialize (IH (S spent) u); destruct (normalise_from _ _ _) as [[v total] |].
  - destruct IH as (n & ? & ? & ? & ?); exists (S n); repeat split; eauto; lia.
  - destruct IH; eauto.
Qed.

Lemma normal_is_last m n t u v :
  times leftmost m t u -> normal u -> times leftmost n t v -> n <= m /\ (normal v -> n = m /\ v = u).
Proof.
  assert (Hend : forall u, normal u -> forall x, ~ leftmost u x) by (intros ? H x ?%leftmost_is_step; now apply (H x)).
  intros Hu Hn Hv; destruct (longest_run _ leftmost_deterministic _ _ _ _ _ Hu (Hend _ Hn) Hv); auto.
Qed.

Lemma normalise_value fuel t u n :
  normalise fuel t = Some (u, n) <-> times leftmost n t u /\ normal u /\ n <= fuel.
Proof.
  pose proof (normalise_sound fuel 0 t) as H; unfold normalise; split.
  - intros E; rewrite E in H; now destruct H as (? & -> & ?).
  - intros (Hu & Hn & ?); destruct (normalise_from _ _ _) as [[v m] |].
    + destruct H as (k & -> & Hv & ? & ?); now destruct (normal_is_last _ _ _ _ _ Hu Hn Hv) as [_ [<- <-]].
    + destruct H as [v Hv]; destruct (normal_is_last _ _ _ _ _ Hu Hn Hv); lia.
Qed.

Lemma normalise_out_of_fuel fuel t : normalise fuel t = None <-> exists u, times leftmost (fuel + 1) t u.
Proof.
  rewrite Nat.add_1_r; pose proof (normalise_sound fuel 0 t) as H; unfold normalise.
  destruct (normalise_from _ _ _) as [[u m] |]; split; try easy.
  intros [v Hv]; destruct H as (k & _ & Hu & Hn & ?); destruct (normal_is_last _ _ _ _ _ Hu Hn Hv); lia.
Qed.

Lemma head_is_leftmost : forall t u, head_step t u -> leftmost t u.
Proof.
  assert (Hfirst : forall t u u' C after, operands t = (u, C) :: after -> leftmost u u' ->
                     (forall x, ~ contracts t x) -> leftmost t (C u')).
  { intros; now apply (Leftmost_operand t [] u C after). }
  apply by_name_ind; [apply Leftmost_root | intros * Hs IH ..];
    match goal with |- leftmost ?whole _ =>
      let C := eval cbn in (snd (hd (Zero, Succ) (operands whole))) in
      eapply (Hfirst whole _ _ C); [reflexivity | try assumption | intros x Hx; invert Hx; value_cannot_step]
    end.
  eapply (Hfirst (Pair t b) _ _ (fun x => Pair x b)); [reflexivity | assumption | inversion 1].
Qed.

Lemma leftmost_is_head t A u : typed empty t A -> ~ value t -> head_step t u <-> leftmost t u.
Proof.
  intros Ht Hv; split; [apply head_is_leftmost | intros Hu].
  destruct (head_progress _ _ _ Ht (typed_closed _ _ Ht)) as [| [v H]]; [contradiction |].
  now rewrite (leftmost_deterministic _ _ _ Hu (head_is_leftmost _ _ H)).
Qed.
