/* PLY, text and binary: reads each record's properties by their roles, whatever their types. */
#include "ply.h"

#include "header.h"
#include "model/materials/maps.h"
#include "model/materials/material.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"

typedef struct PlyReader {
    Loader *loader;
    PlyHeader header;
    const char *at, *end;
    Source source;
    /* The record being read. */
    const char *start;
    double values[ROLE_NONE + 1];
    Array corners; /* where a strip restarts, the position is NO_INDEX */
    Array numbers; /* double: its texture coordinates */
    uint32_t material;
    Array lost_points; /* the vertices with no valid position, in order */
    const char *first_lost;
} PlyReader;

static zs_status fail_here(const PlyReader *reader, const char *at, const char *cause)
{
    if (reader->header.encoding == PLY_TEXT)
        return FAIL_AT(&reader->source, skip_space(at), "%s", cause);
    return FAIL(reader->source.error, ZS_ERROR_FORMAT, "%s: byte %td: %s", reader->source.path,
                at - reader->source.text, cause);
}

/* It loads 8 bytes whatever the type, which the content's padding allows. */
static inline double binary_value(const char *at, PlyType type, bool big_endian)
{
    uint64_t bits = load_little64(at);
    if (big_endian)
        bits = __builtin_bswap64(bits) >> (64 - 8 * ply_type_size(type));
    const uint32_t low_bits = (uint32_t)bits;
    float single = 0;
    double wide = 0;
    switch (type) {
    case PLY_INT8: return (int8_t)bits;
    case PLY_UINT8: return (uint8_t)bits;
    case PLY_INT16: return (int16_t)bits;
    case PLY_UINT16: return (uint16_t)bits;
    case PLY_INT32: return (int32_t)bits;
    case PLY_UINT32: return low_bits;
    case PLY_INT64: return (double)(int64_t)bits;
    case PLY_UINT64: return (double)bits;
    case PLY_FLOAT32: memcpy(&single, &low_bits, sizeof single); return single;
    default: memcpy(&wide, &bits, sizeof wide); return wide;
    }
}

__attribute__((always_inline)) static inline zs_status read_value(PlyReader *reader, PlyType type,
                                                                  double *value)
{
    const char *at = reader->at;
    if (reader->header.encoding != PLY_TEXT) {
        if (ply_type_size(type) > (size_t)(reader->end - at))
            return fail_here(reader, reader->end,
                             "the file ends before all that its header states; it is cut short");
        *value = binary_value(at, type, reader->header.encoding == PLY_BIG_ENDIAN);
        reader->at += ply_type_size(type);
        return ZS_OK;
    }
    at = skip_blanks(at);
    int64_t whole = 0;
    const char *end = type < PLY_FLOAT32 ? scan_integer(at, &whole) : NULL;
    *value = (double)whole;
    if (!end || !ends_word(*end))
        end = scan_real(at, value);
    reader->at = end;
    return end ? ZS_OK : FAIL_EXPECTED(&reader->source, at, "a number");
}

static zs_status fail_on_index(const PlyReader *reader, double index)
{
    char cause[128];
    (void)snprintf(cause, sizeof cause,
                   "vertex index %.15g is out of range: the file has %zu, numbered from 0", index,
                   reader->header.vertex_count);
    return fail_here(reader, reader->start, cause);
}

static inline zs_status add_index(PlyReader *reader, double index, bool may_restart)
{
    const bool is_valid = index >= 0 && index < (double)(int64_t)reader->header.vertex_count &&
                          index == (uint32_t)index;
    if (!is_valid && !(may_restart && index == -1))
        return fail_on_index(reader, index);
    Corner *corner = array_add(&reader->corners, 1);
    if (corner)
        *corner = plain_corner(is_valid ? (uint32_t)index : NO_INDEX);
    return status_of_allocation(corner);
}

static zs_status read_list(PlyReader *reader, const PlyProperty *property, PlyKind kind)
{
    const bool is_indices = property->role == ROLE_INDICES && kind != PLY_OTHER;
    double length = 0;
    zs_status status = read_value(reader, property->length_type, &length);
    if (status == ZS_OK && !(length >= 0 && length <= INT32_MAX))
        return fail_here(reader, reader->start, "a list's length is negative or too large");
    for (int32_t left = status == ZS_OK ? (int32_t)length : 0; status == ZS_OK && left > 0;
         left--) {
        double value = 0;
        status = read_value(reader, property->type, &value);
        if (status == ZS_OK && is_indices)
            status = add_index(reader, value, kind == PLY_STRIPS);
        else if (status == ZS_OK && property->role == ROLE_TEXCOORDS)
            status = status_of_allocation(array_append(&reader->numbers, &value, 1));
    }
    return status;
}

/* In text a record is a line, so that a wrong count or a missing value cannot shift the rest. */
static zs_status read_record(PlyReader *reader, const PlyElement *element)
{
    const PlyProperty *property = array_at(&reader->header.properties, element->first_property);
    const bool is_text = reader->header.encoding == PLY_TEXT;
    reader->start = reader->at = is_text ? skip_space(reader->at) : reader->at;
    reader->corners.count = reader->numbers.count = 0;
    for (const PlyProperty *end = property + element->property_count; property < end; property++) {
        const zs_status status =
            property->length_type == PLY_NO_TYPE
                ? read_value(reader, property->type, &reader->values[property->role])
                : read_list(reader, property, element->kind);
        if (status != ZS_OK)
            return status;
    }
    if (is_text && !ends_statement(*skip_blanks(reader->at)))
        return fail_here(reader, reader->start,
                         "more values than the header's properties; is an element's count wrong?");
    if (is_text)
        reader->at = next_line(reader->at);
    return ZS_OK;
}

static float color_channel(const PlyReader *reader, const PlyElement *element, PlyRole role)
{
    const PlyType type = element->types[role];
    /* Wider whole numbers may run to 255 or to 65535, which guess_color_range settles. */
    const double full = ply_type_size(type) == 1 || (role == ROLE_ALPHA && type < PLY_FLOAT32 &&
                                                     ply_type_size(element->types[ROLE_RED]) == 1)
                            ? 255
                            : 1;
    return element->has[role] ? (float)(reader->values[role] / full) : 1;
}

static bool add_color(const PlyReader *reader, const PlyElement *element)
{
    const zs_color color = {
        color_channel(reader, element, ROLE_RED), color_channel(reader, element, ROLE_GREEN),
        color_channel(reader, element, ROLE_BLUE), color_channel(reader, element, ROLE_ALPHA)};
    return array_append(&reader->loader->mesh->attributes[COLORS], &color, 1);
}

static bool has_color(const PlyElement *element)
{
    return element->has[ROLE_RED] && element->has[ROLE_GREEN] && element->has[ROLE_BLUE];
}

static bool is_splats(const PlyElement *element)
{
    return element->has[ROLE_SPLAT_RED] && element->has[ROLE_SPLAT_GREEN] &&
           element->has[ROLE_SPLAT_BLUE];
}

static bool add_splat_color(const PlyReader *reader)
{
    const double harmonic = 0.28209479177387814; /* 1 / (2 sqrt(pi)) */
    float rgb[3];
    for (int i = 0; i < 3; i++)
        rgb[i] = clamp_unit((float)(0.5 + harmonic * reader->values[ROLE_SPLAT_RED + i]));
    return array_append(&reader->loader->mesh->attributes[COLORS],
                        &(zs_color){rgb[0], rgb[1], rgb[2], 1}, 1);
}

static bool add_vertex(PlyReader *reader, const PlyElement *element, uint32_t index)
{
    Mesh *mesh = reader->loader->mesh;
    const double *values = reader->values;
    zs_vec3 *position = array_at(&mesh->coordinates, index);
    *position = (zs_vec3){values[ROLE_X], values[ROLE_Y], values[ROLE_Z]};
    if (!is_valid_position(*position)) {
        *position = (zs_vec3){0};
        reader->first_lost = reader->first_lost ? reader->first_lost : reader->start;
        if (!array_append(&reader->lost_points, &index, 1))
            return false;
    }
    if (element->has[ROLE_NX] && !reader->loader->desc.skip_normals &&
        !array_append(
            &mesh->attributes[NORMALS],
            &(Float3){(float)values[ROLE_NX], (float)values[ROLE_NY], (float)values[ROLE_NZ]}, 1))
        return false;
    if (element->has[ROLE_S] && element->has[ROLE_T] &&
        !array_append(&mesh->attributes[TEXCOORDS],
                      &(Float2){(float)values[ROLE_S], (float)(1 - values[ROLE_T])}, 1))
        return false;
    if (has_color(element))
        return add_color(reader, element);
    return !is_splats(element) || add_splat_color(reader);
}

static bool add_face(PlyReader *reader, const PlyElement *element)
{
    Mesh *mesh = reader->loader->mesh;
    Corner *corners = reader->corners.items;
    const size_t count = reader->corners.count;
    const double texture = reader->values[ROLE_TEXTURE];
    if (texture != reader->material && texture >= 0 && texture < (double)mesh->materials.count) {
        if (!end_part(mesh, 0, reader->material, NULL))
            return false;
        reader->material = (uint32_t)texture;
    }
    for (size_t i = 0; i < count && has_color(element); i++)
        corners[i].attributes[COLORS] = (uint32_t)mesh->attributes[COLORS].count;
    const double *numbers = reader->numbers.items;
    for (size_t i = 0; i < count && reader->numbers.count == 2 * count; i++) {
        corners[i].attributes[TEXCOORDS] = (uint32_t)mesh->attributes[TEXCOORDS].count;
        if (!array_append(&mesh->attributes[TEXCOORDS],
                          &(Float2){(float)numbers[2 * i], (float)(1 - numbers[2 * i + 1])}, 1))
            return false;
    }
    return (!has_color(element) || add_color(reader, element)) &&
           add_polygon(&mesh->primitives, corners, count);
}

static bool add_strips(const PlyReader *reader)
{
    const Corner *corners = reader->corners.items;
    size_t length = 0;
    for (size_t i = 0; i < reader->corners.count; i++) {
        length = corners[i].position == NO_INDEX ? 0 : length + 1;
        if (length < 3)
            continue;
        const size_t odd = length % 2;
        const Corner triangle[3] = {corners[i - 1 - odd], corners[i - 2 + odd], corners[i]};
        if (!add_polygon(&reader->loader->mesh->primitives, triangle, 3))
            return false;
    }
    return true;
}

static zs_status add_edge(PlyReader *reader, const PlyElement *element)
{
    zs_status status = ZS_OK;
    for (PlyRole role = ROLE_FROM; status == ZS_OK && role <= ROLE_TO && element->has[role]; role++)
        status = add_index(reader, reader->values[role], false);
    if (status != ZS_OK || reader->corners.count != 2)
        return status;
    return status_of_allocation(
        add_polygon(&reader->loader->mesh->primitives, reader->corners.items, 2));
}

static zs_status read_element(PlyReader *reader, const PlyElement *element)
{
    Mesh *mesh = reader->loader->mesh;
    if (element->count == 0 || element->property_count == 0)
        return ZS_OK;
    if (element->kind == PLY_VERTICES && !array_add(&mesh->coordinates, element->count))
        return ZS_ERROR_MEMORY;
    if (element->kind == PLY_FACES &&
        !array_reserve(&mesh->primitives.indices[TRIANGLES], element->count))
        return ZS_ERROR_MEMORY;
    if (element->kind == PLY_VERTICES && is_splats(element))
        warn(reader->loader,
             "these are Gaussian splats, which are drawn only as coloured points at their centres");
    memset(reader->values, 0, sizeof reader->values);
    zs_status status = ZS_OK;
    for (size_t i = 0; status == ZS_OK && i < element->count; i++) {
        status = read_record(reader, element);
        switch (status == ZS_OK ? element->kind : PLY_OTHER) {
        case PLY_VERTICES:
            status = status_of_allocation(add_vertex(reader, element, (uint32_t)i));
            break;
        case PLY_FACES: status = status_of_allocation(add_face(reader, element)); break;
        case PLY_STRIPS: status = status_of_allocation(add_strips(reader)); break;
        case PLY_EDGES: status = add_edge(reader, element); break;
        case PLY_OTHER: break;
        }
    }
    return status;
}

/* Where both have them, vertices give the colours and faces the texture coordinates. */
static void settle_rivals(const PlyHeader *header)
{
    PlyElement *elements = header->elements.items;
    bool vertices_have_color = false;
    bool faces_have_texcoords = false;
    for (size_t i = 0; i < header->elements.count; i++) {
        vertices_have_color |= elements[i].kind == PLY_VERTICES &&
                               (has_color(&elements[i]) || is_splats(&elements[i]));
        faces_have_texcoords |= elements[i].kind == PLY_FACES && elements[i].has[ROLE_TEXCOORDS];
    }
    for (size_t i = 0; i < header->elements.count; i++) {
        elements[i].has[ROLE_RED] &= elements[i].kind == PLY_VERTICES || !vertices_have_color;
        elements[i].has[ROLE_S] &= !faces_have_texcoords;
    }
}

static zs_status add_materials(const PlyReader *reader)
{
    Loader *loader = reader->loader;
    const Array *names = &reader->header.texture_names;
    for (uint32_t i = 0; i == 0 || i < names->count; i++) {
        const Span name = i < names->count ? *(const Span *)array_at(names, i) : (Span){"", 0};
        uint32_t image = NO_INDEX;
        if (add_material(loader->mesh, name.start, name.length) == NO_INDEX ||
            load_map(loader, loader->path, name, &image) != ZS_OK)
            return ZS_ERROR_MEMORY;
        if (image == NO_INDEX)
            continue;
        zs_model_material *material = array_at(&loader->mesh->materials, i);
        material->color = (zs_color){1, 1, 1, 1};
        material->is_default = false;
        ((MaterialImages *)array_at(&loader->mesh->material_images, i))->color = image;
    }
    return ZS_OK;
}

/* Vertices alone are a point cloud, in which depth cameras mark each miss with NaN. */
static zs_status add_points_if_cloud(PlyReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    Array *indices = mesh->primitives.indices;
    const uint32_t *lost = reader->lost_points.items;
    const size_t lost_count = reader->lost_points.count;
    if (indices[TRIANGLES].count + indices[LINES].count + indices[POINTS].count > 0)
        return lost_count ? fail_here(reader, reader->first_lost,
                                      "a coordinate is not a finite number within 1e37 of zero")
                          : ZS_OK;
    if (!array_reserve(&indices[POINTS], mesh->coordinates.count))
        return ZS_ERROR_MEMORY;
    uint32_t *points = indices[POINTS].items;
    for (uint32_t i = 0, next_lost = 0; i < mesh->coordinates.count; i++) {
        if (next_lost < lost_count && lost[next_lost] == i)
            next_lost++;
        else
            points[indices[POINTS].count++] = i;
    }
    if (lost_count)
        warn(reader->loader, "left out %zu points whose coordinates are not finite", lost_count);
    return ZS_OK;
}

static zs_status read_body(PlyReader *reader)
{
    Loader *loader = reader->loader;
    reader->source = (Source){loader->path, loader->content.data, loader->error};
    reader->at = loader->content.data + reader->header.body_offset;
    reader->end = loader->content.data + loader->content.size;
    settle_rivals(&reader->header);
    zs_status status =
        add_object(loader->mesh, "", 0) == NO_INDEX ? ZS_ERROR_MEMORY : add_materials(reader);
    for (size_t i = 0; status == ZS_OK && i < reader->header.elements.count; i++)
        status = read_element(reader, array_at(&reader->header.elements, i));
    if (status == ZS_OK)
        status = add_points_if_cloud(reader);
    if (status != ZS_OK)
        return status;
    if (skip_space(reader->at) < reader->end)
        warn(loader, "ignored %td bytes after the elements that the header states",
             reader->end - reader->at);
    guess_color_range(&loader->mesh->attributes[COLORS]);
    return status_of_allocation(end_part(loader->mesh, 0, reader->material, NULL));
}

zs_status read_ply(Loader *loader)
{
    PlyReader reader = {.loader = loader,
                        .corners = ARRAY_OF(Corner),
                        .numbers = ARRAY_OF(double),
                        .lost_points = ARRAY_OF(uint32_t)};
    zs_status status = read_ply_header(loader, &reader.header);
    if (status == ZS_OK)
        status = read_body(&reader);
    free_ply_header(&reader.header);
    array_free(&reader.corners);
    array_free(&reader.numbers);
    array_free(&reader.lost_points);
    return status;
}
