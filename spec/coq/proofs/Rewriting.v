(** Calculating with reduction: [rewrite H] uses a reduction anywhere in a term, [head] contracts
    the head redex, and [scope] shows that a term is closed. *)
From Coq Require Export Setoid Morphisms.
From Lrec Require Export Terms Typing Reduction Outcomes Encodings Sequences Substitution.
From Lrec Require Import Congruence Confluence.
Import Sequences.Hints Congruence.Hints.

#[export] Instance reduces_preorder : PreOrder reduces.
Proof. split; [exact (star_refl _) | exact (star_trans _)]. Qed.

Local Ltac congruent := repeat intro; apply inside_reduces; auto.

#[export] Instance reduces_Lam : Proper (reduces ==> reduces) Lam.
Proof. congruent. Qed.
#[export] Instance reduces_Succ : Proper (reduces ==> reduces) Succ.
Proof. congruent. Qed.
#[export] Instance reduces_App : Proper (reduces ==> reduces ==> reduces) App.
Proof. congruent. Qed.
#[export] Instance reduces_Pair : Proper (reduces ==> reduces ==> reduces) Pair.
Proof. congruent. Qed.
#[export] Instance reduces_LetPair : Proper (reduces ==> reduces ==> reduces) LetPair.
Proof. congruent. Qed.
#[export] Instance reduces_Rec : Proper (reduces ==> reduces ==> reduces ==> reduces ==> reduces) Rec.
Proof. congruent. Qed.
#[export] Instance reduces_Iter : Proper (reduces ==> reduces ==> reduces ==> reduces) Iter.
Proof. congruent. Qed.
#[export] Instance reduces_Min : Proper (reduces ==> reduces ==> reduces ==> reduces) Min.
Proof. congruent. Qed.

#[export] Instance reduces_iter_in C : Proper (reduces ==> reduces ==> reduces ==> reduces) (iter_in C).
Proof. destruct C; congruent. constructor; auto. now apply reduces_Pair. Qed.

#[export] Instance reduces_erase C A : Proper (reduces ==> reduces) (erase_in C A).
Proof. induction A as [| ? _ ? IH |]; intros t u H; cbn; [| apply IH |]; now rewrite H. Qed.

(** * Closed terms *)

Lemma scoped_iter_in C d t u v : scoped d t -> scoped d u -> scoped d v -> scoped d (iter_in C t u v).
Proof. destruct C; cbn; intuition lia. Qed.

Lemma numeral_closed n : closed (numeral n).
Proof. now induction n. Qed.

Lemma erase_make_scoped C A :
  (forall d t, scoped d t -> scoped d (erase_in C A t)) /\ closed (make_in C A).
Proof.
  induction A as [| A [EA MA] B [EB MB] | A [EA MA] B [EB MB]]; cbn; repeat split; intros;
    try (apply scoped_iter_in || apply EA || apply EB); cbn; auto using closed_scoped with arith.
Qed.

Lemma make_closed C A : closed (make_in C A).
Proof. apply erase_make_scoped. Qed.

Create HintDb closed discriminated.
#[export] Hint Resolve numeral_closed make_closed : closed.

Ltac scope :=
  lazymatch goal with
  | |- _ /\ _ => split; scope
  | |- scoped _ (Var _) => apply Nat.ltb_lt; reflexivity
  | |- scoped _ Zero => exact I
  | |- scoped ?d (Lam ?t) => change (scoped (S d) t); scope
  | |- scoped ?d (Succ ?t) => change (scoped d t); scope
  | |- scoped ?d (App ?t ?u) => change (scoped d t /\ scoped d u); scope
  | |- scoped ?d (Pair ?t ?u) => change (scoped d t /\ scoped d u); scope
  | |- scoped ?d (LetPair ?t ?u) => change (scoped d t /\ scoped (S (S d)) u); scope
  | |- scoped ?d (Rec ?t ?u ?v ?w) =>
      change (scoped d t /\ scoped d u /\ scoped d v /\ scoped d w); scope
  | |- scoped ?d (Iter ?t ?u ?v) => change (scoped d t /\ scoped d u /\ scoped d v); scope
  | |- scoped ?d (Min ?t ?u ?v) => change (scoped d t /\ scoped d u /\ scoped d v); scope
  | |- scoped _ (iter_in _ _ _ _) => apply scoped_iter_in; scope
  | |- scoped _ (erase_in _ _ _) => apply erase_make_scoped; scope
  | |- scoped ?d ?t =>
      first [ apply closed_scoped; solve [auto with closed nocore]
            | let u := eval red in t in change (scoped d u); scope ]
  end.

(** * Substitution *)

Lemma subst_iter_in C k s t u v :
  subst k s (iter_in C t u v) = iter_in C (subst k s t) (subst k s u) (subst k s v).
Proof. now destruct C. Qed.

Lemma subst_erase C s A : forall k t, subst k s (erase_in C A t) = erase_in C A (subst k s t).
Proof.
  induction A as [| A _ B IHB | A IHA B IHB]; intros k t; cbn [erase_in subst].
  - apply subst_iter_in.
  - rewrite IHB; cbn [subst]. now rewrite (subst_closed s (make_in C A)) by scope.
  - now rewrite IHA, IHB.
Qed.

(** Carries out the substitutions in the goal. *)
Ltac plug :=
  repeat first
    [ progress cbn [subst Nat.add Nat.sub Nat.ltb Nat.leb Nat.eqb]
    | match goal with
      | |- context [subst ?k ?s ?t] =>
          lazymatch t with
          | subst _ _ _ => fail
          | iter_in ?C ?a ?b ?c => rewrite (subst_iter_in C k s a b c)
          | erase_in ?C ?A ?a => rewrite (subst_erase C s A k a)
          | _ => first [ rewrite (subst_closed s t k) by scope
                       | let u := eval red in t in change (subst k s t) with (subst k s u) ]
          end
      end ].

(** * Head steps *)

Lemma contracts_reduces t u : contracts t u -> reduces t u.
Proof. auto using star_one. Qed.

Lemma iter_zero C u v : closed v -> reduces (iter_in C Zero u v) u.
Proof. intros; apply contracts_reduces; destruct C; constructor; scope. Qed.

Lemma iter_succ C t u v :
  closed t -> closed v -> reduces (iter_in C (Succ t) u v) (App v (iter_in C t u v)).
Proof.
  intros; destruct C; [auto using contracts_reduces | | auto using contracts_reduces].
  etransitivity; [apply contracts_reduces, R_RecS; scope |].
  now rewrite (contracts_reduces _ _ (R_Beta (Var 0) (Pair t Zero) ltac:(scope))).
Qed.

(** Solves [reduces t ?u] by the contraction at the head of [t], unfolding names on the way. *)
Ltac at_head :=
  lazymatch goal with
  | |- reduces (App ?f _) _ =>
      first [ eapply contracts_reduces, R_Beta; scope | eapply reduces_App; [at_head | reflexivity] ]
  | |- reduces (LetPair _ _) _ =>
      first [ eapply contracts_reduces, R_Let; scope
            | eapply reduces_LetPair; [at_head | reflexivity] ]
  | |- reduces (Rec _ _ _ _) _ =>
      first [ eapply contracts_reduces; constructor; scope
            | eapply reduces_Rec;
              [first [at_head | eapply reduces_Pair; [at_head | reflexivity]] | reflexivity ..] ]
  | |- reduces (Iter _ _ _) _ =>
      first [ eapply contracts_reduces; constructor; scope
            | eapply reduces_Iter; [at_head | reflexivity ..] ]
  | |- reduces (Min _ _ _) _ =>
      first [ eapply contracts_reduces; constructor; scope
            | eapply reduces_Min; [at_head | reflexivity ..] ]
  | |- reduces (iter_in _ _ _ _) _ =>
      first [ eapply iter_zero; scope | eapply iter_succ; scope
            | eapply reduces_iter_in; [at_head | reflexivity ..] ]
  | |- reduces (erase_in _ _ _) _ => eapply reduces_erase; at_head
  | |- reduces ?t ?r => let u := eval red in t in change (reduces u r); at_head
  end.

Ltac head := eapply star_trans; [at_head | plug].

(** Head steps until the two sides are the same. *)
Ltac heads := repeat (reflexivity || head).

Lemma id_applied t : closed t -> reduces (App id t) t.
Proof. intros; heads. Qed.

(** An iterator over a numeral runs through any sequence that its function steps along. *)
Lemma iter_sequence C v (s : nat -> term) n :
  closed v -> (forall i, i < n -> reduces (App v (s i)) (s (S i))) ->
  reduces (iter_in C (numeral n) (s 0) v) (s n).
Proof. intros Hv; induction n as [| n IH]; intros H; head; [| rewrite IH]; auto. Qed.

Lemma iter_identity C n u : closed u -> reduces (iter_in C (numeral n) u id) u.
Proof. intros; apply (iter_sequence C id (fun _ => u)); [scope | auto using id_applied]. Qed.

(** * Normal forms *)

Lemma normal_reduces t u : normal t -> reduces t u -> u = t.
Proof. intros Hn [n H]; destruct H as [| ? ? ? ? Hs]; [reflexivity | destruct (Hn _ Hs)]. Qed.

Lemma reduct_reaches_normal t u N : normal N -> reduces t N -> reduces t u -> reduces u N.
Proof.
  intros Hn HN Hu; destruct (confluent _ _ _ HN Hu) as (c & Hc & ?).
  now rewrite <- (normal_reduces _ _ Hn Hc).
Qed.

(** Refutes a step from a term whose shape is known. *)
Ltac no_step :=
  repeat match goal with
         | N : normal ?t, H : step ?t _ |- _ => destruct (N _ H)
         | H : step (_ _) _ |- _ => invert H
         | H : step Zero _ |- _ => invert H
         | H : contracts _ _ |- _ => invert H
         | H : closed (Var _) |- _ => invert H
         end.

Lemma numeral_normal n : normal (numeral n).
Proof. induction n; cbn; intros u H; no_step. Qed.

Lemma numeral_injective m : forall n, numeral m = numeral n -> m = n.
Proof. induction m; intros [] [=]; auto. Qed.

Lemma numeral_unique t m n : reduces t (numeral m) -> reduces t (numeral n) -> m = n.
Proof.
  intros Hm Hn; apply numeral_injective, normal_reduces; [apply numeral_normal |].
  exact (reduct_reaches_normal _ _ _ (numeral_normal m) Hm Hn).
Qed.

Lemma succ_reduces t r : reduces (Succ t) r -> exists u, r = Succ u /\ reduces t u.
Proof.
  intros [n H]; apply (times_keeps _ (fun r => exists u, r = Succ u /\ reduces t u) _ _ _ H); eauto.
  intros a b Hs (u & -> & ?); no_step; eauto using star_trans, star_one.
Qed.

Lemma pair_reduces t u r :
  reduces (Pair t u) r -> exists a b, r = Pair a b /\ reduces t a /\ reduces u b.
Proof.
  intros [n H].
  apply (times_keeps _ (fun r => exists a b, r = Pair a b /\ reduces t a /\ reduces u b) _ _ _ H);
    eauto.
  intros x y Hs (a & b & -> & ? & ?); no_step; eauto 7 using star_trans, star_one.
Qed.
