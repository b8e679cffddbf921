/* Choices, taken from a fuzzer's bytes for as long as those last, and then from a seed. */
#ifndef PNSMOOTH_TESTS_PROMISES_DICE_H
#define PNSMOOTH_TESTS_PROMISES_DICE_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    Slice bytes;
    uint64_t state;
} Dice;

/* From 0 up to 1. */
static inline double dice_share(Dice *dice) {
    const uint64_t before = dice->state;
    dice->state = (before + 1) * 6364136223846793005U + 1442695040888963407U;
    const uint64_t mixed = (dice->state ^ dice->state >> 32U) * 0xD6E8FEB86659FD93U;
    const double rolled = (double)(mixed >> 11U) * 0x1p-53;
    if (dice->bytes.length == 0)
        return rolled;
    const unsigned char byte = (unsigned char)*dice->bytes.start;
    slice_advance(&dice->bytes, 1);
    return (byte + rolled) / 256;
}

static inline double dice_between(Dice *dice, double low, double high) {
    return low + (high - low) * dice_share(dice);
}

/* From `low` to `high`, both included. */
static inline int dice_whole(Dice *dice, int low, int high) {
    const int rolled = low + (int)((high - low + 1) * dice_share(dice));
    return rolled < low ? low : rolled < high ? rolled : high;
}

static inline bool dice_chance(Dice *dice, double chance) {
    return dice_share(dice) >= 1 - chance;
}

#define DICE_PICK(dice, table) ((table)[dice_whole(dice, 0, (int)COUNT_OF(table) - 1)])

#endif
