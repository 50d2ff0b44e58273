#!/bin/sh
# Writes the C source of ref/language/builtins.h for the problem files that are its arguments.
set -eu
export LC_ALL=C

printf '#include "ref/language/builtins.h"\n\nstatic const drg_builtin builtins[] = {\n'
for file in "$@"; do
    printf '%s %s\n' "$(basename "$file" .drg)" "$file"
done | sort | while read -r name file; do
    printf '    {"%s",\n' "$name"
    sed -e 's/[\\"?]/\\&/g' -e 's/.*/     "&\\n"/' "$file"
    printf '    },\n'
done
cat <<'END'
};

const drg_builtin *drg_builtin_at(size_t i) {
    return i < sizeof builtins / sizeof *builtins ? &builtins[i] : NULL;
}
END
