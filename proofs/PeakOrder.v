(** peak-order (Theorem 4): by efficiency v(N) = v(∅) + Σ ξ_i, and a sum of separate terms peaks where each does. *)

From GtFep Require Export ShapleyAxioms.

(** Every agent's precision is in the range, which may be any set, such as the positive numbers or an interval. *)
Definition all_in (range : R -> Prop) (n : nat) (β : nat -> R) : Prop := forall i, (i < n)%nat -> range (β i).

(** Theorem 4's assumptions: v(∅) is constant, and ξ_i is a function [credit i] of β_i alone, with one peak. *)
Record separable (n : nat) (range : R -> Prop) (v : family) (credit : nat -> R -> R) (peak : nat -> R) : Prop := {
  fixed_baseline : forall β, all_in range n β -> v β (empty n) = v peak (empty n);
  own_precision : forall β i, all_in range n β -> (i < n)%nat -> shapley n (v β) i = credit i (β i);
  peaks_in_range : all_in range n peak;
  one_peak : forall i t, (i < n)%nat -> range t -> t <> peak i -> credit i t < credit i (peak i)
}.

Theorem peak_order (n : nat) range (v : family) credit (peak β : nat -> R) :
  separable n range v credit peak ->
  all_in range n β ->
  v β (grand n) <= v peak (grand n) /\
  forall i, (i < n)%nat -> β i <> peak i -> v β (grand n) < v peak (grand n).
Proof.
  intros [fixed own allowed single] Hβ. set (loss := fun i => credit i (peak i) - credit i (β i)).
  assert (total : v peak (grand n) - v β (grand n) = sum (players n) loss).
  { rewrite (sum_ext _ _ (fun i => shapley n (v peak) i - shapley n (v β) i)).
    - rewrite sum_minus, !efficiency, (fixed β Hβ). ring.
    - intros i Hi%in_players. now rewrite !own. }
  assert (strict : forall i, (i < n)%nat -> β i <> peak i -> 0 < loss i).
  { intros i Hi off. pose proof (single i (β i) Hi (Hβ i Hi) off). unfold loss. lra. }
  assert (sign : forall i, In i (players n) -> 0 <= loss i).
  { intros i Hi%in_players. destruct (Req_dec (β i) (peak i)) as [same|]; [|auto using Rlt_le].
    unfold loss. rewrite same. lra. }
  split.
  - apply sum_nonnegative in sign. lra.
  - intros i Hi off. apply strict in off; [|easy]. apply in_players, (term_le_sum _ _ i sign) in Hi. lra.
Qed.

Lemma additive_credit n (worth : nat -> R) i :
  (i < n)%nat -> shapley n (fun C => ∑ k ∈ players n when member k C, worth k) i = worth i.
Proof.
  intros Hi. rewrite shapley_dividends, (sum_ext _ _ (fun _ => worth i)), sum_const.
  - pose proof (orders_exist n). field. lra.
  - intros order _. unfold contribution. rewrite <- sum_minus, (sum_one_player n i); [|easy|intros k Hk differ];
      rewrite member_set_flag, member_those by now rewrite ?length_those.
    + rewrite Nat.eqb_refl, not_before_itself. ring.
    + apply Nat.eqb_neq in differ as ->. ring.
Qed.

(** The assumptions can be met for every n: take any synergies, and add a parabola for each member. *)
Example parabolas_are_separable n (synergies : game) (peak : nat -> R) :
  separable n (fun _ => True)
    (fun β C => synergies C + -1 * (∑ i ∈ players n when member i C, (β i - peak i)²))
    (fun i t => shapley n synergies i - (t - peak i)²)
    peak.
Proof.
  split; [|intros β i _ Hi| easy |intros i t _ _ off].
  - intros β _. do 2 f_equal. apply sum_ext. intros i _. unfold member, empty. now rewrite nth_repeat.
  - rewrite linearity, additive_credit by easy. ring.
  - assert (0 < (t - peak i)²) by (apply Rsqr_pos_lt; lra). unfold Rsqr in *. lra.
Qed.
