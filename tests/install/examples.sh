#!/bin/sh
# Builds and runs the examples of the copy that is installed under the prefix $1, with that alone.
. "$(dirname "$0")/common.sh"

examples=$1/share/doc/drg/docs/examples
export PATH="$1/bin:$PATH" PKG_CONFIG_PATH="$1/lib/pkgconfig" LD_LIBRARY_PATH="$1/lib"
cd "$scratch"

# build SOURCE PACKAGE [FLAG...]. pkg-config quotes its output for the shell.
build() {
    source=$1 package=$2
    shift 2
    case $source in
    *.cpp) compiler="$CXX -std=c++11" ;;
    *) compiler="$CC -std=c11" ;;
    esac
    eval "set -- $(pkg-config --cflags --libs $package) $*"
    $compiler -Wall -Wextra -Wpedantic -Werror "$examples/$source" "$@" -o "${source%.*}"
}

# near LABEL VALUE TOLERANCE: the line of the file `out` that starts with LABEL ends near VALUE.
near() {
    awk -v label="$1" -v value="$2" -v tolerance="$3" '
        $1 == label && $NF ~ /^-?[0-9]/ && (($NF - value) ^ 2 <= tolerance ^ 2) { found = 1 }
        END { exit !found }' out || fail "no '$1' within $3 of $2 in: $(cat out)"
}

# The first coordinate in the last row of a command's trajectory.
last() {
    drg "$@" >rows
    grep -v '^#' rows | tail -n 1 | cut -d , -f 2
}

# 100 steps, each right to a few roundings of numbers below 10.
rounding=1e-12
top=$(last integrate top --method coll-6 --step 0.1 --steps 100)

build load.c drg
./load >out
near 'u[0]' "$top" $rounding
near energy 0 $rounding
! ./load tpo 2>out && grep -q "did you mean 'top'" out || fail "load.c hides a mistake"

python3 "$examples/top.py" >out
near 'u[0]' "$top" $rounding
! python3 "$examples/top.py" tpo 2>out && grep -q "did you mean 'top'" out ||
    fail "top.py hides a mistake"

build threads.c drg -pthread
./threads >out
for method in avf sia comp-4 coll-6; do
    near $method "$(last integrate top --method $method --step 0.1 --steps 100)" $rounding
done

printf '%s\n' 'state q, p on real' 'energy = p^2/2 - 9.81*cos(q)' 'flow canonical(q, p)' \
    'start q = 2' 'start p = 0' >pendulum.drg
build callbacks.c drg -lm
./callbacks >out
near 'u[0]' "$(last integrate pendulum.drg --method avf --step 0.05 --steps 100)" $rounding
near energy 0 $rounding

# These two have order 8 and more at steps near 0.05, which leaves less than 0.05^8 = 4e-11.
printf '%s\n' 'state x, y on real' 'energy = (x^2 + y^2 + 1)/(2*y)' 'rate x = (y^2 - x^2 - 1)/2' \
    'rate y = -x*y' 'start x = 0.5' 'start y = 1.5' >circling.drg
build manifold.c drg -lm
./manifold >out
near 'u[0]' "$(last reference circling.drg --until 5 --digits 17)" 4e-11
near energy 0 $rounding

build kepler.cpp drg
./kepler >out
near 'u[0]' 0.75 4e-11

# Both of its lines start with the same 25 characters as the command's 50 digits.
true=$(last reference top --until 10 --digits 50 | cut -c 1-25)
build digits.c drg-mp
./digits >out
[ ${#true} = 25 ] && [ "$(grep -c -F " $true" out)" = 2 ] || fail "not $true: $(cat out)"

# With only the archives in reach, the same programs need no libdrg when they run.
mkdir static
cp "$1"/lib/*.a static
build digits.c "--static --define-variable=libdir=static drg-mp"
LD_LIBRARY_PATH= ./digits | cmp -s - out || fail "the static libraries give other digits"
build load.c "--static --define-variable=libdir=static drg"
LD_LIBRARY_PATH= ./load >out
near 'u[0]' "$top" $rounding
