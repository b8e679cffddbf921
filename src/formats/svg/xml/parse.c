#include "formats/svg/xml/parse.h"

#include "formats/svg/xml/doctype.h"
#include "formats/svg/xml/entities.h"
#include "formats/svg/xml/tag.h"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <limits.h>

enum {
    DEEPEST_NESTING = 1000,
    MOST_ELEMENTS = 5000000,
    MOST_ATTRIBUTES = 2000,       /* on one element: libxml2 compares every pair */
    MOST_NAMES = 100000,          /* libxml2's table of them stops growing */
    MOST_DECLARATIONS = 64 << 10, /* bytes of the DOCTYPE, apart from entities and values */
    DEEPEST_ENTITY = 16,
    ENTITY_ALLOWANCE = 32 << 20, /* bytes, besides a few times the file's own size */
    ENTITY_COST = 64,            /* of one use, however short */
    SAX_FIELDS = 5               /* name, prefix, URI, value, end of value */
};

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

#if LIBXML_VERSION >= 21200
typedef const xmlError *ErrorReport;
#else
typedef xmlError *ErrorReport;
#endif

typedef struct {
    Document *document;
    Problem *problem;
    xmlParserCtxt *context;
    size_t fed;         /* how much of the text libxml2 has had */
    size_t declaration; /* the length of the XML declaration, which it gets as blanks */
    size_t tags_end;    /* where the last tag ended */
    int skipped_lines;  /* before the XML declaration */
    uint32_t open;      /* the innermost open element */
    int depth;
    int sheet_depth; /* of the open style element, or 0 */
    size_t allowance;
    size_t readable; /* how much of the text is within the limit on declarations */
    size_t expanded; /* bytes out of parameter entities */
    int default_count;
    const xmlChar *svg_uri; /* the root's namespace */
    bool failed;
} Reader;

static Reader *reader_of(void *context) {
    return ((xmlParserCtxt *)context)->_private;
}

static int current_line(const Reader *reader) {
    return reader->context->inputTab[0]->line + reader->skipped_lines;
}

static void stop(xmlParserCtxt *context) {
    reader_of(context)->failed = true;
    context->wellFormed = 0;
    xmlStopParser(context);
}

static void note_excess(Reader *reader, const char *what, int limit) {
    problem_set(reader->problem, current_line(reader),
                "%s, over the limit of %d; simplify the file", what, limit);
    reader->failed = true;
}

static void refuse(xmlParserCtxt *context, const char *what, int limit) {
    note_excess(reader_of(context), what, limit);
    stop(context);
}

/* What an entity holds is left as it is, so its events are ignored. */
static bool is_in_entity(const xmlParserCtxt *context) {
    return context != ((const Reader *)context->_private)->context || context->inputNr > 1;
}

static bool charge(Reader *reader, size_t bytes) {
    if (bytes <= reader->allowance) {
        reader->allowance -= bytes;
        return true;
    }
    reader->allowance = 0;
    return false;
}

/* Charges what the entity grows to, before libxml2 can begin to expand it. */
static bool charge_entity(Reader *reader, const xmlEntity *entity, int depth) {
    if (!entity || !entity->content || entity->etype == XML_INTERNAL_PREDEFINED_ENTITY)
        return true;
    if (depth > DEEPEST_ENTITY || !charge(reader, ENTITY_COST + (size_t)entity->length))
        return false;
    Slice rest = slice_of((const char *)entity->content);
    for (slice_take_until(&rest, '&'); rest.length > 0; slice_take_until(&rest, '&')) {
        const Slice name = {rest.start, strcspn(rest.start, ";&")};
        if (!charge_entity(reader, entity_named(reader->context, name), depth + 1))
            return false;
    }
    return true;
}

static xmlEntity *admit_entity(xmlParserCtxt *context, xmlEntity *entity) {
    Reader *reader = reader_of(context);
    if (!reader->failed && charge_entity(reader, entity, 0))
        return entity;
    problem_set(reader->problem, current_line(reader),
                "entities grow or nest beyond the limit; write their text out in the file");
    stop(context);
    return NULL;
}

static xmlEntity *on_entity(void *context, const xmlChar *name) {
    return admit_entity(context, xmlGetDocEntity(reader_of(context)->context->myDoc, name));
}

static xmlEntity *on_parameter_entity(void *context, const xmlChar *name) {
    xmlEntity *entity = xmlSAX2GetParameterEntity(context, name);
    Reader *reader = reader_of(context);
    reader->expanded += entity ? ENTITY_COST + (size_t)entity->length : 0;
    if (reader->expanded > MOST_DECLARATIONS)
        reader->allowance = 0;
    return admit_entity(context, entity);
}

/* No more than this many attributes are on any tag in the markup. */
static size_t most_attributes(Slice markup) {
    size_t most = 0;
    for (slice_take_until(&markup, '<'); markup.length > 0;) {
        const Slice tag = slice_take_until(&markup, '<');
        size_t count = 0;
        for (size_t i = 0; i < tag.length; i++)
            count += tag.start[i] == '=';
        most = size_max(most, count);
    }
    return most;
}

static void on_entity_declaration(void *context, const xmlChar *name, int type,
                                  const xmlChar *public_id, const xmlChar *system_id,
                                  xmlChar *content) {

    xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
    if (content && most_attributes(slice_of((const char *)content)) > MOST_ATTRIBUTES)
        refuse(context, "an element has too many attributes", MOST_ATTRIBUTES);
}

static void on_attribute_declaration(void *context, const xmlChar *element, const xmlChar *name,
                                     int type, int kind, const xmlChar *value,
                                     xmlEnumeration *choices) {
    (void)type;
    (void)kind;
    xmlFreeEnumeration(choices);
    const char *prefix_end = strchr((const char *)element, ':');
    Slice attribute = slice_of((const char *)name);
    if (value &&
        slice_is_among(slice_of(prefix_end ? prefix_end + 1 : (const char *)element),
                       slice_of("path polygon polyline line g")) &&
        !slice_is_among(attribute, slice_of("d points")) && !slice_take(&attribute, "xmlns"))
        reader_of(context)->document->has_defaults = true;
    /* The parser is still using its input, so it is not stopped: its text runs dry. */
    if (value && ++reader_of(context)->default_count > MOST_ATTRIBUTES)
        note_excess(reader_of(context), "the DOCTYPE has too many default attributes",
                    MOST_ATTRIBUTES);
}

static size_t offset_of(const xmlParserCtxt *context, const xmlChar *at) {
    return context->input->consumed + (size_t)(at - context->input->base);
}

static bool is_in_input(const xmlParserCtxt *context, const xmlChar *start, const xmlChar *end) {
    return (uintptr_t)start >= (uintptr_t)context->input->base &&
           (uintptr_t)end <= (uintptr_t)context->input->end;
}

/* A value with entities replaced, in memory that lasts. NULL on failure. */
static Slice lasting_value(xmlParserCtxt *context, const xmlChar *start, const xmlChar *end) {
    Reader *reader = reader_of(context);
    Document *document = reader->document;
    const size_t length = (size_t)(end - start);
    if (is_in_input(context, start, end))
        return (Slice){document->text.start + offset_of(context, start), length};
    if (!memchr(start, '&', length))
        return (Slice){arena_copy(&document->arena, start, length, 1), length};
    Text plain = {0};
    entities_expand(reader->context, (Slice){(const char *)start, length}, &plain);
    const Slice value = {plain.failed ? NULL : ARENA_COPY(&document->arena, &plain), plain.count};
    text_free(&plain);
    return value;
}

/* Illustrator writes namespaces as entities. */
static const char *namespace_of(const Reader *reader, const xmlChar *uri) {
    if (!uri)
        return "";
    const int length = xmlStrlen(uri);
    if (length > 2 && uri[0] == '&' && uri[length - 1] == ';') {
        const xmlEntity *entity =
            entity_named(reader->context, (Slice){(const char *)uri + 1, (size_t)length - 2});
        if (entity && entity->content)
            return (const char *)entity->content;
    }
    return (const char *)uri;
}

static const xmlChar *usual_prefix(const char *uri, const xmlChar *prefix) {
    const char *usual = strstr(uri, "w3.org/1999/xlink")      ? "xlink"
                        : strstr(uri, "sodipodi")             ? "sodipodi"
                        : strstr(uri, "/namespaces/inkscape") ? "inkscape"
                                                              : NULL;
    return usual ? (const xmlChar *)usual : prefix;
}

/* libxml2 copies a value that is long or has line breaks. Geometry is most of a drawing and does
 * not mind its white space, so it is taken from the text instead. The start is NULL if it cannot
 * be. */
static Slice geometry_in_text(const Reader *reader, const char *name) {
    const Document *document = reader->document;
    const Slice none = {NULL, 0};
    const xmlChar *next = reader->context->input->cur;
    const bool is_whole = !reader->failed && reader->context->wellFormed &&
                          (*next == '>' || (*next == '/' && next[1] == '>'));
    if (!is_whole || (strcmp(name, "d") != 0 && strcmp(name, "points") != 0))
        return none;
    const AttributeSpan span = tag_find(document, reader->open, name);
    if (span.value == span.end)
        return none;
    const Slice value = {document->text.start + span.value, span.end - 1 - span.value};
    return memchr(value.start, '&', value.length) ? none : value;
}

static bool add_attribute(xmlParserCtxt *context, const xmlChar *const *fields) {
    const Reader *reader = reader_of(context);
    const xmlChar *name = fields[0];
    const xmlChar *written = name;
    if (fields[1]) {
        written = xmlDictQLookup(context->dict, fields[1], name);
        name = xmlDictQLookup(context->dict,
                              usual_prefix(namespace_of(reader, fields[2]), fields[1]), name);
    }
    const Slice geometry = written && !is_in_input(context, fields[3], fields[4])
                               ? geometry_in_text(reader, (const char *)written)
                               : (Slice){NULL, 0};
    const Attribute attribute = {(const char *)name, (const char *)written,
                                 geometry.start ? geometry
                                                : lasting_value(context, fields[3], fields[4])};
    return name && written && attribute.value.start &&
           ARRAY_PUSH(&reader->document->attributes, attribute);
}

static bool check_root(Reader *reader, const char *name, const xmlChar *uri) {
    const char *space = namespace_of(reader, uri);
    reader->svg_uri = uri;
    const bool is_cut_short = *reader->context->input->cur == 0; /* which is reported next */
    return is_cut_short ||
           (strcmp(name, "svg") == 0 && (!uri || slice_find_any_case(slice_of(space), "svg"))) ||
           problem_set(reader->problem, current_line(reader),
                       "not an SVG drawing: its root element is <%.40s>%s; give an SVG file", name,
                       strcmp(name, "svg") == 0 ? " in another namespace" : "");
}

/* Defaults from the DOCTYPE multiply as entities do, and every pair of attributes costs time. */
static bool charge_attributes(Reader *reader, const xmlChar **fields, size_t count,
                              size_t defaulted, size_t namespaces) {
    size_t bytes = (count + namespaces) * (count + namespaces) / 16;
    for (size_t i = count - defaulted; i < count; i++)
        bytes += ENTITY_COST + (size_t)(fields[i * SAX_FIELDS + 4] - fields[i * SAX_FIELDS + 3]);
    return charge(reader, bytes);
}

/* The "<" before `at`. The search is bounded, or ASan would check the whole text for each tag. */
static const char *last_tag(Reader *reader, size_t at) {
    const size_t from = size_min(reader->tags_end, at);
    reader->tags_end = at;
    return slice_find_last((Slice){reader->document->text.start + from, at - from}, '<');
}

static bool add_element(xmlParserCtxt *context, const xmlChar *name, const xmlChar *prefix,
                        const xmlChar *uri, uint32_t attribute_count) {
    Reader *reader = reader_of(context);
    Document *document = reader->document;
    /* libxml2 stands at the ">" or "/>" of the tag, and no "<" can be inside a tag. */
    const size_t at = size_min(offset_of(context, context->input->cur), document->text.length - 1);
    const char *text = document->text.start;
    const char *open = last_tag(reader, at);
    /* A prefix that was never declared is some editor's, unless the root has it too. */
    const bool undeclared = prefix && !uri && document->elements.count > 0 &&
                            (const char *)prefix != document->elements.items->prefix;
    const bool is_svg = (uri == reader->svg_uri && !undeclared) ||
                        strcmp(namespace_of(reader, uri), SVG_NAMESPACE) == 0;
    const Element element = {.name = is_svg ? (const char *)name : "",
                             .prefix = (const char *)prefix,
                             .parent = reader->open,
                             .first_attribute = (uint32_t)document->attributes.count,
                             .attribute_count = attribute_count,
                             .start = open ? (uint32_t)(open - text) : 0,
                             .content_start = (uint32_t)at + (text[at] == '/' ? 2 : 1),
                             .line = current_line(reader)};
    reader->open = (uint32_t)document->elements.count;
    return ARRAY_PUSH(&document->elements, element);
}

/* Before 2.12, libxml2 compares every pair of attributes, so a flood must be caught early. */
static bool is_flooded(const xmlParserCtxt *context) {
#if LIBXML_VERSION < 21200
    return context->maxatts > 4 * SAX_FIELDS * MOST_ATTRIBUTES ||
           context->nsNr > 4 * MOST_ATTRIBUTES;
#else
    (void)context;
    return false;
#endif
}

/* libxml2's own limit on what entities and default attributes add is tighter than ours, which
 * covers all that it does. Version 2.11 has that limit, but no function to set it. */
static void lift_amplification(xmlParserCtxt *context) {
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(context, UINT_MAX);
#elif LIBXML_VERSION >= 21100
    context->sizeentities = ULONG_MAX / 16;
#else
    (void)context;
#endif
}

static bool is_in_long_tag(const Reader *reader) {
    const char *text = reader->document->text.start;
    return most_attributes(slice_between(text + reader->tags_end, text + reader->fed)) >
           MOST_ATTRIBUTES;
}

static bool check_tables(Reader *reader) {
    const bool many_names = xmlDictSize(reader->context->dict) > MOST_NAMES;
    if (is_flooded(reader->context) || (many_names && is_in_long_tag(reader)))
        note_excess(reader, "an element has too many attributes", MOST_ATTRIBUTES);
    else if (many_names)
        note_excess(reader, "there are too many different names", MOST_NAMES);
    else if (reader->fed > reader->readable)
        note_excess(reader, "the DOCTYPE's declarations take too many bytes", MOST_DECLARATIONS);
    return !reader->failed;
}

static void note_outside_links(const Reader *reader, const char *name, const xmlChar *prefix,
                               const xmlChar *uri) {
    const bool is_link = strcmp(name, "link") == 0;
    if (!is_link && strcmp(name, "include") != 0)
        return;
    const char *space = namespace_of(reader, uri);
    if (is_link)
        reader->document->has_external_style |=
            uri == reader->svg_uri || !uri || strstr(space, "xhtml");
    else
        reader->document->has_include |= strstr(space, "XInclude") || (prefix && !uri);
}

/* A sheet of XHTML's, or one inside an entity, may apply too. */
static bool begin_sheet(Reader *reader, bool in_entity) {
    Document *document = reader->document;
    const Slice media =
        in_entity ? slice_of("") : slice_trim(element_get(document, reader->open, "media"));
    const Slice type =
        in_entity ? slice_of("") : slice_trim(element_get(document, reader->open, "type"));
    const bool conditional = in_entity || !element_is(document, reader->open, "style") ||
                             (media.length > 0 && !slice_is_any_case(media, "all")) ||
                             (type.length > 0 && !slice_is_any_case(type, "text/css"));
    reader->sheet_depth = reader->depth;
    return ARRAY_PUSH(&document->sheets, (StyleSheet){document->style_sheets.count, conditional});
}

static bool take_element(xmlParserCtxt *context, const xmlChar *name, const xmlChar *prefix,
                         const xmlChar *uri, size_t count, const xmlChar **fields) {
    const bool in_entity = is_in_entity(context);
    bool ok = in_entity || add_element(context, name, prefix, uri, (uint32_t)count);
    for (size_t i = 0; ok && !in_entity && i < count; i++)
        ok = add_attribute(context, fields + i * SAX_FIELDS);
    return ok &&
           (strcmp((const char *)name, "style") != 0 || begin_sheet(reader_of(context), in_entity));
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int count, int defaulted,
                     const xmlChar **fields) {
    (void)namespaces;
    Reader *reader = reader_of(context);
    note_outside_links(reader, (const char *)name, prefix, uri);
    if (!check_tables(reader) ||
        (reader->depth == 0 && !check_root(reader, (const char *)name, uri))) {
        stop(context);
    } else if (++reader->depth > DEEPEST_NESTING) {
        refuse(context, "elements are nested too deep", DEEPEST_NESTING);
    } else if (reader->document->elements.count >= MOST_ELEMENTS) {
        refuse(context, "there are too many elements", MOST_ELEMENTS);
    } else if (count > MOST_ATTRIBUTES || namespace_count > MOST_ATTRIBUTES) {
        refuse(context, "an element has too many attributes", MOST_ATTRIBUTES);
    } else if (!charge_attributes(reader, fields, (size_t)count, (size_t)defaulted,
                                  (size_t)namespace_count)) {
        refuse(context, "attributes, with the DOCTYPE's defaults, multiply to too many bytes",
               ENTITY_ALLOWANCE);
    } else if (!take_element(context, name, prefix, uri, (size_t)count, fields)) {
        problem_no_memory(reader->problem);
        stop(context);
    }
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name;
    (void)prefix;
    (void)uri;
    Reader *reader = reader_of(context);
    reader->sheet_depth = reader->depth-- == reader->sheet_depth ? 0 : reader->sheet_depth;
    if (reader->failed || is_in_entity(context))
        return;
    Document *document = reader->document;
    Element *element = &document->elements.items[reader->open];
    const size_t at =
        size_min(offset_of(context, reader->context->input->cur), document->text.length);
    const char *tag = at > element->content_start ? last_tag(reader, at) : NULL;
    element->end = (uint32_t)document->elements.count;
    element->stop = (uint32_t)at;
    element->content_end = tag ? (uint32_t)(tag - document->text.start) : element->stop;
    reader->open = element->parent;
}

static void on_text(void *context, const xmlChar *text, int length) {
    const Reader *reader = reader_of(context);
    Document *document = reader->document;
    if (reader->failed || reader->open == NO_ELEMENT)
        return;
    if (reader->depth == reader->sheet_depth)
        text_add(&document->style_sheets, (Slice){(const char *)text, (size_t)length});
    else if (element_is(document, reader->open, "script"))
        text_add(&document->scripts, (Slice){(const char *)text, (size_t)length});
}

static void on_instruction(void *context, const xmlChar *target, const xmlChar *data) {
    (void)data;
    if (strcmp((const char *)target, "xml-stylesheet") == 0)
        reader_of(context)->document->has_external_style = true;
}

/* Whether the error comes of the text ending too soon. */
static bool is_cut_off(const Reader *reader, int code) {
    const xmlParserInput *input = reader->context->inputTab[0];
    Slice rest = reader->document->text;
    const Slice trimmed = slice_trim(rest);
    const bool ends_a_tag = trimmed.start[trimmed.length - 1] == '>';
    slice_advance(&rest,
                  size_min(input->consumed + (size_t)(input->cur - input->base), rest.length));
    return code != XML_ERR_DOCUMENT_END && !slice_find(rest, ">") &&
           !(code == XML_ERR_TAG_NAME_MISMATCH && ends_a_tag);
}

static void on_error(void *context, ErrorReport error) {
    Reader *reader = reader_of(context);
    if (error->level != XML_ERR_FATAL || reader->failed)
        return;
    Slice message = slice_of(error->message ? error->message : "");
    message = slice_take_until(&message, '\n');
    if (error->code == XML_ERR_NO_MEMORY)
        problem_no_memory(reader->problem);
    else if (is_cut_off(reader, error->code))
        problem_set(reader->problem, current_line(reader),
                    "the file is cut off (%.*s); get a whole copy of it",
                    (int)size_min(message.length, 100), message.start);
    else
        problem_set(reader->problem, current_line(reader),
                    "not well-formed XML (%.*s); correct it or export it again",
                    (int)size_min(message.length, 150), message.start);
    reader->failed = true; /* the text runs dry, which ends the parse */
}

/* What libxml2 meets outside its parser, and would otherwise print. */
static void on_library_error(void *context, ErrorReport error) {
    Reader *reader = context;
    if (error->code == XML_ERR_NO_MEMORY) {
        problem_no_memory(reader->problem);
        reader->failed = true;
    }
}

static int feed(void *context, char *buffer, int room) {
    Reader *reader = context;
    const Slice text = reader->document->text;
    const bool goes_on = !reader->context || check_tables(reader);
    const size_t count = goes_on ? size_min((size_t)room, text.length - reader->fed) : 0;

    memcpy(buffer, text.start + reader->fed, count);
    for (size_t i = 0; i < count && reader->fed + i < reader->declaration; i++)
        buffer[i] = buffer[i] == '\n' ? '\n' : ' ';
    reader->fed += count;
    return (int)count;
}

static xmlSAXHandler handlers(void) {
    return (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                           .startDocument = xmlSAX2StartDocument,
                           .internalSubset = xmlSAX2InternalSubset,
                           .entityDecl = on_entity_declaration,
                           .attributeDecl = on_attribute_declaration,
                           .getEntity = on_entity,
                           .getParameterEntity = on_parameter_entity,
                           .startElementNs = on_start,
                           .endElementNs = on_end,
                           .characters = on_text,
                           .cdataBlock = on_text,
                           .processingInstruction = on_instruction,
                           .serror = on_error};
}

/* The XML declaration has told its encoding by now. libxml2 would only refuse what other readers
 * forgive: version="1", or the blank lines that editors and templates put before it. */
static void pass_declaration(Reader *reader) {
    Slice *text = &reader->document->text;
    const Slice content = slice_trim(*text);
    Slice rest = content;
    if (!slice_take(&rest, "<?xml") || rest.length == 0 || !char_is_space(*rest.start))
        return;
    const size_t blank = (size_t)(content.start - text->start);
    reader->skipped_lines = line_at(*text, blank) - 1;
    slice_advance(text, blank);
    const Slice inside = slice_take_until(&rest, '>');
    if (rest.length > 0 && inside.start[inside.length - 1] == '?')
        reader->declaration = (size_t)(rest.start - text->start);
}

bool document_parse(Document *document, Problem *problem) {
    Reader reader = {.document = document,
                     .problem = problem,
                     .open = NO_ELEMENT,
                     .allowance = ENTITY_ALLOWANCE + 4 * document->text.length};
    pass_declaration(&reader);
    reader.readable = doctype_span_within(document->text, MOST_DECLARATIONS);
    if (!ARRAY_RESERVE(&document->attributes, 1)) /* so that elements can point into it */
        return problem_no_memory(problem);
    xmlSAXHandler sax = handlers();
    xmlParserCtxt *context =
        xmlCreateIOParserCtxt(&sax, NULL, feed, NULL, &reader, XML_CHAR_ENCODING_NONE);
    if (!context)
        return problem_no_memory(problem);
    reader.context = context;
    context->_private = &reader;
    xmlCtxtUseOptions(context, XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    lift_amplification(context);
    xmlSetStructuredErrorFunc(&reader, on_library_error); /* for this thread */
    xmlParseDocument(context);
    xmlSetStructuredErrorFunc(NULL, NULL);
    const bool ok = context->wellFormed && !reader.failed && document->elements.count > 0;
    if (!ok)
        problem_set(problem, 0, "not well-formed XML; correct it or export it again");
    document->names = context->dict;
    xmlDictReference(document->names);
    xmlFreeDoc(context->myDoc);
    xmlFreeParserCtxt(context);
    return ok && (!(document->style_sheets.failed || document->scripts.failed) ||
                  problem_no_memory(problem));
}
