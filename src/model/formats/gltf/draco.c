/* KHR_draco_mesh_compression. Damaged data can crash Draco, so it runs in a child process, which
 * serves all the primitives of one file. */
#include "draco.h"

#include <stdlib.h>

#include "buffers.h"
#include "draco_module.h"
#include "system/library.h"

enum { MAX_ARRAYS = 256, MAX_COMPONENTS = 16 };

static void write_to_parent(void *link, const void *bytes, size_t size)
{
    (void)child_send(link, bytes, size);
}

static void serve(Child *link, void *user)
{
    DracoDecoder *decode = *(DracoDecoder **)user;
    for (size_t size = 0; child_receive(link, &size, sizeof size);) {
        char *data = allocate_items(size, 1);
        if (!data) {
            write_to_parent(link, &(DracoHeader){DRACO_OUT_OF_MEMORY, 0}, sizeof(DracoHeader));
            return;
        }
        (void)child_receive(link, data, size);
        decode(data, size, write_to_parent, link);
        free(data);
    }
}

static bool start_decoder(Gltf *gltf)
{
    DracoDecoder *decode = NULL;
    zs_error cause = {ZS_ERROR_UNSUPPORTED,
                      "KHR_draco_mesh_compression needs Draco and zspan's module for it; install "
                      "libdraco-dev, and build zspan again"};
    if (load_symbols(DRACO_MODULE, &(LibrarySymbol){"zspan_decode_draco", &decode}, 1) &&
        start_child(serve, &decode, child_limits(gltf->loader), &gltf->draco, &cause) == ZS_OK)
        return true;
    describe_item(gltf, NULL, "%s", cause.message);
    gltf->status = gltf->loader->error->status = cause.status;
    return false;
}

static bool receive(Gltf *gltf, const Item *mesh, void *bytes, size_t size)
{
    if (child_receive(&gltf->draco, bytes, size))
        return true;
    zs_error end;
    describe_child_end(&gltf->draco, &end);
    return GLTF_FAIL(gltf, mesh, "its Draco data is damaged: the decoder %s", end.message);
}

static bool receive_array(Gltf *gltf, const Item *mesh, DracoAttribute *attribute)
{
    DracoArray array;
    if (!receive(gltf, mesh, &array, sizeof array))
        return false;
    if (array.type < INT8 || array.type > FLOAT32 || array.components == 0 ||
        array.components > MAX_COMPONENTS)
        return GLTF_FAIL(gltf, mesh, "its Draco data has an attribute of a type that glTF lacks");
    if (!gltf_check(gltf, check_totals(gltf->loader, (Totals){.vertices = array.count / 3.0})))
        return false;
    const size_t stride = array.components * component_size(array.type);
    char *data = gltf_allocate(gltf, array.count, stride);
    *attribute = (DracoAttribute){array.id,
                                  {data, array.count, stride, array.type, array.components, false}};
    return data && receive(gltf, mesh, data, array.count * stride);
}

bool decode_draco(Gltf *gltf, const Item *mesh, const json_t *compression, DracoMesh *decoded)
{
    View view;
    if (!open_view(gltf, mesh, compression, &view) ||
        (!gltf->draco.is_started && !start_decoder(gltf)))
        return false;
    /* If the child has gone, the answer or the lack of one tells why. */
    (void)(child_send(&gltf->draco, &view.bytes.length, sizeof view.bytes.length) &&
           child_send(&gltf->draco, view.bytes.start, view.bytes.length));
    DracoHeader header;
    if (!receive(gltf, mesh, &header, sizeof header))
        return false;
    if (header.result == DRACO_OUT_OF_MEMORY)
        return gltf_check(gltf, ZS_ERROR_MEMORY);
    if (header.result != DRACO_DECODED || header.array_count == 0 ||
        header.array_count > MAX_ARRAYS)
        return GLTF_FAIL(gltf, mesh, "its Draco data is damaged");
    DracoAttribute *arrays = gltf_allocate(gltf, header.array_count, sizeof *arrays);
    if (!arrays)
        return false;
    for (size_t i = 0; i < header.array_count; i++)
        if (!receive_array(gltf, mesh, &arrays[i]))
            return false;
    *decoded = (DracoMesh){json_object_get(compression, "attributes"), arrays[0].accessor,
                           arrays + 1, header.array_count - 1};
    return true;
}

const Accessor *draco_attribute(const DracoMesh *decoded, const char *name)
{
    const double id = number_or(decoded->ids, name, -1);
    for (size_t i = 0; i < decoded->attribute_count; i++)
        if (decoded->attributes[i].id == id)
            return &decoded->attributes[i].accessor;
    return NULL;
}
