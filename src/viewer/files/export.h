/* Saves pictures, and gives the command that makes the same one. */
#ifndef ZSPAN_VIEWER_FILES_EXPORT_H
#define ZSPAN_VIEWER_FILES_EXPORT_H

#include "viewer/input/actions.h"

Action save_picture, save_screen, copy_command;

#endif
