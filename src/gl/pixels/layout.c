/* Where each pixel of an image is, and how its format and type encode it. */
#include "layout.h"

#include <string.h>

#include "gl/number.h"

enum { RED, GREEN, BLUE, ALPHA };
enum { DEPTH_24 = 0xffffff };

typedef struct Format {
    GLenum name;
    uint8_t count, channels[4];
} Format;

static const Format formats[] = {
    {GL_RGBA, 4, {RED, GREEN, BLUE, ALPHA}},
    {GL_RGB, 3, {RED, GREEN, BLUE}},
    {GL_BGRA, 4, {BLUE, GREEN, RED, ALPHA}},
    {GL_BGR, 3, {BLUE, GREEN, RED}},
    {GL_ABGR_EXT, 4, {ALPHA, BLUE, GREEN, RED}},
    {GL_RED, 1, {RED}},
    {GL_GREEN, 1, {GREEN}},
    {GL_BLUE, 1, {BLUE}},
    {GL_ALPHA, 1, {ALPHA}},
    {GL_LUMINANCE, 1, {RED}},
    {GL_LUMINANCE_ALPHA, 2, {RED, ALPHA}},
    {GL_COLOR_INDEX, 1, {RED}},
    {GL_STENCIL_INDEX, 1, {RED}},
    {GL_DEPTH_COMPONENT, 1, {RED}},
    {GL_DEPTH_STENCIL, 1, {RED}},
};

/* A type that holds a whole pixel in one word. Its fields are in the format's order. */
typedef struct Packing {
    GLenum name, word;
    uint8_t bits[4], shifts[4];
} Packing;

static const Packing packings[] = {
    {GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_BYTE, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, GL_UNSIGNED_SHORT, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_UNSIGNED_SHORT, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_SHORT, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, GL_UNSIGNED_INT, {10, 10, 10, 2}, {0, 10, 20, 30}},
};

static const Format *find_format(GLenum name)
{
    for (size_t i = 0; i < LENGTH(formats); i++)
        if (formats[i].name == name)
            return &formats[i];
    return NULL;
}

static const Packing *find_packing(GLenum type)
{
    for (size_t i = 0; type > GL_BITMAP && i < LENGTH(packings); i++)
        if (packings[i].name == type)
            return &packings[i];
    return NULL;
}

bool format_has(GLenum format, zs_buffer buffer)
{
    if (buffer == ZS_BUFFER_COLOR)
        return format != GL_STENCIL_INDEX && format != GL_DEPTH_COMPONENT &&
               format != GL_DEPTH_STENCIL;
    return format == GL_DEPTH_STENCIL ||
           format == (buffer == ZS_BUFFER_DEPTH ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX);
}

/* Depth and stencil. */
static bool holds_both(GLenum type)
{
    return type == GL_UNSIGNED_INT_24_8 || type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
}

GLenum image_error(const Image *image)
{
    const Format *format = find_format(image->format);
    const Packing *packing = find_packing(image->type);
    bool is_index = image->format == GL_COLOR_INDEX || image->format == GL_STENCIL_INDEX;
    bool is_plain = image->type >= GL_BYTE && image->type <= GL_FLOAT;
    if (image->width < 0 || image->height < 0 || image->depth < 0)
        return GL_INVALID_VALUE;
    if (holds_both(image->type) && image->format != GL_DEPTH_STENCIL)
        return GL_INVALID_OPERATION;
    if (packing && (packing->bits[3] ? !format || format->count != 4 : image->format != GL_RGB))
        return GL_INVALID_OPERATION;
    if (image->format == GL_DEPTH_STENCIL)
        return holds_both(image->type) ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (!format || !(packing || is_plain || (is_index && image->type == GL_BITMAP)))
        return GL_INVALID_ENUM;
    return GL_NO_ERROR;
}

static size_t pixel_bits(const Image *image)
{
    const Packing *packing = find_packing(image->type);
    if (image->type == GL_BITMAP)
        return 1;
    if (holds_both(image->type))
        return image->type == GL_UNSIGNED_INT_24_8 ? 32 : 64;
    return 8 * (packing ? number_size(packing->word)
                        : number_size(image->type) * find_format(image->format)->count);
}

static size_t stride_for(const Image *image, size_t bits)
{
    const size_t length =
        (size_t)(image->store.row_length ? image->store.row_length : image->width);
    const size_t spare = (size_t)image->store.alignment - 1;
    return ((length * bits + 7) / 8 + spare) & ~spare;
}

size_t image_stride(const Image *image)
{
    return stride_for(image, pixel_bits(image));
}

size_t pixel_offset(const Image *image, int32_t x, int32_t y)
{
    const size_t bits = pixel_bits(image);
    return ((size_t)image->store.skip_rows + (size_t)y) * stride_for(image, bits) +
           ((size_t)image->store.skip_pixels + (size_t)x) * bits / 8;
}

static size_t rows_to_layer(const Image *image, int32_t z)
{
    const PixelStore *store = &image->store;
    return ((size_t)store->skip_images + (size_t)z) *
           (size_t)(store->image_height ? store->image_height : image->height);
}

size_t layer_offset(const Image *image, int32_t z)
{
    return rows_to_layer(image, z) * image_stride(image);
}

Image image_layer(const Image *image, int32_t z)
{
    Image layer = *image;
    layer.data = (const uint8_t *)image->data + layer_offset(image, z);
    return layer;
}

size_t image_size(const Image *image)
{
    const size_t rows = rows_to_layer(image, image->depth - 1) + (size_t)image->store.skip_rows +
                        (size_t)image->height - 1;
    if (rows > (size_t)PTRDIFF_MAX / image_stride(image))
        return SIZE_MAX;
    return rows * image_stride(image) +
           (((size_t)image->store.skip_pixels + (size_t)image->width) * pixel_bits(image) + 7) / 8;
}

static const uint8_t *pixel_at(const Image *image, int32_t x, int32_t y)
{
    return (const uint8_t *)image->data + pixel_offset(image, x, y);
}

static uint8_t bit_mask(const Image *image, int32_t x)
{
    uint32_t bit = ((uint32_t)image->store.skip_pixels + (uint32_t)x) % 8;
    return (uint8_t)(image->store.lsb_first ? 1U << bit : 0x80U >> bit);
}

bool image_bit(const Image *image, int32_t x, int32_t y)
{
    return *pixel_at(image, x, y) & bit_mask(image, x);
}

void put_image_bit(const Image *image, void *memory, int32_t x, int32_t y, bool bit)
{
    uint8_t *byte = (uint8_t *)memory + pixel_offset(image, x, y);
    *byte = (uint8_t)(bit ? *byte | bit_mask(image, x) : *byte & ~bit_mask(image, x));
}

static void reverse_bytes(const uint8_t *from, size_t size, uint8_t *to)
{
    for (size_t i = 0; i < size; i++)
        to[i] = from[size - 1 - i];
}

static double load_value(const Image *image, GLenum type, const uint8_t *from, bool normalized)
{
    uint8_t swapped[sizeof(double)] = {0};
    if (image->store.swap_bytes) {
        reverse_bytes(from, number_size(type), swapped);
        from = swapped;
    }
    return normalized ? load_normalized(type, from) : load_number(type, from);
}

static void store_value(const Image *image, GLenum type, double value, bool normalized, uint8_t *to)
{
    uint8_t unswapped[sizeof(double)];
    (normalized ? store_normalized : store_number)(type, value,
                                                   image->store.swap_bytes ? unswapped : to);
    if (image->store.swap_bytes)
        reverse_bytes(unswapped, number_size(type), to);
}

static double load_index(const Image *image, const uint8_t *pixel)
{
    if (!holds_both(image->type))
        return load_value(image, image->type, pixel, false);
    const size_t word = image->type == GL_UNSIGNED_INT_24_8 ? 0 : 4;
    return (uint32_t)load_value(image, GL_UNSIGNED_INT, pixel + word, false) & UINT8_MAX;
}

static double load_depth(const Image *image, const uint8_t *pixel)
{
    if (image->type == GL_UNSIGNED_INT_24_8)
        return ((uint32_t)load_value(image, GL_UNSIGNED_INT, pixel, false) >> 8) / (double)DEPTH_24;
    return load_value(image, holds_both(image->type) ? GL_FLOAT : image->type, pixel, true);
}

void load_values(const Image *image, int32_t y, bool depths, double *values)
{
    const size_t size = pixel_bits(image) / 8;
    const uint8_t *pixel = pixel_at(image, 0, y);
    for (int32_t x = 0; x < image->width; x++, pixel += size)
        values[x] = size == 0 ? image_bit(image, x, y)
                    : depths  ? load_depth(image, pixel)
                              : load_index(image, pixel);
}

static void store_index(const Image *image, double index, uint8_t *pixel)
{
    const uint32_t low_bits = (uint32_t)nearest_int(index) & UINT8_MAX;
    if (image->type == GL_UNSIGNED_INT_24_8)
        store_value(image, GL_UNSIGNED_INT,
                    load_value(image, GL_UNSIGNED_INT, pixel, false) + low_bits, false, pixel);
    else if (holds_both(image->type))
        store_value(image, GL_UNSIGNED_INT, low_bits, false, pixel + 4);
    else
        store_value(image, image->type, index, false, pixel);
}

static void store_depth(const Image *image, double depth, uint8_t *pixel)
{
    if (image->type == GL_UNSIGNED_INT_24_8)
        store_value(image, GL_UNSIGNED_INT, 256.0 * nearest_int(depth * DEPTH_24), false, pixel);
    else
        store_value(image, holds_both(image->type) ? GL_FLOAT : image->type, depth, true, pixel);
}

void store_values(const Image *image, void *memory, zs_rect row, bool depths, const double *values)
{
    const size_t size = pixel_bits(image) / 8;
    uint8_t *pixel = (uint8_t *)memory + pixel_offset(image, row.x, row.y);
    for (int32_t n = 0; n < row.width; n++, pixel += size) {
        if (size == 0)
            put_image_bit(image, memory, row.x + n, row.y, nearest_int(values[n]) & 1);
        else
            (depths ? store_depth : store_index)(image, values[n], pixel);
    }
}

static bool has_luminance(const Image *image)
{
    return image->format == GL_LUMINANCE || image->format == GL_LUMINANCE_ALPHA;
}

static uint32_t field_maximum(const Packing *packing, int field)
{
    return (1U << packing->bits[field]) - 1;
}

void load_colors(const Image *image, int32_t y, Float4 *colors)
{
    const Format *format = find_format(image->format);
    const Packing *packing = find_packing(image->type);
    const size_t size = pixel_bits(image) / 8;
    const uint8_t *pixel = pixel_at(image, 0, y);
    for (int32_t x = 0; x < image->width; x++, pixel += size) {
        Float4 color = {0, 0, 0, 1};
        uint32_t word = packing ? (uint32_t)load_value(image, packing->word, pixel, false) : 0;
        for (int i = 0; i < format->count; i++)
            color[format->channels[i]] =
                packing ? (float)(word >> packing->shifts[i] & field_maximum(packing, i)) /
                              (float)field_maximum(packing, i)
                        : (float)load_value(image, image->type,
                                            pixel + (size_t)i * size / format->count, true);
        colors[x] = has_luminance(image) ? (Float4){color[0], color[0], color[0], color[3]} : color;
    }
}

void store_colors(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                  const Float4 *colors)
{
    const Format *format = find_format(image->format);
    const Packing *packing = find_packing(image->type);
    const size_t size = pixel_bits(image) / 8;
    uint8_t *pixel = (uint8_t *)memory + pixel_offset(image, x, y);
    for (int32_t n = 0; n < count; n++, pixel += size) {
        uint32_t word = 0;
        for (int i = 0; i < format->count; i++) {
            double value = clamp_unit(colors[n][format->channels[i]]);
            if (packing)
                word |= (uint32_t)(value * field_maximum(packing, i) + 0.5) << packing->shifts[i];
            else
                store_value(image, image->type, value, true,
                            pixel + (size_t)i * size / format->count);
        }
        if (packing)
            store_value(image, packing->word, word, false, pixel);
    }
}

bool is_bytes(const Image *image)
{
    const bool low_byte_first = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    GLenum same = low_byte_first != image->store.swap_bytes ? GL_UNSIGNED_INT_8_8_8_8_REV
                                                            : GL_UNSIGNED_INT_8_8_8_8;
    return image->type == GL_UNSIGNED_BYTE || image->type == same;
}

/* RGB, BGR and BGRA, a word at a time. Leaves the last pixel, whose word would end past the row,
 * and returns how many it did. */
static int32_t load_color_words(Format format, const uint8_t *from, int32_t width, uint8_t *rgba)
{
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || format.count < 3 ||
        format.channels[1] != GREEN)
        return 0;
    const uint32_t opaque = format.count == 3 ? 0xff000000 : 0;
    const uint8_t *const end = rgba + 4 * (size_t)(width - 1);
    uint32_t word = 0;
    for (; format.name == GL_RGB && rgba < end; from += 3, rgba += 4) {
        memcpy(&word, from, sizeof word);
        word |= opaque;
        memcpy(rgba, &word, sizeof word);
    }
    for (; rgba < end; from += format.count, rgba += 4) {
        memcpy(&word, from, sizeof word);
        word = __builtin_bswap32(word << 8 | word >> 24) | opaque;
        memcpy(rgba, &word, sizeof word);
    }
    return width - 1;
}

bool load_color_bytes(const Image *image, int32_t y, uint8_t *rgba)
{
    if (!is_bytes(image))
        return false;
    const Format format = *find_format(image->format);
    const uint8_t *from = pixel_at(image, 0, y);
    const bool grey = has_luminance(image);
    if (format.name == GL_RGBA)
        return memcpy(rgba, from, 4 * (size_t)image->width);
    const int32_t quick = load_color_words(format, from, image->width, rgba);
    from += (size_t)quick * format.count;
    rgba += (size_t)quick * 4;
    for (int32_t x = quick; x < image->width; x++, rgba += 4) {
        memcpy(rgba, (const uint8_t[]){0, 0, 0, UINT8_MAX}, 4);
        for (int i = 0; i < format.count; i++)
            rgba[format.channels[i]] = *from++;
        if (grey)
            rgba[GREEN] = rgba[BLUE] = rgba[RED];
    }
    return true;
}

bool store_color_bytes(const Image *image, void *memory, int32_t x, int32_t y, int32_t count,
                       const uint8_t *rgba)
{
    if (!is_bytes(image) || has_luminance(image))
        return false;
    const Format format = *find_format(image->format);
    uint8_t *to = (uint8_t *)memory + pixel_offset(image, x, y);
    if (format.name == GL_RGBA)
        return memcpy(to, rgba, 4 * (size_t)count);
    for (int32_t n = 0; n < count; n++, rgba += 4)
        for (int i = 0; i < format.count; i++)
            *to++ = rgba[format.channels[i]];
    return true;
}
