/* Everything that decides how a draw becomes pixels, in the order of the pipeline.
 *
 * The rules are OpenGL 1.1's unless a comment says otherwise. An all-zero state draws unlit,
 * filled and unculled, over the whole image, with the depth test "less". */
#ifndef ZSPAN_STATE_H
#define ZSPAN_STATE_H

#include "base.h"
#include "depth.h"
#include "shader.h"
#include "texture.h"

#define ZS_MAX_CLIP_PLANES 8
#define ZS_MAX_LIGHTS 8
#define ZS_MAX_TEXTURE_UNITS 6
#define ZS_MAX_TEXCOORD_SETS 4
#define ZS_MAX_POINT_SIZE 256 /* also the widest line; larger values are clamped */

/* ---- Transform and clipping ---- */

/* Of positions and depth. Colours and texture coordinates are always single. */
typedef enum zs_precision {
    ZS_PRECISION_AUTO, /* double for fixed-point depth of over 24 bits, otherwise single */
    ZS_PRECISION_SINGLE,
    ZS_PRECISION_DOUBLE
} zs_precision;

/* An all-zero matrix, here and in zs_draw_desc, stands for the identity. */
typedef struct zs_transform {
    zs_mat4 view;       /* world to eye */
    zs_mat4 projection; /* eye to clip */
    zs_rect viewport;   /* all zero for the whole image */
    zs_clip_depth clip_depth;
    zs_precision precision;
    uint32_t clip_plane_count;
    zs_vec4 clip_planes[ZS_MAX_CLIP_PLANES]; /* in eye space; each keeps plane . eye >= 0 */
} zs_transform;

/* ---- Lighting ---- */

typedef struct zs_light {
    zs_vec4 position; /* in eye space; w = 0 for a direction toward the light; zero is (0,0,1,0) */
    zs_color ambient, diffuse, specular;
    float attenuation[3];      /* constant, linear, quadratic; all zero for none */
    zs_vec3 spot_direction;    /* in eye space; zero for a light that shines every way */
    float spot_cutoff_degrees; /* 0 to 90; a spot needs one, as 0 lights only its very axis */
    float spot_exponent;
} zs_light;

/* Terms of a material that a draw's colours replace, where it has colours. */
typedef enum zs_color_material {
    ZS_COLOR_AMBIENT_AND_DIFFUSE,
    ZS_COLOR_AMBIENT,
    ZS_COLOR_DIFFUSE,
    ZS_COLOR_SPECULAR,
    ZS_COLOR_EMISSION,
    ZS_COLOR_UNUSED
} zs_color_material;

typedef struct zs_material {
    zs_color ambient, diffuse, specular, emission; /* the lit alpha is the diffuse one */
    float shininess;                               /* the Blinn-Phong exponent */
    zs_color_material color_material;
} zs_material;

typedef enum zs_sides {
    ZS_SIDES_ONE,     /* back faces get the colour of the front */
    ZS_SIDES_TWO,     /* back faces are lit with the normal reversed */
    ZS_SIDES_DISTINCT /* the same, with back_material */
} zs_sides;

typedef enum zs_workflow {
    ZS_WORKFLOW_BLINN_PHONG,
    ZS_WORKFLOW_METALLIC_ROUGHNESS,
    ZS_WORKFLOW_SPECULAR_GLOSSINESS
} zs_workflow;

/* Lighting by the formulas of glTF, in place of Blinn-Phong. It needs ZS_SHADING_PER_PIXEL.
 *
 * The base colour is the material's diffuse term, after the textures. A light shines with its
 * diffuse colour, where 1 makes a matte white surface that faces it white. Ambient light comes
 * evenly from all sides. Factors are in linear light, and each multiplies its map. */
typedef struct zs_physical {
    zs_workflow workflow;      /* Blinn-Phong ignores all the rest */
    float metallic, roughness; /* 0 to 1 */
    zs_color specular;         /* with `glossiness`, in place of those two */
    float glossiness;
    zs_color emission;        /* may be over 1 */
    float normal_scale;       /* of the slopes in a normal map; 1 takes them as they are */
    float occlusion_strength; /* 0 to 1 */
    float studio;             /* the brightness of built-in surroundings; 1 needs no other light */
    /* Turns the studio into eye space; its y is up and its +z the camera's side. Zero makes it
     * follow the camera, and the view matrix fixes it in the world. */
    zs_mat4 studio_matrix;
    /* 0 to 1. Colours brighter than 1 - roll_off approach white gradually instead of clipping. */
    float roll_off;
} zs_physical;

typedef struct zs_lighting {
    bool enabled;
    uint32_t light_count;
    zs_light lights[ZS_MAX_LIGHTS];
    zs_color ambient; /* light that comes from no light */
    zs_material material, back_material;
    zs_sides sides;
    bool local_viewer;      /* highlights are seen from the eye, not from +z at infinity */
    bool separate_specular; /* add highlights after the texture; always so when lit per pixel */
    /* If not 0, transformed normals are multiplied by this instead of being made unit length. */
    float normal_scale;
    ZS_ADDED zs_physical physical;
} zs_lighting;

/* ---- Rasterization ---- */

typedef enum zs_cull { ZS_CULL_NONE, ZS_CULL_BACK, ZS_CULL_FRONT, ZS_CULL_BOTH } zs_cull;

typedef enum zs_polygon_mode { ZS_POLYGON_FILL, ZS_POLYGON_LINE, ZS_POLYGON_POINT } zs_polygon_mode;

typedef enum zs_shading {
    ZS_SHADING_GOURAUD,
    ZS_SHADING_FLAT, /* the colour of a primitive's last vertex; a ZS_POLYGON's first */
    ZS_SHADING_PER_PIXEL
} zs_shading;

/* Adds factor * the depth slope + units * the smallest depth step to polygons in these modes. */
typedef struct zs_polygon_offset {
    bool fill, line, point;
    float factor, units;
} zs_polygon_offset;

typedef struct zs_scissor {
    bool enabled;
    zs_rect rect;
} zs_scissor;

/* Divides the size of each point of a ZS_POINTS draw by sqrt(a + b d + c d d), where d is |z_eye|.
 */
typedef struct zs_point_attenuation {
    float coefficients[3]; /* a, b and c; all zero for none */
    float least, most;     /* pixels; 0 for `most` is ZS_MAX_POINT_SIZE */
    float fade_size;       /* with four samples, smaller points keep this size and lose alpha */
} zs_point_attenuation;

typedef struct zs_raster {
    zs_scissor scissor;
    zs_cull cull;
    bool clockwise; /* front faces wind clockwise in the window */
    zs_polygon_mode front_mode, back_mode;
    zs_polygon_offset offset;
    zs_shading shading;
    float line_width, point_size; /* pixels, default 1; rounded unless smooth or multisampled */
    bool line_stipple;
    uint16_t line_pattern; /* bit 0 is drawn first */
    uint32_t line_repeat;  /* pixels a bit, 1 (default) to 256 */
    bool polygon_stipple;
    uint32_t polygon_pattern[32];     /* pixel (x, y) is drawn if row y % 32 has bit x % 32 */
    bool smooth_lines, smooth_points; /* multiply alpha by coverage; with one sample only */
    bool single_sample;               /* all samples of a pixel are covered as its centre is */
    ZS_ADDED zs_point_attenuation point_attenuation;
    uint32_t skip_samples;  /* a bit for each of four samples that is never covered */
    bool alpha_to_coverage; /* with four samples, alpha says how many of them a fragment covers */
    bool alpha_to_one;      /* and is then replaced by 1 */
} zs_raster;

/* ---- Shading ---- */

typedef enum zs_texture_mode {
    ZS_TEXTURE_MODULATE,
    ZS_TEXTURE_REPLACE,
    ZS_TEXTURE_DECAL,
    ZS_TEXTURE_BLEND, /* toward blend_color */
    ZS_TEXTURE_ADD,
    ZS_TEXTURE_COMBINE, /* for a zs_texture_unit: by its combiners */
    /* These make a unit a map of zs_physical, and do nothing without it. The last of a kind counts.
     * Reflectance has roughness in green and metal in blue, or specular and in alpha glossiness. */
    ZS_TEXTURE_REFLECTANCE,
    ZS_TEXTURE_NORMAL,    /* needs tangents, and takes the place of zs_texturing.normal_map */
    ZS_TEXTURE_OCCLUSION, /* red: how much of the ambient and studio light arrives */
    ZS_TEXTURE_EMISSION
} zs_texture_mode;

/* Which channels of a texel take part. The fragment keeps its own for the others. */
typedef enum zs_texture_channels {
    ZS_CHANNELS_RGBA,
    ZS_CHANNELS_RGB,
    ZS_CHANNELS_ALPHA,
    ZS_CHANNELS_INTENSITY /* as RGBA, but blend and add treat alpha as they treat colour */
} zs_texture_channels;

/* Where one texture coordinate comes from. */
typedef enum zs_generation {
    ZS_GENERATE_NONE,         /* the draw's array */
    ZS_GENERATE_OBJECT_PLANE, /* the plane times the position in object space */
    ZS_GENERATE_EYE_PLANE,    /* or in eye space */
    ZS_GENERATE_SPHERE_MAP,   /* s or t in a picture of a mirrored ball */
    ZS_GENERATE_REFLECTION,   /* s, t or r of the reflected view ray, in eye space */
    ZS_GENERATE_NORMAL        /* or of the normal. These three follow lighting.normal_scale. */
} zs_generation;

typedef struct zs_coordinates {
    uint32_t set;              /* 0 for the draw's texcoords, and i for more_texcoords[i - 1] */
    zs_generation generate[4]; /* s, t, r and q */
    bool sprite; /* across a point, s runs from 0 to 1 rightward and t downward instead */
    zs_vec4 planes[4];
    zs_mat4 matrix; /* applied last; zero for the identity */
} zs_coordinates;

/* Of the arguments a, b and c. */
typedef enum zs_combine {
    ZS_COMBINE_MODULATE,    /* a b */
    ZS_COMBINE_REPLACE,     /* a */
    ZS_COMBINE_ADD,         /* a + b */
    ZS_COMBINE_ADD_SIGNED,  /* a + b - 1/2 */
    ZS_COMBINE_SUBTRACT,    /* a - b */
    ZS_COMBINE_INTERPOLATE, /* a c + b (1 - c) */
    ZS_COMBINE_DOT3,        /* (2 a - 1) . (2 b - 1); for colour alone */
    ZS_COMBINE_DOT3_RGBA    /* the same, and it replaces alpha too */
} zs_combine;

typedef enum zs_source {
    ZS_SOURCE_TEXEL,
    ZS_SOURCE_PREVIOUS, /* what the units before have made */
    ZS_SOURCE_PRIMARY,  /* the colour before any texture */
    ZS_SOURCE_CONSTANT,
    ZS_SOURCE_UNIT /* plus i: the texel of unit i; white if it has no texture */
} zs_source;

typedef struct zs_argument {
    zs_source source;
    bool alpha;  /* take its alpha for red, green and blue too */
    bool invert; /* take 1 minus it */
} zs_argument;

typedef struct zs_combiner {
    zs_combine function;
    zs_argument arguments[3];
    float scale; /* of the result, before it is clamped; default 1 */
} zs_combiner;

/* What a texel does to a fragment. */
typedef struct zs_texture_effect {
    zs_texture_mode mode;
    zs_texture_channels channels;
    zs_color constant; /* for ZS_TEXTURE_BLEND and ZS_SOURCE_CONSTANT */
    zs_combiner color, alpha;
} zs_texture_effect;

/* One without a texture does nothing. */
typedef struct zs_texture_unit {
    zs_sampler sampler;
    zs_coordinates coordinates;
    zs_texture_effect effect;
} zs_texture_unit;

typedef struct zs_texturing {
    zs_sampler color;
    zs_texture_mode mode;
    zs_texture_channels channels;
    zs_color blend_color;
    zs_mat4 matrix; /* applied to texture coordinates; zero for the identity */
    /* Tangent-space normals, at the same coordinates. Used when lit per pixel with tangents. */
    zs_sampler normal_map;
    /* More textures, applied in order after `color`. */
    uint32_t unit_count;
    zs_texture_unit units[ZS_MAX_TEXTURE_UNITS];
} zs_texturing;

typedef enum zs_fog_mode { ZS_FOG_NONE, ZS_FOG_LINEAR, ZS_FOG_EXP, ZS_FOG_EXP2 } zs_fog_mode;

/* Computed per pixel, from the distance |z_eye| or the draw's fog_distances. */
typedef struct zs_fog {
    zs_fog_mode mode;
    zs_color color;
    float start, end, density;
} zs_fog;

/* ---- Tests ---- */

/* Alpha and the reference are compared as 8-bit values. */
typedef struct zs_alpha_test {
    zs_compare compare;
    float reference;
} zs_alpha_test;

typedef enum zs_stencil_op {
    ZS_STENCIL_KEEP,
    ZS_STENCIL_ZERO,
    ZS_STENCIL_REPLACE,
    ZS_STENCIL_INCREMENT,
    ZS_STENCIL_DECREMENT,
    ZS_STENCIL_INVERT,
    ZS_STENCIL_INCREMENT_WRAP,
    ZS_STENCIL_DECREMENT_WRAP
} zs_stencil_op;

/* Has no effect on a target without a stencil buffer. */
typedef struct zs_stencil {
    zs_compare compare;
    uint8_t reference;
    uint8_t ignore_bits; /* left out of the comparison */
    uint8_t keep_bits;   /* never written */
    zs_stencil_op fail, depth_fail, pass;
} zs_stencil;

/* For no depth test, use ZS_COMPARE_ALWAYS with read_only. For reversed Z, use a reversed
 * projection, ZS_CLIP_DEPTH_ZERO and ZS_COMPARE_GREATER, and clear to 0. */
typedef struct zs_depth {
    zs_compare compare;
    bool read_only;
    zs_depth_range range;
    bool clamp; /* do not clip at near and far; clamp to the range instead */
    zs_depth_mapping mapping;
    /* For the linear and log mappings: the distances that map to range.from and range.to. Finite,
     * different, and for log positive. Swap them to reverse. */
    double mapping_near, mapping_far;
} zs_depth;

/* ---- Output ---- */

typedef enum zs_blend_factor {
    ZS_BLEND_ZERO,
    ZS_BLEND_ONE,
    ZS_BLEND_SOURCE_COLOR,
    ZS_BLEND_ONE_MINUS_SOURCE_COLOR,
    ZS_BLEND_SOURCE_ALPHA,
    ZS_BLEND_ONE_MINUS_SOURCE_ALPHA,
    ZS_BLEND_DESTINATION_COLOR,
    ZS_BLEND_ONE_MINUS_DESTINATION_COLOR,
    ZS_BLEND_DESTINATION_ALPHA,
    ZS_BLEND_ONE_MINUS_DESTINATION_ALPHA,
    ZS_BLEND_SOURCE_ALPHA_SATURATE,
    ZS_BLEND_CONSTANT_COLOR,
    ZS_BLEND_ONE_MINUS_CONSTANT_COLOR,
    ZS_BLEND_CONSTANT_ALPHA,
    ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA
} zs_blend_factor;

typedef enum zs_blend_equation {
    ZS_EQUATION_ADD,
    ZS_EQUATION_SUBTRACT, /* the old term from the fragment's */
    ZS_EQUATION_REVERSE_SUBTRACT,
    ZS_EQUATION_MIN, /* these two ignore the factors */
    ZS_EQUATION_MAX
} zs_blend_equation;

/* new = fragment * source + old * destination, with factors of its own for alpha. Every factor
 * starts as ZS_BLEND_ZERO: `enabled` alone gives black, and `source` and `destination` alone give
 * alpha 0. Set all four, or start from zs_blend_over() and its kin. */
typedef struct zs_blend {
    bool enabled;
    zs_blend_factor source, destination;
    zs_blend_factor source_alpha, destination_alpha;
    zs_blend_equation equation;
    zs_color constant;
} zs_blend;

/* Ordinary transparency. Over a transparent background it leaves the pixels premultiplied. */
static inline zs_blend zs_blend_over(void);
/* The same for fragments whose colour is already multiplied by their alpha. */
static inline zs_blend zs_blend_premultiplied(void);
/* Adds the fragment, times its alpha, as for glows. */
static inline zs_blend zs_blend_additive(void);
/* Multiplies the old colour by the fragment's, and keeps the old alpha. */
static inline zs_blend zs_blend_multiply(void);

/* After ZS_LOGIC_NONE, in the order of GL_CLEAR to GL_SET. */
typedef enum zs_logic_op {
    ZS_LOGIC_NONE,
    ZS_LOGIC_CLEAR,
    ZS_LOGIC_AND,
    ZS_LOGIC_AND_REVERSE,
    ZS_LOGIC_COPY,
    ZS_LOGIC_AND_INVERTED,
    ZS_LOGIC_NOOP,
    ZS_LOGIC_XOR,
    ZS_LOGIC_OR,
    ZS_LOGIC_NOR,
    ZS_LOGIC_EQUIVALENT,
    ZS_LOGIC_INVERT,
    ZS_LOGIC_OR_REVERSE,
    ZS_LOGIC_COPY_INVERTED,
    ZS_LOGIC_OR_INVERTED,
    ZS_LOGIC_NAND,
    ZS_LOGIC_SET
} zs_logic_op;

enum { ZS_RED = 1, ZS_GREEN = 2, ZS_BLUE = 4, ZS_ALPHA = 8, ZS_ALL_CHANNELS = 15 };

typedef struct zs_output {
    zs_blend blend;
    zs_logic_op logic_op;   /* takes the place of blending */
    uint32_t keep_channels; /* a sum of ZS_RED to ZS_ALPHA: channels that are never written */
    bool keep_ids;          /* leave the ID buffer as it is */
    bool count_samples;     /* toward zs_stats.samples_passed */
} zs_output;

typedef struct zs_state {
    zs_transform transform;
    zs_lighting lighting;
    zs_raster raster;
    zs_texturing texturing;
    zs_fog fog;
    zs_shader shader;
    zs_alpha_test alpha_test;
    zs_stencil stencil;
    zs_depth depth;
    zs_output output;
} zs_state;

/* ---- The ready-made blend states ---- */

static inline zs_blend zs_blend_of(zs_blend_factor source, zs_blend_factor destination,
                                   zs_blend_factor source_alpha, zs_blend_factor destination_alpha)
{
#ifdef __cplusplus
    zs_blend blend = {};
#else
    zs_blend blend = {0};
#endif
    blend.enabled = true;
    blend.source = source;
    blend.destination = destination;
    blend.source_alpha = source_alpha;
    blend.destination_alpha = destination_alpha;
    return blend;
}

static inline zs_blend zs_blend_over(void)
{
    return zs_blend_of(ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE_MINUS_SOURCE_ALPHA, ZS_BLEND_ONE,
                       ZS_BLEND_ONE_MINUS_SOURCE_ALPHA);
}

static inline zs_blend zs_blend_premultiplied(void)
{
    return zs_blend_of(ZS_BLEND_ONE, ZS_BLEND_ONE_MINUS_SOURCE_ALPHA, ZS_BLEND_ONE,
                       ZS_BLEND_ONE_MINUS_SOURCE_ALPHA);
}

static inline zs_blend zs_blend_additive(void)
{
    return zs_blend_of(ZS_BLEND_SOURCE_ALPHA, ZS_BLEND_ONE, ZS_BLEND_ONE, ZS_BLEND_ONE);
}

static inline zs_blend zs_blend_multiply(void)
{
    return zs_blend_of(ZS_BLEND_DESTINATION_COLOR, ZS_BLEND_ZERO, ZS_BLEND_ZERO, ZS_BLEND_ONE);
}

#endif
