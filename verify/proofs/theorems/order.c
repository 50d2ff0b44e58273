/* The local order of each method, exactly, at a rational point. */
#include <string.h>

#include "mp/certified/formula.h"
#include "verify/proofs/algebra/numbers.h"
#include "verify/proofs/judge/prove.h"
#include "verify/proofs/theorems/expansion.h"
#include "verify/proofs/theorems/theorem.h"

enum {
    /* In MPFR the step is 2^-STEP_BITS, and must show the leading error to MATCHED_BITS. The rest
     * is room for a next term that is far larger than the leading one. */
    STEP_BITS = 40,
    MATCHED_BITS = 16,
    /* In double the step is so small that the first term left out, h^(p + 2), is below this. */
    DOUBLE_BITS = 60,
    BALL_BITS = 1024
};

typedef struct {
    const check *item;
    const statement *stated;
    const step_program *program;
    normal_form form;
    power_series *step, *error; /* the step, and the step less the flow */
} comparison;

/* The first power of h at which the step is provably not the flow, and the size of that term. A
 * term that is neither zero as a polynomial nor enclosed away from zero gives -1. */
static slong leading_error(comparison *it, mag_t size, slong length) {
    ring *r = &it->form.ring;
    arb_t term;
    mag_t lower;
    arb_init(term);
    mag_init(lower);
    slong k = 0;
    for (bool equal = true; equal && k < length; k += equal) {
        for (size_t i = 0; i < it->program->size; i++) {
            fraction *difference = &it->error[i].terms[k];
            fraction_sub(r, difference, &it->step[i].terms[k], difference);
            equal = equal && fraction_is_zero(difference);
            algebraic_enclose(r, term, difference->numerator, BALL_BITS);
            arb_get_mag_lower(lower, term);
            mag_max(size, size, lower);
        }
    }
    arb_clear(term);
    mag_clear(lower);
    return k < length && mag_is_zero(size) ? -1 : k;
}

/* Expects the sum of the series from a real step of 2^-exponent. */
static bool step_matches(comparison *it, const drg_problem *problem, slong exponent, long bits,
                         const mag_t tolerance, outcome *result) {
    const drg_method *method = &it->item->method;
    const bool plain = method->scheme == DRG_SCHEME_MIDPOINT;
    const library_call call = {
        CALL_STEP, .method = method->nodes != NULL ? "coll" : method->name,
        .options = {plain ? DRG_CENTER_DEFAULT : method->center, method->omega, method->nodes}};
    expectation e;
    expectation_init(&e, problem, call);
    arb_set_si(e.arguments + CALL_STRIDE, 1);
    arb_mul_2exp_si(e.arguments + CALL_STRIDE, e.arguments + CALL_STRIDE, -exponent);
    for (size_t i = 0; i < it->program->size; i++) {
        arb_ptr term = e.arguments + i; /* ends as term 0, the start */
        for (slong k = method->order + 1; k >= 0; k--) {
            algebraic_enclose(&it->form.ring, term, it->step[i].terms[k].numerator, BALL_BITS);
            arb_mul_2exp_si(e.expected + i, e.expected + i, -exponent);
            arb_add(e.expected + i, e.expected + i, term, BALL_BITS);
        }
    }
    const bool holds = expectation_holds(&e, bits, tolerance, result);
    expectation_clear(&e);
    return holds;
}

static bool steps_match(comparison *it, mag_t leading, outcome *result) {
    const slong p = it->item->method.order;
    drg_problem *problem = statement_load_problem(it->stated, result);
    mag_mul_2exp_si(leading, leading, -STEP_BITS * (p + 1) - MATCHED_BITS);
    const bool match = problem != NULL &&
                       step_matches(it, problem, DOUBLE_BITS / (p + 2) + 1, 0, NULL, result) &&
                       step_matches(it, problem, STEP_BITS, STEP_BITS * (p + 4), leading, result);
    drg_problem_free(problem);
    return match;
}

static void compare(comparison *it, outcome *result) {
    const slong p = it->item->method.order;
    mag_t size;
    mag_init(size);
    const slong power = leading_error(it, size, p + 2);
    const double coefficient = mag_get_d(size);
    if (power < 0) {
        outcome_set(result, VERDICT_INCONCLUSIVE, "a term of the error cannot be told from zero");
    } else if (power != p + 1) {
        outcome_set(result, VERDICT_FAIL,
                    "the step is the flow through h^%ld, but the order is %ld", (long)power - 1,
                    (long)p);
    } else if (steps_match(it, size, result)) {
        *result = (outcome){.strength = STRENGTH_EXACT_AT_SAMPLES};
        snprintf(result->measured, sizeof result->measured, "order %ld", (long)power - 1);
        snprintf(result->tolerance, sizeof result->tolerance, "exactly %ld", (long)p);
        outcome_set(result, VERDICT_PASS,
                    "the local error is %.3g h^%ld, and real steps match the series", coefficient,
                    (long)power);
    }
    mag_clear(size);
}

/* The variant is the model, and the order to be shown is that of the method. */
static void run_order(const check *self, outcome *result) {
    statement s = {0};
    const model system = model_new(&s, (model_kind)self->variant, false);
    step_program program;
    step_program_init(&program, &s, &system, &self->method, model_rational_site(&system));
    comparison it = {self, &s, .program = &program};
    slong parts[RING_MAX_VARIABLES];
    functions_reset_parts(parts);
    result->strength = STRENGTH_EXACT_AT_SAMPLES;
    for (ring_state state = RING_RESTART; state == RING_RESTART && s.graph.status == DRG_OK;) {
        ring *r = &it.form.ring;
        normal_form_init(&it.form, &s.graph, NULL, 0, 0, OWN_BUDGET, parts);
        it.step = power_series_new(r, program.size);
        it.error = power_series_new(r, program.size);
        if (step_program_expand(&it.form, it.step, it.error, &program, self->method.order + 2)) {
            compare(&it, result);
        } else {
            outcome_set(result, VERDICT_INCONCLUSIVE, "the step has no series at this point");
        }
        state = r->state;
        power_series_free(r, it.step, program.size);
        power_series_free(r, it.error, program.size);
        normal_form_clear(&it.form);
    }
    step_program_clear(&program);
    statement_clear(&s);
}

static void add_order(plan *to, model_kind system, drg_method method, const char *name) {
    const check item = {.claim = "local order, by power series",
                        .paper = "section 4.1",
                        .run = run_order,
                        .cost = 0.002 * method.order * method.order * (double)method.stages,
                        .method = method,
                        .variant = (int)system};
    plan_add(to, &item, "series/%s/%s", model_name(system), name);
}

static void add_model(plan *to, model_kind system, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (system != MODEL_CUBIC || strcmp(names[i], "mmp") != 0) {
            add_order(to, system, theorem_method(names[i], NULL), names[i]);
        }
    }
}

/* The names go from the cheapest to the costliest, and a larger model takes fewer of them. */
void order_checks(plan *to) {
    static const char *const names[] = {"ia",     "avf",    "mp",     "mmp",    "sia",
                                        "comp-2", "imp",    "coll-2", "coll-4", "comp-sia",
                                        "comp-4", "coll-6", "coll-8", "comp-6"};
    const size_t all = sizeof names / sizeof *names;
    const bool full = plan_is_full(to);
    add_model(to, MODEL_CUBIC, names, all);
    add_model(to, MODEL_TOP, names, full ? all : all - 1);
    add_model(to, MODEL_CHAIN_5, names, full ? all - 1 : all - 5);
    add_order(to, MODEL_TOP, theorem_method("avf", &(drg_method_options){.omega = DRG_OMEGA_CHORD}),
              "avf-chord");
    add_order(to, MODEL_TOP,
              theorem_method("coll-4", &(drg_method_options){.center = DRG_CENTER_SYMMETRIC}),
              "coll-4-symmetric");
    for (size_t i = 0; node_set_at(i) != NULL; i++) {
        const node_set *set = node_set_at(i);
        drg_method method = theorem_method("coll", &(drg_method_options){.nodes = set->nodes});
        const int r = set->quadrature_order;
        method.order = FLINT_MIN(r, 2 * r - 2 * (int)method.stages + 2); /* Theorem 1 */
        add_order(to, MODEL_TOP, method, set->name);
    }
}
