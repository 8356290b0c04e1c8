/* The bytes of buffers and their views. */
#include "buffers.h"

#include <strings.h>

#include "meshopt.h"

#define MESHOPT "EXT_meshopt_compression"

enum { MAX_STRIDE = 1 << 16, ALIGNMENT = 4, NOT_A_DIGIT = 64 };

bool is_data_uri(const char *uri)
{
    return strncasecmp(uri, "data:", 5) == 0;
}

bool decode_data_uri(Gltf *gltf, const Item *owner, const char *uri, Span *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *at = strchr(uri, ',');
    if (!at || at - uri < 6 || strncasecmp(at - 6, "base64", 6) != 0)
        return GLTF_FAIL(gltf, owner, "its data URI is not in base64");
    uint8_t values[256];
    memset(values, NOT_A_DIGIT, sizeof values);
    for (uint8_t i = 0; digits[i]; i++)
        values[(uint8_t)digits[i]] = i;
    values['-'] = values['+'];
    values['_'] = values['/'];
    uint8_t *out = gltf_allocate(gltf, strlen(at) / 4 + 1, 3);
    if (!out)
        return false;
    size_t size = 0;
    for (uint32_t bits = 0, count = 0; *++at && *at != '=';) {
        if (is_space(*at))
            continue;
        if (values[(uint8_t)*at] == NOT_A_DIGIT)
            return GLTF_FAIL(gltf, owner, "its data URI has a character that is not base64");
        bits = (bits & 0xFF) << 6 | values[(uint8_t)*at];
        if ((count += 6) >= 8)
            out[size++] = (uint8_t)(bits >> (count -= 8));
    }
    *bytes = (Span){(const char *)out, size};
    return true;
}

static bool read_named_buffer(Gltf *gltf, const Item *buffer, const char *uri, Span *bytes)
{
    Loader *loader = gltf->loader;
    char path[PATH_MAX];
    Bytes content;
    zs_error cause;
    zs_status status =
        find_named_file(loader, loader->path, (Span){uri, strlen(uri)}, path, &cause);
    if (status == ZS_OK)
        status = read_file(path, &content, &cause);
    if (status != ZS_OK) {
        describe_item(gltf, buffer, "%s", cause.message);
        gltf->status = loader->error->status = status;
        return false;
    }
    loader->input_size += content.size;
    *bytes = (Span){content.data, content.size};
    return gltf_adopt(gltf, content.data);
}

/* What is there counts, whatever its byteLength says. */
static const Span *open_buffer(Gltf *gltf, const Item *buffer)
{
    Span *bytes = item_cache(gltf, buffer, sizeof *bytes);
    if (!bytes || bytes->start)
        return bytes;
    const char *uri = text_at(buffer->json, "uri");
    if (is_data_uri(uri))
        return decode_data_uri(gltf, buffer, uri, bytes) ? bytes : NULL;
    if (uri[0])
        return read_named_buffer(gltf, buffer, uri, bytes) ? bytes : NULL;
    *bytes = gltf->binary;
    return bytes->start || GLTF_FAIL(gltf, buffer, "it has no uri, and the file has no BIN chunk")
               ? bytes
               : NULL;
}

/* `range` is the view itself, or its compressed form. It may count padding that was not written. */
static bool open_range(Gltf *gltf, const Item *view, const json_t *range, Span *bytes)
{
    Item buffer;
    size_t offset = 0;
    size_t length = 0;
    if (!follow(gltf, view, json_object_get(range, "buffer"), BUFFERS, &buffer) ||
        !size_at(gltf, view, range, "byteOffset", &offset) ||
        !size_at(gltf, view, range, "byteLength", &length))
        return false;
    const Span *whole = open_buffer(gltf, &buffer);
    if (!whole)
        return false;
    const size_t padded_length = (whole->length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (offset > whole->length ||
        (offset + length > whole->length && offset + length != padded_length))
        return GLTF_FAIL(gltf, view,
                         "it ends at byte %zu, but buffers[%u] has %zu; is that cut short?",
                         offset + length, buffer.index, whole->length);
    const size_t room = whole->length - offset;
    *bytes = (Span){whole->start + offset, length < room ? length : room};
    return true;
}

static bool read_view(Gltf *gltf, const Item *item, View *view)
{
    const json_t *compression = extension_of(item->json, MESHOPT);
    if (!size_at(gltf, item, item->json, "byteStride", &view->stride))
        return false;
    if (view->stride > MAX_STRIDE)
        return GLTF_FAIL(gltf, item, "its byteStride is over %d", MAX_STRIDE);
    if (!compression)
        return open_range(gltf, item, item->json, &view->bytes);
    Span packed;
    if (open_range(gltf, item, compression, &packed) &&
        decode_meshopt(gltf, item, compression, packed, &view->bytes))
        return true;
    /* Without the library, a file may still have the same bytes uncompressed. */
    const Item plain = item_at(gltf, BUFFERS, number_or(item->json, "buffer", -1));
    if (gltf->status != ZS_ERROR_UNSUPPORTED || !text_at(plain.json, "uri")[0])
        return false;
    gltf->status = ZS_OK;
    return open_range(gltf, item, item->json, &view->bytes);
}

bool open_view(Gltf *gltf, const Item *owner, const json_t *object, View *view)
{
    Item item;
    if (!follow(gltf, owner, json_object_get(object, "bufferView"), VIEWS, &item))
        return false;
    View *cached = item_cache(gltf, &item, sizeof *cached);
    if (!cached || (!cached->bytes.start && !read_view(gltf, &item, cached)))
        return false;
    *view = *cached;
    return true;
}
