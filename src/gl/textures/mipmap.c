/* Makes a texture's smaller levels, each by sampling the one before linearly at its centres. */
#include "mipmap.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gather.h"
#include "gl/command.h"
#include "level.h"
#include "object.h"

/* The two lines that a smaller level's comes from. */
typedef struct Source {
    int32_t lines[2];
    double share; /* of the second */
} Source;

/* Along an odd size the pairs drift, so that the image stays centred; some lines then count for
 * nothing. Borders come from borders. */
static Source source_of(const Level *from, int axis, int32_t line)
{
    const GLint border = from->border[axis];
    const int32_t size = inner_size(from, axis);
    const int32_t half = next_level_size(size);
    const int32_t last = from->size[axis] - 1;
    if (line < border || line >= half + border)
        return (Source){{line < border ? 0 : last, line < border ? 0 : last}, 0.5};
    if (size == 1)
        return (Source){{line, line}, 0.5};
    if (size % 2 == 0)
        return (Source){{2 * line - border, 2 * line - border + 1}, 0.5};
    const double place = (line - border + 0.5) * size / half - 0.5 + border;
    const int32_t first = (int32_t)place;
    return (Source){{first, first < last ? first + 1 : last}, place - first};
}

/* Two channels at a time. `count` is 4 or 8. */
static uint32_t average_colors(const uint32_t *texels, int count)
{
    const uint32_t alternate = 0x00ff00ff;
    const int shift = count == 4 ? 2 : 3;
    uint32_t even = 0x00010001U << (shift - 1);
    uint32_t odd = even;
    for (int i = 0; i < count; i++) {
        even += texels[i] & alternate;
        odd += texels[i] >> 8 & alternate;
    }
    return (even >> shift & alternate) | (odd >> shift & alternate) << 8;
}

/* `shares` are those of the second column, row and layer. */
static uint32_t weigh_texels(const Level *from, const uint32_t texels[8], const double shares[3])
{
    const bool is_depth = main_buffer(from) == ZS_BUFFER_DEPTH;
    double sums[4] = {0};
    for (int i = 0; i < 8; i++) {
        double weight = 1;
        for (int axis = 0; axis < 3; axis++)
            weight *= i >> axis & 1 ? shares[axis] : 1 - shares[axis];
        for (int channel = 0; channel < (is_depth ? 1 : 4); channel++)
            sums[channel] += weight * (is_depth ? zs_depth_decode(from->depth, texels[i])
                                                : texels[i] >> 8 * channel & 0xff);
    }
    if (is_depth)
        return zs_depth_encode(from->depth, sums[0]);
    uint32_t color = 0;
    for (int channel = 0; channel < 4; channel++)
        color |= (uint32_t)lrint(sums[channel]) << 8 * channel;
    return color;
}

/* `layers` are the two that this one comes from, which are the same unless the texture is 3D. */
static void average_layer(const Level *from, uint32_t *const layers[2], double layer_share,
                          const Level *to, uint32_t *next)
{
    const bool is_color = main_buffer(from) != ZS_BUFFER_DEPTH;
    for (int32_t y = 0; y < to->size[1]; y++) {
        const Source row = source_of(from, 1, y);
        const uint32_t *rows[4];
        for (int i = 0; i < 4; i++)
            rows[i] = layers[i / 2] + (ptrdiff_t)row.lines[i % 2] * from->size[0];
        for (int32_t x = 0; x < to->size[0]; x++) {
            const Source column = source_of(from, 0, x);
            const int32_t left = column.lines[0];
            const int32_t right = column.lines[1];
            const uint32_t texels[] = {rows[0][left],  rows[0][right], rows[1][left],
                                       rows[1][right], rows[2][left],  rows[2][right],
                                       rows[3][left],  rows[3][right]};
            if (is_color && column.share == 0.5 && row.share == 0.5 && layer_share == 0.5)
                *next++ =
                    layers[0] == layers[1] ? average_colors(texels, 4) : average_colors(texels, 8);
            else
                *next++ =
                    weigh_texels(from, texels, (double[]){column.share, row.share, layer_share});
        }
    }
}

static bool average_level(Context *gl, const Level *from, const Level *to)
{
    const zs_buffer buffer = main_buffer(from);
    uint32_t *averages = malloc(region_bytes(buffer, whole_layer(to)));
    bool complete = require(gl, averages != NULL, GL_OUT_OF_MEMORY);
    for (int32_t z = 0; complete && z < to->size[2]; z++) {
        const Source layer = source_of(from, 2, z);
        uint32_t *first = read_level(gl, from, buffer, whole_layer(from), layer.lines[0]);
        uint32_t *second = from->size[2] > 1
                               ? read_level(gl, from, buffer, whole_layer(from), layer.lines[1])
                               : first;
        complete = first && second;
        if (complete)
            average_layer(from, (uint32_t *[]){first, second}, layer.share, to, averages);
        complete = complete && write_level(gl, to, buffer, whole_layer(to), z, averages);
        if (second != first)
            free(second);
        free(first);
    }
    free(averages);
    return complete;
}

void generate_mipmaps(Context *gl, Texture *texture, size_t face)
{
    const Sampling *sampling = &texture->sampling;
    for (GLint i = sampling->base_level + 1;
         i <= sampling->max_level && has_level(texture->kind, i); i++) {
        Level *from = level_of(texture, face, i - 1);
        Level *to = level_of(texture, face, i);
        if ((int64_t)inner_size(from, 0) * inner_size(from, 1) * inner_size(from, 2) <= 1)
            return;
        Level halved = *from;
        for (int axis = 0; axis < 3; axis++)
            halved.size[axis] = next_level_size(inner_size(from, axis)) + 2 * from->border[axis];
        prepare_to_read(gl, from);
        if (!define_level(gl, texture, to, &halved) || !average_level(gl, from, to))
            return;
        to->is_raw = false;
    }
}

static void generate_for_target(Context *gl, const Argument *arguments)
{
    Texture *texture = bound_texture(gl, arguments[0].u);
    if (!texture || !require_enum(gl, has_level(texture->kind, 1), arguments[0].u))
        return;
    pthread_mutex_lock(&texture->lock);
    const bool has_base = faces_match(texture);
    require(gl, has_base || texture->kind != TEXTURE_CUBE, GL_INVALID_OPERATION);
    for (size_t face = 0; has_base && face < face_count(texture->kind); face++)
        generate_mipmaps(gl, texture, face);
    pthread_mutex_unlock(&texture->lock);
}

/* Lists do not hold it. */
void glGenerateMipmap(GLenum target)
{
    if (current_context)
        execute_command(current_context, SETTING, generate_for_target, &(Argument){.u = target});
}
ALSO(glGenerateMipmap, EXT);
