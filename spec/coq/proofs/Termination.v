(** Typed terms of System L are strongly normalising, by Tait's method. Only closed terms are ever
    substituted, so a function need only be tried on those. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction Positions Sequences Substitution Environments.
Import ListNotations Sequences.Hints.

Notation ends := strongly_normalising.

(** Every reduction of [t] ends, and passes only through terms that have [P]. *)
Inductive always (P : term -> Prop) (t : term) : Prop :=
| Always : P t -> (forall u, step t u -> always P u) -> always P t.

Fixpoint reducible (A : type) : term -> Prop :=
  always (fun t =>
    match A, t with
    | Lolli A B, Lam b => forall s, closed s -> reducible A s -> reducible B (subst 0 s b)
    | Tensor A B, Pair a b => reducible A a /\ reducible B b
    | _, _ => True
    end).

Lemma reducible_ends A t : reducible A t -> ends t.
Proof. destruct A; induction 1; now constructor. Qed.

Lemma reducible_step A t u : reducible A t -> step t u -> reducible A u.
Proof. destruct A; intros [_ H]; apply H. Qed.

Lemma reducible_neutral A t : ~ value t -> (forall u, step t u -> reducible A u) -> reducible A t.
Proof. intros Hv H; destruct A; (constructor; [| exact H]); destruct t; auto; now destruct Hv. Qed.

Lemma reducible_nat t : ends t -> reducible Nat t.
Proof. induction 1; now constructor. Qed.

(** One goal for each step that the hypothesis [H] may be. *)
Ltac each_step H := invert H; try match goal with Hc : contracts _ _ |- _ => invert Hc end.

Ltac neutral := apply reducible_neutral; [inversion 1 |]; intros ? Hstep; each_step Hstep.

Lemma reducible_var A i : reducible A (Var i).
Proof. neutral. Qed.

(** A closed term that stands in for a bound variable. *)
Definition inert : term := App Zero Zero.

Lemma reducible_inert A : reducible A inert.
Proof. neutral; match goal with H : step Zero _ |- _ => each_step H end. Qed.

Lemma closed_inert : closed inert.
Proof. now cbn. Qed.

#[local] Hint Resolve reducible_inert closed_inert : core.

Lemma step_subst s t u : closed s -> step t u -> forall k, step (subst k s t) (subst k s u).
Proof. induction 2; intros k; cbn; auto using contracts_subst. Qed.

Lemma ends_body k t : ends (subst k inert t) -> ends t.
Proof.
  intros H; remember (subst k inert t) as x; revert t Heqx.
  induction H as [x _ IH]; intros t ->; constructor; eauto using step_subst.
Qed.

Lemma reducible_lam A B b :
  (forall s, closed s -> reducible A s -> reducible B (subst 0 s b)) -> reducible (Lolli A B) (Lam b).
Proof.
  intros H; assert (Hb : ends b) by (eapply ends_body, reducible_ends, H; auto).
  induction Hb as [b _ IH]; constructor; [exact H |]; intros ? Hstep; each_step Hstep.
  apply IH; eauto using reducible_step, step_subst.
Qed.

Lemma reducible_app A B t u : reducible (Lolli A B) t -> reducible A u -> reducible B (App t u).
Proof.
  intros Ht; revert u; induction Ht as [t Ht _ IHt]; intros u Hu.
  induction (reducible_ends _ _ Hu) as [u _ IHu]; neutral; eauto using reducible_step.
Qed.

Lemma reducible_pair A B t u : reducible A t -> reducible B u -> reducible (Tensor A B) (Pair t u).
Proof.
  intros Ht; revert u; induction (reducible_ends _ _ Ht) as [t _ IHt]; intros u Hu.
  induction (reducible_ends _ _ Hu) as [u _ IHu]; constructor; [now split |].
  intros ? Hstep; each_step Hstep; [apply IHt | apply IHu]; eauto using reducible_step.
Qed.

Lemma reducible_let A B C t u :
  reducible (Tensor A B) t ->
  (forall a b, closed a -> closed b -> reducible A a -> reducible B b ->
               reducible C (subst 0 b (subst 1 a u))) ->
  reducible C (LetPair t u).
Proof.
  intros Ht; revert u; induction Ht as [t Ht _ IHt]; intros u H.
  assert (Hu : ends u) by (eapply ends_body, ends_body, reducible_ends, H; auto).
  induction Hu as [u _ IHu]; neutral; unpack; auto.
  apply IHu; [assumption |]; intros; eapply reducible_step; [apply (H a b) |]; auto using step_subst.
Qed.

Lemma ends_succ t : ends t -> ends (Succ t).
Proof. induction 1; constructor; intros ? Hstep; each_step Hstep; auto. Qed.

(** A counter can step or lose a successor only finitely often. *)
Lemma counter_ends t : ends t -> Acc (fun u t => step t u \/ t = Succ u) t.
Proof.
  intros H; enough (forall u n, t = Nat.iter n Succ u -> Acc (fun u t => step t u \/ t = Succ u) u) as Hall
    by now apply (Hall t 0).
  induction H as [t _ IH]; induction u; intros n ->; constructor; intros x [Hx | E]; try discriminate;
    try (apply (IH (Nat.iter n Succ x)) with n; [clear - Hx; induction n; cbn; auto | reflexivity]).
  injection E as <-; apply (IHu (S n)); clear; induction n; [reflexivity | exact (f_equal Succ IHn)].
Qed.

Lemma reducible_iter A t u v :
  ends t -> reducible A u -> reducible (Lolli A A) v -> reducible A (Iter t u v).
Proof.
  intros Ht%counter_ends; revert u v; induction Ht as [t _ IHt]; intros u v Hu; revert v.
  induction (reducible_ends _ _ Hu) as [u _ IHu]; intros v Hv.
  induction (reducible_ends _ _ Hv) as [v _ IHv]; neutral; eauto using reducible_step.
  apply (reducible_app A); auto.
Qed.

Definition satisfies (ss : list term) (G : context) : Prop :=
  forall i A, G i = Some A -> reducible A (subst_all 0 ss (Var i)).

Lemma satisfies_splits ss G G1 G2 : splits G G1 G2 -> satisfies ss G -> satisfies ss G1 /\ satisfies ss G2.
Proof. intros Hs H; split; intros i A E; apply H; destruct (Hs i) as [[] | []]; congruence. Qed.

Lemma satisfies_extend ss G s A : satisfies ss G -> reducible A s -> satisfies (s :: ss) (extend G A).
Proof.
  intros H Hs [| i] B E; [now injection E as <- | rewrite subst_all_skip by lia; now apply H].
Qed.

Lemma typed_reducible G t A :
  typed G t A -> belongs SystemL t ->
  forall ss, Forall closed ss -> satisfies ss G -> reducible A (subst_all 0 ss t).
Proof.
  induction 1; cbn [uses_only has]; intros HL ss Hss HG; unpack; try contradiction;
    repeat match goal with
           | H : splits ?G _ _, HG : satisfies _ ?G |- _ => destruct (satisfies_splits _ _ _ _ H HG); clear H
           end; [now apply HG | cbn [subst_all] ..].
  - apply reducible_lam; intros; rewrite subst_all_cons by assumption; auto using satisfies_extend.
  - apply (reducible_app A); auto.
  - apply reducible_pair; auto.
  - apply (reducible_let A B); auto; intros; rewrite !subst_all_cons by auto.
    apply IHtyped2; auto using satisfies_extend.
  - apply reducible_nat; constructor; intros ? Hstep; each_step Hstep.
  - apply reducible_nat, ends_succ, (reducible_ends Nat); auto.
  - apply reducible_iter; [apply (reducible_ends Nat) | ..]; auto.
Qed.

Lemma system_l_ends G t A : belongs SystemL t -> typed G t A -> strongly_normalising t.
Proof.
  intros HL Ht; apply (reducible_ends A); rewrite <- (subst_all_nil t 0).
  apply (typed_reducible _ _ _ Ht HL); [constructor |].
  intros i B _; rewrite subst_all_nil; apply reducible_var.
Qed.
