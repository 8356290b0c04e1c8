/* Selection and feedback: primitives are traced through the clipper and reported, not drawn. */
#include "feedback.h"

#include "gl/command.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "primitive.h"

static void put_value(Context *gl, double value)
{
    Report *report = &gl->feedback.values;
    if (report->count < (size_t)report->size)
        ((GLfloat *)report->data)[report->count] = (GLfloat)value;
    report->count++;
}

static void put_word(Context *gl, GLuint word)
{
    Report *report = &gl->feedback.hits;
    if (report->count < (size_t)report->size)
        ((GLuint *)report->data)[report->count] = word;
    report->count++;
}

void report_hit(Context *gl, double z_window)
{
    Feedback *feedback = &gl->feedback;
    double z = clamp_unit(z_window);
    feedback->hit_near = feedback->hit ? fmin(feedback->hit_near, z) : z;
    feedback->hit_far = feedback->hit ? fmax(feedback->hit_far, z) : z;
    feedback->hit = true;
}

static void write_hit_record(Context *gl)
{
    Feedback *feedback = &gl->feedback;
    if (!feedback->hit)
        return;
    put_word(gl, (GLuint)feedback->name_count);
    put_word(gl, (GLuint)(feedback->hit_near * UINT32_MAX + 0.5));
    put_word(gl, (GLuint)(feedback->hit_far * UINT32_MAX + 0.5));
    for (GLint i = 0; i < feedback->name_count; i++)
        put_word(gl, feedback->names[i]);
    feedback->hit = false;
    feedback->hit_count++;
}

static void put_vertex(Context *gl, const zs_trace_vertex *vertex)
{
    const GLenum type = gl->feedback.type;
    const double position[] = {vertex->window.x, vertex->window.y, vertex->window.z,
                               vertex->clip.w};
    const double color[] = {vertex->color.r, vertex->color.g, vertex->color.b, vertex->color.a};
    const zs_vec4 *t = &vertex->texcoord;
    const double texcoord[] = {t->x, t->y, t->z, t->w};
    for (int i = 0; i < (type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3); i++)
        put_value(gl, position[i]);
    for (int i = 0; type >= GL_3D_COLOR && i < 4; i++)
        put_value(gl, clamp_unit(color[i]));
    for (int i = 0; type >= GL_3D_COLOR_TEXTURE && i < 4; i++)
        put_value(gl, texcoord[i]);
}

static void report(Context *gl, GLenum token, const zs_trace_vertex *vertices, uint32_t count)
{
    if (gl->feedback.render_mode == GL_SELECT) {
        for (uint32_t i = 0; i < count; i++)
            report_hit(gl, vertices[i].window.z);
        return;
    }
    put_value(gl, token);
    if (token == GL_POLYGON_TOKEN)
        put_value(gl, count);
    for (uint32_t i = 0; i < count; i++)
        put_vertex(gl, &vertices[i]);
}

void report_raster_position(Context *gl, GLenum token)
{
    const RasterPosition *raster = &gl->state.current.raster;
    const Float4 t = raster->texcoords[0];
    const zs_trace_vertex vertex = {
        .window = {raster->window[0], raster->window[1], raster->window[2]},
        .clip.w = raster->window[3],
        .color = {raster->color[0], raster->color[1], raster->color[2], raster->color[3]},
        .texcoord = {t[0], t[1], t[2], t[3]}};
    report(gl, token, &vertex, 1);
}

static void report_polygon(Context *gl, const zs_trace_polygon *polygon, GLenum mode)
{
    if (mode == GL_FILL) {
        report(gl, GL_POLYGON_TOKEN, polygon->vertices, polygon->count);
        return;
    }
    for (uint32_t i = 0; i < polygon->count; i++) {
        const zs_trace_vertex ends[] = {polygon->vertices[i],
                                        polygon->vertices[(i + 1) % polygon->count]};
        if (ends[0].edge && mode == GL_POINT)
            report(gl, GL_POINT_TOKEN, ends, 1);
        else if (ends[0].edge)
            report(gl, i == 0 ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN, ends, 2);
    }
}

/* The draw's indices are those of one primitive of the mode. */
static void trace_primitive(Context *gl, const zs_draw_desc *draw, GLenum mode, bool is_first)
{
    zs_trace_result result;
    if (!trace_draw(gl, draw, &result) ||
        (result.verdict != ZS_TRACE_DRAWN && result.verdict != ZS_TRACE_NO_PIXEL))
        return;
    zs_trace_polygon *clipped = &result.clipped;
    uint32_t count = draw->index_count;
    uint32_t provoking = mode == GL_POLYGON && count > 3 ? 0 : count - 1;
    for (uint32_t i = 0; gl->state.lighting.shade_model == GL_FLAT && i < clipped->count; i++)
        clipped->vertices[i].color = result.given.vertices[provoking].color;
    if (count == 1)
        report(gl, GL_POINT_TOKEN, clipped->vertices, 1);
    else if (count == 2)
        report(gl, is_first || mode == GL_LINES ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN,
               clipped->vertices, 2);
    else
        report_polygon(gl, clipped, gl->state.polygon.mode[result.back_facing]);
}

static void report_run(Context *gl, const Geometry *geometry, const Run *run, zs_draw_desc draw)
{
    uint32_t *corners = scratch_memory(gl, SCRATCH_INDICES, run->count, 3 * sizeof *corners);
    if (!corners)
        return;
    bool whole = run->mode == GL_QUADS ||
                 (run->mode == GL_POLYGON && run->count > 3 && run->count <= ZS_MAX_TRACE_VERTICES);
    uint32_t count = split_run(whole ? &(Run){GL_POINTS, run->first, run->count} : run, corners);
    uint32_t size = separate_size(whole ? run->mode : simplest_mode(run->mode));
    for (uint32_t i = 0; geometry->indices && i < count; i++)
        corners[i] = geometry->indices[corners[i]];
    uint8_t edge_flags[ZS_MAX_TRACE_VERTICES];
    draw.edge_flags = takes_edge_flags(run->mode) ? edge_flags : NULL;
    draw.index_count = size ? size : count;
    for (uint32_t first = 0; first + draw.index_count <= count; first += draw.index_count) {
        draw.indices = corners + first;
        for (uint32_t i = 0; i < draw.index_count; i++)
            edge_flags[i] = edge_flag_of(geometry, &gl->state.current.vertex, corners[first + i]);
        trace_primitive(gl, &draw, run->mode, first == 0);
    }
}

void report_primitives(Context *gl, const Geometry *geometry, const zs_draw_desc *draw)
{
    for (uint32_t i = 0; i < geometry->run_count; i++)
        report_run(gl, geometry, &geometry->runs[i], *draw);
}

static bool set_report(Context *gl, Report *report, GLenum mode, GLsizei size, void *buffer)
{
    if (!require(gl, gl->feedback.render_mode != mode, GL_INVALID_OPERATION) ||
        !require(gl, size == 0 || (size > 0 && buffer), GL_INVALID_VALUE))
        return false;
    *report = (Report){buffer, size, .given = true};
    return true;
}

void glFeedbackBuffer(GLsizei size, GLenum type, GLfloat *buffer)
{
    Context *gl = idle_context();
    if (gl && require_enum(gl, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE, type) &&
        set_report(gl, &gl->feedback.values, GL_FEEDBACK, size, buffer))
        gl->feedback.type = type;
}

void glSelectBuffer(GLsizei size, GLuint *buffer)
{
    Context *gl = idle_context();
    if (gl)
        set_report(gl, &gl->feedback.hits, GL_SELECT, size, buffer);
}

GLint glRenderMode(GLenum mode)
{
    Context *gl = idle_context();
    if (!gl || !require_enum(gl, mode >= GL_RENDER && mode <= GL_SELECT, mode))
        return 0;
    Feedback *feedback = &gl->feedback;
    const Report *wanted = mode == GL_SELECT ? &feedback->hits : &feedback->values;
    if (!require(gl, mode == GL_RENDER || wanted->given, GL_INVALID_OPERATION))
        return 0;
    flush_batch(gl);
    write_hit_record(gl);
    bool selected = feedback->render_mode == GL_SELECT;
    Report *filled = selected ? &feedback->hits : &feedback->values;
    GLint result = selected ? feedback->hit_count : (GLint)filled->count;
    if (filled->count > (size_t)filled->size)
        result = -1;
    filled->count = 0;
    feedback->hit_count = feedback->name_count = 0;
    feedback->render_mode = mode;
    gl->pipeline.stale = STALE_ALL;
    return result;
}

static void pass_through(Context *gl, const Argument *arguments)
{
    if (gl->feedback.render_mode != GL_FEEDBACK)
        return;
    put_value(gl, GL_PASS_THROUGH_TOKEN);
    put_value(gl, arguments[0].f);
}

void glPassThrough(GLfloat token)
{
    submit(ACTION, pass_through, ARGUMENTS({.f = token}));
}

/* Whether the name stack is to change, which first ends the hit in progress. */
static bool change_names(Context *gl, bool possible, GLenum error)
{
    if (gl->feedback.render_mode != GL_SELECT || !require(gl, possible, error))
        return false;
    write_hit_record(gl);
    return true;
}

static void clear_names(Context *gl, const Argument *arguments)
{
    (void)arguments;
    if (change_names(gl, true, GL_NO_ERROR))
        gl->feedback.name_count = 0;
}

void glInitNames(void)
{
    submit(ACTION, clear_names, NULL, 0);
}

static void load_name(Context *gl, const Argument *arguments)
{
    if (change_names(gl, gl->feedback.name_count > 0, GL_INVALID_OPERATION))
        gl->feedback.names[gl->feedback.name_count - 1] = arguments[0].u;
}

void glLoadName(GLuint name)
{
    submit(ACTION, load_name, ARGUMENTS({.u = name}));
}

static void push_name(Context *gl, const Argument *arguments)
{
    if (change_names(gl, gl->feedback.name_count < MAX_NAME_DEPTH, GL_STACK_OVERFLOW))
        gl->feedback.names[gl->feedback.name_count++] = arguments[0].u;
}

void glPushName(GLuint name)
{
    submit(ACTION, push_name, ARGUMENTS({.u = name}));
}

static void pop_name(Context *gl, const Argument *arguments)
{
    (void)arguments;
    if (change_names(gl, gl->feedback.name_count > 0, GL_STACK_UNDERFLOW))
        gl->feedback.name_count--;
}

void glPopName(void)
{
    submit(ACTION, pop_name, NULL, 0);
}
