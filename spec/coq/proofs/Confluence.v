(** Confluence, by the diamond property of a parallel reduction. *)
From Lrec Require Import Terms Reduction Sequences Substitution Congruence.
Import Sequences.Hints Congruence.Hints.

(** Reduce all the subterms, then perhaps the root. *)
Inductive parallel (t u : term) : Prop :=
| Parallel m : inside parallel t m -> m = u \/ contracts m u -> parallel t u.

Lemma parallel_inside t u : inside parallel t u -> parallel t u.
Proof. eauto using Parallel. Qed.

Lemma parallel_refl t : parallel t t.
Proof. induction t; auto using parallel_inside. Qed.

#[local] Hint Resolve parallel_inside parallel_refl : core.

Lemma step_parallel t u : step t u -> parallel t u.
Proof. induction 1; auto. apply Parallel with t; auto. destruct t; auto. Qed.

Lemma parallel_reduces t : forall u, parallel t u -> reduces t u.
Proof.
  induction t; intros u [m Hm Hu];
    (apply star_trans with m;
     [apply inside_reduces; invert Hm; auto | destruct Hu; subst; auto using star_one]).
Qed.

Lemma parallel_closed t u : parallel t u -> closed t -> closed u.
Proof. intros H; apply (reduces_closed _ _ (parallel_reduces _ _ H)). Qed.

Lemma parallel_subst s s' t :
  closed s -> parallel s s' ->
  forall k t', parallel t t' -> parallel (subst k s t) (subst k s' t').
Proof.
  intros Hs Hss'; pose proof (parallel_closed _ _ Hss' Hs) as Hs'.
  induction t; intros k t' [m Hm Hu].
  1: { invert Hm; destruct Hu as [<- | Hu]; [| invert Hu]. cbn [subst]; compare_indices; auto. }
  all: apply Parallel with (subst k s' m);
    [invert Hm; cbn; auto | destruct Hu; subst; auto using contracts_subst].
Qed.

Lemma parallel_value t u : parallel t u -> value t -> inside parallel t u.
Proof. intros [m Hm [<- | Hu]] Hv; auto. invert Hv; invert Hm; invert Hu. Qed.

(** Reducing inside a redex leaves a redex, and the contracta stay related. *)
Lemma redex_survives t u t' :
  contracts t u -> inside parallel t t' -> exists u', contracts t' u' /\ parallel u u'.
Proof.
  intros Hu Ht; destruct Hu; invert Ht;
    repeat match goal with
           | H : parallel _ _ |- _ => apply parallel_value in H; [invert H | now constructor]
           end;
    eexists; (split; [constructor; eauto using parallel_closed |]);
    auto 12 using parallel_subst.
Qed.

Lemma diamond_at_root a b c a' b' :
  inside parallel a c -> inside parallel b c ->
  a = a' \/ contracts a a' -> b = b' \/ contracts b b' ->
  exists d, parallel a' d /\ parallel b' d.
Proof.
  intros Ha Hb [<- | Ha'] [<- | Hb'].
  - eauto.
  - destruct (redex_survives _ _ _ Hb' Hb) as (d & ? & ?); eauto using Parallel.
  - destruct (redex_survives _ _ _ Ha' Ha) as (d & ? & ?); eauto using Parallel.
  - destruct (redex_survives _ _ _ Ha' Ha) as (d & Hd & ?).
    destruct (redex_survives _ _ _ Hb' Hb) as (e & He & ?).
    rewrite (contracts_deterministic _ _ _ Hd He) in *; eauto.
Qed.

Lemma diamond t : forall a b, parallel t a -> parallel t b -> exists c, parallel a c /\ parallel b c.
Proof.
  induction t; intros a' b' [a Ha Ha'] [b Hb Hb'];
    (enough (exists c, inside parallel a c /\ inside parallel b c) as (c & Hac & Hbc)
       by exact (diamond_at_root _ _ _ _ _ Hac Hbc Ha' Hb'));
    clear Ha' Hb'; invert Ha; invert Hb;
    repeat match goal with
           | IH : forall a b, parallel ?t a -> _, H1 : parallel ?t _, H2 : parallel ?t _ |- _ =>
               tryif constr_eq H1 H2 then fail else destruct (IH _ _ H1 H2) as (? & ? & ?);
               clear IH H1 H2
           end;
    eexists; split; constructor; eassumption.
Qed.

Lemma strip t a : reduces t a -> forall b, parallel t b -> exists c, parallel a c /\ reduces b c.
Proof.
  intros [n H]; induction H as [t | n t u a Hu _ IH]; intros b Hb; [eauto |].
  destruct (diamond _ _ _ (step_parallel _ _ Hu) Hb) as (c & Huc & Hbc).
  destruct (IH _ Huc) as (d & ? & ?); eauto using star_trans, parallel_reduces.
Qed.

Lemma confluent t a b : reduces t a -> reduces t b -> exists c, reduces a c /\ reduces b c.
Proof.
  intros [n H]; revert b; induction H as [t | n t u a Hu _ IH]; intros b Hb; [eauto |].
  destruct (strip _ _ Hb _ (step_parallel _ _ Hu)) as (c & Hbc & Huc).
  destruct (IH _ Huc) as (d & ? & ?); eauto using star_trans, parallel_reduces.
Qed.
