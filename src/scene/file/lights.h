/* Reads the lights of a scene file. */
#ifndef ZSPAN_SCENE_FILE_LIGHTS_H
#define ZSPAN_SCENE_FILE_LIGHTS_H

#include "document.h"

/* Each light in the list, placed by `world`. If that is null they are only checked. */
zs_status read_lights(const Place *list, const zs_mat4 *world);

#endif
