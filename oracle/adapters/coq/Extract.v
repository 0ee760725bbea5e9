(** Writes the proved evaluator to model.ml. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Lrec Require Encodings Evaluator.

Extraction "model.ml" Evaluator.evaluate Encodings.iter.
