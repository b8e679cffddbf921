/* Compressed SVG, through zlib. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_GZIP_H
#define PNSMOOTH_FORMATS_SVG_XML_GZIP_H

#include "base/problem.h"
#include "base/text.h"

/* The most that a file may hold, before and after unpacking. */
#define LARGEST_DOCUMENT ((size_t)512 << 20U)

bool gzip_detect(Slice bytes);
bool gzip_unpack(Slice bytes, Text *unpacked, Problem *problem);
bool gzip_pack(const Slices *pieces, Text *packed, Problem *problem);

#endif
