/* Reads the top level of a scene file: its version, parameters, settings and viewports. */
#ifndef ZSPAN_SCENE_FILE_ROOT_H
#define ZSPAN_SCENE_FILE_ROOT_H

#include "document.h"

/* Reads the version and the parameters, once. */
zs_status read_preamble(const Place *root);

/* Reads the settings and the viewports. */
zs_status read_settings(const Place *root);

#endif
