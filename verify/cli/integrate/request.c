#include "verify/cli/integrate/request.h"

#include <string.h>

#include "ref/base/error.h"

void request_init(request *self) {
    *self = (request){0};
    const option table[REQUEST_ROWS] = {
        SET_OPTION(&self->settings),
        METHOD_OPTION(&self->method),
        METHOD_VARIANT_OPTIONS(&self->method),
        RETRACTION_OPTION(&self->retraction),
        {"step", .value = "H", .text = &self->times.step, .help = "the step, of either sign"},
        {"steps", .value = "N", .text = &self->times.steps, .help = "take N steps"},
        {"until", .value = "T", .text = &self->times.until,
         .help = "end at time T, with a shorter last step if need be"},
        {"every", .value = "K", .text = &self->times.every,
         .help = "print every K-th step, and the last"},
        PRECISION_OPTIONS(&self->precision),
        OUTPUT_OPTION(&self->output),
        {"continue", .value = "FILE", .text = &self->resume, .incidental = true,
         .help = "finish or extend the run in FILE; in place without -o"},
        {"counters", .flag = &self->counters, .incidental = true,
         .help = "report the solver's work on stderr"},
    };
    memcpy(self->table, table, sizeof table);
    self->line = (command_line){
        .name = "integrate",
        .usage = "PROBLEM --method M --step H (--steps N | --until T) [OPTION...]\n"
                 "       drg integrate --continue FILE [--steps N | --until T]",
        .about =
            "Runs a method on PROBLEM, a file or a built-in name, and writes t, the state and H\n"
            "as CSV. Works in double unless a precision is given. Numbers are expressions.",
        .options = self->table,
        .most = 1};
}

static drg_status inherit_option(const request *self, const option *row, const char *before,
                                 drg_error *error) {
    const char *now = *row->text;
    if (now == NULL) {
        *row->text = before;
    } else if (before == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s was made without --%s, which cannot change",
                        self->resume, row->name);
    } else if (strcmp(now, before) != 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s was made with --%s %s, which cannot change",
                        self->resume, row->name, before);
    }
    return DRG_OK;
}

drg_status request_inherit(request *self, const request *earlier, drg_error *error) {
    if (self->line.operands.count == 0) {
        self->line.operands = earlier->line.operands;
    }
    if (self->settings.count == 0) {
        self->settings = earlier->settings;
    }
    if (self->times.steps == NULL && self->times.until == NULL) {
        self->times.steps = earlier->times.steps;
        self->times.until = earlier->times.until;
    }
    for (size_t i = 0; self->table[i].name != NULL; i++) {
        const option *row = &self->table[i];
        const bool is_end = row->text == &self->times.steps || row->text == &self->times.until;
        if (row->text != NULL && !row->incidental && !is_end) {
            DRG_TRY(inherit_option(self, row, *earlier->table[i].text, error));
        }
    }
    return DRG_OK;
}
