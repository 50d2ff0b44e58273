#include "verify/cli/exit.h"

#include <stdio.h>

exit_status exit_with(drg_status status, const drg_error *error) {
    if (status == DRG_OK) {
        return STATUS_DONE;
    }
    if (error->message[0] != '\0') {
        (void)fprintf(stderr, "drg: %s\n", error->message);
    }
    const int bad_input =
        status == DRG_ERR_INPUT || status == DRG_ERR_LIMIT || status == DRG_ERR_IO;
    return bad_input ? STATUS_USAGE : STATUS_FAILED;
}

exit_status exit_for(bool passed, bool failed) {
    if (passed) {
        return STATUS_DONE;
    }
    return failed ? STATUS_FAILED : STATUS_INCONCLUSIVE;
}
