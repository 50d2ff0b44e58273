/* One pass over all frames, which checks their cells and finds the resolution of each column. */
#ifndef DRG_READERS_SURVEY_H
#define DRG_READERS_SURVEY_H

#include "verify/readers/import.h"
#include "verify/readers/resolution.h"

/* Start from all zero. */
typedef struct {
    resolution *state; /* for each coordinate */
    resolution time, energy;
    bool time_is_round;
    size_t timed_frames; /* a frame after these is the last, and has no finite time of its own */
    long digits;         /* of the state */
    long bits;           /* that hold every digit of every number */
} survey;

/* May shorten the layout, or drop its step. */
drg_status survey_frames(survey *s, import *im);

void survey_clear(survey *s);

/* The index in the grid of what lies at `distance` in a frame. */
size_t survey_index(const import *im, size_t frame, size_t distance);

/* Whether the times are round numbers, rather than rounded ones. */
bool survey_round_times(const survey *s, import *im);

/* Fails if the input seems to end in the middle of a number. */
drg_status survey_ending(const survey *s, import *im);

#endif
