#include "verify/readers/grid.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

cell grid_keep(grid *g, const field *from) {
    cell c = from->cell;
    if (!c.is_long) {
        return c;
    }
    c.stored_at = g->digits.size;
    bool started = false;
    for (const char *at = from->digits.at; at < from->digits.end; at++) {
        const bool is_mark = *at == '.' || *at == ',';
        started = started || (!is_mark && *at != '0');
        if (started && !is_mark) {
            spool_write(&g->digits, at, 1);
        }
    }
    return c;
}

void grid_add(grid *g, const cell *cells, size_t count) {
    spool_write(&g->cells, cells, count * sizeof *cells);
}

size_t grid_count(const grid *g) {
    return g->cells.size / sizeof(cell);
}

cell grid_get(grid *g, size_t index) {
    cell c;
    spool_read(&g->cells, &c, index * sizeof c, sizeof c);
    return c;
}

#define EXPONENT_ROOM 16

/* The text for MPFR has no decimal mark, so the locale plays no part. */
static void set_long(grid *g, mpfr_ptr value, cell c) {
    const bool is_hex = c.kind == CELL_BINARY;
    const size_t count = is_hex ? c.digits / 4U : c.digits;
    char *text = malloc(count + EXPONENT_ROOM);
    if (text == NULL) {
        g->digits.failure = ENOMEM;
        return;
    }
    spool_read(&g->digits, text, c.stored_at, count);
    snprintf(text + count, EXPONENT_ROOM, "%c%" PRId32, is_hex ? 'p' : 'e', c.exponent);
    mpfr_strtofr(value, text, NULL, is_hex ? 16 : 10, MPFR_RNDN);
    free(text);
}

static void set_short(mpfr_ptr value, cell c) {
    if (c.kind == CELL_BINARY) {
        mpfr_set_uj_2exp(value, c.leading, c.exponent, MPFR_RNDN);
        return;
    }
    unsigned long divisor = 1;
    int32_t place = c.exponent;
    for (; place < 0 && divisor <= ULONG_MAX / 5; place++) {
        divisor *= 5;
    }
    if (place == 0) { /* the usual case, by one rounding: 10^-k = 2^-k / 5^k */
        mpfr_set_uj_2exp(value, c.leading, c.exponent, MPFR_RNDN);
        mpfr_div_ui(value, value, divisor, MPFR_RNDN);
        return;
    }
    char text[CELL_DECIMAL_DIGITS + EXPONENT_ROOM];
    snprintf(text, sizeof text, "%" PRIu64 "e%" PRId32, c.leading, c.exponent);
    mpfr_strtofr(value, text, NULL, 10, MPFR_RNDN);
}

void grid_number(grid *g, mpfr_ptr value, cell c) {
    if (cell_is_finite(c) && c.is_long) {
        set_long(g, value, c);
    } else if (cell_is_finite(c)) {
        set_short(value, c);
    } else if (c.kind == CELL_INFINITE) {
        mpfr_set_inf(value, 1);
    } else {
        mpfr_set_nan(value);
    }
    if (c.negative) {
        mpfr_neg(value, value, MPFR_RNDN);
    }
}

int grid_failure(const grid *g) {
    return g->cells.failure != 0 ? g->cells.failure : g->digits.failure;
}

void grid_clear(grid *g) {
    spool_clear(&g->cells);
    spool_clear(&g->digits);
}

size_t sheet_index(const sheet *s, size_t row, size_t column) {
    return s->origin + row * s->row_stride + column * s->column_stride;
}

cell sheet_cell(const sheet *s, size_t row, size_t column) {
    return grid_get(s->grid, sheet_index(s, row, column));
}

double sheet_value(const sheet *s, size_t row, size_t column) {
    return cell_value(sheet_cell(s, row, column));
}

size_t sheet_line(const sheet *s, size_t row) {
    return s->has_lines ? grid_get(s->grid, sheet_index(s, row, 0) - 1).leading : row + 1;
}
