(** A root is rigid if no step can change it. Terms with different rigid roots are not joinable, and
    those with the same one are joinable only if their parts are (spec/equality.md). *)
From Lrec Require Export Joining.
Import Sequences.Hints Congruence.Hints.

Definition rigid (t : term) : Prop := forall u, reduces t u -> inside reduces t u.

Lemma never_a_redex t : (forall u v, inside reduces t u -> ~ contracts u v) -> rigid t.
Proof.
  intros Hnever u [n H]; apply (times_keeps _ (inside reduces t) _ _ _ H); [| destruct t; auto].
  intros a b Hs Ha; destruct Hs as [a b Hc | | | | | | | | | | | | | | | | | |];
    [destruct (Hnever _ _ Ha Hc) | ..]; invert Ha; constructor; eauto using star_trans, star_one.
Qed.

Lemma value_rigid V : value V -> rigid V.
Proof. intros HV; apply never_a_redex; intros u v Hu Hv; destruct Hv; invert Hu; invert HV. Qed.

Fixpoint is_rigid (p : pattern) : bool :=
  let stuck q := negb (is_value q) &&& is_rigid q in
  match p with
  | Name _ => false
  | PVar _ | PLam _ | PPair _ _ | PZero | PSucc _ => true
  | PApp p q => stuck p ||| negb (shut q)
  | PLet p _ => stuck p ||| negb (shut p)
  | PRec p _ v w =>
      stuck p ||| negb (shut v) ||| negb (shut w) |||
      match p with PPair a b => stuck a ||| (same a PZero &&& negb (shut b)) | _ => false end
  | PIter p _ v => stuck p ||| negb (shut v)
  | PMin p q f =>
      stuck p ||| negb (shut p) ||| negb (shut f) ||| match p with PSucc _ => negb (shut q) | _ => false end
  end.

Lemma stays_open r p u : closing r -> negb (shut p) = true -> reduces (fill r p) u -> ~ closed u.
Proof.
  intros Hr H Hu Hc; apply (reduces_closed _ _ Hu), (within_scoped r p Hr) in Hc; now rewrite Hc in H.
Qed.

Lemma stays_stuck r p V :
  negb (is_value p) = true -> is_rigid p = true -> rigid (fill r p) -> reduces (fill r p) V -> ~ value V.
Proof. intros Hp Hname Hrigid H%Hrigid HV; destruct p; try discriminate; invert H; invert HV. Qed.

Lemma is_rigid_sound r p : closing r -> is_rigid p = true -> rigid (fill r p).
Proof.
  intros Hr; induction p as [p IH] using counter_ind; intros H; apply never_a_redex; intros u v Hu Hv.
  destruct p; try discriminate H; cbn [is_rigid] in H; cbn [fill] in Hu; invert Hu; invert Hv; passed;
    try destruct IH as [IH Hfirst];
    try solve [ eapply (stays_open r); [exact Hr | eassumption | eassumption | cbn; tauto]
              | eapply (stays_stuck r); [eassumption | eassumption | auto | eassumption | constructor] ].
  all: cbn [fill] in *; try specialize (Hfirst _ _ eq_refl).
  all: repeat match goal with
              | H : same _ _ = true |- _ => apply same_equal in H; subst; cbn [fill] in *
              | H : reduces (Pair _ _) _ |- _ => apply value_rigid in H; [invert H | constructor]
              | H : reduces (Succ _) _ |- _ => apply value_rigid in H; [invert H | constructor]
              | H : reduces Zero _ |- _ => apply value_rigid in H; [invert H | constructor]
              end.
  all: solve [ eapply (stays_open r); [exact Hr | eassumption | eassumption | cbn; tauto]
             | eapply (stays_stuck r); [eassumption | eassumption | auto | eassumption | constructor] ].
Qed.

Lemma rigid_not_name p : is_rigid p = true -> is_name p = false.
Proof. now destruct p. Qed.

Theorem rigid_roots_agree r a b :
  closing r -> is_rigid a = true -> is_rigid b = true -> joinable (fill r a) (fill r b) ->
  exists pairs, parts a b = Some pairs /\ Forall (related joinable r) pairs.
Proof.
  intros Hr Ha Hb (v & Hav & Hbv); apply inside_parts; auto using rigid_not_name.
  apply (is_rigid_sound r _ Hr Ha) in Hav; apply (is_rigid_sound r _ Hr Hb) in Hbv.
  destruct Hav; invert Hbv; constructor; eexists; eauto.
Qed.
