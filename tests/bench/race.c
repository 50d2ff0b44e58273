/* Time to a given final error, against GSL's rk8pd. Each side gets the settings that suit it best.
 */
#include <math.h>
#include <stdlib.h>

#include "tests/bench/runners.h"

static const runner explicit_runners[] = {{.adaptive = true}, {.adaptive = false}};
static const runner our_runners[] = {{"coll-24", DRG_CENTER_START, false},
                                     {"coll-32", DRG_CENTER_START, false},
                                     {"coll-16", DRG_CENTER_START, false},
                                     {"coll-16", DRG_CENTER_SYMMETRIC, false},
                                     {"coll-8", DRG_CENTER_START, false}};

typedef struct {
    runner who;
    double effort;
    result best;
} entry;

typedef struct {
    const char *name;
    double error;
    double steps;  /* the fewest worth trying */
    double growth; /* of the effort from try to try */
    int repeats;
    bool all; /* or only the first of each side, which wins on the short course of the top */
} race;

/* The least effort that meets the error twice in a row, so that a lucky zero of the error does not
 * win. Each try goes to the CSV file, if there is one. */
static entry qualify(const course *on, const race *r, runner who, FILE *csv) {
    entry found = {.who = who, .best = {.seconds = INFINITY}};
    int in_a_row = 0;
    const double least = who.adaptive ? pow(r->error * 1e3 / on->until, -0.125) : r->steps;
    for (int tries = 0; tries < 100 && in_a_row < 2; tries++) {
        const double effort = least * pow(r->growth, tries);
        const result now = run_course(on, who, effort);
        in_a_row = now.error <= r->error ? in_a_row + 1 : 0;
        found = in_a_row == 1 ? (entry){who, effort, now} : found;
        if (csv != NULL && isfinite(now.error) && who.center != DRG_CENTER_SYMMETRIC) {
            (void)fprintf(csv, "%s,%s,%.3e,%.3e\n", on->system.size == 3 ? "top" : "chain",
                          who.method     ? who.method
                          : who.adaptive ? "rk8pd-adaptive"
                                         : "rk8pd",
                          now.seconds, now.error);
        }
    }
    found.best.seconds = in_a_row < 2 ? INFINITY : found.best.seconds;
    return found;
}

static void print_entry(const entry *e) {
    if (e->who.adaptive) {
        printf(" rk8pd, tolerance %.1e |", pow(e->effort, -8));
    } else {
        printf(" %s%s, %ld steps |", e->who.method ? e->who.method : "rk8pd",
               e->who.center == DRG_CENTER_SYMMETRIC ? " symmetric" : "", lround(e->effort));
    }
    printf(" %.3g ms | %.1e | %.1e | %.1e |", 1e3 * e->best.seconds, e->best.error, e->best.energy,
           e->best.norm);
}

/* The repeats take turns, so that both sides meet the same state of the machine. */
static void hold_race(const course *on, const race *r, FILE *csv) {
    entry entries[2 + sizeof our_runners / sizeof *our_runners];
    const size_t count = sizeof entries / sizeof *entries;
    for (size_t k = 0; k < count; k++) {
        const runner who = k < 2 ? explicit_runners[k] : our_runners[k - 2];
        entries[k] = r->all || k == 0 || k == 2 ? qualify(on, r, who, csv)
                                                : (entry){.best = {.seconds = INFINITY}};
    }
    for (int repeat = 0; repeat < r->repeats; repeat++) {
        for (entry *e = entries; e < entries + count; e++) {
            if (isfinite(e->best.seconds)) {
                e->best.seconds = fmin(e->best.seconds, run_course(on, e->who, e->effort).seconds);
            }
        }
    }
    const entry *theirs = entries + (entries[1].best.seconds < entries[0].best.seconds);
    const entry *ours = entries + 2;
    for (const entry *e = ours; e < entries + count; e++) {
        ours = e->best.seconds < ours->best.seconds ? e : ours;
    }
    printf("| %s |", r->name);
    print_entry(theirs);
    printf(" |\n| |");
    print_entry(ours);
    printf(" %.2f |\n", ours->best.seconds / theirs->best.seconds);
}

static void run_race(const char *problem, const char *setting, double until, const race *r,
                     FILE *csv) {
    course on = {bench_open(problem, setting), until, NULL};
    on.truth = bench_array(on.system.size);
    (setting == NULL ? top_truth : converged_truth)(&on.system, on.truth, until);
    hold_race(&on, r, csv);
    free(on.truth);
    bench_close(&on.system);
}

static void print_header(void) {
    puts("| work | best setting | time | error | energy | norm | ratio "
         "|\n|---|---|---|---|---|---|---|");
}

void bench_race(const char *csv) {
    FILE *points = fopen(csv, "w");
    bench_check(points == NULL ? DRG_ERR_IO : DRG_OK, NULL);
    (void)fputs("problem,method,seconds,error\n", points);
    print_header();
    run_race("top", NULL, 1000, &(race){"top, t = 1000, error 1e-10", 1e-10, 360, 1.06, 30, true},
             points);
    run_race("chain", "d=64", 10,
             &(race){"chain, d = 64, t = 10, error 1e-10", 1e-10, 13, 1.06, 30, true}, points);
    bench_check(fclose(points) == 0 ? DRG_OK : DRG_ERR_IO, NULL);
}

void bench_long_race(void) {
    print_header();
    run_race("top", NULL, 1e6, &(race){"top, t = 1e6, error 1e-6", 1e-6, 4.2e5, 1.06, 4, false},
             NULL);
}
