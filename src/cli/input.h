/* Loads the input of a command. */
#ifndef ZSPAN_CLI_INPUT_H
#define ZSPAN_CLI_INPUT_H

#include "scene/scene.h"

/* Loads an input as `flags` ask, and prints its warnings. */
zs_status load_input(const char *path, const Settings *flags, Scene **scene, zs_error *error);

#endif
