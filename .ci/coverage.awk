# Sums an lcov file by folder, and fails if the whole is under `lines` or `branches` percent.
function add(kind, hit) {
    found[folder, kind]++; found["total", kind]++
    covered[folder, kind] += hit; covered["total", kind] += hit
}
function percent(name, kind) {
    return found[name, kind] ? 100 * covered[name, kind] / found[name, kind] : 0
}
function show(name) {
    printf "%-24s lines %6.2f%% of %5d   branches %6.2f%% of %5d\n", name, percent(name, "line"),
        found[name, "line"], percent(name, "branch"), found[name, "branch"]
}
BEGIN { FS = "[:,]"; "pwd -P" | getline root }
/^SF:/ {
    folder = substr($0, length("SF:" root "/") + 1)
    sub(/\/[^\/]*$/, "", folder)
    if (!(folder in seen)) { seen[folder]; order[++count] = folder }
}
/^DA:/ { add("line", $3 > 0) }
/^BRDA:/ { add("branch", $NF != "-" && $NF > 0) }
END {
    for (i = 1; i <= count; i++) show(order[i])
    show("total")
    if (percent("total", "line") < lines || percent("total", "branch") < branches) {
        printf "coverage is under %d%% of lines or %d%% of branches\n", lines, branches
        exit 1
    }
}
