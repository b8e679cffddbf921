#include "editor/store.h"

#include "files/input.h"
#include "files/output.h"
#include "formats/svg/handles/write.h"
#include "formats/svg/xml/gzip.h"
#include "formats/syntax/length.h"

#include <errno.h>

static struct stat status_of(const char *path) {
    struct stat status;
    return path && stat(path, &status) == 0 ? status : (struct stat){0};
}

static bool is_same_file(const char *a, const char *b) {
    const struct stat x = status_of(a);
    const struct stat y = status_of(b);
    return x.st_ino != 0 && x.st_ino == y.st_ino && x.st_dev == y.st_dev;
}

static bool names_other_than_svg(const char *path) {
    return format_is_drawn(format_of_file(path)) || foreign_ending(path);
}

/* Takes the name over. */
static void settle(Store *store, char *path, bool packed) {
    free(store->path);
    *store = (Store){path, status_of(path), packed};
}

Sheet *store_open(Store *store, const char *path, Problem *problem) {
    char *name = strdup(path);
    Text file = {0};
    Sheet *sheet = NULL;
    const bool is_new = stat(path, &(struct stat){0}) != 0 && errno == ENOENT;
    if (!name)
        problem_no_memory(problem);
    else if (is_new && names_other_than_svg(path))
        problem_set(problem, 0, "cannot be opened: %s", strerror(ENOENT));
    else if (is_new)
        sheet = sheet_empty(problem);
    else if (input_read(path, &file, problem))
        sheet = sheet_open(&file, problem);
    text_free(&file);
    if (sheet)
        settle(store, name,
               is_new ? format_of_file(path) == FORMAT_SVGZ : sheet->document.was_packed);
    else
        free(name);
    return sheet;
}

static bool write_file(Gate *gate, const char *path, const Slices *pieces, bool packs,
                       Problem *problem) {
    Text packed = {0};
    const bool ok = !packs || gzip_pack(pieces, &packed, problem);
    Slice whole = text_slice(&packed);
    const bool written = ok && output_write(gate, (Destination){path, true},
                                            packs ? &(Slices){&whole, 1, 1} : pieces, problem);
    text_free(&packed);
    return written;
}

bool store_save(Store *store, const char *path, const Sheet *sheet, Gate *gate, Problem *problem) {
    const bool same = store->path && strcmp(path, store->path) == 0;
    const bool packs = same ? store->packed : format_of_file(path) == FORMAT_SVGZ;
    if (!same && names_other_than_svg(path))
        return problem_set(problem, 0,
                           "a drawing is saved as SVG; end the name in .svg, or use Export");
    Edits edits = {.document = &sheet->document};
    Written written = {0};
    char *name = strdup(path);
    guides_put_away(&sheet->svg, &edits);
    const bool ok = name && document_write(&edits, 1, &written, problem) &&
                    write_file(gate, path, &written.pieces, packs, problem);
    written_free(&written);
    edits_free(&edits);
    if (ok)
        settle(store, name, packs);
    else
        free(name);
    return ok || problem_no_memory(problem);
}

bool store_is_stale(const Store *store) {
    const struct stat now = status_of(store->path);
    return now.st_ino != 0 &&
           (now.st_ino != store->seen.st_ino || now.st_size != store->seen.st_size ||
            now.st_mtime != store->seen.st_mtime);
}

bool store_export(const Store *store, const char *home, const char *path, Export export,
                  const Sheet *sheet, Gate *gate, Problem *warning, Problem *problem) {
    if (is_same_file(path, store->path) || is_same_file(path, home))
        return problem_set(
            problem, 0,
            "this is the drawing itself, which would lose its handles; export under another name");
    if (foreign_ending(path))
        return problem_set(problem, 0,
                           "pnsmooth does not write %s files; end the name in .svg, .pdf, .png, "
                           ".eps or .dxf",
                           foreign_ending(path));
    Request request = sheet->request;
    request.only_guided = true;
    request.handles = HANDLES_REMOVE;
    request_suit_format(&request, export.format);
    export.request = &request;
    const char *place = home ? home : store->path;
    export.picture = (Picture){.path = place ? place : path, .dpi = PIXELS_PER_INCH};
    const bool drawn = format_is_drawn(export.format);
    Conversion conversion;
    Text made = {0};
    bool ok = svg_convert(&conversion, sheet->document.bytes, &request, purpose_for(export.format),
                          problem) &&
              (!drawn || export_drawn(&export, &conversion, &made, &conversion.report, problem));
    Slice whole = text_slice(&made);
    ok = ok && write_file(gate, path, drawn ? &(Slices){&whole, 1, 1} : &conversion.result.pieces,
                          export.format == FORMAT_SVGZ, problem);
    if (conversion.report.warnings.count > 0)
        *warning = ARRAY_LAST(&conversion.report.warnings);
    text_free(&made);
    conversion_free(&conversion);
    return ok;
}
