(** The stack machine. The paper gives it by name, for L-rec. *)
From Coq Require Import List.
From Lrec Require Import Terms BigStep.

Inductive frame : Set :=
| ARG (t : term)
| LET (u : term)
| REC (u v w : term)
| REC' (t2 u v w : term)
| ITER (u v : term)
| MIN (u f : term)
| FUN (u : term)
| LET1 (t2 u : term)
| LET2 (V1 u : term).

Definition config : Set := term * list frame.

(** The number is the cost: 1 for a contraction, 0 for a move through the term. *)
Inductive transition_by : strategy -> config -> nat -> config -> Prop :=
| M_app s f t K :
    transition_by s (App f t, K) 0 (f, ARG t :: K)
| M_abs u t K :
    transition_by ByName (Lam u, ARG t :: K) 1 (subst 0 t u, K)
| M_let s t u K :
    transition_by s (LetPair t u, K) 0 (t, LET u :: K)
| M_pair1 t1 t2 u K :
    transition_by ByName (Pair t1 t2, LET u :: K) 1 (subst 0 t2 (subst 1 t1 u), K)
| M_rec s t u v w K :
    transition_by s (Rec t u v w, K) 0 (t, REC u v w :: K)
| M_pair2 s t1 t2 u v w K :
    transition_by s (Pair t1 t2, REC u v w :: K) 0 (t1, REC' t2 u v w :: K)
| M_zero s t2 u v w K :
    transition_by s (Zero, REC' t2 u v w :: K) 1 (u, K)
| M_succ s t1 t2 u v w K :
    transition_by s (Succ t1, REC' t2 u v w :: K) 1 (v, ARG (Rec (App w (Pair t1 t2)) u v w) :: K)
(* For iter and min. *)
| M_iter s t u v K :
    transition_by s (Iter t u v, K) 0 (t, ITER u v :: K)
| M_iter_zero s u v K :
    transition_by s (Zero, ITER u v :: K) 1 (u, K)
| M_iter_succ s t u v K :
    transition_by s (Succ t, ITER u v :: K) 1 (v, ARG (Iter t u v) :: K)
| M_min s t u f K :
    transition_by s (Min t u f, K) 0 (t, MIN u f :: K)
| M_min_zero s u f K :
    transition_by s (Zero, MIN u f :: K) 1 (u, K)
| M_min_succ s t u f K :
    transition_by s (Succ t, MIN u f :: K) 1 (Min (App f (Succ u)) (Succ u) f, K)
(* By value, in place of abs and pair1. *)
| M_arg u t K :
    transition_by ByValue (Lam u, ARG t :: K) 0 (t, FUN u :: K)
| M_abs_value V u K :
    value V -> transition_by ByValue (V, FUN u :: K) 1 (subst 0 V u, K)
| M_left t1 t2 u K :
    transition_by ByValue (Pair t1 t2, LET u :: K) 0 (t1, LET1 t2 u :: K)
| M_right V1 t2 u K :
    value V1 -> transition_by ByValue (V1, LET1 t2 u :: K) 0 (t2, LET2 V1 u :: K)
| M_pair1_value V1 V2 u K :
    value V2 -> transition_by ByValue (V2, LET2 V1 u :: K) 1 (subst 0 V2 (subst 1 V1 u), K).

(** Any number of transitions, with their total cost. *)
Inductive runs_by (s : strategy) : config -> nat -> config -> Prop :=
| runs_stop c : runs_by s c 0 c
| runs_next c d e m n : transition_by s c m d -> runs_by s d n e -> runs_by s c (m + n) e.

Definition final (c : config) : Prop := value (fst c) /\ snd c = nil.

Notation transition := (transition_by ByName).
Notation runs := (runs_by ByName).
