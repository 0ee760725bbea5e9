(** Every answer of PCF's type checker and evaluator, characterised. *)
From Coq Require Import List.
From Lrec Require Import PcfLanguage PcfEvaluator Sequences PcfBasics.
Import ListNotations Sequences.Hints PcfBasics.Hints.

Lemma type_of_iff G t A : pcf_type_of G t = Some A <-> pcf_typed G t A.
Proof.
  split.
  - revert G A; induction t; cbn; intros G C H; try (now invert H); auto.
    + destruct (pcf_type_of _ t) eqn:?; [destruct (same_type _ _) |]; invert H; auto.
    + destruct (pcf_type_of G t1) as [[] |] eqn:?, (pcf_type_of G t2) eqn:?;
        try destruct (same_type _ _); invert H; eauto.
  - induction 1; cbn; rewrite ?IHpcf_typed, ?IHpcf_typed1, ?IHpcf_typed2;
      try destruct (same_type _ _); congruence.
Qed.

Fixpoint contents (e : pcf_env) : list pcf :=
  match e with
  | PNil => []
  | PBind t e rest => pcf_subst_all 0 (contents e) t :: contents rest
  end.

Notation meaning e t := (pcf_subst_all 0 (contents e) t).

Fixpoint closed_env (e : pcf_env) : Prop :=
  match e with
  | PNil => True
  | PBind t e rest => (pcf_closed (meaning e t) /\ closed_env e) /\ closed_env rest
  end.

Notation closes e t := (pcf_closed (meaning e t) /\ closed_env e).

Lemma subst_all_skip d s ss i :
  d <= i -> pcf_subst_all d (s :: ss) (PVar (S i)) = pcf_subst_all d ss (PVar i).
Proof. intros; cbn [pcf_subst_all]; compare_indices. now rewrite Nat.sub_succ_l. Qed.

Lemma contents_closed e : closed_env e -> Forall pcf_closed (contents e).
Proof. induction e; cbn; intuition. Qed.

Lemma contents_bind e : forall t rest, contents (pcf_bind t e rest) = meaning e t :: contents rest.
Proof.
  induction e as [| a ea _ others IH]; intros [[| i] | | | | | | | |] rest; try reflexivity.
  cbn [pcf_bind contents]; rewrite IH, subst_all_skip by lia; reflexivity.
Qed.

Lemma closed_bind e : forall t rest, closes e t -> closed_env rest -> closed_env (pcf_bind t e rest).
Proof.
  induction e as [| a ea _ others IH]; intros [[| i] | | | | | | | |] rest Ht Hrest;
    try exact (conj Ht Hrest); destruct Ht as (Ht & ? & ?).
  - cbn; auto.
  - cbn [contents] in Ht; rewrite subst_all_skip in Ht by lia; now apply IH.
Qed.

Lemma read_then_meaning e : forall t d k, pcf_read_then e d t k = k (pcf_subst_all d (contents e) t).
Proof.
  induction e as [| a ea IHa rest IHrest]; induction t; intros d k;
    repeat (etransitivity; [solve [apply IHt | apply IHt1 | apply IHt2] |]); try reflexivity.
  - cbn [contents]; now rewrite pcf_subst_all_nil.
  - cbn [pcf_read_then contents]; destruct (Nat.compare_spec i d).
    + rewrite IHa; subst; cbn [pcf_subst_all]; now rewrite Nat.ltb_irrefl, Nat.sub_diag.
    + cbn [pcf_subst_all]; now compare_indices.
    + destruct i; [lia |]; rewrite IHrest, subst_all_skip by lia; do 3 f_equal; lia.
Qed.

Lemma read_meaning e t : pcf_read e t = meaning e t.
Proof. apply read_then_meaning. Qed.

Definition proper (c : closure) : Prop :=
  match c with
  | Plain (PVar _ | PApp _ _) _ => False
  | Plain t e | Cond1 _ t e => closes e t
  | Cond2 _ t et u eu => closes et t /\ closes eu u
  end.

(** With this much fuel, [j] finds the one value and step count that [P] allows, if they fit. *)
Inductive decides (P : pcf -> nat -> Prop) (fuel : nat) (j : job) : Prop :=
| Found c n rest :
    proper c -> fuel = n + rest -> (forall V m, P V m <-> V = read_closure c /\ m = n) ->
    (forall k, j fuel k = k c rest) -> decides P fuel j
| Missing : (forall V m, P V m -> fuel < m) -> (forall k, j fuel k = None) -> decides P fuel j.

Lemma decides_same P Q fuel j : decides Q fuel j -> (forall V m, P V m <-> Q V m) -> decides P fuel j.
Proof.
  intros [] E; [eapply Found | apply Missing]; eauto; intros V m; rewrite E; eauto.
Qed.

Lemma decides_give c fuel : proper c -> decides (fun V m => V = read_closure c /\ m = 0) fuel (give c).
Proof. intros; now apply (Found _ _ _ c 0 fuel). Qed.

Lemma decides_nothing (P : pcf -> nat -> Prop) fuel : (forall V m, ~ P V m) -> decides P fuel no_value.
Proof. intros H; apply Missing; [intros V m []%H | reflexivity]. Qed.

Lemma decides_then P Q fuel first next :
  decides P fuel first ->
  (forall c rest, proper c -> rest <= fuel -> decides (Q (read_closure c)) rest (next c)) ->
  decides (fun V k => exists W m n, P W m /\ Q W V n /\ k = m + n) fuel (and_then first next).
Proof.
  unfold and_then; intros [c m rest Hc -> HP E | HP E] Hnext.
  - destruct (Hnext c rest Hc) as [d n last Hd -> HQ F | HQ F]; [lia | ..].
    + apply (Found _ _ _ d (m + n) last); [assumption | lia | | intros; now rewrite E, F].
      split; [intros (? & ? & ? & [-> ->]%HP & [-> ->]%HQ & ->); auto |].
      intros [-> ->]; exists (read_closure c), m, n; now rewrite HP, HQ.
    + apply Missing; [| intros; now rewrite E, F].
      intros ? ? (? & ? & ? & [-> ->]%HP & ?%HQ & ->); lia.
  - apply Missing; [intros ? ? (? & ? & ? & ?%HP & _ & ->); lia | intros; apply E].
Qed.

Lemma decides_number (P : pcf -> nat -> Prop) Q fuel first next :
  decides P fuel first -> (forall i rest, rest <= fuel -> decides (Q i) rest (next i)) ->
  decides (fun V k => exists i m n, P (PNum i) m /\ Q i V n /\ k = m + n) fuel (with_number first next).
Proof.
  intros HP HQ; eapply decides_same.
  - apply (decides_then P (fun W V n => exists i, W = PNum i /\ Q i V n)); [exact HP |].
    intros [[] e | |] rest Hc Hrest; try contradiction; cbn [read_closure]; rewrite ?read_meaning;
      try (apply decides_nothing; now intros ? ? (? & ? & _)).
    eapply decides_same; [now apply HQ |]. split; [now intros (? & [= ->] & ?) | cbn; eauto].
  - split; intros; unpack; subst; eauto 8.
Qed.

Lemma decides_charge P fuel j :
  (forall rest, rest < fuel -> decides P rest j) ->
  decides (fun V m => exists n, m = 1 + n /\ P V n) fuel (charge j).
Proof.
  intros H; destruct fuel as [| fuel]; [apply Missing; intros; unpack; auto; lia |].
  destruct (H fuel) as [c n rest Hc -> HP E | HP E]; [lia | ..].
  - apply (Found _ _ _ c (1 + n) rest); auto.
    split; [intros (? & -> & [-> ->]%HP); auto | intros [-> ->]; exists n; now rewrite HP].
  - apply Missing; [intros ? ? (? & -> & ?%HP); lia | assumption].
Qed.

Section OneLevel.
  Variables (premise : pcf_env -> pcf -> job) (bound : nat).
  Hypothesis premise_decides :
    forall e t fuel, fuel < bound -> closes e t -> decides (pcf_eval (meaning e t)) fuel (premise e t).

  Ltac by_premise := apply premise_decides; [lia | auto].

  Lemma decides_arithmetic c (f : nat -> nat) e t fuel :
    fuel <= bound -> closes e t ->
    (forall V m, pcf_eval (PApp c (meaning e t)) V m <->
                 exists i n, pcf_eval (meaning e t) (PNum i) n /\ V = PNum (f i) /\ m = 1 + n) ->
    decides (pcf_eval (PApp c (meaning e t))) fuel
      (charge (with_number (premise e t) (fun n => give_number (f n)))).
  Proof.
    intros ? ? E; eapply decides_same.
    - apply decides_charge; intros; apply decides_number; [by_premise |].
      intros i ? _; now apply (decides_give (Plain (PNum (f i)) PNil)).
    - intros V m; rewrite E; cbn; split; intros; unpack; subst; rewrite ?Nat.add_0_r; eauto 10.
  Qed.

  Lemma apply_decides f e t fuel :
    fuel <= bound -> proper f -> closes e t ->
    decides (pcf_eval (PApp (read_closure f) (meaning e t))) fuel (apply_closure premise t e f).
  Proof.
    intros Hfuel Hf Ht; destruct f as [[] ef | |]; try contradiction;
      cbn [read_closure apply_closure]; rewrite ?read_meaning; cbn [pcf_subst_all].
    3-5: apply decides_arithmetic; auto; split;
      [intros H; invert_pcf_eval H; eauto 6 | intros ([] & ? & ? & -> & ->); cbn [pred min]; eauto].
    - destruct Hf as [Hu Hef].
      assert (E := pcf_subst_all_cons (meaning e t) _ t0 (contents_closed _ Hef) 0).
      rewrite <- contents_bind in E; eapply decides_same.
      + apply decides_charge; intros; by_premise.
        split; [rewrite <- E; now apply pcf_scoped_subst | now apply closed_bind].
      + rewrite <- E; split; [intros H; invert_pcf_eval H; eauto | intros (? & -> & ?); auto].
    - apply decides_nothing; intros V m H; invert_pcf_eval H.
    - eapply decides_same; [now apply decides_give |].
      cbn [read_closure]; rewrite read_meaning; now apply pcf_value_iff.
    - eapply decides_same.
      + apply decides_charge; intros; by_premise.
        split; [rewrite contents_bind; cbn; tauto | now apply closed_bind].
      + rewrite contents_bind; cbn [pcf_subst_all Nat.ltb Nat.leb Nat.sub nth].
        split; [intros H; invert_pcf_eval H; eauto | intros (? & -> & ?); auto].
    - eapply decides_same; [now apply decides_give |].
      cbn [read_closure]; rewrite !read_meaning; now apply pcf_value_iff.
    - destruct Hf; eapply decides_same.
      + apply decides_charge; intros.
        apply decides_number with (Q := fun i : nat => pcf_eval (if i then meaning eu u else meaning e t));
          [| intros [] ? ?]; by_premise.
      + split; [intros Hc; invert_pcf_eval Hc; eexists; (split; [reflexivity |]); eauto 6 |].
        intros (? & -> & [] & a & b & ? & ? & ->); rewrite Nat.add_assoc; eauto.
  Qed.

  Lemma walk_decides fuel e :
    fuel <= bound -> forall t, closes e t -> decides (pcf_eval (meaning e t)) fuel (walk premise e t).
  Proof.
    intros Hfuel; induction e as [| a ea IHa rest IHrest]; induction t; intros Ht;
      try (eapply decides_same; [apply decides_give; exact Ht |];
           cbn [read_closure]; rewrite read_meaning; now apply pcf_value_iff);
      try (destruct Ht as [[] ?]; eapply decides_same; [| apply pcf_app_iff];
           apply decides_then with (Q := fun W => pcf_eval (PApp W _)); [now apply IHt1 |];
           intros; apply apply_decides; auto; lia).
    - cbn [contents] in Ht; rewrite pcf_subst_all_nil in Ht; cbn in Ht; lia.
    - destruct Ht as (Ht & ? & ?), i; [now apply IHa |].
      cbn [contents] in *; rewrite subst_all_skip in * by lia; now apply IHrest.
  Qed.
End OneLevel.

Lemma walk_to_decides depth : forall fuel e t,
  fuel <= depth -> closes e t -> decides (pcf_eval (meaning e t)) fuel (walk_to depth e t).
Proof.
  induction depth as [| d IH]; intros fuel e t Hfuel; eapply walk_decides; try exact Hfuel; intros;
    [lia | apply IH; [lia | assumption]].
Qed.

Lemma evaluate_iff fuel t A V n :
  pcf_typed [] t A -> pcf_evaluate fuel t = Some (V, n) <-> pcf_eval t V n /\ n <= fuel.
Proof.
  intros Ht%pcf_typed_closed; assert (H := walk_to_decides fuel fuel PNil t (le_n _)).
  cbn [contents] in H; rewrite pcf_subst_all_nil in H; unfold pcf_evaluate.
  destruct H as [c m rest _ -> HP -> | HP ->]; [now split | ..].
  - rewrite HP, Nat.add_sub; split; [intros [= <- <-]; auto with arith | now intros [[-> ->] _]].
  - split; [discriminate | intros [?%HP ?]; lia].
Qed.
