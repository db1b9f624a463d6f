(** Gibbs's inequality: a divergence is positive unless its two distributions are equal. *)

From GtFep Require Export Sums.

(** This is ln x < x - 1, at x = r/p. *)
Lemma term_above p r : 0 <= p -> 0 <= r -> (r = 0 -> p = 0) -> p = r \/ p - r < p * (ln p - ln r).
Proof.
  intros Hp Hr covered. destruct (Req_dec p r) as [|differ]; [now left | right].
  destruct Hp as [Hp| <-]; [|lra]. destruct Hr as [Hr| <-]; [|lra].
  assert (tangent : 1 + (ln r - ln p) < exp (ln r - ln p)).
  { apply exp_ineq1. intros same. apply differ, ln_inv; lra. }
  assert (p * exp (ln r - ln p) = r) by (unfold Rminus; rewrite exp_plus, exp_Ropp, !exp_ln by easy; field; lra).
  nra.
Qed.

Lemma gibbs_inequality {A} (states : list A) (p r : A -> R) :
  distribution states p -> distribution states r -> (forall s, In s states -> r s = 0 -> p s = 0) ->
  0 <= divergence states p r /\ (divergence states p r = 0 <-> forall s, In s states -> p s = r s).
Proof.
  intros [p_sign p_total] [r_sign r_total] covered.
  set (excess := fun s => p s * (ln (p s) - ln (r s)) - (p s - r s)).
  assert (total : divergence states p r = sum states excess).
  { unfold excess, divergence. rewrite !sum_minus. lra. }
  assert (each : forall s, In s states -> p s = r s \/ 0 < excess s).
  { intros s listed. destruct (term_above (p s) (r s)); auto. right. unfold excess. lra. }
  assert (vanishes : forall s, p s = r s -> excess s = 0) by (unfold excess; intros s ->; ring).
  assert (sign : forall s, In s states -> 0 <= excess s).
  { intros s [same%vanishes|]%each; lra. }
  rewrite total. repeat split.
  - now apply sum_nonnegative.
  - intros zero s listed. pose proof (term_le_sum _ _ _ sign listed). destruct (each s listed); lra.
  - intros same. apply sum_zero. auto.
Qed.

Lemma normalised {A} (states : list A) (weight : A -> R) :
  (forall s, In s states -> 0 <= weight s) -> 0 < sum states weight ->
  distribution states (fun s => weight s / sum states weight).
Proof.
  intros sign positive. split.
  - intros s listed. apply Rmult_le_pos; auto. now apply Rlt_le, Rinv_0_lt_compat.
  - unfold Rdiv. rewrite sum_scale_right. apply Rinv_r. lra.
Qed.

Lemma ln_quotient x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof. intros. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.
