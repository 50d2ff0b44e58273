/* A self-contained HTML page, written from top to bottom. All text is escaped here, and the page
 * forbids scripts and anything fetched. */
#ifndef DRG_REPORT_HTML_H
#define DRG_REPORT_HTML_H

#include <stdio.h>

#include "verify/report/plot.h"

typedef enum {
    TONE_PLAIN,
    TONE_GOOD,
    TONE_BAD,
    TONE_UNSURE
} html_tone;

/* The title is also the first heading. */
void html_begin(FILE *to, const char *title);
void html_end(FILE *to);

void html_heading(FILE *to, const char *text);
void html_paragraph(FILE *to, html_tone tone, const char *text);

/* Lists of cells end with NULL: html_row(to, TONE_GOOD, CELLS("energy", "pass")). The tone colours
 * the last cell. */
#define CELLS(...) ((const char *const[]){__VA_ARGS__, NULL})
void html_table_begin(FILE *to, const char *const *headings);
void html_row(FILE *to, html_tone tone, const char *const *cells);
void html_table_end(FILE *to);

/* A part that is folded away until its summary is clicked. */
void html_fold_begin(FILE *to, const char *summary);
void html_fold_end(FILE *to);

/* The plot, its caption, and a link that saves its data as CSV. Successive figures stand side by
 * side. If plot_svg fails, the reason stands in the plot's place and the page is still sound. */
drg_status html_figure(FILE *to, const plot *figure, const char *caption, drg_error *error);

#endif
