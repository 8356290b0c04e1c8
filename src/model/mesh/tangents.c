/* The tangent frames that normal maps are read in. The tangent is the way s grows, and the
 * bitangent is up in the picture, which is the way t falls. */
#include "tangents.h"

#include "surface.h"

typedef struct Frame {
    Float3 tangent;
    float handedness; /* 0 until a triangle has decided it */
    uint32_t mirror;  /* the copy that triangles of the other handedness use, or 0 */
} Frame;

static Frame triangle_frame(const Mesh *mesh, const uint32_t corners[3], float scale)
{
    const Float2 *texcoords = mesh->attributes[TEXCOORDS].items;
    const Float3 *normals = mesh->attributes[NORMALS].items;
    const Face face = face_of(mesh->positions.items, corners, scale);
    const Float2 a = texcoords[corners[0]];
    const Float2 b = texcoords[corners[1]];
    const Float2 c = texcoords[corners[2]];
    const float area = (b.s - a.s) * (c.t - a.t) - (c.s - a.s) * (b.t - a.t);
    if (!(fabsf(area) > 0))
        return (Frame){0};
    const Float3 tangent = float3_unit(
        float3_add(float3_scale(face.sides[0], c.t - a.t), float3_scale(face.sides[2], b.t - a.t)));
    const bool is_backward = float3_dot(face.normal, normals[corners[0]]) < 0;
    return (Frame){.tangent = float3_scale(tangent, area < 0 ? -1.0F : 1.0F),
                   .handedness = (area < 0) != is_backward ? 1.0F : -1.0F};
}

/* Where a texture is mirrored the two sides' tangents would cancel, so they get a vertex each. */
static bool add_to_corner(Mesh *mesh, Array *frames, uint32_t *corner, Frame added)
{
    Frame *frame = array_at(frames, *corner);
    if (frame->handedness * added.handedness < 0) {
        const uint32_t mirror = frame->mirror ? frame->mirror : copy_vertex(mesh, *corner);
        frame->mirror = mirror;
        if (mirror == NO_INDEX || !array_pad(frames, mesh->positions.count, 0))
            return false;
        *corner = mirror;
        frame = array_at(frames, mirror);
    }
    frame->tangent = float3_add(frame->tangent, added.tangent);
    frame->handedness = added.handedness;
    return true;
}

static Float3 unit_perpendicular(Float3 normal, Float3 direction)
{
    const Float3 across = float3_unit(float3_cross(normal, direction));
    return float3_unit(float3_cross(across, normal));
}

bool compute_tangents(Mesh *mesh)
{
    const float scale = surface_scale(mesh);
    Array frames = ARRAY_OF(Frame);
    bool ok = array_pad(&frames, mesh->positions.count, 0);
    for (size_t i = 0; ok && i < triangle_count(mesh); i++) {
        uint32_t *corners = triangle_indices(mesh) + 3 * i;
        const Frame frame = triangle_frame(mesh, corners, scale);
        for (int k = 0; ok && k < 3 && frame.handedness != 0; k++)
            ok = add_to_corner(mesh, &frames, &corners[k], frame);
    }
    ok = ok && array_reserve(&mesh->tangents, frames.count);
    for (size_t i = 0; ok && i < frames.count; i++) {
        const Frame *frame = array_at(&frames, i);
        const Float3 normal = *(const Float3 *)array_at(&mesh->attributes[NORMALS], i);
        Float3 tangent = unit_perpendicular(normal, frame->tangent);
        if (float3_is_zero(tangent))
            tangent = unit_perpendicular(normal, fabsf(normal.x) < 0.5F ? (Float3){1, 0, 0}
                                                                        : (Float3){0, 1, 0});
        const float values[4] = {tangent.x, tangent.y, tangent.z,
                                 frame->handedness < 0 ? -1.0F : 1.0F};
        ok = array_append(&mesh->tangents, values, 1);
    }
    array_free(&frames);
    return ok;
}
