(** PCF and its compilation into L-rec (section 5.2), and the remark on System T (section 6.1).
    A PCF program is a term that is typed in the empty context. *)
From Coq Require Import Arith List Relation_Operators.
From Lrec Require Import Terms Typing Reduction Positions BigStep Outcomes Encodings.
From Lrec Require Import PcfLanguage PcfCompilation SharedTyping SystemT PcfEvaluator.
From Lrec Require PcfBasics PcfEvaluatorCorrect PcfSharing PcfBracket PcfTranslation PcfSoundness.
From Lrec Require PcfConverse PcfExamples SystemTClosing.
Import ListNotations.

(** * The executable type checker and evaluator *)

Theorem pcf_checker_correct : forall G t A, pcf_type_of G t = Some A <-> pcf_typed G t A.
Proof. exact PcfEvaluatorCorrect.type_of_iff. Qed.

Theorem pcf_evaluation_deterministic : forall t V n,
  pcf_eval t V n -> forall W m, pcf_eval t W m -> V = W /\ n = m.
Proof. exact PcfBasics.pcf_eval_deterministic. Qed.

Theorem pcf_evaluator_correct : forall fuel t A V n,
  pcf_typed [] t A -> pcf_evaluate fuel t = Some (V, n) <-> pcf_eval t V n /\ n <= fuel.
Proof. exact PcfEvaluatorCorrect.evaluate_iff. Qed.

(** * The compiled term is linear and typed *)

(** As printed, [[f]] is undefined in the compilation of [\f y. f y y]. *)
Theorem printed_bracket_undefined :
  let body := PLam PNat PNat (PApp (PApp (PVar 1) (PVar 0)) (PVar 0)) in
  pcf_typed [Arrow PNat (Arrow PNat PNat)] body (Arrow PNat PNat) /\
  ~ has_bracket false 0 (translate body).
Proof. exact PcfExamples.bracket_undefined. Qed.

(** As repaired, each [[x]] that [translate] and [compile] use is defined. *)
Theorem repaired_bracket_defined : forall G t x,
  has_bracket true x (brackets (1 + x) G (translate t)).
Proof. exact PcfTranslation.brackets_defined. Qed.

Theorem sharing_nothing_is_typing : forall G t A,
  typed_sharing (fun _ => false) G t A <-> typed G t A /\ belongs LRec t.
Proof. exact PcfSharing.nothing_shared. Qed.

Theorem bracket_typed : forall X G t A x B,
  typed_sharing X G t A -> G x = Some B -> free x t -> has_bracket true x t ->
  typed_sharing (fun i => if i =? x then false else X i) G (bracket B x t) A.
Proof. exact PcfTranslation.bracket_sharing. Qed.

Theorem translation_typed : forall G t A,
  pcf_typed G t A ->
  typed_sharing (fun i => pcf_free i t) (translate_context G t) (translate t) (translate_type A).
Proof. exact PcfTranslation.translate_sharing. Qed.

Theorem compilation_typed : forall G t A,
  pcf_typed G t A ->
  typed (translate_context G t) (compile G t) (translate_type A) /\
  linear (compile G t) /\ belongs LRec (compile G t).
Proof. exact PcfTranslation.compile_typed. Qed.

(** * Substitution *)

Theorem translation_substitution : forall u A t x,
  pcf_typed [] u A -> subst x (translate u) (translate t) = translate (pcf_subst x u t).
Proof. exact PcfTranslation.translate_commutes. Qed.

Theorem bracket_substitution : forall A u t,
  closed u -> forall x, reduces (subst x u (bracket A x t)) (subst x u t).
Proof. exact PcfBracket.bracket_undone. Qed.

(** * Soundness and completeness *)

(** [fix (\f x. f x)] refutes the printed lemma. The next two theorems are what is true of it. *)
Theorem pcf_value_not_reached :
  let A := Arrow PNat PNat in
  let t := PApp (PFix A) (PLam A A (PLam PNat PNat (PApp (PVar 1) (PVar 0)))) in
  let V := PLam PNat PNat (PApp t (PVar 0)) in
  pcf_typed [] t A /\ pcf_eval t V 2 /\ ~ reduces (translate t) (translate V).
Proof. exact PcfExamples.value_not_reached. Qed.

Theorem pcf_value_joined : forall t A V n,
  pcf_typed [] t A -> pcf_eval t V n -> joinable (translate t) (translate V).
Proof. exact PcfSoundness.translate_joins. Qed.

Theorem pcf_value_reached : forall t A V n,
  pcf_typed [] t A -> pcf_eval t V n -> fix_free t \/ (exists k, V = PNum k) ->
  reduces (translate t) (translate V).
Proof. exact PcfSoundness.translate_reduces. Qed.

Theorem pcf_soundness : forall t A V n,
  pcf_typed [] t A -> pcf_eval t V n ->
  exists W m, eval (translate t) W m /\ joinable (translate V) W.
Proof. exact PcfSoundness.sound. Qed.

Theorem equal_terms_have_equal_values : forall t u V n,
  closed t -> eval t V n -> joinable t u -> exists W m, eval u W m /\ joinable V W.
Proof. exact PcfSoundness.equal_values. Qed.

Theorem pcf_completeness : forall t A W m,
  pcf_typed [] t A -> eval (translate t) W m ->
  exists V n, pcf_eval t V n /\ joinable (translate V) W.
Proof. exact PcfConverse.complete. Qed.

Theorem pcf_same_numbers : forall t k,
  pcf_typed [] t PNat -> (exists n, pcf_eval t (PNum k) n) <-> reduces (translate t) (numeral k).
Proof. exact PcfConverse.same_numbers. Qed.

(** * Remarks on the encoding *)

(** [cond (succ (Y I)) P Q] diverges, and so does its compilation. With [\x. S x] it would give [Q]. *)
Theorem lazy_successor_is_wrong : forall A P Q,
  pcf_typed [] P A -> pcf_typed [] Q A ->
  let forever := PApp (PFix PNat) (PLam PNat PNat (PVar 0)) in
  let t := conditional A (PApp PSucc forever) P Q in
  (forall V n, ~ pcf_eval t V n) /\ diverges (translate t) /\
  reduces (App (App (App (translate (PCond A)) (App successor (translate forever))) (translate P))
               (translate Q)) (translate Q).
Proof. exact PcfExamples.lazy_successor. Qed.

(** [(\x y. y) Y] compiles to a strongly normalising term, and would not with [erase[A] x] for
    [discarder]. *)
Theorem discarded_argument_never_runs : forall B,
  let A := Arrow (Arrow PNat PNat) PNat in
  let t := PApp (PLam A (Arrow B B) (PLam B B (PVar 0))) (PFix PNat) in
  pcf_typed [] t (Arrow B B) /\ strongly_normalising (translate t) /\
  ~ strongly_normalising (App (Lam (skipping (erase (translate_type A) (Var 0)) id)) (fixpoint Nat)).
Proof. exact PcfExamples.discarded_argument. Qed.

(** * Closing an iterator of System T. Its operands may be open. *)

Theorem t_closed_iterator_typed : forall G n b f A,
  t_typed G (TIter n b f) A -> t_typed G (t_closed_iterator n b f) A.
Proof. exact SystemTClosing.closed_iterator_typed. Qed.

Theorem t_closed_iterator_agrees : forall n b f k,
  t_reduces n (t_numeral k) ->
  t_reduces (TIter n b f) (Nat.iter k (TApp f) b) /\
  t_reduces (t_closed_iterator n b f) (Nat.iter k (TApp f) b).
Proof. exact SystemTClosing.closed_iterator_agrees. Qed.
