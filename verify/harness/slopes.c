#include "verify/harness/slopes.h"

#include <math.h>
#include <stdio.h>

size_t slopes_measure(double *slopes, const rung *rungs, size_t count) {
    const rung *coarser = NULL;
    size_t found = 0;
    for (const rung *finer = rungs; finer < rungs + count; finer++) {
        if (finer->error <= finer->floor) {
            continue;
        }
        if (coarser != NULL) {
            slopes[found++] =
                (log(coarser->error) - log(finer->error)) / log(fabs(coarser->step / finer->step));
        }
        coarser = finer;
    }
    return found;
}

double slopes_farthest(const double *slopes, size_t count, int order) {
    if (count < SLOPES_IN_A_ROW) {
        return NAN;
    }
    double farthest = order;
    for (size_t i = count - SLOPES_IN_A_ROW; i < count; i++) {
        if (isnan(slopes[i]) || fabs(slopes[i] - order) > fabs(farthest - order)) {
            farthest = slopes[i];
        }
    }
    return farthest;
}

bool slopes_show(const double *slopes, size_t count, int order) {
    return fabs(slopes_farthest(slopes, count, order) - order) <= SLOPE_TOLERANCE;
}

bool slopes_settle(int *order, const double *slopes, size_t count) {
    const double beyond_any_method = 1e6;
    if (count == 0 || !(fabs(slopes[count - 1]) < beyond_any_method)) {
        return false;
    }
    const int nearest = (int)lround(slopes[count - 1]);
    if (!slopes_show(slopes, count, nearest)) {
        return false;
    }
    *order = nearest;
    return true;
}

void slopes_format(char *text, size_t size, const double *slopes, size_t count) {
    for (size_t first = 0; first <= count; first++) {
        size_t used = 0;
        text[0] = '\0';
        for (size_t i = first; i < count && used < size; i++) {
            used += (size_t)snprintf(text + used, size - used, "%s%.2f", i > first ? ", " : "",
                                     slopes[i]);
        }
        if (used < size) {
            return;
        }
    }
}
