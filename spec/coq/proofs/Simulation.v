(** Each call of [advance] makes exactly the strategy's next step. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction BigStep Machine Strategy Evaluator.
From Lrec Require Import Sequences Substitution Evaluation Goals MachineCorrect Environments.
Import ListNotations.

Definition frame_of (p : pending) : frame :=
  match p with
  | Argument t e => ARG (meaning e t)
  | LetBody u e => LET (subst_all 2 (contents e) u)
  | RecPair u v w e => REC (meaning e u) (meaning e v) (meaning e w)
  | RecCounter t2 e2 u v w e => REC' (meaning e2 t2) (meaning e u) (meaning e v) (meaning e w)
  | IterCounter u v e => ITER (meaning e u) (meaning e v)
  | MinTest u f e => MIN (meaning e u) (meaning e f)
  end.

Definition closed_pending (p : pending) : Prop :=
  match p with
  | Argument _ e | LetBody _ e | RecPair _ _ _ e | IterCounter _ _ e | MinTest _ _ e => closed_env e
  | RecCounter _ e2 _ _ _ e => closed_env e2 /\ closed_env e
  end.

Notation focus e t K := (readback (meaning e t) (map frame_of K)).

(** The strategy works on [C t] by working on [t]. *)
Definition surrounds (g : goal) (C : term -> term) : Prop :=
  (forall t u, next g t u -> next g (C t) (C u)) /\ (forall t, stuck g t -> stuck g (C t)).

Inductive describes (g : goal) : progress -> term -> Prop :=
| Describes_finished V : finished g V -> describes g (Finished V) V
| Describes_blocked t : stuck g t -> describes g Blocked t
| Describes_contracted e u K k C t :
    next g t (C (focus e u K)) ->
    closed_env e -> Forall closed_pending K -> closed (focus e u K) -> surrounds g C ->
    (forall V, finished g V -> describes g (k V) (C V)) ->
    describes g (Contracted e u K k) t.

Lemma stuck_fill f t : stuck Whnf t -> stuck Whnf (fill f t).
Proof.
  intros [Hv Hs]; split; [destruct f; inversion 1 |].
  intros u Hu; destruct f; invert Hu; try value_cannot_step; try (eapply Hs; eassumption);
    try match goal with H : contracts _ _ |- _ => invert H end; apply Hv; constructor.
Qed.

Lemma stuck_readback g K : forall t, stuck Whnf t -> stuck g (readback t K).
Proof.
  induction K; cbn; auto using stuck_fill.
  intros t [Hv Hs]; destruct g; [now split |]; split.
  - intros H; apply Hv; destruct H; constructor.
  - intros u Hu; destruct Hu; [eapply Hs; eassumption | apply Hv; constructor ..].
Qed.

Lemma surrounds_compose g C D : surrounds g C -> surrounds g D -> surrounds g (fun t => C (D t)).
Proof. intros [] []; split; auto. Qed.

Ltac prove_surrounds :=
  split; [cbn; now auto |]; intros ? [Hv Hs]; split;
  [ inversion 1; now auto
  | intros ? Hstep; invert Hstep;
    solve [ value_cannot_step | eapply Hs; eassumption | auto
          | eapply deep_value_no_step; eassumption ] ].

Lemma surrounds_succ : surrounds Deep Succ.
Proof. prove_surrounds. Qed.

Lemma surrounds_left u : surrounds Deep (fun t => Pair t u).
Proof. prove_surrounds. Qed.

Lemma surrounds_right V : deep_value V -> surrounds Deep (Pair V).
Proof. intros HV; prove_surrounds. Qed.

Lemma describes_contraction g e u K k C t :
  contracts t (meaning e u) -> closed (readback t (map frame_of K)) ->
  closed_env e -> Forall closed_pending K -> surrounds g C ->
  (forall V, finished g V -> describes g (k V) (C V)) ->
  describes g (Contracted e u K k) (C (readback t (map frame_of K))).
Proof.
  intros Ht Hc He HK HC Hk; apply H_root, (readback_head (map frame_of K)) in Ht.
  apply Describes_contracted with C; auto.
  - apply HC; destruct g; cbn; auto.
  - now apply (step_scoped _ _ (head_is_step _ _ Ht)).
Qed.

Definition advances (g : goal) (e : env) (t : term) : Prop :=
  forall K k C,
    closed_env e -> Forall closed_pending K -> closed (focus e t K) -> surrounds g C ->
    (forall V, finished g V -> describes g (k V) (C V)) ->
    describes g (advance g e t K k) (C (focus e t K)).

(** A value meets a frame of the wrong kind. *)
Ltac mismatch HC :=
  apply Describes_blocked, HC; cbn [map readback]; apply stuck_readback; split; [inversion 1 |];
  intros ? Hstep; invert Hstep;
  solve [value_cannot_step | match goal with H : contracts _ _ |- _ => invert H end].

(** Opens [advances] for a value, with one goal for the empty stack and one for each frame. *)
Ltac on_top_frame :=
  intros [| p K] k C He HK Hc HC Hk;
  [| apply Forall_cons_iff in HK as [Hp HK];
     pose proof (readback_closed (map frame_of K) _ Hc) as Hparts;
     destruct p; cbn in Hp, Hparts; unpack ].

(** Unfolds one layer of the nested recursion. *)
Lemma advance_equation g e t K k :
  advance g e t K k =
  match t, K with
  | App s t, _ => advance g e s (Argument t e :: K) k
  | LetPair t u, _ => advance g e t (LetBody u e :: K) k
  | Rec t u v w, _ => advance g e t (RecPair u v w e :: K) k
  | Iter t u v, _ => advance g e t (IterCounter u v e :: K) k
  | Min t u f, _ => advance g e t (MinTest u f e :: K) k
  | Var _, _ => advance g e t K k
  | Lam u, Argument a ea :: K => Contracted (bind a ea e) u K k
  | Pair t1 t2, LetBody u eu :: K => Contracted (bind t2 e (bind t1 e eu)) u K k
  | Pair t1 t2, RecPair u v w er :: K => advance g e t1 (RecCounter t2 e u v w er :: K) k
  | Zero, RecCounter _ _ u _ _ er :: K | Zero, IterCounter u _ er :: K | Zero, MinTest u _ er :: K => Contracted er u K k
  | Succ t1, RecCounter t2 e2 u v w er :: K =>
      Contracted (bind t1 e (bind t2 e2 (bind u er (bind v er (bind w er Nil))))) unrolled K k
  | Succ t1, IterCounter u v er :: K => Contracted (bind t1 e (bind u er (bind v er Nil))) iterated K k
  | Succ t1, MinTest u f er :: K => Contracted (bind u er (bind f er Nil)) searched K k
  | _, _ :: _ => Blocked
  | _, [] =>
      match t, g with
      | Pair t1 t2, Deep => advance g e t1 [] (fun V1 => advance g e t2 [] (fun V2 => k (Pair V1 V2)))
      | Succ t1, Deep => advance g e t1 [] (fun V => k (Succ V))
      | _, _ => k (meaning e t)
      end
  end.
Proof. rewrite <- read_meaning; destruct e, t, K as [| [] K], g; reflexivity. Qed.

Lemma advances_lam g e u : advances g e (Lam u).
Proof.
  on_top_frame; rewrite advance_equation; try mismatch HC.
  - apply Hk; destruct g; constructor.
  - cbn [map readback]; apply describes_contraction; auto using closed_bind.
    rewrite contents_bind, <- subst_all_cons by auto using contents_closed; now constructor.
Qed.

Lemma advances_zero g e : advances g e Zero.
Proof.
  on_top_frame; rewrite advance_equation; try mismatch HC.
  - apply Hk; destruct g; constructor.
  - cbn [map readback]; apply describes_contraction; auto. now constructor.
  - cbn [map readback]; apply describes_contraction; auto. now constructor.
  - cbn [map readback]; apply describes_contraction; auto. now constructor.
Qed.

Lemma advances_succ g e t : advances g e t -> advances g e (Succ t).
Proof.
  intros IH; on_top_frame; rewrite advance_equation; try mismatch HC.
  - destruct g; [apply Hk; constructor |].
    apply (IH [] _ (fun x => C (Succ x))); auto using surrounds_compose, surrounds_succ.
    intros; apply Hk; now constructor.
  - cbn [map readback]; apply describes_contraction; auto.
    + rewrite !contents_bind; now constructor.
    + repeat apply closed_bind; cbn; auto.
  - cbn [map readback]; apply describes_contraction; auto.
    + rewrite !contents_bind; now constructor.
    + repeat apply closed_bind; cbn; auto.
  - cbn [map readback]; apply describes_contraction; auto.
    + rewrite !contents_bind; now constructor.
    + repeat apply closed_bind; cbn; auto.
Qed.

Lemma advances_pair g e t1 t2 : advances g e t1 -> advances g e t2 -> advances g e (Pair t1 t2).
Proof.
  intros IH1 IH2; on_top_frame; rewrite advance_equation; try mismatch HC.
  - destruct g; [apply Hk; constructor |]; destruct Hc.
    apply (IH1 [] _ (fun x => C (Pair x (meaning e t2))));
      auto using (surrounds_compose Deep C), surrounds_left.
    intros V1 HV1.
    apply (IH2 [] _ (fun x => C (Pair V1 x))); auto using surrounds_compose, surrounds_right.
    intros; apply Hk; now constructor.
  - cbn [map readback]; apply describes_contraction; auto using closed_bind.
    rewrite !contents_bind, <- !subst_all_cons by auto using contents_closed; now constructor.
  - apply (IH1 (RecCounter _ _ _ _ _ _ :: K)); auto. constructor; cbn; auto.
Qed.

Lemma advances_term g e : (forall i, advances g e (Var i)) -> forall t, advances g e t.
Proof.
  intros Hvar; induction t; auto using advances_lam, advances_zero, advances_succ, advances_pair;
    intros K k C ? ? ? ? ?; rewrite advance_equation;
    match goal with |- describes _ (advance _ _ _ ?K _) _ => apply (IHt1 K); auto end.
Qed.

Lemma advance_describes g e : forall t, advances g e t.
Proof.
  induction e as [| a ea IHa rest IHrest]; apply advances_term; intros i K k C He HK Hc HC Hk.
  - apply readback_closed in Hc; cbn [contents] in Hc; rewrite subst_all_nil in Hc; invert Hc.
  - destruct He as (_ & Hea & Hrest), i; [now apply IHa |].
    cbn [contents] in *; rewrite subst_all_skip in * by lia; now apply IHrest.
Qed.
