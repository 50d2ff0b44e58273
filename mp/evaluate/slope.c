#include "mp/evaluate/slope.h"

#include "mp/evaluate/functions.h"

typedef struct {
    mpfr_srcptr a, b, d;
} segment;

/* The slope of x op y, whose values at both states are in own[0] and own[1], into own[2]. */
static void find_slope(mpfr_ptr own, mpfr_ptr scratch, drg_op op, drg_mp_register x,
                       drg_mp_register y) {
    mpfr_ptr slope = own + 2, zero = scratch + 3;
    mpfr_set_zero(zero, 1);
    mpfr_srcptr dx = x.extra != NULL ? x.extra : zero;
    mpfr_srcptr dy = y.extra != NULL ? y.extra : zero;
    if (op == DRG_OP_ADD || op == DRG_OP_SUB) {
        drg_mp_operate(slope, op, dx, dy);
    } else if (op == DRG_OP_MUL) {
        mpfr_mul(slope, dx, y.other, NEAR);
        drg_mp_add_scaled(slope, slope, x.value, dy, 1);
    } else if (op == DRG_OP_DIV) {
        drg_mp_subtract_scaled(slope, dx, own, dy, 1);
        mpfr_div(slope, slope, y.other, NEAR);
    } else {
        drg_mp_divided_difference(scratch, op, x.value, x.other, own, own + 1);
        mpfr_mul(slope, dx, scratch, NEAR);
    }
}

/* What does not move is computed once, and has no slope. */
static drg_mp_register operate(mpfr_ptr own, mpfr_ptr scratch, drg_op op, drg_mp_register x,
                               drg_mp_register y) {
    drg_mp_operate(own, op, x.value, y.value);
    if (x.value == x.other && y.value == y.other) {
        return (drg_mp_register){own, own, NULL};
    }
    drg_mp_operate(own + 1, op, x.other, y.other);
    if (x.extra == NULL && y.extra == NULL) {
        return (drg_mp_register){own, own + 1, NULL};
    }
    find_slope(own, scratch, op, x, y);
    return (drg_mp_register){own, own + 1, own + 2};
}

static drg_mp_register input(const segment *s, size_t at) {
    if (!mpfr_zero_p(s->d + at)) {
        return (drg_mp_register){s->a + at, s->b + at, s->d + at};
    }
    return (drg_mp_register){s->a + at, mpfr_equal_p(s->a + at, s->b + at) ? s->a + at : s->b + at,
                             NULL};
}

static void add_term(const drg_mp_program *program, mpfr_ptr out, const segment *s,
                     drg_instance term) {
    const drg_mp_routine *routine = &program->routines[term.piece];
    const drg_code *code = &routine->code;
    for (const drg_instruction *now = code->instructions; now < code->instructions + code->length;
         now++) {
        mpfr_ptr own = program->storage + 3 * (size_t)now->out;
        if (now->op == DRG_OP_INPUT) {
            program->registers[now->out] =
                input(s, drg_piece_locate(code->piece, term.instance, now->address));
        } else if (now->op == DRG_OP_INDEX) {
            mpfr_set_si(own, (long)drg_piece_locate(code->piece, term.instance, now->address),
                        NEAR);
            program->registers[now->out] = (drg_mp_register){own, own, NULL};
        } else if (now->op == DRG_OP_STORE) {
            mpfr_srcptr slope = drg_mp_operand(program, routine, now->a).extra;
            mpfr_ptr sum = out + drg_piece_locate(code->piece, term.instance, now->address);
            drg_mp_add(sum, sum, slope, slope == NULL ? 0 : 1);
        } else {
            program->registers[now->out] =
                operate(own, program->scratch, now->op, drg_mp_operand(program, routine, now->a),
                        drg_mp_operand(program, routine, now->b));
        }
    }
}

void drg_mp_program_slope(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b,
                          mpfr_srcptr d, const drg_terms *terms) {
    const segment s = {a, b, d};
    for (size_t k = 0; terms != NULL && k < terms->count; k++) {
        add_term(program, out, &s, terms->terms[k]);
    }
    for (uint32_t p = 0; terms == NULL && p < program->count; p++) {
        for (uint32_t i = 0; i < program->routines[p].code.piece->instances; i++) {
            add_term(program, out, &s, (drg_instance){p, i});
        }
    }
}
