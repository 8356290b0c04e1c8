/* EXT_meshopt_compression, through meshoptimizer. Its decoders are made for any bytes, but assert
 * on their other arguments, so those are checked here. */
#include "meshopt.h"

#include "system/library.h"

/* The codecs reach 64 bytes for each byte. */
enum { MAX_RATIO = 128, MAX_VERTEX_SIZE = 256 };

typedef int Decoder(void *out, size_t count, size_t stride, const unsigned char *in, size_t size);
typedef void Filter(void *values, size_t count, size_t stride);

/* Each gives the function for a name in the extension, or null if it cannot take such elements. */
static const char *decoder_name(const char *mode, size_t count, size_t stride)
{
    const bool is_index = stride == 2 || stride == 4;
    if (strcmp(mode, "ATTRIBUTES") == 0 && stride && stride % 4 == 0 && stride <= MAX_VERTEX_SIZE)
        return "meshopt_decodeVertexBuffer";
    if (strcmp(mode, "TRIANGLES") == 0 && is_index && count % 3 == 0)
        return "meshopt_decodeIndexBuffer";
    return strcmp(mode, "INDICES") == 0 && is_index ? "meshopt_decodeIndexSequence" : NULL;
}

static const char *filter_name(const char *filter, size_t stride)
{
    if (strcmp(filter, "OCTAHEDRAL") == 0 && (stride == 4 || stride == 8))
        return "meshopt_decodeFilterOct";
    if (strcmp(filter, "QUATERNION") == 0 && stride == 8)
        return "meshopt_decodeFilterQuat";
    return strcmp(filter, "EXPONENTIAL") == 0 && stride % 4 == 0 ? "meshopt_decodeFilterExp" : NULL;
}

bool decode_meshopt(Gltf *gltf, const Item *view, const json_t *compression, Span packed,
                    Span *bytes)
{
    size_t count = 0;
    size_t stride = 0;
    if (!size_at(gltf, view, compression, "count", &count) ||
        !size_at(gltf, view, compression, "byteStride", &stride))
        return false;
    const char *filtering = text_at(compression, "filter");
    Decoder *decode = NULL;
    Filter *filter = NULL;
    const LibrarySymbol symbols[] = {
        {decoder_name(text_at(compression, "mode"), count, stride), &decode},
        {filter_name(filtering, stride), &filter}};
    if (!symbols[0].name || (!symbols[1].name && filtering[0] && strcmp(filtering, "NONE") != 0))
        return GLTF_FAIL(gltf, view,
                         "its meshopt mode or filter is unknown, or does not suit its "
                         "count and byteStride");
    if (count * stride / MAX_RATIO > packed.length)
        return GLTF_FAIL(gltf, view, "its meshopt data is too short for %zu elements", count);
    const size_t wanted = symbols[1].name ? 2 : 1;
    if (!load_symbols("libmeshoptimizer.so.2d", symbols, wanted) &&
        !load_symbols("libmeshoptimizer.so", symbols, wanted)) {
        describe_item(gltf, NULL,
                      "EXT_meshopt_compression needs meshoptimizer; install libmeshoptimizer-dev");
        gltf->status = gltf->loader->error->status = ZS_ERROR_UNSUPPORTED;
        return false;
    }
    char *out = gltf_allocate(gltf, count, stride);
    if (!out)
        return false;
    if (decode(out, count, stride, (const unsigned char *)packed.start, packed.length) != 0)
        return GLTF_FAIL(gltf, view, "its meshopt data is damaged");
    if (filter)
        filter(out, count, stride);
    *bytes = (Span){out, count * stride};
    return true;
}
