/* The drg command: finds the command that the first word names, and runs it. */
#include <stdio.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"
#include "verify/cli/commands.h"
#include "verify/cli/output.h"
#include "verify/cli/signals.h"

static exit_status command_help(int argc, char **argv);

static const struct {
    const char *name;
    exit_status (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"integrate", command_integrate, "run a method on a problem"},
    {"reference", command_reference, "print the true solution, with every digit certified"},
    {"verify", command_verify, "check the paper's claims on the integrators"},
    {"audit", command_audit, "tell whether another program is right, and if not, why"},
    {"vectors", command_vectors, "write test vectors for another implementation"},
    {"report", command_report, "put the results of verify and the paper's figures on a page"},
    {"list", command_list, "show the methods and the built-in problems"},
    {"help", command_help, "show this text, or the options of a command"},
};

enum {
    COMMANDS = sizeof commands / sizeof commands[0]
};

static void print_usage(FILE *to) {
    (void)fputs("usage: drg COMMAND [OPTION...]\n\n"
                "Energy-preserving integrators on Riemannian manifolds, and checks of them.\n\n",
                to);
    for (size_t i = 0; i < COMMANDS; i++) {
        (void)fprintf(to, "  %-11s%s\n", commands[i].name, commands[i].summary);
    }
    (void)fputs("\nExit status: 0 done or passed, 1 failed, 2 bad usage or input, "
                "3 inconclusive.\n",
                to);
}

static exit_status dispatch(int argc, char **argv) {
    if (strcmp(argv[0], "--version") == 0) {
        (void)puts("drg " DRG_VERSION);
        return STATUS_DONE;
    }
    if (strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0) {
        return command_help(argc, argv);
    }
    drg_suggestion nearest = {.typed = argv[0]};
    for (size_t i = 0; i < COMMANDS; i++) {
        if (strcmp(argv[0], commands[i].name) == 0) {
            return commands[i].run(argc, argv);
        }
        drg_suggest(&nearest, commands[i].name);
    }
    drg_suggest(&nearest, "--version");
    drg_suggest(&nearest, "--help");
    (void)fprintf(stderr, "drg: unknown command '%s'%s\n", argv[0],
                  nearest.hint[0] != '\0' ? nearest.hint : "; see 'drg help'");
    return STATUS_USAGE;
}

static exit_status command_help(int argc, char **argv) {
    if (argc < 2 || argv[1][0] == '-' || strcmp(argv[1], "help") == 0) {
        print_usage(stdout);
        return STATUS_DONE;
    }
    char help[] = "--help";
    char *words[] = {argv[1], help, NULL};
    return dispatch(2, words);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return STATUS_USAGE;
    }
    signals_install();
    exit_status status = dispatch(argc - 1, argv + 1);

    /* A verdict that could not be written must not look like a pass. */
    output standard = {.stream = stdout, .name = "standard output"};
    drg_error error;
    if (output_close(&standard, DRG_OK, &error) != DRG_OK) {
        status = exit_with(error.status, &error);
    }
    signals_deliver();
    return (int)status;
}
