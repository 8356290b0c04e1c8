/* Defines and reads back evaluator maps. */
#include "evaluator_map.h"

#include <stdlib.h>
#include <string.h>

#include "gl/state/parameter.h"

/* One parameter of a map, as glMap1 and glMap2 give it. */
typedef struct Axis {
    double from, to;
    GLint stride, order;
} Axis;

int map_components(MapName name)
{
    static const uint8_t components[MAP_COUNT] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
    return components[name];
}

const float *map_points(const Context *gl, int dimension, MapName name)
{
    static const float initial[MAP_COUNT][4] = {[MAP_COLOR] = {1, 1, 1, 1},
                                                [MAP_INDEX] = {1},
                                                [MAP_NORMAL] = {0, 0, 1},
                                                [MAP_TEXCOORD_4] = {0, 0, 0, 1},
                                                [MAP_VERTEX_4] = {0, 0, 0, 1}};
    const float *points = gl->maps[dimension][name].points;
    return points ? points : initial[name];
}

static size_t value_count(const EvaluatorMap *map, MapName name)
{
    return (size_t)map->order[0] * (size_t)map->order[1] * (size_t)map_components(name);
}

/* Its arguments are the dimension, the MapName, the map and its points. */
static void set_map(Context *gl, const Argument *arguments)
{
    if (!require(gl, gl->state.texture.active == 0, GL_INVALID_OPERATION))
        return;
    EvaluatorMap map = *(const EvaluatorMap *)arguments[2].data;
    size_t size = value_count(&map, (MapName)arguments[1].u) * sizeof(float);
    map.points = malloc(size);
    if (!require(gl, map.points != NULL, GL_OUT_OF_MEMORY))
        return;
    memcpy(map.points, arguments[3].data, size);
    EvaluatorMap *old = &gl->maps[arguments[0].i][arguments[1].u];
    free(old->points);
    *old = map;
}

static bool is_valid_axis(Axis axis, MapName name)
{
    return (float)axis.from != (float)axis.to && axis.stride >= map_components(name) &&
           axis.order >= 1 && axis.order <= MAX_EVALUATOR_ORDER;
}

static void submit_map(int dimension, GLenum target, Axis u, Axis v, GLenum type,
                       const void *points)
{
    GLenum number = target - (dimension ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
    MapName name = (MapName)number;
    if (number >= MAP_COUNT) {
        submit_unknown(target);
        return;
    }
    if (!is_valid_axis(u, name) || !is_valid_axis(v, name) || !points) {
        submit_error(GL_INVALID_VALUE);
        return;
    }
    const EvaluatorMap map = {
        {u.order, v.order}, {(float)u.from, (float)u.to, (float)v.from, (float)v.to}, NULL};
    float values[MAX_EVALUATOR_ORDER * MAX_EVALUATOR_ORDER * 4];
    float *next = values;
    for (ptrdiff_t point = 0; point < u.order * v.order; point++) {
        size_t first = (size_t)(point / v.order * u.stride + point % v.order * v.stride);
        for (size_t i = first; i < first + (size_t)map_components(name); i++)
            *next++ = (float)load_number(type, (const char *)points + i * number_size(type));
    }
    const void *lasting_map = lasting_data(&map, sizeof map);
    const void *lasting_values = lasting_data(values, value_count(&map, name) * sizeof *values);
    if (lasting_map && lasting_values)
        submit(ACTION, set_map,
               ARGUMENTS({.i = dimension}, {.u = name}, {.data = lasting_map},
                         {.data = lasting_values}));
}

/* A curve is a surface of one point across. */
static const Axis no_axis = {0, 1, 4, 1};

void glMap1d(GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order,
             const GLdouble *points)
{
    submit_map(0, target, (Axis){u1, u2, stride, order}, no_axis, GL_DOUBLE, points);
}

void glMap1f(GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
             const GLfloat *points)
{
    submit_map(0, target, (Axis){u1, u2, stride, order}, no_axis, GL_FLOAT, points);
}

void glMap2d(GLenum target, GLdouble u1, GLdouble u2, GLint ustride, GLint uorder, GLdouble v1,
             GLdouble v2, GLint vstride, GLint vorder, const GLdouble *points)
{
    submit_map(1, target, (Axis){u1, u2, ustride, uorder}, (Axis){v1, v2, vstride, vorder},
               GL_DOUBLE, points);
}

void glMap2f(GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder, GLfloat v1,
             GLfloat v2, GLint vstride, GLint vorder, const GLfloat *points)
{
    submit_map(1, target, (Axis){u1, u2, ustride, uorder}, (Axis){v1, v2, vstride, vorder},
               GL_FLOAT, points);
}

static void get_map(GLenum target, GLenum query, GLenum type, void *result)
{
    Context *gl = idle_context();
    int dimension = target >= GL_MAP2_COLOR_4;
    GLenum number = target - (dimension ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
    if (!gl || !require_enum(gl, number < MAP_COUNT, target) ||
        !require_enum(gl, query >= GL_COEFF && query <= GL_DOMAIN, query))
        return;
    const EvaluatorMap *map = &gl->maps[dimension][number];
    const float orders[] = {(float)map->order[0], (float)map->order[1]};
    const float *values = query == GL_ORDER ? orders : map->domain;
    size_t count = (size_t)(dimension + 1) * (query == GL_ORDER ? 1 : 2);
    if (query == GL_COEFF) {
        values = map_points(gl, dimension, (MapName)number);
        count = value_count(map, (MapName)number);
    }
    for (size_t i = 0; i < count; i++)
        give_answer(answer_number(values[i]), type, (char *)result + i * number_size(type));
}

void glGetMapdv(GLenum target, GLenum query, GLdouble *v)
{
    get_map(target, query, GL_DOUBLE, v);
}

void glGetMapfv(GLenum target, GLenum query, GLfloat *v)
{
    get_map(target, query, GL_FLOAT, v);
}

void glGetMapiv(GLenum target, GLenum query, GLint *v)
{
    get_map(target, query, GL_INT, v);
}
