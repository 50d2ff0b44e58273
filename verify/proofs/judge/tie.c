/* The proved expressions, enclosed at exact points, against what the libraries return there. */
#include <float.h>
#include <string.h>

#include "mp/certified/formula.h"
#include "verify/proofs/judge/judge.h"
#include "verify/proofs/judge/sample.h"

enum {
    SAMPLES = 2, /* one for each pole */
    MP_BITS = 128,
    BALL_BITS = 320,
    /* Rounding the arguments, and the few dozen operations on each coordinate, each cost up to a
     * unit in the last place; the samples keep condition numbers below about 4. */
    ROUNDING_BITS = 8,
    /* The samples keep the poles of an integrand outside the Bernstein ellipse 3, so that the error
     * of this Gauss rule is about 3^-96, far below 2^-MP_BITS. It is not bounded rigorously. */
    GAUSS_NODES = 48,
    ARGUMENT_ENTRIES = CALL_ARGUMENTS * CALL_STRIDE
};

void expectation_init(expectation *e, const drg_problem *problem, library_call call) {
    *e = (expectation){problem, call, _arb_vec_init(ARGUMENT_ENTRIES), _arb_vec_init(CALL_STRIDE)};
}

void expectation_clear(expectation *e) {
    _arb_vec_clear(e->arguments, ARGUMENT_ENTRIES);
    _arb_vec_clear(e->expected, CALL_STRIDE);
}

static void rounding_tolerance(mag_t tolerance, const expectation *e, long bits) {
    mag_t size;
    mag_init(size);
    _arb_vec_get_mag(size, e->expected, CALL_STRIDE);
    mag_one(tolerance);
    mag_max(tolerance, tolerance, size);
    mag_mul_2exp_si(tolerance, tolerance, ROUNDING_BITS - (bits == 0 ? DBL_MANT_DIG : bits));
    mag_clear(size);
}

/* Returns error/tolerance. The figures stay within the range of a double. */
static double record(outcome *result, const mag_t error, const mag_t tolerance) {
    const double share = mag_get_d(error) / mag_get_d(tolerance);
    if (!(share < result->share)) {
        result->share = share;
        snprintf(result->measured, sizeof result->measured, "%.1e", mag_get_d(error));
        snprintf(result->tolerance, sizeof result->tolerance, "%.1e", mag_get_d(tolerance));
    }
    return share;
}

bool expectation_holds(const expectation *e, long bits, const mag_t tolerance, outcome *result) {
    arb_ptr returned = _arb_vec_init(CALL_STRIDE);
    mag_t error, allowed;
    mag_init(error);
    mag_init(allowed);
    rounding_tolerance(allowed, e, bits);
    drg_error failure = {0};
    const drg_status status =
        library_call_run(returned, &e->call, e->problem, e->arguments, bits, &failure);
    _arb_vec_sub(returned, returned, e->expected, CALL_STRIDE, BALL_BITS);
    _arb_vec_get_mag(error, returned, CALL_STRIDE);
    const bool holds = status == DRG_OK && _arb_vec_is_finite(returned, CALL_STRIDE) &&
                       record(result, error, tolerance != NULL ? tolerance : allowed) <= 1;
    if (!holds) {
        const char *cause = failure.message[0] != '\0' ? failure.message : drg_status_text(status);
        outcome_set(result, VERDICT_FAIL, "%s (%zu%s%s) in %s: %s",
                    library_function_name(e->call.function), e->call.which,
                    e->call.method != NULL ? ", " : "",
                    e->call.method != NULL ? e->call.method : "", bits == 0 ? "double" : "MPFR",
                    status == DRG_OK ? "it does not return the value of the formula" : cause);
    }
    _arb_vec_clear(returned, CALL_STRIDE);
    mag_clear(error);
    mag_clear(allowed);
    return holds;
}

/* The integral over [0, 1] in the input `variable`, which is left changed. */
static bool integrate(arb_ptr sum, drg_mp_formula *f, arb_ptr point, arb_t variable) {
    arb_ptr values = _arb_vec_init(f->count + 1);
    arb_ptr weight = values + f->count;
    bool finite = true;
    for (ulong k = 0; k < GAUSS_NODES && finite; k++) {
        arb_hypgeom_legendre_p_ui_root(variable, weight, GAUSS_NODES, k, BALL_BITS);
        arb_add_ui(variable, variable, 1, BALL_BITS);
        arb_mul_2exp_si(variable, variable, -1);
        arb_mul_2exp_si(weight, weight, -1);
        finite = drg_mp_formula_enclose(values, f, point, NULL, BALL_BITS);
        _arb_vec_scalar_addmul(sum, values, f->count, weight, BALL_BITS);
    }
    _arb_vec_clear(values, f->count + 1);
    return finite;
}

/* Encloses f, or its integral if `over` has an input. */
static bool enclose(arb_ptr out, const statement *s, tuple f, tuple over, arb_ptr point) {
    drg_mp_formula formula;
    bool finite = drg_mp_formula_init(&formula, &s->graph, f.at, (slong)f.size) == DRG_OK;
    if (finite && over.size > 0) {
        finite = integrate(out, &formula, point, point + s->graph.nodes[over.at[0]].num);
    } else if (finite) {
        finite = drg_mp_formula_enclose(out, &formula, point, NULL, BALL_BITS);
    }
    drg_mp_formula_clear(&formula);
    return finite;
}

static bool tie_holds(const statement *s, const tie *item, const drg_problem *problem,
                      arb_ptr point, outcome *result) {
    expectation e;
    expectation_init(&e, problem, item->call);
    bool finite = enclose(e.expected, s, item->expected, item->over, point);
    for (size_t k = 0; k < CALL_ARGUMENTS && finite; k++) {
        finite = enclose(e.arguments + k * CALL_STRIDE, s, item->arguments[k], (tuple){0}, point);
    }
    if (!finite) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "the formula for %s has no value at a sample",
                    library_function_name(item->call.function));
    }
    if (item->over.size > 0) {
        result->strength = STRENGTH_MEASURED;
    }
    const bool holds = finite && expectation_holds(&e, 0, NULL, result) &&
                       expectation_holds(&e, MP_BITS, NULL, result);
    expectation_clear(&e);
    return holds;
}

drg_problem *statement_load_problem(const statement *s, outcome *result) {
    drg_problem *problem = NULL;
    drg_error error;
    if (drg_problem_parse(&problem, "tie", s->problem, strlen(s->problem), &s->setting,
                          s->setting != NULL, &error) != DRG_OK) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "%s", error.message);
    }
    return problem;
}

void statement_check_ties(const statement *s, uint64_t seed, outcome *result) {
    drg_problem *problem = statement_load_problem(s, result);
    result->strength = STRENGTH_ENCLOSED;
    arb_ptr point = _arb_vec_init((slong)s->input_count + 1);
    bool holds = problem != NULL && s->tie_count > 0;
    for (int index = 0; index < SAMPLES && holds; index++) {
        statement_draw(point, s, &seed, index, 1, BALL_BITS);
        for (size_t k = 0; k < s->tie_count && holds; k++) {
            holds = tie_holds(s, &s->ties[k], problem, point, result);
        }
    }
    if (holds) {
        result->verdict = VERDICT_PASS;
    }
    _arb_vec_clear(point, (slong)s->input_count + 1);
    drg_problem_free(problem);
}
