(** One term does not reduce to another: each standard reduction is followed until it ends or repeats. *)
From Lrec Require Export Rigidity.
From Lrec Require Import Standardisation.
Import Sequences.Hints Congruence.Hints.

Section Heads.
  (** That steps inside the pattern do not lead to the target. *)
  Variable misses : pattern -> bool.

  Fixpoint all_miss (fuel : nat) (seen : list pattern) (p : pattern) : bool :=
    any (same p) seen |||
    (misses p &&&
     (is_rigid p |||
      match fuel, head p with S fuel, Some q => all_miss fuel (p :: seen) q | _, _ => false end)).

  Variables (r : nat -> term) (target : term).
  Hypothesis Hr : closing r.
  Hypothesis misses_truly : forall p, misses p = true -> ~ inside reduces (fill r p) target.

  (** A run that hits the target must pass through a pattern that was seen before. *)
  Lemma all_miss_sound m fuel : inside reduces m target -> forall seen p n,
    all_miss fuel seen p = true -> times head_step n (fill r p) m ->
    exists s k, In s seen /\ k <= n /\ times head_step k (fill r s) m.
  Proof.
    intros Hm; induction fuel as [| fuel IH]; intros seen p n H; induction n as [n IHn] using lt_wf_ind;
      intros Hn; pose proof H as K; cbn [all_miss] in K;
      (apply either_true in K as [(s & ? & <-%same_equal)%any_true | [Hp [Hrigid | K]%either_true]%both_true];
       [eauto | destruct (misses_truly _ Hp); apply (is_rigid_sound r _ Hr Hrigid);
                rewrite <- (inside_reduces _ _ Hm); apply (@heads_reduce ByName); now exists n |]);
      [discriminate |].
    destruct (head p) as [q |] eqn:E; [| discriminate].
    inversion Hn as [| n' ? u ? Hu Hrest]; subst; [destruct (misses_truly _ Hp Hm) |].
    rewrite (head_deterministic _ _ _ Hu (head_sound r _ Hr _ E)) in Hrest.
    destruct (IH _ _ _ K Hrest) as (s & k & [<- | ?] & ? & Hk); [| eauto 6].
    destruct (IHn k ltac:(lia) Hk) as (s & j & ? & ? & ?); exists s, j; repeat split; auto; lia.
  Qed.
End Heads.

Fixpoint unreachable (depth : nat) (from to : pattern) : bool :=
  match depth with
  | 0 => false
  | S depth =>
      let misses p :=
        negb (is_name p) &&& negb (is_name to) &&&
        match parts p to with
        | Some pairs => any (fun pair => unreachable depth (fst pair) (snd pair)) pairs
        | None => true
        end in
      negb (same from to) &&& all_miss misses plenty [] from
  end.

Theorem unreachable_sound r depth : closing r -> forall from to,
  unreachable depth from to = true -> ~ reduces (fill r from) (fill r to).
Proof.
  intros Hr; induction depth as [| depth IH]; intros from to H; [discriminate |].
  apply both_true in H as [_ H]; intros [m [n Hn] Hm]%reduces_standard.
  eapply (all_miss_sound _ r (fill r to) Hr) in H as (s & _ & [] & _); [| | exact Hn].
  - intros p [[Hp%negb_true_iff Hto%negb_true_iff]%both_true K]%both_true Hinside.
    destruct (inside_parts _ _ _ _ Hp Hto Hinside) as (pairs & E & Hall); rewrite E in K.
    apply any_true in K as (pair & Hin & K); exact (IH _ _ K (proj1 (Forall_forall _ _) Hall _ Hin)).
  - destruct Hm; constructor; now apply standard_reduces.
Qed.
