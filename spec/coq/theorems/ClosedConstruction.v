(** What closed construction keeps, and what it loses. *)
From Lrec Require Import Terms Typing Reduction Outcomes Construction Encodings.
From Lrec Require Import RecursiveFunctions Translations Copying.
From Lrec Require Tuples Search Universality NoCopying.

(** * What it keeps *)

Theorem reduction_preserves_construction : forall t u,
  step t u -> closed_at_construction t -> closed_at_construction u.
Proof. exact Tuples.construction_step. Qed.

Theorem primitive_recursion_constructed : forall k f,
  primitive_recursive k f -> exists t, constructed SystemL t (numeric k) /\ computes t k f.
Proof. exact Universality.system_l_constructs. Qed.

(** The function [v] has one free variable, which holds a number or a tuple [x]. *)
Theorem open_iterator_can_be_closed : forall C X A v,
  data X -> constructed C (Lam v) (Lolli X (Lolli A A)) ->
  exists K, constructed C K (Lolli Nat (Lolli A (Lolli X A))) /\
    forall n u x, closed u -> typed empty x X -> normalisable x ->
      joinable (App (App (App K (numeral n)) u) x) (iter_in C (numeral n) u (subst 0 x v)).
Proof. exact Tuples.iterator_closed. Qed.

Theorem minimiser_constructed : forall t,
  constructed LRec t (Lolli Nat Nat) -> constructed LRec (minimiser t) Nat.
Proof. exact Search.minimiser_constructed. Qed.

Theorem constructed_lrec_turing_complete : forall k f,
  partial_recursive k f -> exists t, constructed LRec t (numeric k) /\ computes t k f.
Proof. exact Universality.lrec_constructs. Qed.

Theorem data_can_be_copied : forall C A,
  data A -> exists D, constructed C D (Lolli A (Tensor A A)) /\
                      forall t, typed empty t A -> normal t -> reduces (App D t) (Pair t t).
Proof. exact Tuples.data_copied. Qed.

(** * What it loses: the paper's open question *)

(** Whatever form a copy might take, it would let a program add [f 0] and [f 1]. None does. *)
Theorem no_function_is_called_twice : forall C P,
  C <> LMu -> constructed C P (Lolli (Lolli Nat Nat) Nat) ->
  ~ forall t f, constructed C t (Lolli Nat Nat) -> encodes t f ->
                reduces (App P t) (numeral (f 0 + f 1)).
Proof. exact NoCopying.no_sum_of_calls. Qed.

(** Without the discipline there is a copier at every type. *)
Theorem dup_is_a_copier : forall C A, copier C A (dup_in C A).
Proof. exact NoCopying.dup_copier. Qed.

(** With it, neither System L nor L-rec has one at any type of functions. *)
Theorem functions_cannot_be_copied : forall C A B D,
  C <> LMu -> constructed C D (Lolli (Lolli A B) (Tensor (Lolli A B) (Lolli A B))) ->
  ~ copier C (Lolli A B) D.
Proof. exact NoCopying.no_copier. Qed.

(** In particular, none has the paper's law for [dup]. *)
Theorem no_constructed_dup : forall C A B D,
  C <> LMu -> constructed C D (Lolli (Lolli A B) (Tensor (Lolli A B) (Lolli A B))) ->
  ~ forall f, constructed C f (Lolli A B) -> reduces (App D f) (Pair f f).
Proof. exact NoCopying.no_exact_copier. Qed.

(** Nor is there a fixpoint operator by other means, even modulo reduction. *)
Theorem no_constructed_fixpoint : forall A Y,
  constructed LRec Y (Lolli (Lolli A A) A) ->
  ~ forall f, constructed LRec f (Lolli A A) -> joinable (App Y f) (App f (App Y f)).
Proof. exact NoCopying.no_fixpoint. Qed.

(** The order of the quantifiers matters: each function has an operator of its own. *)
Theorem each_function_has_a_constructed_fixpoint : forall A f,
  constructed LRec f (Lolli A A) ->
  exists Y, constructed LRec Y (Lolli (Lolli A A) A) /\ reduces (App Y f) (App f (App Y f)).
Proof. exact NoCopying.private_fixpoint. Qed.
