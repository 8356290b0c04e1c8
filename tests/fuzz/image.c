/* libFuzzer's entry to the image decoders, stb_image among them. */
#include <stdlib.h>
#include <string.h>

#include <zspan/image.h>

#include "entry.h"

/* So that a decoder that reads what it never wrote on the stack gives other pixels. */
__attribute__((noinline)) static void soil_stack(uint8_t byte)
{
    volatile uint8_t bytes[1 << 13];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = byte;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { MOST_DECODED_TWICE = 1 << 16 };
    zs_image images[2] = {0};
    zs_error error = {0};
    soil_stack(1);
    if (zs_image_decode(data, size, &images[0], &error) != ZS_OK) {
        if (!error.message[0] || images[0].pixels)
            abort();
        return 0;
    }
    const size_t length = images[0].stride * (size_t)images[0].height;
    soil_stack(2);
    if (length <= MOST_DECODED_TWICE && (zs_image_decode(data, size, &images[1], NULL) != ZS_OK ||
                                         memcmp(images[0].pixels, images[1].pixels, length) != 0))
        abort();
    zs_image_free(&images[0]);
    zs_image_free(&images[1]);
    return 0;
}
