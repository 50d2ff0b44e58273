#include <string.h>

#include "verify/harness/results.h"

static int badness(const record *of) {
    static const int ranks[] = {
        [VERDICT_LEFT_OUT] = 1, [VERDICT_PASS] = 2, [VERDICT_INCONCLUSIVE] = 3, [VERDICT_FAIL] = 4};
    return of->ran ? ranks[of->outcome.verdict] : 0;
}

static bool is_worse(const record *a, const record *b) {
    return badness(a) != badness(b) ? badness(a) > badness(b) : a->outcome.share > b->outcome.share;
}

tally results_tally(const results *of, const char *claim) {
    tally sum = {.first = of->count, .weakest = STRENGTH_PROVED};
    for (size_t i = 0; i < of->count; i++) {
        const record *found = &of->records[i];
        if (claim != NULL && strcmp(of->checks[i].claim, claim) != 0) {
            continue;
        }
        if (sum.first == of->count) {
            sum.first = sum.worst = i;
        } else if (is_worse(found, &of->records[sum.worst])) {
            sum.worst = i;
        }
        if (!found->ran) {
            sum.not_run++;
            continue;
        }
        sum.with[found->outcome.verdict]++;
        if (found->outcome.verdict != VERDICT_LEFT_OUT && found->outcome.strength < sum.weakest) {
            sum.weakest = found->outcome.strength;
        }
    }
    return sum;
}

verdict tally_verdict(const tally *of) {
    if (of->with[VERDICT_FAIL] > 0) {
        return VERDICT_FAIL;
    }
    if (of->with[VERDICT_INCONCLUSIVE] > 0 || of->not_run > 0) {
        return VERDICT_INCONCLUSIVE;
    }
    return of->with[VERDICT_PASS] > 0 ? VERDICT_PASS : VERDICT_LEFT_OUT;
}

bool results_opens_row(const results *of, size_t i) {
    for (size_t j = 0; j < i; j++) {
        if (strcmp(of->checks[j].claim, of->checks[i].claim) == 0) {
            return false;
        }
    }
    return true;
}
