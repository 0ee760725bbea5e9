(** The paper's arithmetic, erasing, copying and fixpoints. [C] is any of the three calculi; the
    paper's statements are those for [LRec]. *)
From Coq Require Import Arith Factorial.
From Lrec Require Import Terms Typing Reduction Outcomes Construction Encodings Translations.
From Lrec Require Erasing LinearErasing Arithmetic Fixpoints EndlessFixpoints.

(** * Arithmetic *)

Theorem arithmetic_typed : forall C,
  typed_in C (fst_in C) (Lolli (Tensor Nat Nat) Nat) /\
  typed_in C (snd_in C) (Lolli (Tensor Nat Nat) Nat) /\
  typed_in C (copy_in C) (Lolli Nat (Tensor Nat Nat)) /\
  typed_in C (add_in C) (Lolli Nat (Lolli Nat Nat)) /\
  typed_in C (mult_in C) (Lolli Nat (Lolli Nat Nat)) /\
  typed_in C (pred_in C) (Lolli Nat Nat) /\
  typed_in C (iszero_in C) (Lolli Nat Nat) /\
  typed_in C (fact_in C) (Lolli Nat Nat).
Proof. exact Arithmetic.arithmetic_typed_in. Qed.

Theorem arithmetic_correct : forall C m n,
  reduces (App (fst_in C) (Pair (numeral m) (numeral n))) (numeral m) /\
  reduces (App (snd_in C) (Pair (numeral m) (numeral n))) (numeral n) /\
  reduces (App (copy_in C) (numeral n)) (Pair (numeral n) (numeral n)) /\
  reduces (App (App (add_in C) (numeral m)) (numeral n)) (numeral (m + n)) /\
  reduces (App (App (mult_in C) (numeral m)) (numeral n)) (numeral (m * n)) /\
  reduces (App (pred_in C) (numeral n)) (numeral (n - 1)) /\
  reduces (App (iszero_in C) (numeral n)) (numeral (if n =? 0 then 0 else 1)) /\
  reduces (App (fact_in C) (numeral n)) (numeral (fact n)).
Proof. exact Arithmetic.arithmetic_results. Qed.

Theorem ackermann_in_system_l :
  typed_in SystemL ackermann_term (Lolli Nat (Lolli Nat Nat)) /\
  forall m n, reduces (App (App ackermann_term (numeral m)) (numeral n)) (numeral (ackermann m n)).
Proof. exact Arithmetic.ackermann_defined. Qed.

(** * Erasing and copying *)

Theorem erase_make : forall C A, reduces (erase_in C A (make_in C A)) id.
Proof. exact Erasing.erase_made. Qed.

Theorem make_normal : forall C A, normal (make_in C A).
Proof. apply Erasing.erase_make_normal. Qed.

Theorem erase_data : forall C A t,
  data A -> typed empty t A -> normalisable t -> reduces (erase_in C A t) id.
Proof. exact Erasing.erase_normalisable. Qed.

Theorem dup_typed : forall C A, typed_in C (dup_in C A) (Lolli A (Tensor A A)).
Proof. exact Erasing.dup_typed_in. Qed.

Theorem dup_copies : forall C A t, closed t -> reduces (App (dup_in C A) t) (Pair t t).
Proof. exact Erasing.dup_applied. Qed.

(** The combinators [c] and [w] of section 3, at every type. *)
Theorem copy_and_erase_in_system_l : forall A B,
  exists c w, typed_in SystemL c (Lolli A (Tensor A A)) /\ typed_in SystemL w (Lolli A (Lolli B B)) /\
    forall t, typed_in SystemL t A -> reduces (App c t) (Pair t t) /\ reduces (App w t) id.
Proof. exact LinearErasing.system_l_combinators. Qed.

(** * Fixpoints *)

Theorem fixpoint_cannot_be_erased :
  normal (fixpoint Nat) /\ ~ normalisable (erase (Lolli (Lolli Nat Nat) Nat) (fixpoint Nat)).
Proof. exact Fixpoints.fixpoint_not_erased. Qed.

Theorem fixpoint_law : forall A f,
  closed f -> joinable (App (fixpoint A) f) (App f (App (fixpoint A) f)).
Proof. exact Fixpoints.fixpoint_joins. Qed.

(** The paper's "fixpoint operators alone". A conditional drops a branch. Here each recursor of the
    function is an iterator of a closed function, so it can drop no part of its argument. *)
Theorem fixpoint_of_iterators_has_no_normal_form : forall A f,
  constructed SystemL f (Lolli A A) -> ~ normalisable (App (fixpoint A) (iter_to_rec f)).
Proof. exact EndlessFixpoints.iterating_fixpoint_endless. Qed.

(** Two cases of it: the example that the paper cites, at each type, and a function with no recursor. *)
Theorem fixpoint_of_make_has_no_normal_form : forall A, ~ normalisable (App (fixpoint A) (make (Lolli A A))).
Proof. exact EndlessFixpoints.made_fixpoint_endless. Qed.

Theorem fixpoint_alone_has_no_normal_form : forall A f,
  typed empty f (Lolli A A) -> recursion_free f -> ~ normalisable (App (fixpoint A) f).
Proof. exact EndlessFixpoints.plain_fixpoint_endless. Qed.

Theorem some_fixpoint_reduces : forall A,
  exists Y, typed_in LRec Y (Lolli (Lolli A A) A) /\
            forall f, closed f -> reduces (App Y f) (App f (App Y f)).
Proof. exact Fixpoints.reducing_fixpoint. Qed.

Theorem delta_delta_loops :
  belongs SystemL delta /\ linear delta /\
  exists t, step (App delta delta) t /\ reduces t (App delta delta).
Proof. exact Fixpoints.delta_cycles. Qed.

Theorem delta_has_no_type : forall G A, ~ typed G delta A.
Proof. exact Fixpoints.delta_untypable. Qed.
