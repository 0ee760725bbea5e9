(** Without recursion, a step removes the nodes of its redex and keeps all others. *)
From Lrec Require Import Terms Reduction Census Sequences Substitution.
Import Sequences.Hints.

Lemma census_subst w s t : forall k,
  census w (subst k s t) + occurrences k t * w NVar = census w t + occurrences k t * census w s.
Proof.
  induction t; intros k; cbn [subst census occurrences]; [compare_indices; cbn; lia | ..];
    rewrite ?Nat.mul_add_distr_r;
    repeat match goal with
           | IH : forall k, census w (subst k s ?t) + _ = _ |- context [subst ?j s ?t] => specialize (IH j)
           end; lia.
Qed.

Lemma census_linear w s t k :
  occurrences k t = 1 -> census w (subst k s t) + w NVar = census w t + census w s.
Proof. intros E; pose proof (census_subst w s t k) as H; rewrite E in H; lia. Qed.

Lemma step_census t u :
  step t u -> recursion_free t -> binders_used_once t ->
  (forall w, census w t = w NApp + w NLam + w NVar + census w u) \/
  (forall w, census w t = w NLet + w NPair + 2 * w NVar + census w u).
Proof.
  induction 1 as [? ? H | | | | | | | | | | | | | | | | | |]; [destruct H | ..];
    cbn [uses_only binders_used_once census]; intros; unpack; try contradiction.
  3-10: destruct IHstep as [E | E]; auto; [left | right]; intros w; rewrite E; lia.
  - left; intros w; pose proof (census_linear w v t 0); lia.
  - right; intros w; pose proof (census_linear w t v 1); pose proof (census_linear w u (subst 1 t v) 0) as E.
    rewrite occurrences_subst in E by assumption; cbn in E; lia.
Qed.

Lemma steps_bounded n t u : times step n t u -> recursion_free t -> linear t -> 3 * n + size u <= size t.
Proof.
  induction 1 as [| n t u v H _ IH]; intros Hf Hl; [lia |].
  specialize (IH (step_uses_only _ _ _ H Hf) (step_linear _ _ H Hl)).
  destruct (step_census _ _ H Hf (proj1 Hl)) as [E | E]; rewrite E; lia.
Qed.
