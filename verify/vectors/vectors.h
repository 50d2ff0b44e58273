/* Test vectors for other implementations, as docs/vectors.md describes them. */
#ifndef DRG_VECTORS_VECTORS_H
#define DRG_VECTORS_VECTORS_H

#include <jansson.h>

#include <drg/mp.h>

/* The number goes up when an older reader would misread the document. */
#define VECTORS_FORMAT "drg vectors 1"

#define VECTORS_MAX_DIGITS 1000
#define VECTORS_MAX_SIZE 300 /* coordinates; a frame has up to the square of it */

typedef struct {
    const drg_problem *problem;
    drg_retraction retraction;
    const drg_method *method; /* NULL for each in the table that applies */
    const char *step;         /* an expression: h of the ordinary cases */
    long digits;              /* after the point */
} vectors_request;

/* Adds the members "coordinates", "cases" and "omitted" to the object. `error` is not NULL. */
drg_status vectors_add(json_t *document, const vectors_request *request, drg_error *error);

#endif
