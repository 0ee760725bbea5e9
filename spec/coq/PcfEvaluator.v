(** PCF's executable type checker and evaluator. theorems/Pcf.v fixes their every answer, so they
    need not be audited.

    As in Evaluator.v, substitutions wait in environments, and a run needs no native stack. *)
From Coq Require Import Arith List.
From Lrec Require Import PcfLanguage.

Definition same_type (A B : pcf_type) : {A = B} + {A <> B}.
Proof. decide equality. Defined.

Fixpoint pcf_type_of (G : list pcf_type) (t : pcf) : option pcf_type :=
  match t with
  | PVar i => nth_error G i
  | PLam A B t =>
      match pcf_type_of (A :: G) t with
      | Some B' => if same_type B B' then Some (Arrow A B) else None
      | None => None
      end
  | PApp t u =>
      match pcf_type_of G t, pcf_type_of G u with
      | Some (Arrow A B), Some A' => if same_type A A' then Some B else None
      | _, _ => None
      end
  | PNum _ => Some PNat
  | PSucc | PPred | PIsZero => Some (Arrow PNat PNat)
  | PCond A => Some (Arrow PNat (Arrow A (Arrow A A)))
  | PFix A => Some (Arrow (Arrow A A) A)
  end.

(** [PBind t e rest]: variable 0 stands for [t] read in [e]; [rest] holds the others. *)
Inductive pcf_env : Set :=
| PNil
| PBind (t : pcf) (e rest : pcf_env).

(** [PBind], but a variable is looked up first, so that no chain of variables builds up. *)
Fixpoint pcf_bind (t : pcf) (e rest : pcf_env) {struct e} : pcf_env :=
  match t, e with
  | PVar 0, PBind a ea _ => PBind a ea rest
  | PVar (S j), PBind _ _ others => pcf_bind (PVar j) others rest
  | _, _ => PBind t e rest
  end.

(** Hands [k] the term [t], which lies under [d] binders, with [e] substituted into it. *)
Fixpoint pcf_read_then (e : pcf_env) : nat -> pcf -> (pcf -> pcf) -> pcf :=
  fix go d t k {struct t} :=
    match t with
    | PVar i =>
        match e, i ?= d with
        | PBind a ea _, Eq => pcf_read_then ea 0 a k
        | PBind _ _ rest, Gt => pcf_read_then rest d (PVar (i - 1)) k
        | _, _ => k t
        end
    | PLam A B t => go (S d) t (fun t => k (PLam A B t))
    | PApp t u => go d t (fun t => go d u (fun u => k (PApp t u)))
    | _ => k t
    end.

Definition pcf_read (e : pcf_env) (t : pcf) : pcf := pcf_read_then e 0 t (fun t => t).

(** A value, each of whose terms has its environment. *)
Inductive closure : Set :=
| Plain (t : pcf) (e : pcf_env)
| Cond1 (A : pcf_type) (t : pcf) (et : pcf_env)
| Cond2 (A : pcf_type) (t : pcf) (et : pcf_env) (u : pcf) (eu : pcf_env).

Definition read_closure (c : closure) : pcf :=
  match c with
  | Plain t e => pcf_read e t
  | Cond1 A t et => PApp (PCond A) (pcf_read et t)
  | Cond2 A t et u eu => PApp (PApp (PCond A) (pcf_read et t)) (pcf_read eu u)
  end.

(** Takes fuel, and a continuation for the value and the fuel that is left. *)
Definition job : Set := nat -> (closure -> nat -> option (pcf * nat)) -> option (pcf * nat).

Definition give (c : closure) : job := fun fuel k => k c fuel.
Definition give_number (n : nat) : job := give (Plain (PNum n) PNil).
Definition no_value : job := fun _ _ => None.

Definition and_then (first : job) (next : closure -> job) : job :=
  fun fuel k => first fuel (fun c rest => next c rest k).

Definition with_number (first : job) (next : nat -> job) : job :=
  and_then first (fun c => match c with Plain (PNum n) _ => next n | _ => no_value end).

Definition charge (j : job) : job := fun fuel k => match fuel with 0 => None | S rest => j rest k end.

Section OneLevel.
  (** Evaluates the premises of a rule that counts as a step. *)
  Variable premise : pcf_env -> pcf -> job.

  Definition apply_closure (t : pcf) (e : pcf_env) (f : closure) : job :=
    match f with
    | Plain (PLam _ _ u) eu => charge (premise (pcf_bind t e eu) u)
    | Plain PSucc _ => charge (with_number (premise e t) (fun n => give_number (S n)))
    | Plain PPred _ => charge (with_number (premise e t) (fun n => give_number (pred n)))
    | Plain PIsZero _ => charge (with_number (premise e t) (fun n => give_number (min 1 n)))
    | Plain (PFix A) _ => charge (premise (pcf_bind t e PNil) (PApp (PVar 0) (PApp (PFix A) (PVar 0))))
    | Plain (PCond A) _ => give (Cond1 A t e)
    | Plain _ _ => no_value
    | Cond1 A s es => give (Cond2 A s es t e)
    | Cond2 _ s es u eu =>
        charge (with_number (premise es s) (fun n => if n then premise eu u else premise e t))
    end.

  Fixpoint walk (e : pcf_env) : pcf -> job :=
    fix go t :=
      match t with
      | PVar i =>
          match e with
          | PNil => no_value
          | PBind a ea rest => match i with 0 => walk ea a | S j => walk rest (PVar j) end
          end
      | PApp s t => and_then (fun fuel k => go s fuel k) (apply_closure t e)
      | _ => give (Plain t e)
      end.
End OneLevel.

(** [depth] bounds the nesting of steps, which the fuel bounds too. *)
Fixpoint walk_to (depth : nat) (e : pcf_env) (t : pcf) : job :=
  walk (fun e t fuel k => match depth with 0 => None | S d => walk_to d e t fuel k end) e t.

(** The value and the number of steps, if [fuel] steps reach a value. *)
Definition pcf_evaluate (fuel : nat) (t : pcf) : option (pcf * nat) :=
  walk_to fuel PNil t fuel (fun c rest => Some (read_closure c, fuel - rest)).
