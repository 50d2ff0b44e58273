/* The axioms of the manifold: Definition 1, the tangent maps, the center and the frame. */
#include <math.h>

#include "ref/language/problem.h"
#include "verify/checks/properties.h"
#include "verify/checks/trial/sample.h"

/* Tangent vectors of these relative sizes meet both sides of any switch to a series. */
static const double sizes[] = {1, 0.1, 1e-3, 1e-5, 1e-9, 1e-30, 0};

/* y = phi_c(x), to the precision of the pool. */
typedef struct {
    vec c, x, y;
} chart;

static void for_each_chart(trial *t, void (*examine)(trial *t, const chart *at)) {
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        const size_t mark = t->pool->count;
        chart at = {.c = sample_point(t)};
        at.x = vec_scaled(t->pool, sizes[i], sample_tangent(t, at.c));
        at.y = op_retract(t->fine, at.c, at.x);
        trial_sense(t, at.y);
        examine(t, &at);
        pool_release(t->pool, mark);
    }
}

/* On a sphere, c.y = cos|x| for the exponential map, and 1/sqrt(1 + |x|^2) for (5.2). */
static void expect_sphere_angles(trial *t, const chart *at, vec y) {
    const drg_problem *problem = t->check->subject->problem;
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        if (run->space != DRG_SPACE_SPHERE) {
            continue;
        }
        const size_t i = run->offset;
        mpfr_ptr cosine = dot_product(t->pool, at->x + i, at->x + i, run->size);
        mpfr_sqrt(cosine, cosine, MPFR_RNDN);
        if (t->check->retraction != DRG_RETRACTION_EXPONENTIAL) {
            mpfr_atan(cosine, cosine, MPFR_RNDN);
        }
        mpfr_cos(cosine, cosine, MPFR_RNDN);
        expect(t, "the angle between c and phi_c(x)",
               scalar_gap(t->pool, dot_product(t->pool, at->c + i, y + i, run->size), cosine),
               SLACK * t->noise.state);
    }
}

/* Every check of staying on the manifold rests on the defect, so it must see a point that is off.
 */
static void expect_defect_to_show(trial *t, vec p) {
    const double push = 1e-3;
    if (t->check->subject->from_user || t->fine->dimension == t->pool->size) {
        return;
    }
    vec off = vec_scaled(t->pool, 1 + push, p);
    const double defects[] = {op_defect(t->tested, off), op_defect(t->fine, off)};
    for (size_t i = 0; i < 2; i++) {
        if (!(defects[i] > push / SLACK)) {
            expect_above(t, "the defect of a point that is off", defects[i], push / SLACK);
        }
    }
}

static void examine_retraction(trial *t, const chart *at) {
    pool *m = t->pool;
    const double tolerance = SLACK * (t->noise.state + t->noise.geometry * vec_norm(m, at->x));
    vec zero = vec_zero(m);
    vec y = op_retract(t->tested, at->c, at->x);
    expect(t, "phi_c(0) - c", vec_gap(m, op_retract(t->tested, at->c, zero), at->c), tolerance);
    expect(t, "phi_c(x) off the manifold", op_defect(t->fine, y), tolerance);
    expect(t, "phi_c(x) against a higher precision", vec_gap(m, y, at->y), tolerance);
    expect(t, "phi_c^-1(phi_c(x)) - x",
           vec_gap(m, op_retract_inverse(t->tested, at->c, at->y), at->x), tolerance);
    expect(t, "T_0 phi_c x - x", vec_gap(m, slope_of_retraction(t, at->c, zero, at->x), at->x),
           tolerance);
    expect_sphere_angles(t, at, y);
    expect_defect_to_show(t, at->y);
}

static void try_retraction(trial *t) {
    for_each_chart(t, examine_retraction);
}

/* g_q(L a, b) = g_p(a, L* b), for a at p and b at q. */
static void expect_adjoint(trial *t, const char *what, vec p, vec a, vec mapped, vec q, vec b,
                           vec pulled) {
    pool *m = t->pool;
    const double size =
        vec_total(m, mapped) * vec_norm(m, b) + vec_norm(m, a) * vec_total(m, pulled);
    expect(t, what,
           scalar_gap(m, op_metric(t->fine, q, mapped, b), op_metric(t->fine, p, a, pulled)),
           SLACK * t->noise.geometry * size);
    expect(t, "the normal part of an adjoint's image", normal_part(t, p, pulled),
           SLACK * t->noise.geometry * (vec_norm(m, pulled) + vec_norm(m, b)));
}

static void examine_tangent_maps(trial *t, const chart *at) {
    pool *m = t->pool;
    vec a = sample_tangent(t, at->c);
    vec b = slope_of_retraction(t, at->c, at->x, sample_tangent(t, at->c));
    vec slope = slope_of_retraction(t, at->c, at->x, a);
    const double tolerance = SLACK * t->noise.geometry * (vec_norm(m, a) + vec_norm(m, slope));

    vec pushed = op_linear(t->tested, DRG_TANGENT, at->c, at->x, at->y, a);
    vec back = op_linear(t->tested, DRG_INVERSE_TANGENT, at->c, at->x, at->y, slope);
    expect(t, "T phi against the slope of phi", vec_gap(m, pushed, slope), tolerance);
    expect(t, "T phi^-1 (T phi a) - a", vec_gap(m, back, a), tolerance);

    expect_adjoint(t, "the adjoint of T phi", at->c, a, slope, at->y, b,
                   op_linear(t->tested, DRG_TANGENT_ADJOINT, at->c, at->x, at->y, b));
    vec other = sample_tangent(t, at->c);
    expect_adjoint(t, "the adjoint of T phi^-1", at->y, slope, a, at->c, other,
                   op_linear(t->tested, DRG_INVERSE_TANGENT_ADJOINT, at->c, at->x, at->y, other));
}

static void try_tangent_maps(trial *t) {
    for_each_chart(t, examine_tangent_maps);
}

static void examine_center(trial *t, const chart *at) {
    pool *m = t->pool;
    const double tolerance = SLACK * t->noise.state;
    vec u = op_retract(t->fine, at->c, vec_scaled(m, -1, at->x));
    expect(t, "c(u, u) - u", vec_gap(m, op_center(t->tested, at->y, at->y), at->y), tolerance);
    expect(t, "c(phi_c(-x), phi_c(x)) - c", vec_gap(m, op_center(t->tested, u, at->y), at->c),
           tolerance);
    expect(t, "c(phi_c(x), phi_c(-x)) - c", vec_gap(m, op_center(t->tested, at->y, u), at->c),
           tolerance);
}

static void try_center(trial *t) {
    for_each_chart(t, examine_center);
}

/* On a sphere, E_j = e_j - c_j (c + n)/(1 + c.n), with the pole n on the anchor's side. */
static void expect_pole(trial *t, vec c, vec anchor) {
    pool *m = t->pool;
    const drg_run *first = t->check->subject->problem->runs;
    if (first->space != DRG_SPACE_SPHERE) {
        return;
    }
    const size_t last = first->size - 1;
    mpfr_ptr pole = vec_zero(m);
    mpfr_set_si(pole + last, mpfr_sgn(anchor + last) >= 0 ? 1 : -1, MPFR_RNDN);
    vec w = vec_plus(m, c, 1, pole);
    vec height = dot_product(m, w, pole, first->size);
    for (size_t j = 0; j < last; j++) {
        mpfr_ptr gap =
            vec_plus_times(m, op_frame(t->tested, c, anchor, j), scalar_over(m, c + j, height), w);
        mpfr_sub_ui(gap + j, gap + j, 1, MPFR_RNDN);
        expect(t, "E_j against its formula", sqrt(magnitude(dot_product(m, gap, gap, first->size))),
               SLACK * t->noise.geometry / magnitude(height));
    }
}

/* Neighbours in the frame share a factor. Of a large frame, some dozens are enough. */
static void examine_frame(trial *t, const chart *at) {
    pool *m = t->pool;
    const size_t dimension = t->fine->dimension;
    const size_t neighbours = 4;
    expect_pole(t, at->y, at->c);
    for (size_t j = 0; j < dimension; j += 1 + dimension / 32) {
        vec e = op_frame(t->tested, at->y, at->c, j);
        const double tolerance = SLACK * t->noise.geometry * vec_norm(m, e);
        expect(t, "the normal part of E_j", normal_part(t, at->y, e), tolerance);
        for (size_t k = j; k < dimension && k < j + neighbours; k++) {
            vec other = op_frame(t->tested, at->y, at->c, k);
            expect(t, "g(E_j, E_k) - delta_jk",
                   scalar_gap(m, op_metric(t->fine, at->y, e, other), scalar(m, j == k)),
                   tolerance * vec_total(m, other));
        }
    }
}

static void try_frame(trial *t) {
    for_each_chart(t, examine_frame);
}

const property retraction_axioms = {"retraction", "retraction axioms and inverse", "Definition 1",
                                    try_retraction};
const property tangent_maps = {"tangent", "tangent maps and their adjoints", "(5.3)",
                               try_tangent_maps};
const property symmetric_center = {"center", "symmetric center", "Definition 2", try_center};
const property orthonormal_frame = {"frame", "orthonormal frame", "Definition 3", try_frame};
