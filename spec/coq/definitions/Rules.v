(** Which rule each step of a strategy uses. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction BigStep Strategy.

Inductive rule : Set :=
  Rule_Beta | Rule_Let | Rule_Rec0 | Rule_RecS | Rule_Iter0 | Rule_IterS | Rule_Min0 | Rule_MinS.

Definition same_rule (a b : rule) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition rule_of (redex : term) : option rule :=
  match redex with
  | App (Lam _) _ => Some Rule_Beta
  | LetPair (Pair _ _) _ => Some Rule_Let
  | Rec (Pair Zero _) _ _ _ => Some Rule_Rec0
  | Rec (Pair (Succ _) _) _ _ _ => Some Rule_RecS
  | Iter Zero _ _ => Some Rule_Iter0
  | Iter (Succ _) _ _ => Some Rule_IterS
  | Min Zero _ _ => Some Rule_Min0
  | Min (Succ _) _ _ => Some Rule_MinS
  | _ => None
  end.

Definition contracts_with (r : rule) (t u : term) : Prop := contracts t u /\ rule_of t = Some r.

(** The strategy goes from one term to another by these rules, in this order. *)
Inductive trace (s : strategy) (g : goal) : term -> list rule -> term -> Prop :=
| trace_stop t : trace s g t nil t
| trace_next r rules t u v :
    in_hole (contracts_with r) s g t u -> trace s g u rules v -> trace s g t (r :: rules) v.
