/* The output of real programs, in tests/data/audit. cases.txt says what must be found in it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "tests/unit/audit/support.h"

static void check_item(report r, const char *item) {
    if (strcmp(item, "quiet") == 0) {
        assert_findings(r, r.status, "");
    } else if (item[0] == '+') {
        cr_assert(finding_in(r, item + 1) != NULL, "no %s in %.900s", item, r.text);
    } else if (strncmp(item, "order~", 6) == 0) {
        cr_assert(fabs(number_in(r.json, "order") - strtod(item + 6, NULL)) <= 0.2, "%.900s",
                  r.text);
    } else {
        cr_assert(strncmp(item, "error~", 6) == 0, "%s", item);
        cr_assert(fabs(last_run(r, "final_error") / strtod(item + 6, NULL) - 1) <= 0.02, "%s",
                  item);
    }
}

static void check_case(char *line) {
    char *statuses = strchr(line, '|');
    cr_assert(statuses != NULL);
    *statuses++ = '\0';
    char *shows = strchr(statuses, '|');
    cr_assert(shows != NULL);
    *shows++ = '\0';
    const char *says = strstr(shows, "says:");
    if (says != NULL) {
        assert_run(run_shell("drg audit %s", line), 2, says + strlen("says:"));
        return;
    }
    /* Certifying the chain a dozen times would take longer than all other tests of the audit. */
    const bool dear = strncmp(line, "chain", 5) == 0 && strstr(line, "--step") != NULL;
    const report r = audit_of("%s %s", line, dear ? "--budget 0" : "");
    cr_assert(strchr(statuses, '0' + r.status) != NULL, "%.900s", r.text);
    char *rest = NULL;
    for (char *item = strtok_r(shows, " ", &rest); item != NULL;
         item = strtok_r(NULL, " ", &rest)) {
        check_item(r, item);
    }
}

Test(audit_cases, real_programs_get_their_verdicts) {
    char *text = file_text("tests/data/audit/cases.txt"), *rest = NULL;
    cr_assert(chdir("tests/data/audit") == 0);
    size_t count = 0;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (line[0] != '#') {
            check_case(line);
            count++;
        }
    }
    cr_assert(count >= 35);
}
