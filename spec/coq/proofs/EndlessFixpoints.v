(** A function that only iterates closed functions cannot drop the recursor of its own fixpoint.
    An iterator drops nothing but its function, and nothing is ever substituted into a closed one. *)
From Lrec Require Import Translations Rewriting Preservation Checking Fixpoints Iterators.
Import Sequences.Hints.

Definition start : term := Pair (numeral 1) Zero.

(** The counter of an encoded iterator, after any number of rounds. *)
Inductive iterator_counter : term -> Prop :=
| counter_pair t : iterator_counter (Pair t Zero)
| counter_passed c : iterator_counter c -> iterator_counter (App id c).

#[local] Hint Constructors iterator_counter : core.

(** Each recursor has a closed function, and is an iterator or unfolds for ever. *)
Fixpoint tame (t : term) : Prop :=
  match t with
  | Var _ | Zero => True
  | Lam t | Succ t => tame t
  | App t u | Pair t u | LetPair t u => tame t /\ tame u
  | Rec c u v w =>
      tame c /\ tame u /\ tame v /\ closed v /\ (iterator_counter c /\ w = id \/ reduces c start /\ w = refill)
  | Iter _ _ _ | Min _ _ _ => False
  end.

(** One that unfolds for ever stands outside the functions of all the others. *)
Fixpoint endless (t : term) : Prop :=
  match t with
  | Lam t | Succ t => endless t
  | App t u | Pair t u | LetPair t u => endless t \/ endless u
  | Rec c u _ w => w = refill \/ endless c \/ endless u
  | Var _ | Zero | Iter _ _ _ | Min _ _ _ => False
  end.

Lemma start_normal : normal start.
Proof. cbv [start numeral]; intros u H; no_step. Qed.

Lemma start_closed c : reduces c start -> closed c.
Proof. intros H; apply (reduces_closed _ _ H); scope. Qed.

Lemma counter_subst c k s : iterator_counter c -> iterator_counter (subst k s c).
Proof. induction 1; [apply counter_pair | now apply counter_passed]. Qed.

Lemma counter_step c : iterator_counter c -> forall c', step c c' -> iterator_counter c'.
Proof.
  pose proof Erasing.id_normal; induction 1; intros c' Hstep; invert Hstep; auto; no_step; auto.
Qed.

Lemma tame_subst s t : tame s -> tame t -> forall k, tame (subst k s t).
Proof.
  intros Hs; induction t; cbn [subst tame]; intros; unpack; [now compare_indices | auto ..].
  rewrite (subst_closed s t3) by assumption; repeat split; auto.
  match goal with H : _ \/ _ |- _ => destruct H as [[? ->] | [? ->]] end; [auto using counter_subst |].
  rewrite (subst_closed s t1) by (now apply start_closed); auto.
Qed.

Lemma endless_subst s t :
  tame t -> forall k, endless t \/ endless s /\ occurrences k t > 0 -> endless (subst k s t).
Proof.
  induction t; intros Ht k; cbn [subst tame endless occurrences Nat.add] in *; unpack; try contradiction;
    [compare_indices; intuition lia | now apply IHt | .. | intuition lia | now apply IHt |].
  1-3: intros [[|] | []]; auto;
         destruct (occurrences k t1) eqn:E; [right; apply IHt2 | left; apply IHt1]; intuition lia.
  match goal with H : _ \/ _ |- _ => destruct H as [[_ ->] | [_ ->]] end; [| now left].
  rewrite (closed_occurrences t3), (closed_occurrences id) by scope.
  intros [[[=] | [|]] | []]; right; auto.
  destruct (occurrences k t1) eqn:E; [right; apply IHt2 | left; apply IHt1]; intuition lia.
Qed.

Lemma tame_contracts t u : contracts t u -> tame t -> binders_used_once t -> tame u /\ (endless t -> endless u).
Proof.
  destruct 1; cbn [tame endless binders_used_once]; intros Ht Hb; unpack; try contradiction.
  - split; [auto using tame_subst | intros ?; apply endless_subst; intuition lia].
  - split; [auto using tame_subst | intros Hendless; apply endless_subst; [auto using tame_subst |]].
    rewrite occurrences_subst by assumption; cbn.
    destruct Hendless as [[|] |]; [left; apply endless_subst | right | left; apply endless_subst]; intuition lia.
  - match goal with H : _ \/ _ |- _ => destruct H as [[Hc ->] | [Hc ->]] end.
    + invert Hc; cbn; intuition discriminate.
    + destruct (pair_reduces _ _ _ Hc) as (? & ? & [= <- <-] & Hz & _).
      discriminate (normal_reduces _ _ (numeral_normal 0) Hz).
  - match goal with H : _ \/ _ |- _ => destruct H as [[Hc ->] | [Hc ->]] end.
    + invert Hc; cbn; intuition auto.
    + destruct (pair_reduces _ _ _ Hc) as (? & ? & [= <- <-] & Hs & Ht').
      destruct (succ_reduces _ _ Hs) as (? & [= <-] & Ht).
      repeat split; auto. right; split; [rewrite Ht, Ht'; heads | reflexivity].
Qed.

Lemma tame_step t u : step t u -> tame t -> binders_used_once t -> tame u /\ (endless t -> endless u).
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |]; [now apply tame_contracts | ..];
    cbn [tame endless binders_used_once]; intros; unpack; try contradiction;
    try (destruct IHstep; [assumption .. |]); rewrite <- ?(step_scoped _ _ H); try tauto.
  - intuition eauto using counter_step, reduct_reaches_normal, start_normal, star_one.
  - assert (w = id \/ w = refill) as [-> | ->] by tauto;
      [destruct (Erasing.id_normal _ H) | destruct (refill_normal _ H)].
Qed.

Lemma endless_not_normal t : tame t -> endless t -> ~ normal t.
Proof.
  induction t; cbn [tame endless]; intros Ht He Hn; unpack; try contradiction;
    repeat match goal with H : _ \/ _ |- _ => destruct H end; unpack; subst; try discriminate;
    try solve [match goal with IH : _ -> endless ?x -> _, H : endless ?x |- _ => apply IH end;
               auto; intros ? ?; eapply Hn; eauto].
  assert (start = t1) as <- by (apply normal_reduces; [intros ? ?; eapply Hn |]; eauto).
  eapply Hn, In_root, R_RecS; scope.
Qed.

Lemma iterators_tame t : belongs SystemL t -> closed_at_construction t -> tame (iter_to_rec t).
Proof. induction t; cbn; intuition auto using translation_scoped. Qed.

Lemma erase_make_translated A :
  (forall t, iter_to_rec (erase_in SystemL A t) = erase A (iter_to_rec t)) /\
  iter_to_rec (make_in SystemL A) = make A.
Proof.
  induction A as [| A [EA MA] B [EB MB] | A [EA MA] B [EB MB]]; split; intros; cbn;
    rewrite ?EA, ?EB; cbn; now rewrite ?MA, ?MB.
Qed.

Lemma make_constructed A : constructed SystemL (make_in SystemL A) A.
Proof. check. Qed.

Lemma iterating_fixpoint_endless A f :
  constructed SystemL f (Lolli A A) -> ~ normalisable (App (fixpoint A) (iter_to_rec f)).
Proof.
  intros [[Ht%translation_typed ?] ?] (N & HN & Hn).
  destruct (reduct_reaches_normal _ _ _ Hn HN (fixpoint_applied A (iter_to_rec f) ltac:(scope))) as [n Hsteps].
  destruct (times_keeps _ (fun t => tame t /\ endless t /\ linear t) _ _ _ Hsteps)
    as (? & ? & _); [| | now apply (endless_not_normal N)].
  - intros a b Hs (Htame & ? & Hl); destruct (tame_step _ _ Hs Htame (proj1 Hl)).
    pose proof (step_linear _ _ Hs Hl); tauto.
  - split; [| split; [now left |]].
    + cbn [unfolding tame]; rewrite <- (proj2 (erase_make_translated A)).
      repeat split; auto; (scope || apply iterators_tame); (assumption || apply make_constructed).
    + eapply typed_is_linear, reduces_typed; [| apply fixpoint_applied; scope].
      eapply T_LolliElim; [apply splits_left | apply fixpoint_typed_in | exact Ht].
Qed.

Lemma made_fixpoint_endless A : ~ normalisable (App (fixpoint A) (make (Lolli A A))).
Proof.
  rewrite <- (proj2 (erase_make_translated (Lolli A A))); apply iterating_fixpoint_endless, make_constructed.
Qed.

Lemma plain_untranslated f :
  recursion_free f -> iter_to_rec f = f /\ belongs SystemL f /\ closed_at_construction f.
Proof. induction f; cbn; intuition congruence. Qed.

Lemma plain_fixpoint_endless A f :
  typed empty f (Lolli A A) -> recursion_free f -> ~ normalisable (App (fixpoint A) f).
Proof. intros Ht (E & ? & ?)%plain_untranslated; rewrite <- E; now apply iterating_fixpoint_endless. Qed.
