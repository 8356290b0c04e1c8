/* The system's OpenGL declarations, which are also the list of what this library exports. */
#ifndef ZSPAN_GL_OPENGL_H
#define ZSPAN_GL_OPENGL_H

#define GL_GLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/gl.h>
#include <GL/glext.h>
#pragma GCC visibility pop

/* After a call's definition: exports it again, under the name that an extension gave it. */
#define ALSO(call, suffix) extern __typeof__(call) call##suffix __attribute__((alias(#call)))

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#endif
