#include "ref/evaluate/noise.h"

#include <math.h>

#include "ref/evaluate/array.h"
#include "ref/evaluate/functions.h"

typedef struct {
    double value, noise;
} rounded;

static rounded operand(const drg_routine *routine, const rounded *registers, int32_t k) {
    if (k >= 0) {
        return registers[k];
    }
    const double value = routine->constants[(size_t)~k * DRG_WIDTH];
    return (rounded){value, fabs(value)};
}

/* Each operation passes on the errors of its operands, and rounds once itself. */
static rounded operate(drg_op op, rounded x, rounded y) {
    const double f = drg_operate(op, x.value, y.value);
    double passed = x.noise + y.noise;
    if (op == DRG_OP_MUL) {
        passed = x.noise * fabs(y.value) + fabs(x.value) * y.noise;
    } else if (op == DRG_OP_DIV) {
        passed = (x.noise + fabs(f) * y.noise) / fabs(y.value);
    } else if (op != DRG_OP_ADD && op != DRG_OP_SUB) {
        passed = x.noise * fabs(drg_divided_difference(op, x.value, x.value, f, f));
    }
    /* An infinite derivative, as of sqrt at 0, must not excuse every error. */
    return (rounded){f, (isfinite(passed) ? passed : 0) + fabs(f)};
}

static void add_instance(const drg_routine *routine, rounded *registers, double *out,
                         const double *const inputs[2], const double *floors, size_t instance) {
    const drg_code *code = &routine->code;
    for (size_t n = 0; n < code->length; n++) {
        const drg_instruction *now = &code->instructions[n];
        if (now->op == DRG_OP_INPUT) {
            const size_t at = drg_piece_locate(code->piece, instance, now->address);
            const double x = inputs[now->address.vector][at];
            const bool floored = floors != NULL && !now->address.vector;
            registers[now->out] = (rounded){x, fabs(x) + (floored ? floors[at] : 0)};
        } else if (now->op == DRG_OP_INDEX) {
            const size_t index = drg_piece_locate(code->piece, instance, now->address);
            registers[now->out] = (rounded){(double)(ptrdiff_t)index, 0};
        } else if (now->op == DRG_OP_STORE) {
            out[drg_piece_locate(code->piece, instance, now->address)] +=
                operand(routine, registers, now->a).noise;
        } else {
            registers[now->out] = operate(now->op, operand(routine, registers, now->a),
                                          operand(routine, registers, now->b));
        }
    }
}

void drg_program_noise(const drg_program *program, double *out, const double *u, const double *y,
                       const double *floors) {
    const double *const inputs[2] = {u, y};
    drg_zero(out, program->size);
    for (size_t p = 0; p < program->count; p++) {
        const drg_routine *routine = &program->routines[p];
        for (size_t i = 0; i < routine->code.piece->instances; i++) {
            add_instance(routine, (rounded *)program->scratch, out, inputs, floors, i);
        }
    }
}
