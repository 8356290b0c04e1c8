/* GLX's windows, pixmaps and pbuffers. */
#ifndef ZSPAN_GL_WINDOW_GLX_DRAWABLE_H
#define ZSPAN_GL_WINDOW_GLX_DRAWABLE_H

#include "error.h"

/* A new reference to what a context of that configuration draws on. Null, with the error
 * reported, if there is no such thing. */
Canvas *canvas_to_bind(Request request, GLXDrawable id, int config);

/* Withdraws the windows that GLX was never told of. */
void forget_implicit_windows(const Display *display);

#endif
