/* How many bits above its rounding a quantity may be and still count as zero, for both libraries.
 */
#ifndef DRG_SYSTEM_ALLOWANCES_H
#define DRG_SYSTEM_ALLOWANCES_H

enum {
    /* A start is a formula of a few operations, rounded once. */
    DRG_START_BITS = 6,
    /* A state is the end of a solve, which may leave 2^8 roundings, and what is computed from it
     * adds a few. */
    DRG_STATE_BITS = 10
};

/* No step may be so long or so stiff that its noise excuses anything. Time counts towards it only
 * while the field moves the state by up to 2^this times its size, and magnifies an error by up to
 * as much. Past that an implicit step damps an error; it does not let it grow. */
enum {
    DRG_GROWTH_BITS = 4
};

#endif
