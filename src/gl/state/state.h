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
    MAP_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
    PIXEL_MAP_COUNT = GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1,
    HINT_COUNT = GL_FOG_HINT - GL_PERSPECTIVE_CORRECTION_HINT + 1
};

typedef enum Side { SIDE_FRONT, SIDE_BACK } Side;

typedef enum Capability {
    CAP_ALPHA_TEST,
    CAP_AUTO_NORMAL,
    CAP_BLEND,
    CAP_COLOR_LOGIC_OP,
    CAP_COLOR_MATERIAL,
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
    CAP_POLYGON_SMOOTH,
    CAP_POLYGON_STIPPLE,
    CAP_RESCALE_NORMAL,
    CAP_SCISSOR_TEST,
    CAP_STENCIL_TEST,
    CAP_TEXTURE_1D,
    CAP_TEXTURE_2D,
    CAP_TEXTURE_GEN,
    CAP_LIGHT = CAP_TEXTURE_GEN + 4,
    CAP_CLIP_PLANE = CAP_LIGHT + MAX_LIGHTS,
    CAP_MAP1 = CAP_CLIP_PLANE + MAX_CLIP_PLANES,
    CAP_MAP2 = CAP_MAP1 + MAP_COUNT,
    CAP_COUNT = CAP_MAP2 + MAP_COUNT
} Capability;

typedef float Float4 __attribute__((vector_size(16)));

typedef enum VertexField { POSITION, COLOR, TEXCOORD, NORMAL, FIELD_COUNT } VertexField;

/* The edge flag is the normal's fourth component, so that a vertex is four vector moves. */
enum { EDGE_FLAG = 3 };

typedef struct Vertex {
    Float4 field[FIELD_COUNT];
} Vertex;

typedef struct RasterPosition {
    bool valid;
    double window[4]; /* the last is clip w */
    float distance, index;
    float color[4], texcoord[4];
} RasterPosition;

typedef struct CurrentGroup {
    Vertex vertex;
    float index;
    RasterPosition raster;
} CurrentGroup;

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
    GLenum mode;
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
    GLenum blend_source, blend_destination, blend_equation;
    float alpha_reference;
    float clear[4], clear_index;
    bool write[4];
    GLuint index_mask;
} ColorGroup;

typedef struct Grid {
    float domain[4]; /* u1, u2, v1, v2 */
    GLint segments[2];
} Grid;

typedef struct TexGen {
    GLenum mode;
    double object_plane[4], eye_plane[4];
} TexGen;

typedef struct TextureGroup {
    GLenum env_mode;
    float env_color[4];
    TexGen gen[4];
} TextureGroup;

typedef struct State {
    CurrentGroup current;
    bool enabled[CAP_COUNT];
    float point_size;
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
    GLenum hints[HINT_COUNT];
    Grid grids[2];
    GLuint list_base;
    TextureGroup texture;
    zs_rect scissor;
} State;

typedef struct PixelStore {
    bool swap_bytes, lsb_first;
    GLint row_length, skip_rows, skip_pixels, alignment;
} PixelStore;

/* In the order of GL_VERTEX_ARRAY to GL_EDGE_FLAG_ARRAY. */
typedef enum ArrayName {
    ARRAY_VERTEX,
    ARRAY_NORMAL,
    ARRAY_COLOR,
    ARRAY_INDEX,
    ARRAY_TEXCOORD,
    ARRAY_EDGE_FLAG,
    ARRAY_COUNT
} ArrayName;

typedef struct ClientArray {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    const void *data;
} ClientArray;

typedef struct ClientState {
    PixelStore pack, unpack;
    ClientArray arrays[ARRAY_COUNT];
} ClientState;

/* OpenGL's initial values. */
void reset_state(State *state, ClientState *client, bool double_buffered);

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
