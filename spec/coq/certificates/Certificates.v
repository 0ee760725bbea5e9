(** What a file written by [lrec check --coq] uses: a claim as data, whose [meaning] computes to the
    claim's statement, and the theorems that turn a successful check into a proof or a refutation. *)
From Lrec Require Export Derivations Distinct.
From Lrec Require Import Halting Types Sharing Unreachable.
Import Sequences.Hints.

Inductive claim : Set :=
| Concludes (f : formula)
| Supposes (f : formula) (c : claim)
| ForNumerals (x : nat) (c : claim)
| ForPrograms (x : nat) (A : type) (c : claim)
| Making (x : nat) (A : type) (c : claim).  (* the name stands for [make[A]], and [A] may be unknown *)

Definition stated (C : calculus) (r : nat -> term) (f : formula) : Prop :=
  match f with
  | Formula (Alike A) p q => alike C A (fill r p) (fill r q)
  | Formula Halts p _ => converges (fill r p)
  | Formula Diverges p _ => ~ converges (fill r p)
  | _ => true_of C r f
  end.

Fixpoint meaning (C : calculus) (r : nat -> term) (c : claim) : Prop :=
  match c with
  | Concludes f => stated C r f
  | Supposes f c => stated C r f -> meaning C r c
  | ForNumerals x c => forall n, meaning C (update r x (numeral n)) c
  | ForPrograms x A c => forall t : program C A, meaning C (update r x (code t)) c
  | Making x A c => meaning C (update r x (make_in C A)) c
  end.

Definition is_shut (f : formula) : bool := let (_, p, q) := f in shut p &&& shut q.

Lemma stated_iff C r f : closing r -> is_shut f = true -> stated C r f <-> true_of C r f.
Proof.
  destruct f as [R p q]; intros Hr [Hp%(shut_closed r _ Hr) Hq%(shut_closed r _ Hr)]%both_true.
  destruct R; cbn; now rewrite ?alike_iff, ?converges_iff.
Qed.

(** * Proofs *)

Definition valid (C : calculus) (l : law) : Prop := forall r, closing r -> holds C r l.

Definition all_valid (C : calculus) (known : hypotheses) : Prop := forall r, closing r -> all_hold C r known.

Lemma no_lemma C : all_valid C [].
Proof. constructor. Qed.

Lemma using_lemma {C l known} label : valid C l -> all_valid C known -> all_valid C ((label, l) :: known).
Proof. intros Hl Hknown r Hr; constructor; [apply Hl | apply Hknown]; exact Hr. Qed.

Theorem argued {C known} l a : all_valid C known -> argues C plenty known l a = true -> valid C l.
Proof. intros Hknown H r Hr; exact (proj2 (checker_sound C plenty) _ _ _ r H Hr (Hknown r Hr)). Qed.

(** Whether [l] is [c], but that it speaks of all closed terms and asks less of a reduction. *)
Fixpoint covers (l : law) (c : claim) : bool :=
  match l, c with
  | Fact f, Concludes g => is_shut g &&& same_formula f g
  | Given f l, Supposes (Formula R p q as g) c => is_shut g &&& same_formula f (Formula (weakened R) p q) &&& covers l c
  | Every x Numerals l, ForNumerals y c | Every x Terms l, (ForPrograms y _ c | Making y _ c) =>
      (x =? y) &&& covers l c
  | _, _ => false
  end.

Theorem proved {C l} c : valid C l -> covers l c = true -> meaning C blank c.
Proof.
  intros Hl; generalize blank, blank_closing, (Hl _ blank_closing); clear Hl; revert c.
  induction l as [f | f l IH | x [] l IH]; intros [g | [R p q] c | y c | y A c | y A c] r Hr Hl H; try discriminate H;
    cbn [covers] in H; rewrite ?both_true, ?Nat.eqb_eq in H.
  - destruct H as [? ->%same_formula_equal]; now apply stated_iff.
  - destruct H as [[? ->%same_formula_equal] ?]; intros Hg%stated_iff; auto.
    apply IH; auto; now eapply Hl, relates_joinable, Hg.
  - destruct H as [-> ?]; intros n; apply IH; auto using update_closing, numeral_closed; apply Hl; cbn; eauto.
  - destruct H as [-> ?]; intros t; apply IH; auto using update_closing, code_closed; apply Hl, code_closed.
  - destruct H as [-> ?]; cbn; apply IH; auto using update_closing, make_closed; apply Hl, make_closed.
Qed.

(** * Refutations *)

Inductive probe : Set := Argument (p : pattern) | First | Second.

(** Why a formula about closed terms is false. *)
Inductive objection : Set :=
| DifferentValues
| Apart (d : difference)
| NeverArrives
| Contrary (d : derivation)  (* [Diverges] for [Halts], or the other way *)
| Observed (p : probe) (o : objection)
| LeftLoops (g : goal) (loop : pattern)  (* and the right gives a number *)
| RightLoops (g : goal) (loop : pattern).

Fixpoint as_numeral (p : pattern) : option nat :=
  match p with PZero => Some 0 | PSucc p => do n <- as_numeral p; Some (S n) | _ => None end.

Lemma as_numeral_sound r p : forall n, as_numeral p = Some n -> fill r p = numeral n.
Proof. induction p; intros m H; try discriminate H; cbn in H; passed; cbn; auto using f_equal. Qed.

Definition number_of (p : pattern) : option nat := do v <- value_of p; as_numeral v.

Lemma number_of_sound r p n : number_of p = Some n -> reduces (fill r p) (numeral n).
Proof. unfold number_of; intros H; passed; rewrite <- (as_numeral_sound r _ _ H); now apply value_of_sound. Qed.

(** For numbers and tuples of them, which [value_of] gives. *)
Fixpoint differ (a b : pattern) : bool :=
  match a, b with
  | PZero, PSucc _ | PSucc _, PZero => true
  | PSucc a, PSucc b => differ a b
  | PPair a c, PPair b d => differ a b ||| differ c d
  | _, _ => false
  end.

Lemma differ_sound a : forall b, differ a b = true -> ~ joinable (fill blank a) (fill blank b).
Proof.
  induction a; intros [] H; try discriminate H; intros (pairs & E & Hall)%(rigid_roots_agree blank _ _ blank_closing);
    try reflexivity; invert E; invert Hall; [cbn in H; passed | eapply IHa; eassumption].
  - eapply IHa1; eassumption.
  - eapply IHa2; [eassumption |]; match goal with H : Forall _ _ |- _ => now invert H end.
Qed.

Definition only_one_ends (g : goal) (loop looping ending : pattern) : bool :=
  numberless g loop looping &&& if number_of ending then true else false.

Lemma only_one_ends_sound g loop p q :
  only_one_ends g loop p q = true ->
  ~ forall n, reduces (fill blank q) (numeral n) -> reduces (fill blank p) (numeral n).
Proof.
  intros [Hp Hq]%both_true H; destruct (number_of q) as [n |] eqn:E; [| discriminate].
  now apply (numberless_sound blank _ _ _ n blank_closing Hp), H, number_of_sound.
Qed.

Section Refuting.
  Variables (C : calculus) (known : hypotheses).

  Definition is_program_of (p : pattern) (A : type) : bool := has_type C (fun _ => false) p A.

  Fixpoint objects (R : verb) (p q : pattern) (o : objection) : bool :=
    match o, R with
    | DifferentValues, (Equal | Reduces) =>
        match value_of p, value_of q with Some a, Some b => differ a b | _, _ => false end
    | DifferentValues, Alike Nat =>
        match number_of p, number_of q with Some m, Some n => negb (m =? n) | _, _ => false end
    | Apart d, (Equal | Reduces) => distinct d p q
    | NeverArrives, Reduces => unreachable plenty p q
    | Contrary d, Halts => derives C plenty known (Unary Diverges p) d
    | Contrary d, Diverges => derives C plenty known (Unary Halts p) d
    | Observed (Argument a) o, Alike (Lolli A B) => is_program_of a A &&& objects (Alike B) (PApp p a) (PApp q a) o
    | Observed First o, Alike (Tensor A _) => objects (Alike A) (PLet p (PVar 1)) (PLet q (PVar 1)) o
    | Observed Second o, Alike (Tensor _ B) => objects (Alike B) (PLet p (PVar 0)) (PLet q (PVar 0)) o
    | LeftLoops g loop, Alike Nat => only_one_ends g loop p q
    | RightLoops g loop, Alike Nat => only_one_ends g loop q p
    | _, _ => false
    end.

  (** Takes a value for each name of [c], and a derivation for each premise. *)
  Fixpoint refutes (c : claim) (s : nat -> pattern) (values : list pattern) (ds : list derivation) (o : objection) :=
    match c, values, ds with
    | Concludes (Formula R p q as f), _, _ => is_shut f &&& objects R (instantiate s p) (instantiate s q) o
    | Supposes f c, _, d :: ds =>
        is_shut f &&& derives C plenty known (instantiate_formula s f) d &&& refutes c s values ds o
    | ForNumerals x c, v :: values, _ => (if as_numeral v then true else false) &&& refutes c (update s x v) values ds o
    | ForPrograms x A c, v :: values, _ => is_program_of v A &&& refutes c (update s x v) values ds o
    | _, _, _ => false
    end.

  Hypothesis Hknown : all_valid C known.

  Lemma derived f d : derives C plenty known f d = true -> true_of C blank f.
  Proof. intros H; exact (proj1 (checker_sound C plenty) _ _ _ _ H blank_closing (Hknown _ blank_closing)). Qed.

  Lemma is_program_of_sound p A : is_program_of p A = true -> typed_in C (fill blank p) A.
  Proof. now apply has_type_sound. Qed.

  Lemma objects_sound o : forall R p q, objects R p q o = true -> ~ relates C R (fill blank p) (fill blank q).
  Proof.
    pose proof (fun d => distinct_sound blank d blank_closing) as Hdistinct.
    induction o as [| d | | d | [a | |] o IH | g loop | g loop]; intros [| | [| A B | A B] | | | |] p q H Hpq;
      try discriminate H; cbn [objects] in H; cbn [relates similar] in Hpq.
    1-2: passed; apply (differ_sound _ _ H); try apply reduces_joinable in Hpq;
           eapply (relates_joinable C Equal), Hpq; now apply reduces_joinable, value_of_sound.
    - destruct (number_of p) as [m |] eqn:Ep, (number_of q) as [n |] eqn:Eq; try discriminate H.
      apply negb_true_iff, Nat.eqb_neq in H; apply H, (numeral_unique (fill blank q)); [apply Hpq |];
        now apply number_of_sound.
    - exact (Hdistinct _ _ _ H Hpq).
    - exact (Hdistinct _ _ _ H (reduces_joinable _ _ Hpq)).
    - exact (unreachable_sound blank _ blank_closing _ _ H Hpq).
    - exact (derived _ _ H Hpq).
    - exact (Hpq (derived _ _ H)).
    - apply both_true in H as [Ha%is_program_of_sound H]; exact (IH _ _ _ H (Hpq {| code_typed := Ha |})).
    - exact (IH _ _ _ H (proj1 Hpq)).
    - exact (IH _ _ _ H (proj2 Hpq)).
    - apply (only_one_ends_sound _ _ _ _ H), Hpq.
    - apply (only_one_ends_sound _ _ _ _ H), Hpq.
  Qed.

  Lemma refutes_sound o c : forall s values ds r,
    closing r -> (forall n, r n = fill blank (s n)) -> refutes c s values ds o = true -> ~ meaning C r c.
  Proof.
    assert (Hsame : forall r s f, (forall n, r n = fill blank (s n)) ->
                    true_of C r f <-> true_of C blank (instantiate_formula s f)).
    { intros; rewrite true_of_instance; now apply true_of_agrees. }
    assert (Hupdate : forall (r : nat -> term) s x v, (forall n, r n = fill blank (s n)) ->
                      forall n, update r x (fill blank v) n = fill blank (update s x v n)).
    { intros r s x v ? n; unfold update; now destruct (n =? x). }
    induction c as [[R p q] | f c IH | x c IH | x A c IH |]; intros s values ds r Hr Hs H Hc; cbn [refutes] in H.
    - apply both_true in H as [? H]; apply (objects_sound _ _ _ _ H), (Hsame r s (Formula R p q) Hs).
      now apply stated_iff.
    - destruct ds; [discriminate |]; rewrite !both_true in H; destruct H as [[? Hf%derived] H].
      apply (IH _ _ _ r Hr Hs H), Hc, stated_iff, (Hsame r s); assumption.
    - destruct values as [| v values]; [discriminate |]; destruct (as_numeral v) as [n |] eqn:E; [| discriminate].
      apply (IH _ _ _ (update r x (numeral n))) with (3 := H), Hc; auto using update_closing, numeral_closed.
      rewrite <- (as_numeral_sound blank _ _ E); auto.
    - destruct values as [| v values]; [discriminate |]; apply both_true in H as [Hv%is_program_of_sound H].
      apply (IH _ _ _ (update r x (code {| code_typed := Hv |}))) with (3 := H), Hc;
        auto using update_closing, code_closed.
      now apply Hupdate.
    - discriminate.
  Qed.
End Refuting.

Theorem refuted {C known} c values ds o :
  all_valid C known -> refutes C known c (fun _ => PZero) values ds o = true -> ~ meaning C blank c.
Proof. intros Hknown; now apply refutes_sound. Qed.

(** Leaves the check to the virtual machine, which runs it once, at [Qed]. *)
Ltac checked_by theorem := refine (theorem _); vm_cast_no_check (eq_refl true).
