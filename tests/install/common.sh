# What the scripts of this folder share: a directory $scratch that goes at the end, and `fail`.
set -eu
export LC_ALL=C

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' HUP INT TERM

fail() {
    echo "$0: $*" >&2
    exit 1
}
