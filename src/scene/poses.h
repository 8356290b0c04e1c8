/* A list of cameras in a file. */
#ifndef ZSPAN_SCENE_POSES_H
#define ZSPAN_SCENE_POSES_H

#include "settings/settings.h"

typedef struct Poses Poses;

/* Either a JSON list, in which each item is an object of camera settings or the matrix of a --pose,
 * or text with the 12 or 16 numbers of a --pose on each line. All of it is checked here. */
zs_status poses_load(const char *path, Poses **poses, zs_error *error);

/* Accepts null. */
void poses_destroy(Poses *poses);

/* At least 1. */
size_t poses_count(const Poses *poses);

/* Lays pose `index` over `settings`. */
zs_status poses_apply(Poses *poses, size_t index, Settings *settings, zs_error *error);

#endif
