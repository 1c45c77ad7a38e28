#!/usr/bin/env bash
# check_stacks.sh warning|error NVCC ARGUMENTS...: runs the compiler, and objects to a kernel whose
# stack reaches 2 kB. The driver reserves that much for every thread that a card could hold.
set -o pipefail
severity=$1
shift
"$@" -Xptxas=-v 2>&1 | awk -v severity="$severity" '
  /^ptxas info +: Function properties for / { name = $NF }
  match($0, /[0-9]+ bytes (stack frame|cumulative stack size)/) {
    bytes = substr($0, RSTART, RLENGTH) + 0
    if (bytes >= 2000) {
      print severity ": " name " needs " bytes " bytes of stack; keep it under 2,000"
      too_large = 1
    }
    next
  }
  !/^ptxas info/ { print }
  END { exit too_large && severity == "error" }'
