/* Flattens the build of a 3MF package into the mesh. */
#include "build.h"

#include <stdio.h>

#include <zspan/math.h>

#include "coats.h"
#include "model/mesh/affine.h"
#include "model/mesh/primitives.h"

/* Slicers give that type to the volumes that only change settings, or cut material away. */
static bool is_shown(const Placement *placement, const Object *object, int depth)
{
    return !placement->is_modifier && (!object->is_other || depth == 1);
}

static zs_status refuse_depth(const Package *package)
{
    return REFUSE(package->loader, "components are nested deeper than the limit of %d",
                  MAX_NODE_DEPTH);
}

/* Each object is counted once, so that doubling at every level is refused at once. */
static zs_status count_placements(const Package *package, const Array *placements, int depth,
                                  Totals *totals)
{
    for (size_t i = 0; i < placements->count; i++) {
        const Placement *placement = array_at(placements, i);
        const Reference reference = placement->object;
        Object *object = find_object(package, reference);
        if (!object) {
            warn(package->loader, "drawn without object %u, which is not there", reference.id);
            totals->instances++;
            continue;
        }
        if (object->is_open)
            return REFUSE(package->loader, "object %u is a component of itself", reference.id);
        if (depth > MAX_NODE_DEPTH)
            return refuse_depth(package);
        if (!is_shown(placement, object, depth))
            warn(package->loader, "left out object %u, a component that is not to be printed",
                 reference.id);
        if (!object->is_counted) {
            object->totals =
                (Totals){(double)object->vertices.count, (double)object->triangles.count, 1};
            object->is_open = object->is_counted = true;
            const zs_status status =
                count_placements(package, &object->components, depth + 1, &object->totals);
            if (status != ZS_OK)
                return status;
            object->is_open = false;
        }
        totals->vertices += object->totals.vertices;
        totals->primitives += object->totals.primitives;
        totals->instances += object->totals.instances;
    }
    return check_totals(package->loader, *totals);
}

static zs_status add_vertices(const Package *package, const Object *object, const zs_mat4 *to_world)
{
    const zs_vec3 *vertices = object->vertices.items;
    zs_vec3 *placed = array_add(&package->loader->mesh->coordinates, object->vertices.count);
    for (size_t i = 0; placed && i < object->vertices.count; i++) {
        placed[i] = affine_point(to_world, vertices[i]);
        if (!is_valid_position(placed[i]))
            return REFUSE(package->loader,
                          "object %u: a coordinate is not a finite number within 1e37 of zero",
                          object->reference.id);
    }
    return status_of_allocation(placed);
}

/* Mirrored triangles are turned round, so that their fronts still face out. */
static bool add_triangles(Mesh *mesh, const Object *object, bool is_mirrored)
{
    char name[32];
    const uint32_t number = add_object(
        mesh, name, (size_t)snprintf(name, sizeof name, "Object_%u", object->reference.id));
    const uint32_t base = (uint32_t)(mesh->coordinates.count - object->vertices.count);
    const uint32_t *indices = object->triangles.items;
    const Coat *coats = object->coats.items;
    uint32_t material = coats[0].material;
    for (size_t i = 0; i < object->triangles.count; i++) {
        if (indices[3 * i] == NO_INDEX)
            continue;
        const Coat *coat = &coats[i < object->paints.count ? i : object->paints.count];
        if (coat->material != material && !end_part(mesh, number, material, NULL))
            return false;
        material = coat->material;
        Corner corners[3];
        for (size_t k = 0; k < 3; k++) {
            Corner *corner = &corners[is_mirrored && k ? 3 - k : k];
            *corner = plain_corner(base + indices[3 * i + k]);
            corner->attributes[coat->attribute] = coat->corners[k];
        }
        if (!add_polygon(&mesh->primitives, corners, 3))
            return false;
    }
    return end_part(mesh, number, material, NULL);
}

static zs_status add_mesh(Coater *coater, Object *object, const zs_mat4 *to_world)
{
    zs_status status = coat_object(coater, object);
    if (status == ZS_OK)
        status = add_vertices(coater->package, object, to_world);
    if (status != ZS_OK)
        return status;
    return status_of_allocation(
        add_triangles(coater->package->loader->mesh, object, zs_mat4_determinant(*to_world) < 0));
}

/* `unit` is that of the file that the placements are in. */
static zs_status add_placements(Coater *coater, const Array *placements, const zs_mat4 *to_world,
                                double unit, int depth)
{
    zs_status status = ZS_OK;
    for (size_t i = 0; status == ZS_OK && i < placements->count; i++) {
        const Placement *placement = array_at(placements, i);
        Object *object = find_object(coater->package, placement->object);
        if (depth > MAX_NODE_DEPTH)
            return refuse_depth(coater->package);
        if (!object || !is_shown(placement, object, depth))
            continue;
        const double own_unit = unit_of(coater->package, placement->object.member);
        const double scale = own_unit / unit;
        const zs_mat4 matrix = zs_mat4_multiply(zs_mat4_multiply(*to_world, placement->matrix),
                                                zs_scale((zs_vec3){scale, scale, scale}));
        if (object->triangles.count)
            status = add_mesh(coater, object, &matrix);
        if (status == ZS_OK)
            status = add_placements(coater, &object->components, &matrix, own_unit, depth + 1);
    }
    return status;
}

zs_status add_build(Package *package)
{
    Mesh *mesh = package->loader->mesh;
    Totals totals = {0};
    zs_status status = count_placements(package, &package->build, 1, &totals);
    if (status != ZS_OK)
        return status;
    if (!array_reserve(&mesh->coordinates, (size_t)totals.vertices) ||
        !array_reserve(&mesh->primitives.indices[TRIANGLES], (size_t)totals.primitives))
        return ZS_ERROR_MEMORY;
    mesh->model.up = ZS_AXIS_Z;
    mesh->colors_are_final = true;
    Coater coater = start_coater(package);
    const zs_mat4 identity = zs_mat4_identity();
    status = add_placements(&coater, &package->build, &identity, 1, 1);
    free_coater(&coater);
    /* Outside a multi-property, a colour's alpha does not count. */
    zs_color *colors = mesh->attributes[COLORS].items;
    for (size_t i = 0; i < mesh->attributes[COLORS].count; i++)
        colors[i].a = 1;
    return status;
}
