/* Stands between a stranger's file and the faults of stb_image 2.27. */
#ifndef ZSPAN_IMAGE_DECODE_GUARDS_H
#define ZSPAN_IMAGE_DECODE_GUARDS_H

#include "encoded.h"

/* Refuses what stb_image would overrun a table for, or take very long or much memory over. If the
 * file has to be mended first, `*file` becomes a copy, and `*copy` that memory, for free(). */
zs_status guard_image(Encoded *file, uint8_t **copy, zs_error *error);

/* The most that the file's format can pack into one byte. */
size_t most_pixels_a_byte(Encoded file);

#endif
