/* WebP, through libwebp, which is opened only for such a file. */
#ifndef ZSPAN_IMAGE_DECODE_WEBP_H
#define ZSPAN_IMAGE_DECODE_WEBP_H

#include "encoded.h"

zs_status decode_webp(Encoded file, zs_image *image, zs_error *error);

#endif
