(** A compiled term is linear and typed, and the translation commutes with substitution. *)
From Coq Require Import List.
From Lrec Require Import Rewriting Preservation Checking SharedTyping PcfLanguage PcfCompilation.
From Lrec Require Import PcfBasics PcfSharing PcfConstants PcfBracket.
Import ListNotations Sequences.Hints PcfBasics.Hints PcfBracket.Hints.

Lemma translate_occurrences t : forall i, (occurrences i (translate t) =? 0) = negb (pcf_free i t).
Proof.
  induction t; intros j; try (now rewrite closed_occurrences by (apply constant_closed; exact I));
    cbn [translate pcf_free].
  - cbn; now destruct (j =? i).
  - rewrite <- IHt; destruct (pcf_free 0 t); unfold skipping; cbn [occurrences].
    + now rewrite bracket_others by lia.
    + now rewrite dropper_occurrences.
  - cbn [occurrences]; rewrite Bool.negb_orb, <- IHt1, <- IHt2; now destruct (occurrences j (translate t1)).
Qed.

Lemma translate_free t i : pcf_free i t = false <-> occurrences i (translate t) = 0.
Proof. rewrite <- Nat.eqb_eq, translate_occurrences; now destruct (pcf_free i t). Qed.

Lemma translate_scoped d t : pcf_scoped d t -> scoped d (translate t).
Proof. intros; apply scoped_occurrences; intros; apply translate_free; eauto using pcf_not_free. Qed.

#[export] Hint Resolve translate_scoped : closed.

Lemma translate_has_bracket t : forall x, has_bracket true x (translate t).
Proof.
  induction t; intros x; try (apply B_Absent, closed_occurrences, constant_closed; exact I);
    cbn [translate]; auto.
  - destruct (Nat.eq_dec x i) as [-> |]; [auto | apply B_Absent; cbn; compare_indices].
  - destruct (pcf_free 0 t); apply B_Lam; [apply bracket_keeps_others; [auto | lia] |].
    apply B_App; [apply B_Absent, dropper_occurrences | auto].
Qed.

(** * Types *)

Lemma translate_simple G t A :
  pcf_typed G t A ->
  forall D, (forall i, pcf_free i t = true -> D i = option_map translate_type (nth_error G i)) ->
  simply_typed D (translate t) (translate_type A) /\ binders_used_once (translate t).
Proof.
  induction 1 as [G i A E | G t A B Ht IH | G t u A B _ IHt _ IHu | G | G | G | G | G | G]; intros D HD.
  4-9: match goal with |- simply_typed _ (translate ?c) (translate_type ?A) /\ _ =>
         assert (H := constant_typed G c A ltac:(constructor) I) end;
       split; [apply program_simple, H | apply (typed_is_linear _ _ _ (proj1 H))].
  - split; constructor; rewrite HD, E; [reflexivity | apply Nat.eqb_refl].
  - destruct (IH (extend D (translate_type A))) as [Hs Hb]; [intros []; [reflexivity | apply HD] |].
    assert (H0 := translate_free t 0); assert (Hx := translate_has_bracket t 0).
    cbn [translate translate_type]; destruct (pcf_free 0 t); unfold skipping; cbn [binders_used_once occurrences].
    + rewrite bracket_once by assumption.
      repeat split; [now apply Simple_Lam, bracket_simple | | now apply bracket_binders].
      destruct (occurrences 0 _); [now destruct H0 as [_ H0]; discriminate H0 | reflexivity].
    + assert (Hd := dropper_typed (translate_type A) (translate_type B)).
      rewrite dropper_occurrences, (proj1 H0 eq_refl).
      split; [| split; [reflexivity | split; [apply (typed_is_linear _ _ _ (proj1 Hd)) | assumption]]].
      apply (program_simple _ _ D) in Hd; invert Hd; eapply Simple_Lam, Simple_App; eassumption.
  - destruct (IHt D), (IHu D); try (intros; apply HD; cbn; now auto with bool).
    split; [eapply Simple_App; eassumption | now split].
Qed.

Lemma translate_in_context G t A :
  pcf_typed G t A ->
  simply_typed (translate_context G t) (translate t) (translate_type A) /\ binders_used_once (translate t).
Proof. intros H; apply (translate_simple _ _ _ H); unfold translate_context; now intros i ->. Qed.

Lemma translate_sharing G t A :
  pcf_typed G t A ->
  typed_sharing (fun i => pcf_free i t) (translate_context G t) (translate t) (translate_type A).
Proof.
  intros [Hs Hb]%translate_in_context; apply (simple_sharing _ _ _ Hs Hb).
  - intros i; unfold part, translate_context; now destruct (pcf_free i t), (occurrences i (translate t)).
  - intros i ->%translate_free; lia.
Qed.

Lemma bracket_sharing X G t A x B :
  typed_sharing X G t A -> G x = Some B -> free x t -> has_bracket true x t ->
  typed_sharing (fun i => if i =? x then false else X i) G (bracket B x t) A.
Proof.
  unfold free; intros H E Hx Hb; assert (Hcount := sharing_occurrences _ _ _ _ H).
  apply (simple_sharing G).
  - apply bracket_simple; [now apply (sharing_simple _ _ _ _ H) | assumption].
  - eauto using bracket_binders, sharing_binders.
  - intros i; unfold part; destruct (Nat.eqb_spec i x) as [-> |].
    + now rewrite bracket_once, Nat.min_l.
    + rewrite bracket_others by assumption; destruct (X i) eqn:Hi; [reflexivity |].
      rewrite (Hcount _ Hi); now destruct (G i).
  - intros i; destruct (Nat.eqb_spec i x) as [-> |]; intros Hi; [rewrite bracket_once by assumption; lia |].
    rewrite bracket_others, (Hcount _ Hi) by assumption; destruct (G i); lia.
Qed.

Lemma brackets_before G t : forall x i, i < x ->
  occurrences i (brackets x G (translate t)) = occurrences i (translate t) /\
  has_bracket true i (brackets x G (translate t)).
Proof.
  induction G as [| B G IH]; intros x i Hi; cbn [brackets]; [auto using translate_has_bracket |].
  destruct (IH (1 + x) i); [lia |].
  rewrite bracket_others by lia; split; [| apply bracket_keeps_others]; auto; lia.
Qed.

Lemma brackets_defined G t x : has_bracket true x (brackets (1 + x) G (translate t)).
Proof. apply brackets_before; lia. Qed.

Lemma brackets_sharing G t A :
  pcf_typed G t A -> forall L x, (forall i, nth_error L i = nth_error G (x + i)) ->
  exists X, (forall i, X i = ((i <? x) && pcf_free i t)%bool) /\
            typed_sharing X (translate_context G t) (brackets x L (translate t)) (translate_type A).
Proof.
  intros Ht; induction L as [| B L IH]; intros x E; cbn [brackets].
  - eexists; split; [| apply translate_sharing, Ht]; intros i; cbv beta; compare_indices; auto.
    apply (pcf_not_free _ _ _ (pcf_typed_scoped _ _ _ Ht)).
    specialize (E 0); symmetry in E; apply nth_error_None in E; lia.
  - destruct (IH (1 + x)) as (X & HX & H); [intros i; rewrite (E (S i) : nth_error L i = _); f_equal; lia |].
    destruct (brackets_before L t (1 + x) x) as [Hcount Hb]; [lia |].
    assert (Hfree := translate_free t x); destruct (pcf_free x t) eqn:Hx.
    + eexists; split; [| apply (bracket_sharing X); auto].
      * intros i; cbv beta; rewrite HX; now compare_indices.
      * unfold translate_context; now rewrite Hx, <- (Nat.add_0_r x), <- E.
      * unfold free; rewrite Hcount; apply Nat.neq_0_lt_0; now rewrite <- Hfree.
    + exists X; rewrite bracket_absent by (rewrite Hcount; now apply Hfree); split; [| assumption].
      intros i; rewrite HX; compare_indices; auto; now replace i with x by lia.
Qed.

Lemma compile_typed G t A :
  pcf_typed G t A ->
  typed (translate_context G t) (compile G t) (translate_type A) /\
  linear (compile G t) /\ belongs LRec (compile G t).
Proof.
  intros Ht; destruct (brackets_sharing _ _ _ Ht G 0) as (X & HX & H); [reflexivity |].
  assert (Htyped := sharing_nothing _ _ _ _ H HX).
  split; [assumption | split; [exact (typed_is_linear _ _ _ Htyped) |]].
  now eapply simple_in_lrec, (sharing_simple _ _ _ _ H (translate_context G t)).
Qed.

(** * Substitution *)

(** The translation of a lambda, given that of its body. *)
Definition abstraction (A B : type) (body : term) : term :=
  if occurrences 0 body =? 0 then Lam (skipping (discarder A B) body) else Lam (bracket A 0 body).

Lemma translate_lambda A B t :
  translate (PLam A B t) = abstraction (translate_type A) (translate_type B) (translate t).
Proof. unfold abstraction; rewrite translate_occurrences; cbn [translate]; now destruct (pcf_free 0 t). Qed.

Lemma abstraction_subst A B t k u :
  closed u -> subst k u (abstraction A B t) = abstraction A B (subst (S k) u t).
Proof.
  intros Hu; unfold abstraction; rewrite occurrences_subst by assumption; cbn [Nat.ltb Nat.leb].
  destruct (_ =? 0); unfold skipping; cbn [subst Nat.add].
  - rewrite (subst_unused u (dropper A B) 1); [reflexivity | scope | lia].
  - now rewrite bracket_subst by (assumption || lia).
Qed.

Lemma abstraction_applied A B t u :
  scoped 1 t -> closed u -> reduces (App (abstraction A B t) u) (subst 0 u t).
Proof.
  intros Ht Hu; unfold abstraction; destruct (_ =? 0); rewrite (contracts_reduces _ _ (R_Beta _ _ Hu)).
  - apply (skipping_reduces (subst 0 u (discarder A B))); apply scoped_subst; auto; scope.
  - now apply bracket_undone.
Qed.

Lemma translate_subst u t :
  pcf_closed u -> forall k, subst k (translate u) (translate t) = translate (pcf_subst k u t).
Proof.
  intros Hu; induction t; intros k; try (apply subst_closed, constant_closed; exact I); cbn [pcf_subst].
  - cbn [translate subst]; now compare_indices.
  - now rewrite !translate_lambda, abstraction_subst, IHt by scope.
  - cbn [translate subst]; now rewrite IHt1, IHt2.
Qed.

Lemma translate_commutes u A t k :
  pcf_typed [] u A -> subst k (translate u) (translate t) = translate (pcf_subst k u t).
Proof. eauto using translate_subst, pcf_typed_closed. Qed.
