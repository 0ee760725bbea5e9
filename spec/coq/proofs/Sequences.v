(** Sequences of steps of any relation, and the tactics that all the proofs share. *)
From Coq Require Export Arith Lia.
From Lrec Require Import Terms Reduction.

Ltac invert H := inversion H; subst; clear H.

(** Takes apart the conjunctions and existentials among the hypotheses. *)
Ltac unpack :=
  repeat match goal with
         | H : _ /\ _ |- _ => destruct H
         | H : exists _, _ |- _ => destruct H
         end.

(** Splits on each comparison of indices in the goal. *)
Ltac compare_indices :=
  repeat (match goal with
          | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
          | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
          end; cbn [subst scoped occurrences]; try lia).

#[local] Hint Constructors times : core.

Section Sequences.
  Variable R : term -> term -> Prop.

  Lemma times_trans m n t u v : times R m t u -> times R n u v -> times R (m + n) t v.
  Proof. induction 1; cbn; eauto. Qed.

  Lemma times_map (Q : term -> term -> Prop) (f : term -> term) n t u :
    times R n t u -> (forall a b, R a b -> Q (f a) (f b)) -> times Q n (f t) (f u).
  Proof. induction 1; eauto. Qed.

  Lemma times_keeps (P : term -> Prop) n t u :
    times R n t u -> (forall a b, R a b -> P a -> P b) -> P t -> P u.
  Proof. induction 1; eauto. Qed.

  Lemma star_refl t : star R t t.
  Proof. exists 0; auto. Qed.

  Lemma star_one t u : R t u -> star R t u.
  Proof. exists 1; eauto. Qed.

  Lemma star_trans t u v : star R t u -> star R u v -> star R t v.
  Proof. intros [m ?] [n ?]; exists (m + n); eauto using times_trans. Qed.

  Lemma star_map (Q : term -> term -> Prop) (f : term -> term) t u :
    star R t u -> (forall a b, R a b -> Q (f a) (f b)) -> star Q (f t) (f u).
  Proof. intros [n ?] ?; exists n; eauto using times_map. Qed.

  Hypothesis deterministic : forall t u v, R t u -> R t v -> u = v.

  Lemma longest_run m n t u v :
    times R m t u -> (forall x, ~ R u x) -> times R n t v ->
    n <= m /\ ((forall x, ~ R v x) -> n = m /\ v = u).
  Proof.
    intros H Hu; revert n; induction H as [t | m t a u Ha _ IH]; intros n Hv;
      inversion Hv as [| n' ? b ? Hb Hrest]; subst.
    - auto.
    - destruct (Hu _ Hb).
    - split; [lia | intros Hend; destruct (Hend _ Ha)].
    - rewrite (deterministic _ _ _ Hb Ha) in Hrest.
      destruct (IH Hu _ Hrest) as [? Hsame]; split; [lia | intros Hend].
      destruct (Hsame Hend); auto.
  Qed.
End Sequences.

(** Importing a file of this library leaves [auto] as it was. A proof that wants a file's hints asks
    for them, as in [Import Sequences.Hints]. *)
Module Hints.
  #[export] Hint Constructors value contracts step times : core.
  #[export] Hint Resolve star_refl : core.
End Hints.
