/* The file of an earlier run, which may have been cut anywhere after its header, and saved again
 * by an editor in another encoding or with other line ends. */
#ifndef DRG_INTEGRATE_EARLIER_H
#define DRG_INTEGRATE_EARLIER_H

#include <sys/types.h>

#include "verify/cli/integrate/job.h"

typedef struct {
    FILE *stream; /* the file, or its copy in UTF-8 */
    char path[PATH_MAX];
    char final_path[PATH_MAX];   /* without ".part" */
    char *command, *fingerprint; /* its notes */
    long bits;                   /* that it worked with; 0 for double */
    request asked;               /* points into `command` */
    char *line;                  /* the last one read, without the white space at its end */
    size_t room, line_number;
    off_t rows_begin, rows_end; /* of the lines that the continued run keeps */
} earlier;

/* Starts from all zero. Opens `path`, or else `path`.part, and reads its head. earlier_close is
 * safe on failure. */
drg_status earlier_open(earlier *self, const char *path, drg_error *error);
void earlier_close(earlier *self);

/* Reads the next line that is not blank. False at the end, and for a last line that was cut. */
bool earlier_next_line(earlier *self);

/* Moves `run` to the last whole state of the file that lies on its way. Refuses a file of another
 * problem, one that is damaged, and one that goes further than `run` would. */
drg_status earlier_restore(earlier *self, job *run, drg_error *error);

/* Then copies what a user has added to the notes above the header. */
void earlier_copy_comments(earlier *self, const output *out);

/* Then copies the lines from before that state. If the file is the partial file of `out`, the copy
 * takes its place. */
drg_status earlier_copy(earlier *self, output *out, drg_error *error);

#endif
