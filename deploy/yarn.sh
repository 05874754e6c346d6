#!/usr/bin/env bash
# Submits a sweep to YARN, with the driver on the cluster, so that it outlives this login.
#
#   EXECUTORS=50 deploy/yarn.sh SWEEP.yaml hdfs:///user/me/results [KEY=VALUE ...]
#
# The nodes need Java 17 or later; if that is not their default, set NODE_JAVA_HOME.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
check_arguments "$@"
: "${HADOOP_CONF_DIR:?set HADOOP_CONF_DIR to the configuration of the cluster}"

spark_options=(--master yarn --deploy-mode cluster --driver-memory 2g
  --num-executors "${EXECUTORS:-8}" --executor-cores "${EXECUTOR_CORES:-4}" --executor-memory "${EXECUTOR_MEMORY:-2g}")
if [[ -n ${NODE_JAVA_HOME-} ]]; then
  spark_options+=(--conf "spark.yarn.appMasterEnv.JAVA_HOME=$NODE_JAVA_HOME" --conf "spark.executorEnv.JAVA_HOME=$NODE_JAVA_HOME")
fi
submit "$@"
