(** Each partial recursive function has a term with no application and no [let], and in L-mu with no
    pair either. The terms are written in the style of Calls.v. *)
From Coq Require Import List.
From Lrec Require Import Census Fragments RecursiveFunctions Strategy.
From Lrec Require Import Evaluation Rewriting Checking Halting Erasing Search Realisers Calls.
Import ListNotations Evaluation.Hints Sequences.Hints Halting.Hints Erasing.Hints.

(** A realiser takes the row of its arguments, and then a 0 that is there for the sake of its type. *)
Notation Realiser := (Lolli Row Row).
Local Notation gives := (yields Nat numeral).

Definition projection (i : nat) : graph := fun xs n => n = nth i xs 0.

Lemma projections xs indices : forall ys,
  Forall2 (fun (h : graph) y => h xs y) (map projection indices) ys <-> ys = map (fun i => nth i xs 0) indices.
Proof.
  induction indices as [| i indices IH]; intros ys; cbn; (split; [intros H; invert H | intros ->]); auto.
  - f_equal; [assumption | now apply IH].
  - constructor; [reflexivity | now apply IH].
Qed.

Lemma after_the_first (y : nat) xs : map (fun i => nth i (y :: xs) 0) (seq 1 (length xs)) = xs.
Proof.
  rewrite <- seq_shift, map_map; cbn [nth]; induction xs as [| x xs IH]; [reflexivity |].
  cbn [length seq map]; rewrite <- seq_shift, map_map; exact (f_equal (cons x) IH).
Qed.

Section Bare.
  Variable C : calculus.
  Local Notation "f @ u" := (call C f u) (at level 40, left associativity).
  Local Notation skip t u := (skip_in C t u).
  Local Notation cases t := (iter_in C t (case_zero C) (case_next C)).
  Local Notation strict t g := (iter_in C t g (increment C) @ Zero).
  Local Notation share_number x k := (number_sharer C @ k @ id @ x).
  Local Notation share_row x k := (row_sharer C @ k @ id @ x).
  (* The operands of these two stand under one more binder. *)
  Local Notation push n e := (Lam (cases #0 @ e @ n)).
  Local Notation rest e := (Lam (e @ Succ #0)).
  Local Notation no_numbers := (no_numbers C).

  Definition bare_term (t : term) (A : type) : Prop := fits False C t A /\ bare C t.

  Local Ltac written := split; [split; [once check | bare] |].
  Local Ltac run := repeat (reflexivity || enter).

  Definition realises (F : term) (k : nat) (f : graph) : Prop :=
    forall e xs, length xs = k -> row C e xs -> gives (F @ e @ Zero) (f xs).

  Definition realisable (k : nat) (f : graph) : Prop := exists F, bare_term F Realiser /\ realises F k f.

  Lemma realisable_projection k i : realisable k (projection i).
  Proof.
    (* \e z. skip z (e i) *)
    exists (Lam (Lam (skip #0 (#1 @ numeral i)))); written.
    intros e xs _ He; apply yields_one; [auto | do 3 enter; apply He].
  Qed.

  (** [H] turns a realiser of any function into one of its composition with [hs]. *)
  Lemma composer k hs :
    (forall h, In h hs -> realisable k h) ->
    exists H, bare_term H (Lolli Realiser Realiser) /\
      forall G g, closed G -> realises G (length hs) g -> realises (H @ G) k (composition g hs).
  Proof.
    induction hs as [| h hs IH]; intros Hhs.
    - (* \G e. skip (e 0) (G no_numbers) *)
      exists (Lam (Lam (skip (#0 @ Zero) (#1 @ no_numbers)))); written.
      intros G g ? HG e xs ? ?; yields_by (do 3 enter).
      eapply yields_same; [apply (HG _ [] eq_refl (row_nil C)) |].
      intros n; split; [exists []; auto | intros (ys & Hys & ?); now invert Hys].
    - destruct IH as (H & [? ?] & HH); [intros; apply Hhs; now right |].
      destruct (Hhs h ltac:(now left)) as (F & [? ?] & HF).
      (* \G e. share_row e (\a b z. strict (F (a I) z) (\y. H (\c. G (push y c)) b 0)) *)
      exists (Lam (Lam (share_row #0 (Lam (Lam (Lam
               (strict (F @ (#2 @ id) @ #0) (Lam (H @ Lam (#6 @ push #2 #1) @ #2 @ Zero))))))))); written.
      intros G g ? HG e xs ? ?; yields_by (do 2 enter; share; enter).
      eapply yields_same; [eapply yields_forced; [scope | scope | now apply (HF e xs) | intros y _] |].
      + yields_by enter; refine (HH _ (fun ys => g (y :: ys)) _ _ e xs _ _); [scope | | assumption ..].
        intros c ys ? ?; yields_by enter; apply HG; [cbn; lia | now apply row_cons].
      + unfold composition; split; [intros; unpack; eauto | intros (ys & Hys & ?); invert Hys; eauto].
  Qed.

  Lemma realisable_composition k g hs :
    realisable (length hs) g -> (forall h, In h hs -> realisable k h) -> realisable k (composition g hs).
  Proof.
    intros (G & [? ?] & HG) (K & [? ?] & HK)%composer.
    exists (K @ G); written; apply HK; [scope | exact HG].
  Qed.

  (** After [x] rounds the iterator is a function that is right at [x]. *)
  Lemma realisable_recursion k f g :
    realisable k f -> realisable (2 + k) g -> realisable (1 + k) (fun xs => recursion f g (hd 0 xs) (tl xs)).
  Proof.
    intros (F & [? ?] & HF) (G & [? ?] & HG).
    (* \e. share_row e (\a b z. share_number (a I z) (\x y. share_row (rest b) (\c d.
         iter (x 0) (\i. skip i (F (c I) 0))
              (\h i. cases i (\m. share_number m (\j l. strict (h (j 0)) (\r. G (push l (push r d)) 0))) 0))
         y)) *)
    exists (Lam (share_row #0 (Lam (Lam (Lam (share_number (#2 @ id @ #0) (Lam (Lam (share_row (rest #4)
      (Lam (Lam (iter_in C (#3 @ Zero) (Lam (skip #0 (F @ (#2 @ id) @ Zero)))
        (Lam (Lam (cases #0 @ Lam (share_number #0 (Lam (Lam
           (strict (#4 @ (#1 @ Zero)) (Lam (G @ push #2 (push #2 #8) @ Zero)))))) @ Zero))))))
      @ #0))))))))); written.
    intros e [| x xs] [= Hk] He; cbn [hd tl].
    yields_by (enter; share; enter; rewrite (proj2 He 0); cbn [nth]; share).
    apply row_tail in He; remember (rest e) as d eqn:Hd; clear Hd; yields_by share.
    induction x as [| x IH].
    - yields_by (do 3 enter); now apply HF.
    - yields_by (rewrite (iter_succ C (numeral x)) by scope; do 2 enter;
                 rewrite (cases_numeral C (S x)) by scope; enter; share).
      eapply yields_forced; [scope | scope | exact IH | intros r _].
      yields_by enter; apply HG; [cbn; lia | now do 2 apply row_cons].
  Qed.

  (** Some term finds the first zero of any test. *)
  Definition seeks : Prop :=
    exists M, bare_term M Realiser /\
      forall T P, closed T -> (forall y, gives (T @ numeral y) (P y)) -> gives (M @ T @ Zero) (first_zero P).

  Lemma realisable_minimisation k f : seeks -> realisable (1 + k) f -> realisable k (minimisation f).
  Proof.
    intros (M & [? ?] & HM) Hf.
    (* The search pushes its number in front, and [f] wants it last. *)
    destruct (realisable_composition (1 + k) f (map projection (seq 1 k ++ [0]))) as (F & [? ?] & HF).
    - replace (length _) with (1 + k); [exact Hf | generalize 1 at 2; clear; induction k; cbn in *; auto].
    - intros h (i & <- & _)%in_map_iff; apply realisable_projection.
    - (* \e. M (\y. F (push y e) 0) *)
      exists (Lam (M @ Lam (F @ push #1 #2 @ Zero))); written.
      intros e xs <- ?; yields_by enter; apply (HM _ (fun y => f (xs ++ [y]))); [scope | intros y].
      yields_by enter; eapply yields_same; [apply (HF _ (y :: xs) eq_refl); now apply row_cons |].
      intros n; unfold composition; setoid_rewrite projections; rewrite map_app, after_the_first.
      split; [now intros (? & -> & ?) | eauto].
  Qed.

  Lemma realisable_built k f : seeks -> partial_recursive k f -> realisable k f.
  Proof.
    intros Hseeks; induction 1;
      auto using realisable_composition, realisable_recursion, realisable_minimisation.
    - (* \e z. skip (e 0) z *)
      exists (Lam (Lam (skip (#1 @ Zero) #0))); written.
      intros e xs _ ?; apply yields_one; [auto | run].
    - (* \e z. S (e z) *)
      exists (Lam (Lam (Succ (#1 @ #0)))); written.
      intros e xs _ He; apply yields_one; [auto | do 2 enter; rewrite (proj2 He 0); now destruct xs].
    - apply realisable_projection.
  Qed.

  (** * From a realiser to a term of [k] arguments *)

  (** The row of the variables [d + k - 1] down to [d]. *)
  Fixpoint variables (k d : nat) : term :=
    match k with
    | 0 => no_numbers
    | S k => push (Var (S d + k)) (variables k (S d))
    end.

  (** The same, after some numbers that have been put for earlier variables. *)
  Fixpoint arguments (xs : list nat) (k d : nat) : term :=
    match xs with
    | [] => variables k d
    | x :: xs => push (numeral x) (arguments xs k (S d))
    end.

  Lemma variables_scoped k : forall d e, d + k <= e -> scoped e (variables k d).
  Proof.
    induction k as [| k IH]; intros d e ?; cbn [variables]; [apply closed_scoped; scope |].
    repeat (apply scoped_iter_in; try (apply closed_scoped; scope)); cbn [scoped]; try apply IH; lia.
  Qed.

  Lemma arguments_subst x k xs : forall d,
    subst (d + k) (numeral x) (arguments xs (S k) d) = arguments (xs ++ [x]) k d.
  Proof.
    induction xs as [| y xs IH]; intros d; cbn [arguments variables app]; [| plug; now rewrite <- IH].
    remember (Var (S d + k)) as last eqn:E; plug.
    rewrite (subst_unused _ (variables k (S d)) (S (d + k))) by auto using variables_scoped.
    rewrite E; cbn [subst Nat.add]; compare_indices; reflexivity.
  Qed.

  Lemma arguments_row xs : forall d, row C (arguments xs 0 d) xs.
  Proof. induction xs; intros d; [apply row_nil | now apply row_cons]. Qed.

  Lemma lambdas_subst s k b : forall d, subst d s (Nat.iter k Lam b) = Nat.iter k Lam (subst (d + k) s b).
  Proof.
    induction k as [| k IH]; intros d; [now rewrite Nat.add_0_r |].
    rewrite <- Nat.add_succ_comm; exact (f_equal Lam (IH (S d))).
  Qed.

  Lemma applied_reduces xs : forall t u, reduces t u -> reduces (applied t xs) (applied u xs).
  Proof. induction xs as [| x xs IH]; intros t u H; [exact H | apply IH; now rewrite H]. Qed.

  Definition curried (F : term) (xs : list nat) (k : nat) : term := Nat.iter k Lam (F @ arguments xs k 0 @ Zero).

  Lemma curried_applied F ys :
    closed F -> forall xs, reduces (applied (curried F xs (length ys)) ys) (curried F (xs ++ ys) 0).
  Proof.
    intros ?; induction ys as [| y ys IH]; intros xs; [now rewrite app_nil_r |].
    replace (xs ++ y :: ys) with ((xs ++ [y]) ++ ys) by now rewrite <- app_assoc.
    rewrite <- IH; apply (applied_reduces ys).
    etransitivity; [apply contracts_reduces, (R_Beta (Nat.iter (length ys) Lam _)); scope |].
    rewrite lambdas_subst, !subst_iter_in, arguments_subst, (subst_closed _ F) by assumption; reflexivity.
  Qed.

  Lemma repeat_last {X} (x : X) k G : repeat x (S k) ++ G = repeat x k ++ x :: G.
  Proof. induction k as [| k IH]; [reflexivity | exact (f_equal (cons x) IH)]. Qed.

  Lemma variables_check k : forall P G,
    checks False C (P ++ repeat (Some Nat) k ++ G) (variables k (length P)) Row (P ++ repeat None k ++ G).
  Proof.
    induction k as [| k IH]; intros P G; cbn [variables]; [once check | rewrite !repeat_last].
    specialize (IH (Some Nat :: P) (None :: G)); cbn [length app] in IH.
    eapply check_lam, check_iter; [tauto | check | apply check_var | once check].
    apply takes_there; clear; induction P; [induction k |]; now constructor.
  Qed.

  Lemma lambdas_check b k : forall G G',
    checks False C (repeat (Some Nat) k ++ G) b Nat (repeat None k ++ G') ->
    checks False C G (Nat.iter k Lam b) (numeric k) G'.
  Proof. induction k as [| k IH]; intros G G' H; [exact H | apply check_lam, IH; now rewrite <- !repeat_last]. Qed.

  Lemma curried_bare_term F k : bare_term F Realiser -> bare_term (curried F [] k) (numeric k).
  Proof.
    intros [? ?]; split.
    - apply checks_fits, lambdas_check; pose proof (variables_check k [] []); cbn [arguments]; once check.
    - assert (Hvariables : forall d, bare C (variables k d)).
      { induction k as [| k IH]; intros d; cbn [variables]; [| specialize (IH (S d))]; bare. }
      specialize (Hvariables 0); unfold curried; cbn [arguments]; generalize k at 1.
      intros n; induction n; [cbn [Nat.iter nat_rect]; bare | now split].
  Qed.

  Lemma bare_computes k f :
    seeks -> partial_recursive k f -> exists t, typed_in C t (numeric k) /\ bare C t /\ computes t k f.
  Proof.
    intros Hseeks Hf; destruct (realisable_built _ _ Hseeks Hf) as (F & Hwritten & HF).
    destruct (curried_bare_term F k Hwritten) as [?%fits_typed_in ?], Hwritten as [? _].
    exists (curried F [] k); do 2 (split; [assumption |]); intros xs <-.
    destruct (yields_after _ _ _ _ _ (curried_applied F xs ltac:(scope) []) (HF _ xs eq_refl (arguments_row xs 0)))
      as [Hgives Hdefined].
    split; [intros n; split; [intros Hn | apply Hgives] | intros Hnone].
    - destruct (Hdefined (numeral_has_value _ _ Hn)) as [m Hm].
      now rewrite (numeral_unique _ _ _ Hn (proj2 (Hgives _ Hm))).
    - apply no_value_diverges; intros [n Hn]%Hdefined; now apply (Hnone n).
  Qed.

  (** * The two searches *)

  (** [\T. share_row T (\a b z. min (a I z) 0 b)] *)
  Definition by_min := Lam (share_row #0 (Lam (Lam (Lam (Min (#2 @ id @ #0) Zero #1))))).

  Lemma by_min_seeks : bare_term by_min Realiser -> seeks.
  Proof.
    exists by_min; split; [assumption | intros T P HT HP].
    yields_by (enter; share; enter; rewrite (call_applies C T) by assumption).
    apply (yields_search _ _ _ (min_search (App T Zero) T HT)); intros y.
    destruct (HP y) as [Hgives Hdefined]; pose proof (call_applies C T (numeral y) HT) as Hcall.
    replace (min_test _ T y) with (App T (numeral y)) by now destruct y.
    split; [intros n [? Hn]%Hgives | eauto using has_value_expands].
    eauto using reduct_reaches_normal, numeral_normal.
  Qed.

  (** [\p. <1, rec p 0 I I>] keeps a counter from reaching zero, as the paper's [W] does with [let]. *)
  Definition forever (f : term) : term :=
    Rec (Pair (numeral 1) Zero) id f (Lam (Pair (numeral 1) (Rec #0 Zero id id))).

  Lemma forever_contracts f : closed f -> exists r, contracts (forever f) (App f r) /\ reduces r (forever f).
  Proof.
    intros; eexists; split; [apply R_RecS; scope | head].
    apply reduces_Rec; [apply reduces_Pair; heads | reflexivity ..].
  Qed.

  (** [\h y. share_number y (\a b. share_number b (\c d. iter (T (a 0)) (c 0) (\x. skip x (h (S d)))))] *)
  Definition round T :=
    Lam (Lam (share_number #0 (Lam (Lam (share_number #0 (Lam (Lam (iter_in C (T @ (#3 @ Zero)) (#1 @ Zero)
      (Lam (skip #0 (#6 @ Succ #1))))))))))).

  (** The test stands under the six binders of [round]. *)
  Definition by_rec := Lam (forever (round #6)).

  Lemma forever_searches T :
    closed T -> search (fun y => forever (round T) @ numeral y) (fun y => T @ numeral y).
  Proof.
    intros HT; destruct (forever_contracts (round T) ltac:(scope)) as (r & Hr & Hback).
    assert (closed (forever (round T))) by scope; remember (forever (round T)) as X eqn:HX; clear HX.
    assert (Hcall : forall y, reduces (X @ numeral y) (App X (numeral y))) by now intros; apply call_applies.
    assert (Hround : forall y, reduces (App (App (round T) r) (numeral y))
                       (iter_in C (T @ numeral y) (numeral y) (Lam (skip #0 (X @ numeral (S y)))))).
    { intros y; rewrite Hback; do 2 enter; share; share; reflexivity. }
    assert (Htest : forall y, reduces (X @ numeral y) (App (App (round T) r) (numeral y))).
    { intros y; now rewrite Hcall, (contracts_reduces _ _ Hr). }
    split; intros y.
    - eapply needs_by; [now rewrite Htest, Hround | auto].
    - intros Hy; rewrite Htest, Hround, Hy; heads.
    - intros n Hy.
      assert (Hnext : reduces (App (App (round T) r) (numeral y)) (X @ numeral (S y)))
        by (rewrite Hround, Hy; do 3 head; reflexivity).
      split; [now rewrite Htest |].
      eapply outlasts_by; [eapply needs_by; [apply Hcall | apply D_here] | apply H_app, H_root, Hr |].
      eapply needs_by; [exact Hnext | apply D_here].
  Qed.

  Lemma by_rec_seeks : bare_term by_rec Realiser -> seeks.
  Proof.
    exists by_rec; split; [assumption | intros T P HT HP].
    yields_by enter; exact (yields_search _ _ _ (forever_searches T HT) HP).
  Qed.
End Bare.

Lemma lrec_seeks : seeks LRec.
Proof. apply by_rec_seeks; split; [once check | cbv; tauto]. Qed.

Lemma lmu_seeks : seeks LMu.
Proof. apply by_min_seeks; split; [once check | now cbv]. Qed.
