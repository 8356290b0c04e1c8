/* Internal formats. */
#ifndef ZSPAN_GL_TEXTURES_FORMAT_H
#define ZSPAN_GL_TEXTURES_FORMAT_H

#include "texture.h"

/* GL_NONE for an internal format that does not exist. */
GLenum base_format_of(GLint internal_format);

/* Makes RGBA texels what sampling gives for this base format. */
void reduce_texels(GLenum base_format, uint8_t *texels, size_t count);

/* Whether a base format has the component whose size GL_TEXTURE_RED_SIZE or its kin asks. */
bool has_component(GLenum base_format, GLenum size_name);

#endif
