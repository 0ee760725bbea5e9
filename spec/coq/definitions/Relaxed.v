(** Reduction without the side conditions of Beta and Let. *)
From Coq Require Import Arith.
From Lrec Require Import Terms Reduction Positions.

(** Puts [f d i] for each variable [i] of [t]. The depth [d] grows by one under each binder. *)
Fixpoint map_variables (f : nat -> nat -> term) (d : nat) (t : term) : term :=
  let go := map_variables f in
  match t with
  | Var i => f d i
  | Lam t => Lam (go (1 + d) t)
  | App t u => App (go d t) (go d u)
  | Pair t u => Pair (go d t) (go d u)
  | LetPair t u => LetPair (go d t) (go (2 + d) u)
  | Zero => Zero
  | Succ t => Succ (go d t)
  | Rec t u v w => Rec (go d t) (go d u) (go d v) (go d w)
  | Iter t u v => Iter (go d t) (go d u) (go d v)
  | Min t u f => Min (go d t) (go d u) (go d f)
  end.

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
