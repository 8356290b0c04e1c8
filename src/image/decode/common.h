/* PNG, JPEG, BMP, TGA and GIF, through stb_image. */
#ifndef ZSPAN_IMAGE_DECODE_COMMON_H
#define ZSPAN_IMAGE_DECODE_COMMON_H

#include "encoded.h"

zs_status decode_common(Encoded file, zs_image *image, zs_error *error);

#endif
