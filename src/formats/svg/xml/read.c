#include "formats/svg/xml/read.h"

#include "formats/svg/xml/gzip.h"
#include "formats/svg/xml/parse.h"

#include <libxml/parser.h>

void documents_prepare(void) {
    xmlInitParser();
}

bool document_read(Document *document, Slice file, Problem *problem) {
    *document = (Document){.bytes = file, .was_packed = gzip_detect(file)};
    if (document->was_packed) {
        if (!gzip_unpack(file, &document->unpacked, problem))
            return false;
        document->bytes = text_slice(&document->unpacked);
    }
    return encoding_decode(document->bytes, &document->encoding, &document->converted,
                           &document->text, problem) &&
           document_parse(document, problem);
}
