/* The lights of a view. */
#ifndef ZSPAN_RENDER_LIGHTS_H
#define ZSPAN_RENDER_LIGHTS_H

#include "scene/frame.h"

/* The scene's lights in eye space, or else the built-in ones; with no material. */
zs_lighting view_lighting(const Scene *scene, const View *view);

#endif
