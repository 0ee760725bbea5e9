(** Every definition of the model, and no proof. The notation of Phrases.v is imported on its own. *)
From Lrec Require Export Terms Typing Schemes Reduction Positions Relaxed Outcomes Census.
From Lrec Require Export BigStep Strategy Rules Machine.
From Lrec Require Export Encodings Translations Construction Copying RecursiveFunctions.
From Lrec Require Export Fragments Recursors Combinators Claims.
From Lrec Require Export PcfLanguage PcfCompilation SharedTyping SystemT.
