/* OpenGL's state, one struct for each group that glPushAttrib or glPushClientAttrib can save. */
#ifndef ZSPAN_GL_STATE_STATE_H
#define ZSPAN_GL_STATE_STATE_H

#include <zspan/state.h>

#include "gl/opengl.h"

enum {
    MAX_LIGHTS = ZS_MAX_LIGHTS,
    MAX_CLIP_PLANES = ZS_MAX_CLIP_PLANES,
    MAX_MATRIX_DEPTH = 32,
    MAX_ATTRIBUTE_DEPTH = 16,
    MAX_NAME_DEPTH = 64,
    MAX_LIST_NESTING = 64,
    MAX_EVALUATOR_ORDER = 30,
    MAX_PIXEL_MAP_SIZE = 256,
    MAX_VIEWPORT_SIZE = 16384,
    MAX_TEXTURE_LEVELS = 15,
    MAX_TEXTURE_UNITS = ZS_MAX_TEXCOORD_SETS,
    MAX_CUBE_SIZE = 8192,
    MAX_LEVEL_TEXELS = ZS_MAX_TEXTURE_SIZE * ZS_MAX_TEXTURE_SIZE,
    MAX_LOD_BIAS = 16,
    MAX_COLOR_ATTACHMENTS = 4,
    MAP_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
    PIXEL_MAP_COUNT = GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1,
    HINT_COUNT = 7
};

typedef enum Side { SIDE_FRONT, SIDE_BACK } Side;

/* Where several are enabled in a unit, the last counts. */
typedef enum TextureKind {
    TEXTURE_1D,
    TEXTURE_2D,
    TEXTURE_RECTANGLE,
    TEXTURE_3D,
    TEXTURE_CUBE,
    TEXTURE_MULTISAMPLE, /* only drawn into, and never enabled */
    KIND_COUNT
} TextureKind;

/* A texture unit's capabilities: one for each TextureKind, then one for each coordinate. */
enum { UNIT_GENERATES = KIND_COUNT, UNIT_CAP_COUNT = UNIT_GENERATES + 4 };

typedef enum Capability {
    CAP_ALPHA_TEST,
    CAP_ALPHA_TO_COVERAGE,
    CAP_ALPHA_TO_ONE,
    CAP_AUTO_NORMAL,
    CAP_BLEND,
    CAP_COLOR_LOGIC_OP,
    CAP_COLOR_MATERIAL,
    CAP_COLOR_SUM,
    CAP_CULL_FACE,
    CAP_DEPTH_CLAMP,
    CAP_DEPTH_TEST,
    CAP_DITHER,
    CAP_FOG,
    CAP_INDEX_LOGIC_OP,
    CAP_LIGHTING,
    CAP_LINE_SMOOTH,
    CAP_LINE_STIPPLE,
    CAP_MULTISAMPLE,
    CAP_NORMALIZE,
    CAP_OFFSET_FILL,
    CAP_OFFSET_LINE,
    CAP_OFFSET_POINT,
    CAP_POINT_SMOOTH,
    CAP_POINT_SPRITE,
    CAP_POLYGON_SMOOTH,
    CAP_POLYGON_STIPPLE,
    CAP_RESCALE_NORMAL,
    CAP_SAMPLE_COVERAGE,
    CAP_SCISSOR_TEST,
    CAP_SEAMLESS_CUBES,
    CAP_STENCIL_TEST,
    CAP_LIGHT,
    CAP_CLIP_PLANE = CAP_LIGHT + MAX_LIGHTS,
    CAP_MAP1 = CAP_CLIP_PLANE + MAX_CLIP_PLANES,
    CAP_MAP2 = CAP_MAP1 + MAP_COUNT,
    CAP_UNITS = CAP_MAP2 + MAP_COUNT,
    CAP_COUNT = CAP_UNITS + MAX_TEXTURE_UNITS * UNIT_CAP_COUNT
} Capability;

typedef float Float4 __attribute__((vector_size(16)));

/* Most programs use the narrow fields alone, and then their vertices are stored without the rest.
 */
typedef enum VertexField {
    POSITION,
    COLOR,
    NORMAL,
    TEXCOORD, /* one for each unit */
    SECONDARY = TEXCOORD + MAX_TEXTURE_UNITS,
    FIELD_COUNT,
    NARROW_FIELDS = TEXCOORD + 1
} VertexField;

/* The normal's spare component is the edge flag, and the secondary colour's the fog coordinate. */
enum { SPARE = 3 };

typedef struct Vertex {
    Float4 field[FIELD_COUNT];
} Vertex;

typedef struct RasterPosition {
    bool valid;
    double window[4]; /* the last is clip w */
    float distance, index;
    float fog_distance; /* along the view, as that of geometry is */
    Float4 color, secondary, texcoords[MAX_TEXTURE_UNITS];
} RasterPosition;

typedef struct CurrentGroup {
    Vertex vertex;
    float index;
    RasterPosition raster;
} CurrentGroup;

typedef struct PointGroup {
    float size, least, most, fade_size;
    float attenuation[3];
    bool replaces_coordinates[MAX_TEXTURE_UNITS];
} PointGroup;

typedef struct LineGroup {
    float width;
    GLint pattern, repeat;
} LineGroup;

typedef struct PolygonGroup {
    GLenum cull_face, front_face;
    GLenum mode[2];
    float offset_factor, offset_units;
} PolygonGroup;

typedef struct PixelGroup {
    GLenum read_buffer;
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[5], bias[5]; /* red, green, blue, alpha, depth */
    float zoom[2];
} PixelGroup;

typedef struct Light {
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3]; /* in eye space */
    float spot_exponent, spot_cutoff_degrees;
    float attenuation[3];
} Light;

typedef struct Material {
    float ambient[4], diffuse[4], specular[4], emission[4];
    float shininess;
    float color_indexes[3];
} Material;

typedef struct LightingGroup {
    Light lights[MAX_LIGHTS];
    Material materials[2];
    float ambient[4];
    bool local_viewer, two_side;
    GLenum color_control, shade_model;
    GLenum tracked_face, tracked_term; /* of glColorMaterial */
} LightingGroup;

typedef struct FogGroup {
    GLenum mode, source;
    float color[4];
    float density, start, end, index;
} FogGroup;

typedef struct DepthGroup {
    GLenum function;
    bool write;
    double clear;
} DepthGroup;

typedef struct StencilGroup {
    GLenum function, fail, depth_fail, pass;
    GLint reference, clear;
    GLuint value_mask, write_mask;
} StencilGroup;

typedef struct ViewportGroup {
    zs_rect rect;
    double depth_range[2];
} ViewportGroup;

typedef struct TransformGroup {
    GLenum matrix_mode, clip_origin, clip_depth;
    zs_vec4 clip_planes[MAX_CLIP_PLANES]; /* in eye space */
} TransformGroup;

typedef struct ColorGroup {
    GLenum draw_buffer, alpha_function, logic_op;
    GLenum blend_source[2], blend_destination[2]; /* for colour, and for alpha */
    GLenum blend_equation;
    float blend_color[4];
    float alpha_reference;
    float clear[4], clear_index;
    bool write[4];
    GLuint index_mask;
} ColorGroup;

typedef struct MultisampleGroup {
    float coverage;
    bool inverts_coverage;
} MultisampleGroup;

typedef struct Grid {
    float domain[4]; /* u1, u2, v1, v2 */
    GLint segments[2];
} Grid;

typedef struct TexGen {
    GLenum mode;
    zs_vec4 object_plane, eye_plane;
} TexGen;

typedef struct Combiner {
    GLenum function, sources[3], operands[3];
    float scale;
} Combiner;

typedef struct TextureUnit {
    GLenum env_mode;
    float env_color[4], lod_bias;
    Combiner combiners[2]; /* for colour, and for alpha */
    TexGen gen[4];
} TextureUnit;

typedef struct TextureGroup {
    GLuint active;
    TextureUnit units[MAX_TEXTURE_UNITS];
} TextureGroup;

typedef struct State {
    CurrentGroup current;
    bool enabled[CAP_COUNT];
    PointGroup point;
    LineGroup line;
    PolygonGroup polygon;
    uint32_t stipple[32]; /* as zs_raster.polygon_pattern */
    PixelGroup pixel;
    LightingGroup lighting;
    FogGroup fog;
    DepthGroup depth;
    float accumulation_clear[4];
    StencilGroup stencil;
    ViewportGroup viewport;
    TransformGroup transform;
    ColorGroup color;
    MultisampleGroup multisample;
    GLenum hints[HINT_COUNT];
    Grid grids[2];
    GLuint list_base;
    TextureGroup texture;
    zs_rect scissor;
} State;

typedef struct PixelStore {
    bool swap_bytes, lsb_first;
    GLint row_length, skip_rows, skip_pixels, alignment;
    GLint image_height, skip_images; /* for 3D textures alone */
} PixelStore;

/* The first are in the order of VertexField. */
typedef enum ArrayName {
    ARRAY_VERTEX,
    ARRAY_COLOR,
    ARRAY_NORMAL,
    ARRAY_TEXCOORD,
    ARRAY_SECONDARY = ARRAY_TEXCOORD + MAX_TEXTURE_UNITS,
    ARRAY_EDGE_FLAG,
    ARRAY_FOG,
    ARRAY_INDEX,
    ARRAY_COUNT
} ArrayName;

typedef struct ClientArray {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    const void *data; /* an offset, if the array is in a buffer object */
} ClientArray;

typedef struct BufferObject BufferObject;

/* What a buffer object can be bound to, after each ArrayName. */
typedef enum Binding {
    BINDING_ARRAY = ARRAY_COUNT,
    BINDING_ELEMENTS,
    BINDING_PACK,
    BINDING_UNPACK,
    BINDING_COUNT
} Binding;

typedef struct ClientState {
    PixelStore pack, unpack;
    ClientArray arrays[ARRAY_COUNT];
    GLuint active_unit;
    BufferObject *buffers[BINDING_COUNT]; /* references, or null */
} ClientState;

/* OpenGL's initial values. */
void reset_state(State *state, ClientState *client, bool double_buffered);

static inline const bool *unit_capabilities(const State *state, size_t unit)
{
    return &state->enabled[CAP_UNITS + unit * UNIT_CAP_COUNT];
}

static inline zs_color to_color(const float rgba[4])
{
    return (zs_color){rgba[0], rgba[1], rgba[2], rgba[3]};
}

/* Whether GL_FRONT, GL_BACK or GL_FRONT_AND_BACK names this side. */
static inline bool face_has(GLenum face, Side side)
{
    return face == GL_FRONT_AND_BACK || face == (side == SIDE_FRONT ? GL_FRONT : GL_BACK);
}

static inline bool is_face(GLenum face)
{
    return face_has(face, SIDE_FRONT) || face_has(face, SIDE_BACK);
}

#endif
