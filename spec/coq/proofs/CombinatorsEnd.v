(** System L takes at least one step for each step of the calculus with [c] and [w], so the typed
    terms of that calculus are strongly normalising too. *)
From Lrec Require Import Combinators Positions Rewriting Preservation Termination Checking Erasing.
Import Sequences.Hints.

(** The erasure is dropped without being run, as [w] drops its operand. The identity in a copying
    gives it a first step that is easy to name. *)
Fixpoint in_system_l (t : cw_term) : term :=
  match t with
  | CVar i => Var i
  | CLam t => Lam (in_system_l t)
  | CApp t u => App (in_system_l t) (in_system_l u)
  | CPair t u => Pair (in_system_l t) (in_system_l u)
  | CLet t u => LetPair (in_system_l t) (in_system_l u)
  | CZero => Zero
  | CSucc t => Succ (in_system_l t)
  | CCopy A t => App (dup_in SystemL A) (App id (in_system_l t))
  | CErase A t => App (Lam (Iter Zero id (erase_in SystemL A (Var 0)))) (in_system_l t)
  end.

Lemma dropper_typed A B :
  typed_in SystemL (Lam (Iter Zero id (erase_in SystemL A (Var 0)))) (Lolli A (Lolli B B)).
Proof. check. Qed.

Lemma encoding_belongs t : belongs SystemL (in_system_l t).
Proof.
  induction t; cbn [in_system_l]; try now cbn.
  - split; [apply dup_typed_in | now cbn].
  - split; [apply (dropper_typed A Nat) | assumption].
Qed.

Lemma encoding_typed G t A : cw_typed G t A -> typed G (in_system_l t) A.
Proof.
  induction 1; cbn [in_system_l]; [econstructor; eassumption .. | |];
    (eapply T_LolliElim; [apply splits_right | apply dup_typed_in || apply dropper_typed |]);
    eauto using T_LolliElim, splits_right, id_typed.
Qed.

Lemma encoding_scoped t : forall d, cw_scoped d t -> scoped d (in_system_l t).
Proof.
  induction t; cbn [in_system_l cw_scoped]; intros; [cbn; intuition auto .. | |]; (split; [scope |]); cbn; auto with arith.
Qed.

Lemma encoding_subst s t : forall k, in_system_l (cw_subst k s t) = subst k (in_system_l s) (in_system_l t).
Proof.
  induction t; intros k; cbn [cw_subst in_system_l]; rewrite ?IHt, ?IHt1, ?IHt2;
    [cbn [subst]; now compare_indices | now plug ..].
Qed.

Lemma encoding_step t u :
  cw_step t u -> exists m, step (in_system_l t) m /\ reduces m (in_system_l u).
Proof.
  induction 1; cbn [in_system_l]; rewrite ?encoding_subst;
    repeat match goal with H : cw_closed _ |- _ => apply encoding_scoped in H end;
    [now eauto | now eauto | | | destruct IHcw_step as (m & Hstep & Hrest); eexists;
                                 (split; [solve [eauto] | now rewrite Hrest]) ..].
  - eexists; split; [apply In_app2, In_root, R_Beta; scope | now apply dup_applied].
  - eexists; split; [apply In_root, R_Beta; scope | plug; head; reflexivity].
Qed.

Lemma encoding_ends x :
  strongly_normalising x -> forall t, reduces x (in_system_l t) -> cw_strongly_normalising t.
Proof.
  induction 1 as [x _ IH]; intros t [n Hsteps]; inversion Hsteps as [| k ? y ? Hy Hrest]; subst.
  - constructor; intros u (m & ? & ?)%encoding_step; eauto.
  - apply (IH y Hy); now exists k.
Qed.

Lemma combinators_end G t A : cw_typed G t A -> cw_strongly_normalising t.
Proof.
  intros Ht%encoding_typed; now apply (encoding_ends _ (system_l_ends _ _ _ (encoding_belongs t) Ht)).
Qed.
