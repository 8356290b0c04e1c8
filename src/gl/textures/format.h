/* Internal formats. */
#ifndef ZSPAN_GL_TEXTURES_FORMAT_H
#define ZSPAN_GL_TEXTURES_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "gl/opengl.h"

/* Each colour component has 8 bits, whatever is asked for, and nothing is compressed. */
typedef struct InternalFormat {
    GLint first, last; /* its names */
    GLenum base;
    uint8_t depth_bits;
    bool is_float, is_srgb, is_compressed;
} InternalFormat;

/* Null if there is none. */
const InternalFormat *find_internal_format(GLint name);

/* Depth, stencil or both. */
bool is_depth_or_stencil(GLenum format);

/* Whether a base format has the component whose size GL_TEXTURE_RED_SIZE or its kin asks. */
bool has_component(GLenum base_format, GLenum size_name);

/* Makes RGBA texels what sampling gives for this base format. */
void reduce_texels(GLenum base_format, uint8_t *texels, size_t count);

/* Makes them what is read back, where a luminance or intensity is red alone. */
void make_readable(GLenum base_format, uint8_t *texels, size_t count);

#endif
