#include "ref/evaluate/constants.h"

#include <math.h>
#include <stdlib.h>

#include <drg/system.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/functions.h"
#include "ref/language/problem.h"
#include "ref/method/messages.h"

void drg_kernel_constants(long double *values, const drg_piece *piece, unsigned uses,
                          size_t instance, double t) {
    for (size_t id = 0; id < piece->kernel.count; id++) {
        const drg_node *node = &piece->kernel.nodes[id];
        if ((node->uses & ~uses) != 0) {
            continue;
        }
        switch (node->op) {
        case DRG_OP_RATIO:
            values[id] = (long double)node->num / (long double)node->den;
            break;
        case DRG_OP_PI:
            values[id] = acosl(-1);
            break;
        case DRG_OP_TIME:
            values[id] = t;
            break;
        case DRG_OP_INDEX:
            values[id] = piece->table[instance * piece->columns + (size_t)node->num];
            break;
        default:
            values[id] =
                drg_operate_long(node->op, values[node->a], node->b < 0 ? 0 : values[node->b]);
            /* 1/0 has no value, and neither has 1/(1/0). */
            values[id] = isfinite(values[id]) ? values[id] : NAN;
        }
    }
}

drg_status drg_map_constants(double *out, const drg_map *map, double t) {
    drg_zero(out, map->size);
    for (const drg_piece *piece = map->pieces; piece < map->pieces + map->count; piece++) {
        long double *values = calloc(piece->kernel.count + 1, sizeof *values);
        if (values == NULL) {
            return DRG_ERR_MEMORY;
        }
        for (size_t i = 0; i < piece->instances; i++) {
            drg_kernel_constants(values, piece, DRG_USES_INDEX | DRG_USES_TIME, i, t);
            for (size_t k = 0; k < piece->outputs; k++) {
                out[drg_piece_locate(piece, i, piece->scatter[k])] +=
                    (double)values[piece->roots[k]];
            }
        }
        free(values);
    }
    return drg_finite(out, map->size);
}

drg_status drg_evaluate_list(double *values, size_t count, const char *text, drg_error *error) {
    drg_map map = {0};
    DRG_TRY(drg_constants_parse(&map, text, error));
    const size_t found = map.size;
    const drg_status status = found == count ? drg_map_constants(values, &map, 0) : DRG_ERR_INPUT;
    drg_map_clear(&map);
    return drg_explain_constants(status, text, found, count, error);
}

drg_status drg_evaluate(double *value, const char *expression, drg_error *error) {
    double result = 0;
    DRG_TRY(drg_evaluate_list(&result, 1, expression, error));
    *value = result;
    return DRG_OK;
}
