(** Writes the proved evaluators and the compiler of PCF to model.ml. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Lrec Require Encodings Evaluator PcfEvaluator PcfCompilation.

Extraction "model.ml" Evaluator.evaluate Encodings.iter
  PcfEvaluator.pcf_type_of PcfEvaluator.pcf_evaluate PcfCompilation.compile.
