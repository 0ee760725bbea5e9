(** The iterator in L-rec, and the recursor in L-mu. *)
From Lrec Require Import Strategy RecursiveFunctions Translations.
From Lrec Require Import Rewriting Preservation Evaluation Standardisation.
From Lrec Require Import Checking Halting Erasing Search.
Import Sequences.Hints Evaluation.Hints Halting.Hints Erasing.Hints.

Lemma iter_unfolds t u v :
  closed v ->
  (reduces t Zero -> reduces (iter t u v) u) /\
  (forall t1, closed t1 -> reduces t (Succ t1) -> reduces (iter t u v) (App v (iter t1 u v))).
Proof.
  change iter with (iter_in LRec); split; [intros -> | intros t1 ? ->]; auto using iter_zero, iter_succ.
Qed.

(** * System L in L-rec *)

Lemma translation_belongs t : belongs SystemL t -> belongs LRec (iter_to_rec t).
Proof. induction t; cbn; tauto. Qed.

Lemma translation_typed G t A : typed G t A -> typed G (iter_to_rec t) A.
Proof.
  induction 1; cbn [iter_to_rec]; [.. | eapply (iter_in_typed LRec) | eapply T_Min]; cycle 8;
    [eassumption | eassumption | assumption | assumption | assumption
    | eassumption | eassumption | assumption | assumption | assumption | ..];
    econstructor; eassumption.
Qed.

Lemma translation_scoped t : forall d, scoped d t -> scoped d (iter_to_rec t).
Proof. induction t; cbn; intuition. Qed.

Lemma translation_subst s t :
  forall k, iter_to_rec (subst k s t) = subst k (iter_to_rec s) (iter_to_rec t).
Proof.
  induction t; intros k; cbn [subst iter_to_rec]; [now compare_indices | ..];
    now rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4.
Qed.

Lemma translation_head t u : head_step t u -> closed t -> reduces (iter_to_rec t) (iter_to_rec u).
Proof.
  revert t u; refine (by_name_ind _ _ _ _ _ _ _ _); [destruct 1 | intros * _ IH ..];
    cbn [scoped iter_to_rec]; intros; unpack; change iter with (iter_in LRec); rewrite ?translation_subst;
    try (now rewrite IH by assumption);
    first [apply iter_succ | apply iter_zero | apply contracts_reduces; constructor];
    now apply translation_scoped.
Qed.

Lemma translation_number n :
  forall t, closed t -> reduces t (numeral n) -> reduces (iter_to_rec t) (numeral n).
Proof.
  assert (Hheads : forall k t V, times head_step k t V -> closed t ->
                                 closed V /\ reduces (iter_to_rec t) (iter_to_rec V)).
  { induction 1 as [| k t u V Hu _ IH]; intros Ht; [easy |].
    rewrite (translation_head _ _ Hu Ht); apply IH, (step_scoped t); eauto using head_is_step. }
  induction n as [| n IH]; intros t Ht H; destruct (reduces_standard _ _ H) as [V [k Hk] Hin];
    destruct (Hheads _ _ _ Hk Ht) as [HV ->]; invert Hin; [reflexivity |].
  apply reduces_Succ, IH; auto using standard_reduces.
Qed.

Lemma translation_applied xs : forall t,
  iter_to_rec (applied t xs) = applied (iter_to_rec t) xs /\
  (closed t -> closed (applied t xs)).
Proof.
  induction xs as [| x xs IH]; intros t; [easy |]. destruct (IH (App t (numeral x))) as [E Hc].
  split; [| intros; apply Hc; scope]. etransitivity; [exact E |].
  replace (iter_to_rec (App t (numeral x))) with (App (iter_to_rec t) (numeral x)); [reflexivity |].
  cbn; f_equal; clear; induction x; cbn; congruence.
Qed.

Lemma translation_computes t A :
  typed_in SystemL t A ->
  typed_in LRec (iter_to_rec t) A /\
  forall xs n, reduces (applied t xs) (numeral n) -> reduces (applied (iter_to_rec t) xs) (numeral n).
Proof.
  intros [Ht ?]; split; [split; auto using translation_typed, translation_belongs | intros xs n].
  destruct (translation_applied xs t) as [<- Hc]; apply translation_number, Hc; scope.
Qed.

(** * L-rec in L-mu *)

Lemma first_applied a b : closed a -> closed b -> reduces (App first (Pair a b)) a.
Proof. intros; heads. Qed.

Lemma before_applied n : reduces (App before (numeral (S n))) (numeral n).
Proof.
  head; rewrite (iter_sequence LMu _ (fun i => Pair (numeral (i - 1)) (numeral i)) (S n)); [| scope |].
  - replace (S n - 1) with n by lia; apply first_applied; scope.
  - intros i _; replace (S i - 1) with i by lia; head.
    assert (H : reduces (App second (Pair (numeral (i - 1)) (numeral i))) (numeral i)) by heads.
    rewrite H, dup_applied by scope; heads.
Qed.

Lemma rec_by_min_typed_in A :
  typed_in LMu rec_by_min
    (Lolli (Tensor Nat Nat) (Lolli A (Lolli (Lolli A A)
       (Lolli (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) A)))).
Proof. check. Qed.

Lemma second_half_closed q a t : reduces q (Pair a t) -> closed q -> closed t.
Proof. now intros H [_ ?]%(reduces_closed _ _ H). Qed.

Section Rounds.
  Variables p u v w : term.
  Hypotheses (Hp : closed p) (Hu : closed u) (Hv : closed v) (Hw : closed w).

  Let update := Lam (LetPair (Var 0) (App w (Pair (App before (Var 1)) (Var 0)))).
  Let counter i := Iter (numeral i) p update.
  Let f := Lam (App first (Iter (Var 0) p update)).

  Lemma rec_by_min_applied :
    reduces (App (App (App (App rec_by_min p) u) v) w) (Iter (Min (App first p) Zero f) u v).
  Proof. do 4 head; rewrite dup_applied by scope; head; reflexivity. Qed.

  Lemma counter_advances i k t :
    reduces (counter i) (Pair (numeral (S k)) t) -> reduces (counter (S i)) (App w (Pair (numeral k) t)).
  Proof.
    intros H; pose proof (second_half_closed _ _ _ H ltac:(scope)).
    head; fold numeral (counter i); rewrite H; do 2 head; now rewrite before_applied.
  Qed.

  Lemma counter_tested i k t :
    reduces (counter i) (Pair (numeral k) t) -> reduces (min_test (App first p) f i) (numeral k).
  Proof.
    intros H; pose proof (second_half_closed _ _ _ H ltac:(scope)).
    apply (reduct_reaches_normal (App f (numeral i))); [apply numeral_normal | |].
    - head; fold (counter i); rewrite H; apply first_applied; scope.
    - destruct i; [head; apply reduces_App; heads | reflexivity].
  Qed.

  Lemma rounds_tested q n :
    rounds w q n -> forall i, reduces (counter i) q ->
    first_zero (fun y r => reduces (min_test (App first p) f (i + y)) (numeral r)) n.
  Proof.
    induction 1 as [q t H | q k t n H _ IH]; intros i Hi; rewrite H in Hi.
    - split; [rewrite Nat.add_0_r; apply (counter_tested _ 0 _ Hi) | lia].
    - destruct (IH _ (counter_advances _ _ _ Hi)) as [? Hbelow].
      split; [now rewrite Nat.add_succ_r | intros [| m] ?].
      + rewrite Nat.add_0_r; eauto using counter_tested.
      + rewrite Nat.add_succ_r; apply Hbelow; lia.
  Qed.

  Lemma rec_rounds q n : rounds w q n -> closed q -> reduces (Rec q u v w) (Nat.iter n (App v) u).
  Proof.
    induction 1 as [q t H | q k t n H _ IH]; intros Hq;
      pose proof (second_half_closed _ _ _ H Hq); rewrite H; head; [reflexivity |].
    now rewrite IH by scope.
  Qed.

  Lemma rec_by_min_agrees n :
    rounds w p n ->
    reduces (Rec p u v w) (Nat.iter n (App v) u) /\
    reduces (App (App (App (App rec_by_min p) u) v) w) (Nat.iter n (App v) u).
  Proof.
    intros H; split; [now apply rec_rounds | rewrite rec_by_min_applied].
    rewrite (search_finds _ _ _ (min_search (App first p) f ltac:(scope)) (fun _ _ H => H) n
               (rounds_tested _ _ H 0 ltac:(heads))).
    now apply (iter_sequence LMu v (fun i => Nat.iter i (App v) u)).
  Qed.

  Lemma rec_by_min_counts_for_ever k t :
    p = Pair (numeral (S k)) t -> reduces (App w (Pair (numeral k) t)) p ->
    diverges (App (App (App (App rec_by_min p) u) v) w).
  Proof.
    intros E Hback; apply no_value_diverges; intros H.
    assert (Hall : forall i, reduces (counter i) (Pair (numeral (S k)) t)).
    { induction i as [| i IH]; rewrite <- E; [heads | now rewrite (counter_advances _ _ _ IH)]. }
    destruct (search_ends _ _ (fun _ r => r = S k) (min_search (App first p) f ltac:(scope)))
      as (n & [=] & _); [intros y r ->; eauto using counter_tested | eauto |].
    revert H; eapply needs_value, needs_by; [apply rec_by_min_applied | cbn; auto].
  Qed.
End Rounds.

Lemma rec_by_min_loses :
  exists v, typed_in LMu v (Lolli Nat Nat) /\
    reduces (Rec (Pair (numeral 1) Zero) Zero v refill) Zero /\
    diverges (App (App (App (App rec_by_min (Pair (numeral 1) Zero)) Zero) v) refill).
Proof.
  exists (Lam (Iter Zero Zero (erase_in LMu Nat (Var 0)))); split; [check | split; [heads |]].
  eapply (rec_by_min_counts_for_ever _ _ _ _) with (k := 0); [scope .. | reflexivity | heads].
Qed.
