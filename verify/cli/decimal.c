#include "verify/cli/decimal.h"

#include "mp/certified/formula.h"

/* For x != 0, the e with 10^(e-1) <= |y| < 10^e, where y is x rounded to two digits. */
static long decade(mpfr_srcptr x, mpfr_rnd_t rounding) {
    char digits[8];
    mpfr_exp_t exponent = 0;
    (void)mpfr_get_str(digits, &exponent, 10, 2, x, rounding);
    return exponent;
}

/* An e with radius <= 10^e/10, for radius > 0. Rounding to a unit of 10^e or more then leaves a
 * total error of at most 0.6 units. */
static long finest_unit(mpfr_srcptr radius) {
    return decade(radius, MPFR_RNDU) + 1;
}

long decimal_digits(mpfr_srcptr mid, mpfr_srcptr radius, long most) {
    if (mpfr_zero_p(mid)) {
        return 0;
    }
    if (mpfr_zero_p(radius)) {
        return most;
    }
    /* The last of n digits has the unit 10^(decade - n), or ten times that after a carry. */
    const long digits = decade(mid, MPFR_RNDZ) - finest_unit(radius);
    return FLINT_MAX(0, FLINT_MIN(digits, most));
}

void decimal_write(csv_writer *csv, mpfr_srcptr mid, mpfr_srcptr radius, long most) {
    const long digits = decimal_digits(mid, radius, most);
    if (digits > 0) {
        csv_mpfr(csv, mid, digits);
    } else if (mpfr_zero_p(radius)) {
        csv_text(csv, "0");
    } else {
        /* |mid| < 10^e and radius <= 10^e/10, so |x| < 10^(e+1). */
        char text[32];
        (void)snprintf(text, sizeof text, "0e%ld", finest_unit(radius) + 1);
        csv_text(csv, text);
    }
}

void decimal_write_ball(csv_writer *csv, mpfr_srcptr mid, mpfr_srcptr radius, long most) {
    arb_t ball;
    arb_init(ball);
    drg_mp_ball_set(ball, mid, radius);
    char *text = arb_get_str(ball, most, 0);
    csv_text(csv, text);
    flint_free(text);
    arb_clear(ball);
}
