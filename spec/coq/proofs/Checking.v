(** The tactic [check], which shows that a term is typed, is in a calculus and, where that is asked,
    is closed at construction. It reads from left to right and hands on the unused variables. *)
From Coq Require Import List.
From Lrec Require Export Construction.
From Lrec Require Import Rewriting Preservation.
Import Sequences.Hints.

(** [disciplined] says whether closed construction is asked for. *)
Definition fits (disciplined : Prop) (C : calculus) (t : term) (A : type) : Prop :=
  typed_in C t A /\ (disciplined -> closed_at_construction t).

Lemma fits_typed_in C t A : fits False C t A <-> typed_in C t A.
Proof. unfold fits; tauto. Qed.

Lemma fits_constructed C t A : fits True C t A <-> constructed C t A.
Proof. unfold fits, constructed; tauto. Qed.

Lemma fits_typed C t A : fits False C t A -> typed empty t A.
Proof. intros H; apply H. Qed.

Lemma fits_closed b C t A : fits b C t A -> closed t.
Proof. intros H; apply (typed_closed _ A), H. Qed.

#[export] Hint Extern 1 (closed ?t) =>
  match goal with
  | H : fits _ _ t _ |- _ => exact (fits_closed _ _ _ _ H)
  | H : typed empty t _ |- _ => exact (typed_closed _ _ H)
  end : closed.

Lemma id_typed A : typed empty id (Lolli A A).
Proof. repeat constructor. now intros []. Qed.

Lemma iter_in_typed C G G12 G1 G2 G3 t u v A :
  splits G G12 G3 -> splits G12 G1 G2 ->
  typed G1 t Nat -> typed G2 u A -> typed G3 v (Lolli A A) -> typed G (iter_in C t u v) A.
Proof.
  intros; destruct C; [eapply T_Iter; eassumption | | eapply T_Iter; eassumption].
  eapply T_Rec; [eassumption | eassumption | apply splits_left | | eassumption .. | apply id_typed].
  eapply T_TensorIntro; [apply splits_left | assumption | now constructor].
Qed.

Definition lookup (G : list (option type)) : context := fun i => nth i G None.

Inductive takes : list (option type) -> nat -> type -> list (option type) -> Prop :=
| takes_here G A : takes (Some A :: G) 0 A (None :: G)
| takes_there x G i A G' : takes G i A G' -> takes (x :: G) (S i) A (x :: G').

Lemma splits_chain G D1 G1 D2 G2 :
  splits G D1 G1 -> splits G1 D2 G2 -> exists D, splits D D1 D2 /\ splits G D G2.
Proof.
  intros H1 H2; exists (fun i => if D1 i then D1 i else D2 i).
  split; intros i; specialize (H1 i); specialize (H2 i); destruct (D1 i); intuition congruence.
Qed.

Section Rules.
  Variables (b : Prop) (C : calculus).

  Definition checks G t A G' : Prop :=
    (exists D, typed D t A /\ splits (lookup G) D (lookup G')) /\
    belongs C t /\ (b -> closed_at_construction t).

  Lemma checks_fits t A : checks nil t A nil -> fits b C t A.
  Proof.
    intros ((D & Ht & HD) & ? & ?); repeat split; auto. apply (typed_same _ _ _ Ht).
    intros i; destruct (HD i) as [[-> _] | [-> _]]; now destruct i.
  Qed.

  Lemma check_closed G t A : fits b C t A -> checks G t A G.
  Proof. intros [[] ?]; repeat split; eauto using splits_right. Qed.

  Lemma check_var G i A G' : takes G i A G' -> checks G (Var i) A G'.
  Proof.
    intros H; repeat split; exists (fun j => if j =? i then Some A else None); split.
    - constructor; intros; compare_indices; reflexivity.
    - induction H as [| ? ? ? ? ? _ IH]; intros [| j]; cbn; auto. apply IH.
  Qed.

  Lemma bound_used G D G' A :
    splits (lookup (Some A :: G)) D (lookup (None :: G')) ->
    (forall i, extend (fun j => D (S j)) A i = D i) /\ splits (lookup G) (fun j => D (S j)) (lookup G').
  Proof.
    intros H; split; [intros []; cbn; auto | intros i; apply (H (S i))].
    now destruct (H 0) as [[-> _] | []].
  Qed.

  Local Ltac parts := unfold checks; cbn; intros; unpack; (split; [| tauto]).
  Local Ltac chain :=
    match goal with
    | H : splits (lookup _) _ (lookup ?G), K : splits (lookup ?G) _ _ |- _ =>
        destruct (splits_chain _ _ _ _ _ H K) as (? & ? & ?); clear H K
    end.

  Lemma check_lam G t A B G' : checks (Some A :: G) t B (None :: G') -> checks G (Lam t) (Lolli A B) G'.
  Proof. parts. edestruct bound_used; eauto 6 using T_LolliIntro, typed_same. Qed.

  Lemma check_app G G1 G' t u A B :
    checks G t (Lolli A B) G1 -> checks G1 u A G' -> checks G (App t u) B G'.
  Proof. parts; chain; eauto using T_LolliElim. Qed.

  Lemma check_pair G G1 G' t u A B :
    checks G t A G1 -> checks G1 u B G' -> checks G (Pair t u) (Tensor A B) G'.
  Proof. parts; chain; eauto using T_TensorIntro. Qed.

  Lemma check_let G G1 G' t u A B R :
    checks G t (Tensor A B) G1 -> checks (Some B :: Some A :: G1) u R (None :: None :: G') ->
    checks G (LetPair t u) R G'.
  Proof.
    intros Ht Hu; pose proof (check_lam _ _ _ _ _ (check_lam _ _ _ _ _ Hu)) as H; clear Hu.
    revert Ht H; parts; chain; invert_typing; eauto using T_TensorElim.
  Qed.

  Lemma check_numeral G n : checks G (numeral n) Nat G.
  Proof. apply check_closed; repeat split; induction n; cbn; auto; now constructor. Qed.

  Lemma check_succ G t G' : checks G t Nat G' -> checks G (Succ t) Nat G'.
  Proof. parts; eauto using T_Succ. Qed.

  Lemma check_rec G G1 G2 G3 G' t u v w A :
    has C OpRec -> (b -> closed v /\ closed w) ->
    checks G t (Tensor Nat Nat) G1 -> checks G1 u A G2 -> checks G2 v (Lolli A A) G3 ->
    checks G3 w (Lolli (Tensor Nat Nat) (Tensor Nat Nat)) G' -> checks G (Rec t u v w) A G'.
  Proof.
    intros ? ? Ht Hu Hv Hw.
    destruct (check_pair _ _ _ _ _ _ _ (check_pair _ _ _ _ _ _ _ Ht Hu) (check_pair _ _ _ _ _ _ _ Hv Hw))
      as ((D & ? & ?) & Hrest).
    split; [exists D; split; [invert_typing; eapply T_Rec |]; cycle 3; eassumption | cbn in *; tauto].
  Qed.

  Lemma check_three G G1 G2 G' t u v A r :
    checks G t Nat G1 -> checks G1 u A G2 -> checks G2 v (Lolli A A) G' ->
    (forall D D12 D1 D2 D3, splits D D12 D3 -> splits D12 D1 D2 ->
       typed D1 t Nat -> typed D2 u A -> typed D3 v (Lolli A A) -> typed D r A) ->
    (belongs C (Pair (Pair t u) v) -> belongs C r) ->
    (b -> closed_at_construction (Pair (Pair t u) v) -> closed_at_construction r) ->
    checks G r A G'.
  Proof.
    intros Ht Hu Hv Hr ? ?.
    destruct (check_pair _ _ _ _ _ _ _ (check_pair _ _ _ _ _ _ _ Ht Hu) Hv) as ((D & ? & ?) & ? & ?).
    split; [exists D; split; [invert_typing; eapply Hr |]; cycle 2; eassumption | auto].
  Qed.

  Lemma check_iter G G1 G2 G' t u v A :
    (b -> closed v) -> checks G t Nat G1 -> checks G1 u A G2 -> checks G2 v (Lolli A A) G' ->
    checks G (iter_in C t u v) A G'.
  Proof.
    intros ? Ht Hu Hv; apply (check_three _ _ _ _ _ _ _ _ _ Ht Hu Hv);
      [intros ? ? ? ? ?; apply iter_in_typed | destruct C; cbn; intuition ..].
  Qed.

  Lemma check_min G G1 G2 G' t u f :
    has C OpMin -> (b -> closed f) ->
    checks G t Nat G1 -> checks G1 u Nat G2 -> checks G2 f (Lolli Nat Nat) G' ->
    checks G (Min t u f) Nat G'.
  Proof.
    intros ? ? Ht Hu Hv; apply (check_three _ _ _ _ _ _ _ _ _ Ht Hu Hv);
      [intros ? ? ? ? ?; apply T_Min | cbn; tauto ..].
  Qed.
End Rules.

Create HintDb fits discriminated.

Ltac discipline := solve [tauto | intros _; scope].

(** [erasure] is the rule for [erase_in], which is itself proved with this tactic. *)
Ltac check_with erasure :=
  let rec go :=
    lazymatch goal with
    | |- checks _ _ _ (Var _) _ _ => eapply check_var; solve [repeat constructor]
    | |- checks _ _ _ (Lam _) _ _ => eapply check_lam; go
    | |- checks _ _ _ (App _ _) _ _ => eapply check_app; [go | go]
    | |- checks _ _ _ (Pair _ _) _ _ => eapply check_pair; [go | go]
    | |- checks _ _ _ (LetPair _ _) _ _ => eapply check_let; [go | go]
    | |- checks _ _ _ Zero _ _ => apply (check_numeral _ _ _ 0)
    | |- checks _ _ _ (numeral _) _ _ => apply check_numeral
    | |- checks _ _ _ (Succ _) _ _ => eapply check_succ; go
    | |- checks _ _ _ (Rec _ _ _ _) _ _ => eapply check_rec; [exact I | discipline | go ..]
    | |- checks _ _ _ (Min _ _ _) _ _ => eapply check_min; [exact I | discipline | go ..]
    | |- checks _ _ _ (iter_in _ _ _ _) _ _ => eapply check_iter; [discipline | go ..]
    | |- checks ?b ?C _ (Iter _ _ _) _ _ => eapply (check_iter b C); [discipline | go ..]
    | |- checks _ _ _ (erase_in _ _ _) _ _ => erasure; go
    | |- checks ?b ?C ?G ?t ?A ?G' =>
        first [ eassumption
              | apply check_closed; solve [eauto with fits nocore]
              | let u := eval red in t in change (checks b C G u A G'); go ]
    end in
  lazymatch goal with
  | |- typed_in _ _ _ => refine (proj1 (fits_typed_in _ _ _) _); apply checks_fits
  | |- constructed _ _ _ => refine (proj1 (fits_constructed _ _ _) _); apply checks_fits
  | |- fits _ _ _ _ => apply checks_fits
  | _ => idtac
  end; go.

Lemma check_erase_make b C A :
  (forall G t G' B, checks b C G t A G' -> checks b C G (erase_in C A t) (Lolli B B) G') /\
  fits b C (make_in C A) A.
Proof.
  induction A as [| A [EA MA] B [EB MB] | A [EA MA] B [EB MB]]; split; intros; cbn [erase_in make_in];
    check_with ltac:(idtac; first [eapply EA | eapply EB]).
Qed.

Lemma make_fits b C A : fits b C (make_in C A) A.
Proof. apply check_erase_make. Qed.

#[export] Hint Resolve make_fits : fits.

Ltac check := check_with ltac:(idtac; eapply check_erase_make).
