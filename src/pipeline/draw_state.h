/* A zs_state resolved against a target, in the form that the stages read. It never changes once
 * built, so queued draws and binned primitives point to it. */
#ifndef ZSPAN_PIPELINE_DRAW_STATE_H
#define ZSPAN_PIPELINE_DRAW_STATE_H

#include <zspan/draw.h>

#include "pipeline/simd/quad.h"

enum { SUBPIXEL_BITS = 8, SUBPIXELS = 1 << SUBPIXEL_BITS };

/* A rotated grid, in subpixels from the centre of a pixel. */
enum { MAX_SAMPLES = 4, SAMPLE_REACH = 96 };
static const int32_t SAMPLE_X[MAX_SAMPLES] = {-32, 96, -96, 32};
static const int32_t SAMPLE_Y[MAX_SAMPLES] = {-96, -32, 32, 96};

/* Pixels counted from the bottom left of the crop. Both corners are inside. */
typedef struct Box {
    int32_t x0, y0, x1, y1;
} Box;

static inline Box box_overlap(Box a, Box b)
{
    return (Box){a.x0 > b.x0 ? a.x0 : b.x0, a.y0 > b.y0 ? a.y0 : b.y0, a.x1 < b.x1 ? a.x1 : b.x1,
                 a.y1 < b.y1 ? a.y1 : b.y1};
}

static inline bool box_is_empty(Box box)
{
    return box.x0 > box.x1 || box.y0 > box.y1;
}

/* A comparison, as the set of outcomes that pass. */
enum { PASS_LESS = 1, PASS_EQUAL = 2, PASS_GREATER = 4, PASS_ALWAYS = 7 };

/* What a draw's arrays add to the state. */
typedef enum DrawTrait {
    TRAIT_COLORS = 1,
    TRAIT_BACK_COLORS = 2,
    TRAIT_SPECULAR_COLORS = 4,
    TRAIT_TANGENTS = 8,
    TRAIT_LINES = 16,
    TRAIT_POINTS = 32,
    TRAIT_TRACED = 64,     /* zs_trace reports every vertex's colour and texture coordinates */
    TRAIT_TEXCOORD_Q = 128 /* shifted by the number of the set */
} DrawTrait;

/* What a fragment needs beyond an interpolated colour, written over a pixel as it is. */
typedef enum Feature {
    FEATURE_TEXTURE = 1 << 0,
    FEATURE_PER_PIXEL = 1 << 1,
    FEATURE_NORMAL_MAP = 1 << 2,
    FEATURE_SPECULAR = 1 << 3,
    FEATURE_FOG = 1 << 4,
    FEATURE_SMOOTH = 1 << 5,
    FEATURE_SRGB = 1 << 6,
    FEATURE_MERGE = 1 << 7, /* the old pixel matters: blending, a logic op or a channel mask */
    FEATURE_MULTISAMPLE = 1 << 8,
    FEATURE_COMBINE = 1 << 9,
    FEATURE_PACKED = 1 << 10,  /* never in a state: marks the code for packed fragments */
    FEATURE_PHYSICAL = 1 << 11 /* always with FEATURE_PER_PIXEL */
} Feature;

typedef struct Viewport {
    int32_t center_x, center_y; /* in subpixels from the centre of the crop's first pixel */
    float half_width, half_height;
    double z_scale, z_offset; /* window z from normalised z */
    float lowest_ndc_z;       /* -1 or 0 */
} Viewport;

typedef struct Geometry {
    zs_mat4 view, projection;
    zs_vec4 user_planes[ZS_MAX_CLIP_PLANES];
    uint32_t user_plane_count;
    uint32_t planes_in_force; /* a bit for each zs_plane */
    bool has_view;            /* it is not the identity */
    bool double_precision;
    Viewport viewport;
} Geometry;

typedef struct Light {
    Quad position; /* a unit direction where w is 0 */
    Quad halfway;  /* for a direction, seen from infinity */
    Quad ambient, diffuse, specular;
    Quad spot_direction;
    float attenuation[3];
    float spot_cosine, spot_exponent;
    bool is_spot, has_ambient, shines;
} Light;

typedef struct Material {
    Quad ambient, diffuse, specular, emission;
    float shininess;
    float least_alignment; /* of normal and halfway vector, for a highlight that can be seen */
    zs_color_material color_material; /* ZS_COLOR_UNUSED if the draw has no colours */
    bool shines;
} Material;

typedef struct Lighting {
    bool per_vertex, two_sided, has_back_material, local_viewer;
    bool needs_eye_position;
    float normal_scale;
    Quad ambient;
    Material materials[2]; /* front, back */
    uint32_t light_count;
    Light lights[ZS_MAX_LIGHTS];
} Lighting;

/* Where each varying is among a vertex's quads. Colour is always first, so 0 means absent. */
typedef struct Varyings {
    uint32_t specular, normal, tangent, custom;
    uint32_t eye; /* the position, and in w the distance for fog */
    uint32_t count;
    uint32_t color_count; /* the leading quads, which flat shading and back faces replace */
    uint32_t back_count;  /* color_count more quads follow in a vertex, or none */
} Varyings;

/* zs_texturing.color or its stand-in, the units, and the normal map. */
enum { MAX_UNITS = ZS_MAX_TEXTURE_UNITS + 2 };

enum { MAX_VARYING_QUADS = 6 + ZS_MAX_TEXTURE_UNITS + ZS_MAX_VARYINGS / 4 };

typedef struct Raster {
    Box bounds;               /* the crop and the scissor */
    int32_t crop_x, crop_y;   /* in window coordinates */
    int32_t sample_reach;     /* how many subpixels a sample can be from its pixel's centre */
    bool cull[2];             /* front, back */
    zs_polygon_mode modes[2]; /* lines and points have their own; a culled side has the other's */
    uint32_t part_count;      /* 3 for the edges or corners of triangles, 1 for lines and points */
    int32_t reach; /* how many subpixels from its vertices a primitive can touch a pixel's centre */
    bool clockwise, flat;
    bool offset_in_mode[3]; /* by zs_polygon_mode */
    float offset_factor, offset_units;
    int32_t line_width, point_size; /* in subpixels, with the fringe of smoothing */
    bool smooth_lines, smooth_points;
    bool sized_points; /* each has its own size, by what follows, and keeps it in Vertex.q */
    float given_point_size;
    zs_point_attenuation point_attenuation;
    uint32_t skip_samples;
    bool alpha_to_coverage, alpha_to_one;
    bool line_stipple, polygon_stipple;
    uint16_t line_pattern;
    int32_t line_repeat;
    uint32_t polygon_pattern[32];
} Raster;

/* A texture, where it is sampled and what it does. */
typedef struct Unit {
    zs_sampler sampler;       /* level_count is resolved; only a traced unit may have no texture */
    zs_texture_effect effect; /* a source from ZS_SOURCE_UNIT on counts resolved units */
    uint32_t varying;         /* that holds its coordinates */
    bool shares_varying;      /* with an earlier unit, which fills it */
    bool has_q, has_matrix, sprite;
    bool generates, needs_normal;
    uint32_t set;
    zs_generation generate[4];
    Quad matrix[4]; /* rows */
    zs_vec4 planes[4];
} Unit;

typedef struct Texturing {
    uint32_t count;           /* of DrawState.units */
    uint32_t color_count;     /* the leading ones, which change the colour */
    uint32_t normal_map;      /* the unit that is one, under FEATURE_NORMAL_MAP */
    uint32_t sprite_varyings; /* a bit for each */
    bool needs_normal;        /* to generate coordinates */
} Texturing;

/* In the order of their zs_texture_mode. */
typedef enum Role { ROLE_REFLECTANCE, ROLE_NORMAL, ROLE_OCCLUSION, ROLE_EMISSION, ROLE_COUNT } Role;

/* Set only under FEATURE_PHYSICAL. */
typedef struct Physical {
    Quad reflectance; /* the factors, in the channels of their map */
    Quad emission;
    Quad to_studio[3];         /* rows, from eye space */
    uint32_t maps[ROLE_COUNT]; /* units, or MAX_UNITS */
    float normal_scale, occlusion_strength, studio, roll_off;
    bool is_glossy; /* specular-glossiness */
} Physical;

typedef struct DepthRule {
    uint32_t passes;
    bool writes;
    bool wide; /* interpolated in double: for double precision, over 24 bits, or a mapping */
    bool is_float, to_nearest;
    double largest_code;
    double step;      /* the least change of window z that is sure to change a fixed-point code */
    double low, high; /* window z is clamped to these */
    float single_largest_code, single_low, single_high;
    zs_depth_mapping mapping;
    double map_near, map_scale, map_from;
} DepthRule;

typedef struct StencilRule {
    bool enabled;
    /* It changes nothing, or it cannot fail. The fast path can then do it apart from depth. */
    bool only_reads, only_marks;
    uint32_t passes;
    zs_stencil ops;
} StencilRule;

/* The state of a queued clear, which is drawn as a rectangle. */
typedef struct ClearRule {
    bool enabled;
    uint32_t values[4], kept_bits[4]; /* by zs_buffer */
} ClearRule;

typedef struct DrawState {
    uint32_t features;
    uint32_t buffers; /* a bit for each zs_buffer that is read or written */
    uint32_t sample_count;
    uint32_t vertex_bytes;
    bool fast_paths;
    bool stores_alpha;
    bool tests_blocks; /* the fast path for the coverage of small primitives applies */
    bool tests_nearer; /* and that for the depth test */
    bool tests_early;  /* and that which rejects by depth before shading that can discard */
    bool can_pack;     /* and that for shading them */
    bool skips_black;  /* and that for black fragments, which add nothing to an opaque pixel */
    bool shades_first; /* shading can discard, so it comes before the depth test */
    /* Not 0 if the only effect of a fragment is to replace a farther one: 1 where the smaller
     * depth is nearer, -1 where the larger is. */
    int32_t occlusion_sign;
    /* The same if it changes nothing but depth, in a way that a sketch can reproduce. */
    int32_t sketch_order;
    uint32_t alpha_passes;
    int32_t alpha_reference;
    uint32_t kept_color_bits;
    Varyings varyings;
    DepthRule depth;
    StencilRule stencil;
    zs_output output;
    ClearRule clear;
    zs_fog fog;
    zs_shader shader;
    Raster raster;
    Geometry geometry;
    Lighting lighting;
    Physical physical;
    Texturing texturing;
    Unit units[];
} DrawState;

/* The bytes that a DrawState needs, with its units. */
size_t resolved_size(const zs_state *state);

/* `state` has been checked, and `traits` is a sum of DrawTrait. */
void resolve_state(const zs_state *state, const zs_target_desc *target, uint32_t traits,
                   bool fast_paths, DrawState *resolved);

/* The pixels of `target` that a scissor leaves. */
Box scissor_box(zs_scissor scissor, const zs_target_desc *target);

/* The bits of a pixel that a sum of ZS_RED to ZS_ALPHA names. */
uint32_t channel_bits(uint32_t channels);

/* Inline, because it is asked of every draw's model matrix. */
static inline bool matrix_is_zero(const zs_mat4 *matrix)
{
    for (int i = 0; i < 16; i++)
        if (matrix->m[i] != 0)
            return false;
    return true;
}

static inline zs_mat4 matrix_or_identity(const zs_mat4 *matrix)
{
    return matrix_is_zero(matrix) ? (zs_mat4){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}}
                                  : *matrix;
}

static inline zs_vec4 matrix_row(const zs_mat4 *matrix, int row)
{
    return (zs_vec4){matrix->m[row], matrix->m[4 + row], matrix->m[8 + row], matrix->m[12 + row]};
}

#endif
