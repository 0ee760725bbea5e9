(** What the calculi compute: iteration, minimisation and Turing completeness. *)
From Lrec Require Import Terms Typing Reduction Outcomes Construction Encodings.
From Lrec Require Import RecursiveFunctions Translations Recursors.
From Lrec Require Checking Iterators Search Universality WholeRecursors.

(** * The iterator in L-rec *)

Theorem encoded_iterator_typed : forall G G12 G1 G2 G3 t u v A,
  splits G G12 G3 -> splits G12 G1 G2 ->
  typed G1 t Nat -> typed G2 u A -> typed G3 v (Lolli A A) -> typed G (iter t u v) A.
Proof. exact (Checking.iter_in_typed LRec). Qed.

(** That [t1] is closed is in the paper's proof, but not in its statement. *)
Theorem encoded_iterator_reduces : forall t u v,
  closed v ->
  (reduces t Zero -> reduces (iter t u v) u) /\
  (forall t1, closed t1 -> reduces t (Succ t1) -> reduces (iter t u v) (App v (iter t1 u v))).
Proof. exact Iterators.iter_unfolds. Qed.

Theorem lrec_computes_what_l_does : forall t A,
  typed_in SystemL t A ->
  typed_in LRec (iter_to_rec t) A /\
  forall xs n, reduces (applied t xs) (numeral n) -> reduces (applied (iter_to_rec t) xs) (numeral n).
Proof. exact Iterators.translation_computes. Qed.

(** * Minimisation *)

Theorem minimisation_in_lrec : forall t f,
  typed_in LRec t (Lolli Nat Nat) -> encodes t f ->
  typed_in LRec (minimiser t) Nat /\
  (forall n, reduces (minimiser t) (numeral n) <-> least_zero f n) /\
  ((forall n, f n <> 0) -> ~ normalisable (minimiser t)).
Proof. exact Search.minimiser_minimises. Qed.

Theorem minimisation_in_lmu : forall t f,
  closed t -> encodes t f ->
  (forall n, reduces (Min (App t Zero) Zero t) (numeral n) <-> least_zero f n) /\
  ((forall n, f n <> 0) -> diverges (Min (App t Zero) Zero t)).
Proof. exact Search.min_minimises. Qed.

(** * Turing completeness *)

Theorem lrec_turing_complete : forall k f,
  partial_recursive k f -> exists t, typed_in LRec t (numeric k) /\ computes t k f.
Proof. exact Universality.lrec_computes. Qed.

Theorem lmu_turing_complete : forall k f,
  partial_recursive k f -> exists t, typed_in LMu t (numeric k) /\ computes t k f.
Proof. exact Universality.lmu_computes. Qed.

(** * The recursor in L-mu *)

Theorem rec_by_min_typed : forall A,
  typed_in LMu rec_by_min
    (Lolli (Tensor Nat Nat) (Lolli A (Lolli (Lolli A A)
       (Lolli (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) A)))).
Proof. exact Iterators.rec_by_min_typed_in. Qed.

(** If the counter reaches 0 after [n] rounds, both apply [v] that often. *)
Theorem rec_by_min_correct : forall p u v w,
  closed p -> closed u -> closed v -> closed w -> forall n, rounds w p n ->
  reduces (Rec p u v w) (Nat.iter n (App v) u) /\
  reduces (App (App (App (App rec_by_min p) u) v) w) (Nat.iter n (App v) u).
Proof. exact Iterators.rec_by_min_agrees. Qed.

(** If it never does, the recursor may still have a value. *)
Theorem rec_by_min_loses_a_value :
  exists v, typed_in LMu v (Lolli Nat Nat) /\
    reduces (Rec (Pair (numeral 1) Zero) Zero v refill) Zero /\
    diverges (App (App (App (App rec_by_min (Pair (numeral 1) Zero)) Zero) v) refill).
Proof. exact Iterators.rec_by_min_loses. Qed.

(** * Whole programs in L-mu *)

Theorem rec_to_min_typed : forall G t A,
  belongs LRec t -> typed G t A -> belongs LMu (rec_to_min t) /\ typed G (rec_to_min t) A.
Proof. auto using WholeRecursors.to_min_belongs, WholeRecursors.to_min_typed. Qed.

Theorem rec_to_min_correct : forall t u,
  completes t u -> reduces t u /\ reduces (rec_to_min t) (rec_to_min u).
Proof. exact WholeRecursors.completes_both. Qed.

(** The hypothesis can be met. *)
Theorem add_completes : forall m n, completes (App (App add (numeral m)) (numeral n)) (numeral (m + n)).
Proof. exact WholeRecursors.add_completes. Qed.
