# Submits each job to Slurm, for Snakemake 7. Later versions read config.v8+.yaml
# instead. Choose the partition and the account with Slurm's own SBATCH_PARTITION
# and SBATCH_ACCOUNT.
cluster: >-
  mkdir -p logs/slurm &&
  sbatch --parsable --job-name={rule} --output=logs/slurm/%j.{rule}.log
  --cpus-per-task={threads} --mem={resources.mem_mb}M --time={resources.runtime}
cluster-cancel: scancel

# Without this, Snakemake would wait for ever on a job that was killed. It is
# not a script because Snakemake does not quote a script's path. A job is taken
# for running while the controller does not answer.
cluster-status: >-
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
  - runtime=240 # minutes
  - mem_mb=1000
  - disk_mb=0
restart-times: 1
keep-going: true
rerun-incomplete: true
latency-wait: 60
