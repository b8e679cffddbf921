#include "formats/svg/xml/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, CHUNK = 1 << 16, MEMORY_LEVEL = 8 };

/* Past this size the data is first only counted, so that a bomb fills no memory. */
#define TRUSTED_SIZE ((size_t)64 << 20U)

bool gzip_detect(Slice bytes) {
    return slice_take(&bytes, "\x1f\x8b");
}

/* Keeps the first `keep` bytes or so, and counts them all. */
static bool inflate_all(Slice bytes, size_t keep, Text *unpacked, size_t *size, Problem *problem) {
    z_stream stream = {.next_in = (const Bytef *)bytes.start, .avail_in = (uInt)bytes.length};
    int status = inflateInit2(&stream, GZIP_WINDOW);
    *size = unpacked->count = 0;
    while (status == Z_OK && *size <= LARGEST_DOCUMENT) {
        stream.next_out = (Bytef *)text_room(unpacked, CHUNK);
        stream.avail_out = CHUNK;
        status = stream.next_out ? inflate(&stream, Z_NO_FLUSH) : Z_MEM_ERROR;
        *size += CHUNK - stream.avail_out;
        unpacked->count = *size <= keep ? *size : unpacked->count;
        if (status == Z_STREAM_END &&
            gzip_detect((Slice){(const char *)stream.next_in, stream.avail_in}))
            status = inflateReset(&stream); /* another member follows */
    }
    if (*size > LARGEST_DOCUMENT)
        problem_set(problem, 0, "unpacks to more than the limit of %zu MiB; split the drawing",
                    LARGEST_DOCUMENT >> 20U);
    else if (status == Z_MEM_ERROR)
        problem_no_memory(problem);
    else if (status != Z_STREAM_END)
        problem_set(problem, 0, "the gzip data is damaged (%s); get a whole copy of the file",
                    stream.msg ? stream.msg : "it is cut off");
    inflateEnd(&stream);
    return status == Z_STREAM_END && *size <= LARGEST_DOCUMENT;
}

bool gzip_unpack(Slice bytes, Text *unpacked, Problem *problem) {
    size_t size = 0;
    return inflate_all(bytes, TRUSTED_SIZE, unpacked, &size, problem) &&
           (size <= TRUSTED_SIZE || inflate_all(bytes, size, unpacked, &size, problem));
}

bool gzip_pack(const Slices *pieces, Text *packed, Problem *problem) {
    z_stream stream = {0};
    int status = deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                              Z_DEFAULT_STRATEGY);
    for (size_t next = 0; status == Z_OK;) {
        for (; stream.avail_in == 0 && next < pieces->count; next++) {
            stream.next_in = (const Bytef *)pieces->items[next].start;
            stream.avail_in = (uInt)pieces->items[next].length;
        }
        stream.next_out = (Bytef *)text_room(packed, CHUNK);
        stream.avail_out = CHUNK;
        status = stream.next_out ? deflate(&stream, next < pieces->count ? Z_NO_FLUSH : Z_FINISH)
                                 : Z_MEM_ERROR;
        packed->count += CHUNK - stream.avail_out;
    }
    deflateEnd(&stream);
    return status == Z_STREAM_END || problem_no_memory(problem);
}
