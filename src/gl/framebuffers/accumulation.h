/* The accumulation buffer, in floats, allocated when it is first used. */
#ifndef ZSPAN_GL_FRAMEBUFFERS_ACCUMULATION_H
#define ZSPAN_GL_FRAMEBUFFERS_ACCUMULATION_H

#include "gl/context.h"

void clear_accumulation(Context *gl);

#endif
