(** PCF: its terms, typing and call-by-name evaluation. *)
From Coq Require Import Arith List.

Inductive pcf_type : Set :=
| PNat
| Arrow (A B : pcf_type).

(** Variables are de Bruijn indices. A term carries the types that its compilation needs. *)
Inductive pcf : Set :=
| PVar (i : nat)
| PLam (A B : pcf_type) (t : pcf)  (* \x : A. t, where t : B *)
| PApp (t u : pcf)
| PNum (n : nat)
| PSucc
| PPred
| PIsZero
| PCond (A : pcf_type)
| PFix (A : pcf_type).

Notation conditional A t u v := (PApp (PApp (PApp (PCond A) t) u) v).

(** The context lists the types of the variables 0, 1, ... *)
Inductive pcf_typed (G : list pcf_type) : pcf -> pcf_type -> Prop :=
| PT_Var i A : nth_error G i = Some A -> pcf_typed G (PVar i) A
| PT_Lam t A B : pcf_typed (A :: G) t B -> pcf_typed G (PLam A B t) (Arrow A B)
| PT_App t u A B : pcf_typed G t (Arrow A B) -> pcf_typed G u A -> pcf_typed G (PApp t u) B
| PT_Num n : pcf_typed G (PNum n) PNat
| PT_Succ : pcf_typed G PSucc (Arrow PNat PNat)
| PT_Pred : pcf_typed G PPred (Arrow PNat PNat)
| PT_IsZero : pcf_typed G PIsZero (Arrow PNat PNat)
| PT_Cond A : pcf_typed G (PCond A) (Arrow PNat (Arrow A (Arrow A A)))
| PT_Fix A : pcf_typed G (PFix A) (Arrow (Arrow A A) A).

Fixpoint pcf_free (i : nat) (t : pcf) : bool :=
  match t with
  | PVar j => i =? j
  | PLam _ _ t => pcf_free (1 + i) t
  | PApp t u => pcf_free i t || pcf_free i u
  | _ => false
  end.

Fixpoint fix_free (t : pcf) : Prop :=
  match t with
  | PLam _ _ t => fix_free t
  | PApp t u => fix_free t /\ fix_free u
  | PFix _ => False
  | _ => True
  end.

(** Puts the closed term [s] for variable [k] of [t]; the variables above [k] move down. *)
Fixpoint pcf_subst (k : nat) (s t : pcf) : pcf :=
  match t with
  | PVar i => if i <? k then PVar i else if i =? k then s else PVar (i - 1)
  | PLam A B t => PLam A B (pcf_subst (1 + k) s t)
  | PApp t u => PApp (pcf_subst k s t) (pcf_subst k s u)
  | _ => t
  end.

(** A number, a lambda, a constant, or a partially applied conditional. *)
Definition pcf_value (t : pcf) : bool :=
  match t with
  | PApp (PCond _) _ | PApp (PApp (PCond _) _) _ => true
  | PApp _ _ | PVar _ => false
  | _ => true
  end.

(** The paper's rules, for closed terms. The last argument counts every rule but Val and App. *)
Inductive pcf_eval : pcf -> pcf -> nat -> Prop :=
| PE_Val V :
    pcf_value V = true ->
    pcf_eval V V 0
| PE_App s t W V m n :
    pcf_value s = false -> pcf_eval s W m -> pcf_eval (PApp W t) V n ->
    pcf_eval (PApp s t) V (m + n)
| PE_Beta A B u t V n :
    pcf_eval (pcf_subst 0 t u) V n ->
    pcf_eval (PApp (PLam A B u) t) V (1 + n)
| PE_Succ t k n :
    pcf_eval t (PNum k) n ->
    pcf_eval (PApp PSucc t) (PNum (S k)) (1 + n)
| PE_Pred0 t n :
    pcf_eval t (PNum 0) n ->
    pcf_eval (PApp PPred t) (PNum 0) (1 + n)
| PE_PredS t k n :
    pcf_eval t (PNum (S k)) n ->
    pcf_eval (PApp PPred t) (PNum k) (1 + n)
| PE_IsZero0 t n :
    pcf_eval t (PNum 0) n ->
    pcf_eval (PApp PIsZero t) (PNum 0) (1 + n)
| PE_IsZeroS t k n :
    pcf_eval t (PNum (S k)) n ->
    pcf_eval (PApp PIsZero t) (PNum 1) (1 + n)
| PE_Cond0 A t u v V m n :
    pcf_eval t (PNum 0) m -> pcf_eval u V n ->
    pcf_eval (conditional A t u v) V (1 + m + n)
| PE_CondS A t u v k V m n :
    pcf_eval t (PNum (S k)) m -> pcf_eval v V n ->
    pcf_eval (conditional A t u v) V (1 + m + n)
| PE_Fix A f V n :
    pcf_eval (PApp f (PApp (PFix A) f)) V n ->
    pcf_eval (PApp (PFix A) f) V (1 + n).
