#!/usr/bin/env bash
# Runs each example, and holds it to its outcome. The arguments say how to call seawind:
#   bash examples/conform/check.sh cargo xtask
set -euo pipefail
here=$(dirname "$0")
seawind=("${@:-seawind}")
built=$(mktemp -d)
trap 'rm -rf "$built"' EXIT

# has TOOL EXAMPLE
has() {
    command -v "$1" >/dev/null || { echo "SKIPPED $2: $1 is not installed"; return 1; }
}

# expect CODE WORDS ARGUMENTS...
expect() {
    local code=0 said
    said=$("${seawind[@]}" conform tanaka/kato "${@:3}" 2>"$built/errors") || code=$?
    echo "$said"
    if [ "$code" != "$1" ] || [[ "$said" != *"$2"* ]]; then
        cat "$built/errors"
        echo "FAILED: expected the exit code $1 and \"$2\", but the code is $code"
        exit 1
    fi
}

if has python3 kato.py; then
    expect 0 "agrees with" -- python3 "$here/kato.py"
fi
if has cc kato_misprint.c; then
    cc "$here/kato_misprint.c" -o "$built/kato_misprint" -lm
    expect 1 "matches the formula as printed" -- "$built/kato_misprint"
fi
if has gfortran kato.f90; then
    gfortran "$here/kato.f90" -o "$built/kato"
    expect 0 "agrees with" --precision f32 -- "$built/kato"
fi
