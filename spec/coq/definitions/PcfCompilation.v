(** The paper's compilation of PCF into L-rec, with a clause for [let] added to [[x]t]. *)
From Coq Require Import Arith List.
From Lrec Require Import Terms Typing Encodings PcfLanguage.
Import ListNotations.

Fixpoint translate_type (A : pcf_type) : type :=
  match A with
  | PNat => Nat
  | Arrow A B => Lolli (translate_type A) (translate_type B)
  end.

(** The translation of [G], restricted to the free variables of [t]. *)
Definition translate_context (G : list pcf_type) (t : pcf) : context :=
  fun i => if pcf_free i t then option_map translate_type (nth_error G i) else None.

(** [t[y/x]], moved into the body of a [let] that binds [y]. [d] counts the binders passed in [t]. *)
Notation to_copy x y :=
  (map_variables (fun d i => Var (if i <? d then i else if i =? d + x then d + y else 2 + i))).

(** [[x]t], for [x] of type [A]. It is meant only where [has_bracket true x t]. *)
Fixpoint bracket (A : type) (x : nat) (t : term) : term :=
  match t with
  | Succ u => Succ (bracket A x u)
  | Lam u => Lam (bracket A (1 + x) u)
  | App s u =>
      if occurrences x u =? 0 then App (bracket A x s) u
      else if occurrences x s =? 0 then App s (bracket A x u)
      else LetPair (App (dup A) (Var x))
                   (App (to_copy x 1 0 (bracket A x s)) (to_copy x 0 0 (bracket A x u)))
  | LetPair s u => LetPair s (bracket A (2 + x) u)  (* the repair *)
  | _ => t
  end.

(** The clauses of [[x]t], as printed or as repaired, reach every occurrence of [x]. *)
Inductive has_bracket (repaired : bool) (x : nat) : term -> Prop :=
| B_Absent t : occurrences x t = 0 -> has_bracket repaired x t
| B_Var : has_bracket repaired x (Var x)
| B_Succ u : has_bracket repaired x u -> has_bracket repaired x (Succ u)
| B_Lam u : has_bracket repaired (1 + x) u -> has_bracket repaired x (Lam u)
| B_App s u : has_bracket repaired x s -> has_bracket repaired x u -> has_bracket repaired x (App s u)
| B_Let s u :
    repaired = true -> occurrences x s = 0 -> has_bracket repaired (2 + x) u ->
    has_bracket repaired x (LetPair s u).

(** [\n. rec <n, 0> 1 (\x. S x) I] *)
Definition pcf_succ : term := Lam (iter (Var 0) (numeral 1) successor).

(** [\n. fst (rec <n, 0> <0, 0> (\x. let <t, u> = dup[Nat] (snd x) in <t, S u>) I)] *)
Definition pcf_pred : term :=
  Lam (App (fst_in LRec) (iter (Var 0) (Pair Zero Zero)
    (Lam (LetPair (App (dup Nat) (App (snd_in LRec) (Var 0))) (Pair (Var 1) (Succ (Var 0))))))).

(** [\n. fst (rec <n, 0> <0, 1> (\x. dup[Nat] (snd x)) I)] *)
Definition pcf_iszero : term :=
  Lam (App (fst_in LRec) (iter (Var 0) (Pair Zero (numeral 1))
    (Lam (App (dup Nat) (App (snd_in LRec) (Var 0)))))).

(** [(rec <0, 0> I junk I) t], which drops [junk] unevaluated. *)
Definition skipping (junk t : term) : term := App (iter Zero id junk) t.

(** [\t u v. rec <t, 0> u (\x. (rec <0, 0> I (erase[A] x) I) v) I] *)
Definition pcf_cond (A : type) : term :=
  Lam (Lam (Lam (iter (Var 2) (Var 1) (Lam (skipping (erase A (Var 0)) (Var 1)))))).

(** [\y. erase[A] (erase[B -o B] y x)], where [x] is variable 0. *)
Definition discarder (A B : type) : term := Lam (erase A (App (erase (Lolli B B) (Var 0)) (Var 1))).

(** The paper's angle brackets. Free variables are not yet linear. *)
Fixpoint translate (t : pcf) : term :=
  match t with
  | PNum n => numeral n
  | PSucc => pcf_succ
  | PPred => pcf_pred
  | PIsZero => pcf_iszero
  | PFix A => fixpoint (translate_type A)
  | PCond A => pcf_cond (translate_type A)
  | PVar i => Var i
  | PApp u v => App (translate u) (translate v)
  | PLam A B t =>
      if pcf_free 0 t then Lam (bracket (translate_type A) 0 (translate t))
      else Lam (skipping (discarder (translate_type A) (translate_type B)) (translate t))
  end.

(** [[x][x + 1]...t], for variables whose types [G] lists. *)
Fixpoint brackets (x : nat) (G : list pcf_type) (t : term) : term :=
  match G with
  | [] => t
  | A :: G => bracket (translate_type A) x (brackets (1 + x) G t)
  end.

(** For a closed term, this is [translate]. *)
Definition compile (G : list pcf_type) (t : pcf) : term := brackets 0 G (translate t).
