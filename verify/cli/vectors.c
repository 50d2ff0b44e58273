/* drg vectors: test vectors for another implementation's unit tests. */
#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/language/problem.h"
#include "verify/cli/commands.h"
#include "verify/cli/output.h"
#include "verify/cli/shared.h"
#include "verify/report/escape.h"
#include "verify/vectors/vectors.h"

typedef struct {
    word_list settings;
    method_words method;
    const char *retraction, *step, *digits, *path;
} vectors_words;

static drg_status read_request(vectors_request *request, drg_method *method,
                               const vectors_words *words, drg_error *error) {
    const method_words *m = &words->method;
    if (m->name != NULL || m->center != NULL || m->omega != NULL || m->nodes != NULL) {
        DRG_TRY(option_method(method, m, error));
        request->method = method;
    }
    DRG_TRY(option_retraction(&request->retraction, words->retraction, error));
    uint64_t digits = 40;
    DRG_TRY(option_count(&digits, "digits", words->digits, 1, VECTORS_MAX_DIGITS, error));
    request->digits = (long)digits;
    double step = 0;
    request->step = words->step != NULL ? words->step : "1/8";
    DRG_TRY(option_double(&step, "step", request->step, error));
    return step != 0 ? DRG_OK : DRG_FAIL(error, DRG_ERR_INPUT, "--step must not be 0");
}

static drg_status write_document(output *out, const command_line *line,
                                 const vectors_request *request, drg_error *error) {
    char *command = options_recorded(line);
    json_t *document =
        json_pack("{s:s, s:s, s:o, s:o, s:i}", "format", VECTORS_FORMAT, "version", DRG_VERSION,
                  "command", escape_json(command), "problem", escape_json(request->problem->text),
                  "digits", (int)request->digits);
    free(command);
    if (document == NULL) {
        return DRG_NO_MEMORY(error);
    }
    drg_status status = vectors_add(document, request, error);
    if (status == DRG_OK) {
        const bool written =
            json_dumpf(document, out->stream, JSON_INDENT(1)) == 0 && fputc('\n', out->stream) >= 0;
        status = output_check(out, error);
        if (status == DRG_OK && !written) {
            status = DRG_NO_MEMORY(error);
        }
    }
    json_decref(document);
    return status;
}

static drg_status run(const command_line *line, const vectors_words *words, drg_error *error) {
    drg_method method;
    vectors_request request = {0};
    drg_problem *problem = NULL;
    DRG_TRY(read_request(&request, &method, words, error));
    DRG_TRY(option_problem(&problem, line->operands.words[0], &words->settings, error));
    request.problem = problem;
    output out = {0};
    drg_status status = output_open(&out, words->path, error);
    if (status == DRG_OK) {
        status = write_document(&out, line, &request, error);
    }
    drg_problem_free(problem);
    return output_close(&out, status, error);
}

exit_status command_vectors(int argc, char **argv) {
    vectors_words words = {0};
    const option table[] = {
        {"digits", .value = "D", .text = &words.digits,
         .help = "digits after the point in each result (default: 40)"},
        {"step", .value = "H", .text = &words.step,
         .help = "the step of the ordinary cases (default: 1/8)"},
        METHOD_OPTION(&words.method),
        METHOD_VARIANT_OPTIONS(&words.method),
        RETRACTION_OPTION(&words.retraction),
        SET_OPTION(&words.settings),
        OUTPUT_OPTION(&words.path),
        {0},
    };
    command_line line = {
        .name = "vectors",
        .usage = "PROBLEM [--digits D] [--method M] [-o FILE]",
        .about =
            "Writes test vectors as JSON: the retraction, each discrete gradient and one step "
            "of each\nmethod, in ordinary and hard cases. Two precisions agree on every digit.",
        .options = table,
        .operand = "PROBLEM",
        .least = 1,
        .most = 1};
    exit_status status;
    if (!options_parse(&line, argc, argv, &status)) {
        return status;
    }
    drg_error error;
    return exit_with(run(&line, &words, &error), &error);
}
