(** Having a value, and how many head steps it takes. Reduction never adds to that number, which
    is what proofs of divergence count down. *)
From Lrec Require Import Strategy Rewriting Congruence Confluence Evaluation Standardisation.
From Lrec Require Import Preservation Progress.
Import Sequences.Hints Congruence.Hints Evaluation.Hints.

(** At most [n] head steps lead to a value. *)
Inductive halts : nat -> term -> Prop :=
| halts_now n t : value t -> halts n t
| halts_later n t u : head_step t u -> halts n u -> halts (S n) t.

Definition has_value (t : term) : Prop := exists n, halts n t.

#[local] Hint Constructors halts : core.

Lemma halts_more n t : halts n t -> halts (S n) t.
Proof. induction 1; eauto. Qed.

Lemma halts_head n t u : halts n t -> head_step t u -> exists m, n = S m /\ halts m u.
Proof.
  intros [? ? Hv | m ? v Hv ?] Hu; [destruct (value_no_head _ _ Hu Hv) |].
  rewrite (head_deterministic _ _ _ Hu Hv); eauto.
Qed.

(** A parallel step either leaves the head step to be done, or does it. *)
Lemma head_parallel t u :
  head_step t u -> forall t', parallel t t' ->
  exists u', parallel u u' /\ (t' = u' \/ head_step t' u').
Proof.
  revert t u; refine (by_name_ind _ _ _ _ _ _ _ _); [intros t u H | intros * _ IH ..];
    intros r [m Hm Hr].
  1: { destruct (redex_survives _ _ _ H Hm) as (u' & Hu' & ?); exists u'.
       destruct Hr as [<- | Hr]; eauto using contracts_deterministic. }
  all: invert Hm.
  4: match goal with H : parallel (Pair _ _) _ |- _ => apply parallel_value in H; [invert H | auto] end.
  all: match goal with H : parallel _ _ |- _ => destruct (IH _ H) as (x & ? & [-> | ?]) end.
  all: try solve [exists r; split; [eapply Parallel; [| exact Hr] |]; auto using parallel_inside].
  all: destruct Hr as [<- | Hr]; [| invert Hr; value_cannot_step].
  all: eexists; split; [| right; solve [eauto]]; auto using parallel_inside.
Qed.

Lemma halts_parallel n t : halts n t -> forall t', parallel t t' -> halts n t'.
Proof.
  induction 1 as [n t Hv | n t u Hu _ IH]; intros t' Ht.
  - apply halts_now; apply parallel_value in Ht; [destruct Hv; invert Ht |]; auto.
  - destruct (head_parallel _ _ Hu _ Ht) as (u' & ? & [-> | ?]); eauto using halts_more.
Qed.

Lemma halts_reduces n t u : reduces t u -> halts n t -> halts n u.
Proof.
  intros [k H]; apply (times_keeps _ (halts n) _ _ _ H); eauto using halts_parallel, step_parallel.
Qed.

Lemma has_value_iff t : has_value t <-> exists V, reduces t V /\ value V.
Proof.
  split.
  - intros [n H]; induction H as [| ? ? ? ? _ (V & ? & ?)];
      eauto 6 using star_trans, star_one, head_is_step.
  - intros (W & H & HW); destruct (reduces_standard _ _ H) as [V [n Hn] Hin]; exists n.
    assert (value V) by (destruct HW; invert Hin; auto). clear H Hin; induction Hn; eauto.
Qed.

Lemma has_value_reduces t u : reduces t u -> has_value t -> has_value u.
Proof. intros ? [n ?]; exists n; eauto using halts_reduces. Qed.

Lemma has_value_expands t u : reduces t u -> has_value u -> has_value t.
Proof. rewrite !has_value_iff; intros ? (V & ? & ?); eauto using star_trans. Qed.

Lemma numeral_has_value t n : reduces t (numeral n) -> has_value t.
Proof. intros H; apply has_value_iff; exists (numeral n); destruct n; cbn; auto. Qed.

Lemma no_value_diverges t : ~ has_value t -> diverges t.
Proof. intros H V ? ?; apply H, has_value_iff; eauto. Qed.

Lemma normalisable_number t : typed empty t Nat -> normalisable t -> exists n, reduces t (numeral n).
Proof.
  intros Ht (u & Hu & Hn); destruct (adequate _ _ (reduces_typed _ _ _ _ Ht Hu) Hn) as [n ->]; eauto.
Qed.

Lemma normalisable_has_value t A : typed empty t A -> normalisable t -> has_value t.
Proof.
  intros Ht (u & Hu & Hn); pose proof (adequate _ _ (reduces_typed _ _ _ _ Ht Hu) Hn) as H.
  apply (has_value_expands _ _ Hu); exists 0.
  destruct A; [destruct H as [[] ->] | destruct H as [? ->] | destruct H as (? & ? & ->)]; cbn; auto.
Qed.

(** * Operands that are evaluated first *)

Inductive demands : term -> term -> Prop :=
| D_here t : demands t t
| D_app x t u : demands t x -> demands (App t u) x
| D_let x t u : demands t x -> demands (LetPair t u) x
| D_rec x t u v w : demands t x -> demands (Rec t u v w) x
| D_counter x t t2 u v w : demands t x -> demands (Rec (Pair t t2) u v w) x
| D_iter x t u v : demands t x -> demands (Iter t u v) x
| D_min x t u f : demands t x -> demands (Min t u f) x.

Lemma demands_iter_in C x t u v : demands t x -> demands (iter_in C t u v) x.
Proof. destruct C; cbn; unfold iter; auto using demands. Qed.

Module Hints.
  #[export] Hint Constructors demands : core.
  #[export] Hint Resolve demands_iter_in : core.
End Hints.
Import Hints.

Lemma demands_value t x : demands t x -> value t -> x = t.
Proof. destruct 1; [reflexivity | inversion 1 ..]. Qed.

Lemma demands_head t x :
  demands t x -> forall u, head_step t u -> value x \/ exists y, head_step x y /\ demands u y.
Proof.
  induction 1 as [| ? ? ? D IH | ? ? ? D IH | ? ? ? ? ? D IH | ? ? ? ? ? ? D IH | ? ? ? ? D IH
                  | ? ? ? ? D IH]; intros r Hr; [eauto | ..]; invert Hr; try value_cannot_step;
    try solve [edestruct IH as [| (y & ? & ?)]; eauto];
    try match goal with H : contracts _ _ |- _ => invert H end;
    left; rewrite (demands_value _ _ D); auto.
Qed.

Lemma halts_demands n t x : demands t x -> halts n t -> halts n x.
Proof.
  intros D H; revert x D; induction H as [n t Hv | n t u Hu _ IH]; intros x D.
  - rewrite (demands_value _ _ D); auto.
  - destruct (demands_head _ _ D _ Hu) as [| (y & ? & ?)]; eauto.
Qed.

(** [t] has a value only if [x] has one, in no more steps. *)
Definition needs (t x : term) : Prop := forall n, halts n t -> halts n x.

(** The same, in fewer steps. *)
Definition outlasts (t x : term) : Prop := forall n, halts n t -> exists m, n = S m /\ halts m x.

Lemma needs_by t u x : reduces t u -> demands u x -> needs t x.
Proof. intros ? ? n ?; eauto using halts_demands, halts_reduces. Qed.

Lemma needs_trans t u x : needs t u -> needs u x -> needs t x.
Proof. unfold needs; auto. Qed.

Lemma needs_value t x : needs t x -> has_value t -> has_value x.
Proof. intros H [n ?]; exists n; auto. Qed.

Lemma outlasts_by t a b x : needs t a -> head_step a b -> needs b x -> outlasts t x.
Proof. intros Ha Hs Hb n H; destruct (halts_head _ _ _ (Ha _ H) Hs) as (m & ? & ?); eauto. Qed.

Lemma outlasts_itself t : outlasts t t -> ~ has_value t.
Proof. intros H [n Hn]; induction n; destruct (H _ Hn) as (m & [= <-] & ?); auto. Qed.
