/* Gives the rasterizer the enabled texture, and keeps its copy of the texels up to date. */
#include "sampling.h"

#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>

#include "format.h"
#include "gl/number.h"
#include "mipmap.h"

/* Past either of these, the queue is finished so that old texels can go. */
enum { MAX_HELD_TEXELS = 256, MAX_HELD_BYTES = 256 << 20 };

static bool uses_mipmaps(const Sampling *sampling)
{
    return sampling->minify != GL_NEAREST && sampling->minify != GL_LINEAR;
}

/* How many levels sampling may use; 0 if the texture is incomplete. */
static GLint usable_levels(const Texture *texture)
{
    const Sampling *sampling = &texture->sampling;
    if (sampling->base_level >= MAX_TEXTURE_LEVELS)
        return 0;
    const Level *base = &texture->levels[sampling->base_level];
    zs_rect size = inner_rect(texture, base);
    if (size.width == 0 || size.height == 0)
        return 0;
    if (!uses_mipmaps(sampling))
        return 1;
    GLint last = sampling->base_level;
    while ((size.width > 1 || size.height > 1) && last < sampling->max_level &&
           last + 1 < MAX_TEXTURE_LEVELS) {
        const Level *level = &texture->levels[++last];
        zs_rect next = inner_rect(texture, level);
        if (next.width != next_level_size(size.width) ||
            next.height != next_level_size(size.height) ||
            level->base_format != base->base_format || level->border != base->border)
            return 0;
        size = next;
    }
    return last > sampling->max_level ? 0 : last - sampling->base_level + 1;
}

static void destroy_texels(Object *object)
{
    zs_texture_destroy(((Texels *)object)->texture);
}

/* The rasterizer has no border texels, so they are left out. */
static bool write_level(const Texels *texels, const Texture *texture, GLint index)
{
    const Level *level = &texture->levels[texels->first_level + index];
    const zs_rect inner = inner_rect(texture, level);
    const int32_t rows = level->border ? 1 : inner.height;
    for (int32_t y = 0; y < inner.height; y += rows)
        if (zs_texture_write(texels->texture, (uint32_t)index, (zs_rect){0, y, inner.width, rows},
                             level->texels +
                                 4 * ((ptrdiff_t)(inner.y + y) * level->width + inner.x),
                             NULL) != ZS_OK)
            return false;
    return true;
}

static Texels *create_texels(const Texture *texture, GLint level_count)
{
    Texels *texels = object_create(sizeof *texels, destroy_texels);
    if (!texels)
        return NULL;
    texels->first_level = texture->sampling.base_level;
    texels->level_count = level_count;
    const zs_rect size = inner_rect(texture, &texture->levels[texels->first_level]);
    const zs_texture_desc desc = {size.width, size.height, .mipmaps = level_count > 1};
    texels->bytes = 4 * (size_t)size.width * (size_t)size.height;
    bool complete = zs_texture_create(&desc, &texels->texture, NULL) == ZS_OK;
    for (GLint i = 0; complete && i < level_count; i++)
        complete = write_level(texels, texture, i);
    if (complete)
        return texels;
    object_release(texels);
    return NULL;
}

/* A new reference, or null if memory ran out. */
static Texels *current_texels(Context *gl, Texture *texture, GLint level_count)
{
    pthread_mutex_lock(&gl->texture_names->lock);
    Texels *texels = texture->texels;
    if (!texels || texels->first_level != texture->sampling.base_level ||
        texels->level_count < level_count) {
        object_release(texels);
        texels = texture->texels = create_texels(texture, level_count);
    }
    object_retain(texels);
    pthread_mutex_unlock(&gl->texture_names->lock);
    return texels;
}

static size_t held_count(const Pipeline *pipeline)
{
    return pipeline->texels.size / sizeof(Texels *);
}

static bool holds(const Pipeline *pipeline, const Texels *texels)
{
    Texels *const *held = pipeline->texels.data;
    for (size_t i = held_count(pipeline); i > 0; i--)
        if (held[i - 1] == texels)
            return true;
    return false;
}

void release_sampled_texels(Context *gl)
{
    Pipeline *pipeline = &gl->pipeline;
    Texels **held = pipeline->texels.data;
    size_t kept = 0;
    for (size_t i = 0; i < held_count(pipeline); i++) {
        if (held[i]->texture == pipeline->state.texturing.color.texture)
            held[kept++] = held[i];
        else
            object_release(held[i]);
    }
    pipeline->texels.size = kept * sizeof(Texels *);
    pipeline->texel_bytes = 0;
}

static bool hold_texels(Context *gl, Texels *texels)
{
    Pipeline *pipeline = &gl->pipeline;
    if (holds(pipeline, texels))
        return true;
    if (held_count(pipeline) >= MAX_HELD_TEXELS || pipeline->texel_bytes > MAX_HELD_BYTES) {
        succeeded(gl, zs_finish(pipeline->context, NULL));
        release_sampled_texels(gl);
    }
    Texels **slot = buffer_extend(&pipeline->texels, sizeof(Texels *));
    if (slot)
        *slot = object_retain(texels);
    pipeline->texel_bytes += texels->bytes;
    return slot != NULL;
}

void discard_texels(Context *gl, Texture *texture)
{
    pthread_mutex_lock(&gl->texture_names->lock);
    object_release(texture->texels);
    texture->texels = NULL;
    pthread_mutex_unlock(&gl->texture_names->lock);
}

/* In place, unless another context may be sampling them. */
void update_texels(Context *gl, Texture *texture, GLint level, zs_rect rect, const uint8_t *texels)
{
    Texels *copy = texture->texels;
    if (!copy || level < copy->first_level || level >= copy->first_level + copy->level_count)
        return;
    if (holds(&gl->pipeline, copy))
        context_finish(gl);
    if (texture->levels[level].border ||
        atomic_load(&copy->object.references) > 1U + holds(&gl->pipeline, copy) ||
        zs_texture_write(copy->texture, (uint32_t)(level - copy->first_level), rect, texels, NULL))
        discard_texels(gl, texture);
}

int translate_wrap(GLenum wrap)
{
    switch (wrap) {
    case GL_REPEAT: return ZS_WRAP_REPEAT;
    case GL_CLAMP: return ZS_WRAP_HALF_BORDER;
    case GL_CLAMP_TO_EDGE: return ZS_WRAP_CLAMP;
    case GL_CLAMP_TO_BORDER: return ZS_WRAP_BORDER;
    case GL_MIRRORED_REPEAT: return ZS_WRAP_MIRROR;
    default: return -1;
    }
}

int translate_texture_mode(GLenum mode)
{
    switch (mode) {
    case GL_MODULATE: return ZS_TEXTURE_MODULATE;
    case GL_REPLACE: return ZS_TEXTURE_REPLACE;
    case GL_DECAL: return ZS_TEXTURE_DECAL;
    case GL_BLEND: return ZS_TEXTURE_BLEND;
    case GL_ADD: return ZS_TEXTURE_ADD;
    default: return -1;
    }
}

static zs_texture_channels translate_channels(GLenum base_format)
{
    switch (base_format) {
    case GL_ALPHA: return ZS_CHANNELS_ALPHA;
    case GL_INTENSITY: return ZS_CHANNELS_INTENSITY;
    case GL_LUMINANCE:
    case GL_RGB: return ZS_CHANNELS_RGB;
    default: return ZS_CHANNELS_RGBA;
    }
}

static zs_color border_color(const Sampling *sampling, GLenum base_format)
{
    uint8_t texel[4];
    for (int i = 0; i < 4; i++)
        texel[i] = unit_to_byte(sampling->border[i]);
    reduce_texels(base_format, texel, 1);
    return (zs_color){from_ubyte(texel[0]), from_ubyte(texel[1]), from_ubyte(texel[2]),
                      from_ubyte(texel[3])};
}

static zs_sampler translate_sampling(const Texture *texture, GLint level_count)
{
    const Sampling *sampling = &texture->sampling;
    GLenum minify = sampling->minify;
    bool nearest_texel = minify == GL_NEAREST || minify == GL_NEAREST_MIPMAP_NEAREST ||
                         minify == GL_NEAREST_MIPMAP_LINEAR;
    bool nearest_level = minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST;
    return (zs_sampler){
        .magnify = sampling->magnify == GL_NEAREST ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR,
        .minify = nearest_texel ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR,
        .mip = level_count == 1 ? ZS_MIP_NONE
               : nearest_level  ? ZS_MIP_NEAREST
                                : ZS_MIP_LINEAR,
        .wrap_s = (zs_wrap)translate_wrap(sampling->wrap_s),
        .wrap_t = texture->dimension ? (zs_wrap)translate_wrap(sampling->wrap_t) : ZS_WRAP_REPEAT,
        .border = border_color(sampling, texture->levels[sampling->base_level].base_format),
        .level_count = (uint32_t)level_count,
        .lod_bias = nearest_finite(sampling->lod_bias),
        .lod_clamp = sampling->min_lod > 0 || sampling->max_lod < MAX_TEXTURE_LEVELS,
        .lod_min = nearest_finite(fminf(sampling->min_lod, sampling->max_lod)),
        .lod_max = nearest_finite(fmaxf(sampling->min_lod, sampling->max_lod))};
}

/* The identity goes as zeros, which cost nothing. A 1D texture's level must not depend on t. */
static zs_mat4 texture_matrix(const Context *gl, bool one_dimensional)
{
    zs_mat4 matrix = *top_matrix(gl, TEXTURE_MATRIX);
    const zs_mat4 identity = zs_mat4_identity();
    for (int column = 0; one_dimensional && column < 4; column++)
        matrix.m[4 * column + 1] = 0;
    return memcmp(&matrix, &identity, sizeof matrix) == 0 ? (zs_mat4){0} : matrix;
}

zs_texturing translate_texturing(Context *gl)
{
    const bool *enabled = gl->state.enabled;
    if (gl->feedback.render_mode != GL_RENDER)
        return (zs_texturing){.matrix = texture_matrix(gl, false)};
    Texture *texture = gl->bound[enabled[CAP_TEXTURE_2D]];
    GLint levels = enabled[CAP_TEXTURE_1D] || enabled[CAP_TEXTURE_2D] ? usable_levels(texture) : 0;
    if (levels == 0)
        return (zs_texturing){0};
    zs_texturing texturing = {
        .color = translate_sampling(texture, levels),
        .mode = (zs_texture_mode)translate_texture_mode(gl->state.texture.env_mode),
        .channels = translate_channels(texture->levels[texture->sampling.base_level].base_format),
        .blend_color = to_color(gl->state.texture.env_color),
        .matrix = texture_matrix(gl, texture->dimension == 0)};
    Texels *texels = current_texels(gl, texture, levels);
    if (require(gl, texels && hold_texels(gl, texels), GL_OUT_OF_MEMORY))
        texturing.color.texture = texels->texture;
    object_release(texels);
    return texturing;
}
