(** The strategies, one contraction at a time. The big-step relation is silent about a run that
    ends without a value; this file says what "stuck" and "out of fuel" mean. *)
From Lrec Require Import Terms Reduction BigStep.

(** By value, Beta and Let wait until what they substitute is a value. *)
Definition ready (s : strategy) (redex : term) : Prop :=
  match s, redex with
  | ByValue, App _ v => value v
  | ByValue, LetPair (Pair t u) _ => value t /\ value u
  | _, _ => True
  end.

(** A use of [R] at the hole of an evaluation context. *)
Inductive in_head (R : term -> term -> Prop) : strategy -> term -> term -> Prop :=
| H_redex s t t' : R t t' -> ready s t -> in_head R s t t'
| H_app s t t' u : in_head R s t t' -> in_head R s (App t u) (App t' u)
| H_let s t t' u : in_head R s t t' -> in_head R s (LetPair t u) (LetPair t' u)
| H_rec s t t' u v w : in_head R s t t' -> in_head R s (Rec t u v w) (Rec t' u v w)
| H_counter s t t' t2 u v w :
    in_head R s t t' -> in_head R s (Rec (Pair t t2) u v w) (Rec (Pair t' t2) u v w)
| H_iter s t t' u v : in_head R s t t' -> in_head R s (Iter t u v) (Iter t' u v)
| H_min s t t' u f : in_head R s t t' -> in_head R s (Min t u f) (Min t' u f)
| H_argument u t t' :
    in_head R ByValue t t' -> in_head R ByValue (App (Lam u) t) (App (Lam u) t')
| H_left t t' t2 u :
    in_head R ByValue t t' -> in_head R ByValue (LetPair (Pair t t2) u) (LetPair (Pair t' t2) u)
| H_right V t t' u :
    value V ->
    in_head R ByValue t t' -> in_head R ByValue (LetPair (Pair V t) u) (LetPair (Pair V t') u).

Inductive deep_value : term -> Prop :=
| DV_Zero : deep_value Zero
| DV_Lam t : deep_value (Lam t)
| DV_Succ t : deep_value t -> deep_value (Succ t)
| DV_Pair t u : deep_value t -> deep_value u -> deep_value (Pair t u).

(** A use of [R] under [Succ] and in pairs, from left to right. *)
Inductive in_data (R : term -> term -> Prop) : term -> term -> Prop :=
| DS_head t t' : R t t' -> in_data R t t'
| DS_succ t t' : in_data R t t' -> in_data R (Succ t) (Succ t')
| DS_left t t' u : in_data R t t' -> in_data R (Pair t u) (Pair t' u)
| DS_right t u u' : deep_value t -> in_data R u u' -> in_data R (Pair t u) (Pair t u').

Definition in_hole (R : term -> term -> Prop) (s : strategy) (g : goal) : term -> term -> Prop :=
  match g with
  | Whnf => in_head R s
  | Deep => in_data (in_head R s)
  end.

(** The one step that a strategy takes towards a goal. *)
Notation next_by := (in_hole contracts).

Definition finished (g : goal) : term -> Prop :=
  match g with
  | Whnf => value
  | Deep => deep_value
  end.

Definition stuck_by (s : strategy) (g : goal) (t : term) : Prop :=
  ~ finished g t /\ forall u, ~ next_by s g t u.

Notation head_step_by := (in_head contracts).
Notation head_step := (head_step_by ByName).
Notation deep_step := (in_data head_step).
Notation next := (next_by ByName).
Notation stuck := (stuck_by ByName).
