/* glPushAttrib and glPushClientAttrib. */
#ifndef ZSPAN_GL_STATE_ATTRIBUTE_STACK_H
#define ZSPAN_GL_STATE_ATTRIBUTE_STACK_H

#include "gl/context.h"

void discard_saved_attributes(Context *gl);
/* All that a mask names but the textures, which may not be shared. */
void copy_attributes(Context *from, Context *to, GLbitfield mask);

#endif
