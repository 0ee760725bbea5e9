(** The closed terms that the compilation of PCF is made of: their types, and what they compute. *)
From Lrec Require Import Rewriting Preservation Checking Erasing Arithmetic Halting.
From Lrec Require Import PcfLanguage PcfCompilation PcfSharing.
Import Sequences.Hints Erasing.Hints Halting.Hints.

Lemma dup_simple G A : simply_typed G (dup A) (Lolli A (Tensor A A)).
Proof. apply program_simple, dup_typed_in. Qed.

Lemma dup_binders A : binders_used_once (dup A).
Proof. apply (typed_is_linear _ _ _ (proj1 (dup_typed_in LRec A))). Qed.

Definition is_constant (t : pcf) : Prop :=
  match t with PVar _ | PLam _ _ _ | PApp _ _ => False | _ => True end.

Local Ltac name_iterators := change iter with (iter_in LRec).

Lemma constant_typed G c A :
  pcf_typed G c A -> is_constant c -> typed_in LRec (translate c) (translate_type A).
Proof.
  destruct 1; try contradiction; intros _; cbn [translate translate_type];
    unfold pcf_succ, pcf_pred, pcf_iszero, pcf_cond, skipping; name_iterators; check.
Qed.

Lemma constant_closed c : is_constant c -> closed (translate c).
Proof. destruct c; try contradiction; intros _; cbn [translate]; scope. Qed.

(** The function part of a lambda that does not use its variable. *)
Notation dropper A B := (iter Zero id (discarder A B)).

Lemma dropper_typed A B : typed_in LRec (Lam (dropper A B)) (Lolli A (Lolli B B)).
Proof. name_iterators; check. Qed.

Lemma dropper_occurrences A B i : occurrences i (dropper A B) = if i then 1 else 0.
Proof.
  destruct (dropper_typed A B) as [H _]; invert H; erewrite typed_occurrences by eassumption.
  now destruct i.
Qed.

Lemma skipping_reduces junk t : closed junk -> closed t -> reduces (skipping junk t) t.
Proof. intros; heads. Qed.

Lemma pcf_succ_applied n : reduces (App pcf_succ (numeral n)) (numeral (S n)).
Proof. head; apply (iter_sequence LRec _ (fun i => numeral (S i))); [scope | intros; heads]. Qed.

Lemma pcf_pred_applied n : reduces (App pcf_pred (numeral n)) (numeral (pred n)).
Proof.
  unfold pcf_pred; name_iterators; head.
  rewrite (iter_sequence LRec _ (fun i => Pair (numeral (pred i)) (numeral i)));
    [apply fst_applied; scope | scope |].
  intros i _; head; rewrite snd_applied, dup_applied by scope; now head.
Qed.

Lemma pcf_iszero_applied n : reduces (App pcf_iszero (numeral n)) (numeral (if n then 0 else 1)).
Proof.
  unfold pcf_iszero; name_iterators; head.
  rewrite (iter_sequence LRec _ (fun i => Pair (numeral (if i then 0 else 1)) (numeral 1)));
    [apply fst_applied; scope | scope |].
  intros i _; head; now rewrite snd_applied, dup_applied by scope.
Qed.

Lemma arithmetic_needs t :
  closed t -> needs (App pcf_succ t) t /\ needs (App pcf_pred t) t /\ needs (App pcf_iszero t) t.
Proof.
  intros; repeat split; [| eapply needs_trans; [eapply needs_by; [head; reflexivity | apply D_here] |] ..];
    (eapply needs_by; [head; reflexivity | auto]).
Qed.

Section Conditional.
  Variables (A : type) (t u v : term).
  Hypotheses (Ht : closed t) (Hu : closed u) (Hv : closed v).
  Notation whole := (App (App (App (pcf_cond A) t) u) v).

  Lemma cond_applied : reduces whole (iter_in LRec t u (Lam (skipping (erase A (Var 0)) v))).
  Proof. unfold pcf_cond, skipping; name_iterators; now do 3 head. Qed.

  Lemma cond_needs : needs whole t.
  Proof. apply (needs_by _ _ _ cond_applied); auto. Qed.

  Lemma cond_zero : reduces t Zero -> reduces whole u.
  Proof. intros H; rewrite cond_applied, H; now head. Qed.

  Lemma cond_succ s : reduces t (Succ s) -> reduces whole v.
  Proof.
    intros H; assert (closed s) by now apply (reduces_closed _ _ H).
    rewrite cond_applied, H; unfold skipping; name_iterators; heads.
  Qed.
End Conditional.
