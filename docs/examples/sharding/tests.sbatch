#!/bin/sh
# One shard for each task of a Slurm job array. Arguments go to salvo test. From a folder that all nodes share:
#
#   job=$(sbatch --parsable --wait tests.sbatch --class-path 'classes:lib/*')
#   salvo merge --junit-xml tests.xml reports/"$job"/*.json
#
#SBATCH --job-name=tests
#SBATCH --array=1-4
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=30
#SBATCH --output=tests-%A-%a.log

exec salvo test --shard auto --workers "$SLURM_CPUS_PER_TASK" \
  --report "reports/$SLURM_ARRAY_JOB_ID/$SLURM_ARRAY_TASK_ID.json" "$@"
