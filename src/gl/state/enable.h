/* glEnable and glDisable, and the attribute group that each capability belongs to. */
#ifndef ZSPAN_GL_STATE_ENABLE_H
#define ZSPAN_GL_STATE_ENABLE_H

#include "gl/context.h"

/* Null if there is no such capability. */
bool *capability_flag(Context *gl, GLenum name);
void restore_capabilities(Context *gl, const State *saved, GLbitfield groups);

#endif
