/* Internal formats. Whatever size is asked for, each component has 8 bits. */
#include "format.h"

GLenum base_format_of(GLint internal_format)
{
    static const struct {
        GLint first, last;
        GLenum base;
    } ranges[] = {
        {1, 1, GL_LUMINANCE},
        {2, 2, GL_LUMINANCE_ALPHA},
        {3, 3, GL_RGB},
        {4, 4, GL_RGBA},
        {GL_ALPHA4, GL_ALPHA16, GL_ALPHA},
        {GL_LUMINANCE4, GL_LUMINANCE16, GL_LUMINANCE},
        {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA},
        {GL_INTENSITY, GL_INTENSITY16, GL_INTENSITY},
        {GL_R3_G3_B2, GL_R3_G3_B2, GL_RGB},
        {GL_RGB4, GL_RGB16, GL_RGB},
        {GL_RGBA2, GL_RGBA16, GL_RGBA},
        /* These leave the choice of compression to us, and we choose none. */
        {GL_COMPRESSED_ALPHA, GL_COMPRESSED_ALPHA, GL_ALPHA},
        {GL_COMPRESSED_LUMINANCE, GL_COMPRESSED_LUMINANCE, GL_LUMINANCE},
        {GL_COMPRESSED_LUMINANCE_ALPHA, GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
        {GL_COMPRESSED_INTENSITY, GL_COMPRESSED_INTENSITY, GL_INTENSITY},
        {GL_COMPRESSED_RGB, GL_COMPRESSED_RGB, GL_RGB},
        {GL_COMPRESSED_RGBA, GL_COMPRESSED_RGBA, GL_RGBA},
    };
    if (internal_format >= GL_ALPHA && internal_format <= GL_LUMINANCE_ALPHA)
        return (GLenum)internal_format;
    for (size_t i = 0; i < LENGTH(ranges); i++)
        if (internal_format >= ranges[i].first && internal_format <= ranges[i].last)
            return ranges[i].base;
    return GL_NONE;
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
    default: return base_format == GL_RGB || base_format == GL_RGBA;
    }
}

void reduce_texels(GLenum base_format, uint8_t *texels, size_t count)
{
    const bool colored = has_component(base_format, GL_TEXTURE_RED_SIZE);
    const bool has_alpha = has_component(base_format, GL_TEXTURE_ALPHA_SIZE);
    for (size_t i = 0; base_format != GL_RGBA && i < count; i++, texels += 4) {
        if (!colored)
            texels[0] = texels[1] = texels[2] = base_format == GL_ALPHA ? 0 : texels[0];
        if (!has_alpha)
            texels[3] = base_format == GL_INTENSITY ? texels[0] : UINT8_MAX;
    }
}
