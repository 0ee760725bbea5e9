(** Terms of System L, L-rec and L-mu, their variables, and substitution. *)
From Coq Require Import Arith.

(** Variables are de Bruijn indices, so alpha-equivalent terms are equal. *)
Inductive term : Set :=
| Var (i : nat)
| Lam (t : term)
| App (t u : term)
| Pair (t u : term)
| LetPair (t u : term)  (* let <x, y> = t in u; in u, x is index 1 and y is index 0 *)
| Zero
| Succ (t : term)
| Rec (t u v w : term)
| Iter (t u v : term)
| Min (t u f : term).

Fixpoint numeral (n : nat) : term :=
  match n with
  | 0 => Zero
  | S m => Succ (numeral m)
  end.

(** How often the free variable [i] occurs. *)
Fixpoint occurrences (i : nat) (t : term) : nat :=
  match t with
  | Var j => if i =? j then 1 else 0
  | Lam t => occurrences (1 + i) t
  | App t u | Pair t u => occurrences i t + occurrences i u
  | LetPair t u => occurrences i t + occurrences (2 + i) u
  | Zero => 0
  | Succ t => occurrences i t
  | Rec t u v w => occurrences i t + occurrences i u + occurrences i v + occurrences i w
  | Iter t u v | Min t u v => occurrences i t + occurrences i u + occurrences i v
  end.

Definition free (i : nat) (t : term) : Prop := occurrences i t > 0.

(** Every free variable is below [depth]. *)
Fixpoint scoped (depth : nat) (t : term) : Prop :=
  match t with
  | Var i => i < depth
  | Lam t => scoped (1 + depth) t
  | App t u | Pair t u => scoped depth t /\ scoped depth u
  | LetPair t u => scoped depth t /\ scoped (2 + depth) u
  | Zero => True
  | Succ t => scoped depth t
  | Rec t u v w => scoped depth t /\ scoped depth u /\ scoped depth v /\ scoped depth w
  | Iter t u v | Min t u v => scoped depth t /\ scoped depth u /\ scoped depth v
  end.

Notation closed := (scoped 0).

Fixpoint binders_used_once (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t => occurrences 0 t = 1 /\ binders_used_once t
  | App t u | Pair t u => binders_used_once t /\ binders_used_once u
  | LetPair t u =>
      occurrences 1 u = 1 /\ occurrences 0 u = 1 /\ binders_used_once t /\ binders_used_once u
  | Succ t => binders_used_once t
  | Rec t u v w =>
      binders_used_once t /\ binders_used_once u /\ binders_used_once v /\ binders_used_once w
  | Iter t u v | Min t u v => binders_used_once t /\ binders_used_once u /\ binders_used_once v
  end.

(** The variable constraints of the paper's table of terms. *)
Definition linear (t : term) : Prop :=
  binders_used_once t /\ forall i, occurrences i t <= 1.

(** [subst k s t] puts [s] for variable [k] of [t]; the variables above [k] move down.
    The calculus substitutes closed terms only, so [s] needs no shifting under a binder. *)
Fixpoint subst (k : nat) (s t : term) : term :=
  match t with
  | Var i => if i <? k then Var i else if i =? k then s else Var (i - 1)
  | Lam t => Lam (subst (1 + k) s t)
  | App t u => App (subst k s t) (subst k s u)
  | Pair t u => Pair (subst k s t) (subst k s u)
  | LetPair t u => LetPair (subst k s t) (subst (2 + k) s u)
  | Zero => Zero
  | Succ t => Succ (subst k s t)
  | Rec t u v w => Rec (subst k s t) (subst k s u) (subst k s v) (subst k s w)
  | Iter t u v => Iter (subst k s t) (subst k s u) (subst k s v)
  | Min t u f => Min (subst k s t) (subst k s u) (subst k s f)
  end.

(** Weak head normal forms of closed terms. *)
Inductive value : term -> Prop :=
| V_Zero : value Zero
| V_Succ t : value (Succ t)
| V_Lam t : value (Lam t)
| V_Pair t u : value (Pair t u).

(** The calculi differ only in which of these operators they have. *)
Inductive operator : Set := OpRec | OpIter | OpMin.

Fixpoint uses_only (allowed : operator -> Prop) (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t | Succ t => uses_only allowed t
  | App t u | Pair t u | LetPair t u => uses_only allowed t /\ uses_only allowed u
  | Rec t u v w =>
      allowed OpRec /\
      uses_only allowed t /\ uses_only allowed u /\ uses_only allowed v /\ uses_only allowed w
  | Iter t u v => allowed OpIter /\ uses_only allowed t /\ uses_only allowed u /\ uses_only allowed v
  | Min t u f => allowed OpMin /\ uses_only allowed t /\ uses_only allowed u /\ uses_only allowed f
  end.

Inductive calculus : Set := SystemL | LRec | LMu.

Definition has (C : calculus) (o : operator) : Prop :=
  match C, o with
  | SystemL, OpIter | LRec, OpRec | LMu, OpIter | LMu, OpMin => True
  | _, _ => False
  end.

Notation belongs C := (uses_only (has C)).

(** No [rec], [iter] or [min]. *)
Notation recursion_free := (uses_only (fun _ => False)).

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
