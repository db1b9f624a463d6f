(** shapley-dividends: a player collects Δ(B) when it is the last member of B to arrive. Every order has one last
    member, and by symmetry each member is last equally often, so in a share 1/|B| of the orders. *)

From GtFep Require Export Orders Pruning.

Definition is_last (i : nat) (B : coalition) (order : list nat) : bool :=
  member i B && within B (join i (those (length B) (arrives_before i order))).

Lemma is_last_spec i B order : is_last i B order = true <->
  member i B = true /\ forall k, member k B = true -> k <> i -> arrives_before i order k = true.
Proof.
  unfold is_last. rewrite andb_true_iff, within_spec by now rewrite length_set_flag, length_those.
  split; intros [inside last]; split; auto; intros k Hk; specialize (last k Hk);
    rewrite member_set_flag, member_those in * by (rewrite ?length_those; now apply member_bound);
    destruct (Nat.eqb_spec k i); tauto.
Qed.

Lemma contribution_is_dividends n v i order :
  contribution n v i order = ∑ B ∈ coalitions n, mobius v B * if is_last i B order then 1 else 0.
Proof.
  unfold contribution. set (earlier := those n _).
  assert (outside : leave i (join i earlier) = earlier).
  { rewrite set_flag_twice. apply set_flag_same, not_true_is_false. intros inside.
    pose proof (member_bound _ _ inside) as bound. unfold earlier in *. rewrite length_those in bound.
    now rewrite member_those, not_before_itself in inside. }
  rewrite <- outside at 2. rewrite loss_is_dividends. unfold subsets, earlier, is_last.
  rewrite sum_filter, length_set_flag, length_those. apply sum_ext. intros B ->%in_coalitions.
  destruct (within _ _), (member i B); simpl; ring.
Qed.

Lemma one_is_last B order i : member i B = true -> In order (orders (length B)) ->
  ∑ j ∈ players (length B), (if is_last j B order then 1 else 0) = 1.
Proof.
  intros inside shuffled%in_orders.
  assert (arrives : forall k, member k B = true -> In k order).
  { intros k Hk. rewrite <- shuffled. now apply in_players, member_bound. }
  destruct (someone_is_last (fun k => member k B) order) as (j & listed & Hj & last).
  - rewrite <- shuffled. apply seq_NoDup.
  - apply existsb_exists. eauto.
  - rewrite (sum_one_player _ j); [|now apply member_bound|].
    + now rewrite (proj2 (is_last_spec j B order)) by auto.
    + intros k _ differ. destruct (is_last k B order) eqn:rival; [|easy].
      apply is_last_spec in rival as [Hk also_last].
      pose proof (arrives_before_flip j k order listed) as flip.
      rewrite last, also_last in flip by auto. now discriminate flip; auto.
Qed.

Definition times_last (i : nat) (B : coalition) : R :=
  ∑ order ∈ orders (length B), (if is_last i B order then 1 else 0).

Lemma outsider_never_last i B : member i B = false -> times_last i B = 0.
Proof. intros outside. apply sum_zero. intros. unfold is_last. now rewrite outside. Qed.

Lemma last_equally_often i j B : member i B = true -> member j B = true -> times_last j B = times_last i B.
Proof.
  intros Hi Hj. unfold times_last. rewrite <- (sum_swapped_orders _ i j) by now apply member_bound.
  assert (kept : forall k, member (swap i j k) B = member k B) by (intros; unfold swap; compare_players; congruence).
  apply sum_ext. intros order _. replace (is_last j B _) with (is_last i B order); [easy|].
  pose proof (arrives_before_swap i j i order) as renamed. rewrite swap_first in renamed.
  apply eq_true_iff_eq. rewrite !is_last_spec. split; intros [_ last]; split; auto; intros k Hk differ.
  - rewrite <- (swap_twice i j k), renamed. apply last; [now rewrite kept|]. unfold swap. compare_players; congruence.
  - rewrite <- renamed. apply last; [now rewrite kept|]. unfold swap. compare_players; congruence.
Qed.

Lemma share_of_orders i B : member i B = true -> INR (size B) * times_last i B = INR (length (orders (length B))).
Proof.
  intros inside. rewrite <- sum_members, (sum_ext _ _ (fun j => times_last j B)).
  - unfold times_last. rewrite sum_exchange, (sum_ext _ _ (fun _ => 1)), sum_const; [ring|].
    intros order. now apply one_is_last with i.
  - intros j _. symmetry. destruct (member j B) eqn:Hj; auto using last_equally_often, outsider_never_last.
Qed.

Theorem shapley_dividends (n : nat) (v : game) (i : nat) :
  shapley n v i = (∑ order ∈ orders n, contribution n v i order) / INR (length (orders n)).
Proof.
  rewrite (sum_ext _ _ _ (fun order _ => contribution_is_dividends n v i order)), sum_exchange.
  unfold Rdiv at 1. rewrite <- sum_scale_right. apply sum_ext. intros B <-%in_coalitions.
  rewrite sum_scale. fold (times_last i B). destruct (member i B) eqn:inside.
  - pose proof (orders_exist (length B)) as positive. rewrite <- (share_of_orders i B inside) in *.
    field. split; intros zero; rewrite zero in positive; lra.
  - rewrite outsider_never_last by easy. ring.
Qed.
