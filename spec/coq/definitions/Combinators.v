(** The linear calculus with the combinators [c] and [w] of section 3, which copy and erase. It has
    numerals too, which only adds to what it can do. Each combinator carries its operand's type. *)
From Coq Require Import Arith.
From Lrec Require Import Typing.

Inductive cw_term : Set :=
| CVar (i : nat)
| CLam (t : cw_term)
| CApp (t u : cw_term)
| CPair (t u : cw_term)
| CLet (t u : cw_term)
| CZero
| CSucc (t : cw_term)
| CCopy (A : type) (t : cw_term)
| CErase (A : type) (t : cw_term).

Fixpoint cw_scoped (depth : nat) (t : cw_term) : Prop :=
  match t with
  | CVar i => i < depth
  | CLam t => cw_scoped (1 + depth) t
  | CApp t u | CPair t u => cw_scoped depth t /\ cw_scoped depth u
  | CLet t u => cw_scoped depth t /\ cw_scoped (2 + depth) u
  | CZero => True
  | CSucc t | CCopy _ t | CErase _ t => cw_scoped depth t
  end.

Notation cw_closed := (cw_scoped 0).

(** As [subst]: [s] is closed. *)
Fixpoint cw_subst (k : nat) (s t : cw_term) : cw_term :=
  match t with
  | CVar i => if i <? k then CVar i else if i =? k then s else CVar (i - 1)
  | CLam t => CLam (cw_subst (1 + k) s t)
  | CApp t u => CApp (cw_subst k s t) (cw_subst k s u)
  | CPair t u => CPair (cw_subst k s t) (cw_subst k s u)
  | CLet t u => CLet (cw_subst k s t) (cw_subst (2 + k) s u)
  | CZero => CZero
  | CSucc t => CSucc (cw_subst k s t)
  | CCopy A t => CCopy A (cw_subst k s t)
  | CErase A t => CErase A (cw_subst k s t)
  end.

(** Closed reduction, in any context. *)
Inductive cw_step : cw_term -> cw_term -> Prop :=
| CR_Beta t v : cw_closed v -> cw_step (CApp (CLam t) v) (cw_subst 0 v t)
| CR_Let t u v : cw_closed t -> cw_closed u -> cw_step (CLet (CPair t u) v) (cw_subst 0 u (cw_subst 1 t v))
| CR_Copy A t : cw_closed t -> cw_step (CCopy A t) (CPair t t)
| CR_Erase A t : cw_closed t -> cw_step (CErase A t) (CLam (CVar 0))
| CIn_lam t t' : cw_step t t' -> cw_step (CLam t) (CLam t')
| CIn_app1 t t' u : cw_step t t' -> cw_step (CApp t u) (CApp t' u)
| CIn_app2 t u u' : cw_step u u' -> cw_step (CApp t u) (CApp t u')
| CIn_pair1 t t' u : cw_step t t' -> cw_step (CPair t u) (CPair t' u)
| CIn_pair2 t u u' : cw_step u u' -> cw_step (CPair t u) (CPair t u')
| CIn_let1 t t' u : cw_step t t' -> cw_step (CLet t u) (CLet t' u)
| CIn_let2 t u u' : cw_step u u' -> cw_step (CLet t u) (CLet t u')
| CIn_succ t t' : cw_step t t' -> cw_step (CSucc t) (CSucc t')
| CIn_copy A t t' : cw_step t t' -> cw_step (CCopy A t) (CCopy A t')
| CIn_erase A t t' : cw_step t t' -> cw_step (CErase A t) (CErase A t').

Inductive cw_typed : context -> cw_term -> type -> Prop :=
| CT_Axiom G i A :
    G i = Some A -> (forall j, j <> i -> G j = None) ->
    cw_typed G (CVar i) A
| CT_LolliIntro G t A B :
    cw_typed (extend G A) t B ->
    cw_typed G (CLam t) (Lolli A B)
| CT_LolliElim G G1 G2 t u A B :
    splits G G1 G2 -> cw_typed G1 t (Lolli A B) -> cw_typed G2 u A ->
    cw_typed G (CApp t u) B
| CT_TensorIntro G G1 G2 t u A B :
    splits G G1 G2 -> cw_typed G1 t A -> cw_typed G2 u B ->
    cw_typed G (CPair t u) (Tensor A B)
| CT_TensorElim G G1 G2 t u A B C :
    splits G G1 G2 -> cw_typed G1 t (Tensor A B) -> cw_typed (extend (extend G2 A) B) u C ->
    cw_typed G (CLet t u) C
| CT_Zero G :
    (forall j, G j = None) ->
    cw_typed G CZero Nat
| CT_Succ G t :
    cw_typed G t Nat ->
    cw_typed G (CSucc t) Nat
| CT_Copy G t A :
    cw_typed G t A ->
    cw_typed G (CCopy A t) (Tensor A A)
| CT_Erase G t A B :
    cw_typed G t A ->
    cw_typed G (CErase A t) (Lolli B B).

Notation cw_strongly_normalising := (Acc (fun u t => cw_step t u)).
