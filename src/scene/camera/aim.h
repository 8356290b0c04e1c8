/* Points the camera, by whichever way the settings place it. */
#ifndef ZSPAN_SCENE_CAMERA_AIM_H
#define ZSPAN_SCENE_CAMERA_AIM_H

#include "camera.h"
#include "rig.h"

/* From a space with y up and the front toward +z, to a world with this up axis. */
zs_mat4 ground_frame(zs_axis up_axis);

ViewPreset view_preset(NamedView view);

/* Sets the camera's view, eye, target and up, and the rig's `placed` and `shift`. */
zs_status aim_camera(Rig *rig, zs_error *error);

#endif
