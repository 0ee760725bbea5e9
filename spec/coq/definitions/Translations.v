(** One calculus's operator, written in another. *)
From Lrec Require Import Terms Typing Reduction Encodings.

(** From System L to L-rec: each iterator becomes its encoding. *)
Fixpoint iter_to_rec (t : term) : term :=
  match t with
  | Var _ | Zero => t
  | Lam t => Lam (iter_to_rec t)
  | App t u => App (iter_to_rec t) (iter_to_rec u)
  | Pair t u => Pair (iter_to_rec t) (iter_to_rec u)
  | LetPair t u => LetPair (iter_to_rec t) (iter_to_rec u)
  | Succ t => Succ (iter_to_rec t)
  | Rec t u v w => Rec (iter_to_rec t) (iter_to_rec u) (iter_to_rec v) (iter_to_rec w)
  | Iter t u v => iter (iter_to_rec t) (iter_to_rec u) (iter_to_rec v)
  | Min t u f => Min (iter_to_rec t) (iter_to_rec u) (iter_to_rec f)
  end.

(** The paper's [F], [\x. let <y, z> = copy (snd x) in <f (S y), S z>], for a closed [f]. *)
Definition next_test (f : term) : term :=
  Lam (LetPair (App (copy_in LRec) (App (snd_in LRec) (Var 0)))
         (Pair (App f (Succ (Var 1))) (Succ (Var 0)))).

(** The paper's [M], [rec <f 0, 0> 0 (\x. S x) F] *)
Definition minimiser (f : term) : term := Rec (Pair (App f Zero) Zero) Zero successor (next_test f).

(** * The recursor in L-mu, as spec/translations.md repairs it *)

(** [\p. let <a, b> = p in iter 0 a (erase[Nat] b)] *)
Definition first : term := Lam (LetPair (Var 0) (Iter Zero (Var 1) (erase_in LMu Nat (Var 0)))).

(** [\p. let <a, b> = p in iter 0 b (erase[Nat] a)] *)
Definition second : term := Lam (LetPair (Var 0) (Iter Zero (Var 0) (erase_in LMu Nat (Var 1)))).

(** [\n. first (iter n <0, 0> (\p. let <a, b> = dup[Nat] (second p) in <a, S b>))] *)
Definition before : term :=
  Lam (App first (Iter (Var 0) (Pair Zero Zero)
    (Lam (LetPair (App (dup_in LMu Nat) (App second (Var 0))) (Pair (Var 1) (Succ (Var 0))))))).

(** [\p u v w. let <p1, p2> = dup[Nat * Nat] p in
       iter (min (first p1) 0 (\n. first (iter n p2 (\q. let <a, b> = q in w <before a, b>)))) u v] *)
Definition rec_by_min : term :=
  Lam (Lam (Lam (Lam (LetPair (App (dup_in LMu (Tensor Nat Nat)) (Var 3))
    (Iter (Min (App first (Var 1)) Zero
             (Lam (App first (Iter (Var 0) (Var 1)
                (Lam (LetPair (Var 0) (App (Var 6) (Pair (App before (Var 1)) (Var 0)))))))))
          (Var 4) (Var 3)))))).

(** With the update [w], the counter [p] holds a numeral in each round, and 0 after [n] of them. *)
Inductive rounds (w : term) : term -> nat -> Prop :=
| rounds_none p t : reduces p (Pair Zero t) -> rounds w p 0
| rounds_more p k t n :
    reduces p (Pair (numeral (S k)) t) -> rounds w (App w (Pair (numeral k) t)) n ->
    rounds w p (S n).
