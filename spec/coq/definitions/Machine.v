(** The call-by-name stack machine. *)
From Coq Require Import List.
From Lrec Require Import Terms.

Inductive frame : Set :=
| ARG (t : term)
| LET (u : term)
| REC (u v w : term)
| REC' (t2 u v w : term)
| ITER (u v : term)
| MIN (u f : term).

Definition config : Set := term * list frame.

(** The number is the cost: 1 for a contraction, 0 for a move through the term. *)
Inductive transition : config -> nat -> config -> Prop :=
| M_app s t K :
    transition (App s t, K) 0 (s, ARG t :: K)
| M_abs u t K :
    transition (Lam u, ARG t :: K) 1 (subst 0 t u, K)
| M_let t u K :
    transition (LetPair t u, K) 0 (t, LET u :: K)
| M_pair1 t1 t2 u K :
    transition (Pair t1 t2, LET u :: K) 1 (subst 0 t2 (subst 1 t1 u), K)
| M_rec t u v w K :
    transition (Rec t u v w, K) 0 (t, REC u v w :: K)
| M_pair2 t1 t2 u v w K :
    transition (Pair t1 t2, REC u v w :: K) 0 (t1, REC' t2 u v w :: K)
| M_zero t2 u v w K :
    transition (Zero, REC' t2 u v w :: K) 1 (u, K)
| M_succ t1 t2 u v w K :
    transition (Succ t1, REC' t2 u v w :: K) 1 (v, ARG (Rec (App w (Pair t1 t2)) u v w) :: K)
| M_iter t u v K :
    transition (Iter t u v, K) 0 (t, ITER u v :: K)
| M_iter_zero u v K :
    transition (Zero, ITER u v :: K) 1 (u, K)
| M_iter_succ t u v K :
    transition (Succ t, ITER u v :: K) 1 (v, ARG (Iter t u v) :: K)
| M_min t u f K :
    transition (Min t u f, K) 0 (t, MIN u f :: K)
| M_min_zero u f K :
    transition (Zero, MIN u f :: K) 1 (u, K)
| M_min_succ t u f K :
    transition (Succ t, MIN u f :: K) 1 (Min (App f (Succ u)) (Succ u) f, K).

(** Any number of transitions, with their total cost. *)
Inductive runs : config -> nat -> config -> Prop :=
| runs_stop c : runs c 0 c
| runs_next c d e m n : transition c m d -> runs d n e -> runs c (m + n) e.

Definition final (c : config) : Prop := value (fst c) /\ snd c = nil.
