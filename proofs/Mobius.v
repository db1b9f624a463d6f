(** mobius-inversion: the two transforms undo each other. Each is one step for the first player, followed by the same
    transform for the others, and the two steps cancel. *)

From GtFep Require Export Coalitions.

Lemma zeta_step f flag C :
  zeta f (flag :: C) = zeta (fun B => f (false :: B) + if flag then f (true :: B) else 0) C.
Proof. unfold zeta. rewrite sum_subsets, sum_plus. destruct flag; [|rewrite sum_const]; ring. Qed.

Lemma mobius_step v flag B :
  mobius v (flag :: B) = mobius (fun A => if flag then v (true :: A) - v (false :: A) else v (false :: A)) B.
Proof.
  unfold mobius. rewrite sum_subsets. destruct flag; [|apply Rplus_0_r].
  rewrite <- sum_plus. apply sum_ext. intros A [same inside]%in_subsets.
  change (size (true :: ?X)) with (S (size X)). change (size (false :: A)) with (size A).
  rewrite Nat.sub_succ, Nat.sub_succ_l by now apply size_within. simpl. ring.
Qed.

Lemma mobius_ext v w B : (forall A, In A (subsets B) -> v A = w A) -> mobius v B = mobius w B.
Proof. intros same. apply sum_ext. intros A listed. now rewrite same. Qed.

Lemma mobius_linear v w c B : mobius (fun C => v C + c * w C) B = mobius v B + c * mobius w B.
Proof. unfold mobius. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros. ring. Qed.

Lemma zeta_mobius v C : zeta (mobius v) C = v C.
Proof.
  revert v. induction C as [|flag C IH]; intros v; [cbn; ring|].
  rewrite zeta_step, <- (IH (fun B => v (flag :: B))). apply sum_ext. intros B _.
  rewrite !mobius_step. destruct flag; [|ring].
  unfold mobius. rewrite <- sum_plus. apply sum_ext. intros. ring.
Qed.

Lemma mobius_zeta f B : mobius (zeta f) B = f B.
Proof.
  revert f. induction B as [|flag B IH]; intros f; [cbn; ring|].
  rewrite mobius_step, <- (IH (fun A => f (flag :: A))). apply mobius_ext. intros A _.
  unfold zeta. rewrite !sum_subsets. destruct flag; ring.
Qed.

Theorem mobius_inversion (f : game) (C : coalition) : zeta (mobius f) C = f C /\ mobius (zeta f) C = f C.
Proof. split; [apply zeta_mobius | apply mobius_zeta]. Qed.
