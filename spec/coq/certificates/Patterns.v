(** Terms with names in them. A name stands for a closed term, so it blocks no rule, and a step of
    a pattern is a step of each of its instances. *)
From Coq Require Export Bool List NArith.
From Lrec Require Export Rewriting BigStep Strategy Congruence Evaluation.
Export ListNotations.
Import Sequences.Hints Congruence.Hints Evaluation.Hints.

Inductive pattern : Set :=
| Name (n : nat)
| PVar (i : nat)
| PLam (p : pattern)
| PApp (p q : pattern)
| PPair (p q : pattern)
| PLet (p q : pattern)
| PZero
| PSucc (p : pattern)
| PRec (p q v w : pattern)
| PIter (p q v : pattern)
| PMin (p q f : pattern).

(** [n] is binary, so that a certificate writes a large numeral briefly. *)
Definition PSuccs (n : N) (p : pattern) : pattern := N.iter n PSucc p.

Fixpoint fill (r : nat -> term) (p : pattern) : term :=
  match p with
  | Name n => r n
  | PVar i => Var i
  | PLam p => Lam (fill r p)
  | PApp p q => App (fill r p) (fill r q)
  | PPair p q => Pair (fill r p) (fill r q)
  | PLet p q => LetPair (fill r p) (fill r q)
  | PZero => Zero
  | PSucc p => Succ (fill r p)
  | PRec p q v w => Rec (fill r p) (fill r q) (fill r v) (fill r w)
  | PIter p q v => Iter (fill r p) (fill r q) (fill r v)
  | PMin p q f => Min (fill r p) (fill r q) (fill r f)
  end.

Definition closing (r : nat -> term) : Prop := forall n, closed (r n).

Definition blank : nat -> term := fun _ => Zero.

Lemma blank_closing : closing blank.
Proof. easy. Qed.

(** [vm_compute] evaluates both arguments of [andb] and [orb], so the checkers use these. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).
Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).

Lemma both_true (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either_true (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Fixpoint any {X} (test : X -> bool) (xs : list X) : bool :=
  match xs with [] => false | x :: xs => test x ||| any test xs end.

Lemma any_true {X} (test : X -> bool) xs : any test xs = true -> exists x, In x xs /\ test x = true.
Proof. induction xs as [| x xs IH]; [discriminate |]; intros [| (y & ? & ?)%IH]%either_true; cbn; eauto. Qed.

(** Follows each way in which the checks among the hypotheses can have succeeded. *)
Ltac passed :=
  repeat match goal with
         | H : _ &&& _ = true |- _ => apply both_true in H as [? ?]
         | H : _ ||| _ = true |- _ => apply either_true in H as [H | H]
         | H : Some _ = Some _ |- _ => invert H
         | H : match ?x with _ => _ end = _ |- _ =>
             (is_var x; destruct x) || destruct x eqn:?; try discriminate H
         end.

(** The most steps that a checker takes in one run. Only [vm_compute] may unfold it. *)
Definition plenty : nat := N.to_nat 1000000.
Global Opaque plenty.

(** * Variables and names *)

Fixpoint within (d : nat) (p : pattern) : bool :=
  match p with
  | Name _ | PZero => true
  | PVar i => i <? d
  | PLam p => within (S d) p
  | PSucc p => within d p
  | PApp p q | PPair p q => within d p &&& within d q
  | PLet p q => within d p &&& within (S (S d)) q
  | PRec p q v w => within d p &&& within d q &&& within d v &&& within d w
  | PIter p q v | PMin p q v => within d p &&& within d q &&& within d v
  end.

Notation shut := (within 0).

Lemma within_scoped r p : closing r -> forall d, within d p = true <-> scoped d (fill r p).
Proof.
  intros Hr; induction p; intros d; cbn [within fill scoped Nat.add];
    rewrite ?both_true, ?IHp, ?IHp1, ?IHp2, ?IHp3, ?IHp4, ?Nat.ltb_lt; try tauto.
  split; auto using closed_scoped.
Qed.

Lemma shut_closed r p : closing r -> shut p = true -> closed (fill r p).
Proof. intros Hr; apply (within_scoped r p Hr). Qed.

Fixpoint put (k : nat) (s p : pattern) : pattern :=
  match p with
  | Name _ | PZero => p
  | PVar i => if i <? k then p else if i =? k then s else PVar (i - 1)
  | PLam p => PLam (put (S k) s p)
  | PApp p q => PApp (put k s p) (put k s q)
  | PPair p q => PPair (put k s p) (put k s q)
  | PLet p q => PLet (put k s p) (put (S (S k)) s q)
  | PSucc p => PSucc (put k s p)
  | PRec p q v w => PRec (put k s p) (put k s q) (put k s v) (put k s w)
  | PIter p q v => PIter (put k s p) (put k s q) (put k s v)
  | PMin p q f => PMin (put k s p) (put k s q) (put k s f)
  end.

Lemma fill_put r s p : closing r -> forall k, fill r (put k s p) = subst k (fill r s) (fill r p).
Proof.
  intros Hr; induction p; intros k; cbn [put fill subst Nat.add]; try congruence.
  - now rewrite subst_closed.
  - now compare_indices.
Qed.

Fixpoint instantiate (s : nat -> pattern) (p : pattern) : pattern :=
  match p with
  | Name n => s n
  | PVar _ | PZero => p
  | PLam p => PLam (instantiate s p)
  | PApp p q => PApp (instantiate s p) (instantiate s q)
  | PPair p q => PPair (instantiate s p) (instantiate s q)
  | PLet p q => PLet (instantiate s p) (instantiate s q)
  | PSucc p => PSucc (instantiate s p)
  | PRec p q v w => PRec (instantiate s p) (instantiate s q) (instantiate s v) (instantiate s w)
  | PIter p q v => PIter (instantiate s p) (instantiate s q) (instantiate s v)
  | PMin p q f => PMin (instantiate s p) (instantiate s q) (instantiate s f)
  end.

Lemma fill_instantiate r s p : fill r (instantiate s p) = fill (fun n => fill r (s n)) p.
Proof. induction p; cbn; congruence. Qed.

Lemma fill_ext r r' p : (forall n, r n = r' n) -> fill r p = fill r' p.
Proof. intros H; induction p; cbn; (apply H || congruence). Qed.

(** * Comparing *)

Fixpoint same (a b : pattern) : bool :=
  match a, b with
  | Name m, Name n | PVar m, PVar n => m =? n
  | PZero, PZero => true
  | PLam p, PLam p' | PSucc p, PSucc p' => same p p'
  | PApp p q, PApp p' q' | PPair p q, PPair p' q' | PLet p q, PLet p' q' => same p p' &&& same q q'
  | PRec p q v w, PRec p' q' v' w' => same p p' &&& same q q' &&& same v v' &&& same w w'
  | PIter p q v, PIter p' q' v' | PMin p q v, PMin p' q' v' => same p p' &&& same q q' &&& same v v'
  | _, _ => false
  end.

Lemma same_equal a : forall b, same a b = true -> a = b.
Proof.
  induction a; intros [] H; try discriminate H; cbn [same] in H; passed; f_equal; auto;
    now apply Nat.eqb_eq.
Qed.

(** The parts that correspond, if the roots agree. *)
Definition parts (a b : pattern) : option (list (pattern * pattern)) :=
  match a, b with
  | PVar i, PVar j => if i =? j then Some [] else None
  | PZero, PZero => Some []
  | PLam p, PLam p' | PSucc p, PSucc p' => Some [(p, p')]
  | PApp p q, PApp p' q' | PPair p q, PPair p' q' | PLet p q, PLet p' q' => Some [(p, p'); (q, q')]
  | PRec p q v w, PRec p' q' v' w' => Some [(p, p'); (q, q'); (v, v'); (w, w')]
  | PIter p q v, PIter p' q' v' | PMin p q v, PMin p' q' v' => Some [(p, p'); (q, q'); (v, v')]
  | _, _ => None
  end.

Definition is_name (p : pattern) : bool := match p with Name _ => true | _ => false end.

Definition related (R : term -> term -> Prop) r (pair : pattern * pattern) : Prop :=
  R (fill r (fst pair)) (fill r (snd pair)).

Lemma inside_parts R r a b :
  is_name a = false -> is_name b = false -> inside R (fill r a) (fill r b) ->
  exists pairs, parts a b = Some pairs /\ Forall (related R r) pairs.
Proof.
  intros Ha Hb H; remember (fill r a) as t eqn:Et; remember (fill r b) as u eqn:Eu.
  destruct H; destruct a; try discriminate; destruct b; try discriminate;
    cbn in Et, Eu; try injection Et as ?; try injection Eu as ?; subst;
    cbn; rewrite ?Nat.eqb_refl; eexists; split; try reflexivity;
    repeat (apply Forall_cons || apply Forall_nil); assumption.
Qed.

Lemma parts_inside R r a b pairs :
  parts a b = Some pairs -> Forall (related R r) pairs -> inside R (fill r a) (fill r b).
Proof.
  intros H Hall; destruct a, b; try discriminate H; cbn in H; passed;
    repeat match goal with H : Forall _ (_ :: _) |- _ => invert H end; try (now constructor).
  match goal with E : _ = true |- _ => apply Nat.eqb_eq in E as -> end; constructor.
Qed.

(** * Steps *)

Definition contract (p : pattern) : option pattern :=
  match p with
  | PApp (PLam p) v => if shut v then Some (put 0 v p) else None
  | PLet (PPair p q) v => if shut p &&& shut q then Some (put 0 q (put 1 p v)) else None
  | PRec (PPair PZero p') q v w => if shut p' &&& shut v &&& shut w then Some q else None
  | PRec (PPair (PSucc p) p') q v w =>
      if shut v &&& shut w then Some (PApp v (PRec (PApp w (PPair p p')) q v w)) else None
  | PIter PZero q v => if shut v then Some q else None
  | PIter (PSucc p) q v => if shut v then Some (PApp v (PIter p q v)) else None
  | PMin PZero q f => if shut f then Some q else None
  | PMin (PSucc p) q f =>
      if shut p &&& shut q &&& shut f then Some (PMin (PApp f (PSucc q)) (PSucc q) f) else None
  | _ => None
  end.

Lemma contract_sound r p q : closing r -> contract p = Some q -> contracts (fill r p) (fill r q).
Proof.
  intros Hr H; unfold contract in H; passed; cbn [fill]; rewrite ?fill_put by assumption;
    constructor; now apply shut_closed.
Qed.

(** The step of call-by-name. *)
Fixpoint head (p : pattern) : option pattern :=
  match contract p with
  | Some q => Some q
  | None =>
      match p with
      | PApp p q => do p <- head p; Some (PApp p q)
      | PLet p q => do p <- head p; Some (PLet p q)
      | PRec counter q v w =>
          match counter with
          | PPair p p' => do p <- head p; Some (PRec (PPair p p') q v w)
          | _ => do counter <- head counter; Some (PRec counter q v w)
          end
      | PIter p q v => do p <- head p; Some (PIter p q v)
      | PMin p q f => do p <- head p; Some (PMin p q f)
      | _ => None
      end
  end.

(** An induction in which a pair also hands on the hypothesis for its first half. *)
Lemma counter_ind (P : pattern -> Prop) :
  (forall p,
     match p with
     | PApp p _ | PLet p _ | PIter p _ _ | PMin p _ _ => P p
     | PRec p _ _ _ => P p /\ forall a b, p = PPair a b -> P a
     | _ => True
     end -> P p) ->
  forall p, P p.
Proof.
  intros H p; enough (P p /\ forall a b, p = PPair a b -> P a) by tauto.
  induction p; (split; [apply H; tauto | try discriminate]). intros a b [= <- _]; tauto.
Qed.

Lemma head_sound r p : closing r -> forall q, head p = Some q -> head_step (fill r p) (fill r q).
Proof.
  intros Hr; induction p as [p IH] using counter_ind; intros q H.
  destruct p; try discriminate H; cbn [head] in H;
    (destruct (contract _) eqn:E in H; [invert H; now apply H_root, contract_sound | clear E]).
  3: destruct IH as [IH Hfirst]; destruct p1; try specialize (Hfirst _ _ eq_refl).
  all: match type of H with context [head ?x] => destruct (head x); invert H end.
  all: cbn [fill]; first [apply H_counter, Hfirst | apply H_app, IH | apply H_let, IH | apply H_rec, IH
                         | apply H_iter, IH | apply H_min, IH]; reflexivity.
Qed.

Lemma head_reduces r p q : closing r -> head p = Some q -> reduces (fill r p) (fill r q).
Proof. intros Hr H; apply star_one, (@head_is_step ByName), head_sound; assumption. Qed.

Definition is_value (p : pattern) : bool :=
  match p with PZero | PSucc _ | PLam _ | PPair _ _ => true | _ => false end.

Lemma is_value_sound r p : is_value p = true -> value (fill r p).
Proof. destruct p; try discriminate; constructor. Qed.

(** The first pattern that passes [test], within [fuel] head steps. *)
Fixpoint run_until (test : pattern -> bool) (fuel : nat) (p : pattern) : option pattern :=
  if test p then Some p else
  match fuel with 0 => None | S fuel => do q <- head p; run_until test fuel q end.

Lemma run_until_sound r test fuel : closing r -> forall p q,
  run_until test fuel p = Some q -> test q = true /\ reduces (fill r p) (fill r q).
Proof.
  intros Hr; induction fuel as [| fuel IH]; intros p q H; cbn in H; passed; auto.
  destruct (IH _ _ H); eauto using star_trans, head_reduces.
Qed.
