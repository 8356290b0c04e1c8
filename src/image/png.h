/* Encodes PNG files. */
#ifndef ZSPAN_IMAGE_PNG_H
#define ZSPAN_IMAGE_PNG_H

#include <zspan/image.h>

#include "system/file.h"

/* A whole PNG file. Its bytes do not depend on its `threads`. */
zs_status encode_png_file(const zs_file *file, Bytes *png, zs_error *error);

/* A compact one, for a picture that is embedded in another file. */
static inline zs_status encode_png(const zs_image *image, uint32_t threads, Bytes *png,
                                   zs_error *error)
{
    return encode_png_file(&(zs_file){.png = image, .threads = threads, .compact = true}, png,
                           error);
}

#endif
