/* How points, lines and polygons become fragments, and hints. */
#include "raster.h"

#include "gl/pixels/layout.h"
#include "gl/pixels/source.h"
#include "parameter.h"

static void set_point_size(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[0].f > 0, GL_INVALID_VALUE))
        gl->state.point.size = arguments[0].f;
}

void glPointSize(GLfloat size)
{
    submit(SETTING, set_point_size, ARGUMENTS({.f = size}));
}

static void set_point_parameter(Context *gl, const Argument *arguments)
{
    PointGroup *point = &gl->state.point;
    const GLenum name = arguments[PARAMETER_NAME].u;
    float *const values[] = {&point->least, &point->most, &point->fade_size, point->attenuation};
    if (require_enum(gl, name - GL_POINT_SIZE_MIN < LENGTH(values), name) &&
        require(gl, name == GL_POINT_DISTANCE_ATTENUATION || arguments[PARAMETER_VALUE].d >= 0,
                GL_INVALID_VALUE))
        copy_parameter(arguments, values[name - GL_POINT_SIZE_MIN]);
}

void glPointParameterf(GLenum pname, GLfloat param)
{
    submit_scalar(SETTING, set_point_parameter, GL_NONE, pname, param);
}
ALSO(glPointParameterf, ARB);
ALSO(glPointParameterf, EXT);

void glPointParameteri(GLenum pname, GLint param)
{
    submit_scalar(SETTING, set_point_parameter, GL_NONE, pname, param);
}

void glPointParameterfv(GLenum pname, const GLfloat *params)
{
    submit_vector(SETTING, set_point_parameter, GL_NONE, pname, GL_FLOAT, params);
}
ALSO(glPointParameterfv, ARB);
ALSO(glPointParameterfv, EXT);

void glPointParameteriv(GLenum pname, const GLint *params)
{
    submit_vector(SETTING, set_point_parameter, GL_NONE, pname, GL_INT, params);
}

static void set_line_width(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[0].f > 0, GL_INVALID_VALUE))
        gl->state.line.width = arguments[0].f;
}

void glLineWidth(GLfloat width)
{
    submit(SETTING, set_line_width, ARGUMENTS({.f = width}));
}

static void set_line_stipple(Context *gl, const Argument *arguments)
{
    gl->state.line.repeat = (GLint)clamp_real(arguments[0].i, 1, 256);
    gl->state.line.pattern = arguments[1].i;
}

void glLineStipple(GLint factor, GLushort pattern)
{
    submit(SETTING, set_line_stipple, ARGUMENTS({.i = factor}, {.i = pattern}));
}

static void set_cull_face(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, is_face(arguments[0].u), arguments[0].u))
        gl->state.polygon.cull_face = arguments[0].u;
}

void glCullFace(GLenum mode)
{
    submit(SETTING, set_cull_face, ARGUMENTS({.u = mode}));
}

static void set_front_face(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, arguments[0].u == GL_CW || arguments[0].u == GL_CCW, arguments[0].u))
        gl->state.polygon.front_face = arguments[0].u;
}

void glFrontFace(GLenum mode)
{
    submit(SETTING, set_front_face, ARGUMENTS({.u = mode}));
}

static void set_polygon_mode(Context *gl, const Argument *arguments)
{
    GLenum face = arguments[0].u;
    GLenum mode = arguments[1].u;
    if (!require_enum(gl, is_face(face), face) ||
        !require_enum(gl, mode >= GL_POINT && mode <= GL_FILL, mode))
        return;
    for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++)
        if (face_has(face, side))
            gl->state.polygon.mode[side] = mode;
}

void glPolygonMode(GLenum face, GLenum mode)
{
    submit(SETTING, set_polygon_mode, ARGUMENTS({.u = face}, {.u = mode}));
}

static void set_polygon_offset(Context *gl, const Argument *arguments)
{
    gl->state.polygon.offset_factor = arguments[0].f;
    gl->state.polygon.offset_units = arguments[1].f;
}

void glPolygonOffset(GLfloat factor, GLfloat units)
{
    submit(SETTING, set_polygon_offset, ARGUMENTS({.f = factor}, {.f = units}));
}

static void set_polygon_stipple(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[0].data;
    if (!require_image(gl, image) || !image->data)
        return;
    for (int32_t y = 0; y < 32; y++) {
        gl->state.stipple[y] = 0;
        for (int32_t x = 0; x < 32; x++)
            gl->state.stipple[y] |= (uint32_t)image_bit(image, x, y) << x;
    }
}

void glPolygonStipple(const GLubyte *mask)
{
    Image image = {32, 32, 1, GL_COLOR_INDEX, GL_BITMAP, .data = mask};
    const Image *lasting = lasting_image(&image, false);
    if (lasting)
        submit(SETTING, set_polygon_stipple, ARGUMENTS({.data = lasting}));
}

void glGetPolygonStipple(GLubyte *mask)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    Image image = {32, 32, 1, GL_COLOR_INDEX, GL_BITMAP, .store = flat_store(gl->client.pack)};
    mask = packing_memory(gl, &image, mask);
    for (int32_t y = 0; mask && y < 32; y++)
        for (int32_t x = 0; x < 32; x++)
            put_image_bit(&image, mask, x, y, gl->state.stipple[y] >> x & 1);
}

GLenum *hint_named(Context *gl, GLenum name)
{
    static const GLenum names[HINT_COUNT] = {
        GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
        GL_POLYGON_SMOOTH_HINT,         GL_FOG_HINT,          GL_GENERATE_MIPMAP_HINT,
        GL_TEXTURE_COMPRESSION_HINT};
    for (size_t i = 0; i < HINT_COUNT; i++)
        if (names[i] == name)
            return &gl->state.hints[i];
    return NULL;
}

static void set_hint(Context *gl, const Argument *arguments)
{
    GLenum *hint = hint_named(gl, arguments[0].u);
    const GLenum mode = arguments[1].u;
    if (require_enum(gl, hint != NULL, arguments[0].u))
        set_choice(gl, hint, mode, mode >= GL_DONT_CARE && mode <= GL_NICEST);
}

void glHint(GLenum target, GLenum mode)
{
    submit(ACTION, set_hint, ARGUMENTS({.u = target}, {.u = mode}));
}
