/* Filling in a drg_error. */
#ifndef DRG_BASE_ERROR_H
#define DRG_BASE_ERROR_H

#include <drg/status.h>

/* Writes the status and a printf-style message to `error`, unless it is NULL. */
void drg_describe(drg_error *error, drg_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Describes a failure and yields its status. A macro, so that static analysis sees the value. */
#define DRG_FAIL(error, status, ...) (drg_describe(error, status, __VA_ARGS__), (status))

#define DRG_NO_MEMORY(error) DRG_FAIL(error, DRG_ERR_MEMORY, "out of memory")

/* Returns the status of `call` from the enclosing function, unless it is DRG_OK. */
#define DRG_TRY(call)                                                                              \
    do {                                                                                           \
        const drg_status tried = (call);                                                           \
        if (tried != DRG_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

#endif
