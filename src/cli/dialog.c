#include "cli/dialog.h"

#include "cli/message.h"
#include "files/input.h"

typedef enum {
    FIELD_CURVE,
    FIELD_SOFTNESS,
    FIELD_CORNERS,
    FIELD_ANGLE,
    FIELD_HANDLES,
    FIELD_BORDERS,
    FIELD_JOIN,
    FIELD_HOLES,
    FIELD_REFIT,
    FIELD_DENOISE,
    FIELD_NOISE,
    FIELD_EMIT,
    FIELD_ACCURACY,
    FIELD_MOVE,
    FIELD_COUNT
} Field;

/* As in pnsmooth.inx. */
static const struct {
    const char *prefix, *usual;
} fields[FIELD_COUNT] = {{"--curve=", "auto"},    {"--softness=", "3"},   {"--corners=", "usual"},
                         {"--angle=", "60"},      {"--handles=", "keep"}, {"--borders=", "true"},
                         {"--join=", "false"},    {"--holes=", "false"},  {"--refit=", "false"},
                         {"--denoise=", "false"}, {"--noise=", "0"},      {"--emit=", "curves"},
                         {"--accuracy=", "0"},    {"--move=", "0"}};

typedef struct {
    Slice values[FIELD_COUNT];
    Slice document;
    bool has_selection;
    ARRAY_OF(char *) words; /* of the command line that it stands for */
    Arena *arena;
    bool failed;
} Dialog;

static bool complain(const char *text) {
    message((Voice){AUDIENCE_DIALOG, NULL}, 0, "%s", text);
    return false;
}

static void add_joined(Dialog *dialog, const char *before, Slice middle, const char *after) {
    Text text = {0};
    text_add_string(&text, before);
    text_add(&text, middle);
    text_add_string(&text, after);
    char *word =
        text_string(&text) ? arena_copy(dialog->arena, text.items, text.count + 1, 1) : NULL;
    dialog->failed |= !word || !ARRAY_PUSH(&dialog->words, word);
    text_free(&text);
}

static void add(Dialog *dialog, const char *word) {
    add_joined(dialog, word, slice_of(""), "");
}

static void take_argument(Dialog *dialog, Slice argument) {
    Slice rest = argument;
    if (slice_take(&rest, "--id=") || slice_take(&rest, "--selected-nodes=")) {
        add_joined(dialog, "", argument, "");
        dialog->has_selection = true;
    } else if (argument.length > 0 && !slice_take(&rest, "--")) {
        dialog->document = argument;
    }
    for (Field field = 0; field < FIELD_COUNT; field++)
        if (slice_take(&argument, fields[field].prefix))
            dialog->values[field] = argument;
}

/* Inkscape puts the arguments in a file, one a line, when they are too many for a command line. The
 * file stays its own. */
static bool take_file(Dialog *dialog, const char *path) {
    Text file = {0};
    Problem problem = {0};
    const bool ok = input_read(path, &file, &problem);
    Slice rest = {ok ? ARENA_COPY(dialog->arena, &file) : NULL, file.count};
    dialog->failed |= ok && !rest.start;
    while (rest.start && rest.length > 0) {
        Slice line = slice_take_until(&rest, '\n');
        line.length -= line.length > 0 && line.start[line.length - 1] == '\r';
        take_argument(dialog, line);
    }
    text_free(&file);
    if (!ok)
        message((Voice){AUDIENCE_DIALOG, NULL}, 0, "Inkscape's list of arguments, %s, %s", path,
                problem.text);
    return ok;
}

static bool is(const Dialog *dialog, Field field, const char *value) {
    return slice_is(dialog->values[field], value);
}

static bool is_positive(const Dialog *dialog, Field field) {
    const Slice value = dialog->values[field];
    for (size_t i = 0; i < value.length; i++)
        if (value.start[i] >= '1' && value.start[i] <= '9')
            return true;
    return false;
}

/* The corners are always given, or a shape with handles would keep those that it remembers. */
static void add_method(Dialog *dialog) {
    const Slice *values = dialog->values;
    add_joined(dialog, "--scheme=", values[FIELD_CURVE], "");
    if (is(dialog, FIELD_CURVE, "mlr"))
        add_joined(dialog, "--degree=", values[FIELD_SOFTNESS], "");
    if (is(dialog, FIELD_CORNERS, "usual"))
        add(dialog, is(dialog, FIELD_CURVE, "auto") ? "--corners=auto" : "--corners=none");
    else if (is(dialog, FIELD_CORNERS, "angle"))
        add_joined(dialog, "--corners=", values[FIELD_ANGLE], "");
    else if (is(dialog, FIELD_CORNERS, "straight"))
        add_joined(dialog, "--corners=auto:", values[FIELD_ANGLE], "");
    else
        add_joined(dialog, "--corners=", values[FIELD_CORNERS], "");
}

static bool add_options(Dialog *dialog) {
    if (is(dialog, FIELD_CURVE, "trace")) {
        dialog->values[FIELD_CURVE] = slice_of("auto");
        dialog->values[FIELD_REFIT] = dialog->values[FIELD_DENOISE] = slice_of("true");
    }
    const bool refits = is(dialog, FIELD_REFIT, "true") && is(dialog, FIELD_CURVE, "auto");
    const bool denoises = is_positive(dialog, FIELD_NOISE) || is(dialog, FIELD_DENOISE, "true");
    if (is(dialog, FIELD_HANDLES, "add") && (refits || denoises || is(dialog, FIELD_JOIN, "true")))
        return complain("Handles keep the nodes as they are. Clean up first, then add them.");
    if (is(dialog, FIELD_HANDLES, "add") && is_positive(dialog, FIELD_MOVE))
        return complain(
            "Handles cannot remember \"Move by at most\". Set that to 0, or add no handles.");
    if (!is(dialog, FIELD_CURVE, "remembered"))
        add_method(dialog);
    if (!is(dialog, FIELD_HANDLES, "keep"))
        add(dialog, is(dialog, FIELD_HANDLES, "add") ? "--handles" : "--handles=remove");
    if (is(dialog, FIELD_BORDERS, "false"))
        add(dialog, "--borders=separate");
    if (is(dialog, FIELD_JOIN, "true"))
        add(dialog, "--join");
    if (is(dialog, FIELD_HOLES, "true"))
        add(dialog, "--holes");
    if (refits)
        add(dialog, "--refit");
    if (is_positive(dialog, FIELD_NOISE))
        add_joined(dialog, "--denoise=", dialog->values[FIELD_NOISE], "mm");
    else if (denoises)
        add(dialog, "--denoise=auto");
    if (is_positive(dialog, FIELD_ACCURACY))
        add_joined(dialog, "--tolerance=", dialog->values[FIELD_ACCURACY], "mm");
    if (is_positive(dialog, FIELD_MOVE))
        add_joined(dialog, "--max-move=", dialog->values[FIELD_MOVE], "mm");
    add_joined(dialog, "--emit=", dialog->values[FIELD_EMIT], "");
    add(dialog, "--");
    add_joined(dialog, "", dialog->document, "");
    return true;
}

bool dialog_is_asked(int argc, char *const *argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], DIALOG_ARGUMENT "=true") == 0)
            return true;
    return argc > 1 && (strcmp(argv[1], DIALOG_ARGUMENT) == 0 ||
                        strncmp(argv[1], "--arg-file", strlen("--arg-file")) == 0);
}

bool dialog_parse(Options *options, int argc, char **argv, Arena *arena) {
    Dialog dialog = {.arena = arena};
    *options = (Options){0};
    for (Field field = 0; field < FIELD_COUNT; field++)
        dialog.values[field] = slice_of(fields[field].usual);
    add(&dialog, argv[0]);
    bool ok = true;
    for (int i = 1; ok && i < argc; i++) {
        Slice argument = slice_of(argv[i]);
        if (slice_take(&argument, "--arg-file="))
            ok = take_file(&dialog, argument.start);
        else if (slice_is(argument, "--arg-file") && i + 1 < argc)
            ok = take_file(&dialog, argv[++i]);
        else
            take_argument(&dialog, argument);
    }
    ok = ok &&
         (dialog.document.start ||
          complain("This is run by Inkscape: see Extensions > Modify Path.")) &&
         add_options(&dialog);
    char **words = ARENA_COPY(arena, &dialog.words);
    ok = ok && ((words && !dialog.failed) || complain("out of memory")) &&
         options_parse(options, (int)dialog.words.count, words);
    options->request.audience = AUDIENCE_DIALOG;
    options->request.needs_guides = is(&dialog, FIELD_CURVE, "remembered");
    options->request.only_guided = options->request.needs_guides && !dialog.has_selection;
    ARRAY_FREE(&dialog.words);
    return ok;
}
