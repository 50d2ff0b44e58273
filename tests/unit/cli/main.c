#include <string.h>

#include <criterion/criterion.h>

#include <drg/status.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

Test(cli_main, prints_its_version) {
    const run_result result = RUN_DRG("--version");
    assert_run(result, 0, "");
    cr_assert_str_eq(result.out, "drg " DRG_VERSION "\n");
}

Test(cli_main, help_is_asked_for_or_bad_usage) {
    const char *usage = RUN_DRG("help").out;
    cr_assert_not_null(strstr(usage, "usage: drg COMMAND"));
    cr_assert_str_eq(RUN_DRG("--help").out, usage);
    cr_assert_str_eq(RUN_DRG("-h").out, usage);
    cr_assert_str_eq(RUN_DRG("help", "help").out, usage);
    cr_assert_str_eq(RUN_DRG("help", "--help").out, usage);
    assert_run(run_shell("drg"), 2, usage);
}

Test(cli_main, suggests_the_nearest_command) {
    assert_run(RUN_DRG("hlep"), 2, "did you mean 'help'?");
    assert_run(RUN_DRG("--verison"), 2, "did you mean '--version'?");
    assert_run(RUN_DRG("help", "zzzzzzzz"), 2, "unknown command 'zzzzzzzz'; see 'drg help'");
}

Test(cli_main, output_that_is_lost_is_a_failure) {
    assert_run(run_shell("cd %s && drg --version >/dev/full", scratch_directory()), 1,
               "cannot write standard output: No space left");
}
