/* Makes a texture's smaller levels, each by averaging two by two texels of the one before. */
#ifndef ZSPAN_GL_TEXTURES_MIPMAP_H
#define ZSPAN_GL_TEXTURES_MIPMAP_H

#include "texture.h"

/* The level's texels that are not border. */
zs_rect inner_rect(const Texture *texture, const Level *level);

/* To be called when a level has changed. If it is the base and GL_GENERATE_MIPMAP is on, makes the
 * smaller levels from it. */
void generate_mipmaps(Context *gl, Texture *texture, GLint changed);

#endif
