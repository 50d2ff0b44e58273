/* The gnuplot side of a plot: its script, and running it. */
#ifndef DRG_REPORT_GNUPLOT_H
#define DRG_REPORT_GNUPLOT_H

#include "verify/report/plot.h"

/* Text number i of a plot stands in the script as "@i@" and as many "n" as keep its width. */
enum {
    TEXT_TITLE,
    TEXT_X_LABEL,
    TEXT_Y_LABEL,
    TEXT_FIRST_SERIES
};

/* NULL if there is none. */
const char *gnuplot_text(const plot *figure, size_t i);

/* Whether any point can be drawn. */
bool gnuplot_has_points(const plot *figure);

/* Draws the plot, with placeholders, into `svg`, which is what tmpfile gave, even NULL. */
drg_status gnuplot_draw(FILE *svg, const plot *figure, drg_error *error);

#endif
