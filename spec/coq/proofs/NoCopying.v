(** Closed construction can neither copy a function nor take its fixpoint. *)
From Lrec Require Import Strategy Copying Rewriting Evaluation Checking Halting Erasing Arithmetic.
From Lrec Require Import RecursiveFunctions Confluence Fixpoints Realisers OneCall.
Import Sequences.Hints Evaluation.Hints Halting.Hints Erasing.Hints.

Lemma app_open t u : normal t -> normal u -> ~ closed u -> neutral (App t u).
Proof. split; [intros ? ?; no_step; auto | inversion 1]. Qed.

#[local] Hint Resolve app_open : normal.
#[local] Hint Extern 1 (~ closed _) => cbn; lia : normal.
#[local] Hint Extern 1 (normal (make_in _ _)) => apply erase_make_normal : normal.
#[local] Hint Extern 1 (neutral (erase_in _ _ _)) => apply erase_make_normal : normal.

(** Every type can carry a number, which reduces each question to one about [Nat -o Nat]. *)
Lemma carries C A :
  exists put get, fits True C put (Lolli Nat A) /\ fits True C get (Lolli A Nat) /\
    normal put /\ normal get /\ forall t, closed t -> reduces (App get (App put t)) t.
Proof.
  induction A as [| A _ B (put & get & ? & ? & ? & ? & IH) | A (put & get & ? & ? & ? & ? & IH) B _].
  1: exists id, id.
  2: exists (Lam (Lam (App (erase_in C A (Var 0)) (App put (Var 1))))),
       (Lam (App get (App (Var 0) (make_in C A)))).
  3: exists (Lam (Pair (App put (Var 0)) (make_in C B))),
       (Lam (LetPair (Var 0) (App (erase_in C B (Var 0)) (App get (Var 1))))).
  all: do 2 (split; [check |]); do 2 (split; [auto 9 with normal |]); intros t ?.
  - heads.
  - head; etransitivity; [apply reduces_App; [reflexivity |] | now apply IH].
    do 2 head; rewrite erase_made; heads.
  - do 3 head; rewrite erase_made; head; auto.
Qed.

Lemma iter_halts C n a u v :
  halts n (iter_in C a u v) -> reduces a Zero \/ exists a', reduces a (Succ a').
Proof.
  intros Hn; destruct (proj1 (has_value_iff a)) as (V & HV & Hv); [exists n; eauto using halts_demands |].
  eapply halts_reduces in Hn; [| rewrite HV; reflexivity]. destruct Hv; [now left | eauto | ..].
  all: destruct C; cbn in Hn; unfold iter in Hn; cannot_halt Hn.
Qed.

(** * Copying *)

(** [p] at 0, and [q] at each other numeral. *)
Definition choice C p q : term :=
  Lam (iter_in C (Var 0) (numeral p) (Lam (App (erase_in C Nat (Var 0)) (numeral q)))).

Lemma choice_applied C p q n :
  reduces (App (choice C p q) (numeral n)) (numeral (match n with 0 => p | _ => q end)).
Proof.
  head; apply (iter_sequence C _ (fun i => numeral (match i with 0 => p | _ => q end))); [scope |].
  intros i _; head; rewrite erase_number; heads.
Qed.

Lemma choice_strict C p q a :
  closed a -> has_value (App (choice C p q) a) -> exists k, reduces a (numeral k).
Proof.
  intros Ha [n Hn]; eapply halts_reduces in Hn; [| head; reflexivity].
  revert a Ha Hn; induction n as [n IH] using lt_wf_ind; intros a Ha Hn.
  destruct (iter_halts _ _ _ _ _ Hn) as [| [a' Ha']]; [now exists 0 |].
  assert (closed a') by now apply (reduces_closed _ _ Ha').
  eapply halts_reduces in Hn; [| rewrite Ha'; head; reflexivity].
  eapply halts_head in Hn as (m & -> & Hm); [| apply H_root, R_Beta; scope].
  destruct (IH m ltac:(lia) a') as [k Hk]; [assumption | | exists (S k); now rewrite Ha', Hk].
  revert Hm; plug; apply halts_demands; cbn [erase_in]; auto.
Qed.

Lemma no_two_calls C P :
  C <> LMu -> fits True C P (Lolli (Lolli Nat Nat) Nat) ->
  ~ forall p q, reduces (App P (choice C p q)) (numeral (p + q)).
Proof.
  intros HC HP H.
  destruct (one_call C P _ _ HC HP (ltac:(scope) : closed (choice C 0 0)) (H 0 0))
    as [Hall | (a & E & Ha & _ & D & Hall)].
  { discriminate (numeral_unique _ 0 _ (Hall (choice C 1 0) ltac:(scope)) (H 1 0)). }
  assert (Hrun : forall p q, reduces (fill (App (choice C p q) a) E) (numeral (p + q))).
  { intros; eapply reduct_reaches_normal; [apply numeral_normal | apply H | apply Hall; scope]. }
  destruct (choice_strict C 0 0 a Ha) as [k Hk].
  { eapply needs_value, numeral_has_value, (Hrun 0 0).
    eapply needs_by; [reflexivity | now apply fill_demands]. }
  assert (Hsame : forall p q,
            reduces (fill (numeral (match k with 0 => p | _ => q end)) E) (numeral (p + q))).
  { intros; eapply reduct_reaches_normal; [apply numeral_normal | apply Hrun |].
    apply fill_reduces; rewrite Hk; apply choice_applied. }
  destruct k; [discriminate (numeral_unique _ _ _ (Hsame 0 0) (Hsame 0 1))
              | discriminate (numeral_unique _ _ _ (Hsame 0 0) (Hsame 1 0))].
Qed.

Lemma no_sum_of_calls C P :
  C <> LMu -> constructed C P (Lolli (Lolli Nat Nat) Nat) ->
  ~ forall t f, constructed C t (Lolli Nat Nat) -> encodes t f ->
                reduces (App P t) (numeral (f 0 + f 1)).
Proof.
  intros HC HP%fits_constructed H; apply (no_two_calls C P HC HP); intros p q.
  exact (H (choice C p q) _ ltac:(check) (choice_applied C p q)).
Qed.

Lemma no_copier C A B D :
  C <> LMu -> constructed C D (Lolli (Lolli A B) (Tensor (Lolli A B) (Lolli A B))) ->
  ~ copier C (Lolli A B) D.
Proof.
  intros HC HD%fits_constructed Hcopies.
  destruct (carries C A) as (putA & getA & ? & ? & ? & ? & HA).
  destruct (carries C B) as (putB & getB & ? & ? & ? & ? & HB).
  set (at_ n := Lam (App getB (App (Var 0) (App putA (numeral n))))).
  apply (no_two_calls C (Lam (LetPair (App D (Lam (App putB (App (Var 1) (App getA (Var 0))))))
           (App (App (add_in C) (App (at_ 0) (Var 1))) (App (at_ 1) (Var 0))))) HC); [check |].
  intros p q; head. set (f := Lam (App putB (App (choice C p q) (App getA (Var 0))))).
  destruct (Hcopies f) as (g & h & Hpair & Hg & Hh); [check | |].
  { assert (normal (choice C p q)) by (unfold choice; auto 9 with normal). unfold f; auto 9 with normal. }
  assert (Hat : forall n, reduces (App (at_ n) f) (numeral (match n with 0 => p | _ => q end))).
  { intros n; head; etransitivity; [apply reduces_App; [reflexivity | head; reflexivity] |].
    rewrite HB, HA by scope; apply choice_applied. }
  assert (closed g /\ closed h) as [] by (apply (reduces_closed _ _ Hpair); scope).
  rewrite Hpair; head.
  rewrite (Hg (at_ 0) _ ltac:(check) (Hat 0)), (Hh (at_ 1) _ ltac:(check) (Hat 1)); apply add_applied.
Qed.

Lemma exact_copier C A D : (forall t, constructed C t A -> reduces (App D t) (Pair t t)) -> copier C A D.
Proof. intros H t Ht _; exists t, t; split; [auto | now split; intros ? ?]. Qed.

Lemma dup_copier C A : copier C A (dup_in C A).
Proof. apply exact_copier; intros t Ht%fits_constructed; apply dup_applied; scope. Qed.

Lemma no_exact_copier C A B D :
  C <> LMu -> constructed C D (Lolli (Lolli A B) (Tensor (Lolli A B) (Lolli A B))) ->
  ~ forall f, constructed C f (Lolli A B) -> reduces (App D f) (Pair f f).
Proof. intros HC HD H; exact (no_copier _ _ _ _ HC HD (exact_copier _ _ _ H)). Qed.

(** * Fixpoints *)

(** [p] if [a] is 0, and [q] if it is a successor. *)
Definition case (a : term) (p q : nat) : term := iter_in LRec a (numeral p) (Lam (drop (Var 0) (numeral q))).

Lemma joinable_number t u n : joinable t u -> reduces u (numeral n) -> reduces t (numeral n).
Proof. intros (v & -> & Hu) H; exact (reduct_reaches_normal _ _ _ (numeral_normal n) H Hu). Qed.

Lemma no_fixpoint_of_numbers Y :
  fits True LRec Y (Lolli (Lolli Nat Nat) Nat) ->
  ~ forall f, fits True LRec f (Lolli Nat Nat) -> joinable (App Y f) (App f (App Y f)).
Proof.
  intros HY H.
  set (constant n := Lam (drop (Var 0) (numeral n))).
  set (lazy q := Lam (Succ (case (Var 0) 0 q))). set (negation := Lam (case (Var 0) 1 0)).
  assert (Hconstant : forall n, reduces (App Y (constant n)) (numeral n)).
  { intros n; eapply joinable_number; [apply H; check | heads]. }
  assert (Hlazy : forall q, reduces (App Y (lazy q)) (numeral (S q))).
  { intros q; pose proof (H (lazy q) ltac:(check)) as Hq; apply (joinable_number _ _ _ Hq).
    destruct Hq as (v & Hv & Hv').
    destruct (confluent _ v (Succ (case (App Y (lazy q)) 0 q)) Hv' ltac:(head; reflexivity))
      as (? & Hr & (r & -> & _)%succ_reduces).
    rewrite Hr in Hv; assert (closed r) by (apply (reduces_closed _ _ Hv); scope).
    rewrite Hv; head; apply reduces_Succ; heads. }
  destruct (one_call LRec Y _ _ ltac:(easy) HY (ltac:(scope) : closed (constant 0)) (Hconstant 0))
    as [Hall | (a & E & Ha & HE & D & Hall)].
  { discriminate (numeral_unique _ 0 _ (Hall (constant 1) ltac:(scope)) (Hconstant 1)). }
  assert (Hrun : forall f r n, closed f -> reduces (App f a) r ->
                               reduces (App Y f) (numeral n) -> reduces (fill r E) (numeral n)).
  { intros f r n ? Hr Hn; apply (reduct_reaches_normal _ _ _ (numeral_normal n) Hn).
    rewrite Hall by assumption; now apply fill_reduces. }
  assert (Hq : forall q, reduces (fill (Succ (case a 0 q)) E) (numeral (S q)))
    by (intros q; apply (Hrun (lazy q)); [scope | head; reflexivity | apply Hlazy]).
  (* The result depends on the case analysis, so [a] is evaluated. *)
  assert (has_value (case a 0 0)) as [n Hn].
  { destruct (constructed_template LRec (pred_in LRec) (Lolli Nat Nat)) as (? & ? & ? & ?); [easy | check |].
    set (K := fill (Succ hole) E).
    assert (HK : forall q, reduces (fill (case a 0 q) (App (pred_in LRec) K)) (numeral q)).
    { intros q; change (reduces (App (pred_in LRec) (fill (case a 0 q) K)) (numeral q)).
      unfold K; rewrite fill_fill; cbn [fill]; rewrite Hq, pred_applied; cbn; now rewrite Nat.sub_0_r. }
    assert (template 1 K) as (? & ? & ? & ?) by (apply template_fill; [now repeat split | assumption]).
    destruct (probe (case a 0 0) (App (pred_in LRec) K)) as [Hany | (E' & _ & D' & Hany)];
      [now do 3 (split; [now split |]) | scope | apply (HK 0) | |].
    - discriminate (numeral_unique _ 0 _ (Hany (case a 0 1) ltac:(scope)) (HK 1)).
    - eapply needs_value, numeral_has_value, (HK 0).
      eapply needs_by; [apply Hany; scope | now apply fill_demands]. }
  destruct (iter_halts _ _ _ _ _ Hn) as [Hzero | [a' Hsucc]].
  - assert (Hone : forall q, reduces (fill (numeral 1) E) (numeral (S q))).
    { intros q; apply (Hrun (lazy q)); [scope | rewrite Hzero; head | apply Hlazy].
      apply reduces_Succ; heads. }
    discriminate (numeral_unique _ _ _ (Hone 0) (Hone 1)).
  - assert (closed a') by now apply (reduces_closed _ _ Hsucc).
    assert (Hzero : reduces (App Y negation) (numeral 0)).
    { rewrite Hall, (fill_reduces E _ Zero); [| rewrite Hsucc; heads | scope].
      apply (Hrun (constant 0)); [scope | heads | apply Hconstant]. }
    enough (Hone : reduces (App Y negation) (numeral 1)) by discriminate (numeral_unique _ _ _ Hzero Hone).
    eapply joinable_number; [apply H; check | rewrite Hzero; heads].
Qed.

Lemma no_fixpoint A Y :
  constructed LRec Y (Lolli (Lolli A A) A) ->
  ~ forall f, constructed LRec f (Lolli A A) -> joinable (App Y f) (App f (App Y f)).
Proof.
  intros HY%fits_constructed H; destruct (carries LRec A) as (put & get & ? & ? & _ & _ & HA).
  set (Y' := Lam (App get (App Y (Lam (App put (App (Var 1) (App get (Var 0)))))))).
  apply (no_fixpoint_of_numbers Y'); [check | intros g Hg].
  set (f := Lam (App put (App g (App get (Var 0))))); destruct (H f ltac:(check)) as (v & Hv & Hfv).
  assert (HY' : reduces (App Y' g) (App get (App Y f))) by (head; reflexivity).
  destruct (confluent (App get (App f (App Y f))) (App get v) (App g (App get (App Y f)))) as (c & ? & ?).
  - now rewrite Hfv.
  - etransitivity; [apply reduces_App; [reflexivity | head; reflexivity] | apply HA; scope].
  - exists c; rewrite HY'; split; [now rewrite Hv | assumption].
Qed.

(** If [Y] may mention [f], it can drop its argument and use its own copy. *)
Lemma private_fixpoint A f :
  constructed LRec f (Lolli A A) ->
  exists Y, constructed LRec Y (Lolli (Lolli A A) A) /\ reduces (App Y f) (App f (App Y f)).
Proof.
  intros Hf%fits_constructed.
  exists (unfolding (Lolli (Lolli A A) A)
            (Lam (Lam (drop (App (erase (Lolli A A) (Var 0)) Zero) (App f (App (Var 1) f)))))).
  split; [check |]. etransitivity; [rewrite unfolding_unfolds by scope; reflexivity |].
  do 3 head; reflexivity.
Qed.
