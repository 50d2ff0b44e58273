#include "verify/audit/findings.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *finding_name(finding_code code) {
    static const char *const names[FINDING_CODES] = {
        [FINDING_RUN_FAILED] = "run-failed",           [FINDING_NOT_FINITE] = "not-finite",
        [FINDING_TIME_REVERSED] = "time-reversed",     [FINDING_TIME_SCALE] = "time-scale",
        [FINDING_TIME_OFFSET] = "time-offset",         [FINDING_WRONG_START] = "wrong-start",
        [FINDING_NOT_A_SOLUTION] = "not-a-solution",   [FINDING_ENERGY_DRIFT] = "energy-drift",
        [FINDING_OFF_MANIFOLD] = "off-manifold",       [FINDING_ERROR_PLATEAU] = "error-plateau",
        [FINDING_IRREGULAR_ORDER] = "irregular-order", [FINDING_WRONG_ORDER] = "wrong-order",
        [FINDING_LARGE_ERROR] = "large-error",         [FINDING_NOT_SYMMETRIC] = "not-symmetric",
        [FINDING_OTHER_METHOD] = "other-method",       [FINDING_ENERGY_COLUMN] = "energy-column",
        [FINDING_TOO_FEW_DIGITS] = "too-few-digits",   [FINDING_TOO_FEW_ROWS] = "too-few-rows",
    };
    return names[code];
}

const char *finding_severity(const finding *item) {
    return item->effect == VERDICT_PASS ? "warning" : verdict_name(item->effect);
}

verdict verdict_graver(verdict a, verdict b) {
    return a == VERDICT_FAIL || b == VERDICT_PASS ? a : b;
}

finding *finding_add(finding_list *list, finding_code code, verdict effect, const char *file,
                     const char *format, ...) {
    finding *item = &list->of[code];
    item->in_others |= item->found && file != NULL && item->file != NULL && file != item->file;
    if (item->found && verdict_graver(item->effect, effect) == item->effect) {
        return NULL;
    }
    item->found = true;
    item->effect = effect;
    item->file = file;
    item->value = NAN;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(item->message, sizeof item->message, format, arguments);
    va_end(arguments);
    return item;
}

void note_add(finding_list *list, const char *file, const char *format, ...) {
    note fresh = {.file = file};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < list->note_count; i++) {
        if (strcmp(list->notes[i].text, fresh.text) == 0) {
            list->notes[i].file = list->notes[i].file == file ? file : NULL;
            return;
        }
    }
    if (list->note_count < MOST_NOTES) {
        list->notes[list->note_count++] = fresh;
    } else {
        list->notes[MOST_NOTES - 1] =
            (note){.text = "There are more notes; audit fewer files at a time to see them."};
    }
}
