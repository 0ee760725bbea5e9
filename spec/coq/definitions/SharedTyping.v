(** The paper's intermediate system: L-rec, in which the free variables in [X] need not be linear.

    One [X] serves a whole derivation. Contraction is part of [shares], and Weakening of the axioms. *)
From Lrec Require Import Terms Typing.

Definition variables := nat -> bool.

(** [X] under a binder, whose own variable is linear. *)
Definition under_binder (X : variables) : variables :=
  fun i => match i with 0 => false | S j => X j end.

(** As [splits], but an assumption in [X] goes to both sides. *)
Definition shares (X : variables) (G G1 G2 : context) : Prop :=
  forall i, if X i then G1 i = G i /\ G2 i = G i
            else (G1 i = G i /\ G2 i = None) \/ (G1 i = None /\ G2 i = G i).

Inductive typed_sharing (X : variables) : context -> term -> type -> Prop :=
| X_Axiom G i A :
    G i = Some A -> (forall j, j <> i -> X j = false -> G j = None) ->
    typed_sharing X G (Var i) A
| X_LolliIntro G t A B :
    typed_sharing (under_binder X) (extend G A) t B ->
    typed_sharing X G (Lam t) (Lolli A B)
| X_LolliElim G G1 G2 t u A B :
    shares X G G1 G2 -> typed_sharing X G1 t (Lolli A B) -> typed_sharing X G2 u A ->
    typed_sharing X G (App t u) B
| X_TensorIntro G G1 G2 t u A B :
    shares X G G1 G2 -> typed_sharing X G1 t A -> typed_sharing X G2 u B ->
    typed_sharing X G (Pair t u) (Tensor A B)
| X_TensorElim G G1 G2 t u A B C :
    shares X G G1 G2 -> typed_sharing X G1 t (Tensor A B) ->
    typed_sharing (under_binder (under_binder X)) (extend (extend G2 A) B) u C ->
    typed_sharing X G (LetPair t u) C
| X_Zero G :
    (forall j, X j = false -> G j = None) ->
    typed_sharing X G Zero Nat
| X_Succ G t :
    typed_sharing X G t Nat ->
    typed_sharing X G (Succ t) Nat
| X_Rec G G12 G34 G1 G2 G3 G4 t u v w A :
    shares X G G12 G34 -> shares X G12 G1 G2 -> shares X G34 G3 G4 ->
    typed_sharing X G1 t (Tensor Nat Nat) ->
    typed_sharing X G2 u A ->
    typed_sharing X G3 v (Lolli A A) ->
    typed_sharing X G4 w (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) ->
    typed_sharing X G (Rec t u v w) A.
