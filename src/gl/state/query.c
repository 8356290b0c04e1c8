/* glGet and its kin: stored values, limits, the framebuffer's sizes and pointers. */
#include <zspan/math.h>

#include "enable.h"
#include "gl/framebuffers/choice.h"
#include "gl/vertices/arrays.h"
#include "matrix.h"
#include "parameter.h"
#include "raster.h"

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
    {GL_CURRENT_INDEX, AS_FLOAT, 1, offsetof(Context, state.current.index)},
    {GL_CURRENT_RASTER_POSITION, AS_DOUBLE, 4, offsetof(Context, state.current.raster.window)},
    {GL_CURRENT_RASTER_POSITION_VALID, AS_BOOL, 1, offsetof(Context, state.current.raster.valid)},
    {GL_CURRENT_RASTER_DISTANCE, AS_FLOAT, 1, offsetof(Context, state.current.raster.distance)},
    {GL_CURRENT_RASTER_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.current.raster.color)},
    {GL_CURRENT_RASTER_SECONDARY_COLOR, AS_UNIT_FLOAT, 4,
     offsetof(Context, state.current.raster.secondary)},
    {GL_CURRENT_RASTER_INDEX, AS_FLOAT, 1, offsetof(Context, state.current.raster.index)},
    {GL_MATRIX_MODE, AS_INT, 1, offsetof(Context, state.transform.matrix_mode)},
    {GL_CLIP_ORIGIN, AS_INT, 1, offsetof(Context, state.transform.clip_origin)},
    {GL_CLIP_DEPTH_MODE, AS_INT, 1, offsetof(Context, state.transform.clip_depth)},
    {GL_MODELVIEW_STACK_DEPTH, AS_INT, 1, offsetof(Context, stacks[MODELVIEW].depth)},
    {GL_PROJECTION_STACK_DEPTH, AS_INT, 1, offsetof(Context, stacks[PROJECTION].depth)},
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
    {GL_FOG_COORD_SRC, AS_INT, 1, offsetof(Context, state.fog.source)},
    {GL_FOG_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.fog.color)},
    {GL_FOG_DENSITY, AS_FLOAT, 1, offsetof(Context, state.fog.density)},
    {GL_FOG_START, AS_FLOAT, 1, offsetof(Context, state.fog.start)},
    {GL_FOG_END, AS_FLOAT, 1, offsetof(Context, state.fog.end)},
    {GL_FOG_INDEX, AS_FLOAT, 1, offsetof(Context, state.fog.index)},
    {GL_POINT_SIZE, AS_FLOAT, 1, offsetof(Context, state.point.size)},
    {GL_POINT_SIZE_MIN, AS_FLOAT, 1, offsetof(Context, state.point.least)},
    {GL_POINT_SIZE_MAX, AS_FLOAT, 1, offsetof(Context, state.point.most)},
    {GL_POINT_FADE_THRESHOLD_SIZE, AS_FLOAT, 1, offsetof(Context, state.point.fade_size)},
    {GL_POINT_DISTANCE_ATTENUATION, AS_FLOAT, 3, offsetof(Context, state.point.attenuation)},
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
    {GL_BLEND_SRC_RGB, AS_INT, 1, offsetof(Context, state.color.blend_source[0])},
    {GL_BLEND_DST_RGB, AS_INT, 1, offsetof(Context, state.color.blend_destination[0])},
    {GL_BLEND_SRC_ALPHA, AS_INT, 1, offsetof(Context, state.color.blend_source[1])},
    {GL_BLEND_DST_ALPHA, AS_INT, 1, offsetof(Context, state.color.blend_destination[1])},
    {GL_BLEND_COLOR, AS_UNIT_FLOAT, 4, offsetof(Context, state.color.blend_color)},
    {GL_SAMPLE_COVERAGE_VALUE, AS_FLOAT, 1, offsetof(Context, state.multisample.coverage)},
    {GL_SAMPLE_COVERAGE_INVERT, AS_BOOL, 1, offsetof(Context, state.multisample.inverts_coverage)},
    {GL_BLEND_EQUATION, AS_INT, 1, offsetof(Context, state.color.blend_equation)},
    {GL_LOGIC_OP_MODE, AS_INT, 1, offsetof(Context, state.color.logic_op)},
    {GL_COLOR_WRITEMASK, AS_BOOL, 4, offsetof(Context, state.color.write)},
    {GL_INDEX_WRITEMASK, AS_INT, 1, offsetof(Context, state.color.index_mask)},
    {GL_COLOR_CLEAR_VALUE, AS_UNIT_FLOAT, 4, offsetof(Context, state.color.clear)},
    {GL_INDEX_CLEAR_VALUE, AS_FLOAT, 1, offsetof(Context, state.color.clear_index)},
    {GL_ACCUM_CLEAR_VALUE, AS_UNIT_FLOAT, 4, offsetof(Context, state.accumulation_clear)},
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
    {GL_PACK_IMAGE_HEIGHT, AS_INT, 1, offsetof(Context, client.pack.image_height)},
    {GL_PACK_SKIP_IMAGES, AS_INT, 1, offsetof(Context, client.pack.skip_images)},
    {GL_PACK_ALIGNMENT, AS_INT, 1, offsetof(Context, client.pack.alignment)},
    {GL_UNPACK_SWAP_BYTES, AS_BOOL, 1, offsetof(Context, client.unpack.swap_bytes)},
    {GL_UNPACK_LSB_FIRST, AS_BOOL, 1, offsetof(Context, client.unpack.lsb_first)},
    {GL_UNPACK_ROW_LENGTH, AS_INT, 1, offsetof(Context, client.unpack.row_length)},
    {GL_UNPACK_SKIP_ROWS, AS_INT, 1, offsetof(Context, client.unpack.skip_rows)},
    {GL_UNPACK_SKIP_PIXELS, AS_INT, 1, offsetof(Context, client.unpack.skip_pixels)},
    {GL_UNPACK_IMAGE_HEIGHT, AS_INT, 1, offsetof(Context, client.unpack.image_height)},
    {GL_UNPACK_SKIP_IMAGES, AS_INT, 1, offsetof(Context, client.unpack.skip_images)},
    {GL_UNPACK_ALIGNMENT, AS_INT, 1, offsetof(Context, client.unpack.alignment)},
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
    {GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS},
    {GL_MAX_3D_TEXTURE_SIZE, ZS_MAX_VOLUME_SIZE},
    {GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_CUBE_SIZE},
    {GL_MAX_RECTANGLE_TEXTURE_SIZE, ZS_MAX_TEXTURE_SIZE},
    {GL_MAX_TEXTURE_LOD_BIAS, MAX_LOD_BIAS},
    {GL_MAX_RENDERBUFFER_SIZE, ZS_MAX_TEXTURE_SIZE},
    {GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_ATTACHMENTS},
    {GL_MAX_SAMPLES, MULTISAMPLES},
    {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0},
    {GL_LINE_WIDTH_GRANULARITY, 1.0 / 256},
    {GL_POINT_SIZE_GRANULARITY, 1.0 / 256},
    {GL_SUBPIXEL_BITS, 8},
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

static Answer get_of_surface(Context *gl, GLenum name)
{
    const Surface *surface = surface_for(gl, USE_DRAW);
    surface = surface ? surface : &gl->nowhere;
    const Config *config = &surface->config;
    switch (name) {
    case GL_DOUBLEBUFFER: return answer_number(config->double_buffered);
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS: return answer_number(color_bits(gl, surface, name - GL_RED_BITS));
    case GL_DEPTH_BITS: return answer_number(config->depth_bits ? surface->depth.bits : 0);
    case GL_STENCIL_BITS: return answer_number(config->stencil ? STENCIL_BITS : 0);
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS: return answer_number(config->accumulation ? ACCUMULATION_BITS : 0);
    case GL_SAMPLE_BUFFERS: return answer_number(config->multisample);
    case GL_SAMPLES: return answer_number(config->multisample ? MULTISAMPLES : 0);
    default: return answer_unknown(gl, name);
    }
}

static Answer get_binding(Context *gl, GLenum name)
{
    BufferObject *const *buffers = gl->client.buffers;
    Texture *const *textures = gl->bound[gl->state.texture.active];
    switch (name) {
    case GL_TEXTURE_BINDING_1D: return answer_number(name_of(textures[TEXTURE_1D]));
    case GL_TEXTURE_BINDING_2D: return answer_number(name_of(textures[TEXTURE_2D]));
    case GL_TEXTURE_BINDING_3D: return answer_number(name_of(textures[TEXTURE_3D]));
    case GL_TEXTURE_BINDING_CUBE_MAP: return answer_number(name_of(textures[TEXTURE_CUBE]));
    case GL_TEXTURE_BINDING_RECTANGLE: return answer_number(name_of(textures[TEXTURE_RECTANGLE]));
    case GL_ARRAY_BUFFER_BINDING: return answer_number(name_of(buffers[BINDING_ARRAY]));
    case GL_ELEMENT_ARRAY_BUFFER_BINDING: return answer_number(name_of(buffers[BINDING_ELEMENTS]));
    case GL_PIXEL_PACK_BUFFER_BINDING: return answer_number(name_of(buffers[BINDING_PACK]));
    case GL_PIXEL_UNPACK_BUFFER_BINDING: return answer_number(name_of(buffers[BINDING_UNPACK]));
    case GL_DRAW_FRAMEBUFFER_BINDING: return answer_number(name_of(gl->framebuffers[USE_DRAW]));
    case GL_READ_FRAMEBUFFER_BINDING: return answer_number(name_of(gl->framebuffers[USE_READ]));
    case GL_RENDERBUFFER_BINDING: return answer_number(name_of(gl->renderbuffer));
    case GL_DRAW_BUFFER: return answer_number(*chosen_buffer(gl, USE_DRAW));
    case GL_READ_BUFFER: return answer_number(*chosen_buffer(gl, USE_READ));
    default: return get_of_surface(gl, name);
    }
}

/* `stack` counts from the modelview matrix. */
static Answer answer_matrix(Context *gl, GLenum stack, bool transposed)
{
    const zs_mat4 *top =
        top_matrix(gl, stack + (stack == TEXTURE_MATRIX ? gl->state.texture.active : 0));
    remember_matrix(gl, top);
    const zs_mat4 matrix = transposed ? zs_mat4_transpose(*top) : *top;
    return answer_values(AS_DOUBLE, 16, matrix.m);
}

static Answer get_derived(Context *gl, GLenum name)
{
    const GLuint unit = gl->state.texture.active;
    const Float4 *current = gl->state.current.vertex.field;
    const Float4 secondary = current[SECONDARY];
    switch (name) {
    case GL_MODELVIEW_MATRIX:
    case GL_PROJECTION_MATRIX:
    case GL_TEXTURE_MATRIX: return answer_matrix(gl, name - GL_MODELVIEW_MATRIX, false);
    case GL_TRANSPOSE_MODELVIEW_MATRIX:
    case GL_TRANSPOSE_PROJECTION_MATRIX:
    case GL_TRANSPOSE_TEXTURE_MATRIX:
        return answer_matrix(gl, name - GL_TRANSPOSE_MODELVIEW_MATRIX, true);
    case GL_TEXTURE_STACK_DEPTH: return answer_number(gl->stacks[TEXTURE_MATRIX + unit].depth);
    case GL_ACTIVE_TEXTURE: return answer_number(GL_TEXTURE0 + unit);
    case GL_CLIENT_ACTIVE_TEXTURE: return answer_number(GL_TEXTURE0 + gl->client.active_unit);
    case GL_CURRENT_TEXTURE_COORDS: return answer_values(AS_FLOAT, 4, &current[TEXCOORD + unit]);
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        return answer_values(AS_FLOAT, 4, &gl->state.current.raster.texcoords[unit]);
    case GL_CURRENT_SECONDARY_COLOR:
        return (Answer){4, true, {secondary[0], secondary[1], secondary[2], 1}};
    case GL_CURRENT_FOG_COORD: return answer_number(secondary[SPARE]);
    case GL_EDGE_FLAG: return answer_number(current[NORMAL][SPARE]);
    case GL_POINT_SIZE_RANGE:
    case GL_LINE_WIDTH_RANGE:
    case GL_ALIASED_POINT_SIZE_RANGE:
    case GL_ALIASED_LINE_WIDTH_RANGE: return (Answer){2, .values = {1, ZS_MAX_POINT_SIZE}};
    case GL_MAX_VIEWPORT_DIMS: return (Answer){2, .values = {MAX_VIEWPORT_SIZE, MAX_VIEWPORT_SIZE}};
    case GL_COMPRESSED_TEXTURE_FORMATS: return (Answer){0};
    default: return get_binding(gl, name);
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
    const GLenum *hint = hint_named(gl, name);
    if (hint)
        return answer_number(*hint);
    GLuint of_array = 0;
    if (find_array_value(gl, name, &of_array))
        return answer_number(of_array);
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
    else
        require_enum(gl, find_array_pointer(gl, pname, params), pname);
}
ALSO(glGetPointerv, EXT);
