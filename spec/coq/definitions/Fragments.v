(** What a calculus computes when only some of its constructors may be written. *)
From Coq Require Import List.
From Lrec Require Import Terms Census Construction RecursiveFunctions.

Fixpoint written_with (allowed : node -> Prop) (t : term) : Prop :=
  let part := written_with allowed in
  match t with
  | Var _ => allowed NVar
  | Lam t => allowed NLam /\ part t
  | App t u => allowed NApp /\ part t /\ part u
  | Pair t u => allowed NPair /\ part t /\ part u
  | LetPair t u => allowed NLet /\ part t /\ part u
  | Zero => allowed NZero
  | Succ t => allowed NSucc /\ part t
  | Rec t u v w => allowed NRec /\ part t /\ part u /\ part v /\ part w
  | Iter t u v => allowed NIter /\ part t /\ part u /\ part v
  | Min t u f => allowed NMin /\ part t /\ part u /\ part f
  end.

(** Each partial recursive function has a typed term that is written with these constructors.
    Only that term is restricted: it is applied to numerals as usual, and reduces by all the rules. *)
Definition universal (C : calculus) (constructors : list node) : Prop :=
  forall k f, partial_recursive k f ->
    exists t, typed_in C t (numeric k) /\ written_with (fun n => In n constructors) t /\ computes t k f.
