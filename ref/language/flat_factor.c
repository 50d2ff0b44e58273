#include "ref/language/flat_factor.h"

#include <stdlib.h>
#include <string.h>

#include "ref/base/limits.h"
#include "ref/graph/arithmetic.h"

typedef struct {
    const drg_id *state, *vector;
    drg_id time;
} leaves;

static drg_id copy_node(drg_graph *graph, const drg_piece *piece, size_t instance, drg_node node,
                        const drg_id *images, const leaves *from) {
    if (node.op == DRG_OP_INPUT) {
        const drg_address at = piece->gather[node.num];
        return (at.vector ? from->vector : from->state)[drg_piece_locate(piece, instance, at)];
    }
    if (node.op == DRG_OP_INDEX) {
        return drg_whole(graph, piece->table[instance * piece->columns + (size_t)node.num]);
    }
    if (node.op == DRG_OP_TIME) {
        return from->time;
    }
    return drg_graph_rebuild(graph, node, node.a < 0 ? -1 : images[node.a],
                             node.b < 0 ? -1 : images[node.b]);
}

static void add_piece(drg_graph *graph, drg_id *outputs, const drg_piece *piece,
                      const leaves *from) {
    drg_id *images = calloc(piece->kernel.count, sizeof *images);
    if (images == NULL) {
        graph->status = DRG_ERR_MEMORY;
        return;
    }
    for (size_t instance = 0; instance < piece->instances && graph->status == DRG_OK; instance++) {
        for (size_t k = 0; k < piece->kernel.count; k++) {
            images[k] = copy_node(graph, piece, instance, piece->kernel.nodes[k], images, from);
        }
        for (size_t k = 0; k < piece->outputs; k++) {
            drg_id *output = &outputs[drg_piece_locate(piece, instance, piece->scatter[k])];
            *output = drg_plus(graph, *output, images[piece->roots[k]]);
        }
    }
    free(images);
}

void drg_flat_map(drg_graph *graph, drg_id *outputs, const drg_map *map, const drg_id *state,
                  const drg_id *vector, drg_id time) {
    const leaves from = {state, vector, time};
    const drg_id zero = drg_whole(graph, 0);
    for (size_t i = 0; i < map->size; i++) {
        outputs[i] = zero;
    }
    uint64_t work = 0;
    for (size_t k = 0; k < map->count; k++) {
        work += (uint64_t)map->pieces[k].instances * map->pieces[k].kernel.count;
    }
    if (work > DRG_MAX_WORK / 2) {
        graph->status = DRG_ERR_LIMIT;
    }
    for (size_t k = 0; k < map->count; k++) {
        add_piece(graph, outputs, &map->pieces[k], &from);
    }
}

void drg_flat_equations(drg_graph *graph, drg_id *equations, const drg_run *run, const drg_id *x) {
    const size_t n = run->size;
    const drg_id one = drg_whole(graph, 1);
    if (run->space == DRG_SPACE_SPHERE) {
        equations[0] = drg_less(graph, drg_inner(graph, x, 1, x, 1, n), one);
    } else if (run->space == DRG_SPACE_HYPERBOLIC) {
        const drg_id space = drg_inner(graph, x, 1, x, 1, n - 1);
        const drg_id square = drg_less(graph, space, drg_times(graph, x[n - 1], x[n - 1]));
        equations[0] = drg_plus(graph, square, one);
    } else if (run->space == DRG_SPACE_ROTATION) {
        for (size_t i = 0; i < 3; i++) {
            for (size_t j = i; j < 3; j++) {
                const drg_id product = drg_inner(graph, x + i, 3, x + j, 3, 3);
                *equations++ = i == j ? drg_less(graph, product, one) : product;
            }
        }
    } else if (run->space == DRG_SPACE_CONSTRAINED) {
        drg_flat_map(graph, equations, &run->equations, x, x, one);
    }
}

/* R (R^T D - D^T R): the metric has a half, which cancels that of the skew part. */
static void rotation_sharp(drg_graph *graph, drg_id *out, const drg_id *r, const drg_id *form) {
    drg_id skew[9];
    for (size_t i = 0; i < 3; i++) {
        skew[4 * i] = drg_whole(graph, 0);
        for (size_t j = 0; j < i; j++) {
            const drg_id entry = drg_inner(graph, r + i, 3, form + j, 3, 3);
            skew[3 * i + j] = drg_less(graph, entry, drg_inner(graph, r + j, 3, form + i, 3, 3));
            skew[3 * j + i] = drg_minus(graph, skew[3 * i + j]);
        }
    }
    for (size_t k = 0; k < 9; k++) {
        out[k] = drg_inner(graph, r + k / 3 * 3, 1, skew + k % 3, 3, 3);
    }
}

/* Takes from `a` its part along `b`, whose square length is `square`. */
static void remove_part(drg_graph *graph, drg_id *a, const drg_id *b, drg_id square, size_t n) {
    const drg_id part = drg_over(graph, drg_inner(graph, a, 1, b, 1, n), square);
    for (size_t i = 0; i < n; i++) {
        a[i] = drg_less(graph, a[i], drg_times(graph, part, b[i]));
    }
}

/* D - J^T (J J^T)^-1 J D, by Gram-Schmidt on the rows of J, which needs no root and no pivot. */
static void constrained_sharp(drg_graph *graph, drg_id *out, const drg_run *run, const drg_id *x) {
    const size_t n = run->size;
    drg_id *rows = calloc(run->jacobian.size, sizeof *rows);
    if (rows == NULL) {
        graph->status = DRG_ERR_MEMORY;
        return;
    }
    drg_flat_map(graph, rows, &run->jacobian, x, x, x[0]);
    const drg_id *end = rows + run->jacobian.size;
    for (drg_id *row = rows; row < end && graph->status == DRG_OK; row += n) {
        const drg_id square = drg_inner(graph, row, 1, row, 1, n);
        for (drg_id *later = row + n; later < end; later += n) {
            remove_part(graph, later, row, square, n);
        }
        remove_part(graph, out, row, square, n);
    }
    free(rows);
}

void drg_flat_sharp(drg_graph *graph, drg_id *out, const drg_run *run, const drg_id *x,
                    const drg_id *form) {
    const size_t n = run->size;
    memcpy(out, form, n * sizeof *out);
    if (run->space == DRG_SPACE_SPHERE) {
        remove_part(graph, out, x, drg_whole(graph, 1), n);
    } else if (run->space == DRG_SPACE_HYPERBOLIC) {
        /* With eta = diag(1, ..., 1, -1): eta D + (D . x) x. */
        const drg_id along = drg_inner(graph, form, 1, x, 1, n);
        out[n - 1] = drg_minus(graph, out[n - 1]);
        for (size_t i = 0; i < n; i++) {
            out[i] = drg_plus(graph, out[i], drg_times(graph, along, x[i]));
        }
    } else if (run->space == DRG_SPACE_ROTATION) {
        rotation_sharp(graph, out, x, form);
    } else if (run->space == DRG_SPACE_CONSTRAINED) {
        constrained_sharp(graph, out, run, x);
    }
}
