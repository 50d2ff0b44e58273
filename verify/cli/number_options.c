#include <inttypes.h>
#include <math.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "verify/cli/shared.h"

enum {
    /* Twice what a count or a double holds, so that "0.1*30" is seen to be whole. */
    OPTION_BITS = 128
};

drg_status option_mpfr(mpfr_ptr value, const char *name, const char *text, drg_error *error) {
    if (text == NULL) {
        return DRG_OK;
    }
    drg_error cause;
    if (drg_mp_evaluate(value, text, &cause) != DRG_OK) {
        const drg_status status = cause.status == DRG_ERR_MEMORY ? cause.status : DRG_ERR_INPUT;
        return DRG_FAIL(error, status, "--%s: %s", name, cause.message);
    }
    if (!mpfr_number_p(value)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--%s '%.60s' is not a finite number", name, text);
    }
    return DRG_OK;
}

drg_status option_double(double *value, const char *name, const char *text, drg_error *error) {
    if (text == NULL) {
        return DRG_OK;
    }
    MPFR_DECL_INIT(exact, OPTION_BITS);
    DRG_TRY(option_mpfr(exact, name, text, error));
    const double rounded = mpfr_get_d(exact, MPFR_RNDN);
    if (!mpfr_zero_p(exact) && !isnormal(rounded)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--%s '%.60s' is outside the range of a double", name,
                        text);
    }
    *value = rounded;
    return DRG_OK;
}

drg_status option_count(uint64_t *value, const char *name, const char *text, uint64_t least,
                        uint64_t most, drg_error *error) {
    if (text == NULL) {
        return DRG_OK;
    }
    MPFR_DECL_INIT(exact, OPTION_BITS);
    MPFR_DECL_INIT(rounded, OPTION_BITS - 16);
    DRG_TRY(option_mpfr(exact, name, text, error));
    mpfr_set(rounded, exact, MPFR_RNDN);
    const uintmax_t count = mpfr_get_uj(rounded, MPFR_RNDN);
    if (!mpfr_integer_p(rounded) || !mpfr_fits_uintmax_p(rounded, MPFR_RNDN) || count < least ||
        count > most) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "--%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%.60s'",
                        name, least, most, text);
    }
    *value = count;
    return DRG_OK;
}

drg_status option_precision(long *digits, long *bits, const precision_words *words,
                            drg_error *error) {
    if (words->digits != NULL && words->bits != NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "give --digits or --bits, not both");
    }
    uint64_t given_digits = 0;
    uint64_t given_bits = 0;
    DRG_TRY(option_count(&given_digits, "digits", words->digits, 1, DRG_MAX_DIGITS, error));
    DRG_TRY(option_count(&given_bits, "bits", words->bits, DRG_MIN_BITS, DRG_MAX_BITS, error));
    *digits = (long)given_digits;
    *bits = (long)given_bits;
    return DRG_OK;
}
