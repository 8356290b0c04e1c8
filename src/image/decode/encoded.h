/* An image file in memory, and what every decoder may have to say of one. */
#ifndef ZSPAN_IMAGE_DECODE_ENCODED_H
#define ZSPAN_IMAGE_DECODE_ENCODED_H

#include <string.h>

#include <zspan/image.h>

typedef struct Encoded {
    const uint8_t *data;
    size_t size;
} Encoded;

/* Before memory is taken. `pixels_a_byte` is the most that the format can pack into one. */
zs_status check_stated_size(Encoded file, int32_t width, int32_t height, size_t pixels_a_byte,
                            zs_error *error);

zs_status refuse_short_image(zs_error *error);
zs_status refuse_damaged_image(zs_error *error);

static inline bool has_text_at(Encoded file, size_t offset, const char *text)
{
    return offset + strlen(text) <= file.size &&
           memcmp(file.data + offset, text, strlen(text)) == 0;
}

#endif
