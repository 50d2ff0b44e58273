#include "mp/evaluate/program.h"

#include "mp/evaluate/constants.h"
#include "mp/evaluate/functions.h"

static bool fill_constants(drg_mp_routine *routine, mpfr_prec_t bits, drg_pool *pool) {
    const drg_code *code = &routine->code;
    routine->constants = drg_mp_array(pool, code->constant_count, bits);
    mpfr_ptr values = drg_mp_kernel_values(code->piece, bits);
    const bool enough = values != NULL && routine->constants != NULL;
    if (enough) {
        drg_mp_kernel_constants(values, code->piece, 0, 0, NULL);
        for (size_t k = 0; k < code->constant_count; k++) {
            mpfr_set(routine->constants + k, values + code->constants[k], NEAR);
        }
    }
    drg_mp_vector_free(values);
    return enough;
}

bool drg_mp_program_init(drg_mp_program *program, const drg_map *map, mpfr_prec_t bits,
                         drg_pool *pool) {
    *program = (drg_mp_program){.routines = drg_pool_take(pool, map->count, sizeof(drg_mp_routine)),
                                .count = map->count,
                                .size = map->size,
                                .scratch = drg_mp_array(pool, 4, bits),
                                .total = drg_mp_array(pool, 1, bits + DRG_MP_GUARD_BITS)};
    size_t registers = 0;
    for (size_t p = 0; program->routines != NULL && p < map->count; p++) {
        drg_mp_routine *routine = &program->routines[p];
        if (!drg_code_init(&routine->code, &map->pieces[p], pool) ||
            !fill_constants(routine, bits, pool)) {
            return false;
        }
        registers = routine->code.registers > registers ? routine->code.registers : registers;
    }
    program->registers = drg_pool_take(pool, registers, sizeof(drg_mp_register));
    program->storage = drg_mp_array(pool, 3 * registers, bits);
    return !pool->failed;
}

drg_mp_register drg_mp_operand(const drg_mp_program *program, const drg_mp_routine *routine,
                               int32_t k) {
    return k >= 0 ? program->registers[k]
                  : (drg_mp_register){routine->constants + ~k, routine->constants + ~k, NULL};
}

static void execute(const drg_mp_program *program, const drg_mp_routine *routine, mpfr_ptr out,
                    mpfr_srcptr u, mpfr_srcptr y, size_t instance) {
    const drg_code *code = &routine->code;
    for (size_t n = 0; n < code->length; n++) {
        const drg_instruction *now = &code->instructions[n];
        mpfr_ptr own = program->storage + 3 * (size_t)now->out;
        if (now->op == DRG_OP_STORE) {
            mpfr_ptr sum = out + drg_piece_locate(code->piece, instance, now->address);
            mpfr_add(sum, sum, drg_mp_operand(program, routine, now->a).value, NEAR);
        } else if (now->op == DRG_OP_INPUT) {
            program->registers[now->out].value =
                (now->address.vector ? y : u) +
                drg_piece_locate(code->piece, instance, now->address);
        } else if (now->op == DRG_OP_INDEX) {
            mpfr_set_si(own, (long)drg_piece_locate(code->piece, instance, now->address), NEAR);
            program->registers[now->out].value = own;
        } else {
            drg_mp_operate(own, now->op, drg_mp_operand(program, routine, now->a).value,
                           drg_mp_operand(program, routine, now->b).value);
            program->registers[now->out].value = own;
        }
    }
}

void drg_mp_program_run(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y) {
    drg_mp_zero(out, program->size);
    for (size_t p = 0; p < program->count; p++) {
        for (size_t i = 0; i < program->routines[p].code.piece->instances; i++) {
            execute(program, &program->routines[p], out, u, y, i);
        }
    }
}

void drg_mp_program_total(const drg_mp_program *program, mpfr_ptr total, mpfr_srcptr u) {
    drg_mp_program_run(program, program->total, u, u);
    mpfr_set(total, program->total, NEAR);
}
