(** The checker of proofs. Its rules are those of spec/proofs.md, and a few for closed terms. *)
From Lrec Require Export Evident Walks Loops.
From Lrec Require Import Halting Types Numbers Sharing.
Import Sequences.Hints Congruence.Hints Halting.Hints.

(** An [argument] proves a law, and a [derivation] a formula, which is called the goal. *)
Inductive argument : Set :=
| Direct (labels : list N) (d : derivation)
| Induction (x : nat) (first : list (N * argument)) (later : argument)

with derivation : Set :=
| Evident
| Cite (c : citation)
| Rewrite (left right : walk citation) (d : derivation)
| Have (label : N) (l : law) (a : argument) (d : derivation)
| Cases (number : pattern) (predecessor : nat) (label : N) (zero successor : derivation)
| Absurd (p q : pattern) (d : derivation)  (* [p = q], but their rigid roots differ *)
| Inject (p q : pattern) (d : derivation)  (* [p = q], and the goal equates two of their parts *)
| Equality (d : derivation)
| Apply (x : nat) (d : derivation)
| Halves (left right : derivation)
| Iterates
| Loop (loop : pattern)
| Needs (d : derivation)
| Compare  (* an equation, by [meet] *)
| Converges  (* by need *)
| Numberless (g : goal) (loop : pattern) (g' : goal) (loop' : pattern)  (* neither side of a [~] ends *)

(** It derives the premises of the [instance]. The values for numerals must be evident numbers. *)
with citation : Set := Citation (label : N) (values : list pattern) (premises : list derivation).

Definition first_operand (p : pattern) : option pattern :=
  match p with
  | PRec (PPair p _) _ _ _ | PRec p _ _ _ | PApp p _ | PLet p _ | PIter p _ _ | PMin p _ _ => Some p
  | _ => None
  end.

Definition fixing (x : nat) (over : range) (known : hypotheses) : hypotheses :=
  match over with Numerals => (0%N, Fact (Unary Numeral (Name x))) :: known | Terms => known end.

Section Rules.
  (** [derives] and [argues] check the parts of a proof. *)
  Variables (C : calculus) (derives : hypotheses -> formula -> derivation -> bool).
  Variable argues : hypotheses -> law -> argument -> bool.

  Fixpoint pays (known : hypotheses) (debts : list formula) (ds : list derivation) : bool :=
    match debts, ds with
    | [], _ => true
    | f :: debts, d :: ds => derives known f d &&& pays known debts ds
    | _, _ => false
    end.

  Definition cited (known : hypotheses) (c : citation) : option formula :=
    let (label, values, ds) := c in
    do (_, l) <- find (fun h => N.eqb (fst h) label) known;
    do (debts, f) <- instance l values Name;
    if pays known debts (repeat Evident (length debts - length ds) ++ ds) then Some f else None.

  Definition as_equation (known : hypotheses) (f : formula) : option (pattern * pattern) :=
    match f with
    | Formula Equal p q => Some (p, q)
    | Formula (Alike Nat) p q => if is_number plenty known p ||| is_number plenty known q then Some (p, q) else None
    | _ => None
    end.

  Definition cited_equation (known : hypotheses) (c : citation) := do f <- cited known c; as_equation known f.

  Definition derives_by_rule (known : hypotheses) (aim : formula) (d : derivation) : bool :=
    let (R, p, q) := aim in
    match d with
    | Evident =>
        match R with
        | Equal | Reduces | Alike _ => same p q
        | Number => is_number plenty known p
        | Halts => is_value p ||| is_number plenty known p
        | Diverges | Numeral => false
        end
    | Cite c =>
        match cited known c with
        | Some f =>
            same_formula f aim |||
            match as_equation known f with Some (a, b) => same_formula (Formula Equal a b) aim | None => false end
        | None => false
        end
    | Rewrite v w d =>
        match follow (cited_equation known) v p, follow (cited_equation known) w q with
        | Some p', Some q' =>
            (is_stable R ||| match R with Reduces => only_reduces v &&& same q' q | _ => false end) &&&
            derives known (Formula R p' q') d
        | _, _ => false
        end
    | Have label l a d => argues known l a &&& derives ((label, l) :: known) aim d
    | Cases number x label zero successor =>
        let is value := (label, Fact (Formula Equal number value)) in
        is_number plenty known number &&& derives (is PZero :: known) aim zero &&&
        is_fresh x known &&& negb (formula_mentions x aim) &&& negb (mentions x number) &&&
        derives (is (PSucc (Name x)) :: fixing x Numerals known) aim successor
    | Absurd a b d =>
        is_rigid a &&& is_rigid b &&& derives known (Formula Equal a b) d &&& if parts a b then false else true
    | Inject a b d =>
        is_rigid a &&& is_rigid b &&& derives known (Formula Equal a b) d &&&
        match parts a b with
        | Some pairs => any (fun pair => same_formula (Formula Equal (fst pair) (snd pair)) aim) pairs
        | None => false
        end
    | Equality d =>
        derives known (Formula Equal p q) d &&&
        match R with Equal | Alike _ => true | Reduces => is_normal plenty known q | _ => false end
    | Apply x d =>
        match R with
        | Alike (Lolli _ B) =>
            is_fresh x known &&& negb (mentions x p) &&& negb (mentions x q) &&&
            derives known (Formula (Alike B) (PApp p (Name x)) (PApp q (Name x))) d
        | _ => false
        end
    | Halves first second =>
        let half A i := Formula (Alike A) (PLet p (PVar i)) (PLet q (PVar i)) in
        match R with
        | Alike (Tensor A B) => derives known (half A 1) first &&& derives known (half B 0) second
        | _ => false
        end
    | Iterates =>
        match R with Number => iterates (is_numeral known) p &&& has_type C (is_numeral known) p Nat | _ => false end
    | Loop loop => match R with Diverges => valueless loop plenty p | _ => false end
    | Needs d =>
        match R, first_operand p with Diverges, Some p => derives known (Unary Diverges p) d | _, _ => false end
    | Compare => match R with Equal => same p q ||| meet plenty [(p, q)] | _ => false end
    | Converges => match R with Halts => evaluates_to_value p | _ => false end
    | Numberless g loop g' loop' =>
        match R with Alike Nat => numberless g loop p &&& numberless g' loop' q | _ => false end
    end.

  Fixpoint directly (known : hypotheses) (l : law) (labels : list N) (d : derivation) : bool :=
    match l, labels with
    | Fact f, _ => derives known f d
    | Given f l, label :: labels => directly ((label, Fact f) :: known) l labels d
    | Given _ _, [] => false
    | Every x over l, _ => is_fresh x known &&& directly (fixing x over known) l labels d
    end.

  (** Proves [l] at [i] and the numbers that follow, one for each of [first]. With [l] assumed at [x]
      plus each of those, [later] proves it at [x] plus the next. *)
  Fixpoint inducts (known assumed : hypotheses) (x : nat) (l : law) (i : nat) first (later : argument) : bool :=
    let after p := at_case x (Nat.iter i PSucc p) l in
    match first with
    | [] => argues assumed (after (Name x)) later
    | (label, a) :: first =>
        argues known (after PZero) a &&& inducts known ((label, after (Name x)) :: assumed) x l (S i) first later
    end.

  Definition argues_by_rule (known : hypotheses) (l : law) (a : argument) : bool :=
    match a with
    | Direct labels d => directly known l labels d
    | Induction x first later =>
        match without x l with
        | Some l =>
            is_fresh x known &&& (0 <? length first) &&& inducts known (fixing x Numerals known) x l 0 first later
        | None => false
        end
    end.

  (** * Soundness *)

  Definition sound {Aim Proof} (check : hypotheses -> Aim -> Proof -> bool) (meaning : (nat -> term) -> Aim -> Prop) :=
    forall known aim d r, check known aim d = true -> closing r -> all_hold C r known -> meaning r aim.

  Hypotheses (derives_sound : sound derives (true_of C)) (argues_sound : sound argues (holds C)).

  Lemma fixing_holds r x over t known :
    is_fresh x known = true -> admits over t -> all_hold C r known -> all_hold C (update r x t) (fixing x over known).
  Proof.
    intros Hx Ht H%(fresh_hold C r x t _ Hx); destruct over; [constructor |]; auto; cbn; now rewrite update_here.
  Qed.

  Lemma fill_unchanged r x t p : negb (mentions x p) = true -> fill (update r x t) p = fill r p.
  Proof.
    intros H%negb_true_iff; apply fill_agrees; intros n E; unfold update; destruct (Nat.eqb_spec n x); congruence.
  Qed.

  Section Known.
    Variables (r : nat -> term) (known : hypotheses).
    Hypotheses (Hr : closing r) (Hknown : all_hold C r known).

    Lemma pays_sound debts : forall ds, pays known debts ds = true -> Forall (true_of C r) debts.
    Proof. induction debts; intros ds H; cbn in H; passed; constructor; eauto. Qed.

    Lemma cited_sound c f : cited known c = Some f -> true_of C r f.
    Proof.
      unfold cited; intros H; passed; eapply instance_holds; eauto using pays_sound.
      match goal with E : find _ _ = _ |- _ => exact (known_holds C r known Hknown _ (proj1 (find_some _ _ E))) end.
    Qed.

    Lemma as_equation_sound f a b :
      as_equation known f = Some (a, b) -> true_of C r f -> joinable (fill r a) (fill r b).
    Proof.
      unfold as_equation; intros H Hf; passed; [exact Hf | ..];
        (edestruct (is_number_sound C r known) as [n Hn]; [eassumption .. |]);
        exists (numeral n); split; auto; now apply Hf.
    Qed.

    Lemma cited_equation_sound c a b : cited_equation known c = Some (a, b) -> joinable (fill r a) (fill r b).
    Proof. unfold cited_equation; intros H; passed; eauto using as_equation_sound, cited_sound. Qed.
  End Known.

  Lemma derives_by_rule_sound : sound derives_by_rule (true_of C).
  Proof.
    intros known [R p q] d r H Hr Hknown.
    pose proof (is_number_sound C r known Hr Hknown plenty) as Hnumber.
    pose proof (fun f d E => derives_sound known f d r E Hr Hknown) as Hderives.
    destruct d; cbn [derives_by_rule] in H.
    - destruct R; try discriminate H; try (apply same_equal in H as ->); cbn; auto using similar_refl; try reflexivity.
      apply either_true in H as [H | [n H]%Hnumber];
        [now apply value_has_value, is_value_sound | exact (numeral_has_value _ _ H)].
    - destruct (cited known c) as [f |] eqn:E; [apply (cited_sound r known Hr Hknown) in E | discriminate].
      apply either_true in H as [<-%same_formula_equal | H]; [exact E |].
      destruct (as_equation known f) as [[a b] |] eqn:Eab; [apply same_formula_equal in H as <- | discriminate].
      exact (as_equation_sound r known Hr Hknown _ _ _ Eab E).
    - destruct (follow _ left p) as [p' |] eqn:Ep; [| discriminate].
      destruct (follow _ right q) as [q' |] eqn:Eq; [| discriminate].
      apply both_true in H as [[HR | HR]%either_true H%Hderives].
      + eapply relates_back, H; [exact HR | ..];
          eapply (follow_joins _ r Hr (cited_equation_sound r known Hr Hknown)); eassumption.
      + destruct R; try discriminate HR; apply both_true in HR as [HR ->%same_equal].
        exact (star_trans _ _ _ _ (follow_reduces _ r Hr _ HR _ _ Ep) H).
    - passed; eapply derives_sound; [eassumption .. | constructor; [eapply argues_sound |]; eassumption].
    - rewrite !both_true in H; destruct H as (((((([| n] & Hn)%Hnumber & Hzero) & Hx) & Haim) & Hnew) & Hsucc).
      + apply (derives_sound _ _ _ r Hzero Hr); constructor; [now apply reduces_joinable | assumption].
      + apply negb_true_iff in Haim; apply (holds_unchanged C r predecessor (numeral n) (Fact _) Haim).
        apply (derives_sound _ _ _ _ Hsucc); [auto using update_closing, numeral_closed |].
        constructor; [| apply fixing_holds; cbn; eauto].
        cbn; rewrite update_here, fill_unchanged by assumption; now apply reduces_joinable.
    - rewrite !both_true in H; destruct H as (((Ha & Hb) & H%Hderives) & K).
      destruct (rigid_roots_agree r _ _ Hr Ha Hb H) as (pairs & E & _); now rewrite E in K.
    - rewrite !both_true in H; destruct H as (((Ha & Hb) & H%Hderives) & K).
      destruct (rigid_roots_agree r _ _ Hr Ha Hb H) as (pairs & E & Hall); rewrite E in K.
      apply any_true in K as (pair & Hin & <-%same_formula_equal); exact (proj1 (Forall_forall _ _) Hall _ Hin).
    - apply both_true in H as [H%Hderives HR]; destruct R; try discriminate HR; [exact H | |].
      + destruct H as (v & ? & Hv); cbn; now rewrite <- (is_normal_sound C r known Hr Hknown _ _ _ HR Hv).
      + now apply (similar_joinable C A _ _ _ _ (reflexivity _) H), similar_refl.
    - destruct R as [| | [] | | | |]; try discriminate H; rewrite !both_true in H; destruct H as (((Hx & Hp) & Hq) & H).
      intros a; apply (derives_sound _ _ _ (update r x (code a))) in H;
        auto using update_closing, code_closed, fresh_hold.
      cbn in H; now rewrite update_here, !fill_unchanged in H.
    - destruct R as [| | [] | | | |]; try discriminate H; now apply both_true in H as [H1%Hderives H2%Hderives].
    - destruct R; try discriminate H; apply both_true in H as [Hit Hty].
      pose proof (is_numeral_sound C r known Hknown) as Hnumerals; apply iterating_gives_numeral.
      + apply (has_type_sound _ _ r _ _ Hnumerals Hty).
      + exact (iterates_sound _ r _ Hnumerals Hit).
    - destruct R; try discriminate H; exact (valueless_sound r _ _ _ Hr H).
    - destruct R; try discriminate H; destruct (first_operand p) as [p' |] eqn:E; [| discriminate].
      intros [n Hn]; apply (Hderives _ _ H); exists n; revert Hn; apply halts_demands.
      unfold first_operand in E; clear - E; passed; cbn; auto.
    - destruct R; try discriminate H; apply either_true in H as [->%same_equal | H%(meet_sound r Hr)];
        [now cbn | now invert H].
    - destruct R; try discriminate H; now apply has_value_iff, evaluates_to_value_sound.
    - destruct R as [| | [] | | | |]; try discriminate H; apply both_true in H as [Hp Hq].
      intros n; split; intros Hn;
        [destruct (numberless_sound r _ _ _ _ Hr Hp Hn) | destruct (numberless_sound r _ _ _ _ Hr Hq Hn)].
  Qed.

  Lemma directly_sound d l : forall known labels r,
    directly known l labels d = true -> closing r -> all_hold C r known -> holds C r l.
  Proof.
    induction l as [f | f l IH | x over l IH]; intros known labels r H Hr Hknown; cbn in H |- *; passed.
    - eapply derives_sound; eassumption.
    - intros Hf; eapply IH; [eassumption .. | now constructor].
    - intros t Ht; eapply IH; eauto using update_closing, admits_closed, fixing_holds.
  Qed.

  Lemma successors_fill r i p n : fill r p = numeral n -> fill r (Nat.iter i PSucc p) = numeral (i + n).
  Proof. induction i; cbn; auto using f_equal. Qed.

  Lemma inducts_sound r known x l later : closing r -> all_hold C r known -> forall first assumed i,
    inducts known assumed x l i first later = true ->
    let P n := holds C (update r x (numeral n)) l in
    (forall j, i <= j < i + length first -> P j) /\
    forall n, all_hold C (update r x (numeral n)) assumed ->
              (forall j, i <= j < i + length first -> P (j + n)) -> P (i + length first + n).
  Proof.
    intros Hr Hknown.
    assert (Hafter : forall i n, holds C (update r x (numeral n)) (at_case x (Nat.iter i PSucc (Name x)) l) <->
                                 holds C (update r x (numeral (i + n))) l).
    { intros i n; rewrite (at_case_holds C x _ (numeral (i + n))).
      - split; apply holds_agrees; intros y _; unfold update; now destruct (y =? x).
      - intros r' E; apply successors_fill; cbn; now rewrite E, update_here. }
    induction first as [| [label a] first IH]; intros assumed i H; cbn [inducts length] in H |- *.
    - split; [lia |]; intros n Hassumed _; rewrite Nat.add_0_r.
      apply Hafter, (argues_sound _ _ _ _ H); auto using update_closing, numeral_closed.
    - apply both_true in H as [Ha [Hbase Hstep]%IH]; rewrite Nat.add_succ_r; split.
      + intros j Hj; destruct (Nat.eq_dec j i) as [-> |]; [| apply Hbase; lia].
        eapply at_case_holds, (argues_sound _ _ _ _ Ha Hr Hknown).
        intros r' _; now rewrite (successors_fill r' i PZero 0), Nat.add_0_r.
      + intros n Hassumed Hbelow; apply Hstep; [constructor; [apply Hafter | assumption] | intros]; apply Hbelow; lia.
  Qed.

  Lemma argues_by_rule_sound : sound argues_by_rule (holds C).
  Proof.
    intros known l [labels d | x first later] r H Hr Hknown; cbn [argues_by_rule] in H; [eauto using directly_sound |].
    destruct (without x l) as [body |] eqn:E; [apply (without_holds C _ _ _ _ E) | discriminate].
    rewrite !both_true, Nat.ltb_lt in H; destruct H as [[Hx Hstride] [Hbase Hstep]%(inducts_sound r _ _ _ _ Hr Hknown)].
    intros n; induction n as [n IH] using lt_wf_ind; destruct (le_lt_dec (length first) n); [| apply Hbase; lia].
    replace n with (0 + length first + (n - length first)) by lia.
    apply Hstep; [apply fixing_holds; cbn; eauto | intros; apply IH; lia].
  Qed.
End Rules.

Fixpoint derives (C : calculus) (depth : nat) (known : hypotheses) (aim : formula) (d : derivation) : bool :=
  match depth with 0 => false | S depth => derives_by_rule C (derives C depth) (argues C depth) known aim d end
with argues (C : calculus) (depth : nat) (known : hypotheses) (l : law) (a : argument) : bool :=
  match depth with 0 => false | S depth => argues_by_rule (derives C depth) (argues C depth) known l a end.

Theorem checker_sound C depth : sound C (derives C depth) (true_of C) /\ sound C (argues C depth) (holds C).
Proof.
  induction depth as [| depth [Hd Ha]]; [now split |].
  exact (conj (derives_by_rule_sound C _ _ Hd Ha) (argues_by_rule_sound C _ _ Hd Ha)).
Qed.
