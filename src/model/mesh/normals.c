/* Computes the normals that a file lacks. A corner's normal is the sum of the faces at its site
 * that are within the crease angle of its own, each weighted by its area and its angle there. */
#include "normals.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "surface.h"
#include "system/memory.h"

/* The corners of a site are compared in pairs, so more than this are taken in separate groups. */
enum { MAX_GROUP = 128 };

#define END_OF_LIST (NO_INDEX - 1)

typedef struct Site {
    Float3 normal; /* of all its faces */
    /* NO_INDEX if the site is smooth; otherwise the start of the list of its corners. */
    uint32_t first_link;
} Site;

typedef struct Link {
    uint32_t corner, next;
} Link;

typedef struct Member {
    Float3 facing, weighted, result;
    uint32_t corner, vertex;
} Member;

typedef struct Smoother {
    Mesh *mesh;
    Surface surface;
    Site *sites;
    bool *is_given; /* one a vertex: its normal is the file's */
    Array links;
    float crease_cosine, half_crease_cosine;
} Smoother;

/* A measure of the angle between two sides, from 0 to 2, without an arctangent. Like the angle, it
 * adds up to the same across a rectangle's corner whether or not a diagonal cuts it. */
static inline float corner_weight(Float3 arriving, Float3 leaving, float twice_area)
{
    const float along = -float3_dot(arriving, leaving);
    return 1 - along / (fabsf(along) + twice_area + FLT_MIN);
}

static void sum_faces(const Smoother *smoother)
{
    const Float3 *positions = smoother->mesh->positions.items;
    const uint32_t *corners = triangle_indices(smoother->mesh);
    Site *sites = smoother->sites;
    for (size_t i = 0; i < smoother->surface.site_count; i++)
        sites[i] = (Site){.first_link = NO_INDEX};
    for (size_t i = triangle_count(smoother->mesh); i > 0; i--, corners += 3) {
        const Face face = face_of(positions, corners, smoother->surface.scale);
        const float twice_area = sqrtf(float3_dot(face.normal, face.normal));
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            const float weight = corner_weight(face.sides[(k + 2) % 3], face.sides[k], twice_area);
            Float3 *sum = &sites[smoother->surface.sites[corners[k]]].normal;
            *sum = float3_add(*sum, float3_scale(face.normal, weight));
        }
    }
    for (size_t i = 0; i < smoother->surface.site_count; i++)
        sites[i].normal = float3_unit(sites[i].normal);
}

/* Faces that are all within half the crease angle of their sum are within it of each other. That
 * settles most sites, and the rest get a list. */
static void mark_creased_sites(const Smoother *smoother)
{
    const Float3 *positions = smoother->mesh->positions.items;
    const uint32_t *corners = triangle_indices(smoother->mesh);
    for (size_t i = triangle_count(smoother->mesh); i > 0; i--, corners += 3) {
        const Float3 normal = face_of(positions, corners, smoother->surface.scale).normal;
        const float least = smoother->half_crease_cosine * sqrtf(float3_dot(normal, normal));
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            Site *site = &smoother->sites[smoother->surface.sites[corners[k]]];
            if (float3_dot(normal, site->normal) < least)
                site->first_link = END_OF_LIST;
        }
    }
}

static bool list_creased_corners(Smoother *smoother)
{
    const uint32_t *corners = triangle_indices(smoother->mesh);
    for (size_t i = 3 * triangle_count(smoother->mesh); i-- > 0;) {
        Site *site = &smoother->sites[smoother->surface.sites[corners[i]]];
        if (site->first_link == NO_INDEX || smoother->is_given[corners[i]])
            continue;
        Link *link = array_add(&smoother->links, 1);
        if (!link)
            return false;
        *link = (Link){(uint32_t)i, site->first_link};
        site->first_link = (uint32_t)smoother->links.count - 1;
    }
    return true;
}

static Member member_at(const Smoother *smoother, uint32_t corner)
{
    const uint32_t *corners = triangle_indices(smoother->mesh);
    const uint32_t k = corner % 3;
    const Face face =
        face_of(smoother->mesh->positions.items, corners + corner - k, smoother->surface.scale);
    const float twice_area = sqrtf(float3_dot(face.normal, face.normal));
    const float weight = corner_weight(face.sides[(k + 2) % 3], face.sides[k], twice_area);
    return (Member){.facing = float3_unit(face.normal),
                    .weighted = float3_scale(face.normal, weight),
                    .corner = corner,
                    .vertex = corners[corner]};
}

/* A face with no area follows the first that has one. */
static Float3 member_normal(const Smoother *smoother, const Member *group, size_t count,
                            size_t index)
{
    Float3 facing = group[index].facing;
    for (size_t i = 0; i < count && float3_is_zero(facing); i++)
        facing = group[i].facing;
    Float3 sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++)
        if (float3_dot(facing, group[i].facing) >= smoother->crease_cosine)
            sum = float3_add(sum, group[i].weighted);
    sum = float3_unit(sum);
    return float3_is_zero(sum) ? facing : sum;
}

/* The vertex that has a member's position, attributes and normal: its own, an earlier member's, or
 * a new one. */
static uint32_t vertex_for(Mesh *mesh, const Member *group, size_t index)
{
    const Member *member = &group[index];
    for (size_t i = 0; i < index; i++)
        if (group[i].vertex == member->vertex && float3_equal(group[i].result, member->result))
            return triangle_indices(mesh)[group[i].corner];
    const Float3 *normals = mesh->attributes[NORMALS].items;
    return float3_is_zero(normals[member->vertex]) ? member->vertex
                                                   : copy_vertex(mesh, member->vertex);
}

static bool split_site(const Smoother *smoother, uint32_t link)
{
    Mesh *mesh = smoother->mesh;
    const Link *links = smoother->links.items;
    while (link != END_OF_LIST) {
        Member group[MAX_GROUP];
        size_t count = 0;
        for (; link != END_OF_LIST && count < MAX_GROUP; link = links[link].next)
            group[count++] = member_at(smoother, links[link].corner);
        for (size_t i = 0; i < count; i++) {
            group[i].result = member_normal(smoother, group, count, i);
            const uint32_t vertex = vertex_for(mesh, group, i);
            if (vertex == NO_INDEX)
                return false;
            triangle_indices(mesh)[group[i].corner] = vertex;
            ((Float3 *)mesh->attributes[NORMALS].items)[vertex] = group[i].result;
        }
    }
    return true;
}

static bool smooth(Smoother *smoother)
{
    Array *array = &smoother->mesh->attributes[NORMALS];
    const size_t vertex_count = array->count;
    for (size_t i = 0; i < vertex_count; i++)
        smoother->is_given[i] = !float3_is_zero(((const Float3 *)array->items)[i]);
    sum_faces(smoother);
    mark_creased_sites(smoother);
    if (!list_creased_corners(smoother))
        return false;
    for (size_t i = 0; i < smoother->surface.site_count; i++)
        if (smoother->sites[i].first_link != NO_INDEX &&
            !split_site(smoother, smoother->sites[i].first_link))
            return false;
    Float3 *normals = array->items;
    for (size_t i = 0; i < array->count; i++) {
        if (i < vertex_count && float3_is_zero(normals[i]))
            normals[i] = smoother->sites[smoother->surface.sites[i]].normal;
        if (float3_is_zero(normals[i]))
            normals[i] = (Float3){0, 0, 1};
    }
    return true;
}

static bool lacks_normals(const Array *array)
{
    const Float3 *normals = array->items;
    for (size_t i = 0; i < array->count; i++)
        if (float3_is_zero(normals[i]))
            return true;
    return array->count == 0;
}

bool compute_normals(Mesh *mesh, float crease_degrees)
{
    Array *normals = &mesh->attributes[NORMALS];
    if (!lacks_normals(normals))
        return true;
    Smoother smoother = {.mesh = mesh,
                         .links = ARRAY_OF(Link),
                         .crease_cosine = (float)zs_cos_degrees(crease_degrees),
                         .half_crease_cosine = (float)zs_cos_degrees(crease_degrees / 2)};
    if (!find_surface(mesh, &smoother.surface))
        return false;
    smoother.sites = allocate_items(smoother.surface.site_count, sizeof(Site));
    smoother.is_given = allocate_items(mesh->positions.count, sizeof(bool));
    const bool ok = smoother.sites && smoother.is_given &&
                    array_reserve(normals, mesh->positions.capacity) &&
                    array_pad(normals, mesh->positions.count, 0) && smooth(&smoother);
    free(smoother.surface.sites);
    free(smoother.sites);
    free(smoother.is_given);
    array_free(&smoother.links);
    return ok;
}
