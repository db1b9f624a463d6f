#!/usr/bin/env bash
# Runs a gtfep command in shards with GNU parallel, then merges them into FOLDER/merged.
#   scripts/parallel.sh 8 study reproduce --full --data tracks.csv
# Set GTFEP if the tool is not on PATH. For other hosts that share this folder, set parallel's own variable:
#   PARALLEL='--sshlogin a,b --workdir .'
# Give the same line again to resume.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS FOLDER COMMAND [FLAG]..." >&2; exit 2; }
shards=$1 folder=$2 gtfep=${GTFEP:-gtfep}
shift 2

# The merge runs after any outcome, and names the shards that failed.
seq "$shards" | parallel --quote "$gtfep" "$@" --shard "{}/$shards" --out "$folder/shard-{}" --threads 1 || true
"$gtfep" report "$folder"/shard-*/ --out "$folder/merged"
