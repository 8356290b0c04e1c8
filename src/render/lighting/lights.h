/* The lights of a view. */
#ifndef ZSPAN_RENDER_LIGHTS_H
#define ZSPAN_RENDER_LIGHTS_H

#include "scene/frame.h"

/* The scene's lights in eye space, or else the built-in ones; with no material. */
zs_lighting view_lighting(const Scene *scene, const View *view);

/* Changes view_lighting's result for a physical material, which has the pipeline's studio in place
 * of the built-in lights. */
void light_physically(const Scene *scene, const View *view, zs_lighting *lighting);

#endif
