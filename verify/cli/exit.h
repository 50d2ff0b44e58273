/* Exit statuses, and the message that goes with a failure. */
#ifndef DRG_CLI_EXIT_H
#define DRG_CLI_EXIT_H

#include <stdbool.h>

#include <drg/status.h>

typedef enum {
    STATUS_DONE = 0,   /* done, or passed */
    STATUS_FAILED = 1, /* a check or the computation failed */
    STATUS_USAGE = 2,  /* bad usage or input */
    STATUS_INCONCLUSIVE = 3
} exit_status;

/* STATUS_DONE for DRG_OK. Otherwise prints "drg: message" on stderr, unless the message is empty,
 * and gives STATUS_USAGE for DRG_ERR_INPUT, DRG_ERR_LIMIT and DRG_ERR_IO, or else STATUS_FAILED. */
exit_status exit_with(drg_status status, const drg_error *error);

/* The status of a verdict: whatever is neither a pass nor a failure is inconclusive. */
exit_status exit_for(bool passed, bool failed);

#endif
