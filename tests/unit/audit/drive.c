/* drg audit --run. */
#include <signal.h>
#include <string.h>

#include <criterion/criterion.h>
#include <drg/method.h>

#include "tests/unit/audit/support.h"

#define OURS "drg integrate top --method avf --step {step} --steps {steps}"
#define EXAMPLE(name) "chain --run 'python3 -B docs/examples/" name " {step} {steps} {start}'"

/* The top, from a start that --set can give. */
static const char *movable_top(void) {
    return scratch_file("top.drg", "let from = [2, -3, 6]/7\nstate s on sphere\n"
                                   "energy = sum(k = 1..3, (s[k]^2/2 + s[k]^3/3)/2^(k - 1))\n"
                                   "flow spin\nstart s = from\n");
}

Test(audit_drive, each_of_our_methods_passes_its_own_audit) {
    const char *top = movable_top();
    for (size_t i = 0; drg_method_name(i) != NULL; i++) {
        const char *name = drg_method_name(i);
        const drg_method_options radau = {.nodes = "1/3,1"};
        const bool own_nodes = strcmp(name, "coll") == 0;
        const char *nodes = own_nodes ? "--nodes 1/3,1" : "";
        drg_method method;
        cr_assert(drg_method_find(&method, name, own_nodes ? &radau : NULL, NULL) == DRG_OK);
        const report r = audit_of(
            "%s --run 'drg integrate %s --method %s %s --step {step} --steps {steps} --set "
            "from=[{start}]' %s --budget 0 --expect order=%d,manifold,method=%s%s%s",
            top, top, name, nodes, nodes, own_nodes ? 3 : method.order, name,
            method.keeps_energy ? ",energy" : "", method.symmetric ? ",symmetric" : "");
        assert_findings(r, 0, "");
    }
}

/* The top is so gentle that the ladder must be lengthened, and at the few times that its runs share
 * the leading error nearly vanishes. */
Test(audit_drive, order_8_shows_on_the_top) {
    assert_findings(audit_of("top --run 'drg integrate top --method coll-8 --step {step} --steps "
                             "{steps} --digits 20' --expect order=8"),
                    0, "");
}

Test(audit_drive, the_worked_example_passes_and_its_twin_does_not) {
    assert_findings(audit_of(EXAMPLE("chain_midpoint.py") " --until 0.25 --expect "
                                                          "order=2,energy,manifold,symmetric"),
                    0, "");
    const report buggy = audit_of(EXAMPLE("chain_buggy.py") " --until 0.5 --step 1/16");
    assert_findings(buggy, 1, "time-scale");
    assert_says(buggy, "bonds counted twice");
}

Test(audit_drive, placeholders_are_replaced_and_other_braces_stay) {
    const report r =
        audit_of("lotka-volterra --until -1 --step 1/4 --run 'echo {step} {steps} {until} {start} "
                 "{start-words} {x} >&2; exit 3'");
    assert_findings(r, 1, "run-failed");
    assert_says(r, "exited with status 3, after saying \\\"-0.25 4 -1 2,3 2 3 {x}\\\"");
}

Test(audit_drive, output_without_times_has_a_row_for_each_step) {
    assert_findings(audit_of("top --step 0.5,0.25,0.125 --expect order=2 --run '" OURS
                             " | grep -v \"^[#t]\" | cut -d, -f2-4'"),
                    0, "");
}

Test(audit_drive, broken_output_never_passes) {
    static const char *const faults[][2] = {
        {"true {step} {steps}", "cannot be read"},
        {OURS "; kill -SEGV $$", "signal 11"},
        {OURS " | sed 12q", "wrote its last row at"},
        {"printf %s \"$(" OURS ")\"", "did not finish its last line"},
        {OURS " | grep -v \"^[#t]\" | cut -d, -f2-4 | sed 5q", "--interval"},
        {OURS " # {start}", "did not write the given start"},
        {"yes {step} {steps}", "--output-limit of 1000000 bytes"},
        {"test {steps} -lt 40 && " OURS, "exited with status 1"}};
    for (size_t k = 0; k < sizeof faults / sizeof faults[0]; k++) {
        const report r = audit_of("top --output-limit 1e6 --run '%s'", faults[k][0]);
        assert_findings(r, 1, "run-failed");
        assert_says(r, faults[k][1]);
    }
}

/* A background job of the command holds the FIFO open for writing, so reading it ends only when
 * that job is dead. */
static const char *lingering_command(const char *fifo) {
    assert_run(run_shell("mkfifo %s", fifo), 0, "");
    return text_of("sleep 600 > %s & sleep 600 # {step} {steps}", fifo);
}

Test(audit_drive, the_time_limit_kills_the_whole_group) {
    const char *fifo = scratch_path("fifo");
    const running drg =
        START_DRG("audit", "top", "--time-limit", "2", "--run", lingering_command(fifo));
    assert_run(run_shell("timeout 60 cat %s", fifo), 0, "");
    const run_result r = finish_run(drg);
    cr_assert(r.status == 1 && strstr(r.out, "--time-limit of 2 s") != NULL, "%s", r.out);
}

Test(audit_drive, an_interruption_kills_the_whole_group) {
    const char *fifo = scratch_path("fifo");
    const running drg = START_DRG("audit", "top", "--run", lingering_command(fifo));
    assert_run(run_shell("exec < %s; kill -TERM %d; timeout 60 cat", fifo, (int)drg.id), 0, "");
    cr_assert(finish_run(drg).status == 128 + SIGTERM);
}
