(** In System T, an iterator over an open function can be replaced by one over a closed function. *)
From Coq Require Import List Relation_Operators.
From Lrec Require Import PcfLanguage SystemT Sequences.
Import Sequences.Hints.

#[local] Hint Constructors t_typed t_step : core.

Lemma t_subst_shift t : forall k s, t_subst k s (t_shift k t) = t.
Proof.
  induction t; intros k s; cbn [t_shift t_subst]; try congruence.
  destruct (Nat.ltb_spec i k); compare_indices; f_equal; lia.
Qed.

Lemma t_shift_typed G t A :
  t_typed G t A ->
  forall k D, (forall i, nth_error D (if i <? k then i else 1 + i) = nth_error G i) ->
  t_typed D (t_shift k t) A.
Proof.
  induction 1; intros k D E; cbn [t_shift]; econstructor; eauto; [now rewrite E |].
  apply IHt_typed; intros [| i]; [reflexivity |]; cbn [nth_error]; rewrite <- E; now compare_indices.
Qed.

Lemma closed_iterator_typed G n b f A : t_typed G (TIter n b f) A -> t_typed G (t_closed_iterator n b f) A.
Proof.
  intros H; invert H; eapply TT_App; [apply TT_Iter | eassumption]; [assumption | |].
  - eapply TT_Lam, t_shift_typed; [eassumption | reflexivity].
  - repeat econstructor.
Qed.

Lemma t_reduces_at (C : t_term -> t_term) t u :
  t_reduces t u -> (forall a b, t_step a b -> t_step (C a) (C b)) -> t_reduces (C t) (C u).
Proof. induction 1; eauto using rt_step, rt_refl, rt_trans. Qed.

Local Ltac one_step := eapply rt_trans; [apply rt_step; solve [auto] |]; cbn; rewrite ?t_subst_shift.

Lemma closed_iterator_agrees n b f k :
  t_reduces n (t_numeral k) ->
  t_reduces (TIter n b f) (Nat.iter k (TApp f) b) /\
  t_reduces (t_closed_iterator n b f) (Nat.iter k (TApp f) b).
Proof.
  unfold t_closed_iterator; intros H; split; eapply rt_trans.
  - apply (t_reduces_at (fun n => TIter n b f) _ _ H); auto.
  - clear H; induction k; cbn; one_step; [apply rt_refl | apply t_reduces_at; auto].
  - apply (t_reduces_at (fun n => TApp (TIter n _ _) f) _ _ H); auto.
  - clear H; induction k as [| k IH]; cbn [t_numeral Nat.iter nat_rect].
    + do 2 one_step; apply rt_refl.
    + eapply rt_trans; [apply rt_step, TIn_app1, TR_IterS |].
      set (rest := TIter _ _ _); do 2 (eapply rt_trans; [apply rt_step; solve [auto] |];
        cbn [t_subst Nat.add Nat.ltb Nat.leb Nat.eqb]).
      rewrite t_subst_shift; apply t_reduces_at; [exact IH | auto].
Qed.
