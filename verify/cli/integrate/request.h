/* The command line of `drg integrate`. */
#ifndef DRG_INTEGRATE_REQUEST_H
#define DRG_INTEGRATE_REQUEST_H

#include "verify/cli/integrate/schedule.h"
#include "verify/cli/shared.h"

enum {
    REQUEST_ROWS = 16
};

/* Points into itself, so it is never copied. */
typedef struct {
    word_list settings;
    method_words method;
    schedule_words times;
    precision_words precision;
    const char *retraction, *output, *resume;
    bool counters;
    option table[REQUEST_ROWS];
    command_line line;
} request;

/* Ready for options_parse or options_read on self->line. */
void request_init(request *self);

/* Fills in what was not given from the request of the run to be continued. Only the end of the run
 * and the place of the problem file may differ. */
drg_status request_inherit(request *self, const request *earlier, drg_error *error);

#endif
