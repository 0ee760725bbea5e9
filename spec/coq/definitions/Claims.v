(** What the statements of spec/claims.md mean. [t = u] is [joinable], and [t ->* u] is [reduces]. *)
From Lrec Require Import Terms Typing BigStep Construction.

(** [t] has a value by name. *)
Definition converges (t : term) : Prop := exists V steps, eval t V steps.

(** Evaluation by name, with the goal [Deep], takes [t] to the numeral [n]. *)
Definition gives (t : term) (n : nat) : Prop := exists steps, eval_deep t (numeral n) steps.

(** [let <x, y> = t in x] and [let <x, y> = t in y]. Neither looks at the other half. *)
Definition left_half (t : term) : term := LetPair t (Var 1).
Definition right_half (t : term) : term := LetPair t (Var 0).

(** What a quantified name ranges over: any closed term of its type, divergent ones too. *)
Record program (C : calculus) (A : type) : Set := { code : term; code_typed : typed_in C code A }.
Arguments code {C A}.

(** [t ~ u] at the type [A]: every observation gives the same numeral, or none for both. *)
Fixpoint alike (C : calculus) (A : type) (t u : term) : Prop :=
  match A with
  | Nat => forall n, gives t n <-> gives u n
  | Lolli A B => forall a : program C A, alike C B (App t (code a)) (App u (code a))
  | Tensor A B => alike C A (left_half t) (left_half u) /\ alike C B (right_half t) (right_half u)
  end.
