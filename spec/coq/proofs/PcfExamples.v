(** The paper's remarks on its encoding of PCF, and the counterexamples to two printed statements. *)
From Coq Require Import List.
From Lrec Require Import BigStep Strategy Rewriting Evaluation Standardisation Checking Erasing Halting.
From Lrec Require Import Fixpoints PcfLanguage PcfCompilation PcfBasics PcfConstants PcfTranslation.
From Lrec Require Import PcfSoundness PcfConverse Tuples.
Import ListNotations Sequences.Hints Evaluation.Hints Erasing.Hints Halting.Hints PcfBasics.Hints.

Local Notation endo := (Arrow PNat PNat).

Lemma bracket_undefined :
  let body := PLam PNat PNat (PApp (PApp (PVar 1) (PVar 0)) (PVar 0)) in
  pcf_typed [Arrow PNat endo] body endo /\ ~ has_bracket false 0 (translate body).
Proof.
  split; [repeat econstructor |]; intros H.
  inversion_clear H as [? E | | | ? Hlet | |]; [discriminate E |].
  inversion_clear Hlet as [? E | | | | | ? ? E]; discriminate E.
Qed.

(** * A value that is not reached *)

(** The first step uses up the only [Y], whose recursor is not closed at construction. *)
Lemma value_not_reached :
  let t := PApp (PFix endo) (PLam endo endo (PLam PNat PNat (PApp (PVar 1) (PVar 0)))) in
  let V := PLam PNat PNat (PApp t (PVar 0)) in
  pcf_typed [] t endo /\ pcf_eval t V 2 /\ ~ reduces (translate t) (translate V).
Proof.
  intros t V; split; [repeat econstructor | split; [now apply PE_Fix, PE_Beta, PE_Val |]].
  intros [m [n Hheads] Hin]%reduces_standard.
  assert (Hm : reduces m (translate V)) by apply standard_reduces, standard_inside, Hin.
  inversion Hheads as [| ? ? u ? Hfirst Hrest]; subst; [inversion Hin |].
  assert (Hu : reduces u (translate V)) by (rewrite <- Hm; eapply heads_reduce; eexists; eassumption).
  destruct Hu as [k Hu]; apply (times_keeps _ closed_at_construction) in Hu; [| exact construction_step |].
  - cbn in Hu; lia.
  - erewrite (head_deterministic _ _ _ Hfirst) by (apply H_root, R_Beta; cbn; lia).
    cbn; repeat split; lia.
Qed.

(** * A lazy successor *)

Lemma lazy_successor A P Q :
  pcf_typed [] P A -> pcf_typed [] Q A ->
  let forever := PApp (PFix PNat) (PLam PNat PNat (PVar 0)) in
  let t := conditional A (PApp PSucc forever) P Q in
  (forall V n, ~ pcf_eval t V n) /\ diverges (translate t) /\
  reduces (App (App (App (translate (PCond A)) (App successor (translate forever))) (translate P))
               (translate Q)) (translate Q).
Proof.
  intros HP HQ forever t; assert (Ht : pcf_typed [] t A) by (repeat econstructor; assumption).
  apply pcf_typed_closed, translate_scoped in HP, HQ.
  assert (Hforever : closed (translate forever)) by (apply translate_scoped; cbn; auto).
  assert (Hnone : ~ has_value (translate t)).
  { intros H; apply (outlasts_itself (unfolding Nat id)).
    - apply unfolding_outlasts; [scope | eapply needs_by; [apply id_applied; scope | auto]].
    - apply (has_value_reduces (translate forever)); [apply fixpoint_applied; scope |].
      revert H; apply needs_value, needs_trans with (App pcf_succ (translate forever));
        [apply cond_needs; fold translate; scope | now apply arithmetic_needs]. }
  split; [| split; [now apply no_value_diverges | eapply cond_succ; [scope .. | head; reflexivity]]].
  intros V n (W & m & HW & _)%(sound _ _ _ _ Ht); apply Hnone, has_value_iff; exists W.
  split; [apply eval_reduces with m |]; eauto using translate_scoped, pcf_typed_closed, eval_value.
Qed.

(** * A discarded argument *)

Local Notation ends := (Acc (fun u t => step t u)).

Lemma skipping_ends junk : normal junk -> ends (skipping junk id).
Proof.
  unfold skipping, iter; intros ?; pose proof id_normal.
  constructor; intros u Hu; no_step. constructor; intros u Hu; no_step.
  constructor; intros u Hu; destruct (id_normal _ Hu).
Qed.

Lemma discarder_normal A B x : normal x -> normal (Lam (erase A (App (erase B (Var 0)) x))).
Proof.
  intros; apply lam_normal, neutral_normal, erase_make_normal, app_neutral; [| assumption].
  apply erase_make_normal, var_neutral.
Qed.

Lemma discarding_ends A B Y : closed Y -> normal Y -> ends (App (Lam (skipping (discarder A B) id)) Y).
Proof.
  intros Hc HY; assert (Hjunk : normal (discarder A B)) by apply discarder_normal, var_neutral.
  assert (Hopen : ~ closed (discarder A B)).
  { intros H; assert (E := dropper_occurrences A B 0); rewrite closed_occurrences in E by scope; lia. }
  assert (Hbody : normal (skipping (discarder A B) id)).
  { pose proof id_normal; unfold skipping, iter; intros u Hu; no_step; contradiction. }
  constructor; intros u Hu; no_step.
  change (ends (skipping (subst 0 Y (discarder A B)) id)); apply skipping_ends.
  unfold discarder; plug; now apply discarder_normal.
Qed.

Lemma unfolding_never_ends A f t :
  closed f -> ends t ->
  forall C : term -> term, (forall a b, step a b -> step (C a) (C b)) -> ~ reduces t (C (unfolding A f)).
Proof.
  intros Hf; destruct (unfolding_contracts A f Hf) as (r & Hr & Hback).
  induction 1 as [t _ IH]; intros C HC [n H]; inversion H as [| ? ? u ? Hu Hrest]; subst.
  - apply (IH (C (App f r))) with (C := fun x => C (App f x)); auto.
    apply (star_map _ _ (fun x => C (App f x)) _ _ Hback); auto.
  - apply (IH _ Hu C HC); eexists; eassumption.
Qed.

Lemma discarded_argument B :
  let A := Arrow endo PNat in
  let t := PApp (PLam A (Arrow B B) (PLam B B (PVar 0))) (PFix PNat) in
  pcf_typed [] t (Arrow B B) /\ ends (translate t) /\
  ~ ends (App (Lam (skipping (erase (translate_type A) (Var 0)) id)) (fixpoint Nat)).
Proof.
  split; [repeat econstructor | split; [apply discarding_ends; [scope | apply fixpoint_not_erased] |]].
  intros H; apply (unfolding_never_ends Nat (make (Lolli Nat Nat)) _ ltac:(scope) H
                     (fun x => skipping (erase Nat x) id)).
  - unfold skipping; cbn [erase_in iter_in]; unfold iter; auto 6.
  - head; unfold skipping, iter; rewrite <- fixpoint_applied by scope; reflexivity.
Qed.
