(** Which constructors the calculi need in order to be universal. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction Outcomes Construction RecursiveFunctions.
From Lrec Require Import Census Fragments Combinators.
From Lrec Require MinAlone NeededConstructors CombinatorsEnd.
Import ListNotations.

(** * Among the recursive functions *)

Theorem composed_is_constant_or_shift : forall k f,
  composed k f ->
  exists c, (forall xs n, f xs n <-> n = c) \/
            exists i, i < k /\ forall xs n, f xs n <-> n = nth i xs 0 + c.
Proof. exact MinAlone.composed_shape. Qed.

Theorem minimising_composed_gives_zero : forall k f xs n,
  composed (1 + k) f -> minimisation f xs n -> n = 0.
Proof. exact MinAlone.composed_minimised. Qed.

(** * In L-mu *)

(** The paper's statement says nothing of [t]; its proof assumes this much. *)
Theorem plain_function_keeps_successor : forall f t,
  typed empty f (Lolli Nat Nat) -> recursion_free f -> typed empty t Nat -> recursion_free t ->
  exists k, reduces (App f (Succ t)) (numeral (S k)).
Proof. exact MinAlone.plain_keeps_successor. Qed.

Theorem min_of_plain_terms : forall t u f,
  typed empty t Nat -> typed empty u Nat -> typed empty f (Lolli Nat Nat) ->
  recursion_free t -> recursion_free u -> recursion_free f ->
  reduces (Min t u f) u \/ diverges (Min t u f).
Proof. exact MinAlone.plain_min. Qed.

(** Here [min]s may be nested, and the term need not be typed. *)
Theorem no_predecessor_without_iter : forall t, uses_only (eq OpMin) t -> ~ encodes t Nat.pred.
Proof. exact MinAlone.no_predecessor. Qed.

Theorem lmu_without_iter_not_universal :
  exists f, primitive_recursive 1 f /\ forall t, uses_only (eq OpMin) t -> ~ computes t 1 f.
Proof. exact MinAlone.min_alone_incomplete. Qed.

(** * Without [min] *)

(** Every typed program has a value, so none computes the least zero of the successor, which is
    undefined. This covers L-rec without [rec] too, since that is a part of System L. *)
Theorem system_l_not_universal :
  exists f, partial_recursive 0 f /\ forall t, typed_in SystemL t Nat -> ~ computes t 0 f.
Proof. exact NeededConstructors.system_l_incomplete. Qed.

(** * Every constructor

    Neither calculus needs [let] or application, and L-mu needs no pair. The others are all needed. *)

Theorem lrec_universal_fragments : forall constructors,
  universal LRec constructors <-> incl [NVar; NLam; NZero; NSucc; NPair; NRec] constructors.
Proof. exact NeededConstructors.lrec_fragments. Qed.

Theorem lmu_universal_fragments : forall constructors,
  universal LMu constructors <-> incl [NVar; NLam; NZero; NSucc; NIter; NMin] constructors.
Proof. exact NeededConstructors.lmu_fragments. Qed.

(** * Copying and erasing in place of recursion *)

Theorem copy_and_erase_strongly_normalising : forall G t A, cw_typed G t A -> cw_strongly_normalising t.
Proof. exact CombinatorsEnd.combinators_end. Qed.
