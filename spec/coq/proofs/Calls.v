(** Programming with no application and no [let].

    An iterator of one round calls its function, but only at a type [A -o A]. So the types here are
    [Nat], [Row = Nat -o Nat], [Row -o Row] and so on upwards. A row stands for a list of numbers,
    and continuations do the work of pairs. In comments, [f u] is such a call. *)
From Coq Require Import List.
From Lrec Require Import Census Fragments Rewriting Checking Halting Erasing Realisers.
Import ListNotations Sequences.Hints Halting.Hints.

Notation Row := (Lolli Nat Nat).
Notation "# i" := (Var i) (at level 1, format "# i").
Notation call C f u := (iter_in C (numeral 1) u f).

(** [u], with the number [t] dropped unevaluated. *)
Notation skip_in C t u := (iter_in C Zero u (iter_in C t id id)).

Lemma call_applies C f u : closed f -> reduces (call C f u) (App f u).
Proof. intros; head; apply reduces_App; heads. Qed.

Lemma call_beta C b u : closed (Lam b) -> closed u -> reduces (call C (Lam b) u) (subst 0 u b).
Proof. intros; rewrite call_applies by assumption; now apply contracts_reduces, R_Beta. Qed.

Lemma iter_twice C u v : closed v -> reduces (iter_in C (numeral 2) u v) (App v (App v u)).
Proof. intros; now apply (iter_sequence C v (fun i => Nat.iter i (App v) u) 2). Qed.

(** As [at_head], with a call as one step. [shortcut] is tried first at each place. *)
Ltac at_call shortcut :=
  first
    [ shortcut; scope
    | lazymatch goal with
      | |- reduces (call _ _ _) _ =>
          first [eapply call_beta; scope | eapply reduces_iter_in; [reflexivity .. | at_call shortcut]]
      | |- reduces (App _ _) _ =>
          first [eapply contracts_reduces, R_Beta; scope | eapply reduces_App; [at_call shortcut | reflexivity]]
      | |- _ => at_head
      end ].

Ltac enter_with shortcut := eapply star_trans; [at_call shortcut | plug].

Section Combinators.
  Variable C : calculus.
  Local Notation "f @ u" := (call C f u) (at level 40, left associativity).
  Local Notation skip t u := (skip_in C t u).
  Local Ltac enter := enter_with fail.
  Local Ltac run := repeat (reflexivity || enter).

  (** * Copying. Each round of the iterator shifts one more copy into the continuation's arguments.
      The first has the next type up, so its copy comes wrapped in a function. *)

  Definition wrap_number x := Lam (skip #0 x).
  Definition wrap_row x := Lam (skip (#0 @ Zero) x).

  (** [\k a x. iter 2 k (\h b c. skip c (h (\z. skip z x) (b 0))) a 0] *)
  Definition number_sharer :=
    Lam (Lam (Lam (iter_in C (numeral 2) #2
      (Lam (Lam (Lam (skip #0 (#2 @ Lam (skip #0 #4) @ (#1 @ Zero)))))) @ #1 @ Zero))).

  (** [\k a x. iter 2 k (\h b c. skip (c 0) (h (\z. skip (z 0) x) (b I))) a I] *)
  Definition row_sharer :=
    Lam (Lam (Lam (iter_in C (numeral 2) #2
      (Lam (Lam (Lam (skip (#0 @ Zero) (#2 @ Lam (skip (#0 @ Zero) #4) @ (#1 @ id)))))) @ #1 @ id))).

  Lemma unwrap_number x : closed x -> reduces (wrap_number x @ Zero) x.
  Proof. intros; run. Qed.

  Lemma unwrap_row x : closed x -> reduces (wrap_row x @ id) x.
  Proof. intros; run. Qed.

  Lemma number_shared k x :
    closed k -> closed x -> reduces (number_sharer @ k @ id @ x) (k @ wrap_number x @ x).
  Proof.
    intros; do 3 enter; rewrite (iter_twice C) by scope; do 8 enter.
    apply reduces_iter_in; [reflexivity | now apply unwrap_number | reflexivity].
  Qed.

  Lemma row_shared k x : closed k -> closed x -> reduces (row_sharer @ k @ id @ x) (k @ wrap_row x @ x).
  Proof.
    intros; do 3 enter; rewrite (iter_twice C) by scope; do 8 enter.
    apply reduces_iter_in; [reflexivity | now apply unwrap_row | reflexivity].
  Qed.

  (** * Cases. [cases n f z] is [z] if [n] is 0, and [f (n - 1)] if not. *)

  (** [\f z. skip (f 0) z] *)
  Definition case_zero := Lam (Lam (skip (#1 @ Zero) #0)).

  (** [\g f z. skip z (f (g successor 0))] *)
  Definition case_next := Lam (Lam (Lam (skip #0 (#1 @ (#2 @ successor @ Zero))))).

  Local Notation cases t := (iter_in C t case_zero case_next).

  Lemma cases_numeral n : forall f z,
    closed f -> closed z ->
    reduces (cases (numeral n) @ f @ z) (match n with 0 => z | S m => f @ numeral m end).
  Proof.
    induction n as [| n IH]; intros f z ? ?; [run |].
    rewrite (iter_succ C (numeral n) case_zero case_next) by scope; do 4 enter.
    rewrite IH by scope; apply reduces_iter_in; [| destruct n |]; run.
  Qed.

  (** * Forcing. [iter t g increment 0] finds the value of [t] and calls [g] on it. *)

  (** [\h a. h (S a)] *)
  Definition increment := Lam (Lam (#1 @ Succ #0)).

  Lemma increments n g : closed g -> forall m,
    reduces (iter_in C (numeral n) g increment @ numeral m) (g @ numeral (n + m)).
  Proof.
    intros ?; induction n as [| n IH]; intros m; [now rewrite (iter_zero C g increment) by scope |].
    rewrite (iter_succ C (numeral n) g increment), Nat.add_succ_comm by scope; do 2 enter; apply (IH (S m)).
  Qed.

  Lemma yields_forced t g P Q :
    closed t -> closed g -> yields Nat numeral t P ->
    (forall x, P x -> yields Nat numeral (g @ numeral x) (Q x)) ->
    yields Nat numeral (iter_in C t g increment @ Zero) (fun y => exists x, P x /\ Q x y).
  Proof.
    intros Ht Hg [Hgives Hdefined] HQ.
    assert (H : forall x, P x -> yields Nat numeral (iter_in C t g increment @ Zero) (Q x)).
    { intros x Hx; eapply yields_after; [| exact (HQ x Hx)].
      now rewrite (proj2 (Hgives x Hx)), (increments x g Hg 0), Nat.add_0_r. }
    split; [intros y (x & Hx & ?); now apply (H x Hx) | intros Hv].
    destruct Hdefined as [x Hx]; [| destruct (proj2 (H x Hx) Hv); eauto].
    revert Hv; eapply needs_value, needs_by; [apply call_applies; scope | auto].
  Qed.

  (** * Rows *)

  Definition row (e : term) (xs : list nat) : Prop :=
    closed e /\ forall i, reduces (e @ numeral i) (numeral (nth i xs 0)).

  (** [\i. skip i 0] *)
  Definition no_numbers := Lam (skip #0 Zero).

  Lemma row_nil : row no_numbers [].
  Proof. split; [scope | intros []; run]. Qed.

  Lemma row_cons n e xs : row e xs -> row (Lam (cases #0 @ e @ numeral n)) (n :: xs).
  Proof.
    intros [? H]; split; [scope | intros i; enter].
    rewrite cases_numeral by scope; destruct i; [reflexivity | apply H].
  Qed.

  Lemma row_tail e x xs : row e (x :: xs) -> row (Lam (e @ Succ #0)) xs.
  Proof. intros [? H]; split; [scope | intros i; enter; apply (H (S i))]. Qed.
End Combinators.

#[export] Hint Extern 1 (closed ?e) => match goal with H : row _ e _ |- _ => exact (proj1 H) end : closed.

(** One step at the head, of which a copying is one. *)
Ltac enter :=
  enter_with ltac:(idtac; lazymatch goal with
                          | |- reduces (call _ (call _ (call _ (number_sharer _) _) _) _) _ => eapply number_shared
                          | |- reduces (call _ (call _ (call _ (row_sharer _) _) _) _) _ => eapply row_shared
                          end).

(** Copies, and enters the continuation. *)
Ltac share := do 3 enter; rewrite ?unwrap_number, ?unwrap_row by scope.

(** * The constructors that these terms use *)

Definition kept (C : calculus) (n : node) : Prop :=
  match n with
  | NApp | NLet => False
  | NPair | NRec => C = LRec
  | NIter => C <> LRec
  | NMin => C = LMu
  | NVar | NLam | NZero | NSucc => True
  end.

Definition bare (C : calculus) (t : term) : Prop := written_with (kept C) t.

Lemma bare_numeral C n : bare C (numeral n).
Proof. now induction n. Qed.

Lemma bare_iter C t u v : bare C t -> bare C u -> bare C v -> bare C (iter_in C t u v).
Proof. unfold bare; destruct C; cbn; intuition discriminate. Qed.

Ltac bare :=
  lazymatch goal with
  | |- bare _ (Var _) => exact I
  | |- bare _ Zero => exact I
  | |- bare _ (numeral _) => apply bare_numeral
  | |- bare ?C (Lam ?t) => refine (conj I (_ : bare C t)); bare
  | |- bare ?C (Succ ?t) => refine (conj I (_ : bare C t)); bare
  | |- bare _ (iter_in _ _ _ _) => apply bare_iter; bare
  | |- bare ?C ?t => first [assumption | let u := eval red in t in change (bare C u); bare]
  end.
