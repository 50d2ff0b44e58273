/* drg report: the results of `drg verify` and the paper's figures on one page. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "ref/base/error.h"
#include "verify/cli/commands.h"
#include "verify/cli/output.h"
#include "verify/cli/report/claims.h"
#include "verify/cli/report/panels.h"
#include "verify/cli/shared.h"
#include "verify/report/html.h"

typedef struct {
    const char *name, *title, *problem;
    drg_status (*compute)(panel *self, const drg_problem *problem, drg_error *error);
} recipe;

static const recipe recipes[] = {
    {"top-low-orders", "Figure 1, left: the top, orders 1 and 2", "top", panel_low_orders},
    {"top-high-orders", "Figure 1, right: the top, orders 4 to 8", "top", panel_high_orders},
    {"top-energy", "Figure 2, left: the top's energy", "top", panel_energy},
    {"top-level-curves", "Figure 2, right: the top's level curves", "top", panel_level_curves},
    {"chain-low-orders", "Figure 3, left: the chain, orders 1 and 2", "spin-wave",
     panel_low_orders},
    {"chain-high-orders", "Figure 3, right: the chain, orders 4 to 8", "spin-wave",
     panel_high_orders},
};

/* Not by drg_problem_load, which would prefer a file of that name. */
static drg_status load_builtin(drg_problem **problem, const char *name, drg_error *error) {
    size_t i = 0;
    while (strcmp(drg_builtin_name(i), name) != 0) {
        i++;
    }
    const char *text = drg_builtin_text(i);
    return drg_problem_parse(problem, name, text, strlen(text), NULL, 0, error);
}

static drg_status save(const plot *figure, const char *folder, bool as_svg, drg_error *error) {
    char path[PATH_MAX + 1];
    (void)snprintf(path, sizeof path, "%s/%s.%s", folder, figure->name, as_svg ? "svg" : "csv");
    output out;
    drg_status status = output_open(&out, path, error);
    if (status == DRG_OK && as_svg) {
        status = plot_svg(out.stream, figure, error);
    } else if (status == DRG_OK) {
        plot_csv(out.stream, figure);
    }
    return output_close(&out, status, error);
}

static drg_status show(FILE *to, const panel *made, const char *folder, drg_error *error) {
    DRG_TRY(html_figure(to, &made->figure, made->caption, error));
    if (folder == NULL) {
        return DRG_OK;
    }
    (void)mkdir(folder, 0777); /* if there is still none, saving says so */
    DRG_TRY(save(&made->figure, folder, false, error));
    return save(&made->figure, folder, true, error);
}

static drg_status write_panel(FILE *to, const recipe *how, const char *folder, drg_error *error) {
    panel *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return DRG_NO_MEMORY(error);
    }
    made->figure = (plot){.name = how->name, .title = how->title};
    drg_problem *problem = NULL;
    drg_status status = load_builtin(&problem, how->problem, error);
    if (status == DRG_OK) {
        status = how->compute(made, problem, error);
    }
    if (status == DRG_OK) {
        status = show(to, made, folder, error);
    }
    drg_problem_free(problem);
    free(made);
    return status;
}

static drg_status write_page(FILE *to, const json_t *results, const char *folder,
                             drg_error *error) {
    html_begin(to, "Energy preserving methods on Riemannian manifolds: the checks");
    html_paragraph(to, TONE_PLAIN,
                   "The paper is by Celledoni, Eidnes, Owren and Ringholm (arXiv:1805.07578). "
                   "Equation numbers are those of that version.");
    claims_write_summary(to, results);
    html_heading(to, "The paper's figures, computed anew");
    for (size_t i = 0; i < sizeof recipes / sizeof recipes[0]; i++) {
        DRG_TRY(write_panel(to, &recipes[i], folder, error));
    }
    claims_write_checks(to, results);
    html_end(to);
    return DRG_OK;
}

exit_status command_report(int argc, char **argv) {
    const char *path = NULL;
    const char *folder = NULL;
    const option table[] = {
        OUTPUT_OPTION(&path),
        {"figures", .value = "FOLDER", .text = &folder,
         .help = "also save each panel there, as SVG and CSV"},
        {0},
    };
    command_line line = {.name = "report",
                         .usage = "RESULTS [-o FILE] [--figures FOLDER]",
                         .about =
                             "Writes one HTML page with RESULTS, the JSON of 'drg verify', and "
                             "the paper's figures,\ncomputed anew. Needs gnuplot. The exit "
                             "status repeats the verdict.",
                         .options = table,
                         .operand = "RESULTS",
                         .least = 1,
                         .most = 1};
    exit_status result;
    if (!options_parse(&line, argc, argv, &result)) {
        return result;
    }
    drg_error error;
    json_t *results = NULL;
    output out = {0};
    drg_status status = claims_read(&results, line.operands.words[0], &error);
    if (status == DRG_OK) {
        status = output_open(&out, path, &error);
    }
    if (status == DRG_OK) {
        status = write_page(out.stream, results, folder, &error);
    }
    status = output_close(&out, status, &error);
    result = status == DRG_OK ? claims_status(results) : exit_with(status, &error);
    json_decref(results);
    return result;
}
