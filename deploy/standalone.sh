#!/usr/bin/env bash
# Runs a sweep on a standalone Spark cluster that lives as long as the sweep.
#
#   HOSTS="node1 node2" deploy/standalone.sh SWEEP.yaml DIR [KEY=VALUE ...]
#
# The master and the driver run here, and a worker on each of HOSTS, by ssh with SSH_OPTIONS and no
# password. Those must see DIR, and need Spark at the same SPARK_HOME or, if that is not set, shearsweep
# at the same path. Without HOSTS, one worker runs here and all stays on loopback.
# A worker's heap is EXECUTOR_MEMORY, or half a gigabyte for each core.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=deploy/daemons.sh
source "$root/deploy/daemons.sh"
check_arguments "$@"
stage "$@"

# Runs a command for at most WAIT_SECONDS. Not timeout(1), which macOS lacks.
with_time_limit() {
  local deadline=$((SECONDS + wait_seconds))
  "$@" &
  while kill -0 $! 2>/dev/null; do
    ((SECONDS < deadline)) || kill $! 2>/dev/null || true
    sleep 0.1
  done
  wait $!
}

# worker_on HOST: becomes the ssh of a worker. Its input carries the secret, and then stays open as long
# as this script lives; the worker ends when it closes. A terminal would echo the secret into the log.
worker_on() {
  # shellcheck disable=SC2016
  local remote='read -r _SPARK_AUTH_SECRET || exit; export _SPARK_AUTH_SECRET; { read -r; kill $$; } <&0 &>/dev/null & exec "$@"'
  exec "${ssh[@]}" -T "$1" "exec $(printf '%q ' bash -c "$remote" bash "${worker[@]}" "$master")" \
    < <(printenv _SPARK_AUTH_SECRET && while kill -0 $$ 2>/dev/null; do sleep 1; done)
}

read -ra hosts <<<"${HOSTS-}"
read -ra ssh <<<"ssh ${SSH_OPTIONS-} -o BatchMode=yes"
counts=()
for host in ${hosts[@]+"${hosts[@]}"}; do
  # Its last line, since a login may print others.
  counts+=("$(with_time_limit "${ssh[@]}" "$host" getconf _NPROCESSORS_ONLN </dev/null | tail -n 1)") ||
    fail "cannot log in to $host, or not within $wait_seconds s (WAIT_SECONDS)"
done
[[ ${#hosts[@]} -gt 0 ]] || counts=("$(getconf _NPROCESSORS_ONLN)")

# All executors get one size, so it must suit the largest machine.
most=4
total=0
for cores in "${counts[@]}"; do
  most=$((cores > most ? cores : most))
  total=$((total + cores))
done
heap=${EXECUTOR_MEMORY:-$((512 * most))m}

if [[ ${#hosts[@]} -eq 0 ]]; then
  export SPARK_LOCAL_IP=127.0.0.1
  start_master 127.0.0.1
  start_daemon worker "${worker[@]}" "$master"
else
  start_master "${SPARK_LOCAL_IP:-$(hostname)}"
  for k in "${!hosts[@]}"; do
    start_daemon "worker-$k-${hosts[k]}" worker_on "${hosts[k]}"
  done
fi
await_workers ${#counts[@]}
drive --master "$master" --executor-memory "$heap" --total-executor-cores "$total"
