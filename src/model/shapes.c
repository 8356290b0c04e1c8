/* The built-in shapes. Each is made solid, and its wire form is the edges of its polygons. */
#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>

#include "model/mesh/edges.h"
#include "model/mesh/finish.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"
#include "system/sized.h"

/* After memory runs out, it ignores everything, so the shapes need no checks. */
typedef struct Builder {
    Mesh *mesh;
    zs_shape_desc desc;
    int axis; /* the one, 0 to 2, that takes the place of z */
    bool failed;
} Builder;

/* A circle about z, and the normal there. */
typedef struct Ring {
    double radius, z, outward, upward;
} Ring;

static zs_vec3 onto_axis(zs_vec3 vector, int axis)
{
    for (int i = 0; i < (axis + 1) % 3; i++)
        vector = (zs_vec3){vector.z, vector.x, vector.y};
    return vector;
}

static uint32_t vertex_count(const Builder *builder)
{
    return (uint32_t)builder->mesh->coordinates.count;
}

static void add_vertex(Builder *builder, zs_vec3 position, zs_vec3 normal)
{
    position = onto_axis(position, builder->axis);
    normal = zs_vec3_unit(onto_axis(normal, builder->axis));
    const Float3 single = {(float)normal.x, (float)normal.y, (float)normal.z};
    builder->failed = builder->failed || !array_append(&builder->mesh->coordinates, &position, 1) ||
                      !array_append(&builder->mesh->attributes[NORMALS], &single, 1);
}

/* Leaves out a corner that is NO_INDEX. */
static void add_quad(Builder *builder, const uint32_t vertices[4])
{
    Corner corners[4];
    size_t count = 0;
    for (int i = 0; i < 4; i++)
        if (vertices[i] != NO_INDEX)
            corners[count++] = plain_corner(vertices[i]);
    builder->failed = builder->failed || !add_polygon(&builder->mesh->primitives, corners, count);
}

/* Joins it to the ring that was added last, if `below` is that one. */
static void add_ring(Builder *builder, Ring ring, const Ring *below)
{
    const uint32_t slices = builder->desc.slices;
    const uint32_t first = vertex_count(builder);
    for (uint32_t i = 0; i < slices; i++) {
        const double x = zs_cos_degrees(360.0 * i / slices);
        const double y = zs_sin_degrees(360.0 * i / slices);
        add_vertex(builder, (zs_vec3){ring.radius * x, ring.radius * y, ring.z},
                   (zs_vec3){ring.outward * x, ring.outward * y, ring.upward});
    }
    for (uint32_t i = 0; below && i < slices; i++) {
        const uint32_t next = first + (i + 1) % slices;
        add_quad(builder,
                 (uint32_t[]){first + i - slices, below->radius == 0 ? NO_INDEX : next - slices,
                              next, ring.radius == 0 ? NO_INDEX : first + i});
    }
}

static void add_cap(Builder *builder, double radius, double z, double upward)
{
    const uint32_t slices = builder->desc.slices;
    const uint32_t first = vertex_count(builder);
    add_ring(builder, (Ring){radius, z, 0, upward}, NULL);
    Corner *corners = malloc(slices * sizeof *corners);
    for (uint32_t i = 0; corners && i < slices; i++)
        corners[i] = plain_corner(first + (upward > 0 ? i : slices - 1 - i));
    builder->failed =
        builder->failed || !corners || !add_polygon(&builder->mesh->primitives, corners, slices);
    free(corners);
}

/* A cylinder or a cone, from `bottom` up to `top`. */
static void add_taper(Builder *builder, double bottom_radius, double top_radius, double bottom,
                      double top)
{
    Ring below = {0};
    for (uint32_t i = 0; i <= builder->desc.stacks; i++) {
        const double t = (double)i / builder->desc.stacks;
        const Ring ring = {(1 - t) * bottom_radius + t * top_radius, (1 - t) * bottom + t * top,
                           top - bottom, bottom_radius - top_radius};
        add_ring(builder, ring, i ? &below : NULL);
        below = ring;
    }
    add_cap(builder, bottom_radius, bottom, -1);
    if (top_radius > 0)
        add_cap(builder, top_radius, top, 1);
}

/* Sweeps an arc round z: half a circle makes a sphere, and a whole one a torus. */
static void add_swept_arc(Builder *builder, double centre, double radius, double arc_degrees)
{
    Ring below = {0};
    for (uint32_t i = 0; i <= builder->desc.stacks; i++) {
        const double degrees = arc_degrees * i / builder->desc.stacks - arc_degrees / 2;
        const double outward = zs_cos_degrees(degrees);
        const double upward = zs_sin_degrees(degrees);
        const Ring ring = {centre + radius * outward, radius * upward, outward, upward};
        add_ring(builder, ring, i ? &below : NULL);
        below = ring;
    }
}

/* At height `z`, facing up, or down if `side` is -1. */
static void add_square(Builder *builder, double z, double side, uint32_t columns, uint32_t rows)
{
    const double size = builder->desc.size;
    for (uint32_t row = 0; row <= rows; row++) {
        for (uint32_t column = 0; column <= columns; column++) {
            const uint32_t last = vertex_count(builder);
            add_vertex(builder,
                       (zs_vec3){side * size * ((double)column / columns - 0.5),
                                 size * ((double)row / rows - 0.5), z},
                       (zs_vec3){0, 0, side});
            if (row && column)
                add_quad(builder,
                         (uint32_t[]){last - columns - 2, last - columns - 1, last, last - 1});
        }
    }
}

static void add_cube(Builder *builder)
{
    for (builder->axis = 0; builder->axis < 3; builder->axis++) {
        add_square(builder, builder->desc.size / 2, 1, 1, 1);
        add_square(builder, -builder->desc.size / 2, -1, 1, 1);
    }
}

static void name_part(Builder *builder, const char *name, const zs_color *color)
{
    Mesh *mesh = builder->mesh;
    const uint32_t index = add_material(mesh, "", 0);
    builder->failed =
        builder->failed || !end_part(mesh, add_object(mesh, name, strlen(name)), index, NULL);
    if (builder->failed || !color)
        return;
    zs_model_material *material = array_at(&mesh->materials, index);
    material->color = *color;
    material->is_default = false;
}

static void add_axes(Builder *builder)
{
    static const char *const names[3] = {"x", "y", "z"};
    static const zs_color colors[3] = {
        {0.8F, 0.04F, 0.04F, 1}, {0.04F, 0.5F, 0.06F, 1}, {0.04F, 0.14F, 0.9F, 1}};
    const double size = builder->desc.size;
    for (builder->axis = 0; builder->axis < 3; builder->axis++) {
        if (builder->desc.wire) {
            const uint32_t first = vertex_count(builder);
            add_vertex(builder, (zs_vec3){0, 0, 0}, (zs_vec3){0});
            add_vertex(builder, (zs_vec3){0, 0, size}, (zs_vec3){0});
            add_quad(builder, (uint32_t[]){first, first + 1, NO_INDEX, NO_INDEX});
        } else {
            add_taper(builder, 0.015 * size, 0.015 * size, 0, 0.85 * size);
            add_taper(builder, 0.05 * size, 0, 0.85 * size, size);
        }
        name_part(builder, names[builder->axis], &colors[builder->axis]);
    }
}

typedef struct ShapeKind {
    const char *name;
    uint32_t slices, stacks, wire_slices, wire_stacks, least_slices, least_stacks;
} ShapeKind;

static const ShapeKind shape_kinds[] = {
    [ZS_SHAPE_CUBE] = {"cube", 1, 1, 1, 1, 1, 1},
    [ZS_SHAPE_SPHERE] = {"sphere", 64, 32, 20, 16, 3, 2},
    [ZS_SHAPE_CYLINDER] = {"cylinder", 64, 1, 20, 1, 3, 1},
    [ZS_SHAPE_CONE] = {"cone", 64, 8, 20, 1, 3, 1},
    [ZS_SHAPE_TORUS] = {"torus", 64, 32, 24, 12, 3, 3},
    [ZS_SHAPE_PLANE] = {"plane", 1, 1, 1, 1, 1, 1},
    [ZS_SHAPE_GRID] = {"grid", 10, 10, 10, 10, 1, 1},
    [ZS_SHAPE_AXES] = {"axes", 24, 1, 24, 1, 3, 1},
};

static void add_shape(Builder *builder)
{
    const zs_shape_desc *desc = &builder->desc;
    switch (desc->shape) {
    case ZS_SHAPE_CUBE: add_cube(builder); break;
    case ZS_SHAPE_SPHERE: add_swept_arc(builder, 0, desc->radius, 180); break;
    case ZS_SHAPE_CYLINDER: add_taper(builder, desc->radius, desc->radius, 0, desc->height); break;
    case ZS_SHAPE_CONE: add_taper(builder, desc->radius, 0, 0, desc->height); break;
    case ZS_SHAPE_TORUS: add_swept_arc(builder, desc->radius, desc->tube_radius, 360); break;
    case ZS_SHAPE_PLANE:
    case ZS_SHAPE_GRID:
        builder->axis = 1; /* which takes x to z, and y to x */
        add_square(builder, 0, 1, desc->stacks, desc->slices);
        break;
    case ZS_SHAPE_AXES: add_axes(builder); return;
    }
    name_part(builder, shape_kinds[desc->shape].name, NULL);
}

static bool keep_only_edges(Mesh *mesh)
{
    if (!find_edges(mesh, EVERY_EDGE))
        return false;
    zs_model_part *part = mesh->parts.items;
    *part = (zs_model_part){.primitive = ZS_LINES, .count = part->edge_count};
    free_primitives(&mesh->primitives);
    mesh->primitives.indices[LINES] = mesh->edges;
    mesh->edges = ARRAY_OF(uint32_t[2]);
    publish_mesh(mesh);
    return true;
}

static zs_status fill_defaults(zs_shape_desc *desc, zs_error *error)
{
    if ((size_t)desc->shape >= sizeof shape_kinds / sizeof *shape_kinds)
        return FAIL(error, ZS_ERROR_ARGUMENT, "shape %d is not a zs_shape", (int)desc->shape);
    const ShapeKind *kind = &shape_kinds[desc->shape];
    static const char *const names[] = {"size", "radius", "height", "tube radius"};
    double *const lengths[] = {&desc->size, &desc->radius, &desc->height, &desc->tube_radius};
    for (int i = 0; i < 4; i++) {
        if (*lengths[i] == 0)
            *lengths[i] = lengths[i] == &desc->tube_radius ? desc->radius / 4 : 1;
        if (!(*lengths[i] >= 1e-30 && *lengths[i] <= 1e30))
            return FAIL(error, ZS_ERROR_ARGUMENT, "%s: %s %g must be from 1e-30 to 1e30",
                        kind->name, names[i], *lengths[i]);
    }
    desc->wire |= desc->shape == ZS_SHAPE_GRID;
    if (desc->slices == 0)
        desc->slices = desc->wire ? kind->wire_slices : kind->slices;
    if (desc->stacks == 0)
        desc->stacks = desc->wire ? kind->wire_stacks : kind->stacks;
    if (desc->slices < kind->least_slices || desc->slices > ZS_MAX_SHAPE_DIVISIONS ||
        desc->stacks < kind->least_stacks || desc->stacks > ZS_MAX_SHAPE_DIVISIONS)
        return FAIL(
            error, ZS_ERROR_ARGUMENT,
            "%s: %u slices and %u stacks; it needs at least %u and %u, and at most %d of each",
            kind->name, desc->slices, desc->stacks, kind->least_slices, kind->least_stacks,
            ZS_MAX_SHAPE_DIVISIONS);
    return ZS_OK;
}

zs_status zs_model_shape_sized(const zs_shape_desc *desc, size_t desc_size, zs_model **model,
                               zs_error *error)
{
    zs_shape_desc widened;
    if (!WIDEN(desc, desc_size, widened))
        return FAIL_NEWER(error);
    if (!desc || !model)
        return FAIL(error, ZS_ERROR_ARGUMENT, "desc or model is null");
    *model = NULL;
    Builder builder = {.desc = *desc, .axis = 2};
    zs_status status = fill_defaults(&builder.desc, error);
    if (status != ZS_OK)
        return status;
    Mesh *mesh = builder.mesh = create_mesh();
    if (!mesh)
        return FAIL_MEMORY(error);
    memcpy(mesh->format, "shape", sizeof "shape");
    add_shape(&builder);
    const bool wire = builder.desc.wire;
    status = builder.failed ? (zs_status)FAIL_MEMORY(error)
                            : finish_mesh(mesh, &(zs_load_desc){.skip_normals = wire}, error);
    if (status == ZS_OK && wire && triangle_count(mesh) && !keep_only_edges(mesh))
        status = FAIL_MEMORY(error);
    if (status == ZS_OK)
        *model = &mesh->model;
    else
        zs_model_destroy(&mesh->model);
    return status;
}
