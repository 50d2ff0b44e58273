/* The paper's own experiments, the headline figures, and the controls. */
#include "verify/checks/catalogue.h"
#include "verify/checks/families.h"
#include "verify/checks/properties.h"

/* Each halving of the step costs the error as many bits as the order. */
static void add_figure(const target *on, const entry *tried) {
    const long order = tried->method.order;
    const long bits = order <= 6 ? 64 : 16 + 8 * order;
    target_add(on, &order_in_figures, tried, target_shows_order_in_double(on, tried) ? 0 : bits,
               300);
}

/* Figures 1 and 3; the orbit on which the pole changes; and orders that the matrix does not reach.
 */
static void add_orders(plan *to) {
    const target top = target_builtin(to, "top");
    const target wide = target_builtin(to, "top-wide");
    const target wave = target_builtin(to, "spin-wave");
    const target oscillator = target_builtin(to, "oscillator");
    const target predators = target_builtin(to, "lotka-volterra");
    const target paraboloid = target_builtin(to, "paraboloid");
    const bool full = plan_is_full(to);
    entry tried;
    for (size_t i = 0; catalogue_entry(&tried, i); i++) {
        const bool is_gauss = tried.method.scheme == DRG_SCHEME_COLLOCATION && !tried.has_options;
        if (entry_order_varies(&tried)) {
            target_add(&predators, &observed_order, &tried, 0, 200);
            continue;
        }
        if (tried.tier <= TIER_TABLE || (is_gauss && (full || tried.method.order == 10))) {
            add_figure(&wave, &tried);
        }
        if (tried.tier <= TIER_TABLE) {
            add_figure(&top, &tried);
        }
        if (tried.method.order <= (full ? 6 : 4)) {
            add_figure(&wide, &tried);
        }
    }
    /* Only a known solution can show that the canonical flow runs the right way. */
    tried = catalogue_find("coll-4");
    add_figure(&oscillator, &tried);
    tried = catalogue_find("coll-6");
    if (!full) {
        target_add(&paraboloid, &observed_order, &tried, bits_for_order(6), 8);
    }
}

static void add_long_runs(plan *to) {
    static const char *const figure_2[] = {"avf", "mp", "ia"};
    const target top = target_builtin(to, "top");
    const target wide = target_builtin(to, "top-wide");
    entry tried;
    for (size_t i = 0; i < sizeof figure_2 / sizeof *figure_2; i++) {
        tried = catalogue_find(figure_2[i]);
        target_add(&top, &long_run_in_double, &tried, 0, 100000);
    }
    for (size_t i = 0; catalogue_entry(&tried, i); i++) {
        if (tried.method.keeps_energy && (tried.tier <= TIER_TABLE || plan_is_full(to))) {
            target_add(&top, &long_run_in_256_bits, &tried, 256, 100);
        }
        target_add(&top, &large_step, &tried, 0, 4);
        target_add(&wide, &large_step, &tried, 0, 4);
    }
}

/* The least precision that mp/ takes, and 1,000 digits. */
static void add_extreme_precisions(plan *to) {
    const target top = target_builtin(to, "top");
    entry tried;
    for (size_t i = 0; catalogue_entry(&tried, i) && top.subject != NULL; i++) {
        if (tried.tier <= TIER_TABLE) {
            target_add(&top, &higher_precision, &tried, 24, 4);
        }
        /* A Gauss rule to 1,000 digits takes seconds, and these two need none. */
        const bool is_quick =
            tried.method.gradient == DRG_GRADIENT_MP || tried.method.gradient == DRG_GRADIENT_SIA;
        if (tried.tier <= TIER_CORE && (is_quick || plan_is_full(to))) {
            const check item = {.claim = higher_precision.claim,
                                .run = thousand_digits_run,
                                .cost = is_quick ? 0.1 : 5,
                                .subject = top.subject,
                                .method = tried.method,
                                .bits = 3400};
            plan_add(to, &item, "precision/top/%s/mpfr-%ld", tried.label, item.bits);
        }
    }
}

static void add_crossings(plan *to) {
    static const char *const with_frame[] = {"sia", "comp-2", "comp-sia", "comp-4"};
    const target wide = target_builtin(to, "top-wide");
    for (size_t i = 0; i < sizeof with_frame / sizeof *with_frame; i++) {
        const entry tried = catalogue_find(with_frame[i]);
        target_add(&wide, &symmetry_across_equator, &tried, 0, 20);
        target_add(&wide, &symmetry_across_equator, &tried, STEP_BITS, 20);
    }
}

static void add_controls(plan *to) {
    const target top = target_builtin(to, "top");
    const target chain = target_builtin(to, "chain");
    const entry imp = catalogue_find("imp");
    const entry mmp = catalogue_find("mmp");
    for (long bits = 0; bits <= PAIR_BITS; bits += PAIR_BITS) {
        target_add(&top, &midpoint_is_caught, &imp, bits, 20);
        target_add(&chain, &corrected_mmp, &mmp, bits, 1);
    }
    target_add_case(&chain, &printed_mmp_is_caught, "printed", &mmp, PAIR_BITS, 0);
}

void experiments_product(plan *to) {
    add_orders(to);
    add_long_runs(to);
    add_extreme_precisions(to);
    add_crossings(to);
    add_controls(to);
}
