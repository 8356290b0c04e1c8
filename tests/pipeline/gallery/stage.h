/* One draw of an exhibit while it is being put together. */
#ifndef ZSPAN_TESTS_GALLERY_STAGE_H
#define ZSPAN_TESTS_GALLERY_STAGE_H

#include "gallery.h"
#include "support/random.h"

enum { GRID_SIDE = 28, MAX_VERTICES = GRID_SIDE * GRID_SIDE, MAX_INDICES = 6 * MAX_VERTICES };
enum { ROUNDS = 12, TEXTURE_KINDS = 6, MAX_TEXTURE_BYTES = 64 * 64 * 4 };

typedef struct StageVertex {
    float position[3], normal[3], color[4], texcoord[4], tangent[4];
    double wide_position[3];
    uint8_t byte_color[4];
} StageVertex;

typedef struct Stage {
    Random random;
    int round; /* which draw of the exhibit this is */
    zs_state state;
    zs_volume volume;
    zs_draw_desc draw;
    StageVertex vertices[MAX_VERTICES];
    uint16_t indices[MAX_INDICES];
    uint8_t edge_flags[MAX_INDICES];
    uint8_t texels[MAX_TEXTURE_BYTES];
    /* Two plain ones, two with levels, a cube and a volume. */
    zs_texture_desc texture_descs[TEXTURE_KINDS];
    zs_texture *textures[TEXTURE_KINDS];
    zs_texture *map;    /* the exhibit's own geometry, drawn from a light */
    zs_mat4 eye_to_map; /* to its s, t, depth and q */
    bool map_is_reversed;
} Stage;

/* In the order in which they are applied. */
typedef enum Feature {
    LINES,
    POINTS,
    CONNECTED,
    CULLING,
    PLANES,
    FRAMING,
    FLAT,
    LIGHTS,
    TEXTURE,
    FOG,
    ALPHA_TEST,
    STENCIL,
    BLEND,
    MASKS,
    STIPPLE,
    OFFSET,
    OPENGL_FEATURE_COUNT,
    ARRAY_TYPES = OPENGL_FEATURE_COUNT,
    PRELIT,
    OUTLINES,
    WIDE,
    SMOOTH,
    PER_PIXEL,
    NORMAL_MAP,
    MIPMAPS,
    LOGIC,
    DEPTH_LAYOUT,
    DEPTH_MAPPING,
    PRECISION,
    SHADERS,
    RELEASED_FEATURE_COUNT, /* those of 1.0, whose exhibits stay as they were */
    TRILINEAR = RELEASED_FEATURE_COUNT,
    TRANSPARENCY,
    CONSTANT_BLEND,
    FOG_DISTANCES,
    ATTENUATION,
    SAMPLE_MASKS,
    COUNTING,
    LASTING,
    CLOSE_UP,
    UNITS,
    COMBINERS,
    GENERATED,
    SPRITES,
    CUBE,
    VOLUME,
    DRAWN_COLOR,
    DRAWN_DEPTH,
    SHADOWS,
    PHYSICAL,
    FEATURE_COUNT
} Feature;

/* Fills `draw` with coloured triangles: a mesh, or loose ones of every size, by round. */
void stage_make_geometry(Stage *stage);

/* Changes the state, volume or draw to use the feature, with random parameters. */
void stage_apply(Stage *stage, Feature feature);

static inline int choose(Stage *stage, int last)
{
    return random_int(&stage->random, 0, last);
}

static inline bool one_in(Stage *stage, int count)
{
    return choose(stage, count - 1) == 0;
}

static inline float between(Stage *stage, double low, double high)
{
    return random_float(&stage->random, low, high);
}

static inline zs_color any_color(Stage *stage, double brightest)
{
    const zs_vec3 v = zs_vec3_scale(zs_vec3_add((zs_vec3){1, 1, 1}, random_vec3(&stage->random, 1)),
                                    brightest / 2);
    return (zs_color){(float)v.x, (float)v.y, (float)v.z, between(stage, 0.3, 1)};
}

static inline zs_attribute stage_attribute(const void *data, uint32_t components,
                                           zs_component_type type)
{
    return (zs_attribute){data, sizeof(StageVertex), components, .type = type};
}

#endif
