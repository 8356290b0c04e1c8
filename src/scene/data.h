/* Works out distances, object numbers and normals from a frame's codes and IDs. */
#ifndef ZSPAN_SCENE_DATA_H
#define ZSPAN_SCENE_DATA_H

#include "renderer.h"

/* For codes and IDs `array` borrows from `data`. Otherwise it is `*memory`, which this makes anew
 * with realloc, and which the caller frees also after a failure. */
zs_status frame_array(const Scene *scene, const Frame *frame, const FrameData *data,
                      zs_scene_data kind, void **memory, zs_array *array, zs_error *error);

/* The unit normal, in world space and on the side that is seen, where a hit shows at a window
 * position. Zero for lines and points. */
zs_vec3 hit_normal(const Scene *scene, const View *view, const Hit *hit, double x_window,
                   double y_window);

#endif
