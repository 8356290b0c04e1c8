/* Internal formats. */
#include "format.h"

#include <string.h>

static const InternalFormat formats[] = {
    {1, 1, .base = GL_LUMINANCE},
    {2, 2, .base = GL_LUMINANCE_ALPHA},
    {3, 3, .base = GL_RGB},
    {4, 4, .base = GL_RGBA},
    {GL_ALPHA, GL_ALPHA, .base = GL_ALPHA},
    {GL_RGB, GL_RGB, .base = GL_RGB},
    {GL_RGBA, GL_RGBA, .base = GL_RGBA},
    {GL_LUMINANCE, GL_LUMINANCE, .base = GL_LUMINANCE},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, .base = GL_LUMINANCE_ALPHA},
    {GL_ALPHA4, GL_ALPHA16, .base = GL_ALPHA},
    {GL_LUMINANCE4, GL_LUMINANCE16, .base = GL_LUMINANCE},
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, .base = GL_LUMINANCE_ALPHA},
    {GL_INTENSITY, GL_INTENSITY16, .base = GL_INTENSITY},
    {GL_R3_G3_B2, GL_R3_G3_B2, .base = GL_RGB},
    {GL_RGB4, GL_RGB16, .base = GL_RGB},
    {GL_RGBA2, GL_RGBA16, .base = GL_RGBA},
    {GL_COMPRESSED_ALPHA, GL_COMPRESSED_ALPHA, .base = GL_ALPHA, .is_compressed = true},
    {GL_COMPRESSED_LUMINANCE, GL_COMPRESSED_LUMINANCE, .base = GL_LUMINANCE, .is_compressed = true},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_COMPRESSED_LUMINANCE_ALPHA, .base = GL_LUMINANCE_ALPHA,
     .is_compressed = true},
    {GL_COMPRESSED_INTENSITY, GL_COMPRESSED_INTENSITY, .base = GL_INTENSITY, .is_compressed = true},
    {GL_COMPRESSED_RGB, GL_COMPRESSED_RGB, .base = GL_RGB, .is_compressed = true},
    {GL_COMPRESSED_RGBA, GL_COMPRESSED_RGBA, .base = GL_RGBA, .is_compressed = true},
    {GL_SRGB, GL_SRGB8, .base = GL_RGB, .is_srgb = true},
    {GL_COMPRESSED_SRGB, GL_COMPRESSED_SRGB, .base = GL_RGB, .is_srgb = true,
     .is_compressed = true},
    {GL_SRGB_ALPHA, GL_SRGB8_ALPHA8, .base = GL_RGBA, .is_srgb = true},
    {GL_COMPRESSED_SRGB_ALPHA, GL_COMPRESSED_SRGB_ALPHA, .base = GL_RGBA, .is_srgb = true,
     .is_compressed = true},
    {GL_SLUMINANCE, GL_SLUMINANCE8, .base = GL_LUMINANCE, .is_srgb = true},
    {GL_COMPRESSED_SLUMINANCE, GL_COMPRESSED_SLUMINANCE, .base = GL_LUMINANCE, .is_srgb = true,
     .is_compressed = true},
    {GL_SLUMINANCE_ALPHA, GL_SLUMINANCE8_ALPHA8, .base = GL_LUMINANCE_ALPHA, .is_srgb = true},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_COMPRESSED_SLUMINANCE_ALPHA, .base = GL_LUMINANCE_ALPHA,
     .is_srgb = true, .is_compressed = true},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, .base = GL_DEPTH_COMPONENT, .depth_bits = 24},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT16, .base = GL_DEPTH_COMPONENT, .depth_bits = 16},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT24, .base = GL_DEPTH_COMPONENT, .depth_bits = 24},
    {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT32, .base = GL_DEPTH_COMPONENT, .depth_bits = 32},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT32F, .base = GL_DEPTH_COMPONENT, .depth_bits = 32,
     .is_float = true},
    {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, .base = GL_DEPTH_STENCIL, .depth_bits = 24},
    {GL_DEPTH24_STENCIL8, GL_DEPTH24_STENCIL8, .base = GL_DEPTH_STENCIL, .depth_bits = 24},
    {GL_DEPTH32F_STENCIL8, GL_DEPTH32F_STENCIL8, .base = GL_DEPTH_STENCIL, .depth_bits = 32,
     .is_float = true},
    {GL_STENCIL_INDEX, GL_STENCIL_INDEX, .base = GL_STENCIL_INDEX},
    {GL_STENCIL_INDEX1, GL_STENCIL_INDEX16, .base = GL_STENCIL_INDEX},
};

const InternalFormat *find_internal_format(GLint name)
{
    for (const InternalFormat *format = formats; format < formats + LENGTH(formats); format++)
        if (name >= format->first && name <= format->last)
            return format;
    return NULL;
}

bool is_depth_or_stencil(GLenum format)
{
    return format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL || format == GL_STENCIL_INDEX;
}

bool has_component(GLenum base_format, GLenum size_name)
{
    switch (size_name) {
    case GL_TEXTURE_ALPHA_SIZE:
        return base_format == GL_ALPHA || base_format == GL_LUMINANCE_ALPHA ||
               base_format == GL_RGBA;
    case GL_TEXTURE_LUMINANCE_SIZE:
        return base_format == GL_LUMINANCE || base_format == GL_LUMINANCE_ALPHA;
    case GL_TEXTURE_INTENSITY_SIZE: return base_format == GL_INTENSITY;
    case GL_TEXTURE_DEPTH_SIZE:
        return base_format == GL_DEPTH_COMPONENT || base_format == GL_DEPTH_STENCIL;
    case GL_TEXTURE_STENCIL_SIZE:
        return base_format == GL_STENCIL_INDEX || base_format == GL_DEPTH_STENCIL;
    default: return base_format == GL_RGB || base_format == GL_RGBA;
    }
}

/* Each channel keeps its own value, takes that of red or is set, wherever its mask says so. */
typedef struct Recipe {
    uint8_t own[4], red[4], set[4];
} Recipe;

static void follow_recipe(Recipe recipe, uint8_t *texels, size_t count)
{
    typedef uint32_t Words __attribute__((vector_size(16)));
    const int red_shift = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : 24;
    uint32_t masks[3];
    memcpy(masks, &recipe, sizeof masks);
    for (size_t i = 0; masks[0] != UINT32_MAX && i < count; i += 4) {
        const bool is_whole = i + 4 <= count;
        Words words = {0};
        if (is_whole)
            memcpy(&words, texels + 4 * i, sizeof words);
        else
            memcpy(&words, texels + 4 * i, 4 * (count - i));
        Words red = words >> red_shift & UINT8_MAX;
        red |= red << 8;
        words = (words & masks[0]) | ((red | red << 16) & masks[1]) | masks[2];
        if (is_whole)
            memcpy(texels + 4 * i, &words, sizeof words);
        else
            memcpy(texels + 4 * i, &words, 4 * (count - i));
    }
}

static Recipe readable_recipe(GLenum base_format)
{
    const uint8_t red = base_format == GL_ALPHA ? 0 : UINT8_MAX;
    const uint8_t colors = has_component(base_format, GL_TEXTURE_RED_SIZE) ? UINT8_MAX : 0;
    const uint8_t alpha = has_component(base_format, GL_TEXTURE_ALPHA_SIZE) ? UINT8_MAX : 0;
    return (Recipe){{red, colors, colors, alpha}, .set[3] = (uint8_t)~alpha};
}

void make_readable(GLenum base_format, uint8_t *texels, size_t count)
{
    follow_recipe(readable_recipe(base_format), texels, count);
}

void reduce_texels(GLenum base_format, uint8_t *texels, size_t count)
{
    Recipe recipe = readable_recipe(base_format);
    recipe.red[1] = recipe.red[2] = recipe.own[0] & ~recipe.own[1];
    if (base_format == GL_INTENSITY) {
        recipe.red[3] = UINT8_MAX;
        recipe.set[3] = 0;
    }
    follow_recipe(recipe, texels, count);
}
