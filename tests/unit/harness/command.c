#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

Test(harness_command, prints_a_table_and_leaves_files) {
    const char *json = scratch_path("v.json");
    const char *junit = scratch_path("v.xml");
    const run_result result =
        RUN_DRG("verify", "--only", "center/top", "-j", "1", "--json-file", json, "--junit", junit);
    assert_run(result, 0, "");
    cr_assert(strstr(result.out, "symmetric center") && strstr(result.out, "2 passed"));
    cr_assert(strstr(file_text(json), "\"id\": \"center/top/double\""));
    cr_assert(strstr(file_text(junit), "tests=\"2\" failures=\"0\""));
}

Test(harness_command, shards_cover_the_plan_once) {
    const run_result whole = run_shell("drg verify --list | sort");
    const run_result parts =
        run_shell("for i in 1 2 3; do drg verify --list --shard $i/3; done | sort");
    cr_assert(strlen(whole.out) > 0);
    cr_assert_str_eq(whole.out, parts.out);
}

Test(harness_command, a_seed_moves_the_points_and_repeats_them) {
    const char *first = RUN_DRG("verify", "--only", "tangent/top", "--seed", "2").out;
    cr_assert_str_eq(first, RUN_DRG("verify", "--only", "tangent/top", "--seed", "2").out);
    const char *other = RUN_DRG("verify", "--only", "tangent/top", "--seed", "3").out;
    cr_assert(strncmp(first, other, (size_t)(strstr(first, "passed") - first)) != 0);
}

Test(harness_command, refuses_bad_usage) {
    assert_run(RUN_DRG("verify", "--only", "no-such-check"), 2, "no check matches");
    assert_run(RUN_DRG("verify", "--shard", "2"), 2, "wants I/N");
    assert_run(RUN_DRG("verify", "--shard", "3/2"), 2, "shard");
    assert_run(RUN_DRG("verify", "--shard", "1/0"), 2, "shard");
    assert_run(RUN_DRG("verify", "--only", "center/top", "--shard", "1/3"), 2, "cannot fill");
    assert_run(RUN_DRG("verify", "--seed", "-1"), 2, "seed");
    assert_run(RUN_DRG("verify", "--jobs", "0"), 2, "jobs");
    assert_run(RUN_DRG("verify", "--time-limit", "0"), 2, "time-limit");
    assert_run(RUN_DRG("verify", "--set", "d=3"), 2, "needs a PROBLEM");
    assert_run(RUN_DRG("verify", "--list", "--json"), 2, "runs nothing");
    assert_run(RUN_DRG("verify", "--junit", scratch_path("no/such.xml")), 2, "such.xml");
    assert_run(RUN_DRG("verify", "--json-file", scratch_path("no/such.json")), 2, "such.json");
    assert_run(RUN_DRG("verify", "top", "chian"), 2, "chain");
    const char *off = scratch_file(
        "off.drg", "state s on sphere\nenergy = s.x\nflow spin\nstart s = [1, 1, 0]\n");
    assert_run(RUN_DRG("verify", off), 2, "off.drg:4");
}

Test(harness_command, every_mutant_still_applies) {
    assert_run(run_shell("python3 -B tests/mutants/run.py"), 0, "");
    scratch_file("stale.txt", "mutant: stale\nfault: none\nfile: Makefile\n- no such text\n+ x\n");
    assert_run(run_shell("python3 -B tests/mutants/run.py --faults %s", scratch_directory()), 1,
               "0 times");
}
