/* Binary STL. */
#include "binary.h"

#include "facets.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"

enum { HEADER_SIZE = 80, FACETS_AT = 84, FACET_SIZE = 50, CORNERS_AT = 12, COLOR_AT = 48 };

typedef struct StlReader {
    Loader *loader;
    KeySet positions;
    KeySet color_words;
} StlReader;

bool has_nearly_binary_stl_size(const Bytes *content)
{
    enum { MOST_TRAILING = 1024 };
    const uint64_t count =
        content->size >= FACETS_AT ? load_little32(content->data + HEADER_SIZE) : 0;
    return count > 0 && content->size - FACETS_AT - count * FACET_SIZE < MOST_TRAILING;
}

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

static inline zs_vec3 load_position(const char *at)
{
    return (zs_vec3){load_float(at), load_float(at + 4), load_float(at + 8)};
}

static zs_status read_binary_facet(StlReader *reader, const char *facet, const uint8_t *base_color)
{
    const Loader *loader = reader->loader;
    Corner corners[3];
    for (int i = 0; i < 3; i++) {
        const char *at = facet + CORNERS_AT + 12 * i;
        if (loader->content.data + loader->content.size - at > LOOK_AHEAD * FACET_SIZE) {
            const zs_vec3 later = load_position(at + LOOK_AHEAD * FACET_SIZE);
            key_set_foresee(&reader->positions, &later, sizeof later);
        }
        const zs_vec3 position = load_position(at);
        if (!is_valid_position(position))
            return FAIL(loader->error, ZS_ERROR_FORMAT,
                        "%s: byte %td: a coordinate is not a finite number within 1e37 of zero",
                        loader->path, at - loader->content.data);
        corners[i] = plain_corner(join_position(&reader->positions, position));
        if (corners[i].position == NO_INDEX)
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
    Mesh *mesh = loader->mesh;
    StlReader reader = {loader, KEY_SET_OF(zs_vec3), KEY_SET_OF(uint32_t)};
    status = status_of_allocation(reserve_facets(&reader.positions, &mesh->primitives, count));
    for (size_t i = 0; status == ZS_OK && i < count; i++)
        status = read_binary_facet(&reader, data + FACETS_AT + i * FACET_SIZE, base_color);
    hand_over_positions(&reader.positions, mesh);
    key_set_free(&reader.color_words);
    if (status != ZS_OK)
        return status;
    return status_of_allocation(
        end_part(mesh, add_object(mesh, "", 0), add_material(mesh, "", 0), NULL));
}
