#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/cli/shared.h"

static struct {
    const char *step, *path;
    bool json;
    word_list settings;
    command_line line;
    drg_error error;
} got;

static const option table[] = {{"step", .value = "H", .text = &got.step},
                               {"json", .flag = &got.json},
                               SET_OPTION(&got.settings),
                               OUTPUT_OPTION(&got.path),
                               {0}};

static drg_status read_line(const char *text) {
    memset(&got, 0, sizeof got);
    got.line =
        (command_line){.name = "demo", .options = table, .operand = "FILE", .least = 1, .most = 2};
    word_list words;
    cr_assert(options_split(&words, text_of("%s", text)));
    return options_read(&got.line, words.words, words.count, &got.error);
}

Test(cli_options, reads_both_forms_in_any_order) {
    cr_assert_eq(read_line("--step -1 a --set=d=3 -o - --json --set 'x = 1' -- --b"), DRG_OK);
    cr_assert_str_eq(got.step, "-1");
    cr_assert_str_eq(got.path, "-");
    cr_assert(got.json && got.settings.count == 2 && got.line.operands.count == 2);
    cr_assert_str_eq(got.settings.words[0], "d=3");
    char *recorded = options_recorded(&got.line);
    cr_assert_str_eq(recorded, "drg demo a ./--b --step=-1 --json --set d=3 --set 'x = 1'");
    free(recorded);

    cr_assert_eq(read_line("- 'it'\\''s\n' -o=x"), DRG_OK);
    cr_assert_str_eq(got.path, "x");
    recorded = options_recorded(&got.line);
    cr_assert_str_eq(recorded, "drg demo - 'it'\\''s '");
    free(recorded);

    cr_assert_eq(read_line("-o42 a"), DRG_OK);
    cr_assert_str_eq(got.path, "42");
}

Test(cli_options, names_each_mistake) {
    static const char *const cases[][2] = {
        {"a --setp=1", "unknown option '--setp=1'; did you mean '--step'?"},
        {"a -json", "unknown option '-json'; did you mean '--json'?"},
        {"a --hlep", "unknown option '--hlep'; did you mean '--help'?"},
        {"a -o4x", "unknown option '-o4x'; see 'drg demo --help'"},
        {"a --quux", "unknown option '--quux'; see 'drg demo --help'"},
        {"a --step", "--step needs a value: --step H"},
        {"a --step=", "--step needs a value: --step H"},
        {"a --step --json", "--step needs a value: --step H"},
        {"a --step 1 --step 2", "--step is given twice"},
        {"a --json=no", "--json takes no value"},
        {"--json", "demo needs FILE; see 'drg demo --help'"},
        {"a b c", "unexpected argument 'c'; see 'drg demo --help'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        cr_assert_eq(read_line(cases[i][0]), DRG_ERR_INPUT);
        cr_assert_str_eq(got.error.message, cases[i][1]);
    }
}

Test(cli_options, bounds_the_number_of_words) {
    assert_run(run_shell("drg list $(seq 2000)"), 2, "more than 1024 arguments");
    assert_run(run_shell("drg audit top $(seq 33)"), 2, "at most 32 files");
    word_list words;
    cr_assert(!options_split(&words, text_of("%2000s", "")));
}

Test(cli_options, help_comes_from_the_table) {
    const run_result result = RUN_DRG("integrate", "top", "--nonsense", "-h");
    assert_run(result, 0, "");
    cr_assert_not_null(strstr(result.out, "\n  -o, --output FILE       write to FILE"));
    cr_assert_str_eq(RUN_DRG("help", "integrate").out, result.out);
}

Test(cli_options, numbers_are_exact_expressions) {
    uint64_t count = 7;
    cr_assert(option_count(&count, "n", NULL, 0, 9, NULL) == DRG_OK && count == 7);
    cr_assert(option_count(&count, "n", "sqrt(2)^2", 0, 9, NULL) == DRG_OK && count == 2);
    cr_assert_eq(option_count(&count, "n", "2 + 1e-20", 0, 9, NULL), DRG_ERR_INPUT);
    cr_assert(option_count(&count, "n", "2^64 - 1", 0, UINT64_MAX, NULL) == DRG_OK);
    cr_assert_eq(count, UINT64_MAX);
    double value = 0;
    cr_assert(option_double(&value, "x", "0.1 + 0.2", NULL) == DRG_OK && value == 0.3);
}

Test(cli_options, no_output_replaces_an_input) {
    static const char *const commands[] = {
        "integrate mine -o ./mine",     "reference mine -o mine",
        "vectors mine -o mine",         "report mine -o mine",
        "verify top mine --junit mine", "verify mine --json-file mine",
        "audit top mine --html mine",   "audit top mine --junit mine"};
    const char *path = scratch_file("mine", "my work");
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        assert_run(run_shell("cd %s && drg %s", scratch_directory(), commands[i]), 2,
                   "would replace the input mine");
    }
    cr_assert_str_eq(file_text(path), "my work");
}
