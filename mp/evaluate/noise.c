#include "mp/evaluate/noise.h"

#include "mp/evaluate/functions.h"

/* sum += |x|. */
static void add_size(mpfr_ptr sum, mpfr_srcptr x) {
    (mpfr_signbit(x) ? mpfr_sub : mpfr_add)(sum, sum, x, NEAR);
}

/* A constant is off by its own size. The sign of what this returns means nothing. */
static mpfr_srcptr noise_of(drg_mp_register x) {
    return x.extra != NULL ? x.extra : x.value;
}

/* Each operation passes on the errors of its operands, and rounds once itself. */
static void operate(mpfr_ptr own, mpfr_ptr term, drg_op op, drg_mp_register x, drg_mp_register y) {
    mpfr_ptr noise = own + 1;
    drg_mp_operate(own, op, x.value, y.value);
    if (op == DRG_OP_ADD || op == DRG_OP_SUB) {
        mpfr_set(noise, noise_of(x), NEAR);
        mpfr_set(term, noise_of(y), NEAR);
    } else if (op == DRG_OP_MUL) {
        mpfr_mul(noise, noise_of(x), y.value, NEAR);
        mpfr_mul(term, x.value, noise_of(y), NEAR);
    } else if (op == DRG_OP_DIV) {
        mpfr_div(noise, noise_of(x), y.value, NEAR);
        mpfr_mul(term, own, noise_of(y), NEAR);
        mpfr_div(term, term, y.value, NEAR);
    } else {
        drg_mp_divided_difference(term, op, x.value, x.value, own, own);
        mpfr_mul(noise, term, noise_of(x), NEAR);
        mpfr_set_zero(term, 1);
    }
    mpfr_abs(noise, noise, NEAR);
    add_size(noise, term);
    /* An infinite derivative, as of sqrt at 0, must not excuse every error. */
    if (!mpfr_number_p(noise)) {
        mpfr_set_zero(noise, 1);
    }
    add_size(noise, own);
}

static void add_instance(const drg_mp_program *program, const drg_mp_routine *routine, mpfr_ptr out,
                         const mpfr_srcptr inputs[2], mpfr_srcptr floors, size_t instance) {
    const drg_code *code = &routine->code;
    for (size_t n = 0; n < code->length; n++) {
        const drg_instruction *now = &code->instructions[n];
        mpfr_ptr own = program->storage + 3 * (size_t)now->out;
        if (now->op == DRG_OP_STORE) {
            add_size(out + drg_piece_locate(code->piece, instance, now->address),
                     noise_of(drg_mp_operand(program, routine, now->a)));
            continue;
        }
        if (now->op == DRG_OP_INPUT) {
            const size_t at = drg_piece_locate(code->piece, instance, now->address);
            mpfr_set(own, inputs[now->address.vector] + at, NEAR);
            mpfr_abs(own + 1, own, NEAR);
            if (floors != NULL && !now->address.vector) {
                add_size(own + 1, floors + at);
            }
        } else if (now->op == DRG_OP_INDEX) {
            mpfr_set_si(own, (long)drg_piece_locate(code->piece, instance, now->address), NEAR);
            mpfr_set_zero(own + 1, 1);
        } else {
            operate(own, program->scratch, now->op, drg_mp_operand(program, routine, now->a),
                    drg_mp_operand(program, routine, now->b));
        }
        program->registers[now->out] = (drg_mp_register){own, own, own + 1};
    }
}

void drg_mp_program_noise(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y,
                          mpfr_srcptr floors) {
    const mpfr_srcptr inputs[2] = {u, y};
    drg_mp_zero(out, program->size);
    for (size_t p = 0; p < program->count; p++) {
        const drg_mp_routine *routine = &program->routines[p];
        for (size_t i = 0; i < routine->code.piece->instances; i++) {
            add_instance(program, routine, out, inputs, floors, i);
        }
    }
}
