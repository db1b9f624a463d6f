(** null-head-prunable: removing a player loses the sum of its dividends with those who remain. *)

From GtFep Require Export Mobius.

Lemma loss_is_dividends (v : game) (i : nat) (C : coalition) :
  v C - v (leave i C) = ∑ B ∈ subsets C when member i B, mobius v B.
Proof.
  rewrite <- (zeta_mobius v C), <- (zeta_mobius v (leave i C)).
  unfold zeta, subsets. rewrite length_set_flag, !sum_filter, <- sum_minus.
  apply sum_ext. intros B same%in_coalitions. rewrite within_leave by easy.
  destruct (within B C), (member i B); simpl; ring.
Qed.

Theorem null_head_prunable (v : game) (head : nat) (remaining : coalition) :
  ∑ B ∈ subsets remaining when member head B, mobius v B = 0 ->
  v (leave head remaining) = v remaining.
Proof. rewrite <- loss_is_dividends. lra. Qed.

(** The dividends may cancel without being 0: here Δ({0}) = 1 and Δ({0, 1}) = -1. *)
Example dividends_can_cancel :
  let v := fun C => if 0 <? size C then 1 else 0 in
  mobius v [true; false] = 1 /\ ∑ B ∈ subsets [true; true] when member 0 B, mobius v B = 0.
Proof. cbn. lra. Qed.
