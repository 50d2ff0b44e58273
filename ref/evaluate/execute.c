#include "ref/evaluate/execute.h"

#include "ref/evaluate/operate.h"

/* What one pass over the code covers: `count` instances from `first` on, and `lanes` lanes of the
 * batch from `lane` on. A register holds instance after instance. */
typedef struct {
    size_t first, count, lane, lanes;
} pass;

/* Knuth's two-sum. */
static void add_compensated(double *sum, const double *terms, size_t count) {
    for (size_t k = 0; k < count; k++) {
        const double rounded = sum[0] + terms[k];
        const double taken = rounded - sum[0];
        sum[1] += (sum[0] - (rounded - taken)) + (terms[k] - taken);
        sum[0] = rounded;
    }
}

/* An instruction with an address: `reg` is the register that it fills or stores. */
DRG_INLINE void transfer(const drg_call *c, drg_op op, drg_address address, double *reg,
                         const double *stored, pass p) {
    static const int32_t no_column = 0;
    const drg_piece *piece = c->routine->code.piece;
    const size_t stride = address.column < 0 ? 0 : piece->columns, lanes = c->lanes;
    const int32_t *entry =
        address.column < 0 ? &no_column : piece->table + p.first * stride + address.column;
    const size_t offset = (size_t)address.offset * lanes + p.lane;
    const double *source = address.vector ? c->y : c->u;
    double *target = c->out;
    const size_t sites = piece->instances;
    DRG_EACH(i, p.count) {
        const size_t at = (size_t)entry[i * stride] * lanes + offset;
        const size_t packs = p.lanes % DRG_PACK == 0 ? p.lanes / DRG_PACK : 0;
        if (op == DRG_OP_INPUT && packs > 0) {
            drg_look_ahead(source + at, p.lanes, sites);
            DRG_UNROLLED(k, packs) {
                ((drg_pack *)reg)[i * packs + k] = ((const drg_pack *)(source + at))[k];
            }
        } else if (op == DRG_OP_STORE && packs > 0) {
            drg_look_ahead(target + at, p.lanes, sites);
            DRG_UNROLLED(k, packs) {
                ((drg_pack *)(target + at))[k] += ((const drg_pack *)stored)[i * packs + k];
            }
        } else if (op == DRG_OP_STORE) {
            DRG_EACH(k, p.lanes) {
                target[at + k] += stored[i * p.lanes + k];
            }
        } else {
            DRG_EACH(k, p.lanes) {
                reg[i * p.lanes + k] = op == DRG_OP_INPUT ? source[at + k] : entry[i * stride];
            }
        }
    }
}

DRG_INLINE void execute(const drg_call *c, double *registers, pass p) {
    const drg_code *code = &c->routine->code;
    const double *constants = c->routine->constants;
    const drg_instruction *end = code->instructions + code->length;
    for (const drg_instruction *now = code->instructions; now < end; now++) {
        double *out = registers + (size_t)now->out * DRG_WIDTH;
        const double *a = now->a < 0 ? constants + (size_t)~now->a * DRG_WIDTH
                                     : registers + (size_t)now->a * DRG_WIDTH;
        if (now->op == DRG_OP_INPUT) {
            transfer(c, DRG_OP_INPUT, now->address, out, a, p);
        } else if (now->op == DRG_OP_STORE && c->compensated) {
            add_compensated(c->out, a, p.count);
        } else if (now->op == DRG_OP_STORE) {
            transfer(c, DRG_OP_STORE, now->address, out, a, p);
        } else if (now->op == DRG_OP_INDEX) {
            transfer(c, DRG_OP_INDEX, now->address, out, a, p);
        } else {
            const double *b = now->b < 0 ? constants + (size_t)~now->b * DRG_WIDTH
                                         : registers + (size_t)now->b * DRG_WIDTH;
            drg_operate_on(now->op, out, a, b, p.count * p.lanes);
        }
    }
}

DRG_INLINE void execute_lanes(const drg_call *c, double *registers, size_t chunk, size_t lane,
                              size_t lanes) {
    const size_t instances = c->routine->code.piece->instances;
    if (instances == 1) {
        execute(c, registers, (pass){0, 1, lane, lanes});
        return;
    }
    const size_t end = instances < (chunk + 1) * DRG_CHUNK ? instances : (chunk + 1) * DRG_CHUNK;
    const size_t most = DRG_WIDTH / lanes / DRG_PACK * DRG_PACK;
    for (size_t first = chunk * DRG_CHUNK; first < end; first += most) {
        execute(c, registers, (pass){first, end - first < most ? end - first : most, lane, lanes});
    }
}

DRG_VECTORISED static void execute_chunk(const drg_call *c, double *registers, size_t chunk) {
    size_t lane = 0;
    for (; lane + 2 * DRG_PACK <= c->lanes; lane += 2 * DRG_PACK) {
        execute_lanes(c, registers, chunk, lane, 2 * DRG_PACK);
    }
    if (lane + DRG_PACK <= c->lanes) {
        execute_lanes(c, registers, chunk, lane, DRG_PACK);
        lane += DRG_PACK;
    }
    if (lane + 1 == c->lanes) {
        execute_lanes(c, registers, chunk, lane, 1);
    } else if (lane < c->lanes) {
        execute_lanes(c, registers, chunk, lane, c->lanes - lane);
    }
}

drg_status drg_execute_chunk(const void *job, size_t part, size_t worker) {
    const drg_call *c = job;
    execute_chunk(c, c->program->scratch + worker * c->program->registers * DRG_WIDTH,
                  c->chunks[part]);
    return DRG_OK;
}
