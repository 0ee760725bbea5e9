(** Substitution of closed terms, and what reduction does to variables. *)
From Lrec Require Import Terms Reduction Sequences.
Import Sequences.Hints.

Lemma scoped_weaken t : forall d e, scoped d t -> d <= e -> scoped e t.
Proof. induction t; cbn; intuition eauto with arith; lia. Qed.

Lemma closed_scoped t d : closed t -> scoped d t.
Proof. eauto using scoped_weaken with arith. Qed.

Lemma subst_unused s t : forall d k, scoped d t -> d <= k -> subst k s t = t.
Proof.
  induction t; cbn [subst scoped]; intros; unpack; [compare_indices; auto | ..];
    f_equal; cbn; eauto with arith.
Qed.

Lemma subst_closed s t k : closed t -> subst k s t = t.
Proof. eauto using subst_unused with arith. Qed.

Lemma scoped_subst s t :
  closed s -> forall k d, k <= d -> scoped d (subst k s t) <-> scoped (S d) t.
Proof.
  intros Hs; induction t; cbn [subst scoped]; intros;
    rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4 by lia; try reflexivity.
  compare_indices. split; [lia | auto using closed_scoped].
Qed.

Lemma subst_subst a b t :
  closed a -> closed b ->
  forall j k, j <= k -> subst k b (subst j a t) = subst j a (subst (S k) b t).
Proof.
  intros Ha Hb; induction t; cbn [subst]; intros;
    rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4 by lia; try reflexivity.
  compare_indices; rewrite ?subst_closed; auto.
Qed.

Lemma contracts_subst s k t u :
  closed s -> contracts t u -> contracts (subst k s t) (subst k s u).
Proof.
  intros Hs []; cbn; intros; rewrite ?(subst_subst _ s) by (auto; lia);
    repeat match goal with H : closed ?x |- _ => rewrite (subst_closed s x) by exact H end; auto.
Qed.

Lemma contracts_deterministic t u v : contracts t u -> contracts t v -> u = v.
Proof. intros [] Hv; invert Hv; reflexivity. Qed.

(** Only closed terms are dropped, so this holds in both directions even without linearity. *)
Lemma step_scoped t u : step t u -> forall d, scoped d t <-> scoped d u.
Proof.
  induction 1 as [t u H | | | | | | | | | | | | | | | | | |]; intros d; cbn; rewrite ?IHstep; try reflexivity.
  destruct H; cbn; rewrite ?scoped_subst by (auto; lia); intuition auto using closed_scoped.
Qed.

Lemma reduces_closed t u : reduces t u -> closed t <-> closed u.
Proof. intros [n H]; induction H; [| erewrite step_scoped]; eauto; reflexivity. Qed.

Lemma scoped_occurrences t : forall d, scoped d t <-> forall i, d <= i -> occurrences i t = 0.
Proof.
  intros d; split.
  - revert d; induction t; cbn [scoped occurrences]; intros d ? j ?; unpack;
      erewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4 by (eassumption || lia); auto.
    compare_indices.
  - revert d; induction t; cbn [scoped occurrences]; intros d H; repeat split;
      try (match goal with IH : _ |- _ => apply IH end; intros j Hj;
           solve [ specialize (H j); lia
                 | specialize (H (j - 1)); replace (1 + (j - 1)) with j in H; lia
                 | specialize (H (j - 2)); replace (2 + (j - 2)) with j in H; lia ]).
    specialize (H i); rewrite Nat.eqb_refl in H; lia.
Qed.

Lemma closed_occurrences t i : closed t -> occurrences i t = 0.
Proof. rewrite scoped_occurrences; auto with arith. Qed.

Lemma closed_no_free t : closed t <-> forall i, ~ free i t.
Proof.
  rewrite scoped_occurrences; unfold free; split; intros H i; specialize (H i); lia.
Qed.

Lemma occurrences_subst s t :
  closed s ->
  forall k i, occurrences i (subst k s t) = occurrences (if i <? k then i else S i) t.
Proof.
  intros Hs; induction t; cbn [subst occurrences]; intros k j;
    rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; compare_indices; auto using closed_occurrences.
Qed.

Lemma step_occurrences t u : step t u -> forall i, occurrences i u = occurrences i t.
Proof.
  induction 1 as [t u H | | | | | | | | | | | | | | | | | |]; intros i; cbn; rewrite ?IHstep; try reflexivity.
  destruct H; cbn; rewrite ?occurrences_subst by assumption; cbn;
    repeat match goal with H : closed ?x |- _ => rewrite (closed_occurrences x) by exact H end; lia.
Qed.

Lemma binders_subst s t :
  closed s -> binders_used_once s -> binders_used_once t ->
  forall k, binders_used_once (subst k s t).
Proof.
  intros Hs Hb; induction t; cbn [subst binders_used_once]; intros;
    rewrite ?occurrences_subst by assumption; [compare_indices | ..]; cbn; intuition.
Qed.

Lemma step_linear t u : step t u -> linear t -> linear u.
Proof.
  intros H [Hb Hf]; split; [clear Hf | intros i; rewrite (step_occurrences _ _ H); auto].
  induction H as [t u H | | | | | | | | | | | | | | | | | |]; cbn in *;
    rewrite ?(step_occurrences _ _ H); try tauto.
  destruct H; cbn in *; intuition auto using binders_subst.
Qed.

Lemma uses_only_subst P s t : uses_only P s -> uses_only P t -> forall k, uses_only P (subst k s t).
Proof. intros Hs; induction t; cbn [subst uses_only]; intros; [compare_indices | ..]; cbn; intuition. Qed.

Lemma uses_only_weaken (P Q : operator -> Prop) t :
  (forall o, P o -> Q o) -> uses_only P t -> uses_only Q t.
Proof. intros H; induction t; cbn; intuition. Qed.

Lemma step_uses_only P t u : step t u -> uses_only P t -> uses_only P u.
Proof.
  induction 1; cbn; try tauto. destruct H; cbn; intuition auto using uses_only_subst.
Qed.

Lemma reduces_uses_only P t u : reduces t u -> uses_only P t -> uses_only P u.
Proof. intros [n H]; apply (times_keeps _ _ _ _ _ H), step_uses_only. Qed.
