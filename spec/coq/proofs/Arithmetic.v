(** The paper's arithmetic is typed and correct, in each calculus. *)
From Coq Require Import Factorial.
From Lrec Require Import Rewriting Checking Erasing.
Import Sequences.Hints Erasing.Hints.

Section Arithmetic.
  Variable C : calculus.

  Lemma arithmetic_typed_in :
    typed_in C (fst_in C) (Lolli (Tensor Nat Nat) Nat) /\
    typed_in C (snd_in C) (Lolli (Tensor Nat Nat) Nat) /\
    typed_in C (copy_in C) (Lolli Nat (Tensor Nat Nat)) /\
    typed_in C (add_in C) (Lolli Nat (Lolli Nat Nat)) /\
    typed_in C (mult_in C) (Lolli Nat (Lolli Nat Nat)) /\
    typed_in C (pred_in C) (Lolli Nat Nat) /\
    typed_in C (iszero_in C) (Lolli Nat Nat) /\
    typed_in C (fact_in C) (Lolli Nat Nat).
  Proof. repeat match goal with |- _ /\ _ => split end; check. Qed.

  Lemma fst_applied t n : closed t -> reduces (App (fst_in C) (Pair t (numeral n))) t.
  Proof. intros; do 2 head; now apply iter_identity. Qed.

  Lemma snd_applied n t : closed t -> reduces (App (snd_in C) (Pair (numeral n) t)) t.
  Proof. intros; do 2 head; now apply iter_identity. Qed.

  Lemma copy_applied n : reduces (App (copy_in C) (numeral n)) (Pair (numeral n) (numeral n)).
  Proof.
    head; apply (iter_sequence C _ (fun i => Pair (numeral i) (numeral i))); [scope | intros; heads].
  Qed.

  Lemma add_applied m n : reduces (App (App (add_in C) (numeral m)) (numeral n)) (numeral (m + n)).
  Proof. do 2 head; apply (iter_sequence C _ (fun i => numeral (i + n))); [scope | intros; heads]. Qed.

  Lemma mult_applied m n : reduces (App (App (mult_in C) (numeral m)) (numeral n)) (numeral (m * n)).
  Proof.
    do 2 head; apply (iter_sequence C _ (fun i => numeral (i * n))); [scope | intros; apply add_applied].
  Qed.

  Lemma pred_applied n : reduces (App (pred_in C) (numeral n)) (numeral (n - 1)).
  Proof.
    head; rewrite (iter_sequence C _ (fun i => Pair (numeral (i - 1)) (numeral i)));
      [apply fst_applied; scope | scope |].
    intros i _; head; rewrite snd_applied, copy_applied by scope.
    replace (S i - 1) with i by lia; head; now rewrite ?Nat.sub_0_r.
  Qed.

  Lemma iszero_applied n : reduces (App (iszero_in C) (numeral n)) (numeral (if n =? 0 then 0 else 1)).
  Proof.
    head; rewrite (iter_sequence C _ (fun i => Pair (numeral (if i =? 0 then 0 else 1)) (numeral 1)));
      [apply fst_applied; scope | scope |].
    intros i _; head; now rewrite snd_applied, copy_applied by scope.
  Qed.

  Lemma fact_applied n : reduces (App (fact_in C) (numeral n)) (numeral (fact n)).
  Proof.
    head; rewrite (iter_sequence C _ (fun i => Pair (numeral (S i)) (numeral (fact i))));
      [apply snd_applied; scope | scope |].
    intros i _; do 2 head; rewrite dup_applied by scope; head.
    now rewrite mult_applied, Nat.mul_comm.
  Qed.

  Lemma arithmetic_results m n :
    reduces (App (fst_in C) (Pair (numeral m) (numeral n))) (numeral m) /\
    reduces (App (snd_in C) (Pair (numeral m) (numeral n))) (numeral n) /\
    reduces (App (copy_in C) (numeral n)) (Pair (numeral n) (numeral n)) /\
    reduces (App (App (add_in C) (numeral m)) (numeral n)) (numeral (m + n)) /\
    reduces (App (App (mult_in C) (numeral m)) (numeral n)) (numeral (m * n)) /\
    reduces (App (pred_in C) (numeral n)) (numeral (n - 1)) /\
    reduces (App (iszero_in C) (numeral n)) (numeral (if n =? 0 then 0 else 1)) /\
    reduces (App (fact_in C) (numeral n)) (numeral (fact n)).
  Proof.
    repeat split; auto using fst_applied, snd_applied, copy_applied, add_applied, mult_applied,
      pred_applied, iszero_applied, fact_applied with closed.
  Qed.
End Arithmetic.

Lemma ackermann_defined :
  typed_in SystemL ackermann_term (Lolli Nat (Lolli Nat Nat)) /\
  forall m n, reduces (App (App ackermann_term (numeral m)) (numeral n)) (numeral (ackermann m n)).
Proof.
  split; [check | intros m n; head].
  revert n; induction m as [| m IH]; intros n; [heads | do 3 head].
  apply (iter_sequence SystemL _
           (fun i => numeral (match i with 0 => 1 | S i => ackermann (S m) i end)) (S n)); [scope |].
  intros [] _; apply IH.
Qed.
