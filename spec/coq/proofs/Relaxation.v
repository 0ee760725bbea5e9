(** Relaxed reduction of a program is tracked by its head steps, which need no open substitution. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction BigStep Strategy Positions Relaxed.
From Lrec Require Import Sequences Substitution Evaluation Environments Leftmost.
Import ListNotations Sequences.Hints Evaluation.Hints.

Definition push (s : term) (e : nat -> term) (i : nat) : term := match i with 0 => s | S j => e j end.

Notation heads := (star head_step).

(** [tracks e t u]: head steps give the program [t] the shape of [u], and so on in the operands.
    A variable [i] of [u] stands for [e i]. *)
Inductive tracks (e : nat -> term) (t : term) : term -> Prop :=
| K_Var i : heads t (e i) -> tracks e t (Var i)
| K_Lam b b' :
    heads t (Lam b) -> (forall s, closed s -> tracks (push s e) (subst 0 s b) b') -> tracks e t (Lam b')
| K_App a b a' b' : heads t (App a b) -> tracks e a a' -> tracks e b b' -> tracks e t (App a' b')
| K_Pair a b a' b' : heads t (Pair a b) -> tracks e a a' -> tracks e b b' -> tracks e t (Pair a' b')
| K_Let a b a' b' :
    heads t (LetPair a b) -> tracks e a a' ->
    (forall x y, closed x -> closed y -> tracks (push y (push x e)) (subst 0 y (subst 1 x b)) b') ->
    tracks e t (LetPair a' b')
| K_Zero : heads t Zero -> tracks e t Zero
| K_Succ a a' : heads t (Succ a) -> tracks e a a' -> tracks e t (Succ a')
| K_Rec a b c d a' b' c' d' :
    heads t (Rec a b c d) -> tracks e a a' -> tracks e b b' -> tracks e c c' -> tracks e d d' ->
    tracks e t (Rec a' b' c' d')
| K_Iter a b c a' b' c' :
    heads t (Iter a b c) -> tracks e a a' -> tracks e b b' -> tracks e c c' -> tracks e t (Iter a' b' c')
| K_Min a b c a' b' c' :
    heads t (Min a b c) -> tracks e a a' -> tracks e b b' -> tracks e c c' -> tracks e t (Min a' b' c').

Lemma tracks_after e t m u : heads t m -> tracks e m u -> tracks e t u.
Proof. intros H Hm; destruct Hm; (econstructor; [eapply star_trans | ..]); eassumption. Qed.

Lemma tracks_instance u : forall e ss,
  Forall closed ss -> (forall i, e i = subst_all 0 ss (Var i)) -> tracks e (subst_all 0 ss u) u.
Proof.
  assert (Hpush : forall s e ss, (forall i, e i = subst_all 0 ss (Var i)) ->
                                 forall i, push s e i = subst_all 0 (s :: ss) (Var i)).
  { intros s e ss H [| i]; [reflexivity | rewrite subst_all_skip by lia; apply H]. }
  induction u; intros e ss Hss He; [constructor; now rewrite He | ..];
    (econstructor; [apply star_refl | ..]); fold subst_all; intros; rewrite ?subst_all_cons by auto; auto.
Qed.

Lemma tracks_lift n e t u :
  tracks e t u -> forall d e', (forall i, e' (if i <? d then i else n + i) = e i) ->
  tracks e' t (map_variables (fun d i => Var (if i <? d then i else n + i)) d u).
Proof.
  assert (Hpush : forall s d e e', (forall i, e' (if i <? d then i else n + i) = e i) ->
                    forall i, push s e' (if i <? S d then i else n + i) = push s e i).
  { intros s d ? ? H [| i]; [reflexivity |]; cbn [push]; rewrite <- H, Nat.add_succ_r; now compare_indices. }
  induction 1; intros k e' He; cbn [map_variables Nat.add];
    [constructor; now rewrite He | econstructor; [eassumption | auto ..] ..].
Qed.

(** [e] is [e'] with one more entry, at [k]. *)
Definition inserted (k : nat) (e e' : nat -> term) : Prop :=
  forall i, e' i = e (if i <? k then i else S i).

Lemma inserted_push s k e e' : inserted k e e' -> inserted (S k) (push s e) (push s e').
Proof. intros H [| i]; [reflexivity |]; cbn [push]; rewrite H; now compare_indices. Qed.

Lemma tracks_subst v e t u :
  tracks e t u -> forall k e', inserted k e e' -> tracks (fun i => e' (k + i)) (e k) v ->
  tracks e' t (subst_open k v u).
Proof.
  unfold subst_open; induction 1; intros k e' He Hv; cbn [map_variables Nat.add];
    [| econstructor; [eassumption | auto using inserted_push ..] ..].
  compare_indices.
  - constructor; rewrite He; now compare_indices.
  - subst; apply (tracks_after _ _ _ _ H), (tracks_lift _ _ _ _ Hv); reflexivity.
  - constructor; rewrite He; compare_indices; now replace (S (i - 1)) with i by lia.
Qed.

Lemma lift_closed n t : forall d, scoped d t ->
  map_variables (fun d i => Var (if i <? d then i else n + i)) d t = t.
Proof. induction t; cbn [map_variables scoped]; intros; unpack; [now compare_indices | f_equal; auto ..]. Qed.

Lemma subst_open_closed s t : closed s -> forall k, subst_open k s t = subst k s t.
Proof.
  intros Hs; unfold subst_open; induction t; intros k; cbn [map_variables subst]; [| f_equal; auto ..].
  unfold lift; now rewrite lift_closed.
Qed.

Lemma heads_keep_closed t u : heads t u -> closed t -> closed u.
Proof. intros [n H]; exact (heads_closed _ _ _ H). Qed.

(** Notes that the parts of each head reduct of a program are closed. *)
Ltac closed_parts :=
  repeat match goal with
         | H : heads ?t ?u, Hc : closed ?t |- _ =>
             apply (heads_keep_closed _ _ H) in Hc; cbn [scoped] in Hc; unpack
         end.

(** Makes the head steps that expose a redex, and contracts it. *)
Ltac catch_up :=
  repeat match goal with
         | H : heads ?a _ |- tracks _ ?whole _ =>
             lazymatch whole with context [a] => idtac end;
             match eval pattern a in whole with ?C _ =>
               eapply tracks_after; [apply (star_map _ _ C _ _ H); now auto |]; cbv beta; clear H
             end
         end;
  eapply tracks_after; [apply star_one, H_root; now constructor |].

Ltac take_apart :=
  repeat match goal with
         | H : tracks _ _ (?constructor _) |- _ => invert H
         | H : tracks _ _ Zero |- _ => invert H
         end; closed_parts.

Lemma tracks_contracts e t u u' : contracts_relaxed u u' -> closed t -> tracks e t u -> tracks e t u'.
Proof.
  assert (Hbeta : forall b v, closed t -> tracks e t (App (Lam b) v) -> tracks e t (subst_open 0 v b)).
  { intros; take_apart; catch_up. eapply tracks_subst; [now auto | now intros i | assumption]. }
  assert (Hlet : forall a b v, closed t -> tracks e t (LetPair (Pair a b) v) ->
                               tracks e t (subst_open 0 b (subst_open 1 a v))).
  { clear Hbeta; intros; take_apart; catch_up.
    match goal with |- tracks _ (subst 0 ?y _) _ => apply (tracks_subst _ (push y e)) end;
      [| now intros i | assumption].
    eapply tracks_subst; [now auto | now intros [| i] | assumption]. }
  destruct 1 as [| | ? ? H]; auto.
  destruct H; [rewrite <- !subst_open_closed by assumption; now auto .. | | | | | |];
    clear Hbeta Hlet; intros; take_apart; catch_up;
    repeat first [assumption | econstructor; [apply star_refl | ..]].
Qed.

Lemma tracks_step u u' : relaxed_step u u' -> forall e t, closed t -> tracks e t u -> tracks e t u'.
Proof.
  induction 1 as [u u' Hu | u x x' C Hin _ IH]; intros e t Hc Ht; [eauto using tracks_contracts |].
  destruct Ht; closed_parts; which_operand Hin; (econstructor; [eassumption | ..]); auto;
    intros; apply IH; auto; rewrite !scoped_subst by auto; assumption.
Qed.

Lemma relaxed_is_tracked t u : closed t -> star relaxed_step t u -> tracks Var t u.
Proof.
  intros Hc [n H]; apply (times_keeps _ (tracks Var t) _ _ _ H); [eauto using tracks_step |].
  rewrite <- (subst_all_nil t 0) at 1; apply tracks_instance; [constructor |].
  intros; now rewrite subst_all_nil.
Qed.

Lemma reduces_relaxed t u : reduces t u -> star relaxed_step t u.
Proof.
  intros H; apply (star_map _ _ (fun x => x) _ _ H); intros a b Hab%step_anywhere.
  induction Hab; [now apply At_root, Relaxed_other | eapply At_operand; eassumption].
Qed.

Lemma tracks_numeral e n : forall t, tracks e t (numeral n) -> reduces t (numeral n).
Proof.
  induction n as [| n IH]; intros t H; invert H; [eauto using heads_reduce |].
  eapply star_trans; [eapply heads_reduce; eassumption | eapply (star_map step); auto].
Qed.

Lemma same_numbers t n : closed t -> star relaxed_step t (numeral n) <-> reduces t (numeral n).
Proof. split; eauto using reduces_relaxed, tracks_numeral, relaxed_is_tracked. Qed.

Lemma same_termination t :
  closed t -> (exists V, star relaxed_step t V /\ value V) <-> exists V, reduces t V /\ value V.
Proof.
  intros Hc; split; intros (V & H & HV); [| eauto using reduces_relaxed].
  apply relaxed_is_tracked in H; auto; destruct HV; invert H;
    (eexists; split; [eapply heads_reduce; eassumption | constructor]).
Qed.
