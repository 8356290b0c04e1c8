/* STL, text and binary. Every facet lists its own corners, so equal ones are joined as they come.
 * The facets' normals are ignored: they are often zero, and would make curves look faceted. */
#include "loader.h"
#include "math/fail.h"

enum { HEADER_SIZE = 80, FACETS_AT = 84, FACET_SIZE = 50, CORNERS_AT = 12, COLOR_AT = 48 };

typedef struct StlReader {
    Loader *loader;
    KeySet positions;
    KeySet color_words;
    Array corners; /* of the facet being read */
    Source source;
    Span solid; /* its name */
} StlReader;

static inline bool add_corner(StlReader *reader, zs_vec3 position, Corner *corner)
{
    /* Adding zero turns -0 into 0. */
    const zs_vec3 key = {position.x + 0.0, position.y + 0.0, position.z + 0.0};
    *corner = plain_corner(key_set_add(&reader->positions, &key, sizeof key));
    return corner->position != NO_INDEX;
}

static bool end_solid(const StlReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    if (triangle_count(mesh) == mesh->in_parts[TRIANGLES])
        return true;
    const uint32_t material = mesh->materials.count ? 0 : add_material(mesh, "", 0);
    return end_part(mesh, add_object(mesh, reader->solid.start, reader->solid.length), material,
                    NULL);
}

/* A closed surface has half as many vertices as facets. */
static zs_status start_reading(StlReader *reader, Loader *loader, size_t likely_facets)
{
    *reader = (StlReader){.loader = loader,
                          .positions = KEY_SET_OF(zs_vec3),
                          .color_words = KEY_SET_OF(uint32_t),
                          .corners = ARRAY_OF(Corner),
                          .source = {loader->path, loader->content.data, loader->error},
                          .solid = {"", 0}};
    return status_of_allocation(
        key_set_reserve(&reader->positions, likely_facets / 2) &&
        array_reserve(&loader->mesh->primitives.indices[TRIANGLES], likely_facets));
}

static zs_status finish_reading(StlReader *reader, zs_status status)
{
    Mesh *mesh = reader->loader->mesh;
    mesh->model.up = ZS_UP_Z;
    mesh->coordinates = reader->positions.keys;
    reader->positions.keys = ARRAY_OF(zs_vec3);
    key_set_free(&reader->positions);
    key_set_free(&reader->color_words);
    array_free(&reader->corners);
    return status == ZS_OK ? status_of_allocation(end_solid(reader)) : status;
}

/* ---- Text ---- */

static zs_status read_vertex(StlReader *reader, const char **at)
{
    zs_vec3 position;
    *at = skip_space(*at);
    const zs_status status = scan_position(&reader->source, at, &position);
    if (status != ZS_OK)
        return status;
    Corner *corner = array_add(&reader->corners, 1);
    return status_of_allocation(corner && add_corner(reader, position, corner));
}

static inline bool take_next_word(const char **at, const char *word)
{
    *at = skip_space(*at);
    return take_word(at, word);
}

/* "endloop", which some write as two words. */
static inline bool take_end(const char **at, const char *end_word)
{
    if (take_next_word(at, end_word))
        return true;
    const char *after = *at;
    if (!take_word(&after, "end") || !take_next_word(&after, end_word + strlen("end")))
        return false;
    *at = after;
    return true;
}

static zs_status read_facet(StlReader *reader, const char **at)
{
    if (take_next_word(at, "normal")) {
        /* Its numbers, which stop at the "outer" if that is on the same line. */
        while (**at && **at != '\n' && (**at | ' ') != 'o' && (**at | ' ') != 'v')
            ++*at;
    }
    if (take_next_word(at, "outer") && !take_next_word(at, "loop"))
        return FAIL_EXPECTED(&reader->source, *at, "'loop'");
    reader->corners.count = 0;
    while (take_next_word(at, "vertex")) {
        const zs_status status = read_vertex(reader, at);
        if (status != ZS_OK)
            return status;
    }
    if (reader->corners.count < 3)
        return FAIL_EXPECTED(&reader->source, *at, "'vertex'");
    const bool has_end_loop = take_end(at, "endloop");
    if (!take_end(at, "endfacet"))
        return FAIL_EXPECTED(&reader->source, *at, has_end_loop ? "'endfacet'" : "'endloop'");
    return status_of_allocation(add_polygon(&reader->loader->mesh->primitives,
                                            reader->corners.items, reader->corners.count));
}

/* The name runs to the end of the line, unless the whole file is on one. */
static Span take_solid_name(const char **at)
{
    const char *start = skip_blanks(*at);
    const char *end = start;
    for (*at = start; **at && **at != '\n'; *at = skip_blanks(end)) {
        const char *word = *at;
        if (take_word(&word, "facet") && take_next_word(&word, "normal"))
            break;
        end = skip_word(*at);
    }
    return (Span){start, (size_t)(end - start)};
}

zs_status read_text_stl(Loader *loader)
{
    enum { LIKELY_FACET_SIZE = 200 };
    StlReader reader;
    zs_status status = start_reading(&reader, loader, loader->content.size / LIKELY_FACET_SIZE);
    bool is_open = false;
    for (const char *at = skip_space(loader->content.data); status == ZS_OK && *at;
         at = skip_space(at)) {
        if (take_word(&at, "facet")) {
            status = read_facet(&reader, &at);
        } else if (take_word(&at, "solid")) {
            status = status_of_allocation(end_solid(&reader));
            reader.solid = take_solid_name(&at);
            is_open = true;
        } else if (take_end(&at, "endsolid")) {
            at = next_line(at);
            is_open = false;
        } else if (take_word(&at, "color") || *at == '#' || *at == ';') {
            at = next_line(at);
        } else {
            status =
                FAIL_EXPECTED(&reader.source, at,
                              is_open ? "'facet' or 'endsolid'" : "'solid', as in an STL file");
        }
    }
    if (status == ZS_OK && is_open && triangle_count(loader->mesh))
        warn(loader, "there is no 'endsolid', so the file may be cut short");
    return finish_reading(&reader, status);
}

/* ---- Binary ---- */

bool has_binary_stl_size(const Bytes *content)
{
    return content->size >= FACETS_AT &&
           content->size - FACETS_AT ==
               (uint64_t)load_little32(content->data + HEADER_SIZE) * FACET_SIZE;
}

/* A writer that streams may never go back to fill in the count. */
static zs_status count_facets(Loader *loader, size_t *count)
{
    const Bytes *content = &loader->content;
    if (content->size < FACETS_AT)
        return FAIL(loader->error, ZS_ERROR_FORMAT,
                    "%s: byte %zu: the file ends inside the 84-byte header of a binary STL",
                    loader->path, content->size);
    const uint32_t stated = load_little32(content->data + HEADER_SIZE);
    const size_t held = (content->size - FACETS_AT) / FACET_SIZE;
    const bool is_whole = (content->size - FACETS_AT) % FACET_SIZE == 0;
    const bool is_unset = stated == 0 || stated == UINT32_MAX || stated == 0x20202020;
    *count = is_unset && is_whole ? held : stated;
    if (*count > held || (*count == 0 && held > 0))
        return FAIL(loader->error, ZS_ERROR_FORMAT,
                    "%s: byte %zu: the file ends after %zu of the %u triangles that its header "
                    "states; it is cut short, or not STL",
                    loader->path, content->size, held, stated);
    if (*count > ZS_MAX_MODEL_PRIMITIVES)
        return FAIL(loader->error, ZS_ERROR_FORMAT, "%s: byte 80: %zu triangles; the limit is %d",
                    loader->path, *count, ZS_MAX_MODEL_PRIMITIVES);
    if (*count != stated)
        warn(loader, "the triangle count at byte 80 is not set; read the %zu that the file holds",
             held);
    else if (held > stated)
        warn(loader, "ignored %zu bytes after the %u triangles that the header states",
             content->size - FACETS_AT - *count * FACET_SIZE, stated);
    return ZS_OK;
}

/* Five bits a channel. VisCAM and SolidView set the top bit for a colour and put blue lowest.
 * Materialise, whose header has the whole part's `base` colour, clears it and puts red lowest. */
static zs_color facet_color(uint32_t word, const uint8_t *base)
{
    const float low = (float)(word & 31) / 31;
    const float middle = (float)(word >> 5 & 31) / 31;
    const float high = (float)(word >> 10 & 31) / 31;
    if (!base)
        return (zs_color){high, middle, low, 1};
    if (word >> 15 || word == 0)
        return (zs_color){(float)base[0] / 255, (float)base[1] / 255, (float)base[2] / 255, 1};
    return (zs_color){low, middle, high, 1};
}

static bool color_facet(StlReader *reader, uint32_t word, const uint8_t *base, Corner corners[3])
{
    Array *colors = &reader->loader->mesh->attributes[COLORS];
    const uint32_t index = key_set_add(&reader->color_words, &word, sizeof word);
    const zs_color color = facet_color(word, base);
    for (int i = 0; i < 3; i++)
        corners[i].attributes[COLORS] = index;
    return index != NO_INDEX && (index < colors->count || array_append(colors, &color, 1));
}

static inline double load_float(const char *bytes)
{
    const uint32_t bits = load_little32(bytes);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static zs_status read_binary_facet(StlReader *reader, const char *facet, const uint8_t *base_color)
{
    const Loader *loader = reader->loader;
    Corner corners[3];
    for (int i = 0; i < 3; i++) {
        const char *at = facet + CORNERS_AT + 12 * i;
        const zs_vec3 position = {load_float(at), load_float(at + 4), load_float(at + 8)};
        if (!is_valid_position(position))
            return FAIL(loader->error, ZS_ERROR_FORMAT,
                        "%s: byte %td: a coordinate is not a finite number within 1e37 of zero",
                        loader->path, at - loader->content.data);
        if (!add_corner(reader, position, &corners[i]))
            return ZS_ERROR_MEMORY;
    }
    const uint32_t word = load_little32(facet + COLOR_AT) & 0xFFFF;
    if ((base_color || word >> 15) && !color_facet(reader, word, base_color, corners))
        return ZS_ERROR_MEMORY;
    return status_of_allocation(add_polygon(&loader->mesh->primitives, corners, 3));
}

zs_status read_binary_stl(Loader *loader)
{
    size_t count = 0;
    zs_status status = count_facets(loader, &count);
    if (status != ZS_OK)
        return status;
    const char *data = loader->content.data;
    const uint8_t *color_key = memmem(data, HEADER_SIZE - 3, "COLOR=", strlen("COLOR="));
    const uint8_t *base_color = color_key ? color_key + strlen("COLOR=") : NULL;
    StlReader reader;
    status = start_reading(&reader, loader, count);
    for (size_t i = 0; status == ZS_OK && i < count; i++)
        status = read_binary_facet(&reader, data + FACETS_AT + i * FACET_SIZE, base_color);
    return finish_reading(&reader, status);
}
