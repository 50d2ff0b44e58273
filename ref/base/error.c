#include "ref/base/error.h"

#include <stdarg.h>
#include <stdio.h>

void drg_describe(drg_error *error, drg_status status, const char *format, ...) {
    if (error == NULL) {
        return;
    }
    /* Through a copy, because an argument may be the message that is being replaced. */
    drg_error described = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(described.message, sizeof described.message, format, arguments);
    va_end(arguments);
    *error = described;
}

const char *drg_status_text(drg_status status) {
    static const char *const texts[] = {
        [DRG_OK] = "no error",
        [DRG_ERR_INPUT] = "bad input",
        [DRG_ERR_LIMIT] = "past a limit",
        [DRG_ERR_MEMORY] = "out of memory",
        [DRG_ERR_IO] = "input or output failed",
        [DRG_ERR_DOMAIN] = "outside the domain of the retraction",
        [DRG_ERR_NOT_FINITE] = "the energy or the flow is not finite",
        [DRG_ERR_SOLVE] = "the nonlinear solve did not converge",
        [DRG_ERR_UNCERTIFIED] = "the flow could not be enclosed",
        [DRG_ERR_STOPPED] = "stopped by the caller",
    };
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}

const char *drg_version(void) {
    return DRG_VERSION;
}
