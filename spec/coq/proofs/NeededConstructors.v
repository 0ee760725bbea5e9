(** The constructors without which some function has no term. They are just those that
    BareUniversality.v keeps. *)
From Coq Require Import List.
From Lrec Require Import Census Fragments RecursiveFunctions Rewriting Preservation Progress Checking.
From Lrec Require Import LinearErasing MinAlone Calls BareUniversality.
Import ListNotations Sequences.Hints.

Lemma written_weaken (P Q : node -> Prop) t : (forall n, P n -> Q n) -> written_with P t -> written_with Q t.
Proof. intros H; induction t; cbn; intuition auto. Qed.

Lemma written_subst P s t : written_with P s -> written_with P t -> forall k, written_with P (subst k s t).
Proof. intros Hs; induction t; cbn [subst written_with]; intros; [compare_indices | ..]; cbn; intuition auto. Qed.

(** Application is the only constructor that a step can bring into a term. *)
Lemma written_step (P : node -> Prop) t u : P NApp -> step t u -> written_with P t -> written_with P u.
Proof.
  intros ?; induction 1 as [? ? Hroot | | | | | | | | | | | | | | | | | |]; cbn; try tauto.
  destruct Hroot; cbn; intuition auto using written_subst.
Qed.

Lemma written_reduces (P : node -> Prop) t u : P NApp -> reduces t u -> written_with P t -> written_with P u.
Proof. intros ? [n Hsteps]; apply (times_keeps _ _ _ _ _ Hsteps); eauto using written_step. Qed.

Notation lacks n := (written_with (fun m => m <> n)).

Definition needed (C : calculus) (n : node) : Prop :=
  exists k f, partial_recursive k f /\ forall t, typed_in C t (numeric k) -> lacks n t -> ~ computes t k f.

Lemma needed_is_listed C n constructors : needed C n -> universal C constructors -> In n constructors.
Proof.
  intros (k & f & Hf & Hnone) H; destruct (H k f Hf) as (t & Ht & Hwritten & Hcomputes).
  assert (same : forall a b : node, {a = b} + {a <> b}) by decide equality.
  destruct (in_dec same n constructors) as [| Hout]; [assumption |].
  destruct (Hnone t Ht); [revert Hwritten; apply written_weaken; congruence | assumption].
Qed.

(** * Without lambdas or variables there is no function *)

Lemma no_lambda_data G t A : typed G t A -> lacks NLam t -> (forall i B, G i = Some B -> data B) -> data A.
Proof.
  assert (Hsplit : forall G G1 G2, splits G G1 G2 -> (forall i B, G i = Some B -> data B) ->
            (forall i B, G1 i = Some B -> data B) /\ (forall i B, G2 i = Some B -> data B)).
  { intros ? ? ? Hs HG; split; intros i B ?; apply (HG i); destruct (Hs i) as [[] | []]; congruence. }
  induction 1; cbn [written_with data] in *; intros ? HG; unpack;
    repeat match goal with Hs : splits _ _ _ |- _ => destruct (Hsplit _ _ _ Hs ltac:(assumption)); clear Hs end;
    try solve [eauto | tauto].
  destruct IHtyped1; [assumption .. |]; apply IHtyped2; [assumption |].
  intros [| [| i]] ?; cbn; [now intros [= <-] .. | eauto].
Qed.

Lemma lambda_needed C : needed C NLam.
Proof.
  eexists 1, _; split; [apply B_successor | intros t [Ht _] Hlacks].
  now destruct (no_lambda_data _ _ _ Ht Hlacks).
Qed.

Lemma no_variable_no_lambda t :
  lacks NVar t -> (forall i, occurrences i t = 0) /\ (binders_used_once t -> lacks NLam t).
Proof.
  induction t; cbn; intros; unpack; [easy | ..];
    repeat match goal with IH : ?P -> _, H : ?P |- _ => destruct (IH H); clear IH end;
    (split; [intros i | intros; unpack]);
    repeat match goal with H : forall i, occurrences i _ = 0 |- _ => rewrite ?H in *; clear H end;
    intuition discriminate.
Qed.

Lemma variable_needed C : needed C NVar.
Proof.
  destruct (lambda_needed C) as (k & f & ? & Hnone); exists k, f; split; [assumption | intros t Ht Hlacks].
  apply (Hnone t Ht), (no_variable_no_lambda t Hlacks), (typed_is_linear _ _ _ (proj1 Ht)).
Qed.

(** * A number needs its constructors *)

Lemma zero_needed C : needed C NZero.
Proof.
  eexists 0, _; split; [apply B_zero | intros t _ Hlacks H].
  assert (Hzero : reduces t (numeral 0)) by now apply (H [] eq_refl).
  now apply (written_reduces (fun m => m <> NZero)) in Hzero.
Qed.

Lemma successor_needed C : needed C NSucc.
Proof.
  eexists 1, _; split; [apply B_successor | intros t _ Hlacks H].
  assert (Hone : reduces (App t Zero) (numeral 1)) by now apply (H [0] eq_refl).
  now apply (written_reduces (fun m => m <> NSucc)) in Hone as [? _].
Qed.

(** * A recursor with no pair never runs, so nothing takes a successor away *)

Definition successors : term -> nat := census (fun n => match n with NSucc => 1 | _ => 0 end).

Lemma successors_subst s t : forall k, successors (subst k s t) = successors t + occurrences k t * successors s.
Proof.
  unfold successors; induction t; intros k; cbn [subst census occurrences];
    rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; compare_indices; cbn [census]; lia.
Qed.

Lemma successors_step t u :
  step t u -> belongs LRec t -> lacks NPair t -> binders_used_once t -> successors u = successors t.
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |]; [destruct H | ..];
    cbn [uses_only has written_with binders_used_once]; intros; unpack; try easy;
    rewrite ?successors_subst; unfold successors in *; cbn [census]; rewrite ?IHstep by assumption; nia.
Qed.

Lemma pair_needed : needed LRec NPair.
Proof.
  eexists 1, _; split; [apply B_zero | intros t [Ht Hlrec] Hlacks H].
  assert (Hzero : reduces (App t (numeral 1)) (numeral 0)) by now apply (H [1] eq_refl).
  destruct Hzero as [n Hsteps].
  apply (times_keeps _ (fun u => belongs LRec u /\ lacks NPair u /\ linear u /\ successors u > 0)) in Hsteps.
  - cbn in Hsteps; lia.
  - intros a b Hs (? & ? & Hlinear & ?); rewrite (successors_step a b) by (assumption || apply Hlinear).
    repeat apply conj; try apply (step_linear a b); eauto using step_uses_only.
    now apply (written_step _ a).
  - do 2 (split; [now cbn |]); split; [| cbn; lia].
    apply (typed_is_linear empty _ Nat); eapply T_LolliElim; [apply splits_left | exact Ht | now do 2 constructor].
Qed.

(** * The operators *)

(** Every typed program has a value, so none computes the least zero of the successor. *)
Lemma system_l_incomplete :
  exists f, partial_recursive 0 f /\ forall t, typed_in SystemL t Nat -> ~ computes t 0 f.
Proof.
  eexists; split; [apply B_minimisation; [exact I | apply B_successor] |].
  intros t Ht H; destruct (system_l_normalises _ _ Ht) as (N & HN & Hnormal).
  destruct (adequate N Nat (reduces_typed _ _ _ _ (proj1 Ht) HN) Hnormal) as [n ->].
  now apply (H nil eq_refl) in HN as [[=] _].
Qed.

Lemma needed_beyond_system_l C n : (forall t, belongs C t -> lacks n t -> belongs SystemL t) -> needed C n.
Proof.
  intros H; destruct system_l_incomplete as (f & ? & Hnone); exists 0, f; split; [assumption |].
  intros t [? ?] ?; apply Hnone; split; auto.
Qed.

Lemma rec_needed : needed LRec NRec.
Proof. apply needed_beyond_system_l; induction t; cbn; tauto. Qed.

Lemma min_needed : needed LMu NMin.
Proof. apply needed_beyond_system_l; induction t; cbn; tauto. Qed.

Lemma iter_needed : needed LMu NIter.
Proof.
  destruct min_alone_incomplete as (f & Hf & Hnone); exists 1, f; split.
  - clear Hnone; induction Hf; constructor; auto.
  - intros t [_ Hlmu] Hlacks; apply Hnone; induction t; cbn in *; tauto.
Qed.

(** * Together *)

Lemma universal_iff C core :
  seeks C -> (forall n, kept C n -> In n core) -> Forall (needed C) core ->
  forall constructors, universal C constructors <-> incl core constructors.
Proof.
  intros Hseeks Hkept Hneeded constructors; rewrite Forall_forall in Hneeded; split.
  - intros ? n ?; eauto using needed_is_listed.
  - intros Hcore k f Hf; destruct (bare_computes C k f Hseeks Hf) as (t & ? & Hbare & ?).
    exists t; eauto 6 using (written_weaken (kept C)).
Qed.

Lemma lrec_fragments constructors :
  universal LRec constructors <-> incl [NVar; NLam; NZero; NSucc; NPair; NRec] constructors.
Proof.
  apply universal_iff; [exact lrec_seeks | intros []; cbn; intuition discriminate |].
  auto 8 using variable_needed, lambda_needed, zero_needed, successor_needed, pair_needed, rec_needed.
Qed.

Lemma lmu_fragments constructors :
  universal LMu constructors <-> incl [NVar; NLam; NZero; NSucc; NIter; NMin] constructors.
Proof.
  apply universal_iff; [exact lmu_seeks | intros []; cbn; intuition discriminate |].
  auto 8 using variable_needed, lambda_needed, zero_needed, successor_needed, iter_needed, min_needed.
Qed.
