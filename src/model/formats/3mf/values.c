/* The values of attributes in a 3MF model file. */
#include "values.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "system/fail.h"

void refuse_tag(Tag *tag, const char *format, ...)
{
    if (tag->status != ZS_OK)
        return;
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    tag->status = FAIL(tag->cause, ZS_ERROR_FORMAT, "<%.40s>: %s", tag->element->name, cause);
}

bool check_memory(Tag *tag, bool succeeded)
{
    if (!succeeded)
        tag->status = ZS_ERROR_MEMORY;
    return succeeded;
}

const char *text_of(const Tag *tag, const char *name)
{
    static const char nothing[BYTES_PADDING];
    const char *text = attribute_of(tag->element, name);
    return text ? text : nothing;
}

static void refuse_value(Tag *tag, const char *name, const char *at, const char *wanted)
{
    const int length = quoted_length(at);
    if (length == 0)
        refuse_tag(tag, "%s is missing", name);
    else
        refuse_tag(tag, "%s must be %s, but has '%.*s'%s", name, wanted, length, at,
                   memchr(at, ',', (size_t)length) ? "; write a decimal point, not a decimal comma"
                                                   : "");
}

bool next_number(Tag *tag, const char *name, const char **at, double *value)
{
    const char *start = skip_space(*at);
    const char *end = *start ? scan_real(start, value) : NULL;
    const bool is_valid = end && ends_word(*end) && fabs(*value) <= MAX_COORDINATE;
    if (is_valid)
        *at = end;
    else if (*start)
        refuse_value(tag, name, start, "a finite number within 1e37 of zero");
    return is_valid;
}

bool next_index(Tag *tag, const char *name, const char **at, uint32_t *index)
{
    const char *start = skip_space(*at);
    int64_t value = 0;
    const char *end = scan_whole_number(start, &value);
    const bool is_valid = end && ends_word(*end) && value >= 0 && value < NO_INDEX;
    if (is_valid) {
        *at = end;
        *index = (uint32_t)value;
    } else if (*start) {
        refuse_value(tag, name, start, "a whole number that is not negative");
    }
    return is_valid;
}

double number_of(Tag *tag, const char *name)
{
    const char *at = text_of(tag, name);
    double value = 0;
    if (!next_number(tag, name, &at, &value) || *skip_space(at))
        refuse_value(tag, name, skip_space(at), "one number");
    return value;
}

uint32_t index_of(Tag *tag, const char *name)
{
    const char *at = text_of(tag, name);
    uint32_t index = NO_INDEX;
    if (!next_index(tag, name, &at, &index) || *skip_space(at))
        refuse_value(tag, name, skip_space(at), "one number");
    return index;
}

/* Some writers put -1 for none, signed or not. */
uint32_t optional_index_of(Tag *tag, const char *name)
{
    const char *text = text_of(tag, name);
    const bool is_given = *text && strcmp(text, "-1") != 0 && strcmp(text, "4294967295") != 0;
    return is_given ? index_of(tag, name) : NO_INDEX;
}

/* 3MF's matrices are for row vectors, so its rows of three are our columns. */
zs_mat4 transform_of(Tag *tag)
{
    zs_mat4 matrix = zs_mat4_identity();
    const char *at = text_of(tag, "transform");
    size_t count = 0;
    for (double value = 0; next_number(tag, "transform", &at, &value); count++)
        if (count < 12)
            matrix.m[count / 3 * 4 + count % 3] = value;
    if (count != 0 && count != 12)
        refuse_tag(tag, "transform has %zu numbers; it must have 12", count);
    return matrix;
}

zs_color color_of(const Tag *tag, const char *name, const Package *package)
{
    const char *text = skip_space(text_of(tag, name));
    const char *digits = text + (*text == '#');
    const size_t count = strspn(digits, "0123456789abcdefABCDEF");
    if (!*text)
        return DEFAULT_COLOR;
    if ((count != 6 && count != 8) || *skip_space(digits + count)) {
        warn(package->loader, "drawn without the colour '%.*s', which is not #RRGGBB or #RRGGBBAA",
             quoted_length(text), text);
        return DEFAULT_COLOR;
    }
    const unsigned long given = strtoul(digits, NULL, 16);
    const unsigned long bits = count == 6 ? given << 8 | 255 : given;
    return (zs_color){package->linear[bits >> 24], package->linear[bits >> 16 & 255],
                      package->linear[bits >> 8 & 255], (float)(bits & 255) / 255};
}
