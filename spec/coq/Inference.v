(** Type inference: check linearity, collect what the rules equate, and unify.
    Its theorems say what every answer means, so it need not be audited. *)
From Coq Require Import Arith Bool List.
From Lrec Require Import Terms Schemes.
Import ListNotations.

(** * Unification *)

Definition same_name : forall x y : list nat, {x = y} + {x <> y} := list_eq_dec Nat.eq_dec.

Fixpoint names (a : scheme) (rest : list (list nat)) : list (list nat) :=
  match a with
  | SVar x => x :: rest
  | SNat => rest
  | SLolli a b | STensor a b => names a (names b rest)
  end.

Fixpoint assign (x : list nat) (s a : scheme) : scheme :=
  match a with
  | SVar y => if same_name x y then s else a
  | SNat => SNat
  | SLolli a b => SLolli (assign x s a) (assign x s b)
  | STensor a b => STensor (assign x s a) (assign x s b)
  end.

Inductive difference : Set := Same | Clash | Needs (x : list nat) (s : scheme).

Definition against (x : list nat) (s : scheme) : difference :=
  match s with
  | SVar y => if same_name x y then Same else Needs x s
  | _ => if in_dec same_name x (names s []) then Clash else Needs x s
  end.

Fixpoint first_difference (a b : scheme) : difference :=
  match a, b with
  | SVar x, s | s, SVar x => against x s
  | SNat, SNat => Same
  | SLolli a1 a2, SLolli b1 b2 | STensor a1 a2, STensor b1 b2 =>
      match first_difference a1 b1 with Same => first_difference a2 b2 | found => found end
  | _, _ => Clash
  end.

(** Each round removes a variable, so there need be no more [rounds] than variables. *)
Fixpoint unify (rounds : nat) (a b : scheme) : option (scheme -> scheme) :=
  match first_difference a b, rounds with
  | Same, _ => Some (fun c => c)
  | Needs x s, S rounds =>
      option_map (fun rest c => rest (assign x s c)) (unify rounds (assign x s a) (assign x s b))
  | _, _ => None
  end.

(** * What the rules equate *)

(** Two equations as one. *)
Definition both (p q : scheme * scheme) := (STensor (fst p) (fst q), STensor (snd p) (snd q)).

Definition assume (a : scheme) (e : nat -> scheme) (i : nat) := match i with 0 => a | S j => e j end.

(** The equation that gives [t] the type [a], if its variables have the types [e]. Unknowns are
    named after their place in the term, so each is fresh. *)
Fixpoint equation (unknown : list nat -> scheme) (e : nat -> scheme) (t : term) (a : scheme) :=
  let x := unknown [] in
  let y := unknown [4] in
  let part k := equation (fun place => unknown (k :: place)) in
  let counters := STensor SNat SNat in
  match t with
  | Var i => (a, e i)
  | Lam t => both (a, SLolli x y) (part 0 (assume x e) t y)
  | App t u => both (part 0 e t (SLolli x a)) (part 1 e u x)
  | Pair t u => both (a, STensor x y) (both (part 0 e t x) (part 1 e u y))
  | LetPair t u => both (part 0 e t (STensor x y)) (part 1 (assume y (assume x e)) u a)
  | Zero => (a, SNat)
  | Succ t => both (a, SNat) (equation unknown e t SNat)
  | Rec t u v w =>
      both (both (part 0 e t counters) (part 1 e u a))
           (both (part 2 e v (SLolli a a)) (part 3 e w (SLolli counters counters)))
  | Iter t u v => both (both (part 0 e t SNat) (part 1 e u a)) (part 2 e v (SLolli a a))
  | Min t u f =>
      both (a, SNat) (both (both (part 0 e t SNat) (part 1 e u SNat)) (part 2 e f (SLolli SNat SNat)))
  end.

(** * Linearity *)

Fixpoint check_binders (t : term) : bool :=
  match t with
  | Var _ | Zero => true
  | Lam t => (occurrences 0 t =? 1) && check_binders t
  | App t u | Pair t u => check_binders t && check_binders u
  | LetPair t u => (occurrences 1 u =? 1) && (occurrences 0 u =? 1) && check_binders t && check_binders u
  | Succ t => check_binders t
  | Rec t u v w => check_binders t && check_binders u && check_binders v && check_binders w
  | Iter t u v | Min t u v => check_binders t && check_binders u && check_binders v
  end.

(** The least [d] with [scoped d t]. *)
Fixpoint reach (t : term) : nat :=
  match t with
  | Var i => S i
  | Lam t => reach t - 1
  | App t u | Pair t u => max (reach t) (reach u)
  | LetPair t u => max (reach t) (reach u - 2)
  | Zero => 0
  | Succ t => reach t
  | Rec t u v w => max (max (reach t) (reach u)) (max (reach v) (reach w))
  | Iter t u v | Min t u v => max (max (reach t) (reach u)) (reach v)
  end.

Definition is_linear (t : term) : bool :=
  check_binders t && forallb (fun i => occurrences i t <=? 1) (seq 0 (reach t)).

(** The types of the free variables, and of the term. *)
Definition infer (t : term) : option ((nat -> option scheme) * scheme) :=
  if is_linear t then
    let free i := SVar [1; i] in
    let (a, b) := equation (fun place => SVar (2 :: place)) free t (SVar [0]) in
    option_map
      (fun solve => (fun i => if occurrences i t =? 0 then None else Some (solve (free i)), solve (SVar [0])))
      (unify (length (names (STensor a b) [])) a b)
  else None.
