/* The merged picture of a Photoshop file in RGB. stb_image 2.27 overflows as it takes the white
 * from behind one, with a result that depends on the CPU. */
#ifndef ZSPAN_IMAGE_DECODE_PSD_H
#define ZSPAN_IMAGE_DECODE_PSD_H

#include "encoded.h"

zs_status decode_psd(Encoded file, zs_image *image, zs_error *error);

#endif
