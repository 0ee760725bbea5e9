(** Linear typing. *)
From Lrec Require Import Terms.

Inductive type : Set :=
| Nat
| Lolli (A B : type)
| Tensor (A B : type).

(** A context assigns types to some variables. It has no order, so Exchange needs no rule. *)
Definition context := nat -> option type.

Definition empty : context := fun _ => None.

(** The context under a binder of type [A]. *)
Definition extend (G : context) (A : type) : context :=
  fun i => match i with 0 => Some A | S j => G j end.

(** The paper's [G = G1, G2]: each assumption of [G] goes to exactly one side. *)
Definition splits (G G1 G2 : context) : Prop :=
  forall i, (G1 i = G i /\ G2 i = None) \/ (G1 i = None /\ G2 i = G i).

Inductive typed : context -> term -> type -> Prop :=
| T_Axiom G i A :
    G i = Some A -> (forall j, j <> i -> G j = None) ->
    typed G (Var i) A
| T_LolliIntro G t A B :
    typed (extend G A) t B ->
    typed G (Lam t) (Lolli A B)
| T_LolliElim G G1 G2 t u A B :
    splits G G1 G2 -> typed G1 t (Lolli A B) -> typed G2 u A ->
    typed G (App t u) B
| T_TensorIntro G G1 G2 t u A B :
    splits G G1 G2 -> typed G1 t A -> typed G2 u B ->
    typed G (Pair t u) (Tensor A B)
| T_TensorElim G G1 G2 t u A B C :
    splits G G1 G2 -> typed G1 t (Tensor A B) -> typed (extend (extend G2 A) B) u C ->
    typed G (LetPair t u) C
| T_Zero G :
    (forall j, G j = None) ->
    typed G Zero Nat
| T_Succ G t :
    typed G t Nat ->
    typed G (Succ t) Nat
| T_Rec G G12 G34 G1 G2 G3 G4 t u v w A :
    splits G G12 G34 -> splits G12 G1 G2 -> splits G34 G3 G4 ->
    typed G1 t (Tensor Nat Nat) ->
    typed G2 u A ->
    typed G3 v (Lolli A A) ->
    typed G4 w (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) ->
    typed G (Rec t u v w) A
| T_Iter G G12 G1 G2 G3 t u v A :
    splits G G12 G3 -> splits G12 G1 G2 ->
    typed G1 t Nat -> typed G2 u A -> typed G3 v (Lolli A A) ->
    typed G (Iter t u v) A
| T_Min G G12 G1 G2 G3 t u f :
    splits G G12 G3 -> splits G12 G1 G2 ->
    typed G1 t Nat -> typed G2 u Nat -> typed G3 f (Lolli Nat Nat) ->
    typed G (Min t u f) Nat.
