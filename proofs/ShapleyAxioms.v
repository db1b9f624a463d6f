(** shapley-axioms: efficiency and linearity are plain from the dividends, and the other two from the orders. *)

From GtFep Require Export ShapleyDividends.

Theorem efficiency (n : nat) (v : game) : ∑ i ∈ players n, shapley n v i = v (grand n) - v (empty n).
Proof.
  rewrite <- (zeta_mobius v (grand n)), <- (zeta_mobius v (empty n)). unfold zeta, shapley.
  rewrite subsets_grand, subsets_empty, <- sum_nonempty, sum_exchange.
  apply sum_ext. intros B <-%in_coalitions. rewrite sum_members.
  destruct (size B); [simpl; ring|]. cbn [Nat.ltb Nat.leb]. field. now apply not_0_INR.
Qed.

Theorem symmetry (n : nat) (v : game) (i j : nat) :
  (i < n)%nat -> (j < n)%nat -> shapley n (swapped n i j v) j = shapley n v i.
Proof.
  intros Hi Hj. rewrite !shapley_dividends, <- (sum_swapped_orders n i j) by easy.
  f_equal. apply sum_ext. intros order _. unfold contribution, swapped.
  pose proof (arrives_before_swap i j i order) as renamed. rewrite swap_first in renamed.
  f_equal; f_equal; apply coalition_ext; rewrite ?length_set_flag, !length_those; auto; intros k Hk.
  - rewrite member_those, !member_set_flag, !member_those, renamed by (rewrite ?length_those; auto using swap_bound).
    now rewrite <- (swap_eqb i j k i), swap_first.
  - now rewrite !member_those by auto using swap_bound.
Qed.

Theorem linearity (n : nat) (v w : game) (c : R) (i : nat) :
  shapley n (fun C => v C + c * w C) i = shapley n v i + c * shapley n w i.
Proof.
  unfold shapley. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros B _.
  rewrite mobius_linear. unfold Rdiv. destruct (member i B); ring.
Qed.

Theorem null_player (n : nat) (v : game) (i : nat) :
  (forall C, length C = n -> v (join i C) = v C) -> shapley n v i = 0.
Proof.
  intros adds_nothing. rewrite shapley_dividends, sum_zero; [apply Rmult_0_l|].
  intros order _. unfold contribution. rewrite adds_nothing by apply length_those. ring.
Qed.
