(** Every answer of [evaluate], characterised. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Strategy Rules Evaluator.
From Lrec Require Import Sequences Preservation Goals Progress Environments Simulation.
Import Sequences.Hints.

(** [answer] is right for [t], when [fuel] steps are allowed. *)
Definition justified (s : strategy) (g : goal) (fuel : nat) (t : term) (answer : outcome) : Prop :=
  match answer with
  | Value V n => n <= fuel /\ times (next_by s g) n t V /\ finished g V
  | Stuck n => n <= fuel /\ exists u, times (next_by s g) n t u /\ stuck_by s g u
  | OutOfFuel => exists u, times (next_by s g) (S fuel) t u
  | NotClosed => False
  end.

Lemma count_note r uses q : count (note r uses) q = (if same_rule r q then 1 else 0) + count uses q.
Proof.
  induction uses as [| [p n] uses IH]; cbn [note count]; [now destruct (same_rule r q) |].
  destruct (same_rule p r); cbn [count]; rewrite ?IH;
    destruct (same_rule p q), (same_rule r q); (reflexivity || congruence).
Qed.

(** The run of [drive], in full. *)
Lemma drive_traces s g fuel : forall spent uses p t,
  describes s g p t ->
  exists rules u,
    trace s g t rules u /\ length rules <= fuel /\
    (forall r, count (snd (drive s fuel spent uses p)) r = count uses r + count_occ same_rule rules r) /\
    match fst (drive s fuel spent uses p) with
    | Value V total => total = spent + length rules /\ V = u /\ finished g u
    | Stuck total => total = spent + length rules /\ stuck_by s g u
    | OutOfFuel => length rules = fuel /\ exists v, next_by s g u v
    | NotClosed => False
    end.
Proof.
  induction fuel as [| fuel IH]; intros spent uses p t [V ? | u ? | r e u c C t' Hstep Hu HC];
    cbn [drive]; try solve [exists nil; eexists; split; [constructor | cbn; auto 6 with arith]].
  - exists nil, t'; repeat split; auto using trace_stop. eexists; apply next_has_rule; eauto.
  - destruct (IH (S spent) (note r uses) _ _ (advance_describes s g e u c C Hu HC))
      as (rules & v & ? & ? & Hcount & Hend).
    exists (r :: rules), v; cbn [length count_occ]; repeat apply conj; [eauto using trace | lia | |].
    + intros q; rewrite Hcount, count_note; destruct (same_rule r q); lia.
    + destruct (fst _); unpack; auto; (split; [lia | eauto]).
Qed.

Lemma check_closed t : is_closed t = true <-> closed t.
Proof. unfold is_closed; rewrite check_scope_spec; tauto. Qed.

Lemma start_describes s g t : closed t -> describes s g (advance s Nil t (finish g)) t.
Proof.
  intros Hc; rewrite <- (subst_all_nil t 0) at 2.
  apply (advance_describes s g Nil t _ (fun x => x)), finish_awaits.
  split; cbn; [| rewrite subst_all_nil]; auto.
Qed.

Lemma evaluate_justified s g fuel t : closed t -> justified s g fuel t (evaluate_by s g fuel t).
Proof.
  intros Hc; unfold evaluate_by, evaluate_counting; rewrite (proj2 (check_closed t) Hc).
  destruct (drive_traces s g fuel 0 nil _ _ (start_describes s g t Hc)) as (rules & u & ? & ? & _ & Hend).
  assert (Hrun : times (next_by s g) (length rules) t u) by (apply trace_run; eauto).
  destruct (fst _); cbn in *; unpack; subst; eauto.
  rewrite <- Nat.add_1_r; eauto using times_trans.
Qed.

Lemma evaluate_counts s g fuel t answer uses :
  closed t -> evaluate_counting s g fuel t = (answer, uses) ->
  exists rules u,
    trace s g t rules u /\ length rules = steps_taken fuel answer /\
    forall r, count uses r = count_occ same_rule rules r.
Proof.
  intros Hc; unfold evaluate_counting; rewrite (proj2 (check_closed t) Hc); intros E.
  destruct (drive_traces s g fuel 0 nil _ _ (start_describes s g t Hc)) as (rules & u & ? & _ & ? & Hend).
  rewrite E in *; exists rules, u; repeat split; auto. destruct answer; cbn in *; unpack; now subst.
Qed.

(** The strategy is deterministic, so only one answer can be right. *)
Lemma justified_unique s g fuel t a b : justified s g fuel t a -> justified s g fuel t b -> a = b.
Proof.
  pose proof (longest_run (next_by s g) (@next_deterministic s g)) as Hlongest.
  destruct a, b; cbn; unfold stuck_by; intros Ha Hb; try tauto; unpack; subst;
    repeat match goal with
           | H : finished g ?V |- _ =>
               lazymatch goal with
               | _ : forall u, ~ next_by s g V u |- _ => fail
               | _ => pose proof (@finished_no_next s _ _ H)
               end
           end;
    match goal with
    | H1 : times _ _ t ?u, Hend : forall x, ~ next_by s g ?u x, H2 : times _ _ t _ |- _ =>
        tryif constr_eq H1 H2 then fail else destruct (Hlongest _ _ _ _ _ H1 Hend H2) as [? Hsame]
    end;
    try lia; destruct Hsame; auto; subst; tauto.
Qed.

Lemma evaluate_iff s g fuel t a : closed t -> evaluate_by s g fuel t = a <-> justified s g fuel t a.
Proof.
  intros Hc; split; [intros <- |]; eauto using evaluate_justified, justified_unique.
Qed.

Lemma evaluate_value s g fuel t V n :
  closed t -> evaluate_by s g fuel t = Value V n <-> evaluates_by s g t V n /\ n <= fuel.
Proof.
  intros Hc; rewrite evaluate_iff by assumption; cbn; split.
  - intros (? & ? & ?); auto using run_evaluates.
  - intros []; eauto 6 using evaluates_run, evaluates_finished.
Qed.

Lemma evaluate_stuck s g fuel t n :
  closed t ->
  evaluate_by s g fuel t = Stuck n <-> n <= fuel /\ exists u, times (next_by s g) n t u /\ stuck_by s g u.
Proof.
  apply evaluate_iff.
Qed.

Lemma evaluate_not_closed s g fuel t : evaluate_by s g fuel t = NotClosed <-> ~ closed t.
Proof.
  split.
  - intros H Hc; exact (proj1 (evaluate_iff _ _ _ _ _ Hc) H).
  - rewrite <- check_closed; unfold evaluate_by, evaluate_counting; now destruct (is_closed t).
Qed.

Lemma evaluate_typed s g fuel t A n : typed empty t A -> evaluate_by s g fuel t <> Stuck n.
Proof.
  intros Ht H; apply evaluate_stuck in H as (_ & u & Hrun & Hu); [| eauto using typed_closed].
  apply (@typed_not_stuck s g u A); auto.
  apply (reduces_typed _ _ _ _ Ht); exists n; eauto using run_steps.
Qed.
