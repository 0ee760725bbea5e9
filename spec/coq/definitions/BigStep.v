(** Call-by-name evaluation of closed terms. The last argument counts contractions. *)
From Lrec Require Import Terms.

Inductive eval : term -> term -> nat -> Prop :=
| E_Val V :
    value V ->
    eval V V 0
| E_App s t u V m n :
    eval s (Lam u) m -> eval (subst 0 t u) V n ->
    eval (App s t) V (m + 1 + n)
(* Let is one step: the two applications that it introduces are not counted. *)
| E_Let t u t1 t2 V m n :
    eval t (Pair t1 t2) m -> eval (App (App (Lam (Lam u)) t1) t2) V (2 + n) ->
    eval (LetPair t u) V (m + 1 + n)
| E_Rec1 t u v w t1 t2 V l m n :
    eval t (Pair t1 t2) l -> eval t1 Zero m -> eval u V n ->
    eval (Rec t u v w) V (l + m + 1 + n)
| E_Rec2 t u v w t1 t2 t' V l m n :
    eval t (Pair t1 t2) l -> eval t1 (Succ t') m ->
    eval (App v (Rec (App w (Pair t' t2)) u v w)) V n ->
    eval (Rec t u v w) V (l + m + 1 + n)
(* The paper has no rules for iter and min. These evaluate the first operand, then contract. *)
| E_Iter1 t u v V m n :
    eval t Zero m -> eval u V n ->
    eval (Iter t u v) V (m + 1 + n)
| E_Iter2 t u v t' V m n :
    eval t (Succ t') m -> eval (App v (Iter t' u v)) V n ->
    eval (Iter t u v) V (m + 1 + n)
| E_Min1 t u f V m n :
    eval t Zero m -> eval u V n ->
    eval (Min t u f) V (m + 1 + n)
| E_Min2 t u f t' V m n :
    eval t (Succ t') m -> eval (Min (App f (Succ u)) (Succ u) f) V n ->
    eval (Min t u f) V (m + 1 + n).

Inductive leaf : term -> Prop :=
| L_Zero : leaf Zero
| L_Lam t : leaf (Lam t).

(** Goes on under [Succ] and through pairs, never under [Lam]. *)
Inductive eval_deep : term -> term -> nat -> Prop :=
| E_DeepVal t V n :
    eval t V n -> leaf V ->
    eval_deep t V n
| E_DeepSucc t u V m n :
    eval t (Succ u) m -> eval_deep u V n ->
    eval_deep t (Succ V) (m + n)
| E_DeepPair t t1 t2 V1 V2 l m n :
    eval t (Pair t1 t2) l -> eval_deep t1 V1 m -> eval_deep t2 V2 n ->
    eval_deep t (Pair V1 V2) (l + (m + n)).

Inductive goal : Set := Whnf | Deep.

Definition evaluates (g : goal) : term -> term -> nat -> Prop :=
  match g with
  | Whnf => eval
  | Deep => eval_deep
  end.
