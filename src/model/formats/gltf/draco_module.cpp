/* Draco's decoder behind a C function, in a module of its own so that nothing else needs C++. */
#include "draco_module.h"

#include <draco/compression/decode.h>

#include <new>
#include <vector>

namespace
{

enum { GLTF_INT8 = 5120, GLTF_UINT32 = 5125, GLTF_FLOAT = 5126 };

/* 0 for one that glTF lacks. */
uint32_t gltf_type(draco::DataType type)
{
    if (type >= draco::DT_INT8 && type <= draco::DT_UINT32)
        return GLTF_INT8 + static_cast<uint32_t>(type - draco::DT_INT8);
    return type == draco::DT_FLOAT32 ? GLTF_FLOAT : 0;
}

void append(std::vector<char> &out, const void *bytes, size_t size)
{
    out.insert(out.end(), static_cast<const char *>(bytes),
               static_cast<const char *>(bytes) + size);
}

DracoHeader decode(const char *data, size_t size, std::vector<char> &out)
{
    draco::DecoderBuffer buffer;
    buffer.Init(data, size);
    draco::Mesh mesh;
    const auto type = draco::Decoder::GetEncodedGeometryType(&buffer);
    draco::Decoder decoder;
    const draco::Status status =
        type.ok() && type.value() == draco::POINT_CLOUD
            ? decoder.DecodeBufferToGeometry(&buffer, static_cast<draco::PointCloud *>(&mesh))
            : decoder.DecodeBufferToGeometry(&buffer, &mesh);
    if (!status.ok())
        return {DRACO_DAMAGED, 0};
    const DracoArray indices = {0, GLTF_UINT32, 1, 3 * mesh.num_faces()};
    append(out, &indices, sizeof indices);
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face)
        append(out, mesh.face(face).data(), 3 * sizeof(uint32_t));
    for (int32_t i = 0; i < mesh.num_attributes(); i++) {
        const draco::PointAttribute &attribute = *mesh.attribute(i);
        const DracoArray array = {attribute.unique_id(), gltf_type(attribute.data_type()),
                                  static_cast<uint32_t>(attribute.num_components()),
                                  mesh.num_points()};
        const auto bytes =
            array.components * static_cast<size_t>(DataTypeLength(attribute.data_type()));
        append(out, &array, sizeof array);
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point)
            append(out, attribute.GetAddressOfMappedIndex(point), bytes);
    }
    return {DRACO_DECODED, 1 + static_cast<uint32_t>(mesh.num_attributes())};
}

} // namespace

extern "C" __attribute__((visibility("default"))) DracoDecoder zspan_decode_draco;

void zspan_decode_draco(const char *data, size_t size, DracoWriter *write, void *user)
{
    std::vector<char> out;
    DracoHeader header = {DRACO_DAMAGED, 0};
    try {
        header = decode(data, size, out);
    } catch (const std::bad_alloc &) {
        header.result = DRACO_OUT_OF_MEMORY;
    } catch (const std::exception &) {
        header.result = DRACO_DAMAGED;
    }
    write(user, &header, sizeof header);
    if (header.result == DRACO_DECODED)
        write(user, out.data(), out.size());
}
