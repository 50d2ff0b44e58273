/* Setting a run up. */
#include "verify/cli/integrate/job.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/language/problem.h"

enum {
    GUARD_BITS = 64,
    /* Digits times coordinates times stages between two state lines: some seconds at the most. */
    STATE_WORK = 1 << 18
};

/* FNV-1a of a text without its comments, spaces and empty lines. */
static uint64_t hash(const char *text) {
    uint64_t sum = 0xCBF29CE484222325U;
    char last = '\n';
    while (*text != '\0') {
        const size_t skipped = *text == '#' ? strcspn(text, "\n") : strspn(text, " \t");
        if (skipped == 0 && (*text != '\n' || last != '\n')) {
            last = *text;
            sum = (sum ^ (unsigned char)last) * 0x100000001B3U;
        }
        text += skipped > 0 ? skipped : 1;
    }
    return last == '\n' ? sum : (sum ^ '\n') * 0x100000001B3U;
}

static void take_fingerprint(job *self, const word_list *settings) {
    uint64_t sum = hash(self->problem->text);
    for (size_t i = 0; i < settings->count; i++) {
        sum += hash(settings->words[i]);
    }
    (void)snprintf(self->fingerprint, sizeof self->fingerprint, "%016" PRIx64, sum);
}

/* Each of N steps leaves a rounding error, and in regular motion each error grows linearly, since
 * the frequency depends on the orbit. That costs N^2, or twice the bits of N. */
static long guarded_bits(long digits, uint64_t steps) {
    return bits_for_digits(digits) + GUARD_BITS + 2 * (long)ceil(log2((double)steps + 1));
}

static drg_status choose_precision(job *self, const request *asked, long least_bits,
                                   drg_error *error) {
    long digits = 0;
    long bits = 0;
    DRG_TRY(option_precision(&digits, &bits, &asked->precision, error));
    self->rounded = digits > 0;
    const long most = self->rounded ? guarded_bits(digits, MOST_STEPS) : bits;
    DRG_TRY(schedule_init(&self->times, &asked->times, most > 0 ? most : DBL_MANT_DIG, error));
    self->engine.bits = self->rounded ? guarded_bits(digits, self->times.steps) : bits;
    if (least_bits > self->engine.bits && least_bits <= most) {
        self->engine.bits = least_bits;
    }
    self->spare_bits = self->rounded ? self->engine.bits - guarded_bits(digits, 0) : 0;
    self->digits = bits > 0 ? (long)mpfr_get_str_ndigits(10, bits) : digits;
    if (self->engine.bits == 0) {
        double in_range = 0;
        DRG_TRY(option_double(&in_range, "step", asked->times.step, error));
        DRG_TRY(option_double(&in_range, "until", asked->times.until, error));
    }
    self->value = drg_mp_vector_new(2, self->engine.bits > 0 ? self->engine.bits : DBL_MANT_DIG);
    return self->value != NULL ? DRG_OK : DRG_NO_MEMORY(error);
}

drg_status job_init(job *self, const request *asked, long least_bits, drg_error *error) {
    if (asked->line.operands.count == 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "integrate needs PROBLEM; see 'drg integrate --help'");
    }
    DRG_TRY(option_method(&self->engine.method, &asked->method, error));
    DRG_TRY(option_retraction(&self->engine.retraction, asked->retraction, error));
    DRG_TRY(choose_precision(self, asked, least_bits, error));
    DRG_TRY(option_problem(&self->problem, asked->line.operands.words[0], &asked->settings, error));
    take_fingerprint(self, &asked->settings);
    const uint64_t work =
        (uint64_t)(self->digits + 20) * self->problem->size * self->engine.method.stages;
    self->state_interval = STATE_WORK / work + 1;
    self->engine.problem = self->problem;
    return integrator_init(&self->engine, error);
}

void job_clear(job *self) {
    drg_mp_vector_free(self->value);
    integrator_clear(&self->engine);
    schedule_clear(&self->times);
    drg_problem_free(self->problem);
}
