(** [unify] finds a most general solution, if there is any solution. *)
From Coq Require Import List.
From Lrec Require Import Typing Schemes Inference Sequences.
Import ListNotations Sequences.Hints.

Fixpoint mentions (x : list nat) (a : scheme) : Prop :=
  match a with
  | SVar y => y = x
  | SNat => False
  | SLolli a b | STensor a b => mentions x a \/ mentions x b
  end.

Lemma in_names x a : forall rest, In x (names a rest) <-> mentions x a \/ In x rest.
Proof. induction a; intros; cbn; rewrite ?IHa1, ?IHa2; tauto. Qed.

Fixpoint width (A : type) : nat :=
  match A with Nat => 0 | Lolli A B | Tensor A B => S (width A + width B) end.

Lemma mentions_width c x a : mentions x a -> width (c x) <= width (instance c a).
Proof. induction a; cbn; [now intros -> | easy | intros [?%IHa1 | ?%IHa2]; lia ..]. Qed.

Definition explains (d : difference) (a b : scheme) : Prop :=
  match d with
  | Same => a = b
  | Clash => forall c, instance c a <> instance c b
  | Needs x s =>
      (forall c, instance c a = instance c b -> c x = instance c s) /\ ~ mentions x s /\
      forall y, y = x \/ mentions y s -> mentions y a \/ mentions y b
  end.

Lemma against_explains x s : explains (against x s) (SVar x) s.
Proof.
  assert (Hneeds : ~ mentions x s -> explains (Needs x s) (SVar x) s) by (cbn; intuition).
  destruct s as [y | | a b | a b]; unfold against.
  1: destruct (same_name x y); [now subst | apply Hneeds; cbn; congruence].
  all: destruct (in_dec _ _ _) as [H | H]; rewrite in_names in H; [| apply Hneeds; tauto].
  all: cbn in H; try tauto; intros c E%(f_equal width); cbn in E.
  all: destruct H as [[H | H] | []]; apply (mentions_width c) in H; lia.
Qed.

Lemma explains_swap d a b : explains d a b -> explains d b a.
Proof.
  destruct d; cbn; [auto | intros H c E; now apply (H c) |].
  intros (? & ? & H); repeat split; auto. intros y ?%H; tauto.
Qed.

Lemma difference_explains a : forall b, explains (first_difference a b) a b.
Proof.
  induction a as [| | a1 IH1 a2 IH2 | a1 IH1 a2 IH2]; intros [| | b1 b2 | b1 b2]; cbn [first_difference];
    try apply against_explains; try apply explains_swap, against_explains; try (cbn; congruence).
  all: specialize (IH1 b1); specialize (IH2 b2).
  all: destruct (first_difference a1 b1); [destruct (first_difference a2 b2) | ..]; cbn in *; unpack; subst.
  all: try reflexivity; try (intros c [=]; now (apply (IH1 c) || apply (IH2 c))).
  all: repeat split; [intros c [=]; auto | assumption | intros y Hy].
  all: match goal with H : forall y, _ \/ _ -> _ |- _ => apply H in Hy; tauto end.
Qed.

Lemma mentions_assign y x s a : mentions y (assign x s a) -> mentions y s \/ mentions y a /\ y <> x.
Proof. induction a as [z | | |]; cbn; try tauto. destruct (same_name x z); cbn; intuition congruence. Qed.

Lemma assign_solved c x s a : c x = instance c s -> instance c (assign x s a) = instance c a.
Proof. intros E; induction a as [z | | |]; cbn; try congruence. now destruct (same_name x z); subst. Qed.

Lemma assign_instance c x s a :
  instance c (assign x s a) = instance (fun y => if same_name x y then instance c s else c y) a.
Proof. induction a as [z | | |]; cbn; try congruence. now destruct (same_name x z). Qed.

(** Each instance of [solve] is a solution, and each solution is an instance of [solve]. *)
Definition most_general (solve : scheme -> scheme) (a b : scheme) : Prop :=
  (forall c, exists d, instance d a = instance d b /\ forall s, instance c (solve s) = instance d s) /\
  (forall c, instance c a = instance c b -> forall s, instance c (solve s) = instance c s).

Lemma unify_correct rounds : forall a b xs,
  (forall x, mentions x a \/ mentions x b -> In x xs) -> length xs <= rounds ->
  match unify rounds a b with
  | Some solve => most_general solve a b
  | None => forall c, instance c a <> instance c b
  end.
Proof.
  induction rounds as [| rounds IH]; intros a b xs Hxs Hlength; cbn [unify];
    pose proof (difference_explains a b) as H; destruct (first_difference a b) as [| | x s]; cbn in H;
    try assumption; try (subst; split; now eauto); destruct H as (Hneeds & Hfresh & Hwithin);
    pose proof (remove_length_lt same_name xs x ltac:(auto)) as Hshorter; [lia |].
  assert (Hrest : forall y, mentions y (assign x s a) \/ mentions y (assign x s b) -> In y (remove same_name x xs)).
  { intros y [Hy | Hy]; apply mentions_assign in Hy as [| []]; apply in_in_remove; auto; congruence. }
  specialize (IH _ _ _ Hrest ltac:(lia)); destruct (unify _ _ _) as [solve |]; cbn.
  - destruct IH as [Hsound Hgeneral]; split.
    + intros c; destruct (Hsound c) as (d & E & Hd); rewrite !assign_instance in E.
      eexists; split; [exact E | intros; now rewrite Hd, assign_instance].
    + intros c E r; rewrite Hgeneral; rewrite !assign_solved; auto.
  - intros c E; apply (IH c); rewrite !assign_solved; auto.
Qed.
