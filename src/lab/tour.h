/* The cameras that an experiment looks through: one, or those of --turntable and --poses. */
#ifndef ZSPAN_LAB_TOUR_H
#define ZSPAN_LAB_TOUR_H

#include "scene/poses.h"
#include "scene/scene.h"

/* All zero is one frame, with the flags' own camera. */
typedef struct Tour {
    Integer turntable;
    Text poses_path;
    Poses *poses; /* from tour_prepare, for poses_destroy */
} Tour;

extern const OptionTable tour_table;

/* Reads the poses. For a turntable it makes `flags` fit the scene as `zspan render` does. */
zs_status tour_prepare(Tour *tour, const Scene *scene, Settings *flags, zs_error *error);

/* At least 1. */
size_t tour_length(const Tour *tour);

/* Gives `flags` the camera of one frame. */
zs_status tour_visit(const Tour *tour, size_t frame, Settings *flags, zs_error *error);

#endif
