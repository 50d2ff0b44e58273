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

static void add_instance(const drg_call *c, rounded *registers, size_t instance) {
    const drg_routine *routine = c->routine;
    const drg_code *code = &routine->code;
    for (size_t n = 0; n < code->length; n++) {
        const drg_instruction *now = &code->instructions[n];
        if (now->op == DRG_OP_INPUT) {
            const size_t at = drg_piece_locate(code->piece, instance, now->address);
            const double x = (now->address.vector ? c->y : c->u)[at];
            const bool floored = c->floors != NULL && !now->address.vector;
            registers[now->out] = (rounded){x, fabs(x) + (floored ? c->floors[at] : 0)};
        } else if (now->op == DRG_OP_INDEX) {
            const size_t index = drg_piece_locate(code->piece, instance, now->address);
            registers[now->out] = (rounded){(double)(ptrdiff_t)index, 0};
        } else if (now->op == DRG_OP_STORE) {
            c->out[drg_piece_locate(code->piece, instance, now->address)] +=
                operand(routine, registers, now->a).noise;
        } else {
            registers[now->out] = operate(now->op, operand(routine, registers, now->a),
                                          operand(routine, registers, now->b));
        }
    }
}

static drg_status add_chunk(const void *job, size_t part, size_t worker) {
    const drg_call *c = job;
    double *registers = c->program->scratch + worker * c->program->registers * DRG_WIDTH;
    const size_t first = c->chunks[part] * DRG_CHUNK;
    for (size_t i = first; i < first + DRG_CHUNK && i < c->routine->code.piece->instances; i++) {
        add_instance(c, (rounded *)registers, i);
    }
    return DRG_OK;
}

void drg_program_noise(const drg_program *program, double *out, const double *u, const double *y,
                       const double *floors) {
    drg_call c = {.program = program, .out = out, .u = u, .y = y, .floors = floors};
    drg_zero(out, program->size);
    drg_program_each_chunk(&c, add_chunk);
}
