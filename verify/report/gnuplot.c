#include "verify/report/gnuplot.h"

#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ref/base/error.h"

extern char **environ;

/* gnuplot's axes overflow near the ends of the range of a double. */
static const double largest = 1e300;

static bool fits_axis(double value, bool logarithmic) {
    return fabs(value) <= largest && (!logarithmic || value >= 1 / largest);
}

static bool is_drawn(const plot *figure, const plot_series *series, size_t i) {
    return fits_axis(series->x[i], figure->log_x) && fits_axis(series->y[i], figure->log_y);
}

/* The least and the greatest x of the points that are drawn; crossed if there is none. */
typedef struct {
    double low, high;
} extent;

static extent x_extent(const plot *figure) {
    extent found = {INFINITY, -INFINITY};
    for (size_t k = 0; k < figure->count; k++) {
        const plot_series *series = &figure->series[k];
        for (size_t i = 0; i < series->count; i++) {
            if (is_drawn(figure, series, i)) {
                found = (extent){fmin(found.low, series->x[i]), fmax(found.high, series->x[i])};
            }
        }
    }
    return found;
}

bool gnuplot_has_points(const plot *figure) {
    const extent x = x_extent(figure);
    return x.low <= x.high;
}

const char *gnuplot_text(const plot *figure, size_t i) {
    const char *const fixed[] = {figure->title, figure->x_label, figure->y_label};
    if (i < TEXT_FIRST_SERIES) {
        return fixed[i];
    }
    i -= TEXT_FIRST_SERIES;
    return i < figure->count ? figure->series[i].label : NULL;
}

static void put_placeholder(FILE *to, const plot *figure, size_t i) {
    static const char padding[] = "nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn";
    const char *text = gnuplot_text(figure, i);
    if (text == NULL) {
        (void)fputs("''", to);
    } else {
        const int width = (int)strnlen(text, sizeof padding);
        (void)fprintf(to, "'@%zu@%.*s'", i, width > 3 ? width - 3 : 0, padding);
    }
}

/* gnuplot labels only the powers of ten, of which a ladder of steps may span none. */
static void put_logarithmic_x(FILE *to, extent x) {
    (void)fprintf(to, "set logscale x\nset xrange [%.17e:%.17e]\n", x.low / 1.1, x.high * 1.1);
    if (x.high < 1000 * x.low) {
        for (int power = (int)floor(log10(x.low)); power <= (int)floor(log10(x.high)); power++) {
            (void)fprintf(to, "set xtics add (2e%d, 5e%d)\n", power, power);
        }
    }
}

static void put_settings(FILE *to, const plot *figure) {
    static const char *const texts[] = {"title", "xlabel", "ylabel"};
    (void)fputs("set terminal svg size 640,500 dynamic noenhanced font 'sans-serif,14' "
                "background '#ffffff'\n"
                "set xlabel offset 0,0.6\nset key below Left reverse samplen 2\nset grid lt 1 lc "
                "rgb '#e4e4e4'\n",
                to);
    for (size_t i = 0; i < TEXT_FIRST_SERIES; i++) {
        (void)fprintf(to, "set %s ", texts[i]);
        put_placeholder(to, figure, i);
        (void)fputc('\n', to);
    }
    if (figure->log_x) {
        put_logarithmic_x(to, x_extent(figure));
    }
    (void)fputs(figure->log_y ? "set logscale y\nset format y '%.0e'\nunset mytics\n" : "", to);
    (void)fputs(figure->bare ? "set size ratio -1\nunset border\nunset tics\nunset grid\n" : "",
                to);
}

static void put_styles(FILE *to, const plot *figure) {
    static const char *const styles[] = {"linespoints lw 1.6 ps 0.6", "lines lw 1.6",
                                         "points ps 0.6", "lines dt 2 lc rgb 'black'",
                                         "lines lw 0.8 lc rgb 'black'"};
    /* Okabe and Ito's colours, which the colour-blind can tell apart; the marks differ too. */
    static const char *const colours[] = {"D55E00", "0072B2", "009E73", "CC79A7",
                                          "E69F00", "56B4E9", "555555"};
    static const int marks[] = {7, 4, 9, 12, 2, 11, 6};
    size_t coloured = 0;
    for (size_t k = 0; k < figure->count; k++) {
        const plot_style style = figure->series[k].style;
        (void)fprintf(to, "%s $d%zu using 1:2 title ", k == 0 ? "plot" : ",", k);
        put_placeholder(to, figure, TEXT_FIRST_SERIES + k);
        (void)fprintf(to, " with %s", styles[style]);
        if (style != PLOT_GUIDE && style != PLOT_THIN) {
            const size_t turn = coloured++ % (sizeof marks / sizeof marks[0]);
            (void)fprintf(to, " lc rgb '#%s'", colours[turn]);
            if (style != PLOT_LINE) {
                (void)fprintf(to, " pt %d", marks[turn]);
            }
        }
    }
    (void)fputc('\n', to);
}

static void put_script(FILE *to, const plot *figure) {
    put_settings(to, figure);
    for (size_t k = 0; k < figure->count; k++) {
        const plot_series *series = &figure->series[k];
        (void)fprintf(to, "$d%zu << END\nNaN NaN\n", k);
        for (size_t i = 0; i < series->count; i++) {
            if (is_drawn(figure, series, i)) {
                (void)fprintf(to, "%.17g %.17g\n", series->x[i], series->y[i]);
            } else if (i > 0 && is_drawn(figure, series, i - 1)) {
                (void)fputc('\n', to);
            }
        }
        (void)fputs("END\n", to);
    }
    put_styles(to, figure);
}

static drg_status complain(FILE *messages, drg_error *error) {
    char line[200] = "";
    char last[200] = "no message";
    rewind(messages);
    while (fgets(line, sizeof line, messages) != NULL) {
        if (line[0] != '\n') {
            (void)snprintf(last, sizeof last, "%.*s", (int)strcspn(line, "\n"), line);
        }
    }
    return DRG_FAIL(error, DRG_ERR_STOPPED, "gnuplot failed: %s", last);
}

static drg_status run(FILE *script, FILE *svg, FILE *messages, drg_error *error) {
    char program[] = "gnuplot";
    char defaults[] = "--default-settings";
    char *const argv[] = {program, defaults, NULL};
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_adddup2(&actions, fileno(script), STDIN_FILENO);
    (void)posix_spawn_file_actions_adddup2(&actions, fileno(svg), STDOUT_FILENO);
    (void)posix_spawn_file_actions_adddup2(&actions, fileno(messages), STDERR_FILENO);
    pid_t child = 0;
    const int failure = posix_spawnp(&child, program, &actions, NULL, argv, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) {
        return DRG_FAIL(error, DRG_ERR_STOPPED,
                        "plots need gnuplot (%s); on Debian or Ubuntu: apt install gnuplot-nox",
                        strerror(failure));
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0 ? DRG_OK : complain(messages, error);
}

drg_status gnuplot_draw(FILE *svg, const plot *figure, drg_error *error) {
    FILE *script = tmpfile();
    FILE *messages = tmpfile();
    if (script != NULL) {
        put_script(script, figure);
    }
    const bool ready = svg != NULL && script != NULL && messages != NULL && fflush(script) == 0 &&
                       lseek(fileno(script), 0, SEEK_SET) == 0;
    drg_status status = DRG_ERR_STOPPED;
    if (ready) {
        status = run(script, svg, messages, error);
    } else {
        drg_describe(error, status, "no temporary file for gnuplot: %s", strerror(errno));
    }
    if (script != NULL) {
        (void)fclose(script);
    }
    if (messages != NULL) {
        (void)fclose(messages);
    }
    return status;
}
