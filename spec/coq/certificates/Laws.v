(** What a proof speaks of (spec/proofs.md): formulas about patterns, and laws made of them. *)
From Lrec Require Export Joining.
From Lrec Require Import Halting Types.
Import Sequences.Hints.

Inductive verb : Set :=
| Equal | Reduces | Alike (A : type)
| Halts | Diverges
| Number  (* it reduces to a numeral *)
| Numeral.  (* it is one *)

(** The last four verbs ignore the second pattern, which is [PZero] by convention. *)
Inductive formula : Set := Formula (R : verb) (p q : pattern).

Notation Unary R p := (Formula R p PZero).

Inductive range : Set := Numerals | Terms.

Inductive law : Set := Fact (f : formula) | Given (f : formula) (l : law) | Every (x : nat) (over : range) (l : law).

Definition update {X} (r : nat -> X) (x : nat) (t : X) : nat -> X := fun n => if n =? x then t else r n.

Definition admits (over : range) (t : term) : Prop :=
  match over with Numerals => exists n, t = numeral n | Terms => closed t end.

Lemma admits_closed over t : admits over t -> closed t.
Proof. destruct over; [intros [n ->]; apply numeral_closed | auto]. Qed.

Lemma update_closing r x t : closing r -> closed t -> closing (update r x t).
Proof. intros ? ? n; unfold update; now destruct (n =? x). Qed.

Lemma update_here {X} (r : nat -> X) x t : update r x t x = t.
Proof. unfold update; now rewrite Nat.eqb_refl. Qed.

Definition verb_eq (R Q : verb) : {R = Q} + {R <> Q}.
Proof. decide equality; apply type_eq. Defined.

Definition same_formula (f g : formula) : bool :=
  let (R, p, q) := f in let (R', p', q') := g in if verb_eq R R' then same p p' &&& same q q' else false.

Lemma same_formula_equal f g : same_formula f g = true -> f = g.
Proof. destruct f, g; cbn; destruct (verb_eq _ _); intros H; passed; f_equal; now auto using same_equal. Qed.

Definition instantiate_formula (s : nat -> pattern) (f : formula) : formula :=
  let (R, p, q) := f in Formula R (instantiate s p) (instantiate s q).

(** What is left of a verb when its terms are replaced by equal ones. *)
Definition weakened (R : verb) : verb :=
  match R with Reduces => Equal | Numeral => Number | _ => R end.

Definition is_stable (R : verb) : bool := match R with Reduces | Numeral => false | _ => true end.

Fixpoint mentions (x : nat) (p : pattern) : bool :=
  match p with
  | Name n => n =? x
  | PVar _ | PZero => false
  | PLam p | PSucc p => mentions x p
  | PApp p q | PPair p q | PLet p q => mentions x p || mentions x q
  | PRec p q v w => mentions x p || mentions x q || mentions x v || mentions x w
  | PIter p q v | PMin p q v => mentions x p || mentions x q || mentions x v
  end.

Definition formula_mentions (x : nat) (f : formula) : bool := let (_, p, q) := f in mentions x p || mentions x q.

Fixpoint law_mentions (x : nat) (l : law) : bool :=
  match l with
  | Fact f => formula_mentions x f
  | Given f l => formula_mentions x f || law_mentions x l
  | Every y _ l => if x =? y then false else law_mentions x l
  end.

Lemma fill_agrees r r' p : (forall n, mentions n p = true -> r n = r' n) -> fill r p = fill r' p.
Proof.
  induction p; cbn; intros H; [apply H, Nat.eqb_refl | reflexivity || f_equal ..];
    match goal with IH : _ |- _ => apply IH end; intros n E; apply H; now rewrite E, ?orb_true_r.
Qed.

(** [l] with [p] in place of the name [x]. No other name may be in [p]. *)
Fixpoint at_case (x : nat) (p : pattern) (l : law) : law :=
  match l with
  | Fact f => Fact (instantiate_formula (update Name x p) f)
  | Given f l => Given (instantiate_formula (update Name x p) f) (at_case x p l)
  | Every y over body => if x =? y then l else Every y over (at_case x p body)
  end.

(** [l] without its quantifier for the numeral [x]. *)
Fixpoint without (x : nat) (l : law) : option law :=
  match l with
  | Every y over l =>
      if x =? y then match over with Numerals => Some l | Terms => None end
      else do l <- without x l; Some (Every y over l)
  | _ => None
  end.

(** The hypotheses of a proof, each under its label. *)
Definition hypotheses : Set := list (N * law).

Definition is_fresh (x : nat) (known : hypotheses) : bool := forallb (fun h => negb (law_mentions x (snd h))) known.

Section Truth.
  Variable C : calculus.

  Definition relates (R : verb) (t u : term) : Prop :=
    match R with
    | Equal => joinable t u
    | Reduces => reduces t u
    | Alike A => similar C A t u
    | Halts => has_value t
    | Diverges => ~ has_value t
    | Number => exists n, reduces t (numeral n)
    | Numeral => exists n, t = numeral n
    end.

  Definition true_of (r : nat -> term) (f : formula) : Prop := let (R, p, q) := f in relates R (fill r p) (fill r q).

  Fixpoint holds (r : nat -> term) (l : law) : Prop :=
    match l with
    | Fact f => true_of r f
    | Given f l => true_of r f -> holds r l
    | Every x over l => forall t, admits over t -> holds (update r x t) l
    end.

  Definition all_hold (r : nat -> term) (known : hypotheses) : Prop := Forall (fun h => holds r (snd h)) known.

  Lemma relates_joinable R t t' u u' : joinable t t' -> joinable u u' -> relates R t u -> relates (weakened R) t' u'.
  Proof.
    intros Ht Hu; destruct R; cbn; intros H.
    - now rewrite <- Ht, <- Hu.
    - rewrite <- Ht, <- Hu; now apply reduces_joinable.
    - eapply similar_joinable; eassumption.
    - eapply joinable_value; eassumption.
    - contradict H; symmetry in Ht; eapply joinable_value; eassumption.
    - destruct H as [n H]; eauto using joinable_numeral.
    - destruct H as [n ->]; exists n; now apply (joinable_numeral _ _ _ Ht).
  Qed.

  Lemma relates_back R t t' u u' :
    is_stable R = true -> joinable t t' -> joinable u u' -> relates R t' u' -> relates R t u.
  Proof.
    intros HR Ht Hu H; symmetry in Ht, Hu; apply (relates_joinable _ _ _ _ _ Ht Hu) in H; now destruct R.
  Qed.

  Lemma true_of_agrees r r' f :
    (forall n, formula_mentions n f = true -> r n = r' n) -> true_of r f <-> true_of r' f.
  Proof.
    destruct f as [R p q]; cbn; intros H.
    now rewrite (fill_agrees r r' p), (fill_agrees r r' q) by (intros n E; apply H; now rewrite E, ?orb_true_r).
  Qed.

  Lemma holds_agrees l : forall r r', (forall n, law_mentions n l = true -> r n = r' n) -> holds r l -> holds r' l.
  Proof.
    induction l as [f | f l IH | x over l IH]; cbn; intros r r' H Hl.
    - now apply (true_of_agrees r r').
    - intros Hf; apply (IH r), Hl, (true_of_agrees r r'), Hf; intros n E; apply H; now rewrite E, ?orb_true_r.
    - intros t Ht; apply (IH (update r x t)); [| auto].
      intros n E; specialize (H n); unfold update; destruct (n =? x); auto.
  Qed.

  Lemma holds_unchanged r x t l : law_mentions x l = false -> holds r l <-> holds (update r x t) l.
  Proof.
    intros H; split; apply holds_agrees; intros n E; unfold update; destruct (Nat.eqb_spec n x); congruence.
  Qed.

  Lemma fresh_hold r x t known : is_fresh x known = true -> all_hold r known -> all_hold (update r x t) known.
  Proof.
    unfold is_fresh, all_hold; rewrite forallb_forall, !Forall_forall; intros Hx H h Hin.
    apply holds_unchanged; [apply negb_true_iff |]; auto.
  Qed.

  Lemma true_of_instance r s f : true_of r (instantiate_formula s f) <-> true_of (fun n => fill r (s n)) f.
  Proof. destruct f; cbn; now rewrite !fill_instantiate. Qed.

  Local Ltac same_values := apply holds_agrees; intros ? _; unfold update; compare_indices; congruence.

  Lemma at_case_holds x p t l : forall r,
    (forall r', r' x = r x -> fill r' p = t) -> holds r (at_case x p l) <-> holds (update r x t) l.
  Proof.
    assert (Hf : forall r f, fill r p = t ->
                 true_of r (instantiate_formula (update Name x p) f) <-> true_of (update r x t) f).
    { intros r f E; rewrite true_of_instance; apply true_of_agrees; intros n _; unfold update; now destruct (n =? x). }
    induction l as [f | f l IH | y over l IH]; intros r Hp; cbn [at_case].
    - now apply Hf, Hp.
    - cbn; now rewrite IH, Hf by auto.
    - destruct (Nat.eqb_spec x y) as [<- | Hxy]; [apply holds_unchanged; cbn; now rewrite Nat.eqb_refl |].
      assert (Hu : forall u r', r' x = update r y u x -> fill r' p = t).
      { intros u r' E; apply Hp; rewrite E; unfold update; now compare_indices. }
      split; intros H u Hadmits; specialize (H u Hadmits); rewrite (IH _ (Hu u)) in *; revert H; same_values.
  Qed.

  Lemma without_holds x l : forall body r,
    without x l = Some body -> (forall n, holds (update r x (numeral n)) body) -> holds r l.
  Proof.
    induction l as [| | y over l IH]; intros body r E H; try discriminate E; cbn in E.
    destruct (Nat.eqb_spec x y) as [<- | Hxy]; passed; [now intros t [n ->] |].
    intros t Ht; eapply IH; [reflexivity |]; intros n; generalize (H n t Ht); same_values.
  Qed.

  (** * Instances *)

  (** The conclusion of [l] with [values] for its variables, and what must be shown to use it: that the
      values for numerals are numbers, and then the premises. *)
  Fixpoint instance (l : law) (values : list pattern) (s : nat -> pattern) : option (list formula * formula) :=
    match l, values with
    | Fact (Formula R p q), [] => Some ([], instantiate_formula s (Formula (weakened R) p q))
    | Given (Formula R p q as f) l, _ =>
        if is_stable R then do (debts, g) <- instance l values s; Some (instantiate_formula s f :: debts, g) else None
    | Every x over l, v :: values =>
        if shut v then
          do (debts, g) <- instance l values (update s x v);
          Some (match over with Numerals => Unary Number v :: debts | Terms => debts end, g)
        else None
    | _, _ => None
    end.

  Lemma instance_sound r l : closing r -> forall values s r' debts g,
    instance l values s = Some (debts, g) -> (forall n, joinable (r' n) (fill r (s n))) ->
    holds r' l -> Forall (true_of r) debts -> true_of r g.
  Proof.
    intros Hr; induction l as [[R p q] | [R p q] l IH | x over l IH]; intros values s r' debts g H Hs Hl Hdebts;
      cbn [instance] in H.
    - passed; cbn; rewrite !fill_instantiate; eapply relates_joinable, Hl; now apply fill_joinable.
    - passed; inversion Hdebts as [| ? ? Hf]; subst; eapply IH; [eassumption .. | apply Hl | assumption].
      cbn in Hf; rewrite !fill_instantiate in Hf; eapply relates_back, Hf; auto using fill_joinable.
    - destruct values as [| v values]; [discriminate |]; destruct (shut v) eqn:Hv; [| discriminate].
      destruct (instance l values _) as [[rest g'] |] eqn:E; invert H.
      assert (exists t, admits over t /\ joinable t (fill r v) /\ Forall (true_of r) rest) as (t & ? & ? & ?).
      { destruct over; [| exists (fill r v); repeat split; [now apply shut_closed | reflexivity | assumption]].
        inversion Hdebts as [| ? ? Hn]; subst; destruct Hn as [n Hn]; exists (numeral n); cbn; repeat split; eauto.
        now symmetry; apply reduces_joinable. }
      apply (IH _ _ (update r' x t) _ _ E); auto. intros n; unfold update; now destruct (n =? x).
  Qed.

  Corollary instance_holds r l values debts g :
    closing r -> instance l values Name = Some (debts, g) -> holds r l -> Forall (true_of r) debts -> true_of r g.
  Proof. intros Hr H; now apply (instance_sound r l Hr _ _ r _ _ H). Qed.
End Truth.
