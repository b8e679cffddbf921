#include "formats/svg/xml/write.h"

bool document_write(Edits *all_edits, size_t count, Written *written, Problem *problem) {
    const Document *document = all_edits->document;
    Slices *pieces = &written->pieces;
    if (!ARRAY_PUSH(pieces, document->encoding.mark) || !edits_apply(all_edits, count, pieces))
        return problem_no_memory(problem);
    if (pieces->count == 2) {
        pieces->items[0] = document->bytes;
        pieces->count = 1;
        return true;
    }
    if (document->encoding.name[0] == '\0')
        return true;
    Slice bytes = document->bytes;
    slice_advance(&bytes, document->encoding.mark.length);
    const Slices text = {pieces->items + 1, pieces->count - 1, 0};
    const bool ok = encoding_encode(&document->encoding, bytes, text_slice(&document->converted),
                                    &text, &written->encoded, problem);
    pieces->items[1] = text_slice(&written->encoded);
    pieces->count = 2;
    return ok;
}

bool document_write_plain(Edits *all_edits, size_t count, Written *written, Problem *problem) {
    const Slice whole = all_edits->document->text;
    Slice text = whole;
    if (slice_take(&text, "<?xml") && char_is_space(*text.start)) {
        slice_take_until(&text, '>');
        edit_replace(all_edits, 0, (uint32_t)(text.start - whole.start), slice_of(""));
    }

    return edits_apply(all_edits, count, &written->pieces) || problem_no_memory(problem);
}

bool written_equals(const Written *written, Slice bytes) {
    for (size_t i = 0; i < written->pieces.count; i++) {
        const Slice piece = written->pieces.items[i];
        if (piece.length > bytes.length ||
            slice_compare(piece, (Slice){bytes.start, piece.length}) != 0)
            return false;
        slice_advance(&bytes, piece.length);
    }
    return bytes.length == 0;
}

void written_free(Written *written) {
    ARRAY_FREE(&written->pieces);
    text_free(&written->encoded);
}
