/* Plots, drawn by gnuplot as SVG.
 *
 * gnuplot runs without a shell and without its start-up files. It sees only numbers and
 * placeholders; labels go into the finished SVG, so they may be any text. */
#ifndef DRG_REPORT_PLOT_H
#define DRG_REPORT_PLOT_H

#include <stdbool.h>
#include <stdio.h>

#include <drg/status.h>

typedef enum {
    PLOT_LINE_AND_POINTS,
    PLOT_LINE,
    PLOT_POINTS,
    PLOT_GUIDE, /* black and dashed: a reference slope or a noise floor */
    PLOT_THIN   /* thin and black */
} plot_style;

/* A point that is not finite, or not positive on a logarithmic axis, is a gap in the line. Every
 * point goes into the SVG, so thin a series to a few thousand. */
typedef struct {
    const char *label; /* NULL keeps it out of the key */
    const double *x, *y;
    size_t count;
    plot_style style;
} plot_series;

typedef struct {
    const char *name; /* ours, not a user's: letters, digits and dashes, and unique in a page */
    const char *title, *x_label, *y_label; /* each may be NULL */
    bool log_x, log_y;
    bool bare; /* equal scales and no axes: a drawing */
    const plot_series *series;
    size_t count;
} plot;

/* Writes one <svg> element, fit for a page or a file of its own; without a point to draw, it says
 * so. On failure it writes nothing, and gives DRG_ERR_STOPPED with what to install or what gnuplot
 * said. */
drg_status plot_svg(FILE *to, const plot *figure, drg_error *error);

/* The same data in three columns: series, x, y. */
void plot_csv(FILE *to, const plot *figure);

#endif
