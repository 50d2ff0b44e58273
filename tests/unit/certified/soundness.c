/* Properties of the enclosure on seeded random problems, with order and precision forced low. */
#include <math.h>

#include <criterion/criterion.h>

#include "tests/unit/certified/problems.h"
#include "tests/unit/support/scratch.h"
#include "verify/checks/trial/random.h"
#include "verify/enclosed/truth.h"

enum {
    SIZE = 3
};

static int below(uint64_t *seed, int count) {
    return (int)((random_signed(seed) + 1) / 2 * count);
}

/* Analytic everywhere, so that only a blow-up can end the flow. */
static const char *random_expression(uint64_t *seed, int depth) {
    static const char *const around[][3] = {
        {"(", " + ", ")"},
        {"(", " - ", ")"},
        {"(", " * ", ")"},
        {"(", " * ", ")"},
        {"(", "/(1 + ", "^2))"},
        {"(", " * sin(", "))"},
        {"(", " - cos(", "))"},
        {"(", " * exp(-", "^2))"},
        {"(", " + log(2 + ", "^2))"},
        {"(", "/sqrt(1 + ", "^2))"},
        {"(", " - atan(", "))"},
        {"(", " * tanh(", "))"},
        {"(", " + asin(sin(", ")/2))"},
    };
    if (depth == 0) {
        return below(seed, 5) == 0 ? text_of("(%d/7)", 1 + below(seed, 9))
                                   : text_of("u[%d]", 1 + below(seed, SIZE));
    }
    const char *const *form = around[below(seed, sizeof around / sizeof *around)];
    const char *left = random_expression(seed, depth - 1);
    const char *right = random_expression(seed, depth - 1);
    return text_of("%s%s%s%s%s", form[0], left, form[1], right, form[2]);
}

static const char *random_text(uint64_t seed) {
    const char *parts[2 * SIZE];
    for (int i = 0; i < SIZE; i++) {
        parts[i] = random_expression(&seed, 2);
        parts[SIZE + i] = text_of("%d/11", below(&seed, 19) - 9);
    }
    return text_of("state u on real(3)\nenergy = u.x\nrate u = [%s, %s, %s]\n"
                   "start u = [%s, %s, %s]\n",
                   parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
}

typedef struct {
    const char *text;
    drg_problem *problem;
    drg_mp_model model;
    arb_ptr wide, narrow;
} sample;

static void open_sample(sample *s, const char *text) {
    s->text = text;
    s->problem = certified_problem(text);
    cr_assert(drg_mp_model_init(&s->model, s->problem, NULL, NULL) == DRG_OK);
    s->wide = _arb_vec_init(s->model.size);
    s->narrow = _arb_vec_init(s->model.size);
}

static void close_sample(sample *s) {
    _arb_vec_clear(s->wide, s->model.size);
    _arb_vec_clear(s->narrow, s->model.size);
    drg_mp_model_clear(&s->model);
    drg_problem_free(s->problem);
}

/* Plain balls keep a coordinate that stays at zero exact, and then the roles are reversed. */
static double share_of_wide(const sample *s) {
    double share = 0;
    for (slong i = 0; i < SIZE; i++) {
        arb_srcptr wide = s->wide + i;
        arb_srcptr narrow = s->narrow + i;
        share = fmax(share, arb_is_zero(wide) ? share_of_radius(wide, narrow, 1)
                                              : share_of_radius(narrow, wide, 1));
    }
    return share;
}

Test(certified_soundness, the_wide_enclosure_contains_the_narrow_one) {
    double closest = 0;
    for (uint64_t seed = 1; seed <= 60; seed++) {
        sample s;
        open_sample(&s, random_text(seed));
        uint64_t state = ~seed;
        const double t = random_signed(&state) / 2;
        cr_assert(true_balls(s.narrow, s.problem, NULL, t, 60, NULL) == DRG_OK, "%s", s.text);
        for (slong k = 0; k < 4; k++) {
            const drg_mp_settings poor = {.bits = 18 + below(&state, 12),
                                          .order = 3 + below(&state, 6),
                                          .accuracy = 6 + below(&state, 8),
                                          .lohner_order = k % 2 * (2 + below(&state, 4)),
                                          .lohner_bits = 20};
            cr_assert(forced_balls(s.wide, &s.model, &poor, t), "%s", s.text);
            const double share = share_of_wide(&s);
            cr_assert(share <= 1, "%g radii, seed %lu:\n%s", share, (unsigned long)seed, s.text);
            closest = fmax(closest, share);
        }
        close_sample(&s);
    }
    cr_assert(closest > 0.9, "the remainder never mattered");
}

static void expand(drg_mp_series *series, sample *s, slong order) {
    const drg_mp_ode *ode = &s->model.ode;
    drg_mp_series_init(series, ode, ode->flow.end, order);
    cr_assert(drg_mp_model_start(s->wide, &s->model, 64));
    cr_assert(drg_mp_series_start(series, &ode->flow, s->wide, 64) < 0);
    for (slong k = 1; k < order; k++) {
        drg_mp_series_extend(series, &ode->flow, k, 64);
    }
}

static void assert_tails_cover(const drg_mp_series *low, const drg_mp_series *high, const mag_t h,
                               const char *text) {
    mag_t sum, term;
    mag_init(sum);
    mag_init(term);
    for (drg_id node = 0; node < low->ode->flow.end; node++) {
        mag_zero(sum);
        for (slong k = high->order - 1; k >= 0; k--) {
            arb_get_mag_lower(term, drg_mp_series_of(high, node) + k);
            mag_mul_lower(sum, sum, h);
            if (k >= low->order) {
                mag_add_lower(sum, sum, term);
            }
        }
        cr_assert(mag_cmp(sum, low->tails + node) <= 0, "node %d of\n%s", node, text);
    }
    mag_clear(sum);
    mag_clear(term);
}

/* Lemma 1 at every node, up to steps that it must refuse. Returns how many it accepted. */
static int check_tails(const char *text) {
    sample s;
    open_sample(&s, text);
    drg_mp_series low, high;
    mag_t h;
    mag_init(h);
    expand(&high, &s, 40);
    int accepted = 0;
    for (slong order = 2; order <= 6; order += 2) {
        expand(&low, &s, order);
        for (int k = -10; k <= 4; k++) {
            mag_set_d(h, pow(1.4, k));
            if (drg_mp_series_bound_tails(&low, &s.model.ode.flow, h)) {
                assert_tails_cover(&low, &high, h, text);
                accepted++;
            }
        }
        drg_mp_series_clear(&low);
    }
    drg_mp_series_clear(&high);
    mag_clear(h);
    close_sample(&s);
    return accepted;
}

Test(certified_soundness, each_tail_covers_the_terms_that_it_stands_for) {
    /* With positive terms nothing cancels, and a term missing from a bound would show. */
    static const char *const rates[] = {"x^2", "x*(x + 3)", "exp(x)", "x/(3 - x)", "exp(x^2)/3"};
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        cr_assert(check_tails(scalar_text("x", rates[i], "1")) >= 6);
    }
    for (uint64_t seed = 101; seed <= 160; seed++) {
        cr_assert(check_tails(random_text(seed)) >= 3);
    }
}

/* Encloses at t the flows of the whole box `wide`, into it. */
static void march_box(sample *s, double t) {
    static const drg_mp_settings settings = {
        .bits = 64, .order = 16, .accuracy = 40, .lohner_order = 6, .lohner_bits = 30};
    arb_t time;
    mag_t reach;
    arb_init(time);
    mag_init(reach);
    arb_set_d(time, t);
    mag_one(reach);
    drg_mp_march march;
    drg_mp_march_init(&march, &s->model.ode, &settings, s->wide, t < 0 ? -1 : 1, reach);
    drg_mp_progress progress = DRG_MP_STEPPED;
    while (progress == DRG_MP_STEPPED) {
        progress = drg_mp_march_toward(s->wide, &march, time);
    }
    cr_assert(progress == DRG_MP_REACHED, "%s", s->text);
    drg_mp_march_clear(&march);
    arb_clear(time);
    mag_clear(reach);
}

/* Lemma 2: here the width comes from the start, and the remainders are negligible. */
Test(certified_soundness, the_flow_of_a_box_contains_the_flows_of_its_corners) {
    const double radius = 0x1p-12;
    mpfr_ptr corner = drg_mp_vector_new(SIZE, 53);
    for (uint64_t seed = 201; seed <= 212; seed++) {
        sample s;
        open_sample(&s, random_text(seed));
        const double t = seed % 2 == 0 ? 0.75 : -0.75;
        for (int i = 0; i < SIZE; i++) {
            arb_set_d(s.wide + i, 0.25 * i - 0.375);
            mag_set_d(arb_radref(s.wide + i), radius);
        }
        march_box(&s, t);
        for (int k = 0; k < 1 << SIZE; k++) {
            for (int i = 0; i < SIZE; i++) {
                const double shift = (k >> i) % 2 == 0 ? radius : -radius;
                mpfr_set_d(corner + i, 0.25 * i - 0.375 + shift, MPFR_RNDN);
            }
            cr_assert(true_balls(s.narrow, s.problem, corner, t, 30, NULL) == DRG_OK);
            cr_assert(share_of_radius(s.narrow, s.wide, SIZE) <= 1, "%s", s.text);
        }
        close_sample(&s);
    }
    drg_mp_vector_free(corner);
}
