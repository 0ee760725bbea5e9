(** The executable evaluator. Theorems.v fixes its every answer, so it need not be audited.

    Substitutions wait in environments, because substituting would copy shared terms at each step.
    Every call is a tail call, so the extracted code needs no stack at any depth of term. *)
From Coq Require Import Arith List.
From Lrec Require Import Terms BigStep Rules.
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

(** Where a search for the next redex ends. *)
Inductive progress : Set :=
| Finished (V : term)
| Blocked
| Contracted (r : rule) (e : env) (t : term) (c : consumer)

(** What waits for the value of the term in focus. Each term comes with its environment. *)
with consumer : Set :=
| Whole (k : term -> env -> progress)  (* takes it as it is *)
| FirstHalf (k : term -> env -> term -> env -> progress)  (* a pair's second half, its first's value *)
| BothHalves (k : term -> env -> term -> env -> progress)  (* the values of a pair's halves *)
| AllParts (k : term -> progress).  (* its value at the goal [Deep] *)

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

Definition on_number (zero : progress) (succ : term -> env -> progress) (V : term) (e : env) :=
  match V with
  | Zero => zero
  | Succ t => succ t e
  | _ => Blocked
  end.

(** Makes the free moves up to the next contraction, and that contraction. *)
Definition search (s : strategy) (e : env) (look_up : nat -> consumer -> progress) :=
  fix go t c {struct t} :=
  match t with
  | Var i => look_up i c
  | App f a =>
      go f (Whole (fun F ef =>
        match F, s with
        | Lam u, ByName => Contracted Rule_Beta (bind a e ef) u c
        | Lam u, ByValue => go a (Whole (fun V ev => Contracted Rule_Beta (bind V ev ef) u c))
        | _, _ => Blocked
        end))
  | LetPair p u =>
      let contract a ea b eb := Contracted Rule_Let (bind b eb (bind a ea e)) u c in
      go p match s with
           | ByName => Whole (fun P ep => match P with Pair a b => contract a ep b ep | _ => Blocked end)
           | ByValue => BothHalves contract
           end
  | Rec p u v w =>
      go p (FirstHalf (fun b eb => on_number (Contracted Rule_Rec0 e u c) (fun a ea =>
        Contracted Rule_RecS (bind a ea (bind b eb (bind u e (bind v e (bind w e Nil))))) unrolled c)))
  | Iter n u v =>
      go n (Whole (on_number (Contracted Rule_Iter0 e u c) (fun a ea =>
        Contracted Rule_IterS (bind a ea (bind u e (bind v e Nil))) iterated c)))
  | Min n u f =>
      go n (Whole (on_number (Contracted Rule_Min0 e u c) (fun _ _ =>
        Contracted Rule_MinS (bind u e (bind f e Nil)) searched c)))
  | Pair a b =>
      match c with
      | Whole k => k t e
      | FirstHalf k => go a (Whole (k b e))
      | BothHalves k => go a (Whole (fun V ev => go b (Whole (k V ev))))
      | AllParts k => go a (AllParts (fun V => go b (AllParts (fun W => k (Pair V W)))))
      end
  | Succ a =>
      match c with
      | Whole k => k t e
      | AllParts k => go a (AllParts (fun V => k (Succ V)))
      | _ => Blocked
      end
  | Lam _ | Zero =>
      match c with
      | Whole k => k t e
      | AllParts k => read e 0 t k
      | _ => Blocked
      end
  end.

Fixpoint advance (s : strategy) (e : env) : term -> consumer -> progress :=
  search s e (fun i c =>
    match e with
    | Nil => Blocked
    | Bind a ea rest => match i with 0 => advance s ea a c | S j => advance s rest (Var j) c end
    end).

Definition finish (g : goal) : consumer :=
  match g with
  | Whnf => Whole (fun V e => read e 0 V Finished)
  | Deep => AllParts Finished
  end.

(** How often each rule has been used. *)
Definition tally : Set := list (rule * nat).

Fixpoint count (uses : tally) (r : rule) : nat :=
  match uses with
  | [] => 0
  | (q, n) :: rest => if same_rule q r then n else count rest r
  end.

Fixpoint note (r : rule) (uses : tally) : tally :=
  match uses with
  | [] => [(r, 1)]
  | (q, n) :: rest => if same_rule q r then (q, S n) :: rest else (q, n) :: note r rest
  end.

Fixpoint drive (s : strategy) (fuel steps : nat) (uses : tally) (p : progress) : outcome * tally :=
  match p with
  | Finished V => (Value V steps, uses)
  | Blocked => (Stuck steps, uses)
  | Contracted r e t c =>
      match fuel with
      | 0 => (OutOfFuel, uses)
      | S fuel => drive s fuel (S steps) (note r uses) (advance s e t c)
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

Definition is_closed (t : term) : bool := check_scope 0 t (fun _ => true).

(** The outcome, and how often each rule was used on the way to it. *)
Definition evaluate_counting (s : strategy) (g : goal) (fuel : nat) (t : term) : outcome * tally :=
  if is_closed t then drive s fuel 0 [] (advance s Nil t (finish g)) else (NotClosed, []).

Definition evaluate_by s g fuel t : outcome := fst (evaluate_counting s g fuel t).

Notation evaluate := (evaluate_by ByName).

Definition steps_taken (fuel : nat) (answer : outcome) : nat :=
  match answer with
  | Value _ steps | Stuck steps => steps
  | OutOfFuel => fuel
  | NotClosed => 0
  end.
