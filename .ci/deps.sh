#!/bin/sh
# Installs the Debian or Ubuntu packages that the given make goals need; all of them without a goal.
set -eu

product="gcc libc6-dev libgmp-dev libmpfr-dev libflint-dev libjansson-dev gnuplot-nox"
tests="libcriterion-dev python3 g++ pkg-config locales"
development="git clang clang-format clang-tidy libclang-rt-dev libomp-dev cppcheck mypy lcov
    libgsl-dev python3-mpmath python3-gmpy2"

wanted=$product
for goal in ${*:-everything}; do
    case $goal in
    all | clean | verify | verify-full | report | install | uninstall | dist) ;;
    test | test-install | sanitize) wanted="$wanted $tests" ;;
    *) wanted="$wanted $tests $development" ;;
    esac
done

give_up() {
    echo "make deps: $1. Install these packages, or your system's equivalents:" >&2
    echo "   " $wanted >&2
    echo "and with FLINT 2 also libflint-arb-dev." >&2
    exit 1
}

apt_get() {
    if [ "$(id -u)" = 0 ]; then
        DEBIAN_FRONTEND=noninteractive apt-get "$@"
    elif command -v sudo >/dev/null; then
        sudo env DEBIAN_FRONTEND=noninteractive apt-get "$@"
    else
        give_up "this needs root, and there is no sudo"
    fi
}

updated=false
install_missing() {
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    # One broken source of packages fails the update, though the others may have all that we need.
    $updated || apt_get update -q || true
    updated=true
    # Older releases have the sanitizers' runtime inside clang.
    apt-cache show libclang-rt-dev >/dev/null 2>&1 ||
        missing=$(echo "$missing" | sed 's/ libclang-rt-dev//g')
    apt_get install -q -y --no-install-recommends -o DPkg::Lock::Timeout=300 $missing ||
        give_up "apt-get failed"
}

command -v apt-get >/dev/null || give_up "there is no apt-get"
install_missing $wanted
if dpkg --compare-versions "$(dpkg-query -W -f '${Version}' libflint-dev)" lt 3~; then
    install_missing libflint-arb-dev
fi
