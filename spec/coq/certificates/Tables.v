(** Tables with binary keys. The standard library's take longer to load than most certificates to check. *)
From Coq Require Import PArith.

Inductive table (X : Type) : Type := Leaf | Node (here : option X) (even odd : table X).
Arguments Leaf {X}.
Arguments Node {X}.

Fixpoint fetch {X} (key : positive) (t : table X) : option X :=
  match t with
  | Leaf => None
  | Node here even odd => match key with xH => here | xO key => fetch key even | xI key => fetch key odd end
  end.

Fixpoint store {X} (key : positive) (x : X) (t : table X) : table X :=
  match key, t with
  | xH, Leaf => Node (Some x) Leaf Leaf
  | xH, Node _ even odd => Node (Some x) even odd
  | xO key, Leaf => Node None (store key x Leaf) Leaf
  | xO key, Node here even odd => Node here (store key x even) odd
  | xI key, Leaf => Node None Leaf (store key x Leaf)
  | xI key, Node here even odd => Node here even (store key x odd)
  end.

Lemma fetch_store {X} (x : X) a : forall b t, fetch a (store b x t) = if Pos.eqb a b then Some x else fetch a t.
Proof. induction a as [a IH | a IH |]; intros [b | b |] []; cbn; rewrite ?IH; now try destruct a. Qed.
