#include "verify/checks/trial/pool.h"

#include <math.h>
#include <stdlib.h>

#include "ref/base/error.h"

bool pool_init(pool *p, size_t size, long bits) {
    *p = (pool){.size = size, .bits = bits, .spare = drg_mp_vector_new(size, bits)};
    return p->spare != NULL;
}

void pool_clear(pool *p) {
    pool_release(p, 0);
    free(p->held);
    drg_mp_vector_free(p->spare);
}

void pool_release(pool *p, size_t mark) {
    while (p->count > mark) {
        drg_mp_vector_free(p->held[--p->count]);
    }
}

bool pool_ok(const pool *p) {
    return p->error.status == DRG_OK;
}

void pool_fail(pool *p, drg_status status, const char *what, const char *why) {
    if (status != DRG_OK && pool_ok(p)) {
        drg_describe(&p->error, status, "%s: %s", what,
                     why == NULL || why[0] == '\0' ? drg_status_text(status) : why);
    }
}

static bool is_out_of_reach(drg_status status) {
    return status == DRG_ERR_DOMAIN || status == DRG_ERR_NOT_FINITE || status == DRG_ERR_SOLVE;
}

bool pool_forgive(pool *p) {
    const bool forgiven = is_out_of_reach(p->error.status);
    if (forgiven) {
        p->error.status = DRG_OK;
    }
    return forgiven;
}

static mpfr_ptr take(pool *p, size_t count) {
    if (p->count == p->capacity) {
        const size_t capacity = 2 * p->capacity + 64;
        mpfr_ptr *grown = realloc(p->held, capacity * sizeof(mpfr_ptr));
        if (grown != NULL) {
            p->held = grown;
            p->capacity = capacity;
        }
    }
    mpfr_ptr made = p->count < p->capacity ? drg_mp_vector_new(count, p->bits) : NULL;
    if (made == NULL) {
        pool_fail(p, DRG_ERR_MEMORY, "measuring", NULL);
        return p->spare;
    }
    p->held[p->count++] = made;
    return made;
}

mpfr_ptr vec_zero(pool *p) {
    return take(p, p->size);
}

void vec_assign(const pool *p, mpfr_ptr to, vec a) {
    for (size_t i = 0; i < p->size; i++) {
        mpfr_set(to + i, a + i, MPFR_RNDN);
    }
}

mpfr_ptr vec_copy(pool *p, vec a) {
    mpfr_ptr out = vec_zero(p);
    vec_assign(p, out, a);
    return out;
}

mpfr_ptr vec_from(pool *p, const double *a) {
    mpfr_ptr out = vec_zero(p);
    for (size_t i = 0; i < p->size; i++) {
        mpfr_set_d(out + i, a[i], MPFR_RNDN);
    }
    return out;
}

mpfr_ptr scalar(pool *p, double value) {
    mpfr_ptr out = take(p, 1);
    mpfr_set_d(out, value, MPFR_RNDN);
    return out;
}

mpfr_ptr vec_times(pool *p, vec k, vec a) {
    mpfr_ptr out = vec_zero(p);
    for (size_t i = 0; i < p->size; i++) {
        mpfr_mul(out + i, k, a + i, MPFR_RNDN);
    }
    return out;
}

mpfr_ptr vec_plus_times(pool *p, vec a, vec k, vec b) {
    mpfr_ptr out = vec_times(p, k, b);
    for (size_t i = 0; i < p->size; i++) {
        mpfr_add(out + i, out + i, a + i, MPFR_RNDN);
    }
    return out;
}

mpfr_ptr vec_minus(pool *p, vec a, vec b) {
    return vec_plus(p, a, -1, b);
}

mpfr_ptr vec_scaled(pool *p, double k, vec a) {
    return vec_times(p, scalar(p, k), a);
}

mpfr_ptr vec_plus(pool *p, vec a, double k, vec b) {
    return vec_plus_times(p, a, scalar(p, k), b);
}

mpfr_ptr scalar_minus(pool *p, vec a, vec b) {
    mpfr_ptr out = take(p, 1);
    mpfr_sub(out, a, b, MPFR_RNDN);
    return out;
}

mpfr_ptr scalar_times(pool *p, vec a, vec b) {
    return dot_product(p, a, b, 1);
}

mpfr_ptr scalar_over(pool *p, vec a, vec b) {
    mpfr_ptr out = take(p, 1);
    mpfr_div(out, a, b, MPFR_RNDN);
    return out;
}

mpfr_ptr dot_product(pool *p, vec a, vec b, size_t count) {
    mpfr_ptr out = take(p, 1);
    for (size_t i = 0; i < count; i++) {
        mpfr_fma(out, a + i, b + i, out, MPFR_RNDN);
    }
    return out;
}

double magnitude(vec a) {
    return fabs(mpfr_get_d(a, MPFR_RNDA));
}

double larger(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

double vec_norm(const pool *p, vec a) {
    double norm = 0;
    for (size_t i = 0; i < p->size; i++) {
        norm = larger(norm, magnitude(a + i));
    }
    return norm;
}

double vec_total(const pool *p, vec a) {
    double total = 0;
    for (size_t i = 0; i < p->size; i++) {
        total += magnitude(a + i);
    }
    return total;
}

double scalar_gap(pool *p, vec a, vec b) {
    mpfr_sub(p->spare, a, b, MPFR_RNDN);
    return magnitude(p->spare);
}

double vec_gap(pool *p, vec a, vec b) {
    double gap = 0;
    for (size_t i = 0; i < p->size; i++) {
        gap = larger(gap, scalar_gap(p, a + i, b + i));
    }
    return gap;
}
