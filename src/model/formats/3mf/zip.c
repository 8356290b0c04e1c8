/* The zip archive that a loader holds, through minizip. */
#include "zip.h"

#include <errno.h>
#include <stdlib.h>
#include <unzip.h>

#include "model/reference.h"

enum { IS_ENCRYPTED = 1, LARGEST_READ = 1 << 30 };

bool is_zip(const Bytes *content)
{
    return memcmp(content->data, "PK\3\4", 4) == 0 || memcmp(content->data, "PK\5\6", 4) == 0;
}

static void *open_content(void *zip, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return zip;
}

static uLong read_content(void *user, void *stream, void *bytes, uLong size)
{
    (void)stream;
    Zip *zip = user;
    const Bytes *content = &zip->loader->content;
    const size_t count = size < content->size - zip->offset ? size : content->size - zip->offset;
    memcpy(bytes, content->data + zip->offset, count);
    zip->offset += count;
    return count;
}

static ZPOS64_T tell_content(void *zip, void *stream)
{
    (void)stream;
    return ((Zip *)zip)->offset;
}

static long seek_content(void *user, void *stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    Zip *zip = user;
    if (origin != ZLIB_FILEFUNC_SEEK_SET)
        offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? zip->offset : zip->loader->content.size;
    if (offset > zip->loader->content.size)
        return -1;
    zip->offset = offset;
    return 0;
}

static int close_content(void *zip, void *stream)
{
    (void)zip;
    (void)stream;
    return 0;
}

/* minizip takes a short read for the end of a field unless it is told that that was an error. */
static int has_failed(void *zip, void *stream)
{
    (void)zip;
    (void)stream;
    return 1;
}

static uint64_t member_key(const char *name)
{
    char plain[MAX_MEMBER_NAME];
    name += strncmp(name, "./", 2) == 0;
    name += strspn(name, "/\\");
    const size_t length = strnlen(name, sizeof plain - 1);
    memcpy(plain, name, length);
    plain[length] = '\0';
    decode_percents(plain);
    for (char *at = plain; *at; at++)
        *at = (char)(*at == '\\' ? '/' : *at + (*at >= 'A' && *at <= 'Z' ? 'a' - 'A' : 0));
    return bytes_key(plain, strlen(plain));
}

static bool describe_member(Zip *zip, unz_file_info64 *info)
{
    zip->name[sizeof zip->name - 1] = '\0';
    return unzGetCurrentFileInfo64(zip->handle, info, zip->name, sizeof zip->name - 1, NULL, 0,
                                   NULL, 0) == UNZ_OK;
}

static size_t load_little16(const char *bytes)
{
    return load_little32(bytes) & UINT16_MAX;
}

/* Slicers state sizes and offsets in Zip64's extra field however small they are, and minizip 1.1
 * overlooks that on 64-bit systems. So those that fit go back into the directory's entry. */
static void narrow_entry(const Bytes *content, uint64_t place)
{
    enum { NAME_LENGTH_AT = 28, EXTRA_LENGTH_AT = 30, NAME_AT = 46, ZIP64 = 1 };
    static const size_t fields[] = {24, 20, 42}; /* unpacked size, packed size, offset */
    if (place > content->size || content->size - place < NAME_AT ||
        memcmp(content->data + place, "PK\1\2", 4) != 0)
        return;
    char *entry = content->data + place;
    size_t at = NAME_AT + load_little16(entry + NAME_LENGTH_AT);
    const size_t end = at + load_little16(entry + EXTRA_LENGTH_AT);
    if (end > content->size - place)
        return;
    while (at + 4 <= end && load_little16(entry + at) != ZIP64)
        at += 4 + load_little16(entry + at + 2);
    at += 4;
    for (size_t i = 0; i < 3 && at + 8 <= end; i++) {
        if (load_little32(entry + fields[i]) != UINT32_MAX)
            continue;
        if (load_little64(entry + at) >= UINT32_MAX)
            return;
        memcpy(entry + fields[i], entry + at, 4);
        at += 8;
    }
}

zs_status open_zip(Loader *loader, Zip *zip)
{
    *zip = (Zip){loader, .names = KEY_SET_OF(uint64_t), .places = ARRAY_OF(unz64_file_pos)};
    zlib_filefunc64_def functions = {open_content, read_content,  NULL,       tell_content,
                                     seek_content, close_content, has_failed, zip};
    errno = 0;
    zip->handle = unzOpen2_64("", &functions);
    if (errno == ENOMEM || !key_set_reserve(&zip->names, 1))
        return ZS_ERROR_MEMORY;
    if (!zip->handle)
        return REFUSE(loader,
                      "byte %zu: the zip archive has no directory at its end; is it cut short?",
                      loader->content.size);
    unz_file_info64 info;
    for (int step = unzGoToFirstFile(zip->handle); step == UNZ_OK && describe_member(zip, &info);
         step = unzGoToNextFile(zip->handle)) {
        const uint64_t key = member_key(zip->name);
        const uint32_t member = key_set_add(&zip->names, &key, sizeof key);
        if (member == NO_INDEX || !array_pad(&zip->places, (size_t)member + 1, 0))
            return ZS_ERROR_MEMORY;
        unz64_file_pos *place = array_at(&zip->places, member);
        (void)unzGetFilePos64(zip->handle, place);
        narrow_entry(&zip->loader->content, place->pos_in_zip_directory);
    }
    return ZS_OK;
}

void close_zip(Zip *zip)
{
    if (zip->handle)
        (void)unzClose(zip->handle);
    key_set_free(&zip->names);
    array_free(&zip->places);
}

uint32_t find_member(const Zip *zip, const char *name)
{
    const uint64_t key = member_key(name);
    return key_set_find(&zip->names, &key, sizeof key, NO_INDEX);
}

static zs_status refuse_damage(const Zip *zip, int result)
{
    if (result == Z_MEM_ERROR || errno == ENOMEM)
        return ZS_ERROR_MEMORY;
    return REFUSE(zip->loader, "%.200s: the zip archive is damaged", zip->name);
}

/* minizip gives no more than the size that the directory states, so that can be trusted. */
zs_status open_member(Zip *zip, uint32_t member, size_t *size)
{
    unz_file_info64 info;
    errno = 0;
    if (unzGoToFilePos64(zip->handle, array_at(&zip->places, member)) != UNZ_OK ||
        !describe_member(zip, &info))
        return refuse_damage(zip, UNZ_BADZIPFILE);
    if ((info.flag & IS_ENCRYPTED) ||
        (info.compression_method && info.compression_method != Z_DEFLATED))
        return REFUSE(zip->loader, "%.200s: it is encrypted, or compressed by other than deflate",
                      zip->name);
    if (info.uncompressed_size >= UINT32_MAX)
        return REFUSE(zip->loader, "%.200s: it unpacks to more than the limit of 4 GiB", zip->name);
    if (info.uncompressed_size > unpacking_limit(zip->loader) - zip->unpacked_size)
        return refuse_unpacking(zip->loader);
    zip->unpacked_size += *size = info.uncompressed_size;
    const int result = unzOpenCurrentFile(zip->handle);
    return result == UNZ_OK ? ZS_OK : refuse_damage(zip, result);
}

zs_status read_member(Zip *zip, char *bytes, size_t capacity, size_t *count)
{
    errno = 0;
    int result = unzReadCurrentFile(zip->handle, bytes,
                                    capacity < LARGEST_READ ? (unsigned)capacity : LARGEST_READ);
    *count = result > 0 ? (size_t)result : 0;
    if (result == 0)
        result = unzeof(zip->handle) == 1 ? unzCloseCurrentFile(zip->handle) : UNZ_BADZIPFILE;
    return result >= 0 ? ZS_OK : refuse_damage(zip, result);
}

zs_status read_whole_member(Zip *zip, uint32_t member, Bytes *bytes)
{
    size_t size = 0;
    zs_status status = open_member(zip, member, &size);
    if (status == ZS_OK)
        status = allocate_bytes(size, bytes, NULL);
    for (size_t done = 0, count = 1; status == ZS_OK && count > 0; done += count)
        status = read_member(zip, bytes->data + done, size - done + 1, &count);
    return status;
}
