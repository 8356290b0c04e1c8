/* Makes a texture's smaller levels, each by averaging two by two texels of the one before. */
#include "mipmap.h"

#include <stdlib.h>

#include "sampling.h"

zs_rect inner_rect(const Texture *texture, const Level *level)
{
    GLint y = texture->dimension ? level->border : 0;
    return (zs_rect){level->border, y, level->width - 2 * level->border, level->height - 2 * y};
}

/* One of the two columns or rows that a smaller level's comes from. Borders come from borders. */
static ptrdiff_t source_line(int32_t line, int second, GLint border, GLsizei source_size)
{
    int32_t source = line < border ? 0 : 2 * (line - border) + second + border;
    return source < source_size ? source : source_size - 1;
}

static void average_texels(const Level *from, GLint y_border, const Level *to)
{
    uint8_t *next = to->texels;
    for (int32_t y = 0; y < to->height; y++) {
        const uint8_t *rows[2];
        for (int i = 0; i < 2; i++)
            rows[i] = from->texels + 4 * source_line(y, i, y_border, from->height) * from->width;
        for (int32_t x = 0; x < to->width; x++) {
            ptrdiff_t left = 4 * source_line(x, 0, from->border, from->width);
            ptrdiff_t right = 4 * source_line(x, 1, from->border, from->width);
            for (int c = 0; c < 4; c++)
                *next++ = (uint8_t)((rows[0][left + c] + rows[0][right + c] + rows[1][left + c] +
                                     rows[1][right + c] + 2) /
                                    4);
        }
    }
}

void generate_mipmaps(Context *gl, Texture *texture, GLint changed)
{
    const Sampling *sampling = &texture->sampling;
    if (!sampling->generates_mipmaps || changed != sampling->base_level)
        return;
    discard_texels(gl, texture);
    for (GLint i = changed + 1; i <= sampling->max_level && i < MAX_TEXTURE_LEVELS; i++) {
        const Level *from = &texture->levels[i - 1];
        const zs_rect inner = inner_rect(texture, from);
        if (inner.width * inner.height <= 1)
            return;
        Level to = *from;
        to.width = next_level_size(inner.width) + 2 * inner.x;
        to.height = next_level_size(inner.height) + 2 * inner.y;
        to.texels = malloc(4 * (size_t)to.width * (size_t)to.height);
        if (!require(gl, to.texels != NULL, GL_OUT_OF_MEMORY))
            return;
        average_texels(from, inner.y, &to);
        free(texture->levels[i].texels);
        texture->levels[i] = to;
    }
}
