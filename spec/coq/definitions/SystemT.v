(** Gödel's System T with an iterator. It is not linear, and its reduction has no side conditions. *)
From Coq Require Import Arith List Relation_Operators.
From Lrec Require Import PcfLanguage.

Inductive t_term : Set :=
| TVar (i : nat)
| TLam (t : t_term)
| TApp (t u : t_term)
| TZero
| TSucc (t : t_term)
| TIter (n b f : t_term).

Definition t_numeral (k : nat) : t_term := Nat.iter k TSucc TZero.

(** The types are those of PCF. *)
Inductive t_typed (G : list pcf_type) : t_term -> pcf_type -> Prop :=
| TT_Var i A : nth_error G i = Some A -> t_typed G (TVar i) A
| TT_Lam t A B : t_typed (A :: G) t B -> t_typed G (TLam t) (Arrow A B)
| TT_App t u A B : t_typed G t (Arrow A B) -> t_typed G u A -> t_typed G (TApp t u) B
| TT_Zero : t_typed G TZero PNat
| TT_Succ t : t_typed G t PNat -> t_typed G (TSucc t) PNat
| TT_Iter n b f A :
    t_typed G n PNat -> t_typed G b A -> t_typed G f (Arrow A A) -> t_typed G (TIter n b f) A.

(** Makes room for a new variable [k]. *)
Fixpoint t_shift (k : nat) (t : t_term) : t_term :=
  match t with
  | TVar i => TVar (if i <? k then i else 1 + i)
  | TLam t => TLam (t_shift (1 + k) t)
  | TApp t u => TApp (t_shift k t) (t_shift k u)
  | TZero => TZero
  | TSucc t => TSucc (t_shift k t)
  | TIter n b f => TIter (t_shift k n) (t_shift k b) (t_shift k f)
  end.

(** Puts [s], which may be open, for variable [k]. *)
Fixpoint t_subst (k : nat) (s t : t_term) : t_term :=
  match t with
  | TVar i => if i <? k then TVar i else if i =? k then s else TVar (i - 1)
  | TLam t => TLam (t_subst (1 + k) (t_shift 0 s) t)
  | TApp t u => TApp (t_subst k s t) (t_subst k s u)
  | TZero => TZero
  | TSucc t => TSucc (t_subst k s t)
  | TIter n b f => TIter (t_subst k s n) (t_subst k s b) (t_subst k s f)
  end.

Inductive t_step : t_term -> t_term -> Prop :=
| TR_Beta t u : t_step (TApp (TLam t) u) (t_subst 0 u t)
| TR_Iter0 b f : t_step (TIter TZero b f) b
| TR_IterS n b f : t_step (TIter (TSucc n) b f) (TApp f (TIter n b f))
| TIn_lam t t' : t_step t t' -> t_step (TLam t) (TLam t')
| TIn_app1 t t' u : t_step t t' -> t_step (TApp t u) (TApp t' u)
| TIn_app2 t u u' : t_step u u' -> t_step (TApp t u) (TApp t u')
| TIn_succ t t' : t_step t t' -> t_step (TSucc t) (TSucc t')
| TIn_iter1 n n' b f : t_step n n' -> t_step (TIter n b f) (TIter n' b f)
| TIn_iter2 n b b' f : t_step b b' -> t_step (TIter n b f) (TIter n b' f)
| TIn_iter3 n b f f' : t_step f f' -> t_step (TIter n b f) (TIter n b f').

Notation t_reduces := (clos_refl_trans t_term t_step).

(** [(iter n (\x. b) (\x y. y (x y))) f], whose iterated function is closed. *)
Definition t_closed_iterator (n b f : t_term) : t_term :=
  TApp (TIter n (TLam (t_shift 0 b)) (TLam (TLam (TApp (TVar 0) (TApp (TVar 1) (TVar 0)))))) f.
