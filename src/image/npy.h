/* NumPy's .npy format, version 1.0. */
#ifndef ZSPAN_IMAGE_NPY_H
#define ZSPAN_IMAGE_NPY_H

#include "png.h"

/* What a .npy file holds before the array's own `data_size` bytes. */
zs_status encode_npy_header(const zs_array *array, Bytes *header, size_t *data_size,
                            zs_error *error);

#endif
