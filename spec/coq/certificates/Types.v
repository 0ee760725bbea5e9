(** Type checking by computation. Unification guesses the types that the rules leave open, and only
    the check of those guesses is proved. [Inference.infer] would take minutes on a large term. *)
From Lrec Require Export Construction Patterns.
From Lrec Require Import Checking Tables.
Import Sequences.Hints.

(** * Guessing *)

Inductive guess : Set := Unknown (x : positive) | GNat | GLolli (a b : guess) | GTensor (a b : guess).

Fixpoint known (A : type) : guess :=
  match A with
  | Nat => GNat
  | Lolli A B => GLolli (known A) (known B)
  | Tensor A B => GTensor (known A) (known B)
  end.

Fixpoint resolve (fuel : nat) (solved : table guess) (a : guess) : guess :=
  match fuel, a with
  | S fuel, Unknown x => match fetch x solved with Some b => resolve fuel solved b | None => a end
  | _, _ => a
  end.

Fixpoint unify (fuel : nat) (a b : guess) (solved : table guess) : table guess :=
  match fuel with
  | 0 => solved
  | S fuel =>
      match resolve fuel solved a, resolve fuel solved b with
      | Unknown x, Unknown y => if Pos.eqb x y then solved else store x (Unknown y) solved
      | Unknown x, c | c, Unknown x => store x c solved
      | GLolli a b, GLolli c d | GTensor a b, GTensor c d => unify fuel b d (unify fuel a c solved)
      | _, _ => solved
      end
  end.

Fixpoint settle (fuel : nat) (solved : table guess) (a : guess) : type :=
  match fuel, resolve fuel solved a with
  | S fuel, GLolli a b => Lolli (settle fuel solved a) (settle fuel solved b)
  | S fuel, GTensor a b => Tensor (settle fuel solved a) (settle fuel solved b)
  | _, _ => Nat
  end.

(** Two bits lead from a place in the term to that of a part, and one to an unknown of that place. *)
Fixpoint solve (place : positive) (G : list guess) (p : pattern) (a : guess) (s : table guess) : table guess :=
  let x := Unknown place~0 in
  let y := Unknown place~1 in
  let counters := GTensor GNat GNat in
  match p with
  | Name _ | PZero => unify plenty a GNat s
  | PVar i => unify plenty a (nth i G GNat) s
  | PLam p => solve place~0~0 (x :: G) p y (unify plenty a (GLolli x y) s)
  | PApp p q => solve place~0~1 G q x (solve place~0~0 G p (GLolli x a) s)
  | PPair p q => solve place~0~1 G q y (solve place~0~0 G p x (unify plenty a (GTensor x y) s))
  | PLet p q => solve place~0~1 (y :: x :: G) q a (solve place~0~0 G p (GTensor x y) s)
  | PSucc p => solve place G p GNat (unify plenty a GNat s)
  | PRec p q v w =>
      solve place~1~1 G w (GLolli counters counters)
        (solve place~1~0 G v (GLolli a a) (solve place~0~1 G q a (solve place~0~0 G p counters s)))
  | PIter p q v => solve place~1~0 G v (GLolli a a) (solve place~0~1 G q a (solve place~0~0 G p GNat s))
  | PMin p q f =>
      solve place~1~0 G f (GLolli GNat GNat)
        (solve place~0~1 G q GNat (solve place~0~0 G p GNat (unify plenty a GNat s)))
  end%positive.

(** * Checking *)

Definition type_eq (A B : type) : {A = B} + {A <> B}.
Proof. decide equality. Defined.

Fixpoint take (G : list (option type)) (i : nat) (A : type) : option (list (option type)) :=
  match G, i with
  | Some B :: G, 0 => if type_eq A B then Some (None :: G) else None
  | x :: G, S i => do G <- take G i A; Some (x :: G)
  | _, _ => None
  end.

Lemma take_sound A G : forall i G', take G i A = Some G' -> takes G i A G'.
Proof. induction G; intros i G' H; cbn in H; [discriminate |]; passed; subst; constructor; auto. Qed.

Definition allows (C : calculus) (o : operator) : bool :=
  match C, o with
  | SystemL, OpIter | LRec, OpRec | LMu, OpIter | LMu, OpMin => true
  | _, _ => false
  end.

Section Checking.
  Variables (C : calculus) (is_numeral : nat -> bool) (guessed : positive -> type).

  (** Hands on the variables that [p] leaves unused. Each name must stand for a numeral. *)
  Fixpoint verify (place : positive) (G : list (option type)) (p : pattern) (A : type) :=
    let counters := Tensor Nat Nat in
    match p, A with
    | Name n, Nat => if is_numeral n then Some G else None
    | PZero, Nat => Some G
    | PSucc p, Nat => verify place G p Nat
    | PVar i, _ => take G i A
    | PLam p, Lolli A B =>
        match verify place~0~0 (Some A :: G) p B with Some (None :: G) => Some G | _ => None end
    | PApp p q, _ =>
        let X := guessed place~0 in do G <- verify place~0~0 G p (Lolli X A); verify place~0~1 G q X
    | PPair p q, Tensor A B => do G <- verify place~0~0 G p A; verify place~0~1 G q B
    | PLet p q, _ =>
        let X := guessed place~0 in
        let Y := guessed place~1 in
        do G <- verify place~0~0 G p (Tensor X Y);
        match verify place~0~1 (Some Y :: Some X :: G) q A with Some (None :: None :: G) => Some G | _ => None end
    | PRec p q v w, _ =>
        if allows C OpRec then
          do G <- verify place~0~0 G p counters; do G <- verify place~0~1 G q A;
          do G <- verify place~1~0 G v (Lolli A A); verify place~1~1 G w (Lolli counters counters)
        else None
    | PIter p q v, _ =>
        if allows C OpIter then
          do G <- verify place~0~0 G p Nat; do G <- verify place~0~1 G q A; verify place~1~0 G v (Lolli A A)
        else None
    | PMin p q f, Nat =>
        if allows C OpMin then
          do G <- verify place~0~0 G p Nat; do G <- verify place~0~1 G q Nat; verify place~1~0 G f (Lolli Nat Nat)
        else None
    | _, _ => None
    end%positive.

  Variable r : nat -> term.
  Hypothesis numerals : forall n, is_numeral n = true -> exists k, r n = numeral k.

  Lemma verify_sound p : forall place G A G', verify place G p A = Some G' -> checks False C G (fill r p) A G'.
  Proof.
    induction p; intros place G A G' H; cbn [verify] in H; cbn [fill].
    - passed; edestruct numerals as [k ->]; [eassumption | apply check_numeral].
    - now apply check_var, take_sound.
    - passed; eapply check_lam; eauto.
    - passed; eapply check_app; eauto.
    - passed; eapply check_pair; eauto.
    - passed; eapply check_let; eauto.
    - passed; apply (check_numeral _ _ _ 0).
    - passed; eapply check_succ; eauto.
    - passed; eapply check_rec; eauto; now destruct C.
    - passed; replace Iter with (iter_in C) by now destruct C. eapply check_iter; eauto; tauto.
    - passed; eapply check_min; eauto; now destruct C.
  Qed.
End Checking.

Definition has_type (C : calculus) (is_numeral : nat -> bool) (p : pattern) (A : type) : bool :=
  let solved := solve 1 [] p (known A) Leaf in
  match verify C is_numeral (fun x => settle plenty solved (Unknown x)) 1 [] p A with
  | Some [] => true
  | _ => false
  end.

Theorem has_type_sound C is_numeral r p A :
  (forall n, is_numeral n = true -> exists k, r n = numeral k) ->
  has_type C is_numeral p A = true -> typed_in C (fill r p) A.
Proof.
  unfold has_type; intros Hr H; passed; refine (proj1 (fits_typed_in _ _ _) _).
  apply checks_fits; eapply verify_sound; eassumption.
Qed.
