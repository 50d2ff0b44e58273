#include "verify/report/plot.h"

#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/report/escape.h"
#include "verify/report/gnuplot.h"

static const char nothing[] =
    "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 640 80\"><text x=\"320\" y=\"44\" "
    "text-anchor=\"middle\" font-family=\"sans-serif\">No point lies on these axes.</text></svg>\n";

/* The length of the start of an identifier, or of a reference to one, at `text`; else 0. */
static size_t identifier_opening(const char *text) {
    static const char *const openings[] = {" id=\"", " id='", "href='#", "href=\"#", "url(#"};
    for (size_t i = 0; i < sizeof openings / sizeof openings[0]; i++) {
        if (strncmp(text, openings[i], strlen(openings[i])) == 0) {
            return strlen(openings[i]);
        }
    }
    return 0;
}

/* Puts the texts in, and makes the identifiers unique in a page of many plots. */
static void copy_line(FILE *to, const char *line, const plot *figure) {
    while (*line != '\0') {
        const size_t opening = identifier_opening(line);
        if (*line == '@') {
            char *end = NULL;
            const char *text = gnuplot_text(figure, strtoul(line + 1, &end, 10));
            escape_markup(to, text != NULL ? text : "");
            line = end + strspn(end, "@n");
        } else if (opening > 0) {
            (void)fprintf(to, "%.*s%s-", (int)opening, line, figure->name);
            line += opening;
        } else {
            (void)fputc(*line++, to);
        }
    }
}

static drg_status copy_svg(FILE *to, FILE *svg, const plot *figure, drg_error *error) {
    char *line = NULL;
    size_t room = 0;
    bool begun = false;
    rewind(svg);
    while (getline(&line, &room, svg) > 0) {
        begun = begun || strncmp(line, "<svg", 4) == 0;
        /* gnuplot's own titles would show as tooltips. */
        if (begun && strncmp(line, "<title>", 7) != 0) {
            char *title = strstr(line, "<title>gnuplot_plot");
            if (title != NULL) {
                *title = '\0';
            }
            copy_line(to, line, figure);
        }
    }
    free(line);
    return begun ? DRG_OK : DRG_FAIL(error, DRG_ERR_STOPPED, "gnuplot wrote no SVG");
}

drg_status plot_svg(FILE *to, const plot *figure, drg_error *error) {
    if (!gnuplot_has_points(figure)) {
        (void)fputs(nothing, to);
        return DRG_OK;
    }
    FILE *svg = tmpfile();
    drg_status status = gnuplot_draw(svg, figure, error);
    if (status == DRG_OK) {
        status = copy_svg(to, svg, figure, error);
    }
    if (svg != NULL) {
        (void)fclose(svg);
    }
    return status;
}

/* A spreadsheet would run a field that starts like a formula, so that gets a space first. */
static void put_field(FILE *to, const char *text) {
    const bool formula = strspn(text, "=+-@\t\r") > 0;
    if (!formula && strpbrk(text, ",\"\r\n") == NULL) {
        (void)fputs(text, to);
        return;
    }
    (void)fputs(formula ? "\" " : "\"", to);
    for (; *text != '\0'; text++) {
        (void)fputs(*text == '"' ? "\"" : "", to);
        (void)fputc(*text, to);
    }
    (void)fputc('"', to);
}

void plot_csv(FILE *to, const plot *figure) {
    (void)fputs("series,", to);
    put_field(to, figure->x_label != NULL ? figure->x_label : "x");
    (void)fputc(',', to);
    put_field(to, figure->y_label != NULL ? figure->y_label : "y");
    (void)fputc('\n', to);
    for (size_t k = 0; k < figure->count; k++) {
        const plot_series *series = &figure->series[k];
        char unnamed[32];
        (void)snprintf(unnamed, sizeof unnamed, "series %zu", k + 1);
        for (size_t i = 0; i < series->count; i++) {
            put_field(to, series->label != NULL ? series->label : unnamed);
            (void)fprintf(to, ",%.17g,%.17g\n", series->x[i], series->y[i]);
        }
    }
}
