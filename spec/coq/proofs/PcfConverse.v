(** If a compiled program has a value, so has the program.

    The proof is by a logical relation with an index: the compiled term is watched for fewer than
    [k] head steps. A fixpoint spends a step on each unfolding, so induction on [k] covers it. *)
From Coq Require Import List.
From Lrec Require Import BigStep Strategy Rewriting Evaluation Halting Fixpoints.
From Lrec Require Import PcfLanguage PcfCompilation PcfBasics PcfConstants PcfTranslation PcfSoundness.
Import ListNotations Sequences.Hints Evaluation.Hints Halting.Hints PcfBasics.Hints.

Definition within (k : nat) (M : term) : Prop := exists n, n < k /\ halts n M.

Definition terminates (t : pcf) : Prop := exists V n, pcf_eval t V n.

Fixpoint related (A : pcf_type) (k : nat) (M : term) (t : pcf) : Prop :=
  match A with
  | PNat => within k M -> exists i n, pcf_eval t (PNum i) n /\ reduces M (numeral i)
  | Arrow A B =>
      (within k M -> terminates t) /\
      forall j N u, j <= k -> closed N -> pcf_closed u -> related A j N u -> related B j (App M N) (PApp t u)
  end.

Lemma within_needs j k M N : needs M N -> j <= k -> within j M -> within k N.
Proof. intros H ? (n & ? & ?); exists n; split; [lia | auto]. Qed.

Lemma needs_itself M : needs M M.
Proof. now intros n. Qed.

Lemma related_earlier A j k M t : j <= k -> related A k M t -> related A j M t.
Proof.
  intros Hj; pose proof (within_needs _ _ _ _ (needs_itself M) Hj).
  destruct A; cbn; [auto | intros [? Happ]; split; [auto | intros; apply Happ; auto; lia]].
Qed.

Lemma related_strict A : forall k M t, (within k M -> related A k M t) -> related A k M t.
Proof.
  induction A as [| A _ B IH]; cbn; intros k M t H; [auto | split; [tauto |]].
  intros j N u Hj ? ? ?; apply IH; intros Hw; apply H; auto.
  revert Hw; apply within_needs; [now apply (needs_by _ (App M N)); auto | assumption].
Qed.

Lemma related_at_once A M t : related A 0 M t.
Proof. apply related_strict; intros (n & ? & _); lia. Qed.

(** Each value of [u] is one of [t]. *)
Definition leads_to (t u : pcf) : Prop := forall V n, pcf_eval u V n -> exists m, pcf_eval t V m.

Lemma leads_to_app s s' u : leads_to s s' -> leads_to (PApp s u) (PApp s' u).
Proof.
  intros H V k (W & m & n & [? ?]%H & ? & _)%pcf_app_iff; eexists; apply pcf_app_iff; eauto 6.
Qed.

Lemma related_back A : forall k M N t u, reduces M N -> leads_to t u -> related A k N u -> related A k M t.
Proof.
  induction A as [| A _ B IH]; intros k M N t u HM Ht H;
    assert (Hw := within_needs k k M N (needs_by _ _ _ HM (D_here _)) (le_n _)).
  - intros (i & n & [m ?]%Ht & ?)%Hw%H; exists i, m; now rewrite HM.
  - destruct H as [H Happ]; split; [intros (V & n & ?%Ht)%Hw%H; now exists V |].
    intros; eapply IH; [| apply leads_to_app, Ht | now apply Happ; eauto]; now rewrite HM.
Qed.

Lemma related_later A : forall k M N t, head_step M N -> related A k N t -> related A (S k) M t.
Proof.
  assert (Hw : forall k M N, head_step M N -> within (S k) M -> within k N).
  { intros k M N HM (n & ? & H1); destruct (halts_head _ _ _ H1 HM) as (m & -> & ?); exists m; auto with arith. }
  induction A as [| A _ B IH]; intros k M N t HM H.
  - intros (i & n & ? & ?)%(Hw _ _ _ HM)%H; eauto 7 using star_trans, star_one, head_is_step.
  - destruct H as [H Happ]; split; [eauto |].
    intros [| j] P u ? ? ? Hu; [apply related_at_once |].
    apply IH with (App N P); [auto | apply Happ; auto with arith]; revert Hu; apply related_earlier; lia.
Qed.

Lemma related_function A B k M t :
  pcf_value t = true ->
  (forall j N u, j <= k -> closed N -> pcf_closed u -> related A j N u -> related B j (App M N) (PApp t u)) ->
  related (Arrow A B) k M t.
Proof. split; [exists t, 0 |]; auto. Qed.

Lemma related_arithmetic k M c (f : nat -> nat) :
  pcf_value c = true -> (forall N, closed N -> needs (App M N) N) ->
  (forall i, reduces (App M (numeral i)) (numeral (f i))) ->
  (forall u i n, pcf_eval u (PNum i) n -> pcf_eval (PApp c u) (PNum (f i)) (1 + n)) ->
  related (Arrow PNat PNat) k M c.
Proof.
  intros Hc Hneeds HM Hrule; apply related_function; [assumption |]; intros j N u _ HN _ H Hw.
  destruct H as (i & n & ? & Hi); [eauto using within_needs |].
  exists (f i), (1 + n); rewrite Hi; auto.
Qed.

Lemma related_cond A k : related (Arrow PNat (Arrow A (Arrow A A))) k (translate (PCond A)) (PCond A).
Proof.
  apply related_function; [reflexivity |]; intros j1 T t _ ? _ Ht.
  apply related_function; [reflexivity |]; intros j2 U u ? ? _ Hu.
  apply related_function; [reflexivity |]; intros j3 W w ? ? _ Hw.
  apply related_strict; intros Hhalts; destruct Ht as ([| i] & n & ? & Hi).
  - revert Hhalts; apply within_needs; [now apply cond_needs | lia].
  - apply related_back with U u; [now apply cond_zero | intros ? ? ?; eauto | now apply related_earlier with j2].
  - apply related_back with W w; [now eapply cond_succ; eauto | intros ? ? ?; eauto | assumption].
Qed.

Lemma related_fix A B F f : closed F -> pcf_closed f ->
  forall k, related (Arrow A A) k F f -> related A k (unfolding B F) (PApp (PFix A) f).
Proof.
  intros HF Hf; destruct (unfolding_contracts B F HF) as (R & Hstep & Hback).
  induction k as [| k IH]; intros H; [apply related_at_once |].
  apply related_later with (App F R); [auto |].
  apply related_back with (App F (unfolding B F)) (PApp f (PApp (PFix A) f));
    [now rewrite Hback | intros ? ? ?; eauto |].
  apply H; [lia | scope | now split | apply IH; revert H; apply related_earlier; lia].
Qed.

Lemma related_constant G c A k : pcf_typed G c A -> is_constant c -> related A k (translate c) c.
Proof.
  destruct 1; try contradiction; intros _.
  - intros _; exists n, 0; auto.
  - apply related_arithmetic with S; auto using pcf_succ_applied; apply arithmetic_needs.
  - apply related_arithmetic with pred; auto using pcf_pred_applied; [apply arithmetic_needs |].
    intros ? []; cbn [pred]; auto.
  - apply related_arithmetic with (fun n : nat => if n then 0 else 1); auto using pcf_iszero_applied;
      [apply arithmetic_needs | intros ? []; eauto].
  - apply related_cond.
  - apply related_function; [reflexivity |]; intros j F f _ HF Hf H.
    eapply related_back; [now apply fixpoint_applied | intros ? ? ?; eauto | now apply related_fix].
Qed.

(** * Open terms *)

(** Substitutes the closed terms [Ms] for the variables from [d] up. *)
Fixpoint close (d : nat) (Ms : list term) (t : term) : term :=
  match Ms with
  | [] => t
  | M :: Ms => subst d M (close (S d) Ms t)
  end.

Lemma close_unused Ms t e : scoped e t -> forall d, e <= d -> close d Ms t = t.
Proof. intros Ht; induction Ms as [| M Ms IH]; intros d ?; cbn; [| rewrite IH]; eauto using subst_unused. Qed.

Lemma close_app Ms t u : forall d, close d Ms (App t u) = App (close d Ms t) (close d Ms u).
Proof. induction Ms as [| M Ms IH]; intros d; cbn; now rewrite ?IH. Qed.

Lemma close_abstraction Ms A B t :
  Forall closed Ms -> forall d, close d Ms (abstraction A B t) = abstraction A B (close (S d) Ms t).
Proof. induction 1 as [| M Ms ? _ IH]; intros d; cbn; now rewrite ?IH, ?abstraction_subst. Qed.

Lemma close_scoped Ms t : Forall closed Ms -> forall d, scoped (d + length Ms) t -> scoped d (close d Ms t).
Proof.
  induction 1 as [| M Ms ? _ IH]; intros d; cbn; [now rewrite Nat.add_0_r | rewrite Nat.add_succ_r].
  intros; apply scoped_subst; auto.
Qed.

Inductive related_all (k : nat) : list pcf_type -> list term -> list pcf -> Prop :=
| Related_nil : related_all k [] [] []
| Related_cons A G M Ms t ts :
    closed M -> pcf_closed t -> related A k M t -> related_all k G Ms ts ->
    related_all k (A :: G) (M :: Ms) (t :: ts).

Lemma related_all_earlier j k G Ms ts : related_all k G Ms ts -> j <= k -> related_all j G Ms ts.
Proof. induction 1; constructor; eauto using related_earlier. Qed.

Lemma related_all_closed k G Ms ts :
  related_all k G Ms ts ->
  Forall closed Ms /\ Forall pcf_closed ts /\ length Ms = length G /\ length ts = length G.
Proof. induction 1; cbn; unpack; auto 6. Qed.

Lemma related_variable k G Ms ts A other :
  related_all k G Ms ts -> forall i d, nth_error G i = Some A ->
  closed (close d Ms (Var (d + i))) /\ related A k (close d Ms (Var (d + i))) (nth i ts other).
Proof.
  induction 1 as [| B G M Ms t ts ? ? ? _ IH]; intros [| i] d [= E]; cbn [close nth].
  - rewrite (close_unused _ _ (S d)) by (cbn; lia); cbn [subst]; compare_indices; now subst.
  - rewrite Nat.add_succ_r; destruct (IH i (S d) E); now rewrite subst_closed.
Qed.

Lemma fundamental G t A :
  pcf_typed G t A -> forall k Ms ts, related_all k G Ms ts ->
  related A k (close 0 Ms (translate t)) (pcf_subst_all 0 ts t).
Proof.
  induction 1 as [G i A E | G t A B Ht IH | G t u A B _ IHt Hu IHu | G | G | G | G | G | G]; intros k Ms ts H.
  4-9: rewrite (close_unused _ _ 0) by (apply constant_closed + lia; exact I);
       apply (related_constant G); constructor.
  all: destruct (related_all_closed _ _ _ _ H) as (HMs & Hts & EMs & Ets).
  - cbn; rewrite Nat.sub_0_r; now apply (related_variable _ _ _ _ _ _ H i 0).
  - rewrite translate_lambda, close_abstraction by assumption.
    apply related_function; [reflexivity |]; intros j N u Hj HN Hu Hr.
    eapply related_back; [| | apply (IH j (N :: Ms) (u :: ts)); constructor; eauto using related_all_earlier].
    + apply abstraction_applied; [| assumption].
      apply close_scoped, translate_scoped; [assumption |]; rewrite EMs; exact (pcf_typed_scoped _ _ _ Ht).
    + rewrite <- pcf_subst_all_cons by assumption; intros ? ? ?; cbn [pcf_subst_all]; eauto.
  - apply pcf_typed_scoped in Hu; cbn [translate pcf_subst_all]; rewrite close_app.
    apply (IHt _ _ _ H); [lia | apply close_scoped, translate_scoped | apply pcf_scoped_subst_all | auto];
      now rewrite ?EMs, ?Ets.
Qed.

Lemma translate_terminates t A : pcf_typed [] t A -> has_value (translate t) -> terminates t.
Proof.
  intros Ht [n Hn]; assert (H := fundamental _ _ _ Ht (S n) _ _ (Related_nil _)).
  rewrite pcf_subst_all_nil in H; assert (within (S n) (translate t)) by (exists n; auto).
  destruct A; [destruct H as (i & m & ? & _); [| exists (PNum i), m] | apply H]; assumption.
Qed.

Lemma complete t A W m :
  pcf_typed [] t A -> eval (translate t) W m -> exists V n, pcf_eval t V n /\ joinable (translate V) W.
Proof.
  intros Ht HW; assert (Hr := eval_reduces _ _ _ (translate_scoped _ _ (pcf_typed_closed _ _ Ht)) HW).
  destruct (translate_terminates _ _ Ht) as (V & n & HV); [apply has_value_iff; eauto using eval_value |].
  exists V, n; split; [assumption |]; destruct (sound _ _ _ _ Ht HV) as (W' & ? & HW' & ?).
  now destruct (eval_deterministic _ _ _ HW _ _ HW') as [-> _].
Qed.

Lemma same_numbers t k :
  pcf_typed [] t PNat -> (exists n, pcf_eval t (PNum k) n) <-> reduces (translate t) (numeral k).
Proof.
  intros Ht; split; [intros [n H]; apply (translate_reduces _ _ _ _ Ht H); eauto |].
  intros Hk; destruct (numeral_has_value _ _ Hk) as [n Hn].
  destruct (fundamental _ _ _ Ht (S n) _ _ (Related_nil _)) as (i & m & H & Hi); [exists n; auto |].
  rewrite pcf_subst_all_nil in H; rewrite (numeral_unique _ _ _ Hk Hi); eauto.
Qed.
