(** Lemmas on finite sums. *)

From GtFep Require Export Definitions.

Lemma sum_ext {A} (l : list A) f g : (forall x, In x l -> f x = g x) -> sum l f = sum l g.
Proof. induction l; simpl; intros same; [|rewrite same, IHl]; auto. Qed.

Lemma sum_le {A} (l : list A) f g : (forall x, In x l -> f x <= g x) -> sum l f <= sum l g.
Proof. induction l; simpl; intros below; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_const {A} (l : list A) c : ∑ _ ∈ l, c = INR (length l) * c.
Proof. induction l; cbn [sum length]; [simpl | rewrite S_INR, IHl]; ring. Qed.

Lemma sum_zero {A} (l : list A) f : (forall x, In x l -> f x = 0) -> sum l f = 0.
Proof. intros zero. rewrite (sum_ext _ _ _ zero), sum_const. ring. Qed.

Lemma sum_plus {A} (l : list A) f g : ∑ x ∈ l, (f x + g x) = sum l f + sum l g.
Proof. induction l; simpl; lra. Qed.

Lemma sum_minus {A} (l : list A) f g : ∑ x ∈ l, (f x - g x) = sum l f - sum l g.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale {A} (l : list A) c f : ∑ x ∈ l, c * f x = c * sum l f.
Proof. induction l; simpl; [|rewrite IHl]; ring. Qed.

Lemma sum_scale_right {A} (l : list A) c f : ∑ x ∈ l, f x * c = sum l f * c.
Proof. induction l; simpl; [|rewrite IHl]; ring. Qed.

Lemma sum_app {A} (l m : list A) f : sum (l ++ m) f = sum l f + sum m f.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (l : list A) (g : A -> B) f : sum (map g l) f = ∑ x ∈ l, f (g x).
Proof. induction l; simpl; lra. Qed.

Lemma sum_filter {A} (l : list A) test f : sum (filter test l) f = ∑ x ∈ l when test x, f x.
Proof. induction l as [|x l IH]; simpl; [|destruct (test x); simpl]; lra. Qed.

Lemma sum_exchange {A B} (l : list A) (m : list B) f : ∑ x ∈ l, ∑ y ∈ m, f x y = ∑ y ∈ m, ∑ x ∈ l, f x y.
Proof. induction l; simpl; [rewrite sum_const; ring | now rewrite sum_plus, IHl]. Qed.

Lemma sum_permutation {A} (l m : list A) f : Permutation l m -> sum l f = sum m f.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_nonnegative {A} (l : list A) f : (forall x, In x l -> 0 <= f x) -> 0 <= sum l f.
Proof. intros sign. apply sum_le in sign. rewrite sum_const in sign. lra. Qed.

Lemma term_le_sum {A} (l : list A) f x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum l f.
Proof.
  intros sign listed. destruct (in_split _ _ listed) as (front & back & ->). rewrite sum_app. simpl.
  assert (0 <= sum front f) by (apply sum_nonnegative; auto with datatypes).
  assert (0 <= sum back f) by (apply sum_nonnegative; auto with datatypes).
  lra.
Qed.

Lemma in_players n i : In i (players n) <-> (i < n)%nat.
Proof. unfold players. rewrite in_seq. lia. Qed.

Lemma sum_first_player n f : sum (players (S n)) f = f O + ∑ i ∈ players n, f (S i).
Proof. unfold players. simpl. now rewrite <- seq_shift, sum_map. Qed.

Lemma sum_last_player n f : sum (players (S n)) f = sum (players n) f + f n.
Proof. unfold players. rewrite seq_S, sum_app. simpl. ring. Qed.

Lemma sum_one_player n i f :
  (i < n)%nat -> (forall k, (k < n)%nat -> k <> i -> f k = 0) -> sum (players n) f = f i.
Proof.
  induction n; intros bound others; [lia|]. rewrite sum_last_player.
  destruct (Nat.eq_dec n i) as [->|differ].
  - rewrite sum_zero; [ring|]. intros k listed%in_players. apply others; lia.
  - rewrite IHn, (others n); auto; [ring | lia].
Qed.
