/* Opens files, and opens them again when they change. */
#ifndef ZSPAN_VIEWER_FILES_H
#define ZSPAN_VIEWER_FILES_H

#include "state.h"

/* Takes over a load that has finished, and starts one if a file has changed. */
void files_advance(Viewer *viewer);

/* When files_advance next has something to do; INFINITY for never. */
double files_next_time(const Files *files);

void files_reload(Viewer *viewer);
void files_free(Files *files);

#endif
