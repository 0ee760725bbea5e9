(** What the checker sees for itself: evident numbers (spec/proofs.md), normal forms, and equal terms. *)
From Lrec Require Export Laws Rigidity.
Import Sequences.Hints Congruence.Hints.

Definition is_numeral (known : hypotheses) (x : nat) : bool :=
  any (fun h => match snd h with Fact f => same_formula f (Unary Numeral (Name x)) | _ => false end) known.

(** The last arguments of [p], one for each variable of [l], if [l] says that something is a number. *)
Fixpoint arguments (l : law) (p : pattern) (later : list pattern) : option (list pattern) :=
  match l, p with
  | Fact (Formula (Number | Numeral) _ _), _ => Some later
  | Every _ Numerals l, PApp f a => arguments l f (a :: later)
  | _, _ => None
  end.

Definition declares (is_number : pattern -> bool) (p : pattern) (l : law) : bool :=
  match (do values <- arguments l p []; instance l values Name) with
  | Some (debts, g) =>
      same_formula g (Unary Number p) &&&
      forallb (fun f => match f with Formula Number p _ => is_number p | _ => false end) debts
  | None => false
  end.

Fixpoint is_number (fuel : nat) (known : hypotheses) (p : pattern) : bool :=
  match fuel with
  | 0 => false
  | S fuel =>
      match p with PZero => true | PSucc q => is_number fuel known q | _ => false end |||
      any (fun h => declares (is_number fuel known) p (snd h)) known
  end.

(** Whether every instance of [p] is a normal form. *)
Fixpoint is_normal (fuel : nat) (known : hypotheses) (p : pattern) : bool :=
  match fuel, parts p p with
  | S fuel, Some pairs => is_rigid p &&& forallb (fun pair => is_normal fuel known (fst pair)) pairs
  | _, _ => match p with Name x => is_numeral known x | _ => false end
  end.

Definition unlike (pairs : list (pattern * pattern)) := filter (fun pair => negb (same (fst pair) (snd pair))) pairs.

(** Takes head steps until the roots are rigid, and then compares the parts, as [lrec equal] does. *)
Fixpoint meet (fuel : nat) (pending : list (pattern * pattern)) : bool :=
  match fuel, pending with
  | _, [] => true
  | 0, _ => false
  | S fuel, (a, b) :: rest =>
      if is_rigid a then
        if is_rigid b then match parts a b with Some pairs => meet fuel (unlike pairs ++ rest) | None => false end
        else meet fuel ((b, a) :: rest)
      else match head a with Some next => meet fuel ((next, b) :: rest) | None => false end
  end.

Section Soundness.
  Variables (C : calculus) (r : nat -> term) (known : hypotheses).
  Hypotheses (Hr : closing r) (Hknown : all_hold C r known).

  Lemma known_holds h : In h known -> holds C r (snd h).
  Proof. exact (proj1 (Forall_forall _ _) Hknown h). Qed.

  Lemma is_numeral_sound x : is_numeral known x = true -> exists n, r x = numeral n.
  Proof.
    intros ([label l] & Hl%known_holds & H)%any_true; destruct l; try discriminate H.
    apply same_formula_equal in H as ->; exact Hl.
  Qed.

  Lemma is_number_sound fuel : forall p, is_number fuel known p = true -> exists n, reduces (fill r p) (numeral n).
  Proof.
    induction fuel as [| fuel IH]; intros p H; [discriminate |].
    apply either_true in H as [H | (h & Hh%known_holds & H)%any_true].
    - destruct p; try discriminate H; [now exists 0 |]. destruct (IH _ H) as [n Hn]; exists (S n); cbn; now rewrite Hn.
    - unfold declares in H; destruct (arguments _ _ _) as [values |]; [| discriminate].
      destruct (instance _ _ _) as [[debts g] |] eqn:E; [| discriminate].
      apply both_true in H as [->%same_formula_equal H]; rewrite forallb_forall in H.
      apply (instance_holds C r _ _ _ _ Hr E Hh), Forall_forall; intros [[] q ?] Hq%H; try discriminate Hq.
      exact (IH _ Hq).
  Qed.

  Lemma is_normal_sound fuel : forall p u, is_normal fuel known p = true -> reduces (fill r p) u -> u = fill r p.
  Proof.
    assert (Hname : forall x u, is_numeral known x = true -> reduces (r x) u -> u = r x).
    { intros x u [n ->]%is_numeral_sound; apply normal_reduces, numeral_normal. }
    induction fuel as [| fuel IH]; intros p u H Hu; [destruct p; try discriminate H; now apply Hname |].
    destruct p; [now apply Hname | ..]; cbn [is_normal parts] in H; rewrite ?Nat.eqb_refl in H;
      apply both_true in H as [Hp H]; apply (is_rigid_sound r _ Hr Hp) in Hu; invert Hu;
      cbn [forallb fst fill] in *; rewrite ?andb_true_iff in H; unpack; f_equal; auto.
  Qed.

  Lemma meet_sound fuel : forall pending, meet fuel pending = true -> Forall (related joinable r) pending.
  Proof.
    induction fuel as [| fuel IH]; intros [| [a b] rest] H; try discriminate H; auto; cbn [meet] in H.
    passed; apply IH in H.
    - apply Forall_app in H as [H ?]; constructor; [| assumption].
      eapply inside_joinable, parts_inside; [eassumption |]; rewrite Forall_forall in *; intros [p q] Hin.
      destruct (same p q) eqn:E; [apply same_equal in E as ->; now red | apply H, filter_In; cbn; now rewrite E].
    - invert H; constructor; [now red; symmetry | assumption].
    - inversion H as [| ? ? Hnext]; subst; constructor; [| assumption]; red in Hnext |- *; cbn [fst snd] in *.
      rewrite <- Hnext; now apply reduces_joinable, head_reduces.
  Qed.
End Soundness.
