(** Copying and forcing numbers and tuples, by terms that are closed at construction. *)
From Lrec Require Import Rewriting Confluence Checking Halting Erasing Arithmetic.
Import Sequences.Hints Halting.Hints Erasing.Hints.

Fixpoint copy_data (C : calculus) (A : type) : term :=
  match A with
  | Tensor A B =>
      Lam (LetPair (Var 0) (LetPair (App (copy_data C A) (Var 1))
        (LetPair (App (copy_data C B) (Var 2)) (Pair (Pair (Var 3) (Var 1)) (Pair (Var 2) (Var 0))))))
  | _ => copy_in C
  end.

Lemma copy_data_closed C A : closed (copy_data C A).
Proof. induction A; cbn [copy_data]; scope. Qed.

Lemma copy_data_fits b C A : data A -> fits b C (copy_data C A) (Lolli A (Tensor A A)).
Proof. induction A; cbn [copy_data data]; [intros _; check | easy | intros []; check]. Qed.

#[export] Hint Resolve copy_data_closed : closed.
#[export] Hint Resolve copy_data_fits : fits.

Lemma copy_datum C A d : datum A d -> reduces (App (copy_data C A) d) (Pair d d).
Proof.
  induction 1 as [| A B a b ? IHa ? IHb]; [apply copy_applied | cbn [copy_data]].
  do 2 head; rewrite IHa; head; rewrite IHb; heads.
Qed.

Lemma data_copied C A :
  data A -> exists D, constructed C D (Lolli A (Tensor A A)) /\
                      forall t, typed empty t A -> normal t -> reduces (App D t) (Pair t t).
Proof. intros; exists (copy_data C A); split; [check | auto using copy_datum, normal_datum]. Qed.

(** [\t g. g t], but with no value unless [t] has one. *)
Definition force (C : calculus) (A : type) : term :=
  Lam (Lam (LetPair (App (copy_data C A) (Var 1)) (App (erase_in C A (Var 0)) (App (Var 2) (Var 1))))).

Lemma force_datum C A d g : datum A d -> closed g -> reduces (App (App (force C A) d) g) (App g d).
Proof.
  intros Hd ?; do 2 head; rewrite (copy_datum _ _ _ Hd); head; rewrite (erase_datum _ _ _ Hd); heads.
Qed.

Lemma force_needs C A t g : closed t -> closed g -> needs (App (App (force C A) t) g) t.
Proof.
  intros; destruct A; (eapply needs_by; [do 2 head; cbn [copy_data]; head; reflexivity | auto]).
Qed.

(** The free variables of an iterated function travel beside the result, as one tuple. *)
Lemma iterator_closed C X A v :
  data X -> constructed C (Lam v) (Lolli X (Lolli A A)) ->
  exists K, constructed C K (Lolli Nat (Lolli A (Lolli X A))) /\
    forall n u x, closed u -> typed empty x X -> normalisable x ->
      joinable (App (App (App K (numeral n)) u) x) (iter_in C (numeral n) u (subst 0 x v)).
Proof.
  intros HX Hv; apply fits_constructed in Hv; remember (Lam v) as V eqn:EV.
  exists (Lam (Lam (Lam (LetPair
    (iter_in C (Var 2) (Pair (Var 1) (Var 0))
       (Lam (LetPair (Var 0) (LetPair (App (copy_data C X) (Var 0))
          (Pair (App (App V (Var 0)) (Var 3)) (Var 1))))))
    (App (erase_in C X (Var 0)) (Var 1)))))).
  split; [check | intros n u x Hu Hx Hn].
  destruct (normalisable_datum _ _ HX Hx Hn) as (d & Hxd & Hd).
  assert (Hstep : reduces (App V x) (subst 0 x v)) by (subst V; apply contracts_reduces, R_Beta; scope).
  destruct (confluent (App V x) (App V d) _ ltac:(now rewrite Hxd) Hstep) as (f & Hdf & Hxf).
  assert (closed f) by (apply (reduces_closed _ _ Hdf); scope).
  assert (forall i, closed (Nat.iter i (App f) u)) by (induction i; cbn; auto).
  exists (Nat.iter n (App f) u); split.
  - do 3 head; rewrite Hxd, (iter_sequence C _ (fun i => Pair (Nat.iter i (App f) u) d)); [| scope |].
    + head; rewrite (erase_datum _ _ _ Hd); heads.
    + intros i _; do 2 head; rewrite (copy_datum _ _ _ Hd); head; now rewrite Hdf.
  - rewrite Hxf; now apply (iter_sequence C f (fun i => Nat.iter i (App f) u)).
Qed.

Lemma construction_subst s t :
  closed_at_construction s -> closed_at_construction t ->
  forall k, closed_at_construction (subst k s t).
Proof.
  intros Hs; induction t; cbn [subst closed_at_construction]; intros; unpack; [now compare_indices | ..];
    repeat split; auto; now rewrite subst_closed.
Qed.

Lemma construction_step t u : step t u -> closed_at_construction t -> closed_at_construction u.
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |];
    [destruct H; cbn; intuition auto using construction_subst | ..];
    cbn; rewrite <- ?(step_scoped _ _ H); tauto.
Qed.
