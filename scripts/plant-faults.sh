#!/usr/bin/env bash
# Plants each fault of faults.tsv in a copy of the source, one at a time, and checks that one of its tests fails.
# Usage: scripts/plant-faults.sh [TEXT]   plants only the faults whose line holds TEXT.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -cf - | tar -C "$copy" -xf -
cd "$copy"

# The kernel's laws are properties, and the verdict rules have unit tests.
project_of() { if [[ $1 == *.cs ]]; then echo tests/Unit; else echo tests/Properties; fi; }
build() { dotnet build "$1" >build.log 2>&1 </dev/null; }
run_tests() { timeout 600 dotnet test "$1" --no-build --filter "$2" >test.log 2>&1 </dev/null; }
stop() { echo "$1" >&2; exit 2; }
chosen() { tail -n +2 "$root/scripts/faults.tsv" | grep -F -- "$text"; }

text=${1:-}
while IFS=$'\t' read -r project tests; do
    { build "$project" && run_tests "$project" "$tests"; } || stop "$tests must pass before any fault is planted."
done < <(chosen | while IFS=$'\t' read -r _ file _ _ tests; do printf '%s\t%s\n' "$(project_of "$file")" "$tests"; done | sort -u)

planted=0
caught=0
while IFS=$'\t' read -r name file right wrong tests; do
    path=src/$file
    source=$(<"$path")
    [[ $source == *"$right"* ]] || stop "$name: $file no longer holds '$right'. Update faults.tsv."
    printf '%s\n' "${source/"$right"/"$wrong"}" >"$path"
    # A fault that does not compile, or only hangs, says nothing about the tests.
    build "$(project_of "$file")" || stop "$name: the fault does not compile."
    run_tests "$(project_of "$file")" "$tests" || true
    failures=$(grep -c '^ *Failed GtFep' test.log || true)
    claims=$(grep -c '^ *Failed GtFep.*recorded verdict' test.log || true)
    planted=$((planted + 1))
    if ((failures > 0)); then
        caught=$((caught + 1))
        echo "caught    $name (failing tests: $failures, of which claims: $claims)"
    else
        echo "SURVIVED  $name"
    fi
    printf '%s\n' "$source" >"$path"
done < <(chosen)

echo "$caught of $planted faults caught."
((planted > 0 && caught == planted))
