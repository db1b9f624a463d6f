(** gibbs-minimiser (Theorem 1): the Gibbs distribution is the one minimiser of the free energy. *)

From GtFep Require Export Coalitions Divergence.

Lemma weight_le_Z n β v C : length C = n -> exp (β * v C) <= Z n β v.
Proof.
  intros listed%in_coalitions. apply (term_le_sum _ (fun C => exp (β * v C))); auto using Rlt_le, exp_pos.
Qed.

Lemma Z_positive n β v : 0 < Z n β v.
Proof. apply Rlt_le_trans with (exp (β * v (empty n))); [apply exp_pos | apply weight_le_Z, repeat_length]. Qed.

Lemma gibbs_positive n β v C : 0 < gibbs n β v C.
Proof. apply Rdiv_lt_0_compat; [apply exp_pos | apply Z_positive]. Qed.

Lemma gibbs_distribution n β v : distribution (coalitions n) (gibbs n β v).
Proof. apply (normalised _ (fun C => exp (β * v C))); [auto using Rlt_le, exp_pos | apply Z_positive]. Qed.

Lemma free_energy_is_divergence n β v P : 0 < β -> distribution (coalitions n) P ->
  β * free_energy n β v P = divergence (coalitions n) P (gibbs n β v) - ln (Z n β v).
Proof.
  intros positive [_ total]. unfold divergence.
  rewrite (sum_ext _ _ (fun C => P C * ln (P C) - β * (P C * v C) + P C * ln (Z n β v))).
  - rewrite sum_plus, sum_minus, sum_scale, sum_scale_right.
    unfold free_energy, expectation, entropy. rewrite total. field. lra.
  - intros C _. unfold gibbs. rewrite ln_quotient, ln_exp by auto using exp_pos, Z_positive. ring.
Qed.

Lemma divergence_from_gibbs n β v P : distribution (coalitions n) P ->
  let KL := divergence (coalitions n) P (gibbs n β v) in
  0 <= KL /\ (KL = 0 <-> forall C, In C (coalitions n) -> P C = gibbs n β v C).
Proof.
  intros HP. apply gibbs_inequality; auto using gibbs_distribution.
  intros C _ zero. pose proof (gibbs_positive n β v C). lra.
Qed.

Lemma lowest_free_energy n β v : 0 < β -> free_energy n β v (gibbs n β v) = - ln (Z n β v) / β.
Proof.
  intros positive. apply Rmult_eq_reg_l with β; [|lra].
  rewrite free_energy_is_divergence by auto using gibbs_distribution.
  unfold divergence. rewrite sum_zero by (intros; ring). field. lra.
Qed.

Theorem gibbs_minimiser (n : nat) (β : R) (v : game) (P : coalition -> R) :
  0 < β ->
  distribution (coalitions n) P ->
  let F := free_energy n β v in
  let Pstar := gibbs n β v in
  distribution (coalitions n) Pstar /\
  F P - F Pstar = divergence (coalitions n) P Pstar / β /\
  F Pstar = - ln (Z n β v) / β /\
  F Pstar <= F P /\
  (F P = F Pstar <-> forall C, In C (coalitions n) -> P C = Pstar C).
Proof.
  intros positive HP F Pstar. subst F Pstar.
  destruct (divergence_from_gibbs n β v P HP) as [sign equality]. rewrite <- equality.
  assert (gap : β * (free_energy n β v P - free_energy n β v (gibbs n β v))
                = divergence (coalitions n) P (gibbs n β v)).
  { rewrite Rmult_minus_distr_l, free_energy_is_divergence, lowest_free_energy by easy. field. lra. }
  split; [apply gibbs_distribution|]. split; [rewrite <- gap; field; lra|].
  split; [now apply lowest_free_energy|]. repeat split; nra.
Qed.
