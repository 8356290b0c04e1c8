/* The texture environment: what each unit's texel does to a fragment. */
#ifndef ZSPAN_GL_TEXTURES_ENVIRONMENT_H
#define ZSPAN_GL_TEXTURES_ENVIRONMENT_H

#include "gl/context.h"

zs_texture_effect translate_environment(const TextureUnit *unit, GLenum base_format);

#endif
