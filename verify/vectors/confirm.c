#include "verify/vectors/confirm.h"

#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/harness/json_list.h"

/* NULL if memory is short. Zero has no sign, which would be a digit that nothing confirms. */
static json_t *number_text(mpfr_srcptr value, long digits, bool fixed) {
    char *text = NULL;
    if (mpfr_asprintf(&text, fixed ? "%.*Rf" : "%.*Rg", (int)digits, value) < 0) {
        return NULL;
    }
    json_t *string = json_string(text + (text[strspn(text, "-0.")] == '\0' && *text == '-'));
    mpfr_free_str(text);
    return string;
}

static json_t *vector_text(mpfr_srcptr values, size_t count, long digits, bool fixed) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        array = appended(array, number_text(values + i, digits, fixed));
    }
    return array;
}

static void read_back(mpfr_ptr values, const json_t *array) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        mpfr_set_str(values + i, json_string_value(json_array_get(array, i)), 10, MPFR_RNDN);
    }
}

json_t *confirm_inputs(precision_ladder *ladder, const workspace *from, long digits) {
    json_t *inputs = json_pack(
        "{s:o, s:o, s:o, s:o}", "u", vector_text(from->u, from->size, digits, false), "v",
        vector_text(from->v, from->size, digits, false), "x",
        vector_text(from->x, from->size, digits, false), "h", number_text(from->h, digits, false));
    for (size_t k = 0; inputs != NULL && k < PRECISIONS; k++) {
        read_back(ladder->rungs[k].u, json_object_get(inputs, "u"));
        read_back(ladder->rungs[k].v, json_object_get(inputs, "v"));
        read_back(ladder->rungs[k].x, json_object_get(inputs, "x"));
        mpfr_set_str(ladder->rungs[k].h, json_string_value(json_object_get(inputs, "h")), 10,
                     MPFR_RNDN);
    }
    ladder->lost = cancellation_at(&ladder->rungs[PRECISIONS - 1]);
    return inputs;
}

static drg_status compute_frame(workspace *w) {
    for (size_t j = 0; j < drg_mp_manifold_dimension(w->manifold); j++) {
        DRG_TRY(drg_mp_frame(w->manifold, w->result + j * w->size, w->u, w->u, j));
    }
    return DRG_OK;
}

static drg_status compute_plain(workspace *w, quantity what) {
    switch (what) {
    case QUANTITY_ENERGY_U:
        return drg_mp_system_energy(w->system, w->result, w->u);
    case QUANTITY_ENERGY_V:
        return drg_mp_system_energy(w->system, w->result, w->v);
    case QUANTITY_GRADIENT:
        return drg_mp_system_gradient(w->system, w->result, w->u);
    case QUANTITY_FIELD:
        return drg_mp_system_field(w->system, w->result, w->u);
    case QUANTITY_RETRACTION:
        return drg_mp_retract(w->manifold, w->result, w->u, w->x);
    case QUANTITY_INVERSE:
        return drg_mp_retract_inverse(w->manifold, w->result, w->u, w->v);
    case QUANTITY_CENTER:
        return drg_mp_symmetric_center(w->manifold, w->result, w->u, w->v);
    default:
        return compute_frame(w);
    }
}

/* Each result has a new stepper, so that none depends on those before it. */
static drg_status compute(workspace *w, quantity what, const drg_method *method, drg_error *error) {
    if (method == NULL) {
        const drg_status status = compute_plain(w, what);
        return DRG_FAIL(error, status, "%s", drg_status_text(status));
    }
    drg_mp_stepper *stepper = NULL;
    DRG_TRY(drg_mp_stepper_create(&stepper, w->system, method, error));
    for (size_t i = 0; i < w->size; i++) {
        mpfr_set(w->result + i, w->u + i, MPFR_RNDN);
    }
    const drg_status status =
        what == QUANTITY_STEP ? drg_mp_step(stepper, w->result, w->h, error)
                              : drg_mp_discrete_gradient(stepper, w->result, w->result + w->size,
                                                         w->u, w->v, w->u, error);
    drg_mp_stepper_free(stepper);
    return status;
}

/* The vectors of a result; 0 for a number. */
static size_t vector_count(const workspace *w, quantity what) {
    if (what == QUANTITY_FRAME) {
        return drg_mp_manifold_dimension(w->manifold);
    }
    return what == QUANTITY_DISCRETE_GRADIENT ? 2 : what > QUANTITY_ENERGY_V;
}

static json_t *result_text(const workspace *w, quantity what, long digits) {
    const size_t n = w->size;
    if (what == QUANTITY_DISCRETE_GRADIENT) {
        return json_pack("{s:o, s:o}", "center", vector_text(w->result + n, n, digits, true),
                         "gradient", vector_text(w->result, n, digits, true));
    }
    if (what == QUANTITY_FRAME) {
        json_t *frame = json_array();
        for (size_t j = 0; j < vector_count(w, what); j++) {
            frame = appended(frame, vector_text(w->result + j * n, n, digits, true));
        }
        return frame;
    }
    return vector_count(w, what) == 0 ? number_text(w->result, digits, true)
                                      : vector_text(w->result, n, digits, true);
}

static double bits_cancelled(const cancellation *lost, quantity what) {
    if (what <= QUANTITY_ENERGY_V) {
        return lost->energy;
    }
    return what <= QUANTITY_FIELD || what >= QUANTITY_DISCRETE_GRADIENT ? lost->derivatives : 0;
}

/* Whether the precision reaches well past the last printed digit of each number. Two precisions
 * that both fall short could agree, on digits that rounding has made. */
static bool is_resolved(const workspace *w, const cancellation *lost, quantity what, long digits) {
    const double spare = (double)w->bits - (double)digits * log2(10) - 32;
    const size_t vectors = vector_count(w, what);
    for (size_t i = 0; i < (vectors == 0 ? 1 : vectors * w->size); i++) {
        mpfr_srcptr value = w->result + i;
        if (!mpfr_zero_p(value) &&
            !(mpfr_number_p(value) && (double)mpfr_get_exp(value) <= spare)) {
            return false;
        }
    }
    return bits_cancelled(lost, what) <= spare;
}

static drg_status climb(json_t *texts[PRECISIONS], size_t *agreed, precision_ladder *ladder,
                        quantity what, const drg_method *method, long digits, drg_error *error) {
    for (size_t k = 0; k < PRECISIONS; k++) {
        DRG_TRY(compute(&ladder->rungs[k], what, method, error));
        if (!is_resolved(&ladder->rungs[k], &ladder->lost, what, digits)) {
            continue;
        }
        texts[k] = result_text(&ladder->rungs[k], what, digits);
        if (texts[k] == NULL) {
            return DRG_NO_MEMORY(error);
        }
        if (k > 0 && json_equal(texts[k - 1], texts[k])) {
            *agreed = k;
            return DRG_OK;
        }
    }
    return DRG_FAIL(error, DRG_ERR_UNCERTIFIED,
                    "no two precisions up to %ld bits give the same digits",
                    (long)ladder->rungs[PRECISIONS - 1].bits);
}

drg_status confirm(json_t **value, precision_ladder *ladder, quantity what,
                   const drg_method *method, long digits, drg_error *error) {
    json_t *texts[PRECISIONS] = {NULL};
    size_t agreed = 0;
    const drg_status status = climb(texts, &agreed, ladder, what, method, digits, error);
    *value = status == DRG_OK ? json_incref(texts[agreed]) : NULL;
    for (size_t k = 0; k < PRECISIONS; k++) {
        json_decref(texts[k]);
    }
    return status;
}
