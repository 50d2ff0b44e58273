#include "verify/report/html.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ref/base/error.h"
#include "verify/report/escape.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body{font:15px/1.45 system-ui,sans-serif;color:#1b1b1b;background:#fff;max-width:76em;"
    "margin:2em auto;padding:0 1em}\n"
    "p{overflow-wrap:anywhere;white-space:pre-line}\n"
    ".table{overflow-x:auto;margin:1em 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{text-align:left;vertical-align:top;padding:.25em 1.2em .25em 0;"
    "border-bottom:1px solid #ddd}\n"
    "figure{display:inline-block;vertical-align:top;width:36em;max-width:100%;margin:1em 1em 1em "
    "0}\n"
    "svg{width:100%;height:auto}\n"
    "figcaption{font-size:90%;color:#444}\n"
    "summary{cursor:pointer}\n"
    ".good,.bad,.unsure{font-weight:600}\n"
    ".good{color:#11692b}.bad{color:#b3151b}.unsure{color:#8a5a00}\n"
    "</style>\n";

static void element(FILE *to, const char *tag, html_tone tone, const char *text) {
    static const char *const classes[] = {"", " class=\"good\"", " class=\"bad\"",
                                          " class=\"unsure\""};
    (void)fprintf(to, "<%s%s>", tag, classes[tone]);
    escape_markup(to, text);
    (void)fprintf(to, "</%s>\n", tag);
}

void html_begin(FILE *to, const char *title) {
    (void)fputs(head, to);
    element(to, "title", TONE_PLAIN, title);
    (void)fputs("</head>\n<body>\n", to);
    element(to, "h1", TONE_PLAIN, title);
}

void html_end(FILE *to) {
    (void)fputs("</body>\n</html>\n", to);
}

void html_heading(FILE *to, const char *text) {
    element(to, "h2", TONE_PLAIN, text);
}

void html_paragraph(FILE *to, html_tone tone, const char *text) {
    element(to, "p", tone, text);
}

static void row(FILE *to, const char *tag, html_tone tone, const char *const *cells) {
    (void)fputs("<tr>", to);
    for (size_t i = 0; cells[i] != NULL; i++) {
        element(to, tag, cells[i + 1] == NULL ? tone : TONE_PLAIN, cells[i]);
    }
    (void)fputs("</tr>\n", to);
}

void html_table_begin(FILE *to, const char *const *headings) {
    (void)fputs("<div class=\"table\"><table>\n", to);
    row(to, "th", TONE_PLAIN, headings);
}

void html_row(FILE *to, html_tone tone, const char *const *cells) {
    row(to, "td", tone, cells);
}

void html_table_end(FILE *to) {
    (void)fputs("</table></div>\n", to);
}

void html_fold_begin(FILE *to, const char *summary) {
    (void)fputs("<details>", to);
    element(to, "summary", TONE_PLAIN, summary);
}

void html_fold_end(FILE *to) {
    (void)fputs("</details>\n", to);
}

static drg_status data_link(FILE *to, const plot *figure, drg_error *error) {
    char *data = NULL;
    size_t length = 0;
    FILE *memory = open_memstream(&data, &length);
    if (memory == NULL) {
        return DRG_NO_MEMORY(error);
    }
    plot_csv(memory, figure);
    if (fclose(memory) != 0) {
        free(data);
        return DRG_NO_MEMORY(error);
    }
    (void)fprintf(to, " <a download=\"%s.csv\" href=\"data:text/csv;charset=utf-8,", figure->name);
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)data[i];
        if (isalnum(byte) || strchr(",.-", byte) != NULL) {
            (void)fputc(byte, to);
        } else {
            (void)fprintf(to, "%%%02X", byte);
        }
    }
    (void)fputs("\">Data as CSV</a>", to);
    free(data);
    return DRG_OK;
}

drg_status html_figure(FILE *to, const plot *figure, const char *caption, drg_error *error) {
    drg_error cause;
    (void)fputs("<figure>\n", to);
    const drg_status drawn = plot_svg(to, figure, &cause);
    if (drawn != DRG_OK) {
        html_paragraph(to, TONE_UNSURE, cause.message);
    }
    (void)fputs("<figcaption>", to);
    escape_markup(to, caption);
    const drg_status linked = data_link(to, figure, error);
    (void)fputs("</figcaption>\n</figure>\n", to);
    return drawn != DRG_OK ? DRG_FAIL(error, drawn, "%s", cause.message) : linked;
}
