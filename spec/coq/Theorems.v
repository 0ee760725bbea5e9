(** The metatheory of the three calculi, with evaluation by name. Importing this file also gives
    every theorem of theorems/, and all that a statement may use: definitions/ and the functions
    that are extracted. The build checks that no theorem rests on an assumption. *)
From Coq Require Import List.
From Lrec Require Export Evaluator Normaliser Inference PcfEvaluator Definitions.
From Lrec Require Substitution Preservation Progress Confluence Evaluation Goals Standardisation.
From Lrec Require MachineCorrect EvaluatorCorrect Examples.
From Lrec.theorems Require Export Calculi Strategies Prelude Computability Minimality.
From Lrec.theorems Require Export ClosedConstruction Pcf PrincipalTypes.
Import ListNotations.

(** * Typing is linear *)

Theorem closed_means_no_free_variable : forall t, closed t <-> forall i, ~ free i t.
Proof. exact Substitution.closed_no_free. Qed.

Theorem free_variables_are_context : forall G t A,
  typed G t A -> forall i, free i t <-> G i <> None.
Proof. exact Preservation.typed_free. Qed.

Theorem typed_terms_are_linear : forall G t A, typed G t A -> linear t.
Proof. exact Preservation.typed_is_linear. Qed.

Theorem copying_has_no_type : forall G A, ~ typed G (Lam (Pair (Var 0) (Var 0))) A.
Proof. intros; now apply Examples.misused_binder_untypable. Qed.

Theorem discarding_has_no_type : forall G A, ~ typed G (Lam Zero) A.
Proof. intros; now apply Examples.misused_binder_untypable. Qed.

Theorem add_typed : typed empty add (Lolli Nat (Lolli Nat Nat)).
Proof. exact Examples.add_has_type. Qed.

Theorem erase_typed : forall A G t B, typed G t A -> typed G (erase A t) (Lolli B B).
Proof. apply Examples.erase_make_typed. Qed.

Theorem make_typed : forall A, typed empty (make A) A.
Proof. apply Examples.erase_make_typed. Qed.

Theorem fixpoint_typed : forall A, typed empty (fixpoint A) (Lolli (Lolli A A) A).
Proof. exact Examples.fixpoint_has_type. Qed.

(** * Reduction *)

Theorem reduction_preserves_linearity : forall t u, step t u -> linear t -> linear u.
Proof. exact Substitution.step_linear. Qed.

Theorem subject_reduction : forall G t u A, typed G t A -> reduces t u -> typed G u A.
Proof. exact Preservation.reduces_typed. Qed.

Theorem confluence : forall t a b,
  reduces t a -> reduces t b -> exists c, reduces a c /\ reduces b c.
Proof. exact Confluence.confluent. Qed.

Theorem adequacy : forall t A,
  typed empty t A -> normal t ->
  match A with
  | Nat => exists n, t = numeral n
  | Tensor _ _ => exists u s, t = Pair u s
  | Lolli _ _ => exists s, t = Lam s
  end.
Proof. exact Progress.adequate. Qed.

Theorem not_strongly_normalising : typed empty loop Nat /\ times step 4 loop loop.
Proof. exact (conj Examples.loop_has_type Examples.loop_cycles). Qed.

(** * Evaluation *)

(** So the count in rule Let excludes none of the paper's derivations. *)
Theorem let_premise_takes_two_steps : forall u t1 t2 V k,
  eval (App (App (Lam (Lam u)) t1) t2) V k <->
  exists n, k = 2 + n /\ eval (subst 0 t2 (subst 1 t1 u)) V n.
Proof. exact Evaluation.let_premise. Qed.

Theorem evaluation_deterministic : forall g t V W n m,
  evaluates g t V n -> evaluates g t W m -> V = W /\ n = m.
Proof. exact Goals.evaluates_deterministic. Qed.

Theorem evaluation_in_reduction : forall g t V n,
  closed t -> evaluates g t V n -> times step n t V.
Proof. eauto using Goals.run_steps, Goals.evaluates_run. Qed.

Theorem evaluation_is_strategy : forall g t V n,
  closed t -> evaluates g t V n <-> times (next g) n t V /\ finished g V.
Proof.
  intuition eauto using Goals.evaluates_run, Goals.evaluates_finished, Goals.run_evaluates.
Qed.

Theorem standardisation : forall t W,
  closed t -> reduces t W -> value W -> exists V n, eval t V n /\ reduces V W.
Proof. intros t W _; apply Standardisation.whnf_is_reached. Qed.

Theorem standardisation_of_numbers : forall t k,
  closed t -> reduces t (numeral k) -> exists n, eval_deep t (numeral k) n.
Proof. intros t k _; apply Standardisation.numeral_is_reached. Qed.

(** * The machine *)

Theorem machine_deterministic : forall c m d n e,
  transition c m d -> transition c n e -> m = n /\ d = e.
Proof. exact MachineCorrect.transition_deterministic. Qed.

Theorem machine_complete : forall t V n, eval t V n -> runs (t, []) n (V, []).
Proof. auto using MachineCorrect.eval_runs. Qed.

Theorem machine_sound : forall t V n, closed t -> runs (t, []) n (V, []) -> reduces t V.
Proof. intros t V n; apply MachineCorrect.runs_reduce. Qed.

Theorem machine_evaluates : forall t V n,
  closed t -> runs (t, []) n (V, []) -> value V -> eval t V n.
Proof. exact MachineCorrect.runs_eval. Qed.

Theorem machine_never_stuck : forall t A n c,
  typed empty t A -> runs (t, []) n c -> final c \/ exists m d, transition c m d.
Proof. exact MachineCorrect.runs_never_stuck. Qed.

(** * The executable evaluator *)

Theorem evaluator_value : forall g fuel t V n,
  closed t -> evaluate g fuel t = Value V n <-> evaluates g t V n /\ n <= fuel.
Proof. exact (EvaluatorCorrect.evaluate_value ByName). Qed.

Theorem evaluator_out_of_fuel : forall g fuel t,
  closed t -> evaluate g fuel t = OutOfFuel <-> exists u, times (next g) (fuel + 1) t u.
Proof.
  intros g fuel t; rewrite PeanoNat.Nat.add_1_r; apply (EvaluatorCorrect.evaluate_iff ByName g fuel t).
Qed.

Theorem evaluator_stuck : forall g fuel t n,
  closed t ->
  evaluate g fuel t = Stuck n <-> n <= fuel /\ exists u, times (next g) n t u /\ stuck g u.
Proof. exact (EvaluatorCorrect.evaluate_stuck ByName). Qed.

Theorem evaluator_not_closed : forall g fuel t, evaluate g fuel t = NotClosed <-> ~ closed t.
Proof. exact (EvaluatorCorrect.evaluate_not_closed ByName). Qed.

Theorem evaluator_never_stuck : forall g fuel t A n,
  typed empty t A -> evaluate g fuel t <> Stuck n.
Proof. exact (EvaluatorCorrect.evaluate_typed ByName). Qed.

(** * Instances: the relations above are inhabited, and they refuse what they should *)

Theorem add_2_3 : eval_deep (App (App add (numeral 2)) (numeral 3)) (numeral 5) 9.
Proof. apply (evaluator_value Deep 9); [now apply EvaluatorCorrect.check_closed | reflexivity]. Qed.

Theorem mult_3_4 : eval_deep (App (App mult (numeral 3)) (numeral 4)) (numeral 12) 54.
Proof. apply (evaluator_value Deep 54); [now apply EvaluatorCorrect.check_closed | reflexivity]. Qed.

(** [\x. (\y. y) x] is normal, while [\x. (\y. <y, x>) 0] reduces under its binder. *)
Theorem open_argument_blocks_beta :
  normal (Lam (App id (Var 0))) /\
  step (Lam (App (Lam (Pair (Var 0) (Var 1))) Zero)) (Lam (Pair Zero (Var 0))).
Proof. exact (conj Examples.open_argument_is_normal (In_lam _ _ (In_root _ _ (R_Beta _ Zero I)))). Qed.
