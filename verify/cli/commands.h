/* The commands of drg. Each gets the words from its own name on, and has a row in main.c. */
#ifndef DRG_CLI_COMMANDS_H
#define DRG_CLI_COMMANDS_H

#include "verify/cli/exit.h"

exit_status command_audit(int argc, char **argv);
exit_status command_integrate(int argc, char **argv);
exit_status command_list(int argc, char **argv);
exit_status command_reference(int argc, char **argv);
exit_status command_report(int argc, char **argv);
exit_status command_vectors(int argc, char **argv);
exit_status command_verify(int argc, char **argv);

#endif
