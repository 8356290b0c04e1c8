/* The stand-ins for calls that this library lacks. Their file cannot see OpenGL's prototypes. */
#ifndef ZSPAN_GL_ABSENT_H
#define ZSPAN_GL_ABSENT_H

#include <stdbool.h>

bool is_absent(const char *name);

#endif
