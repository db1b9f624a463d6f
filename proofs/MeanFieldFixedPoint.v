(** mean-field, the fixed point: no one q_i can lower F_MF, and no player gains more than W(1/e)/β. *)

From GtFep Require Export MeanFieldBound.

(** Gibbs's inequality on the two states "in" and "out". *)
Lemma logistic_is_best x t : 0 <= t <= 1 -> t * x + binary_entropy t <= logistic x * x + binary_entropy (logistic x).
Proof.
  intros valid. pose proof (logistic_range x) as inside. pose proof (exp_pos x).
  assert (odds : ln (logistic x) = x + ln (1 - logistic x)).
  { rewrite <- (ln_exp x) at 2. rewrite <- ln_mult by lra. f_equal. unfold logistic. field. lra. }
  assert (term : forall p r, 0 <= p -> 0 < r -> p - r <= p * (ln p - ln r)).
  { intros p r Hp Hr. destruct (term_above p r) as [->|]; lra. }
  pose proof (term t (logistic x)) as joins. pose proof (term (1 - t) (1 - logistic x)) as leaves.
  unfold binary_entropy. rewrite odds in *. lra.
Qed.

Theorem fixed_point_is_stationary (n : nat) (β : R) (g : pairwise) (q : nat -> R) (i : nat) (t : R) :
  0 < β -> fixed_point n β g q -> (i < n)%nat -> 0 <= t <= 1 ->
  mean_field_energy n β g q <= mean_field_energy n β g (update q i t).
Proof.
  intros positive fixed Hi valid. set (moved := update q i t).
  assert (others : forall k, k <> i -> moved k = q k).
  { intros k differ%Nat.eqb_neq. unfold moved, update. now rewrite differ. }
  assert (own : moved i = t) by (unfold moved, update; now rewrite Nat.eqb_refl).
  pose proof (polynomial_slope n g q moved i Hi others) as value. rewrite own in value.
  assert (spread : ∑ k ∈ players n, binary_entropy (moved k) - ∑ k ∈ players n, binary_entropy (q k)
                   = binary_entropy t - binary_entropy (q i)).
  { rewrite <- sum_minus, (sum_one_player n i), own; auto. intros k _ differ. rewrite others by easy. ring. }
  pose proof (logistic_is_best (β * local_field n g q i) t valid) as best. rewrite <- (fixed i Hi) in best.
  apply Rmult_le_reg_l with β; [easy|]. unfold mean_field_energy. apply (f_equal (Rmult β)) in value.
  field_simplify; lra.
Qed.

(** w is Lambert's W(1/e), about 0.2785. *)
Definition is_W_of_1_over_e (w : R) : Prop := w * exp w = exp (-1).

Lemma W_exists : exists w, is_W_of_1_over_e w.
Proof.
  pose proof (exp_pos (-1)). pose proof (exp_increasing (-1) 1).
  destruct (IVT (fun w => w * exp w - exp (-1)) 0 1) as (w & _ & root); [reg | lra..|].
  exists w. unfold is_W_of_1_over_e. lra.
Qed.

Lemma regret_bound w x : is_W_of_1_over_e w -> x * (1 - logistic x) <= w /\ - x * logistic x <= w.
Proof.
  intros Hw. assert (tangent : forall y, y - w <= w * exp y).
  { intros y. replace (exp y) with (exp w * exp (y - w)) by (rewrite <- exp_plus; f_equal; ring).
    rewrite <- Rmult_assoc, Hw, <- exp_plus. pose proof (exp_ineq1_le (-1 + (y - w))). lra. }
  pose proof (exp_pos x). pose proof (tangent x). pose proof (tangent (- x)).
  assert (w * (exp (- x) * exp x) = w) by (rewrite exp_Ropp; field; lra).
  unfold logistic. split; apply Rmult_le_reg_r with (1 + exp x); try field_simplify; nra.
Qed.

Lemma pairwise_payoff n g i C : (i < n)%nat -> length C = n ->
  payoff (pairwise_game n g) i C = indicator C i * local_field n g (indicator C) i.
Proof.
  intros Hi HC. unfold payoff, pairwise_game.
  pose proof (polynomial_slope n g (indicator C) (indicator (leave i C)) i Hi) as slope.
  unfold indicator at 5 6 in slope. unfold indicator at 3.
  rewrite member_set_flag, Nat.eqb_refl in slope by lia.
  specialize (slope (fun k => indicator_set_flag i false C k ltac:(lia))). destruct (member i C); lra.
Qed.

(** A player who always joins, or always leaves, gains at most W(1/e)/β. *)
Theorem fixed_point_is_nearly_nash (n : nat) (β w : R) (g : pairwise) (q : nat -> R) (i : nat) (move : bool) :
  0 < β -> is_W_of_1_over_e w -> fixed_point n β g q -> (i < n)%nat ->
  let paid := payoff (pairwise_game n g) i in
  expectation (coalitions n) (independent q) (fun C => paid (set_flag i move C))
  - expectation (coalitions n) (independent q) paid <= w / β.
Proof.
  intros positive Hw fixed Hi paid. set (h := fun C => local_field n g (indicator C) i).
  assert (ignores : forall flag C, length C = n -> h (set_flag i flag C) = h C).
  { intros flag C HC. apply local_field_ext. intros k. apply indicator_set_flag. lia. }
  rewrite (mean_ext n q paid (fun C => indicator C i * h C)) by (intros; now apply pairwise_payoff).
  rewrite mean_factor by (intros; now rewrite ?ignores).
  rewrite (mean_ext n q _ (fun C => if move then h C else 0)).
  - destruct (regret_bound w (β * local_field n g q i) Hw) as [joins leaves]. rewrite <- (fixed i Hi) in *.
    apply Rmult_le_reg_l with β; [easy|].
    unfold h. destruct move; rewrite ?mean_const, mean_local_field; field_simplify; lra.
  - intros C HC. unfold paid. rewrite pairwise_payoff by now rewrite ?length_set_flag.
    fold (h (set_flag i move C)). unfold indicator. rewrite ignores, member_set_flag, Nat.eqb_refl by lia.
    destruct move; ring.
Qed.

(** Fixed points exist at any coupling: for any q, these single dividends make q_i = σ(β x_i) one. *)
Example coupled_fixed_point n β (couplings : nat -> nat -> R) (x : nat -> R) :
  let q := fun i => logistic (β * x i) in
  let pull := local_field n {| baseline := 0; single := fun _ => 0; pair := couplings |} q in
  fixed_point n β {| baseline := 0; single := fun i => x i - pull i; pair := couplings |} q.
Proof. intros q pull i _. unfold q at 1, pull, local_field. simpl. do 2 f_equal. ring. Qed.
