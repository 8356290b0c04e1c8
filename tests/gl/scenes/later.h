/* Scenes for what came after OpenGL 1.1. */
#ifndef ZSPAN_TESTS_GL_SCENES_LATER_H
#define ZSPAN_TESTS_GL_SCENES_LATER_H

#include "scenes.h"

enum { LATER_COUNT = 11 };

extern const Scene later_scenes[LATER_COUNT];

#endif
