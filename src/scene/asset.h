/* A model and what drawing it needs. Any number of instances share one. */
#ifndef ZSPAN_SCENE_ASSET_H
#define ZSPAN_SCENE_ASSET_H

#include <zspan/model.h>

/* Each factor needs a copy of its transmission map, and a small file can have any number. */
enum { MAX_OPACITIES = 8 };

/* Each is null unless a map reads the image that way. */
typedef struct ImageTextures {
    zs_texture *encoded, *linear;
    zs_texture *opacities[MAX_OPACITIES]; /* see asset_opacity_sampler */
    float transmissions[MAX_OPACITIES];   /* the factor that each was made for */
} ImageTextures;

/* One corner of a triangle, with the normal of its face. */
typedef struct FacetCorner {
    float position[3], normal[3], texcoord[2], second_texcoord[2], color[4];
} FacetCorner;

typedef enum Closure { CLOSURE_UNKNOWN, CLOSURE_OPEN, CLOSURE_CLOSED } Closure;

typedef struct Asset {
    zs_model *model;
    char *path;              /* null for a shape, or a mesh written in a scene file */
    ImageTextures *textures; /* one for each image of the model */
    uint32_t *parts_by_id;   /* the parts of triangles, then of lines, then of points */
    bool *is_used;           /* for each vertex: a file may list some that no primitive has */
    /* Worked out on first use, by the functions below. */
    FacetCorner *facets;
    double edge_angle;
    Closure closure;
} Asset;

/* Takes over `model`, also if it fails. `path` may be null. */
zs_status asset_create(zs_model *model, const char *path, Asset **asset, zs_error *error);

/* Accepts null. */
void asset_destroy(Asset *asset);

/* For a map of one of the model's surfaces, which is sRGB-encoded or not. It has no texture if the
 * map has no image. */
zs_sampler asset_sampler(const Asset *asset, const zs_model_texture *map, bool srgb);

/* The same for a material's transmission map. Its alpha is the opacity that transmission leaves. */
zs_sampler asset_opacity_sampler(const Asset *asset, uint32_t material);

/* Changes the draw of a part of triangles so that each has its own flat normal. */
zs_status asset_use_facets(Asset *asset, uint32_t part, zs_draw_desc *draw, zs_error *error);

/* Makes the model's `edges` those for this angle, which is above 0. */
zs_status asset_find_edges(Asset *asset, double degrees, zs_error *error);

/* Whether its triangles enclose a volume, small cracks aside. */
bool asset_is_closed(Asset *asset);

/* Vector `index` of an array with 3 floats a vertex. */
static inline zs_vec3 vertex_vector(const float *array, uint32_t index)
{
    const float *v = array + 3 * (size_t)index;
    return (zs_vec3){v[0], v[1], v[2]};
}

#endif
