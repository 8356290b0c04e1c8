/* Evaluates Bezier curves and surfaces into vertices, singly or over a grid. */
#include "evaluator.h"

#include <zspan/math.h>

#include "evaluator_map.h"
#include "gl/vertices/immediate.h"

/* Past this a mesh is refused, as its vertices would be. */
enum { MAX_MESH_POINTS = 1 << 26 };

/* A point of a map, and its derivatives along u and v. */
typedef struct Sample {
    Float4 value, along[2];
} Sample;

/* De Casteljau's algorithm, which overwrites the points. Its last step also gives the slope. */
static Float4 reduce_curve(Float4 *points, GLint order, float t, Float4 *slope)
{
    *slope = (Float4){0};
    for (GLint count = order - 1; count > 0; count--) {
        *slope = (points[1] - points[0]) * (float)(order - 1);
        for (GLint i = 0; i < count; i++)
            points[i] = points[i] * (1 - t) + points[i + 1] * t;
    }
    return points[0];
}

static Sample sample_map(const Context *gl, int dimension, MapName name, float u, float v)
{
    const EvaluatorMap *map = &gl->maps[dimension][name];
    const float *next = map_points(gl, dimension, name);
    const float width = map->domain[1] - map->domain[0];
    const float height = map->domain[3] - map->domain[2];
    Float4 values[MAX_EVALUATOR_ORDER];
    Float4 slopes[MAX_EVALUATOR_ORDER];
    Float4 column[MAX_EVALUATOR_ORDER];
    values[0] = slopes[0] = column[0] = (Float4){0};
    for (GLint i = 0; i < map->order[0]; i++) {
        for (GLint j = 0; j < map->order[1]; j++) {
            column[j] = (Float4){0};
            for (int c = 0; c < map_components(name); c++)
                column[j][c] = *next++;
        }
        values[i] = reduce_curve(column, map->order[1], (v - map->domain[2]) / height, &slopes[i]);
    }
    Sample sample;
    Float4 twist;
    const float t = (u - map->domain[0]) / width;
    sample.value = reduce_curve(values, map->order[0], t, &sample.along[0]);
    sample.along[0] /= width;
    sample.along[1] = reduce_curve(slopes, map->order[0], t, &twist) / height;
    if (map_components(name) < 4)
        sample.value[3] = 1;
    return sample;
}

/* By the quotient rule, since the position is homogeneous. */
static Float4 surface_normal(const Sample *position)
{
    zs_vec3 tangents[2];
    for (int i = 0; i < 2; i++) {
        Float4 t =
            position->along[i] * position->value[3] - position->value * position->along[i][3];
        tangents[i] = (zs_vec3){t[0], t[1], t[2]};
    }
    zs_vec3 normal = zs_vec3_unit(zs_vec3_cross(tangents[0], tangents[1]));
    return (Float4){(float)normal.x, (float)normal.y, (float)normal.z};
}

/* The vertex does not change the current values. */
static void evaluate(Context *gl, int dimension, float u, float v)
{
    const bool *enabled = &gl->state.enabled[dimension ? CAP_MAP2 : CAP_MAP1];
    if (!gl->batch.open || (!enabled[MAP_VERTEX_3] && !enabled[MAP_VERTEX_4]))
        return;
    Vertex vertex = gl->state.current.vertex;
    Sample position =
        sample_map(gl, dimension, enabled[MAP_VERTEX_4] ? MAP_VERTEX_4 : MAP_VERTEX_3, u, v);
    vertex.field[POSITION] = position.value;
    if (enabled[MAP_COLOR])
        vertex.field[COLOR] = sample_map(gl, dimension, MAP_COLOR, u, v).value;
    if (dimension && gl->state.enabled[CAP_AUTO_NORMAL])
        assign_field(&vertex, NORMAL, surface_normal(&position));
    else if (enabled[MAP_NORMAL])
        assign_field(&vertex, NORMAL, sample_map(gl, dimension, MAP_NORMAL, u, v).value);
    for (MapName name = MAP_TEXCOORD_1; name <= MAP_TEXCOORD_4; name++)
        if (enabled[name])
            vertex.field[TEXCOORD] = sample_map(gl, dimension, name, u, v).value;
    append_vertex(gl, &vertex,
                  VARIES_COLOR | VARIES_NORMAL | VARIES_TEXCOORD | USES_W | USES_R_AND_Q);
}

static void evaluate_coordinates(Context *gl, const Argument *arguments)
{
    evaluate(gl, arguments[0].i, arguments[1].f, arguments[2].f);
}

void glEvalCoord1f(GLfloat u)
{
    submit(ANYWHERE, evaluate_coordinates, ARGUMENTS({.i = 0}, {.f = u}, {.f = 0}));
}

void glEvalCoord1d(GLdouble u)
{
    glEvalCoord1f((float)u);
}

void glEvalCoord1fv(const GLfloat *u)
{
    glEvalCoord1f(u[0]);
}

void glEvalCoord1dv(const GLdouble *u)
{
    glEvalCoord1f((float)u[0]);
}

void glEvalCoord2f(GLfloat u, GLfloat v)
{
    submit(ANYWHERE, evaluate_coordinates, ARGUMENTS({.i = 1}, {.f = u}, {.f = v}));
}

void glEvalCoord2d(GLdouble u, GLdouble v)
{
    glEvalCoord2f((float)u, (float)v);
}

void glEvalCoord2fv(const GLfloat *u)
{
    glEvalCoord2f(u[0], u[1]);
}

void glEvalCoord2dv(const GLdouble *u)
{
    glEvalCoord2f((float)u[0], (float)u[1]);
}

static void set_grid(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[1].i > 0 && arguments[4].i > 0, GL_INVALID_VALUE))
        gl->state.grids[arguments[0].i] =
            (Grid){{arguments[2].f, arguments[3].f, arguments[5].f, arguments[6].f},
                   {arguments[1].i, arguments[4].i}};
}

void glMapGrid1f(GLint un, GLfloat u1, GLfloat u2)
{
    submit(ACTION, set_grid,
           ARGUMENTS({.i = 0}, {.i = un}, {.f = u1}, {.f = u2}, {.i = 1}, {.f = 0}, {.f = 1}));
}

void glMapGrid1d(GLint un, GLdouble u1, GLdouble u2)
{
    glMapGrid1f(un, (float)u1, (float)u2);
}

void glMapGrid2f(GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1, GLfloat v2)
{
    submit(ACTION, set_grid,
           ARGUMENTS({.i = 1}, {.i = un}, {.f = u1}, {.f = u2}, {.i = vn}, {.f = v1}, {.f = v2}));
}

void glMapGrid2d(GLint un, GLdouble u1, GLdouble u2, GLint vn, GLdouble v1, GLdouble v2)
{
    glMapGrid2f(un, (float)u1, (float)u2, vn, (float)v1, (float)v2);
}

/* Exact at both ends, so that neighbouring patches meet. */
static float grid_coordinate(const Grid *grid, size_t axis, int64_t step)
{
    double t = (double)step / grid->segments[axis];
    return (float)(grid->domain[2 * axis] * (1 - t) + grid->domain[2 * axis + 1] * t);
}

static void evaluate_on_grid(Context *gl, int dimension, int64_t i, int64_t j)
{
    const Grid *grid = &gl->state.grids[dimension];
    evaluate(gl, dimension, grid_coordinate(grid, 0, i), grid_coordinate(grid, 1, j));
}

static void evaluate_point(Context *gl, const Argument *arguments)
{
    evaluate_on_grid(gl, arguments[0].i, arguments[1].i, arguments[2].i);
}

void glEvalPoint1(GLint i)
{
    submit(ANYWHERE, evaluate_point, ARGUMENTS({.i = 0}, {.i = i}, {.i = 0}));
}

void glEvalPoint2(GLint i, GLint j)
{
    submit(ANYWHERE, evaluate_point, ARGUMENTS({.i = 1}, {.i = i}, {.i = j}));
}

/* One primitive along a row or a column of the grid; a quad strip also takes the next row. */
static void evaluate_line(Context *gl, int dimension, GLenum mode, int64_t i1, int64_t i2,
                          int64_t j1, int64_t j2)
{
    begin_primitive(gl, &(Argument){.u = mode});
    for (int64_t i = i1; i <= i2; i++)
        for (int64_t j = j1; j <= j2; j++)
            evaluate_on_grid(gl, dimension, i, j);
    end_primitive(gl, NULL);
}

static void evaluate_mesh(Context *gl, const Argument *arguments)
{
    const int dimension = arguments[0].i;
    const GLenum mode = arguments[1].u;
    const int64_t i1 = arguments[2].i;
    const int64_t i2 = arguments[3].i;
    const int64_t j1 = arguments[4].i;
    const int64_t j2 = arguments[5].i;
    if (!require_enum(gl, mode >= GL_POINT && mode <= (dimension ? GL_FILL : GL_LINE), mode) ||
        i2 < i1 || j2 < j1 ||
        !require(gl, i2 - i1 < MAX_MESH_POINTS / (j2 - j1 + 1), GL_OUT_OF_MEMORY))
        return;
    for (int64_t j = j1; mode == GL_FILL && j < j2; j++)
        evaluate_line(gl, dimension, GL_QUAD_STRIP, i1, i2, j, j + 1);
    for (int64_t j = j1; mode != GL_FILL && j <= j2; j++)
        evaluate_line(gl, dimension, mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS, i1, i2, j, j);
    for (int64_t i = i1; mode == GL_LINE && dimension && i <= i2; i++)
        evaluate_line(gl, dimension, GL_LINE_STRIP, i, i, j1, j2);
}

void glEvalMesh1(GLenum mode, GLint i1, GLint i2)
{
    submit(ACTION, evaluate_mesh,
           ARGUMENTS({.i = 0}, {.u = mode}, {.i = i1}, {.i = i2}, {.i = 0}, {.i = 0}));
}

void glEvalMesh2(GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    submit(ACTION, evaluate_mesh,
           ARGUMENTS({.i = 1}, {.u = mode}, {.i = i1}, {.i = i2}, {.i = j1}, {.i = j2}));
}
