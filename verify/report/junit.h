/* JUnit XML, as CI systems read it. All text is escaped here. */
#ifndef DRG_REPORT_JUNIT_H
#define DRG_REPORT_JUNIT_H

#include <stdio.h>

/* JUnit's "skipped" shows green, so what is inconclusive is written as an error. */
typedef enum {
    JUNIT_INCONCLUSIVE,
    JUNIT_PASS,
    JUNIT_SKIPPED, /* does not apply */
    JUNIT_FAIL
} junit_verdict;

typedef struct {
    const char *group, *name;
    junit_verdict verdict;
    const char *message; /* why it did not pass, or what was measured; may be NULL */
    double seconds;
} junit_case;

/* Writes a whole document with one suite. */
void junit_write(FILE *to, const char *suite, const junit_case *cases, size_t count);

#endif
