(** What the theorems are about. To trust a theorem, read its statement and the definitions that it
    uses; Coq checks the rest. *)

From Coq Require Export Bool Arith Reals List Lia Lra Permutation.
Export ListNotations.
Open Scope R_scope.

(** * Finite sums *)

Fixpoint sum {A} (l : list A) (f : A -> R) : R :=
  match l with [] => 0 | x :: rest => f x + sum rest f end.

(** A sum takes in products and quotients, and ends at the next + or -. *)
Notation "∑ x ∈ l , e" := (sum l (fun x => e))
  (at level 41, x name, l at level 10, e at level 41).
Notation "∑ x ∈ l 'when' test , e" := (sum l (fun x => if test then e else 0))
  (at level 41, x name, l at level 10, test at level 70, e at level 41).

(** * Players, coalitions and games *)

Definition players (n : nat) : list nat := seq 0 n.

(** A coalition of n players is a list of n flags. Flag i says whether player i is a member. *)
Notation coalition := (list bool).
Definition member (i : nat) (C : coalition) : bool := nth i C false.
Definition size (C : coalition) : nat := length (filter (fun flag => flag) C).
Definition empty (n : nat) : coalition := repeat false n.
Definition grand (n : nat) : coalition := repeat true n.
Definition those (n : nat) (test : nat -> bool) : coalition := map test (players n).

Fixpoint set_flag (i : nat) (flag : bool) (C : coalition) : coalition :=
  match C, i with
  | [], _ => []
  | _ :: rest, O => flag :: rest
  | first :: rest, S j => first :: set_flag j flag rest
  end.
Notation join i := (set_flag i true).
Notation leave i := (set_flag i false).

(** All 2^n coalitions, in the kernel's binary order: player i is bit i. *)
Fixpoint coalitions (n : nat) : list coalition :=
  match n with
  | O => [[]]
  | S m => flat_map (fun C => [false :: C; true :: C]) (coalitions m)
  end.

(** B ⊆ C. *)
Fixpoint within (B C : coalition) : bool :=
  match B, C with
  | b :: B', c :: C' => implb b c && within B' C'
  | _, _ => true
  end.

Definition subsets (C : coalition) : list coalition := filter (fun B => within B C) (coalitions (length C)).

(** Any value for each coalition. That of the empty one need not be 0. *)
Definition game := coalition -> R.

(** * Dividends and credit *)

Definition zeta (f : game) : game := fun C => ∑ B ∈ subsets C, f B.

(** The Möbius transform, whose values are the Harsanyi dividends Δ(B). *)
Definition mobius (v : game) : game := fun B => ∑ A ∈ subsets B, (-1) ^ (size B - size A) * v A.

Definition shapley (n : nat) (v : game) (i : nat) : R :=
  ∑ B ∈ coalitions n when member i B, mobius v B / INR (size B).

(** The Hart–Mas-Colell potential. *)
Definition potential (n : nat) (v : game) : R :=
  ∑ B ∈ coalitions n when 0 <? size B, mobius v B / INR (size B).

(** * Orders of arrival *)

Fixpoint insertions (i : nat) (order : list nat) : list (list nat) :=
  (i :: order) :: match order with [] => [] | first :: rest => map (cons first) (insertions i rest) end.

Fixpoint arrangements (l : list nat) : list (list nat) :=
  match l with [] => [[]] | i :: rest => flat_map (insertions i) (arrangements rest) end.

(** Every order of the players, once each. *)
Definition orders (n : nat) : list (list nat) := nodup (list_eq_dec Nat.eq_dec) (arrangements (players n)).

Fixpoint arrives_before (i : nat) (order : list nat) (k : nat) : bool :=
  match order with
  | [] => false
  | first :: rest => if first =? i then false else (first =? k) || arrives_before i rest k
  end.

(** What player i adds to those who arrived before it. *)
Definition contribution (n : nat) (v : game) (i : nat) (order : list nat) : R :=
  let earlier := those n (arrives_before i order) in v (join i earlier) - v earlier.

Definition swap (i j k : nat) : nat := if k =? i then j else if k =? j then i else k.

(** The game in which players i and j have each other's roles. *)
Definition swapped (n i j : nat) (v : game) : game := fun C => v (those n (fun k => member (swap i j k) C)).

(** * Distributions on a list of states

    Coq's ln and division are total, so a term with the factor p(s) = 0 is 0, as is usual in an entropy. The theorems
    rule out every other logarithm of 0. *)

Definition distribution {A} (states : list A) (p : A -> R) : Prop :=
  (forall s, In s states -> 0 <= p s) /\ sum states p = 1.

Definition expectation {A} (states : list A) (p f : A -> R) : R := ∑ s ∈ states, p s * f s.
Definition entropy {A} (states : list A) (p : A -> R) : R := - (∑ s ∈ states, p s * ln (p s)).

(** KL(p ‖ r). *)
Definition divergence {A} (states : list A) (p r : A -> R) : R := ∑ s ∈ states, p s * (ln (p s) - ln (r s)).

(** * One agent. The likelihood is p(o | s) for the observation that was made. *)

Definition evidence {A} (states : list A) (prior likelihood : A -> R) : R := ∑ s ∈ states, prior s * likelihood s.

Definition posterior {A} (states : list A) (prior likelihood : A -> R) : A -> R :=
  fun s => prior s * likelihood s / evidence states prior likelihood.

Definition agent_free_energy {A} (states : list A) (prior likelihood q : A -> R) : R :=
  ∑ s ∈ states, q s * (ln (q s) - ln (prior s * likelihood s)).

(** * The Gibbs distribution on coalitions *)

Definition Z (n : nat) (β : R) (v : game) : R := ∑ C ∈ coalitions n, exp (β * v C).
Definition gibbs (n : nat) (β : R) (v : game) : coalition -> R := fun C => exp (β * v C) / Z n β v.

Definition free_energy (n : nat) (β : R) (v : game) (P : coalition -> R) : R :=
  - expectation (coalitions n) P v - entropy (coalitions n) P / β.

Definition is_maximum (n : nat) (v : game) (best : R) : Prop :=
  (exists C, length C = n /\ v C = best) /\ forall C, length C = n -> v C <= best.

Definition attains (v : game) (best : R) (C : coalition) : bool := if Req_EM_T (v C) best then true else false.

(** * Games that depend on the agents' precisions *)

Definition family := (nat -> R) -> game.

(** The numbers x, with that of player i replaced by t. *)
Definition update (x : nat -> R) (i : nat) (t : R) : nat -> R := fun k => if k =? i then t else x k.

Definition depends_on_members (n : nat) (v : family) : Prop :=
  forall β β' C, length C = n -> (forall i, member i C = true -> β i = β' i) -> v β C = v β' C.

(** * The mean field of a pairwise game *)

(** The dividends of the empty coalition, of each player, and of each pair. [pair i j] is read only for j < i. *)
Record pairwise := { baseline : R; single : nat -> R; pair : nat -> nat -> R }.

(** The value as a polynomial in the memberships x, with each unordered pair once. *)
Definition polynomial (n : nat) (g : pairwise) (x : nat -> R) : R :=
  baseline g + ∑ i ∈ players n, x i * (single g i + ∑ j ∈ players i, pair g i j * x j).

Definition indicator (C : coalition) : nat -> R := fun i => if member i C then 1 else 0.
Definition pairwise_game (n : nat) (g : pairwise) : game := fun C => polynomial n g (indicator C).

Definition probabilities (n : nat) (q : nat -> R) : Prop := forall i, (i < n)%nat -> 0 <= q i <= 1.

(** Each player i joins with probability q i, whatever the others do. *)
Fixpoint independent (q : nat -> R) (C : coalition) : R :=
  match C with
  | [] => 1
  | flag :: rest => (if flag then q O else 1 - q O) * independent (fun i => q (S i)) rest
  end.

Definition binary_entropy (p : R) : R := - (p * ln p + (1 - p) * ln (1 - p)).

(** F_MF. *)
Definition mean_field_energy (n : nat) (β : R) (g : pairwise) (q : nat -> R) : R :=
  - polynomial n g q - (∑ i ∈ players n, binary_entropy (q i)) / β.

(** h_i = Δ({i}) + Σ_j Δ({i, j}) q_j. *)
Definition local_field (n : nat) (g : pairwise) (q : nat -> R) (i : nat) : R :=
  single g i + ∑ j ∈ players n when negb (j =? i), pair g (max i j) (min i j) * q j.

Definition logistic (x : R) : R := exp x / (1 + exp x).

Definition fixed_point (n : nat) (β : R) (g : pairwise) (q : nat -> R) : Prop :=
  forall i, (i < n)%nat -> q i = logistic (β * local_field n g q i).

(** The join-or-leave game pays a member its marginal contribution, and an outsider nothing. *)
Definition payoff (v : game) (i : nat) (C : coalition) : R := if member i C then v C - v (leave i C) else 0.
