/* Model files and shapes, as arrays that are ready for zs_draw. In libzspan-scene. */
#ifndef ZSPAN_MODEL_H
#define ZSPAN_MODEL_H

#include "base.h"
#include "draw.h"
#include "image.h"
#include "math.h"
#include "texture.h"

#define ZS_MAX_MODEL_VERTICES 500000000
#define ZS_MAX_MODEL_PRIMITIVES 500000000 /* of each kind: triangles, lines and points */
#define ZS_MAX_SHAPE_DIVISIONS 4096

typedef struct zs_bounds {
    zs_vec3 min, max;
} zs_bounds;

typedef enum zs_alpha_mode {
    ZS_ALPHA_OPAQUE, /* alpha is 1 everywhere, or is to be ignored */
    ZS_ALPHA_MASK,   /* drawn where alpha >= alpha_cutoff */
    ZS_ALPHA_BLEND
} zs_alpha_mode;

typedef struct zs_model_map {
    /* Null for none; otherwise one of the model's `images`. Its first row is at t = 0, so its
     * pixels go to zs_texture_create as they are. */
    const zs_image *image;
    zs_wrap wrap_s, wrap_t;
    zs_filter magnify;
} zs_model_map;

/* For Blinn-Phong shading, in linear light. A surface's colour and alpha are `color` times the
 * colour map, with the vertex colours in place of `color` if `vertex_colors` is set. */
typedef struct zs_model_material {
    const char *name;
    bool is_default; /* the file gave no colour: this is a light grey that a caller may replace */
    bool vertex_colors;
    bool unlit;
    zs_color color, specular, emission;
    float shininess;
    zs_alpha_mode alpha_mode;
    float alpha_cutoff;
    zs_model_map color_map;  /* sRGB-encoded */
    zs_model_map normal_map; /* in tangent space, not sRGB-encoded */
    zs_mat4 texture_matrix;  /* for both maps; zero for the identity */
} zs_model_material;

/* A map, with all that a file can say of how it is sampled. */
typedef struct zs_model_texture {
    zs_model_map map;
    zs_filter minify;
    zs_mip_filter mip;
    uint32_t texcoord_set; /* 0 for the model's `texcoords`, 1 for its `second_texcoords` */
    zs_mat4 matrix;        /* zero for the identity */
} zs_model_texture;

/* A material as its file states it, in glTF's terms, which zs_model_material only approximates.
 * Factors are in linear light, and each multiplies its map. They are not set for
 * ZS_WORKFLOW_BLINN_PHONG. The name, `unlit` and the alpha mode are the zs_model_material's. */
typedef struct zs_model_surface {
    zs_workflow workflow;
    bool single_sided; /* its triangles are not to be seen from behind */
    /* Or the diffuse colour. Vertex colours take its place, as they have been multiplied by it. Its
     * alpha is 1 for an opaque material, and less where transparency stands in for transmission. */
    zs_color base_color;
    float metallic, roughness;
    zs_color specular; /* with `glossiness`, in place of those two */
    float glossiness;
    zs_color emission; /* with its strength, so it may be over 1 */
    float normal_scale, occlusion_strength, transmission;
    zs_model_texture color_map, emission_map; /* sRGB-encoded */
    zs_model_texture normal_map;              /* the model's `tangents` follow its coordinates */
    zs_model_texture metallic_roughness_map;  /* in blue, and in green */
    zs_model_texture specular_glossiness_map; /* sRGB-encoded, and in alpha */
    zs_model_texture occlusion_map, transmission_map; /* in red */
} zs_model_surface;

/* A run of primitives of one kind, object and material. Never empty. */
typedef struct zs_model_part {
    zs_primitive primitive; /* ZS_TRIANGLES, ZS_LINES or ZS_POINTS */
    uint32_t first, count;  /* primitives of `triangles`, `lines` or `points` */
    uint32_t object, material;
    uint32_t first_edge, edge_count; /* its share of `edges` */
} zs_model_part;

/* Only the library makes one, and it owns everything that it points to. Every number is finite,
 * every index is in range, and there is at least one part, object and material. Names are UTF-8
 * without control characters, and may be empty but not null. */
typedef struct zs_model {
    const char *format; /* the usual extension, such as "obj" or "glb"; or "shape" */
    zs_axis up;         /* what is usual for the format; the coordinates are as in the file */
    zs_bounds bounds;   /* of the vertices that primitives use, in the file's coordinates */
    /* The file's coordinates are origin + position. It is zero unless the model is so far from zero
     * for its size that floats would lose detail. */
    zs_vec3 origin;
    uint32_t file_vertex_count; /* positions in the file; for STL, the distinct ones */

    uint32_t vertex_count;  /* after splitting at creases and seams */
    const float *positions; /* 3 a vertex */
    const float *normals; /* 3, of unit length; null if skipped, or if lines and points lack them */
    const float *colors;  /* 4, linear light; may be null */
    const float *texcoords; /* 2; may be null */
    const float *tangents;  /* 4; null unless a material has a normal map */

    uint32_t triangle_count, line_count, point_count;
    const uint32_t *triangles; /* 3 indices each, in file order; an n-gon gives n - 2 */
    const uint8_t *edge_flags; /* 3 a triangle, 0 inside a polygon; null if every edge shows */
    const uint32_t *lines;     /* 2 indices each */
    const uint32_t *points;
    uint32_t edge_count;   /* 0 until zs_model_find_edges */
    const uint32_t *edges; /* 2 indices each */

    uint32_t part_count, object_count, material_count, image_count;
    const zs_model_part *parts; /* in file order */
    const char *const *object_names;
    const zs_model_material *materials;
    const zs_image *images;

    const zs_model_surface *surfaces; /* one a material */
    const float *second_texcoords;    /* 2 a vertex; null unless a map uses them */
} zs_model;

/* `message` is one line that names the file, and lasts only for the call. */
typedef void zs_warning_function(void *user, const char *message);

/* `path` lasts only for the call. */
typedef void zs_path_function(void *user, const char *path);

typedef struct zs_load_desc {
    zs_warning_function *warn; /* called on the caller's thread; null to drop warnings */
    void *user;
    bool confine;         /* open nothing outside the model's folder and the folders below it */
    bool skip_normals;    /* compute none, and keep none */
    bool skip_textures;   /* open no image, and keep no texture coordinates */
    float crease_degrees; /* computed normals stay sharp where faces bend by more; default 40 */
    uint32_t threads;     /* 0 for the CPUs allowed. It does not change the result. */
    /* Told of each file before it is read, the model's own included, perhaps more than once: for
     * watching them. Called on the caller's thread, with `user`; may be null. */
    zs_path_function *opening;
} zs_load_desc;

/* glTF, 3MF, OBJ, STL, PLY, OFF, lists of points, gzip of any of them, and whatever assimp reads if
 * it is installed. For assimp and for Draco meshes this forks a child process, and waits for it.
 * `path` must be a regular file. `desc` may be null. */
ZS_SIZED zs_status zs_model_load(const char *path, const zs_load_desc *desc, zs_model **model,
                                 zs_error *error);

/* The same from memory, as if `data` were the content of the file at `path`. */
ZS_SIZED zs_status zs_model_parse(const void *data, size_t size, const char *path,
                                  const zs_load_desc *desc, zs_model **model, zs_error *error);

/* Centred on the origin, except as noted. Round shapes have z as their axis, as in GLUT. */
typedef enum zs_shape {
    ZS_SHAPE_CUBE,     /* size */
    ZS_SHAPE_SPHERE,   /* radius, slices, stacks */
    ZS_SHAPE_CYLINDER, /* radius, height, slices, stacks; capped, from z = 0 to height */
    ZS_SHAPE_CONE,     /* the same, with its base at z = 0 */
    ZS_SHAPE_TORUS,    /* radius to the tube's centre, tube_radius, slices, stacks round the tube */
    ZS_SHAPE_PLANE,    /* size; a square in y = 0 that faces +y, of slices x stacks cells */
    ZS_SHAPE_GRID,     /* the lines of that plane */
    ZS_SHAPE_AXES      /* size; from the origin along x, y and z in red, green and blue */
} zs_shape;

typedef struct zs_shape_desc {
    zs_shape shape;
    bool wire;                   /* lines in place of triangles; solid axes are arrows */
    double size, radius, height; /* default 1 */
    double tube_radius;          /* default radius / 4 */
    uint32_t slices, stacks;     /* round the axis and along it; the defaults suit the shape */
} zs_shape_desc;

ZS_SIZED zs_status zs_model_shape(const zs_shape_desc *desc, zs_model **model, zs_error *error);

/* Arrays with no gaps. Every number must be finite, and every index below `vertex_count`. */
typedef struct zs_mesh_desc {
    uint32_t vertex_count;
    const double *positions; /* 3 a vertex */
    const float *normals;    /* 3, of any length; null to have them computed */
    const float *colors;     /* 4, sRGB and alpha in 0..1; may be null */
    const float *texcoords;  /* 2, with (0, 0) at the bottom left as in OBJ; may be null */
    uint32_t face_count;     /* 0 makes each vertex a point */
    uint32_t face_corners;   /* indices a face: 1 for points, 2 for lines, or more; default 3 */
    const uint32_t *faces;
    const zs_image *texture; /* sRGB, multiplied by `colors`; needs `texcoords`; may be null */
    float crease_degrees;    /* as in zs_load_desc */
} zs_mesh_desc;

/* Copies the arrays. The model's format is "arrays", and its up is y. */
ZS_SIZED zs_status zs_model_create(const zs_mesh_desc *desc, zs_model **model, zs_error *error);

/* Accepts null. */
ZS_API void zs_model_destroy(zs_model *model);

/* Sets `edges` to the borders of the surface and the edges where it bends by more than
 * `crease_degrees` (0 for the default), each once. After a failure the model is as it was. */
ZS_API zs_status zs_model_find_edges(zs_model *model, float crease_degrees, zs_error *error);

/* The draw of one part, which must be below part_count. Its `model` is the translation by `origin`,
 * and its first_id the part's `first`. It has only the arrays that the part's material needs. */
ZS_SIZED zs_draw_desc zs_model_part_draw(const zs_model *model, uint32_t part);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_model_load_sized(const char *path, const zs_load_desc *desc, size_t desc_size,
                                     zs_model **model, zs_error *error);
ZS_API zs_status zs_model_parse_sized(const void *data, size_t size, const char *path,
                                      const zs_load_desc *desc, size_t desc_size, zs_model **model,
                                      zs_error *error);
ZS_API zs_status zs_model_shape_sized(const zs_shape_desc *desc, size_t desc_size, zs_model **model,
                                      zs_error *error);
ZS_API zs_status zs_model_create_sized(const zs_mesh_desc *desc, size_t desc_size, zs_model **model,
                                       zs_error *error);
ZS_API void zs_model_part_draw_sized(const zs_model *model, uint32_t part, zs_draw_desc *result,
                                     size_t result_size);

ZS_SIZED zs_status zs_model_load(const char *path, const zs_load_desc *desc, zs_model **model,
                                 zs_error *error)
{
    return zs_model_load_sized(path, desc, sizeof *desc, model, error);
}

ZS_SIZED zs_status zs_model_parse(const void *data, size_t size, const char *path,
                                  const zs_load_desc *desc, zs_model **model, zs_error *error)
{
    return zs_model_parse_sized(data, size, path, desc, sizeof *desc, model, error);
}

ZS_SIZED zs_status zs_model_shape(const zs_shape_desc *desc, zs_model **model, zs_error *error)
{
    return zs_model_shape_sized(desc, sizeof *desc, model, error);
}

ZS_SIZED zs_status zs_model_create(const zs_mesh_desc *desc, zs_model **model, zs_error *error)
{
    return zs_model_create_sized(desc, sizeof *desc, model, error);
}

ZS_SIZED zs_draw_desc zs_model_part_draw(const zs_model *model, uint32_t part)
{
    zs_draw_desc result;
    zs_model_part_draw_sized(model, part, &result, sizeof result);
    return result;
}

#endif
