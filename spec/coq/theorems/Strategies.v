(** Evaluation by name and by value, and normalisation. A theorem whose name ends in [_by] is the one
    of Theorems.v without that ending, for either strategy. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Machine Strategy Rules Positions Encodings.
From Lrec Require Import Evaluator Normaliser.
From Lrec Require Evaluation Goals MachineCorrect EvaluatorCorrect ByValue Leftmost.
Import ListNotations.

(** * Evaluation *)

(** So the paper's rule Let, read by value, is the spec's LetV. *)
Theorem let_premise_by_value : forall u t1 t2 V k,
  eval_by ByValue (App (App (Lam (Lam u)) t1) t2) V k <->
  exists V1 V2 l m n,
    k = 2 + (l + m + n) /\ eval_by ByValue t1 V1 l /\ eval_by ByValue t2 V2 m /\
    eval_by ByValue (subst 0 V2 (subst 1 V1 u)) V n.
Proof. exact Evaluation.let_premise_by_value. Qed.

Theorem evaluation_deterministic_by : forall s g t V W n m,
  evaluates_by s g t V n -> evaluates_by s g t W m -> V = W /\ n = m.
Proof. exact @Goals.evaluates_deterministic. Qed.

Theorem evaluation_in_reduction_by : forall s g t V n,
  closed t -> evaluates_by s g t V n -> times step n t V.
Proof. eauto using Goals.run_steps, Goals.evaluates_run. Qed.

Theorem evaluation_is_strategy_by : forall s g t V n,
  closed t -> evaluates_by s g t V n <-> times (next_by s g) n t V /\ finished g V.
Proof.
  intuition eauto using Goals.evaluates_run, Goals.evaluates_finished, Goals.run_evaluates.
Qed.

(** * By value against by name *)

Theorem by_value_implies_by_name : forall t W n,
  closed t -> eval_by ByValue t W n -> exists V m, eval t V m /\ reduces V W.
Proof. exact ByValue.by_name_reaches. Qed.

Theorem strategies_agree_on_numbers : forall t k n,
  closed t -> eval_deep_by ByValue t (numeral k) n -> exists m, eval_deep t (numeral k) m.
Proof. exact ByValue.by_name_reaches_number. Qed.

(** The paper's [(\x y. (rec <0, 0> I (erase[Nat] x) I) y) (fix[Nat] I)] *)
Theorem value_by_name_only :
  let t := App (Lam (Lam (App (Rec (Pair Zero Zero) id (erase Nat (Var 1)) id) (Var 0))))
               (App (fixpoint Nat) id) in
  typed empty t (Lolli Nat Nat) /\ (exists V, eval t V 1) /\ forall V n, ~ eval_by ByValue t V n.
Proof. exact ByValue.separating_example. Qed.

Theorem by_name_is_leftmost : forall t u, head_step t u -> leftmost t u.
Proof. exact Leftmost.head_is_leftmost. Qed.

Theorem leftmost_is_by_name : forall t A u,
  typed empty t A -> ~ value t -> leftmost t u -> head_step t u.
Proof. intros t A u Ht Hv; apply (Leftmost.leftmost_is_head _ _ _ Ht Hv). Qed.

(** * The machine *)

Theorem machine_deterministic_by : forall s c m d n e,
  transition_by s c m d -> transition_by s c n e -> m = n /\ d = e.
Proof. exact @MachineCorrect.transition_deterministic. Qed.

Theorem machine_complete_by : forall s t V n, eval_by s t V n -> runs_by s (t, []) n (V, []).
Proof. auto using MachineCorrect.eval_runs. Qed.

Theorem machine_sound_by : forall s t V n, closed t -> runs_by s (t, []) n (V, []) -> reduces t V.
Proof. intros s t V n; apply MachineCorrect.runs_reduce. Qed.

Theorem machine_evaluates_by : forall s t V n,
  closed t -> runs_by s (t, []) n (V, []) -> value V -> eval_by s t V n.
Proof. exact @MachineCorrect.runs_eval. Qed.

Theorem machine_never_stuck_by : forall s t A n c,
  typed empty t A -> runs_by s (t, []) n c -> final c \/ exists m d, transition_by s c m d.
Proof. exact @MachineCorrect.runs_never_stuck. Qed.

(** * The executable evaluator *)

Theorem evaluator_value_by : forall s g fuel t V n,
  closed t -> evaluate_by s g fuel t = Value V n <-> evaluates_by s g t V n /\ n <= fuel.
Proof. exact EvaluatorCorrect.evaluate_value. Qed.

Theorem evaluator_out_of_fuel_by : forall s g fuel t,
  closed t -> evaluate_by s g fuel t = OutOfFuel <-> exists u, times (next_by s g) (fuel + 1) t u.
Proof.
  intros s g fuel t; rewrite PeanoNat.Nat.add_1_r; apply (EvaluatorCorrect.evaluate_iff s g fuel t).
Qed.

Theorem evaluator_stuck_by : forall s g fuel t n,
  closed t ->
  evaluate_by s g fuel t = Stuck n <->
  n <= fuel /\ exists u, times (next_by s g) n t u /\ stuck_by s g u.
Proof. exact EvaluatorCorrect.evaluate_stuck. Qed.

Theorem evaluator_not_closed_by : forall s g fuel t, evaluate_by s g fuel t = NotClosed <-> ~ closed t.
Proof. exact EvaluatorCorrect.evaluate_not_closed. Qed.

Theorem evaluator_never_stuck_by : forall s g fuel t A n,
  typed empty t A -> evaluate_by s g fuel t <> Stuck n.
Proof. exact EvaluatorCorrect.evaluate_typed. Qed.

(** * The count of each rule *)

Theorem trace_is_run : forall s g n t u,
  times (next_by s g) n t u <-> exists rules, trace s g t rules u /\ length rules = n.
Proof. exact @Goals.trace_run. Qed.

Theorem trace_unique : forall s g t a b u v,
  trace s g t a u -> trace s g t b v -> length a = length b -> a = b.
Proof. exact @Goals.trace_unique. Qed.

(** [evaluate_by] is the first half of [evaluate_counting]. *)
Theorem evaluator_counts_rules : forall s g fuel t answer uses,
  closed t -> evaluate_counting s g fuel t = (answer, uses) ->
  exists rules u,
    trace s g t rules u /\ length rules = steps_taken fuel answer /\
    forall r, count uses r = count_occ same_rule rules r.
Proof. exact EvaluatorCorrect.evaluate_counts. Qed.

(** * The executable normaliser. The term may be open. *)

Theorem leftmost_is_reduction : forall t u, leftmost t u -> step t u.
Proof. exact Leftmost.leftmost_is_step. Qed.

Theorem normaliser_value : forall fuel t u n,
  normalise fuel t = Some (u, n) <-> times leftmost n t u /\ normal u /\ n <= fuel.
Proof. exact Leftmost.normalise_value. Qed.

Theorem normaliser_out_of_fuel : forall fuel t,
  normalise fuel t = None <-> exists u, times leftmost (fuel + 1) t u.
Proof. exact Leftmost.normalise_out_of_fuel. Qed.
