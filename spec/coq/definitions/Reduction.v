(** Closed reduction. *)
From Lrec Require Import Terms.

(** The four rules, with their side conditions. *)
Inductive contracts : term -> term -> Prop :=
| R_Beta t v :
    closed v ->
    contracts (App (Lam t) v) (subst 0 v t)
| R_Let t u v :
    closed t -> closed u ->
    contracts (LetPair (Pair t u) v) (subst 0 u (subst 1 t v))
| R_Rec0 t' u v w :
    closed t' -> closed v -> closed w ->
    contracts (Rec (Pair Zero t') u v w) u
| R_RecS t t' u v w :
    closed v -> closed w ->
    contracts (Rec (Pair (Succ t) t') u v w) (App v (Rec (App w (Pair t t')) u v w)).

(** One contraction in any context. Under a binder, its variable counts as free in the redex. *)
Inductive step : term -> term -> Prop :=
| In_root t t' : contracts t t' -> step t t'
| In_lam t t' : step t t' -> step (Lam t) (Lam t')
| In_app1 t t' u : step t t' -> step (App t u) (App t' u)
| In_app2 t u u' : step u u' -> step (App t u) (App t u')
| In_pair1 t t' u : step t t' -> step (Pair t u) (Pair t' u)
| In_pair2 t u u' : step u u' -> step (Pair t u) (Pair t u')
| In_let1 t t' u : step t t' -> step (LetPair t u) (LetPair t' u)
| In_let2 t u u' : step u u' -> step (LetPair t u) (LetPair t u')
| In_succ t t' : step t t' -> step (Succ t) (Succ t')
| In_rec1 t t' u v w : step t t' -> step (Rec t u v w) (Rec t' u v w)
| In_rec2 t u u' v w : step u u' -> step (Rec t u v w) (Rec t u' v w)
| In_rec3 t u v v' w : step v v' -> step (Rec t u v w) (Rec t u v' w)
| In_rec4 t u v w w' : step w w' -> step (Rec t u v w) (Rec t u v w').

(** Exactly [n] steps of [R]. *)
Inductive times (R : term -> term -> Prop) : nat -> term -> term -> Prop :=
| times_zero t : times R 0 t t
| times_next n t u v : R t u -> times R n u v -> times R (S n) t v.

Definition star (R : term -> term -> Prop) (t u : term) : Prop := exists n, times R n t u.

Notation reduces := (star step).

Definition normal (t : term) : Prop := forall u, ~ step t u.
