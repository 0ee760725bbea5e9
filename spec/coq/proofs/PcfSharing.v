(** Typing with shared variables is simple typing, together with a count of each variable. *)
From Lrec Require Import Terms Typing SharedTyping Sequences.
Import Sequences.Hints.

Inductive simply_typed (G : context) : term -> type -> Prop :=
| Simple_Var i A : G i = Some A -> simply_typed G (Var i) A
| Simple_Lam t A B : simply_typed (extend G A) t B -> simply_typed G (Lam t) (Lolli A B)
| Simple_App t u A B : simply_typed G t (Lolli A B) -> simply_typed G u A -> simply_typed G (App t u) B
| Simple_Pair t u A B :
    simply_typed G t A -> simply_typed G u B -> simply_typed G (Pair t u) (Tensor A B)
| Simple_Let t u A B C :
    simply_typed G t (Tensor A B) -> simply_typed (extend (extend G A) B) u C ->
    simply_typed G (LetPair t u) C
| Simple_Zero : simply_typed G Zero Nat
| Simple_Succ t : simply_typed G t Nat -> simply_typed G (Succ t) Nat
| Simple_Rec t u v w A :
    simply_typed G t (Tensor Nat Nat) -> simply_typed G u A -> simply_typed G v (Lolli A A) ->
    simply_typed G w (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) -> simply_typed G (Rec t u v w) A.

Lemma simple_in_lrec G t A : simply_typed G t A -> belongs LRec t.
Proof. induction 1; cbn; auto. Qed.

Lemma simple_declared G t A : simply_typed G t A -> forall i, G i = None -> occurrences i t = 0.
Proof.
  induction 1; intros k E; cbn [occurrences];
    rewrite ?IHsimply_typed, ?IHsimply_typed1, ?IHsimply_typed2, ?IHsimply_typed3, ?IHsimply_typed4
      by exact E; auto.
  compare_indices; congruence.
Qed.

Definition included (G D : context) : Prop := forall i A, G i = Some A -> D i = Some A.

Lemma included_extend G D A : included G D -> included (extend G A) (extend D A).
Proof. intros H []; [auto | apply H]. Qed.

Lemma included_shares X G G1 G2 D : shares X G G1 G2 -> included G D -> included G1 D /\ included G2 D.
Proof.
  intros H HD; split; intros i A E; apply HD; specialize (H i); destruct (X i); intuition congruence.
Qed.

Lemma sharing_simple X G t A : typed_sharing X G t A -> forall D, included G D -> simply_typed D t A.
Proof.
  induction 1; intros D HD;
    repeat match goal with
           | H : shares _ ?G _ _, I : included ?G _ |- _ => destruct (included_shares _ _ _ _ _ H I); clear H
           end; econstructor; auto using included_extend.
Qed.

Lemma sharing_occurrences X G t A :
  typed_sharing X G t A -> forall i, X i = false -> occurrences i t = if G i then 1 else 0.
Proof.
  induction 1; intros k E; cbn [occurrences];
    rewrite ?IHtyped_sharing, ?IHtyped_sharing1, ?IHtyped_sharing2, ?IHtyped_sharing3,
      ?IHtyped_sharing4 by exact E; cbn [extend Nat.add];
    repeat match goal with
           | H : shares _ _ _ _ |- _ => specialize (H k); rewrite E in H; destruct H as [[? ?] | [? ?]]
           end;
    repeat match goal with H : _ k = _ |- _ => rewrite H end;
    try solve [destruct (G k); reflexivity].
  - compare_indices; subst; rewrite ?H, ?H0; auto.
  - now rewrite H.
Qed.

Lemma sharing_binders X G t A : typed_sharing X G t A -> binders_used_once t.
Proof.
  induction 1; cbn; repeat split; auto; erewrite sharing_occurrences; try eassumption; reflexivity.
Qed.

(** What a subterm [t] gets of the context [G]. *)
Definition part (X : variables) (G : context) (t : term) : context :=
  fun i => if X i then G i else if occurrences i t then None else G i.

Definition affine_outside (X : variables) (t : term) : Prop :=
  forall i, X i = false -> occurrences i t <= 1.

Lemma shares_parts X G D t u :
  (forall i, D i = part X G (Pair t u) i) -> affine_outside X (Pair t u) ->
  shares X D (part X G t) (part X G u).
Proof.
  intros E H i; specialize (H i); rewrite E; unfold part; cbn in *; destruct (X i); auto.
  destruct (occurrences i t), (occurrences i u); cbn; auto; specialize (H eq_refl); lia.
Qed.

Ltac by_count Hc := let Hj := fresh in intros ? Hj; specialize (Hc _ Hj); cbn in *; lia.

Lemma simple_sharing G t A :
  simply_typed G t A -> binders_used_once t ->
  forall X D, (forall i, D i = part X G t i) -> affine_outside X t -> typed_sharing X D t A.
Proof.
  induction 1; cbn [binders_used_once]; intros Hb X D E Hc; unpack.
  - constructor; intros; rewrite E; unfold part; cbn [occurrences].
    + rewrite Nat.eqb_refl; now destruct (X i).
    + rewrite H1; now compare_indices.
  - constructor; apply IHsimply_typed; [assumption | intros []; [| apply E] | intros []; [lia | apply Hc]].
    unfold part; cbn; now rewrite H0.
  - eapply X_LolliElim; [apply (shares_parts _ _ _ t u E Hc) | apply IHsimply_typed1 | apply IHsimply_typed2];
      auto; by_count Hc.
  - eapply X_TensorIntro; [apply (shares_parts _ _ _ t u E Hc) | apply IHsimply_typed1 | apply IHsimply_typed2];
      auto; by_count Hc.
  - eapply X_TensorElim;
      [apply (shares_parts _ _ _ t (Lam (Lam u)) E Hc) | apply IHsimply_typed1 | apply IHsimply_typed2];
      auto; [by_count Hc | |]; intros [| []]; try lia; try reflexivity.
    + unfold part; cbn; now rewrite H2.
    + unfold part; cbn; now rewrite H1.
    + intros Hj; specialize (Hc _ Hj); cbn in *; lia.
  - constructor; intros j Hj; rewrite E; unfold part; now rewrite Hj.
  - constructor; auto.
  - eapply X_Rec;
      [ apply (shares_parts X G D (Pair t u) (Pair v w)) | apply (shares_parts X G _ t u)
      | apply (shares_parts X G _ v w) | apply IHsimply_typed1 | apply IHsimply_typed2
      | apply IHsimply_typed3 | apply IHsimply_typed4 ]; auto; try by_count Hc.
    intros i; rewrite E; unfold part; cbn; now rewrite Nat.add_assoc.
Qed.

Lemma under_nothing X : (forall i, X i = false) -> forall i, under_binder X i = false.
Proof. intros ? []; cbn; auto. Qed.

Lemma sharing_nothing X G t A : typed_sharing X G t A -> (forall i, X i = false) -> typed G t A.
Proof.
  induction 1; intros E;
    repeat match goal with
           | H : shares _ ?G ?G1 ?G2 |- _ =>
               assert (splits G G1 G2) by (intros i; specialize (H i); now rewrite E in H); clear H
           end;
    [econstructor; eauto using under_nothing .. | eapply T_Rec with (G12 := G12) (G34 := G34); eauto].
Qed.

Lemma typed_sharing_nothing G t A :
  typed G t A -> belongs LRec t -> forall X, (forall i, X i = false) -> typed_sharing X G t A.
Proof.
  induction 1; cbn; intros Hb X E; unpack; try contradiction;
    repeat match goal with
           | H : splits ?G ?G1 ?G2 |- _ =>
               assert (shares X G G1 G2) by (intros i; rewrite E; apply H); clear H
           end;
    [econstructor; eauto using under_nothing .. | eapply X_Rec with (G12 := G12) (G34 := G34); eauto].
Qed.

Lemma nothing_shared G t A : typed_sharing (fun _ => false) G t A <-> typed G t A /\ belongs LRec t.
Proof.
  split; [intros H; split | intros []; now apply typed_sharing_nothing].
  - now apply (sharing_nothing _ _ _ _ H).
  - now apply (simple_in_lrec G _ A), (sharing_simple _ _ _ _ H).
Qed.

Lemma program_simple t A G : typed empty t A /\ belongs LRec t -> simply_typed G t A.
Proof. intros H%nothing_shared; now apply (sharing_simple _ _ _ _ H). Qed.
