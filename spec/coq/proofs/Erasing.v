(** Erasing by consuming, and copying. *)
From Lrec Require Import Rewriting Checking Preservation Progress.
Import Sequences.Hints.

Lemma make_typed_in C A : typed_in C (make_in C A) A.
Proof. check. Qed.

Lemma erase_has_type C A : forall G t B, typed G t A -> typed G (erase_in C A t) (Lolli B B).
Proof.
  induction A as [| A _ B IH | A IHA B IHB]; intros G t R Ht; cbn [erase_in].
  - eapply iter_in_typed; eauto using splits_left, id_typed.
  - eapply IH, T_LolliElim; [apply splits_left | eassumption | apply make_typed_in].
  - assert (H : typed_in C (Lam (Lam (App (erase_in C A (Var 1)) (erase_in C B (Var 0)))))
                  (Lolli A (Lolli B (Lolli R R)))) by check.
    destruct H as [H _]; inversion H as [| ? ? ? ? H' | | | | | | | |]; inversion H'; subst.
    eapply T_TensorElim; eauto using splits_left.
Qed.

Lemma erase_made C A : reduces (erase_in C A (make_in C A)) id.
Proof.
  induction A as [| A IHA B IHB | A IHA B IHB]; cbn [erase_in make_in]; head.
  - reflexivity.
  - rewrite IHA; head; exact IHB.
  - rewrite IHA, IHB; heads.
Qed.

(** An open term that cannot step and is no value: it blocks whatever waits for it. *)
Definition neutral (t : term) : Prop := normal t /\ ~ value t.

Lemma id_normal : normal id.
Proof. unfold id; intros u H; no_step. Qed.

Lemma var_neutral i : neutral (Var i).
Proof. split; [intros u H; no_step | inversion 1]. Qed.

Local Ltac blocked := split; [intros ? ?; no_step; auto | inversion 1].

Lemma app_neutral t u : neutral t -> normal u -> neutral (App t u).
Proof. intros [] ?; blocked. Qed.

Lemma let_neutral t u : neutral t -> normal u -> neutral (LetPair t u).
Proof. intros [] ?; blocked. Qed.

Lemma iter_neutral C t u v : neutral t -> normal u -> normal v -> neutral (iter_in C t u v).
Proof. intros [] ? ?; pose proof id_normal; destruct C; cbn; unfold iter; blocked. Qed.

Lemma neutral_normal t : neutral t -> normal t.
Proof. now intros []. Qed.

Lemma lam_normal t : normal t -> normal (Lam t).
Proof. intros ? ? ?; no_step. Qed.

Lemma pair_normal t u : normal t -> normal u -> normal (Pair t u).
Proof. intros ? ? ? ?; no_step. Qed.

Create HintDb normal.
#[export] Hint Resolve id_normal var_neutral app_neutral let_neutral iter_neutral neutral_normal
  lam_normal pair_normal numeral_normal : normal.

Lemma erase_make_normal C A :
  (forall t, neutral t -> neutral (erase_in C A t)) /\ normal (make_in C A).
Proof.
  induction A as [| ? [] ? [] | ? [] ? []]; cbn [erase_in make_in]; (split; [intros |]);
    auto 7 with normal. apply (numeral_normal 0).
Qed.

Lemma erase_number C n : reduces (erase_in C Nat (numeral n)) id.
Proof. apply iter_identity; scope. Qed.

(** The normal forms of the types of data. *)
Inductive datum : type -> term -> Prop :=
| datum_number n : datum Nat (numeral n)
| datum_pair A B a b : datum A a -> datum B b -> datum (Tensor A B) (Pair a b).

Module Hints.
  #[export] Hint Constructors datum : core.
End Hints.
Import Hints.

Lemma datum_closed A d : datum A d -> closed d.
Proof. induction 1; scope. Qed.

#[export] Hint Extern 1 (closed ?t) =>
  match goal with H : datum _ t |- _ => exact (datum_closed _ _ H) end : closed.

Lemma normal_datum A : data A -> forall t, typed empty t A -> normal t -> datum A t.
Proof.
  induction A as [| | A IHA B IHB]; cbn; intros HA t Ht Hn; [| easy |].
  - now destruct (adequate _ _ Ht Hn) as [n ->].
  - destruct (adequate _ _ Ht Hn) as (a & b & ->), (typed_closed _ _ Ht), HA; invert Ht.
    constructor; [apply IHA | apply IHB]; eauto using closed_typed; intros ? ?; eapply Hn; eauto.
Qed.

Lemma normalisable_datum A t :
  data A -> typed empty t A -> normalisable t -> exists d, reduces t d /\ datum A d.
Proof. intros HA Ht (d & ? & ?); eauto 6 using normal_datum, reduces_typed. Qed.

Lemma erase_datum C A d : datum A d -> reduces (erase_in C A d) id.
Proof.
  induction 1 as [| A B a b ? IHa ? IHb]; [apply erase_number | cbn [erase_in]].
  head; rewrite IHa, IHb; heads.
Qed.

Lemma erase_normalisable C A t :
  data A -> typed empty t A -> normalisable t -> reduces (erase_in C A t) id.
Proof.
  intros HA Ht Hn; destruct (normalisable_datum _ _ HA Ht Hn) as (d & -> & ?); now apply erase_datum.
Qed.

Lemma dup_fits C A : fits False C (dup_in C A) (Lolli A (Tensor A A)).
Proof. check. Qed.

Lemma dup_typed_in C A : typed_in C (dup_in C A) (Lolli A (Tensor A A)).
Proof. apply dup_fits. Qed.

Lemma dup_closed C A : closed (dup_in C A).
Proof. scope. Qed.

#[export] Hint Resolve dup_fits : fits.
#[export] Hint Resolve dup_closed : closed.

Lemma dup_applied C A t : closed t -> reduces (App (dup_in C A) t) (Pair t t).
Proof.
  intros Ht; head.
  apply (iter_sequence C _ (fun i => match i with
                                     | 0 => Pair (make_in C A) (make_in C A)
                                     | 1 => Pair (make_in C A) t
                                     | _ => Pair t t
                                     end) 2); [scope |].
  intros [| [|]] ?; [| | lia]; do 2 head; rewrite erase_made; heads.
Qed.
