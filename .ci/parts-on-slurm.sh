#!/usr/bin/env bash
# Builds a genome's index in 8 parts through the workflow, with one part's job
# killed. A second run must do only what is missing, and give the bytes of
# "suffixer index". Run it in an empty folder, with suffixer on PATH:
#
#   .ci/with-slurm.sh .ci/parts-on-slurm.sh GENOME
set -euo pipefail
: "${SLURM_CONF:?run this through with-slurm.sh}"
workflow=$(cd "$(dirname "$0")/../workflow" && pwd)
export CI=true # Snakemake then looks at its jobs every second, not every ten

expect() {
  [ "$2" = "$3" ] || { printf '%s: got "%s", want "%s"\n' "$1" "$2" "$3" >&2; tail -n 30 ./*.log >&2; exit 1; }
  echo "$1: $2"
}

# submitted lists rule, state and node of each job after the one given.
submitted() { squeue --noheader --states=all --sort=i --format='%i %j %T %N' | awk -v after="$1" '$1 > after'; }

# tally counts equal lines, as "1 a, 7 b".
tally() { sort | uniq -c | awk '{$1 = $1; printf "%s%s", (NR > 1 ? ", " : ""), $0}'; }

run_workflow() {
  snakemake results/genomes/big.sfx --snakefile "$workflow/Snakefile" --profile "$workflow/profiles/slurm" \
    --restart-times 0 >"$1" 2>&1
}

mkdir config trap
ln -s "$(realpath "$1")" config/genome
printf 'name,fasta\nbig,genome\n' >config/samples.csv
printf '%s\n' 'samples: config/samples.csv' 'threads: 1' 'parts_above: 0' 'parts: 8' >config/config.yaml

# A part may take less time than Slurm needs to kill it. So this suffixer stops
# part 5 as it starts, and has Slurm cancel the job.
cat >trap/suffixer <<SCRIPT
#!/bin/bash
if [ "\$2 \$4" = "sort 5" ]; then
  "$(command -v suffixer)" "\$@" &
  kill -STOP \$!
  scancel "\$SLURM_JOB_ID"
  exec sleep 60
fi
exec "$(command -v suffixer)" "\$@"
SCRIPT
chmod +x trap/suffixer

status=0
PATH=$PWD/trap:$PATH run_workflow first.log || status=$?
expect "first run's exit status" $status 1
expect "its jobs" "$(submitted 0 | cut -d' ' -f2,3 | tally)" \
  "1 parts_plan COMPLETED, 1 parts_sort CANCELLED, 7 parts_sort COMPLETED"
expect "nodes that sorted" "$(submitted 0 | awk '/parts_sort COMPLETED/ {print $4}' | sort -u | xargs)" "node1 node2"
expect "their time limit" "$(squeue --noheader --states=all --format=%l | sort -u)" 4:00:00
expect "files left" "$(find results/parts/big -mindepth 1 -printf '%f\n' | sort | xargs)" \
  "part-1 part-2 part-3 part-4 part-6 part-7 part-8 plan"

last=$(submitted 0 | awk 'END {print $1}')
status=0
run_workflow second.log || status=$?
expect "second run's exit status" $status 0
expect "its jobs" "$(submitted "$last" | cut -d' ' -f2,3 | tally)" "1 parts_merge COMPLETED, 1 parts_sort COMPLETED"

suffixer index --quiet "$1" -o whole.sfx
expect "the index" "$(sha256sum <results/genomes/big.sfx)" "$(sha256sum <whole.sfx)"
