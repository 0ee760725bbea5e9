(** Terms from the paper. *)
From Lrec Require Import Terms Typing.

(** [\x. x] *)
Definition id : term := Lam (Var 0).

(** System L's iterator, an abbreviation in L-rec. *)
Definition iter (t u v : term) : term := Rec (Pair t Zero) u v id.

(** [\m n. rec <m, 0> n (\x. S x) I] *)
Definition add : term := Lam (Lam (Rec (Pair (Var 1) Zero) (Var 0) (Lam (Succ (Var 0))) id)).

(** [\m n. rec <m, 0> 0 (add n) I] *)
Definition mult : term := Lam (Lam (Rec (Pair (Var 1) Zero) Zero (App add (Var 0)) id)).

Fixpoint erase (A : type) (t : term) : term :=
  match A with
  | Nat => Rec (Pair t Zero) id id id
  | Tensor A B => LetPair t (App (erase A (Var 1)) (erase B (Var 0)))
  | Lolli A B => erase B (App t (make A))
  end
with make (A : type) : term :=
  match A with
  | Nat => Zero
  | Tensor A B => Pair (make A) (make B)
  | Lolli A B => Lam (App (erase A (Var 0)) (make B))
  end.

(** The paper's [W], [\x. let <y, z> = x in <S y, z>], which keeps a counter from reaching zero. *)
Definition refill : term := Lam (LetPair (Var 0) (Pair (Succ (Var 1)) (Var 0))).

(** [\f. rec <1, 0> make[A] f W] *)
Definition fixpoint (A : type) : term :=
  Lam (Rec (Pair (numeral 1) Zero) (make A) (Var 0) refill).

(** [rec <1, 0> 0 I W] *)
Definition loop : term := Rec (Pair (numeral 1) Zero) Zero id refill.
