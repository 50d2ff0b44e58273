/* drg_mp_system_check: the axioms of section 2, sampled near one point. Sizes are in log2. */
#include <math.h>

#include "mp/system/system.h"
#include "ref/system/sample.h"

typedef struct {
    drg_mp_system *system;
    drg_mp_manifold *m;
    size_t n;
    mpfr_srcptr c;
    mpfr_ptr zero, form, a, b, x, y, p, q, r; /* a, b and x are in T_c M; y = phi_c(x) */
    mpfr_ptr left, right, number;             /* the two sides of a claim, and scratch */
    double reach;                             /* the size of x */
    double scale;                             /* of the points */
    double third;                             /* of the bits: the step, and the allowance */
    uint64_t seed;
    const char *axiom; /* the one under test */
} probe;

static drg_status expect(const probe *t, double gap, double size) {
    return gap <= size - t->third ? DRG_OK : DRG_ERR_INPUT;
}

static drg_status expect_sides(const probe *t, double size) {
    mpfr_sub(t->number, t->left, t->right, NEAR);
    return expect(t, drg_mp_log2(t->number), size);
}

static drg_status expect_equal(const probe *t, mpfr_srcptr a, mpfr_srcptr b, double size) {
    drg_mp_subtract(t->r, a, b, t->n);
    return expect(t, drg_mp_log2_largest(t->r, t->n), size);
}

static drg_status expect_on_manifold(const probe *t, mpfr_srcptr p, double size) {
    drg_mp_manifold_defect(t->m, t->number, p);
    return expect(t, drg_mp_log2(t->number), size);
}

static double length(const probe *t, mpfr_srcptr p, mpfr_srcptr a) {
    drg_mp_metric(t->m, t->number, p, a, a);
    return drg_mp_log2(t->number) / 2;
}

static drg_status random_vector(probe *t, mpfr_ptr out, mpfr_srcptr p) {
    for (size_t i = 0; i < t->n; i++) {
        mpfr_set_si_2exp(t->form + i, drg_sample(&t->seed), -DRG_SAMPLE_BITS, NEAR);
    }
    return drg_mp_sharp(t->m, out, p, t->form);
}

/* w is in T_p M exactly when g(sharp(form), w) = form . w for every form. */
static drg_status expect_tangent(probe *t, mpfr_srcptr p, mpfr_srcptr w) {
    DRG_TRY(random_vector(t, t->r, p));
    drg_mp_metric(t->m, t->left, p, t->r, w);
    drg_mp_dot(t->right, t->form, w, t->n);
    return expect_sides(t, drg_mp_log2_largest(w, t->n) + log2((double)t->n));
}

static drg_status check_metric(probe *t) {
    t->axiom = DRG_AXIOM_POINT;
    DRG_TRY(expect_on_manifold(t, t->c, t->scale));
    t->axiom = DRG_AXIOM_METRIC;
    DRG_TRY(random_vector(t, t->a, t->c));
    DRG_TRY(random_vector(t, t->b, t->c));
    drg_mp_metric(t->m, t->left, t->c, t->a, t->a);
    if (!drg_mp_positive(t->left)) {
        return DRG_ERR_INPUT;
    }
    drg_mp_metric(t->m, t->left, t->c, t->a, t->b);
    drg_mp_metric(t->m, t->right, t->c, t->b, t->a);
    DRG_TRY(expect_sides(t, length(t, t->c, t->a) + length(t, t->c, t->b)));
    t->axiom = DRG_AXIOM_SHARP;
    return expect_tangent(t, t->c, t->a);
}

/* Takes x as long as the retraction and the energy allow, up to an eighth of the scale. */
static drg_status check_retraction(probe *t) {
    t->axiom = DRG_AXIOM_RETRACTION;
    DRG_TRY(drg_mp_retract(t->m, t->y, t->c, t->zero));
    DRG_TRY(expect_equal(t, t->y, t->c, t->scale));
    drg_status status = DRG_ERR_DOMAIN;
    for (int halvings = 3; status != DRG_OK && halvings < DRG_SAMPLE_HALVINGS; halvings++) {
        t->reach = t->scale - halvings;
        drg_mp_shift(t->x, t->b, lround(t->reach - drg_mp_log2_largest(t->b, t->n)), t->n);
        status = drg_mp_retract(t->m, t->y, t->c, t->x);
        status = status == DRG_OK ? drg_mp_system_energy(t->system, t->number, t->y) : status;
    }
    DRG_TRY(status);
    DRG_TRY(expect_on_manifold(t, t->y, t->reach));
    t->axiom = DRG_AXIOM_INVERSE;
    DRG_TRY(drg_mp_retract_inverse(t->m, t->p, t->c, t->y));
    return expect_equal(t, t->p, t->x, t->reach);
}

/* p and q = phi_c(x +- 2^step a). */
static drg_status straddle(const probe *t, long *step, mpfr_srcptr x) {
    *step = lround(t->scale - t->third - drg_mp_log2_largest(t->a, t->n));
    drg_mp_shift(t->q, t->a, *step, t->n);
    drg_mp_add(t->r, x, t->q, t->n);
    DRG_TRY(drg_mp_retract(t->m, t->p, t->c, t->r));
    drg_mp_subtract(t->r, x, t->q, t->n);
    return drg_mp_retract(t->m, t->q, t->c, t->r);
}

/* p = the derivative of phi_c at x along a. */
static drg_status differentiate(const probe *t, mpfr_srcptr x) {
    long step = 0;
    DRG_TRY(straddle(t, &step, x));
    drg_mp_subtract(t->p, t->p, t->q, t->n);
    drg_mp_shift(t->p, t->p, -1 - step, t->n);
    return DRG_OK;
}

/* g(map a, b) = g(a, adjoint b), for a map from T_from M to T_to M. */
static drg_status check_adjoint(probe *t, drg_linear_map map, drg_linear_map adjoint,
                                mpfr_srcptr from, mpfr_srcptr to) {
    DRG_TRY(random_vector(t, t->b, from));
    DRG_TRY(random_vector(t, t->q, to));
    DRG_TRY(drg_mp_linear(t->m, map, t->p, t->c, t->x, t->y, t->b));
    drg_mp_metric(t->m, t->left, to, t->p, t->q);
    const double size = length(t, to, t->p) + length(t, to, t->q);
    DRG_TRY(drg_mp_linear(t->m, adjoint, t->p, t->c, t->x, t->y, t->q));
    drg_mp_metric(t->m, t->right, from, t->b, t->p);
    DRG_TRY(expect_sides(t, size));
    return expect_tangent(t, from, t->p);
}

static drg_status check_linear_maps(probe *t) {
    const double size = drg_mp_log2_largest(t->a, t->n);
    t->axiom = DRG_AXIOM_IDENTITY;
    DRG_TRY(differentiate(t, t->zero));
    DRG_TRY(expect_equal(t, t->p, t->a, size));
    t->axiom = DRG_AXIOM_TANGENT;
    DRG_TRY(differentiate(t, t->x));
    DRG_TRY(drg_mp_linear(t->m, DRG_TANGENT, t->q, t->c, t->x, t->y, t->a));
    DRG_TRY(expect_equal(t, t->p, t->q, size));
    t->axiom = DRG_AXIOM_INVERSE_TANGENT;
    DRG_TRY(drg_mp_linear(t->m, DRG_INVERSE_TANGENT, t->p, t->c, t->x, t->y, t->q));
    DRG_TRY(expect_equal(t, t->p, t->a, size));
    t->axiom = DRG_AXIOM_ADJOINT;
    DRG_TRY(check_adjoint(t, DRG_TANGENT, DRG_TANGENT_ADJOINT, t->c, t->y));
    t->axiom = DRG_AXIOM_INVERSE_ADJOINT;
    return check_adjoint(t, DRG_INVERSE_TANGENT, DRG_INVERSE_TANGENT_ADJOINT, t->y, t->c);
}

static drg_status check_center(probe *t) {
    t->axiom = DRG_AXIOM_CENTER;
    DRG_TRY(drg_mp_symmetric_center(t->m, t->p, t->c, t->c));
    DRG_TRY(expect_equal(t, t->p, t->c, t->reach));
    DRG_TRY(drg_mp_symmetric_center(t->m, t->p, t->c, t->y));
    DRG_TRY(drg_mp_symmetric_center(t->m, t->q, t->y, t->c));
    DRG_TRY(expect_on_manifold(t, t->p, t->reach));
    return expect_equal(t, t->p, t->q, t->reach);
}

/* A frame of `dimension` vectors is orthonormal when the sum of g(a, E_j) E_j gives back a. */
static drg_status check_frame(probe *t) {
    t->axiom = DRG_AXIOM_FRAME;
    drg_mp_zero(t->p, t->n);
    DRG_EACH_SITE(drg_mp_factor, f, at, t->m) {
        DRG_TRY(f->one.frame(f->one.data, t->m->frame, t->c + at, t->y + at));
        for (size_t j = 0; j < f->one.dimension; j++) {
            mpfr_srcptr e = t->m->frame + j * f->one.size;
            f->one.metric(f->one.data, t->number, t->c + at, t->a + at, e);
            drg_mp_add_scaled(t->p + at, t->p + at, t->number, e, f->one.size);
        }
    }
    return expect_equal(t, t->p, t->a, drg_mp_log2_largest(t->a, t->n));
}

/* At y, which is no equilibrium even if c is one. */
static drg_status check_dynamics(probe *t) {
    long step = 0;
    t->axiom = DRG_AXIOM_DIFFERENTIAL;
    DRG_TRY(straddle(t, &step, t->x));
    DRG_TRY(drg_mp_system_energy(t->system, t->left, t->p));
    DRG_TRY(drg_mp_system_energy(t->system, t->right, t->q));
    const double rounding = drg_mp_log2(t->left) - 2 * t->third - (double)step;
    mpfr_sub(t->left, t->left, t->right, NEAR);
    drg_mp_shift(t->left, t->left, -1 - step, 1);
    DRG_TRY(drg_mp_system_gradient(t->system, t->p, t->y));
    DRG_TRY(drg_mp_linear(t->m, DRG_TANGENT, t->q, t->c, t->x, t->y, t->a));
    drg_mp_metric(t->m, t->right, t->y, t->p, t->q);
    DRG_TRY(expect_sides(t, 1 + fmax(length(t, t->y, t->p) + length(t, t->y, t->q), rounding)));
    t->axiom = DRG_AXIOM_SKEW;
    DRG_TRY(drg_mp_system_omega(t->system, t->p, t->y, t->q));
    drg_mp_metric(t->m, t->left, t->y, t->p, t->q);
    DRG_TRY(expect(t, drg_mp_log2(t->left), length(t, t->y, t->p) + length(t, t->y, t->q)));
    t->axiom = DRG_AXIOM_OMEGA_TANGENT;
    return expect_tangent(t, t->y, t->p);
}

drg_status drg_mp_system_check(drg_mp_system *system, mpfr_srcptr u, drg_error *error) {
    static drg_status (*const checks[])(probe *) = {check_metric,      check_retraction,
                                                    check_linear_maps, check_center,
                                                    check_frame,       check_dynamics};
    drg_pool pool = {0};
    probe t = {.system = system,
               .m = &system->manifold,
               .n = system->size,
               .c = u,
               .third = (double)system->bits / 3};
    mpfr_ptr *const arrays[] = {&t.zero, &t.form, &t.a, &t.b, &t.x, &t.y, &t.p, &t.q, &t.r};
    mpfr_ptr *const numbers[] = {&t.left, &t.right, &t.number};
    drg_mp_arrays(arrays, sizeof arrays / sizeof *arrays, &pool, t.n, system->bits);
    drg_mp_arrays(numbers, sizeof numbers / sizeof *numbers, &pool, 1, system->bits);
    t.scale = drg_mp_log2_largest(u, t.n);
    t.scale = t.scale == -INFINITY ? 0 : t.scale;
    drg_status status = pool.failed ? DRG_ERR_MEMORY : DRG_OK;
    for (size_t k = 0; status == DRG_OK && k < DRG_SAMPLES * sizeof checks / sizeof *checks; k++) {
        status = checks[k % (sizeof checks / sizeof *checks)](&t);
    }
    drg_pool_clear(&pool);
    return drg_explain_axiom(status, t.axiom, error);
}
