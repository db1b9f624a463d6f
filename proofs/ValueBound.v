(** value-bound: Z is at least the weight of any one coalition, and an entropy is at most N ln 2. *)

From GtFep Require Export Gibbs.

(** This is Theorem 1 for the game that is 0 everywhere. *)
Lemma entropy_bound n P : distribution (coalitions n) P -> entropy (coalitions n) P <= INR n * ln 2.
Proof.
  intros HP.
  destruct (gibbs_minimiser n 1 (fun _ => 0) P Rlt_0_1 HP) as (_ & _ & lowest & bound & _).
  rewrite lowest in bound. unfold free_energy, expectation, Z in bound.
  rewrite sum_const, sum_scale_right, count_coalitions, !Rmult_0_r, exp_0, Rmult_1_r, ln_pow in bound; lra.
Qed.

(** The bound holds against every coalition, and so against the best. *)
Theorem value_bound (n : nat) (β : R) (v : game) (C : coalition) :
  0 < β -> length C = n -> v C - INR n * ln 2 / β <= expectation (coalitions n) (gibbs n β v) v.
Proof.
  intros positive listed.
  assert (weight : β * v C <= ln (Z n β v)).
  { apply Rnot_lt_le. intros above%exp_increasing. rewrite exp_ln in above by apply Z_positive.
    pose proof (weight_le_Z n β v C listed). lra. }
  pose proof (entropy_bound n _ (gibbs_distribution n β v)) as spread.
  pose proof (lowest_free_energy n β v positive) as lowest. unfold free_energy, Rdiv in *.
  assert (0 < / β) by now apply Rinv_0_lt_compat.
  replace (v C) with (β * v C * / β) by (field; lra). nra.
Qed.
