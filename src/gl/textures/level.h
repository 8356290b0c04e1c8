/* The memory of a texture's images. Callers hold the texture's lock, and errors are raised here. */
#ifndef ZSPAN_GL_TEXTURES_LEVEL_H
#define ZSPAN_GL_TEXTURES_LEVEL_H

#include "texture.h"

/* One with no memory yet. `size` has 1 for the dimensions that are not used. */
Level describe_level(GLint internal_format, const GLsizei size[3], GLint border, int dimensions);

/* With room for the inside of this level and, if asked, for the smaller ones. */
Store *create_store(Context *gl, const Level *level, zs_texture_shape shape, bool mipmaps);

/* Replaces a level by one like `described`, with undefined texels. On failure the old one stays. */
bool define_level(Context *gl, Texture *texture, Level *level, const Level *described);
void release_level(Level *level);

/* Lets queued draws finish with the level, and reduces its texels. */
void prepare_to_read(Context *gl, Level *level);
bool prepare_to_write(Context *gl, Texture *texture, Level *level);

/* Places count from the corner of the border. This is null for a depth level with no border. */
uint8_t *texel_at(const Level *level, int32_t x, int32_t y, int32_t z);

/* A rectangle of one layer, as for read_rect and write_rect. */
void *read_level(Context *gl, const Level *level, zs_buffer buffer, zs_rect rect, int32_t z);
bool write_level(Context *gl, const Level *level, zs_buffer buffer, zs_rect rect, int32_t z,
                 const void *data);

/* All but the border, to a level of that size. */
bool copy_inside(Context *gl, const Level *from, const Level *to);

static inline zs_buffer main_buffer(const Level *level)
{
    return is_depth_or_stencil(base_format_of(level)) ? ZS_BUFFER_DEPTH : ZS_BUFFER_COLOR;
}

static inline zs_rect whole_layer(const Level *level)
{
    return (zs_rect){0, 0, level->size[0], level->size[1]};
}

static inline zs_attachment attachment_of(const Level *level, int32_t z)
{
    return (zs_attachment){level->store->texture, level->store_level,
                           level->store_layer + (uint32_t)z};
}

#endif
