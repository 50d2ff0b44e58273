/* The cells of a whole file, numbered in the order in which they were added. */
#ifndef DRG_READERS_GRID_H
#define DRG_READERS_GRID_H

#include <stdint.h>
#include <stdio.h>

#include <mpfr.h>

#include "verify/readers/number.h"
#include "verify/readers/spool.h"

/* Start from all zero. */
typedef struct {
    spool cells;
    spool digits; /* of the numbers that are too long for a cell */
} grid;

/* The cell of a field. It keeps the digits of a long number, but does not add the cell. */
cell grid_keep(grid *g, const field *from);

void grid_add(grid *g, const cell *cells, size_t count);
size_t grid_count(const grid *g);

/* Nothing may be added or kept after these. grid_number rounds to nearest, in 64 bits or more. */
cell grid_get(grid *g, size_t index);
void grid_number(grid *g, mpfr_ptr value, cell c);

/* The errno of the first failure, or 0. */
int grid_failure(const grid *g);

void grid_clear(grid *g);

/* Rows and columns of a grid. */
typedef struct {
    grid *grid;
    size_t origin, rows, columns, row_stride, column_stride;
    bool has_lines; /* the cell before each row holds its line number */
    /* For each column, or NULL. */
    char *const *names;
} sheet;

size_t sheet_index(const sheet *s, size_t row, size_t column);
cell sheet_cell(const sheet *s, size_t row, size_t column);
double sheet_value(const sheet *s, size_t row, size_t column);

/* The line of a row; without has_lines, its number from 1. */
size_t sheet_line(const sheet *s, size_t row);

#endif
