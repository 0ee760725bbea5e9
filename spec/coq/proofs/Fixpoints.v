(** The fixpoint operator, and other terms that do not end. *)
From Lrec Require Import Strategy Evaluation Rewriting Checking Halting Erasing Preservation.
Import Evaluation.Hints Sequences.Hints Halting.Hints Erasing.Hints.

Lemma fixpoint_typed_in A : typed_in LRec (fixpoint A) (Lolli (Lolli A A) A).
Proof. check. Qed.

Lemma fixpoint_applied A f : closed f -> reduces (App (fixpoint A) f) (unfolding A f).
Proof. intros; head; reflexivity. Qed.

Lemma unfolding_contracts A f :
  closed f -> exists r, contracts (unfolding A f) (App f r) /\ reduces r (unfolding A f).
Proof. intros; eexists; split; [apply R_RecS; scope | do 2 head; reflexivity]. Qed.

Lemma unfolding_unfolds A f : closed f -> reduces (unfolding A f) (App f (unfolding A f)).
Proof.
  intros Hf; destruct (unfolding_contracts A f Hf) as (r & Hr & Hback).
  etransitivity; [apply contracts_reduces, Hr | now rewrite Hback].
Qed.

Lemma unfolding_outlasts A f x : closed f -> needs (App f (unfolding A f)) x -> outlasts (unfolding A f) x.
Proof.
  intros Hf Hx; destruct (unfolding_contracts A f Hf) as (r & Hr & Hback).
  eapply outlasts_by; [now intros n H; exact H | apply H_root, Hr |].
  eapply needs_trans; [eapply needs_by; [now rewrite Hback | apply D_here] | exact Hx].
Qed.

Lemma fixpoint_joins A f : closed f -> joinable (App (fixpoint A) f) (App f (App (fixpoint A) f)).
Proof.
  intros Hf; exists (App f (unfolding A f)); rewrite !fixpoint_applied by assumption.
  auto using unfolding_unfolds.
Qed.

(** [\z f. let <g, h> = dup f in g (z h)], unfolded for ever, rebuilds itself. *)
Lemma reducing_fixpoint A :
  exists Y, typed_in LRec Y (Lolli (Lolli A A) A) /\
            forall f, closed f -> reduces (App Y f) (App f (App Y f)).
Proof.
  exists (unfolding (Lolli (Lolli A A) A)
            (Lam (Lam (LetPair (App (dup (Lolli A A)) (Var 0)) (App (Var 1) (App (Var 3) (Var 0))))))).
  split; [check | intros f Hf].
  etransitivity; [rewrite unfolding_unfolds by scope; reflexivity |].
  do 2 head; rewrite dup_applied by assumption; head; reflexivity.
Qed.

Lemma refill_normal : normal refill.
Proof. unfold refill; intros u H; no_step. Qed.

Lemma fixpoint_not_erased :
  normal (fixpoint Nat) /\ ~ normalisable (erase (Lolli (Lolli Nat Nat) Nat) (fixpoint Nat)).
Proof.
  split; [cbv [fixpoint unfolding numeral make_in refill]; intros u H; no_step |].
  intros H; apply normalisable_has_value with (A := Lolli Nat Nat) in H;
    [| apply erase_has_type, fixpoint_typed_in].
  apply (outlasts_itself (unfolding Nat (make (Lolli Nat Nat)))).
  - apply unfolding_outlasts; [scope |].
    eapply needs_by; [cbn [make_in erase_in]; head; reflexivity | auto].
  - revert H; apply needs_value; cbn [erase_in].
    eapply needs_by; [rewrite fixpoint_applied by scope; reflexivity | auto].
Qed.

Lemma delta_cycles :
  belongs SystemL delta /\ linear delta /\
  exists t, step (App delta delta) t /\ reduces t (App delta delta).
Proof.
  repeat split; [intros i; rewrite closed_occurrences by scope; lia |].
  eexists; split; [apply In_root, R_Beta; scope | plug; heads].
Qed.

Lemma delta_untypable G A : ~ typed G delta A.
Proof.
  assert (Hfinite : forall A B, A <> Lolli B A) by (intros X; induction X; congruence).
  intros H; invert H; invert_typing.
  repeat match goal with H : splits _ _ _ |- _ => destruct (H 0) as [[] | []]; clear H end;
    cbn in *; try congruence; eapply Hfinite; congruence.
Qed.
