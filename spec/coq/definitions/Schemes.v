(** Types with variables, and principal typings. *)
From Lrec Require Import Terms Typing.

(** A type variable is named by a list of numbers. *)
Inductive scheme : Set :=
| SVar (name : list nat)
| SNat
| SLolli (a b : scheme)
| STensor (a b : scheme).

Fixpoint instance (choice : list nat -> type) (a : scheme) : type :=
  match a with
  | SVar name => choice name
  | SNat => Nat
  | SLolli a b => Lolli (instance choice a) (instance choice b)
  | STensor a b => Tensor (instance choice a) (instance choice b)
  end.

(** The typings of [t] are exactly the instances of the context [D] and the type [a]. *)
Definition principal (D : nat -> option scheme) (t : term) (a : scheme) : Prop :=
  forall G A,
    typed G t A <->
    exists choice, A = instance choice a /\ forall i, G i = option_map (instance choice) (D i).
