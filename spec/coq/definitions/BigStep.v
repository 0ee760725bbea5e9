(** Evaluation of closed terms, by name and by value. The last argument counts contractions. *)
From Lrec Require Import Terms.

Inductive strategy : Set := ByName | ByValue.

(** The two strategies differ only in the rule for application. *)
Inductive eval_by : strategy -> term -> term -> nat -> Prop :=
| E_Val s V :
    value V ->
    eval_by s V V 0
| E_App f t u V m n :
    eval_by ByName f (Lam u) m -> eval_by ByName (subst 0 t u) V n ->
    eval_by ByName (App f t) V (m + 1 + n)
| E_AppV f t u V' V l m n :
    eval_by ByValue f (Lam u) l -> eval_by ByValue t V' m -> eval_by ByValue (subst 0 V' u) V n ->
    eval_by ByValue (App f t) V (l + m + 1 + n)
(* Let is one step: the two applications that it introduces are not counted. *)
| E_Let s t u t1 t2 V m n :
    eval_by s t (Pair t1 t2) m -> eval_by s (App (App (Lam (Lam u)) t1) t2) V (2 + n) ->
    eval_by s (LetPair t u) V (m + 1 + n)
| E_Rec1 s t u v w t1 t2 V l m n :
    eval_by s t (Pair t1 t2) l -> eval_by s t1 Zero m -> eval_by s u V n ->
    eval_by s (Rec t u v w) V (l + m + 1 + n)
| E_Rec2 s t u v w t1 t2 t' V l m n :
    eval_by s t (Pair t1 t2) l -> eval_by s t1 (Succ t') m ->
    eval_by s (App v (Rec (App w (Pair t' t2)) u v w)) V n ->
    eval_by s (Rec t u v w) V (l + m + 1 + n)
(* The paper has no rules for iter and min. These evaluate the first operand, then contract. *)
| E_Iter1 s t u v V m n :
    eval_by s t Zero m -> eval_by s u V n ->
    eval_by s (Iter t u v) V (m + 1 + n)
| E_Iter2 s t u v t' V m n :
    eval_by s t (Succ t') m -> eval_by s (App v (Iter t' u v)) V n ->
    eval_by s (Iter t u v) V (m + 1 + n)
| E_Min1 s t u f V m n :
    eval_by s t Zero m -> eval_by s u V n ->
    eval_by s (Min t u f) V (m + 1 + n)
| E_Min2 s t u f t' V m n :
    eval_by s t (Succ t') m -> eval_by s (Min (App f (Succ u)) (Succ u) f) V n ->
    eval_by s (Min t u f) V (m + 1 + n).

Inductive leaf : term -> Prop :=
| L_Zero : leaf Zero
| L_Lam t : leaf (Lam t).

(** Goes on under [Succ] and through pairs, never under [Lam]. *)
Inductive eval_deep_by (s : strategy) : term -> term -> nat -> Prop :=
| E_DeepVal t V n :
    eval_by s t V n -> leaf V ->
    eval_deep_by s t V n
| E_DeepSucc t u V m n :
    eval_by s t (Succ u) m -> eval_deep_by s u V n ->
    eval_deep_by s t (Succ V) (m + n)
| E_DeepPair t t1 t2 V1 V2 l m n :
    eval_by s t (Pair t1 t2) l -> eval_deep_by s t1 V1 m -> eval_deep_by s t2 V2 n ->
    eval_deep_by s t (Pair V1 V2) (l + (m + n)).

Inductive goal : Set := Whnf | Deep.

Definition evaluates_by (s : strategy) (g : goal) : term -> term -> nat -> Prop :=
  match g with
  | Whnf => eval_by s
  | Deep => eval_deep_by s
  end.

(** Here and in other files, a name without "by" means by name. *)
Notation eval := (eval_by ByName).
Notation eval_deep := (eval_deep_by ByName).
Notation evaluates := (evaluates_by ByName).
