(** Each call of [advance] makes exactly the strategy's next step. *)
From Coq Require Import List.
From Lrec Require Import Terms Reduction BigStep Machine Strategy Rules Evaluator.
From Lrec Require Import Sequences Substitution Evaluation Goals MachineCorrect Environments.
Import Sequences.Hints Evaluation.Hints.

Lemma stuck_fill s f t : valid s f -> stuck_by s Whnf t -> stuck_by s Whnf (fill f t).
Proof.
  intros Hf [Hv Hs]; split; [destruct f; inversion 1 |].
  intros u Hu; destruct f; cbn in Hf, Hu, Hv; unpack; subst; invert Hu;
    try value_cannot_step; try (eapply Hs; eassumption); try solve [auto];
    match goal with H : contracts _ _ |- _ => invert H end; cbn [ready] in *; unpack; auto.
Qed.

(** A value meets a frame of the wrong kind. *)
Ltac mismatch :=
  split; [inversion 1 |]; intros ? Hstep; cbn in Hstep; invert Hstep;
  solve [value_cannot_step | match goal with H : contracts _ _ |- _ => invert H end].

Section Simulation.
  Variables (s : strategy) (g : goal).

  Notation fires goal r := (in_hole (contracts_with r) s goal).

  (** The strategy works on [C t] by taking [t] towards the goal [inner]. *)
  Definition surrounds (inner : goal) (C : term -> term) : Prop :=
    (forall r t u, fires inner r t u -> fires g r (C t) (C u)) /\
    (forall t, stuck_by s inner t -> stuck_by s g (C t)).

  Definition sound (e : env) (t : term) : Prop := closed_env e /\ closed (meaning e t).

  Definition needs_pair (C : term -> term) : Prop :=
    surrounds Whnf C /\ forall V, value V -> (forall a b, V <> Pair a b) -> stuck_by s g (C V).

  (** [awaits c C]: the consumer [c] stands for the context [C]. *)
  Inductive describes : progress -> term -> Prop :=
  | Describes_finished V : finished g V -> describes (Finished V) V
  | Describes_blocked t : stuck_by s g t -> describes Blocked t
  | Describes_contracted r e u c C t :
      fires g r t (C (meaning e u)) -> sound e u -> awaits c C -> describes (Contracted r e u c) t
  with awaits : consumer -> (term -> term) -> Prop :=
  | Awaits_whole k C :
      surrounds Whnf C -> (forall V e, value V -> sound e V -> describes (k V e) (C (meaning e V))) ->
      awaits (Whole k) C
  | Awaits_first k C :
      needs_pair C ->
      (forall b e, sound e b -> awaits (Whole (k b e)) (fun x => C (Pair x (meaning e b)))) ->
      awaits (FirstHalf k) C
  | Awaits_both k C :
      needs_pair C -> (forall b, surrounds Whnf (fun x => C (Pair x b))) ->
      (forall V e, value V -> sound e V -> awaits (Whole (k V e)) (fun x => C (Pair (meaning e V) x))) ->
      awaits (BothHalves k) C
  | Awaits_all k C :
      surrounds Deep C -> (forall V, deep_value V -> describes (k V) (C V)) ->
      awaits (AllParts k) C.

  Lemma awaits_surrounds c C : awaits c C -> surrounds Whnf C.
  Proof.
    destruct 1 as [| ? ? [] | ? ? [] | ? C [Hfires Hstuck] _]; auto; split.
    - intros; apply Hfires; now constructor.
    - intros t [Hv Hs]; apply Hstuck; split.
      + intros H; apply Hv; destruct H; constructor.
      + intros u Hu; destruct Hu; [eapply Hs; eassumption | apply Hv; constructor ..].
  Qed.

  Lemma surrounds_fill f c C : awaits c C -> valid s f -> surrounds Whnf (fun x => C (fill f x)).
  Proof. intros []%awaits_surrounds Hf; split; cbn in *; auto using stuck_fill, fill_head. Qed.

  Lemma awaits_stuck c C t : awaits c C -> stuck_by s Whnf t -> stuck_by s g (C t).
  Proof. intros [_ H]%awaits_surrounds; apply H. Qed.

  Lemma surrounds_data C D :
    surrounds Deep C ->
    D = Succ \/ (exists b, D = fun x => Pair x b) \/ (exists V, D = Pair V /\ deep_value V) ->
    surrounds Deep (fun x => C (D x)).
  Proof.
    intros [Hfires Hstuck] HD; split_cases; (split; [intros; apply Hfires; cbn; now auto |]);
      intros ? [Hv Hs]; apply Hstuck; (split; [inversion 1; now auto |]); intros ? Hstep; invert Hstep;
      solve [value_cannot_step | eapply Hs; eassumption | auto | eapply deep_value_no_step; eassumption].
  Qed.

  Lemma describes_contraction r e u c C t :
    awaits c C -> contracts t (meaning e u) -> rule_of t = Some r -> ready s t ->
    closed t -> closed_env e -> describes (Contracted r e u c) (C t).
  Proof.
    intros HC Ht Hr Hready Hc He; apply Describes_contracted with C; auto.
    - apply (awaits_surrounds _ _ HC), H_redex; [split |]; assumption.
    - split; [| apply (step_scoped t)]; auto.
  Qed.

  Lemma meaning_value e V : value V -> value (meaning e V).
  Proof. destruct 1; constructor. Qed.

  Lemma by_strategy {T} (P : T -> Prop) (q : strategy) a b :
    (q = ByName -> P a) -> (q = ByValue -> P b) -> P match q with ByName => a | ByValue => b end.
  Proof. destruct q; auto. Qed.

  Definition advances (e : env) (go : consumer -> progress) (t : term) : Prop :=
    forall c C, sound e t -> awaits c C -> describes (go c) (C (meaning e t)).

  (** The step that is taken is the contraction of the redex in focus. *)
  Ltac contraction HC :=
    unfold sound in *; cbn [fill subst_all scoped] in *; unpack;
    apply (describes_contraction _ _ _ _ _ _ HC);
    [ rewrite ?contents_bind;
      first [ now constructor
            | rewrite <- !subst_all_cons by auto using contents_closed; now constructor ]
    | reflexivity
    | first [destruct s; exact I
            | match goal with E : s = _ |- _ => rewrite E end; cbn; auto using meaning_value]
    | cbn [scoped]; tauto
    | repeat apply closed_bind; cbn [closed_env]; auto ].

  Ltac blocked HC := apply Describes_blocked, (awaits_stuck _ _ _ HC); mismatch.

  (** Moves the focus to the operand that [IH] is about, which has the frame [f] around it. *)
  Ltac enter IH C f := apply (IH _ (fun x => C (fill f x))); [now split |].

  (** Opens the proof that a consumer [Whole] stands for the frame [f]. *)
  Ltac take_whole HC f := constructor; [now apply (surrounds_fill f _ _ HC) |].

  Lemma needs_pair_fill f c C :
    awaits c C -> (exists u, f = LET u) \/ (exists u v w, f = REC u v w) ->
    needs_pair (fun x => C (fill f x)).
  Proof.
    intros HC Hf; split_cases; (split; [now apply (surrounds_fill _ _ _ HC) |]); intros V HV Hpair;
      apply (awaits_stuck _ _ _ HC); destruct HV; try (now edestruct Hpair); mismatch.
  Qed.

  Lemma search_advances e look_up :
    (forall i, advances e (look_up i) (Var i)) -> forall t, advances e (search s e look_up t) t.
  Proof.
    intros Hvar t.
    induction t as [| u _ | f IHf a IHa | a IHa b IHb | p IH u _ | | a IH | p IH u _ v _ w _
                    | n IH u _ v _ | n IH u _ f _]; [apply Hvar | ..];
      intros c C Hsound HC; pose proof Hsound as [He Hc]; cbn [subst_all scoped] in Hc; unpack;
      cbn [search].
    - destruct HC as [k C _ Hk | k C [_ Hk] _ | k C [_ Hk] _ _ | k C _ Hk];
        [apply Hk; auto | apply Describes_blocked, Hk; cbn; auto; discriminate ..
         | rewrite read_meaning; apply Hk; cbn; auto; discriminate].
    - enter IHf C (ARG (meaning e a)); take_whole HC (ARG (meaning e a)).
      intros F ef [| | u |] HF; try blocked HC.
      apply (by_strategy (fun p => describes p _)); intros Es; [contraction HC |].
      enter IHa C (FUN (subst_all 1 (contents ef) u)); take_whole HC (FUN (subst_all 1 (contents ef) u)).
      intros V ev HV ?; contraction HC.
    - destruct HC as [k C _ Hk | k C _ Hk | k C _ HC Hk | k C HC Hk].
      + apply Hk; auto.
      + apply (IHa _ (fun x => C (Pair x (meaning e b)))), Hk; now split.
      + apply (IHa _ (fun x => C (Pair x (meaning e b)))); [now split |]; constructor; [apply HC |].
        intros V ev HV ?; apply (IHb _ (fun x => C (Pair (meaning ev V) x))); [now split | auto].
      + apply (IHa _ (fun x => C (Pair x (meaning e b)))); [now split |].
        constructor; [apply (surrounds_data C (fun x => Pair x _)); eauto |]; intros V HV.
        apply (IHb _ (fun x => C (Pair V x))); [now split |].
        constructor; [apply surrounds_data; eauto | auto].
    - pose (body := subst_all 2 (contents e) u); enter IH C (LET body).
      apply (by_strategy (fun c => awaits c _)); intros Es.
      + take_whole HC (LET body); intros P ep [] HP; try blocked HC.
        subst body; contraction HC.
      + constructor; [eauto using needs_pair_fill | intros b; now apply (surrounds_fill (LET1 b body) c) |].
        intros V ev HV ?; pose proof (meaning_value ev _ HV); take_whole HC (LET2 (meaning ev V) body).
        intros W ew HW ?; subst body; contraction HC.
    - destruct HC as [k C _ Hk | k C [_ Hk] _ | k C [_ Hk] _ _ | k C _ Hk];
        [apply Hk; auto | apply Describes_blocked, Hk; cbn; auto; discriminate ..
         | rewrite read_meaning; apply Hk; cbn; auto; discriminate].
    - destruct HC as [k C _ Hk | k C [_ Hk] _ | k C [_ Hk] _ _ | k C HC Hk];
        [apply Hk; auto | apply Describes_blocked, Hk; cbn; auto; discriminate .. |].
      apply (IH _ (fun x => C (Succ x))); [now split |]; constructor; auto using surrounds_data.
    - enter IH C (REC (meaning e u) (meaning e v) (meaning e w)).
      constructor; [eauto 6 using needs_pair_fill |]; intros b eb ?.
      take_whole HC (REC' (meaning eb b) (meaning e u) (meaning e v) (meaning e w)).
      intros N en [] ?; cbn [fill on_number]; [contraction HC | contraction HC | blocked HC ..].
    - enter IH C (ITER (meaning e u) (meaning e v)); take_whole HC (ITER (meaning e u) (meaning e v)).
      intros N en [] ?; cbn [fill on_number]; [contraction HC | contraction HC | blocked HC ..].
    - enter IH C (MIN (meaning e u) (meaning e f)); take_whole HC (MIN (meaning e u) (meaning e f)).
      intros N en [] ?; cbn [fill on_number]; [contraction HC | contraction HC | blocked HC ..].
  Qed.

  Lemma advance_describes e : forall t, advances e (advance s e t) t.
  Proof.
    induction e as [| a ea IHa rest IHrest]; apply search_advances; intros i c C [He Hc] HC.
    - cbn [contents] in Hc; rewrite subst_all_nil in Hc; invert Hc.
    - destruct He as (? & ? & ?), i; [now apply IHa |].
      cbn [contents] in *; rewrite subst_all_skip in * by lia; now apply IHrest.
  Qed.
End Simulation.

Lemma finish_awaits s g : awaits s g (finish g) (fun x => x).
Proof.
  destruct g; (constructor; [now split |]); intros; rewrite ?read_meaning; constructor; cbn;
    auto using meaning_value.
Qed.
