(** Evaluation by need, so that a value which the vm found is not exponentially dearer here. All that
    is proved is that the term reduces to the answer. *)
From Lrec Require Export Patterns.
From Lrec Require Import Evaluator Environments Tables.
Import Sequences.Hints.

Notation address := positive.

Inductive shape : Set := IsZero | IsSucc (a : address) | IsPair (a b : address) | IsLam (t : term) (e : list address).

Inductive cell : Set := Delayed (t : term) (e : list address) | Forced (v : shape).

Record heap := { unused : address; cells : table cell }.

(** The new cell is at [unused h]. *)
Definition delay (h : heap) (t : term) (e : list address) : heap :=
  {| unused := Pos.succ (unused h); cells := store (unused h) (Delayed t e) (cells h) |}.

Definition evaluator : Type := heap -> term -> list address -> option (heap * shape).

(** The rules, with [again] for their premises. *)
Definition by_rule (again : evaluator) : evaluator := fun h t e =>
  match t with
  | Var i =>
      do a <- nth_error e i;
      match fetch a (cells h) with
      | Some (Forced v) => Some (h, v)
      | Some (Delayed t e) =>
          do (h, v) <- again h t e; Some ({| unused := unused h; cells := store a (Forced v) (cells h) |}, v)
      | None => None
      end
  | Zero => Some (h, IsZero)
  | Lam t => Some (h, IsLam t e)
  | Succ t => Some (delay h t e, IsSucc (unused h))
  | Pair t u => let h1 := delay h t e in Some (delay h1 u e, IsPair (unused h) (unused h1))
  | App f u =>
      match again h f e with
      | Some (h, IsLam t outer) => again (delay h u e) t (unused h :: outer)
      | _ => None
      end
  | LetPair t u => match again h t e with Some (h, IsPair a b) => again h u (b :: a :: e) | _ => None end
  | Rec t u v w =>
      match again h t e with
      | Some (h, IsPair a b) =>
          match again h (Var 0) [a] with
          | Some (h, IsZero) => again h u e
          | Some (h, IsSucc a) =>
              let h1 := delay h u e in
              let h2 := delay h1 v e in
              again (delay h2 w e) unrolled [a; b; unused h; unused h1; unused h2]
          | _ => None
          end
      | _ => None
      end
  | Iter t u v =>
      match again h t e with
      | Some (h, IsZero) => again h u e
      | Some (h, IsSucc a) => let h1 := delay h u e in again (delay h1 v e) iterated [a; unused h; unused h1]
      | _ => None
      end
  | Min t u f =>
      match again h t e with
      | Some (h, IsZero) => again h u e
      | Some (h, IsSucc _) => let h1 := delay h u e in again (delay h1 f e) searched [unused h; unused h1]
      | _ => None
      end
  end.

(** Nests the rules [2 ^ n] deep, without building a number that large. *)
Fixpoint nested (n : nat) (last : evaluator) : evaluator :=
  match n with
  | 0 => by_rule last
  | S n => fun h t e => nested n (nested n last) h t e
  end.

Definition need : evaluator := nested 26 (fun _ _ _ => None).

(** The number, or the tuple of numbers, at an address. *)
Fixpoint read_back (fuel : nat) (h : heap) (a : address) : option (heap * pattern) :=
  match fuel, need h (Var 0) [a] with
  | _, Some (h, IsZero) => Some (h, PZero)
  | S fuel, Some (h, IsSucc a) => do (h, p) <- read_back fuel h a; Some (h, PSucc p)
  | S fuel, Some (h, IsPair a b) =>
      do (h, p) <- read_back fuel h a; do (h, q) <- read_back fuel h b; Some (h, PPair p q)
  | _, _ => None
  end.

(** * What the heap stands for *)

(** The term that each address stood for when its cell was made. *)
Definition world := address -> option term.

Definition extends (W W' : world) : Prop := forall a s, W a = Some s -> W' a = Some s.

Definition stands (W : world) : list address -> list term -> Prop := Forall2 (fun a s => W a = Some s).

Inductive shows (W : world) : shape -> term -> Prop :=
| shows_zero : shows W IsZero Zero
| shows_succ a s : W a = Some s -> shows W (IsSucc a) (Succ s)
| shows_pair a b s t : W a = Some s -> W b = Some t -> shows W (IsPair a b) (Pair s t)
| shows_lam t e ss : stands W e ss -> shows W (IsLam t e) (Lam (subst_all 1 ss t)).

Inductive keeps (W : world) : cell -> term -> Prop :=
| keeps_delayed t e ss : stands W e ss -> keeps W (Delayed t e) (subst_all 0 ss t)
| keeps_forced v s V : shows W v V -> reduces s V -> keeps W (Forced v) s.

Definition describes (W : world) (h : heap) : Prop :=
  forall a s, W a = Some s ->
  (a < unused h)%positive /\ closed s /\ forall c, fetch a (cells h) = Some c -> keeps W c s.

Lemma stands_extends W W' e ss : extends W W' -> stands W e ss -> stands W' e ss.
Proof. induction 2; constructor; auto. Qed.

Lemma shows_extends W W' v V : extends W W' -> shows W v V -> shows W' v V.
Proof. destruct 2; constructor; eauto using stands_extends. Qed.

Lemma keeps_extends W W' c s : extends W W' -> keeps W c s -> keeps W' c s.
Proof. destruct 2; econstructor; eauto using stands_extends, shows_extends. Qed.

Lemma stands_closed W h e ss : describes W h -> stands W e ss -> Forall closed ss.
Proof. intros H; induction 1 as [| a s ? ? Ha]; constructor; [apply (H a s Ha) | assumption]. Qed.

Lemma stands_nth W e ss a : stands W e ss -> forall i, nth_error e i = Some a -> W a = Some (subst_all 0 ss (Var i)).
Proof.
  induction 1; intros [| i] E; try discriminate E; [now invert E |]. rewrite subst_all_skip by lia; auto.
Qed.

Lemma delay_sound W h t e ss :
  describes W h -> stands W e ss -> closed (subst_all 0 ss t) ->
  exists W', extends W W' /\ describes W' (delay h t e) /\ W' (unused h) = Some (subst_all 0 ss t).
Proof.
  intros H He Ht; set (W' a := if Pos.eqb a (unused h) then Some (subst_all 0 ss t) else W a).
  assert (Hx : extends W W').
  { intros a s Ha; unfold W'; destruct (H a s Ha), (Pos.eqb_spec a (unused h)); [lia | exact Ha]. }
  exists W'; split; [exact Hx | split; [| unfold W'; now rewrite Pos.eqb_refl]].
  intros a s; unfold W' at 1; cbn; rewrite fetch_store; destruct (Pos.eqb_spec a (unused h)).
  - intros [= <-]; repeat split; [lia | assumption |]. intros c [= <-]; constructor; eauto using stands_extends.
  - intros (? & ? & ?)%H; repeat split; [lia | |]; eauto using keeps_extends.
Qed.

Definition answers (W : world) (t : term) (h : heap) (v : shape) : Prop :=
  exists W' V, extends W W' /\ describes W' h /\ shows W' v V /\ reduces t V.

Definition sound (run : evaluator) : Prop :=
  forall h t e h' v, run h t e = Some (h', v) ->
  forall W ss, describes W h -> stands W e ss -> closed (subst_all 0 ss t) -> answers W (subst_all 0 ss t) h' v.

Lemma answers_extends W W' t h v : extends W W' -> answers W' t h v -> answers W t h v.
Proof. intros ? (W'' & V & ? & ?); exists W'', V; split; [red |]; auto. Qed.

Lemma answers_now W V h v : describes W h -> shows W v V -> answers W V h v.
Proof. now exists W, V; split; [red |]. Qed.

(** The closedness of [u] comes for free, and the next step needs it. *)
Lemma answers_after W t u h v : reduces t u -> closed t -> (closed u -> answers W u h v) -> answers W t h v.
Proof.
  intros H Ht%(reduces_closed _ _ H) Hu; destruct (Hu Ht) as (W' & V & ? & ? & ? & ?).
  exists W', V; eauto 6 using star_trans.
Qed.

(** Restates everything in the later world of [Hx]. *)
Ltac move_on Hx :=
  match type of Hx with
  | extends ?W _ =>
      apply (answers_extends _ _ _ _ _ Hx);
      repeat match goal with
             | H : stands W _ _ |- _ => apply (stands_extends _ _ _ _ Hx) in H
             | H : W _ = Some _ |- _ => apply Hx in H
             | H : describes W _ |- _ => clear H
             end; clear Hx
  end.

Ltac closed_part := cbn [scoped] in *; tauto.

Ltac delayed t :=
  let Hx := fresh in
  match goal with
  | H : describes ?W _, He : stands ?W _ _ |- _ =>
      destruct (delay_sound _ _ t _ _ H He ltac:(closed_part)) as (? & Hx & ? & ?); move_on Hx
  end.

(** Uses the premise that was evaluated in the present heap, with the terms [ss] for its variables. *)
Ltac premise Hsound ss :=
  let Hx := fresh in let Hv := fresh in let Hr := fresh in
  match goal with
  | H : describes ?W ?h, E : _ ?h _ _ = Some _ |- _ =>
      destruct (Hsound _ _ _ _ _ E W ss H) as (? & ? & Hx & ? & Hv & Hr);
      [now repeat constructor | cbn [subst_all nth Nat.ltb Nat.leb Nat.sub]; closed_part |];
      clear E; move_on Hx; invert Hv; cbn [subst_all nth Nat.ltb Nat.leb Nat.sub] in Hr;
      (eapply answers_after; [now rewrite Hr at 1 | closed_part | intros ?]); clear Hr
  end.

Ltac contracted :=
  eapply answers_after; [apply contracts_reduces; constructor; closed_part | assumption |].

Lemma by_rule_sound again : sound again -> sound (by_rule again).
Proof.
  intros IH h t e h' v H W ss HW He Hc; destruct t; cbn [by_rule] in H.
  - destruct (nth_error e i) as [a |] eqn:Ea; [| discriminate]; apply (stands_nth _ _ _ _ He) in Ea.
    revert Ea Hc; generalize (subst_all 0 ss (Var i)); intros s Ea Hc.
    destruct (fetch a (cells h)) as [c |] eqn:Ec; [| discriminate].
    destruct (HW _ _ Ea) as (_ & _ & Hkeeps), (Hkeeps _ Ec) as [t e' ss' He' | v' s V ? Hs].
    + destruct (again h t e') as [[h1 v1] |] eqn:E; invert H.
      destruct (IH _ _ _ _ _ E _ _ HW He' Hc) as (W' & V & Hx & HW' & ? & ?); exists W', V; repeat apply conj; auto.
      intros b s Hb; cbn; rewrite fetch_store; destruct (Pos.eqb_spec b a) as [-> |]; [| now apply HW'].
      destruct (HW' _ _ Hb) as (? & ? & _); rewrite (Hx _ _ Ea) in Hb; invert Hb.
      repeat split; auto; intros ? [= <-]; econstructor; eassumption.
    + invert H; apply (answers_after _ _ _ _ _ Hs Hc); auto using answers_now.
  - invert H; now apply answers_now; [| constructor].
  - passed; cbn [subst_all] in *; premise IH ss.
    match goal with H : stands _ e _ |- _ => revert H end; intros He; delayed t2; contracted.
    rewrite subst_all_cons by eauto using stands_closed; eapply IH; [eassumption .. | now constructor].
  - invert H; cbn [subst_all] in *; delayed t1; delayed t2; now apply answers_now; [| constructor].
  - passed; cbn [subst_all] in *; premise IH ss; contracted.
    rewrite !subst_all_cons by (try constructor; eauto using stands_closed; closed_part).
    eapply IH; [eassumption .. | now repeat constructor].
  - invert H; now apply answers_now; [| constructor].
  - invert H; cbn [subst_all] in *; delayed t; now apply answers_now; [| constructor].
  - passed; cbn [subst_all] in *; premise IH ss;
      match goal with |- answers _ (Rec (Pair ?s _) _ _ _) _ _ => premise IH [s] end.
    + contracted; eapply IH; eassumption.
    + delayed t2; delayed t3; delayed t4; contracted.
      eapply (IH _ _ _ _ _ H _ [_; _; _; _; _]); [eassumption | now repeat constructor].
  - passed; cbn [subst_all] in *; premise IH ss.
    + contracted; eapply IH; eassumption.
    + delayed t2; delayed t3; contracted.
      eapply (IH _ _ _ _ _ H _ [_; _; _]); [eassumption | now repeat constructor].
  - passed; cbn [subst_all] in *; premise IH ss.
    + contracted; eapply IH; eassumption.
    + delayed t2; delayed t3; contracted.
      eapply (IH _ _ _ _ _ H _ [_; _]); [eassumption | now repeat constructor].
Qed.

Lemma need_sound : sound need.
Proof.
  enough (H : forall n last, sound last -> sound (nested n last)) by now apply H.
  induction n as [| n IH]; intros last H; [now apply by_rule_sound | exact (IH _ (IH _ H))].
Qed.

Global Opaque need.

Lemma force_sound W h a s h' v :
  describes W h -> W a = Some s -> need h (Var 0) [a] = Some (h', v) -> answers W s h' v.
Proof. intros HW Ha E; apply (need_sound _ _ _ _ _ E W [s] HW); [now repeat constructor | apply (HW a s Ha)]. Qed.

Lemma read_back_sound r fuel : forall W h a s h' p,
  describes W h -> W a = Some s -> read_back fuel h a = Some (h', p) ->
  reduces s (fill r p) /\ exists W', extends W W' /\ describes W' h'.
Proof.
  induction fuel as [| fuel IH]; intros W h a s h' p HW Ha H; cbn [read_back] in H;
    (destruct (need h (Var 0) [a]) as [[h1 v] |] eqn:E; [| discriminate]);
    destruct (force_sound _ _ _ _ _ _ HW Ha E) as (W1 & V & Hx & HW1 & Hv & ->);
    destruct Hv as [| b t Hb | b c t u Hb Hc |];
    try discriminate H; try (invert H; split; [reflexivity | now exists W1]).
  all: (destruct (read_back fuel h1 b) as [[h2 p1] |] eqn:E1; [| discriminate]);
    destruct (IH _ _ _ _ _ _ HW1 Hb E1) as (-> & W2 & Hx2 & HW2).
  - invert H; split; [reflexivity | exists W2; unfold extends; auto].
  - destruct (read_back fuel h2 c) as [[h3 p2] |] eqn:E2; invert H.
    destruct (IH _ _ _ _ _ _ HW2 (Hx2 _ _ Hc) E2) as (-> & W3 & ? & ?).
    split; [reflexivity | exists W3; unfold extends; auto].
Qed.

(** * Patterns with no names *)

Definition is_program (p : pattern) : bool := shut p &&& same (instantiate (fun _ => PZero) p) p.

Definition load (p : pattern) : heap := delay {| unused := 1; cells := Leaf |} (fill blank p) [].

Lemma load_sound r p : is_program p = true -> exists W, describes W (load p) /\ W 1%positive = Some (fill r p).
Proof.
  intros [Hp%(shut_closed _ _ blank_closing) E%same_equal]%both_true.
  assert (fill r p = fill blank p) as -> by (rewrite <- E at 1; apply fill_instantiate).
  rewrite <- (subst_all_nil (fill blank p) 0) in Hp |- *.
  edestruct (delay_sound (fun _ => None) {| unused := 1; cells := Leaf |}) as (W & _ & ?); eauto; [easy | constructor].
Qed.

(** The number, or the tuple of numbers, that [p] evaluates to. *)
Definition value_of (p : pattern) : option pattern :=
  if is_program p then do (_, v) <- read_back plenty (load p) 1; Some v else None.

Theorem value_of_sound r p v : value_of p = Some v -> reduces (fill r p) (fill r v).
Proof.
  unfold value_of; destruct (is_program p) eqn:Hp; [| discriminate]; intros H; passed.
  destruct (load_sound r p Hp) as (W & ? & ?); eapply read_back_sound; eassumption.
Qed.

Definition evaluates_to_value (p : pattern) : bool :=
  is_program p &&& if need (load p) (Var 0) [1%positive] then true else false.

Theorem evaluates_to_value_sound r p : evaluates_to_value p = true -> exists V, reduces (fill r p) V /\ value V.
Proof.
  intros [(W & HW & Ha)%(load_sound r) H]%both_true; destruct (need _ _ _) as [[h v] |] eqn:E; [| discriminate].
  destruct (force_sound _ _ _ _ _ _ HW Ha E) as (W' & V & _ & _ & [] & ?); eauto.
Qed.
