/* A user's program with faults to order, and ways to look at what an audit says. */
#ifndef DRG_TESTS_AUDIT_SUPPORT_H
#define DRG_TESTS_AUDIT_SUPPORT_H

#include <jansson.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

/* Zero is no fault, or the default, in every field after the first four. */
typedef struct {
    const char *problem;
    const char *method; /* "euler", "heun", "rk4", or one of ours */
    double step;
    int steps;
    int every;           /* steps in a row */
    int digits;          /* of the state */
    int first;           /* the first step that is written */
    int late;            /* steps by which the states after the start are ahead of their times */
    int skipped;         /* a step in which the clock moves, but not the state */
    double speed;        /* a factor on the field */
    double damping;      /* adds -damping grad H to the field */
    double clock, unit;  /* the first time, and a factor on all times */
    const char *setting; /* of the problem */
    bool single;         /* rounds each state to single precision */
    bool back;           /* then goes back as many steps */
} program;

/* PROGRAM("top", "rk4", 0.1, 100, .every = 10) */
#define PROGRAM(name, scheme, h, ...)                                                              \
    ((program){.problem = (name), .method = (scheme), .step = (h), .steps = __VA_ARGS__})

/* Writes the program's output to a new scratch file, and gives its path. */
#define OUTPUT_OF(...) output_of(PROGRAM(__VA_ARGS__))
const char *output_of(program how);

/* The paths, between spaces, of `count` runs with halved steps, and the --step that names them. */
const char *ladder_of(program how, int count);

/* The JSON is freed at the next audit, or when the test ends. */
typedef struct {
    int status;
    json_t *json;
    const char *text;
} report;

/* Runs `drg audit --json` with a printf-style rest of the line. Asserts that it gives a verdict. */
report audit_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The finding with that code, or NULL. */
json_t *finding_in(report r, const char *code);

/* Asserts the status, and that the codes of the findings, between spaces, are exactly these. */
void assert_findings(report r, int status, const char *codes);

/* Asserts that the output holds the words. */
void assert_says(report r, const char *words);

/* A number of the last run, or of an object; NaN for null. */
double last_run(report r, const char *key);
double number_in(const json_t *object, const char *key);

#endif
