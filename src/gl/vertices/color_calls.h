/* Every form of glColor and glIndex. */
#ifndef ZSPAN_GL_VERTICES_COLOR_CALLS_H
#define ZSPAN_GL_VERTICES_COLOR_CALLS_H

#include "immediate.h"

void give_index(float index);

#endif
