(** The encoding of [rec] in L-mu, from one recursor to whole programs. *)
From Coq Require Import List.
From Lrec Require Import Positions Translations Recursors Rewriting Congruence Preservation Checking Iterators.
Import Sequences.Hints Congruence.Hints.

Lemma rec_by_min_closed : closed rec_by_min.
Proof. scope. Qed.

#[local] Hint Resolve rec_by_min_closed : closed.

Lemma to_min_belongs t : belongs LRec t -> belongs LMu (rec_to_min t).
Proof. pose proof (proj2 (rec_by_min_typed_in Nat)); induction t; cbn [rec_to_min uses_only has]; tauto. Qed.

Lemma to_min_typed G t A : typed G t A -> typed G (rec_to_min t) A.
Proof.
  induction 1 as [| | | | | | | G G12 G34 G1 G2 G3 G4 ? ? ? ? A Hall H12 H34 | |]; cbn [rec_to_min];
    try (econstructor; eassumption).
  destruct (splits_chain _ _ _ _ _ Hall H34) as (G123 & ? & ?).
  do 3 (eapply T_LolliElim; [| | eassumption]; [eassumption |]).
  eapply T_LolliElim; [apply splits_right | apply rec_by_min_typed_in | assumption].
Qed.

Lemma to_min_scoped t : forall d, scoped d t -> scoped d (rec_to_min t).
Proof.
  pose proof (fun d => closed_scoped _ d rec_by_min_closed).
  induction t; cbn [rec_to_min scoped]; intuition auto.
Qed.

Lemma to_min_subst s t : forall k, rec_to_min (subst k s t) = subst k (rec_to_min s) (rec_to_min t).
Proof.
  induction t; intros k; cbn [subst rec_to_min]; [now compare_indices | ..];
    now rewrite ?IHt, ?IHt1, ?IHt2, ?IHt3, ?IHt4, ?(subst_closed _ rec_by_min) by scope.
Qed.

Lemma to_min_numeral n : rec_to_min (numeral n) = numeral n.
Proof. induction n; cbn; congruence. Qed.

Lemma to_min_rounds n u v :
  rec_to_min (Nat.iter n (App v) u) = Nat.iter n (App (rec_to_min v)) (rec_to_min u).
Proof. induction n as [| n IH]; [reflexivity | exact (f_equal (App _) IH)]. Qed.

Lemma counted_rounds w n : forall p count carry,
  count n = 0 -> (forall i, i < n -> count i <> 0) ->
  reduces p (Pair (numeral (count 0)) (carry 0)) ->
  (forall i, i < n -> reduces (App w (Pair (numeral (count i - 1)) (carry i)))
                              (Pair (numeral (count (S i))) (carry (S i)))) ->
  rounds w p n.
Proof.
  induction n as [| n IH]; intros p count carry Hlast Hbefore Hfirst Hnext.
  - rewrite Hlast in Hfirst; exact (rounds_none _ _ _ Hfirst).
  - replace (count 0) with (S (count 0 - 1)) in Hfirst by (specialize (Hbefore 0); lia).
    apply (rounds_more _ _ _ _ _ Hfirst), (IH _ (fun i => count (S i)) (fun i => carry (S i))); auto with arith.
Qed.

Lemma completes_both t u : completes t u -> reduces t u /\ reduces (rec_to_min t) (rec_to_min u).
Proof.
  induction 1 as [| ? ? ? _ [] _ [] | t u u' C Hin _ [Hsource Htarget] | |
                 | p u v w count carry n (? & ? & ? & ?) ? ? _ [? Hfirst] _ Hnext].
  - easy.
  - eauto using star_trans.
  - destruct t; cbn in Hin; repeat destruct Hin as [[= <- <-] | Hin]; try contradiction;
      cbn [rec_to_min]; split; auto 10 using inside_reduces.
  - cbn [rec_to_min]; rewrite to_min_subst; auto 6 using contracts_reduces, to_min_scoped.
  - cbn [rec_to_min]; rewrite !to_min_subst; auto 6 using contracts_reduces, to_min_scoped.
  - split; [| cbn [rec_to_min] in *; rewrite to_min_rounds]; apply rec_by_min_agrees; auto using to_min_scoped.
    + apply (counted_rounds _ _ _ count carry); auto; apply Hnext.
    + apply (counted_rounds _ _ _ count (fun i => rec_to_min (carry i))); auto.
      * now rewrite to_min_numeral in Hfirst.
      * intros i [_ Hi]%Hnext; now rewrite !to_min_numeral in Hi.
Qed.

(** * An instance *)

Lemma completes_call b v u : closed v -> completes (subst 0 v b) u -> completes (App (Lam b) v) u.
Proof. eauto using Completes_trans, Completes_beta. Qed.

Lemma successors_complete m n : completes (Nat.iter m (App successor) (numeral n)) (numeral (m + n)).
Proof.
  induction m as [| m IH]; [apply Completes_refl |].
  eapply Completes_trans; [eapply (Completes_operand _ _ _ (App successor)); [right; now left | exact IH] |].
  apply (Completes_beta (Succ (Var 0))); scope.
Qed.

Lemma add_completes m n : completes (App (App add (numeral m)) (numeral n)) (numeral (m + n)).
Proof.
  eapply Completes_trans;
    [eapply (Completes_operand _ _ _ (fun f => App f (numeral n))); [now left | apply Completes_beta; scope] |].
  plug; apply completes_call; [scope | plug].
  eapply Completes_trans; [| apply successors_complete].
  apply (Completes_rec _ _ _ _ (fun i => m - i) (fun _ => Zero)); [scope | lia | lia | | intros i _].
  - rewrite Nat.sub_0_r; apply Completes_refl.
  - replace (m - S i) with (m - i - 1) by lia; apply (Completes_beta (Var 0)); scope.
Qed.
