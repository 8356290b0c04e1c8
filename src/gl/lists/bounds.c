/* Boxes around the polygons of a display list, by which those off the screen are left out. */
#include "bounds.h"

#include <math.h>

#include "gl/vertices/draw.h"
#include "list.h"

enum {
    LEAST_VERTICES = 16, /* fewer are cheaper to draw than to test */
    PIECE_CORNERS = 3 * 64,
    LEAST_PIECES = 16,
    GROUP_PIECES = 16,
    LEAST_GAP = 3 /* pieces: a shorter one is cheaper to draw than to end a draw for */
};

/* In object space. A point is outside where normal . (x, y, z, 1) is less than zero. */
typedef struct Plane {
    double normal[4];
    double error[4]; /* far more than single precision can get wrong, for a unit of each axis */
} Plane;

typedef struct Frustum {
    int count;
    Plane planes[6];
} Frustum;

static Box box_around(const Geometry *geometry, const uint32_t *corners, uint32_t count)
{
    float low[3] = {INFINITY, INFINITY, INFINITY};
    float high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (uint32_t i = 0; i < count; i++) {
        const Float4 position = *stored_field(geometry, corners ? corners[i] : i, POSITION);
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
            high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
        }
    }
    Box box;
    for (int axis = 0; axis < 3; axis++) {
        box.centre[axis] = (low[axis] + high[axis]) / 2;
        box.reach[axis] = (high[axis] - low[axis]) / 2;
    }
    return box;
}

static uint32_t piece_count(const Geometry *geometry)
{
    return (geometry->corner_count + PIECE_CORNERS - 1) / PIECE_CORNERS;
}

/* The corners of the pieces from `first` up to `end`. */
static uint32_t corners_of_pieces(const Geometry *geometry, uint32_t first, uint32_t end)
{
    return (end == piece_count(geometry) ? geometry->corner_count : end * PIECE_CORNERS) -
           first * PIECE_CORNERS;
}

static Box box_around_pieces(const Geometry *geometry, uint32_t first, uint32_t end)
{
    return box_around(geometry, geometry->corners + (size_t)first * PIECE_CORNERS,
                      corners_of_pieces(geometry, first, end));
}

Bounds find_bounds(Context *gl, const Geometry *geometry)
{
    if (gl->lists.compiling->incomplete || geometry->vertex_count < LEAST_VERTICES ||
        geometry->varying & USES_W || geometry->runs->mode < GL_TRIANGLES)
        return (Bounds){0};
    const uint32_t count = piece_count(geometry);
    Box *pieces = count >= LEAST_PIECES
                      ? list_memory(gl, (count + count / GROUP_PIECES) * sizeof *pieces)
                      : NULL;
    for (uint32_t i = 0; pieces && i < count; i++)
        pieces[i] = box_around_pieces(geometry, i, i + 1);
    for (uint32_t i = 0; pieces && i < count / GROUP_PIECES; i++)
        pieces[count + i] = box_around_pieces(geometry, i * GROUP_PIECES, (i + 1) * GROUP_PIECES);
    return (Bounds){true, box_around(geometry, NULL, geometry->vertex_count), pieces};
}

/* Every plane of the frustum in turn; the near one as if depth started at -1, which is safe. */
static void find_frustum(const Context *gl, Frustum *frustum)
{
    const double *projection = top_matrix(gl, PROJECTION)->m;
    const double *modelview = top_matrix(gl, MODELVIEW)->m;
    frustum->count = gl->state.enabled[CAP_DEPTH_CLAMP] ? 4 : 6;
    for (size_t column = 0; column < 4; column++, modelview += 4) {
        double rows[4];
        for (size_t row = 0; row < 4; row++)
            rows[row] = projection[row] * modelview[0] + projection[4 + row] * modelview[1] +
                        projection[8 + row] * modelview[2] + projection[12 + row] * modelview[3];
        for (size_t axis = 0; axis < 3; axis++) {
            Plane *pair = &frustum->planes[2 * axis];
            pair[0].normal[column] = rows[3] + rows[axis];
            pair[1].normal[column] = rows[3] - rows[axis];
            pair[0].error[column] = pair[1].error[column] =
                1e-5 * (fabs(rows[3]) + fabs(rows[axis]));
        }
    }
}

/* How far inside the plane the box's centre is, and how much more or less any point may be. */
typedef struct Spread {
    double middle, reach;
} Spread;

static inline Spread spread_of(const Plane *plane, const Box *box)
{
    Spread spread = {plane->normal[3], plane->error[3]};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        spread.middle += plane->normal[axis] * box->centre[axis];
        spread.reach += (fabs(plane->normal[axis]) + plane->error[axis]) * box->reach[axis] +
                        plane->error[axis] * fabsf(box->centre[axis]);
    }
    return spread;
}

/* A NaN fails the test. */
static bool is_outside(const Frustum *frustum, const Box *box)
{
    for (const Plane *plane = frustum->planes; plane < frustum->planes + frustum->count; plane++) {
        const Spread spread = spread_of(plane, box);
        if (spread.middle < -spread.reach)
            return true;
    }
    return false;
}

/* Drops the planes that the box is wholly inside. */
static void keep_cutting_planes(Frustum *frustum, const Box *box)
{
    int kept = 0;
    for (int i = 0; i < frustum->count; i++) {
        const Spread spread = spread_of(&frustum->planes[i], box);
        if (spread.middle < spread.reach)
            frustum->planes[kept++] = frustum->planes[i];
    }
    frustum->count = kept;
}

static void draw_pieces(Context *gl, const Geometry *geometry, const Box *pieces,
                        const Frustum *frustum)
{
    const uint32_t count = piece_count(geometry);
    for (uint32_t next = 0; next < count; next++) {
        if (next % GROUP_PIECES == 0 && next + GROUP_PIECES <= count &&
            is_outside(frustum, &pieces[count + next / GROUP_PIECES])) {
            next += GROUP_PIECES - 1;
            continue;
        }
        if (is_outside(frustum, &pieces[next]))
            continue;
        const uint32_t first = next;
        uint32_t end = first + 1;
        for (; next + 1 < count && next + 1 < end + LEAST_GAP; next++)
            if (!is_outside(frustum, &pieces[next + 1]))
                end = next + 2;
        Geometry part = *geometry;
        part.corners += (size_t)first * PIECE_CORNERS;
        part.corner_count = corners_of_pieces(geometry, first, end);
        draw_geometry(gl, &part);
    }
}

void draw_within_sight(Context *gl, const Geometry *geometry, const Bounds *bounds)
{
    if (!bounds->is_known) {
        draw_geometry(gl, geometry);
        return;
    }
    Frustum frustum;
    find_frustum(gl, &frustum);
    keep_cutting_planes(&frustum, &bounds->whole);
    if (is_outside(&frustum, &bounds->whole))
        return;
    if (frustum.count && bounds->pieces && merges_runs(gl, geometry))
        draw_pieces(gl, geometry, bounds->pieces, &frustum);
    else
        draw_geometry(gl, geometry);
}
