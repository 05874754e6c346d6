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
  --conf spark.authenticate=true
  --conf "spark.executor.instances=${EXECUTORS:-8}"
  --executor-cores "${EXECUTOR_CORES:-4}" --executor-memory "${EXECUTOR_MEMORY:-2g}")
stage "$@"

# The user's own options may name another pod, namespace or context.
[[ ! ${SPARK_OPTIONS-} =~ spark.kubernetes.namespace=([^ ]+) ]] || namespace=${BASH_REMATCH[1]}
[[ ! ${SPARK_OPTIONS-} =~ spark.kubernetes.driver.pod.name=([^ ]+) ]] || pod=${BASH_REMATCH[1]}
kubectl=(kubectl --server "$API_SERVER" --namespace "$namespace" --request-timeout "${wait_seconds}s")
[[ ! ${SPARK_OPTIONS-} =~ spark.kubernetes.context=([^ ]+) ]] || kubectl+=(--context "${BASH_REMATCH[1]}")

# Gives the driver the submitter's AWS_* variables in a Secret, so that the pod's spec only names them.
pass_aws_keys() {
  local names=() name
  for name in AWS_ACCESS_KEY_ID AWS_SECRET_ACCESS_KEY AWS_SESSION_TOKEN AWS_ENDPOINT_URL; do
    [[ -z ${!name:+set} ]] || names+=("$name")
  done
  [[ ${#names[@]} -gt 0 ]] || return 0
  # Given bare names, kubectl takes the values from its environment. Two steps, so that it sends JSON,
  # which is all that the API server of our tests reads.
  if printf '%s\n' "${names[@]}" | "${kubectl[@]}" create secret generic "$pod-aws" --from-env-file=/dev/stdin --dry-run=client -o json |
    "${kubectl[@]}" create --validate=false -f - >&2; then
    trap '"${kubectl[@]}" delete secret --wait=false "$pod-aws" >&2 || true' EXIT
    for name in "${names[@]}"; do
      spark_options+=(--conf "spark.kubernetes.driver.secretKeyRef.$name=$pod-aws:$name")
    done
  else
    echo "warning: kubectl made no Secret of your ${names[*]}, so the pods must have their own access to S3" >&2
  fi
}

[[ $out != s3*://* || ${SPARK_OPTIONS-} == *secretKeyRef.AWS_* ]] || pass_aws_keys
# With --packages the driver needs a place to fetch them to, and its home does not exist.
(submit "${spark_options[@]}" --conf "spark.jars.ivy=/tmp/ivy-$UID")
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
