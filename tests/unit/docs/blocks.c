/* The manual says only what the command does. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/base/limits.h"
#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

/* The blocks of a page run in order in one directory, so that one may use the files of another.
 * Gives their number, or on a failure -1 and a complaint. */
static int run_blocks(const char *path, const char *folder, const char **complaint) {
    static const char opening[] = "\n```sh\n";
    int count = 0;
    assert_run(run_shell("mkdir '%s' && cp -R docs '%s'", folder, folder), 0, "");
    for (const char *at = strstr(file_text(path), opening); at != NULL; at = strstr(at, opening)) {
        at += strlen(opening);
        const char *end = strstr(at, "\n```");
        cr_assert_not_null(end, "%s has a block without an end", path);
        const char *block = text_of("%.*s\n", (int)(end - at), at);
        /* With pipefail, `drg ... | tail` fails when drg does. */
        const run_result result = run_shell("cd '%s' && timeout 900 bash -e -o pipefail '%s'",
                                            folder, scratch_file("block.sh", block));
        if (result.status != 0) {
            *complaint = text_of("%s: status %d from\n%.600s%.1000s", path, result.status, block,
                                 result.err);
            return -1;
        }
        count++;
    }
    return count;
}

Test(docs, every_sh_block_runs) {
    glob_t pages;
    cr_assert_eq(glob("docs/*.md", 0, NULL, &pages), 0);
    glob("README.md", GLOB_APPEND, NULL, &pages);
    int total = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        const char *complaint = "";
        const int count =
            run_blocks(pages.gl_pathv[i], scratch_path(text_of("%zu", i)), &complaint);
        cr_expect(count >= 0, "%s", complaint);
        total += count;
    }
    globfree(&pages);
    cr_assert(total > 0);
}

Test(docs, a_broken_block_is_caught) {
    const char *complaint = "";
    const char *page = scratch_file("page.md", "\n```sh\ndrg nonsense | cat\ntrue\n```\n");
    cr_assert_eq(run_blocks(page, scratch_path("run"), &complaint), -1);
    cr_assert_not_null(strstr(complaint, "unknown command"));
}

Test(docs, the_man_page_has_every_command_and_option) {
    const run_result result =
        run_shell("page=$(sed 's/\\\\f.//g; s/\\\\//g' docs/drg.1)\n"
                  "for command in $(drg help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do\n"
                  "    echo \"$page\" | grep -q \"^.SS $command\" || echo \"no $command\" >&2\n"
                  "    for option in $(drg help $command | sed -n 's/^  \\(-., "
                  "\\)*\\(--[a-z-]*\\).*/\\2/p'); do\n"
                  "        echo \"$page\" | grep -qw -e \"$option\" && echo $option || echo \"no "
                  "$command $option\" >&2\n"
                  "    done\n"
                  "done");
    cr_assert_str_empty(result.err, "%s", result.err);
    cr_assert_not_null(strstr(result.out, "--continue\n"));
}

Test(docs, the_page_of_limits_has_every_limit) {
    const run_result result = run_shell(
        "sed -n 's/^#define \\(DRG_M[A-Z_]*\\) \\([0-9]*\\).*/\\1 \\2/p' ref/base/limits.h |\n"
        "while read -r name value; do\n"
        "    tr -d , <docs/limits.md | grep -w $name | grep -w $value || echo $name $value >&2\n"
        "done");
    cr_assert_str_empty(result.err, "%s", result.err);
    cr_assert_not_null(strstr(result.out, text_of("%d", DRG_MAX_DIGITS)));
}
