(** A typed program is finished or can step; adequacy follows. *)
From Lrec Require Import Terms Typing Reduction BigStep Strategy.
From Lrec Require Import Sequences Preservation Evaluation Goals.
Import Sequences.Hints Evaluation.Hints.

Lemma canonical G V A :
  typed G V A -> value V ->
  match A with
  | Nat => V = Zero \/ exists t, V = Succ t
  | Tensor _ _ => exists t u, V = Pair t u
  | Lolli _ _ => exists t, V = Lam t
  end.
Proof. destruct 1; inversion 1; eauto. Qed.

(** Rec, and Let by value, need progress of the halves of a pair too, so the induction carries it. *)
Lemma head_progress_pairs s G t A :
  let moves t := value t \/ exists u, head_step_by s t u in
  typed G t A -> closed t -> moves t /\ forall a b, t = Pair a b -> moves a /\ moves b.
Proof.
  cbv zeta; induction 1 as [| | ? ? ? ? ? ? ? _ Ht IH _ IH2 | ? ? ? ? ? ? ? _ _ IH _ IH2
                           | ? ? ? ? ? ? ? ? _ Ht IH | | | ? ? ? ? ? ? ? ? ? ? ? ? _ _ _ Ht IH
                           | ? ? ? ? ? ? ? ? ? _ _ Ht IH | ? ? ? ? ? ? ? ? _ _ Ht IH];
    cbn; intros Hc; unpack; (split; [auto | try discriminate]).
  - lia.
  - destruct IH as [[Hv | []] _]; eauto. destruct (canonical _ _ _ Ht Hv) as [? ->].
    destruct s; eauto. destruct IH2 as [[? | []] _]; eauto.
  - intros a b [= <- <-]; split; [apply IH | apply IH2]; assumption.
  - destruct IH as [[Hv | []] Hhalves]; eauto. destruct (canonical _ _ _ Ht Hv) as (a & b & ->).
    cbn in *; unpack; destruct s; eauto. destruct (Hhalves a b eq_refl) as [[? | []] [? | []]]; eauto.
  - destruct IH as [[Hv | []] Hhalves]; eauto. destruct (canonical _ _ _ Ht Hv) as (a & b & ->).
    destruct (Hhalves a b eq_refl) as [[Ha | []] _]; eauto.
    inversion Ht as [| | | ? ? ? ? ? ? ? _ Hta | | | | | |]; subst; cbn in *; unpack.
    destruct (canonical _ _ _ Hta Ha) as [-> | [? ->]]; eauto.
  - destruct IH as [[Hv | []] _]; eauto.
    destruct (canonical _ _ _ Ht Hv) as [-> | [? ->]]; eauto.
  - destruct IH as [[Hv | []] _]; eauto.
    destruct (canonical _ _ _ Ht Hv) as [-> | [? ->]]; eauto.
Qed.

Lemma head_progress_by s G t A : typed G t A -> closed t -> value t \/ exists u, head_step_by s t u.
Proof. intros Ht Hc; apply (head_progress_pairs s _ _ _ Ht Hc). Qed.

Notation head_progress := (head_progress_by ByName).

Lemma deep_progress s t :
  forall G A, typed G t A -> closed t -> deep_value t \/ exists u, next_by s Deep t u.
Proof.
  cbn; induction t; intros G A Ht Hc; destruct (head_progress_by s _ _ _ Ht Hc) as [Hv | []]; eauto;
    invert Hv; invert Ht; cbn in Hc; unpack.
  - edestruct IHt1 as [? | []]; [eassumption .. | | now eauto].
    edestruct IHt2 as [? | []]; [eassumption .. | |]; eauto.
  - edestruct IHt as [? | []]; [eassumption .. | |]; eauto.
Qed.

Lemma typed_not_stuck {s} g t A : typed empty t A -> ~ stuck_by s g t.
Proof.
  intros Ht [Hv Hs]; pose proof (typed_closed _ _ Ht) as Hc.
  destruct g; [destruct (head_progress_by s _ _ _ Ht Hc) as [? | [u ?]]
              | destruct (deep_progress s _ _ _ Ht Hc) as [? | [u ?]]]; auto; now apply (Hs u).
Qed.

Lemma deep_nat G t : deep_value t -> typed G t Nat -> exists n, t = numeral n.
Proof.
  induction 1 as [| | t _ IH |]; intros Ht; invert Ht; [now exists 0 |].
  destruct IH as [n ->]; [assumption | now exists (S n)].
Qed.

Lemma adequate t A :
  typed empty t A -> normal t ->
  match A with
  | Nat => exists n, t = numeral n
  | Tensor _ _ => exists u s, t = Pair u s
  | Lolli _ _ => exists s, t = Lam s
  end.
Proof.
  intros Ht Hn;
  destruct (deep_progress ByName _ _ _ Ht (typed_closed _ _ Ht)) as [Hv | [u Hu]].
  - destruct A; [eauto using deep_nat | ..]; apply (canonical _ _ _ Ht); destruct Hv; auto.
  - destruct (Hn u (next_is_step Deep _ _ Hu)).
Qed.
