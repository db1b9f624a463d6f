#!/usr/bin/env bash
# Compiles the proofs in a temporary folder. Fails on an unfinished proof, on an assumption of our own, on a theorem
# that claims.tsv names but that does not exist, and on a seeded-games.tsv that is not what Coq computes.
# Usage: proofs/check.sh [--update]   --update rewrites seeded-games.tsv.
set -euo pipefail

# The standard library builds its real numbers, ln and exp on these.
allowed=(
    ClassicalDedekindReals.sig_forall_dec
    ClassicalDedekindReals.sig_not_dec
    Classical_Prop.classic
    FunctionalExtensionality.functional_extensionality_dep
)

fail() { echo "$1" >&2; exit 1; }
compile() { coqc -q -noglob -Q . GtFep "$1"; }

[[ $# -eq 0 || $* == --update ]] || fail "Usage: proofs/check.sh [--update]"
command -v coqc >/dev/null || fail "Coq is not installed. On Debian or Ubuntu: apt-get install coq"

proofs=$(cd "$(dirname "$0")" && pwd)
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
cp "$proofs"/*.v "$build"
cd "$build"

# The words are refused everywhere, because Coq is asked below only about the theorems that are cited.
if grep -nwE 'Admitted|Admit|admit|give_up' -- *.v >&2; then
    fail "These proofs are unfinished."
fi
if grep -nwE 'Axioms?|Parameters?|Conjectures?|Hypothes[ie]s|Variables?|Context|Declare' -- *.v >&2; then
    fail "These lines assume something. State it as a premise of the theorem."
fi

read -ra cited <<<"$(tail -n +2 "$proofs/claims.tsv" | cut -f 2 | tr '\n' ' ') Rational.fractions_agree"
for theorem in "${cited[@]}"; do
    grep -qsE "^Theorem ${theorem#*.}( |\$)" "${theorem%%.*}.v" || fail "The cited theorem $theorem does not exist."
done

files=$(coqdep -sort -Q . GtFep ./*.v)
for file in $files; do
    compile "$file" >"${file%.v}.out" || fail "$(basename "$file") does not compile."
done

# One question about all the theorems, because each question walks the whole theory of the reals.
{
    printf 'Require GtFep.%s.\n' "${cited[@]%%.*}"
    echo "Definition cited :="
    printf '  let _ := @GtFep.%s in\n' "${cited[@]}"
    echo "  tt."
    echo "Print Assumptions cited."
} >Cited.v
compile Cited.v >assumptions || fail "A cited theorem does not exist."
grep -qxE 'Axioms:|Closed under the global context' assumptions || fail "Coq did not list the assumptions."
# Each assumption starts a line, and its type is indented.
if grep -vE '^( |Axioms:$|Closed under the global context$|$)' assumptions | cut -d ' ' -f 1 |
    grep -vxF "$(printf '%s\n' "${allowed[@]}")" >&2; then
    fail "The cited theorems rest on these assumptions, which are not allowed."
fi

{ printf 'seed\tplayers\tquantity\tfractions\n'; tr -d '"' <SeededGames.out; } >seeded-games.tsv
[[ $# -eq 0 ]] || cp seeded-games.tsv "$proofs"
cmp -s seeded-games.tsv "$proofs/seeded-games.tsv" ||
    fail "seeded-games.tsv is not what Coq computes. Run proofs/check.sh --update, and then the tests."

echo "The proofs compile, ${#cited[@]} cited theorems need only the allowed axioms, and seeded-games.tsv is current."
