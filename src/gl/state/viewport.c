/* Where geometry is cut and where it lands: clip planes, the viewport, depth range and scissor. */
#include "gl/framebuffers/choice.h"
#include "matrix.h"
#include "parameter.h"

static zs_vec4 *clip_plane(Context *gl, GLenum plane)
{
    if (!require_enum(gl, plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES, plane))
        return NULL;
    return &gl->state.transform.clip_planes[plane - GL_CLIP_PLANE0];
}

static void set_clip_plane(Context *gl, const Argument *arguments)
{
    zs_vec4 *plane = clip_plane(gl, arguments[PARAMETER_TARGET].u);
    if (plane)
        *plane = plane_to_eye(gl, parameter_vector(arguments));
}

void glClipPlane(GLenum plane, const GLdouble *equation)
{
    submit_vector(SETTING, set_clip_plane, plane, GL_EYE_PLANE, GL_DOUBLE, equation);
}

void glGetClipPlane(GLenum plane, GLdouble *equation)
{
    Context *gl = idle_context();
    const zs_vec4 *found = gl ? clip_plane(gl, plane) : NULL;
    if (found)
        give_answer((Answer){4, .values = {found->x, found->y, found->z, found->w}}, GL_DOUBLE,
                    equation);
}

static void set_clip_control(Context *gl, const Argument *arguments)
{
    GLenum origin = arguments[0].u;
    GLenum depth = arguments[1].u;
    if (!require_enum(gl, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, origin) ||
        !require_enum(gl, depth == GL_NEGATIVE_ONE_TO_ONE || depth == GL_ZERO_TO_ONE, depth))
        return;
    gl->state.transform.clip_origin = origin;
    gl->state.transform.clip_depth = depth;
}

void glClipControl(GLenum origin, GLenum depth)
{
    submit(SETTING, set_clip_control, ARGUMENTS({.u = origin}, {.u = depth}));
}

static void set_viewport(Context *gl, const Argument *arguments)
{
    if (!require(gl, arguments[2].i >= 0 && arguments[3].i >= 0, GL_INVALID_VALUE))
        return;
    const double farthest = ZS_MAX_IMAGE_SIZE - MAX_VIEWPORT_SIZE;
    gl->state.viewport.rect =
        (zs_rect){(int32_t)clamp_real(arguments[0].i, -ZS_MAX_IMAGE_SIZE, farthest),
                  (int32_t)clamp_real(arguments[1].i, -ZS_MAX_IMAGE_SIZE, farthest),
                  (int32_t)clamp_real(arguments[2].i, 0, MAX_VIEWPORT_SIZE),
                  (int32_t)clamp_real(arguments[3].i, 0, MAX_VIEWPORT_SIZE)};
    /* A program sets the viewport when it learns that its window has a new size. */
    follow_window(gl);
}

void glViewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    submit(SETTING, set_viewport, ARGUMENTS({.i = x}, {.i = y}, {.i = width}, {.i = height}));
}

static void set_depth_range(Context *gl, const Argument *arguments)
{
    gl->state.viewport.depth_range[0] = clamp_unit(arguments[0].d);
    gl->state.viewport.depth_range[1] = clamp_unit(arguments[1].d);
}

void glDepthRange(GLclampd near_val, GLclampd far_val)
{
    submit(SETTING, set_depth_range, ARGUMENTS({.d = near_val}, {.d = far_val}));
}

static void set_scissor(Context *gl, const Argument *arguments)
{
    zs_rect rect = {arguments[0].i, arguments[1].i, arguments[2].i, arguments[3].i};
    if (require(gl, rect.width >= 0 && rect.height >= 0, GL_INVALID_VALUE))
        gl->state.scissor = rect;
}

void glScissor(GLint x, GLint y, GLsizei width, GLsizei height)
{
    submit(SETTING, set_scissor, ARGUMENTS({.i = x}, {.i = y}, {.i = width}, {.i = height}));
}
