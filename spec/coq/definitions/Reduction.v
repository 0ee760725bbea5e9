(** Closed reduction. *)
From Lrec Require Import Terms.

(** The eight rules, with their side conditions. *)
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
    contracts (Rec (Pair (Succ t) t') u v w) (App v (Rec (App w (Pair t t')) u v w))
| R_Iter0 u v :
    closed v ->
    contracts (Iter Zero u v) u
| R_IterS t u v :
    closed v ->
    contracts (Iter (Succ t) u v) (App v (Iter t u v))
| R_Min0 u f :
    closed f ->
    contracts (Min Zero u f) u
| R_MinS t u f :
    closed t -> closed u -> closed f ->
    contracts (Min (Succ t) u f) (Min (App f (Succ u)) (Succ u) f).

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
| In_rec4 t u v w w' : step w w' -> step (Rec t u v w) (Rec t u v w')
| In_iter1 t t' u v : step t t' -> step (Iter t u v) (Iter t' u v)
| In_iter2 t u u' v : step u u' -> step (Iter t u v) (Iter t u' v)
| In_iter3 t u v v' : step v v' -> step (Iter t u v) (Iter t u v')
| In_min1 t t' u f : step t t' -> step (Min t u f) (Min t' u f)
| In_min2 t u u' f : step u u' -> step (Min t u f) (Min t u' f)
| In_min3 t u f f' : step f f' -> step (Min t u f) (Min t u f').

(** Exactly [n] steps of [R]. *)
Inductive times (R : term -> term -> Prop) : nat -> term -> term -> Prop :=
| times_zero t : times R 0 t t
| times_next n t u v : R t u -> times R n u v -> times R (S n) t v.

Definition star (R : term -> term -> Prop) (t u : term) : Prop := exists n, times R n t u.

Notation reduces := (star step).

Definition normal (t : term) : Prop := forall u, ~ step t u.
