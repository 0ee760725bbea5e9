(** A loop with holes shows that a term has no value, or no numeral (spec/divergence.md). The holes
    of a loop are the names 0, 1 and so on, from left to right. *)
From Lrec Require Export Joining.
From Lrec Require Import Halting.
Import Sequences.Hints Congruence.Hints.

(** What stands in [q] where [p] has names. It is only a guess, which [is_instance] checks. *)
Fixpoint fillings (p q : pattern) (later : list pattern) : option (list pattern) :=
  match p, q with
  | Name _, _ => Some (q :: later)
  | PVar _, PVar _ | PZero, PZero => Some later
  | PLam a, PLam a' | PSucc a, PSucc a' => fillings a a' later
  | PApp a b, PApp a' b' | PPair a b, PPair a' b' | PLet a b, PLet a' b' =>
      do later <- fillings b b' later; fillings a a' later
  | PIter a b c, PIter a' b' c' | PMin a b c, PMin a' b' c' =>
      do later <- fillings c c' later; do later <- fillings b b' later; fillings a a' later
  | PRec a b c d, PRec a' b' c' d' =>
      do later <- fillings d d' later; do later <- fillings c c' later;
      do later <- fillings b b' later; fillings a a' later
  | _, _ => None
  end.

Definition is_instance (p q : pattern) : bool :=
  match fillings p q [] with
  | Some found => forallb shut found &&& same (instantiate (fun n => nth n found PZero) p) q
  | None => false
  end.

Lemma closing_nth r ps : closing r -> forallb shut ps = true -> closing (fun n => fill r (nth n ps PZero)).
Proof.
  intros Hr H n; apply shut_closed; [exact Hr |]; rewrite forallb_forall in H.
  destruct (nth_in_or_default n ps PZero) as [? | ->]; auto.
Qed.

Lemma is_instance_sound r p q :
  closing r -> is_instance p q = true -> exists r', closing r' /\ fill r q = fill r' p.
Proof.
  unfold is_instance; intros Hr H; destruct (fillings p q []) as [found |]; [| discriminate].
  apply both_true in H as [Hs <-%same_equal]; rewrite fill_instantiate; eauto using closing_nth.
Qed.

(** Whether evaluation of [q] begins with that of an instance of [loop]. *)
Fixpoint waits_for (loop q : pattern) : bool :=
  is_instance loop q |||
  match q with
  | PApp p _ | PLet p _ | PIter p _ _ | PMin p _ _ => waits_for loop p
  | PRec counter _ _ _ => match counter with PPair p _ => waits_for loop p | _ => waits_for loop counter end
  | _ => false
  end.

Lemma waits_for_sound r loop q :
  closing r -> waits_for loop q = true -> exists r', closing r' /\ demands (fill r q) (fill r' loop).
Proof.
  intros Hr; induction q as [q IH] using counter_ind; intros H.
  assert (Hhere : is_instance loop q = true -> exists r', closing r' /\ demands (fill r q) (fill r' loop)).
  { intros (r' & ? & ->)%(is_instance_sound r _ _ Hr); eauto using D_here. }
  destruct q; cbn [waits_for] in H; apply either_true in H as [H | H]; auto; try discriminate H; clear Hhere.
  3: destruct IH as [IH Hfirst]; destruct q1; try (clear IH; pose proof (Hfirst _ _ eq_refl) as IH).
  all: destruct (IH H) as (r' & ? & ?); exists r'; split; [assumption | now constructor].
Qed.

Definition comes_to (loop : pattern) (fuel : nat) (p : pattern) : bool :=
  if run_until (waits_for loop) fuel p then true else false.

Lemma comes_to_sound r loop fuel p :
  closing r -> comes_to loop fuel p = true -> exists r', closing r' /\ needs (fill r p) (fill r' loop).
Proof.
  unfold comes_to; intros Hr H; destruct (run_until _ fuel p) as [q |] eqn:E; [| discriminate].
  apply (run_until_sound r _ _ Hr) in E as [(r' & ? & ?)%(waits_for_sound r _ _ Hr) ?]; eauto using needs_by.
Qed.

Definition is_loop (loop : pattern) : bool :=
  match head loop with Some next => comes_to loop plenty next | None => false end.

Theorem loop_has_no_value loop r : is_loop loop = true -> closing r -> ~ has_value (fill r loop).
Proof.
  unfold is_loop; destruct (head loop) as [next |] eqn:E; [| discriminate]; intros H Hr [n Hn].
  revert r Hr Hn; induction n as [n IH] using lt_wf_ind; intros r Hr Hn.
  destruct (halts_head _ _ _ Hn (head_sound r _ Hr _ E)) as (m & -> & Hm).
  destruct (comes_to_sound r _ _ _ Hr H) as (r' & Hr' & Hneeds).
  exact (IH m (le_n _) r' Hr' (Hneeds _ Hm)).
Qed.

Definition valueless (loop : pattern) (fuel : nat) (p : pattern) : bool :=
  comes_to loop fuel p &&& is_loop loop.

Lemma valueless_sound r loop fuel p : closing r -> valueless loop fuel p = true -> ~ has_value (fill r p).
Proof.
  intros Hr [(r' & Hr' & Hneeds)%(comes_to_sound r _ _ _ Hr) Hloop]%both_true H.
  exact (loop_has_no_value _ _ Hloop Hr' (needs_value _ _ Hneeds H)).
Qed.

(** * Under successors *)

(** Whether deep evaluation of the number [p] comes to a pattern that passes [test]. *)
Fixpoint descends_to (test : pattern -> bool) (fuel : nat) (p : pattern) : bool :=
  test p |||
  match fuel, p with
  | 0, _ => false
  | S fuel, PSucc q => descends_to test fuel q
  | S fuel, _ => match head p with Some q => descends_to test fuel q | None => false end
  end.

Lemma successor_gives t n : reduces (Succ t) (numeral n) -> exists m, n = S m /\ reduces t (numeral m).
Proof. intros (u & E & H)%succ_reduces; destruct n; invert E; eauto. Qed.

Lemma descends_to_sound r test fuel : closing r -> forall p n,
  descends_to test fuel p = true -> reduces (fill r p) (numeral n) ->
  exists q m, test q = true /\ m <= n /\ reduces (fill r q) (numeral m).
Proof.
  intros Hr; induction fuel as [| fuel IH]; intros p n [H | H]%either_true Hn; eauto; [discriminate |].
  assert (Hhead : match head p with Some q => descends_to test fuel q | None => false end = true ->
                  exists q m, test q = true /\ m <= n /\ reduces (fill r q) (numeral m)).
  { destruct (head p) as [q |] eqn:E; [| discriminate]; intros Hq; apply (IH q n Hq).
    exact (reduct_reaches_normal _ _ _ (numeral_normal n) Hn (head_reduces r _ _ Hr E)). }
  destruct p; try exact (Hhead H). apply successor_gives in Hn as (k & -> & Hk).
  destruct (IH _ _ H Hk) as (q & m & ? & ? & ?); eauto 6.
Qed.

(** A loop of the goal [Deep] comes back under at least one successor. *)
Definition is_deep_loop (loop : pattern) : bool :=
  match run_until is_value plenty loop with
  | Some (PSucc rest) => descends_to (is_instance loop) plenty rest
  | _ => false
  end.

Theorem deep_loop_has_no_numeral loop :
  is_deep_loop loop = true -> forall n r, closing r -> ~ reduces (fill r loop) (numeral n).
Proof.
  unfold is_deep_loop; destruct (run_until _ _ loop) as [[| | | | | | | rest | | |] |] eqn:E; try discriminate.
  intros H n; induction n as [n IH] using lt_wf_ind; intros r Hr Hn.
  apply (run_until_sound r _ _ Hr) in E as [_ E].
  destruct (successor_gives _ _ (reduct_reaches_normal _ _ _ (numeral_normal n) Hn E)) as (k & -> & Hk).
  destruct (descends_to_sound r _ _ Hr _ _ H Hk) as (q & m & Hq & ? & Hm).
  destruct (is_instance_sound r _ _ Hr Hq) as (r' & Hr' & Eq); rewrite Eq in Hm.
  apply (IH m) with r'; auto with arith.
Qed.

Definition numberless (g : goal) (loop p : pattern) : bool :=
  match g with
  | Whnf => is_loop loop &&& descends_to (waits_for loop) plenty p
  | Deep => is_deep_loop loop &&& descends_to (is_instance loop) plenty p
  end.

Lemma numberless_sound r g loop p n :
  closing r -> numberless g loop p = true -> ~ reduces (fill r p) (numeral n).
Proof.
  intros Hr H Hn; destruct g; apply both_true in H as [Hloop H];
    destruct (descends_to_sound r _ _ Hr _ _ H Hn) as (q & m & Hq & _ & Hm).
  - destruct (waits_for_sound r _ _ Hr Hq) as (r' & Hr' & Hd), (numeral_has_value _ _ Hm) as [k Hk].
    apply (loop_has_no_value _ _ Hloop Hr'); exists k; exact (halts_demands _ _ _ Hd Hk).
  - destruct (is_instance_sound r _ _ Hr Hq) as (r' & Hr' & Eq); rewrite Eq in Hm.
    exact (deep_loop_has_no_numeral _ Hloop _ _ Hr' Hm).
Qed.
