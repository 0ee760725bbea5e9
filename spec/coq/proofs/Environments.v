(** What the evaluator's environments stand for. *)
From Coq Require Import List.
From Lrec Require Import Terms Evaluator Sequences Substitution.
Import ListNotations Sequences.Hints.

(** Substitutes the closed terms [ss] for the variables from [d] up. *)
Fixpoint subst_all (d : nat) (ss : list term) (t : term) : term :=
  match t with
  | Var i => if i <? d then Var i else nth (i - d) ss (Var (i - length ss))
  | Lam t => Lam (subst_all (S d) ss t)
  | App t u => App (subst_all d ss t) (subst_all d ss u)
  | Pair t u => Pair (subst_all d ss t) (subst_all d ss u)
  | LetPair t u => LetPair (subst_all d ss t) (subst_all (S (S d)) ss u)
  | Zero => Zero
  | Succ t => Succ (subst_all d ss t)
  | Rec t u v w => Rec (subst_all d ss t) (subst_all d ss u) (subst_all d ss v) (subst_all d ss w)
  | Iter t u v => Iter (subst_all d ss t) (subst_all d ss u) (subst_all d ss v)
  | Min t u f => Min (subst_all d ss t) (subst_all d ss u) (subst_all d ss f)
  end.

Fixpoint contents (e : env) : list term :=
  match e with
  | Nil => []
  | Bind t e rest => subst_all 0 (contents e) t :: contents rest
  end.

Notation meaning e t := (subst_all 0 (contents e) t).

Fixpoint closed_env (e : env) : Prop :=
  match e with
  | Nil => True
  | Bind t e rest => closed (meaning e t) /\ closed_env e /\ closed_env rest
  end.

Lemma subst_all_nil t : forall d, subst_all d [] t = t.
Proof.
  induction t; intros d; cbn [subst_all]; try congruence.
  compare_indices; auto. destruct (i - d); cbn; f_equal; lia.
Qed.

Lemma subst_all_skip d s ss i :
  d <= i -> subst_all d (s :: ss) (Var (S i)) = subst_all d ss (Var i).
Proof. intros; cbn [subst_all]; compare_indices. now rewrite Nat.sub_succ_l. Qed.

Lemma subst_all_cons s ss t :
  Forall closed ss -> forall d, subst d s (subst_all (S d) ss t) = subst_all d (s :: ss) t.
Proof.
  intros Hss; induction t; intros d; cbn [subst_all subst Nat.add]; try congruence.
  compare_indices; auto.
  - subst; now rewrite Nat.sub_diag.
  - replace (i - d) with (S (i - S d)) by lia; cbn [nth length].
    destruct (le_lt_dec (length ss) (i - S d)).
    + rewrite !nth_overflow by assumption; cbn [subst]; compare_indices; f_equal; lia.
    + rewrite subst_closed by (apply Forall_nth; assumption); now apply nth_indep.
Qed.

Lemma contents_closed e : closed_env e -> Forall closed (contents e).
Proof. induction e; cbn; intuition. Qed.

Lemma contents_bind e : forall t rest, contents (bind t e rest) = meaning e t :: contents rest.
Proof.
  induction e as [| a ea _ others IH]; intros [[| i] | | | | | | | | |] rest; try reflexivity.
  cbn [bind contents]; rewrite IH, subst_all_skip by lia; reflexivity.
Qed.

Lemma closed_bind e : forall t rest,
  closed (meaning e t) -> closed_env e -> closed_env rest -> closed_env (bind t e rest).
Proof.
  induction e as [| a ea _ others IH]; intros [[| i] | | | | | | | | |] rest Ht He Hrest;
    try exact (conj Ht (conj He Hrest)); destruct He as (? & ? & ?).
  - cbn; auto.
  - cbn [contents] in Ht; rewrite subst_all_skip in Ht by lia; now apply IH.
Qed.

Lemma read_meaning e : forall t d k, read e d t k = k (subst_all d (contents e) t).
Proof.
  induction e as [| a ea IHa rest IHrest]; induction t; intros d k;
    repeat (etransitivity; [solve [apply IHt | apply IHt1 | apply IHt2 | apply IHt3 | apply IHt4] |]);
    try reflexivity.
  - cbn [contents]; now rewrite subst_all_nil.
  - cbn [read contents]; destruct (Nat.compare_spec i d).
    + rewrite IHa; subst; cbn [subst_all]; now rewrite Nat.ltb_irrefl, Nat.sub_diag.
    + cbn [subst_all]; now compare_indices.
    + destruct i; [lia |]; rewrite IHrest, subst_all_skip by lia; do 3 f_equal; lia.
Qed.

Lemma check_scope_spec t : forall d k, check_scope d t k = true <-> scoped d t /\ k tt = true.
Proof.
  induction t; intros d k; cbn; rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4; try tauto.
  destruct (Nat.compare_spec i d); intuition (discriminate || lia).
Qed.
