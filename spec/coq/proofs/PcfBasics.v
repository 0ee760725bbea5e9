(** Substitution in PCF, and its evaluation rules read in both directions. *)
From Coq Require Import List.
From Lrec Require Import PcfLanguage Sequences.
Import ListNotations Sequences.Hints.

Module Hints.
  #[export] Hint Constructors pcf_typed pcf_eval : core.
End Hints.
Import Hints.

Fixpoint pcf_scoped (d : nat) (t : pcf) : Prop :=
  match t with
  | PVar i => i < d
  | PLam _ _ t => pcf_scoped (S d) t
  | PApp t u => pcf_scoped d t /\ pcf_scoped d u
  | _ => True
  end.

Notation pcf_closed := (pcf_scoped 0).

Lemma pcf_typed_scoped G t A : pcf_typed G t A -> pcf_scoped (length G) t.
Proof. induction 1; cbn; auto. apply nth_error_Some; congruence. Qed.

Lemma pcf_typed_closed t A : pcf_typed [] t A -> pcf_closed t.
Proof. apply (pcf_typed_scoped []). Qed.

Lemma pcf_scoped_weaken t : forall d e, pcf_scoped d t -> d <= e -> pcf_scoped e t.
Proof. induction t; cbn; intros; unpack; eauto using le_n_S; lia. Qed.

Lemma pcf_not_free t : forall d i, pcf_scoped d t -> d <= i -> pcf_free i t = false.
Proof.
  induction t; cbn [pcf_scoped pcf_free]; intros; unpack; try reflexivity.
  - compare_indices.
  - eapply IHt; [eassumption | lia].
  - erewrite IHt1, IHt2; eauto.
Qed.

Lemma pcf_subst_unused s t : forall d k, pcf_scoped d t -> d <= k -> pcf_subst k s t = t.
Proof.
  induction t; cbn [pcf_scoped pcf_subst]; intros; unpack; [compare_indices | ..];
    f_equal; cbn; eauto using le_n_S.
Qed.

Lemma pcf_scoped_subst s t :
  pcf_closed s -> forall k d, k <= d -> pcf_scoped (S d) t -> pcf_scoped d (pcf_subst k s t).
Proof.
  intros Hs; induction t; cbn [pcf_scoped pcf_subst]; intros; unpack; auto with arith.
  compare_indices; cbn; try lia; apply (pcf_scoped_weaken _ _ _ Hs); lia.
Qed.

Lemma pcf_free_subst s t :
  pcf_closed s -> forall k i, i < k -> pcf_free i (pcf_subst k s t) = pcf_free i t.
Proof.
  intros Hs; induction t; cbn [pcf_subst]; intros k j ?; auto.
  - compare_indices; cbn [pcf_free]; compare_indices; auto; apply (pcf_not_free _ _ _ Hs); lia.
  - apply IHt; lia.
  - cbn; now rewrite IHt1, IHt2.
Qed.

(** Substitutes the closed terms [ss] for the variables from [d] up. *)
Fixpoint pcf_subst_all (d : nat) (ss : list pcf) (t : pcf) : pcf :=
  match t with
  | PVar i => if i <? d then PVar i else nth (i - d) ss (PVar (i - length ss))
  | PLam A B t => PLam A B (pcf_subst_all (S d) ss t)
  | PApp t u => PApp (pcf_subst_all d ss t) (pcf_subst_all d ss u)
  | _ => t
  end.

Lemma pcf_subst_all_nil t : forall d, pcf_subst_all d [] t = t.
Proof.
  induction t; intros d; cbn [pcf_subst_all]; try congruence.
  compare_indices; auto. destruct (i - d); cbn; f_equal; lia.
Qed.

Lemma pcf_subst_all_cons s ss t :
  Forall pcf_closed ss ->
  forall d, pcf_subst d s (pcf_subst_all (S d) ss t) = pcf_subst_all d (s :: ss) t.
Proof.
  intros Hss; induction t; intros d; cbn [pcf_subst_all pcf_subst Nat.add]; try congruence.
  compare_indices; cbn [pcf_subst]; compare_indices; auto.
  - subst; now rewrite Nat.sub_diag.
  - replace (i - d) with (S (i - S d)) by lia; cbn [nth length].
    destruct (le_lt_dec (length ss) (i - S d)).
    + rewrite !nth_overflow by assumption; cbn [pcf_subst]; compare_indices; f_equal; lia.
    + rewrite (pcf_subst_unused _ _ 0); [now apply nth_indep | now apply Forall_nth | lia].
Qed.

Lemma pcf_scoped_subst_all ss t :
  Forall pcf_closed ss ->
  forall d, pcf_scoped (d + length ss) t -> pcf_scoped d (pcf_subst_all d ss t).
Proof.
  intros Hss; induction t; cbn [pcf_scoped pcf_subst_all]; intros; unpack; auto.
  compare_indices; auto. apply (pcf_scoped_weaken _ 0); [apply Forall_nth; auto |]; lia.
Qed.

Lemma pcf_eval_value t V n : pcf_eval t V n -> pcf_value V = true.
Proof. induction 1; auto. Qed.

Lemma pcf_eval_closed t V n : pcf_eval t V n -> pcf_closed t -> pcf_closed V.
Proof. induction 1; cbn in *; intuition auto using pcf_scoped_subst. Qed.

Lemma value_operator s t : pcf_value (PApp s t) = true -> pcf_value s = true.
Proof. destruct s as [| | [] | | | | | |]; easy. Qed.

Lemma pcf_value_iff W : pcf_value W = true -> forall V n, pcf_eval W V n <-> V = W /\ n = 0.
Proof.
  intros HW V n; split; [| intros [-> ->]; auto].
  destruct 1; auto; try discriminate. apply value_operator in HW; congruence.
Qed.

(** Rule App holds without its side condition. *)
Lemma pcf_app_iff s t V k :
  pcf_eval (PApp s t) V k <-> exists W m n, pcf_eval s W m /\ pcf_eval (PApp W t) V n /\ k = m + n.
Proof.
  destruct (pcf_value s) eqn:Hs; split.
  - exists s, 0, k; auto.
  - intros (W & m & n & [-> ->]%(pcf_value_iff _ Hs) & ? & ->); assumption.
  - inversion 1 as [? Hv | | | | | | | | | |]; subst; try discriminate; [| now eauto 6].
    apply value_operator in Hv; congruence.
  - intros; unpack; subst; auto; eauto.
Qed.

Ltac invert_pcf_eval H := invert H; try discriminate.

Lemma pcf_eval_deterministic t V n : pcf_eval t V n -> forall W m, pcf_eval t W m -> V = W /\ n = m.
Proof.
  induction 1; intros X j HX; [apply pcf_value_iff in HX; intuition | ..]; invert_pcf_eval HX;
    try match goal with H : pcf_value (PApp _ _) = true |- _ => apply value_operator in H; congruence end;
    repeat match goal with
           | IH : forall W m, pcf_eval ?t W m -> _, H0 : pcf_eval ?t _ _, H : pcf_eval ?t _ _ |- _ =>
               let E := fresh in
               destruct (IH _ _ H) as [E ?]; clear IH H0 H; try discriminate E;
               try injection E as; subst
           end; auto.
Qed.
