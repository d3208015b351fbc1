# Runs the steps of .ci/run, in turn or in the background, and lists at the end what each took.

logs="$(mktemp -d)"
declare -A running=()

# step NAME COMMAND...
step() {
    echo "== $1"
    local TIMEFORMAT="%0R %0U %0S $1"
    { time "${@:2}" 2>&3 3>&-; } 3>&2 2>>"$logs/times"
}

# start NAME PROGRAM...
# It gets only the time that the other steps leave idle, so it suits a build but no test that may
# time out. Its output is held back until `finish`.
start() {
    # Job control gives it a process group, by which all its children can be stopped.
    set -m
    step "$1 (in the background)" nice -n 19 "${@:2}" </dev/null >"$logs/$1.log" 2>&1 &
    set +m
    running[$1]=$!
}

# finish NAME
finish() {
    local status=0
    wait "${running[$1]}" || status=$?
    unset "running[$1]"
    cat "$logs/$1.log"
    return $status
}

report() {
    local job
    for job in "${running[@]}"; do kill -- "-$job" 2>/dev/null || true; done
    echo "== Minutes of clock time and of CPU time"
    touch "$logs/times"
    awk -v all=$SECONDS '
        { clock = $1; cpu = $2 + $3; sum += cpu; sub(/^([0-9]+ )+/, "") }
        { printf "%6.1f %6.1f  %s\n", clock / 60, cpu / 60, $0 }
        END { printf "%6.1f %6.1f  in all\n", all / 60, sum / 60 }' "$logs/times"
    rm -rf "$logs"
}
trap report EXIT
