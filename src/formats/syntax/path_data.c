#include "formats/syntax/path_data.h"

#include "formats/syntax/number.h"

enum { ANGLE_DECIMALS = 6 };

typedef struct {
    Slice rest;
    ParsedPath *parsed;
    Point here, start;
    Point handle;  /* the last control point, for S and T to mirror */
    char previous; /* the last command, in capitals */
    bool relative;
    bool out_of_memory;
} Parser;

static bool take_coordinate(Parser *parser, double origin, double *value) {
    if (!number_take(&parser->rest, value, &parser->parsed->decimals))
        return false;
    *value += parser->relative ? origin : 0;
    skip_separator(&parser->rest);
    return fabs(*value) <= LARGEST_COORDINATE;
}

static bool take_points(Parser *parser, Point *points, int count) {
    for (int i = 0; i < count; i++)
        if (!take_coordinate(parser, parser->here.x, &points[i].x) ||
            !take_coordinate(parser, parser->here.y, &points[i].y))
            return false;
    return true;
}

/* A flag is one digit, and needs nothing between it and the next number. */
static bool take_flag(Parser *parser, bool *flag) {
    *flag = slice_take(&parser->rest, "1");
    if (!*flag && !slice_take(&parser->rest, "0"))
        return false;
    skip_separator(&parser->rest);
    return true;
}

static bool add(Parser *parser, Verb verb, const Point *points) {
    const uint32_t count = verb_points(verb);
    parser->here = count > 0 ? points[count - 1] : parser->start;
    parser->handle = count > 1 ? points[count - 2] : parser->here;
    parser->out_of_memory = !path_add(&parser->parsed->path, verb, points);
    return !parser->out_of_memory;
}

static bool take_arc(Parser *parser) {
    Arc arc;
    Point to;
    if (!take_coordinate(parser, 0, &arc.radii.x) || !take_coordinate(parser, 0, &arc.radii.y) ||
        !take_coordinate(parser, 0, &arc.degrees) || !take_flag(parser, &arc.large) ||
        !take_flag(parser, &arc.positive) || !take_points(parser, &to, 1))
        return false;
    parser->here = to;
    parser->out_of_memory = !path_add_arc(&parser->parsed->path, arc, to);
    return !parser->out_of_memory;
}

static Point mirrored_handle(const Parser *parser, char command, char shorthand) {
    const bool follows = parser->previous == command || parser->previous == shorthand;
    return follows ? point_mix(parser->handle, parser->here, 2) : parser->here;
}

static bool take_command(Parser *parser, char command) {
    Point p[3] = {parser->here};
    switch (command) {
    case 'M':
        if (!take_points(parser, p, 1))
            return false;
        parser->start = p[0];
        return add(parser, VERB_MOVE, p);
    case 'L':
        return take_points(parser, p, 1) && add(parser, VERB_LINE, p);
    case 'H':
        return take_coordinate(parser, p[0].x, &p[0].x) && add(parser, VERB_LINE, p);
    case 'V':
        return take_coordinate(parser, p[0].y, &p[0].y) && add(parser, VERB_LINE, p);
    case 'C':
        return take_points(parser, p, 3) && add(parser, VERB_CUBIC, p);
    case 'S':
        p[0] = mirrored_handle(parser, 'C', 'S');
        return take_points(parser, p + 1, 2) && add(parser, VERB_CUBIC, p);
    case 'Q':
        return take_points(parser, p, 2) && add(parser, VERB_QUADRATIC, p);
    case 'T':
        p[0] = mirrored_handle(parser, 'Q', 'T');
        return take_points(parser, p + 1, 1) && add(parser, VERB_QUADRATIC, p);
    case 'A':
        return take_arc(parser);
    case 'Z':
        return add(parser, VERB_CLOSE, p);
    default:
        return false;
    }
}

static bool resume_after_close(Parser *parser) {
    ParsedPath *parsed = parser->parsed;
    parser->out_of_memory = !ARRAY_PUSH(&parsed->implied_moves, (uint32_t)parsed->path.verbs.count);
    return !parser->out_of_memory && add(parser, VERB_MOVE, &parser->start);
}

static bool take_commands(Parser *parser) {
    while (parser->rest.length > 0) {
        const char letter = *parser->rest.start;
        char command = (char)(parser->previous == 'M' ? 'L' : parser->previous);
        if (letter >= 'A') {
            parser->relative = letter >= 'a';
            command = (char)(parser->relative ? letter - 'a' + 'A' : letter);
            slice_advance(&parser->rest, 1);
            slice_skip_space(&parser->rest);
        } else if (command == 'Z') {
            return false;
        }
        if ((!parser->previous && command != 'M') ||
            (parser->previous == 'Z' && command != 'M' && !resume_after_close(parser)) ||
            !take_command(parser, command))
            return false;
        parser->previous = command;
    }
    return true;
}

static Parser begin(Slice text, ParsedPath *parsed) {
    path_clear(&parsed->path);
    parsed->decimals = 0;
    parsed->implied_moves.count = 0;
    slice_skip_space(&text);
    return (Parser){.rest = text, .parsed = parsed};
}

static ParseResult finish(const Parser *parser, Slice text, bool ok) {
    parser->parsed->error_at = text.length - parser->rest.length;
    return ok ? PARSE_OK : parser->out_of_memory ? PARSE_NO_MEMORY : PARSE_MALFORMED;
}

ParseResult path_data_parse(Slice text, ParsedPath *parsed) {
    Parser parser = begin(text, parsed);
    const bool ok = slice_is(slice_trim(text), "none") || take_commands(&parser);
    return finish(&parser, text, ok);
}

ParseResult points_parse(Slice text, bool closed, ParsedPath *parsed) {
    Parser parser = begin(text, parsed);
    bool ok = true;
    while (ok && parser.rest.length > 0)
        ok = take_command(&parser, parsed->path.verbs.count == 0 ? 'M' : 'L');
    if (ok && closed && parsed->path.verbs.count > 0)
        ok = take_command(&parser, 'Z');
    return finish(&parser, text, ok);
}

void parsed_path_free(ParsedPath *parsed) {
    path_free(&parsed->path);
    ARRAY_FREE(&parsed->implied_moves);
}

static char *write_point(char *out, Point point, int decimals) {
    out = number_write(out, point.x, decimals);
    *out++ = ',';
    return number_write(out, point.y, decimals);
}

static char *write_arc(char *out, const Point *points, int decimals) {
    const Arc arc = path_arc(points);
    /* A radius that is too small is scaled up, but one of zero draws a line. */
    const double least = lesser(fabs(arc.radii.x), fabs(arc.radii.y));
    const bool vanishes = least > 0 && least < 1 && decimals_for(least) > decimals;
    out = write_point(out, arc.radii, vanishes ? decimals_for(least / 100) : decimals);
    *out++ = ' ';
    out = number_write(out, arc.degrees, decimals > ANGLE_DECIMALS ? decimals : ANGLE_DECIMALS);
    const char flags[] = {' ', arc.large ? '1' : '0', ' ', arc.positive ? '1' : '0', ' '};
    memcpy(out, flags, sizeof flags);
    return write_point(out + sizeof flags, points[2], decimals);
}

void path_data_write(Text *text, const Path *path, int decimals) {
    const Point *points = path->points.items;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const Verb verb = path->verbs.items[i];
        char *out = text_room(text, (size_t)8 * NUMBER_ROOM);
        if (!out)
            return;
        if (i > 0)
            *out++ = ' ';
        *out++ = "MLQCAZ"[verb];
        if (verb == VERB_ARC)
            out = write_arc(out, points, decimals);
        for (uint32_t p = 0; verb != VERB_ARC && p < verb_points(verb); p++) {
            if (p > 0)
                *out++ = ' ';
            out = write_point(out, points[p], decimals);
        }
        points += verb_points(verb);
        text->count = (size_t)(out - text->items);
    }
}

void points_write(Text *text, const Path *path, int decimals) {
    const Point *points = path->points.items;
    size_t count = path->points.count;
    if (count > 2 && ARRAY_LAST(&path->verbs) == VERB_CLOSE &&
        point_equal(points[0], points[count - 1]))
        count--;
    for (size_t i = 0; i < count; i++) {
        text_add_string(text, i > 0 ? " " : "");
        text_add_point(text, points[i], decimals);
    }
}

void path_round(Path *path, int decimals) {
    const double scale = pow(10, decimals);
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const bool is_arc = path->verbs.items[at.verb] == VERB_ARC;
        for (uint32_t i = at.point; i < path_next(path, at).point; i++) {
            Point *p = &path->points.items[i];
            const Point rounded = {round(p->x * scale) / scale, round(p->y * scale) / scale};
            /* An arc's angle and flags are no point, and its radii must not vanish. */
            const bool stays =
                is_arc && (i == at.point + 1 || (i == at.point && rounded.x * rounded.y == 0));
            if (!stays && greater(fabs(p->x), fabs(p->y)) * scale < 1e15)
                *p = rounded;
        }
    }
}
