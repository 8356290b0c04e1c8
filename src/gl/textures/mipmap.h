/* Makes a texture's smaller levels, each by averaging two by two texels of the one before. */
#ifndef ZSPAN_GL_TEXTURES_MIPMAP_H
#define ZSPAN_GL_TEXTURES_MIPMAP_H

#include "texture.h"

/* From the face's base level. The caller holds the texture's lock. */
void generate_mipmaps(Context *gl, Texture *texture, size_t face);

#endif
