(** Standardisation: any reduction can be reordered to make its head steps first. *)
From Lrec Require Import Terms Reduction BigStep Strategy.
From Lrec Require Import Sequences Substitution Congruence Evaluation.
Import Sequences.Hints Congruence.Hints Evaluation.Hints.

Inductive standard (t u : term) : Prop :=
| Standard m : star head_step t m -> inside standard m u -> standard t u.

Lemma standard_inside t u : inside standard t u -> standard t u.
Proof. eauto using Standard. Qed.

Lemma standard_refl t : standard t t.
Proof. induction t; auto using standard_inside. Qed.

Lemma standard_after t m u : star head_step t m -> standard m u -> standard t u.
Proof. intros ? []; eauto using Standard, star_trans. Qed.

Lemma standard_reduces u : forall t, standard t u -> reduces t u.
Proof.
  induction u; intros t [m Hm Hu]; apply (star_trans _ _ _ _ (heads_reduce _ _ Hm));
    apply inside_reduces; invert Hu; auto.
Qed.

(** So a redex whose side conditions hold late already met them early. *)
Lemma standard_closed t u : standard t u -> closed u -> closed t.
Proof. intros H; apply (reduces_closed _ _ (standard_reduces _ _ H)). Qed.

Lemma head_subst s k t u : closed s -> head_step t u -> head_step (subst k s t) (subst k s u).
Proof. intros Hs; revert t u; apply by_name_ind; cbn; auto using contracts_subst. Qed.

Lemma standard_subst s s' u :
  closed s' -> standard s s' ->
  forall k t, standard t u -> standard (subst k s t) (subst k s' u).
Proof.
  intros Hs' Hss'; pose proof (standard_closed _ _ Hss' Hs') as Hs.
  induction u; intros k t [m Hm Hu];
    (apply standard_after with (subst k s m); [apply (star_map _ _ _ _ _ Hm); auto using head_subst |]);
    invert Hu; cbn [subst]; compare_indices; auto using standard_inside.
Qed.

(** Makes the head steps that [H] promises, at the position that the context [f] marks. *)
Ltac expose f H :=
  let Hheads := fresh in let Hinside := fresh in
  destruct H as [? Hheads Hinside]; invert Hinside;
  eapply standard_after; [apply (star_map _ _ f _ _ Hheads); now auto |]; cbv beta.

Ltac contract_root :=
  eapply standard_after; [apply star_one, H_root; constructor; eauto using standard_closed |].

Lemma standard_contracts t u u' : contracts u u' -> standard t u -> standard t u'.
Proof.
  intros Hu [m Hm Hin]; apply (standard_after _ _ _ Hm); clear Hm.
  destruct Hu; invert Hin;
    repeat match goal with
           | H : standard ?a (Lam _) |- standard (App ?a ?b) _ => expose (fun x => App x b) H
           | H : standard ?a (Pair _ _) |- standard (LetPair ?a ?b) _ =>
               expose (fun x => LetPair x b) H
           | H : standard ?a (Pair _ _) |- standard (Rec ?a ?u ?v ?w) _ =>
               expose (fun x => Rec x u v w) H
           | H : standard ?a Zero |- standard (Rec (Pair ?a ?b) ?u ?v ?w) _ =>
               expose (fun x => Rec (Pair x b) u v w) H
           | H : standard ?a (Succ _) |- standard (Rec (Pair ?a ?b) ?u ?v ?w) _ =>
               expose (fun x => Rec (Pair x b) u v w) H
           | H : standard ?a Zero |- standard (?op ?a ?u ?v) _ => expose (fun x => op x u v) H
           | H : standard ?a (Succ _) |- standard (?op ?a ?u ?v) _ => expose (fun x => op x u v) H
           end;
    contract_root; auto 12 using standard_subst, standard_inside.
Qed.

Lemma standard_step u u' : step u u' -> forall t, standard t u -> standard t u'.
Proof.
  induction 1; intros x Hx; [eauto using standard_contracts | ..];
    destruct Hx as [m Hm Hin]; apply (Standard _ _ m Hm); invert Hin; auto.
Qed.

Lemma reduces_standard t u : reduces t u -> standard t u.
Proof.
  intros [n H]; apply (times_keeps _ (standard t) _ _ _ H); eauto using standard_step, standard_refl.
Qed.

Lemma whnf_is_reached t W : reduces t W -> value W -> exists V n, eval t V n /\ reduces V W.
Proof.
  intros H HW; destruct (reduces_standard _ _ H) as [V [n Hn] Hin]; exists V, n; split.
  - apply (heads_eval _ _ _ Hn); destruct HW; invert Hin; auto.
  - apply standard_reduces, standard_inside, Hin.
Qed.

Lemma numeral_is_reached k : forall t, reduces t (numeral k) -> exists n, eval_deep t (numeral k) n.
Proof.
  induction k as [| k IH]; intros t H; destruct (reduces_standard _ _ H) as [V [n Hn] Hin];
    invert Hin; apply heads_eval in Hn; auto; cbn.
  - eauto using E_DeepVal, L_Zero.
  - edestruct IH; [apply standard_reduces; eassumption | eauto using E_DeepSucc].
Qed.
