(** Terms that compute partial functions on tuples of numbers, and the ways to combine them.
    Evaluation is by name, so each combination forces what it must not drop. *)
From Coq Require Import List.
From Lrec Require Import Evaluation Strategy Rewriting Checking Halting Erasing Fixpoints Tuples Search.
Import ListNotations Evaluation.Hints Sequences.Hints Halting.Hints Erasing.Hints.

Fixpoint Tuple (k : nat) : type := match k with 0 => Nat | S k => Tensor Nat (Tuple k) end.

Fixpoint tuple (xs : list nat) : term :=
  match xs with [] => Zero | x :: xs => Pair (numeral x) (tuple xs) end.

Lemma tuple_data k : data (Tuple k).
Proof. now induction k. Qed.

Lemma tuple_closed xs : closed (tuple xs).
Proof. induction xs; cbn [tuple]; scope. Qed.

Lemma tuple_datum xs : forall k, datum (Tuple k) (tuple xs) <-> length xs = k.
Proof.
  induction xs as [| x xs IH]; intros [| k]; cbn; split; try discriminate; intros H; auto.
  - apply (datum_number 0).
  - inversion H.
  - inversion H as [[] E |]; discriminate.
  - invert H; f_equal; now apply IH.
  - constructor; [constructor | apply IH; lia].
Qed.

#[export] Hint Resolve tuple_data : fits.
#[export] Hint Resolve tuple_closed : closed.
#[export] Hint Extern 1 (data Nat) => exact I : fits.
#[local] Hint Extern 1 (datum (Tuple _) (tuple _)) => apply tuple_datum; cbn; lia : core.

(** [t] reduces to the encoding of what satisfies [P], and has no value if nothing does. *)
Definition yields {X} (A : type) (encode : X -> term) (t : term) (P : X -> Prop) : Prop :=
  (forall x, P x -> datum A (encode x) /\ reduces t (encode x)) /\ (has_value t -> exists x, P x).

Lemma yields_same {X} A (e : X -> term) t P Q :
  yields A e t P -> (forall x, P x <-> Q x) -> yields A e t Q.
Proof. intros [H1 H2] E; split; [intros x ?%E; auto | intros [x ?%E]%H2; eauto]. Qed.

Lemma yields_after {X} A (e : X -> term) t u P : reduces t u -> yields A e u P -> yields A e t P.
Proof. intros H [H1 H2]; split; [intros x []%H1; now rewrite H | eauto using has_value_reduces]. Qed.

Lemma yields_one {X} A (e : X -> term) t x :
  datum A (e x) -> reduces t (e x) -> yields A e t (fun y => y = x).
Proof. split; [now intros ? -> | eauto]. Qed.

Lemma yields_force {X Y} C A B (e : X -> term) (e' : Y -> term) t g P Q :
  closed t -> closed g -> yields A e t P ->
  (forall x, P x -> datum A (e x) -> yields B e' (App g (e x)) (Q x)) ->
  yields B e' (App (App (force C A) t) g) (fun y => exists x, P x /\ Q x y).
Proof.
  intros Ht Hg [H1 H2] HQ.
  assert (H : forall x, P x -> yields B e' (App (App (force C A) t) g) (Q x)).
  { intros x Hx; destruct (H1 x Hx) as [Hd Hr].
    eapply yields_after; [rewrite Hr; now apply force_datum | auto]. }
  split; [intros y (x & Hx & ?); now apply (H x Hx) | intros Hv].
  destruct (H2 (needs_value _ _ (force_needs _ _ _ _ Ht Hg) Hv)) as [x Hx].
  destruct (proj2 (H x Hx) Hv); eauto.
Qed.

Lemma yields_search s test P :
  search s test -> (forall y, yields Nat numeral (test y) (P y)) ->
  yields Nat numeral (s 0) (first_zero P).
Proof.
  intros Hs H; assert (gives : forall y r, P y r -> reduces (test y) (numeral r)) by apply H.
  split; [eauto using search_finds | apply (search_ends _ _ _ Hs gives), H].
Qed.

Tactic Notation "yields_by" tactic3(calculation) :=
  eapply yields_after; [calculation; reflexivity | fold tuple numeral].

Section Realisers.
  Variables (b : Prop) (C : calculus).

  Definition realised {X} (k : nat) (A : type) (e : X -> term) (R : list nat -> X -> Prop) : Prop :=
    exists F, fits b C F (Lolli (Tuple k) A) /\
              forall xs, length xs = k -> yields A e (App F (tuple xs)) (R xs).

  Notation number k := (realised k Nat numeral).
  Notation numbers k m := (realised k (Tuple m) tuple).

  Lemma realised_same {X} k A (e : X -> term) R Q :
    realised k A e R -> (forall xs x, length xs = k -> R xs x <-> Q xs x) -> realised k A e Q.
  Proof. intros (F & ? & ?) E; exists F; eauto using yields_same. Qed.

  Lemma realise_zero k : number k (fun _ n => n = 0).
  Proof.
    exists (Lam (App (erase_in C (Tuple k) (Var 0)) Zero)); split; [check | intros xs ?].
    apply yields_one; [auto | head; rewrite erase_datum by auto; heads].
  Qed.

  Lemma realise_nil k : numbers k 0 (fun _ ys => ys = []).
  Proof.
    destruct (realise_zero k) as (F & ? & HF); exists F; split; [assumption | intros xs Hk].
    apply yields_one; now apply (proj1 (HF xs Hk) 0).
  Qed.

  Lemma realise_all k : numbers k k (fun xs ys => ys = xs).
  Proof. exists id; split; [check | intros; apply yields_one; [auto | heads]]. Qed.

  Definition tuple_head k := Lam (LetPair (Var 0) (App (erase_in C (Tuple k) (Var 0)) (Var 1))).

  Lemma head_applied x xs : reduces (App (tuple_head (length xs)) (tuple (x :: xs))) (numeral x).
  Proof. do 2 head; fold tuple; rewrite erase_datum by auto; heads. Qed.

  Lemma realise_head k : number (S k) (fun xs n => n = hd 0 xs).
  Proof.
    exists (tuple_head k); split; [cbn [Tuple]; check | intros [| x xs] [= <-]].
    apply yields_one; [auto | apply head_applied].
  Qed.

  Lemma realise_successor k : number (S k) (fun xs n => n = S (hd 0 xs)).
  Proof.
    exists (Lam (Succ (App (tuple_head k) (Var 0)))); split; [cbn [Tuple]; check |].
    intros [| x xs] [= <-]; apply yields_one; [auto | head; now rewrite head_applied].
  Qed.

  Lemma realise_skip {X} k A (e : X -> term) R :
    realised k A e R -> realised (S k) A e (fun xs => R (tl xs)).
  Proof.
    intros (F & ? & HF).
    exists (Lam (LetPair (Var 0) (App (erase_in C Nat (Var 1)) (App F (Var 0))))).
    split; [cbn [Tuple]; check | intros [| x xs] [= ?]].
    yields_by (do 2 head; rewrite erase_number; head); auto.
  Qed.

  Lemma realise_projection i : forall k, i < k -> number k (fun xs n => n = nth i xs 0).
  Proof.
    induction i as [| i IH]; intros [| k] ?; try lia;
      (eapply realised_same; [| intros [| x xs] n [=]]);
      [apply realise_head | reflexivity | apply realise_skip, IH; lia | reflexivity].
  Qed.

  Lemma realise_then {X} k m A (e : X -> term) R Q :
    numbers k m R -> realised m A e Q -> realised k A e (fun xs x => exists ys, R xs ys /\ Q ys x).
  Proof.
    intros (F & ? & HF) (G & ? & HG); exists (Lam (App (App (force C (Tuple m)) (App F (Var 0))) G)).
    split; [check | intros xs ?]. yields_by head.
    eapply yields_force; [scope | scope | auto | intros ys _ ?%tuple_datum; auto].
  Qed.

  Lemma realise_cons k m R Q :
    number k R -> numbers k m Q ->
    numbers k (S m) (fun xs zs => exists y, R xs y /\ exists ys, Q xs ys /\ zs = y :: ys).
  Proof.
    intros (F & ? & HF) (G & ? & HG).
    exists (Lam (LetPair (App (copy_data C (Tuple k)) (Var 0))
      (App (App (force C Nat) (App F (Var 1)))
         (Lam (App (App (force C (Tuple m)) (App G (Var 1))) (Lam (Pair (Var 1) (Var 0)))))))).
    split; [cbn [Tuple]; check | intros xs ?].
    yields_by (head; rewrite copy_datum by auto; head).
    eapply yields_force; [scope | scope | auto | intros y _ _]. yields_by head.
    eapply yields_force; [scope | scope | auto | intros ys _ ?%tuple_datum].
    apply yields_one; [auto | heads].
  Qed.

  (** [J x xs] describes the state after [x] rounds. *)
  Lemma realise_iteration k m (J : nat -> list nat -> list nat -> Prop) Next :
    numbers k m (J 0) -> numbers m m Next ->
    (forall x xs zs, (exists ys, J x xs ys /\ Next ys zs) <-> J (S x) xs zs) ->
    numbers (S k) m (fun xs => J (hd 0 xs) (tl xs)).
  Proof.
    intros (F & ? & HF) (G & ? & HG) HJ.
    exists (Lam (LetPair (Var 0)
      (iter_in C (Var 1) (App F (Var 0)) (Lam (App (App (force C (Tuple m)) (Var 0)) G))))).
    split; [cbn [Tuple]; check | intros [| x xs] [= ?]; cbn [hd tl]]. yields_by (do 2 head).
    induction x as [| x IH]; [yields_by head; auto | yields_by (do 2 head)].
    eapply yields_same; [| apply HJ].
    eapply yields_force; [scope | scope | exact IH | intros ys _ ?%tuple_datum; auto].
  Qed.

  Definition searches : Prop :=
    forall k R, number (S k) R -> number k (fun xs => first_zero (fun y => R (y :: xs))).
End Realisers.

Lemma lmu_searches : searches False LMu.
Proof.
  intros k R (F & HF & H); cbn [Tuple] in HF.
  exists (Lam (LetPair (App (copy_data LMu (Tuple k)) (Var 0))
    (Min (App F (Pair Zero (Var 1))) Zero (Lam (App F (Pair (Var 0) (Var 1))))))).
  split; [check | intros xs ?]. yields_by (head; rewrite copy_datum by auto; head).
  eapply (yields_search _ _ _ (min_search _ (Lam (App F (Pair (Var 0) (tuple xs)))) ltac:(scope))).
  intros [| y]; [apply (H (0 :: xs)) | cbn [min_test]; yields_by head; apply (H (S y :: xs))];
    cbn; lia.
Qed.

(** [u], with the number [t] dropped unevaluated. *)
Definition drop (t u : term) : term := Rec (Pair Zero t) u id id.

(** The paper's [M] would need the other arguments free in its update function, which closed
    construction forbids. This search is a fixpoint at a function type, and passes them along. *)
Lemma lrec_searches b : searches b LRec.
Proof.
  intros k R (F & HF & H); set (T := Tuple (S k)) in *; set (K := Lolli T Nat).
  set (stop := Lam (Lam (drop (App (Var 1) (make T)) (App (tuple_head LRec k) (Var 0))))).
  set (go_on := Lam (Lam (LetPair (Var 0) (App (Var 3) (Pair (Succ (Var 1)) (Var 0)))))).
  set (round := Lam (Lam (LetPair (App (copy_data LRec T) (Var 0))
    (App (App (iter_in LRec (App F (Var 1)) stop
                 (Lam (drop (App (App (Var 0) (make K)) (make T)) go_on))) (Var 3)) (Var 0))))).
  assert (data T) by apply tuple_data.
  assert (Hround : fits b LRec round (Lolli K K)) by check.
  exists (Lam (App (unfolding K round) (Pair Zero (Var 0)))); split; [check | intros xs Hk].
  yields_by head.
  apply (yields_search (fun y => App (unfolding K round) (tuple (y :: xs)))
           (fun y => App F (tuple (y :: xs)))); [| intros y; apply H; cbn; lia].
  assert (Htest : forall y, reduces (App (App round (unfolding K round)) (tuple (y :: xs)))
    (App (App (iter_in LRec (App F (tuple (y :: xs))) stop
                 (Lam (drop (App (App (Var 0) (make K)) (make T)) go_on)))
            (unfolding K round)) (tuple (y :: xs)))).
  { intros y; do 2 head; rewrite copy_datum by (apply tuple_datum; cbn; lia); head; reflexivity. }
  assert (Hfirst : forall y x, needs (App (App round (unfolding K round)) (tuple (y :: xs))) x ->
                               outlasts (App (unfolding K round) (tuple (y :: xs))) x).
  { intros y x Hx; destruct (unfolding_contracts K round ltac:(scope)) as (r & Hr & Hback).
    eapply outlasts_by; [intros n Hn; exact Hn | apply H_app, H_root, Hr |].
    eapply needs_trans; [eapply needs_by; [rewrite Hback; reflexivity | apply D_here] | exact Hx]. }
  assert (Hunfold := unfolding_unfolds K round ltac:(scope)).
  split; intros y.
  - eapply needs_by; [now rewrite Hunfold, Htest | auto].
  - intros Hy; rewrite Hunfold, Htest, Hy; do 4 head; subst k; apply head_applied.
  - intros r Hy.
    assert (Hnext : reduces (App (App round (unfolding K round)) (tuple (y :: xs)))
                      (App (unfolding K round) (tuple (S y :: xs))))
      by (rewrite Htest, Hy; do 6 head; reflexivity).
    split; [rewrite <- Hnext; now apply reduces_App | eapply Hfirst, needs_by; eauto].
Qed.
