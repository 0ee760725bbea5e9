(** The operands of a term, and what is said of reduction in terms of them. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction.
Import ListNotations.

(** From left to right, each with the context that surrounds it. *)
Definition operands (t : term) : list (term * (term -> term)) :=
  match t with
  | Var _ | Zero => []
  | Lam t => [(t, Lam)]
  | Succ t => [(t, Succ)]
  | App t u => [(t, fun x => App x u); (u, App t)]
  | Pair t u => [(t, fun x => Pair x u); (u, Pair t)]
  | LetPair t u => [(t, fun x => LetPair x u); (u, LetPair t)]
  | Rec t u v w =>
      [(t, fun x => Rec x u v w); (u, fun x => Rec t x v w); (v, fun x => Rec t u x w); (w, Rec t u v)]
  | Iter t u v => [(t, fun x => Iter x u v); (u, fun x => Iter t x v); (v, Iter t u)]
  | Min t u f => [(t, fun x => Min x u f); (u, fun x => Min t x f); (f, Min t u)]
  end.

(** A use of [R] in any context. *)
Inductive anywhere (R : term -> term -> Prop) : term -> term -> Prop :=
| At_root t t' : R t t' -> anywhere R t t'
| At_operand t u u' C : In (u, C) (operands t) -> anywhere R u u' -> anywhere R t (C u').

(** The contraction of the leftmost-outermost redex. *)
Inductive leftmost : term -> term -> Prop :=
| Leftmost_root t t' : contracts t t' -> leftmost t t'
| Leftmost_operand t before u C after u' :
    (forall t', ~ contracts t t') ->
    operands t = before ++ (u, C) :: after -> Forall (fun o => normal (fst o)) before ->
    leftmost u u' -> leftmost t (C u').

(** Every sequence of steps ends. *)
Notation strongly_normalising := (Acc (fun u t => step t u)).
