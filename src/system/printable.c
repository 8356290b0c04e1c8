/* Makes text from files and their names safe to show on a terminal. */
#include "printable.h"

uint32_t next_character(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return NOT_UTF8;
    const int more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < smallest[more] || character >= NOT_UTF8 || character >> 11 == 0xD800 >> 11)
        return NOT_UTF8;
    *text += more;
    return character;
}

bool is_plain_character(uint32_t character)
{
    const bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
    const bool breaks_or_reorders = (character >= 0x2028 && character <= 0x202E) ||
                                    (character >= 0x2066 && character <= 0x2069);
    return !is_control && !breaks_or_reorders && character != NOT_UTF8;
}

void make_printable(char *text)
{
    char *out = text;
    for (const char *in = text; *in;) {
        const char *start = in;
        if (!is_plain_character(next_character(&in)))
            *out++ = '?';
        else
            while (start < in)
                *out++ = *start++;
    }
    *out = '\0';
}

zs_status with_printable_message(zs_status status, zs_error *error)
{
    if (status != ZS_OK && error)
        make_printable(error->message);
    return status;
}
