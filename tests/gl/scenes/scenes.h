/* Small scenes that between them use every part of the library, on any OSMesa. */
#ifndef ZSPAN_TESTS_GL_SCENES_SCENES_H
#define ZSPAN_TESTS_GL_SCENES_SCENES_H

#include <stddef.h>

enum { SCENE_SIZE = 96, SCENE_BYTES = 4 * SCENE_SIZE * SCENE_SIZE };

typedef struct Scene {
    const char *name;
    void (*draw)(void);
} Scene;

extern const size_t scene_count;

const Scene *scene_at(size_t index);

/* Draws one in a new context, as RGBA. Returns its OpenGL error; GL_OUT_OF_MEMORY without one. */
unsigned draw_scene(const Scene *scene, void *pixels);

#endif
