#!/usr/bin/env bash
# Shows that check.sh can fail: plants faults in a copy of the proofs, one at a time, and expects each one's message.
set -euo pipefail

proofs=$(cd "$(dirname "$0")" && pwd)
copies=$(mktemp -d)
trap 'rm -rf "$copies"' EXIT

# The least that check.sh needs, and one claim, whose theorem Planted.planted is the text given.
start_with() {
    cd "$(mktemp -d -p "$copies")"
    cp "$proofs"/{check.sh,seeded-games.tsv,Definitions.v,Rational.v,SeededGames.v} .
    printf 'claim\ttheorems\nplanted\tPlanted.planted\n' >claims.tsv
    printf '%s\n' "$@" >Planted.v
}

expect() {
    local fault=$1 message=$2 output
    if output=$(bash check.sh 2>&1) || [[ $output != *"$message"* ]]; then
        printf 'SURVIVED  %s\n%s\n' "$fault" "$output"
        exit 1
    fi
    echo "caught    $fault"
}

sound='Theorem planted : True. Proof. exact I. Qed.'

start_with 'Theorem planted : False. Admitted.'
expect "an unfinished proof" "unfinished"

start_with 'Axiom wish : False.' "$sound"
expect "an axiom of our own" "assume something"

start_with 'Section Wishes. Hypothesis wish : False.' 'Theorem planted : False. Proof. exact wish. Qed. End Wishes.'
expect "a hypothesis of our own" "assume something"

start_with 'Require Import ProofIrrelevance.' \
    'Theorem planted : forall (P : Prop) (a b : P), a = b. Proof. exact proof_irrelevance. Qed.'
expect "a library's axiom that is not allowed" "not allowed"

start_with 'Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.' \
    'Theorem planted : False. Proof. exact (loop 0). Qed.'
expect "a proof that never ends" "not allowed"

start_with "${sound/planted/renamed}"
expect "a theorem that was renamed" "does not exist"

start_with '(*' "$sound" '*)'
expect "a theorem inside a comment" "does not exist"

start_with 'Theorem planted : False. Proof. exact I. Qed.'
expect "a wrong proof" "does not compile"

start_with "$sound"
sed '$ s/$/1/' "$proofs/seeded-games.tsv" >seeded-games.tsv
expect "a changed number in seeded-games.tsv" "not what Coq computes"
