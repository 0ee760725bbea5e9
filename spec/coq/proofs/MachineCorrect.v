(** The machine against evaluation, reduction and typing. *)
From Coq Require Import List.
From Lrec Require Import Terms Typing Reduction BigStep Machine Strategy.
From Lrec Require Import Sequences Preservation Evaluation.
Import ListNotations Sequences.Hints Evaluation.Hints.

Definition fill (f : frame) (t : term) : term :=
  match f with
  | ARG u => App t u
  | LET u => LetPair t u
  | REC u v w => Rec t u v w
  | REC' t2 u v w => Rec (Pair t t2) u v w
  | ITER u v => Iter t u v
  | MIN u f => Min t u f
  | FUN u => App (Lam u) t
  | LET1 t2 u => LetPair (Pair t t2) u
  | LET2 V1 u => LetPair (Pair V1 t) u
  end.

Fixpoint readback (t : term) (K : list frame) : term :=
  match K with
  | [] => t
  | f :: K => readback (fill f t) K
  end.

(** The frame is an evaluation context of the strategy. *)
Definition valid (s : strategy) (f : frame) : Prop :=
  match f with
  | FUN _ | LET1 _ _ => s = ByValue
  | LET2 V1 _ => s = ByValue /\ value V1
  | _ => True
  end.

Lemma fill_head R s f t u : valid s f -> in_head R s t u -> in_head R s (fill f t) (fill f u).
Proof. destruct f; cbn; intros; unpack; subst; auto. Qed.

Lemma readback_head {s} K :
  Forall (valid s) K -> forall t u, head_step_by s t u -> head_step_by s (readback t K) (readback u K).
Proof. induction 1; cbn; auto using fill_head. Qed.

Lemma readback_closed K : forall t, closed (readback t K) -> closed t.
Proof. induction K as [| [] K IH]; cbn; auto; intros ? H; apply IH in H; cbn in H; tauto. Qed.

Lemma readback_typed K : forall G t A, typed G (readback t K) A -> exists D B, typed D t B.
Proof.
  induction K as [| f K IH]; cbn; eauto; intros G t A H.
  destruct (IH _ _ _ H) as (D & B & Hf); clear H IH; destruct f; cbn in Hf; invert_typing; eauto.
Qed.

Lemma runs_trans {s} c d e m n : runs_by s c m d -> runs_by s d n e -> runs_by s c (m + n) e.
Proof. induction 1; auto; intros; rewrite <- Nat.add_assoc; eauto using runs_next. Qed.

Lemma runs_recount {s} c d m n : runs_by s c m d -> m = n -> runs_by s c n d.
Proof. now intros ? <-. Qed.

(** The transitions succ and iter-succ have already taken the application apart. *)
Lemma runs_applied {s} f t V n K :
  runs_by s (App f t, K) n (V, K) -> value V -> runs_by s (f, ARG t :: K) n (V, K).
Proof.
  inversion 1 as [| ? ? ? ? ? Hstep]; subst; intros HV; [invert HV |].
  invert Hstep; try assumption; match goal with H : value (App _ _) |- _ => invert H end.
Qed.

Lemma eval_runs {s} t V n : eval_by s t V n -> forall K, runs_by s (t, K) n (V, K).
Proof.
  revert t V; induction n as [n IH] using lt_wf_ind; intros t V H K.
  destruct H; [apply runs_stop | ..]; try open_let; eapply runs_recount.
  all: repeat match goal with
              | H : eval_by _ ?a _ _ |- runs_by _ (?a, ?K) _ (_, ?K) => eapply IH; [| exact H]; lia
              | H : eval_by _ (App ?f ?a) _ _ |- runs_by _ (?f, ARG ?a :: ?K) _ (_, ?K) =>
                  apply runs_applied; [| exact (eval_value _ _ _ H)]
              | H : eval_by _ ?a _ _ |- runs_by _ (?a, _) _ _ =>
                  pose proof (eval_value _ _ _ H); eapply runs_trans; [eapply IH; [| exact H]; lia |]
              | |- runs_by _ _ _ _ => eapply runs_next; [constructor; assumption |]
              end.
  all: lia.
Qed.

Notation readback_config c := (readback (fst c) (snd c)).

Lemma transition_valid {s} c n d :
  transition_by s c n d -> Forall (valid s) (snd c) -> Forall (valid s) (snd d).
Proof. destruct 1; cbn; rewrite ?Forall_cons_iff; cbn; tauto. Qed.

Lemma runs_valid {s} c n d : runs_by s c n d -> Forall (valid s) (snd c) -> Forall (valid s) (snd d).
Proof. induction 1; eauto using transition_valid. Qed.

Lemma transition_heads {s} c n d :
  transition_by s c n d -> Forall (valid s) (snd c) -> closed (readback_config c) ->
  times (head_step_by s) n (readback_config c) (readback_config d).
Proof.
  destruct 1; cbn; auto; intros [Hf HK]%Forall_cons_iff Hc%readback_closed; cbn in Hf, Hc; unpack;
    (eapply times_next; [apply (readback_head _ HK), H_redex; [constructor; assumption |] |]); auto.
Qed.

Lemma runs_heads {s} c n d :
  runs_by s c n d -> Forall (valid s) (snd c) -> closed (readback_config c) ->
  times (head_step_by s) n (readback_config c) (readback_config d).
Proof.
  induction 1 as [| c d e m n H _ IH]; auto; intros HK Hc.
  pose proof (transition_heads _ _ _ H HK Hc); eauto using times_trans, transition_valid, heads_closed.
Qed.

Lemma runs_reduce {s} t n c : closed t -> runs_by s (t, []) n c -> reduces t (readback_config c).
Proof. intros Hc H; apply (@heads_reduce s); exists n; now apply (runs_heads _ _ _ H); cbn. Qed.

Lemma runs_eval {s} t V n : closed t -> runs_by s (t, []) n (V, []) -> value V -> eval_by s t V n.
Proof. intros Hc H; now apply heads_eval, (runs_heads _ _ _ H); cbn. Qed.

Lemma typed_config_moves s t K A :
  Forall (valid s) K -> typed empty (readback t K) A ->
  final (t, K) \/ exists n d, transition_by s (t, K) n d.
Proof.
  intros HK Ht; pose proof (readback_closed _ _ (typed_closed _ _ Ht)) as Hc.
  destruct t; [cbn in Hc; lia | ..]; try solve [right; do 2 eexists; constructor];
    (destruct HK as [| f K Hf _]; [left; split; cbn; auto | right]);
    cbn in Ht; apply readback_typed in Ht as (D & B & Ht);
    destruct f; cbn in Hf, Ht; unpack; subst;
    try solve [try destruct s; do 2 eexists; now constructor]; exfalso; invert_typing.
Qed.

Lemma runs_never_stuck {s} t A n c :
  typed empty t A -> runs_by s (t, []) n c -> final c \/ exists m d, transition_by s c m d.
Proof.
  destruct c as [u K]; intros Ht H; apply typed_config_moves with A.
  - now apply (runs_valid _ _ _ H); cbn.
  - exact (reduces_typed _ _ _ _ Ht (runs_reduce _ _ _ (typed_closed _ _ Ht) H)).
Qed.

(** The transitions as a function, which shows that there is at most one. *)
Definition move (s : strategy) (c : config) : option (nat * config) :=
  match c, s with
  | (App f t, K), _ => Some (0, (f, ARG t :: K))
  | (LetPair t u, K), _ => Some (0, (t, LET u :: K))
  | (Rec t u v w, K), _ => Some (0, (t, REC u v w :: K))
  | (Iter t u v, K), _ => Some (0, (t, ITER u v :: K))
  | (Min t u f, K), _ => Some (0, (t, MIN u f :: K))
  | (Lam u, ARG t :: K), ByName => Some (1, (subst 0 t u, K))
  | (Lam u, ARG t :: K), ByValue => Some (0, (t, FUN u :: K))
  | (Pair a b, LET u :: K), ByName => Some (1, (subst 0 b (subst 1 a u), K))
  | (Pair a b, LET u :: K), ByValue => Some (0, (a, LET1 b u :: K))
  | (Pair a b, REC u v w :: K), _ => Some (0, (a, REC' b u v w :: K))
  | (Zero, (REC' _ u _ _ | ITER u _ | MIN u _) :: K), _ => Some (1, (u, K))
  | (Succ a, REC' b u v w :: K), _ => Some (1, (v, ARG (Rec (App w (Pair a b)) u v w) :: K))
  | (Succ a, ITER u v :: K), _ => Some (1, (v, ARG (Iter a u v) :: K))
  | (Succ _, MIN u f :: K), _ => Some (1, (Min (App f (Succ u)) (Succ u) f, K))
  | (V, FUN u :: K), _ => Some (1, (subst 0 V u, K))
  | (V, LET1 b u :: K), _ => Some (0, (b, LET2 V u :: K))
  | (V, LET2 a u :: K), _ => Some (1, (subst 0 V (subst 1 a u), K))
  | _, _ => None
  end.

Lemma transition_moves {s} c n d : transition_by s c n d -> move s c = Some (n, d).
Proof. destruct 1; try destruct H; reflexivity. Qed.

Lemma transition_deterministic {s} c m d n e :
  transition_by s c m d -> transition_by s c n e -> m = n /\ d = e.
Proof. intros H%transition_moves H'%transition_moves; split; congruence. Qed.
