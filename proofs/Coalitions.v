(** Lemmas on coalitions. The first four show that the lists of Definitions.v hold what their names say. *)

From GtFep Require Export Sums.

Lemma in_coalitions n C : In C (coalitions n) <-> length C = n.
Proof.
  revert C. induction n; intros C; simpl.
  - destruct C; simpl; intuition congruence.
  - rewrite in_flat_map. split.
    + intros (rest & listed%IHn & [<-|[<-|[]]]); simpl; auto.
    + destruct C as [|flag rest]; [easy|]. exists rest. rewrite IHn. destruct flag; simpl; auto.
Qed.

Lemma coalitions_distinct n : NoDup (coalitions n).
Proof.
  induction n as [|n IH]; simpl; [repeat constructor; easy|].
  induction IH as [|C l fresh _ IH]; simpl; repeat constructor; auto; simpl; rewrite in_flat_map.
  - intros [[=]|(B & listed & [[= ->]|[[=]|[]]])]. auto.
  - intros (B & listed & [[=]|[[= ->]|[]]]). auto.
Qed.

Lemma within_spec B C : length B = length C ->
  within B C = true <-> forall i, member i B = true -> member i C = true.
Proof.
  revert C. induction B as [|b B IH]; intros [|c C] same; inversion same; simpl; [tauto|].
  rewrite andb_true_iff, implb_true_iff, IH by easy. split.
  - intros [first rest] [|i]; [exact first | exact (rest i)].
  - intros all. exact (conj (all O) (fun i => all (S i))).
Qed.

Lemma in_subsets B C : In B (subsets C) <-> length B = length C /\ within B C = true.
Proof. unfold subsets. now rewrite filter_In, in_coalitions. Qed.

(** Most inductions split a sum by whether the first player is a member. *)
Lemma sum_coalitions n f :
  sum (coalitions (S n)) f = ∑ C ∈ coalitions n, f (false :: C) + ∑ C ∈ coalitions n, f (true :: C).
Proof. simpl. induction (coalitions n); simpl; lra. Qed.

Lemma sum_subsets flag C f :
  sum (subsets (flag :: C)) f
  = ∑ B ∈ subsets C, f (false :: B) + if flag then ∑ B ∈ subsets C, f (true :: B) else 0.
Proof.
  unfold subsets. rewrite !sum_filter. cbn [length]. rewrite sum_coalitions.
  destruct flag; simpl; [|rewrite sum_const]; ring.
Qed.

Lemma count_coalitions n : INR (length (coalitions n)) = 2 ^ n.
Proof.
  rewrite <- (Rmult_1_r (INR _)), <- sum_const.
  induction n; [|rewrite sum_coalitions, IHn]; simpl; ring.
Qed.

Lemma empty_listed n : In (empty n) (coalitions n).
Proof. apply in_coalitions, repeat_length. Qed.

Lemma coalition_ext B C :
  length B = length C -> (forall i, (i < length B)%nat -> member i B = member i C) -> B = C.
Proof. apply nth_ext. Qed.

Lemma member_bound i C : member i C = true -> (i < length C)%nat.
Proof. unfold member. intros inside. apply Nat.nle_gt. intros beyond. now rewrite nth_overflow in inside. Qed.

Lemma length_those n test : length (those n test) = n.
Proof. unfold those, players. now rewrite map_length, seq_length. Qed.

Lemma member_those n test i : (i < n)%nat -> member i (those n test) = test i.
Proof.
  intros bound. unfold member. rewrite (nth_indep _ false (test O)) by now rewrite length_those.
  unfold those, players. now rewrite map_nth, seq_nth.
Qed.

Lemma length_set_flag i flag C : length (set_flag i flag C) = length C.
Proof. revert i. induction C; intros [|i]; simpl; auto. Qed.

Lemma member_set_flag i flag C k :
  (i < length C)%nat -> member k (set_flag i flag C) = if k =? i then flag else member k C.
Proof.
  unfold member. revert i k. induction C; intros [|i] [|k] bound; simpl in *; auto; try lia. apply IHC. lia.
Qed.

Lemma set_flag_twice i a b C : set_flag i a (set_flag i b C) = set_flag i a C.
Proof. revert i. induction C; intros [|i]; simpl; congruence. Qed.

Lemma set_flag_same i flag C : member i C = flag -> set_flag i flag C = C.
Proof. unfold member. revert i. induction C; intros [|i] same; simpl in *; auto; f_equal; auto. Qed.

Lemma within_leave i B C : length B = length C -> within B (leave i C) = within B C && negb (member i B).
Proof.
  unfold member. revert i C. induction B as [|b B IH]; intros [|i] [|c C] same; inversion same; simpl; auto.
  - destruct b, c, (within B C); reflexivity.
  - now rewrite IH, andb_assoc.
Qed.

Lemma size_within B C : length B = length C -> within B C = true -> (size B <= size C)%nat.
Proof.
  unfold size. revert C. induction B as [|b B IH]; intros [|c C] same; inversion same; simpl; auto.
  intros [first rest%IH]%andb_true_iff; auto. destruct b, c; simpl; easy || lia.
Qed.

Lemma member_size i C : member i C = true -> (0 < size C)%nat.
Proof. unfold member, size. revert i. induction C as [|[] C IH]; intros [|i]; simpl; eauto; easy || lia. Qed.

Lemma sum_members C c : ∑ i ∈ players (length C) when member i C, c = INR (size C) * c.
Proof.
  unfold member, size. induction C as [|flag C IH]; [simpl; ring|].
  cbn [length]. rewrite sum_first_player. cbn [nth filter]. rewrite IH.
  destruct flag; cbn [length]; rewrite ?S_INR; ring.
Qed.

Lemma subsets_grand n f : sum (subsets (grand n)) f = sum (coalitions n) f.
Proof.
  unfold grand. revert f. induction n; intros f; [reflexivity|].
  cbn [repeat]. now rewrite sum_subsets, sum_coalitions, !IHn.
Qed.

Lemma subsets_empty n f : sum (subsets (empty n)) f = f (empty n).
Proof. unfold empty. revert f. induction n; intros f; cbn [repeat]; [simpl | rewrite sum_subsets, IHn]; ring. Qed.

Lemma sum_nonempty n f : ∑ B ∈ coalitions n when 0 <? size B, f B = sum (coalitions n) f - f (empty n).
Proof.
  revert f. induction n; intros f; [cbn; ring|]. rewrite !sum_coalitions.
  specialize (IHn (fun B => f (false :: B))). unfold size, empty in *. cbn in *. lra.
Qed.
