#!/usr/bin/env bash
# Submits a sweep to Kubernetes, with an image built from deploy/Dockerfile.
#
#   API_SERVER=https://HOST:6443 IMAGE=REGISTRY/shearsweep deploy/kubernetes.sh SWEEP.yaml URI [KEY=VALUE ...]
#
# The URI is on HDFS or S3; docs/cluster.md says what S3 needs. NAMESPACE, SERVICE_ACCOUNT,
# EXECUTORS, EXECUTOR_CORES and EXECUTOR_MEMORY have the defaults below.
set -euo pipefail
# shellcheck source=deploy/common.sh
source "$(dirname "$0")/common.sh"
check_arguments "$@"

application=local:///opt/shearsweep/shearsweep.jar
namespace=${NAMESPACE:-default}
pod=shearsweep-$(date +%Y%m%d-%H%M%S)-$RANDOM
master=k8s://${API_SERVER:?set API_SERVER}
spark_options=(--master "$master" --deploy-mode cluster --name shearsweep --driver-memory 2g
  --conf "spark.kubernetes.container.image=${IMAGE:?set IMAGE}"
  --conf "spark.kubernetes.namespace=$namespace"
  --conf "spark.kubernetes.driver.pod.name=$pod"
  --conf "spark.kubernetes.authenticate.driver.serviceAccountName=${SERVICE_ACCOUNT:-spark}"
  --conf spark.kubernetes.submission.waitAppCompletion=false
  --conf "spark.executor.instances=${EXECUTORS:-8}"
  --executor-cores "${EXECUTOR_CORES:-4}" --executor-memory "${EXECUTOR_MEMORY:-2g}")
stage "$@"
# With --packages the driver needs a place to fetch them to, and its home does not exist.
(submit "${spark_options[@]}" --conf "spark.jars.ivy=/tmp/ivy-$UID")

# The user's own options may name another pod, or namespace.
[[ ! ${SPARK_OPTIONS-} =~ spark.kubernetes.namespace=([^ ]+) ]] || namespace=${BASH_REMATCH[1]}
[[ ! ${SPARK_OPTIONS-} =~ spark.kubernetes.driver.pod.name=([^ ]+) ]] || pod=${BASH_REMATCH[1]}
echo "The driver's log: kubectl logs -n $namespace $pod" >&2

ask() {
  "$SPARK_HOME/bin/spark-submit" --master "$master" ${users_options[@]+"${users_options[@]}"} "$1" "$namespace:$pod" 2>&1 || true
}

# Left to wait, spark-submit would do so for ever on a pending pod, and would drop the pod's status.
deadline=$((SECONDS + wait_seconds))
for ((pause = 1; ; pause = pause < 30 ? 2 * pause : 60)); do
  state=$(ask --status)
  # The container's, since a sidecar can keep the pod running.
  driver=${state#*container name: spark-kubernetes-driver}
  if [[ ${driver%%container name:*} =~ "exit code: "([0-9]+) ]]; then
    [[ ${BASH_REMATCH[1]} != 0 ]] || exit 0
    [[ ${BASH_REMATCH[1]} != [234] ]] || fail "$state" "${BASH_REMATCH[1]}"
    fail "$state"
  fi
  case $state in
    *"phase: Succeeded"*) exit 0 ;;
    *"phase: Failed"*) fail "$state" ;;
    *"phase: Running"*) deadline=$((SECONDS + wait_seconds)) ;;
    *"Application not found"*) fail "the driver's pod $pod has been deleted" ;;
  esac
  if ((SECONDS >= deadline)); then
    [[ $state != *"phase: Pending"* ]] || ask --kill >&2
    fail "$state"$'\n'"the driver's pod was not seen running for $wait_seconds s (WAIT_SECONDS)"
  fi
  sleep "$pause"
done
