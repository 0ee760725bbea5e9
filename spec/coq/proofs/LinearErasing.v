(** In System L every term ends, so erasing by consuming works at every type. *)
From Lrec Require Import Positions Rewriting Preservation Progress Leftmost Termination Checking Erasing.
Import Sequences.Hints Erasing.Hints.

Lemma system_l_normalises t A : typed_in SystemL t A -> normalisable t.
Proof.
  intros [Ht HL]; pose proof (system_l_ends _ _ _ HL Ht) as H; clear Ht HL.
  induction H as [t _ IH]; pose proof (reduct_sound t) as Hr; destruct (Normaliser.reduct t) as [u |].
  - apply leftmost_is_step in Hr; destruct (IH _ Hr) as (N & ? & ?).
    exists N; eauto using star_trans, star_one.
  - now exists t.
Qed.

Lemma system_l_erases A : forall t, typed_in SystemL t A -> reduces (erase_in SystemL A t) id.
Proof.
  induction A as [| A _ B IH | A IHA B IHB]; intros t Ht.
  - apply erase_normalisable; [exact I | apply Ht | eauto using system_l_normalises].
  - apply fits_typed_in in Ht; apply IH; check.
  - destruct (system_l_normalises _ _ Ht) as (N & HN & Hn), Ht as [Ht HL].
    apply (reduces_typed _ _ N) in Ht; [| exact HN]. apply (reduces_uses_only _ _ _ HN) in HL.
    destruct (adequate _ _ Ht Hn) as (a & b & ->).
    pose proof (typed_closed _ _ Ht) as Hc; cbn in Hc, HL; unpack; invert Ht.
    rewrite HN; cbn [erase_in]; head; rewrite IHA, IHB by (split; eauto using closed_typed); heads.
Qed.

Lemma system_l_combinators A B :
  exists c w, typed_in SystemL c (Lolli A (Tensor A A)) /\ typed_in SystemL w (Lolli A (Lolli B B)) /\
    forall t, typed_in SystemL t A -> reduces (App c t) (Pair t t) /\ reduces (App w t) id.
Proof.
  exists (dup_in SystemL A), (Lam (erase_in SystemL A (Var 0))); do 2 (split; [check |]).
  intros t Ht; pose proof (proj1 Ht); split; [apply dup_applied; scope | head; now apply system_l_erases].
Qed.
