(** Type inference, for the three calculi and for open terms. The paper has none. *)
From Lrec Require Import Terms Typing Schemes Inference.
From Lrec Require InferenceCorrect.

(** Each instance of the answer is a typing, and each typing is an instance of it. *)
Theorem inference_principal : forall t D a, infer t = Some (D, a) -> principal D t a.
Proof. intros t D a E; pose proof (InferenceCorrect.infer_correct t) as H; now rewrite E in H. Qed.

Theorem inference_refuses : forall t, infer t = None <-> forall G A, ~ typed G t A.
Proof.
  intros t; pose proof (InferenceCorrect.infer_correct t) as H.
  destruct (infer t) as [[D a] |]; split; try easy.
  intros Hnone; edestruct Hnone; apply H; exists (fun _ => Nat); split; reflexivity.
Qed.
