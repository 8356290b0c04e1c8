/* What `zspan gl --debug` prints. Each distinct line comes once, and without the flag none does. */
#ifndef ZSPAN_GL_DEBUG_H
#define ZSPAN_GL_DEBUG_H

#include "opengl.h"

/* `culprit` is the enum that was refused, or 0. */
void debug_error(GLenum error, GLenum culprit);

__attribute__((format(printf, 1, 2))) void debug_note(const char *format, ...);

/* For a note: the call that the program has made. It is read from the stack, so that calls which
 * succeed pay nothing. */
const char *debug_call(void);

/* For a name that GetProcAddress lacks. */
void debug_missing_name(const char *name);

#endif
