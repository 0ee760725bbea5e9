(** Under closed construction a program calls its argument at most once: only iterated functions
    are ever copied, and no substitution reaches them. *)
From Lrec Require Import Strategy Rewriting Congruence Preservation Evaluation Standardisation.
From Lrec Require Import Checking Halting.
Import Sequences.Hints Congruence.Hints Evaluation.Hints Halting.Hints.

(** System L and L-rec have no [min], so it can mark a place. Unlike a variable, it is closed. *)
Notation hole := (Min Zero Zero Zero).

Fixpoint fill (x K : term) : term :=
  match K with
  | Var _ | Zero => K
  | Lam t => Lam (fill x t)
  | App t u => App (fill x t) (fill x u)
  | Pair t u => Pair (fill x t) (fill x u)
  | LetPair t u => LetPair (fill x t) (fill x u)
  | Succ t => Succ (fill x t)
  | Rec t u v w => Rec (fill x t) (fill x u) (fill x v) (fill x w)
  | Iter t u v => Iter (fill x t) (fill x u) (fill x v)
  | Min _ _ _ => x
  end.

Fixpoint holes (K : term) : nat :=
  match K with
  | Var _ | Zero => 0
  | Lam t | Succ t => holes t
  | App t u | Pair t u | LetPair t u => holes t + holes u
  | Rec t u v w => holes t + holes u + holes v + holes w
  | Iter t u v => holes t + holes u + holes v
  | Min _ _ _ => 1
  end.

(** Iterated functions are closed and have no hole, and each [min] is a hole. *)
Fixpoint sealed (K : term) : Prop :=
  match K with
  | Var _ | Zero => True
  | Lam t | Succ t => sealed t
  | App t u | Pair t u | LetPair t u => sealed t /\ sealed u
  | Rec t u v w =>
      closed v /\ closed w /\ holes v = 0 /\ holes w = 0 /\ sealed t /\ sealed u /\ sealed v /\ sealed w
  | Iter t u v => closed v /\ holes v = 0 /\ sealed t /\ sealed u /\ sealed v
  | Min t u f => t = Zero /\ u = Zero /\ f = Zero
  end.

(** A closed linear term with [n] holes at most. *)
Definition template (n : nat) (K : term) : Prop :=
  sealed K /\ closed K /\ binders_used_once K /\ holes K <= n.

(** Rewrites with each induction hypothesis. *)
Local Ltac by_parts :=
  repeat match goal with
         | IH : context [fill] |- _ => rewrite IH by (assumption || lia); clear IH
         | IH : context [subst] |- _ => rewrite IH by assumption; clear IH
         end.

Lemma fill_nothing x K : holes K = 0 -> fill x K = K.
Proof. induction K; cbn; intros; now by_parts. Qed.

Lemma fill_hole K : sealed K -> fill hole K = K.
Proof. induction K; cbn; intros; unpack; subst; now by_parts. Qed.

Lemma fill_fill y z K : fill y (fill z K) = fill (fill y z) K.
Proof. induction K; cbn; now by_parts. Qed.

Lemma fill_scoped x K : closed x -> forall d, scoped d K -> scoped d (fill x K).
Proof. intros ?; induction K; cbn; intuition auto using closed_scoped. Qed.

Lemma fill_reduces K x y : reduces x y -> reduces (fill x K) (fill y K).
Proof. intros H; induction K; cbn; auto; apply inside_reduces; auto. Qed.

Lemma fill_subst x s K : closed x -> forall k, fill x (subst k s K) = subst k (fill x s) (fill x K).
Proof.
  intros ?; induction K; intros k; cbn [subst fill]; by_parts; auto;
    [now compare_indices | now rewrite subst_closed].
Qed.

Lemma fill_demands x K : demands K hole -> demands (fill x K) x.
Proof. remember hole as h; induction 1; subst; cbn; auto. Qed.

Lemma holes_subst s K : sealed K -> forall k, holes (subst k s K) = holes K + occurrences k K * holes s.
Proof.
  induction K; cbn [subst holes occurrences sealed]; intros ? k; unpack; subst; by_parts;
    compare_indices; cbn; lia.
Qed.

Lemma sealed_subst s K : sealed s -> sealed K -> forall k, sealed (subst k s K).
Proof.
  intros ?; induction K; cbn [subst sealed]; intros; unpack; subst; [now compare_indices | ..];
    repeat split; auto; now rewrite subst_closed.
Qed.

Lemma template_fill z K : template 1 z -> template 1 K -> template 1 (fill z K).
Proof.
  intros (? & ? & ? & ?) (Hs & ? & Hb & ?).
  assert (Hh : forall K, holes (fill z K) = holes K * holes z) by (clear; induction K; cbn; lia).
  assert (Ho : forall K i, sealed K -> occurrences i (fill z K) = occurrences i K).
  { clear K Hs Hb H3 H4; induction K; cbn; intros; unpack; subst; by_parts; auto using closed_occurrences. }
  repeat split; [| now apply fill_scoped | | rewrite Hh; nia]; clear H3 H4;
    induction K; cbn in *; unpack; rewrite ?Ho by assumption; repeat split; auto; now rewrite fill_nothing.
Qed.

Lemma constructed_template C t A : C <> LMu -> fits True C t A -> template 0 t.
Proof.
  intros HC [[Ht Hb] Hc]; specialize (Hc I).
  enough (sealed t /\ holes t = 0) as [] by (repeat split; try lia; auto; [scope | eapply typed_is_linear, Ht]).
  assert (~ has C OpMin) by now destruct C.
  clear Ht; induction t; cbn in *; unpack; try tauto;
    repeat match goal with IH : _ -> _ -> _ /\ _ |- _ => destruct IH; [assumption .. |] end;
    repeat split; (assumption || lia).
Qed.

(** * Head steps that do not look at the hole *)

Definition moves (K K' : term) : Prop :=
  (forall y, closed y -> head_step (fill y K) (fill y K')) /\ sealed K' /\ holes K' <= holes K.

(** Finds the shape of a template from the shape of its filling, unless the hole is reached. *)
Local Ltac unfill :=
  repeat match goal with
         | H : _ = fill _ ?K |- _ =>
             lazymatch type of H with ?t = _ => assert_fails (is_var t) end;
             destruct K; cbn [fill] in H; try discriminate H;
             cbn [sealed scoped binders_used_once] in *; unpack;
             first [left; subst; solve [auto] | injection H as | clear H]
         end.

Lemma contracts_moves x t u K :
  contracts t u -> t = fill x K -> sealed K -> closed K -> binders_used_once K ->
  demands K hole \/ exists K', moves K K'.
Proof.
  intros [] E ? ? ?; unfill; right.
  all: match goal with
       | |- exists _, moves ?K _ => eassert (Hr : contracts K _) by (constructor; assumption)
       end.
  all: match type of Hr with contracts _ ?K' => exists K' end; repeat split; cbn; auto using sealed_subst.
  all: try (intros y ?; rewrite ?fill_subst by assumption; apply H_root; constructor; now apply fill_scoped).
  all: rewrite ?holes_subst, ?occurrences_subst by auto using sealed_subst; cbn; nia.
Qed.

Lemma head_moves x t u :
  head_step t u -> forall K, t = fill x K -> sealed K -> closed K -> binders_used_once K ->
  demands K hole \/ exists K', moves K K'.
Proof.
  revert t u; refine (by_name_ind _ _ _ _ _ _ _ _); [intros t u H | intros * _ IH ..];
    intros K E ? ? ?; [eauto using contracts_moves | unfill ..].
  all: edestruct IH as [| (K' & ? & ? & ?)]; [eassumption .. | now auto | right].
  - exists (App K' K2); repeat split; cbn; auto; lia.
  - exists (LetPair K' K2); repeat split; cbn; auto; lia.
  - exists (Rec K' K2 K3 K4); repeat split; cbn; auto; lia.
  - exists (Rec (Pair K' K1_2) K2 K3 K4); repeat split; cbn; auto; lia.
  - exists (Iter K' K2 K3); repeat split; cbn; auto; lia.
Qed.

Lemma moves_template K K' : moves K K' -> template 1 K -> template 1 K'.
Proof.
  intros (H & ? & ?) (? & Hc & ? & ?); specialize (H hole ltac:(scope)).
  rewrite !fill_hole in H by assumption; apply head_is_step in H.
  repeat split; [assumption | now apply (step_scoped _ _ H) | apply (step_linear _ _ H) | lia].
  split; [assumption | intros i; rewrite closed_occurrences; auto].
Qed.

Lemma skip_head n t u V : times head_step (S n) t V -> head_step t u -> times head_step n u V.
Proof. inversion 1; subst; intros; erewrite (head_deterministic t u); eauto. Qed.

(** A run that gives 0 either ignores the hole, or brings it to the head whatever it holds. *)
Lemma probe x K :
  template 1 K -> closed x -> reduces (fill x K) Zero ->
  (forall y, closed y -> reduces (fill y K) Zero) \/
  exists E, template 1 E /\ demands E hole /\ forall y, closed y -> reduces (fill y K) (fill y E).
Proof.
  intros HK Hx H; destruct (reduces_standard _ _ H) as [V [n Hn] Hin]; invert Hin; clear H.
  revert K HK Hn; induction n as [| n IH]; intros K HK Hn; pose proof HK as (Hs & ? & ? & _).
  - assert (fill x K = Zero) by (inversion Hn; congruence).
    destruct K; try discriminate; [left; reflexivity | right].
    destruct Hs as (-> & -> & ->); exists hole; auto.
  - inversion Hn as [| ? ? u ? Hu _]; subst.
    destruct (head_moves _ _ _ Hu K eq_refl) as [| [K' Hm]]; eauto 6.
    assert (Hr : forall y, closed y -> reduces (fill y K) (fill y K'))
      by (intros; now eapply star_one, head_is_step, Hm).
    destruct (IH K' (moves_template _ _ Hm HK) (skip_head _ _ _ _ Hn (proj1 Hm _ Hx)))
      as [| (E & ? & ? & ?)]; [left | right; exists E]; eauto 6 using star_trans.
Qed.

(** * A function at the head is being called *)

Lemma demands_holes E : demands E hole -> holes E >= 1.
Proof. remember hole as h; induction 1 as [| ? ? ? ? IH | ? ? ? ? IH | ? ? ? ? ? ? IH | ? ? ? ? ? ? ? IH
  | ? ? ? ? ? IH | ]; subst; cbn; try specialize (IH eq_refl); lia. Qed.

Ltac cannot_halt H :=
  inversion H as [? ? Hvalue | ? ? ? Hstep]; subst; [invert Hvalue |];
  invert Hstep; try value_cannot_step;
  match goal with H : contracts _ _ |- _ => invert H end.

Lemma demanded_function b n E :
  demands E hole -> template 1 E -> halts n (fill (Lam b) E) ->
  E = hole \/ exists a E', closed a /\ template 1 E' /\ demands E' hole /\
                           forall y, fill y E = fill (App y a) E'.
Proof.
  remember hole as h; intros D.
  induction D as [| ? t u D IH | ? t u D IH | ? t u v w D IH | ? t t2 u v w D IH | ? t u v D IH
                  | ? t u f D _]; subst; intros (Hs & Hc & Hb & Hh) Hn; cbn in *; unpack;
    [now left | .. | subst; now left]; right; pose proof (demands_holes _ D).
  all: destruct IH as [-> | (a & E & ? & (? & ? & ? & ?) & ? & Hfill)];
    [reflexivity | repeat split; (assumption || lia) | eapply halts_demands; [| exact Hn]; auto
    | cbn in Hn | exists a].
  1: { exists u, hole; repeat split; auto. intros y; now rewrite (fill_nothing y u) by lia. }
  all: try solve [cannot_halt Hn].
  1: exists (App E u).
  2: exists (LetPair E u).
  3: exists (Rec E u v w).
  4: exists (Rec (Pair E t2) u v w).
  5: exists (Iter E u v).
  all: repeat split; cbn; auto; [lia | intros y; rewrite Hfill].
  all: now repeat match goal with |- context [fill ?z ?K] => rewrite (fill_nothing z K) by lia end.
Qed.

(** The one argument [a] on which [P] calls its function does not depend on that function. *)
Lemma one_call C P A b :
  C <> LMu -> fits True C P A -> closed (Lam b) -> reduces (App P (Lam b)) Zero ->
  (forall f, closed f -> reduces (App P f) Zero) \/
  exists a E, closed a /\ template 1 E /\ demands E hole /\
              forall f, closed f -> reduces (App P f) (fill (App f a) E).
Proof.
  intros HC HP Hb H; destruct (constructed_template _ _ _ HC HP) as (? & ? & ? & ?).
  assert (Hfill : forall y, fill y (App P hole) = App P y) by (intros; cbn; now rewrite fill_nothing by lia).
  destruct (probe (Lam b) (App P hole)) as [Hall | (E & HE & D & Hall)];
    [repeat split; cbn; auto; lia | assumption | now rewrite Hfill | left | right].
  - intros f; rewrite <- Hfill; apply Hall.
  - assert (Hzero : reduces (fill (Lam b) E) Zero).
    { apply (reduct_reaches_normal _ _ _ (numeral_normal 0) H); rewrite <- Hfill; auto. }
    destruct (numeral_has_value _ 0 Hzero) as [n Hn].
    destruct (demanded_function _ _ _ D HE Hn) as [-> | (a & E' & ? & ? & ? & Hcall)].
    + destruct (reduces_standard _ _ Hzero) as [V [k Hk] Hin]; invert Hin; invert Hk; value_cannot_step.
    + exists a, E'; do 3 (split; [assumption |]). intros f; rewrite <- Hcall, <- Hfill; apply Hall.
Qed.
