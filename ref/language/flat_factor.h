/* The geometry of one factor of a flat problem, as formulas. */
#ifndef DRG_LANGUAGE_FLAT_FACTOR_H
#define DRG_LANGUAGE_FLAT_FACTOR_H

#include "ref/graph/map.h"
#include "ref/language/problem.h"

/* Writes the map->size outputs of the map as nodes of `graph`. The map reads the nodes `state` and
 * `vector`, and takes the node `time` for t. A failure is left in graph->status. */
void drg_flat_map(drg_graph *graph, drg_id *outputs, const drg_map *map, const drg_id *state,
                  const drg_id *vector, drg_id time);

/* The size - dimension equations of the factor of `run` whose coordinates are x. */
void drg_flat_equations(drg_graph *graph, drg_id *equations, const drg_run *run, const drg_id *x);

/* The tangent vector at x whose inner product with any other is the action of `form` on that. */
void drg_flat_sharp(drg_graph *graph, drg_id *out, const drg_run *run, const drg_id *x,
                    const drg_id *form);

#endif
