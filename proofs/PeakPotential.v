(** peak-potential: the potential differs from ξ_i by the dividends without i, and β_i does not move those. *)

From GtFep Require Export Mobius.

Lemma potential_less_credit n v i :
  potential n v - shapley n v i
  = ∑ B ∈ coalitions n when (0 <? size B) && negb (member i B), mobius v B / INR (size B).
Proof.
  unfold potential, shapley. rewrite <- sum_minus. apply sum_ext. intros B _. destruct (member i B) eqn:inside.
  - apply member_size, Nat.ltb_lt in inside as ->. simpl. ring.
  - destruct (0 <? size B); simpl; ring.
Qed.

(** So whatever raises an agent's credit raises the potential, and by as much. *)
Theorem peak_potential (n : nat) (v : family) (β : nat -> R) (i : nat) (t : R) :
  depends_on_members n v ->
  shapley n (v (update β i t)) i - shapley n (v β) i = potential n (v (update β i t)) - potential n (v β).
Proof.
  intros local.
  enough (potential n (v (update β i t)) - shapley n (v (update β i t)) i
          = potential n (v β) - shapley n (v β) i) by lra.
  rewrite !potential_less_credit. apply sum_ext. intros B listed%in_coalitions.
  destruct (0 <? size B), (member i B) eqn:outside; simpl; auto.
  f_equal. apply mobius_ext. intros A [same inside]%in_subsets. apply local; [congruence|].
  intros k Hk. rewrite within_spec in inside by easy. apply inside in Hk.
  unfold update. destruct (Nat.eqb_spec k i); congruence.
Qed.

(** At an agent's peak, even a local one, the potential has slope 0 in that agent's precision. At a joint peak this
    holds for every agent. *)
Theorem peaks_are_stationary (n : nat) (v : family) (β : nat -> R) (i : nat) (low high slope : R) :
  depends_on_members n v ->
  let credit := fun t => shapley n (v (update β i t)) i in
  low < β i < high ->
  (forall t, low < t < high -> credit t <= credit (β i)) ->
  derivable_pt_lim credit (β i) slope ->
  derivable_pt_lim (fun t => potential n (v (update β i t))) (β i) 0.
Proof.
  intros local credit [above below] peak smooth.
  assert (flat : slope = 0) by (apply (deriv_maximum credit low high (β i) (exist _ slope smooth)); auto).
  intros ε small. destruct (smooth ε small) as [δ close]. exists δ. intros h nonzero near.
  replace (potential _ _ - potential _ _) with (credit (β i + h) - credit (β i)); [rewrite <- flat; auto|].
  pose proof (peak_potential n v β i (β i + h) local). pose proof (peak_potential n v β i (β i) local).
  unfold credit. lra.
Qed.

(** Any function of the coalition and of its members' total precision meets the assumption. *)
Example total_precision_depends_on_members n (f : coalition -> R -> R) :
  depends_on_members n (fun β C => f C (∑ i ∈ players n when member i C, β i)).
Proof.
  intros β β' C _ same. f_equal. apply sum_ext. intros i _. destruct (member i C) eqn:inside; auto.
Qed.
