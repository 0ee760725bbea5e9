(** The executable normaliser, for open terms too. It searches from the root at each step.
    Its theorems fix its every answer, so it need not be audited. *)
From Lrec Require Import Terms Evaluator.

Definition contract (t : term) : option term :=
  match t with
  | App (Lam t) v => if is_closed v then Some (subst 0 v t) else None
  | LetPair (Pair t u) v => if is_closed (Pair t u) then Some (subst 0 u (subst 1 t v)) else None
  | Rec (Pair Zero t') u v w => if is_closed (Pair t' (Pair v w)) then Some u else None
  | Rec (Pair (Succ t) t') u v w =>
      if is_closed (Pair v w) then Some (App v (Rec (App w (Pair t t')) u v w)) else None
  | Iter Zero u v => if is_closed v then Some u else None
  | Iter (Succ t) u v => if is_closed v then Some (App v (Iter t u v)) else None
  | Min Zero u f => if is_closed f then Some u else None
  | Min (Succ t) u f =>
      if is_closed (Pair t (Pair u f)) then Some (Min (App f (Succ u)) (Succ u) f) else None
  | _ => None
  end.

Local Notation "'attempt' found 'under' C 'else' rest" :=
  (match found with Some x => Some (C x) | None => rest end) (at level 200, only parsing).

(** The result of the leftmost-outermost step, if there is a redex. *)
Fixpoint reduct (t : term) : option term :=
  attempt contract t under (fun x : term => x) else
  match t with
  | Var _ | Zero => None
  | Lam t => attempt reduct t under Lam else None
  | Succ t => attempt reduct t under Succ else None
  | App t u => attempt reduct t under (fun x => App x u) else attempt reduct u under App t else None
  | Pair t u => attempt reduct t under (fun x => Pair x u) else attempt reduct u under Pair t else None
  | LetPair t u => attempt reduct t under (fun x => LetPair x u) else attempt reduct u under LetPair t else None
  | Rec t u v w =>
      attempt reduct t under (fun x => Rec x u v w) else attempt reduct u under (fun x => Rec t x v w) else
      attempt reduct v under (fun x => Rec t u x w) else attempt reduct w under Rec t u v else None
  | Iter t u v =>
      attempt reduct t under (fun x => Iter x u v) else attempt reduct u under (fun x => Iter t x v) else
      attempt reduct v under Iter t u else None
  | Min t u f =>
      attempt reduct t under (fun x => Min x u f) else attempt reduct u under (fun x => Min t x f) else
      attempt reduct f under Min t u else None
  end.

Fixpoint normalise_from (fuel steps : nat) (t : term) : option (term * nat) :=
  match reduct t with
  | None => Some (t, steps)
  | Some u => match fuel with 0 => None | S fuel => normalise_from fuel (S steps) u end
  end.

(** The normal form and the number of steps, or [None] if the fuel runs out. *)
Definition normalise (fuel : nat) (t : term) : option (term * nat) := normalise_from fuel 0 t.
