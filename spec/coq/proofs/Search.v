(** Unbounded search: the paper's two minimisations, and what all searches have in common. *)
From Lrec Require Import Strategy RecursiveFunctions Translations.
From Lrec Require Import Evaluation Rewriting Checking Halting Erasing Arithmetic.
Import Evaluation.Hints Sequences.Hints Halting.Hints Erasing.Hints.

(** [s y] looks for the first zero among [test y], [test (y + 1)], ... *)
Record search (s test : nat -> term) : Prop := {
  search_tests : forall y, needs (s y) (test y);
  search_stops : forall y, reduces (test y) Zero -> reduces (s y) (numeral y);
  search_goes_on : forall y r,
    reduces (test y) (numeral (S r)) -> reduces (s y) (s (S y)) /\ outlasts (s y) (s (S y)) }.

Definition first_zero (P : nat -> nat -> Prop) (n : nat) : Prop :=
  P n 0 /\ forall m, m < n -> exists r, P m (S r).

Section Searches.
  Variables (s test : nat -> term) (P : nat -> nat -> Prop).
  Hypothesis Hs : search s test.
  Hypothesis gives : forall y r, P y r -> reduces (test y) (numeral r).

  Lemma search_finds n : first_zero P n -> reduces (s 0) (numeral n).
  Proof.
    intros [Hn Hbelow]; transitivity (s n); [clear Hn | apply (search_stops _ _ Hs), (gives _ _ Hn)].
    induction n as [| n IH]; [reflexivity | rewrite IH by auto].
    destruct (Hbelow n) as [r Hr]; [lia | apply (search_goes_on _ _ Hs _ _ (gives _ _ Hr))].
  Qed.

  Lemma search_ends :
    (forall y, has_value (test y) -> exists r, P y r) -> has_value (s 0) -> exists n, first_zero P n.
  Proof.
    intros defined [k Hk].
    assert (Hbelow : forall m, m < 0 -> exists r, P m (S r)) by lia.
    revert Hk Hbelow; generalize 0 at 1 2; induction k as [k IH] using lt_wf_ind; intros y Hk Hbelow.
    destruct (defined y) as [[| r] Hr]; [exists k; now apply Hs | now exists y |].
    destruct (proj2 (search_goes_on _ _ Hs _ _ (gives _ _ Hr)) _ Hk) as (j & -> & Hj).
    apply (IH j ltac:(lia) _ Hj); intros m Hm.
    destruct (Nat.eq_dec m y) as [-> |]; [eauto | apply Hbelow; lia].
  Qed.
End Searches.

Definition min_test (t f : term) (y : nat) : term := match y with 0 => t | _ => App f (numeral y) end.

Lemma min_search t f : closed f -> search (fun y => Min (min_test t f y) (numeral y) f) (min_test t f).
Proof.
  intros Hf; split.
  - intros y; eapply needs_by; [reflexivity | auto].
  - intros y ->; heads.
  - intros y r H; split; [rewrite H; heads |].
    eapply outlasts_by; [eapply needs_by; [now rewrite H | apply D_here] | | intros n Hn; exact Hn].
    apply H_root, R_MinS; scope.
Qed.

Lemma least_first f n : first_zero (fun y r => r = f y) n <-> least_zero f n.
Proof.
  split; intros [Hn H]; (split; [auto | intros m Hm; specialize (H m Hm)]).
  - destruct H; lia.
  - exists (f m - 1); lia.
Qed.

Lemma min_minimises t f :
  closed t -> encodes t f ->
  (forall n, reduces (Min (App t Zero) Zero t) (numeral n) <-> least_zero f n) /\
  ((forall n, f n <> 0) -> diverges (Min (App t Zero) Zero t)).
Proof.
  intros Ht Hf; pose proof (min_search (App t Zero) t Ht) as Hs.
  assert (gives : forall y r, r = f y -> reduces (min_test (App t Zero) t y) (numeral r))
    by (intros [| y] r ->; [apply (Hf 0) | apply (Hf (S y))]).
  pose proof (search_finds _ _ _ Hs gives) as finds.
  pose proof (search_ends _ _ _ Hs gives ltac:(cbn; eauto)) as ends.
  split; [intros n; rewrite <- least_first; split; [intros H | apply finds] | intros H].
  - destruct (ends (numeral_has_value _ _ H)) as [m Hm].
    now rewrite (numeral_unique _ _ _ H (finds _ Hm)).
  - apply no_value_diverges; intros Hv; destruct (ends Hv) as (n & Hn & _); now apply (H n).
Qed.

Section Minimiser.
  Variables (t : term) (f : nat -> nat).
  Hypothesis Ht : typed empty t (Lolli Nat Nat).
  Hypothesis Hf : encodes t f.

  Let from i := Rec (Pair (numeral (f i)) (numeral i)) Zero successor (next_test t).

  Lemma from_unfolds i : reduces (from i) (match f i with 0 => Zero | _ => Succ (from (S i)) end).
  Proof.
    unfold from; destruct (f i); [heads | do 2 head; apply reduces_Succ].
    apply reduces_Rec; [head | reflexivity ..].
    rewrite snd_applied, copy_applied by scope; head; now rewrite (Hf (S i)).
  Qed.

  Lemma from_counts n : forall i, reduces (from i) (numeral n) <-> least_zero (fun m => f (i + m)) n.
  Proof.
    assert (Hsame : forall i n, reduces (from i) (numeral n) <->
                      reduces (match f i with 0 => Zero | _ => Succ (from (S i)) end) (numeral n)).
    { split; intros H; [| now rewrite from_unfolds].
      exact (reduct_reaches_normal _ _ _ (numeral_normal _) H (from_unfolds _)). }
    unfold least_zero; induction n as [| n IH]; intros i; rewrite Hsame.
    - rewrite Nat.add_0_r; destruct (f i); split; try easy.
      intros H; now destruct (succ_reduces _ _ H) as (? & [=] & _).
    - specialize (IH (S i)); cbn [Nat.add] in IH; rewrite Nat.add_succ_r; destruct (f i) eqn:E; split.
      + intros H; discriminate (normal_reduces _ _ (numeral_normal 0) H).
      + intros [_ H]; destruct (H 0); [lia | now rewrite Nat.add_0_r].
      + intros H; destruct (succ_reduces _ _ H) as (? & [= <-] & [? Hbelow]%IH); split; [assumption |].
        intros [| m] ?; [rewrite Nat.add_0_r; lia | rewrite Nat.add_succ_r; apply Hbelow; lia].
      + intros [? H]; apply reduces_Succ, IH; split; [assumption |].
        intros m ?; rewrite <- Nat.add_succ_r; apply H; lia.
  Qed.

  Lemma minimiser_counts n : reduces (minimiser t) (numeral n) <-> least_zero f n.
  Proof.
    assert (H : reduces (minimiser t) (from 0)) by (unfold minimiser; now rewrite (Hf 0)).
    rewrite <- (from_counts n 0); split; intros Hn; [| now rewrite H].
    exact (reduct_reaches_normal _ _ _ (numeral_normal _) Hn H).
  Qed.
End Minimiser.

Lemma minimiser_fits b t : fits b LRec t (Lolli Nat Nat) -> fits b LRec (minimiser t) Nat.
Proof. intros; check. Qed.

Lemma minimiser_constructed t : constructed LRec t (Lolli Nat Nat) -> constructed LRec (minimiser t) Nat.
Proof. rewrite <- !fits_constructed; apply minimiser_fits. Qed.

Lemma minimiser_minimises t f :
  typed_in LRec t (Lolli Nat Nat) -> encodes t f ->
  typed_in LRec (minimiser t) Nat /\
  (forall n, reduces (minimiser t) (numeral n) <-> least_zero f n) /\
  ((forall n, f n <> 0) -> ~ normalisable (minimiser t)).
Proof.
  intros Ht Hf; pose proof (minimiser_counts t f (proj1 Ht) Hf) as H.
  apply fits_typed_in, minimiser_fits, fits_typed_in in Ht; split; [exact Ht | split; [exact H |]].
  intros Hnone Hn; destruct (normalisable_number _ (proj1 Ht) Hn) as [n [? _]%H]; now apply (Hnone n).
Qed.
