/* drg list: the methods and the built-in problems, or the text of one. */
#include <stdio.h>
#include <string.h>

#include <drg/drg.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"
#include "verify/cli/commands.h"
#include "verify/cli/options.h"

static void list_methods(void) {
    (void)printf("%-10s %-6s %-10s %s\n", "method", "order", "symmetric", "keeps energy");
    for (size_t i = 0; drg_method_name(i) != NULL; i++) {
        /* A method that cannot be found without options has no properties of its own. */
        drg_method method;
        char facts[40] = "(depends on the options)";
        if (drg_method_find(&method, drg_method_name(i), NULL, NULL) == DRG_OK) {
            (void)snprintf(facts, sizeof facts, "%-6d %-10s %s", method.order,
                           method.symmetric ? "yes" : "no", method.keeps_energy ? "yes" : "no");
        }
        (void)printf("%-10s %-31s %s\n", drg_method_name(i), facts, drg_method_summary(i));
    }
}

/* A built-in starts with a comment that says what it is. */
static void list_problems(void) {
    (void)puts("problem");
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        const char *text = drg_builtin_text(i);
        text += strspn(text, "# ");
        (void)printf("%-17s %.*s\n", drg_builtin_name(i), (int)strcspn(text, "\n"), text);
    }
}

static drg_status list_one(const char *name, drg_error *error) {
    static const struct {
        const char *name;
        void (*print)(void);
    } parts[] = {{"methods", list_methods}, {"problems", list_problems}};
    drg_suggestion nearest = {.typed = name};
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        if (strcmp(name, parts[i].name) == 0) {
            parts[i].print();
            return DRG_OK;
        }
        drg_suggest(&nearest, parts[i].name);
    }
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        if (strcmp(name, drg_builtin_name(i)) == 0) {
            (void)fputs(drg_builtin_text(i), stdout);
            return DRG_OK;
        }
        drg_suggest(&nearest, drg_builtin_name(i));
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "there is no built-in problem '%s'%s", name,
                    nearest.hint);
}

exit_status command_list(int argc, char **argv) {
    const option none[] = {{0}};
    command_line line = {.name = "list",
                         .usage = "[methods | problems | NAME]",
                         .about = "Lists the methods and the built-in problems. With the NAME of a "
                                  "built-in, prints\nits file, as a start for one of your own.",
                         .options = none,
                         .most = 1};
    exit_status status;
    if (!options_parse(&line, argc, argv, &status)) {
        return status;
    }
    if (line.operands.count == 0) {
        list_methods();
        (void)putchar('\n');
        list_problems();
        return STATUS_DONE;
    }
    drg_error error;
    return exit_with(list_one(line.operands.words[0], &error), &error);
}
