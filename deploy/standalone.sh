#!/usr/bin/env bash
# Runs a sweep on a standalone Spark cluster that lives as long as the sweep.
#
#   HOSTS="node1 node2" deploy/standalone.sh SWEEP.yaml DIR [KEY=VALUE ...]
#
# The master and the driver run here, and a worker on each of HOSTS, by ssh. Those need Spark at the
# same SPARK_HOME, and must see DIR. Without HOSTS, one worker runs here and all stays on loopback.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
check_arguments "$@"

read -ra hosts <<<"${HOSTS-}"
worker=("$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.worker.Worker --webui-port 0)
if [[ ${#hosts[@]} -eq 0 ]]; then
  export SPARK_LOCAL_IP=127.0.0.1
  start_master 127.0.0.1
  "${worker[@]}" --work-dir "$logs/work" "$master" >"$logs/worker.log" 2>&1 &
  daemons+=($!)
else
  start_master "$(hostname)"
  for host in "${hosts[@]}"; do
    # With a terminal, the worker ends when its ssh does.
    ssh -tt "$host" "$(printf '%q ' "${worker[@]}" --work-dir "$logs/work" "$master")" </dev/null >"$logs/$host.log" 2>&1 &
    daemons+=($!)
  done
fi

spark_options=(--master "$master" --executor-memory "${EXECUTOR_MEMORY:-2g}")
submit "$@"
