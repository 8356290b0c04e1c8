/* GLX fails as X does: by calling the program's error handler, which by default ends it. */
#ifndef ZSPAN_GL_WINDOW_GLX_ERROR_H
#define ZSPAN_GL_WINDOW_GLX_ERROR_H

#include "glx.h"

/* For GLX's own errors, such as GLXBadContext, and the requests, such as X_GLXMakeCurrent. */
#include <GL/glxproto.h>

/* Added to one of GLX's own errors, to tell it from the core's. */
enum { OF_GLX = 256 };

/* The request that Mesa would have sent for a call, by which the handler knows it. */
typedef struct Request {
    Display *display;
    uint8_t opcode;
} Request;

/* Returns `condition`, having reported the error if it is false. `value` is what was wrong. */
bool glx_require(Request request, bool condition, int error, uintptr_t value);

#endif
