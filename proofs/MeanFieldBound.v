(** mean-field, the bound: F_MF is the free energy of independent memberships, so Theorem 1 applies to it. *)

From GtFep Require Export Gibbs Independent.

Lemma mean_field_is_free_energy n β g q : probabilities n q ->
  mean_field_energy n β g q = free_energy n β (pairwise_game n g) (independent q).
Proof. intros valid. unfold free_energy. now rewrite mean_value, independent_entropy. Qed.

Theorem mean_field_bound (n : nat) (β : R) (g : pairwise) (q : nat -> R) :
  0 < β -> probabilities n q -> - ln (Z n β (pairwise_game n g)) / β <= mean_field_energy n β g q.
Proof.
  intros positive valid. rewrite mean_field_is_free_energy, <- lowest_free_energy by easy.
  apply gibbs_minimiser; auto using independent_distribution.
Qed.

Lemma logistic_range x : 0 < logistic x < 1.
Proof.
  pose proof (exp_pos x). assert (logistic x * (1 + exp x) = exp x) by (unfold logistic; field; lra). nra.
Qed.

Lemma fixed_point_probabilities n β g q : fixed_point n β g q -> probabilities n q.
Proof. intros fixed i Hi. rewrite (fixed i Hi). split; apply Rlt_le, logistic_range. Qed.

Lemma logistic_product n (q h : nat -> R) : (forall i, (i < n)%nat -> q i = logistic (h i)) ->
  exists c, forall C, length C = n -> independent q C = c * exp (∑ i ∈ players n, indicator C i * h i).
Proof.
  revert q h. induction n; intros q h fixed.
  - exists 1. intros [|]; [|easy]. simpl. rewrite exp_0. intros. ring.
  - destruct (IHn (fun i => q (S i)) (fun i => h (S i))) as [c rest]; [intros; apply fixed; lia|].
    exists (c / (1 + exp (h O))). intros [|flag C] same; inversion same as [HC]. rewrite HC, sum_first_player, exp_plus.
    change (indicator (flag :: C) (S ?i)) with (indicator C i). cbn [independent]. rewrite rest, fixed by lia.
    pose proof (exp_pos (h O)). unfold logistic.
    destruct flag; change (indicator (?b :: C) O) with (if b then 1 else 0); cbv iota;
      rewrite ?Rmult_1_l, ?Rmult_0_l, ?exp_0; field; lra.
Qed.

(** Without couplings the Gibbs distribution is itself a product, and the fixed point is that product. *)
Theorem exact_without_couplings (n : nat) (β : R) (g : pairwise) (q : nat -> R) :
  0 < β ->
  (forall i j, pair g i j = 0) ->
  fixed_point n β g q ->
  mean_field_energy n β g q = - ln (Z n β (pairwise_game n g)) / β.
Proof.
  intros positive uncoupled fixed. set (v := pairwise_game n g).
  pose proof (fixed_point_probabilities _ _ _ _ fixed) as valid.
  destruct (logistic_product n q (fun i => β * single g i)) as [c product].
  { intros i Hi. rewrite (fixed i Hi). unfold local_field. rewrite sum_zero, Rplus_0_r; [easy|].
    intros j _. rewrite uncoupled. destruct (negb _); ring. }
  assert (weights : forall C, In C (coalitions n) -> independent q C = c * exp (- β * baseline g) * exp (β * v C)).
  { intros C HC%in_coalitions. rewrite product, Rmult_assoc, <- exp_plus by easy. do 2 f_equal.
    unfold v, pairwise_game, polynomial. rewrite Rmult_plus_distr_l, <- sum_scale. ring_simplify.
    apply sum_ext. intros i _. rewrite sum_zero by (intros; rewrite uncoupled; ring). ring. }
  pose proof (independent_distribution n q valid) as HP. pose proof (proj2 HP) as total.
  rewrite (sum_ext _ _ _ weights), sum_scale in total. fold (Z n β v) in total.
  rewrite mean_field_is_free_energy, <- lowest_free_energy by easy. apply gibbs_minimiser; auto.
  intros C HC. rewrite weights by easy. fold v. unfold gibbs. rewrite <- (Rmult_1_l (_ / _)), <- total.
  pose proof (Z_positive n β v). field. lra.
Qed.
