(** System L and L-mu. Typing and reduction are defined once for the three calculi, so the theorems
    of Theorems.v hold in each. The paper states three of them again for L-mu. *)
From Lrec Require Import Terms Typing Reduction Positions Census Relaxed.
From Lrec Require Substitution Preservation Confluence Termination Conservation Relaxation.

Theorem reduction_keeps_calculus : forall C t u, reduces t u -> belongs C t -> belongs C u.
Proof. intros C; apply Substitution.reduces_uses_only. Qed.

Theorem lmu_free_variables_are_context : forall G t A,
  belongs LMu t -> typed G t A -> forall i, free i t <-> G i <> None.
Proof. intros G t A _; apply Preservation.typed_free. Qed.

Theorem lmu_subject_reduction : forall G t u A,
  belongs LMu t -> typed G t A -> reduces t u -> belongs LMu u /\ typed G u A.
Proof. eauto using reduction_keeps_calculus, Preservation.reduces_typed. Qed.

Theorem lmu_confluence : forall t a b,
  belongs LMu t -> reduces t a -> reduces t b -> exists c, belongs LMu c /\ reduces a c /\ reduces b c.
Proof.
  intros t a b Ht Ha Hb; destruct (Confluence.confluent _ _ _ Ha Hb) as (c & ? & ?).
  eauto 6 using reduction_keeps_calculus.
Qed.

(** Open terms are included. *)
Theorem system_l_strongly_normalising : forall G t A,
  belongs SystemL t -> typed G t A -> strongly_normalising t.
Proof. exact Termination.system_l_ends. Qed.

(** * The fragment without recursion. No typing is needed. *)

(** Since [w] is arbitrary, a step removes the nodes that its rule matches on and the variables
    that it replaces. Of every other kind of node, it leaves as many as there were. *)
Theorem operationally_linear : forall t u,
  recursion_free t -> linear t -> step t u ->
  (forall w, census w t = w NApp + w NLam + w NVar + census w u) \/
  (forall w, census w t = w NLet + w NPair + 2 * w NVar + census w u).
Proof. intros t u Hf [Hb _] H; now apply Conservation.step_census. Qed.

Theorem linearly_many_steps : forall n t u,
  recursion_free t -> linear t -> times step n t u -> 3 * n + size u <= size t.
Proof. auto using Conservation.steps_bounded. Qed.

(** With recursion too, no step erases or copies a free variable. *)
Theorem only_closed_terms_are_erased_or_copied : forall t u,
  step t u -> forall i, occurrences i u = occurrences i t.
Proof. exact Substitution.step_occurrences. Qed.

(** * The conditions on Beta and Let change no result of a program *)

Theorem relaxing_keeps_numbers : forall t n,
  closed t -> star relaxed_step t (numeral n) <-> reduces t (numeral n).
Proof. exact Relaxation.same_numbers. Qed.

Theorem relaxing_keeps_termination : forall t,
  closed t -> (exists V, star relaxed_step t V /\ value V) <-> (exists V, reduces t V /\ value V).
Proof. exact Relaxation.same_termination. Qed.

(** They do change normal forms: [\x. (\y. \z. <y, z>) x] now reduces, and [x] is not captured. *)
Theorem relaxing_adds_steps :
  relaxed_step (Lam (App (Lam (Lam (Pair (Var 1) (Var 0)))) (Var 0))) (Lam (Lam (Pair (Var 1) (Var 0)))).
Proof. eapply (At_operand _ _ _ _ Lam); [now left | apply At_root, Relaxed_Beta]. Qed.
