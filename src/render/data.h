/* Works out distances, object numbers and normals from a frame's codes and IDs. */
#ifndef ZSPAN_RENDER_DATA_H
#define ZSPAN_RENDER_DATA_H

#include "renderer.h"

/* For codes and IDs `array` borrows from `data`. Otherwise it is `*memory`, which this frees and
 * makes anew, and which the caller frees also after a failure. */
zs_status frame_array(const Scene *scene, const Frame *frame, const FrameData *data,
                      zs_scene_data kind, void **memory, zs_array *array, zs_error *error);

#endif
