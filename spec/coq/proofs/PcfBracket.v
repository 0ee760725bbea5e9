(** What [[x]t] does to variables, types and substitution. *)
From Lrec Require Import Terms Typing Reduction Encodings SharedTyping PcfCompilation.
From Lrec Require Import Sequences Substitution Congruence Erasing PcfSharing PcfConstants.
Import Sequences.Hints Congruence.Hints Erasing.Hints.

Module Hints.
  #[export] Hint Constructors has_bracket : core.
End Hints.
Import Hints.

Section Copy.
  Variables x y : nat.
  Hypothesis y_is_new : y < 2.

  Lemma copy_inner t : forall i d, i < d -> occurrences i (to_copy x y d t) = occurrences i t.
  Proof.
    induction t; intros j d ?; cbn [map_variables occurrences];
      rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4 by lia; auto.
    destruct (Nat.ltb_spec i d), (Nat.eqb_spec i (d + x)); compare_indices.
  Qed.

  Lemma copy_new j t : j < 2 ->
    forall d, occurrences (d + j) (to_copy x y d t) = if j =? y then occurrences (d + x) t else 0.
  Proof.
    intros Hj; induction t; intros d; cbn [map_variables occurrences];
      rewrite ?(Nat.add_assoc _ d), ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; try now destruct (j =? y).
    destruct (Nat.ltb_spec i d), (Nat.eqb_spec i (d + x)); compare_indices.
  Qed.

  Lemma copy_outer j t :
    forall d, occurrences (d + (2 + j)) (to_copy x y d t) = if j =? x then 0 else occurrences (d + j) t.
  Proof.
    induction t; intros d; cbn [map_variables occurrences];
      rewrite ?(Nat.add_assoc _ d), ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; try now destruct (j =? x).
    destruct (Nat.ltb_spec i d), (Nat.eqb_spec i (d + x)); compare_indices.
  Qed.

  Lemma copy_binders t : binders_used_once t -> forall d, binders_used_once (to_copy x y d t).
  Proof.
    induction t; cbn [map_variables binders_used_once]; intros; rewrite ?copy_inner by lia; unpack; auto 6.
  Qed.

  Lemma copy_has_bracket r i t :
    has_bracket r i t -> forall j d, i = d + j -> j <> x -> has_bracket r (d + (2 + j)) (to_copy x y d t).
  Proof.
    assert (Habsent : forall j d t, occurrences (d + j) t = 0 -> occurrences (d + (2 + j)) (to_copy x y d t) = 0)
      by (intros; rewrite copy_outer; now destruct (_ =? _)).
    induction 1; intros j d -> Hj; [auto | cbn [map_variables] ..].
    - compare_indices; replace (2 + (d + j)) with (d + (2 + j)) by lia; auto.
    - auto.
    - now apply B_Lam, (IHhas_bracket j (1 + d)).
    - auto.
    - apply B_Let, (IHhas_bracket j (2 + d)); auto.
  Qed.

  Lemma copy_simple G t A :
    simply_typed G t A ->
    forall d D, (forall i, D (if i <? d then i else if i =? d + x then d + y else 2 + i) = G i) ->
    simply_typed D (to_copy x y d t) A.
  Proof.
    pose (moved d (D G : context) :=
            forall i, D (if i <? d then i else if i =? d + x then d + y else 2 + i) = G i).
    assert (Hunder : forall d D G B, moved d D G -> moved (S d) (extend D B) (extend G B)).
    { intros d D G' B H [| i]; [reflexivity |]; cbn [extend]; rewrite <- H; now compare_indices. }
    induction 1; intros d D E; cbn [map_variables]; econstructor; eauto.
    - now rewrite E.
    - exact (IHsimply_typed _ _ (Hunder _ _ _ _ E)).
    - exact (IHsimply_typed2 _ _ (Hunder _ _ _ _ (Hunder _ _ _ _ E))).
  Qed.

  Lemma copy_scoped t : forall d e, scoped d t -> d <= e -> to_copy x y e t = t.
  Proof.
    induction t; cbn [map_variables scoped]; intros; unpack; [compare_indices | ..];
      f_equal; cbn; eauto using le_n_S.
  Qed.

  Variable u : term.
  Hypothesis u_closed : closed u.

  Lemma copy_subst k t : x < k ->
    forall d, subst (d + (2 + k)) u (to_copy x y d t) = to_copy x y d (subst (d + k) u t).
  Proof.
    intros Hk; induction t; intros d; cbn [map_variables subst];
      rewrite ?(Nat.add_assoc _ d), ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; auto.
    destruct (Nat.ltb_spec i d), (Nat.eqb_spec i (d + x)); compare_indices;
      rewrite ?(copy_scoped u 0) by (auto; lia); cbn [map_variables]; compare_indices; auto; f_equal; lia.
  Qed.

  Lemma copy_undone t :
    forall d, subst (d + 0) u (subst (d + 1) u (subst (d + (2 + x)) u (to_copy x y d t))) = subst (d + x) u t.
  Proof.
    induction t; intros d; cbn [map_variables subst];
      rewrite ?(Nat.add_assoc _ d), ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; auto.
    destruct (Nat.ltb_spec i d), (Nat.eqb_spec i (d + x)); compare_indices;
      rewrite ?(subst_closed u u) by assumption; auto; f_equal; lia.
  Qed.
End Copy.

Ltac bracket_cases :=
  cbn [bracket];
  repeat match goal with |- context [if ?n =? 0 then _ else _] => destruct (Nat.eqb_spec n 0) end.

Lemma bracket_absent A t : forall x, occurrences x t = 0 -> bracket A x t = t.
Proof.
  induction t; intros x H; cbn [occurrences] in H; bracket_cases;
    rewrite ?IHt, ?IHt1, ?IHt2 by lia; auto; lia.
Qed.

Lemma copies_occurrences A x s u i :
  occurrences i (LetPair (App (dup A) (Var x)) (App (to_copy x 1 0 s) (to_copy x 0 0 u))) =
  if i =? x then 1 else occurrences i s + occurrences i u.
Proof.
  cbn [occurrences]; rewrite (closed_occurrences (dup A)) by apply dup_closed.
  rewrite (copy_outer x 1 ltac:(lia) i s 0 : occurrences (2 + i) _ = _).
  rewrite (copy_outer x 0 ltac:(lia) i u 0 : occurrences (2 + i) _ = _).
  now destruct (i =? x).
Qed.

Lemma bracket_others A t : forall x i, i <> x -> occurrences i (bracket A x t) = occurrences i t.
Proof.
  induction t; intros x j H; bracket_cases; rewrite ?copies_occurrences; cbn [occurrences];
    rewrite ?IHt, ?IHt1, ?IHt2 by lia; auto; compare_indices.
Qed.

Lemma bracket_once A x t : has_bracket true x t -> occurrences x (bracket A x t) = min 1 (occurrences x t).
Proof.
  induction 1; [rewrite bracket_absent by assumption; lia | ..];
    bracket_cases; rewrite ?copies_occurrences; cbn [occurrences]; compare_indices; lia.
Qed.

Lemma bracket_binders A x t : has_bracket true x t -> binders_used_once t -> binders_used_once (bracket A x t).
Proof.
  induction 1; [now rewrite bracket_absent | ..]; bracket_cases; cbn [binders_used_once];
    rewrite ?bracket_others by lia; try tauto.
  intros []; cbn [occurrences].
  rewrite !(fun y j H K t => copy_new x y H j t K 0 : occurrences j _ = _) by lia; cbn [Nat.eqb Nat.add].
  rewrite !bracket_once by assumption.
  pose proof (dup_binders A); intuition (auto using copy_binders; lia).
Qed.

Lemma bracket_keeps_others A i t :
  has_bracket true i t -> forall x, i <> x -> has_bracket true i (bracket A x t).
Proof.
  induction 1 as [| | | | i s u ? IHs ? IHu |]; intros z Hz;
    [apply B_Absent; now rewrite bracket_others | ..]; bracket_cases; auto; [| apply B_Let, IHhas_bracket; auto; lia].
  apply B_Let; [reflexivity | |].
  - cbn [occurrences]; rewrite closed_occurrences by apply dup_closed; compare_indices.
  - apply B_App; eapply (fun y H t K => copy_has_bracket z y H true i t K i 0); auto.
Qed.

Lemma bracket_simple G t A :
  simply_typed G t A -> forall x B, G x = Some B -> simply_typed G (bracket B x t) A.
Proof.
  induction 1; intros x X E; bracket_cases; try solve [econstructor; eauto].
  eapply Simple_Let; [eapply Simple_App; [apply dup_simple | now constructor] |].
  eapply Simple_App; (eapply copy_simple; [lia | eauto |]); intros i; cbn [Nat.ltb Nat.leb Nat.add];
    destruct (Nat.eqb_spec i x); subst; auto.
Qed.

Lemma bracket_subst A u t :
  closed u -> forall x k, x < k -> subst k u (bracket A x t) = bracket A x (subst k u t).
Proof.
  intros Hu; induction t; intros x k Hk; try reflexivity.
  - cbn [bracket subst]; compare_indices; auto. now rewrite bracket_absent by now apply closed_occurrences.
  - cbn [bracket subst]; now rewrite IHt by lia.
  - cbn [bracket subst]; rewrite !occurrences_subst, (proj2 (Nat.ltb_lt _ _) Hk) by assumption.
    bracket_cases; cbn [subst]; rewrite <- ?IHt1, <- ?IHt2 by assumption; auto.
    rewrite (proj2 (Nat.ltb_lt _ _) Hk), (subst_closed u (dup A)) by apply dup_closed.
    do 2 f_equal; apply (fun y H t => copy_subst x y H u Hu k t Hk 0); lia.
  - cbn [bracket subst]; now rewrite IHt2 by lia.
  - cbn [bracket subst]; now rewrite IHt.
Qed.

Lemma bracket_undone A u t : closed u -> forall x, reduces (subst x u (bracket A x t)) (subst x u t).
Proof.
  intros Hu; induction t; intros x; bracket_cases; auto; try solve [apply inside_reduces; cbn; auto].
  cbn [subst]; rewrite Nat.ltb_irrefl, Nat.eqb_refl, (subst_closed u (dup A)) by apply dup_closed.
  eapply star_trans; [apply inside_reduces, I_Let; [now apply dup_applied | apply star_refl] |].
  eapply star_trans; [apply star_one, In_root, R_Let; assumption |].
  apply inside_reduces, I_App; fold subst;
    rewrite (fun y H t => copy_undone x y H u Hu t 0 : subst 0 u (subst 1 u (subst (2 + x) u _)) = _) by lia;
    auto.
Qed.
