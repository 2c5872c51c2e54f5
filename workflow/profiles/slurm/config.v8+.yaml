# The same as config.yaml, which gives the reasons, for Snakemake 8 and later.
# They choose this file by its name, and need snakemake-executor-plugin-cluster-generic.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p logs/slurm &&
  sbatch --parsable --job-name={rule} --output=logs/slurm/%j.{rule}.log
  --cpus-per-task={threads} --mem={resources.mem_mb}M --time={resources.runtime}
cluster-generic-cancel-cmd: scancel
cluster-generic-status-cmd: >-
  sh -c 'job=${0%%;*};
  state=$(squeue --noheader --states=all --format=%T --jobs="$job" 2>&1);
  case $state in "" | *"Invalid job id"*)
  state=$(sacct --noheader --allocations --parsable2 --format=State --jobs="$job" 2>/dev/null) || state=FAILED;; esac;
  case $state in
  COMPLETED) echo success;;
  FAILED | CANCELLED* | TIMEOUT | OUT_OF_MEMORY | NODE_FAIL | BOOT_FAIL | DEADLINE | PREEMPTED) echo failed;;
  *) echo running;; esac'

jobs: 100
default-resources:
  - runtime=4h # some releases of 9 take a bare number for seconds
  - mem_mb=1000
  - disk_mb=0
retries: 1
keep-going: true
rerun-incomplete: true
latency-wait: 60
