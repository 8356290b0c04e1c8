/* Colours as people write them, which is sRGB, and as the pipeline takes them, in linear light. */
#include "color.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "image/pixels.h"
#include "math/elementary.h"
#include "option.h"
#include "system/fail.h"
#include "words.h"

typedef struct NamedColor {
    const char *name, *hex;
} NamedColor;

/* With the values that they have in CSS. */
static const NamedColor named_colors[] = {
    {"transparent", "0000"}, {"black", "000"},     {"white", "fff"},    {"grey", "808080"},
    {"gray", "808080"},      {"silver", "c0c0c0"}, {"red", "f00"},      {"green", "008000"},
    {"lime", "0f0"},         {"blue", "00f"},      {"navy", "000080"},  {"teal", "008080"},
    {"cyan", "0ff"},         {"magenta", "f0f"},   {"yellow", "ff0"},   {"orange", "ffa500"},
    {"gold", "ffd700"},      {"purple", "800080"}, {"brown", "a52a2a"}, {"pink", "ffc0cb"},
};

static bool parse_hex(const char *text, double *numbers, size_t *count)
{
    const size_t length = strlen(text);
    if (strspn(text, "0123456789abcdefABCDEF") != length ||
        (length != 3 && length != 4 && length != 6 && length != 8))
        return false;
    const size_t digits = length > 4 ? 2 : 1;
    *count = length / digits;
    for (size_t i = 0; i < *count; i++) {
        const char pair[] = {text[digits * i], text[digits * i + digits - 1], 0};
        numbers[i] = (double)strtol(pair, NULL, 16) / 255;
    }
    return true;
}

zs_status parse_color(const char *text, double *numbers, size_t *count, zs_error *error)
{
    if (strchr(text, ','))
        return parse_numbers(text, numbers, 4, count, error);
    const char *hex = text + (text[0] == '#');
    Guess guess = {.word = text};
    for (size_t i = 0; i < LENGTH(named_colors); i++) {
        if (strcasecmp(text, named_colors[i].name) == 0)
            hex = named_colors[i].hex;
        guess_consider(&guess, named_colors[i].name);
    }
    if (parse_hex(hex, numbers, count))
        return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "'%.60s' is no colour; use #rrggbb, R,G,B in 0..1, or a name such as %s", text,
                guess.best);
}

static uint8_t to_byte(double value)
{
    return (uint8_t)(255 * value + 0.5);
}

Rgba color_bytes(const double srgb[4])
{
    return (Rgba){to_byte(srgb[0]), to_byte(srgb[1]), to_byte(srgb[2]), to_byte(srgb[3])};
}

bool color_to_hex(const double srgb[4], char hex[COLOR_HEX_SIZE])
{
    const size_t count = srgb[3] == 1 ? 3 : 4;
    hex[0] = '#';
    for (size_t i = 0; i < count; i++) {
        if (to_byte(srgb[i]) / 255.0 != srgb[i])
            return false;
        (void)snprintf(hex + 1 + 2 * i, 3, "%02x", to_byte(srgb[i]));
    }
    return true;
}

static float decode_srgb(double value)
{
    return (float)(value <= 0.04045 ? value / 12.92 : elementary_pow((value + 0.055) / 1.055, 2.4));
}

zs_color linear_color(const double srgb[4])
{
    return (zs_color){decode_srgb(srgb[0]), decode_srgb(srgb[1]), decode_srgb(srgb[2]),
                      (float)srgb[3]};
}

zs_color scale_color(zs_color color, double factor)
{
    const float f = (float)factor;
    return (zs_color){color.r * f, color.g * f, color.b * f, color.a};
}

zs_color background_color(const double srgb[4])
{
    return scale_color(linear_color(srgb), srgb[3]);
}

const double *ink_on(const double background[4])
{
    static const double dark[] = {0.11, 0.125, 0.15, 1};
    static const double light[] = {0.93, 0.94, 0.95, 1};
    const double luma = 0.2126 * background[0] + 0.7152 * background[1] + 0.0722 * background[2];
    return luma * background[3] + (1 - background[3]) < 0.45 ? light : dark;
}

/* `light` holds the linear value of each half step of the 8-bit scale. */
static uint8_t divide_by_alpha(const float light[511], uint8_t value, uint8_t alpha)
{
    const float wanted = light[2 * (size_t)value] * 255 / (float)alpha;
    unsigned code = 0;
    for (unsigned bit = 128; bit; bit /= 2)
        if (wanted >= light[2 * (code + bit) - 1])
            code += bit;
    return (uint8_t)code;
}

void unpremultiply(const zs_image *image)
{
    float light[511];
    for (size_t i = 0; i < LENGTH(light); i++)
        light[i] = decode_srgb((double)i / 510);
    for (int32_t y = 0; y < image->height; y++) {
        uint8_t *pixel = image_pixel(image, 0, y);
        for (int32_t x = 0; x < image->width; x++, pixel += 4)
            for (int channel = 0; channel < 3 && pixel[3] != 0 && pixel[3] != 255; channel++)
                pixel[channel] = divide_by_alpha(light, pixel[channel], pixel[3]);
    }
}
