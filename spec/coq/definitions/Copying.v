(** The question that section 6.2 leaves open: can a function be copied under closed construction? *)
From Lrec Require Import Terms Typing Reduction Construction.

(** Each test that gives a number on [t] gives that number on [copy]. *)
Definition stands_for (C : calculus) (A : type) (copy t : term) : Prop :=
  forall test n, constructed C test (Lolli A Nat) ->
    reduces (App test t) (numeral n) -> reduces (App test copy) (numeral n).

(** The least that could be asked of a copier. It need work only on normal forms that obey the
    discipline themselves, and its copies need only behave as the original does. *)
Definition copier (C : calculus) (A : type) (D : term) : Prop :=
  forall t, constructed C t A -> normal t ->
    exists a b, reduces (App D t) (Pair a b) /\ stands_for C A a t /\ stands_for C A b t.
