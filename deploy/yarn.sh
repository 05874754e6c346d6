#!/usr/bin/env bash
# Submits a sweep to YARN, with the driver on the cluster, so that it outlives this login.
#
#   EXECUTORS=50 deploy/yarn.sh SWEEP.yaml hdfs:///user/me/results [KEY=VALUE ...]
#
# The nodes need Java 17 or later; if that is not their default, set NODE_JAVA_HOME.
# EXECUTOR_CORES and EXECUTOR_MEMORY size each executor.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
check_arguments "$@"
: "${HADOOP_CONF_DIR:?set HADOOP_CONF_DIR to the configuration of the cluster}"
stage "$@"

# One attempt, since YARN cannot tell a crash from a sweep with a failed run, and would repeat both.
spark_options=(--master yarn --deploy-mode cluster --name shearsweep --driver-memory 2g --conf spark.yarn.maxAppAttempts=1
  --num-executors "${EXECUTORS:-8}" --executor-cores "${EXECUTOR_CORES:-4}" --executor-memory "${EXECUTOR_MEMORY:-2g}")
if [[ -n ${NODE_JAVA_HOME-} ]]; then
  spark_options+=(--conf "spark.yarn.appMasterEnv.JAVA_HOME=$NODE_JAVA_HOME" --conf "spark.executorEnv.JAVA_HOME=$NODE_JAVA_HOME")
fi

# spark-submit ends with 1 whatever the driver's status, but quotes the driver's last words.
log=$(mktemp)
trap 'rm -f "$log"' EXIT
{ submit "${spark_options[@]}" 2>&1 >&3 | tee "$log" >&2; } 3>&1 && exit
status=$?
[[ $(<"$log") =~ "shearsweep ended with status "([0-9]+) ]] && status=${BASH_REMATCH[1]}
[[ ! $(<"$log") =~ application_[0-9_]+ ]] || echo "The driver's log: yarn logs -applicationId ${BASH_REMATCH[0]}" >&2
exit "$status"
