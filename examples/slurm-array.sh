#!/bin/bash
#SBATCH --job-name=taucurve
#SBATCH --cpus-per-task=2
#SBATCH --time=4:00:00
#SBATCH --requeue
#
# One shard of an exact count for each task of a Slurm job array:
#
#   job=$(sbatch --parsable --array=1-8 slurm-array.sh 8 shards series.txt [FLAGS…])
#   sbatch --dependency="afterok:$job" --wrap 'taucurve merge shards/shard-*.json --json > result.json'
#
# A task that was stopped carries on from its checkpoint: submit it again, as in --array=3.
set -euo pipefail

shards=$1
folder=$2
shift 2
k=$SLURM_ARRAY_TASK_ID
mkdir -p "$folder"

# Renamed last, so that a stopped task leaves no half-written shard.
taucurve analyze "$@" --shard "$k/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$folder/checkpoint-$k.json" > "$folder/shard-$k.tmp"
mv "$folder/shard-$k.tmp" "$folder/shard-$k.json"
