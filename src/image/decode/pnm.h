/* Binary PGM and PPM, whose 16-bit form stb_image 2.27 reads past its buffer for. */
#ifndef ZSPAN_IMAGE_DECODE_PNM_H
#define ZSPAN_IMAGE_DECODE_PNM_H

#include "encoded.h"

zs_status decode_pnm(Encoded file, zs_image *image, zs_error *error);

#endif
