/* A random drawing, and the options to smooth it with. */
#ifndef PNSMOOTH_TESTS_PROMISES_SCENE_H
#define PNSMOOTH_TESTS_PROMISES_SCENE_H

#include "promises/dice.h"

typedef struct {
    Text document;
    Text options;   /* words, with a space before each */
    Text denoising; /* one more option, or nothing */
    bool is_clean;  /* it shows no noise, and no curve strays by the length to --denoise */
} Scene;

Scene scene_make(Dice *dice);
void scene_free(Scene *scene);

#endif
