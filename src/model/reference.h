/* Finds a file that another file names. */
#ifndef ZSPAN_MODEL_REFERENCE_H
#define ZSPAN_MODEL_REFERENCE_H

#include <limits.h>

#include <zspan/base.h>

/* Sets `found` to the regular file that `name` means in the file at `referrer`. Backslashes, wrong
 * letter case and folders of another machine are forgiven. Unless `root` is null, the file must be
 * in or below the folder of the file at `root`, also once links are followed. Fails with
 * ZS_ERROR_IO and a message that starts with the name. */
zs_status find_reference(const char *referrer, const char *name, const char *root,
                         char found[PATH_MAX], zs_error *error);

/* Turns each "%20" and the like into its byte. */
void decode_percents(char *name);

#endif
