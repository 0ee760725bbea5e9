(** If a PCF program has a value, so has its compilation, and the two agree. *)
From Coq Require Import List.
From Lrec Require Import BigStep Rewriting Confluence Evaluation Standardisation Halting Fixpoints.
From Lrec Require Import PcfLanguage PcfCompilation PcfBasics PcfConstants PcfTranslation.
Import ListNotations Sequences.Hints Evaluation.Hints Halting.Hints PcfBasics.Hints.

Lemma joinable_trans t u v : joinable t u -> joinable u v -> joinable t v.
Proof.
  intros (a & Hta & Hua) (b & Hub & Hvb); destruct (confluent _ _ _ Hua Hub) as (c & ? & ?).
  exists c; now rewrite Hta, Hvb.
Qed.

Lemma joinable_numeral t n : joinable t (numeral n) -> reduces t (numeral n).
Proof. intros (v & ? & H); now rewrite <- (normal_reduces _ _ (numeral_normal n) H). Qed.

Lemma fix_free_subst s t : fix_free s -> fix_free t -> forall k, fix_free (pcf_subst k s t).
Proof. intros Hs; induction t; cbn [pcf_subst fix_free]; intros; unpack; auto. now compare_indices. Qed.

Lemma fix_free_value t V n : pcf_eval t V n -> fix_free t -> fix_free V.
Proof. induction 1; cbn in *; intros; unpack; auto using fix_free_subst; contradiction. Qed.

(** The two have a common reduct, and if [direct] holds it is the second. *)
Definition meets (direct : Prop) (t u : term) : Prop := joinable t u /\ (direct -> reduces t u).

Lemma meets_reduces direct t u : reduces t u -> meets direct t u.
Proof. split; [now exists u | auto]. Qed.

Lemma meets_trans direct t u v : meets direct t u -> meets direct u v -> meets direct t v.
Proof. intros [] []; split; eauto using joinable_trans, star_trans. Qed.

Lemma translate_meets (direct : Prop) t V n :
  pcf_eval t V n -> pcf_closed t -> (direct -> fix_free t) -> meets direct (translate t) (translate V).
Proof.
  induction 1 as [| s t W V m n _ Hs IHs _ IH | A B u t V n _ IH | ? ? ? _ IHt | ? ? _ IHt | ? ? ? _ IHt
                  | ? ? _ IHt | ? ? ? _ IHt | ? ? ? ? ? ? ? _ IHt _ IH | ? ? ? ? ? ? ? ? _ IHt _ IH
                  | ? ? ? ? _ IH];
    cbn [pcf_scoped fix_free] in *; intros Hc Hf; unpack.
  4-10: assert (Hnumber := joinable_numeral _ _ (proj1 (IHt ltac:(assumption) ltac:(tauto)))); clear IHt.
  4-8: apply meets_reduces; cbn [translate]; rewrite Hnumber;
       first [apply pcf_succ_applied | apply pcf_pred_applied | apply pcf_iszero_applied].
  - now apply meets_reduces.
  - pose proof (pcf_eval_closed _ _ _ Hs); pose proof (fix_free_value _ _ _ Hs).
    eapply meets_trans; [| apply IH; tauto]; destruct IHs as [(v & H3 & H4) Hdirect]; [tauto .. |].
    cbn [translate]; split; [exists (App v (translate t)); now rewrite H3, H4 |].
    intros Hd; now rewrite (Hdirect Hd).
  - eapply meets_trans; [| apply IH; [now apply pcf_scoped_subst | intros; apply fix_free_subst; tauto]].
    apply meets_reduces; change (translate (PApp ?f t)) with (App (translate f) (translate t)).
    rewrite translate_lambda, <- translate_subst by assumption.
    apply abstraction_applied; now apply translate_scoped.
  - eapply meets_trans; [| apply IH; tauto]; apply meets_reduces, cond_zero; [scope .. | exact Hnumber].
  - eapply meets_trans; [| apply IH; tauto]; eapply meets_reduces, cond_succ; [scope .. | exact Hnumber].
  - eapply meets_trans; [| apply IH; tauto]; split; [apply fixpoint_joins; scope | tauto].
Qed.

Lemma translate_joins t A V n : pcf_typed [] t A -> pcf_eval t V n -> joinable (translate t) (translate V).
Proof. intros Ht%pcf_typed_closed H; now apply (translate_meets False _ _ _ H). Qed.

Lemma translate_reduces t A V n :
  pcf_typed [] t A -> pcf_eval t V n -> fix_free t \/ (exists k, V = PNum k) ->
  reduces (translate t) (translate V).
Proof.
  intros Ht H [Hf | [k ->]]; [| exact (joinable_numeral _ _ (translate_joins _ _ _ _ Ht H))].
  apply (translate_meets True _ _ _ H); eauto using pcf_typed_closed.
Qed.

Lemma eval_reduces t V n : closed t -> eval t V n -> reduces t V.
Proof. intros; eapply heads_reduce; exists n; apply eval_heads; eassumption. Qed.

Lemma joinable_evaluates t u : closed u -> joinable t u -> has_value t -> exists W m, eval u W m /\ joinable t W.
Proof.
  intros Hu Htu Ht; pose proof Htu as (v & Htv & Huv).
  apply (has_value_reduces _ _ Htv), (has_value_expands _ _ Huv), has_value_iff in Ht as (V & HV & Hv).
  destruct (whnf_is_reached _ _ HV Hv) as (W & m & HW & _); exists W, m; split; [assumption |].
  apply (joinable_trans _ _ _ Htu); exists W; eauto using eval_reduces.
Qed.

Lemma equal_values t u V n :
  closed t -> eval t V n -> joinable t u -> exists W m, eval u W m /\ joinable V W.
Proof.
  intros Ht HV Htu; apply joinable_evaluates.
  - destruct Htu as (v & Htv & Huv); now apply (reduces_closed _ _ Huv), (reduces_closed _ _ Htv).
  - apply joinable_trans with t; [exists V; eauto using eval_reduces | assumption].
  - apply has_value_iff; eauto using eval_value.
Qed.

Lemma translate_value V : pcf_closed V -> pcf_value V = true -> has_value (translate V).
Proof.
  intros Hc HV; apply has_value_iff.
  destruct V as [| | [| | [] | | | | | |] | [] | | | | |]; try discriminate; cbn [translate pcf_scoped] in *;
    unpack; try destruct (pcf_free 0 V); eexists;
    first [split; [reflexivity | constructor] | split; [head; try head; reflexivity | constructor]].
Qed.

Lemma sound t A V n :
  pcf_typed [] t A -> pcf_eval t V n -> exists W m, eval (translate t) W m /\ joinable (translate V) W.
Proof.
  intros Ht H; destruct (translate_joins _ _ _ _ Ht H) as (v & ? & ?); apply pcf_typed_closed in Ht.
  apply joinable_evaluates; [scope | now exists v |].
  apply translate_value; eauto using pcf_eval_closed, pcf_eval_value.
Qed.
