(** Writes the proved functions to model.ml. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Lrec Require Encodings Evaluator Normaliser Inference PcfEvaluator PcfCompilation.

(* Or they would hide the functions of OCaml that have these names. *)
Extraction Inline fst snd.

Extraction "model.ml" Evaluator.evaluate_counting Evaluator.steps_taken Evaluator.count
  Normaliser.normalise Inference.infer Encodings.iter
  PcfEvaluator.pcf_type_of PcfEvaluator.pcf_evaluate PcfCompilation.compile.
