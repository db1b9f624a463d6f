(** Real numbers cannot be computed with. So here are the transforms, the Shapley value and the potential again, in
    fractions, with a proof that they give the very numbers that the real definitions do. *)

From Coq Require Import QArith Qreals.
From GtFep Require Export Definitions.
Open Scope Q_scope.

Definition sumQ {A} (l : list A) (f : A -> Q) : Q := fold_right (fun x rest => Qred (f x + rest)) 0 l.
Definition signQ (k : nat) : Q := Nat.iter k Qopp 1.
Definition shareQ (x : Q) (B : coalition) : Q := x / inject_Z (Z.of_nat (size B)).

Definition zetaQ (f : coalition -> Q) (C : coalition) : Q := sumQ (subsets C) f.

Definition mobiusQ (v : coalition -> Q) (B : coalition) : Q :=
  sumQ (subsets B) (fun A => signQ (size B - size A) * v A).

Definition sharesQ (n : nat) (v : coalition -> Q) (test : coalition -> bool) : Q :=
  sumQ (coalitions n) (fun B => if test B then shareQ (mobiusQ v B) B else 0).

Definition shapleyQ (n : nat) (v : coalition -> Q) (i : nat) : Q := sharesQ n v (member i).
Definition potentialQ (n : nat) (v : coalition -> Q) : Q := sharesQ n v (fun B => 0 <? size B).

Open Scope R_scope.

Lemma sum_agrees {A} (l : list A) f g : (forall x, Q2R (f x) = g x) -> Q2R (sumQ l f) = sum l g.
Proof.
  intros same. induction l as [|x l IH]; [apply RMicromega.Q2R_0|].
  change (Q2R (Qred (f x + sumQ l f)) = g x + sum l g).
  now rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus, same, IH.
Qed.

Lemma mobius_agrees v B : Q2R (mobiusQ v B) = mobius (fun C => Q2R (v C)) B.
Proof.
  apply sum_agrees. intros A. rewrite Q2R_mult. f_equal. unfold signQ.
  induction (size B - size A)%nat as [|k IH]; simpl; [|rewrite Q2R_opp, IH]; lra.
Qed.

Lemma share_agrees x B : Q2R (shareQ x B) = Q2R x / INR (size B).
Proof.
  unfold shareQ, Qdiv, Rdiv. rewrite Q2R_mult, INR_IZR_INZ. f_equal.
  destruct (size B); unfold Q2R; simpl; rewrite ?Rinv_0; ring.
Qed.

Theorem fractions_agree (n : nat) (v : coalition -> Q) :
  let real : game := fun C => Q2R (v C) in
  (forall C, Q2R (zetaQ v C) = zeta real C) /\
  (forall B, Q2R (mobiusQ v B) = mobius real B) /\
  (forall i, Q2R (shapleyQ n v i) = shapley n real i) /\
  Q2R (potentialQ n v) = potential n real.
Proof.
  repeat split; intros; [now apply sum_agrees | apply mobius_agrees | |]; apply sum_agrees; intros B.
  - destruct (member i B); [now rewrite share_agrees, mobius_agrees | lra].
  - destruct (0 <? size B); [now rewrite share_agrees, mobius_agrees | lra].
Qed.
