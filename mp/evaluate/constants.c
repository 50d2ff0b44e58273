#include <stdint.h> /* first, for mpfr_set_sj */

#include "mp/evaluate/constants.h"

#include "mp/evaluate/functions.h"
#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/method/messages.h"

mpfr_ptr drg_mp_kernel_values(const drg_piece *piece, mpfr_prec_t bits) {
    /* One more than the nodes, as scratch. A kernel may take as much room as 16 states. */
    const size_t count = piece->kernel.count + 1;
    return count / 16 > (size_t)(DRG_MAX_BITS_TIMES_SIZE / bits)
               ? NULL
               : drg_mp_vector_new(count, bits + DRG_MP_GUARD_BITS);
}

void drg_mp_kernel_constants(mpfr_ptr values, const drg_piece *piece, unsigned uses,
                             size_t instance, mpfr_srcptr t) {
    mpfr_ptr denominator = values + piece->kernel.count;
    for (size_t id = 0; id < piece->kernel.count; id++) {
        const drg_node *node = &piece->kernel.nodes[id];
        mpfr_ptr value = values + id;
        if ((node->uses & ~uses) != 0) {
            continue;
        }
        switch (node->op) {
        case DRG_OP_RATIO:
            mpfr_set_sj(value, node->num, NEAR);
            mpfr_set_sj(denominator, node->den, NEAR);
            mpfr_div(value, value, denominator, NEAR);
            break;
        case DRG_OP_PI:
            mpfr_const_pi(value, NEAR);
            break;
        case DRG_OP_TIME:
            mpfr_set_zero(value, 1);
            drg_mp_copy(value, t, t == NULL ? 0 : 1);
            break;
        case DRG_OP_INDEX:
            mpfr_set_si(value, piece->table[instance * piece->columns + (size_t)node->num], NEAR);
            break;
        default:
            drg_mp_operate(value, node->op, values + node->a,
                           node->b < 0 ? NULL : values + node->b);
            /* 1/0 has no value, and neither has 1/(1/0). */
            if (mpfr_inf_p(value)) {
                mpfr_set_nan(value);
            }
        }
    }
}

drg_status drg_mp_map_constants(mpfr_ptr out, const drg_map *map, mpfr_srcptr t) {
    drg_mp_zero(out, map->size);
    for (const drg_piece *piece = map->pieces; piece < map->pieces + map->count; piece++) {
        mpfr_ptr values = drg_mp_kernel_values(piece, mpfr_get_prec(out));
        if (values == NULL) {
            return DRG_ERR_MEMORY;
        }
        for (size_t i = 0; i < piece->instances; i++) {
            drg_mp_kernel_constants(values, piece, DRG_USES_INDEX | DRG_USES_TIME, i, t);
            for (size_t k = 0; k < piece->outputs; k++) {
                mpfr_ptr sum = out + drg_piece_locate(piece, i, piece->scatter[k]);
                mpfr_add(sum, sum, values + piece->roots[k], NEAR);
            }
        }
        drg_mp_vector_free(values);
    }
    return drg_mp_finite(out, map->size);
}

drg_status drg_mp_evaluate_list(mpfr_ptr values, size_t count, const char *text, drg_error *error) {
    drg_map map = {0};
    DRG_TRY(drg_constants_parse(&map, text, error));
    const size_t found = map.size;
    const drg_status status =
        found == count ? drg_mp_map_constants(values, &map, NULL) : DRG_ERR_INPUT;
    drg_map_clear(&map);
    return drg_explain_constants(status, text, found, count, error);
}

drg_status drg_mp_evaluate(mpfr_ptr value, const char *expression, drg_error *error) {
    mpfr_ptr result = drg_mp_vector_new(1, mpfr_get_prec(value));
    if (result == NULL) {
        return DRG_NO_MEMORY(error);
    }
    const drg_status status = drg_mp_evaluate_list(result, 1, expression, error);
    if (status == DRG_OK) {
        mpfr_set(value, result, NEAR);
    }
    drg_mp_vector_free(result);
    return status;
}
