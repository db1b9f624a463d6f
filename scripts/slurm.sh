#!/usr/bin/env bash
# Runs a gtfep command as a Slurm job array, then merges the shards into FOLDER/merged.
#   scripts/slurm.sh 8 study reproduce --full --data tracks.csv
# FOLDER and the data must be on a file system that the nodes share. Set GTFEP if the tool is not on PATH.
# Each shard asks for GTFEP_CORES cores (2) and GTFEP_MEMORY of memory (2G). Choose partition or time limit with
# sbatch's own variables (SBATCH_PARTITION, SBATCH_TIMELIMIT). Submit the same line again to resume.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS FOLDER COMMAND [FLAG]..." >&2; exit 2; }
shards=$1 folder=$2 cores=${GTFEP_CORES:-2} memory=${GTFEP_MEMORY:-2G}
shift 2
tool=$(command -v "${GTFEP:-gtfep}") || { echo "$0: ${GTFEP:-gtfep} is not found. Set GTFEP to the tool's path." >&2; exit 2; }
mkdir -p "$folder"

# A site may export no variables to its jobs, so each job's script carries what it needs, quoted.
preamble() {
    printf '#!/usr/bin/env bash\nexport PATH=%q\n' "$PATH"
    [ -z "${DOTNET_ROOT:-}" ] || printf 'export DOTNET_ROOT=%q\n' "$DOTNET_ROOT"
    printf 'tool=%q folder=%q shards=%q cores=%q\n' "$tool" "$folder" "$shards" "$cores"
}

array=$(
    {
        preamble
        printf 'words=(%s)\n' "$(printf '%q ' "$@")"
        cat <<'JOB'
exec "$tool" "${words[@]}" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --threads "$cores"
JOB
    } | sbatch --parsable --job-name gtfep --array "1-$shards" --cpus-per-task "$cores" --mem "$memory" \
        --output "$folder/shard-%a.log"
)

# After any outcome, so that the merge's log names the shards that failed.
{
    preamble
    cat <<'JOB'
exec "$tool" report "$folder"/shard-*/ --out "$folder/merged"
JOB
} | sbatch --job-name gtfep-merge --dependency "afterany:${array%%;*}" --mem "$memory" --output "$folder/merge.log"
