#!/bin/sh
# Installs the build under a scratch directory, tries it, and uninstalls it. Run from the root.
. tests/install/common.sh

prefix="$scratch/a prefix"
$MAKE -s install DESTDIR="$scratch/staged" PREFIX="$prefix"
[ ! -e "$prefix" ] || fail "install wrote outside DESTDIR"
mv "$scratch/staged$prefix" "$prefix"
[ -s "$prefix/share/man/man1/drg.1" ] || fail "no man page"

# A library exports just the functions that the manual lists, under their C names.
exported() {
    nm -D --defined-only "$prefix/lib/$1.so" | awk '{ print $NF }'
}
{ exported libdrg && exported libdrg-mp; } | sort >"$scratch/exported"
grep -E '^\|( \|)? `drg_' docs/api.md | cut -d '|' -f 2,3 | grep -o 'drg_[a-z_]*' | sort >"$scratch/listed"
diff "$scratch/listed" "$scratch/exported" || fail "docs/api.md (<) and the exports (>) differ"

for name in libdrg libdrg-mp; do
    objdump -p "$prefix/lib/$name.so" >"$scratch/$name"
    grep -q "SONAME *$name\.so\.[0-9]*\$" "$scratch/$name" || fail "$name has no version"
    ! ldd -r "$prefix/lib/$name.so" 2>&1 | grep 'undefined symbol' || fail "$name is incomplete"
    ! nm -g --defined-only "$prefix/lib/$name.a" | grep ' [A-Z] ' | grep -v ' drg_' ||
        fail "$name.a has names that may clash with a caller's"
    ! nm -u "$prefix/lib/$name.a" | grep -w -E 'exit|abort|printf|puts|stderr|stdout|setlocale|strtod' ||
        fail "$name prints, exits or follows the locale"
done
! grep NEEDED "$scratch/libdrg" | grep -v -E 'lib(c|m|gomp|omp|pthread)\.so|ld-linux' ||
    fail "libdrg needs more than libm and OpenMP"

for header in "$prefix"/include/drg/*.h; do
    for compiler in "$CC -x c -std=c99" "$CXX -x c++ -std=c++11"; do
        $compiler -Wall -Wextra -Wpedantic -Werror -fsyntax-only -I "$prefix/include" "$header"
    done
done

sh tests/install/examples.sh "$prefix"

touch "$prefix/lib/libdrg-other.so"
$MAKE -s uninstall PREFIX="$prefix"
left=$(cd "$prefix" && find . ! -type d -o -name drg)
[ "$left" = ./lib/libdrg-other.so ] || fail "after uninstall there is: $left"
echo "The installed libraries and their examples work."
