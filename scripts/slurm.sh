#!/usr/bin/env bash
# Runs a gtfep command as a Slurm job array, then merges the shards into FOLDER/merged.
#   scripts/slurm.sh 8 study reproduce --full --data tracks.csv
# FOLDER and the data must be on a file system that the nodes share. Set GTFEP if the tool is not on PATH, and
# choose partition or time limit with sbatch's own variables (SBATCH_PARTITION, SBATCH_TIMELIMIT).
# Submit the same line again to resume.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS FOLDER COMMAND [FLAG]..." >&2; exit 2; }
export SHARDS=$1 FOLDER=$2 GTFEP=${GTFEP:-gtfep}
shift 2
mkdir -p "$FOLDER"

array=$(sbatch --parsable --job-name gtfep --array "1-$SHARDS" --output "$FOLDER/shard-%a.log" /dev/stdin "$@" <<'JOB'
#!/usr/bin/env bash
exec "$GTFEP" "$@" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --out "$FOLDER/shard-$SLURM_ARRAY_TASK_ID" \
    --threads "${SLURM_CPUS_ON_NODE:-1}"
JOB
)

# After any outcome, so that the merge's log names the shards that failed.
sbatch --job-name gtfep-merge --dependency "afterany:${array%%;*}" --output "$FOLDER/merge.log" <<'JOB'
#!/usr/bin/env bash
exec "$GTFEP" report "$FOLDER"/shard-*/ --out "$FOLDER/merged"
JOB
