/* How points, lines and polygons become fragments, and hints. */
#include <string.h>

#include "gl/command.h"
#include "gl/number.h"
#include "gl/pixels/layout.h"
#include "gl/pixels/pixels.h"

static void set_point_size(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[0].f > 0, GL_INVALID_VALUE))
        gl->state.point_size = arguments[0].f;
}

void glPointSize(GLfloat size)
{
    submit(SETTING, set_point_size, ARGUMENTS({.f = size}));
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
    if (require(gl, is_face(arguments[0].u), GL_INVALID_ENUM))
        gl->state.polygon.cull_face = arguments[0].u;
}

void glCullFace(GLenum mode)
{
    submit(SETTING, set_cull_face, ARGUMENTS({.u = mode}));
}

static void set_front_face(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[0].u == GL_CW || arguments[0].u == GL_CCW, GL_INVALID_ENUM))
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
    if (!require(gl, is_face(face) && mode >= GL_POINT && mode <= GL_FILL, GL_INVALID_ENUM))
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
    if (!image->data)
        return;
    for (int32_t y = 0; y < 32; y++) {
        gl->state.stipple[y] = 0;
        for (int32_t x = 0; x < 32; x++)
            gl->state.stipple[y] |= (uint32_t)image_bit(image, x, y) << x;
    }
}

void glPolygonStipple(const GLubyte *mask)
{
    Image image = {32, 32, GL_COLOR_INDEX, GL_BITMAP, .data = mask};
    const Image *lasting = lasting_image(&image);
    if (lasting)
        submit(SETTING, set_polygon_stipple, ARGUMENTS({.data = lasting}));
}

void glGetPolygonStipple(GLubyte *mask)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    Image image = {32, 32, GL_COLOR_INDEX, GL_BITMAP, gl->client.pack, NULL};
    for (int32_t y = 0; y < 32; y++)
        for (int32_t x = 0; x < 32; x++)
            put_image_bit(&image, mask, x, y, gl->state.stipple[y] >> x & 1);
}

static void set_hint(Context *gl, const Argument *arguments)
{
    GLenum hint = arguments[0].u - GL_PERSPECTIVE_CORRECTION_HINT;
    GLenum mode = arguments[1].u;
    if (require(gl, hint < HINT_COUNT && mode >= GL_DONT_CARE && mode <= GL_NICEST,
                GL_INVALID_ENUM))
        gl->state.hints[hint] = mode;
}

void glHint(GLenum target, GLenum mode)
{
    submit(ACTION, set_hint, ARGUMENTS({.u = target}, {.u = mode}));
}
