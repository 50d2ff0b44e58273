#include "verify/vectors/vectors.h"

#include <math.h>

#include "ref/base/error.h"
#include "verify/report/escape.h"
#include "verify/vectors/confirm.h"

#define MOST_METHODS 64

/* Beyond the printed digits: the bits of the lowest precision, and what each next one adds. */
#define GUARD_BITS 96
#define MORE_BITS 48

/* Inputs have so many more digits than results, which puts them on the manifold to the rounding of
 * the highest precision. They are made in yet more. */
#define INPUT_GUARD 60

typedef struct {
    const vectors_request *request;
    drg_error *error;
    workspace maker;
    precision_ladder ladder;
    drg_method methods[MOST_METHODS];
    size_t method_count;
    json_t *cases, *omitted; /* the document owns them */
    const char *case_name;   /* of the case in hand; NULL before the first */
} builder;

/* Each of these takes over the value, which may be NULL if memory was short. */
static drg_status put(const builder *b, json_t *object, const char *key, json_t *value) {
    return json_object_set_new(object, key, value) == 0 ? DRG_OK : DRG_NO_MEMORY(b->error);
}

static drg_status push(const builder *b, json_t *array, json_t *value) {
    return json_array_append_new(array, value) == 0 ? DRG_OK : DRG_NO_MEMORY(b->error);
}

/* Records that the last failure left something out. NULL stands for every one. */
static drg_status omit(const builder *b, const char *result, const char *method) {
    if (b->error->status == DRG_ERR_MEMORY) {
        return DRG_ERR_MEMORY;
    }
    return push(b, b->omitted,
                json_pack("{s:s*, s:s*, s:s*, s:o}", "case", b->case_name, "result", result,
                          "method", method, "why", escape_json(b->error->message)));
}

static drg_status add_method(builder *b, const drg_method *method) {
    drg_mp_stepper *stepper = NULL;
    DRG_TRY(drg_mp_stepper_create(&stepper, b->ladder.rungs[0].system, method, b->error));
    drg_mp_stepper_free(stepper);
    b->methods[b->method_count++] = *method;
    return DRG_OK;
}

static drg_status choose_methods(builder *b) {
    if (b->request->method != NULL) {
        return add_method(b, b->request->method);
    }
    for (size_t i = 0; i < MOST_METHODS && drg_method_name(i) != NULL; i++) {
        /* A row that needs options, such as its nodes, is no method by itself. */
        drg_method method;
        if (drg_method_find(&method, drg_method_name(i), NULL, NULL) == DRG_OK &&
            add_method(b, &method) != DRG_OK) {
            DRG_TRY(omit(b, NULL, method.name));
        }
    }
    return DRG_OK;
}

static drg_status add_result(builder *b, json_t *object, const char *name, quantity what,
                             const drg_method *method) {
    json_t *value = NULL;
    if (confirm(&value, &b->ladder, what, method, b->request->digits, b->error) != DRG_OK) {
        return omit(b, name, method != NULL ? method->name : NULL);
    }
    return put(b, object, method != NULL ? method->name : name, value);
}

static drg_status add_for_methods(builder *b, json_t *entry, const char *name, quantity what) {
    DRG_TRY(put(b, entry, name, json_object()));
    for (size_t i = 0; i < b->method_count; i++) {
        const drg_method *m = &b->methods[i];
        /* A composition has the gradient of the method that it composes. */
        const bool has_gradient =
            m->scheme == DRG_SCHEME_DRG && (m->stages == 1 || b->method_count == 1);
        if (what == QUANTITY_STEP || has_gradient) {
            DRG_TRY(add_result(b, json_object_get(entry, name), name, what, m));
        }
    }
    return DRG_OK;
}

static drg_status add_case(builder *b, const vector_case *c) {
    static const char *const names[] = {
        "energy_u",   "energy_v",           "gradient",         "field",
        "retraction", "inverse_retraction", "symmetric_center", "frame"};
    workspace *maker = &b->maker;
    b->case_name = c->name;
    if (cases_place(maker, c, b->error) != DRG_OK) {
        return omit(b, NULL, NULL);
    }
    DRG_TRY(drg_mp_evaluate(maker->h, b->request->step, b->error));
    mpfr_mul_d(maker->h, maker->h, c->step_factor, MPFR_RNDN);
    json_t *entry = json_pack("{s:s, s:s, s:o}", "name", c->name, "about", c->about, "inputs",
                              confirm_inputs(&b->ladder, maker, b->request->digits + INPUT_GUARD));
    DRG_TRY(push(b, b->cases, entry));
    for (quantity what = QUANTITY_ENERGY_U; what <= QUANTITY_FRAME; what++) {
        DRG_TRY(add_result(b, entry, names[what], what, NULL));
    }
    DRG_TRY(add_for_methods(b, entry, "discrete_gradients", QUANTITY_DISCRETE_GRADIENT));
    return add_for_methods(b, entry, "steps", QUANTITY_STEP);
}

static drg_status add_lists(builder *b, json_t *document) {
    const drg_problem *problem = b->request->problem;
    json_t *coordinates = json_array();
    DRG_TRY(put(b, document, "coordinates", coordinates));
    for (size_t i = 0; i < drg_problem_size(problem); i++) {
        char name[DRG_NAME_SIZE];
        drg_problem_coordinate(name, problem, i);
        DRG_TRY(push(b, coordinates, escape_json(name)));
    }
    b->cases = json_array();
    DRG_TRY(put(b, document, "cases", b->cases));
    b->omitted = json_array();
    return put(b, document, "omitted", b->omitted);
}

static drg_status build(builder *b, json_t *document) {
    const vectors_request *request = b->request;
    mpfr_prec_t bits = (mpfr_prec_t)ceil((double)request->digits * log2(10)) + GUARD_BITS;
    for (size_t k = 0; k < PRECISIONS; k++, bits += MORE_BITS) {
        DRG_TRY(workspace_init(&b->ladder.rungs[k], request->problem, request->retraction, bits,
                               b->error));
    }
    DRG_TRY(workspace_init(&b->maker, request->problem, request->retraction, bits, b->error));
    DRG_TRY(drg_mp_system_start(b->maker.system, b->maker.u, b->error));
    DRG_TRY(add_lists(b, document));
    DRG_TRY(choose_methods(b));
    for (size_t i = 0; cases_get(i) != NULL; i++) {
        if (cases_apply(cases_get(i), request->problem)) {
            DRG_TRY(add_case(b, cases_get(i)));
        }
    }
    return DRG_OK;
}

drg_status vectors_add(json_t *document, const vectors_request *request, drg_error *error) {
    if (drg_problem_size(request->problem) > VECTORS_MAX_SIZE) {
        return DRG_FAIL(error, DRG_ERR_LIMIT,
                        "test vectors are for problems of up to %d coordinates; make this one "
                        "smaller with --set",
                        VECTORS_MAX_SIZE);
    }
    builder b = {.request = request, .error = error};
    const drg_status status = build(&b, document);
    workspace_clear(&b.maker);
    for (size_t k = 0; k < PRECISIONS; k++) {
        workspace_clear(&b.ladder.rungs[k]);
    }
    return status;
}
