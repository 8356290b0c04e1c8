/* Writes zip archives. */
#include "archive.h"

#include <libdeflate.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { OVERHEAD = 256, DEFLATED = 8, LEVEL = 6 };

static char *put(char *out, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *out++ = (char)(value >> 8 * i);
    return out;
}

static size_t size_of(const Member *member)
{
    return member->size ? member->size : strlen(member->data);
}

/* Returns the end of the member, and steps `*entry` past its line in the directory. */
static char *put_member(const Member *member, bool is_deflated, const char *start, char *out,
                        char **entry)
{
    const size_t size = size_of(member);
    const size_t name_length = strlen(member->name);
    char *data = out + 30 + name_length;
    size_t packed = size;
    if (is_deflated) {
        struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(LEVEL);
        if (!compressor)
            abort();
        packed = libdeflate_deflate_compress(compressor, member->data, size, data,
                                             size + size / 8 + OVERHEAD / 2);
        libdeflate_free_compressor(compressor);
    } else {
        memcpy(data, member->data, size);
    }
    char *at = put(put(put(out, 0x04034B50, 4), 20, 4), is_deflated ? DEFLATED : 0, 6);
    at = put(put(put(at, libdeflate_crc32(0, member->data, size), 4), packed, 4), size, 4);
    memcpy(put(at, name_length, 4), member->name, name_length);
    at = put(put(*entry, 0x02014B50, 4), 20, 2);
    memcpy(at, out + 4, 26);
    at = put(put(put(at + 26, 0, 6), 0, 4), (uint64_t)(out - start), 4);
    *entry = (char *)memcpy(at, member->name, name_length) + name_length;
    return data + packed;
}

char *make_zip(const Member *members, size_t count, bool is_deflated, size_t *size)
{
    size_t room = OVERHEAD;
    for (size_t i = 0; i < count; i++)
        room += size_of(&members[i]) / 8 * 9 + 2 * (OVERHEAD + strlen(members[i].name));
    char *zip = malloc(room);
    char *directory = malloc(count * 2 * OVERHEAD + 1);
    if (!zip || !directory)
        abort();
    char *out = zip;
    char *entry = directory;
    for (size_t i = 0; i < count; i++)
        out = put_member(&members[i], is_deflated, zip, out, &entry);
    const size_t length = (size_t)(entry - directory);
    memcpy(out, directory, length);
    free(directory);
    char *at = put(put(put(out + length, 0x06054B50, 8), count, 2), count, 2);
    *size = (size_t)(put(put(at, length, 4), (uint64_t)(out - zip), 6) - zip);
    return zip;
}
