#include "verify/audit/misses.h"

double misses_share(const leg *hop) {
    return hop->miss > hop->floor ? (hop->miss - hop->floor) / (hop->motion + hop->floor) : 0;
}

bool misses_beyond_any_method(const leg_sample *sample, const leg *hop, double share) {
    const bool step_known =
        sample->run->exact_step != NULL && sample->run->step <= 1.5 * hop->spacing;
    return hop->miss > sample_truncation(sample, hop) + hop->floor &&
           (step_known || misses_share(hop) > share);
}

size_t misses_rivals(const leg_sample *sample, double factor) {
    size_t rivals = 0;
    for (const leg *hop = sample->legs; hop < sample->legs + sample->count; hop++) {
        rivals += factor * (hop->miss - hop->floor) > sample->worst.miss;
    }
    return rivals;
}

bool misses_are_harmless(const audit_run *run) {
    return run->exact_step == NULL && run->reference != REFERENCE_ROWS &&
           run->error.largest < VISIBLE * run->extent;
}
