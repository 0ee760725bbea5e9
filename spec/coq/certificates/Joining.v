(** Equality modulo reduction is a congruence, and it keeps whatever a claim can say of a term. *)
From Lrec Require Export Claims Patterns.
From Lrec Require Import Confluence Goals Standardisation Halting Preservation.
Import Sequences.Hints Congruence.Hints.

#[export] Instance joinable_equivalence : Equivalence joinable.
Proof.
  split; [intros t; now exists t | intros t u (v & ? & ?); now exists v |].
  intros t u v (a & Ha & Hua) (b & Hub & Hb); destruct (confluent _ _ _ Hua Hub) as (c & ? & ?).
  exists c; split; [now rewrite Ha | now rewrite Hb].
Qed.

Lemma reduces_joinable t u : reduces t u -> joinable t u.
Proof. now exists u. Qed.

Lemma inside_joinable t u : inside joinable t u -> joinable t u.
Proof.
  intros H; enough (exists v, inside reduces t v /\ inside reduces u v) as (v & ? & ?)
    by (exists v; auto using inside_reduces).
  destruct H; unfold joinable in *; unpack; eexists; split; constructor; eassumption.
Qed.

Lemma joinable_closed t u : joinable t u -> closed t -> closed u.
Proof. intros (v & Ht & Hu); now rewrite (reduces_closed _ _ Ht), (reduces_closed _ _ Hu). Qed.

Lemma joinable_normal t N : normal N -> joinable t N -> reduces t N.
Proof. intros HN (v & ? & Hv); now rewrite <- (normal_reduces _ _ HN Hv). Qed.

Lemma fill_joinable r r' p : (forall n, joinable (r n) (r' n)) -> joinable (fill r p) (fill r' p).
Proof. intros H; induction p; cbn; auto using inside_joinable. Qed.

Lemma joinable_value t u : joinable t u -> has_value t -> has_value u.
Proof. intros (v & ? & ?) ?; eauto using has_value_reduces, has_value_expands. Qed.

Lemma value_has_value V : value V -> has_value V.
Proof. now exists 0; constructor. Qed.

Lemma converges_iff t : closed t -> converges t <-> has_value t.
Proof.
  intros Ht; rewrite has_value_iff; split.
  - intros (V & n & H); exists V; split; [| exact (eval_value _ _ _ H)].
    apply (@heads_reduce ByName); exists n; now apply eval_heads.
  - intros (W & H & HW); destruct (whnf_is_reached _ _ H HW) as (V & n & ? & _); now exists V, n.
Qed.

Lemma gives_iff t n : closed t -> gives t n <-> reduces t (numeral n).
Proof.
  intros Ht; split; [| apply numeral_is_reached].
  intros [k H]; exists k; now apply (@run_steps ByName Deep), evaluates_run.
Qed.

Lemma code_closed {C A} (t : program C A) : closed (code t).
Proof. apply (typed_closed _ A), code_typed. Qed.

(** [alike], with reduction in place of evaluation. Unlike that, it makes sense of open terms. *)
Fixpoint similar (C : calculus) (A : type) (t u : term) : Prop :=
  match A with
  | Nat => forall n, reduces t (numeral n) <-> reduces u (numeral n)
  | Lolli A B => forall a : program C A, similar C B (App t (code a)) (App u (code a))
  | Tensor A B => similar C A (left_half t) (left_half u) /\ similar C B (right_half t) (right_half u)
  end.

Lemma alike_iff C A : forall t u, closed t -> closed u -> alike C A t u <-> similar C A t u.
Proof.
  induction A as [| A _ B IH | A IHA B IHB]; intros t u Ht Hu; cbn [alike similar].
  - split; intros H n; specialize (H n); now rewrite ?gives_iff in *.
  - split; intros H a; apply IH; cbn; auto using code_closed.
  - now rewrite IHA, IHB by (cbn; auto).
Qed.

Lemma joinable_numeral t u n : joinable t u -> reduces t (numeral n) -> reduces u (numeral n).
Proof. intros H Hn%reduces_joinable; apply joinable_normal; [apply numeral_normal | now rewrite <- H]. Qed.

Lemma similar_refl C A : forall t, similar C A t t.
Proof. induction A; cbn; auto; reflexivity. Qed.

Lemma similar_joinable C A : forall t t' u u',
  joinable t t' -> joinable u u' -> similar C A t u -> similar C A t' u'.
Proof.
  induction A as [| A _ B IH | A IHA B IHB]; cbn; intros t t' u u' Ht Hu H.
  - intros n; split; intros Hn; (eapply joinable_numeral; [eassumption |]); apply H;
      (eapply joinable_numeral; [symmetry |]; eassumption).
  - intros a; eapply IH, (H a); now apply inside_joinable; constructor.
  - split; [eapply IHA, H | eapply IHB, H]; now apply inside_joinable; constructor.
Qed.
