/* Reads a PLY file's header. */
#include "header.h"

#include <stdlib.h>

#include "model/text.h"
#include "system/fail.h"

typedef struct RoleName {
    const char *name;
    PlyRole role;
} RoleName;

static const RoleName role_names[] = {
    {"x", ROLE_X},
    {"y", ROLE_Y},
    {"z", ROLE_Z},
    {"nx", ROLE_NX},
    {"ny", ROLE_NY},
    {"nz", ROLE_NZ},
    {"normal_x", ROLE_NX},
    {"normal_y", ROLE_NY},
    {"normal_z", ROLE_NZ},
    {"s", ROLE_S},
    {"t", ROLE_T},
    {"u", ROLE_S},
    {"v", ROLE_T},
    {"texture_u", ROLE_S},
    {"texture_v", ROLE_T},
    {"red", ROLE_RED},
    {"green", ROLE_GREEN},
    {"blue", ROLE_BLUE},
    {"alpha", ROLE_ALPHA},
    {"r", ROLE_RED},
    {"g", ROLE_GREEN},
    {"b", ROLE_BLUE},
    {"diffuse_red", ROLE_RED},
    {"diffuse_green", ROLE_GREEN},
    {"diffuse_blue", ROLE_BLUE},
    {"f_dc_0", ROLE_SPLAT_RED},
    {"f_dc_1", ROLE_SPLAT_GREEN},
    {"f_dc_2", ROLE_SPLAT_BLUE},
    {"vertex1", ROLE_FROM},
    {"vertex2", ROLE_TO},
    {"texnumber", ROLE_TEXTURE},
    {"vertex_indices", ROLE_INDICES},
    {"vertex_index", ROLE_INDICES},
    {"texcoord", ROLE_TEXCOORDS},
};

static PlyType take_type(const char **at)
{
    static const char *const names[PLY_NO_TYPE][2] = {
        {"char", "int8"},     {"uchar", "uint8"},   {"short", "int16"}, {"ushort", "uint16"},
        {"int", "int32"},     {"uint", "uint32"},   {"long", "int64"},  {"ulong", "uint64"},
        {"float", "float32"}, {"double", "float64"}};
    *at = skip_blanks(*at);
    PlyType type = 0;
    while (type < PLY_NO_TYPE && !take_word(at, names[type][0]) && !take_word(at, names[type][1]))
        type++;
    return type;
}

static PlyRole find_role(const char *at, bool is_list)
{
    for (size_t i = 0; i < sizeof role_names / sizeof *role_names; i++)
        if (is_list == (role_names[i].role > ROLE_NONE) && take_word(&at, role_names[i].name))
            return role_names[i].role;
    return ROLE_NONE;
}

static zs_status read_property(PlyHeader *header, const Source *source, const char *at)
{
    if (header->elements.count == 0)
        return FAIL_AT(source, at, "a property comes before any element");
    PlyElement *element = array_at(&header->elements, header->elements.count - 1);
    const bool is_list = take_word(&at, "list");
    PlyProperty property = {.length_type = is_list ? take_type(&at) : PLY_NO_TYPE};
    property.type = take_type(&at);
    if (property.type == PLY_NO_TYPE)
        return FAIL_EXPECTED(source, at, "a type such as uchar, int or float");
    property.role = find_role(skip_blanks(at), is_list);
    if (element->has[property.role])
        property.role = ROLE_NONE;
    element->has[property.role] = true;
    element->types[property.role] = property.type;
    element->property_count++;
    return status_of_allocation(array_append(&header->properties, &property, 1));
}

static zs_status read_element(PlyHeader *header, const Source *source, const char *at)
{
    static const char *const names[PLY_OTHER] = {"vertex", "face", "tristrips", "edge"};
    PlyElement element = {.name = at, .first_property = header->properties.count};
    while (element.kind < PLY_OTHER && !take_word(&at, names[element.kind]))
        element.kind++;
    at = skip_blanks(skip_word(at));
    int64_t count = 0;
    const char *end = scan_integer(at, &count);
    if (!end || !ends_word(*end) || count < 0)
        return FAIL_EXPECTED(source, at, "the element's count");
    element.count = (size_t)count;
    if (element.kind == PLY_VERTICES && header->vertex_count)
        return FAIL_AT(source, at, "a second vertex element");
    if (element.kind == PLY_VERTICES)
        header->vertex_count = element.count;
    return status_of_allocation(array_append(&header->elements, &element, 1));
}

static zs_status read_format(PlyHeader *header, const Source *source, const char *at)
{
    static const char *const names[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    for (header->encoding = PLY_TEXT; header->encoding <= PLY_BIG_ENDIAN; header->encoding++)
        if (take_word(&at, names[header->encoding]))
            return ZS_OK;
    return FAIL_EXPECTED(source, at, "ascii, binary_little_endian or binary_big_endian");
}

static zs_status read_comment(PlyHeader *header, const char *at)
{
    if (!take_word(&at, "texturefile"))
        return ZS_OK;
    const Span name = rest_of_line(at);
    return status_of_allocation(array_append(&header->texture_names, &name, 1));
}

/* Several writers do not mark their comments. But to skip a damaged declaration would misread all
 * the data. */
static zs_status skip_line(const Source *source, const char *at)
{
    const size_t length = (size_t)(skip_word(at) - at);
    if (memmem(at, length, "property", strlen("property")) ||
        memmem(at, length, "element", strlen("element")))
        return FAIL_EXPECTED(source, at, "'element' or 'property', and then a plain space");
    return ZS_OK;
}

static zs_status read_lines(PlyHeader *header, const Source *source)
{
    zs_status status = ZS_OK;
    bool has_format = false;
    for (const char *line = source->text; status == ZS_OK && *line; line = next_line(line)) {
        const char *at = skip_blanks(line);
        if (take_word(&at, "format")) {
            status = read_format(header, source, skip_blanks(at));
            has_format = true;
        } else if (take_word(&at, "element")) {
            status = read_element(header, source, skip_blanks(at));
        } else if (take_word(&at, "property")) {
            status = read_property(header, source, skip_blanks(at));
        } else if (take_word(&at, "comment")) {
            status = read_comment(header, skip_blanks(at));
        } else {
            status = skip_line(source, at);
        }
    }
    return status == ZS_OK && !has_format
               ? FAIL_AT(source, source->text, "the header has no format line")
               : status;
}

/* The offset after the end_header line, or 0. Binary data may start with any byte, so just one line
 * ending is taken, and after CR an LF only if the first line has one too. */
static size_t find_body(const Bytes *content)
{
    const char *first_end = content->data + strcspn(content->data, "\r\n");
    const bool has_bare_cr = first_end[0] == '\r' && first_end[1] != '\n';
    for (const char *at = first_end; *at; at += strcspn(at, "\r\n")) {
        at = skip_space(at);
        if (!take_word(&at, "end_header"))
            continue;
        at += strspn(at, " \t");
        if (at[0] == '\r' && at[1] == '\n' && !has_bare_cr)
            at++;
        return (size_t)(at - content->data) + (*at == '\r' || *at == '\n');
    }
    return 0;
}

static zs_status check_element(const PlyHeader *header, const Source *source,
                               const PlyElement *element, size_t *room)
{
    size_t least_size = 0;
    for (size_t i = 0; i < element->property_count; i++) {
        const PlyProperty *property = array_at(&header->properties, element->first_property + i);
        const PlyType first =
            property->length_type == PLY_NO_TYPE ? property->type : property->length_type;
        least_size += header->encoding == PLY_TEXT ? 1 : ply_type_size(first);
    }
    if (least_size && element->count > *room / least_size)
        return FAIL_AT(source, element->name,
                       "the header states %zu of '%.*s', but only %zu bytes are left for them; the "
                       "file is cut short or the count is wrong",
                       element->count, quoted_length(element->name), element->name, *room);
    *room -= element->count * least_size;
    if (element->count == 0 || element->kind == PLY_OTHER)
        return ZS_OK;
    if (element->count > ZS_MAX_MODEL_VERTICES)
        return FAIL_AT(source, element->name, "a count of %zu; the limit is %d", element->count,
                       ZS_MAX_MODEL_VERTICES);
    if (element->kind == PLY_VERTICES && !(element->has[ROLE_X] && element->has[ROLE_Y]))
        return FAIL_AT(source, element->name, "the vertices have no x and y properties");
    if ((element->kind == PLY_FACES || element->kind == PLY_STRIPS) && !element->has[ROLE_INDICES])
        return FAIL_AT(source, element->name, "the faces have no vertex_indices list");
    return ZS_OK;
}

zs_status read_ply_header(Loader *loader, PlyHeader *header)
{
    Bytes *content = &loader->content;
    *header = (PlyHeader){.elements = ARRAY_OF(PlyElement),
                          .properties = ARRAY_OF(PlyProperty),
                          .texture_names = ARRAY_OF(Span),
                          .body_offset = find_body(content)};
    if (header->body_offset == 0)
        return FAIL(loader->error, ZS_ERROR_FORMAT,
                    "%s: byte %zu: the header has no end_header line; is the file cut short?",
                    loader->path, strlen(content->data));
    if (allocate_bytes(header->body_offset, &header->text, NULL) != ZS_OK)
        return ZS_ERROR_MEMORY;
    memcpy(header->text.data, content->data, header->body_offset);
    zs_status status = decode_text(loader->path, &header->text, loader->error);
    const Source source = {loader->path, header->text.data, loader->error};
    if (status == ZS_OK)
        status = read_lines(header, &source);
    if (status == ZS_OK && header->encoding == PLY_TEXT) {
        status = decode_text(loader->path, content, loader->error);
        header->body_offset = find_body(content);
    }
    size_t room = content->size - header->body_offset;
    for (size_t i = 0; status == ZS_OK && i < header->elements.count; i++)
        status = check_element(header, &source, array_at(&header->elements, i), &room);
    return status;
}

void free_ply_header(PlyHeader *header)
{
    free(header->text.data);
    array_free(&header->elements);
    array_free(&header->properties);
    array_free(&header->texture_names);
}
