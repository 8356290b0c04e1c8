/* What the tests that draw in X windows share. */
#ifndef ZSPAN_TESTS_GL_WINDOW_H
#define ZSPAN_TESTS_GL_WINDOW_H

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>

#include "gl/server.h"
#include "support/check.h"

extern Server server;

/* Runs the tests on a server with MIT-SHM and GLX, and on one with neither. */
int run_on_servers(const struct CMUnitTest *tests, size_t count);

/* Colours are written 0xRRGGBB. */
unsigned long shown_at(Drawable drawable, int x, int y);
unsigned long read_at(GLenum buffer, int x, int y);
void fill_top(GLubyte red, GLubyte green, GLubyte blue);

/* 40 x 30, with the default visual. */
Window open_window(Display *display);

GLXFBConfig first_config(const int *attributes);
GLXContext start_context(Display *display, Drawable drawable, int *attributes);

/* Also destroys every window. */
void end_context(GLXContext context);

#endif
