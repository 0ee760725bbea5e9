(** A function with no recursor cannot drop the recursor of its own fixpoint. *)
From Lrec Require Import Rewriting Preservation Checking Fixpoints.
Import Sequences.Hints.

Definition start : term := Pair (numeral 1) Zero.

(** Each outermost recursor is closed, and unfolds for ever a function with no recursor. *)
Fixpoint endless (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t | Succ t => endless t
  | App t u | Pair t u | LetPair t u => endless t /\ endless u
  | Rec c u v w => reduces c start /\ closed u /\ closed v /\ recursion_free v /\ w = refill
  | Iter _ _ _ | Min _ _ _ => False
  end.

Lemma start_normal : normal start.
Proof. cbv [start numeral]; intros u H; no_step. Qed.

Lemma start_closed c : reduces c start -> closed c.
Proof. intros H; apply (reduces_closed _ _ H); scope. Qed.

Lemma plain_endless t : recursion_free t -> endless t.
Proof. induction t; cbn; tauto. Qed.

Lemma endless_subst s t : endless s -> endless t -> forall k, endless (subst k s t).
Proof.
  intros Hs; induction t; cbn [subst endless]; intros; unpack; [now compare_indices | auto ..].
  subst; rewrite !subst_closed by (scope || now apply start_closed); auto.
Qed.

Lemma plain_subst s t :
  forall k, recursion_free (subst k s t) -> recursion_free t /\ (occurrences k t > 0 -> recursion_free s).
Proof.
  induction t; intros k; cbn [subst uses_only occurrences];
    [compare_indices; intuition lia | try tauto; intros H ..]; try (now apply IHt); try (split; [easy | lia]);
    destruct H as [[? H1]%IHt1 [? H2]%IHt2]; (split; [auto | intros]);
    (destruct (occurrences k t1); [apply H2 | apply H1]; lia).
Qed.

Lemma endless_contracts t u :
  contracts t u -> endless t -> binders_used_once t -> endless u /\ (recursion_free u -> recursion_free t).
Proof.
  destruct 1; cbn [endless binders_used_once uses_only]; intros He Hb; unpack; try contradiction.
  - split; [auto using endless_subst | intros [? Hv]%plain_subst]. split; [| apply Hv]; auto; lia.
  - split; [auto using endless_subst | intros [[? Ht]%plain_subst Hu]%plain_subst].
    rewrite occurrences_subst in Hu by assumption; cbn in Hu.
    repeat split; [apply Ht; lia | apply Hu; lia | assumption].
  - destruct (pair_reduces _ _ start ltac:(eassumption)) as (? & ? & [= <- <-] & Hz & _).
    discriminate (normal_reduces _ _ (numeral_normal 0) Hz).
  - destruct (pair_reduces _ _ start ltac:(eassumption)) as (? & ? & [= <- <-] & Hs & Ht').
    destruct (succ_reduces _ _ Hs) as (? & [= <-] & Ht); subst w.
    repeat split; auto using plain_endless; try tauto. rewrite Ht, Ht'; heads.
Qed.

Lemma endless_step t u :
  step t u -> endless t -> binders_used_once t -> endless u /\ (recursion_free u -> recursion_free t).
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |]; [now apply endless_contracts | ..];
    cbn [endless binders_used_once uses_only]; try tauto; rewrite <- ?(step_scoped _ _ H);
    intros; unpack; subst; repeat split; try tauto.
  - eauto using reduct_reaches_normal, start_normal, star_one.
  - eauto using step_uses_only.
  - destruct (refill_normal _ H).
Qed.

Lemma endless_normal t : endless t -> normal t -> recursion_free t.
Proof.
  induction t; cbn; intros He Hn; unpack; try tauto;
    try solve [repeat split; (apply IHt || apply IHt1 || apply IHt2); auto; intros ? ?; eapply Hn; eauto].
  assert (start = t1) as <- by (apply normal_reduces; [intros ? ?; eapply Hn |]; eauto).
  subst; exfalso; eapply Hn, In_root, R_RecS; scope.
Qed.

Lemma plain_fixpoint_endless A f :
  typed empty f (Lolli A A) -> recursion_free f -> ~ normalisable (App (fixpoint A) f).
Proof.
  intros Ht Hf (N & HN & Hn).
  destruct (reduct_reaches_normal _ _ _ Hn HN (fixpoint_applied A f ltac:(scope))) as [n H].
  destruct (times_keeps _ (fun t => endless t /\ linear t /\ ~ recursion_free t) _ _ _ H)
    as (? & _ & Hrec); [| | auto using endless_normal].
  - intros a b Hs (He & Hl & ?); destruct (endless_step _ _ Hs He (proj1 Hl)).
    pose proof (step_linear _ _ Hs Hl); tauto.
  - split; [cbn [unfolding endless]; repeat split; auto; scope | split; [| cbn; tauto]].
    eapply typed_is_linear, reduces_typed; [| apply fixpoint_applied; scope].
    eapply T_LolliElim; [apply splits_left | apply fixpoint_typed_in | exact Ht].
Qed.
