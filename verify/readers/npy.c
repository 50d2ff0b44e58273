/* NumPy's .npy: a magic string, a version, a Python dictionary as text, and the array's bytes. */

#include "verify/readers/arrange.h"

#define MAX_HEADER 10000 /* NumPy's own limit */

typedef struct {
    char kind; /* 'f', 'i' or 'u' */
    size_t width;
    bool big_endian, fortran_order;
    size_t rows, columns, rank;
} array;

static drg_status read_header(import *im, char text[MAX_HEADER], span *header) {
    unsigned char start[12] = {0};
    const bool started = input_bytes(&im->input, start, 8);
    const size_t width = start[6] == 1 ? 2 : 4;
    if (!started || !input_bytes(&im->input, start + 8, width)) {
        return REFUSE(im, 0, "the .npy file is cut inside its header");
    }
    const size_t length = cell_from_integer(start + 8, width, false, false).leading;
    if (start[6] < 1 || start[6] > 3 || length > MAX_HEADER) {
        return REFUSE(im, 0, "the .npy header is not of version 1, 2 or 3, or is too long");
    }
    *header = (span){text, text + length};
    return input_bytes(&im->input, text, length)
               ? DRG_OK
               : REFUSE(im, 0, "the .npy file is cut inside its header");
}

/* The text after "'key':", which is empty if the key is missing. */
static span value_of(span header, const char *key) {
    if (!span_find(&header, key)) {
        header.at = header.end;
    }
    return span_trim(header, "'\": ");
}

static size_t take_count(span *text) {
    const char *start = text->at;
    while (text->at < text->end && is_digit(*text->at)) {
        text->at++;
    }
    return choices_count((span){start, text->at});
}

static drg_status read_type(array *a, const import *im, span header) {
    const span type = value_of(header, "descr");
    if (span_length(type) > 2 && is_one_of(*type.at, "<>|")) {
        a->big_endian = *type.at == '>';
        a->kind = type.at[1];
        a->width = take_count(&(span){type.at + 2, type.end});
    }
    const bool is_plain = a->width == 2 || a->width == 4 || a->width == 8;
    if ((a->kind == 'f' && (is_plain || a->width == 16)) ||
        (is_one_of(a->kind, "iu") && (is_plain || a->width == 1))) {
        return DRG_OK;
    }
    return REFUSE(im, 0,
                  "the .npy array does not hold plain real numbers; save one of floats, "
                  "such as numpy.column_stack([t, u])");
}

/* Axes after the first are flattened, so that (frames, spins, 3) has a frame in each row. */
static drg_status read_shape(array *a, const import *im, span header) {
    span order = value_of(header, "fortran_order");
    a->fortran_order = span_take(&order, "true");
    span shape = value_of(header, "shape");
    const bool opened = span_take(&shape, "(");
    a->columns = 1;
    for (; opened && shape.at < shape.end && is_digit(*shape.at); a->rank++) {
        const size_t extent = take_count(&shape);
        if (a->rank > 0 && extent > ARRANGE_MAX_COLUMNS / a->columns) {
            return IMPORT_FAIL(im, DRG_ERR_LIMIT, 0, "a row has more than %d fields",
                               ARRANGE_MAX_COLUMNS);
        }
        if (extent == 0) {
            return REFUSE(im, 0, "the .npy array is empty, or larger than any file");
        }
        *(a->rank == 0 ? &a->rows : &a->columns) *= extent;
        shape = span_trim(shape, "L, ");
    }
    if (a->rank == 0 || !span_take(&shape, ")") ||
        !(a->fortran_order || span_take(&order, "false"))) {
        return REFUSE(im, 0, "the .npy header gives no shape and order of an array");
    }
    if (a->rank > 2 && a->fortran_order) {
        return REFUSE(im, 0,
                      "the .npy array has more than two axes in Fortran order; save "
                      "numpy.ascontiguousarray of it");
    }
    return DRG_OK;
}

static drg_status read_values(import *im, const array *a) {
    unsigned char bytes[16];
    const size_t count = a->rows * a->columns;
    for (size_t i = 0; i < count; i++) {
        if (!input_bytes(&im->input, bytes, a->width)) {
            return REFUSE(im, 0, "the .npy file is cut: it has %zu of its %zu numbers", i, count);
        }
        const cell c = a->kind == 'f'
                           ? cell_from_float(bytes, a->width, a->big_endian)
                           : cell_from_integer(bytes, a->width, a->big_endian, a->kind == 'i');
        if (c.kind == CELL_TEXT) {
            return REFUSE(im, 0,
                          "the .npy array's long double is not the x87 type; save it as "
                          "text or as float64");
        }
        grid_add(&im->grid, &c, 1);
    }
    if (input_bytes(&im->input, bytes, 1)) {
        return REFUSE(im, 0, "more data follows the .npy array; save one array in a file");
    }
    return DRG_OK;
}

drg_status import_npy(import *im) {
    char text[MAX_HEADER];
    span header;
    array a = {.rows = 1};
    im->format = "npy";
    DRG_TRY(read_header(im, text, &header));
    DRG_TRY(read_type(&a, im, header));
    DRG_TRY(read_shape(&a, im, header));
    DRG_TRY(read_values(im, &a));
    const sheet cells = {.grid = &im->grid,
                         .rows = a.rows,
                         .columns = a.columns,
                         .row_stride = a.fortran_order ? 1 : a.columns,
                         .column_stride = a.fortran_order ? a.rows : 1};
    return arrange(im, cells, NULL);
}
