/* A box around geometry, by which all of it can be left out when it is off the screen. */
#include "bounds.h"

#include <math.h>

/* Fewer are cheaper to draw than to test. */
enum { LEAST_VERTICES = 16 };

Bounds find_bounds(const Geometry *geometry)
{
    Bounds bounds = {.is_known = geometry->vertex_count >= LEAST_VERTICES &&
                                 !(geometry->varying & USES_W) &&
                                 geometry->runs->mode >= GL_TRIANGLES};
    for (int axis = 0; bounds.is_known && axis < 3; axis++) {
        float low = INFINITY;
        float high = -INFINITY;
        for (uint32_t i = 0; i < geometry->vertex_count; i++) {
            const float value = (*stored_field(geometry, i, POSITION))[axis];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        bounds.centre[axis] = ((double)low + high) / 2;
        bounds.reach[axis] = ((double)high - low) / 2;
    }
    return bounds;
}

/* The margin is far more than single precision can move a vertex. A NaN fails the test. */
static bool is_behind(const Bounds *bounds, const double w[4], const double row[4], double sign)
{
    double farthest = w[3] + sign * row[3];
    double magnitude = fabs(w[3]) + fabs(row[3]);
    for (int axis = 0; axis < 3; axis++) {
        const double slope = w[axis] + sign * row[axis];
        farthest += slope * bounds->centre[axis] + fabs(slope) * bounds->reach[axis];
        magnitude +=
            (fabs(w[axis]) + fabs(row[axis])) * (fabs(bounds->centre[axis]) + bounds->reach[axis]);
    }
    return farthest < -1e-5 * magnitude;
}

bool is_out_of_sight(const Context *gl, const Bounds *bounds)
{
    if (!bounds->is_known)
        return false;
    const double *projection = top_matrix(gl, PROJECTION)->m;
    const double *modelview = top_matrix(gl, MODELVIEW)->m;
    double rows[4][4];
    for (size_t row = 0; row < 4; row++)
        for (size_t column = 0; column < 4; column++)
            rows[row][column] = projection[row] * modelview[4 * column] +
                                projection[4 + row] * modelview[4 * column + 1] +
                                projection[8 + row] * modelview[4 * column + 2] +
                                projection[12 + row] * modelview[4 * column + 3];
    for (int axis = 0; axis < (gl->state.enabled[CAP_DEPTH_CLAMP] ? 2 : 3); axis++)
        if (is_behind(bounds, rows[3], rows[axis], 1) || is_behind(bounds, rows[3], rows[axis], -1))
            return true;
    return false;
}
