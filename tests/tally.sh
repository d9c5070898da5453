# shellcheck shell=bash
# Counts tests and checks for the closing line. Source it from the repository's root.

passed=0
failed=0
failures=()
results=artifacts/results
rm -rf "$results"
mkdir -p "$results"
output=$results/output.txt

# record NAME EXIT_STATUS PASSED FAILED CAUSE. A run that crashed or found no test fails, whatever it counted.
record() {
  local name=$1 status=$2 good=${3:-0} bad=${4:-0} cause=${5:-$(tail -n 8 "$output")}
  if ((bad == 0 && (status != 0 || good == 0))); then bad=1; fi
  if ((bad > 0)); then failures+=("$name"$'\n'"$(cut -c 1-300 <<<"$cause")"); fi
  passed=$((passed + good))
  failed=$((failed + bad))
}

# check NAME COMMAND... counts as one.
check() {
  local name=$1 status=0
  shift
  echo "== $name"
  "$@" 2>&1 | tee "$output" || status=$?
  record "$name" "$status" $((status == 0)) 0
}

# A skipped test counts as failed, since everything that the tests need has been installed.
dotnet_tests() {
  local project=$1 status=0
  local report=$results/$project.xml
  echo "== $project"
  "tests/$project/bin/Release/net10.0/$project" -noLogo -noColor -failSkips -result-xml "$report" 2>&1 |
    tee "$output" || status=$?
  record "$project" "$status" "$(occurrences 'result="Pass"' "$report")" "$(occurrences 'result="(Fail|Skip)"' "$report")" \
    "$(grep -vE '^ +(at (System|Xunit)\.|Stack Trace|--- End of)' "$output" | grep -A 6 -F '[FAIL]' || true)"
}

node_tests() {
  local name=$1 status=0 good all
  local report=$results/node.tap
  shift
  echo "== $name"
  node --test --test-concurrency=1 --test-reporter=spec --test-reporter-destination=stdout \
    --test-reporter=tap --test-reporter-destination="$report" "$@" 2>&1 | tee "$output" || status=$?
  good=$(sed -n 's/^# pass //p' "$report" || true)
  all=$(sed -n 's/^# tests //p' "$report" || true)
  record "$name" "$status" "$good" $((all - good)) "$(grep -A 8 '^ *not ok' "$report" || true)"
}

occurrences() {
  { grep -Eos "$1" "$2" || true; } | wc -l
}

# Each failure is repeated with its cause, since the end of a long log may be all that is kept.
conclude() {
  if ((failed > 0)); then printf 'FAILED: %s\n' "${failures[@]}"; fi
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
