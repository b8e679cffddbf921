/* scenes FIRST COUNT: checks the promises on the random scenes with those seeds. Fails if one is
 * broken, or is seldom put to the test.
 * scenes SEED: prints that scene, and its options on standard error. */
#include "promises/play.h"

#include <stdio.h>

enum { SCENES_PER_TEST = 50 };

static Scene scene_of(unsigned long seed) {
    return scene_make(&(Dice){.state = seed * 0x9E3779B97F4A7C15U});
}

static bool print_scene(unsigned long seed) {
    Scene scene = scene_of(seed);
    const bool ok = fputs(scene.document.items, stdout) != EOF &&
                    fprintf(stderr, "%s%s\n", scene.options.items, scene.denoising.items) > 0;
    scene_free(&scene);
    return ok;
}

static bool play_scenes(unsigned long first, unsigned long count) {
    Tally all = {0};
    bool ok = true;
    for (unsigned long seed = first; seed < first + count; seed++) {
        Scene scene = scene_of(seed);
        Tally own = {0};
        scene_play(&scene, &own);
        for (Promise p = 0; p < PROMISE_COUNT; p++) {
            all.tested[p] += own.tested[p];
            all.broken[p] += own.broken[p];
            if (own.broken[p] > 0)
                ok &=
                    printf("scene %lu,%s%s: near %g,%g it breaks: %s\n", seed, scene.options.items,
                           scene.denoising.items, own.where.x, own.where.y, promise_name(p)) > 0;
        }
        scene_free(&scene);
    }
    for (Promise p = 0; p < PROMISE_COUNT; p++)
        ok &= printf("%6zu tested, %zu broken: %s\n", all.tested[p], all.broken[p],
                     promise_name(p)) > 0 &&
              all.tested[p] * SCENES_PER_TEST >= count;
    return ok && tally_is_clean(&all);
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        (void)fputs("usage: scenes FIRST COUNT, or scenes SEED\n", stderr);
        return EXIT_FAILURE;
    }
    const unsigned long seed = strtoul(argv[1], NULL, 10);
    const bool ok = argc == 2 ? print_scene(seed) : play_scenes(seed, strtoul(argv[2], NULL, 10));
    return ok && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
