(** Every answer of [evaluate], characterised. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Strategy Evaluator.
From Lrec Require Import Sequences Preservation Goals Progress Environments Simulation.

(** [answer] is right for [t], when [spent] steps lie behind it and [fuel] more are allowed. *)
Definition justified (g : goal) (fuel spent : nat) (t : term) (answer : outcome) : Prop :=
  match answer with
  | Value V total => exists n, total = spent + n /\ n <= fuel /\ times (next g) n t V /\ finished g V
  | Stuck total => exists n u, total = spent + n /\ n <= fuel /\ times (next g) n t u /\ stuck g u
  | OutOfFuel => exists u, times (next g) (S fuel) t u
  | NotClosed => False
  end.

Lemma drive_justified g fuel :
  forall spent p t, describes g p t -> justified g fuel spent t (drive g fuel spent p).
Proof.
  induction fuel as [| fuel IH]; intros spent p t [V ? | u ? | e u K k C t' Hstep He HK Hc HC Hk];
    cbn [drive]; try solve [exists 0; eauto 7 with arith].
  - cbn; eauto.
  - specialize (IH (S spent) _ _ (advance_describes g e u K k C He HK Hc HC Hk)).
    destruct (drive g fuel _ _); cbn in *.
    + destruct IH as (n & ? & ? & ? & ?); exists (S n); repeat split; eauto; lia.
    + destruct IH as (n & s & ? & ? & ? & ?); exists (S n), s; repeat apply conj; try apply H2; eauto; lia.
    + destruct IH; eauto.
    + assumption.
Qed.

Lemma check_closed t : check_scope 0 t (fun _ => true) = true <-> closed t.
Proof. rewrite check_scope_spec; tauto. Qed.

Lemma evaluate_justified g fuel t : closed t -> justified g fuel 0 t (evaluate g fuel t).
Proof.
  intros Hc; unfold evaluate; rewrite (proj2 (check_closed t) Hc); apply drive_justified.
  rewrite <- (subst_all_nil t 0) at 2.
  apply (advance_describes g Nil t nil Finished (fun x => x)); cbn; auto using Describes_finished.
  - now rewrite subst_all_nil.
  - now split.
Qed.

(** The strategy is deterministic, so only one answer can be right. *)
Lemma justified_unique g fuel t a b : justified g fuel 0 t a -> justified g fuel 0 t b -> a = b.
Proof.
  pose proof (longest_run (next g) (next_deterministic g)) as Hlongest.
  destruct a, b; cbn; unfold stuck; intros Ha Hb; try tauto; unpack; subst;
    repeat match goal with
           | H : finished g ?V |- _ =>
               lazymatch goal with
               | _ : forall u, ~ next g V u |- _ => fail
               | _ => pose proof (finished_no_next _ _ H)
               end
           end;
    match goal with
    | H1 : times _ _ t ?u, Hend : forall x, ~ next g ?u x, H2 : times _ _ t _ |- _ =>
        tryif constr_eq H1 H2 then fail else destruct (Hlongest _ _ _ _ _ H1 Hend H2) as [? Hsame]
    end;
    try lia; destruct Hsame; auto; subst; tauto.
Qed.

Lemma evaluate_iff g fuel t a : closed t -> evaluate g fuel t = a <-> justified g fuel 0 t a.
Proof.
  intros Hc; split; [intros <- |]; eauto using evaluate_justified, justified_unique.
Qed.

Lemma evaluate_value g fuel t V n :
  closed t -> evaluate g fuel t = Value V n <-> evaluates g t V n /\ n <= fuel.
Proof.
  intros Hc; rewrite evaluate_iff by assumption; cbn; split.
  - intros (? & <- & ? & ? & ?); auto using run_evaluates.
  - intros []; exists n; eauto 6 using evaluates_run, evaluates_finished.
Qed.

Lemma evaluate_stuck g fuel t n :
  closed t ->
  evaluate g fuel t = Stuck n <-> n <= fuel /\ exists u, times (next g) n t u /\ stuck g u.
Proof.
  intros Hc; rewrite evaluate_iff by assumption; cbn; split; intros; unpack; subst; eauto 7.
Qed.

Lemma evaluate_not_closed g fuel t : evaluate g fuel t = NotClosed <-> ~ closed t.
Proof.
  split.
  - intros H Hc; exact (proj1 (evaluate_iff _ _ _ _ Hc) H).
  - rewrite <- check_closed; unfold evaluate; now destruct (check_scope _ _ _).
Qed.

Lemma evaluate_typed g fuel t A n : typed empty t A -> evaluate g fuel t <> Stuck n.
Proof.
  intros Ht H; apply evaluate_stuck in H as (_ & u & Hrun & Hu); [| eauto using typed_closed].
  apply (typed_not_stuck g u A); auto.
  apply (reduces_typed _ _ _ _ Ht); exists n; eauto using run_steps.
Qed.
