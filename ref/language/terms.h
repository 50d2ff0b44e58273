/* Terms: what a statement adds to a map. Adding one decides which of its sums stay loops. */
#ifndef DRG_LANGUAGE_TERMS_H
#define DRG_LANGUAGE_TERMS_H

#include "ref/language/compiler.h"

/* For each pass of the loops of `nest`, `root` is added to output number offset + address. The
 * three are nodes of the draft; the nest and the address may be -1. */
typedef struct {
    drg_id nest, address, root;
    int32_t offset;
    uint32_t statement, order; /* where it comes from, and its place in its list */
} drg_term;

/* Adds to the list terms with the same total as `term`, that need no index as a number and hold no
 * sum. */
void drg_terms_add(drg_compiler *c, drg_list *terms, drg_term term);

/* Writes the ranges of a nest, the outermost first, and returns how many there are. */
size_t drg_nest_ranges(drg_compiler *c, drg_id *ranges, drg_id nest);

#endif
