/* Unpacks a model that gzip has compressed. */
#include "gzip.h"

#include <libdeflate.h>
#include <stdlib.h>

enum { LEAST_CAPACITY = 1 << 16 };

bool is_gzip(const Bytes *content)
{
    return memcmp(content->data, "\x1F\x8B\x08", 3) == 0;
}

/* Appends each member in turn, and goes on from `*offset` if it is called again with more room. */
static enum libdeflate_result unpack_members(struct libdeflate_decompressor *decompressor,
                                             const Bytes *content, size_t *offset, Bytes *out,
                                             size_t capacity)
{
    enum libdeflate_result result = LIBDEFLATE_SUCCESS;
    while (result == LIBDEFLATE_SUCCESS && is_gzip(&(Bytes){content->data + *offset, 0})) {
        size_t used = 0;
        size_t made = 0;
        result = libdeflate_gzip_decompress_ex(decompressor, content->data + *offset,
                                               content->size - *offset, out->data + out->size,
                                               capacity - out->size, &used, &made);
        *offset += result == LIBDEFLATE_SUCCESS ? used : 0;
        out->size += result == LIBDEFLATE_SUCCESS ? made : 0;
    }
    return result;
}

/* The size at the end is the last member's, and only its low 32 bits, so it is just a first guess.
 */
static zs_status unpack(const Loader *loader, struct libdeflate_decompressor *decompressor,
                        Bytes *out)
{
    const Bytes *content = &loader->content;
    const uint64_t limit = unpacking_limit(loader);
    size_t capacity = content->size > 4 ? load_little32(content->data + content->size - 4) : 0;
    capacity = capacity < LEAST_CAPACITY || capacity > limit ? LEAST_CAPACITY + 4 * content->size
                                                             : capacity;
    for (size_t offset = 0;; capacity = capacity < limit / 4 ? 4 * capacity : limit) {
        char *grown = realloc(out->data, capacity + BYTES_PADDING);
        if (!grown)
            return ZS_ERROR_MEMORY;
        out->data = grown;
        const enum libdeflate_result result =
            unpack_members(decompressor, content, &offset, out, capacity);
        if (result == LIBDEFLATE_SUCCESS)
            return ZS_OK;
        if (result != LIBDEFLATE_INSUFFICIENT_SPACE)
            return REFUSE(loader, "the gzip archive is damaged or cut short");
        if (capacity == limit)
            return refuse_unpacking(loader);
    }
}

zs_status unpack_gzip(Loader *loader)
{
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    Bytes out = {0};
    const zs_status status = decompressor ? unpack(loader, decompressor, &out) : ZS_ERROR_MEMORY;
    libdeflate_free_decompressor(decompressor);
    if (status == ZS_OK)
        memset(out.data + out.size, 0, BYTES_PADDING);
    free(loader->content.data);
    loader->content = out;
    return status;
}
