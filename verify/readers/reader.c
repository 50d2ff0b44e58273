#include "verify/readers/reader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <drg/mp.h>

#include "ref/base/limits.h"
#include "verify/readers/survey.h"

#define LEAST_BITS 128
#define GUARD_BITS 64
#define NOISE_BITS 64

struct reader {
import import;
    survey survey;
    reader_summary summary;
    char *name;
    place_cache places;
    mpfr_ptr values, noises; /* the state, then the time and the energy */
    /* NULL, or for each three coordinates the length that they are divided by, and its relative
     * noise. */
    mpfr_ptr lengths, length_noises;
};

static void read_number(reader *r, size_t slot, size_t frame, size_t distance,
                        const resolution *column) {
    import *im = &r->import;
    const size_t index = survey_index(im, frame, distance);
    const cell c = grid_get(&im->grid, index);
    grid_number(&im->grid, r->values + slot, c);
    if (index == im->open_cell && c.kind == CELL_DECIMAL &&
        c.exponent > resolution_place(column, c)) {
        /* A cut may have taken a unit of its last digit, and the usual noise is at most another. */
        resolution_noise(r->noises + slot, &(resolution){.padded = true}, c, r->values + slot,
                         &r->places);
        mpfr_mul_2ui(r->noises + slot, r->noises + slot, 2, MPFR_RNDU);
    } else {
        resolution_noise(r->noises + slot, column, c, r->values + slot, &r->places);
    }
}

static void read_state(reader *r, size_t frame) {
    for (size_t i = 0; i < r->import.size; i++) {
        read_number(r, i, frame, r->import.layout.state[i], &r->survey.state[i]);
    }
}

/* To first order, the noise of x/L is (noise of x + |x| relative noise of L)/L. */
static void divide_state(reader *r) {
    MPFR_DECL_INIT(share, NOISE_BITS);
    for (size_t i = 0; i < r->import.size; i++) {
        if (mpfr_number_p(r->values + i)) {
            mpfr_mul(share, r->values + i, r->length_noises + i / 3, MPFR_RNDA);
            mpfr_abs(share, share, MPFR_RNDU);
            mpfr_add(share, share, r->noises + i, MPFR_RNDU);
            mpfr_div(r->noises + i, share, r->lengths + i / 3, MPFR_RNDU);
            mpfr_div(r->values + i, r->values + i, r->lengths + i / 3, MPFR_RNDN);
        }
    }
}

static void take_first_lengths(reader *r) {
    read_state(r, 0);
    for (size_t k = 0; k < r->import.size / 3; k++) {
        mpfr_ptr length = r->lengths + k;
        mpfr_ptr noise = r->length_noises + k;
        for (size_t i = 3 * k; i < 3 * k + 3; i++) {
            mpfr_hypot(length, length, r->values + i, MPFR_RNDN);
            mpfr_hypot(noise, noise, r->noises + i, MPFR_RNDU);
        }
        if (mpfr_regular_p(length)) {
            mpfr_div(noise, noise, length, MPFR_RNDU);
        } else { /* an empty cell, or one that is not finite, stays as it is */
            mpfr_set_ui(length, 1, MPFR_RNDN);
            mpfr_set_zero(noise, 1);
        }
    }
    import_note(&r->import,
                "The values are in A/m. Each vector is divided by its length in the first frame "
                "(%.9g for the first), so later changes of length still show; --columns length=L "
                "divides all by L.",
                mpfr_get_d(r->lengths, MPFR_RNDN));
}

/* `given` is the length of --columns, or an empty cell. */
static drg_status set_lengths(reader *r, cell given) {
    import *im = &r->import;
    if (given.kind == CELL_EMPTY && !im->layout.in_units) {
        return DRG_OK;
    }
    const size_t count = (im->size + 2) / 3;
    r->lengths = drg_mp_vector_new(count, r->summary.bits);
    r->length_noises = drg_mp_vector_new(count, NOISE_BITS);
    if (r->lengths == NULL || r->length_noises == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    if (given.kind == CELL_EMPTY) {
        take_first_lengths(r);
        return DRG_OK;
    }
    for (size_t k = 0; k < count; k++) {
        grid_number(&im->grid, r->lengths + k, given);
    }
    import_note(im, "The state is divided by %.*s.", span_shown(im->choices.length),
                im->choices.length.at);
    return DRG_OK;
}

static drg_status make_frame(reader *r, mpfr_prec_t wanted) {
    import *im = &r->import;
    mpfr_prec_t bits = r->survey.bits + GUARD_BITS;
    bits = bits > LEAST_BITS ? bits : LEAST_BITS;
    bits = bits > wanted ? bits : wanted;
    /* The least precision is allowed for a state of any size. */
    if (bits > LEAST_BITS && (size_t)bits > DRG_MAX_BITS_TIMES_SIZE / im->size) {
        return IMPORT_FAIL(im, DRG_ERR_LIMIT, 0, "%ld bits times %zu coordinates is more than %lld",
                           (long)bits, im->size, DRG_MAX_BITS_TIMES_SIZE);
    }
    r->summary.bits = bits;
    r->values = drg_mp_vector_new(im->size + 2, bits);
    r->noises = drg_mp_vector_new(im->size + 2, NOISE_BITS);
    return r->values != NULL && r->noises != NULL ? DRG_OK : DRG_NO_MEMORY(im->error);
}

static drg_status load(reader *r, const reader_options *options) {
    import *im = &r->import;
    if (r->name == NULL || im->layout.state == NULL) {
        return DRG_NO_MEMORY(im->error);
    }
    cell length = {0};
    DRG_TRY(choices_parse(&im->choices, options->columns, im->error));
    if (im->choices.length.at != NULL) {
        const field given = number_parse(im->choices.length, '.');
        length = grid_keep(&im->grid, &given);
    }
    DRG_TRY(import_any(im));
    DRG_TRY(survey_frames(&r->survey, im));
    DRG_TRY(make_frame(r, options->bits));
    DRG_TRY(set_lengths(r, length));
    r->summary = (reader_summary){.format = im->format,
                                  .frames = im->layout.frames.rows,
                                  .has_time = im->layout.time != ABSENT,
                                  .has_step = im->layout.step != ABSENT,
                                  .has_energy = im->layout.energy != ABSENT,
                                  .unterminated = im->open_cell != ABSENT,
                                  .digits = r->survey.digits,
                                  .bits = r->summary.bits,
                                  .notes = im->notes,
                                  .note_count = im->note_count};
    return DRG_OK;
}

/* A failure of the input or of the temporary file is the cause of whatever else was found. */
static drg_status blame_system(const import *im, drg_status status) {
    if (im->input.status == DRG_ERR_LIMIT) {
        return IMPORT_FAIL(im, DRG_ERR_LIMIT, im->input.line + 1, "the line has more than %d bytes",
                           INPUT_MAX_LINE_BYTES);
    }
    if (im->input.status != DRG_OK) {
        return IMPORT_FAIL(im, im->input.status, 0, "cannot read: %s",
                           strerror(im->input.status == DRG_ERR_IO ? im->input.failure : ENOMEM));
    }
    if (grid_failure(&im->grid) != 0) {
        return IMPORT_FAIL(im, DRG_ERR_IO, 0,
                           "cannot keep its numbers in a temporary file (TMPDIR says where): %s",
                           strerror(grid_failure(&im->grid)));
    }
    return status;
}

drg_status reader_open_stream(reader **opened, FILE *stream, const char *name,
                              const drg_problem *problem, const reader_options *options,
                              drg_error *error) {
    *opened = NULL;
    reader *r = calloc(1, sizeof *r);
    if (r == NULL) {
        return DRG_NO_MEMORY(error);
    }
    place_cache_init(&r->places);
    import *im = &r->import;
    im->name = r->name = strdup(name);
    im->problem = problem;
    im->size = drg_problem_size(problem);
    im->error = error;
    im->input.stream = stream;
    im->open_cell = ABSENT;
    im->layout.state = calloc(im->size, sizeof *im->layout.state);
    const drg_status status =
        blame_system(im, load(r, options != NULL ? options : &(reader_options){0}));
    input_clear(&im->input);
    if (status == DRG_OK) {
        *opened = r;
    } else {
        reader_close(r);
    }
    return status;
}

drg_status reader_open(reader **opened, const char *path, const drg_problem *problem,
                       const reader_options *options, drg_error *error) {
    if (strcmp(path, "-") == 0) {
        return reader_open_stream(opened, stdin, "standard input", problem, options, error);
    }
    *opened = NULL;
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return DRG_FAIL(error, DRG_ERR_IO, "%s: cannot read: %s", path, strerror(errno));
    }
    const drg_status status = reader_open_stream(opened, stream, path, problem, options, error);
    fclose(stream);
    return status;
}

void reader_close(reader *r) {
    if (r == NULL) {
        return;
    }
    grid_clear(&r->import.grid);
    free(r->import.layout.state);
    survey_clear(&r->survey);
    place_cache_clear(&r->places);
    drg_mp_vector_free(r->values);
    drg_mp_vector_free(r->noises);
    drg_mp_vector_free(r->lengths);
    drg_mp_vector_free(r->length_noises);
    free(r->name);
    free(r);
}

const reader_summary *reader_summarize(const reader *r) {
    return &r->summary;
}

drg_status reader_get(reader *r, reader_frame *frame, size_t index, drg_error *error) {
    import *im = &r->import;
    const layout *l = &im->layout;
    const size_t time = im->size;
    const size_t energy = im->size + 1;
    *frame = (reader_frame){.index = index,
                            .line = sheet_line(&l->frames, index),
                            .state = r->values,
                            .state_noise = r->noises};
    read_state(r, index);
    if (r->lengths != NULL) {
        divide_state(r);
    }
    if (l->time != ABSENT) {
        read_number(r, time, index - (index == r->survey.timed_frames), l->time, &r->survey.time);
        if (r->survey.time_is_round) {
            mpfr_set_zero(r->noises + time, 1);
        }
        frame->time = r->values + time;
        frame->time_noise = r->noises + time;
    }
    if (l->energy != ABSENT) {
        read_number(r, energy, index, l->energy, &r->survey.energy);
        frame->energy = r->values + energy;
        frame->energy_noise = r->noises + energy;
    }
    if (l->step != ABSENT) {
        const cell step = grid_get(&im->grid, survey_index(im, index, l->step));
        frame->step = cell_is_whole(step) ? (long long)cell_value(step) : 0;
    }
    im->error = error;
    return blame_system(im, DRG_OK);
}
