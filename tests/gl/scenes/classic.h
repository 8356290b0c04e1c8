/* Scenes that between them use every part of OpenGL 1.1. */
#ifndef ZSPAN_TESTS_GL_SCENES_CLASSIC_H
#define ZSPAN_TESTS_GL_SCENES_CLASSIC_H

#include "scenes.h"

enum { CLASSIC_COUNT = 9 };

extern const Scene classic_scenes[CLASSIC_COUNT];

#endif
