/* Finds the corners of what clip planes leave of a scene, for a camera to be fitted to. */
#ifndef ZSPAN_SCENE_CAMERA_SECTION_H
#define ZSPAN_SCENE_CAMERA_SECTION_H

#include "rig.h"

/* Visits each corner of what the clip planes leave, times `matrix`. */
void visit_section(const Rig *rig, zs_mat4 matrix, Visit *visit, void *user);

/* Sets the rig's `fits_section` and `centre`, unless the planes leave nothing to frame. */
void find_section(Rig *rig);

#endif
