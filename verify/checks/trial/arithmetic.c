#include "verify/checks/trial/arithmetic.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Results come back in slots 0 and 1, and arguments go in from slot 2. */
enum {
    FIRST_ARGUMENT = 2
};

long significand_bits(long bits) {
    return bits == 0 ? DBL_MANT_DIG : bits;
}

static drg_status create_system(arithmetic *a, const drg_problem *problem,
                                drg_retraction retraction) {
    drg_status status = DRG_OK;
    if (a->bits == 0) {
        status = drg_system_create(&a->system, problem, retraction, &a->error);
    } else {
        status = drg_mp_system_create(&a->mp_system, problem, retraction, a->bits, &a->error);
    }
    if (a->system != NULL) {
        a->manifold = drg_system_manifold(a->system);
        a->dimension = drg_manifold_dimension(a->manifold);
    } else if (a->mp_system != NULL) {
        a->mp_manifold = drg_mp_system_manifold(a->mp_system);
        a->dimension = drg_mp_manifold_dimension(a->mp_manifold);
    }
    return status;
}

void arithmetic_init(arithmetic *a, pool *p, const drg_problem *problem, drg_retraction retraction,
                     long bits) {
    *a = (arithmetic){.pool = p, .bits = bits};
    for (size_t k = 0; k < ARITHMETIC_SLOTS; k++) {
        if (bits == 0) {
            a->slot[k] = calloc(p->size, sizeof(double));
        } else {
            a->mp_slot[k] = drg_mp_vector_new(p->size, bits);
        }
        if (a->slot[k] == NULL && a->mp_slot[k] == NULL) {
            pool_fail(p, DRG_ERR_MEMORY, "the system", NULL);
        }
    }
    pool_fail(p, create_system(a, problem, retraction), "the system", a->error.message);
}

void arithmetic_clear(arithmetic *a) {
    drg_stepper_free(a->stepper);
    drg_system_free(a->system);
    drg_mp_stepper_free(a->mp_stepper);
    drg_mp_system_free(a->mp_system);
    for (size_t k = 0; k < ARITHMETIC_SLOTS; k++) {
        free(a->slot[k]);
        drg_mp_vector_free(a->mp_slot[k]);
    }
}

static void put(arithmetic *a, size_t k, vec from, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (a->bits == 0) {
            a->slot[k][i] = mpfr_get_d(from + i, MPFR_RNDN);
        } else {
            mpfr_set(a->mp_slot[k] + i, from + i, MPFR_RNDN);
        }
    }
}

static vec get(arithmetic *a, size_t k, size_t count) {
    mpfr_ptr out = count == 1 ? scalar(a->pool, 0) : vec_zero(a->pool);
    for (size_t i = 0; i < count && pool_ok(a->pool); i++) {
        if (a->bits == 0) {
            mpfr_set_d(out + i, a->slot[k][i], MPFR_RNDN);
        } else {
            mpfr_set(out + i, a->mp_slot[k] + i, MPFR_RNDN);
        }
    }
    return out;
}

/* Loads the arguments, up to a NULL. False if an earlier error forbids the call. */
static bool load(arithmetic *a, const vec *arguments) {
    a->error.message[0] = '\0';
    for (size_t k = 0; arguments[k] != NULL && pool_ok(a->pool); k++) {
        put(a, FIRST_ARGUMENT + k, arguments[k], a->pool->size);
    }
    return pool_ok(a->pool);
}

/* Makes the call of the arithmetic, with the vectors after `what` as its arguments. */
#define CALL(a, in_double, in_mpfr, what, ...)                                                     \
    if (load(a, (const vec[]){__VA_ARGS__, NULL})) {                                               \
        pool_fail((a)->pool, (a)->bits == 0 ? (in_double) : (in_mpfr), what, (a)->error.message);  \
    }

/* Slot k in double, and in MPFR. */
#define D(k) (a->slot[k])
#define M(k) (a->mp_slot[k])

static vec result(arithmetic *a) {
    return get(a, 0, a->pool->size);
}

void op_use(arithmetic *a, const drg_method *method) {
    drg_stepper_free(a->stepper);
    drg_mp_stepper_free(a->mp_stepper);
    a->stepper = NULL;
    a->mp_stepper = NULL;
    CALL(a, drg_stepper_create(&a->stepper, a->system, method, &a->error),
         drg_mp_stepper_create(&a->mp_stepper, a->mp_system, method, &a->error), method->name, NULL)
}

vec op_metric(arithmetic *a, vec p, vec x, vec y) {
    CALL(a, (*D(0) = drg_metric(a->manifold, D(2), D(3), D(4)), DRG_OK),
         (drg_mp_metric(a->mp_manifold, M(0), M(2), M(3), M(4)), DRG_OK), "the metric", p, x, y)
    return get(a, 0, 1);
}

vec op_sharp(arithmetic *a, vec p, vec form) {
    CALL(a, drg_sharp(a->manifold, D(0), D(2), D(3)),
         drg_mp_sharp(a->mp_manifold, M(0), M(2), M(3)), "the tangent space", p, form)
    return result(a);
}

vec op_retract(arithmetic *a, vec c, vec x) {
    CALL(a, drg_retract(a->manifold, D(0), D(2), D(3)),
         drg_mp_retract(a->mp_manifold, M(0), M(2), M(3)), "the retraction", c, x)
    return result(a);
}

vec op_retract_inverse(arithmetic *a, vec c, vec y) {
    CALL(a, drg_retract_inverse(a->manifold, D(0), D(2), D(3)),
         drg_mp_retract_inverse(a->mp_manifold, M(0), M(2), M(3)), "the inverse retraction", c, y)
    return result(a);
}

vec op_center(arithmetic *a, vec u, vec v) {
    CALL(a, drg_symmetric_center(a->manifold, D(0), D(2), D(3)),
         drg_mp_symmetric_center(a->mp_manifold, M(0), M(2), M(3)), "the center", u, v)
    return result(a);
}

vec op_linear(arithmetic *a, drg_linear_map map, vec c, vec x, vec y, vec to) {
    CALL(a, drg_linear(a->manifold, map, D(0), D(2), D(3), D(4), D(5)),
         drg_mp_linear(a->mp_manifold, map, M(0), M(2), M(3), M(4), M(5)), "a tangent map", c, x, y,
         to)
    return result(a);
}

vec op_frame(arithmetic *a, vec c, vec anchor, size_t j) {
    CALL(a, drg_frame(a->manifold, D(0), D(2), D(3), j),
         drg_mp_frame(a->mp_manifold, M(0), M(2), M(3), j), "the frame", c, anchor)
    return result(a);
}

double op_defect(arithmetic *a, vec p) {
    CALL(a, (*D(0) = drg_manifold_defect(a->manifold, D(2)), DRG_OK),
         (drg_mp_manifold_defect(a->mp_manifold, M(0), M(2)), DRG_OK), "the defect", p)
    return mpfr_get_d(get(a, 0, 1), MPFR_RNDA);
}

vec op_start(arithmetic *a) {
    CALL(a, drg_system_start(a->system, D(0), &a->error),
         drg_mp_system_start(a->mp_system, M(0), &a->error), "the start", NULL)
    return result(a);
}

vec op_exact(arithmetic *a, double t) {
    CALL(a, drg_system_exact(a->system, D(0), t, &a->error),
         drg_mp_system_exact(a->mp_system, M(0), scalar(a->pool, t), &a->error),
         "the exact solution", NULL)
    return result(a);
}

vec op_energy(arithmetic *a, vec u) {
    CALL(a, drg_system_energy(a->system, D(0), D(2)),
         drg_mp_system_energy(a->mp_system, M(0), M(2)), "the energy", u)
    return get(a, 0, 1);
}

vec op_gradient(arithmetic *a, vec u) {
    CALL(a, drg_system_gradient(a->system, D(0), D(2)),
         drg_mp_system_gradient(a->mp_system, M(0), M(2)), "the gradient", u)
    return result(a);
}

vec op_omega(arithmetic *a, vec u, vec y) {
    CALL(a, drg_system_omega(a->system, D(0), D(2), D(3)),
         drg_mp_system_omega(a->mp_system, M(0), M(2), M(3)), "Omega", u, y)
    return result(a);
}

vec op_field(arithmetic *a, vec u) {
    CALL(a, drg_system_field(a->system, D(0), D(2)), drg_mp_system_field(a->mp_system, M(0), M(2)),
         "the field", u)
    return result(a);
}

/* Steps the first argument in place. */
static drg_status take_steps(arithmetic *a, vec h, size_t count) {
    drg_status status = DRG_OK;
    put(a, 1, h, 1);
    for (size_t k = 0; k < count && status == DRG_OK; k++) {
        status = a->bits == 0 ? drg_step(a->stepper, D(2), *D(1), &a->error)
                              : drg_mp_step(a->mp_stepper, M(2), M(1), &a->error);
    }
    return status;
}

vec op_steps(arithmetic *a, vec u, vec h, size_t count) {
    if (load(a, (const vec[]){u, NULL})) {
        pool_fail(a->pool, take_steps(a, h, count), "stepping", a->error.message);
    }
    return get(a, FIRST_ARGUMENT, a->pool->size);
}

vec op_step_anchored(arithmetic *a, vec u, vec h, vec anchor) {
    if (pool_ok(a->pool)) {
        put(a, 1, h, 1);
    }
    CALL(a, drg_step_anchored(a->stepper, D(2), *D(1), D(3), &a->error),
         drg_mp_step_anchored(a->mp_stepper, M(2), M(1), M(3), &a->error), "stepping", u, anchor)
    return get(a, FIRST_ARGUMENT, a->pool->size);
}

vec op_discrete_gradient(arithmetic *a, vec *c, vec u, vec v, vec anchor) {
    CALL(a, drg_discrete_gradient(a->stepper, D(0), D(1), D(2), D(3), D(4), &a->error),
         drg_mp_discrete_gradient(a->mp_stepper, M(0), M(1), M(2), M(3), M(4), &a->error),
         "the discrete gradient", u, v, anchor)
    *c = get(a, 1, a->pool->size);
    return result(a);
}

vec op_discrete_omega(arithmetic *a, vec u, vec v, vec y) {
    CALL(a, drg_discrete_omega(a->stepper, D(0), D(2), D(3), D(4), &a->error),
         drg_mp_discrete_omega(a->mp_stepper, M(0), M(2), M(3), M(4), &a->error), "Omega_bar", u, v,
         y)
    return result(a);
}
