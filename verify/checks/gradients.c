/* The discrete gradients: both identities, and the formulas that define them. */
#include "verify/checks/properties.h"
#include "verify/checks/trial/pairs.h"
#include "verify/checks/trial/sample.h"

/* (2.9), as printed. The pool has the bits that its quotient loses. */
static vec gonzalez(trial *t, const pair *p) {
    pool *m = t->pool;
    vec gradient = op_gradient(t->fine, p->c);
    if (p->separation < t->epsilon) {
        return gradient;
    }
    vec missing =
        scalar_minus(m, energy_change(t, p->u, p->v), op_metric(t->fine, p->c, gradient, p->eta));
    return vec_plus_times(
        m, gradient, scalar_over(m, missing, op_metric(t->fine, p->c, p->eta, p->eta)), p->eta);
}

/* The midpoint gradient's correction lies along eta, so rounding u and v turns it. This is how much
 * of H(v) - H(u) that moves; it matters where the coordinates differ greatly in size. */
static double turning_tolerance(trial *t, const pair *p) {
    if (t->check->method.gradient != DRG_GRADIENT_MP) {
        return 0;
    }
    return SLACK * t->noise.state * vec_gap(t->pool, gonzalez(t, p), op_gradient(t->fine, p->c));
}

/* H and eta are exact here, so the tolerance shrinks with eta, and close pairs still count. Its
 * last term is the rounding of the pool. */
static void examine_identity(trial *t, const pair *p) {
    pool *m = t->pool;
    vec gradient = pair_gradient(t, p);
    const double tolerance = gradient_tolerance(t, gradient);
    expect_at(
        t, p, "H(v) - H(u) - g(grad_bar H, eta)",
        scalar_gap(m, energy_change(t, p->u, p->v), op_metric(t->fine, p->c, gradient, p->eta)),
        tolerance * vec_total(m, p->eta) + turning_tolerance(t, p) +
            0x1p-80 * t->epsilon * t->noise.energy);
    expect_at(t, p, "the normal part of grad_bar H", normal_part(t, p->c, gradient), tolerance);
}

static void try_identity(trial *t) {
    for_each_pair(t, examine_identity);
}

static void examine_limit(trial *t, const pair *p) {
    const double close = 1e-4;
    if (p->separation <= close) {
        expect_at(t, p, "grad_bar H(u, v) - grad H(c)",
                  vec_gap(t->pool, pair_gradient(t, p), op_gradient(t->fine, p->c)),
                  consistency_tolerance(t, p));
    }
}

static void try_limit(trial *t) {
    for_each_pair(t, examine_limit);
}

/* (2.10), as printed, for the move eta from phi_c(from). */
static vec itoh_abe(trial *t, vec c, vec from, vec eta) {
    pool *m = t->pool;
    vec gradient = vec_zero(m);
    for (size_t j = 0; j < t->fine->dimension; j++) {
        vec e = op_frame(t->fine, c, c, j);
        vec alpha = op_metric(t->fine, c, eta, e);
        gradient = vec_plus_times(m, gradient, slope_of_energy(t, c, from, e, alpha), e);
        from = vec_plus_times(m, from, alpha, e);
    }
    return gradient;
}

static vec by_definition(trial *t, const pair *p) {
    pool *m = t->pool;
    if (t->check->method.gradient == DRG_GRADIENT_MP) {
        return gonzalez(t, p);
    }
    vec forward = itoh_abe(t, p->c, p->from, p->eta);
    if (t->check->method.gradient == DRG_GRADIENT_IA) {
        return forward;
    }
    vec backward = itoh_abe(t, p->c, vec_plus(m, p->from, 1, p->eta), vec_scaled(m, -1, p->eta));
    return vec_scaled(m, 0.5, vec_plus(m, forward, 1, backward));
}

static void examine_definition(trial *t, const pair *p) {
    vec defined = by_definition(t, p);
    const double turning =
        p->separation == 0 ? 0 : turning_tolerance(t, p) / vec_norm(t->pool, p->eta);
    expect_at(t, p, "grad_bar H against its formula",
              vec_gap(t->pool, pair_gradient(t, p), defined),
              gradient_tolerance(t, defined) + turning);
}

static void try_definition(trial *t) {
    for_each_pair(t, examine_definition);
}

const property gradient_identity = {"identity", "H(v) - H(u) = g(grad_bar H, eta)", "(2.4)",
                                    try_identity};
const property gradient_limit = {"limit", "grad_bar H tends to grad H", "(2.5)", try_limit};
const property gradient_definition = {"definition", "mp, ia and sia are their formulas",
                                      "(2.9), (2.10), (3.6)", try_definition};
