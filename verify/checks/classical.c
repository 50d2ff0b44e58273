/* In R^n the schemes are the classical ones. Each is written here from the field or the energy
 * alone. */
#include "verify/checks/catalogue.h"
#include "verify/checks/families.h"
#include "verify/checks/trial/step.h"

/* P(hA) u for F(u) = A u, where P(z)/P(-z) is the Pade approximant of exp z of degree s. */
static vec pade_numerator(trial *t, vec u, vec h, size_t s) {
    pool *m = t->pool;
    vec sum = u;
    vec term = u;
    for (size_t k = 1; k <= s; k++) {
        vec ratio = scalar_over(m, scalar(m, (double)(s - k + 1)),
                                scalar(m, (double)(k * (2 * s - k + 1))));
        term = vec_times(m, scalar_times(m, h, ratio), op_field(t->fine, term));
        sum = vec_plus(m, sum, 1, term);
    }
    return sum;
}

/* On a linear system, Gauss collocation with s nodes is P(-hA) v = P(hA) u. */
static void try_gauss(trial *t) {
    const step s = step_take(t);
    const size_t nodes = (size_t)t->check->method.order / 2;
    vec backward = scalar_minus(t->pool, scalar(t->pool, 0), s.h);
    expect(t, "P(-hA) v - P(hA) u",
           vec_gap(t->pool, pade_numerator(t, s.v, backward, nodes),
                   pade_numerator(t, s.u, s.h, nodes)),
           s.tolerance);
}

/* Simpson's rule is exact for the quadratic field of Henon-Heiles. */
static void try_average_field(trial *t) {
    pool *m = t->pool;
    const step s = step_take(t);
    vec middle = op_field(t->fine, vec_scaled(m, 0.5, vec_plus(m, s.u, 1, s.v)));
    vec sum =
        vec_plus(m, vec_plus(m, op_field(t->fine, s.u), 4, middle), 1, op_field(t->fine, s.v));
    expect(t, "v - u - h (the mean of F on the chord)",
           vec_gap(m, s.v, vec_plus_times(m, s.u, scalar_over(m, s.h, scalar(m, 6)), sum)),
           s.tolerance);
}

static void try_coordinate_increments(trial *t) {
    pool *m = t->pool;
    const step s = step_take(t);
    mpfr_ptr gradient = vec_zero(m);
    mpfr_ptr corner = vec_copy(m, s.u);
    for (size_t j = 0; j < m->size; j++) {
        vec before = vec_copy(m, corner);
        mpfr_set(corner + j, s.v + j, MPFR_RNDN);
        mpfr_div(gradient + j, energy_change(t, before, corner), scalar_minus(m, s.v + j, s.u + j),
                 MPFR_RNDN);
    }
    expect(t, "v - u - h Omega (the coordinate increments of H)",
           vec_gap(m, s.v, vec_plus_times(m, s.u, s.h, op_omega(t->fine, s.u, gradient))),
           s.tolerance);
}

static const char in_flat_space[] = "in R^n, the classical schemes";
static const property gauss = {"classical", in_flat_space, "section 2.4", try_gauss};
static const property average_field = {"classical", in_flat_space, "section 2.4",
                                       try_average_field};
static const property coordinate_increments = {"classical", in_flat_space, "section 2.4",
                                               try_coordinate_increments};

void classical_product(plan *to) {
    static const char *const like_gauss[] = {"avf",    "mp",     "sia",    "imp",     "coll-2",
                                             "coll-4", "coll-6", "coll-8", "coll-10", "coll-12"};
    const target linear = target_builtin(to, "oscillator");
    const target cubic = target_builtin(to, "henon-heiles");
    const entry avf = catalogue_find("avf");
    const entry ia = catalogue_find("ia");
    for (long bits = 0; bits <= STEP_BITS; bits += STEP_BITS) {
        for (size_t i = 0; i < sizeof like_gauss / sizeof *like_gauss; i++) {
            const entry tried = catalogue_find(like_gauss[i]);
            target_add(&linear, &gauss, &tried, bits, 1);
        }
        target_add(&cubic, &average_field, &avf, bits, 1);
        target_add(&cubic, &coordinate_increments, &ia, bits, 1);
    }
}
