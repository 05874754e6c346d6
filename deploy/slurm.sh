#!/usr/bin/env bash
#SBATCH --job-name=shearsweep
#SBATCH --ntasks-per-node=1
#SBATCH --requeue
#
# Runs a sweep on a Spark cluster started inside a Slurm allocation. Submit it from shearsweep's
# directory, or set SHEARSWEEP_HOME, with DIR on a file system that every node sees:
#
#   sbatch --nodes=4 --cpus-per-task=32 --mem-per-cpu=1G --time=24:00:00 deploy/slurm.sh SWEEP.yaml DIR [KEY=VALUE ...]
#
# The memory has no default here, since sbatch refuses a script's --mem-per-cpu beside your --mem.
# A job that is pre-empted or runs out of time resumes from its checkpoints when it is run again.
set -euo pipefail
# Slurm runs a copy of this file, so $0 does not say where the rest is.
# shellcheck source=deploy/common.sh
source "${SHEARSWEEP_HOME:-$SLURM_SUBMIT_DIR}/deploy/common.sh"
# shellcheck source=deploy/daemons.sh
source "$root/deploy/daemons.sh"
check_arguments "$@"

cores=${SLURM_CPUS_PER_TASK:?give sbatch --cpus-per-task}
node_megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cores))}
# With --mem=0 the job has all of the node's.
[[ $node_megabytes -gt 0 ]] || node_megabytes=$(awk '/^MemTotal/ { print int($2 / 1024) }' /proc/meminfo)
[[ $node_megabytes -ge 1000 ]] || fail "the job has $node_megabytes MB on each node; give sbatch --mem-per-cpu=1G" 2
# The rest is for the JVM itself and, on the first node, the master and the driver.
heap=$((node_megabytes / 2))m
stage "$@"

# Two jobs may share a node, and each takes two ports.
export SPARK_MASTER_PORT=${SPARK_MASTER_PORT:-$((20000 + 2 * (SLURM_JOB_ID % 5000)))}
start_master "${SPARK_LOCAL_IP:-$(hostname)}"
# srun passes on this node's environment, but the other nodes cannot bind this node's address. Loopback is
# passed on, since it means that all the nodes are one machine.
[[ ${SPARK_LOCAL_IP-} == 127.* ]] || worker=(env -u SPARK_LOCAL_IP -u SPARK_LOCAL_HOSTNAME "${worker[@]}")
# The secret is in the environment, which srun would keep back after "sbatch --export=NONE".
start_daemon workers srun --ntasks="$SLURM_JOB_NUM_NODES" --cpus-per-task="$cores" --label --export=ALL \
  "${worker[@]}" --cores "$cores" --memory "$heap" "$master"
await_workers "$SLURM_JOB_NUM_NODES"
drive --master "$master" --executor-cores "$cores" --executor-memory "$heap" \
  --total-executor-cores $((cores * SLURM_JOB_NUM_NODES))
