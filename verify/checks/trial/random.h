/* Seeded numbers that are the same on every machine. */
#ifndef DRG_CHECKS_TRIAL_RANDOM_H
#define DRG_CHECKS_TRIAL_RANDOM_H

#include <stdint.h>

/* Uniform in [-1, 1), from the SplitMix64 sequence of Steele, Lea and Flood. */
static inline double random_signed(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30U)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27U)) * UINT64_C(0x94d049bb133111eb);
    return 0x1p-52 * (double)((z ^ (z >> 31U)) >> 11U) - 1;
}

#endif
