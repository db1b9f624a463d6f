(** Lemmas on orders of arrival: [orders n] lists each once, and swapping two players only shuffles that list. *)

From Coq Require Import FinFun.
From GtFep Require Export Coalitions.

Lemma in_insertions i order longer : In longer (insertions i order) <-> Add i order longer.
Proof.
  split.
  - revert longer. induction order; simpl; intros longer [<-|later]; try constructor; [easy|].
    apply in_map_iff in later as (rest & <- & listed). constructor. auto.
  - induction 1 as [[]|]; simpl; auto using in_map.
Qed.

Lemma in_arrangements l order : In order (arrangements l) <-> Permutation l order.
Proof.
  revert order. induction l as [|i l IH]; intros order; simpl.
  - split; [intros [<-|[]] | intros ->%Permutation_nil]; auto.
  - rewrite in_flat_map. split.
    + intros (rest & shuffled%IH & added%in_insertions). rewrite shuffled. now apply Permutation_Add.
    + intros shuffled. destruct (Add_inv i order) as [rest added]; [rewrite <- shuffled; now left|].
      exists rest. rewrite IH, in_insertions. split; [|easy].
      apply Permutation_cons_inv with i. rewrite shuffled. symmetry. now apply Permutation_Add.
Qed.

Lemma in_orders n order : In order (orders n) <-> Permutation (players n) order.
Proof. unfold orders. now rewrite nodup_In, in_arrangements. Qed.

Lemma orders_distinct n : NoDup (orders n).
Proof. apply NoDup_nodup. Qed.

Lemma orders_exist n : 0 < INR (length (orders n)).
Proof.
  assert (listed : In (players n) (orders n)) by now apply in_orders.
  apply lt_0_INR. destruct (orders n); simpl in *; [easy | lia].
Qed.

Ltac compare_players :=
  repeat match goal with |- context [?a =? ?b] => is_var a; is_var b; destruct (Nat.eqb_spec a b) end.

Lemma swap_twice i j k : swap i j (swap i j k) = k.
Proof. unfold swap. compare_players; congruence. Qed.

Lemma swap_first i j : swap i j i = j.
Proof. unfold swap. now rewrite Nat.eqb_refl. Qed.

Lemma swap_bound n i j k : (i < n -> j < n -> k < n -> swap i j k < n)%nat.
Proof. unfold swap. now compare_players. Qed.

Lemma swap_eqb i j a b : (swap i j a =? swap i j b) = (a =? b).
Proof. unfold swap. compare_players; congruence. Qed.

Lemma involution_shuffles {A} (f : A -> A) l :
  (forall x, f (f x) = x) -> NoDup l -> (forall x, In x l -> In (f x) l) -> Permutation (map f l) l.
Proof.
  intros twice distinct closed. apply NoDup_Permutation_bis; [|now rewrite map_length|].
  - apply Injective_map_NoDup; [|easy]. intros x y same. now rewrite <- (twice x), same.
  - intros y (x & <- & listed)%in_map_iff. auto.
Qed.

Lemma sum_swapped_orders n i j f : (i < n)%nat -> (j < n)%nat ->
  ∑ order ∈ orders n, f (map (swap i j) order) = sum (orders n) f.
Proof.
  intros Hi Hj. rewrite <- sum_map. apply sum_permutation, involution_shuffles.
  - intros order. rewrite map_map, (map_ext _ _ (swap_twice i j)). apply map_id.
  - apply orders_distinct.
  - intros order shuffled%in_orders. apply in_orders. rewrite <- shuffled. symmetry.
    apply involution_shuffles; [apply swap_twice | apply seq_NoDup|].
    intros k. rewrite !in_players. now apply swap_bound.
Qed.

Lemma arrives_before_swap i j a order k :
  arrives_before (swap i j a) (map (swap i j) order) (swap i j k) = arrives_before a order k.
Proof. induction order; simpl; [|rewrite !swap_eqb, IHorder]; reflexivity. Qed.

Lemma not_before_itself i order : arrives_before i order i = false.
Proof. induction order as [|first rest IH]; simpl; [|destruct (first =? i)]; auto. Qed.

(** Of two different players, exactly one arrives before the other. *)
Lemma arrives_before_flip i k order :
  In i order -> i <> k -> arrives_before i order k = negb (arrives_before k order i).
Proof.
  intros listed differ. induction order as [|first rest IH]; simpl in *; [easy|].
  compare_players; simpl; try congruence. apply IH. tauto.
Qed.

(** Among any players, if there are some, one arrives after all the others. *)
Lemma someone_is_last (test : nat -> bool) order : NoDup order -> existsb test order = true ->
  exists i, In i order /\ test i = true /\
    forall k, In k order -> test k = true -> k <> i -> arrives_before i order k = true.
Proof.
  induction 1 as [|first rest fresh _ IH]; simpl; [easy|]. destruct (existsb test rest) eqn:later.
  - intros _. destruct (IH eq_refl) as (i & listed & chosen & last). exists i. repeat split; auto.
    intros k [->|Hk] ? ?; compare_players; simpl; auto; congruence.
  - rewrite orb_false_r. exists first. repeat split; auto. intros k [->|Hk] chosen ?; [easy|].
    rewrite <- not_true_iff_false, existsb_exists in later. destruct later. eauto.
Qed.
