/* glGet and its kin: stored values, limits, the framebuffer's sizes, pointers and strings. */
#include <string.h>

#include "enable.h"
#include "gl/textures/texture.h"
#include "parameter.h"

/* The unit kinds are colours, normals and depths, whose integer form is scaled. */
typedef enum Storage {
    AS_BOOL,
    AS_INT,
    AS_FLOAT,
    AS_UNIT_FLOAT,
    AS_DOUBLE,
    AS_UNIT_DOUBLE
} Storage;

typedef struct StoredValue {
    GLenum name;
    Storage storage;
    size_t count, offset;
} StoredValue;

static const StoredValue stored_values[] = {
    {GL_CURRENT_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.current.vertex.field[COLOR])},
    {GL_CURRENT_NORMAL, AS_UNIT_FLOAT, 3, offsetof(Context, state.current.vertex.field[NORMAL])},
    {GL_CURRENT_TEXTURE_COORDS, AS_FLOAT, 4,
     offsetof(Context, state.current.vertex.field[TEXCOORD])},
    {GL_CURRENT_INDEX, AS_FLOAT, 1, offsetof(Context, state.current.index)},
    {GL_CURRENT_RASTER_POSITION, AS_DOUBLE, 4, offsetof(Context, state.current.raster.window)},
    {GL_CURRENT_RASTER_POSITION_VALID, AS_BOOL, 1, offsetof(Context, state.current.raster.valid)},
    {GL_CURRENT_RASTER_DISTANCE, AS_FLOAT, 1, offsetof(Context, state.current.raster.distance)},
    {GL_CURRENT_RASTER_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.current.raster.color)},
    {GL_CURRENT_RASTER_INDEX, AS_FLOAT, 1, offsetof(Context, state.current.raster.index)},
    {GL_CURRENT_RASTER_TEXTURE_COORDS, AS_FLOAT, 4,
     offsetof(Context, state.current.raster.texcoord)},
    {GL_MATRIX_MODE, AS_INT, 1, offsetof(Context, state.transform.matrix_mode)},
    {GL_CLIP_ORIGIN, AS_INT, 1, offsetof(Context, state.transform.clip_origin)},
    {GL_CLIP_DEPTH_MODE, AS_INT, 1, offsetof(Context, state.transform.clip_depth)},
    {GL_MODELVIEW_STACK_DEPTH, AS_INT, 1, offsetof(Context, stacks[MODELVIEW].depth)},
    {GL_PROJECTION_STACK_DEPTH, AS_INT, 1, offsetof(Context, stacks[PROJECTION].depth)},
    {GL_TEXTURE_STACK_DEPTH, AS_INT, 1, offsetof(Context, stacks[TEXTURE_MATRIX].depth)},
    {GL_VIEWPORT, AS_INT, 4, offsetof(Context, state.viewport.rect)},
    {GL_DEPTH_RANGE, AS_UNIT_DOUBLE, 2, offsetof(Context, state.viewport.depth_range)},
    {GL_SCISSOR_BOX, AS_INT, 4, offsetof(Context, state.scissor)},
    {GL_SHADE_MODEL, AS_INT, 1, offsetof(Context, state.lighting.shade_model)},
    {GL_COLOR_MATERIAL_FACE, AS_INT, 1, offsetof(Context, state.lighting.tracked_face)},
    {GL_COLOR_MATERIAL_PARAMETER, AS_INT, 1, offsetof(Context, state.lighting.tracked_term)},
    {GL_LIGHT_MODEL_AMBIENT, AS_UNIT_FLOAT, 4, offsetof(Context, state.lighting.ambient)},
    {GL_LIGHT_MODEL_LOCAL_VIEWER, AS_BOOL, 1, offsetof(Context, state.lighting.local_viewer)},
    {GL_LIGHT_MODEL_TWO_SIDE, AS_BOOL, 1, offsetof(Context, state.lighting.two_side)},
    {GL_LIGHT_MODEL_COLOR_CONTROL, AS_INT, 1, offsetof(Context, state.lighting.color_control)},
    {GL_FOG_MODE, AS_INT, 1, offsetof(Context, state.fog.mode)},
    {GL_FOG_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.fog.color)},
    {GL_FOG_DENSITY, AS_FLOAT, 1, offsetof(Context, state.fog.density)},
    {GL_FOG_START, AS_FLOAT, 1, offsetof(Context, state.fog.start)},
    {GL_FOG_END, AS_FLOAT, 1, offsetof(Context, state.fog.end)},
    {GL_FOG_INDEX, AS_FLOAT, 1, offsetof(Context, state.fog.index)},
    {GL_POINT_SIZE, AS_FLOAT, 1, offsetof(Context, state.point_size)},
    {GL_LINE_WIDTH, AS_FLOAT, 1, offsetof(Context, state.line.width)},
    {GL_LINE_STIPPLE_PATTERN, AS_INT, 1, offsetof(Context, state.line.pattern)},
    {GL_LINE_STIPPLE_REPEAT, AS_INT, 1, offsetof(Context, state.line.repeat)},
    {GL_CULL_FACE_MODE, AS_INT, 1, offsetof(Context, state.polygon.cull_face)},
    {GL_FRONT_FACE, AS_INT, 1, offsetof(Context, state.polygon.front_face)},
    {GL_POLYGON_MODE, AS_INT, 2, offsetof(Context, state.polygon.mode)},
    {GL_POLYGON_OFFSET_FACTOR, AS_FLOAT, 1, offsetof(Context, state.polygon.offset_factor)},
    {GL_POLYGON_OFFSET_UNITS, AS_FLOAT, 1, offsetof(Context, state.polygon.offset_units)},
    {GL_ALPHA_TEST_FUNC, AS_INT, 1, offsetof(Context, state.color.alpha_function)},
    {GL_ALPHA_TEST_REF, AS_UNIT_FLOAT, 1, offsetof(Context, state.color.alpha_reference)},
    {GL_STENCIL_FUNC, AS_INT, 1, offsetof(Context, state.stencil.function)},
    {GL_STENCIL_REF, AS_INT, 1, offsetof(Context, state.stencil.reference)},
    {GL_STENCIL_VALUE_MASK, AS_INT, 1, offsetof(Context, state.stencil.value_mask)},
    {GL_STENCIL_WRITEMASK, AS_INT, 1, offsetof(Context, state.stencil.write_mask)},
    {GL_STENCIL_FAIL, AS_INT, 1, offsetof(Context, state.stencil.fail)},
    {GL_STENCIL_PASS_DEPTH_FAIL, AS_INT, 1, offsetof(Context, state.stencil.depth_fail)},
    {GL_STENCIL_PASS_DEPTH_PASS, AS_INT, 1, offsetof(Context, state.stencil.pass)},
    {GL_STENCIL_CLEAR_VALUE, AS_INT, 1, offsetof(Context, state.stencil.clear)},
    {GL_DEPTH_FUNC, AS_INT, 1, offsetof(Context, state.depth.function)},
    {GL_DEPTH_WRITEMASK, AS_BOOL, 1, offsetof(Context, state.depth.write)},
    {GL_DEPTH_CLEAR_VALUE, AS_UNIT_DOUBLE, 1, offsetof(Context, state.depth.clear)},
    {GL_BLEND_SRC, AS_INT, 1, offsetof(Context, state.color.blend_source)},
    {GL_BLEND_DST, AS_INT, 1, offsetof(Context, state.color.blend_destination)},
    {GL_BLEND_EQUATION, AS_INT, 1, offsetof(Context, state.color.blend_equation)},
    {GL_LOGIC_OP_MODE, AS_INT, 1, offsetof(Context, state.color.logic_op)},
    {GL_DRAW_BUFFER, AS_INT, 1, offsetof(Context, state.color.draw_buffer)},
    {GL_COLOR_WRITEMASK, AS_BOOL, 4, offsetof(Context, state.color.write)},
    {GL_INDEX_WRITEMASK, AS_INT, 1, offsetof(Context, state.color.index_mask)},
    {GL_COLOR_CLEAR_VALUE, AS_UNIT_FLOAT, 4, offsetof(Context, state.color.clear)},
    {GL_INDEX_CLEAR_VALUE, AS_FLOAT, 1, offsetof(Context, state.color.clear_index)},
    {GL_ACCUM_CLEAR_VALUE, AS_UNIT_FLOAT, 4, offsetof(Context, state.accumulation_clear)},
    {GL_READ_BUFFER, AS_INT, 1, offsetof(Context, state.pixel.read_buffer)},
    {GL_MAP_COLOR, AS_BOOL, 1, offsetof(Context, state.pixel.map_color)},
    {GL_MAP_STENCIL, AS_BOOL, 1, offsetof(Context, state.pixel.map_stencil)},
    {GL_INDEX_SHIFT, AS_INT, 1, offsetof(Context, state.pixel.index_shift)},
    {GL_INDEX_OFFSET, AS_INT, 1, offsetof(Context, state.pixel.index_offset)},
    {GL_ZOOM_X, AS_FLOAT, 1, offsetof(Context, state.pixel.zoom[0])},
    {GL_ZOOM_Y, AS_FLOAT, 1, offsetof(Context, state.pixel.zoom[1])},
    {GL_RED_SCALE, AS_FLOAT, 1, offsetof(Context, state.pixel.scale[0])},
    {GL_RED_BIAS, AS_FLOAT, 1, offsetof(Context, state.pixel.bias[0])},
    {GL_GREEN_SCALE, AS_FLOAT, 1, offsetof(Context, state.pixel.scale[1])},
    {GL_GREEN_BIAS, AS_FLOAT, 1, offsetof(Context, state.pixel.bias[1])},
    {GL_BLUE_SCALE, AS_FLOAT, 1, offsetof(Context, state.pixel.scale[2])},
    {GL_BLUE_BIAS, AS_FLOAT, 1, offsetof(Context, state.pixel.bias[2])},
    {GL_ALPHA_SCALE, AS_FLOAT, 1, offsetof(Context, state.pixel.scale[3])},
    {GL_ALPHA_BIAS, AS_FLOAT, 1, offsetof(Context, state.pixel.bias[3])},
    {GL_DEPTH_SCALE, AS_FLOAT, 1, offsetof(Context, state.pixel.scale[4])},
    {GL_DEPTH_BIAS, AS_FLOAT, 1, offsetof(Context, state.pixel.bias[4])},
    {GL_PACK_SWAP_BYTES, AS_BOOL, 1, offsetof(Context, client.pack.swap_bytes)},
    {GL_PACK_LSB_FIRST, AS_BOOL, 1, offsetof(Context, client.pack.lsb_first)},
    {GL_PACK_ROW_LENGTH, AS_INT, 1, offsetof(Context, client.pack.row_length)},
    {GL_PACK_SKIP_ROWS, AS_INT, 1, offsetof(Context, client.pack.skip_rows)},
    {GL_PACK_SKIP_PIXELS, AS_INT, 1, offsetof(Context, client.pack.skip_pixels)},
    {GL_PACK_ALIGNMENT, AS_INT, 1, offsetof(Context, client.pack.alignment)},
    {GL_UNPACK_SWAP_BYTES, AS_BOOL, 1, offsetof(Context, client.unpack.swap_bytes)},
    {GL_UNPACK_LSB_FIRST, AS_BOOL, 1, offsetof(Context, client.unpack.lsb_first)},
    {GL_UNPACK_ROW_LENGTH, AS_INT, 1, offsetof(Context, client.unpack.row_length)},
    {GL_UNPACK_SKIP_ROWS, AS_INT, 1, offsetof(Context, client.unpack.skip_rows)},
    {GL_UNPACK_SKIP_PIXELS, AS_INT, 1, offsetof(Context, client.unpack.skip_pixels)},
    {GL_UNPACK_ALIGNMENT, AS_INT, 1, offsetof(Context, client.unpack.alignment)},
    {GL_VERTEX_ARRAY_SIZE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_VERTEX].size)},
    {GL_VERTEX_ARRAY_TYPE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_VERTEX].type)},
    {GL_VERTEX_ARRAY_STRIDE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_VERTEX].stride)},
    {GL_NORMAL_ARRAY_TYPE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_NORMAL].type)},
    {GL_NORMAL_ARRAY_STRIDE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_NORMAL].stride)},
    {GL_COLOR_ARRAY_SIZE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_COLOR].size)},
    {GL_COLOR_ARRAY_TYPE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_COLOR].type)},
    {GL_COLOR_ARRAY_STRIDE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_COLOR].stride)},
    {GL_INDEX_ARRAY_TYPE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_INDEX].type)},
    {GL_INDEX_ARRAY_STRIDE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_INDEX].stride)},
    {GL_TEXTURE_COORD_ARRAY_SIZE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_TEXCOORD].size)},
    {GL_TEXTURE_COORD_ARRAY_TYPE, AS_INT, 1, offsetof(Context, client.arrays[ARRAY_TEXCOORD].type)},
    {GL_TEXTURE_COORD_ARRAY_STRIDE, AS_INT, 1,
     offsetof(Context, client.arrays[ARRAY_TEXCOORD].stride)},
    {GL_EDGE_FLAG_ARRAY_STRIDE, AS_INT, 1,
     offsetof(Context, client.arrays[ARRAY_EDGE_FLAG].stride)},
    {GL_MAP1_GRID_DOMAIN, AS_FLOAT, 2, offsetof(Context, state.grids[0].domain)},
    {GL_MAP1_GRID_SEGMENTS, AS_INT, 1, offsetof(Context, state.grids[0].segments)},
    {GL_MAP2_GRID_DOMAIN, AS_FLOAT, 4, offsetof(Context, state.grids[1].domain)},
    {GL_MAP2_GRID_SEGMENTS, AS_INT, 2, offsetof(Context, state.grids[1].segments)},
    {GL_LIST_BASE, AS_INT, 1, offsetof(Context, state.list_base)},
    {GL_LIST_INDEX, AS_INT, 1, offsetof(Context, lists.name)},
    {GL_LIST_MODE, AS_INT, 1, offsetof(Context, lists.mode)},
    {GL_ATTRIB_STACK_DEPTH, AS_INT, 1, offsetof(Context, attribute_depth)},
    {GL_CLIENT_ATTRIB_STACK_DEPTH, AS_INT, 1, offsetof(Context, client_depth)},
    {GL_RENDER_MODE, AS_INT, 1, offsetof(Context, feedback.render_mode)},
    {GL_NAME_STACK_DEPTH, AS_INT, 1, offsetof(Context, feedback.name_count)},
    {GL_SELECTION_BUFFER_SIZE, AS_INT, 1, offsetof(Context, feedback.hits.size)},
    {GL_FEEDBACK_BUFFER_SIZE, AS_INT, 1, offsetof(Context, feedback.values.size)},
    {GL_FEEDBACK_BUFFER_TYPE, AS_INT, 1, offsetof(Context, feedback.type)},
};

static const struct {
    GLenum name;
    double value;
} constants[] = {
    {GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIBUTE_DEPTH},
    {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIBUTE_DEPTH},
    {GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES},
    {GL_MAX_ELEMENTS_INDICES, INT32_MAX},
    {GL_MAX_ELEMENTS_VERTICES, INT32_MAX},
    {GL_MAX_EVAL_ORDER, MAX_EVALUATOR_ORDER},
    {GL_MAX_LIGHTS, MAX_LIGHTS},
    {GL_MAX_LIST_NESTING, MAX_LIST_NESTING},
    {GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_MAX_NAME_STACK_DEPTH, MAX_NAME_DEPTH},
    {GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP_SIZE},
    {GL_MAX_PROJECTION_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_MAX_TEXTURE_SIZE, ZS_MAX_TEXTURE_SIZE},
    {GL_MAX_TEXTURE_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_LINE_WIDTH_GRANULARITY, 1.0 / 256},
    {GL_POINT_SIZE_GRANULARITY, 1.0 / 256},
    {GL_SUBPIXEL_BITS, 8},
    {GL_RED_BITS, 8},
    {GL_GREEN_BITS, 8},
    {GL_BLUE_BITS, 8},
    {GL_INDEX_BITS, 0},
    {GL_AUX_BUFFERS, 0},
    {GL_RGBA_MODE, GL_TRUE},
    {GL_INDEX_MODE, GL_FALSE},
    {GL_STEREO, GL_FALSE},
};

static Answer answer_values(Storage storage, size_t count, const void *values)
{
    _Static_assert(sizeof(bool) == sizeof(GLubyte), "flags are read as bytes");
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_INT,    GL_FLOAT,
                                   GL_FLOAT,         GL_DOUBLE, GL_DOUBLE};
    const GLenum type = types[storage];
    Answer answer = {count, .normalized = storage == AS_UNIT_FLOAT || storage == AS_UNIT_DOUBLE};
    for (size_t i = 0; i < count; i++)
        answer.values[i] = load_number(type, (const char *)values + i * number_size(type));
    return answer;
}

static Answer get_derived(Context *gl, GLenum name)
{
    const Config *config = &gl->draw->config;
    switch (name) {
    case GL_MODELVIEW_MATRIX:
    case GL_PROJECTION_MATRIX:
    case GL_TEXTURE_MATRIX:
        return answer_values(AS_DOUBLE, 16,
                             top_matrix(gl, (MatrixName)(name - GL_MODELVIEW_MATRIX)));
    case GL_TEXTURE_BINDING_1D:
    case GL_TEXTURE_BINDING_2D: return answer_number(gl->bound[name - GL_TEXTURE_BINDING_1D]->name);
    case GL_EDGE_FLAG: return answer_number(gl->state.current.vertex.field[NORMAL][EDGE_FLAG]);
    case GL_POINT_SIZE_RANGE:
    case GL_LINE_WIDTH_RANGE:
    case GL_ALIASED_POINT_SIZE_RANGE:
    case GL_ALIASED_LINE_WIDTH_RANGE: return (Answer){2, .values = {1, ZS_MAX_POINT_SIZE}};
    case GL_MAX_VIEWPORT_DIMS: return (Answer){2, .values = {MAX_VIEWPORT_SIZE, MAX_VIEWPORT_SIZE}};
    case GL_DOUBLEBUFFER: return answer_number(config->double_buffered);
    case GL_ALPHA_BITS: return answer_number(config->alpha ? 8 : 0);
    case GL_DEPTH_BITS: return answer_number(config->depth_bits ? gl->draw->depth.bits : 0);
    case GL_STENCIL_BITS: return answer_number(config->stencil ? STENCIL_BITS : 0);
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS: return answer_number(config->accumulation ? ACCUMULATION_BITS : 0);
    case GL_SAMPLE_BUFFERS: return answer_number(config->multisample);
    case GL_SAMPLES: return answer_number(config->multisample ? MULTISAMPLES : 0);
    default: return answer_error(gl, GL_INVALID_ENUM);
    }
}

static Answer get_value(Context *gl, GLenum target, GLenum name)
{
    (void)target;
    for (const StoredValue *next = stored_values; next < stored_values + LENGTH(stored_values);
         next++)
        if (next->name == name)
            return answer_values(next->storage, next->count, (const char *)gl + next->offset);
    for (size_t i = 0; i < LENGTH(constants); i++)
        if (constants[i].name == name)
            return answer_number(constants[i].value);
    if (name - GL_PERSPECTIVE_CORRECTION_HINT < HINT_COUNT)
        return answer_number(gl->state.hints[name - GL_PERSPECTIVE_CORRECTION_HINT]);
    if (name - GL_PIXEL_MAP_I_TO_I_SIZE < PIXEL_MAP_COUNT)
        return answer_number(gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I_SIZE].size);
    const bool *flag = capability_flag(gl, name);
    return flag ? answer_number(*flag) : get_derived(gl, name);
}

void glGetBooleanv(GLenum pname, GLboolean *params)
{
    ask(get_value, GL_NONE, pname, GL_UNSIGNED_BYTE, params);
}

void glGetIntegerv(GLenum pname, GLint *params)
{
    ask(get_value, GL_NONE, pname, GL_INT, params);
}

void glGetFloatv(GLenum pname, GLfloat *params)
{
    ask(get_value, GL_NONE, pname, GL_FLOAT, params);
}

void glGetDoublev(GLenum pname, GLdouble *params)
{
    ask(get_value, GL_NONE, pname, GL_DOUBLE, params);
}

void glGetPointerv(GLenum pname, GLvoid **params)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = gl->feedback.values.data;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = gl->feedback.hits.data;
    else if (require(gl, pname - GL_VERTEX_ARRAY_POINTER < ARRAY_COUNT, GL_INVALID_ENUM))
        memcpy(params, &gl->client.arrays[pname - GL_VERTEX_ARRAY_POINTER].data, sizeof *params);
}

static const char *string_named(GLenum name)
{
    switch (name) {
    case GL_VENDOR: return "zspan";
    case GL_RENDERER: return "zspan software rasterizer";
    case GL_VERSION: return "1.1 zspan " ZS_VERSION;
    case GL_EXTENSIONS:
        return "GL_APPLE_packed_pixels "
               "GL_ARB_clip_control "
               "GL_ARB_depth_clamp "
               "GL_ARB_texture_border_clamp "
               "GL_ARB_texture_env_add "
               "GL_ARB_texture_mirrored_repeat "
               "GL_ARB_texture_non_power_of_two "
               "GL_EXT_abgr "
               "GL_EXT_bgra "
               "GL_EXT_blend_minmax "
               "GL_EXT_blend_subtract "
               "GL_EXT_draw_range_elements "
               "GL_EXT_packed_pixels "
               "GL_EXT_rescale_normal "
               "GL_EXT_separate_specular_color "
               "GL_EXT_stencil_wrap "
               "GL_EXT_texture_edge_clamp "
               "GL_EXT_texture_env_add "
               "GL_EXT_texture_object "
               "GL_EXT_vertex_array "
               "GL_NV_blend_square "
               "GL_NV_depth_clamp "
               "GL_SGIS_generate_mipmap "
               "GL_SGIS_texture_edge_clamp "
               "GL_SGIS_texture_lod";
    default: return NULL;
    }
}

const GLubyte *glGetString(GLenum name)
{
    Context *gl = idle_context();
    const char *string = string_named(name);
    return gl && require(gl, string != NULL, GL_INVALID_ENUM) ? (const GLubyte *)string : NULL;
}
