/* Streams the elements of an XML file out of a zip archive.
 *
 * expat reads the document. But nearly all of a mesh is tags such as <vertex x="1" y="2" z="3"/>,
 * on which it spends ten times as long as they need. So whenever it stands just after a tag, we
 * skim off any such tags that follow. They leave its state as it was, and it never sees them. */
#include "xml.h"

#include <expat.h>
#include <stdlib.h>

#include "system/fail.h"

enum {
    CHUNK_SIZE = 1 << 17,
    LONGEST_SKIMMED = 1 << 10,
    MAX_SKIMMED_ATTRIBUTES = 12,
    MAX_TOKEN_MIB = 16
};

typedef struct XmlReader {
    Zip *zip;
    XML_Parser parser;
    ElementFunction *function;
    void *user;
    zs_status status;
    zs_error cause;
    uint32_t depth;
    bool is_complete, has_tail;  /* the root has ended; something wrong follows it */
    XML_Index fed_size, tag_end; /* in the bytes that expat has had */
    size_t skimmed_lines;
    char last_byte, open_quote; /* these three are for mend_markup */
    bool is_in_tag;
    Array values, attributes; /* char and char *: a padded copy of expat's */
} XmlReader;

const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *attribute_of(const Element *element, const char *name)
{
    for (const char *const *pair = element->attributes; *pair; pair += 2)
        if (pair[0][0] == name[0] && strcmp(pair[0], name) == 0)
            return pair[1];
    return NULL;
}

static void stop_unless_ok(XmlReader *reader, zs_status status)
{
    reader->status = status;
    if (status != ZS_OK)
        (void)XML_StopParser(reader->parser, XML_FALSE);
}

static bool copy_attributes(XmlReader *reader, const char **given)
{
    size_t count = 0;
    size_t size = BYTES_PADDING;
    for (; given[count]; count += 2)
        size += strlen(given[count + 1]) + 1;
    if (!array_reserve(&reader->values, size) || !array_reserve(&reader->attributes, count + 1))
        return false;
    const char **copies = reader->attributes.items;
    char *out = reader->values.items;
    for (size_t i = 0; i < count; i += 2) {
        copies[i] = given[i];
        copies[i + 1] = out;
        out = stpcpy(out, given[i + 1]) + 1;
    }
    copies[count] = NULL;
    memset(out, 0, BYTES_PADDING);
    return true;
}

static void note_tag_end(XmlReader *reader)
{
    reader->tag_end =
        XML_GetCurrentByteIndex(reader->parser) + XML_GetCurrentByteCount(reader->parser);
}

static void start_element(void *user, const char *name, const char **attributes)
{
    XmlReader *reader = user;
    note_tag_end(reader);
    const uint32_t depth = reader->depth++;
    if (depth + 1 >= MAX_XML_DEPTH)
        stop_unless_ok(reader,
                       FAIL(&reader->cause, ZS_ERROR_FORMAT,
                            "elements are nested deeper than the limit of %d", MAX_XML_DEPTH));
    else if (!copy_attributes(reader, attributes))
        stop_unless_ok(reader, ZS_ERROR_MEMORY);
    else
        stop_unless_ok(reader, reader->function(reader->user,
                                                &(Element){name, reader->attributes.items, depth},
                                                &reader->cause));
}

static void end_element(void *user, const char *name)
{
    (void)name;
    XmlReader *reader = user;
    note_tag_end(reader);
    reader->is_complete = --reader->depth == 0;
}

static void refuse_entity(void *user, const char *name, int is_parameter, const char *value,
                          int length, const char *base, const char *system, const char *public,
                          const char *notation)
{
    (void)is_parameter, (void)value, (void)length, (void)base, (void)system, (void)public,
        (void)notation;
    XmlReader *reader = user;
    stop_unless_ok(
        reader,
        FAIL(&reader->cause, ZS_ERROR_FORMAT,
             "its DTD declares the entity '%.40s'; the limit is none, as 3MF forbids them", name));
}

/* Default attributes would apply to the tags that expat sees, and not to those that we skim. */
static void refuse_defaults(void *user, const char *element, const char *name, const char *type,
                            const char *value, int is_required)
{
    (void)element, (void)name, (void)type, (void)value, (void)is_required;
    XmlReader *reader = user;
    stop_unless_ok(reader,
                   FAIL(&reader->cause, ZS_ERROR_FORMAT, "it has a DTD, which 3MF forbids"));
}

static inline bool is_letter(char c)
{
    return (uint8_t)((c | ' ') - 'a') < 26;
}

static inline char *skip_name(char *at)
{
    if (is_letter(*at))
        while (is_letter(*at) || (*at >= '0' && *at <= ':') || *at == '_')
            at++;
    return at;
}

/* Plain ASCII, with nothing to expand or normalise. */
static inline char *skip_value(char *at, char quote)
{
    while ((uint8_t)(*at - ' ') < 0x7F - ' ' && *at != quote && *at != '&' && *at != '<')
        at++;
    return at;
}

static inline char *skip_white(char *at, size_t *lines)
{
    for (; *at == ' ' || *at == '\n' || *at == '\t' || *at == '\r'; at++)
        *lines += *at == '\n';
    return at;
}

/* Takes one empty element in plain ASCII, after any white space, and returns its end. For anything
 * else it changes nothing and returns null. */
static char *skim_element(XmlReader *reader, char *at)
{
    const char *attributes[2 * MAX_SKIMMED_ATTRIBUTES + 1];
    char *ends[2 * MAX_SKIMMED_ATTRIBUTES + 1];
    size_t count = 0;
    size_t lines = 0;
    at = skip_white(at, &lines);
    const char *name = at + 1;
    if (*at != '<' || !is_letter(*name))
        return NULL;
    ends[0] = at = skip_name(at + 1);
    for (char *start = skip_white(at, &lines);; start = skip_white(at, &lines)) {
        if (start[0] == '/' && start[1] == '>') {
            at = start + 2;
            break;
        }
        char *equals = skip_name(start);
        if (start == at || equals == start || count == 2 * MAX_SKIMMED_ATTRIBUTES ||
            *equals != '=' || (equals[1] != '"' && equals[1] != '\''))
            return NULL;
        attributes[count++] = start;
        ends[count] = equals;
        attributes[count++] = equals + 2;
        ends[count] = at = skip_value(equals + 2, equals[1]);
        if (*at++ != equals[1])
            return NULL;
    }
    attributes[count] = NULL;
    for (size_t i = 0; i <= count; i++)
        *ends[i] = '\0';
    reader->skimmed_lines += lines;
    reader->status =
        reader->function(reader->user, &(Element){name, attributes, reader->depth}, &reader->cause);
    return at;
}

static void feed(XmlReader *reader, const char *bytes, size_t size, bool is_last)
{
    reader->fed_size += (XML_Index)size;
    if (reader->has_tail)
        return;
    if (XML_Parse(reader->parser, bytes, (int)size, is_last) == XML_STATUS_OK) {
        if (reader->fed_size - reader->tag_end > (XML_Index)MAX_TOKEN_MIB << 20)
            reader->status = FAIL(
                &reader->cause, ZS_ERROR_FORMAT,
                "a tag or the text between two is longer than the limit of %d MiB", MAX_TOKEN_MIB);
        return;
    }
    const enum XML_Error code = XML_GetErrorCode(reader->parser);
    reader->has_tail = reader->is_complete && code != XML_ERROR_NO_MEMORY;
    if (reader->has_tail)
        return;
    reader->zip->has_bad_text =
        code == XML_ERROR_INVALID_TOKEN || code == XML_ERROR_UNDEFINED_ENTITY ||
        code == XML_ERROR_UNKNOWN_ENCODING || code == XML_ERROR_INCORRECT_ENCODING;
    if (reader->status == ZS_OK)
        reader->status =
            code == XML_ERROR_NO_MEMORY
                ? ZS_ERROR_MEMORY
                : FAIL(&reader->cause, ZS_ERROR_FORMAT, "not valid XML: %s", XML_ErrorString(code));
}

/* Gives expat the bytes up to the end of the next tag, and returns that place. While it finds no
 * tag the steps double, as it may start over with each. */
static char *feed_a_tag(XmlReader *reader, char *at, char *end)
{
    const size_t pending = (size_t)(reader->fed_size - reader->tag_end);
    char *close = pending < (size_t)(end - at)
                      ? memchr(at + pending, '>', (size_t)(end - at) - pending)
                      : NULL;
    char *after = close ? close + 1 : end;
    feed(reader, at, (size_t)(after - at), false);
    return after;
}

static bool starts_reference(const char *at)
{
    static const char *const starts[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (strncmp(at, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* Puts '?' for what a writer should have escaped in a name. */
static void mend_markup(XmlReader *reader, char *at, const char *end)
{
    for (; at < end; reader->last_byte = *at++) {
        if ((*at == '&' && !starts_reference(at)) || (*at == '<' && reader->open_quote) ||
            ((uint8_t)*at < ' ' && !strchr("\t\n\r", *at)))
            *at = '?';
        else if (reader->open_quote)
            reader->open_quote = (char)(*at == reader->open_quote ? '\0' : reader->open_quote);
        else if (!reader->is_in_tag)
            reader->is_in_tag = reader->last_byte == '<' && is_letter(*at);
        else if (*at == '"' || *at == '\'')
            reader->open_quote = *at;
        else
            reader->is_in_tag = *at != '>';
    }
}

/* Fails if the archive does. Other failures are left in the reader. */
static zs_status read_chunks(XmlReader *reader, char *chunk)
{
    char *at = chunk;
    char *end = chunk;
    for (size_t count = 1; reader->status == ZS_OK && (count > 0 || at < end);) {
        if (count > 0 && end - at < LONGEST_SKIMMED) {
            const size_t kept = (size_t)(end - at);
            at = memmove(chunk, at, kept);
            const zs_status status =
                read_member(reader->zip, chunk + kept, CHUNK_SIZE - kept, &count);
            if (status != ZS_OK)
                return status;
            end = memset(chunk + kept + count, 0, BYTES_PADDING);
            if (reader->zip->leniency != AS_WRITTEN)
                mend_markup(reader, chunk + kept, end);
            if (reader->fed_size == 0 && at[1] != '\0')
                at = skip_white(at + strspn(at, "\xEF\xBB\xBF"), &reader->skimmed_lines);
            continue;
        }
        const bool may_skim = reader->depth > 0 && reader->tag_end == reader->fed_size;
        char *after = may_skim ? skim_element(reader, at) : NULL;
        at = after ? after : feed_a_tag(reader, at, end);
    }
    if (reader->status == ZS_OK)
        feed(reader, "", 0, true);
    return ZS_OK;
}

zs_status read_xml(Zip *zip, uint32_t member, ElementFunction *function, void *user)
{
    static const XML_Memory_Handling_Suite allocator = {malloc, realloc, free};
    XmlReader reader = {zip,
                        XML_ParserCreate_MM(zip->leniency == MENDED_AS_LATIN1 ? "ISO-8859-1" : NULL,
                                            &allocator, NULL),
                        function,
                        user,
                        .values = ARRAY_OF(char),
                        .attributes = ARRAY_OF(char *)};
    char *chunk = malloc(CHUNK_SIZE + BYTES_PADDING);
    size_t size = 0;
    zs_status status = reader.parser && chunk ? open_member(zip, member, &size) : ZS_ERROR_MEMORY;
    if (status == ZS_OK) {
        XML_SetUserData(reader.parser, &reader);
        XML_SetElementHandler(reader.parser, start_element, end_element);
        XML_SetEntityDeclHandler(reader.parser, refuse_entity);
        XML_SetAttlistDeclHandler(reader.parser, refuse_defaults);
        status = read_chunks(&reader, chunk);
    }
    if (status == ZS_OK && reader.status != ZS_OK) {
        describe_refusal(zip->loader, "%.100s: line %zu: %s", zip->name,
                         XML_GetCurrentLineNumber(reader.parser) + reader.skimmed_lines,
                         reader.cause.message);
        status = reader.status;
    }
    if (status == ZS_OK && reader.has_tail)
        warn(zip->loader, "%.100s: ignored what follows its last tag", zip->name);
    XML_ParserFree(reader.parser);
    array_free(&reader.values);
    array_free(&reader.attributes);
    free(chunk);
    return status;
}
