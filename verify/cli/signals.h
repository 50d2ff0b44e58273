/* Ctrl-C, SIGTERM and SIGHUP. They remove unfinished files and then end the process by the same
 * signal, so that a shell sees the usual status. A closed pipe ends it silently by SIGPIPE. */
#ifndef DRG_CLI_SIGNALS_H
#define DRG_CLI_SIGNALS_H

#include <stdbool.h>

/* main calls this first. A signal that was ignored, as under nohup, stays ignored. */
void signals_install(void);

/* From now on a signal leaves the command two seconds to see signals_pending, put its work in order
 * and return. A second signal does not wait. */
void signals_defer(void);
bool signals_pending(void);

/* Ends the process if a signal is pending. main calls this last. */
void signals_deliver(void);

/* Adds a file to those that a signal removes, or takes it out. The pointer is kept. */
void signals_guard(const char *path);
void signals_release(const char *path);

/* What a signal writes to stderr before it ends the process; NULL for nothing. The pointer is kept.
 */
void signals_last_words(const char *text);

#endif
