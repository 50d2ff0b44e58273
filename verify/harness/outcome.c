#include <stdarg.h>
#include <stdio.h>

#include "verify/harness/check.h"

void outcome_set(outcome *result, verdict found, const char *detail, ...) {
    va_list arguments;
    va_start(arguments, detail);
    vsnprintf(result->detail, sizeof result->detail, detail, arguments);
    va_end(arguments);
    result->verdict = found;
}

const char *verdict_name(verdict of) {
    static const char *const names[] = {
        [VERDICT_INCONCLUSIVE] = "inconclusive",
        [VERDICT_PASS] = "pass",
        [VERDICT_FAIL] = "fail",
        [VERDICT_LEFT_OUT] = "left out",
    };
    return names[of];
}

const char *strength_name(strength of) {
    static const char *const names[] = {
        [STRENGTH_MEASURED] = "measured",
        [STRENGTH_ENCLOSED] = "enclosed",
        [STRENGTH_EXACT_AT_SAMPLES] = "exact at sample points",
        [STRENGTH_PROVED] = "proved",
    };
    return names[of];
}
