#include "promises/play.h"

#include "cli/options.h"
#include "formats/svg/convert.h"
#include "formats/svg/xml/read.h"
#include "fuzz/targets.h"

#include <getopt.h>

enum { MOST_WORDS = 32 };

static Request request_of(const char *options) {
    Text line = {0};
    text_format(&line, "pnsmooth -j1%s", options);
    REQUIRE(text_string(&line));
    char *words[MOST_WORDS] = {line.items};
    int count = 1;
    for (char *space = line.items; (space = strchr(space, ' ')) != NULL; words[count++] = ++space) {
        REQUIRE(count + 1 < MOST_WORDS);
        *space = '\0';
    }
    Options parsed;
    optind = 0; /* starts getopt afresh */
    REQUIRE(options_parse(&parsed, count, words));
    const Request request = parsed.request;
    options_free(&parsed);
    text_free(&line);
    return request;
}

/* Empty if the file is refused, as it may be for a tolerance that is too fine. */
static Text smoothed(const Scene *scene, const char *options) {
    const Request request = request_of(options);
    Conversion conversion;
    Problem problem = {0};
    Text result = {0};
    if (svg_convert(&conversion, text_slice(&scene->document), &request, FOR_EDITING, &problem))
        text_add_all(&result, &conversion.result.pieces);
    else
        REQUIRE(strstr(problem.text, "--tolerance is so fine"));
    conversion_free(&conversion);
    REQUIRE(!result.failed);
    return result;
}

void result_tally(Slice given, const char *options, Slice result, Tally *tally) {
    const Request request = request_of(options);
    Document before;
    Document after;
    Problem problem = {0};
    documents_prepare();
    REQUIRE(!slice_find(result, "nan") && !slice_find(result, "inf"));
    REQUIRE(document_read(&before, given, &problem));
    REQUIRE(document_read(&after, result, &problem));
    promises_tally(&before, &after, &request, tally);
    document_free(&before);
    document_free(&after);
}

void scene_play(const Scene *scene, Tally *tally) {
    Text options = {0};
    text_format(&options, "%s%s", scene->options.items, scene->denoising.items);
    REQUIRE(text_string(&options));
    documents_prepare();
    Text result = smoothed(scene, options.items);
    if (result.count > 0)
        result_tally(text_slice(&scene->document), options.items, text_slice(&result), tally);
    text_free(&options);
    if (scene->is_clean) {
        Text plain = smoothed(scene, scene->options.items);
        if (slice_compare(text_slice(&plain), text_slice(&scene->document)) != 0)
            tally_note(tally, PROMISE_CLEAN_UNTOUCHED,
                       slice_compare(text_slice(&plain), text_slice(&result)) == 0);
        text_free(&plain);
    }
    text_free(&result);
}

void fuzz_scenes(Slice input) {
    Scene scene = scene_make(&(Dice){input, 0});
    Tally tally = {0};
    scene_play(&scene, &tally);
    if (!tally_is_clean(&tally))
        (void)fprintf(stderr, "options:%s%s\n%s", scene.options.items, scene.denoising.items,
                      scene.document.items);
    REQUIRE(tally_is_clean(&tally));
    scene_free(&scene);
}
