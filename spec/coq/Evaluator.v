(** The executable evaluator. Theorems.v fixes its every answer, so it need not be audited.

    Substitutions wait in environments, because substituting would copy shared terms at each step.
    Every call is a tail call, so the extracted code needs no stack at any depth of term. *)
From Coq Require Import Arith List.
From Lrec Require Import Terms BigStep.
Import ListNotations.

Inductive outcome : Set :=
| Value (V : term) (steps : nat)
| Stuck (steps : nat)
| OutOfFuel
| NotClosed.

(** [Bind t e rest]: variable 0 stands for [t] read in [e]; [rest] holds the others. *)
Inductive env : Set :=
| Nil
| Bind (t : term) (e rest : env).

(** [Bind], but a variable is looked up first, so that no chain of variables builds up. *)
Fixpoint bind (t : term) (e rest : env) {struct e} : env :=
  match t with
  | Var i =>
      match e with
      | Nil => Bind t e rest
      | Bind a ea others => match i with 0 => Bind a ea rest | S j => bind (Var j) others rest end
      end
  | _ => Bind t e rest
  end.

(** The machine's frames, each term with its environment. *)
Inductive pending : Set :=
| Argument (t : term) (e : env)
| LetBody (u : term) (e : env)
| RecPair (u v w : term) (e : env)
| RecCounter (t2 : term) (e2 : env) (u v w : term) (e : env)
| IterCounter (u v : term) (e : env)
| MinTest (u f : term) (e : env).

(** Where a search for the next redex ends. [k] takes the finished form of the part in focus. *)
Inductive progress : Set :=
| Finished (V : term)
| Blocked
| Contracted (e : env) (t : term) (K : list pending) (k : term -> progress).

(** Hands [k] the term [t], which lies under [d] binders, with [e] substituted into it. *)
Fixpoint read (e : env) : nat -> term -> (term -> progress) -> progress :=
  fix go d t k {struct t} :=
    match t with
    | Var i =>
        match e, i ?= d with
        | Bind a ea _, Eq => read ea 0 a k
        | Bind _ _ rest, Gt => read rest d (Var (i - 1)) k
        | _, _ => k t
        end
    | Lam t => go (S d) t (fun t => k (Lam t))
    | App t u => go d t (fun t => go d u (fun u => k (App t u)))
    | Pair t u => go d t (fun t => go d u (fun u => k (Pair t u)))
    | LetPair t u => go d t (fun t => go (S (S d)) u (fun u => k (LetPair t u)))
    | Zero => k Zero
    | Succ t => go d t (fun t => k (Succ t))
    | Rec t u v w =>
        go d t (fun t => go d u (fun u => go d v (fun v => go d w (fun w => k (Rec t u v w)))))
    | Iter t u v => go d t (fun t => go d u (fun u => go d v (fun v => k (Iter t u v))))
    | Min t u f => go d t (fun t => go d u (fun u => go d f (fun f => k (Min t u f))))
    end.

(** The right side of RecS, over the variables t, t', u, v, w, from index 0 up. *)
Definition unrolled : term :=
  App (Var 3) (Rec (App (Var 4) (Pair (Var 0) (Var 1))) (Var 2) (Var 3) (Var 4)).

(** The right side of IterS, over t, u, v. *)
Definition iterated : term := App (Var 2) (Iter (Var 0) (Var 1) (Var 2)).

(** The right side of MinS, over u, f. *)
Definition searched : term := Min (App (Var 1) (Succ (Var 0))) (Succ (Var 0)) (Var 1).

(** Makes the free moves up to the next contraction, and that contraction. *)
Fixpoint advance (g : goal) (e : env) : term -> list pending -> (term -> progress) -> progress :=
  fix go t K k {struct t} :=
    match t with
    | Var i =>
        match e with
        | Nil => Blocked
        | Bind a ea rest =>
            match i with 0 => advance g ea a K k | S j => advance g rest (Var j) K k end
        end
    | App s t => go s (Argument t e :: K) k
    | LetPair t u => go t (LetBody u e :: K) k
    | Rec t u v w => go t (RecPair u v w e :: K) k
    | Iter t u v => go t (IterCounter u v e :: K) k
    | Min t u f => go t (MinTest u f e :: K) k
    | Lam u =>
        match K with
        | [] => read e 0 t k
        | Argument a ea :: K => Contracted (bind a ea e) u K k
        | _ => Blocked
        end
    | Pair t1 t2 =>
        match K, g with
        | [], Whnf => read e 0 t k
        | [], Deep => go t1 [] (fun V1 => go t2 [] (fun V2 => k (Pair V1 V2)))
        | LetBody u eu :: K, _ => Contracted (bind t2 e (bind t1 e eu)) u K k
        | RecPair u v w er :: K, _ => go t1 (RecCounter t2 e u v w er :: K) k
        | _, _ => Blocked
        end
    | Zero =>
        match K with
        | [] => k Zero
        | RecCounter _ _ u _ _ er :: K | IterCounter u _ er :: K | MinTest u _ er :: K =>
            Contracted er u K k
        | _ => Blocked
        end
    | Succ t1 =>
        match K, g with
        | [], Whnf => read e 0 t k
        | [], Deep => go t1 [] (fun V => k (Succ V))
        | RecCounter t2 e2 u v w er :: K, _ =>
            Contracted (bind t1 e (bind t2 e2 (bind u er (bind v er (bind w er Nil))))) unrolled K k
        | IterCounter u v er :: K, _ => Contracted (bind t1 e (bind u er (bind v er Nil))) iterated K k
        | MinTest u f er :: K, _ => Contracted (bind u er (bind f er Nil)) searched K k
        | _, _ => Blocked
        end
    end.

Fixpoint drive (g : goal) (fuel steps : nat) (p : progress) {struct fuel} : outcome :=
  match p with
  | Finished V => Value V steps
  | Blocked => Stuck steps
  | Contracted e t K k =>
      match fuel with
      | 0 => OutOfFuel
      | S fuel => drive g fuel (S steps) (advance g e t K k)
      end
  end.

(** Decides [scoped d t], and then [k]. *)
Fixpoint check_scope (d : nat) (t : term) (k : unit -> bool) : bool :=
  match t with
  | Var i => match i ?= d with Lt => k tt | _ => false end
  | Lam t => check_scope (S d) t k
  | App t u | Pair t u => check_scope d t (fun _ => check_scope d u k)
  | LetPair t u => check_scope d t (fun _ => check_scope (S (S d)) u k)
  | Zero => k tt
  | Succ t => check_scope d t k
  | Rec t u v w =>
      check_scope d t (fun _ => check_scope d u (fun _ =>
      check_scope d v (fun _ => check_scope d w k)))
  | Iter t u v | Min t u v => check_scope d t (fun _ => check_scope d u (fun _ => check_scope d v k))
  end.

Definition evaluate (g : goal) (fuel : nat) (t : term) : outcome :=
  if check_scope 0 t (fun _ => true) then drive g fuel 0 (advance g Nil t [] Finished)
  else NotClosed.
