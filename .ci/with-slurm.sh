#!/usr/bin/env bash
# Runs a command with a Slurm cluster of two one-core nodes, node1 and node2, at
# its service:
#
#   .ci/with-slurm.sh srun --nodes 2 printenv SLURMD_NODENAME
#
# The daemons get namespaces of their own. They can reach nothing but their own
# loopback, and the kernel ends them, and every job, when the command is over.
# It takes root and the Slurm packages of packages.txt.
set -euo pipefail

if [ $# -eq 0 ]; then
  echo "usage: $0 COMMAND [ARGUMENT...]" >&2
  exit 2
fi

if [ "$1" != --within ]; then
  cluster=$(mktemp -d /tmp/slurm.XXXXXX) # short, as a socket's path must be
  trap 'rm -rf "$cluster"' EXIT
  unshare --net --uts --pid --mount-proc --kill-child bash "$0" --within "$cluster" "$@"
  exit
fi
cluster=$2
shift 2
PATH=$PATH:/usr/sbin:/sbin

start_network() {
  hostname localhost
  ip link set dev lo up
  # With 127.0.0.1 alone, the resolver takes IPv4 for unconfigured.
  ip address add 127.0.1.1/8 dev lo
}

start_munge() {
  chmod go+rx "$cluster"
  (umask 077 && head -c 128 /dev/urandom >"$cluster/key")
  munged --force --key-file="$cluster/key" --socket="$cluster/munge" \
    --seed-file="$cluster/seed" --pid-file="$cluster/munged.pid" --log-file="$cluster/munged.log"
}

configure() {
  # Who talks to whom.
  echo ClusterName=suffixer
  echo "SlurmctldHost=localhost(127.0.0.1)"
  echo "AuthInfo=socket=$cluster/munge"
  echo SlurmUser=root
  # Nothing is kept outside the cluster's folder.
  echo "StateSaveLocation=$cluster/state"
  echo "SlurmdSpoolDir=$cluster/spool-%n"
  printf '%s\n' "SlurmctldPidFile=$cluster/controller.pid" "SlurmctldLogFile=$cluster/controller.log"
  printf '%s\n' "SlurmdPidFile=$cluster/%n.pid" "SlurmdLogFile=$cluster/%n.log"
  # A container has no cgroups to give.
  printf '%s\n' ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none
  # Jobs start at once, and get no more cores and memory than a node has left.
  echo SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
  printf '%s\n' SelectType=select/cons_tres SelectTypeParameters=CR_CPU_Memory DefMemPerCPU=1000
  # The nodes are as described here, whatever the machine is.
  echo SlurmdParameters=config_overrides
  echo NodeName=DEFAULT CPUs=1 RealMemory=16000
  for i in 1 2; do
    echo "NodeName=node$i NodeAddr=127.0.0.1 NodeHostname=localhost Port=$((6820 + i))"
  done
  echo "PartitionName=main Default=YES Nodes=node[1-2]"
}

start_slurm() {
  export SLURM_CONF=$cluster/slurm.conf
  configure >"$SLURM_CONF"
  mkdir "$cluster/state"
  slurmctld
  for node in node1 node2; do slurmd -N "$node"; done
  local deadline=$((SECONDS + 60))
  until [ "$(sinfo --noheader --Node --responding --states=idle | wc -l)" -eq 2 ]; do
    if [ $SECONDS -gt $deadline ]; then
      echo "$0: the nodes did not come up" >&2
      tail -n 20 "$cluster"/*.log >&2
      exit 1
    fi
    sleep 0.2
  done
}

start_network
start_munge
start_slurm
"$@"
exit # no exec: as process 1, this shell must stay to reap the daemons' children
