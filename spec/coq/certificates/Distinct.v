(** Two terms are not joinable: a search for a place where their rigid roots differ, or where just
    one of them has a value (spec/equality.md). *)
From Lrec Require Export Rigidity Loops.
From Lrec Require Import Halting Termination.
Import Sequences.Hints Congruence.Hints.

Section Search.
  Variable told_apart : pattern * pattern -> bool.

  (** The pairs take turns, so that one that diverges does not hide a difference in another. *)
  Fixpoint clashes (fuel : nat) (queue : list (pattern * pattern)) : bool :=
    match fuel, queue with
    | S fuel, (a, b) :: rest =>
        if is_rigid a then
          if is_rigid b then
            match parts a b with
            | Some pairs => any told_apart (unlike pairs) ||| clashes fuel (rest ++ unlike pairs)
            | None => true
            end
          else clashes fuel ((b, a) :: rest)
        else clashes fuel (match head a with Some next => rest ++ [(b, next)] | None => rest end)
    | _, _ => false
    end.

  Variable r : nat -> term.
  Hypothesis Hr : closing r.
  Hypothesis told_truly : forall pair, told_apart pair = true -> ~ related joinable r pair.

  Lemma clashes_sound fuel : forall queue, clashes fuel queue = true -> ~ Forall (related joinable r) queue.
  Proof.
    induction fuel as [| fuel IH]; intros [| [a b] rest] H Hall; try discriminate H; cbn [clashes] in H.
    inversion Hall as [| ? ? Hab Hrest]; subst; unfold related in Hab; cbn [fst snd] in Hab.
    destruct (is_rigid a) eqn:Ha; [destruct (is_rigid b) eqn:Hb |].
    - destruct (rigid_roots_agree r a b Hr Ha Hb Hab) as (pairs & E & Hpairs); rewrite E in H.
      eapply incl_Forall in Hpairs; [| apply incl_filter].
      apply either_true in H as [(pair & Hin & Htold)%any_true | H].
      + apply (told_truly _ Htold), (proj1 (Forall_forall _ _) Hpairs), Hin.
      + now apply (IH _ H), Forall_app.
    - apply (IH _ H); constructor; [now red; symmetry | assumption].
    - apply (IH _ H); destruct (head a) as [next |] eqn:E; [| assumption].
      apply Forall_app; repeat constructor; [assumption |]; red; cbn [fst snd].
      rewrite <- Hab; now apply reduces_joinable, head_reduces.
  Qed.
End Search.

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

(** As far as lrec looks for a loop when it compares two terms. *)
Definition patience : nat := N.to_nat 10000.
Global Opaque patience.

Definition only_first_loops (loop a b : pattern) : bool :=
  valueless loop patience a &&& if run_until is_value patience b then true else false.

Lemma only_first_loops_sound r loop a b :
  closing r -> only_first_loops loop a b = true -> ~ joinable (fill r b) (fill r a).
Proof.
  intros Hr [Ha Hb]%both_true H; destruct (run_until _ _ b) as [V |] eqn:E; [| discriminate].
  apply (run_until_sound r _ _ Hr) in E as [HV E].
  apply (valueless_sound r _ _ _ Hr Ha), (joinable_value _ _ H), (has_value_expands _ _ E).
  now apply value_has_value, is_value_sound.
Qed.

Definition one_loops (loop : option pattern) (pair : pattern * pattern) : bool :=
  match loop with
  | Some loop =>
      let (a, b) := grounded patience (fst pair) (snd pair) in
      only_first_loops loop a b ||| only_first_loops loop b a
  | None => false
  end.

Lemma one_loops_sound r loop pair : closing r -> one_loops loop pair = true -> ~ related joinable r pair.
Proof.
  intros Hr H Hj%(grounded_joinable r patience Hr); destruct loop as [loop |]; [| discriminate].
  unfold one_loops in H; destruct (grounded _ _ _) as [a b].
  apply either_true in H as [H | H]; apply (only_first_loops_sound r _ _ _ Hr H); [symmetry |]; exact Hj.
Qed.

Definition distinct (loop : option pattern) (a b : pattern) : bool :=
  one_loops loop (a, b) ||| clashes (one_loops loop) plenty [(a, b)].

Theorem distinct_sound r loop a b : closing r -> distinct loop a b = true -> ~ joinable (fill r a) (fill r b).
Proof.
  intros Hr [H | H]%either_true Hj; [exact (one_loops_sound r _ _ Hr H Hj) |].
  apply (clashes_sound _ r Hr (fun pair => one_loops_sound r loop pair Hr) _ _ H); now repeat constructor.
Qed.
