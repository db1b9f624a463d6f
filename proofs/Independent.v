(** Lemmas on players who join independently, and on the polynomial of a pairwise game. *)

From GtFep Require Export Coalitions.

Notation mean n q := (expectation (coalitions n) (independent q)).

Lemma mean_step n q f :
  mean (S n) q f = (1 - q O) * mean n (fun i => q (S i)) (fun C => f (false :: C))
                   + q O * mean n (fun i => q (S i)) (fun C => f (true :: C)).
Proof. unfold expectation. rewrite sum_coalitions, <- !sum_scale. f_equal; apply sum_ext; intros; simpl; ring. Qed.

Lemma mean_ext n q f g : (forall C, length C = n -> f C = g C) -> mean n q f = mean n q g.
Proof. intros same. apply sum_ext. intros C listed%in_coalitions. now rewrite same. Qed.

Lemma mean_const n q c : mean n q (fun _ => c) = c.
Proof. revert q. induction n; intros q; [cbn | rewrite mean_step, !IHn]; ring. Qed.

Lemma mean_affine n q c l (f : nat -> coalition -> R) :
  mean n q (fun C => c + ∑ j ∈ l, f j C) = c + ∑ j ∈ l, mean n q (f j).
Proof.
  rewrite <- (mean_const n q c) at 1. unfold expectation. rewrite sum_exchange, <- sum_plus.
  apply sum_ext. intros. rewrite sum_scale. ring.
Qed.

Lemma mean_factor n q i f : (i < n)%nat -> (forall C, length C = n -> f (join i C) = f (leave i C)) ->
  mean n q (fun C => indicator C i * f C) = q i * mean n q f.
Proof.
  revert q i f. induction n; intros q [|i] f bound ignores; try lia; rewrite !mean_step.
  - rewrite (mean_ext _ _ _ (fun _ => 0)), mean_const by (intros; cbn; ring).
    rewrite !(mean_ext n _ (fun C => _ (true :: C)) (fun C => f (false :: C))).
    2: intros C HC; apply (ignores (true :: C)); simpl; auto.
    rewrite (mean_ext n _ (fun C => _ * _) (fun C => f (false :: C))); [ring|].
    intros C HC. cbn. rewrite Rmult_1_l. apply (ignores (true :: C)). simpl. auto.
  - change (indicator (_ :: ?C) (S i)) with (indicator C i).
    rewrite !IHn; [ring | lia | | lia |]; intros C HC; apply (ignores (_ :: C)); simpl; auto.
Qed.

Lemma mean_member n q i c : (i < n)%nat -> mean n q (fun C => c * indicator C i) = c * q i.
Proof.
  intros bound. rewrite (mean_ext _ _ _ (fun C => indicator C i * c)), mean_factor, mean_const; auto; intros; ring.
Qed.

Lemma indicator_set_flag i flag C k : (i < length C)%nat -> k <> i -> indicator (set_flag i flag C) k = indicator C k.
Proof. intros bound differ%Nat.eqb_neq. unfold indicator. now rewrite member_set_flag, differ. Qed.

Lemma mean_value n g q : mean n q (pairwise_game n g) = polynomial n g q.
Proof.
  unfold pairwise_game, polynomial. rewrite mean_affine. f_equal. apply sum_ext. intros i Hi%in_players.
  rewrite mean_factor, mean_affine; [|easy|intros C HC].
  - do 2 f_equal. apply sum_ext. intros j Hj%in_players. apply mean_member. lia.
  - f_equal. apply sum_ext. intros j Hj%in_players. now rewrite !indicator_set_flag by lia.
Qed.

Lemma mean_local_field n g q i : mean n q (fun C => local_field n g (indicator C) i) = local_field n g q i.
Proof.
  unfold local_field. rewrite mean_affine. f_equal. apply sum_ext. intros j Hj%in_players.
  destruct (j =? i); simpl; [apply mean_const | now apply mean_member].
Qed.

Lemma local_field_ext n g x y i : (forall k, k <> i -> y k = x k) -> local_field n g y i = local_field n g x i.
Proof.
  intros same. unfold local_field. f_equal. apply sum_ext. intros j _.
  destruct (Nat.eqb_spec j i); simpl; now rewrite ?same.
Qed.

(** The polynomial is a straight line in each membership, and the local field is its slope. *)
Lemma polynomial_slope n g x y i : (i < n)%nat -> (forall k, k <> i -> y k = x k) ->
  polynomial n g y - polynomial n g x = (y i - x i) * local_field n g x i.
Proof.
  intros bound same. unfold polynomial, local_field. induction bound as [|n bound IH]; rewrite !sum_last_player.
  - rewrite Nat.eqb_refl, (sum_ext _ (fun j => pair g i j * y j) (fun j => pair g i j * x j)).
    2: intros j Hj%in_players; now rewrite same by lia.
    rewrite (sum_ext _ (fun j => if negb _ then _ else _) (fun j => pair g i j * x j)).
    2: intros j Hj%in_players; now rewrite (proj2 (Nat.eqb_neq j i)), max_l, min_r by lia.
    rewrite (sum_ext _ (fun k => y k * _) (fun k => x k * (single g k + ∑ j ∈ players k, pair g k j * x j))).
    1: simpl; ring.
    intros k Hk%in_players. rewrite same by lia. do 2 f_equal. apply sum_ext.
    intros j Hj%in_players. now rewrite same by lia.
  - assert (moved : ∑ j ∈ players n, pair g n j * y j - ∑ j ∈ players n, pair g n j * x j = pair g n i * (y i - x i)).
    { rewrite <- sum_minus, (sum_one_player n i); [ring | easy|]. intros k _ differ. rewrite same by easy. ring. }
    rewrite (proj2 (Nat.eqb_neq n i)), max_r, min_l, (same n) by lia. simpl.
    apply (f_equal (Rmult (x n))) in moved. lra.
Qed.

Lemma probabilities_step n q : probabilities (S n) q -> 0 <= q O <= 1 /\ probabilities n (fun i => q (S i)).
Proof. intros valid. split; [|intros i Hi]; apply valid; lia. Qed.

Lemma independent_sign C q : probabilities (length C) q -> 0 <= independent q C.
Proof.
  revert q. induction C as [|flag C IH]; simpl; intros q valid; [lra|].
  apply probabilities_step in valid as [first rest%IH]. destruct flag; nra.
Qed.

Lemma independent_distribution n q : probabilities n q -> distribution (coalitions n) (independent q).
Proof.
  intros valid. split.
  - intros C <-%in_coalitions. now apply independent_sign.
  - rewrite <- (mean_const n q 1). apply sum_ext. intros. ring.
Qed.

Lemma independent_entropy n q : probabilities n q ->
  entropy (coalitions n) (independent q) = ∑ i ∈ players n, binary_entropy (q i).
Proof.
  revert q. induction n; intros q valid; [unfold entropy; simpl; rewrite ln_1; ring|].
  apply probabilities_step in valid as [first rest]. rewrite sum_first_player, <- (IHn _ rest).
  set (P := independent (fun i => q (S i))). destruct (independent_distribution _ _ rest) as [sign total].
  assert (scaled : forall a, 0 <= a ->
    ∑ C ∈ coalitions n, a * P C * ln (a * P C)
    = a * ln a * sum (coalitions n) P + a * (∑ C ∈ coalitions n, P C * ln (P C))).
  { intros a Ha. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros C HC%sign. fold P in HC.
    destruct Ha as [| <-], HC as [| <-]; try ring. rewrite ln_mult by easy. ring. }
  unfold entropy, binary_entropy. rewrite sum_coalitions. simpl. fold P in total |- *.
  rewrite !scaled, total by lra. ring.
Qed.
