(** Two terms are not joinable: beneath rigid roots that agree, there is a place where their rigid
    roots differ, or where just one of them has a value (spec/equality.md). *)
From Lrec Require Export Rigidity Loops.
From Lrec Require Import Halting Termination.
Import Sequences.Hints Congruence.Hints.

(** Puts 0 for the free variables. *)
Fixpoint grounded (most : nat) (a b : pattern) : pattern * pattern :=
  match most with
  | 0 => (a, b)
  | S most => if shut a &&& shut b then (a, b) else grounded most (put 0 PZero a) (put 0 PZero b)
  end.

Lemma grounded_joinable r most : closing r -> forall a b,
  joinable (fill r a) (fill r b) -> related joinable r (grounded most a b).
Proof.
  intros Hr; induction most as [| most IH]; intros a b H; cbn; [exact H |].
  destruct (shut a &&& shut b); [exact H |]; apply IH; rewrite !fill_put by assumption.
  destruct H as (v & Ha & Hb); exists (subst 0 Zero v).
  split; [apply (star_map _ _ _ _ _ Ha) | apply (star_map _ _ _ _ _ Hb)]; intros; now apply step_subst.
Qed.

Definition only_first_loops (loop a b : pattern) : bool :=
  valueless loop plenty a &&& if run_until is_value plenty b then true else false.

Lemma only_first_loops_sound r loop a b :
  closing r -> only_first_loops loop a b = true -> ~ joinable (fill r b) (fill r a).
Proof.
  intros Hr [Ha Hb]%both_true H; destruct (run_until _ _ b) as [V |] eqn:E; [| discriminate].
  apply (run_until_sound r _ _ Hr) in E as [HV E].
  apply (valueless_sound r _ _ _ Hr Ha), (joinable_value _ _ H), (has_value_expands _ _ E).
  now apply value_has_value, is_value_sound.
Qed.

(** The way to that place, and what is found there. *)
Inductive difference : Set :=
| Within (part : nat) (d : difference)
| Roots
| LeftIsValueless (loop : pattern)
| RightIsValueless (loop : pattern).

Definition Beneath (successors : N) (d : difference) : difference := N.iter successors (Within 0) d.

Definition rigid_parts (a b : pattern) : option (option (list (pattern * pattern))) :=
  do a <- run_until is_rigid plenty a; do b <- run_until is_rigid plenty b; Some (parts a b).

Lemma rigid_parts_sound r a b found :
  closing r -> rigid_parts a b = Some found -> joinable (fill r a) (fill r b) ->
  exists pairs, found = Some pairs /\ Forall (related joinable r) pairs.
Proof.
  unfold rigid_parts; intros Hr H Hab; passed.
  repeat match goal with E : _ = Some _ |- _ => apply (run_until_sound r _ _ Hr) in E as [? ?%reduces_joinable] end.
  apply rigid_roots_agree; auto. transitivity (fill r a); [now symmetry | now rewrite Hab].
Qed.

Fixpoint distinct (d : difference) (a b : pattern) : bool :=
  match d with
  | Within part d =>
      match (do found <- rigid_parts a b; do pairs <- found; nth_error pairs part) with
      | Some (a, b) => distinct d a b
      | None => false
      end
  | Roots => match rigid_parts a b with Some None => true | _ => false end
  | LeftIsValueless loop => let (a, b) := grounded plenty a b in only_first_loops loop a b
  | RightIsValueless loop => let (a, b) := grounded plenty a b in only_first_loops loop b a
  end.

Theorem distinct_sound r d : closing r -> forall a b, distinct d a b = true -> ~ joinable (fill r a) (fill r b).
Proof.
  intros Hr; induction d as [part d IH | | loop | loop]; intros a b H Hab; cbn [distinct] in H.
  1-2: destruct (rigid_parts a b) as [found |] eqn:E; [| discriminate];
       destruct (rigid_parts_sound r _ _ _ Hr E Hab) as (pairs & -> & Hall); try discriminate H.
  - destruct (nth_error pairs part) as [[p q] |] eqn:Epart; [| discriminate].
    exact (IH _ _ H (proj1 (Forall_forall _ _) Hall _ (nth_error_In _ _ Epart))).
  - apply (grounded_joinable r plenty Hr) in Hab; destruct (grounded _ a b).
    apply (only_first_loops_sound r _ _ _ Hr H); now symmetry.
  - apply (grounded_joinable r plenty Hr) in Hab; destruct (grounded _ a b).
    exact (only_first_loops_sound r _ _ _ Hr H Hab).
Qed.
