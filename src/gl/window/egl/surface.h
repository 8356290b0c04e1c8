/* EGL's windows, pixmaps and pbuffers. */
#ifndef ZSPAN_GL_WINDOW_EGL_SURFACE_H
#define ZSPAN_GL_WINDOW_EGL_SURFACE_H

#include "display.h"

/* A new reference; null, with the error set, if either handle is bad. */
Canvas *require_surface(EGLDisplay display, EGLSurface surface);

/* EGL_BACK_BUFFER or EGL_SINGLE_BUFFER. */
EGLint render_buffer_of(const Canvas *canvas);

#endif
