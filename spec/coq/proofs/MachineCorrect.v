(** The machine against evaluation, reduction and typing. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Machine Strategy.
From Lrec Require Import Sequences Preservation Evaluation.
Import ListNotations.

Definition fill (f : frame) (t : term) : term :=
  match f with
  | ARG u => App t u
  | LET u => LetPair t u
  | REC u v w => Rec t u v w
  | REC' t2 u v w => Rec (Pair t t2) u v w
  | ITER u v => Iter t u v
  | MIN u f => Min t u f
  end.

Fixpoint readback (t : term) (K : list frame) : term :=
  match K with
  | [] => t
  | f :: K => readback (fill f t) K
  end.

Lemma readback_head K : forall t u, head_step t u -> head_step (readback t K) (readback u K).
Proof. induction K as [| [] K IH]; cbn; auto. Qed.

Lemma readback_closed K : forall t, closed (readback t K) -> closed t.
Proof. induction K as [| [] K IH]; cbn; auto; intros ? H; apply IH in H; cbn in H; tauto. Qed.

Lemma readback_typed K : forall G t A, typed G (readback t K) A -> exists D B, typed D t B.
Proof.
  induction K as [| f K IH]; cbn; eauto; intros G t A H.
  destruct (IH _ _ _ H) as (D & B & Hf); clear H; destruct f; cbn in Hf; invert_typing; eauto.
Qed.

Lemma runs_trans c d e m n : runs c m d -> runs d n e -> runs c (m + n) e.
Proof. induction 1; auto; intros; rewrite <- Nat.add_assoc; eauto using runs_next. Qed.

Lemma runs_recount c d m n : runs c m d -> m = n -> runs c n d.
Proof. now intros ? <-. Qed.

Lemma runs_first c n e :
  runs c (S n) e -> exists m k d, transition c m d /\ runs d k e /\ S n = m + k.
Proof. inversion 1; subst; eauto 6. Qed.

Lemma let_premise_runs u t1 t2 K n c :
  runs (App (App (Lam (Lam u)) t1) t2, K) (2 + n) c -> runs (subst 0 t2 (subst 1 t1 u), K) n c.
Proof.
  intros H; cbn in H.
  do 4 (apply runs_first in H as (? & k & ? & Hstep & H & E); invert Hstep; cbn in E, H;
        try injection E as E; subst k).
  exact H.
Qed.

Lemma eval_runs t V n : eval t V n -> forall K, runs (t, K) n (V, K).
Proof.
  induction 1; intros K; [apply runs_stop | ..];
    (eapply runs_recount;
     [eapply runs_next; [constructor |]; eapply runs_trans; [apply IHeval1 |];
      eapply runs_next; [constructor |] |]).
  - apply IHeval2.
  - lia.
  - apply let_premise_runs, IHeval2.
  - lia.
  - eapply runs_trans; [apply IHeval2 |]; eapply runs_next; [constructor | apply IHeval3].
  - lia.
  - eapply runs_trans; [apply IHeval2 |]; eapply runs_next; [constructor |].
    (* The transition succ has already taken the application apart. *)
    instantiate (1 := n); pose proof (eval_value _ _ _ H1) as HV.
    specialize (IHeval3 K); inversion IHeval3 as [| ? ? ? ? ? Hstep]; subst;
      [invert HV | invert Hstep; assumption].
  - lia.
  - apply IHeval2.
  - lia.
  - instantiate (1 := n); pose proof (eval_value _ _ _ H0) as HV.
    specialize (IHeval2 K); inversion IHeval2 as [| ? ? ? ? ? Hstep]; subst;
      [invert HV | invert Hstep; assumption].
  - lia.
  - apply IHeval2.
  - lia.
  - apply IHeval2.
  - lia.
Qed.

Notation readback_config c := (readback (fst c) (snd c)).

Lemma transition_heads c n d :
  transition c n d -> closed (readback_config c) ->
  times head_step n (readback_config c) (readback_config d).
Proof.
  destruct 1; cbn; auto; intros Hc; apply readback_closed in Hc; cbn in Hc; unpack;
    eauto using readback_head.
Qed.

Lemma runs_heads c n d :
  runs c n d -> closed (readback_config c) ->
  times head_step n (readback_config c) (readback_config d).
Proof. induction 1; eauto 6 using times_trans, transition_heads, heads_closed. Qed.

Lemma runs_reduce t n c : closed t -> runs (t, []) n c -> reduces t (readback_config c).
Proof. intros Hc H; apply heads_reduce; exists n; apply (runs_heads _ _ _ H Hc). Qed.

Lemma typed_config_moves t K A :
  typed empty (readback t K) A -> final (t, K) \/ exists n d, transition (t, K) n d.
Proof.
  intros Ht; pose proof (readback_closed _ _ (typed_closed _ _ Ht)) as Hc.
  destruct t; [cbn in Hc; lia | ..]; try solve [right; do 2 eexists; constructor];
    (destruct K as [| f K]; [left; split; cbn; auto | right]);
    cbn in Ht; apply readback_typed in Ht as (D & B & Ht);
    destruct f; try solve [do 2 eexists; constructor]; cbn in Ht; invert_typing.
Qed.

Lemma transition_deterministic c m d n e : transition c m d -> transition c n e -> m = n /\ d = e.
Proof. destruct 1; inversion 1; auto. Qed.
