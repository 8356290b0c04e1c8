/* Converts rows of 8-bit channels to floats, 16-bit channels or RGB 565. */
#include "wide_pixels.h"

#include <string.h>

size_t bytes_a_pixel(GLenum type, size_t channels)
{
    switch (type) {
    case GL_UNSIGNED_BYTE: return channels;
    case GL_UNSIGNED_SHORT: return channels * sizeof(uint16_t);
    case GL_FLOAT: return channels * sizeof(float);
    case GL_UNSIGNED_SHORT_5_6_5: return sizeof(uint16_t);
    default: return 0;
    }
}

static unsigned rescale(uint8_t byte, unsigned largest)
{
    return (byte * largest + 127) / 255;
}

void convert_row(GLenum type, const uint8_t *restrict bytes, size_t count, uint8_t *restrict row)
{
    if (type == GL_FLOAT) {
        for (size_t i = 0; i < count; i++)
            memcpy(row + i * sizeof(float), &(float){(float)bytes[i] / 255}, sizeof(float));
    } else if (type == GL_UNSIGNED_SHORT) {
        for (size_t i = 0; i < count; i++)
            row[2 * i] = row[2 * i + 1] = bytes[i]; /* times 65535 / 255 */
    } else {
        for (size_t i = 0; i < count / 3; i++) {
            const uint8_t *rgb = bytes + 3 * i;
            const uint16_t pixel = (uint16_t)(rescale(rgb[0], 31) << 11 | rescale(rgb[1], 63) << 5 |
                                              rescale(rgb[2], 31));
            memcpy(row + i * sizeof pixel, &pixel, sizeof pixel);
        }
    }
}
