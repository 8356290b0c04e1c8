/* Geomview's Object File Format, as text. A vertex or a face is a line. */
#include "off.h"

#include "model/materials/material.h"
#include "model/mesh/primitives.h"

enum { MAX_EXTRAS = 3 + 4 + 2 };

/* What the letters before "OFF" promise of each vertex. */
typedef struct Keyword {
    bool has_texcoords, has_colors, has_normals, has_w, has_dimension;
} Keyword;

typedef struct OffReader {
    Loader *loader;
    Source source;
    const char *at;
    Keyword keyword;
    size_t dimension, vertex_count, face_count;
    Array corners;
    bool vertices_have_colors, has_stray_text;
} OffReader;

static const char *skip_comments(const char *at)
{
    for (at = skip_space(at); *at == '#'; at = skip_space(next_line(at)))
        continue;
    return at;
}

static bool take_letters(const char **at, const char *letters)
{
    const bool is_there = strncasecmp(*at, letters, strlen(letters)) == 0;
    *at += is_there ? strlen(letters) : 0;
    return is_there;
}

/* Returns its end, or null. ModelNet's files have the first count directly after it. */
static const char *scan_keyword(const char *at, Keyword *keyword)
{
    keyword->has_texcoords = take_letters(&at, "ST");
    keyword->has_colors = take_letters(&at, "C");
    keyword->has_normals = strncmp(at, "nOFF", 4) != 0 && take_letters(&at, "N");
    keyword->has_colors |= take_letters(&at, "C");
    keyword->has_w = take_letters(&at, "4");
    keyword->has_dimension = take_letters(&at, "n");
    return take_letters(&at, "OFF") && (ends_word(*at) || *at == '#' || (*at >= '0' && *at <= '9'))
               ? at
               : NULL;
}

bool has_off_keyword(const Bytes *text)
{
    return scan_keyword(skip_comments(text->data + strspn(text->data, "\xEF\xBB\xBF")),
                        &(Keyword){0});
}

static zs_status read_count(OffReader *reader, const char *what, size_t *count)
{
    int64_t value = 0;
    const char *end = scan_whole_number(reader->at, &value);
    if (!end || !(ends_word(*end) || *end == '#') || value < 0)
        return FAIL_EXPECTED(&reader->source, reader->at, what);
    *count = (size_t)value;
    reader->at = skip_blanks(end);
    return ZS_OK;
}

static zs_status read_header(OffReader *reader)
{
    const char *start = skip_comments(reader->source.text);
    const char *end = scan_keyword(start, &reader->keyword);
    if (!end)
        reader->keyword = (Keyword){0};
    reader->at = skip_comments(end ? end : start);
    reader->dimension = 3;
    zs_status status = reader->keyword.has_dimension
                           ? read_count(reader, "the dimension", &reader->dimension)
                           : ZS_OK;
    if (status == ZS_OK && reader->dimension != 2 && reader->dimension != 3)
        return FAIL_AT(&reader->source, start, "it has %zu dimensions; only 2 or 3 can be drawn",
                       reader->dimension);
    reader->at = start = skip_comments(reader->at);
    if (status == ZS_OK)
        status = read_count(reader, "the number of vertices", &reader->vertex_count);
    reader->at = skip_comments(reader->at);
    if (status == ZS_OK)
        status = read_count(reader, "the number of faces", &reader->face_count);
    /* The number of edges is not needed. It may be left out, or have a line of its own. */
    const char *edges = skip_comments(reader->at);
    reader->at = next_line(ends_statement(*skip_blanks(skip_word(edges))) ? edges : reader->at);
    if (status == ZS_OK && (reader->vertex_count > ZS_MAX_MODEL_VERTICES ||
                            reader->vertex_count > reader->loader->content.size / 2))
        return FAIL_AT(
            &reader->source, start,
            "it states %zu vertices and %zu faces, but has only %zu bytes; is it cut short?",
            reader->vertex_count, reader->face_count, reader->loader->content.size);
    return status;
}

/* Takes the rest of the line, and returns how many numbers that is: none if it has other text. */
static int read_extras(OffReader *reader, double values[MAX_EXTRAS])
{
    const int count = scan_reals(&reader->at, values, MAX_EXTRAS);
    const bool is_stray = !ends_statement(*reader->at);
    if (is_stray && !reader->has_stray_text)
        warn(reader->loader, "ignored '%.*s', and whatever else is no colour or normal",
             quoted_length(reader->at), reader->at);
    reader->has_stray_text |= is_stray;
    reader->at = next_line(reader->at);
    return is_stray ? 0 : count;
}

static zs_status read_position(OffReader *reader, zs_vec3 *position)
{
    const char *start = reader->at;
    double values[4] = {0};
    const int wanted = (int)reader->dimension + reader->keyword.has_w;
    if (scan_reals(&reader->at, values, wanted) < wanted)
        return FAIL_EXPECTED(&reader->source, reader->at, "a coordinate");
    const double w = reader->keyword.has_w ? values[wanted - 1] : 1;
    *position = (zs_vec3){values[0] / w, values[1] / w, reader->dimension == 3 ? values[2] / w : 0};
    return is_valid_position(*position)
               ? ZS_OK
               : FAIL_AT(&reader->source, start,
                         "a coordinate is not a finite number within 1e37 of zero");
}

static zs_color color_of(const double *values, int count)
{
    return (zs_color){(float)values[0], (float)values[1], (float)values[2],
                      count > 3 ? (float)values[3] : 1};
}

/* Many writers add colours without the C. Texture coordinates have no texture to go with. */
static zs_status read_vertex(OffReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    const Keyword *keyword = &reader->keyword;
    zs_vec3 *position = array_add(&mesh->coordinates, 1);
    reader->at = skip_comments(reader->at);
    const zs_status status = position ? read_position(reader, position) : ZS_ERROR_MEMORY;
    if (status != ZS_OK)
        return status;
    double values[MAX_EXTRAS];
    const int count = read_extras(reader, values);
    const int first_color = keyword->has_normals ? 3 : 0;
    const int color_count = count - first_color - (keyword->has_texcoords ? 2 : 0);
    if (keyword->has_normals && count >= 3) {
        Float3 *normal = add_vertex_items(mesh, &mesh->attributes[NORMALS], 1);
        if (!normal)
            return ZS_ERROR_MEMORY;
        *normal = (Float3){(float)values[0], (float)values[1], (float)values[2]};
    }
    if (color_count < 3)
        return ZS_OK;
    zs_color *color = add_vertex_items(mesh, &mesh->attributes[COLORS], 1);
    if (color)
        *color = color_of(values + first_color, color_count);
    reader->vertices_have_colors = true;
    return status_of_allocation(color);
}

static zs_status read_corners(OffReader *reader)
{
    size_t count = 0;
    zs_status status = read_count(reader, "a face's number of corners", &count);
    reader->corners.count = 0;
    for (size_t i = 0; status == ZS_OK && i < count; i++) {
        const char *start = reader->at;
        size_t index = 0;
        status = read_count(reader, "a vertex index", &index);
        if (status == ZS_OK && index >= reader->vertex_count) {
            reader->at = start;
            return FAIL_AT(&reader->source, start,
                           "vertex index %zu is out of range: the file has %zu, numbered from 0",
                           index, reader->vertex_count);
        }
        const Corner corner = plain_corner((uint32_t)index);
        if (status == ZS_OK && !array_append(&reader->corners, &corner, 1))
            return ZS_ERROR_MEMORY;
    }
    return status;
}

/* One number after the corners is a place in a colour map that the file does not hold. */
static zs_status read_face(OffReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    reader->at = skip_comments(reader->at);
    const zs_status status = read_corners(reader);
    if (status != ZS_OK)
        return status;
    double values[MAX_EXTRAS];
    const int count = read_extras(reader, values);
    Corner *corners = reader->corners.items;
    if (count >= 3 && !reader->vertices_have_colors && reader->corners.count >= 3) {
        const zs_color color = color_of(values, count);
        for (size_t i = 0; i < reader->corners.count; i++)
            corners[i].attributes[COLORS] = (uint32_t)mesh->attributes[COLORS].count;
        if (!array_append(&mesh->attributes[COLORS], &color, 1))
            return ZS_ERROR_MEMORY;
    }
    return status_of_allocation(add_polygon(&mesh->primitives, corners, reader->corners.count));
}

static zs_status read_faces(OffReader *reader)
{
    for (size_t i = 0; i < reader->face_count; i++) {
        const zs_status status = read_face(reader);
        if (status == ZS_ERROR_FORMAT && i > 0 && !*skip_space(reader->at)) {
            warn(reader->loader, "it states %zu faces, but has %zu; is it cut short?",
                 reader->face_count, i);
            break;
        }
        if (status != ZS_OK)
            return status;
    }
    return ZS_OK;
}

zs_status read_off(Loader *loader)
{
    static const char name[] = "<OFFRoot>"; /* as in release 1.0 */
    Mesh *mesh = loader->mesh;
    OffReader reader = {
        loader, {loader->path, loader->content.data, loader->error}, .corners = ARRAY_OF(Corner)};
    zs_status status = read_header(&reader);
    if (status == ZS_OK && !array_reserve(&mesh->coordinates, reader.vertex_count))
        return ZS_ERROR_MEMORY;
    for (size_t i = 0; status == ZS_OK && i < reader.vertex_count; i++)
        status = read_vertex(&reader);
    if (status == ZS_OK)
        status = read_faces(&reader);
    array_free(&reader.corners);
    if (status != ZS_OK)
        return status;
    if (*skip_comments(reader.at))
        warn(loader, "ignored what follows the %zu faces that the header states",
             reader.face_count);
    guess_color_range(&mesh->attributes[COLORS]);
    return status_of_allocation(
        (reader.face_count || add_point_range(&mesh->primitives, 0, reader.vertex_count)) &&
        end_part(mesh, add_object(mesh, name, strlen(name)), add_material(mesh, "", 0), NULL));
}
