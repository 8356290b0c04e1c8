/* Finds borders and creases. */
#include "edges.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "model/key_set.h"
#include "surface.h"
#include "system/fail.h"

typedef struct Edge {
    uint32_t corner; /* where it starts, in the first triangle that has it */
    bool is_shared, is_feature;
} Edge;

typedef struct EdgeFinder {
    const Mesh *mesh;
    Surface surface;
    float crease_cosine;
    KeySet site_pairs;
    Array edges; /* one a pair */
} EdgeFinder;

static size_t next_corner(size_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static uint32_t site_at(const EdgeFinder *finder, size_t corner)
{
    return finder->surface.sites[triangle_indices(finder->mesh)[corner]];
}

static Float3 facing_at(const EdgeFinder *finder, size_t corner)
{
    const uint32_t *corners = triangle_indices(finder->mesh) + corner / 3 * 3;
    return float3_unit(
        face_of(finder->mesh->positions.items, corners, finder->surface.scale).normal);
}

static bool is_crease(const EdgeFinder *finder, size_t one_corner, size_t other_corner)
{
    const Float3 one = facing_at(finder, one_corner);
    const Float3 other = facing_at(finder, other_corner);
    /* Neighbours that run the same way along their edge are wound against each other. */
    const float sign = site_at(finder, one_corner) == site_at(finder, other_corner) ? -1.0F : 1.0F;
    const bool has_no_area = float3_is_zero(one) || float3_is_zero(other);
    return (has_no_area ? 1 : sign * float3_dot(one, other)) < finder->crease_cosine;
}

static bool visit_edge(EdgeFinder *finder, size_t corner)
{
    const uint32_t from = site_at(finder, corner);
    const uint32_t to = site_at(finder, next_corner(corner));
    const uint32_t opposite = site_at(finder, next_corner(next_corner(corner)));
    const uint8_t *flags = finder->mesh->model.edge_flags;
    if (from == to || (flags ? !flags[corner] : from == opposite || to == opposite))
        return true;
    const uint32_t pair[2] = {from < to ? from : to, from < to ? to : from};
    const uint32_t index = key_set_add(&finder->site_pairs, pair, sizeof pair);
    if (index == NO_INDEX)
        return false;
    if (index == finder->edges.count)
        return array_append(&finder->edges, &(Edge){.corner = (uint32_t)corner, .is_feature = true},
                            1);
    Edge *edge = array_at(&finder->edges, index);
    edge->is_feature = edge->is_shared || is_crease(finder, edge->corner, corner);
    edge->is_shared = true;
    return true;
}

/* Edges are in the order of their first triangles, and so of the parts. */
static bool keep_features(Mesh *mesh, const Array *found)
{
    const Edge *edges = found->items;
    size_t feature_count = 0;
    for (size_t i = 0; i < found->count; i++)
        feature_count += edges[i].is_feature;
    if (!array_reserve(&mesh->edges, feature_count))
        return false;
    uint32_t *out = mesh->edges.items;
    size_t count = 0;
    size_t next = 0;
    for (size_t i = 0; i < mesh->parts.count; i++) {
        zs_model_part *part = array_at(&mesh->parts, i);
        const size_t end =
            part->primitive == ZS_TRIANGLES ? 3 * ((size_t)part->first + part->count) : 0;
        part->first_edge = (uint32_t)count;
        for (; next < found->count && edges[next].corner < end; next++) {
            if (!edges[next].is_feature)
                continue;
            out[2 * count] = triangle_indices(mesh)[edges[next].corner];
            out[2 * count++ + 1] = triangle_indices(mesh)[next_corner(edges[next].corner)];
        }
        part->edge_count = (uint32_t)count - part->first_edge;
    }
    mesh->edges.count = count;
    return true;
}

bool find_edges(Mesh *mesh, float crease_cosine)
{
    EdgeFinder finder = {.mesh = mesh,
                         .crease_cosine = crease_cosine,
                         .site_pairs = KEY_SET_OF(uint32_t[2]),
                         .edges = ARRAY_OF(Edge)};
    const size_t corner_count = 3 * triangle_count(mesh);
    bool ok = find_surface(mesh, &finder.surface) &&
              key_set_reserve(&finder.site_pairs, corner_count / 2);
    for (size_t corner = 0; ok && corner < corner_count; corner++)
        ok = visit_edge(&finder, corner);
    ok = ok && keep_features(mesh, &finder.edges);
    free(finder.surface.sites);
    key_set_free(&finder.site_pairs);
    array_free(&finder.edges);
    return ok;
}

zs_status zs_model_find_edges(zs_model *model, float crease_degrees, zs_error *error)
{
    if (!model)
        return FAIL(error, ZS_ERROR_ARGUMENT, "model is null");
    if (!(crease_degrees >= 0 && crease_degrees <= 180))
        return FAIL(error, ZS_ERROR_ARGUMENT, "crease angle %g: it must be 0 to 180 degrees",
                    crease_degrees);
    const float degrees = crease_degrees > 0 ? crease_degrees : DEFAULT_CREASE_DEGREES;
    if (!find_edges((Mesh *)model, (float)zs_cos_degrees(degrees)))
        return FAIL_MEMORY(error);
    publish_mesh((Mesh *)model);
    return ZS_OK;
}
