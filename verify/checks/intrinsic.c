/* avf, mp and collocation use only the metric, the retraction and the center. So an isometry Q that
 * keeps H and Omega commutes with their steps. Itoh-Abe uses a frame too, and does not. */
#include "verify/checks/catalogue.h"
#include "verify/checks/families.h"
#include "verify/checks/trial/step.h"

typedef struct {
    size_t size;
    double numerators[3][3], divisor;
} matrix;

static const matrix in_plane = {2, {{3, -4}, {4, 3}}, 5};
static const matrix about_vertical = {3, {{3, -4, 0}, {4, 3, 0}, {0, 0, 5}}, 5};
static const matrix about_diagonal = {3, {{2, -1, 2}, {2, 2, -1}, {-1, 2, 2}}, 3};
static const matrix boost = {3, {{5, 0, 3}, {0, 4, 0}, {3, 0, 5}}, 4};

/* Q applies the matrix to `count` vectors of the state. Entry i of vector k is at k step + i
 * stride. */
typedef struct {
    property property;
    const char *problem;
    const char *text; /* NULL for a built-in */
    drg_retraction retraction;
    const matrix *matrix;
    size_t count, step, stride;
} isometry;

static const char hyperbolic_pair[] = "state a, b on hyperbolic(2)\n"
                                      "let apart = a.z*b.z - a.x*b.x - a.y*b.y\n"
                                      "energy = apart + apart^2/5\n"
                                      "let ta = cross(a, grad(a))\n"
                                      "let tb = 2*cross(b, grad(b))\n"
                                      "skew a = [ta.x, ta.y, -ta.z]\n"
                                      "skew b = [tb.x, tb.y, -tb.z]\n"
                                      "start a = [0.5, -0.4, sqrt(1.41)]\n"
                                      "start b = [-0.3, 0.1, sqrt(1.1)]\n";

static vec moved(pool *m, const isometry *q, vec u) {
    mpfr_ptr image = vec_copy(m, u);
    for (size_t first = 0; first < q->count * q->step; first += q->step) {
        for (size_t i = 0; i < q->matrix->size; i++) {
            mpfr_ptr sum = scalar(m, 0);
            for (size_t j = 0; j < q->matrix->size; j++) {
                mpfr_fma(sum, scalar(m, q->matrix->numerators[i][j]), u + first + j * q->stride,
                         sum, MPFR_RNDN);
            }
            mpfr_div_d(image + first + i * q->stride, sum, q->matrix->divisor, MPFR_RNDN);
        }
    }
    return image;
}

static double commutator(trial *t, double *tolerance) {
    const isometry *q = t->check->data;
    const step s = step_take(t);
    vec expected = moved(t->pool, q, s.v);
    trial_sense(t, expected);
    *tolerance = SLACK * trial_step_noise(t, s.h);
    return vec_gap(t->pool, op_steps(t->tested, moved(t->pool, q, s.u), s.h, 1), expected);
}

static void try_commuting(trial *t) {
    double tolerance = 0;
    const double gap = commutator(t, &tolerance);
    expect(t, "step(Q u) - Q step(u)", gap, tolerance);
}

static void try_not_commuting(trial *t) {
    double tolerance = 0;
    const double gap = commutator(t, &tolerance);
    expect_above(t, "step(Q u) - Q step(u)", gap, tolerance);
}

#define COMMUTING                                                                                  \
    { "intrinsic", "steps commute with isometries", "section 6", try_commuting }

static const isometry isometries[] = {
    {COMMUTING, "chain", NULL, DRG_RETRACTION_DEFAULT, &about_diagonal, 5, 3, 1},
    {COMMUTING, "chain", NULL, DRG_RETRACTION_EXPONENTIAL, &about_diagonal, 5, 3, 1},
    {COMMUTING, "kepler", NULL, DRG_RETRACTION_DEFAULT, &in_plane, 2, 2, 1},
    {COMMUTING, "hyperbolic-pair", hyperbolic_pair, DRG_RETRACTION_DEFAULT, &boost, 2, 3, 1},
    {COMMUTING, "heavy-top", NULL, DRG_RETRACTION_DEFAULT, &about_vertical, 3, 1, 3},
    {COMMUTING, "double-pendulum", NULL, DRG_RETRACTION_DEFAULT, &about_vertical, 4, 3, 1},
};

#define NOT_COMMUTING                                                                              \
    { "control", "control: sia depends on its frame", "Definition 3", try_not_commuting }

static const isometry control = {NOT_COMMUTING, "kepler", NULL, DRG_RETRACTION_DEFAULT,
                                 &in_plane,     2,        2,    1};

static void add_isometry(plan *to, const isometry *q, const char *label) {
    target on = target_problem(to, q->problem, q->text);
    on.retraction = q->retraction;
    const entry tried = catalogue_find(label);
    target_add_case(&on, &q->property, NULL, &tried, 0, 2);
    target_add_case(&on, &q->property, NULL, &tried, STEP_BITS, 2);
}

void intrinsic_product(plan *to) {
    static const char *const labels[] = {"avf", "mp", "mmp", "coll-4"};
    for (size_t i = 0; i < sizeof isometries / sizeof *isometries; i++) {
        for (size_t k = 0; k < sizeof labels / sizeof *labels; k++) {
            add_isometry(to, &isometries[i], labels[k]);
        }
    }
    add_isometry(to, &control, "sia");
}
