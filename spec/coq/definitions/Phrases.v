(** A notation for terms and claims, with named variables. It is the syntax of spec/syntax.md and
    spec/claims.md, but for [\x, t] in place of [\x. t], and for the type that follows a [~]:
<<
    Definition twice := <{ \n, iter n 0 (\x, S (S x)) }>.
    Goal forall n : nat, {{ LRec | twice n = 0 => n = 0 }}.
>>
*)
From Lrec Require Import Terms Typing Reduction Outcomes Encodings Claims.

(** A phrase gives a term, once it is told the calculus and the number of binders around it. *)
Definition phrase : Set := calculus -> nat -> term.

(** The variable of the binder that has [level] binders around it. *)
Definition bound (level : nat) : phrase := fun _ depth => Var (depth - level - 1).

Definition lambda (body : phrase -> phrase) : phrase := fun C d => Lam (body (bound d) C (1 + d)).

Definition let_pair (t : phrase) (body : phrase -> phrase -> phrase) : phrase :=
  fun C d => LetPair (t C d) (body (bound d) (bound (1 + d)) C (2 + d)).

(** A Coq number stands for its numeral, and a program for its term. *)
Coercion of_number (n : nat) : phrase := fun _ _ => numeral n.
Coercion of_program {C A} (t : program C A) : phrase := fun _ _ => code t.

Definition applying (t u : phrase) : phrase := fun C d => App (t C d) (u C d).
Definition pairing (t u : phrase) : phrase := fun C d => Pair (t C d) (u C d).
Definition succeeding (t : phrase) : phrase := fun C d => Succ (t C d).
Definition recurring (t u v w : phrase) : phrase := fun C d => Rec (t C d) (u C d) (v C d) (w C d).
Definition iterating (t u v : phrase) : phrase := fun C d => iter_in C (t C d) (u C d) (v C d).
Definition minimising (t u f : phrase) : phrase := fun C d => Min (t C d) (u C d) (f C d).

Declare Scope linear_scope.
Bind Scope linear_scope with type.
Notation "A -o B" := (Lolli A B) (at level 60, right associativity) : linear_scope.
Notation "A * B" := (Tensor A B) : linear_scope.
Arguments program C A%linear_scope.

Definition making (A : type) : phrase := fun C _ => make_in C A.
Definition erasing (A : type) (t : phrase) : phrase := fun C d => erase_in C A (t C d).
Definition copying (A : type) : phrase := fun C _ => dup_in C A.
Definition fixing (A : type) : phrase := fun _ _ => fixpoint A.

Definition stating (R : term -> term -> Prop) (t u : phrase) (C : calculus) : Prop := R (t C 0) (u C 0).
Definition stating_alike (A : type) (t u : phrase) (C : calculus) : Prop := alike C A (t C 0) (u C 0).
Definition stating_halts (t : phrase) (C : calculus) : Prop := converges (t C 0).
Definition stating_diverges (t : phrase) (C : calculus) : Prop := ~ converges (t C 0).
Definition implying (P Q : calculus -> Prop) (C : calculus) : Prop := P C -> Q C.

(** Importing this makes keywords of [S], [iter] and the other words below. *)
Module Syntax.
  Declare Custom Entry phrase.
  Declare Custom Entry claim.

  Notation "<{ t }>" := (t : phrase) (t custom phrase at level 90, only parsing).
  Notation "( t )" := t (in custom phrase at level 0, t at level 90).
  Notation "x" := x (in custom phrase at level 0, x constr at level 0).
  Notation "< t , u >" := (pairing t u) (in custom phrase at level 0, t at level 90, u at level 90).
  Notation "'make' [ A ]" := (making A) (in custom phrase at level 0, A constr).
  Notation "'dup' [ A ]" := (copying A) (in custom phrase at level 0, A constr).
  Notation "'fix' [ A ]" := (fixing A) (in custom phrase at level 0, A constr).
  Notation "t u" := (applying t u) (in custom phrase at level 1, left associativity).
  Notation "'S' t" := (succeeding t) (in custom phrase at level 2, t at level 0).
  Notation "'erase' [ A ] t" := (erasing A t) (in custom phrase at level 2, A constr, t at level 0).
  Notation "'rec' t u v w" := (recurring t u v w)
    (in custom phrase at level 2, t at level 0, u at level 0, v at level 0, w at level 0).
  Notation "'iter' t u v" := (iterating t u v)
    (in custom phrase at level 2, t at level 0, u at level 0, v at level 0).
  Notation "'min' t u f" := (minimising t u f)
    (in custom phrase at level 2, t at level 0, u at level 0, f at level 0).
  Notation "\ x , t" := (lambda (fun x => t)) (in custom phrase at level 90, x ident, t at level 90).
  Notation "'let' < x , y > = t 'in' u" := (let_pair t (fun x y => u))
    (in custom phrase at level 90, x ident, y ident, t at level 90, u at level 90).

  Notation "{{ C | P }}" := (P C) (C constr at level 0, P custom claim at level 99, only parsing).
  Notation "t = u" := (stating joinable t u)
    (in custom claim at level 0, t custom phrase at level 90, u custom phrase at level 90).
  Notation "t ->* u" := (stating reduces t u)
    (in custom claim at level 0, t custom phrase at level 90, u custom phrase at level 90).
  Notation "t ~ u 'at' A" := (stating_alike A t u)
    (in custom claim at level 0, t custom phrase at level 90, u custom phrase at level 90, A constr at level 60).
  Notation "'halts' t" := (stating_halts t) (in custom claim at level 0, t custom phrase at level 90).
  Notation "'diverges' t" := (stating_diverges t) (in custom claim at level 0, t custom phrase at level 90).
  Notation "P => Q" := (implying P Q) (in custom claim at level 99, right associativity).
End Syntax.
