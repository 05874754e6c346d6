#!/usr/bin/env bash
# Submits a sweep to Kubernetes, with an image built from deploy/Dockerfile.
#
#   API_SERVER=https://HOST:6443 IMAGE=REGISTRY/shearsweep deploy/kubernetes.sh SWEEP.yaml URI [KEY=VALUE ...]
#
# The URI is on HDFS or S3; docs/cluster.md says what S3 needs.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
check_arguments "$@"

application=local:///opt/shearsweep/shearsweep.jar
spark_options=(--master "k8s://${API_SERVER:?set API_SERVER}" --deploy-mode cluster --name shearsweep --driver-memory 2g
  --conf "spark.kubernetes.container.image=${IMAGE:?set IMAGE}"
  --conf "spark.kubernetes.namespace=${NAMESPACE:-default}"
  --conf "spark.kubernetes.authenticate.driver.serviceAccountName=${SERVICE_ACCOUNT:-spark}"
  --conf "spark.executor.instances=${EXECUTORS:-8}"
  --executor-cores "${EXECUTOR_CORES:-4}" --executor-memory "${EXECUTOR_MEMORY:-2g}")
submit "$@"
