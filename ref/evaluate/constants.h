/* Expressions that do not depend on the state. They are evaluated in long double and rounded once,
 * so that a decimal with 17 digits gives back the double that it was printed from. */
#ifndef DRG_EVALUATE_CONSTANTS_H
#define DRG_EVALUATE_CONSTANTS_H

#include "ref/graph/map.h"

/* values[id] for each node of the kernel that uses at most the leaves in `uses`, and no input. */
void drg_kernel_constants(long double *values, const drg_piece *piece, unsigned uses,
                          size_t instance, double t);

/* A map without inputs at time t. DRG_ERR_NOT_FINITE or DRG_ERR_MEMORY if it fails. */
drg_status drg_map_constants(double *out, const drg_map *map, double t);

/* Exactly `count` finite constant expressions between commas. */
drg_status drg_evaluate_list(double *values, size_t count, const char *text, drg_error *error);

#endif
