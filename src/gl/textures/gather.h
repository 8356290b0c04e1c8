/* Brings the images that a texture samples into one store. */
#ifndef ZSPAN_GL_TEXTURES_GATHER_H
#define ZSPAN_GL_TEXTURES_GATHER_H

#include "texture.h"

/* How many levels sampling may use; 0 if the texture is incomplete. */
GLint usable_levels(Texture *texture);

/* Whether every face has the base level of the first. */
bool faces_match(Texture *texture);

/* The store with `count` levels from the base. Null, with the error raised, if memory ran out. The
 * caller holds the texture's lock. */
Store *gather_levels(Context *gl, Texture *texture, GLint count);

#endif
