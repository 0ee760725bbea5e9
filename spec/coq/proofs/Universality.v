(** Each partial recursive function has a term. *)
From Coq Require Import List.
From Lrec Require Import RecursiveFunctions Rewriting Checking Halting Search Realisers.
Import ListNotations Sequences.Hints Halting.Hints.

Section Schemes.
  Variables (b : Prop) (C : calculus).

  Notation number k := (realised b C k Nat numeral).
  Notation numbers k m := (realised b C k (Tuple m) tuple).

  Lemma realise_each k (hs : list graph) :
    (forall h, In h hs -> number k h) ->
    numbers k (length hs) (fun xs => Forall2 (fun (h : graph) y => h xs y) hs).
  Proof.
    induction hs as [| h hs IH]; cbn [In length]; intros H; eapply realised_same.
    - apply realise_nil.
    - intros xs ys _; split; [intros -> | inversion 1]; auto.
    - apply realise_cons; [apply H | apply IH]; auto.
    - intros xs ys _; split; [intros (? & ? & ? & ? & ->) | inversion 1]; eauto.
  Qed.

  (** The state is the round's number, the result so far, and the other arguments. *)
  Lemma realise_recursion k f g :
    number k f -> number (2 + k) g -> number (1 + k) (fun xs => recursion f g (hd 0 xs) (tl xs)).
  Proof.
    intros Hf Hg; eapply realised_same.
    - eapply realise_then; [| apply (realise_projection b C 1 (2 + k)); lia].
      eapply (realise_iteration b C k _ (fun x xs ys => exists r, recursion f g x xs r /\ ys = x :: r :: xs)).
      + eapply realised_same.
        * apply realise_cons; [apply realise_zero | apply realise_cons; [exact Hf | apply realise_all]].
        * cbn; split; intros; unpack; subst; eauto 9.
      + apply realise_cons; [apply realise_successor | apply realise_cons; [exact Hg |]].
        apply realise_skip, realise_skip, realise_all.
      + intros x xs zs; cbn; split; [intros; unpack; subst; cbn in *; eauto |].
        intros (n & (r & ? & ?) & ->); exists (x :: r :: xs); cbn; eauto 12.
    - cbn; split; intros; unpack; subst; cbn in *; eauto.
  Qed.

  Lemma realise_rotation k : numbers (S k) (S k) (fun xs ys => ys = tl xs ++ [hd 0 xs]).
  Proof.
    induction k as [| k IH]; eapply realised_same.
    - apply realise_all.
    - intros [| ? []] ? [=]; reflexivity.
    - apply realise_cons; [apply realise_skip, realise_head | eapply realise_then; [| exact IH]].
      apply realise_cons; [apply realise_head | apply realise_skip, realise_skip, realise_all].
    - intros [| ? []] ? [=]; cbn; split; intros; unpack; subst; [reflexivity | eauto 12].
  Qed.

  Lemma realise_minimisation k f : searches b C -> number (S k) f -> number k (minimisation f).
  Proof.
    intros Hs Hf; refine (Hs k (fun xs => f (tl xs ++ [hd 0 xs])) _).
    eapply realised_same; [exact (realise_then _ _ _ _ _ _ _ _ (realise_rotation k) Hf) |].
    cbn; split; intros; unpack; subst; eauto.
  Qed.

  Lemma realise_built (allowed : operation -> Prop) k f :
    (allowed Minimisation -> searches b C) -> built allowed k f -> number k f.
  Proof.
    intros Hs; induction 1; auto using realise_zero, realise_successor, realise_projection,
      realise_recursion, realise_minimisation.
    eapply realise_then; [apply realise_each |]; auto.
  Qed.

  Lemma curried k :
    exists T, fits b C T (Lolli (Lolli (Tuple k) Nat) (numeric k)) /\
      forall xs F, length xs = k -> closed F -> reduces (applied (App T F) xs) (App F (tuple xs)).
  Proof.
    assert (Happlied : forall xs t u, reduces t u -> reduces (applied t xs) (applied u xs)).
    { induction xs as [| x xs IH]; intros t u H; [exact H | apply IH; now rewrite H]. }
    induction k as [| k (T & ? & HT)]; cbn [Tuple numeric].
    - exists (Lam (App (Var 0) Zero)); split; [check | intros [] F [=] ?; cbn; heads].
    - exists (Lam (Lam (App T (Lam (App (Var 2) (Pair (Var 1) (Var 0))))))); split; [check |].
      intros [| x xs] F [= ?] ?; etransitivity; [apply (Happlied xs); do 2 head; reflexivity |].
      rewrite HT by (assumption || scope); head; reflexivity.
  Qed.

  Lemma built_computed (allowed : operation -> Prop) k f :
    (allowed Minimisation -> searches b C) -> built allowed k f ->
    exists t, fits b C t (numeric k) /\ computes t k f.
  Proof.
    intros Hs Hf; destruct (realise_built _ _ _ Hs Hf) as (F & ? & HF), (curried k) as (T & ? & HT).
    exists (App T F); split; [check | intros xs Hk].
    destruct (yields_after _ _ _ _ _ (HT xs F Hk ltac:(scope)) (HF xs Hk)) as [gives defined].
    split; [intros n; split; [intros Hn | apply gives] | intros Hnone].
    - destruct (defined (numeral_has_value _ _ Hn)) as [m Hm].
      now rewrite (numeral_unique _ _ _ Hn (proj2 (gives _ Hm))).
    - apply no_value_diverges; intros [n Hn]%defined; now apply (Hnone n).
  Qed.
End Schemes.

Lemma lrec_constructs k f :
  partial_recursive k f -> exists t, constructed LRec t (numeric k) /\ computes t k f.
Proof.
  intros H; destruct (built_computed True LRec _ _ _ (fun _ => lrec_searches _) H) as (t & ? & ?).
  exists t; now rewrite <- fits_constructed.
Qed.

Lemma lrec_computes k f :
  partial_recursive k f -> exists t, typed_in LRec t (numeric k) /\ computes t k f.
Proof. intros (t & [] & ?)%lrec_constructs; eauto. Qed.

Lemma lmu_computes k f : partial_recursive k f -> exists t, typed_in LMu t (numeric k) /\ computes t k f.
Proof. intros H; destruct (built_computed _ _ _ _ _ (fun _ => lmu_searches) H) as (t & [] & ?); eauto. Qed.

Lemma system_l_constructs k f :
  primitive_recursive k f -> exists t, constructed SystemL t (numeric k) /\ computes t k f.
Proof.
  intros H; destruct (built_computed True SystemL (eq Recursion) k f) as (t & ? & ?); [easy .. |].
  exists t; now rewrite <- fits_constructed.
Qed.
