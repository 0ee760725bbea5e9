(** What reduction can make of a term. *)
From Lrec Require Import Terms Reduction.

(** A common reduct. By confluence this is the paper's equality modulo reduction. *)
Definition joinable (t u : term) : Prop := exists v, reduces t v /\ reduces u v.

Definition normalisable (t : term) : Prop := exists u, reduces t u /\ normal u.

(** No reduct is a value, not even [Succ] of something unfinished. *)
Definition diverges (t : term) : Prop := forall V, reduces t V -> ~ value V.
