(** A typed term that only iterates reduces to a numeral, as the terms of System T do. *)
From Lrec Require Export Patterns.
From Lrec Require Import Environments Preservation.
Import Sequences.Hints.

(** No [min], and no [rec] that changes its counter. *)
Fixpoint only_iterates (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t | Succ t => only_iterates t
  | App t u | Pair t u | LetPair t u => only_iterates t /\ only_iterates u
  | Rec t u v w => only_iterates t /\ only_iterates u /\ only_iterates v /\ w = id
  | Iter t u v => only_iterates t /\ only_iterates u /\ only_iterates v
  | Min _ _ _ => False
  end.

Fixpoint total (A : type) (t : term) : Prop :=
  match A with
  | Nat => exists n, reduces t (numeral n)
  | Lolli A B => forall s, closed s -> total A s -> total B (App t s)
  | Tensor A B => exists a b, reduces t (Pair a b) /\ total A a /\ total B b
  end.

Lemma total_expands A : forall t u, reduces t u -> total A u -> total A t.
Proof.
  induction A as [| A _ B IH |]; cbn; intros t u H Hu; unpack; eauto 6 using star_trans.
  intros s ? ?; apply (IH _ (App u s)); [now rewrite H | auto].
Qed.

Lemma total_iter A n u v :
  closed u -> closed v -> total A u -> total (Lolli A A) v -> total A (Iter (numeral n) u v).
Proof.
  intros ? ? ? Hv; induction n; (eapply total_expands; [apply contracts_reduces; now constructor |]); [assumption |].
  apply Hv; [fold numeral; scope | assumption].
Qed.

Lemma total_rec A n b u v :
  closed b -> closed u -> closed v -> total A u -> total (Lolli A A) v ->
  total A (Rec (Pair (numeral n) b) u v id).
Proof.
  intros ? ? ? ? Hv; induction n; (eapply total_expands; [apply contracts_reduces; constructor; scope |]);
    [assumption |]; fold numeral.
  apply Hv; [scope |]; eapply total_expands; [| exact IHn]; now rewrite id_applied by scope.
Qed.

Definition suits (ss : list term) (G : context) : Prop :=
  forall i A, G i = Some A -> closed (subst_all 0 ss (Var i)) /\ total A (subst_all 0 ss (Var i)).

Lemma suits_splits ss G G1 G2 : splits G G1 G2 -> suits ss G -> suits ss G1 /\ suits ss G2.
Proof. intros Hs H; split; intros i A E; apply H; destruct (Hs i) as [[] | []]; congruence. Qed.

Lemma suits_extend ss G s A : suits ss G -> closed s -> total A s -> suits (s :: ss) (extend G A).
Proof. intros H ? ? [| i] B E; [now injection E as <- | rewrite subst_all_skip by lia; now apply H]. Qed.

Lemma typed_total G t A :
  typed G t A -> only_iterates t ->
  forall ss, Forall closed ss -> suits ss G -> closed (subst_all 0 ss t) -> total A (subst_all 0 ss t).
Proof.
  induction 1; cbn [only_iterates]; intros Hit ss Hss HG; unpack; try contradiction;
    repeat match goal with
           | H : splits ?G _ _, HG : suits _ ?G |- _ => destruct (suits_splits _ _ _ _ H HG); clear H
           end; [intros _; now apply HG | cbn [subst_all scoped]; intros Hc; unpack ..].
  - intros s Hs ?; eapply total_expands; [now apply contracts_reduces, R_Beta |].
    assert (Hbody : closed (subst 0 s (subst_all 1 ss t))) by now rewrite scoped_subst.
    rewrite subst_all_cons in * by assumption.
    apply IHtyped; auto using suits_extend.
  - now apply IHtyped1, IHtyped2.
  - do 2 eexists; split; [reflexivity | auto].
  - destruct (IHtyped1 ltac:(assumption) ss) as (a & b & Hab & ? & ?); auto.
    assert (closed (Pair a b)) as [Ha Hb] by now apply (reduces_closed _ _ Hab).
    assert (Hbody : closed (subst 0 b (subst 1 a (subst_all 2 ss u)))) by now rewrite !scoped_subst by auto.
    eapply total_expands; [rewrite Hab; now apply contracts_reduces, R_Let |].
    rewrite !subst_all_cons in * by auto; apply IHtyped2; auto using suits_extend.
  - now exists 0.
  - destruct (IHtyped Hit ss) as [n Hn]; auto; exists (S n); now rewrite Hn.
  - destruct (IHtyped1 ltac:(assumption) ss) as (a & b & Hab & [n Hn] & _); auto; subst w.
    assert (closed (Pair a b)) as [Ha Hb] by now apply (reduces_closed _ _ Hab).
    eapply total_expands; [now rewrite Hab, Hn | apply total_rec; auto].
  - destruct (IHtyped1 ltac:(assumption) ss) as [n Hn]; auto.
    eapply total_expands; [now rewrite Hn | apply total_iter; auto].
Qed.

Theorem iterating_gives_numeral t : typed empty t Nat -> only_iterates t -> exists n, reduces t (numeral n).
Proof.
  intros Ht Hit; rewrite <- (subst_all_nil t 0); apply (typed_total _ _ _ Ht Hit); [constructor | easy |].
  rewrite subst_all_nil; exact (typed_closed _ _ Ht).
Qed.

Fixpoint iterates (is_numeral : nat -> bool) (p : pattern) : bool :=
  let go := iterates is_numeral in
  match p with
  | Name n => is_numeral n
  | PVar _ | PZero => true
  | PLam p | PSucc p => go p
  | PApp p q | PPair p q | PLet p q => go p &&& go q
  | PRec p q v w => go p &&& go q &&& go v &&& same w (PLam (PVar 0))
  | PIter p q v => go p &&& go q &&& go v
  | PMin _ _ _ => false
  end.

Lemma iterates_sound is_numeral r p :
  (forall n, is_numeral n = true -> exists k, r n = numeral k) ->
  iterates is_numeral p = true -> only_iterates (fill r p).
Proof.
  intros Hr; induction p; cbn [iterates fill only_iterates]; rewrite ?both_true; try (tauto || discriminate).
  - intros [k ->]%Hr; now induction k.
  - intros [? ->%same_equal]; tauto.
Qed.
