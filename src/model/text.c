/* The one step that turns a text file, however it was saved, into what parsers read. */
#include "text.h"

#include <stdlib.h>
#include <string.h>

#include "system/fail.h"
#include "system/printable.h"

enum { SNIFF_SIZE = 1024, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, CTRL_Z = 0x1A };

typedef struct Encoding {
    size_t unit_size;
    bool big_endian;
} Encoding;

static uint32_t unit_at(const Bytes *text, Encoding encoding, size_t index)
{
    const uint8_t *bytes = (const uint8_t *)text->data + index * encoding.unit_size;
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    return unit;
}

/* By its byte-order mark, or without one by being mostly ASCII and never zero. */
static bool has_encoding(const Bytes *text, Encoding encoding)
{
    const size_t count = (text->size < SNIFF_SIZE ? text->size : SNIFF_SIZE) / encoding.unit_size;
    if (count > 0 && unit_at(text, encoding, 0) == BYTE_ORDER_MARK)
        return true;
    size_t ascii_count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(text, encoding, i);
        if (unit == 0)
            return false;
        ascii_count += unit < 0x80;
    }
    return 2 * ascii_count > count;
}

static Encoding detect_encoding(const Bytes *text)
{
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
        if (has_encoding(text, wide[i]))
            return wide[i];
    return (Encoding){1, false};
}

bool looks_like_text(const Bytes *content)
{
    const size_t size = content->size < SNIFF_SIZE ? content->size : SNIFF_SIZE;
    size_t end = strnlen(content->data, size);
    /* Zeros may pad the end of a short file. */
    while (end > 0 && end < size && content->size == size && content->data[end] == '\0')
        end++;
    return end == size || detect_encoding(content).unit_size > 1;
}

static char *put_utf8(char *out, uint32_t character)
{
    static const uint8_t lead_bits[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)(lead_bits[more] | character >> 6 * more);
    for (int i = more - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (character >> 6 * i & 0x3F));
    return out;
}

static void set_size(Bytes *text, size_t size)
{
    text->size = size;
    memset(text->data + size, 0, BYTES_PADDING);
}

static zs_status convert_wide(Bytes *text, Encoding encoding, zs_error *error)
{
    const size_t count = text->size / encoding.unit_size;
    Bytes narrow;
    if (allocate_bytes(count * (encoding.unit_size == 2 ? 3 : 4), &narrow, error) != ZS_OK)
        return ZS_ERROR_MEMORY;
    char *out = narrow.data;
    for (size_t i = 0; i < count; i++) {
        uint32_t character = unit_at(text, encoding, i);
        if (character >> 10 == 0xD800 >> 10 && i + 1 < count &&
            unit_at(text, encoding, i + 1) >> 10 == 0xDC00 >> 10)
            character =
                0x10000 + ((character & 0x3FF) << 10 | (unit_at(text, encoding, ++i) & 0x3FF));
        const bool is_valid = character < NOT_UTF8 && character >> 11 != 0xD800 >> 11;
        out = put_utf8(out, is_valid ? character : REPLACEMENT);
    }
    set_size(&narrow, (size_t)(out - narrow.data));
    free(text->data);
    *text = narrow;
    return ZS_OK;
}

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

zs_status refuse_stand_in(const char *path, const Bytes *content, zs_error *error)
{
    const char *start = content->data + strspn(content->data, " \t\r\n\xEF\xBB\xBF");
    if (starts_with(start, "version https://git-lfs"))
        return FAIL(
            error, ZS_ERROR_FORMAT,
            "%s: line 1: this is a Git LFS pointer, not the file itself; run 'git lfs pull'", path);
    if (starts_with(start, "<!doctype html") || starts_with(start, "<html"))
        return FAIL(error, ZS_ERROR_FORMAT,
                    "%s: line 1: this is a web page (HTML); download the file itself", path);
    return ZS_OK;
}

zs_status decode_text(const char *path, Bytes *text, zs_error *error)
{
    const Encoding encoding = detect_encoding(text);
    if (encoding.unit_size > 1 && convert_wide(text, encoding, NULL) != ZS_OK)
        return FAIL(error, ZS_ERROR_MEMORY, "%s: out of memory", path);
    char *data = text->data;
    size_t size = text->size;
    while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == CTRL_Z))
        size--;
    if (strnlen(data, size) < size)
        return FAIL(error, ZS_ERROR_FORMAT,
                    "%s: byte %zu: a zero byte, so this is not a text file or it is damaged", path,
                    strlen(data));
    size_t start = 0;
    while (start + 3 <= size && memcmp(data + start, "\xEF\xBB\xBF", 3) == 0)
        start += 3;
    if (start)
        memmove(data, data + start, size - start);
    set_size(text, size - start);
    for (char *at = strchr(data, '\r'); at; at = strchr(at + 1, '\r'))
        if (at[1] != '\n')
            *at = at[1] == '\r' && at[2] == '\n' ? ' ' : '\n';
    return refuse_stand_in(path, text, error);
}

zs_status read_text_file(const char *path, Bytes *text, zs_error *error)
{
    zs_status status = read_file(path, text, error);
    if (status == ZS_OK)
        status = decode_text(path, text, error);
    if (status != ZS_OK) {
        free(text->data);
        *text = (Bytes){0};
    }
    return with_printable_message(status, error);
}

static bool is_utf8(const char *text, size_t length)
{
    const char *end = text + length;
    while (text < end)
        if (next_character(&text) == NOT_UTF8)
            return false;
    return text == end;
}

size_t copy_as_utf8(const char *text, size_t length, char *out)
{
    /* Where Windows-1252 differs from Latin-1. */
    static const uint_least32_t from_0x80[] = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    const bool is_legacy = !is_utf8(text, length);
    char *end = out;
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = (uint8_t)text[i];
        if (is_legacy)
            end = put_utf8(end, byte >> 5 == 0x80 >> 5 ? from_0x80[byte - 0x80] : byte);
        else
            *end++ = text[i];
    }
    *end = '\0';
    return (size_t)(end - out);
}

zs_status ensure_utf8(Bytes *text, zs_error *error)
{
    if (is_utf8(text->data, text->size))
        return ZS_OK;
    Bytes converted;
    if (allocate_bytes(3 * text->size, &converted, error) != ZS_OK)
        return ZS_ERROR_MEMORY;
    set_size(&converted, copy_as_utf8(text->data, text->size, converted.data));
    free(text->data);
    *text = converted;
    return ZS_OK;
}

char *clean_name(const char *name, size_t length)
{
    char *clean = malloc(3 * length + 1);
    if (clean) {
        (void)copy_as_utf8(name, length, clean);
        make_printable(clean);
    }
    return clean;
}
