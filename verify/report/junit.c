#include "verify/report/junit.h"

#include "verify/report/escape.h"

static void attribute(FILE *to, const char *name, const char *value) {
    (void)fprintf(to, " %s=\"", name);
    escape_markup(to, value);
    (void)fputc('"', to);
}

static void write_case(FILE *to, const junit_case *item) {
    const char *message = item->message != NULL ? item->message : "";
    (void)fputs("    <testcase", to);
    attribute(to, "classname", item->group);
    attribute(to, "name", item->name);
    (void)fprintf(to, " time=\"%.3f\">", item->seconds);
    if (item->verdict == JUNIT_PASS) {
        (void)fputs("<system-out>", to);
        escape_markup(to, message);
        (void)fputs("</system-out>", to);
    } else if (item->verdict == JUNIT_SKIPPED) {
        (void)fputs("<skipped", to);
        attribute(to, "message", message);
        (void)fputs("/>", to);
    } else {
        (void)fputs(item->verdict == JUNIT_FAIL ? "<failure" : "<error type=\"inconclusive\"", to);
        attribute(to, "message", message);
        (void)fputs("/>", to);
    }
    (void)fputs("</testcase>\n", to);
}

void junit_write(FILE *to, const char *suite, const junit_case *cases, size_t count) {
    size_t tally[JUNIT_FAIL + 1] = {0};
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        tally[cases[i].verdict]++;
        seconds += cases[i].seconds;
    }
    (void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite", to);
    attribute(to, "name", suite);
    (void)fprintf(
        to, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
        count, tally[JUNIT_FAIL], tally[JUNIT_INCONCLUSIVE], tally[JUNIT_SKIPPED], seconds);
    for (size_t i = 0; i < count; i++) {
        write_case(to, &cases[i]);
    }
    (void)fputs("  </testsuite>\n</testsuites>\n", to);
}
