#!/usr/bin/env bash
# Plants each fault of faults.tsv in a copy of the kernel, one at a time, and checks that a property fails.
# Usage: scripts/plant-faults.sh [TEXT]   plants only the faults whose line holds TEXT.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -cf - | tar -C "$copy" -xf -
cd "$copy"

build() { dotnet build tests/Properties "$@" >build.log 2>&1 </dev/null; }
properties() { timeout 600 dotnet test tests/Properties --no-build --filter GtFep.Laws >test.log 2>&1 </dev/null; }
stop() { echo "$1" >&2; exit 2; }

{ build && properties; } || stop "The properties must pass before any fault is planted."

planted=0
caught=0
while IFS=$'\t' read -r name file right wrong; do
    path=src/Theory.FSharp/$file
    source=$(<"$path")
    [[ $source == *"$right"* ]] || stop "$name: $file no longer holds '$right'. Update faults.tsv."
    printf '%s\n' "${source/"$right"/"$wrong"}" >"$path"
    # A fault that does not compile, or only hangs, says nothing about the properties.
    build --no-restore || stop "$name: the fault does not compile."
    properties || true
    failures=$(grep -c '^ *Failed GtFep' test.log || true)
    claims=$(grep -c '^ *Failed GtFep.*recorded verdict' test.log || true)
    planted=$((planted + 1))
    if ((failures > 0)); then
        caught=$((caught + 1))
        echo "caught    $name (failing properties: $failures, of which claims: $claims)"
    else
        echo "SURVIVED  $name"
    fi
    printf '%s\n' "$source" >"$path"
done < <(tail -n +2 "$root/scripts/faults.tsv" | grep -F -- "${1:-}")

echo "$caught of $planted faults caught."
((planted > 0 && caught == planted))
