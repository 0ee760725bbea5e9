(** Call-by-name, one contraction at a time. The big-step relation is silent about a run that
    ends without a value; this file says what "stuck" and "out of fuel" mean. *)
From Lrec Require Import Terms Reduction BigStep.

Inductive head_step : term -> term -> Prop :=
| H_root t t' : contracts t t' -> head_step t t'
| H_app t t' u : head_step t t' -> head_step (App t u) (App t' u)
| H_let t t' u : head_step t t' -> head_step (LetPair t u) (LetPair t' u)
| H_rec t t' u v w : head_step t t' -> head_step (Rec t u v w) (Rec t' u v w)
| H_counter t t' t2 u v w :
    head_step t t' -> head_step (Rec (Pair t t2) u v w) (Rec (Pair t' t2) u v w)
| H_iter t t' u v : head_step t t' -> head_step (Iter t u v) (Iter t' u v)
| H_min t t' u f : head_step t t' -> head_step (Min t u f) (Min t' u f).

Inductive deep_value : term -> Prop :=
| DV_Zero : deep_value Zero
| DV_Lam t : deep_value (Lam t)
| DV_Succ t : deep_value t -> deep_value (Succ t)
| DV_Pair t u : deep_value t -> deep_value u -> deep_value (Pair t u).

Inductive deep_step : term -> term -> Prop :=
| DS_head t t' : head_step t t' -> deep_step t t'
| DS_succ t t' : deep_step t t' -> deep_step (Succ t) (Succ t')
| DS_left t t' u : deep_step t t' -> deep_step (Pair t u) (Pair t' u)
| DS_right t u u' : deep_value t -> deep_step u u' -> deep_step (Pair t u) (Pair t u').

Definition next (g : goal) : term -> term -> Prop :=
  match g with
  | Whnf => head_step
  | Deep => deep_step
  end.

Definition finished (g : goal) : term -> Prop :=
  match g with
  | Whnf => value
  | Deep => deep_value
  end.

Definition stuck (g : goal) (t : term) : Prop := ~ finished g t /\ forall u, ~ next g t u.
