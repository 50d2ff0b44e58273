/* Building a JSON array with one test for failure, at its end. */
#ifndef DRG_HARNESS_JSON_LIST_H
#define DRG_HARNESS_JSON_LIST_H

#include <jansson.h>

/* Takes over both. NULL if either is, or if memory is short. */
static inline json_t *appended(json_t *array, json_t *element) {
    if (json_array_append_new(array, element) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

#endif
