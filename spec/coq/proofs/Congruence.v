(** Lifting a relation to the immediate subterms: the shape shared by parallel and standard
    reduction. *)
From Lrec Require Import Terms Reduction Sequences.
Import Sequences.Hints.

Inductive inside (R : term -> term -> Prop) : term -> term -> Prop :=
| I_Var i : inside R (Var i) (Var i)
| I_Lam t t' : R t t' -> inside R (Lam t) (Lam t')
| I_App t t' u u' : R t t' -> R u u' -> inside R (App t u) (App t' u')
| I_Pair t t' u u' : R t t' -> R u u' -> inside R (Pair t u) (Pair t' u')
| I_Let t t' u u' : R t t' -> R u u' -> inside R (LetPair t u) (LetPair t' u')
| I_Zero : inside R Zero Zero
| I_Succ t t' : R t t' -> inside R (Succ t) (Succ t')
| I_Rec t t' u u' v v' w w' :
    R t t' -> R u u' -> R v v' -> R w w' -> inside R (Rec t u v w) (Rec t' u' v' w')
| I_Iter t t' u u' v v' : R t t' -> R u u' -> R v v' -> inside R (Iter t u v) (Iter t' u' v')
| I_Min t t' u u' f f' : R t t' -> R u u' -> R f f' -> inside R (Min t u f) (Min t' u' f').

Module Hints.
  #[export] Hint Constructors inside : core.
End Hints.
Import Hints.

(** Runs the reduction [H] at the position that the context [f] marks. *)
Ltac reduce_at f H := eapply star_trans; [apply (star_map _ _ f _ _ H); now auto |]; cbv beta.

Lemma inside_reduces t u : inside reduces t u -> reduces t u.
Proof.
  destruct 1 as [| ? ? H | t t' u u' H1 H2 | t t' u u' H1 H2 | t t' u u' H1 H2 | | ? ? H
                 | t t' u u' v v' w w' H1 H2 H3 H4 | t t' u u' v v' H1 H2 H3
                 | t t' u u' v v' H1 H2 H3]; auto.
  - reduce_at Lam H; auto.
  - reduce_at (fun x => App x u) H1; reduce_at (App t') H2; auto.
  - reduce_at (fun x => Pair x u) H1; reduce_at (Pair t') H2; auto.
  - reduce_at (fun x => LetPair x u) H1; reduce_at (LetPair t') H2; auto.
  - reduce_at Succ H; auto.
  - reduce_at (fun x => Rec x u v w) H1; reduce_at (fun x => Rec t' x v w) H2.
    reduce_at (fun x => Rec t' u' x w) H3; reduce_at (Rec t' u' v') H4; auto.
  - reduce_at (fun x => Iter x u v) H1; reduce_at (fun x => Iter t' x v) H2.
    reduce_at (Iter t' u') H3; auto.
  - reduce_at (fun x => Min x u v) H1; reduce_at (fun x => Min t' x v) H2.
    reduce_at (Min t' u') H3; auto.
Qed.
