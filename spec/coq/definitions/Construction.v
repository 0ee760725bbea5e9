(** Closed construction (section 6). *)
From Lrec Require Import Terms Typing.

(** Each iterated function is closed where it is written. The paper does not mention [min]. *)
Fixpoint closed_at_construction (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t | Succ t => closed_at_construction t
  | App t u | Pair t u | LetPair t u => closed_at_construction t /\ closed_at_construction u
  | Rec t u v w =>
      closed v /\ closed w /\ closed_at_construction t /\ closed_at_construction u /\
      closed_at_construction v /\ closed_at_construction w
  | Iter t u v | Min t u v =>
      closed v /\ closed_at_construction t /\ closed_at_construction u /\ closed_at_construction v
  end.

(** A closed term of the calculus [C], of type [A]. *)
Definition typed_in (C : calculus) (t : term) (A : type) : Prop := typed empty t A /\ belongs C t.

(** One that is also closed at construction. *)
Definition constructed (C : calculus) (t : term) (A : type) : Prop :=
  typed_in C t A /\ closed_at_construction t.
