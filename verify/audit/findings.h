/* What an audit has to say: findings, which have stable codes, and notes, which have none. */
#ifndef DRG_AUDIT_FINDINGS_H
#define DRG_AUDIT_FINDINGS_H

#include "verify/harness/check.h"

/* Causes come before their symptoms, and are shown in this order. */
typedef enum {
    FINDING_RUN_FAILED,
    FINDING_NOT_FINITE,
    FINDING_TIME_REVERSED,
    FINDING_TIME_SCALE,
    FINDING_TIME_OFFSET,
    FINDING_WRONG_START,
    FINDING_NOT_A_SOLUTION,
    FINDING_ENERGY_DRIFT,
    FINDING_OFF_MANIFOLD,
    FINDING_ERROR_PLATEAU,
    FINDING_IRREGULAR_ORDER,
    FINDING_WRONG_ORDER,
    FINDING_LARGE_ERROR,
    FINDING_NOT_SYMMETRIC,
    FINDING_OTHER_METHOD,
    FINDING_ENERGY_COLUMN,
    FINDING_TOO_FEW_DIGITS,
    FINDING_TOO_FEW_ROWS,
    FINDING_CODES
} finding_code;

enum {
    SENTENCE_SIZE = 900,
    MOST_NOTES = 64
};

typedef struct {
    bool found;
    verdict effect;   /* on the whole audit; VERDICT_PASS is a warning */
    const char *file; /* NULL if it is about all runs */
    bool in_others;   /* other files have it too */
    double value;     /* the factor or the offset; NaN for other codes */
    char message[SENTENCE_SIZE];
} finding;

typedef struct {
    const char *file; /* NULL if it is about several runs */
    char text[SENTENCE_SIZE];
} note;

/* All zero is the empty list. */
typedef struct {
    finding of[FINDING_CODES];
    note notes[MOST_NOTES];
    size_t note_count;
} finding_list;

/* Of several findings with one code, the first with the gravest effect is kept. The pointer `file`
 * is kept too. Returns the finding if it was this one, so that its value can be set, or NULL. */
finding *finding_add(finding_list *list, finding_code code, verdict effect, const char *file,
                     const char *format, ...) __attribute__((format(printf, 5, 6)));

/* A text that is already there is not repeated. The last note says so if there are too many. */
void note_add(finding_list *list, const char *file, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The stable code, such as "time-scale". */
const char *finding_name(finding_code code);

/* "fail", "inconclusive" or "warning". */
const char *finding_severity(const finding *item);

/* Fail before inconclusive before pass. */
verdict verdict_graver(verdict a, verdict b);

#endif
