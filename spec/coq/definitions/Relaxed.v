(** Reduction without the side conditions of Beta and Let. *)
From Coq Require Import Arith.
From Lrec Require Import Terms Reduction Positions.

(** The term [t], moved under [n] more binders. *)
Definition lift (n : nat) (t : term) : term :=
  map_variables (fun d i => Var (if i <? d then i else n + i)) 0 t.

(** As [subst], but [s] may be open: none of its variables is captured. *)
Definition subst_open (k : nat) (s t : term) : term :=
  map_variables (fun d i => if i <? d then Var i else if i =? d then lift d s else Var (i - 1)) k t.

Inductive contracts_relaxed : term -> term -> Prop :=
| Relaxed_Beta t v : contracts_relaxed (App (Lam t) v) (subst_open 0 v t)
| Relaxed_Let t u v : contracts_relaxed (LetPair (Pair t u) v) (subst_open 0 u (subst_open 1 t v))
| Relaxed_other t u : contracts t u -> contracts_relaxed t u.

Notation relaxed_step := (anywhere contracts_relaxed).
