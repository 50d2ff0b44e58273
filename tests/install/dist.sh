#!/bin/sh
# Installs from the tarball $1 and from a clone, removes each source, and tries what was installed.
# Run from the root. The clone has the last commit, and is left out where there is no repository.
. tests/install/common.sh

try() {
    $MAKE -s -C "$scratch/source" install BUILD=build PREFIX="$scratch/$1"
    rm -rf "$scratch/source"
    # VERIFY_FLAGS may shorten this, as it does `make verify`.
    (cd "$scratch" && "$1/bin/drg" verify ${VERIFY_FLAGS:-} >verdicts) ||
        fail "drg verify: $(cat "$scratch/verdicts")"
    sh tests/install/examples.sh "$scratch/$1"
    echo "The copy from the $1 works."
}

mkdir "$scratch/source"
tar -x -f "$1" -C "$scratch/source" --strip-components 1
try tarball

if [ -e .git ]; then
    git clone -q "file://$PWD" "$scratch/source"
    try clone
fi
