/* The raster position: a vertex sent through the pipeline, where pixel rectangles are drawn. */
#include <zspan/math.h>
#include <zspan/trace.h>

#include "draw.h"
#include "feedback.h"
#include "gl/number.h"
#include "gl/state/translate.h"
#include "immediate.h"
#include "texgen.h"

static RasterPosition raster_position_of(const Context *gl, const zs_trace_vertex *vertex)
{
    const zs_vec4 eye = vertex->eye;
    const zs_vec4 texcoord = vertex->texcoord;
    const zs_color color = vertex->color;
    const double *range = gl->state.viewport.depth_range;
    double z = clamp_real(vertex->window.z, fmin(range[0], range[1]), fmax(range[0], range[1]));
    return (RasterPosition){
        .valid = true,
        .window = {vertex->window.x, vertex->window.y, z, vertex->clip.w},
        .distance = (float)zs_vec3_length((zs_vec3){eye.x, eye.y, eye.z}),
        .index = gl->state.current.index,
        .color = {(float)clamp_unit(color.r), (float)clamp_unit(color.g),
                  (float)clamp_unit(color.b), (float)clamp_unit(color.a)},
        .texcoord = {(float)texcoord.x, (float)texcoord.y, (float)texcoord.z, (float)texcoord.w}};
}

/* A viewport of no size puts everything at its corner, but the rasterizer needs a pixel. */
static bool trace_point(Context *gl, const Vertex *vertex, zs_trace_result *result)
{
    zs_state state = geometry_state(gl);
    zs_rect *viewport = &state.transform.viewport;
    viewport->width += viewport->width == 0;
    viewport->height += viewport->height == 0;
    state.transform.precision = ZS_PRECISION_DOUBLE;
    state.texturing.matrix = *top_matrix(gl, TEXTURE_MATRIX);
    zs_draw_desc draw = describe_vertex(gl, vertex);
    return use_state(gl, &state) &&
           accepted(gl, zs_trace(gl->pipeline.context, &draw, NULL, result, NULL)) &&
           result->verdict != ZS_TRACE_NOT_FINITE && result->verdict != ZS_TRACE_CLIPPED_AWAY;
}

static void set_raster_position(Context *gl, const Argument *arguments)
{
    Vertex vertex = gl->state.current.vertex;
    vertex.field[POSITION] = argument_vector(arguments);
    if (generates_texcoords(&gl->state))
        generate_texcoords(gl, &(Geometry){&vertex, .vertex_count = 1}, &vertex.field[TEXCOORD]);
    zs_trace_result result;
    RasterPosition *raster = &gl->state.current.raster;
    raster->valid = trace_point(gl, &vertex, &result);
    if (!raster->valid)
        return;
    *raster = raster_position_of(gl, result.given.vertices);
    if (gl->feedback.render_mode == GL_SELECT)
        report_hit(gl, raster->window[2]);
}

static void give_raster_position(float x, float y, float z, float w)
{
    submit(ACTION, set_raster_position, ARGUMENTS({.f = x}, {.f = y}, {.f = z}, {.f = w}));
}

void glRasterPos2s(GLshort x, GLshort y)
{
    give_raster_position(x, y, 0, 1);
}

void glRasterPos2sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], 0, 1);
}

void glRasterPos2i(GLint x, GLint y)
{
    give_raster_position((float)x, (float)y, 0, 1);
}

void glRasterPos2iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], 0, 1);
}

void glRasterPos2f(GLfloat x, GLfloat y)
{
    give_raster_position(x, y, 0, 1);
}

void glRasterPos2fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], 0, 1);
}

void glRasterPos2d(GLdouble x, GLdouble y)
{
    give_raster_position((float)x, (float)y, 0, 1);
}

void glRasterPos2dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], 0, 1);
}

void glRasterPos3s(GLshort x, GLshort y, GLshort z)
{
    give_raster_position(x, y, z, 1);
}

void glRasterPos3sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], v[2], 1);
}

void glRasterPos3i(GLint x, GLint y, GLint z)
{
    give_raster_position((float)x, (float)y, (float)z, 1);
}

void glRasterPos3iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], 1);
}

void glRasterPos3f(GLfloat x, GLfloat y, GLfloat z)
{
    give_raster_position(x, y, z, 1);
}

void glRasterPos3fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], v[2], 1);
}

void glRasterPos3d(GLdouble x, GLdouble y, GLdouble z)
{
    give_raster_position((float)x, (float)y, (float)z, 1);
}

void glRasterPos3dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], 1);
}

void glRasterPos4s(GLshort x, GLshort y, GLshort z, GLshort w)
{
    give_raster_position(x, y, z, w);
}

void glRasterPos4sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], v[2], v[3]);
}

void glRasterPos4i(GLint x, GLint y, GLint z, GLint w)
{
    give_raster_position((float)x, (float)y, (float)z, (float)w);
}

void glRasterPos4iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], (float)v[3]);
}

void glRasterPos4f(GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    give_raster_position(x, y, z, w);
}

void glRasterPos4fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], v[2], v[3]);
}

void glRasterPos4d(GLdouble x, GLdouble y, GLdouble z, GLdouble w)
{
    give_raster_position((float)x, (float)y, (float)z, (float)w);
}

void glRasterPos4dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], (float)v[3]);
}
