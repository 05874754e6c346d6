#!/usr/bin/env bash
# What the scripts beside this one share. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ -f $root/pom.xml ]]; then
  shearsweep=$root/shearsweep
  jar=$root/spark-job/target/shearsweep.jar
else
  shearsweep=$root/bin/shearsweep
  jar=$root/shearsweep.jar
fi

# The scripts all take SWEEP.yaml DIR [KEY=VALUE ...].
check_arguments() {
  if [[ $# -lt 2 ]]; then
    echo "usage: $0 SWEEP.yaml DIR [KEY=VALUE ...]" >&2
    exit 2
  fi
  : "${SPARK_HOME:?set SPARK_HOME to a Spark 3.5 or 4.x installation}"
  # In a checkout, this builds the jar.
  "$shearsweep" --version >&2
}

# Checks the sweep here, copies it and its packings into DIR, and submits it from there, so that a
# driver on any machine can read them. The caller sets spark_options; SPARK_OPTIONS adds the user's.
submit() {
  local sweep=$1 out=$2 staged more
  shift 2
  staged=$("$shearsweep" stage "$sweep" --out "$out" "$@")
  [[ $out == *://* ]] || out=$(cd "$out" && pwd)
  read -ra more <<<"${SPARK_OPTIONS-}"
  # shellcheck disable=SC2154
  "$SPARK_HOME/bin/spark-submit" "${spark_options[@]}" ${more[@]+"${more[@]}"} \
    --class org.shearsweep.job.cli.Main "${application:-$jar}" run "$staged" --out "$out" "$@"
}

# Starts a master on this machine, sets master to its URL, and stops all it started at exit.
start_master() {
  local host=$1 port=${SPARK_MASTER_PORT:-7077}
  # shellcheck disable=SC2034
  master=spark://$host:$port
  daemons=()
  logs=$(mktemp -d "${TMPDIR:-/tmp}/shearsweep-spark.XXXXXX")
  echo "Spark's logs are in $logs" >&2
  trap 'kill "${daemons[@]}" 2>/dev/null || true' EXIT
  # The REST server would take jobs from anyone.
  SPARK_MASTER_OPTS="${SPARK_MASTER_OPTS-} -Dspark.master.rest.enabled=false -Dspark.port.maxRetries=0" \
    "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.master.Master \
    --host "$host" --port "$port" --webui-port 0 >"$logs/master.log" 2>&1 &
  daemons+=($!)
  until grep -qs ALIVE "$logs/master.log"; do
    kill -0 "${daemons[0]}" 2>/dev/null || { cat "$logs/master.log" >&2; exit 1; }
    sleep 1
  done
}
