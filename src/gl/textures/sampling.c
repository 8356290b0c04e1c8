/* Gives the rasterizer the enabled textures. */
#include "sampling.h"

#include <string.h>

#include <zspan/math.h>

#include "environment.h"
#include "gather.h"
#include "gl/number.h"
#include "gl/state/translate.h"
#include "level.h"
#include "texgen.h"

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

static zs_color border_color(const Sampling *sampling, const Level *base)
{
    if (main_buffer(base) == ZS_BUFFER_DEPTH)
        return to_color(sampling->border);
    uint8_t texel[4];
    for (int i = 0; i < 4; i++)
        texel[i] = unit_to_byte(sampling->border[i]);
    reduce_texels(base->format->base, texel, 1);
    return (zs_color){from_ubyte(texel[0]), from_ubyte(texel[1]), from_ubyte(texel[2]),
                      from_ubyte(texel[3])};
}

static zs_sampler translate_sampling(const Texture *texture, const Level *base, GLint level_count)
{
    const Sampling *sampling = &texture->sampling;
    const GLenum minify = sampling->minify;
    const bool nearest_texel = minify == GL_NEAREST || minify == GL_NEAREST_MIPMAP_NEAREST ||
                               minify == GL_NEAREST_MIPMAP_LINEAR;
    const bool nearest_level =
        minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST;
    const bool compares = sampling->compare_mode && main_buffer(base) == ZS_BUFFER_DEPTH;
    return (zs_sampler){
        .magnify = sampling->magnify == GL_NEAREST ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR,
        .minify = nearest_texel ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR,
        .mip = level_count == 1 ? ZS_MIP_NONE
               : nearest_level  ? ZS_MIP_NEAREST
                                : ZS_MIP_LINEAR,
        .wrap_s = (zs_wrap)translate_wrap(sampling->wraps[0]),
        .wrap_t = texture->kind == TEXTURE_1D ? ZS_WRAP_REPEAT
                                              : (zs_wrap)translate_wrap(sampling->wraps[1]),
        .wrap_r = (zs_wrap)translate_wrap(sampling->wraps[2]),
        .border = border_color(sampling, base),
        .level_count = (uint32_t)level_count,
        .lod_clamp = sampling->min_lod > 0 || sampling->max_lod < MAX_TEXTURE_LEVELS,
        .lod_min = nearest_finite(fminf(sampling->min_lod, sampling->max_lod)),
        .lod_max = nearest_finite(fmaxf(sampling->min_lod, sampling->max_lod)),
        .compare = compares ? translate_compare(sampling->compare_function) : ZS_COMPARE_DEFAULT};
}

/* Null if the unit has none enabled. */
static Texture *enabled_texture(const Context *gl, uint32_t unit)
{
    const bool *enabled = unit_capabilities(&gl->state, unit);
    for (int kind = KIND_COUNT - 1; kind >= 0; kind--)
        if (enabled[kind])
            return gl->bound[unit][kind];
    return NULL;
}

/* A 1D texture's level must not depend on t. The identity goes as zeros, which cost nothing. */
zs_mat4 adapt_matrix(const Context *gl, uint32_t unit, zs_mat4 matrix)
{
    const Texture *texture = enabled_texture(gl, unit);
    for (int column = 0; texture && column < 4; column++) {
        if (texture->kind == TEXTURE_1D)
            matrix.m[4 * column + 1] = 0;
        for (int row = 0; texture->kind == TEXTURE_RECTANGLE && row < 2; row++)
            matrix.m[4 * column + row] /= fmax(texture->levels->size[row], 1);
    }
    const zs_mat4 identity = zs_mat4_identity();
    return memcmp(&matrix, &identity, sizeof matrix) == 0 ? (zs_mat4){0} : matrix;
}

/* False if the texture is incomplete, or memory ran out. */
static bool translate_unit(Context *gl, uint32_t index, Texture *texture, zs_texture_unit *result)
{
    const GLint level_count = usable_levels(texture);
    Store *store = level_count ? gather_levels(gl, texture, level_count) : NULL;
    if (!store)
        return false;
    zs_texture_seal(store->texture);
    object_assign(&gl->pipeline.sampled[index], store);
    const TextureUnit *unit = &gl->state.texture.units[index];
    const Level *base = level_of(texture, 0, texture->sampling.base_level);
    result->sampler = translate_sampling(texture, base, level_count);
    result->sampler.texture = store->texture;
    result->sampler.lod_bias =
        (float)clamp_real(texture->sampling.lod_bias + unit->lod_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    result->sampler.seamless = gl->state.enabled[CAP_SEAMLESS_CUBES];
    result->effect = translate_environment(unit, main_buffer(base) == ZS_BUFFER_DEPTH
                                                     ? texture->sampling.depth_mode
                                                     : base->format->base);
    translate_coordinates(gl, index, &result->coordinates);
    result->coordinates.matrix = adapt_matrix(gl, index, result->coordinates.matrix);
    return true;
}

/* Feedback reports the first unit's coordinates, whether it has a texture or not. */
void translate_texturing(Context *gl, zs_texturing *texturing)
{
    const bool renders = gl->feedback.render_mode == GL_RENDER;
    texturing->unit_count = 0;
    for (uint32_t i = 0; i < MAX_TEXTURE_UNITS; i++) {
        Texture *texture = renders ? enabled_texture(gl, i) : NULL;
        bool is_used = false;
        if (texture) {
            pthread_mutex_lock(&texture->lock);
            is_used = translate_unit(gl, i, texture, &texturing->units[i]);
            pthread_mutex_unlock(&texture->lock);
        }
        if (is_used) {
            texturing->unit_count = i + 1;
        } else if (gl->pipeline.sampled[i] || (i == 0 && !renders)) {
            texturing->units[i] = (zs_texture_unit){0};
            object_assign(&gl->pipeline.sampled[i], NULL);
        }
    }
    if (!renders) {
        texturing->unit_count = 1;
        translate_coordinates(gl, 0, &texturing->units[0].coordinates);
    }
}
