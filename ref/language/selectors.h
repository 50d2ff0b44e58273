/* Reading indices and components: [i, j], [i][j] and .x. Indices start at 1 and wrap around. */
#ifndef DRG_LANGUAGE_SELECTORS_H
#define DRG_LANGUAGE_SELECTORS_H

#include "ref/language/names.h"
#include "ref/language/value.h"

/* A part of a state variable: the coordinates from offset + address on. */
typedef struct {
    const drg_name *name;
    size_t at;
    size_t taken; /* of the name's indices */
    size_t offset, count;
    drg_id address; /* what depends on the index of a loop */
} drg_place;

drg_place drg_place_of(drg_compiler *c, const drg_name *name, size_t at);

/* Narrows the place by the selectors that follow. If `nest` is given, an index that is a new name
 * or "name = a..b" opens a loop, which is added to *nest. */
void drg_read_place(drg_compiler *c, drg_place *place, drg_id *nest);

/* A value of the shape of the place, without entries. */
drg_value drg_place_shape(drg_compiler *c, const drg_place *place);

/* The state there or, with `vector`, the tangent vector y. */
drg_value drg_place_value(drg_compiler *c, const drg_place *place, bool vector);

/* The part of a value that the selectors that follow pick. */
drg_value drg_read_selectors(drg_compiler *c, drg_value value);

#endif
