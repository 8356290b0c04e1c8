/* What a reader fills in, and finish_mesh turns into a model's arrays. Functions that return a
 * bool, a pointer or an index give false, null or NO_INDEX if memory ran out. */
#ifndef ZSPAN_MODEL_MESH_MESH_H
#define ZSPAN_MODEL_MESH_MESH_H

#include <zspan/model.h>

#include "float3.h"
#include "model/array.h"

/* Leaves room to subtract any two in single precision. */
#define MAX_COORDINATE 1e37

#define DEFAULT_CREASE_DEGREES 40.0F
#define DEFAULT_COLOR ((zs_color){0.6F, 0.6F, 0.6F, 1})

/* Pads an array of indices with NO_INDEX, and one of floats with NaN: both mean "not given". */
enum { NOT_GIVEN = 0xFF };

typedef enum Attribute { NORMALS, TEXCOORDS, COLORS, ATTRIBUTE_COUNT } Attribute;

typedef enum PrimitiveKind { TRIANGLES, LINES, POINTS, KIND_COUNT } PrimitiveKind;

typedef struct Corner {
    uint32_t position;
    uint32_t attributes[ATTRIBUTE_COUNT]; /* NO_INDEX for none */
} Corner;

/* The last two may be shorter than the triangles, whose rest then have no attribute and show every
 * edge. */
typedef struct Primitives {
    Array indices[KIND_COUNT];      /* 3, 2 or 1 position indices an item */
    Array corners[ATTRIBUTE_COUNT]; /* 3 indices a triangle, into the mesh's attributes */
    Array edge_flags;               /* 3 bytes a triangle */
} Primitives;

/* Indices into `images`, which moves as it grows, or NO_INDEX. */
typedef struct MaterialImages {
    uint32_t color, normal, emission, metallic_roughness, specular_glossiness, occlusion,
        transmission;
} MaterialImages;

typedef struct Mesh {
    zs_model model; /* first, so that a model's address is its mesh's */

    Array coordinates; /* zs_vec3, until finish_mesh makes `positions` of them */
    Array positions;   /* Float3 */
    /* Float3, Float2 and zs_color: one a position, unless triangles have `corners` for them. */
    Array attributes[ATTRIBUTE_COUNT];
    bool colors_are_final; /* linear and tinted by their materials; otherwise sRGB-encoded */
    /* One a position, and only from a reader that gives no `corners`. */
    Array tangents;         /* 4 floats */
    Array second_texcoords; /* Float2 */
    Primitives primitives;
    Array edges; /* 2 indices */

    Array parts;                 /* zs_model_part */
    size_t in_parts[KIND_COUNT]; /* the primitives that the parts cover so far */
    Array object_names;          /* char * */
    Array materials;             /* zs_model_material */
    Array surfaces;              /* zs_model_surface, one a material */
    Array material_images;       /* MaterialImages, one a material */
    Array material_names;        /* char *, one a material */
    Array images;                /* zs_image */
    char format[16];
    /* Release 1.0 turned this format to y up, so scene files have it turned. */
    bool is_turned_in_scenes;
} Mesh;

/* For zs_model_destroy(&mesh->model). */
Mesh *create_mesh(void);

/* Appends a clean copy to an array of names, and returns it. */
const char *add_name(Array *names, const char *name, size_t length);

uint32_t add_object(Mesh *mesh, const char *name, size_t length);

/* The default material, under this name. */
uint32_t add_material(Mesh *mesh, const char *name, size_t length);

/* Gives the primitives that no part has yet, up to `ends`, to an object and a material. Null
 * `ends` means all of them. */
bool end_part(Mesh *mesh, uint32_t object, uint32_t material, const size_t ends[KIND_COUNT]);

/* Room in `array` for an attribute of the last `count` coordinates. Any before them that lack it
 * are marked as not given. */
void *add_vertex_items(const Mesh *mesh, Array *array, size_t count);

/* Appends a copy of a finished vertex. */
uint32_t copy_vertex(Mesh *mesh, uint32_t vertex);

/* Points `model` at the arrays as they are now. */
void publish_mesh(Mesh *mesh);

/* How a scene file's node holds the model: the identity, but for `is_turned_in_scenes`. */
zs_mat4 turn_in_scenes(const zs_model *model);

static inline bool is_valid_position(zs_vec3 position)
{
    return fabs(position.x) <= MAX_COORDINATE && fabs(position.y) <= MAX_COORDINATE &&
           fabs(position.z) <= MAX_COORDINATE;
}

static inline Corner plain_corner(uint32_t position)
{
    return (Corner){position, {NO_INDEX, NO_INDEX, NO_INDEX}};
}

static inline PrimitiveKind kind_of(zs_primitive primitive)
{
    return primitive == ZS_TRIANGLES ? TRIANGLES : LINES + (primitive == ZS_POINTS);
}

static inline size_t triangle_count(const Mesh *mesh)
{
    return mesh->primitives.indices[TRIANGLES].count;
}

static inline uint32_t *triangle_indices(const Mesh *mesh)
{
    return mesh->primitives.indices[TRIANGLES].items;
}

#endif
