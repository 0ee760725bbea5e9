(** Typing is linear, and reduction preserves it. *)
From Lrec Require Import Terms Typing Reduction Sequences Substitution.
Import Sequences.Hints.

Lemma typed_occurrences G t A :
  typed G t A -> forall i, occurrences i t = if G i then 1 else 0.
Proof.
  induction 1; intros k; cbn [occurrences];
    rewrite ?IHtyped, ?IHtyped1, ?IHtyped2, ?IHtyped3, ?IHtyped4; cbn [extend Nat.add];
    repeat match goal with
           | H : splits _ _ _ |- _ => destruct (H k) as [[? ?] | [? ?]]; clear H
           end;
    repeat match goal with H : _ k = _ |- _ => rewrite H end;
    try solve [destruct (G k); reflexivity].
  - compare_indices; subst; rewrite ?H, ?H0; auto.
  - now rewrite H.
Qed.

Lemma typed_free G t A : typed G t A -> forall i, free i t <-> G i <> None.
Proof.
  intros H i; unfold free; rewrite (typed_occurrences _ _ _ H).
  destruct (G i); split; (congruence || lia).
Qed.

Lemma typed_is_linear G t A : typed G t A -> linear t.
Proof.
  intros H; split.
  - induction H; cbn; repeat split; auto; erewrite typed_occurrences by eassumption; reflexivity.
  - intros i; rewrite (typed_occurrences _ _ _ H); destruct (G i); lia.
Qed.

Lemma typed_closed t A : typed empty t A -> closed t.
Proof. intros H; apply scoped_occurrences; intros; apply (typed_occurrences _ _ _ H). Qed.

Lemma closed_context G t A : typed G t A -> closed t -> forall i, G i = None.
Proof.
  intros H Hc i; pose proof (typed_occurrences _ _ _ H i) as E.
  rewrite closed_occurrences in E by assumption; destruct (G i); congruence.
Qed.

(** Contexts are functions, and function extensionality would be an assumption. *)
Lemma typed_same G t A : typed G t A -> forall D, (forall i, D i = G i) -> typed D t A.
Proof.
  induction 1; intros D E;
    try (assert (forall G1 G2, splits G G1 G2 -> splits D G1 G2)
           by (intros ? ? ? i; rewrite E; auto));
    try solve [econstructor; eauto | constructor; intros; rewrite E; auto].
  constructor; apply IHtyped; intros []; cbn; auto.
Qed.

Lemma closed_typed G t A : typed G t A -> closed t -> typed empty t A.
Proof. intros H Hc; apply (typed_same _ _ _ H); symmetry; eapply closed_context; eauto. Qed.

Lemma splits_left G : splits G G empty.
Proof. left; auto. Qed.

Lemma splits_right G : splits G empty G.
Proof. right; auto. Qed.

Definition without (k : nat) (G : context) : context := fun i => G (if i <? k then i else S i).

Lemma without_extend k G A i : extend (without k G) A i = without (S k) (extend G A) i.
Proof. unfold without; destruct i; cbn [extend]; compare_indices; reflexivity. Qed.

Lemma splits_without k G G1 G2 :
  splits G G1 G2 -> splits (without k G) (without k G1) (without k G2).
Proof. intros H i; apply H. Qed.

Lemma typed_subst G t B s :
  typed G t B -> forall k, (forall A, G k = Some A -> typed empty s A) ->
  typed (without k G) (subst k s t) B.
Proof.
  assert (Hparts : forall k G G1 G2, splits G G1 G2 ->
            (forall A, G k = Some A -> typed empty s A) ->
            (forall A, G1 k = Some A -> typed empty s A) /\
            (forall A, G2 k = Some A -> typed empty s A)).
  { intros k ? ? ? H ?; destruct (H k) as [[-> ->] | [-> ->]]; split; (assumption || discriminate). }
  induction 1; intros k Hs; cbn [subst];
    repeat match goal with
           | H : splits ?G _ _, Hs : forall A, ?G k = _ -> _ |- _ =>
               destruct (Hparts _ _ _ _ H Hs); apply (splits_without k) in H
           end; clear Hparts.
  - compare_indices.
    + constructor; unfold without; intros; compare_indices; auto; apply H0; lia.
    + subst; apply (typed_same _ _ _ (Hs _ H)); intros j; apply H0; compare_indices.
    + constructor; unfold without; intros; compare_indices; try (apply H0; lia).
      rewrite <- H; f_equal; lia.
  - constructor; eapply typed_same; [apply (IHtyped (S k)), Hs | apply without_extend].
  - eapply T_LolliElim; eauto.
  - eapply T_TensorIntro; eauto.
  - eapply T_TensorElim; eauto.
    eapply typed_same; [apply (IHtyped2 (S (S k))); assumption |].
    intros i; rewrite <- without_extend; destruct i; [reflexivity | apply without_extend].
  - constructor; intros; apply H.
  - constructor; auto.
  - eapply T_Rec; [exact H | exact H0 | exact H1 | ..]; auto.
  - eapply T_Iter; [exact H | exact H0 | ..]; auto.
  - eapply T_Min; [exact H | exact H0 | ..]; auto.
Qed.

(** Proves two contexts equal, or a split, from the splits and the closed terms at hand. *)
Ltac pointwise :=
  let i := fresh "i" in
  intros i; unfold without, empty; cbn;
  repeat match goal with
         | H : typed ?G ?t _, C : closed ?t |- _ =>
             pose proof (closed_context _ _ _ H C i); clear H
         | H : forall j, _ j = None |- _ => specialize (H i)
         | H : splits _ _ _ |- _ => destruct (H i) as [[? ?] | [? ?]]; clear H
         end;
  solve [congruence | left; split; congruence | right; split; congruence].

Ltac invert_typing :=
  repeat match goal with
         | H : typed _ (?constructor _) _ |- _ => invert H
         | H : typed _ Zero _ |- _ => invert H
         end.

Lemma contracts_typed G t u A : contracts t u -> typed G t A -> typed G u A.
Proof.
  destruct 1; intros Ht; invert_typing.
  - eapply typed_same; [eapply typed_subst; [eassumption |] | pointwise].
    intros ? [= <-]; eauto using closed_typed.
  - eapply typed_same; [eapply typed_subst; [eapply typed_subst; [eassumption |] |] | pointwise];
      intros ? [= <-]; eauto using closed_typed.
  - eapply typed_same; [eassumption | pointwise].
  - eapply T_LolliElim; [apply splits_right | eauto using closed_typed |].
    eapply T_Rec with (G1 := G1) (G2 := G2);
      [apply splits_left | pointwise | apply splits_left | | eauto using closed_typed ..].
    eapply T_LolliElim; [apply splits_right | eauto using closed_typed |].
    eapply T_TensorIntro; eassumption.
  - eapply typed_same; [eassumption | pointwise].
  - eapply T_LolliElim; [apply splits_right | eauto using closed_typed |].
    eapply T_Iter; eassumption.
  - eapply typed_same; [eassumption | pointwise].
  - apply typed_same with empty; [| pointwise].
    eapply T_Min; [apply splits_left .. | eapply T_LolliElim; [apply splits_left | ..] | |];
      eauto using closed_typed, T_Succ.
Qed.

Lemma step_typed t u : step t u -> forall G A, typed G t A -> typed G u A.
Proof.
  induction 1; intros G A Ht; [eauto using contracts_typed | ..];
    invert Ht; econstructor; try eassumption; auto.
Qed.

Lemma reduces_typed G t u A : typed G t A -> reduces t u -> typed G u A.
Proof.
  intros Ht [n H]; apply (times_keeps _ (fun x => typed G x A) _ _ _ H); eauto using step_typed.
Qed.
