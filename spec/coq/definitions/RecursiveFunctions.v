(** The partial recursive functions, and what it is for a term to compute one. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction Outcomes.
Import ListNotations.

(** A partial function is given by its graph: [f xs n] says that it takes [xs] to [n]. *)
Definition graph : Type := list nat -> nat -> Prop.

Definition composition (g : graph) (hs : list graph) : graph :=
  fun xs n => exists ys, Forall2 (fun (h : graph) y => h xs y) hs ys /\ g ys n.

(** [h (0, xs) = f xs] and [h (x + 1, xs) = g (x, h (x, xs), xs)] *)
Fixpoint recursion (f g : graph) (x : nat) : graph :=
  match x with
  | 0 => f
  | S x => fun xs n => exists r, recursion f g x xs r /\ g (x :: r :: xs) n
  end.

(** The least last argument at which [f] is 0, if [f] is defined at all the smaller ones. *)
Definition minimisation (f : graph) : graph :=
  fun xs n => f (xs ++ [n]) 0 /\ forall m, m < n -> exists r, f (xs ++ [m]) (S r).

Inductive operation : Set := Recursion | Minimisation.

(** The functions of [k] arguments that composition and the allowed operations build. *)
Inductive built (allowed : operation -> Prop) : nat -> graph -> Prop :=
| B_zero k : built allowed k (fun _ n => n = 0)
| B_successor : built allowed 1 (fun xs n => n = S (hd 0 xs))
| B_projection k i : i < k -> built allowed k (fun xs n => n = nth i xs 0)
| B_composition k g hs :
    built allowed (length hs) g -> (forall h, In h hs -> built allowed k h) ->
    built allowed k (composition g hs)
| B_recursion k f g :
    allowed Recursion -> built allowed k f -> built allowed (2 + k) g ->
    built allowed (1 + k) (fun xs => recursion f g (hd 0 xs) (tl xs))
| B_minimisation k f :
    allowed Minimisation -> built allowed (1 + k) f ->
    built allowed k (minimisation f).

Notation partial_recursive := (built (fun _ => True)).
Notation primitive_recursive := (built (eq Recursion)).
Notation composed := (built (fun _ => False)).

(** [Nat -o ... -o Nat], with [k] arguments. *)
Fixpoint numeric (k : nat) : type :=
  match k with
  | 0 => Nat
  | S k => Lolli Nat (numeric k)
  end.

Definition applied (t : term) (xs : list nat) : term := fold_left App (map numeral xs) t.

(** On numerals, [t] gives just what [f] gives, and has no value at all where [f] is undefined. *)
Definition computes (t : term) (k : nat) (f : graph) : Prop :=
  forall xs, length xs = k ->
    (forall n, reduces (applied t xs) (numeral n) <-> f xs n) /\
    ((forall n, ~ f xs n) -> diverges (applied t xs)).

(** The paper's "[t] encodes the total function [f]". *)
Definition encodes (t : term) (f : nat -> nat) : Prop :=
  forall n, reduces (App t (numeral n)) (numeral (f n)).

Definition least_zero (f : nat -> nat) (n : nat) : Prop := f n = 0 /\ forall m, m < n -> f m <> 0.
