/* After a header and three sections come the channels, each whole, plain or in PackBits runs. */
#include "psd.h"

enum { VERSION = 1, RGB_MODE = 3, MOST_CHANNELS = 56, SECTIONS = 3, LONGEST_RUN = 128 };

/* Past the end of the file it gives zeros. */
typedef struct Cursor {
    Encoded file;
    uint64_t at;
} Cursor;

static uint32_t take(Cursor *cursor, size_t bytes)
{
    uint32_t value = 0;
    for (; bytes > 0; bytes--, cursor->at++)
        value = value << 8 | (cursor->at < cursor->file.size ? cursor->file.data[cursor->at] : 0);
    return value;
}

static bool has_run_out(const Cursor *cursor)
{
    return cursor->at > cursor->file.size;
}

typedef struct Layout {
    size_t pixel_count, sample_size;
    uint32_t channel_count;
    bool has_runs;
} Layout;

/* Keeps the high byte of each sample. False if a run goes past the end of the channel. */
static bool read_channel(Cursor *cursor, const Layout *layout, uint8_t *first)
{
    const size_t end = layout->pixel_count * layout->sample_size;
    for (size_t done = 0; done < end && !has_run_out(cursor);) {
        const uint32_t code = layout->has_runs ? take(cursor, 1) : 0;
        const bool repeats = code > LONGEST_RUN;
        const size_t length = repeats ? 257 - code : code < LONGEST_RUN ? code + 1 : 0;
        if (length > end - done)
            return false;
        const uint32_t repeated = repeats ? take(cursor, 1) : 0;
        for (const size_t stop = done + length; done < stop; done++) {
            const uint32_t byte = repeats ? repeated : take(cursor, 1);
            if (done % layout->sample_size == 0)
                first[done / layout->sample_size * 4] = (uint8_t)byte;
        }
    }
    return true;
}

/* The colours were stored as they look over white. */
static void remove_white(uint8_t *pixel)
{
    if (pixel[3] == 0 || pixel[3] == UINT8_MAX)
        return;
    const float gain = 1 / ((float)pixel[3] / UINT8_MAX);
    for (int i = 0; i < 3; i++) {
        const float own = (float)pixel[i] * gain + UINT8_MAX * (1 - gain);
        pixel[i] = (uint8_t)(own < 0 ? 0 : own < UINT8_MAX ? own : UINT8_MAX);
    }
}

static zs_status read_pixels(Cursor *cursor, const Layout *layout, uint8_t *pixels, zs_error *error)
{
    for (size_t i = 0; i < layout->pixel_count; i++)
        memcpy(pixels + 4 * i, (const uint8_t[]){0, 0, 0, UINT8_MAX}, 4);
    for (uint32_t channel = 0; channel < layout->channel_count && channel < 4; channel++)
        if (!read_channel(cursor, layout, pixels + channel))
            return refuse_damaged_image(error);
    if (has_run_out(cursor))
        return refuse_short_image(error);
    for (size_t i = 0; i < layout->pixel_count; i++)
        remove_white(pixels + 4 * i);
    return ZS_OK;
}

zs_status decode_psd(Encoded file, zs_image *image, zs_error *error)
{
    Cursor cursor = {file, 4};
    const uint32_t version = take(&cursor, 2);
    cursor.at += 6;
    const uint32_t channel_count = take(&cursor, 2);
    const int32_t height = (int32_t)take(&cursor, 4);
    const int32_t width = (int32_t)take(&cursor, 4);
    const uint32_t bits = take(&cursor, 2);
    const uint32_t mode = take(&cursor, 2);
    for (int i = 0; i < SECTIONS; i++) {
        const uint32_t length = take(&cursor, 4);
        cursor.at += length;
    }
    const uint32_t compression = take(&cursor, 2);
    if (has_run_out(&cursor))
        return refuse_short_image(error);
    if (version != VERSION || mode != RGB_MODE || (bits != 8 && bits != 16) || compression > 1 ||
        channel_count < 1 || channel_count > MOST_CHANNELS)
        return refuse_damaged_image(error);
    zs_status status = check_stated_size(file, width, height, LONGEST_RUN / 2, error);
    if (status == ZS_OK)
        status = zs_image_create(width, height, image, error);
    if (status != ZS_OK)
        return status;
    const Layout layout = {(size_t)width * (size_t)height, bits / 8, channel_count,
                           compression == 1};
    if (layout.has_runs) /* the length of each row's runs */
        cursor.at += 2 * (uint64_t)height * channel_count;
    status = read_pixels(&cursor, &layout, image->pixels, error);
    if (status != ZS_OK)
        zs_image_free(image);
    return status;
}
