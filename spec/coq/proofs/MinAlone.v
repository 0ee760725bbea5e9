(** What minimisation can do without iteration. *)
From Coq Require Import List.
From Lrec Require Import Evaluation BigStep Strategy RecursiveFunctions Rewriting Preservation Goals Progress.
From Lrec Require Import Checking Halting Search.
Import ListNotations Evaluation.Hints Sequences.Hints Halting.Hints.

(** * Among the recursive functions *)

(** [Some i] stands for argument [i], and [None] for 0. *)
Definition argument (o : option nat) (xs : list nat) : nat :=
  match o with Some i => nth i xs 0 | None => 0 end.

Definition shifts (k : nat) (f : graph) (o : option nat) (c : nat) : Prop :=
  (forall i, o = Some i -> i < k) /\ forall xs n, f xs n <-> n = argument o xs + c.

Lemma each_shifts k hs :
  (forall h, In h hs -> exists o c, shifts k h o c) ->
  (forall xs, exists ys, Forall2 (fun (h : graph) y => h xs y) hs ys) /\
  forall i, i < length hs -> exists o c, (forall j, o = Some j -> j < k) /\
    forall xs ys, Forall2 (fun (h : graph) y => h xs y) hs ys -> nth i ys 0 = argument o xs + c.
Proof.
  induction hs as [| h hs IH]; cbn [In length]; intros H; [split; [eauto | lia] |].
  destruct IH as [total each], (H h) as (o & c & ? & Hh); auto; split.
  - intros xs; destruct (total xs) as [ys ?]; exists (argument o xs + c :: ys).
    constructor; [now apply Hh | assumption].
  - intros [| i] ?; [exists o, c | destruct (each i) as (o' & c' & ? & ?); [lia | exists o', c']];
      (split; [assumption | inversion 1; cbn; auto]). now apply Hh.
Qed.

Lemma composed_shifts k f : composed k f -> exists o c, shifts k f o c.
Proof.
  induction 1 as [| | k i | k g hs _ (o & c & Ho & Hg) _ IH | |]; try contradiction.
  - now exists None, 0.
  - exists (Some 0), 1; split; [intros ? [= <-] | intros [] ?; cbn]; lia.
  - exists (Some i), 0; split; [intros ? [= <-] | cbn]; lia.
  - destruct (each_shifts _ _ IH) as [total each], o as [i |].
    + destruct (each i (Ho _ eq_refl)) as (o & d & ? & Hi); exists o, (d + c); split; [assumption |].
      split; [intros (ys & ?%Hi & ?%Hg) | destruct (total xs) as [ys Hys]; exists ys;
                                          rewrite Hg; pose proof (Hi _ _ Hys); split];
        cbn in *; (assumption || lia).
    + exists None, c; split; [easy | split; [now intros (ys & _ & ?%Hg) |]].
      destruct (total xs) as [ys ?]; exists ys; now rewrite Hg.
Qed.

Lemma composed_shape k f :
  composed k f ->
  exists c, (forall xs n, f xs n <-> n = c) \/
            exists i, i < k /\ forall xs n, f xs n <-> n = nth i xs 0 + c.
Proof. intros ([i |] & c & ? & ?)%composed_shifts; exists c; eauto. Qed.

Lemma composed_minimised k f xs n : composed (1 + k) f -> minimisation f xs n -> n = 0.
Proof.
  intros (o & c & _ & Hf)%composed_shifts [Hn%Hf Hbelow]; destruct n; [reflexivity |].
  destruct (Hbelow 0) as [r Hr%Hf]; [lia |]. destruct o as [i |]; cbn in *; [| lia].
  enough (nth i (xs ++ [0]) 0 <= nth i (xs ++ [S n]) 0) by lia.
  clear; revert i; induction xs; intros []; cbn; auto with arith.
Qed.

(** * One [min] over terms with no recursion *)

(** Counts [e] for each application or [let], and [s] for each successor. *)
Fixpoint weight (e s : nat) (t : term) : nat :=
  match t with
  | Lam t => weight e s t
  | App t u | LetPair t u => e + weight e s t + weight e s u
  | Pair t u => weight e s t + weight e s u
  | Succ t => s + weight e s t
  | Var _ | Zero | Rec _ _ _ _ | Iter _ _ _ | Min _ _ _ => 0
  end.

Lemma weight_subst e s a t :
  recursion_free t -> forall k, weight e s (subst k a t) = weight e s t + occurrences k t * weight e s a.
Proof.
  induction t; cbn [subst weight occurrences uses_only]; intros H k; unpack; try contradiction;
    rewrite ?IHt, ?IHt1, ?IHt2 by assumption; compare_indices; cbn; lia.
Qed.

Lemma weight_step e s t u :
  step t u -> recursion_free t -> binders_used_once t -> weight e s t = e + weight e s u.
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |]; [destruct H | ..]; cbn; intros; unpack;
    try contradiction; try (rewrite IHstep by assumption; lia);
    rewrite !weight_subst, ?occurrences_subst by auto using uses_only_subst; cbn; nia.
Qed.

Lemma plain_number t :
  typed empty t Nat -> recursion_free t -> reduces t (numeral (weight 0 1 t)).
Proof.
  induction t as [t IH] using (induction_ltof1 _ (weight 1 0)); unfold ltof in IH; intros Ht Hf.
  destruct (deep_progress ByName _ _ _ Ht (typed_closed _ _ Ht)) as [Hv | [u Hu%(next_is_step Deep)]].
  - destruct (deep_nat _ _ Hv Ht) as [n ->].
    replace (weight 0 1 (numeral n)) with n by (clear; induction n; cbn; congruence); reflexivity.
  - pose proof (fun e s => weight_step e s _ _ Hu Hf (proj1 (typed_is_linear _ _ _ Ht))) as E.
    rewrite (E 0 1); transitivity u; [now apply star_one |].
    apply IH; [rewrite E; lia | eauto using step_typed | eauto using step_uses_only].
Qed.

Lemma plain_keeps_successor f t :
  typed empty f (Lolli Nat Nat) -> recursion_free f -> typed empty t Nat -> recursion_free t ->
  exists k, reduces (App f (Succ t)) (numeral (S k)).
Proof.
  intros; exists (weight 0 1 f + weight 0 1 t); rewrite <- Nat.add_succ_r.
  apply (plain_number (App f (Succ t))); [| now cbn].
  eapply T_LolliElim; eauto using splits_left, T_Succ.
Qed.

(** A round of [min] leads to another, so there is no last one. *)
Lemma plain_min_diverges f :
  typed empty f (Lolli Nat Nat) -> recursion_free f ->
  forall n t u k, typed empty u Nat -> recursion_free u -> reduces t (numeral (S k)) ->
  ~ halts n (Min t u f).
Proof.
  intros Hf ? n; induction n as [n IH] using lt_wf_ind; intros t u k Hu ? Ht Hn.
  apply (halts_reduces _ _ (Min (Succ (numeral k)) u f)) in Hn; [| now rewrite Ht].
  eapply halts_head in Hn as (m & -> & Hm); [| apply H_root, R_MinS; scope].
  destruct (plain_keeps_successor f u) as [j Hj]; auto.
  apply (IH m ltac:(lia) _ (Succ u) j) in Hm; auto using T_Succ.
Qed.

Lemma plain_min t u f :
  typed empty t Nat -> typed empty u Nat -> typed empty f (Lolli Nat Nat) ->
  recursion_free t -> recursion_free u -> recursion_free f ->
  reduces (Min t u f) u \/ diverges (Min t u f).
Proof.
  intros Ht ? ? Hp ? ?; pose proof (plain_number _ Ht Hp) as Hn; destruct (weight 0 1 t).
  - left; rewrite Hn; heads.
  - right; apply no_value_diverges; intros [m Hm]; revert Hm; eapply plain_min_diverges; eauto.
Qed.

(** * Any number of nested [min]s *)

(** The same term with no [rec] or [iter], but for some 1s that have become 2s. *)
Inductive raised : term -> term -> Prop :=
| raised_one : raised (Succ Zero) (Succ (Succ Zero))
| raised_var i : raised (Var i) (Var i)
| raised_lam t t' : raised t t' -> raised (Lam t) (Lam t')
| raised_app t t' u u' : raised t t' -> raised u u' -> raised (App t u) (App t' u')
| raised_pair t t' u u' : raised t t' -> raised u u' -> raised (Pair t u) (Pair t' u')
| raised_let t t' u u' : raised t t' -> raised u u' -> raised (LetPair t u) (LetPair t' u')
| raised_zero : raised Zero Zero
| raised_succ t t' : raised t t' -> raised (Succ t) (Succ t')
| raised_min t t' u u' f f' :
    raised t t' -> raised u u' -> raised f f' -> raised (Min t u f) (Min t' u' f').

#[local] Hint Constructors raised : core.

Lemma raised_refl t : uses_only (eq OpMin) t -> raised t t.
Proof. induction t; cbn; intuition (discriminate || auto). Qed.

Lemma raised_scoped t t' : raised t t' -> forall d, scoped d t -> scoped d t'.
Proof. induction 1; cbn; intuition. Qed.

Lemma raised_subst s s' t t' : raised s s' -> raised t t' -> forall k, raised (subst k s t) (subst k s' t').
Proof. induction 2; intros k; cbn [subst]; compare_indices; auto. Qed.

(** MinS drops the predecessor of its first operand unseen, so it cannot tell 1 from 2. *)
Lemma raised_contracts t u t' : contracts t u -> raised t t' -> exists u', contracts t' u' /\ raised u u'.
Proof.
  destruct 1; intros Hr;
    repeat match goal with
           | H : raised (_ _) _ |- _ => invert H
           | H : raised Zero _ |- _ => invert H
           end;
    eexists; (split; [constructor; eauto using raised_scoped | auto using raised_subst]).
Qed.

Lemma raised_step t u : step t u -> forall t', raised t t' -> exists u', step t' u' /\ raised u u'.
Proof.
  induction 1; intros r Hr; [edestruct raised_contracts as (? & ? & ?); eauto | invert Hr ..];
    try solve [no_step];
    match goal with H : raised _ _ |- _ => destruct (IHstep _ H) as (? & ? & ?) end;
    eexists; (split; [| constructor; eassumption]); auto.
Qed.

Lemma one_as_two f :
  uses_only (eq OpMin) f -> reduces (App f (numeral 1)) Zero -> reduces (App f (numeral 2)) Zero.
Proof.
  intros Hf [n H].
  destruct (times_keeps _ (fun u => exists u', reduces (App f (numeral 2)) u' /\ raised u u') _ _ _ H)
    as (u & Hu & Hr); [| exists (App f (numeral 2)); cbn; auto using raised_refl | now invert Hr].
  intros a b Hs (a' & ? & Ha); destruct (raised_step _ _ Hs _ Ha) as (? & ? & ?).
  eauto using star_trans, star_one.
Qed.

Lemma no_predecessor t : uses_only (eq OpMin) t -> ~ encodes t Nat.pred.
Proof. intros Ht H; discriminate (numeral_unique _ 0 _ (one_as_two _ Ht (H 1)) (H 2)). Qed.

Lemma min_alone_incomplete :
  exists f, primitive_recursive 1 f /\ forall t, uses_only (eq OpMin) t -> ~ computes t 1 f.
Proof.
  eexists; split; [apply (B_recursion _ 0); [easy | apply B_zero | apply (B_projection _ _ 0); lia] |].
  intros t Ht H; apply (no_predecessor t Ht); intros n; apply (H [n] eq_refl); cbn.
  induction n; cbn; eauto.
Qed.
