/* A piece of a map as straight-line code on a few registers, for the evaluators of ref/ and mp/. */
#ifndef DRG_GRAPH_CODE_H
#define DRG_GRAPH_CODE_H

#include "ref/base/pool.h"
#include "ref/graph/map.h"

/* Not a node: adds operand a to the output at the instruction's address. */
#define DRG_OP_STORE DRG_OP_COUNT

/* An operand k >= 0 is a register, and k < 0 is constant number ~k. A unary operation has b = a.
 * `out` is never an operand of its own instruction. */
typedef struct {
    drg_op op; /* not RATIO, PI or TIME */
    int32_t out, a, b;
    drg_address address; /* of INPUT and STORE; for INDEX, its column */
} drg_instruction;

typedef struct {
    const drg_piece *piece;
    drg_instruction *instructions;
    size_t length, registers;
    drg_id *constants; /* the node of each constant operand */
    size_t constant_count;
} drg_code;

/* Compiles a piece that does not use the time. Returns false if memory is short. */
bool drg_code_init(drg_code *code, const drg_piece *piece, drg_pool *pool);

#endif
