#include "ref/evaluate/array.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "ref/base/parallel.h"

double *drg_array(drg_pool *pool, size_t count) {
    return drg_pool_take(pool, count, sizeof(double));
}

void drg_zero(double *out, size_t count) {
    memset(out, 0, count * sizeof *out);
}

void drg_copy(double *out, const double *a, size_t count) {
    memcpy(out, a, count * sizeof *out);
}

DRG_VECTORISED static void add_scaled(double *out, const double *a, double k, const double *b,
                                      size_t count) {
    DRG_UNROLLED(pack, count / DRG_PACK) {
        const size_t i = pack * DRG_PACK;
        *(drg_pack *)(out + i) = *(const drg_pack *)(a + i) + k * *(const drg_pack *)(b + i);
    }
    for (size_t i = count - count % DRG_PACK; i < count; i++) {
        out[i] = a[i] + k * b[i];
    }
}

typedef struct {
    double *out;
    const double *a, *b;
    double k;
} addition;

static double add_range(const void *job, size_t first, size_t count) {
    const addition *s = job;
    add_scaled(s->out + first, s->a + first, s->k, s->b + first, count);
    return 0;
}

void drg_add_scaled(double *out, const double *a, double k, const double *b, size_t count) {
    (void)drg_each_range(add_range, &(addition){out, a, b, k}, count);
}

DRG_VECTORISED void drg_scale(double *out, double k, const double *a, size_t count) {
    DRG_UNROLLED(pack, count / DRG_PACK) {
        const size_t i = pack * DRG_PACK;
        *(drg_pack *)(out + i) = k * *(const drg_pack *)(a + i);
    }
    for (size_t i = count - count % DRG_PACK; i < count; i++) {
        out[i] = k * a[i];
    }
}

double drg_dot(const double *a, const double *b, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

double drg_largest(const double *a, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(a[i])) {
            return NAN;
        }
        largest = fabs(a[i]) > largest ? fabs(a[i]) : largest;
    }
    return largest;
}

drg_status drg_finite(const double *a, size_t count) {
    return isnan(drg_largest(a, count)) ? DRG_ERR_NOT_FINITE : DRG_OK;
}

double drg_binary_size(const double *a, size_t count) {
    const double largest = drg_largest(a, count);
    return largest < DBL_MIN ? 0 : isnan(largest) ? largest : ldexp(1, ilogb(largest));
}

void drg_get_lane(double *out, const double *batch, size_t lane, size_t lanes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        out[i] = batch[i * lanes + lane];
    }
}

void drg_set_lane(double *batch, const double *a, size_t lane, size_t lanes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        batch[i * lanes + lane] = a[i];
    }
}
