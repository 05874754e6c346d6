#!/usr/bin/env bash
# What the scripts beside this one share. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jar=$root/shearsweep.jar
wait_seconds=${WAIT_SECONDS:-600}
read -ra users_options <<<"${SPARK_OPTIONS-}"

fail() {
  echo "$1" >&2
  exit "${2:-1}"
}

# The scripts all take SWEEP.yaml DIR [KEY=VALUE ...].
check_arguments() {
  [[ $# -ge 2 ]] || fail "usage: $0 SWEEP.yaml DIR [KEY=VALUE ...]" 2
  [[ -x ${SPARK_HOME-}/bin/spark-submit ]] || fail "set SPARK_HOME to a Spark 3.5 or 4.x installation" 2
  [[ $wait_seconds =~ ^[1-9][0-9]*$ ]] || fail "WAIT_SECONDS must be a whole number of seconds" 2
  if [[ -f $root/pom.xml ]]; then
    # In a checkout, this builds the jar.
    "$root/shearsweep" --version >&2
    jar=$root/spark-job/target/shearsweep.jar
  fi
}

# Checks the sweep here, and copies it and its packings into DIR, where a driver on any machine can
# read them. It goes through spark-submit, which has the cluster's settings and connectors.
stage() {
  local sweep=$1
  out=$2
  shift 2
  arguments=("$@")
  # Its last line, since --packages reports on the same stream.
  staged=$("$SPARK_HOME/bin/spark-submit" ${users_options[@]+"${users_options[@]}"} --master local --deploy-mode client \
    "$jar" stage "$sweep" --out "$out" "$@" | tail -n 1)
  [[ $out == *:/* ]] || out=$(cd "$out" && pwd)
}

# Becomes spark-submit of what was staged, with the given options and then the user's. For a subshell.
submit() {
  exec "$SPARK_HOME/bin/spark-submit" --conf spark.ui.killEnabled=false "$@" ${users_options[@]+"${users_options[@]}"} --class org.shearsweep.job.cli.Main \
    "${application:-$jar}" run "$staged" --out "$out" --wait-seconds "$wait_seconds" ${arguments[@]+"${arguments[@]}"}
}
