(** Counting the nodes of a term. *)
From Lrec Require Import Terms.

Inductive node : Set := NVar | NLam | NApp | NPair | NLet | NZero | NSucc | NRec | NIter | NMin.

(** The sum of [w] over the nodes of [t]. *)
Fixpoint census (w : node -> nat) (t : term) : nat :=
  match t with
  | Var _ => w NVar
  | Lam t => w NLam + census w t
  | App t u => w NApp + census w t + census w u
  | Pair t u => w NPair + census w t + census w u
  | LetPair t u => w NLet + census w t + census w u
  | Zero => w NZero
  | Succ t => w NSucc + census w t
  | Rec t u v x => w NRec + census w t + census w u + census w v + census w x
  | Iter t u v => w NIter + census w t + census w u + census w v
  | Min t u f => w NMin + census w t + census w u + census w f
  end.

Notation size := (census (fun _ => 1)).
