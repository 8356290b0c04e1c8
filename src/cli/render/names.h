/* The names of a batch's files: placeholders filled in, and clashes found before any is written. */
#ifndef ZSPAN_CLI_RENDER_NAMES_H
#define ZSPAN_CLI_RENDER_NAMES_H

#include "batch.h"

/* Fills in the placeholders of one output that is given. */
zs_status output_path(const Batch *batch, size_t kind, size_t job, char path[PATH_MAX],
                      zs_error *error);

/* Makes the folders on the way to an output whose name has placeholders. */
zs_status make_output_folders(const Batch *batch, size_t kind, const char *path, zs_error *error);

zs_status check_output_names(const Batch *batch, zs_error *error);

#endif
