/* drg_system_check: the axioms of section 2, sampled near one point. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/system/sample.h"
#include "ref/system/system.h"

typedef struct {
    drg_system *system;
    drg_manifold *m;
    size_t n;
    const double *c;
    double *zero, *form, *a, *b, *x, *y, *p, *q, *r; /* a, b and x are in T_c M; y = phi_c(x) */
    double reach;                                    /* the size of x */
    double scale;                                    /* of the points */
    uint64_t seed;
    const char *axiom; /* the one under test */
} probe;

/* A central difference with this step is right to the square of it. The allowance leaves the other
 * third of the digits for large derivatives, and is far below what a wrong formula gives. */
#define STEP cbrt(DBL_EPSILON)
#define ALLOWANCE cbrt(DBL_EPSILON)

static drg_status expect(double gap, double size) {
    return fabs(gap) <= ALLOWANCE * size ? DRG_OK : DRG_ERR_INPUT;
}

static drg_status expect_equal(const probe *t, const double *a, const double *b, double size) {
    drg_add_scaled(t->r, a, -1, b, t->n);
    return expect(drg_largest(t->r, t->n), size);
}

static double length(const probe *t, const double *p, const double *a) {
    return sqrt(fabs(drg_metric(t->m, p, a, a)));
}

static drg_status random_vector(probe *t, double *out, const double *p) {
    for (size_t i = 0; i < t->n; i++) {
        t->form[i] = ldexp((double)drg_sample(&t->seed), -DRG_SAMPLE_BITS);
    }
    return drg_sharp(t->m, out, p, t->form);
}

/* w is in T_p M exactly when g(sharp(form), w) = form . w for every form. */
static drg_status expect_tangent(probe *t, const double *p, const double *w) {
    DRG_TRY(random_vector(t, t->r, p));
    return expect(drg_metric(t->m, p, t->r, w) - drg_dot(t->form, w, t->n),
                  sqrt(drg_dot(t->form, t->form, t->n) * drg_dot(w, w, t->n)));
}

static drg_status check_metric(probe *t) {
    t->axiom = DRG_AXIOM_POINT;
    DRG_TRY(expect(drg_manifold_defect(t->m, t->c), t->scale));
    t->axiom = DRG_AXIOM_METRIC;
    DRG_TRY(random_vector(t, t->a, t->c));
    DRG_TRY(random_vector(t, t->b, t->c));
    if (!(drg_metric(t->m, t->c, t->a, t->a) > 0)) {
        return DRG_ERR_INPUT;
    }
    DRG_TRY(expect(drg_metric(t->m, t->c, t->a, t->b) - drg_metric(t->m, t->c, t->b, t->a),
                   length(t, t->c, t->a) * length(t, t->c, t->b)));
    t->axiom = DRG_AXIOM_SHARP;
    return expect_tangent(t, t->c, t->a);
}

/* Takes x as long as the retraction and the energy allow, up to an eighth of the scale. */
static drg_status check_retraction(probe *t) {
    t->axiom = DRG_AXIOM_RETRACTION;
    DRG_TRY(drg_retract(t->m, t->y, t->c, t->zero));
    DRG_TRY(expect_equal(t, t->y, t->c, t->scale));
    drg_status status = DRG_ERR_DOMAIN;
    for (int halvings = 3; status != DRG_OK && halvings < DRG_SAMPLE_HALVINGS; halvings++) {
        double energy = 0;
        t->reach = ldexp(t->scale, -halvings);
        drg_scale(t->x, t->reach / drg_largest(t->b, t->n), t->b, t->n);
        status = drg_retract(t->m, t->y, t->c, t->x);
        status = status == DRG_OK ? drg_system_energy(t->system, &energy, t->y) : status;
    }
    DRG_TRY(status);
    DRG_TRY(expect(drg_manifold_defect(t->m, t->y), t->reach));
    t->axiom = DRG_AXIOM_INVERSE;
    DRG_TRY(drg_retract_inverse(t->m, t->p, t->c, t->y));
    return expect_equal(t, t->p, t->x, t->reach);
}

/* p and q = phi_c(x +- step a). */
static drg_status straddle(const probe *t, double *step, const double *x) {
    *step = STEP * t->scale / drg_largest(t->a, t->n);
    drg_add_scaled(t->r, x, *step, t->a, t->n);
    DRG_TRY(drg_retract(t->m, t->p, t->c, t->r));
    drg_add_scaled(t->r, x, -*step, t->a, t->n);
    return drg_retract(t->m, t->q, t->c, t->r);
}

/* p = the derivative of phi_c at x along a. */
static drg_status differentiate(const probe *t, const double *x) {
    double step = 0;
    DRG_TRY(straddle(t, &step, x));
    drg_add_scaled(t->p, t->p, -1, t->q, t->n);
    drg_scale(t->p, 0.5 / step, t->p, t->n);
    return DRG_OK;
}

/* g(map a, b) = g(a, adjoint b), for a map from T_from M to T_to M. */
static drg_status check_adjoint(probe *t, drg_linear_map map, drg_linear_map adjoint,
                                const double *from, const double *to) {
    DRG_TRY(random_vector(t, t->b, from));
    DRG_TRY(random_vector(t, t->q, to));
    DRG_TRY(drg_linear(t->m, map, t->p, t->c, t->x, t->y, t->b));
    const double forward = drg_metric(t->m, to, t->p, t->q);
    const double size = length(t, to, t->p) * length(t, to, t->q);
    DRG_TRY(drg_linear(t->m, adjoint, t->p, t->c, t->x, t->y, t->q));
    DRG_TRY(expect(forward - drg_metric(t->m, from, t->b, t->p), size));
    return expect_tangent(t, from, t->p);
}

static drg_status check_linear_maps(probe *t) {
    const double size = drg_largest(t->a, t->n);
    t->axiom = DRG_AXIOM_IDENTITY;
    DRG_TRY(differentiate(t, t->zero));
    DRG_TRY(expect_equal(t, t->p, t->a, size));
    t->axiom = DRG_AXIOM_TANGENT;
    DRG_TRY(differentiate(t, t->x));
    DRG_TRY(drg_linear(t->m, DRG_TANGENT, t->q, t->c, t->x, t->y, t->a));
    DRG_TRY(expect_equal(t, t->p, t->q, size));
    t->axiom = DRG_AXIOM_INVERSE_TANGENT;
    DRG_TRY(drg_linear(t->m, DRG_INVERSE_TANGENT, t->p, t->c, t->x, t->y, t->q));
    DRG_TRY(expect_equal(t, t->p, t->a, size));
    t->axiom = DRG_AXIOM_ADJOINT;
    DRG_TRY(check_adjoint(t, DRG_TANGENT, DRG_TANGENT_ADJOINT, t->c, t->y));
    t->axiom = DRG_AXIOM_INVERSE_ADJOINT;
    return check_adjoint(t, DRG_INVERSE_TANGENT, DRG_INVERSE_TANGENT_ADJOINT, t->y, t->c);
}

static drg_status check_center(probe *t) {
    t->axiom = DRG_AXIOM_CENTER;
    DRG_TRY(drg_symmetric_center(t->m, t->p, t->c, t->c));
    DRG_TRY(expect_equal(t, t->p, t->c, t->reach));
    DRG_TRY(drg_symmetric_center(t->m, t->p, t->c, t->y));
    DRG_TRY(drg_symmetric_center(t->m, t->q, t->y, t->c));
    DRG_TRY(expect(drg_manifold_defect(t->m, t->p), t->reach));
    return expect_equal(t, t->p, t->q, t->reach);
}

/* A frame of `dimension` vectors is orthonormal when the sum of g(a, E_j) E_j gives back a. */
static drg_status check_frame(probe *t) {
    t->axiom = DRG_AXIOM_FRAME;
    drg_zero(t->p, t->n);
    DRG_EACH_SITE(drg_factor, f, at, t->m) {
        DRG_TRY(f->one.frame(f->one.data, t->m->frame, t->c + at, t->y + at));
        for (size_t j = 0; j < f->one.dimension; j++) {
            const double *e = t->m->frame + j * f->one.size;
            drg_add_scaled(t->p + at, t->p + at,
                           f->one.metric(f->one.data, t->c + at, t->a + at, e), e, f->one.size);
        }
    }
    return expect_equal(t, t->p, t->a, drg_largest(t->a, t->n));
}

/* At y, which is no equilibrium even if c is one. */
static drg_status check_dynamics(probe *t) {
    double step = 0, above = 0, below = 0;
    t->axiom = DRG_AXIOM_DIFFERENTIAL;
    DRG_TRY(straddle(t, &step, t->x));
    DRG_TRY(drg_system_energy(t->system, &above, t->p));
    DRG_TRY(drg_system_energy(t->system, &below, t->q));
    DRG_TRY(drg_system_gradient(t->system, t->p, t->y));
    DRG_TRY(drg_linear(t->m, DRG_TANGENT, t->q, t->c, t->x, t->y, t->a));
    DRG_TRY(
        expect((above - below) / (2 * step) - drg_metric(t->m, t->y, t->p, t->q),
               length(t, t->y, t->p) * length(t, t->y, t->q) + STEP * STEP * fabs(above) / step));
    t->axiom = DRG_AXIOM_SKEW;
    DRG_TRY(drg_system_omega(t->system, t->p, t->y, t->q));
    DRG_TRY(
        expect(drg_metric(t->m, t->y, t->p, t->q), length(t, t->y, t->p) * length(t, t->y, t->q)));
    t->axiom = DRG_AXIOM_OMEGA_TANGENT;
    return expect_tangent(t, t->y, t->p);
}

drg_status drg_system_check(drg_system *system, const double *u, drg_error *error) {
    static drg_status (*const checks[])(probe *) = {check_metric,      check_retraction,
                                                    check_linear_maps, check_center,
                                                    check_frame,       check_dynamics};
    drg_pool pool = {0};
    probe t = {.system = system, .m = &system->manifold, .n = system->size, .c = u};
    double **arrays[] = {&t.zero, &t.form, &t.a, &t.b, &t.x, &t.y, &t.p, &t.q, &t.r};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = drg_array(&pool, t.n);
    }
    t.scale = drg_largest(u, t.n);
    t.scale = t.scale == 0 ? 1 : t.scale;
    drg_status status = pool.failed ? DRG_ERR_MEMORY : DRG_OK;
    for (size_t k = 0; status == DRG_OK && k < DRG_SAMPLES * sizeof checks / sizeof *checks; k++) {
        status = checks[k % (sizeof checks / sizeof *checks)](&t);
    }
    drg_pool_clear(&pool);
    return drg_explain_axiom(status, t.axiom, error);
}
