(** The paper's terms for iteration, arithmetic, erasing, copying and fixpoints. A name that ends
    in [_in] takes the calculus in which the term is written. *)
From Lrec Require Import Terms Typing.

(** [\x. x] *)
Definition id : term := Lam (Var 0).

(** [\x. S x] *)
Definition successor : term := Lam (Succ (Var 0)).

(** System L's iterator, an abbreviation in L-rec. *)
Definition iter (t u v : term) : term := Rec (Pair t Zero) u v id.

Definition iter_in (C : calculus) (t u v : term) : term :=
  match C with
  | LRec => iter t u v
  | SystemL | LMu => Iter t u v
  end.

(** * Arithmetic *)

(** [\x. let <a, b> = x in iter b a I] *)
Definition fst_in C : term := Lam (LetPair (Var 0) (iter_in C (Var 0) (Var 1) id)).

(** [\x. let <a, b> = x in iter a b I] *)
Definition snd_in C : term := Lam (LetPair (Var 0) (iter_in C (Var 1) (Var 0) id)).

(** The paper's [C], [\x. iter x <0, 0> (\x. let <a, b> = x in <S a, S b>)] *)
Definition copy_in C : term :=
  Lam (iter_in C (Var 0) (Pair Zero Zero)
         (Lam (LetPair (Var 0) (Pair (Succ (Var 1)) (Succ (Var 0)))))).

(** [\m n. iter m n (\x. S x)] *)
Definition add_in C : term := Lam (Lam (iter_in C (Var 1) (Var 0) successor)).

(** [\m n. iter m 0 (add n)] *)
Definition mult_in C : term := Lam (Lam (iter_in C (Var 1) Zero (App (add_in C) (Var 0)))).

(** [\n. fst (iter n <0, 0> (\x. let <t, u> = copy (snd x) in <t, S u>))] *)
Definition pred_in C : term :=
  Lam (App (fst_in C) (iter_in C (Var 0) (Pair Zero Zero)
    (Lam (LetPair (App (copy_in C) (App (snd_in C) (Var 0))) (Pair (Var 1) (Succ (Var 0))))))).

(** [\n. fst (iter n <0, 1> (\x. copy (snd x)))] *)
Definition iszero_in C : term :=
  Lam (App (fst_in C) (iter_in C (Var 0) (Pair Zero (numeral 1))
    (Lam (App (copy_in C) (App (snd_in C) (Var 0)))))).

(** [\m. iter m (\n. S n) (\g n. iter (S n) 1 g)] *)
Definition ackermann_term : term :=
  Lam (Iter (Var 0) successor (Lam (Lam (Iter (Succ (Var 0)) (numeral 1) (Var 1))))).

Fixpoint ackermann (m : nat) : nat -> nat :=
  match m with
  | 0 => S
  | S m => fix row n := match n with 0 => ackermann m 1 | S n => ackermann m (row n) end
  end.

(** * Erasing and copying *)

(** The types of numbers and tuples of them. *)
Fixpoint data (A : type) : Prop :=
  match A with
  | Nat => True
  | Tensor A B => data A /\ data B
  | Lolli _ _ => False
  end.

Fixpoint erase_in (C : calculus) (A : type) (t : term) : term :=
  match A with
  | Nat => iter_in C t id id
  | Tensor A B => LetPair t (App (erase_in C A (Var 1)) (erase_in C B (Var 0)))
  | Lolli A B => erase_in C B (App t (make_in C A))
  end
with make_in (C : calculus) (A : type) : term :=
  match A with
  | Nat => Zero
  | Tensor A B => Pair (make_in C A) (make_in C B)
  | Lolli A B => Lam (App (erase_in C A (Var 0)) (make_in C B))
  end.

(** [\x. iter 2 <make[A], make[A]> (\y. let <z, w> = y in (erase[A] z) <w, x>)] *)
Definition dup_in C (A : type) : term :=
  Lam (iter_in C (numeral 2) (Pair (make_in C A) (make_in C A))
         (Lam (LetPair (Var 0) (App (erase_in C A (Var 1)) (Pair (Var 0) (Var 3)))))).

(** [\n. snd (iter n <1, 1> (\x. let <t, u> = x in
                                 let <t1, t2> = dup[Nat] t in <S t1, mult u t2>))] *)
Definition fact_in C : term :=
  Lam (App (snd_in C) (iter_in C (Var 0) (Pair (numeral 1) (numeral 1))
    (Lam (LetPair (Var 0) (LetPair (App (dup_in C Nat) (Var 1))
      (Pair (Succ (Var 1)) (App (App (mult_in C) (Var 2)) (Var 0)))))))).

Notation add := (add_in LRec).
Notation mult := (mult_in LRec).
Notation erase := (erase_in LRec).
Notation make := (make_in LRec).
Notation dup := (dup_in LRec).

(** * Terms that do not end *)

(** The paper's [W], [\x. let <y, z> = x in <S y, z>], which keeps a counter from reaching zero. *)
Definition refill : term := Lam (LetPair (Var 0) (Pair (Succ (Var 1)) (Var 0))).

(** [rec <1, 0> make[A] f W] *)
Definition unfolding (A : type) (f : term) : term := Rec (Pair (numeral 1) Zero) (make A) f refill.

(** The paper's [Y], [\f. rec <1, 0> make[A] f W] *)
Definition fixpoint (A : type) : term := Lam (unfolding A (Var 0)).

(** [rec <1, 0> 0 I W] *)
Definition loop : term := Rec (Pair (numeral 1) Zero) Zero id refill.

(** [\x. iter 2 (\x y. x y) (\y. y x)] *)
Definition delta : term :=
  Lam (Iter (numeral 2) (Lam (Lam (App (Var 1) (Var 0)))) (Lam (App (Var 0) (Var 1)))).
