/* Binary PGM and PPM. */
#include "pnm.h"

#include "system/fail.h"

/* Steps past white space, comments and a number. 0 if there is none; a huge one stays huge. */
static int32_t take_number(Encoded file, size_t *at)
{
    bool is_comment = false;
    for (; *at < file.size && (is_comment || file.data[*at] <= ' ' || file.data[*at] == '#'); ++*at)
        is_comment = file.data[*at] == '#' ||
                     (is_comment && file.data[*at] != '\n' && file.data[*at] != '\r');
    int32_t value = 0;
    for (; *at < file.size && file.data[*at] >= '0' && file.data[*at] <= '9'; ++*at)
        value = value < INT32_MAX / 100 ? value * 10 + (file.data[*at] - '0') : value;
    return value;
}

zs_status decode_pnm(Encoded file, zs_image *image, zs_error *error)
{
    size_t at = 2;
    const int32_t width = take_number(file, &at);
    const int32_t height = take_number(file, &at);
    const uint32_t white = (uint32_t)take_number(file, &at);
    zs_status status = check_stated_size(file, width, height, 1, error);
    if (status != ZS_OK)
        return status;
    if (white < 1 || white > UINT16_MAX)
        return refuse_damaged_image(error);
    const size_t channels = file.data[1] == '6' ? 3 : 1;
    const size_t sample_size = white > UINT8_MAX ? 2 : 1;
    const size_t count = (size_t)width * (size_t)height;
    if (at + 1 + count * channels * sample_size > file.size)
        return refuse_short_image(error);
    status = zs_image_create(width, height, image, error);
    for (size_t i = 0; status == ZS_OK && i < count; i++) {
        for (size_t k = 0; k < 3; k++) {
            const uint8_t *bytes = file.data + at + 1 + (i * channels + k % channels) * sample_size;
            const uint32_t sample = sample_size == 2 ? bytes[0] * 256U + bytes[1] : bytes[0];
            image->pixels[4 * i + k] =
                (uint8_t)(sample < white ? (sample * 255 + white / 2) / white : 255);
        }
        image->pixels[4 * i + 3] = 255;
    }
    return status;
}
