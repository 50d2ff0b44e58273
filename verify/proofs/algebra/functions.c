#include "verify/proofs/algebra/functions.h"

void functions_reset_parts(slong *parts) {
    for (size_t k = 0; k < RING_MAX_VARIABLES; k++) {
        parts[k] = 1;
    }
}

void functions_init(function_table *table, ring *r, slong *parts) {
    *table = (function_table){.ring = r, .capacity = r->capacity};
    table->parts = parts;
    table->atoms = flint_calloc((size_t)table->capacity, sizeof *table->atoms);
    table->bases = flint_calloc((size_t)table->capacity, sizeof *table->bases);
    fraction_init(r, &table->pi);
    fraction_adjoin(r, &table->pi);
    functions_add_full_turn(table);
}

void functions_clear(function_table *table) {
    const ring *r = table->ring;
    for (slong k = 0; k < table->atom_count; k++) {
        fraction_clear(r, &table->atoms[k].argument);
        fraction_clear(r, &table->atoms[k].value);
    }
    for (slong k = 0; k < table->base_count; k++) {
        fraction_clear(r, &table->bases[k].unit);
        phase_clear(r, &table->bases[k].value);
    }
    fraction_clear(r, &table->pi);
    flint_free(table->atoms);
    flint_free(table->bases);
}

static void remember(function_table *table, drg_op op, const fraction *a, const fraction *value) {
    ring *r = table->ring;
    if (table->atom_count == table->capacity) {
        ring_fail(r, RING_TOO_LARGE);
        return;
    }
    atom *entry = &table->atoms[table->atom_count++];
    entry->op = op;
    fraction_init(r, &entry->argument);
    fraction_init(r, &entry->value);
    fraction_set(r, &entry->argument, a);
    fraction_set(r, &entry->value, value);
}

void functions_assume_positive(function_table *table, const fraction *a) {
    fraction square;
    fraction_init(table->ring, &square);
    fraction_mul(table->ring, &square, a, a);
    remember(table, DRG_OP_SQRT, &square, a);
    fraction_clear(table->ring, &square);
}

/* op(a), from the atom with that very argument, which is made if there is none. */
static void find_atom(function_table *table, fraction *out, drg_op op, const fraction *a) {
    ring *r = table->ring;
    fmpq_t ratio;
    fmpq_init(ratio);
    const atom *found = NULL;
    for (slong k = 0; k < table->atom_count && found == NULL; k++) {
        const atom *entry = &table->atoms[k];
        if (entry->op == op && fraction_ratio(r, ratio, a, &entry->argument) &&
            fmpq_is_one(ratio)) {
            found = entry;
        }
    }
    fmpq_clear(ratio);
    if (found != NULL) {
        fraction_set(r, out, &found->value);
        return;
    }
    if (op == DRG_OP_SQRT) {
        fraction_adjoin_root(r, out, a, 2);
    } else {
        fraction_adjoin(r, out);
    }
    remember(table, op, a, out);
    if (op == DRG_OP_LOG) {
        functions_add_logarithm(table, out, a);
    }
}

/* Multiplies by sqrt(n), as a product of roots of primes: those have no further relations. */
static void multiply_by_root(function_table *table, fraction *product, ulong n) {
    ring *r = table->ring;
    n_factor_t primes;
    n_factor_init(&primes);
    n_factor(&primes, n, 1);
    fraction prime, root;
    fraction_init(r, &prime);
    fraction_init(r, &root);
    for (int k = 0; k < primes.num; k++) {
        const slong whole = (slong)n_pow(primes.p[k], (ulong)primes.exp[k] / 2);
        fraction_scale(r, product, product, whole, 1);
        if (primes.exp[k] % 2 == 1) {
            fraction_set_ratio(r, &prime, (slong)primes.p[k], 1);
            find_atom(table, &root, DRG_OP_SQRT, &prime);
            fraction_mul(r, product, product, &root);
        }
    }
    fraction_clear(r, &prime);
    fraction_clear(r, &root);
}

/* sqrt(a) = sqrt(p q)/q * root, if a = p/q * square with p/q >= 0, root = sqrt(square), and p q is
 * a perfect square or small enough to factor at once. */
static bool scale_root(function_table *table, fraction *out, const fraction *a,
                       const fraction *square, const fraction *root) {
    ring *r = table->ring;
    fmpq_t ratio;
    fmpz_t n;
    fmpq_init(ratio);
    fmpz_init(n);
    bool found = fraction_ratio(r, ratio, a, square) && fmpq_sgn(ratio) >= 0;
    fmpz_mul(n, fmpq_numref(ratio), fmpq_denref(ratio));
    found = found && (fmpz_is_square(n) || fmpz_bits(n) <= 40);
    if (found) {
        fraction_set(r, out, root);
        fmpq_mpoly_scalar_div_fmpz(out->numerator, out->numerator, fmpq_denref(ratio), r->ctx);
        if (fmpz_is_square(n)) {
            fmpz_sqrt(n, n);
            fmpq_mpoly_scalar_mul_fmpz(out->numerator, out->numerator, n, r->ctx);
        } else {
            multiply_by_root(table, out, fmpz_get_ui(n));
        }
    }
    fmpq_clear(ratio);
    fmpz_clear(n);
    return found;
}

static void square_root(function_table *table, fraction *out, const fraction *a) {
    fraction one;
    fraction_init(table->ring, &one);
    fraction_set_ratio(table->ring, &one, 1, 1);
    bool found = scale_root(table, out, a, &one, &one);
    fraction_clear(table->ring, &one);
    for (slong k = 0; k < table->atom_count && !found; k++) {
        const atom *entry = &table->atoms[k];
        found =
            entry->op == DRG_OP_SQRT && scale_root(table, out, a, &entry->argument, &entry->value);
    }
    if (!found) {
        find_atom(table, out, DRG_OP_SQRT, a);
    }
}

void functions_apply(function_table *table, fraction *out, drg_op op, const fraction *a) {
    if (op == DRG_OP_SQRT) {
        square_root(table, out, a);
    } else {
        find_atom(table, out, op, a);
    }
}
