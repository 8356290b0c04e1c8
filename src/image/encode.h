/* The formats that are written. */
#ifndef ZSPAN_IMAGE_ENCODE_H
#define ZSPAN_IMAGE_ENCODE_H

#include <zspan/image.h>

#include "file.h"

/* A whole PNG file. Its bytes do not depend on its `threads`. */
zs_status encode_png_file(const zs_file *file, Bytes *png, zs_error *error);

/* A compact one, for a picture that is embedded in another file. */
static inline zs_status encode_png(const zs_image *image, uint32_t threads, Bytes *png,
                                   zs_error *error)
{
    return encode_png_file(&(zs_file){.png = image, .threads = threads, .compact = true}, png,
                           error);
}

/* What a .npy file holds before the array's own `data_size` bytes. */
zs_status encode_npy_header(const zs_array *array, Bytes *header, size_t *data_size,
                            zs_error *error);

#endif
