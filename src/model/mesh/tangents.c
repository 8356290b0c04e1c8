/* The tangent frames that normal maps are read in. The tangent is the way s grows, and the
 * bitangent is up in the picture, which is the way t falls. */
#include "tangents.h"

#include <string.h>

#include "surface.h"

typedef struct Frame {
    Float3 tangent;
    float handedness; /* 0 until a triangle has decided it */
    uint32_t mirror;  /* the copy that triangles of the other handedness use, or 0 */
} Frame;

/* Where the normal map is sampled, but for an offset, which turns nothing. */
static Float2 mapped_texcoord(const Mesh *mesh, const zs_model_texture *map, uint32_t vertex)
{
    const Array *set = map->texcoord_set ? &mesh->second_texcoords : &mesh->attributes[TEXCOORDS];
    const Float2 given = *(const Float2 *)array_at(set, vertex);
    const double *m = map->matrix.m;
    return m[15] == 0 ? given
                      : (Float2){(float)(m[0] * given.s + m[4] * given.t),
                                 (float)(m[1] * given.s + m[5] * given.t)};
}

static Frame triangle_frame(const Mesh *mesh, const zs_model_texture *map,
                            const uint32_t corners[3], float scale)
{
    const Float3 *normals = mesh->attributes[NORMALS].items;
    const Face face = face_of(mesh->positions.items, corners, scale);
    const Float2 a = mapped_texcoord(mesh, map, corners[0]);
    const Float2 b = mapped_texcoord(mesh, map, corners[1]);
    const Float2 c = mapped_texcoord(mesh, map, corners[2]);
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

static bool add_part(Mesh *mesh, const zs_model_part *part, float scale, Array *frames)
{
    const zs_model_surface *surface = array_at(&mesh->surfaces, part->material);
    for (size_t i = 0; part->primitive == ZS_TRIANGLES && i < part->count; i++) {
        uint32_t *corners = triangle_indices(mesh) + 3 * (part->first + i);
        const Frame frame = triangle_frame(mesh, &surface->normal_map, corners, scale);
        for (int k = 0; k < 3 && frame.handedness != 0; k++)
            if (!add_to_corner(mesh, frames, &corners[k], frame))
                return false;
    }
    return true;
}

/* `values` holds the file's tangent, which counts if it has a direction along the surface. */
static void settle_tangent(Float3 normal, const Frame *frame, float values[4])
{
    Float3 tangent = unit_perpendicular(normal, (Float3){values[0], values[1], values[2]});
    const float handedness = float3_is_zero(tangent) ? frame->handedness : values[3];
    if (float3_is_zero(tangent))
        tangent = unit_perpendicular(normal, frame->tangent);
    if (float3_is_zero(tangent))
        tangent = unit_perpendicular(normal, fabsf(normal.x) < 0.5F ? (Float3){1, 0, 0}
                                                                    : (Float3){0, 1, 0});
    memcpy(values, &tangent, sizeof tangent);
    values[3] = handedness < 0 ? -1.0F : 1.0F;
}

bool compute_tangents(Mesh *mesh)
{
    const float scale = surface_scale(mesh);
    Array frames = ARRAY_OF(Frame);
    bool ok = array_pad(&frames, mesh->positions.count, 0);
    for (size_t i = 0; ok && i < mesh->parts.count; i++)
        ok = add_part(mesh, array_at(&mesh->parts, i), scale, &frames);
    ok = ok && array_pad(&mesh->tangents, frames.count, 0);
    for (size_t i = 0; ok && i < frames.count; i++)
        settle_tangent(*(const Float3 *)array_at(&mesh->attributes[NORMALS], i),
                       array_at(&frames, i), array_at(&mesh->tangents, i));
    array_free(&frames);
    return ok;
}
