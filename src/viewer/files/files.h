/* Opens files, and opens them again when they change. */
#ifndef ZSPAN_VIEWER_FILES_FILES_H
#define ZSPAN_VIEWER_FILES_FILES_H

#include "viewer/state.h"

/* Takes over a load that has finished, and starts one if a file has changed. */
void files_advance(Viewer *viewer);

/* When files_advance next has something to do; INFINITY for never. */
double files_next_time(const Files *files);

void files_reload(Viewer *viewer);
void files_free(Files *files);

/* Starts to load a file, or for null the built-in scene. What is shown stays until it is ready. */
void viewer_open(Viewer *viewer, const char *path);

bool viewer_is_loading(const Viewer *viewer);

/* Why there is no scene and none on its way; otherwise null. */
const zs_error *viewer_failure(const Viewer *viewer);

#endif
