/* Running the loops of a nest, to tabulate whole numbers that depend on their indices. */
#ifndef DRG_LANGUAGE_TABLE_H
#define DRG_LANGUAGE_TABLE_H

#include "ref/language/compiler.h"

/* The number of passes of the nest, which may be -1. They count against the limits, as does a table
 * of them with `columns` columns. */
size_t drg_table_rows(drg_compiler *c, drg_id nest, size_t columns);

/* Writes the `count` nodes `columns` for each of the `rows` passes. */
void drg_table_fill(drg_compiler *c, int32_t *table, size_t rows, drg_id nest,
                    const drg_id *columns, size_t count);

#endif
