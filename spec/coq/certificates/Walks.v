(** A walk leads from a pattern to an equal one, by steps at stated places. *)
From Lrec Require Export Joining.
From Lrec Require Import Sharing.
Import Sequences.Hints Congruence.Hints.

(** Only a derivation can say what a [citation] is. *)
Inductive walk (citation : Set) : Set :=
| Stay
| Then (first second : walk citation)
| Down (part : nat) (w : walk citation)
| Peel (successors : N) (w : walk citation)
| Reduce (steps : N)  (* head steps *)
| Expand (p : pattern) (steps : N)  (* head steps of [p] lead to what is here *)
| Evaluate  (* to a number or a tuple of numbers *)
| Replace (equation : citation) (backwards : bool).

Arguments Stay {_}.
Arguments Then {_}.
Arguments Down {_}.
Arguments Peel {_}.
Arguments Reduce {_}.
Arguments Expand {_}.
Arguments Evaluate {_}.
Arguments Replace {_}.

Definition change := pattern -> option pattern.

Definition in_part (part : nat) (f : change) : change := fun p =>
  match p, part with
  | PLam a, 0 => do a <- f a; Some (PLam a)
  | PSucc a, 0 => do a <- f a; Some (PSucc a)
  | PApp a b, 0 => do a <- f a; Some (PApp a b)
  | PApp a b, 1 => do b <- f b; Some (PApp a b)
  | PPair a b, 0 => do a <- f a; Some (PPair a b)
  | PPair a b, 1 => do b <- f b; Some (PPair a b)
  | PLet a b, 0 => do a <- f a; Some (PLet a b)
  | PLet a b, 1 => do b <- f b; Some (PLet a b)
  | PRec a b c d, 0 => do a <- f a; Some (PRec a b c d)
  | PRec a b c d, 1 => do b <- f b; Some (PRec a b c d)
  | PRec a b c d, 2 => do c <- f c; Some (PRec a b c d)
  | PRec a b c d, 3 => do d <- f d; Some (PRec a b c d)
  | PIter a b c, 0 => do a <- f a; Some (PIter a b c)
  | PIter a b c, 1 => do b <- f b; Some (PIter a b c)
  | PIter a b c, 2 => do c <- f c; Some (PIter a b c)
  | PMin a b c, 0 => do a <- f a; Some (PMin a b c)
  | PMin a b c, 1 => do b <- f b; Some (PMin a b c)
  | PMin a b c, 2 => do c <- f c; Some (PMin a b c)
  | _, _ => None
  end.

Definition heads (steps : N) : change := N.iter steps (fun rest p => do p <- head p; rest p) Some.

Fixpoint only_reduces {X} (w : walk X) : bool :=
  match w with
  | Stay | Reduce _ | Evaluate => true
  | Then first second => only_reduces first &&& only_reduces second
  | Down _ w | Peel _ w => only_reduces w
  | Expand _ _ | Replace _ _ => false
  end.

Section Following.
  Context {X : Set} (cited : X -> option (pattern * pattern)).

  Fixpoint follow (w : walk X) (p : pattern) : option pattern :=
    match w with
    | Stay => Some p
    | Then first second => do p <- follow first p; follow second p
    | Down part w => in_part part (follow w) p
    | Peel successors w => N.iter successors (in_part 0) (follow w) p
    | Reduce steps => heads steps p
    | Expand q steps => do back <- heads steps q; if same back p then Some q else None
    | Evaluate => value_of p
    | Replace equation backwards =>
        do (a, b) <- cited equation;
        if backwards then if same b p then Some a else None else if same a p then Some b else None
    end.

  Variable r : nat -> term.
  Hypothesis Hr : closing r.

  Definition respects (R : term -> term -> Prop) (f : change) : Prop :=
    forall p q, f p = Some q -> R (fill r p) (fill r q).

  Lemma in_part_respects (R : term -> term -> Prop) part f :
    (forall t, R t t) -> (forall t u, inside R t u -> R t u) -> respects R f -> respects R (in_part part f).
  Proof. intros ? Hinside Hf p q H; unfold in_part in H; passed; apply Hinside; constructor; auto. Qed.

  Lemma heads_respects steps : respects reduces (heads steps).
  Proof.
    unfold heads; apply N.iter_invariant; [intros f Hf |]; intros p q H; passed; eauto using star_trans, head_reduces.
  Qed.

  Lemma follow_reduces w : only_reduces w = true -> respects reduces (follow w).
  Proof.
    induction w; cbn [only_reduces]; intros Hw; try discriminate Hw.
    - now intros p q [= <-].
    - intros p q H; cbn in H; passed; etransitivity; [eapply IHw1 | eapply IHw2]; eassumption.
    - apply in_part_respects; auto using inside_reduces.
    - change (respects reduces (N.iter successors (in_part 0) (follow w))).
      apply N.iter_invariant; auto using in_part_respects, inside_reduces.
    - apply heads_respects.
    - exact (value_of_sound r).
  Qed.

  Hypothesis cited_truly : forall c a b, cited c = Some (a, b) -> joinable (fill r a) (fill r b).

  Lemma follow_joins w : respects joinable (follow w).
  Proof.
    assert (Hpart : forall part f, respects joinable f -> respects joinable (in_part part f))
      by (intros; apply in_part_respects; auto using inside_joinable; reflexivity).
    induction w; try (intros a b H; now apply reduces_joinable, follow_reduces with (2 := H)).
    - intros p q H; cbn in H; passed; etransitivity; [eapply IHw1 | eapply IHw2]; eassumption.
    - now apply Hpart.
    - change (respects joinable (N.iter successors (in_part 0) (follow w))); apply N.iter_invariant; auto.
    - intros a b H; cbn in H; destruct (heads steps p) as [back |] eqn:E; [| discriminate].
      destruct (same back a) eqn:Ea; invert H; apply same_equal in Ea as <-.
      symmetry; now apply reduces_joinable, (heads_respects steps).
    - intros p q H; cbn in H; passed; match goal with E : same _ _ = true |- _ => apply same_equal in E as <- end;
        [symmetry |]; eauto.
  Qed.
End Following.
