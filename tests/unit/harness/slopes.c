#include <math.h>

#include <criterion/criterion.h>

#include "verify/harness/slopes.h"

Test(harness_slopes, are_signed) {
    const rung rungs[] = {{1, 1, 0}, {0.5, 0.25, 0}, {0.25, 1, 0}};
    double slopes[2];
    cr_assert(slopes_measure(slopes, rungs, 3) == 2);
    cr_assert(fabs(slopes[0] - 2) <= 1e-14 && fabs(slopes[1] + 2) <= 1e-14);
}

Test(harness_slopes, take_any_ratio_and_sign_of_steps) {
    const rung rungs[] = {{-0.9, 81, 0}, {-0.3, 1, 0}};
    double slope = 0;
    cr_assert(slopes_measure(&slope, rungs, 2) == 1);
    cr_assert(fabs(slope - 4) <= 1e-14);
}

Test(harness_slopes, drop_rungs_at_the_floor) {
    const rung rungs[] = {{1, 1, 0.1}, {0.5, 0.25, 0.1}, {0.25, 0.1, 0.1}, {0.125, 0, 0}};
    double slopes[3];
    cr_assert(slopes_measure(slopes, rungs, 4) == 1);
}

Test(harness_slopes, an_error_that_is_nan_is_not_dropped) {
    const rung rungs[] = {{8, 64, 0}, {4, 16, 0}, {2, 4, 0}, {1, 1, 0}, {0.5, NAN, 0}};
    double slopes[4];
    int order = 0;
    cr_assert(slopes_measure(slopes, rungs, 5) == 4);
    cr_assert(slopes_show(slopes, 3, 2));
    cr_assert(!slopes_show(slopes, 4, 2) && !slopes_settle(&order, slopes, 4));
    cr_assert(!slopes_show((const double[]){NAN, 2, 2}, 3, 2));
}

Test(harness_slopes, only_the_finest_three_count) {
    cr_assert(slopes_show((const double[]){1.2, 3.91, 4.09, 4}, 4, 4));
    cr_assert(!slopes_show((const double[]){4, 4, 4, 2}, 4, 4));
    cr_assert(!slopes_show((const double[]){4, 4}, 2, 4));
    cr_assert(!slopes_show((const double[]){4, 4.11, 4}, 3, 4));
    cr_assert(!slopes_show((const double[]){3.89, 4, 4}, 3, 4));
    cr_assert(slopes_farthest((const double[]){9, 3.95, 4.07, 4}, 4, 4) == 4.07);
}

Test(harness_slopes, settle_on_whole_orders_only) {
    int order = -1;
    cr_assert(!slopes_settle(&order, NULL, 0));
    cr_assert(!slopes_settle(&order, (const double[]){1.5, 1.5, 1.5}, 3) && order == -1);
    cr_assert(slopes_settle(&order, (const double[]){2, 0.05, 0, -0.01}, 4) && order == 0);
}

Test(harness_slopes, a_short_text_keeps_the_finest) {
    const double slopes[] = {1, 2, 3};
    char text[32];
    slopes_format(text, sizeof text, slopes, 3);
    cr_assert_str_eq(text, "1.00, 2.00, 3.00");
    slopes_format(text, 12, slopes, 3);
    cr_assert_str_eq(text, "2.00, 3.00");
    slopes_format(text, 2, slopes, 3);
    cr_assert_str_eq(text, "");
}
