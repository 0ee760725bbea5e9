(** The typings of a linear term are the solutions of its equation. *)
From Coq Require Import Bool List.
From Lrec Require Import Terms Typing Schemes Inference Sequences Substitution Preservation Unification.
Import ListNotations Sequences.Hints.

Definition solves c (p : scheme * scheme) : Prop := instance c (fst p) = instance c (snd p).

Lemma solves_both c p q : solves c (both p q) <-> solves c p /\ solves c q.
Proof. unfold solves; cbn; intuition congruence. Qed.

(** [G] gives the types [e] to the variables that are used once, and no other is used. *)
Definition accounts (G : context) (e : nat -> type) (uses : nat -> nat) : Prop :=
  forall i, G i = Some (e i) /\ uses i = 1 \/ G i = None /\ uses i = 0.

Lemma accounts_split G e uses left right :
  accounts G e uses -> (forall i, uses i = left i + right i) ->
  exists G1 G2, splits G G1 G2 /\ accounts G1 e left /\ accounts G2 e right.
Proof.
  intros H E; exists (fun i => if left i then None else G i), (fun i => if left i then G i else None).
  repeat split; intros i; specialize (E i); destruct (left i), (H i) as [[] | []]; auto;
    solve [left; split; (assumption || lia) | right; split; (assumption || reflexivity || lia)].
Qed.

Lemma accounts_extend c G e a uses :
  accounts G (fun i => instance c (e i)) (fun i => uses (S i)) -> uses 0 = 1 ->
  accounts (extend G (instance c a)) (fun i => instance c (assume a e i)) uses.
Proof. intros H ? [| i]; [now left | apply H]. Qed.

Ltac share H t u :=
  destruct (accounts_split _ _ _ (fun i => occurrences i t) (fun i => occurrences i u) H)
    as (? & ? & ? & ? & ?); [intros; cbn; lia |].

Lemma equation_sound c t : forall G unknown e a,
  binders_used_once t -> accounts G (fun i => instance c (e i)) (fun i => occurrences i t) ->
  solves c (equation unknown e t a) -> typed G t (instance c a).
Proof.
  induction t; intros G unknown e a Hb HG; cbn [equation binders_used_once] in *; rewrite ?solves_both;
    intros; unpack; try match goal with E : solves c (a, _) |- _ => unfold solves in E; cbn in E; rewrite E end.
  - constructor; [| intros j ?]; [destruct (HG i) as [[? E] | [? E]] | destruct (HG j) as [[? E] | [? E]]];
      auto; revert E; cbn; compare_indices.
  - constructor; eapply IHt; [assumption | | eassumption]; now apply accounts_extend.
  - share HG t1 t2; eapply T_LolliElim; [eassumption | eapply (IHt1 _ _ _ (SLolli _ _)) | eapply IHt2]; eassumption.
  - share HG t1 t2; eapply T_TensorIntro; [eassumption | eapply IHt1 | eapply IHt2]; eassumption.
  - share HG t1 (Lam (Lam t2)).
    eapply T_TensorElim; [eassumption | eapply (IHt1 _ _ _ (STensor _ _)); eassumption |].
    eapply IHt2; [assumption | | eassumption]; now repeat apply accounts_extend.
  - constructor; intros j; now destruct (HG j) as [[] | []].
  - constructor; eapply (IHt _ _ _ SNat); eassumption.
  - share HG (Pair t1 t2) (Pair t3 t4).
    match goal with H : accounts _ _ (fun i => occurrences i (Pair t1 _)) |- _ => share H t1 t2 end.
    match goal with H : accounts _ _ (fun i => occurrences i (Pair t3 _)) |- _ => share H t3 t4 end.
    eapply T_Rec; [eassumption .. | eapply (IHt1 _ _ _ (STensor SNat SNat)) | eapply IHt2
                   | eapply (IHt3 _ _ _ (SLolli a a))
                   | eapply (IHt4 _ _ _ (SLolli (STensor SNat SNat) (STensor SNat SNat)))]; eassumption.
  - share HG (Pair t1 t2) t3.
    match goal with H : accounts _ _ (fun i => occurrences i (Pair t1 _)) |- _ => share H t1 t2 end.
    eapply T_Iter; [eassumption .. | eapply (IHt1 _ _ _ SNat) | eapply IHt2 | eapply (IHt3 _ _ _ (SLolli a a))];
      eassumption.
  - share HG (Pair t1 t2) t3.
    match goal with H : accounts _ _ (fun i => occurrences i (Pair t1 _)) |- _ => share H t1 t2 end.
    eapply T_Min; [eassumption .. | eapply (IHt1 _ _ _ SNat) | eapply (IHt2 _ _ _ SNat)
                   | eapply (IHt3 _ _ _ (SLolli SNat SNat))]; eassumption.
Qed.

(** The values of a node's two unknowns, and of those in its operands. *)
Definition places (X Y : type) (parts : list (list nat -> type)) (place : list nat) : type :=
  match place with
  | [] => X
  | k :: rest => nth k parts (fun _ => Y) rest
  end.

Definition agrees c (G : context) (e : nat -> scheme) : Prop :=
  forall i A, G i = Some A -> instance c (e i) = A.

Lemma agrees_splits c e G G1 G2 : splits G G1 G2 -> agrees c G e -> agrees c G1 e /\ agrees c G2 e.
Proof. intros Hs H; split; intros i A E; apply H; destruct (Hs i) as [[] | []]; congruence. Qed.

Lemma agrees_extend c e G a A : agrees c G e -> instance c a = A -> agrees c (extend G A) (assume a e).
Proof. intros H E [| i] B; [cbn; congruence | apply H]. Qed.

Lemma equation_complete G t A :
  typed G t A ->
  exists values, forall c unknown e a,
    (forall place, instance c (unknown place) = values place) -> agrees c G e -> instance c a = A ->
    solves c (equation unknown e t a).
Proof.
  induction 1;
    try destruct IHtyped as [v0 IH0]; try destruct IHtyped1 as [v0 IH0]; try destruct IHtyped2 as [v1 IH1];
    try destruct IHtyped3 as [v2 IH2]; try destruct IHtyped4 as [v3 IH3];
    [ exists (places A A []) | exists (places A B [v0]) | exists (places A B [v0; v1]) ..
    | exists (places Nat Nat []) | exists v0 | exists (places A A [v0; v1; v2; v3])
    | exists (places A A [v0; v1; v2]) | exists (places Nat Nat [v0; v1; v2]) ];
    intros c unknown e a Hvalues HG Ha; pose proof (Hvalues []) as Hx; pose proof (Hvalues [4]) as Hy;
    cbn in Hx, Hy; cbn [equation]; rewrite ?solves_both;
    repeat match goal with
           | H : splits ?G _ _, HG : agrees _ ?G _ |- _ => destruct (agrees_splits _ _ _ _ _ H HG); clear H
           end; repeat apply conj.
  1: unfold solves; cbn; now rewrite (HG _ _ H).
  all: try (apply IH0 || apply IH1 || apply IH2 || apply IH3);
    try (intros place; exact (Hvalues (_ :: place))).
  all: solve [auto using agrees_extend | unfold solves; cbn; congruence].
Qed.

Lemma check_binders_spec t : check_binders t = true <-> binders_used_once t.
Proof. induction t; cbn [check_binders binders_used_once]; rewrite ?andb_true_iff, ?Nat.eqb_eq; tauto. Qed.

Lemma reach_scoped t : forall d, reach t <= d -> scoped d t.
Proof.
  induction t; cbn [reach scoped]; intros d; rewrite ?Nat.max_lub_iff; intros; unpack; repeat split; auto;
    (apply IHt || apply IHt2); lia.
Qed.

Lemma is_linear_spec t : is_linear t = true <-> linear t.
Proof.
  unfold is_linear, linear; rewrite andb_true_iff, check_binders_spec, forallb_forall.
  split; intros [Hb H]; split; auto; intros i; [| intros _; apply Nat.leb_le, H].
  destruct (le_lt_dec (reach t) i); [| apply Nat.leb_le, H, in_seq; lia].
  rewrite (proj1 (scoped_occurrences t i)); auto using reach_scoped.
Qed.

Notation equation_of t := (equation (fun place => SVar (2 :: place)) (fun i => SVar [1; i]) t (SVar [0])).

Lemma typed_solution G t A :
  typed G t A ->
  exists c, solves c (equation_of t) /\ c [0] = A /\ forall i B, G i = Some B -> c [1; i] = B.
Proof.
  intros [values H]%equation_complete.
  pose (assumed place := match G (hd 0 place) with Some B => B | None => Nat end).
  assert (HG : forall i B, G i = Some B -> assumed [i] = B) by (intros i B E; cbv; now rewrite E).
  exists (places A A [fun _ => A; assumed; values]); repeat split; [now apply H | exact HG].
Qed.

Lemma infer_correct t :
  match infer t with
  | Some (D, a) => principal D t a
  | None => forall G A, ~ typed G t A
  end.
Proof.
  unfold infer; destruct (is_linear t) eqn:Hl; [| intros G A ?%typed_is_linear%is_linear_spec; congruence].
  apply is_linear_spec in Hl as [Hb Honce].
  destruct (equation_of t) as [a b] eqn:E.
  pose proof (unify_correct _ a b (names (STensor a b) []) ltac:(intros; apply in_names; now left) (le_n _)) as H.
  destruct (unify _ a b) as [solve |]; cbn [option_map].
  2: { intros G A (c & Hc & _)%typed_solution; rewrite E in Hc; exact (H c Hc). }
  destruct H as [Hsound Hgeneral]; intros G A; split.
  - intros Ht; destruct (typed_solution _ _ _ Ht) as (c & Hc & <- & HG); rewrite E in Hc.
    exists c; split; [now rewrite Hgeneral |]; intros i; rewrite (typed_occurrences _ _ _ Ht).
    specialize (HG i); destruct (G i); cbn; [rewrite Hgeneral, <- (HG _ eq_refl) |]; auto.
  - intros (c & -> & HG); destruct (Hsound c) as (d & Hd & Hsame); rewrite Hsame.
    apply (equation_sound d t G (fun place => SVar (2 :: place)) (fun i => SVar [1; i]));
      [assumption | | now rewrite E].
    intros i; rewrite HG; specialize (Honce i); destruct (occurrences i t); [now right | left].
    split; [cbn [Nat.eqb option_map]; now rewrite Hsame | lia].
Qed.
