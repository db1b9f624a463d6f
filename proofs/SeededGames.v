(** Evaluates the definitions on seeded games. What this prints is seeded-games.tsv, which the kernel must match. *)

From Coq Require Import QArith String Ascii DecimalString.
From GtFep Require Import Rational.

(** Lehmer's generator. *)
Definition next (state : BinNums.Z) := (state * 48271 mod 2147483647)%Z.

Fixpoint mask (C : coalition) : nat :=
  match C with [] => 0 | flag :: rest => Nat.b2n flag + 2 * mask rest end.

(** Each value, that of the empty coalition too, is a number of quarters from -reach to reach. *)
Definition seeded_game (n : nat) (seed reach : BinNums.Z) : coalition -> Q :=
  let draw k := Nat.iter (k + 3) next (seed + Z.of_nat n)%Z in
  let table := map (fun k => Qred ((draw k mod (2 * reach + 1) - reach) # 4)) (seq 0 (2 ^ n)) in
  fun C => nth (mask C) table 0%Q.

Open Scope string_scope.

Definition whole (z : BinNums.Z) : string := NilZero.string_of_int (Z.to_int z).
Definition fraction (x : Q) : string :=
  whole (Qnum x) ++ if (Qden x =? 1)%positive then "" else "/" ++ whole (QDen x).
Definition tab : string := String "009" "".

Definition rows (seed reach : BinNums.Z) (n : nat) : list string :=
  let v := seeded_game n seed reach in
  let row name numbers :=
    String.concat tab [whole seed; whole (Z.of_nat n); name; String.concat " " (map fraction numbers)] in
  [ row "values" (map v (coalitions n));
    row "zeta" (map (zetaQ v) (coalitions n));
    row "mobius" (map (mobiusQ v) (coalitions n));
    row "shapley" (map (shapleyQ n v) (players n));
    row "potential" [potentialQ n v] ].

Ltac print lines := lazymatch lines with ?line :: ?rest => idtac line; print rest | [] => idtac end.

(** The narrow games are full of ties and zeros. *)
Goal True.
  let lines := eval vm_compute in (flat_map (rows 1000 400) (seq 1 7) ++ flat_map (rows 2000 2) (seq 1 6))%list in
  print lines.
Abort.
