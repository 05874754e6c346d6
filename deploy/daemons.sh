#!/usr/bin/env bash
# A standalone Spark cluster that lives as long as the script. Sourced after common.sh, not run.
# shellcheck disable=SC2034,SC2154

# The Spark that shearsweep ships has all that such a cluster needs.
export SPARK_HOME=${SPARK_HOME:-$root/deploy/spark}

daemons=()
daemon_logs=()

# The master and the workers admit only those who know the secret. The master's page and its REST port
# ask for none, so they must not be able to start or stop anything.
locked=(-Dspark.authenticate=true -Dspark.master.rest.enabled=false -Dspark.ui.killEnabled=false
  -Dspark.master.ui.decommission.allow.mode=DENY)
# In _JAVA_OPTIONS, which overrides a site's spark-defaults.conf and the SPARK_*_OPTS of its spark-env.sh.
# shellcheck disable=SC2016
spark_daemon=(bash -c '_JAVA_OPTIONS="${_JAVA_OPTIONS-} $0" exec "$@"' "${locked[*]}" "$SPARK_HOME/bin/spark-class")

# Spark's daemons, drivers and executors all take the secret from this variable. Other users can read a
# process's command line, but not its environment.
make_secret() {
  # Not an assignment, which "bash -x" would print.
  read -r _SPARK_AUTH_SECRET < <(od -An -N32 -tx1 /dev/urandom | tr -d ' \n' && echo) || fail "cannot read /dev/urandom"
  export _SPARK_AUTH_SECRET
}

# start_daemon NAME COMMAND...
start_daemon() {
  "${@:2}" </dev/null >"$logs/$1.log" 2>&1 &
  daemons+=($!)
  daemon_logs+=("$logs/$1.log")
}

stop_daemons() {
  # The driver first, so that its tasks can save their work.
  if [[ -n ${driver-} ]] && kill "$driver" 2>/dev/null; then
    wait "$driver" || true
  fi
  kill "${daemons[@]}" 2>/dev/null || true
  # Each executor has a copy.
  find "$logs" -name '*.jar' -delete 2>/dev/null || true
}

# Asks the master, since a site's settings may keep this out of its log.
master_says() {
  local page
  # The read ends with the page, or after 10 s.
  page=$({ printf 'GET /json/ HTTP/1.0\r\n\r\n' >&3 && { IFS= read -r -t 10 -d '' text <&3 || echo "${text-}"; }; } \
    2>/dev/null 3<>"/dev/tcp/$master_host/$page_port") &&
    [[ ${page// /} == *"$1"* ]]
}

# await WHAT TEXT: until the master's page has TEXT, a daemon dies, or the time is up.
await() {
  local deadline=$((SECONDS + wait_seconds)) k
  until master_says "$2" 2>/dev/null; do
    for k in "${!daemons[@]}"; do
      if ! kill -0 "${daemons[k]}" 2>/dev/null; then
        tail -n 20 "${daemon_logs[k]}" >&2
        fail "$1 did not come up: the above is the end of ${daemon_logs[k]}"
      fi
    done
    if ((SECONDS >= deadline)); then
      tail -n 5 "${daemon_logs[@]}" >&2
      fail "$1 did not come up within $wait_seconds s (WAIT_SECONDS); the logs are in $logs"
    fi
    sleep 1
  done
}

# Starts a master on this machine, and sets master to its URL and worker to the command for one.
start_master() {
  local port=${SPARK_MASTER_PORT:-7077}
  master_host=$1
  page_port=${SPARK_MASTER_WEBUI_PORT:-$((port + 1))}
  master=spark://$master_host:$port
  # Not a node's temporary folder, which the user may never see again.
  logs=$out/_store/logs
  [[ $out != *:/* ]] || logs=$PWD/shearsweep-logs
  logs=${SPARK_LOG_DIR:-$logs}
  mkdir -p "$logs"
  logs=$(mktemp -d "$logs/$(date +%Y-%m-%d-%H%M).XXXX")
  echo "Spark's logs are in $logs" >&2
  worker=("${spark_daemon[@]}" org.apache.spark.deploy.worker.Worker --webui-port 0 --work-dir "$logs/executors")
  # Or another's master would answer for ours.
  ! (: 3<>"/dev/tcp/$master_host/$page_port") 2>/dev/null || fail "port $page_port is taken; set SPARK_MASTER_PORT"
  trap stop_daemons EXIT
  make_secret
  SPARK_MASTER_OPTS="${SPARK_MASTER_OPTS-} -Dspark.port.maxRetries=0" \
    start_daemon master "${spark_daemon[@]}" org.apache.spark.deploy.master.Master \
    --host "$master_host" --port "$port" --webui-port "$page_port"
  await "Spark's master" '"status":"ALIVE"'
}

await_workers() {
  await "The workers" "\"aliveworkers\":$1,"
}

# Submits in the background, or a signal to this script would leave the driver behind.
drive() {
  # A driver insists on a setting for the secret, but prefers the variable. So the real one is in no
  # setting, which its page or its event log might show.
  submit --driver-memory 2g --conf spark.authenticate=true --conf spark.authenticate.secret=see-the-environment "$@" &
  driver=$!
  wait "$driver"
}
