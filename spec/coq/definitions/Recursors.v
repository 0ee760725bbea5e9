(** Whole programs of L-rec in L-mu. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction Positions Translations.

Fixpoint rec_to_min (t : term) : term :=
  match t with
  | Var _ | Zero => t
  | Lam t => Lam (rec_to_min t)
  | App t u => App (rec_to_min t) (rec_to_min u)
  | Pair t u => Pair (rec_to_min t) (rec_to_min u)
  | LetPair t u => LetPair (rec_to_min t) (rec_to_min u)
  | Succ t => Succ (rec_to_min t)
  | Rec t u v w =>
      App (App (App (App rec_by_min (rec_to_min t)) (rec_to_min u)) (rec_to_min v)) (rec_to_min w)
  | Iter t u v => Iter (rec_to_min t) (rec_to_min u) (rec_to_min v)
  | Min t u f => Min (rec_to_min t) (rec_to_min u) (rec_to_min f)
  end.

(** Reduction in which a recursor that runs at all runs to its end: its counter is [<count i, carry i>]
    in round [i], and 0 for the first time in round [n]. *)
Inductive completes : term -> term -> Prop :=
| Completes_refl t : completes t t
| Completes_trans t u v : completes t u -> completes u v -> completes t v
| Completes_operand t u u' C : In (u, C) (operands t) -> completes u u' -> completes t (C u')
| Completes_beta t v : closed v -> completes (App (Lam t) v) (subst 0 v t)
| Completes_let t u v : closed t -> closed u -> completes (LetPair (Pair t u) v) (subst 0 u (subst 1 t v))
| Completes_rec p u v w (count : nat -> nat) (carry : nat -> term) n :
    closed (Rec p u v w) ->
    count n = 0 -> (forall i, i < n -> count i <> 0) ->
    completes p (Pair (numeral (count 0)) (carry 0)) ->
    (forall i, i < n -> completes (App w (Pair (numeral (count i - 1)) (carry i)))
                                  (Pair (numeral (count (S i))) (carry (S i)))) ->
    completes (Rec p u v w) (Nat.iter n (App v) u).
