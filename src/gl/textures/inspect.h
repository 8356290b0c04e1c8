/* Reads back a texture's images, and what is known of them. */
#ifndef ZSPAN_GL_TEXTURES_INSPECT_H
#define ZSPAN_GL_TEXTURES_INSPECT_H

#include "texture.h"

/* For GL_TEXTURE_RED_SIZE and its kin. */
GLuint component_bits(const Level *level, GLenum size_name);

#endif
