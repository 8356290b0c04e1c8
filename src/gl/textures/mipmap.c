/* Makes a texture's smaller levels, each by averaging two by two texels of the one before. */
#include "mipmap.h"

#include <stdlib.h>
#include <string.h>

#include "gather.h"
#include "gl/command.h"
#include "level.h"
#include "object.h"

/* One of the two lines that a smaller level's comes from. Borders come from borders. */
static int32_t source_line(const Level *from, int axis, int32_t line, int second)
{
    const GLint border = from->border[axis];
    const int32_t source = line < border ? 0 : 2 * (line - border) + second + border;
    return source < from->size[axis] ? source : from->size[axis] - 1;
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

static uint32_t average_depths(zs_depth_format format, const uint32_t codes[4])
{
    double sum = 0;
    for (int i = 0; i < 4; i++)
        sum += zs_depth_decode(format, codes[i]);
    return zs_depth_encode(format, sum / 4);
}

/* `layers` are the two that this one comes from, which are the same unless the texture is 3D. */
static void average_layer(const Level *from, uint32_t *const layers[2], const Level *to,
                          uint32_t *next)
{
    const bool is_depth = main_buffer(from) == ZS_BUFFER_DEPTH;
    for (int32_t y = 0; y < to->size[1]; y++) {
        const uint32_t *rows[4];
        for (int i = 0; i < 4; i++)
            rows[i] = layers[i / 2] + (ptrdiff_t)source_line(from, 1, y, i % 2) * from->size[0];
        for (int32_t x = 0; x < to->size[0]; x++) {
            const int32_t left = source_line(from, 0, x, 0);
            const int32_t right = source_line(from, 0, x, 1);
            const uint32_t texels[] = {rows[0][left],  rows[0][right], rows[1][left],
                                       rows[1][right], rows[2][left],  rows[2][right],
                                       rows[3][left],  rows[3][right]};
            *next++ = is_depth                 ? average_depths(from->depth, texels)
                      : layers[0] == layers[1] ? average_colors(texels, 4)
                                               : average_colors(texels, 8);
        }
    }
}

static bool average_level(Context *gl, const Level *from, const Level *to)
{
    const zs_buffer buffer = main_buffer(from);
    uint32_t *averages = malloc(region_bytes(buffer, whole_layer(to)));
    bool complete = require(gl, averages != NULL, GL_OUT_OF_MEMORY);
    for (int32_t z = 0; complete && z < to->size[2]; z++) {
        uint32_t *first =
            read_level(gl, from, buffer, whole_layer(from), source_line(from, 2, z, 0));
        uint32_t *second = from->size[2] > 1 ? read_level(gl, from, buffer, whole_layer(from),
                                                          source_line(from, 2, z, 1))
                                             : first;
        complete = first && second;
        if (complete)
            average_layer(from, (uint32_t *[]){first, second}, to, averages);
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
    if (!texture || !require_enum(gl, texture->kind != TEXTURE_RECTANGLE, arguments[0].u))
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
