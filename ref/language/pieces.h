/* From terms to a map: one piece for each nest, and one for all that is in no loop. */
#ifndef DRG_LANGUAGE_PIECES_H
#define DRG_LANGUAGE_PIECES_H

#include "ref/graph/map.h"
#include "ref/language/terms.h"

/* Fills in `map`, which has `size` outputs and gets at least one piece, and reorders the terms. The
 * caller clears the map whatever happens. */
void drg_pieces_build(drg_compiler *c, drg_map *map, size_t size, drg_term *terms, size_t count);

#endif
