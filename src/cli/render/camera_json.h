/* Describes a frame's cameras and objects, for --camera-out. */
#ifndef ZSPAN_CLI_RENDER_CAMERA_JSON_H
#define ZSPAN_CLI_RENDER_CAMERA_JSON_H

#include "result.h"

/* The text of --camera-out, for free(); null if memory ran out. */
char *camera_json(const Scene *scene, const Frame *frame, size_t *size);

#endif
