(** Writes the proved evaluators, the normaliser and the compiler of PCF to model.ml. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Lrec Require Encodings Evaluator Normaliser PcfEvaluator PcfCompilation.

Extraction "model.ml" Evaluator.evaluate_counting Evaluator.steps_taken Evaluator.count
  Normaliser.normalise Encodings.iter
  PcfEvaluator.pcf_type_of PcfEvaluator.pcf_evaluate PcfCompilation.compile.
