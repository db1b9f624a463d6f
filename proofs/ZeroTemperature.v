(** zero-temperature: the maximisers have equal weights, and every other coalition has at most exp(-β gap) of one. *)

From GtFep Require Export Gibbs.

Definition count_maximisers (n : nat) (v : game) (best : R) : R := ∑ C ∈ coalitions n when attains v best C, 1.

Definition mass_of_the_rest (n : nat) (β : R) (v : game) (best : R) : R :=
  ∑ C ∈ coalitions n when negb (attains v best C), gibbs n β v C.

Lemma some_maximiser n v best : is_maximum n v best -> 1 <= count_maximisers n v best.
Proof.
  intros [(C & listed%in_coalitions & top) _]. eapply Rle_trans; [|apply term_le_sum with (x := C); [|easy]].
  - unfold attains. destruct (Req_EM_T _ _); lra.
  - intros B _. destruct (attains v best B); lra.
Qed.

Lemma rest_is_light n β v best gap : 0 < β -> is_maximum n v best ->
  (forall C, length C = n -> v C <> best -> v C <= best - gap) ->
  let k := count_maximisers n v best in mass_of_the_rest n β v best <= (2 ^ n - k) / k * exp (- β * gap).
Proof.
  intros positive some%some_maximiser lower k. fold k in some.
  pose proof (Z_positive n β v) as HZ. pose proof (exp_pos (β * best)) as top_positive.
  assert (heavy : k * exp (β * best) <= Z n β v).
  { unfold k, count_maximisers. rewrite <- sum_scale_right. apply sum_le. intros C _.
    pose proof (exp_pos (β * v C)). unfold attains. destruct (Req_EM_T _ _) as [->|]; lra. }
  assert (others : 2 ^ n - k = ∑ C ∈ coalitions n, (1 - if attains v best C then 1 else 0)).
  { now rewrite sum_minus, sum_const, count_coalitions, Rmult_1_r. }
  unfold Rdiv. rewrite Rmult_assoc, others, <- sum_scale_right. apply sum_le. intros C listed%in_coalitions.
  unfold attains. destruct (Req_EM_T _ _) as [|below%(lower C listed)]; simpl; [lra|].
  assert (light : exp (β * v C) <= exp (β * best) * exp (- β * gap)).
  { rewrite <- exp_plus. apply Rnot_lt_le. intros above%exp_lt_inv. nra. }
  pose proof (exp_pos (- β * gap)). unfold gibbs. apply Rmult_le_reg_r with (k * Z n β v); [nra|].
  field_simplify; nra.
Qed.

Lemma maximum_and_gap_exist n v : exists best gap,
  is_maximum n v best /\ 0 < gap /\ forall C, length C = n -> v C <> best -> v C <= best - gap.
Proof.
  assert (any_list : forall l, exists B gap, In B (empty n :: l) /\ 0 < gap /\
    forall C, In C (empty n :: l) -> v C = v B \/ v C <= v B - gap).
  { induction l as [|A l (B & gap & listed & positive & lower)]; simpl in *.
    - exists (empty n), 1. repeat split; [auto | lra | intros C [<-|[]]; auto].
    - destruct (Rtotal_order (v A) (v B)) as [|[|]];
        [exists B, (Rmin gap (v B - v A)) | exists B, gap | exists A, (v A - v B)];
        (split; [tauto|]); unfold Rmin; try destruct (Rle_dec _ _); (split; [lra|]);
        intros C [|[<-|]]; try lra; destruct (lower C); auto; lra. }
  destruct (any_list (coalitions n)) as (B & gap & listed & positive & lower). exists (v B), gap.
  repeat split; [|intros C HC%in_coalitions| easy |intros C HC%in_coalitions];
    try (destruct (lower C); simpl; auto; lra).
  exists B. split; [|easy]. apply in_coalitions. destruct listed as [<-|]; auto using empty_listed.
Qed.

(** Every game has such a maximum and a positive gap, by the lemma above. *)
Theorem zero_temperature (n : nat) (v : game) (best gap : R) :
  is_maximum n v best ->
  0 < gap ->
  (forall C, length C = n -> v C <> best -> v C <= best - gap) ->
  let k := count_maximisers n v best in
  (forall β B C, v B = best -> v C = best -> gibbs n β v B = gibbs n β v C) /\
  (forall β, 0 < β -> mass_of_the_rest n β v best <= (2 ^ n - k) / k * exp (- β * gap)) /\
  (forall ε, 0 < ε -> exists cold, forall β, cold < β -> mass_of_the_rest n β v best < ε).
Proof.
  intros top positive lower k. repeat split.
  - intros β B C HB HC. unfold gibbs. now rewrite HB, HC.
  - intros. now apply rest_is_light.
  - intros ε small. set (c := (2 ^ n - k) / k). exists (Rmax 0 (c / (ε * gap))). intros β [Hβ cold]%Rmax_Rlt.
    apply Rle_lt_trans with (c * exp (- β * gap)); [now apply rest_is_light|].
    assert (c < β * (ε * gap)).
    { replace c with (c / (ε * gap) * (ε * gap)) by (field; lra). apply Rmult_lt_compat_r; nra. }
    pose proof (exp_ineq1_le (β * gap)). apply Rmult_lt_reg_r with (exp (β * gap)); [apply exp_pos|].
    rewrite Rmult_assoc, <- exp_plus. replace (- β * gap + β * gap) with 0 by ring. rewrite exp_0. nra.
Qed.
